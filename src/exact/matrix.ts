import type { Compressed, IntegerRow } from "./compressed.js";
import type { DoubleProduct } from "./double-product.js";
import { withinLimit } from "./limits.js";
import { Numbers } from "./numbers.js";
import { productRows, timesVector } from "./product.js";
import { add, equal, isZero, ONE, ZERO, type Rational } from "./rational.js";
import { filled, range, zeros, type Cleared, type Vector } from "./vector.js";
import { clearedRow } from "./whole-rows.js";

export type Entry = readonly [row: number, column: number, value: Rational];

/** The places 0, 1, 2, … sorted by their keys, with ties in order; and where each key starts. */
function sortedBy(keys: Int32Array, count: number): { order: Int32Array; start: Int32Array } {
  const start = new Int32Array(count + 1);
  for (let k = 0; k < keys.length; k++) start[keys[k] + 1]++;
  for (let key = 0; key < count; key++) start[key + 1] += start[key];
  const [order, next] = [new Int32Array(keys.length), start.slice()];
  for (let k = 0; k < keys.length; k++) order[next[keys[k]]++] = k;
  return { order, start };
}

function enlarged(list: Int32Array): Int32Array {
  const larger = new Int32Array(2 * list.length + 8);
  larger.set(list);
  return larger;
}

/** Collects entries in any order: `builder.at(i, j).push(value)`. Those at one place add up. */
export class MatrixBuilder {
  private readonly values: Numbers;
  private rows: Int32Array;
  private columns: Int32Array;

  constructor(
    private readonly height: number,
    private readonly width: number,
    capacity = 8,
  ) {
    this.values = new Numbers(capacity);
    [this.rows, this.columns] = [new Int32Array(capacity), new Int32Array(capacity)];
  }

  get count(): number {
    return this.values.length;
  }

  /** The list to which the entry at this place is to be pushed. */
  at(i: number, j: number): Numbers {
    if (!(i >= 0 && i < this.height && j >= 0 && j < this.width))
      throw new RangeError(`(${i}, ${j}) is outside the matrix`);
    const k = this.values.length;
    if (k === this.rows.length) [this.rows, this.columns] = [enlarged(this.rows), enlarged(this.columns)];
    this.rows[k] = i;
    this.columns[k] = j;
    return this.values;
  }

  build(): Matrix {
    const { height, width, values, count } = this;
    const [rows, columns] = [this.rows.subarray(0, count), this.columns.subarray(0, count)];
    const start = new Int32Array(height + 1);
    let isTidy = true;
    for (let k = 0; k < count; k++) {
      start[rows[k] + 1]++;
      isTidy &&= values.near[k] !== 0 && (k === 0 || (rows[k] - rows[k - 1] || columns[k] - columns[k - 1]) > 0);
    }
    for (let i = 0; i < height; i++) start[i + 1] += start[i];
    if (isTidy) return new Matrix(height, width, start, columns, values);

    const byColumn = sortedBy(columns, width).order;
    const order = sortedBy(
      byColumn.map((k) => rows[k]),
      height,
    ).order.map((at) => byColumn[at]);
    const tidy = new MatrixBuilder(height, width, count);
    for (let at = 0; at < count; at++) {
      const k = order[at];
      let sum: Rational | undefined;
      while (at + 1 < count && rows[order[at + 1]] === rows[k] && columns[order[at + 1]] === columns[k])
        sum = add(sum ?? values.at(k), values.at(order[++at]));
      if (sum && !isZero(sum)) tidy.at(rows[k], columns[k]).push(sum);
      if (!sum && values.near[k] !== 0) tidy.at(rows[k], columns[k]).pushFrom(values, k);
    }
    return tidy.build();
  }
}

/** An immutable rational matrix in compressed rows, so one type serves dense and sparse input. */
export class Matrix implements Compressed {
  #transposed?: Matrix;
  #cleared?: Cleared[];

  constructor(
    readonly height: number,
    readonly width: number,
    readonly start: Int32Array,
    readonly index: Int32Array,
    readonly values: Numbers,
  ) {}

  static fromRows(rows: readonly Vector[], width = rows[0].length): Matrix {
    const builder = new MatrixBuilder(rows.length, width);
    rows.forEach((row, i) => row.forEach((value, j) => isZero(value) || builder.at(i, j).push(value)));
    return builder.build();
  }

