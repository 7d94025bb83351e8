// The problem as it was given. It is parsed once, and every result is held to that value.
import { InputError, orError } from "../../exact/input-error.js";
import type { Matrix } from "../../exact/matrix.js";
import type { Vector } from "../../exact/vector.js";
import type { BoundedLcp, Lcp } from "../../lp/feasible-set.js";
import type { Bounds, MatrixArgument, MatrixInput, NumberInput, VectorArgument } from "../../proof/documents.js";
import { type Fields, readMatrix, readVector } from "../../proof/read.js";
import { boundsIn } from "./bounds.js";
import { fieldsOf, has, nameOf, RESULT, snapshot } from "./fields.js";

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
}

/** A part that cannot be read is kept as its error, which stops only a question that needs the part. */
export interface ParsedProblem {
  readonly heading: Heading;
  readonly M: Matrix;
  readonly q?: Vector | InputError;
  /** Absent for the standard bounds, 0 ≤ z < ∞. */
  readonly bounds?: Bounds | InputError;
  /** What was assumed or passed over. */
  readonly notes: readonly string[];
  /** The parts of a proof that came with it. Their shapes depend on the kind of proof, so they are read with that. */
  readonly parts: Fields;
  /** The claims of the result that held the document. */
  readonly result?: Fields;
}

export const PARTS = [
  "format",
  "kind",
  "X",
  "Y",
  "r",
  "s",
  "c",
  "d",
  "delta",
  "δ",
  "z",
  "w",
  "p",
  "tree",
  "S",
  "B",
  "ray",
];
const CLAIMS = ["verdict", "z", "w", "p", "rows"];

const copied = (fields: Fields, keys: readonly string[]): Fields =>
  Object.fromEntries(keys.filter((key) => has(fields, key)).map((key) => [key, snapshot(fields[key])]));

export function needed<T>(part: T | InputError): T {
  if (part instanceof InputError) throw part;
  return part;
}

export function parseProblem(input: unknown): ParsedProblem {
  const fields = fieldsOf(input);
  const M = readMatrix(fields.M, "M");
  const notes: string[] = [];
  return {
    heading: { ...nameOf(fields), size: M.height },
    M,
    q: has(fields, "q") ? orError(() => readVector(fields.q, "q", M.height)) : undefined,
    bounds: orError(() => boundsIn(fields, M.height, (note) => notes.push(note))),
    notes,
    parts: copied(fields, PARTS),
    result: fields[RESULT] && copied(fields[RESULT], CLAIMS),
  };
}

/** M and q, with the bounds if there are any. */
export function lcpOf(problem: ParsedProblem): BoundedLcp {
  const [bounds, q] = [needed(problem.bounds), needed(problem.q)];
  if (!q) throw new InputError("q is missing: give it beside M, or with --q");
  return { M: problem.M, q, ...bounds };
}

/** The only way to M and q without the bounds. A feature that cannot honour them refuses them by name. */
export function standardLcp(problem: ParsedProblem, feature: string): Lcp {
  if (needed(problem.bounds))
    throw new InputError(`${feature} is for the standard problem, and this one has bounds (lower or upper)`);
  return lcpOf(problem);
}

/** The `note` of a result. */
export function noted(
  { notes }: Pick<ParsedProblem, "notes">,
  ...more: (string | false | undefined)[]
): { note?: string } {
  const note = [...more, ...notes].filter(Boolean).join(" ");
  return note ? { note } : {};
}
