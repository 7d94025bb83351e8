// Cholesky's factorisation of S = M + M' in doubles, with every rounding bounded. If it runs to its end on S less a
// share of its diagonal that outweighs all rounding, S is positive definite (Rump, BIT 46, 2006, 433–452).
import type { Matrix } from "../exact/matrix.js";
import { add, fromDouble, isPositive } from "../exact/rational.js";
import { range, type Vector } from "../exact/vector.js";
import { log2, timesPowerOfTwo, toDouble } from "../linear/doubles.js";
import { floatTransposed } from "../linear/float/float-matrix.js";
import type { Meter } from "../linear/work.js";
import { scaledByPowers } from "../lp/scaling.js";

/** With the diagonal of S between 1 and 4, two entries of M that are larger than this in all may cancel, so they add exactly. */
const LARGEST_TERMS = 8;

/**
 * Entry (i, j) of LL' misses that of S by less than (n + 64)·ε·√(S_ii·S_jj): n roundings of ε/2 in the factorisation, and a
 * few in each of two terms on their way into doubles. So this share of the diagonal outweighs a whole row of misses.
 */
const roundingShare = (n: number): number => n * (n + 64) * Number.EPSILON;

/** A row of L, which is zero before `first`. */
interface CholeskyRow {
  readonly first: number;
  readonly values: Float64Array;
}

function productBefore(end: number, a: CholeskyRow, b: CholeskyRow): number {
  const [left, right] = [a.values, b.values];
  let sum = 0;
  for (let k = Math.max(a.first, b.first); k < end; k++) sum += left[k] * right[k];
  return sum;
}

/** Row i of the scaled S, as far as the diagonal. */
function rowsOfS(M: Matrix, exponent: Int32Array): (i: number) => CholeskyRow {
  const A = scaledByPowers(M, exponent, exponent);
  const both = [A, floatTransposed(A)];
  return (i) => {
    const [values, sizes] = [new Float64Array(i + 1), new Float64Array(i + 1)];
    for (const { start, index, value } of both) {
      for (let k = start[i]; k < start[i + 1] && index[k] <= i; k++) {
        values[index[k]] += value[k];
        sizes[index[k]] += Math.abs(value[k]);
      }
    }
    for (let j = 0; j < i; j++)
      if (!(sizes[j] <= LARGEST_TERMS)) values[j] = toDouble(add(M.at(i, j), M.at(j, i)), exponent[i] + exponent[j]);
    return { first: values.findIndex((value, j) => value !== 0 || j === i), values };
  };
}

/** The x that is 1 at `last` and makes x'Sx least, among those that otherwise use only the finished rows. */
function lowestDirection(
  L: readonly CholeskyRow[],
  { values }: CholeskyRow,
  last: number,
  known: number,
): Float64Array {
  const x = values.map((value, k) => (k < known ? -value : Number(k === last)));
  for (let j = known - 1; j >= 0; j--) {
    x[j] /= L[j].values[j];
    for (let k = L[j].first; k < j; k++) x[k] -= x[j] * L[j].values[k];
  }
  return x;
}

/** Either S is positive definite, or here is where the factorisation broke down: an x that may have x'Sx < 0. */
export function cholesky(M: Matrix, meter: Meter): "definite" | Vector {
  const n = M.height;
  const exponent = Int32Array.from(range(n), (i) =>
    isPositive(M.at(i, i)) ? Math.floor((1 - log2(M.at(i, i))) / 2) : 0,
  );
  const rowOfS = rowsOfS(M, exponent);
  const L: CholeskyRow[] = [];
  for (const i of range(n)) {
    const row = rowOfS(i);
    const { first, values } = row;
    meter(((i - first) * (i - first)) / 2 + 4 * i);
    let [known, rest] = [first, values[i] * (1 - roundingShare(n))];
    for (; known < i && rest > 0; known++) {
      values[known] = (values[known] - productBefore(known, row, L[known])) / L[known].values[known];
      rest -= values[known] * values[known];
    }
    if (!(rest > 0)) {
      const x = lowestDirection(L, row, i, known);
      return range(n).map((j) => timesPowerOfTwo(fromDouble(Number.isFinite(x[j]) ? x[j] : 0), exponent[j]));
    }
    values[i] = Math.sqrt(rest);
    L.push(row);
  }
  return "definite";
}
