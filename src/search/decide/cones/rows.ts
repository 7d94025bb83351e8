// Index i has two rows: x_i, row i of the identity, is numbered i, and y_i, row i of M, is numbered n + i.
// These are also the variables of a linear program on M.
import type { Matrix } from "../../../exact/matrix.js";
import { add, isZero, multiply, type Rational, ZERO } from "../../../exact/rational.js";
import { plus, type Vector, zeros } from "../../../exact/vector.js";

/** λ: a positive weight on each of some rows. */
export type Weights = ReadonlyMap<number, Rational>;

export const sibling = (row: number, n: number): number => (row + n) % (2 * n);
export const rowName = (row: number, n: number): string => `${row < n ? "x" : "y"}${(row % n) + 1}`;

/** The value of every row at x. */
export const rowValues = (M: Matrix, x: Vector): Rational[] => [...x, ...M.apply(x)];

export function denseWeights(weights: Weights, n: number): Rational[] {
  const dense = zeros(2 * n);
  for (const [row, weight] of weights) dense[row] = weight;
  return dense;
}

/** p, the weighted sum of the rows. */
export function weightedRows(M: Matrix, weights: Weights): Rational[] {
  const dense = denseWeights(weights, M.height);
  return plus(dense.slice(0, M.height), M.weighted(dense.slice(M.height)));
}

/** p'x, from the values of the rows at x. */
export const weightedValue = (weights: Weights, values: Vector): Rational =>
  [...weights].reduce(
    (sum, [row, weight]) => (isZero(values[row]) ? sum : add(sum, multiply(weight, values[row]))),
    ZERO,
  );
