// Dense products and inverses in doubles. They are our own for speed: docs/performance.md compares them with ml-matrix.
import { range } from "../../exact/vector.js";
import type { Meter } from "../work.js";

/** A matrix by its rows. */
export type Dense = readonly Float64Array[];

export function denseZeros(height: number, width: number): Dense {
  const cells = new Float64Array(height * width);
  return range(height).map((i) => cells.subarray(i * width, (i + 1) * width));
}

export function inner(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

function denseTransposed(A: Dense): Dense {
  const result = denseZeros(A[0].length, A.length);
  A.forEach((row, i) => {
    for (let j = 0; j < row.length; j++) result[j][i] = row[j];
  });
  return result;
}

/** Nine sums at once keep their numbers in registers. Rows past the last repeat it. */
function threeRows(result: Dense, A: Dense, B: Dense, i: number, from: number, to: number): void {
  const [i1, i2] = [Math.min(i + 1, A.length - 1), Math.min(i + 2, A.length - 1)];
  const [a0, a1, a2] = [A[i], A[i1], A[i2]];
  for (let j = from; j < to; j += 3) {
    const j1 = Math.min(j + 1, to - 1),
      j2 = Math.min(j + 2, to - 1);
    const b0 = B[j],
      b1 = B[j1],
      b2 = B[j2];
    // prettier-ignore
    let s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0;
    // prettier-ignore
    for (let k = 0; k < a0.length; k++) {
      const x0 = a0[k], x1 = a1[k], x2 = a2[k], y0 = b0[k], y1 = b1[k], y2 = b2[k];
      s00 += x0 * y0; s01 += x0 * y1; s02 += x0 * y2;
      s10 += x1 * y0; s11 += x1 * y1; s12 += x1 * y2;
      s20 += x2 * y0; s21 += x2 * y1; s22 += x2 * y2;
    }
    // prettier-ignore
    {
      result[i][j] = s00; result[i][j1] = s01; result[i][j2] = s02;
      result[i1][j] = s10; result[i1][j1] = s11; result[i1][j2] = s12;
      result[i2][j] = s20; result[i2][j1] = s21; result[i2][j2] = s22;
    }
  }
}

/** Rows of B that are taken together, so that they stay in the cache. */
const PANEL = 48;

/** AB', whose entries are the products of a row of A with a row of B. */
export function timesTransposed(A: Dense, B: Dense, meter: Meter, result = denseZeros(A.length, B.length)): Dense {
  for (let from = 0; from < B.length; from += PANEL) {
    const to = Math.min(from + PANEL, B.length);
    meter((A.length * (to - from) * A[0].length) / 2);
    for (let i = 0; i < A.length; i += 3) threeRows(result, A, B, i, from, to);
  }
  return result;
}

/**
 * By halves and Schur complements, so that products do all the work. There is no pivoting: it suits P-matrices, and for
 * others the entries may be wrong or not finite.
 */
export function denseInverse(A: Dense, meter: Meter): Dense {
  const n = A.length;
  if (n === 1) return [Float64Array.of(1 / A[0][0])];
  const half = n >> 1;
  const quarter = (of: Dense, isLower: boolean, isRight: boolean): Dense =>
    (isLower ? of.slice(half) : of.slice(0, half)).map((row) => (isRight ? row.subarray(half) : row.subarray(0, half)));
  const times = (left: Dense, right: Dense): Dense => timesTransposed(left, denseTransposed(right), meter);
  const combined = (left: Dense, sign: number, right: Dense): Dense =>
    left.map((row, i) => row.map((value, j) => value + sign * right[i][j]));
  const corner = denseInverse(quarter(A, false, false), meter);
  const [above, beside] = [times(corner, quarter(A, false, true)), times(quarter(A, true, false), corner)];
  const schur = denseInverse(combined(quarter(A, true, true), -1, times(quarter(A, true, false), above)), meter);
  const [upper, lower] = [times(above, schur), times(schur, beside)];
  const first = combined(corner, 1, times(upper, beside));
  const negated = (row: Float64Array): Float64Array => row.map((value) => -value);
  const result = denseZeros(n, n);
  result.forEach((row, i) => {
    row.set(i < half ? first[i] : negated(lower[i - half]));
    row.set(i < half ? negated(upper[i]) : schur[i - half], half);
  });
  return result;
}
