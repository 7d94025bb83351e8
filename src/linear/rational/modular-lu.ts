import type { IntegerRow } from "../../exact/compressed.js";
import { range } from "../../exact/vector.js";
import { type FloatRow, rowProducts, type RowProducts } from "../float/row-products.js";
import type { Meter } from "../work.js";

/** Products of two residues are below 2⁴⁰, so this many add up exactly in a double. */
const LAZY_SUMS = 2048;

/** Primes below 2²⁰ and `limit`, largest first. */
export function* primes(limit: number): Generator<number> {
  for (let candidate = (Math.min(2 ** 20, limit) - 2) | 1; candidate > 2; candidate -= 2) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 2;
    if (divisor * divisor > candidate) yield candidate;
  }
}

const reduce = (value: number, prime: number): number => value - Math.round(value / prime) * prime;

function inverse(value: number, prime: number): number {
  let [a, b, x, y] = [value, prime, 1, 0];
  while (b !== 0) {
    const quotient = Math.trunc(a / b);
    [a, b, x, y] = [b, a - quotient * b, y, x - quotient * y];
  }
  return reduce(x * a, prime);
}

/** Solves Ax ≡ b modulo the prime; the residues of x lie within half the prime of zero. */
export type ModularSolver = (b: Float64Array) => Float64Array;

/** Modulo the prime, the rows before `row` are regular on `columns`, and `row` is a combination of them. */
export interface Dependence {
  readonly row: number;
  readonly columns: readonly number[];
}

/** One step for each row that was reached. A row that depends on those before it has the pivot column n. */
interface Elimination {
  readonly lower: FloatRow[];
  readonly upper: FloatRow[];
  readonly pivotColumn: Int32Array;
  readonly pivotInverse: Float64Array;
}

/** Row by row, and sparse. n · prime² must be below 2⁵², so that doubles add a row's products exactly. */
function eliminateModulo(
  A: readonly IntegerRow[],
  prime: number,
  meter: Meter,
  mostEntries: number,
  atDependence: "stop" | "go on",
): Elimination | undefined {
  const n = A.length;
  const [lower, upper]: FloatRow[][] = [[], []];
  const [pivotColumn, stepOf] = [new Int32Array(n), new Int32Array(n + 1).fill(n)];
  const [pivotInverse, work, seen] = [new Float64Array(n), new Float64Array(n + 1), new Int32Array(n).fill(-1)];
  const modulus = BigInt(prime);
  let stored = 0;
  for (let i = 0; i < n; i++) {
    const touched = [...A[i].index];
    let first = n;
    touched.forEach((j, k) => {
      work[j] = Number(A[i].nums[k] % modulus);
      seen[j] = i;
      first = Math.min(first, stepOf[j]);
    });
    const [steps, factors]: number[][] = [[], []];
    for (let step = first; step < i; step++) {
      const factor = reduce(work[pivotColumn[step]], prime);
      work[pivotColumn[step]] = 0;
      if (factor === 0) continue;
      steps.push(step);
      factors.push(factor);
      const { index, value } = upper[step];
      for (let k = 0; k < index.length; k++) {
        const j = index[k];
        if (seen[j] !== i) {
          seen[j] = i;
          touched.push(j);
        }
        work[j] -= factor * value[k];
      }
      if (steps.length % LAZY_SUMS === 0) for (const j of touched) work[j] = reduce(work[j], prime);
    }
    for (const j of touched) work[j] = reduce(work[j], prime);
    const left = touched.filter((j) => work[j] !== 0).sort((a, b) => a - b);
    stored += left.length + steps.length;
    meter(i - Math.min(i, first) + 2 * steps.length * left.length + 100 * touched.length);
    if (stored > mostEntries) return undefined;
    const [pivot = n] = left;
    pivotColumn[i] = pivot;
    if (pivot === n && atDependence === "stop") break;
    const rest = Int32Array.from(left.slice(1));
    stepOf[pivot] = i;
    pivotInverse[i] = inverse(work[pivot], prime);
    lower.push({ index: Int32Array.from(steps), value: Float64Array.from(factors) });
    upper.push({ index: rest, value: Float64Array.from(rest, (j) => reduce(work[j] * pivotInverse[i], prime)) });
    for (const j of left) work[j] = 0;
  }
  return { lower, upper, pivotColumn, pivotInverse };
}

/** As many rows and columns of a square A as are regular together. Modulo the prime, no more are. */
export function regularPart(A: readonly IntegerRow[], meter: Meter): { rows: number[]; columns: number[] } {
  const [prime] = primes(2 ** 26 / Math.sqrt(A.length));
  const pivots = [...(eliminateModulo(A, prime, meter, Infinity, "go on")?.pivotColumn ?? [])];
  const rows = range(A.length).filter((i) => pivots[i] < A.length);
  return { rows, columns: rows.map((i) => pivots[i]).sort((a, b) => a - b) };
}

/** LU modulo a prime. Undefined if the factors would have more than `mostEntries` entries. */
export function factorModulo(
  A: readonly IntegerRow[],
  prime: number,
  meter: Meter,
  mostEntries = Infinity,
): ModularSolver | Dependence | undefined {
  const n = A.length;
  const steps = eliminateModulo(A, prime, meter, mostEntries, "stop");
  if (!steps) return undefined;
  const { lower, upper, pivotColumn, pivotInverse } = steps;
  if (lower.length < n) return { row: lower.length, columns: [...pivotColumn.subarray(0, lower.length)] };
  let factors: RowProducts[] | undefined;
  return (b) => {
    const [L, U] = (factors ??= [rowProducts(lower, n), rowProducts(upper, n)]);
    meter(L.work + U.work);
    for (let i = 0; i < n; i++) L.x[i] = reduce(reduce(b[i] - L.times(i), prime) * pivotInverse[i], prime);
    for (let i = n - 1; i >= 0; i--) U.x[pivotColumn[i]] = reduce(L.x[i] - U.times(i), prime);
    return U.x.slice();
  };
}
