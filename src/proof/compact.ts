// A certificate as sparse as M. With R the positive entries off the diagonal of MS, and A the matrix MB without its
// own, it stands for X = S − BA⁻¹R, r = p and s = 0. docs/theory.md has the proof.
import { weightedProduct } from "../exact/product.js";
import { negate } from "../exact/rational.js";
import { nonNegative, nonNegativeMatrix, positive, zMatrix, type Condition } from "./conditions.js";
import type { Proof } from "./documents.js";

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
