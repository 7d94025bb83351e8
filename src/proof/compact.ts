// A certificate as sparse as M. With R the positive entries off the diagonal of MS, and A the matrix MB without its
// own, it stands for X = S − BA⁻¹R, r = p and s = 0. docs/theory.md has the proof.
import type { Matrix } from "../exact/matrix.js";
import { weightedProduct } from "../exact/product.js";
import { isNegative, subtract } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { type Condition, entriesOf, nonNegative, positive, zMatrix } from "./conditions.js";
import type { Proof } from "./documents.js";

const excess = (a: Vector, b: Vector): Vector => a.map((entry, j) => subtract(entry, b[j]));

const nonNegativeMatrix = (subject: string, A: Matrix): Condition => {
  const firstNegative = Array.from({ length: A.height }, (_, i) => A.valuesIn(i).find(isNegative) ?? A.at(i, i));
  return entriesOf(`${subject} ≥ 0`, `that row of ${subject}`, firstNegative, isNegative);
};

export function compact({ M, S, B, p, d }: Proof<"compact">): Condition[] {
  const onA = weightedProduct(d, M, B, (isPositive, i, j) => i === j || !isPositive);
  const onR = weightedProduct(d, M, S, (isPositive, i, j) => i !== j && isPositive);
  return [
    zMatrix("S", S),
    nonNegativeMatrix("B", B),
    nonNegative("p", p),
    nonNegative("d", d),
    positive("A'd − B'p", excess(onA, B.weighted(p))),
    positive("S'p − R'd", excess(S.weighted(p), onR)),
  ];
}
