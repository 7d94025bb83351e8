// The exact product of two matrices, one row at a time. With the rows of A and the columns of B cleared of denominators,
// all sums are of integers. They are taken as BigInts, term by term, or in limbs so short that doubles never round.
import type { Compressed, IntegerRow, Row } from "./compressed.js";
import { denseZeros, plainProduct, type Dense, type DoubleProduct } from "./double-product.js";
import { areModerate, asSumsOfDoubles, DoubleSums } from "./double-sums.js";
import { bitLength, lcm } from "./integer.js";
import { tick } from "./interrupt.js";
import { hasFewTerms, isLargeInDoubles, isWorthKeeping, quickest, type Widths } from "./product-costs.js";
import { divide, isZero, ratio, subtract, type Rational } from "./rational.js";
import { cleared, filled, fractions, LONG, numeratorOver, range, type Vector } from "./vector.js";
import { asWholeRow, clearedRow, cut, limbCount, wholeRow, type WholeRow } from "./whole-rows.js";

/** Rows of limbs that go through the kernel together. */
const BATCH = 96;
/** A row of doubles can take less time than a look at the clock. */
const TICK_EVERY = 64;

/** A row of the product of the integers, and the denominator of that row of A. */
type Sums = IntegerRow & { readonly den: bigint };

/** Column j of B is taken over the denominator `dens[j]`. */
function* byTerms(A: Compressed, B: Compressed, dens: readonly bigint[]): Generator<Sums> {
  const right = filled(B.nonZeros, 0n);
  B.eachPlace((at, _, j) => (right[at] = numeratorOver(dens[j], B.values.at(at))));
  const sums = filled<bigint | undefined>(B.width, undefined);
  for (let i = 0; i < A.height; i++) {
    const { nums, den } = clearedRow(A, i);
    const index: number[] = [];
    nums.forEach((num, place) => {
      const k = A.index[A.start[i] + place];
      for (let at = B.start[k]; at < B.start[k + 1]; at++) {
        const j = B.index[at];
        if (sums[j] === undefined) index.push(j);
        sums[j] = (sums[j] ?? 0n) + num * right[at];
      }
    });
    index.sort((a, b) => a - b);
    yield { index, nums: index.map((j) => sums[j] as bigint), den };
    for (const j of index) sums[j] = undefined;
  }
}

type Pattern = Pick<Compressed, "width" | "start" | "index">;

/** Rows of a matrix in limbs, each in as many as its own numbers need. Those of row k begin at `first[k]`. */
function inLimbs(
  A: Pattern,
  from: number,
  rows: readonly WholeRow[],
  width: number,
): { limbs: Dense; first: number[] } {
  const first = [0];
  for (const { bits } of rows) first.push(first[first.length - 1] + limbCount(bits, width));
  const limbs = denseZeros(first[rows.length], A.width);
  rows.forEach((row, k) =>
    cut(row, A.index.subarray(A.start[from + k], A.start[from + k + 1]), width, limbs.slice(first[k], first[k + 1])),
  );
  return { limbs, first };
}

function* byLimbs(
  A: Compressed,
  transposed: Pattern,
  columns: readonly WholeRow[],
  widths: Widths,
  kernel: DoubleProduct,
): Generator<Sums> {
  const right = inLimbs(transposed, 0, columns, widths.right);
  const [leftShift, rightShift] = [BigInt(widths.left), BigInt(widths.right)];
  const index = range(columns.length);
  for (let from = 0; from < A.height;) {
    const rows: WholeRow[] = [];
    for (let count = 0; count < BATCH && from + rows.length < A.height;) {
      rows.push(wholeRow(A, from + rows.length));
      count += limbCount(rows[rows.length - 1].bits, widths.left);
    }
    const left = inLimbs(A, from, rows, widths.left);
    const products = denseZeros(left.limbs.length, right.limbs.length);
    kernel(left.limbs, right.limbs, products);
    // Horner's rule over the limbs of the row, and within it over those of the column.
    const entry = (k: number, j: number): bigint => {
      let sum = 0n;
      for (let a = left.first[k + 1] - 1; a >= left.first[k]; a--) {
        let part = BigInt(products[a][right.first[j + 1] - 1]);
        for (let b = right.first[j + 1] - 2; b >= right.first[j]; b--)
          part = (part << rightShift) + BigInt(products[a][b]);
        sum = (sum << leftShift) + part;
      }
      return sum;
    };
    for (const [k, { den }] of rows.entries()) yield { index, nums: index.map((j) => entry(k, j)), den };
    from += rows.length;
  }
}