  static fromColumns(columns: readonly Vector[]): Matrix {
    return Matrix.fromRows(columns).transposed;
  }

  /** Entries at one place add up. */
  static fromEntries(height: number, width: number, entries: readonly Entry[]): Matrix {
    const builder = new MatrixBuilder(height, width, entries.length);
    for (const [i, j, value] of entries) builder.at(i, j).push(value);
    return builder.build();
  }

  static diagonal(values: Vector): Matrix {
    const builder = new MatrixBuilder(values.length, values.length, values.length);
    values.forEach((value, i) => builder.at(i, i).push(value));
    return builder.build();
  }

  static identity(n: number): Matrix {
    return Matrix.diagonal(filled(n, ONE));
  }

  get nonZeros(): number {
    return this.index.length;
  }

  get isIdentity(): boolean {
    const { height, width, nonZeros, start, index, values } = this;
    const isUnit = (j: number, k: number): boolean => j === k && start[k] === k && equal(values.at(k), ONE);
    return height === width && nonZeros === height && index.every(isUnit);
  }

  get transposed(): Matrix {
    if (this.#transposed) return this.#transposed;
    const { order, start } = sortedBy(this.index, this.width);
    const [values, next] = [this.values.picked(order), start.slice()];
    for (let i = 0; i < this.height; i++) {
      for (let k = this.start[i]; k < this.start[i + 1]; k++) order[next[this.index[k]]++] = i;
    }
    this.#transposed = new Matrix(this.width, this.height, start, order, values);
    this.#transposed.#transposed = this;
    return this.#transposed;
  }

  /** The columns of the non-zeros of row i. */
  columnsIn(i: number): number[] {
    const columns = new Array<number>(this.start[i + 1] - this.start[i]);
    for (let k = 0; k < columns.length; k++) columns[k] = this.index[this.start[i] + k];
    return columns;
  }

  /** The non-zeros of row i. */
  valuesIn(i: number): Rational[] {
    const values = new Array<Rational>(this.start[i + 1] - this.start[i]);
    for (let k = 0; k < values.length; k++) values[k] = this.values.at(this.start[i] + k);
    return values;
  }

  /** Each row's non-zeros over that row's common denominator. */
  get clearedRows(): readonly Cleared[] {
    return (this.#cleared ??= range(this.height).map((i) => clearedRow(this, i)));
  }

  /** Where (i, j) is among the non-zeros, or −1. */
  placeOf(i: number, j: number): number {
    let low = this.start[i];
    for (let high = this.start[i + 1]; low < high;) {
      const middle = (low + high) >> 1;
      if (this.index[middle] < j) low = middle + 1;
      else high = middle;
    }
    return low < this.start[i + 1] && this.index[low] === j ? low : -1;
  }

  at(i: number, j: number): Rational {
    const k = this.placeOf(i, j);
    return k < 0 ? ZERO : this.values.at(k);
  }

  row(i: number): Rational[] {
    const dense = zeros(this.width);
    for (let k = this.start[i]; k < this.start[i + 1]; k++) dense[this.index[k]] = this.values.at(k);
    return dense;
  }

  column(j: number): Rational[] {
    return this.transposed.row(j);
  }

  toRows(): Rational[][] {
    return range(this.height).map((i) => this.row(i));
  }

  /** Visits the places of the non-zeros, row by row. */
  eachPlace(visit: (k: number, i: number, j: number) => void): void {
    const { height, start, index } = this;
    for (let i = 0; i < height; i++) for (let k = start[i]; k < start[i + 1]; k++) visit(k, i, index[k]);
  }

  /** Visits the non-zeros, row by row. */
  forEach(visit: (value: Rational, i: number, j: number) => void): void {
    this.eachPlace((k, i, j) => visit(this.values.at(k), i, j));
  }

  /** Whether some non-zero passes a test that needs only its sign. */
  some(test: (isPositive: boolean, i: number, j: number) => boolean): boolean {
    const { height, start, index } = this;
    const { near } = this.values;
    for (let i = 0; i < height; i++) {
      for (let k = start[i]; k < start[i + 1]; k++) if (test(near[k] > 0, i, index[k])) return true;
    }
    return false;
  }

  entries(): Entry[] {
    const entries: Entry[] = [];
    this.forEach((value, i, j) => entries.push([i, j, value]));
    return entries;
  }

  /** Changes the non-zeros; zeros stay. */
  map(change: (value: Rational, i: number, j: number) => Rational): Matrix {
    const builder = new MatrixBuilder(this.height, this.width, this.nonZeros);
    this.forEach((value, i, j) => builder.at(i, j).push(change(value, i, j)));
    return builder.build();
  }

  /** Each non-zero times 1, 0 or −1, as its sign and place decide. */
  resigned(factor: (isPositive: boolean, i: number, j: number) => 1 | 0 | -1): Matrix {
    const { height, width, index, values } = this;
    const [start, places, signs] = [
      new Int32Array(height + 1),
      new Int32Array(index.length),
      new Int8Array(index.length),
    ];
    for (let i = 0, count = 0; i < height; start[++i] = count) {
      for (let k = this.start[i]; k < this.start[i + 1]; k++) {
        signs[k] = factor(values.near[k] > 0, i, index[k]);
        if (signs[k] !== 0) places[count++] = k;
      }
    }
    const kept = places.subarray(0, start[height]);
    const columns = kept.length === index.length ? index : kept.map((k) => index[k]);
    return new Matrix(height, width, start, columns, values.picked(kept, signs));
  }

  equals(other: Matrix): boolean {
    const sameShape = this.height === other.height && this.width === other.width;
    if (!sameShape || this.start.some((from, i) => from !== other.start[i])) return false;
    return this.index.every((j, k) => j === other.index[k] && this.values.equals(k, other.values, k));
  }

  /** This matrix plus or minus another of the same shape. */
  plus(other: Matrix, sign: 1 | -1 = 1): Matrix {
    const builder = new MatrixBuilder(this.height, this.width, this.nonZeros + other.nonZeros);
    this.eachPlace((k, i, j) => builder.at(i, j).pushFrom(this.values, k));
    other.eachPlace((k, i, j) => builder.at(i, j).pushFrom(other.values, k, sign));
    return builder.build();
  }

  /** Each entry without its sign. */
  get absolute(): Matrix {
    return this.resigned((isPositive) => (isPositive ? 1 : -1));
  }

  /** This matrix plus ab'. */
  plusOuter(a: Vector, b: Vector): Matrix {
    const [column, row] = [Matrix.fromColumns([a]), Matrix.fromRows([b])];
    withinLimit("entries", column.nonZeros * row.nonZeros);
    return this.plus(column.times(row));
  }

  /** This matrix times v, plus `offset`. */
  apply(v: Vector, offset?: Vector): Rational[] {
    return timesVector(this, v, offset);
  }

  /** v' times this matrix, plus `offset`. Only the rows that v weights are read. */
  weighted(v: Vector, offset?: Vector): Rational[] {
    const used = range(this.height).filter((i) => !isZero(v[i]));
    if (used.length === 0) return offset ? [...offset] : zeros(this.width);
    if (used.length > this.height / 10) return this.transposed.apply(v, offset);
    const part = new MatrixBuilder(this.width, used.length);
    used.forEach((i, at) => {
      for (let k = this.start[i]; k < this.start[i + 1]; k++) part.at(this.index[k], at).pushFrom(this.values, k);
    });
    return part.build().apply(
      used.map((i) => v[i]),
      offset,
    );
  }

  /** Worked out afresh on every call. The search may bring a quicker kernel; the verifier never does. */
  times(other: Matrix, kernel?: DoubleProduct): Matrix {
    if (other.isIdentity) return this;
    const builder = new MatrixBuilder(this.height, other.width, Math.max(this.nonZeros, other.nonZeros));
    let i = 0;
    for (const { index, value } of productRows(this, other, kernel)) {
      index.forEach((j, k) => builder.at(i, j).push(value[k]));
      i++;
    }
    return builder.build();
  }
}

/** A with each row cleared of its denominators. */
export const integerRows = (A: Matrix): IntegerRow[] =>
  A.clearedRows.map(({ nums }, i) => ({ index: A.columnsIn(i), nums }));

export function submatrix(A: Matrix, rows: readonly number[], columns: readonly number[]): Matrix {
  const position = new Map(columns.map((j, k) => [j, k]));
  const builder = new MatrixBuilder(rows.length, columns.length);
  rows.forEach((i, row) => {
    for (let k = A.start[i]; k < A.start[i + 1]; k++) {
      const column = position.get(A.index[k]);
      if (column !== undefined) builder.at(row, column).pushFrom(A.values, k);
    }
  });
  return builder.build();
}
