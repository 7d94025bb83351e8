import { packedProduct, sparseProduct, type IntegerRow } from "./integer-product.js";
import { tick } from "./interrupt.js";
import { withinLimit } from "./limits.js";
import { add, equal, isZero, multiply, ONE, ratio, ZERO, type Rational } from "./rational.js";
import { cleared, filled, fractions, range, zeros, type Cleared, type Vector } from "./vector.js";

/** The non-zero entries of a row, by increasing column. */
export interface Row {
  readonly index: readonly number[];
  readonly value: Vector;
}

export type Entry = readonly [row: number, column: number, value: Rational];

function sparse(values: Vector): Row {
  const index: number[] = [];
  for (let j = 0; j < values.length; j++) if (!isZero(values[j])) index.push(j);
  return { index, value: index.map((j) => values[j]) };
}

/** Rows of just the right length, from two passes over the entries: growing them would triple the memory. */
function gathered(height: number, visit: (put: (i: number, j: number, value: Rational) => void) => void): Row[] {
  const used = new Int32Array(height);
  visit((i) => used[i]++);
  const rows = Array.from(used, (length) => ({ index: new Array<number>(length), value: new Array<Rational>(length) }));
  used.fill(0);
  visit((i, j, value) => {
    rows[i].index[used[i]] = j;
    rows[i].value[used[i]++] = value;
  });
  return rows;
}

/** In order of column, with repeats added up and zeros dropped. */
function tidied(row: Row): Row {
  const { index, value } = row;
  if (index.every((j, k) => (k === 0 || index[k - 1] < j) && !isZero(value[k]))) return row;
  const order = range(index.length).sort((a, b) => index[a] - index[b]);
  const sums = [...value];
  const kept = order.filter((k, at) => {
    const next = order[at + 1];
    if (index[next] !== index[k]) return !isZero(sums[k]);
    sums[next] = add(sums[next], sums[k]);
    return false;
  });
  return { index: kept.map((k) => index[k]), value: kept.map((k) => sums[k]) };
}

/** An immutable rational matrix. Only non-zeros are stored, so one type serves dense and sparse input. */
export class Matrix {
  #transposed?: Matrix;
  #cleared?: Cleared[];
  #product?: { other: Matrix; value: Matrix };

  constructor(
    readonly rows: readonly Row[],
    readonly width: number,
  ) {}

  static fromRows(rows: readonly Vector[], width = rows[0].length): Matrix {
    return new Matrix(rows.map(sparse), width);
  }

  static fromColumns(columns: readonly Vector[]): Matrix {
    return Matrix.fromRows(columns).transposed;
  }

  /** Entries at one place add up. */
  static fromEntries(height: number, width: number, entries: readonly Entry[]): Matrix {
    const rows = gathered(height, (put) => entries.forEach(([i, j, value]) => put(i, j, value)));
    return new Matrix(rows.map(tidied), width);
  }

  static diagonal(values: Vector): Matrix {
    const rows = values.map((value, i) => (isZero(value) ? sparse([]) : { index: [i], value: [value] }));
    return new Matrix(rows, values.length);
  }

  static identity(n: number): Matrix {
    return Matrix.diagonal(filled(n, ONE));
  }

  get height(): number {
    return this.rows.length;
  }

  get nonZeros(): number {
    return this.rows.reduce((count, row) => count + row.index.length, 0);
  }

  get isIdentity(): boolean {
    const isUnit = ({ index, value }: Row, i: number): boolean =>
      index.length === 1 && index[0] === i && equal(value[0], ONE);
    return this.height === this.width && this.rows.every(isUnit);
  }

  get transposed(): Matrix {
    if (!this.#transposed) {
      const columns = gathered(this.width, (put) => this.forEach((value, i, j) => put(j, i, value)));
      this.#transposed = new Matrix(columns, this.height);
      this.#transposed.#transposed = this;
    }
    return this.#transposed;
  }

