// Sparse matrices of doubles.
import { denseZeros } from "../../exact/double-product.js";

/** A matrix of doubles by rows: row i is at `start[i]` up to `start[i + 1]`. */
export interface FloatMatrix {
  readonly height: number;
  readonly width: number;
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly value: Float64Array;
}

/** Other values at the same places. Unlike a spread, it gives every matrix one shape, so compiled loops stay valid. */
export const withValues = (
  { height, width, start, index }: Omit<FloatMatrix, "value">,
  value: Float64Array,
): FloatMatrix => ({ height, width, start, index, value });

export const isDense = ({ height, width, start }: FloatMatrix): boolean => start[height] > (height * width) / 4;

/** For long lists. The `map` of a typed array is several times slower, as it boxes each double. */
export function tabulate(length: number, entry: (k: number) => number): Float64Array<ArrayBuffer> {
  const values = new Float64Array(length);
  for (let k = 0; k < length; k++) values[k] = entry(k);
  return values;
}

/** From this many entries, the time of a row is that of its sum. */
const LONG_ROW = 16;

/** `sum` plus the entries at these places times x. In a long row four sums run side by side, as one would wait for each addition. */
export function entriesTimes(
  index: Int32Array,
  value: Float64Array,
  from: number,
  to: number,
  x: Float64Array,
  sum = 0,
): number {
  // prettier-ignore
  let a = sum, b = 0, c = 0, d = 0, k = from;
  for (; k + LONG_ROW <= to; k += 4) {
    a += value[k] * x[index[k]];
    b += value[k + 1] * x[index[k + 1]];
    c += value[k + 2] * x[index[k + 2]];
    d += value[k + 3] * x[index[k + 3]];
  }
  for (; k < to; k++) a += value[k] * x[index[k]];
  return a + c + (b + d);
}

export function multiplyInto(
  result: Float64Array,
  { height, start, index, value }: FloatMatrix,
  x: Float64Array,
): Float64Array {
  for (let i = 0; i < height; i++) result[i] = entriesTimes(index, value, start[i], start[i + 1], x);
  return result;
}

export const product = (A: FloatMatrix, x: Float64Array): Float64Array =>
  multiplyInto(new Float64Array(A.height), A, x);

/** |A||x|, which bounds the terms of Ax. */
export function productOfSizes({ height, start, index, value }: FloatMatrix, x: Float64Array): Float64Array {
  const sums = new Float64Array(height);
  for (let i = 0; i < height; i++) {
    let sum = 0;
    for (let k = start[i], end = start[i + 1]; k < end; k++) sum += Math.abs(value[k] * x[index[k]]);
    sums[i] = sum;
  }
  return sums;
}

export function largest(values: Float64Array): number {
  let most = 0;
  for (let k = 0; k < values.length; k++) most = Math.max(most, Math.abs(values[k]));
  return most;
}

/** Spread out, into rows of zeros if those are given. */
export function denseRows(A: FloatMatrix, rows = denseZeros(A.height, A.width)): Float64Array[] {
  const { start, index, value } = A;
  return rows.map((row, i) => {
    for (let k = start[i]; k < start[i + 1]; k++) row[index[k]] = value[k];
    return row;
  });
}

export function fromDenseRows(rows: readonly ArrayLike<number>[]): FloatMatrix {
  const [height, width] = [rows.length, rows[0].length];
  const value = new Float64Array(height * width);
  rows.forEach((row, i) => value.set(row, i * width));
  const start = new Int32Array(height + 1).map((_, i) => i * width);
  return { height, width, start, index: new Int32Array(height * width).map((_, k) => k % width), value };
}

export function withFloatRow({ height, width, start, index, value }: FloatMatrix, row: Float64Array): FloatMatrix {
  const end = start[height];
  const [indices, values] = [new Int32Array(end + width).map((_, k) => k - end), new Float64Array(end + width)];
  indices.set(index.subarray(0, end));
  values.set(value.subarray(0, end));
  values.set(row, end);
  return { height: height + 1, width, start: Int32Array.from([...start, end + width]), index: indices, value: values };
}