/** Any width on the right gives the exact product, with the one on the left that goes with it. */
function widthsFor(A: Compressed, columns: readonly WholeRow[]): Widths | undefined {
  // The limbs of a column add up, in size, to less than the column does, and to less than A.width · 2^right. Times a
  // limb of A, that must stay below 2⁵³.
  const countBits = bitLength(BigInt(A.width));
  const sumBits = columns.reduce((most, each) => Math.max(most, each.sumBits), 1);
  const choices = range(52 - countBits).map((k) => ({ left: 53 - Math.min(sumBits, countBits + k + 1), right: k + 1 }));
  return quickest(A, columns, choices);
}

/** The rows of the product of the integers, and the denominator of each column of B. */
function sumsOf(A: Compressed, B: Compressed, kernel: DoubleProduct): { rows: Iterable<Sums>; dens: bigint[] } {
  const columns = hasFewTerms(A, B) ? undefined : range(B.width).map((j) => wholeRow(B.transposed, j));
  const widths = columns && widthsFor(A, columns);
  if (widths) return { rows: byLimbs(A, B.transposed, columns, widths, kernel), dens: columns.map(({ den }) => den) };
  const dens = filled(B.width, 1n);
  B.forEach(({ den }, _, j) => (dens[j] = lcm(dens[j], den)));
  return { rows: byTerms(A, B, dens), dens };
}

export function* productRows(A: Compressed, B: Compressed, kernel = plainProduct): Generator<Row> {
  const { rows, dens } = sumsOf(A, B, kernel);
  for (const { index, nums, den } of rows) {
    tick();
    const row = { index: [] as number[], value: [] as Rational[] };
    index.forEach((j, k) => {
      if (nums[k] === 0n) return;
      row.index.push(j);
      row.value.push(ratio(nums[k], den * dens[j]));
    });
    yield row;
  }
}

type EntryTest = (isPositive: boolean, i: number, j: number) => boolean;

/** v as sums of doubles, if `DoubleSums` can take its products with these matrices. */
const inDoubles = (v: readonly bigint[], ...matrices: Compressed[]): Float64Array[] | undefined =>
  matrices.every(({ values }) => values.areDoubles && areModerate(values.near)) ? asSumsOfDoubles(v) : undefined;

/** Each list of weights has those of v, and then those of u. */
function weightedInDoubles(
  weights: readonly Float64Array[],
  A: Compressed,
  B: Compressed,
  counts: EntryTest,
): DoubleSums {
  const [row, sums] = [new DoubleSums(B.width), new DoubleSums(B.width)];
  const [left, right] = [A.values.near, B.values.near];
  const [columns, lastRow] = [new Int32Array(B.width), new Int32Array(B.width).fill(-1)];
  for (let i = 0; i < A.height; i++) {
    if (i % TICK_EVERY === 0) tick();
    let count = 0;
    for (let k = A.start[i]; k < A.start[i + 1]; k++) {
      for (let at = B.start[A.index[k]]; at < B.start[A.index[k] + 1]; at++) {
        const j = B.index[at];
        if (lastRow[j] !== i) columns[count++] = j;
        lastRow[j] = i;
        row.addProduct(j, left[k], right[at]);
      }
    }
    for (let k = 0; k < count; k++) {
      const j = columns[k];
      if (counts(row.isPositive(j), i, j)) for (const part of weights) sums.addMultiple(j, part[i], row);
      row.clear(j);
    }
  }
  for (const part of weights) B.eachPlace((k, i, j) => sums.addProduct(j, -part[A.height + i], right[k]));
  return sums;
}

