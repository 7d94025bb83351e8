// Dixon's p-adic lifting: one factorisation modulo a small prime, then one digit of x a step. The work follows
// the length of the answer, and the answer is checked against Ax = b before it is returned.
import type { IntegerRow } from "../../exact/compressed.js";
import { type Cleared, filled, range } from "../../exact/vector.js";
import { rowProducts, type RowProducts } from "../float/row-products.js";
import { addRow, rowTimes } from "../rounded-lu.js";
import { bigintWork, type Meter } from "../work.js";
import { type Dependence, factorModulo, type ModularSolver, primes } from "./modular-lu.js";
import { reconstruct } from "./reconstruction.js";

export interface LiftingLimits {
  /** Give up only on a matrix that is proved singular. Otherwise being singular modulo two primes is enough. */
  readonly isCertain?: boolean;
  readonly factorEntries?: number;
  /** Give up on an answer whose numerators and denominator are longer than this. */
  readonly bits?: number;
}

/** After a reconstruction that fails, this many times the digits are lifted before the next. */
const MORE_DIGITS = 1.2;

/** Undefined only where the limit on bits is reached. */
export type IntegerSolver = (b: readonly bigint[]) => Cleared | undefined;

/** Integers in base `prime`, with digits within half the base of 0: entry l holds digit l of each. */
function inDigits(nums: readonly bigint[], prime: number): Float64Array[] {
  const square = BigInt(prime * prime);
  const digits: Float64Array[] = [];
  const rest = [...nums];
  const carry = new Float64Array(nums.length);
  while (rest.some((num, k) => num !== 0n || carry[k] !== 0)) {
    rest.forEach((num, k) => {
      if (num === 0n) return;
      rest[k] = num / square;
      carry[k] += Number(num - rest[k] * square);
    });
    for (let half = 0; half < 2; half++) {
      const whole = carry.slice();
      for (let k = 0; k < carry.length; k++) carry[k] = Math.round(whole[k] / prime);
      digits.push(whole.map((value, k) => value - carry[k] * prime));
    }
  }
  return digits.at(-1)?.every((digit) => digit === 0) ? digits.slice(0, -1) : digits;
}

/**
 * residual ← (residual + added − row · x) / prime, which leaves no remainder. The row and its entry of the residual
 * b − Ax are both in digits, so that a step of lifting needs no BigInt. The row's digits begin at `first` among `products`.
 */
function advance(residual: Float64Array, added: number, products: RowProducts, first: number, prime: number): void {
  let carry = added;
  for (let l = 0; l < residual.length; l++) {
    const sum = residual[l] + carry - products.times(first + l);
    carry = Math.round(sum / prime);
    if (l > 0) residual[l - 1] = sum - carry * prime;
  }
  residual[residual.length - 1] = carry;
}

/** Σ digits[k] · base^k, by halves; `squares` holds base, base², base⁴, … */
function evaluate(digits: bigint[], squares: readonly bigint[]): bigint {
  let level = digits;
  for (let depth = 0; level.length > 1; depth++) {
    const pairs = level;
    level = range(Math.ceil(pairs.length / 2)).map((k) => pairs[2 * k] + (pairs[2 * k + 1] ?? 0n) * squares[depth]);
  }
  return level[0];
}

function solverFromFactors(
  A: readonly IntegerRow[],
  solve: ModularSolver,
  prime: number,
  meter: Meter,
  bits: number,
): IntegerSolver {
  const split = A.map(({ index, nums }) => {
    const digits = inDigits(nums, prime);
    meter(digits.length * nums.length * bigintWork(20 * digits.length, 64));
    const columns = Int32Array.from(index);
    return digits.map((value) => ({ index: columns, value }));
  });
  const lengths = split.map((digits) => digits.length);
  const products = rowProducts(split.flat(), A.length);
  const stepWork = lengths.reduce((sum, length) => sum + 10 * (length + 1), products.work);
  const solves = (x: Cleared, b: readonly bigint[]): boolean =>
    A.every((row, i) => {
      meter();
      return rowTimes(row, x.nums) === b[i] * x.den;
    });
  return (b) => {
    const residuals = lengths.map((length) => new Float64Array(length));
    const right = inDigits(b, prime);
    const [low, none] = [new Float64Array(b.length), new Float64Array(b.length)];
    const digits: Float64Array[] = [];
    const squares = [BigInt(prime * prime)];
    for (let pairs = 2; ; pairs = Math.ceil(pairs * MORE_DIGITS)) {
      while (digits.length < 2 * pairs) {
        meter(stepWork);
        const added = right[digits.length] ?? none;
        for (let i = 0; i < low.length; i++) low[i] = residuals[i][0] + added[i];
        const digit = solve(low);
        digits.push(digit);
        products.x.set(digit);
        for (let i = 0, first = 0; i < low.length; first += lengths[i++])
          advance(residuals[i], added[i], products, first, prime);
      }
      while (2 ** squares.length < pairs) squares.push(squares[squares.length - 1] ** 2n);
      const at = (i: number, length: number): bigint =>
        evaluate(
          range(length).map((k) => BigInt(digits[2 * k][i] + prime * digits[2 * k + 1][i])),
          squares,
        );
      const x = reconstruct({ count: b.length, base: squares[0], length: pairs, at }, meter);
      if (x && solves(x, b)) return x;
      if (pairs * Math.log2(prime) > bits) return undefined;
    }
  };
}

export function columnsOfRows(rows: readonly IntegerRow[], width = rows.length): IntegerRow[] {
  const columns = range(width).map(() => ({ index: [] as number[], nums: [] as bigint[] }));
  rows.forEach(({ index, nums }, i) =>
    index.forEach((j, k) => {
      columns[j].index.push(i);
      columns[j].nums.push(nums[k]);
    }),
  );
  return columns;
}

/** Whether the row is a combination of those before it in the rationals too. */
function isTrue({ row, columns }: Dependence, A: readonly IntegerRow[], meter: Meter): boolean {
  const [before, own] = [columnsOfRows(A.slice(0, row), A.length), filled(A.length, 0n)];
  addRow(own, 1n, A[row]);
  const regular = columns.map((j) => before[j]);
  const y = liftingSolver(regular, meter, { isCertain: true })?.(columns.map((j) => own[j]));
  return y !== undefined && before.every((column, j) => rowTimes(column, y.nums) === own[j] * y.den);
}

/** A solver for the square system A, or undefined if A looks singular or is past the limits. */
export function liftingSolver(
  A: readonly IntegerRow[],
  meter: Meter,
  limits: LiftingLimits = {},
): IntegerSolver | undefined {
  let attempts = limits.isCertain ? Infinity : 2;
  // A row of digits times a vector of digits must stay below 2⁵³.
  for (const prime of primes(2 ** 26 / Math.sqrt(A.length))) {
    if (attempts-- === 0) break;
    const solve = factorModulo(A, prime, meter, limits.factorEntries);
    if (!solve) break;
    if (typeof solve !== "function") {
      if (limits.isCertain && isTrue(solve, A, meter)) break;
      continue;
    }
    let lift: IntegerSolver | undefined;
    return (b) =>
      b.every((entry) => entry === 0n)
        ? { nums: filled(b.length, 0n), den: 1n }
        : (lift ??= solverFromFactors(A, solve, prime, meter, limits.bits ?? Infinity))(b);
  }
  return undefined;
}
