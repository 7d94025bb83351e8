// A certificate as sparse as M. With R the positive entries off the diagonal of MS, and A the matrix MB without its
// own, it stands for X = S − BA⁻¹R, r = p and s = 0. docs/theory.md has the proof.
import type { Matrix } from "../exact/matrix.js";
import { weightedProduct } from "../exact/product.js";
import { isNegative, isZero, negate } from "../exact/rational.js";
import { zeros } from "../exact/vector.js";
import { entriesOf, nonNegative, positive, zMatrix, type Condition } from "./conditions.js";
import type { Proof } from "./documents.js";

function nonNegativeMatrix(subject: string, A: Matrix): Condition {
  const firstNegative = zeros(A.height);
  A.eachPlace((k, i) => {
    if (A.values.near[k] < 0 && isZero(firstNegative[i])) firstNegative[i] = A.values.at(k);
  });
  return entriesOf(`${subject} ≥ 0`, `that row of ${subject}`, firstNegative, isNegative);
}

export function compact({ M, S, B, p, d }: Proof<"compact">): Condition[] {
  const isInR = (isPositive: boolean, i: number, j: number): boolean => i !== j && isPositive;
  const isInA = (isPositive: boolean, i: number, j: number): boolean => i === j || !isPositive;
  return [
    zMatrix("S", S),
    nonNegativeMatrix("B", B),
    nonNegative("p", p),
    nonNegative("d", d),
    positive("A'd − B'p", weightedProduct(d, M, B, isInA, p)),
    positive("S'p − R'd", weightedProduct(d, M, S, isInR, p).map(negate)),
  ];
}
