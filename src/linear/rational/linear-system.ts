import { integerRows, Matrix } from "../../exact/matrix.js";
import { multiply, ratio, type Rational } from "../../exact/rational.js";
import { cleared, filled, fractions, range, type Vector } from "../../exact/vector.js";
import { UP_TO } from "../../settings.js";
import { FRACTION_WORK, unmetered } from "../work.js";
import { IntegerTableau } from "./integer-tableau.js";
import { type LiftingLimits, liftingSolver } from "./lifting.js";

export function integerTableau(A: Matrix): IntegerTableau {
  const rows = integerRows(A).map(({ index, nums }) => {
    const row = filled(A.width, 0n);
    index.forEach((j, k) => (row[j] = nums[k]));
    return row;
  });
  return new IntegerTableau(rows);
}

/** The exact inverse, or undefined exactly when A is singular. */
export function inverse(A: Matrix, meter = unmetered): Matrix | undefined {
  const n = A.height;
  const tableau = integerTableau(A);
  const rowOfColumn = filled(n, -1);
  const columnOfRow = filled(n, -1);
  for (let i = 0; i < n; i++) {
    const j = tableau.rows[i].findIndex((entry, column) => entry !== 0n && rowOfColumn[column] < 0);
    if (j < 0) return undefined;
    tableau.pivot(i, j, meter);
    rowOfColumn[j] = i;
    columnOfRow[i] = j;
  }
  const rows = rowOfColumn.map((row) => {
    meter(n * FRACTION_WORK);
    const nums = range(n).map((i) => tableau.rows[row][columnOfRow[i]] * A.clearedRows[i].den);
    return fractions({ nums, den: tableau.den });
  });
  return Matrix.fromRows(rows, n);
}

/**
 * Solves Ax = b for any b. Undefined if A is singular, and also, rarely, if a large A is singular modulo each
 * prime tried: callers that need certainty set `limits.isCertain`.
 */
export function linearSolver(
  A: Matrix,
  meter = unmetered,
  limits?: LiftingLimits,
): ((b: Vector) => Rational[] | undefined) | undefined {
  if (A.height <= UP_TO.elimination) {
    const inverted = inverse(A, meter);
    return inverted && ((b) => inverted.apply(b));
  }
  const solve = liftingSolver(integerRows(A), meter, limits);
  if (!solve) return undefined;
  return (b) => {
    const right = cleared(b.map((entry, i) => multiply(entry, ratio(A.clearedRows[i].den))));
    const x = solve(right.nums);
    return x && fractions({ nums: x.nums, den: x.den * right.den });
  };
}
