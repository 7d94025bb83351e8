// The problem as it was given. It is parsed once, and every result is held to that value.
import { InputError, orError } from "../../exact/input-error.js";
import type { Matrix } from "../../exact/matrix.js";
import type { Vector } from "../../exact/vector.js";
import type { BoundedLcp, Lcp } from "../../lp/feasible-set.js";
import { isOfProblem, PART_NAMES, QUESTION_PARTS, symbolOf } from "../../parts.js";
import {
  isAboutBox,
  partsIn,
  type Bounds,
  type MatrixArgument,
  type MatrixInput,
  type NumberInput,
  type VectorArgument,
} from "../../proof/documents.js";
import { readKind, readMatrix, readVector, type Fields } from "../../proof/read.js";
import { caveat, say, type Remark, type Remarks } from "../../sentence.js";
import type { Origin } from "../write.js";
import { boundsIn } from "./bounds.js";
import { DOCUMENT_KEYS, fieldsOf, has, nameOf, RESULT, snapshot } from "./fields.js";

export interface Problem {
  name?: string;
  M: MatrixInput;
  q?: readonly NumberInput[];
  /** Bounds on z, with null for none. They are 0 and ∞ if left out. */
  lower?: readonly (NumberInput | null)[];
  upper?: readonly (NumberInput | null)[];
}

/** A problem, a document, or a bare matrix. */
export type ProblemInput = Problem | { name?: string; M: MatrixArgument; q?: VectorArgument } | MatrixArgument;

/** What every result starts with. */
export interface Heading {
  name?: string;
  size: number;
  /** The limit on input that the proof is past, so that `verify` would not open it. It was verified all the same. */
  pastLimit?: string;
  /** What was assumed or passed over. */
  note?: Remarks;
}

/** A part that cannot be read is kept as its error, which stops only a question that needs the part. */
export interface ParsedProblem {
  readonly name?: string;
  readonly origin: Origin;
  readonly M: Matrix;
  readonly q?: Vector | InputError;
  /** Absent for the standard bounds, 0 ≤ z < ∞. */
  readonly bounds?: Bounds | InputError;
  /** What was assumed or passed over. */
  readonly notes: readonly Remark[];
  /** The parts of a proof that came with it. Their shapes depend on the kind of proof, so they are read with that. */
  readonly parts: Fields;
  /** What the result that held the document says beside it, or a person beside their own parts. */
  readonly claims: Fields;
}

/** The keys of a document that are not the problem's. */
export const PROOF_KEYS = [
  ...new Set([
    "format",
    "kind",
    ...PART_NAMES.filter((name) => !isOfProblem(name)).flatMap((name) => [name, symbolOf(name)]),
  ]),
  "meantForReading",
];
/** Those keys of a result that are claims wherever they stand. */
export const CLAIM_KEYS = ["verdict", "solutions", "unique", "finite"];

const copyOfKeys = (fields: Fields, keys: readonly string[]): Fields =>
  Object.fromEntries(keys.filter((key) => has(fields, key)).map((key) => [key, snapshot(fields[key])]));

export function orThrow<T>(part: T | InputError): T {
  if (part instanceof InputError) throw part;
  return part;
}

/** A document may have any other key, so only our own words count as a label. */
function originIn({ moved, about }: Fields): Origin {
  return {
    ...(typeof about === "string" && /^The (?:Schur complement|part of M)/.test(about) && { about }),
    ...(typeof moved === "string" && moved.startsWith("M was moved") && { moved }),
  };
}

function claimsIn(fields: ReturnType<typeof fieldsOf>): Fields {
  const result = fields[RESULT];
  if (!result) return has(fields, "format") ? {} : copyOfKeys(fields, CLAIM_KEYS);
  const holder = DOCUMENT_KEYS.find((key) => has(result, key));
  return copyOfKeys(
    result,
    Object.keys(result).filter((key) => key !== holder),
  );
}

function proofPartsIn(fields: Fields): Fields {
  const ofBox = isAboutBox({ kind: String(fields.kind) }) ? partsIn(readKind(fields), fields).slice(1) : [];
  const { y, ...others } = copyOfKeys(fields, [...PROOF_KEYS, ...ofBox, ...QUESTION_PARTS]);
  // Our code for MATLAB and Python has the one leaf of such a tree as a variable.
  const isFarkas = y !== undefined && !has(fields, "tree") && ["infeasible", "none"].includes(String(fields.verdict));
  return isFarkas ? { ...others, kind: "no-solution", tree: { y } } : { ...others, y };
}

export function parseProblem(input: unknown): ParsedProblem {
  const fields = fieldsOf(input);
  const M = readMatrix(fields.M, "M");
  const notes: Remark[] = [];
  return {
    ...nameOf(fields),
    origin: originIn(fields),
    M,
    q: has(fields, "q") ? orError(() => readVector(fields.q, "q", M.height)) : undefined,
    bounds: orError(() => boundsIn(fields, M.height, (note) => notes.push(caveat("bounds", say`${note}`)))),
    notes,
    parts: proofPartsIn(fields),
    claims: claimsIn(fields),
  };
}

/** M and q, with the bounds if there are any. */
export function lcpOf(problem: ParsedProblem): BoundedLcp {
  const [bounds, q] = [orThrow(problem.bounds), orThrow(problem.q)];
  if (!q) throw new InputError("q is missing: give it beside M, or with --q");
  return { M: problem.M, q, ...bounds };
}

/** The only way to M and q without the bounds. A feature that cannot honour them refuses them by name. */
export function standardLcp(problem: ParsedProblem, feature: string): Lcp {
  if (orThrow(problem.bounds))
    throw new InputError(`${feature} is for the standard problem, and this one has bounds (lower or upper)`);
  return lcpOf(problem);
}
