// What every function of the library does on its way in and out.
import { quoted } from "../exact/input-error.js";
import type { Rational } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { knownBounds, SIDES } from "../io/bound-names.js";
import { nearestDouble } from "../linear/doubles.js";
import { isRecord } from "../proof/read.js";
import { has } from "./input/fields.js";
import { noted, type ParsedProblem, parseProblem, PARTS } from "./input/problem.js";
import { type FloatOption, frozen, type Options } from "./options.js";
import { written } from "./write.js";

const COMMON = ["timeLimit", "signal", "onProgress", "engine", "float"];
const PROBLEM_KEYS = ["name", "M", "q", "lower", "upper", "size", "entries", "family", "note", "δ"];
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

function unknownIn(value: unknown, known: readonly string[], what: string): string | undefined {
  const unknown = isRecord(value)
    ? Object.keys(value).filter((key) => !known.includes(key) && value[key] !== undefined)
    : [];
  return unknown.length > 0
    ? `Not known, and so ignored, in the ${what}: ${unknown.map((key) => quoted(key)).join(", ")}.`
    : undefined;
}

/** Runs a command on a caller's input. `own` are the options that it has beside the common ones. */
export async function call<O extends Options & FloatOption, Result>(
  command: (problem: ParsedProblem, options: Partial<O>) => Promise<object>,
  own: readonly (keyof O & string)[],
  input: unknown,
  given: O | undefined,
): Promise<Result> {
  const [problem, options] = [parseProblem(input), frozen(given)];
  // The other keys of a document, or of a result, are promised to be ignored.
  const isPlain = isRecord(input) && "M" in input && !has(input, "format");
  const keys = isPlain
    ? [...PROBLEM_KEYS, ...PARTS, ...SIDES.flatMap((side) => knownBounds(Object.keys(input), side))]
    : [];
  const unknown = [isPlain && unknownIn(input, keys, "problem"), unknownIn(given, [...COMMON, ...own], "options")];
  const result = await command(
    { ...problem, notes: [...problem.notes, ...unknown.flatMap((note) => note || [])] },
    options,
  );
  const note = "note" in result ? {} : noted({ notes: [] }, ...unknown);
  return written({ ...(options.float ? withFloats(result) : result), ...note });
}