/** v'A */
export function weightedSum({ height, width, start, index, value }: FloatMatrix, v: Float64Array): Float64Array {
  const sums = new Float64Array(width);
  for (let i = 0; i < height; i++) {
    if (v[i] !== 0) for (let k = start[i]; k < start[i + 1]; k++) sums[index[k]] += v[i] * value[k];
  }
  return sums;
}

export function absolute(A: FloatMatrix): FloatMatrix {
  const value = new Float64Array(A.value.length);
  for (let k = 0; k < value.length; k++) value[k] = Math.abs(A.value[k]);
  return withValues(A, value);
}

export function least(values: Float64Array): number {
  let fewest = Infinity;
  for (let k = 0; k < values.length; k++) fewest = Math.min(fewest, values[k]);
  return fewest;
}

export function greatest(values: Float64Array): number {
  let most = -Infinity;
  for (let k = 0; k < values.length; k++) if (values[k] > most) most = values[k];
  return most;
}

export const total = (values: Float64Array): number => values.reduce((a, b) => a + b, 0);

export function floatTransposed(A: FloatMatrix): FloatMatrix {
  const start = new Int32Array(A.width + 1);
  for (const j of A.index) start[j + 1]++;
  for (let j = 0; j < A.width; j++) start[j + 1] += start[j];
  const [index, value, next] = [A.index.slice(), A.value.slice(), start.slice()];
  for (let i = 0; i < A.height; i++) {
    for (let k = A.start[i]; k < A.start[i + 1]; k++) {
      const at = next[A.index[k]]++;
      index[at] = i;
      value[at] = A.value[k];
    }
  }
  return { height: A.width, width: A.height, start, index, value };
}

/** Visits each row of AB, with the columns of its entries and a full row that holds them, which is used again. */
export function eachRowOfProduct(
  A: FloatMatrix,
  B: FloatMatrix,
  visit: (i: number, columns: number[], sums: Float64Array) => void,
): void {
  const [sums, lastRow] = [new Float64Array(B.width), new Int32Array(B.width).fill(-1)];
  for (let i = 0; i < A.height; i++) {
    const columns: number[] = [];
    for (let k = A.start[i]; k < A.start[i + 1]; k++) {
      const factor = A.value[k];
      for (let t = B.start[A.index[k]], end = B.start[A.index[k] + 1]; t < end; t++) {
        const j = B.index[t];
        if (lastRow[j] !== i) {
          lastRow[j] = i;
          sums[j] = 0;
          columns.push(j);
        }
        sums[j] += factor * B.value[t];
      }
    }
    visit(i, columns, sums);
  }
}

/** Collects a matrix row by row. */
export class FloatRows {
  count = 0;
  private readonly start = [0];
  private index = new Int32Array(1024);
  private value = new Float64Array(1024);

  constructor(private readonly width: number) {}

  push(j: number, entry: number): void {
    if (this.count === this.index.length) {
      const { index, value } = this;
      [this.index, this.value] = [new Int32Array(2 * this.count), new Float64Array(2 * this.count)];
      this.index.set(index);
      this.value.set(value);
    }
    this.index[this.count] = j;
    this.value[this.count++] = entry;
  }

  endRow(): void {
    this.start.push(this.count);
  }

  get matrix(): FloatMatrix {
    const { width, count, start, index, value } = this;
    return {
      height: start.length - 1,
      width,
      start: Int32Array.from(start),
      index: index.subarray(0, count),
      value: value.subarray(0, count),
    };
  }
}

export const diagonalOf = ({ height, start, index, value }: FloatMatrix): Float64Array =>
  tabulate(height, (i) => value[index.indexOf(i, start[i])]);

/** Sorts in place. Most lists of places on a grid are in order already, and sorting them costs far more than a look. */
export const inIncreasingOrder = (places: number[]): number[] =>
  places.every((place, k) => k === 0 || places[k - 1] < place) ? places : places.sort((a, b) => a - b);
