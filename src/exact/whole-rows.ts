// A row of a matrix as whole numbers over one denominator, and those numbers cut into limbs.
import type { Compressed } from "./compressed.js";
import type { Dense } from "./double-product.js";
import { bitLength, longest, magnitude } from "./integer.js";
import { placesOf } from "./rational.js";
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

/** Well within the range of doubles. */
const LARGEST_SUM = 2 ** 1000;

/** The least power of two that makes row i whole; undefined unless the row and those whole numbers are all doubles. */
function scaleFor({ values, start }: Compressed, i: number): number | undefined {
  if (!values.areDoubles) return undefined;
  const { near } = values;
  let scale = 1;
  let sum = 0;
  for (let k = start[i]; k < start[i + 1]; k++) {
    if (!Number.isInteger(near[k] * scale)) scale = Math.max(scale, 2 ** placesOf(near[k]));
    sum += Math.abs(near[k]);
  }
  return sum * scale < LARGEST_SUM ? scale : undefined;
}

export function wholeRow(A: Compressed, i: number): WholeRow {
  const scale = scaleFor(A, i);
  if (scale === undefined) return asWholeRow(cleared(A.valuesIn(i)));
  const nums = A.values.near.slice(A.start[i], A.start[i + 1]);
  let top = 0;
  let sum = 0;
  for (let k = 0; k < nums.length; k++) {
    nums[k] *= scale;
    top = Math.max(top, Math.abs(nums[k]));
    sum += Math.abs(nums[k]);
  }
  // The sum may have been rounded down, by far less than this.
  const sumBits = bitLength(BigInt(Math.ceil(1.001 * sum)));
  return { den: BigInt(scale), bits: bitLength(BigInt(top)), sumBits, nums };
}

export function asWholeRow({ nums, den }: Cleared): WholeRow {
  const sum = nums.reduce((total, num) => total + magnitude(num), 0n);
  return { den, bits: bitLength(longest(nums)), sumBits: bitLength(sum), nums };
}

export function clearedRow(A: Compressed, i: number): Cleared {
  const scale = scaleFor(A, i);
  if (scale === undefined) return cleared(A.valuesIn(i));
  const nums = new Array<bigint>(A.start[i + 1] - A.start[i]);
  for (let k = 0; k < nums.length; k++) nums[k] = BigInt(A.values.near[A.start[i] + k] * scale);
  return { nums, den: BigInt(scale) };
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
