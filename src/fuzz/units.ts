// A change of units, w → 2^a·w and z → 2^b·z. It is exact in doubles, and a proof follows it.
import type { Matrix } from "../exact/matrix.js";
import type { Rational } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { timesPowerOfTwo } from "../linear/doubles.js";
import { withColumn } from "../linear/rational/assembly.js";
import { Workspace } from "../linear/workspace.js";
import type { Lcp } from "../lp/feasible-set.js";
import { scaledMatrix } from "../lp/scaling.js";
import { hasPart } from "../parts.js";
import { hasBounds } from "../proof/bounds.js";
import type { Bounds, Proof, Refutation } from "../proof/documents.js";

/** The exponents a and b, one for each index. */
export interface Units {
  readonly w: readonly number[];
  readonly z: readonly number[];
}

export const opposite = ({ w, z }: Units): Units => ({ w: w.map((k) => -k), z: z.map((k) => -k) });

export const timesPowersOfTwo = (v: Vector, exponents: readonly number[]): Vector =>
  v.map((value, i) => timesPowerOfTwo(value, exponents[i]));

export const matrixIn = ({ w, z }: Units, M: Matrix): Matrix =>
  M.map((value, i, j) => timesPowerOfTwo(value, w[i] - z[j]));

/** The units in which the entries of M and q are nearest to 1, for a problem that does not bring its own. */
export function unitsOf({ M, q }: Lcp): Units {
  const n = q.length;
  const { exponent } = scaledMatrix(withColumn(M, q), { workspace: new Workspace() });
  const from = (first: number): number[] => q.map((_, i) => exponent[first + i] - exponent[n]);
  return { z: from(0), w: from(n + 1) };
}

/** For the trees that `refuted` builds, which have no dependent leaf. */
function treeIn(units: Units, node: Refutation): Refutation {
  if ("split" in node) return { ...node, x: treeIn(units, node.x), y: treeIn(units, node.y) };
  if ("fix" in node) return { ...node, u: timesPowersOfTwo(node.u, units.z), then: treeIn(units, node.then) };
  const { w, z } = opposite(units);
  const weigh = ([row, weight]: [string, Rational]): [string, Rational] => [
    row,
    timesPowerOfTwo(weight, (row[0] === "x" ? z : w)[Number(row.slice(1)) - 1]),
  ];
  return {
    weights: Object.fromEntries(Object.entries(node.weights).map(weigh)),
    s: Object.fromEntries(Object.entries(node.s).map(([row, s]) => [row, timesPowersOfTwo(s, w)])),
  };
}

export type SampleProof = Exclude<Proof, { kind: "h-matrix" }>;

export function proofIn(units: Units, proof: SampleProof): SampleProof {
  const [{ w, z }, dual] = [units, opposite(units)];
  const byRows = (A: Matrix, exponents: readonly number[]): Matrix =>
    A.map((value, i) => timesPowerOfTwo(value, exponents[i]));
  const bound = (side: Bounds["lower"]): Bounds["lower"] =>
    side.map((value, i) => value && timesPowerOfTwo(value, z[i]));
  return {
    ...proof,
    M: matrixIn(units, proof.M),
    ...(hasPart(proof, "q") && { q: timesPowersOfTwo(proof.q, w) }),
    ...(hasPart(proof, "z") && { z: timesPowersOfTwo(proof.z, z) }),
    ...(hasPart(proof, "Y") && {
      X: byRows(proof.X, z),
      Y: byRows(proof.Y, w),
      r: timesPowersOfTwo(proof.r, dual.z),
      s: timesPowersOfTwo(proof.s, dual.w),
    }),
    ...(proof.kind === "not-hidden-z" && { tree: treeIn(units, proof.tree) }),
    ...(proof.kind === "no-solution" &&
      "y" in proof.tree && {
        tree: { y: [...timesPowersOfTwo(proof.tree.y.slice(0, w.length), dual.w), ...proof.tree.y.slice(w.length)] },
      }),
    ...(hasBounds(proof) && { lower: bound(proof.lower), upper: bound(proof.upper) }),
  } as SampleProof;
}
