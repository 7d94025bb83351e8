import type { Undecided } from "../budget.js";
import { Matrix } from "../exact/matrix.js";
import { formatRational } from "../exact/numerals.js";
import type { Rational } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import type { Context } from "../lp/program.js";
import {
  FIELDS,
  FORMATS,
  hasDependentLeaf,
  type MatrixOf,
  type Proof,
  type ProofDocument,
} from "../proof/documents.js";
import { accepted } from "../proof/verifier.js";

/** A matrix is written as a list of entries once it is this large and this empty. */
const SPARSE = { size: 30, cellsAnEntry: 5 };

export const strings = (v: Vector): string[] => v.map(formatRational);

/** Rows for a matrix that is small or mostly full, entries otherwise. */
export function writeMatrix(A: Matrix): MatrixOf<string> {
  const isSparse = A.height > SPARSE.size && A.height === A.width && A.nonZeros <= A.height ** 2 / SPARSE.cellsAnEntry;
  if (!isSparse) return A.toRows().map(strings);
  const entries: [number, number, string][] = [];
  A.forEach((value, i, j) => entries.push([i + 1, j + 1, formatRational(value)]));
  return { size: A.height, entries };
}

/** Any nest of rationals and matrices, with strings for its numbers. */
export function written(value: unknown): unknown {
  if (value instanceof Matrix) return writeMatrix(value);
  if (Array.isArray(value)) return value.map(written);
  if (typeof value !== "object" || value === null) return value;
  if ("num" in value && typeof value.num === "bigint") return formatRational(value as Rational);
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, written(entry)]));
}

/** The document of a proof, whether or not it holds. */
export function documentOf<P extends Proof>(proof: P, name?: string): ProofDocument<P["kind"]> {
  const parts = proof as Record<string, unknown>;
  const isSameAsM = (field: string): boolean => parts[field] === proof.M;
  const M = writeMatrix(proof.M);
  const fields = FIELDS[proof.kind].map((field) => [field, isSameAsM(field) ? M : written(parts[field])]);
  return {
    format: FORMATS[proof.kind === "not-hidden-z" && hasDependentLeaf(proof.tree) ? 1 : 0],
    kind: proof.kind,
    ...(name !== undefined && { name }),
    ...Object.fromEntries(fields),
  } as ProofDocument<P["kind"]>;
}

/** The only way a proof of ours reaches a result: through the verifier. */
export const verified = <P extends Proof>(proof: P, name?: string): ProofDocument<P["kind"]> =>
  documentOf(accepted(proof), name);

/** The same under the time limit, as long numbers can take seconds to verify and to write. */
export function verifiedInTime<P extends Proof>(
  proof: P,
  name: string | undefined,
  { budget }: Context,
): Promise<ProofDocument<P["kind"]> | Undecided> {
  budget.report("verifying");
  return budget.spend(() => budget.watch(() => verified(proof, name)));
}
