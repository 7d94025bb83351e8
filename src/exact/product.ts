// The exact product of two matrices, one row at a time. With the rows of A and the columns of B cleared of denominators,
// all sums are of integers. They are taken as BigInts, term by term, or in limbs so short that doubles never round.
import { denseZeros, plainProduct, type Dense, type DoubleProduct } from "./double-product.js";
import { bitLength } from "./integer.js";
import { tick } from "./interrupt.js";
import type { IntegerRow, Matrix, Row } from "./matrix.js";
import { scaleOf } from "./numerals.js";
import { decimalRatio, ratio, type Rational } from "./rational.js";
import { filled, range } from "./vector.js";
import { asWholeRow, clearedRow, cut, limbCount, wholeRow, type WholeRow } from "./whole-rows.js";

/** What one operation on short BigInts costs, beside one on doubles. */
const BIGINT_COST = 100;
/** Rows of limbs that go through the kernel together. */
const BATCH = 96;
/** The most doubles that the limbs of B may take. */
const MOST_LIMBS = 40_000_000;

/** A row of the product of the integers, and the denominator of that row of A. */
type Sums = IntegerRow & { readonly den: bigint };

function* byTerms(A: Matrix, B: Matrix): Generator<Sums> {
  const right = range(B.height).map((k) => ({ index: B.columnsIn(k), nums: [] as bigint[] }));
  const { start, clearedRows } = B.transposed;
  B.transposed.eachPlace((at, j, k) => right[k].nums.push(clearedRows[j].nums[at - start[j]]));
  const sums = filled<bigint | undefined>(B.width, undefined);
  for (let i = 0; i < A.height; i++) {
    const { nums, den } = clearedRow(A, i);
    const index: number[] = [];
    A.columnsIn(i).forEach((k, at) => {
      right[k].index.forEach((j, t) => {
        if (sums[j] === undefined) index.push(j);
        sums[j] = (sums[j] ?? 0n) + nums[at] * right[k].nums[t];
      });
    });
    yield { index: index.sort((a, b) => a - b), nums: index.map((j) => sums[j] ?? 0n), den };
    for (const j of index) sums[j] = undefined;
  }
}

type Pattern = Pick<Matrix, "width" | "start" | "index">;

/** The bits of a limb of A and of a limb of B. */
interface Widths {
  readonly left: number;
  readonly right: number;
}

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
  A: Matrix,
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

/** Rows of A that are looked at to judge its lengths. They choose the method, and never the result. */
const SAMPLE = 16;

/** Each length that occurs, with the share of the lines that have it. */
function sharesOfBits(lines: readonly WholeRow[]): [bits: number, share: number][] {
  const counts = new Map<number, number>();
  for (const { bits } of lines) counts.set(bits, (counts.get(bits) ?? 0) + 1);
  return [...counts].map(([bits, count]) => [bits, count / lines.length]);
}

/** The limbs that need the fewest products, if that is cheaper than going term by term. */
function widthsFor(A: Matrix, columns: readonly WholeRow[]): Widths | undefined {
  const rows = range(SAMPLE).map((k) => wholeRow(A, Math.floor((k * A.height) / SAMPLE)));
  // The limbs of a column add up, in size, to less than the column does, and to less than A.width · 2^right. Times a
  // limb of A, that must stay below 2⁵³.
  const [countBits, sumBits] = [
    bitLength(BigInt(A.width)),
    columns.reduce((most, each) => Math.max(most, each.sumBits), 1),
  ];
  const leftFor = (right: number): number => 53 - Math.min(sumBits, countBits + right);
  const [rowBits, columnBits] = [rows, columns].map(sharesOfBits);
  const mean = (shares: readonly (readonly number[])[], width: number): number =>
    shares.reduce((sum, [bits, share]) => sum + share * limbCount(bits, width), 0);
  const pairs = (right: number): number => mean(rowBits, leftFor(right)) * mean(columnBits, right);
  const right = range(52 - countBits).reduce((best, k) => (pairs(k + 1) < pairs(best) ? k + 1 : best), 1);
  const terms = (A.nonZeros * columns.reduce((sum, { nums }) => sum + nums.length, 0)) / A.width;
  const termCost = terms * (BIGINT_COST + mean(rowBits, 64) * mean(columnBits, 64));
  const limbCost = A.height * columns.length * pairs(right) * (A.width + BIGINT_COST);
  const fits = mean(columnBits, right) * columns.length * A.width <= MOST_LIMBS;
  return fits && limbCost < termCost ? { left: leftFor(right), right } : undefined;
}

/** Below this many terms there is nothing to choose. */
const FEW_TERMS = 10_000;

export function* productRows(A: Matrix, B: Matrix, kernel = plainProduct): Generator<Row> {
  const columns = range(B.width).map((j) => wholeRow(B.transposed, j));
  const widths = A.nonZeros * B.width < FEW_TERMS ? undefined : widthsFor(A, columns);
  const dens = columns.map(({ den }) => den);
  const areDecimal = dens.map((den) => scaleOf(den) !== undefined);
  for (const { index, nums, den } of widths ? byLimbs(A, B.transposed, columns, widths, kernel) : byTerms(A, B)) {
    tick();
    const isDecimal = scaleOf(den) !== undefined;
    const row = { index: [] as number[], value: [] as Rational[] };
    index.forEach((j, k) => {
      if (nums[k] === 0n) return;
      row.index.push(j);
      row.value.push(
        (isDecimal && areDecimal[j] ? decimalRatio : ratio)(nums[k], dens[j] === 1n ? den : den * dens[j]),
      );
    });
    yield row;
  }
}

/** From this many entries or rows, a matrix is not kept as BigInts for the sake of a product with a vector. */
const MANY_ROWS = 10_000;
const MANY_ENTRIES = 500_000;

/** Ax for a vector of integers, as quotients that may not be in lowest terms. */
export function timesIntegers(A: Matrix, x: readonly bigint[]): { num: bigint; den: bigint }[] {
  if (A.nonZeros >= MANY_ENTRIES && A.values.areDoubles) {
    const column = { width: x.length, start: Int32Array.of(0, x.length), index: Int32Array.from(x.keys()) };
    const columns = [asWholeRow({ nums: x, den: 1n })];
    const widths = widthsFor(A, columns);
    if (widths)
      return Array.from(byLimbs(A, column, columns, widths, plainProduct), ({ nums, den }) => ({ num: nums[0], den }));
  }
  const { start, index } = A;
  const kept = A.height < MANY_ROWS ? A.clearedRows : undefined;
  return range(A.height).map((i) => {
    const { nums, den } = kept?.[i] ?? clearedRow(A, i);
    let num = 0n;
    for (let k = 0; k < nums.length; k++) if (x[index[start[i] + k]] !== 0n) num += nums[k] * x[index[start[i] + k]];
    if (nums.length > 0) tick();
    return { num, den };
  });
}
