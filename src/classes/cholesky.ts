// Cholesky's factorisation of S = M + M' in doubles, with every rounding bounded. If it runs to its end on S less a
// share of its diagonal that outweighs all rounding, S is positive definite (Rump, BIT 46, 2006, 433–452).
import type { Matrix } from "../exact/matrix.js";
import { add, fromDouble, isPositive } from "../exact/rational.js";
import { range, type Vector } from "../exact/vector.js";
import { log2, timesPowerOfTwo, toDouble } from "../linear/doubles.js";
import { type Arena, inFours, scratchArena } from "../linear/float/arena.js";
import type { FloatMatrix } from "../linear/float/float-matrix.js";
import type { Meter } from "../linear/work.js";
import { scaledByPowers } from "../lp/scaling.js";

/** With the diagonal of S between 1 and 4, an entry of M that is larger than this may cancel, so it is added exactly. */
const LARGEST_TERM = 4;

/**
 * Entry (i, j) of LL' misses that of S by less than (n + 64)·ε·√(S_ii·S_jj): n roundings of ε/2 in the factorisation, and a
 * few in each of two terms on their way into doubles. So this share of the diagonal outweighs a whole row of misses.
 */
const roundingShare = (n: number): number => n * (n + 64) * Number.EPSILON;

/** Row i of S, and then of L, as far as the diagonal. It is zero before `first[i]`. */
interface Triangle {
  readonly arena: Arena;
  readonly first: Int32Array;
  /** That of L is kept apart, so that a product may run past the end of a finished row. */
  readonly diagonal: Float64Array;
}

/** Three zeros follow each row. */
const startOf = (i: number): number => (i * (i + 7)) / 2;

/** A + A' in doubles, with NaN where a term is too large. */
function triangleOf({ height: n, start, index, value }: FloatMatrix): Triangle {
  const arena = scratchArena(startOf(n));
  const cells = arena.cells.fill(0, 0, startOf(n));
  for (let i = 0; i < n; i++) {
    for (let k = start[i]; k < start[i + 1]; k++) {
      const j = index[k];
      const term = i === j ? 2 * value[k] : Math.abs(value[k]) <= LARGEST_TERM ? value[k] : NaN;
      cells[startOf(Math.max(i, j)) + Math.min(i, j)] += term;
    }
  }
  return { arena, first: new Int32Array(n), diagonal: new Float64Array(n) };
}

/** Turns row i of S into that of L while its diagonal entry has anything left, and returns the column that it reached. */
function substitute({ arena: { cells, dot }, first, diagonal }: Triangle, i: number): number {
  const row = startOf(i);
  let known = first[i];
  for (; known < i && cells[row + i] > 0; known++) {
    const from = Math.max(first[i], first[known]);
    const sum = dot(row + from, startOf(known) + from, inFours(known - from));
    const entry = (cells[row + known] = (cells[row + known] - sum) / diagonal[known]);
    cells[row + i] -= entry * entry;
  }
  return known;
}

/** The x that is 1 at `last` and makes x'Sx least, among those that otherwise use only the first `known` rows. */
function lowestDirection({ arena: { cells }, first, diagonal }: Triangle, last: number, known: number): Float64Array {
  const x = diagonal.map((_, k) => (k < known ? -cells[startOf(last) + k] : Number(k === last)));
  for (let j = known - 1; j >= 0; j--) {
    x[j] /= diagonal[j];
    for (let k = first[j]; k < j; k++) x[k] -= x[j] * cells[startOf(j) + k];
  }
  return x;
}

/** Either S is positive definite, or here is where the factorisation broke down: an x that may have x'Sx < 0. */
export function cholesky(M: Matrix, meter: Meter): "definite" | Vector {
  const n = M.height;
  const exponent = Int32Array.from(range(n), (i) =>
    isPositive(M.at(i, i)) ? Math.floor((1 - log2(M.at(i, i))) / 2) : 0,
  );
  const triangle = triangleOf(scaledByPowers(M, exponent, exponent));
  const { arena, first, diagonal } = triangle;
  for (let i = 0; i < n; i++) {
    const row = arena.cells.subarray(startOf(i), startOf(i + 1));
    for (let j = 0; j < i; j++)
      if (Number.isNaN(row[j])) row[j] = toDouble(add(M.at(i, j), M.at(j, i)), exponent[i] + exponent[j]);
    first[i] = row.findIndex((value, j) => value !== 0 || j === i);
    meter(((i - first[i]) * (i - first[i])) / 2 + 4 * i);
    row[i] *= 1 - roundingShare(n);
    const known = substitute(triangle, i);
    if (!(row[i] > 0)) {
      const x = lowestDirection(triangle, i, known);
      return range(n).map((j) => timesPowerOfTwo(fromDouble(Number.isFinite(x[j]) ? x[j] : 0), exponent[j]));
    }
    [diagonal[i], row[i]] = [Math.sqrt(row[i]), 0];
  }
  return "definite";
}
