// Cholesky's factorisation of S = M + M', in whole numbers that doubles multiply without rounding. Every residual of
// S = LL' + E is then known exactly, and S is positive definite where E has a dominant diagonal.
import type { Matrix } from "../exact/matrix.js";
import { range, type Vector } from "../exact/vector.js";
import { fromDouble, isPositive } from "../exact/rational.js";
import { log2, timesPowerOfTwo } from "../linear/doubles.js";
import { fixedPoint } from "../linear/precision.js";
import { bigintWork, type Meter } from "../linear/work.js";

/**
 * S is scaled to a diagonal under 2^90, and an entry of L is high · 2^20 + low. A row of L is shorter than 2^45, so by
 * Cauchy and Schwarz every sum of products below stays under 2^53, up to 4,096 rows.
 */
const BITS = { S: 90, low: 20 };
/** A remainder is under an entry of L's diagonal, and the entries of S were rounded by less than 2. */
const LARGEST_RESIDUAL = 2n ** 45n + 2n;

/** A row of L, which is zero before `first`. */
interface Row {
  readonly first: number;
  readonly high: Float64Array;
  readonly low: Float64Array;
}

const entryOf = ({ high, low }: Row, k: number): number => high[k] * 2 ** BITS.low + low[k];

function setEntry({ high, low }: Row, k: number, value: number): void {
  high[k] = Math.round(value / 2 ** BITS.low);
  low[k] = value - high[k] * 2 ** BITS.low;
}

function productBefore(end: number, a: Row, b: Row): bigint {
  const [aHigh, aLow, bHigh, bLow] = [a.high, a.low, b.high, b.low];
  let highs = 0;
  let mixed = 0;
  let lows = 0;
  for (let k = Math.max(a.first, b.first); k < end; k++) {
    highs += aHigh[k] * bHigh[k];
    mixed += aHigh[k] * bLow[k] + aLow[k] * bHigh[k];
    lows += aLow[k] * bLow[k];
  }
  return (((BigInt(highs) << BigInt(BITS.low)) + BigInt(mixed)) << BigInt(BITS.low)) + BigInt(lows);
}

/** Row i of the scaled S, as far as the diagonal. */
function rowOfS(M: Matrix, exponent: readonly number[], i: number): bigint[] {
  const row = new Array<bigint>(i + 1).fill(0n);
  for (const { start, index, values } of [M, M.transposed]) {
    for (let k = start[i]; k < start[i + 1] && index[k] <= i; k++)
      row[index[k]] += fixedPoint(values.at(k), exponent[i] + exponent[index[k]]);
  }
  return row;
}

/** The x that is 1 at `last` and makes x'Sx least, among those that otherwise use only the finished rows. */
function lowestDirection(L: readonly Row[], row: Row, last: number, known: number): Float64Array {
  const x = Float64Array.from(range(last + 1), (k) => (k < known ? -entryOf(row, k) : Number(k === last)));
  for (let j = known - 1; j >= 0; j--) {
    x[j] /= entryOf(L[j], j);
    for (let k = L[j].first; k < j; k++) x[k] -= x[j] * entryOf(L[j], k);
  }
  return x;
}

/** Either S is positive definite, or here is where the factorisation broke down: an x that may have x'Sx < 0. */
export function cholesky(M: Matrix, meter: Meter): "definite" | Vector {
  const n = M.height;
  const exponent = range(n).map((i) => (isPositive(M.at(i, i)) ? Math.floor((BITS.S - 2 - log2(M.at(i, i))) / 2) : 0));
  const L: Row[] = [];
  for (const i of range(n)) {
    const S = rowOfS(M, exponent, i);
    const first = S.findIndex((value, j) => value !== 0n || j === i);
    const row = { first, high: new Float64Array(i + 1), low: new Float64Array(i + 1) };
    meter((i - first) * (i - first + 4 * bigintWork(BITS.S)));
    let known = first;
    for (let room = Number(S[i]); known < i && room > 0; known++) {
      const entry = Number((S[known] - productBefore(known, row, L[known])) / BigInt(entryOf(L[known], known)));
      setEntry(row, known, Math.max(-(2 ** 60), Math.min(entry, 2 ** 60)));
      room -= entry ** 2;
    }
    const rest = S[i] - productBefore(i, row, row) - BigInt(n) * LARGEST_RESIDUAL;
    const pivot = Math.floor(Math.sqrt(Number(rest))) - 1;
    if (known < i || !(pivot > 0) || BigInt(pivot) ** 2n >= rest) {
      const x = lowestDirection(L, row, i, known);
      return range(n).map((j) => timesPowerOfTwo(fromDouble(Number.isFinite(x[j]) ? x[j] : 0), exponent[j]));
    }
    setEntry(row, i, pivot);
    L.push(row);
  }
  return "definite";
}
