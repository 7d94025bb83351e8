// Sparse LU in fixed point: a BigInt x stands for x / 2^bits.
import type { IntegerRow } from "../exact/compressed.js";
import { longest, magnitude } from "../exact/integer.js";
import { filled, range } from "../exact/vector.js";
import { signalBits } from "./precision.js";
import { bigintWork, type Meter } from "./work.js";

export interface RoundedSolver {
  solve(b: readonly bigint[]): bigint[];
  solveTransposed(b: readonly bigint[]): bigint[];
  /** The work that the factors took. */
  readonly work: number;
}

/** The first entry within this factor of a row's largest is the pivot, which keeps a band a band. */
const PIVOT_FACTOR = 4n;

/** Σ row · x, with twice the bits after the point. */
export function rowTimes({ index, nums }: IntegerRow, x: readonly bigint[]): bigint {
  let sum = 0n;
  for (let k = 0; k < index.length; k++) if (x[index[k]] !== 0n) sum += nums[k] * x[index[k]];
  return sum;
}

/** sums += factor · row */
export function addRow(sums: bigint[], factor: bigint, { index, nums }: IntegerRow): void {
  if (factor !== 0n) for (let k = 0; k < index.length; k++) sums[index[k]] += factor * nums[k];
}

/** For a square A with entries up to about 1. Undefined if it is singular as far as this precision can tell. */
export function factorRounded(A: readonly IntegerRow[], bits: number, meter: Meter): RoundedSolver | undefined {
  const n = A.length;
  const point = BigInt(bits);
  const noise = 1n << BigInt(bits - signalBits(bits));
  const [lower, upper]: IntegerRow[][] = [[], []];
  const pivots: { column: number; value: bigint }[] = [];
  const sums = filled(n, 0n);
  let [work, entries] = [0, 0];
  for (const row of A) {
    addRow(sums, 1n << point, row);
    const eliminated = { index: [] as number[], nums: [] as bigint[] };
    let products = 0;
    pivots.forEach(({ column }, step) => {
      if (sums[column] === 0n) return;
      const factor = sums[column] >> point;
      sums[column] = 0n;
      eliminated.index.push(step);
      eliminated.nums.push(factor);
      addRow(sums, -factor, upper[step]);
      products += upper[step].index.length;
    });
    const left = range(n).filter((j) => sums[j] !== 0n);
    const top = longest(left.map((j) => sums[j]));
    const column = left.find((j) => PIVOT_FACTOR * magnitude(sums[j]) >= top);
    if (column === undefined || top >> point < noise) return undefined;
    const value = sums[column] >> point;
    const index = left.filter((j) => j !== column);
    pivots.push({ column, value });
    lower.push(eliminated);
    upper.push({ index, nums: index.map((j) => sums[j] / value) });
    for (const j of left) sums[j] = 0n;
    entries += eliminated.index.length + left.length;
    const spent = (products + left.length) * bigintWork(bits) + 10 * n;
    work += spent;
    meter(spent);
  }
  return {
    work,
    solve(b) {
      meter(entries * bigintWork(bits));
      const [y, x] = [filled(n, 0n), filled(n, 0n)];
      for (let i = 0; i < n; i++) y[i] = ((b[i] << point) - rowTimes(lower[i], y)) / pivots[i].value;
      for (let i = n - 1; i >= 0; i--) x[pivots[i].column] = y[i] - (rowTimes(upper[i], x) >> point);
      return x;
    },
    solveTransposed(b) {
      meter(entries * bigintWork(bits));
      const rest = b.map((entry) => entry << point);
      const y = pivots.map(({ column }, i) => {
        addRow(rest, -(rest[column] >> point), upper[i]);
        return rest[column];
      });
      for (let i = n - 1; i >= 0; i--) {
        y[i] /= pivots[i].value;
        addRow(y, -y[i], lower[i]);
      }
      return y;
    },
  };
}
