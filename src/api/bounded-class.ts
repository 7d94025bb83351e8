// What the class of M means for a problem with bounds, and the matrix whose class does decide it.
import { InputError } from "../exact/input-error.js";
import { Matrix, submatrix } from "../exact/matrix.js";
import { equal, negate } from "../exact/rational.js";
import { range, type Vector } from "../exact/vector.js";
import { linearSolver } from "../linear/rational/linear-system.js";
import type { Meter } from "../linear/work.js";
import type { Bounds } from "../proof/documents.js";
import type { Fields } from "../proof/read.js";
import { boundsIn } from "./bounds.js";
import { inRuns } from "./explain.js";

function kindsOf({ lower, upper }: Bounds): Record<"free" | "boxed" | "turned" | "kept", number[]> {
  const all = range(lower.length);
  const isFixed = (i: number): boolean => Boolean(lower[i] && upper[i] && equal(lower[i], upper[i]));
  return {
    free: all.filter((i) => !lower[i] && !upper[i]),
    boxed: all.filter((i) => lower[i] && upper[i] && !isFixed(i)),
    turned: all.filter((i) => !lower[i] && upper[i]),
    kept: all.filter((i) => !lower[i] !== !upper[i]),
  };
}

/** Undefined for the standard problem. A bound that cannot be read does not stop `check`, which needs none. */
export function meaningWithBounds(fields: Fields, n: number): string | undefined {
  let bounds: Bounds | undefined;
  try {
    bounds = boundsIn(fields, n);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return "The verdict is about M alone. The input may also have bounds, with which it need not hold for the problem.";
  }
  if (!bounds) return undefined;
  const { boxed, turned, kept } = kindsOf(bounds);
  if (kept.length === n && turned.length === 0)
    return "The problem has lower bounds only, which just shift z, so the verdict holds for it too.";
  if (boxed.length > 0 || kept.length === 0)
    return "The verdict is about M alone, and does not make the problem with these bounds a linear program. If M is P, that problem has exactly one solution.";
  return "The verdict is about M alone. With these equations or bounds, another matrix says whether the problem is a linear program: --reduce checks that.";
}

/** The matrix of the standard problem that is left when equations are solved for their unknowns, and what it is. */
export function reducedMatrix(fields: Fields, M: Matrix, meter: Meter): { M: Matrix; about: string } {
  const bounds = boundsIn(fields, M.height);
  if (!bounds) throw new InputError("reduce needs a problem with equations or bounds");
  const { free, boxed, turned, kept } = kindsOf(bounds);
  if (boxed.length > 0) throw new InputError(`entry ${boxed[0] + 1} has two bounds, which cannot be reduced to one`);
  if (kept.length === 0) throw new InputError("no entry has one bound, so no matrix is left");
  const [across, down] = [submatrix(M, kept, free), submatrix(M, free, kept)];
  const solve = free.length > 0 ? linearSolver(submatrix(M, free, free), meter) : (): Vector => [];
  const columns = submatrix(M, kept, kept)
    .transposed.toRows()
    .map((column, k) => {
      const x = solve?.(down.column(k));
      if (!x) throw new InputError("the block of the equations is singular, so it has no Schur complement");
      return across.apply(x.map(negate), column);
    });
  const isTurned = kept.map((i) => turned.includes(i));
  const list = (indices: readonly number[]): string => inRuns(indices.map((i) => i + 1));
  const what = free.length > 0 ? `The Schur complement of the equations ${list(free)} in M` : "The part of M";
  return {
    M: Matrix.fromColumns(columns).resigned((_, i, j) => (isTurned[i] === isTurned[j] ? 1 : -1)),
    about: `${what}, on the rows ${list(kept)}${turned.length > 0 ? ` with the signs of rows and columns ${list(turned)} reversed` : ""}`,
  };
}
