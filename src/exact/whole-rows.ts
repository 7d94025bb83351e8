// A row of a matrix as whole numbers over one denominator, and those numbers cut into limbs.
import type { Dense } from "./double-product.js";
import { bitLength, longest, magnitude } from "./integer.js";
import type { Matrix } from "./matrix.js";
import { cleared, type Cleared } from "./vector.js";

export interface WholeRow {
  readonly den: bigint;
  /** No numerator has more bits. */
  readonly bits: number;
  /** Nor has the sum of their sizes more than this. */
  readonly sumBits: number;
  /** Of the non-zeros. Where doubles hold them all, no BigInt is made. */
  readonly nums: Float64Array | readonly bigint[];
}

function inDoubles(row: Float64Array): WholeRow | undefined {
  let [scale, top, sum] = [1, 0, 0];
  for (let k = 0; k < row.length; k++) {
    while (Number.isFinite(row[k] * scale) && !Number.isInteger(row[k] * scale)) scale *= 2;
    top = Math.max(top, Math.abs(row[k]));
    sum += Math.abs(row[k]);
  }
  if (!Number.isFinite(2 * sum * scale)) return undefined;
  const nums = row.slice();
  for (let k = 0; k < nums.length; k++) nums[k] *= scale;
  // The sum may have been rounded down, by far less than this.
  const sumBits = bitLength(BigInt(Math.ceil(1.001 * sum * scale)));
  return { den: BigInt(scale), bits: bitLength(BigInt(top * scale)), sumBits, nums };
}

export function wholeRow(A: Matrix, i: number): WholeRow {
  const quick = A.values.areDoubles ? inDoubles(A.values.near.subarray(A.start[i], A.start[i + 1])) : undefined;
  if (quick) return quick;
  return asWholeRow(cleared(A.valuesIn(i)));
}

export function asWholeRow({ nums, den }: Cleared): WholeRow {
  const sum = nums.reduce((total, num) => total + magnitude(num), 0n);
  return { den, bits: bitLength(longest(nums)), sumBits: bitLength(sum), nums };
}

/** Short rows are not worth the detour through doubles. */
const LONG_ROW = 16;

export function clearedRow(A: Matrix, i: number): Cleared {
  if (!A.values.areDoubles || A.start[i + 1] - A.start[i] < LONG_ROW) return cleared(A.valuesIn(i));
  const { nums, den } = wholeRow(A, i);
  return { nums: Array.from<number | bigint>(nums).map(BigInt), den };
}

export const limbCount = (bits: number, width: number): number => Math.max(1, Math.ceil(bits / width));

/** Writes limb l of each numerator to `limbs[l]`, at its column: it is Σ limb · 2^(width·l), with |limb| < 2^width. */
export function cut({ nums }: WholeRow, columns: Int32Array, width: number, limbs: Dense): void {
  const [base, shift] = [2 ** width, BigInt(width)];
  for (let k = 0; k < nums.length; k++) {
    const num = nums[k];
    if (typeof num === "number") {
      for (let l = 0, rest = num; rest !== 0; l++) {
        const higher = Math.trunc(rest / base);
        limbs[l][columns[k]] = rest - higher * base;
        rest = higher;
      }
    } else {
      const sign = num < 0n ? -1 : 1;
      for (let l = 0, rest = magnitude(num); rest !== 0n; l++, rest >>= shift)
        limbs[l][columns[k]] = sign * Number(BigInt.asUintN(width, rest));
    }
  }
}
