// Definition 5, Theorem 12 and Corollary 13 of Z. Kebbiche, "Linear complementarity problems solvable as linear
// programs", J. Numer. Anal. Approx. Theory (2019), one line a condition.
import type { Matrix } from "../exact/matrix.js";
import { add, multiply, ONE, type Rational } from "../exact/rational.js";
import { filled, plus, range, type Vector } from "../exact/vector.js";
import { equation, nonNegative, positive, positiveProduct, zMatrix, type Condition } from "./conditions.js";
import type { Certificate, Proof } from "./documents.js";

type Common = Pick<Proof<"definition-5">, "X" | "Y" | "r" | "s">;

const about = (parts: readonly string[], condition: Condition): Condition => ({ ...condition, parts });
const WEIGHTS = ["r", "s"];

/** r'X + s'Y */
const weighted = ({ X, Y, r, s }: Common): Vector => plus(X.weighted(r), Y.weighted(s));

const signs = ({ X, Y, r, s }: Common): Condition[] => [
  zMatrix("X", X),
  zMatrix("Y", Y),
  about(["r"], nonNegative("r", r)),
  about(["s"], nonNegative("s", s)),
];

/** z shows that F(q, M) is not empty. */
export const feasible = (z: Vector, w: Vector): Condition[] => [
  about(["z"], nonNegative("z", z)),
  about(["z"], nonNegative("Mz + q", w)),
];

export function definition5(proof: Proof<"definition-5">): Condition[] {
  const { M, X, Y } = proof;
  return [...signs(proof), equation(M, X, "Y", Y), about(WEIGHTS, positive("r'X + s'Y", weighted(proof)))];
}

export function theorem12(proof: Proof<"theorem-12">): Condition[] {
  const { M, q, X, Y, r, s, c, z } = proof;
  const sum = weighted(proof);
  // Entry j of r'C + s'C is (r_j + s_j) c_j.
  const shifted = sum.map((entry, j) => add(entry, multiply(add(r[j], s[j]), c[j])));
  return [
    ...signs(proof),
    nonNegative("c", c),
    equation(M, X, "Y + qc'", Y.plusOuter(q, c)),
    about(WEIGHTS, nonNegative("r'X + s'Y", sum)),
    about(WEIGHTS, positive("r'(X + C) + s'(Y + C)", shifted)),
    ...feasible(z, M.apply(z, q)),
  ];
}

export function corollary13(proof: Proof<"corollary-13">): Condition[] {
  const { M, q, X, Y, r, s, delta, z } = proof;
  return [
    ...signs(proof),
    about(WEIGHTS, positive("r + s", plus(r, s))),
    positive("δ", [delta]),
    equation(M, X, "Y + δqe'", Y.plusOuter(q, filled(q.length, delta))),
    about(WEIGHTS, nonNegative("r'X + s'Y", weighted(proof))),
    ...feasible(z, M.apply(z, q)),
  ];
}

/** B: M's diagonal, and −|m| for each m off it. */
export const comparisonMatrix = (M: Matrix): Matrix =>
  M.resigned((isPositive, i, j) => (i !== j && isPositive ? -1 : 1));

/** A = (M + B)/2: M without its positive entries off the diagonal. */
export const zPart = (M: Matrix): Matrix => M.resigned((isPositive, i, j) => (i !== j && isPositive ? 0 : 1));

/**
 * Stands for the Definition 5 certificate X = A⁻¹B, r = A'd, s = 0, whose X is dense. With N = A − B ≥ 0,
 * A'd ≥ B'd > 0 makes A a K-matrix, so X = I − A⁻¹N and Y = A − NA⁻¹N are Z, and r'X = d'B > 0.
 */
export function hMatrix({ M, d }: Proof<"h-matrix">): Condition[] {
  const diagonal = range(M.height).map((i) => (M.values.near[M.placeOf(i, i)] > 0 ? ONE : M.at(i, i)));
  return [positive("diag M", diagonal), positive("d", d), positiveProduct("B'd", comparisonMatrix(M.transposed), d)];
}

/** p = r + M's, the objective of the linear program. */
export function objective(proof: Certificate | Proof<"box-certificate">): Rational[] {
  if (proof.kind === "compact") return [...proof.p];
  if (proof.kind === "h-matrix") return zPart(proof.M.transposed).apply(proof.d);
  return plus(proof.r, proof.M.weighted(proof.s));
}
