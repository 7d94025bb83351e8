// The product of two matrices of doubles, in plain loops. For small whole numbers it has no rounding.
import { range } from "./vector.js";

/** A matrix by its rows. */
export type Dense = readonly Float64Array[];

/** Puts AB' into the result: the products of the rows of A with the rows of B. */
export type DoubleProduct = (A: Dense, B: Dense, result: Dense) => void;

export function denseZeros(height: number, width: number): Dense {
  const cells = new Float64Array(height * width);
  return range(height).map((i) => cells.subarray(i * width, (i + 1) * width));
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

export const plainProduct: DoubleProduct = (A, B, result) => {
  for (let from = 0; from < B.length; from += PANEL) {
    for (let i = 0; i < A.length; i += 3) threeRows(result, A, B, i, from, Math.min(from + PANEL, B.length));
  }
};