  /** Each row's non-zeros over that row's common denominator. */
  get clearedRows(): readonly Cleared[] {
    return (this.#cleared ??= this.rows.map((row) => cleared(row.value)));
  }

  at(i: number, j: number): Rational {
    const { index, value } = this.rows[i];
    let low = 0;
    for (let high = index.length; low < high;) {
      const middle = (low + high) >> 1;
      if (index[middle] < j) low = middle + 1;
      else high = middle;
    }
    return index[low] === j ? value[low] : ZERO;
  }

  row(i: number): Rational[] {
    const dense = zeros(this.width);
    this.rows[i].index.forEach((j, k) => (dense[j] = this.rows[i].value[k]));
    return dense;
  }

  column(j: number): Rational[] {
    return this.transposed.row(j);
  }

  toRows(): Rational[][] {
    return this.rows.map((_, i) => this.row(i));
  }

  /** Visits the non-zeros, row by row. */
  forEach(visit: (value: Rational, i: number, j: number) => void): void {
    this.rows.forEach(({ index, value }, i) => index.forEach((j, k) => visit(value[k], i, j)));
  }

  /** Whether some non-zero passes the test. */
  some(test: (value: Rational, i: number, j: number) => boolean): boolean {
    return this.rows.some(({ index, value }, i) => index.some((j, k) => test(value[k], i, j)));
  }

  entries(): Entry[] {
    const entries: Entry[] = [];
    this.forEach((value, i, j) => entries.push([i, j, value]));
    return entries;
  }

  /** Changes the non-zeros; zeros stay. */
  map(change: (value: Rational, i: number, j: number) => Rational): Matrix {
    const rows = this.rows.map(({ index, value }, i) =>
      tidied({ index, value: value.map((entry, k) => change(entry, i, index[k])) }),
    );
    return new Matrix(rows, this.width);
  }

  withRows(rows: readonly Vector[]): Matrix {
    return new Matrix([...this.rows, ...rows.map(sparse)], this.width);
  }

  withColumn(column: Vector): Matrix {
    return this.transposed.withRows([column]).transposed;
  }

  equals(other: Matrix): boolean {
    const sameShape = this.height === other.height && this.width === other.width && this.nonZeros === other.nonZeros;
    return sameShape && !this.some((value, i, j) => !equal(value, other.at(i, j)));
  }

  /** This matrix plus ab'. */
  plusOuter(a: Vector, b: Vector): Matrix {
    withinLimit("entries", sparse(a).index.length * sparse(b).index.length);
    const outer = Matrix.fromColumns([a]).times(Matrix.fromRows([b]));
    return Matrix.fromEntries(this.height, this.width, [...this.entries(), ...outer.entries()]);
  }

  /** This matrix times v, plus `offset`. Adding here spares a long gcd wherever the sum is 0. */
  apply(v: Vector, offset?: Vector): Rational[] {
    const x = cleared(v);
    const rows = this.clearedRows;
    const sums = filled(this.height, 0n);
    rows.forEach(({ nums }, i) => {
      const { index } = this.rows[i];
      let sum = 0n;
      for (let k = 0; k < index.length; k++) if (x.nums[index[k]] !== 0n) sum += nums[k] * x.nums[index[k]];
      sums[i] = sum;
      if (index.length > 0) tick();
    });
    const added = offset ?? zeros(this.height);
    const nums = sums.map((sum, i) =>
      isZero(added[i]) ? sum : sum * added[i].den + added[i].num * rows[i].den * x.den,
    );
    return fractions({ nums, den: x.den }).map((value, i) => {
      const den = rows[i].den * added[i].den;
      return den === 1n ? value : multiply(value, { num: 1n, den });
    });
  }

  /** v' times this matrix, plus `offset`. Only the rows that v weights are read. */
  weighted(v: Vector, offset?: Vector): Rational[] {
    const used = range(this.height).filter((i) => !isZero(v[i]));
    if (used.length === 0) return offset ? [...offset] : zeros(this.width);
    if (used.length > this.height / 10) return this.transposed.apply(v, offset);
    const part = new Matrix(
      used.map((i) => this.rows[i]),
      this.width,
    );
    return part.transposed.apply(
      used.map((i) => v[i]),
      offset,
    );
  }

  /** The last product is remembered, as a search and then the verifier ask for the same one. */
  times(other: Matrix): Matrix {
    if (other.isIdentity) return this;
    if (this.#product?.other !== other)
      this.#product = { other, value: new Matrix(productRows(this, other), other.width) };
    return this.#product.value;
  }
}

/** With A's rows and B's columns cleared of denominators, all sums are of integers. */
function productRows(A: Matrix, B: Matrix): Row[] {
  const columns = B.transposed.clearedRows;
  const right = B.rows.map(({ index }) => ({ index, nums: [] as bigint[] }));
  B.transposed.rows.forEach(({ index }, j) => index.forEach((k, at) => right[k].nums.push(columns[j].nums[at])));
  const left = integerRows(A);
  const times = (B.nonZeros > (B.height * B.width) / 4 ? packedProduct : sparseProduct)(left, right, B.width);
  return left.map((row, i) => {
    tick();
    const { index, nums } = times(row);
    return { index, value: nums.map((num, k) => ratio(num, A.clearedRows[i].den * columns[index[k]].den)) };
  });
}

/** A with each row cleared of its denominators. */
export const integerRows = (A: Matrix): IntegerRow[] =>
  A.rows.map(({ index }, i) => ({ index, nums: A.clearedRows[i].nums }));
