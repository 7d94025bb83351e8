// The product of two matrices of integers, one row of the left at a time.
import { bitLength, longest } from "./integer.js";
import { filled, range } from "./vector.js";

/** The non-zeros of a row, by increasing column. */
export interface IntegerRow {
  readonly index: readonly number[];
  readonly nums: readonly bigint[];
}

type Product = (
  left: readonly IntegerRow[],
  right: readonly IntegerRow[],
  width: number,
) => (row: IntegerRow) => IntegerRow;

export const sparseProduct: Product = (_, right) => (row) => {
  const sums = new Map<number, bigint>();
  row.index.forEach((k, at) =>
    right[k].index.forEach((j, t) => sums.set(j, (sums.get(j) ?? 0n) + row.nums[at] * right[k].nums[t])),
  );
  const index = [...sums.keys()].filter((j) => sums.get(j) !== 0n).sort((a, b) => a - b);
  return { index, nums: index.map((j) => sums.get(j) ?? 0n) };
};

/** Σ digits[j] · 2^(bits·j), for j from `from` up to `to`. */
function pack(digits: readonly bigint[], bits: number, from: number, to: number): bigint {
  if (to - from === 1) return digits[from];
  const middle = (from + to) >> 1;
  return pack(digits, bits, from, middle) + (pack(digits, bits, middle, to) << BigInt(bits * (middle - from)));
}

/** The reverse of `pack`, for digits below 2^(bits − 2) in size. */
function unpack(packed: bigint, bits: number, count: number, digits: bigint[]): bigint[] {
  if (count === 1) digits.push(packed);
  else {
    const half = count >> 1;
    const low = BigInt.asIntN(bits * half, packed);
    unpack(low, bits, half, digits);
    unpack((packed - low) >> BigInt(bits * half), bits, count - half, digits);
  }
  return digits;
}

/** A dense row is one long number, in a base so large that no sum reaches the next digit. n² products do the work of n³. */
export const packedProduct: Product = (left, right, width) => {
  const largestIn = (rows: readonly IntegerRow[]): bigint => longest(rows.map(({ nums }) => longest(nums)));
  const bits = bitLength(BigInt(right.length) * largestIn(left) * largestIn(right)) + 2;
  const packed = right.map(({ index, nums }) => {
    const digits = filled(width, 0n);
    index.forEach((j, k) => (digits[j] = nums[k]));
    return pack(digits, bits, 0, width);
  });
  return (row) => {
    const sums = unpack(
      row.index.reduce((sum, k, at) => sum + row.nums[at] * packed[k], 0n),
      bits,
      width,
      [],
    );
    const index = range(width).filter((j) => sums[j] !== 0n);
    return { index, nums: index.map((j) => sums[j]) };
  };
};
