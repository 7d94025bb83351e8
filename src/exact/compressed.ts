// What the exact product needs to know of a matrix.
import type { Numbers } from "./numbers.js";
import type { Rational } from "./rational.js";
import type { Cleared, Vector } from "./vector.js";

/** The non-zeros of row i are `values` from `start[i]` up to `start[i + 1]`, in the increasing columns `index`. */
export interface Compressed {
  readonly height: number;
  readonly width: number;
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly values: Numbers;
  readonly nonZeros: number;
  readonly transposed: Compressed;
  readonly clearedRows: readonly Cleared[];
  valuesIn(i: number): Rational[];
  eachPlace(visit: (k: number, i: number, j: number) => void): void;
  forEach(visit: (value: Rational, i: number, j: number) => void): void;
}

/** The non-zero entries of a row, by increasing column. */
export interface Row {
  readonly index: readonly number[];
  readonly value: Vector;
}

/** The same as integers. */
export interface IntegerRow {
  readonly index: readonly number[];
  readonly nums: readonly bigint[];
}