/** v' times those entries of AB that pass a test, less u'B. AB is never kept. */
export function weightedProduct(v: Vector, A: Compressed, B: Compressed, counts: EntryTest, u: Vector): Rational[] {
  const weights = cleared(v.concat(u));
  const parts = inDoubles(weights.nums, A, B);
  if (parts) {
    const sums = weightedInDoubles(parts, A, B, counts);
    return range(B.width).map((j) => (weights.den === 1n ? sums.at(j) : divide(sums.at(j), ratio(weights.den))));
  }
  const { rows, dens } = sumsOf(A, B, plainProduct);
  // Sum j is tops[j] / bottoms[j], before it is divided by the denominator of column j.
  const [tops, bottoms] = [filled(B.width, 0n), filled(B.width, 1n)];
  let i = 0;
  for (const { index, nums, den } of rows) {
    tick();
    const bottom = den * v[i].den;
    index.forEach((j, k) => {
      if (!counts(nums[k] > 0n, i, j)) return;
      const common = lcm(bottoms[j], bottom);
      const [sum, term] = [
        { num: tops[j], den: bottoms[j] },
        { num: v[i].num * nums[k], den: bottom },
      ];
      tops[j] = numeratorOver(common, sum) + numeratorOver(common, term);
      bottoms[j] = common;
    });
    i++;
  }
  return timesVector(B.transposed, u).map((onU, j) => subtract(ratio(tops[j], bottoms[j] * dens[j]), onU));
}

/** It may not be in lowest terms. */
type Quotient = { readonly num: bigint; readonly den: bigint };

/** Each call leaves that entry of Ax in slot 0. Undefined unless A is large, and A and x suit `DoubleSums`. */
function rowsInDoubles(A: Compressed, x: readonly bigint[]): ((i: number) => DoubleSums) | undefined {
  const parts = isLargeInDoubles(A) ? inDoubles(x, A) : undefined;
  if (!parts) return undefined;
  const [{ start, index }, { near }, sums] = [A, A.values, new DoubleSums(1)];
  return (i) => {
    if (i % TICK_EVERY === 0) tick();
    sums.clear(0);
    for (const part of parts) {
      for (let k = start[i]; k < start[i + 1]; k++)
        if (part[index[k]] !== 0) sums.addProduct(0, near[k], part[index[k]]);
    }
    return sums;
  };
}

function rowsInLimbs(A: Compressed, x: readonly bigint[]): ((i: number) => Quotient) | undefined {
  const column = { width: x.length, start: Int32Array.of(0, x.length), index: Int32Array.from(x.keys()) };
  const columns = [asWholeRow({ nums: x, den: 1n })];
  const widths = widthsFor(A, columns);
  const rows = widths && [...byLimbs(A, column, columns, widths, plainProduct)];
  return rows && ((i) => ({ num: rows[i].nums[0], den: rows[i].den }));
}

/** Entry i of Ax for a vector of integers. */
function rowsInBigInts(A: Compressed, x: readonly bigint[]): (i: number) => Quotient {
  const inLimbs = isLargeInDoubles(A) && rowsInLimbs(A, x);
  if (inLimbs) return inLimbs;
  const { start, index } = A;
  const kept = isWorthKeeping(A) ? A.clearedRows : undefined;
  return (i) => {
    const { nums, den } = kept?.[i] ?? clearedRow(A, i);
    let num = 0n;
    for (let k = 0; k < nums.length; k++) num += nums[k] * x[index[start[i] + k]];
    tick();
    return { num, den };
  };
}

/** Av + offset. Adding here spares a long gcd wherever the sum is 0. */
export function timesVector(A: Compressed, v: Vector, offset?: Vector): Rational[] {
  const x = cleared(v);
  const quick = rowsInDoubles(A, x.nums);
  if (quick && x.den === 1n && !offset) return range(A.height).map((i) => quick(i).at(0));
  const product = quick ? (i: number) => quick(i).at(0) : rowsInBigInts(A, x.nums);
  /** Times the denominator of x. */
  const entry = (i: number): Quotient => {
    const own = product(i);
    if (!offset || isZero(offset[i])) return own;
    return { num: own.num * offset[i].den + offset[i].num * own.den * x.den, den: own.den * offset[i].den };
  };
  const inLowestTerms = ({ num, den }: Quotient): Rational => ratio(num, den * x.den);
  if (x.den < LONG) return range(A.height).map((i) => inLowestTerms(entry(i)));
  const entries = range(A.height).map(entry);
  return fractions({ nums: entries.map(({ num }) => num), den: x.den }).map((value, i) => {
    const { num, den } = ratio(value.num, entries[i].den);
    return { num, den: den * value.den };
  });
}

/** Whether Av > 0. No entry is kept. */
export function isPositiveOn(A: Compressed, v: Vector): boolean {
  const { nums } = cleared(v);
  const quick = rowsInDoubles(A, nums);
  if (quick) return range(A.height).every((i) => quick(i).isPositive(0));
  const product = rowsInBigInts(A, nums);
  return range(A.height).every((i) => product(i).num > 0n);
}
