// A problem with equations and one-sided bounds, as a standard one in the unknowns that have a bound.
import { type Entry, Matrix, submatrix } from "../exact/matrix.js";
import { equal, MINUS_ONE, negate, ONE } from "../exact/rational.js";
import { range, type Vector } from "../exact/vector.js";
import { scaled } from "../linear/rational/algebra.js";
import { linearSolver } from "../linear/rational/linear-system.js";
import type { Meter } from "../linear/work.js";
import type { Bounds } from "../proof/documents.js";

export type IndexKinds = Record<"free" | "boxed" | "turned" | "kept", number[]>;

/** `kept` have one bound, and `turned` are those of them whose bound is an upper one. A fixed index is in no list. */
export function kindsOf({ lower, upper }: Bounds): IndexKinds {
  const all = range(lower.length);
  const isFixed = (i: number): boolean => Boolean(lower[i] && upper[i] && equal(lower[i], upper[i]));
  return {
    free: all.filter((i) => !lower[i] && !upper[i]),
    boxed: all.filter((i) => lower[i] && upper[i] && !isFixed(i)),
    turned: all.filter((i) => !lower[i] && upper[i]),
    kept: all.filter((i) => !lower[i] !== !upper[i]),
  };
}

/** Column k of T moves the k-th kept unknown off its bound by 1, and the free ones so that their equations still hold. */
export interface Reduction {
  readonly T: Matrix;
  /** T'MT, which is the Schur complement of the equations, with the signs of the turned indices reversed. */
  readonly M: Matrix;
}

/** Undefined exactly when the block of the equations is singular. */
export function reduction(M: Matrix, { free, turned, kept }: IndexKinds, meter: Meter): Reduction | undefined {
  const solve = free.length > 0 ? linearSolver(submatrix(M, free, free), meter, { isCertain: true }) : (): Vector => [];
  if (!solve) return undefined;
  const [down, isTurned] = [submatrix(M, free, kept), new Set(turned)];
  const signs = kept.map((j) => (isTurned.has(j) ? MINUS_ONE : ONE));
  const entries = kept.flatMap((j, k): Entry[] => {
    const x = solve(scaled(down.column(k), negate(signs[k]))) ?? [];
    return [[j, k, signs[k]], ...x.map((value, at): Entry => [free[at], k, value])];
  });
  const T = Matrix.fromEntries(M.height, kept.length, entries);
  const rows = submatrix(M, kept, range(M.width)).resigned((_, k) => (isTurned.has(kept[k]) ? -1 : 1));
  return { T, M: rows.times(T) };
}
