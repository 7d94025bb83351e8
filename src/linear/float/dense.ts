// Dense products and inverses in doubles. They are our own for speed: docs/performance.md compares them with ml-matrix.
import { type Dense, denseZeros, plainProduct } from "../../exact/double-product.js";
import { type Meter, SIMD_GAIN, unmetered } from "../work.js";
import { type Arena, inFours, scratchArena } from "./arena.js";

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

/** Rows of A that are multiplied at a time: their panels stay in the cache while those of B pass by. */
const STRIP = 32;
/** Below this many terms, packing costs more than it saves. */
const FEW_TERMS = 1 << 15;

/** Rows in panels of four, each column by column. Rows past the last repeat it. */
function pack(rows: Dense, from: number, to: number, cells: Float64Array, start: number): void {
  for (let i = from, at = start; i < to; i += 4) {
    const [a, b, c, d] = [0, 1, 2, 3].map((k) => rows[Math.min(i + k, to - 1)]);
    for (let k = 0; k < a.length; k++, at += 4) {
      cells[at] = a[k];
      cells[at + 1] = b[k];
      cells[at + 2] = c[k];
      cells[at + 3] = d[k];
    }
  }
}

/** AB', with the same bits as `plainProduct`. */
export function simdProduct(A: Dense, B: Dense, result: Dense, meter: Meter = unmetered): void {
  const [width, depth] = [inFours(B.length), A[0].length];
  const [a, c] = [width * depth, (width + STRIP) * depth];
  const size = c + STRIP * width;
  const isLarge = A.length * width * depth >= FEW_TERMS;
  const { cells, multiply }: Partial<Arena> = isLarge ? scratchArena(size) : {};
  if (cells) pack(B, 0, B.length, cells, 0);
  for (let from = 0; from < A.length; from += STRIP) {
    const to = Math.min(from + STRIP, A.length);
    meter(((to - from) * width * depth) / SIMD_GAIN);
    if (!cells || !multiply) {
      plainProduct(A.slice(from, to), B, result.slice(from, to));
      continue;
    }
    pack(A, from, to, cells, a);
    multiply(a, inFours(to - from), 0, width, depth, c);
    for (let i = from; i < to; i++)
      result[i].set(cells.subarray(c + (i - from) * width, c + (i - from) * width + B.length));
  }
}

/** AB', whose entries are the products of a row of A with a row of B. */
export function timesTransposed(A: Dense, B: Dense, meter: Meter, result = denseZeros(A.length, B.length)): Dense {
  simdProduct(A, B, result, meter);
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
  const combined = (left: Dense, sign: number, right: Dense): Dense => {
    right.forEach((row, i) => {
      for (let j = 0; j < row.length; j++) row[j] = left[i][j] + sign * row[j];
    });
    return right;
  };
  const corner = denseInverse(quarter(A, false, false), meter);
  const [above, beside] = [times(corner, quarter(A, false, true)), times(quarter(A, true, false), corner)];
  const schur = denseInverse(combined(quarter(A, true, true), -1, times(quarter(A, true, false), above)), meter);
  const [upper, lower] = [times(above, schur), times(schur, beside)];
  const first = combined(corner, 1, times(upper, beside));
  const result = denseZeros(n, n);
  result.forEach((row, i) => {
    row.set(i < half ? first[i] : lower[i - half]);
    row.set(i < half ? upper[i] : schur[i - half], half);
    for (let j = i < half ? half : 0; j < (i < half ? n : half); j++) row[j] = -row[j];
  });
  return result;
}
