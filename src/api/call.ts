// What every function of the library does on its way in and out.
import { quoted } from "../exact/input-error.js";
import type { Rational } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { knownBounds, SIDES } from "../io/bound-names.js";
import { nearestDouble } from "../linear/doubles.js";
import { PART_NAMES } from "../parts.js";
import { isRecord } from "../proof/read.js";
import { caveat, type Remark, say } from "../sentence.js";
import type { Statements } from "./gate/claim.js";
import { has, snapshot } from "./input/fields.js";
import { CLAIM_KEYS, parseProblem, PROOF_KEYS } from "./input/problem.js";
import { type CommandName, type FloatOption, type Options, OPTIONS } from "./options.js";
import { type Command, runCommand } from "./pipeline.js";
import { toPlainData } from "./write.js";

/** Options that only the library has, and keys that a problem may have beside its parts. */
const OTHER_OPTIONS = ["signal", "onProgress", "float"];
const OTHER_KEYS = ["name", "size", "entries", "family", "note", "constraintMatrices"];
const VECTORS = /^(?:[zwp]|trueSolution|from|to|direction)$/;

/** z, w and p as their nearest doubles. An entry past the range of doubles stays as it is. */
export function withFloats(result: object): object {
  const float = (value: Rational): unknown => (Number.isFinite(nearestDouble(value)) ? nearestDouble(value) : value);
  const entries = Object.entries(result).map(([key, value]: [string, unknown]) => {
    if (VECTORS.test(key)) return [key, (value as Vector | undefined)?.map(float)];
    if (key === "solutions") return [key, (value as Vector[]).map((z) => z.map(float))];
    if (key === "givenP" || key === "continuum") return [key, withFloats(value as object)];
    return [key, key === "table1" || key === "methods" ? (value as object[]).map(withFloats) : value];
  });
  return Object.fromEntries(entries) as object;
}

function noteOnUnknown(value: unknown, known: readonly string[], what: string): Remark[] {
  const keys = isRecord(value) ? Object.keys(value).filter((key) => value[key] !== undefined) : [];
  const unknown = keys.filter((key) => !known.includes(key)).map((key) => quoted(key));
  return unknown.length > 0
    ? [caveat("ignored", say`Not known, and so ignored, in the ${what}: ${unknown.join(", ")}.`)]
    : [];
}

function notesOnKeys(input: unknown): Remark[] {
  // The other keys of a document, or of a result, are promised to be ignored.
  if (!isRecord(input) || !("M" in input) || has(input, "format")) return [];
  const bounds = SIDES.flatMap((side) => knownBounds(Object.keys(input), side));
  return noteOnUnknown(input, [...PART_NAMES, ...PROOF_KEYS, ...CLAIM_KEYS, ...OTHER_KEYS, ...bounds], "problem");
}

/** Runs a command on a caller's input, as that is now: what the caller does to it later changes nothing. */
export async function call<O extends Options & { certificate?: unknown }, Result extends Statements>(
  name: CommandName,
  command: Command<O, Result>,
  input: unknown,
  given: (O & FloatOption) | undefined,
): Promise<unknown> {
  const problem = parseProblem(input);
  const options = { ...given, certificate: snapshot(given?.certificate) } as O & FloatOption;
  const known = [...Object.keys(OPTIONS[name]), ...OTHER_OPTIONS];
  const notes = [...problem.notes, ...notesOnKeys(input), ...noteOnUnknown(given, known, "options")];
  const result = await runCommand(command, { ...problem, notes }, options);
  return toPlainData(options.float ? withFloats(result) : result);
}
