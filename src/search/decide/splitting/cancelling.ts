// Vectors that cancel on a principal submatrix, from columns that look as if they did.
import { Matrix } from "../../../exact/matrix.js";
import { integer, isPositive, isZero, negate, ONE } from "../../../exact/rational.js";
import { range, type Vector } from "../../../exact/vector.js";
import { simdProduct } from "../../../linear/float/dense.js";
import { largest } from "../../../linear/float/float-matrix.js";
import { SPARE_BITS } from "../../../lp/point.js";
import { wholeColumns } from "../../../lp/scaling.js";
import { UP_TO } from "../../../settings.js";
import { FINE_GRID, GRIDS } from "../../../tolerances.js";
import { isCancelled, reachOf, roundedColumns, type Shifted, sumOfColumns } from "./iteration.js";
import type { ScaledProblem } from "./scaled-problem.js";

/** At each index, each vector has x_i ≥ 0 or (Mx)_i ≥ 0. With positive weights they add up to zero. */
export interface Cancellation {
  readonly vectors: readonly Vector[];
  readonly weights: Vector;
}

/** The columns that have a weight, and last the negative of their sum. Undefined unless all are covered. */
export function cancellationOf(M: Matrix, P: Matrix, v: Vector): Cancellation | undefined {
  const used = range(v.length).filter((j) => isPositive(v[j]));
  const rest = P.apply(v).map(negate);
  const vectors = [...used.map((j) => P.column(j)), ...(rest.every(isZero) ? [] : [rest])];
  const all = Matrix.fromRows(vectors, M.height).transposed;
  const images = M.times(all, simdProduct);
  const isBare = all.some((isAbove, i, k) => !isAbove && images.values.near[images.placeOf(i, k)] < 0);
  if (isBare || all.nonZeros === 0) return undefined;
  return { vectors, weights: vectors.map((_, k) => (k < used.length ? v[used[k]] : ONE)) };
}

/** On the coarsest grids that keep the cancellation. Up to `UP_TO.fewRows` they are first tried with no room for rounding. */
export function cancellingFrom(
  M: Matrix,
  scaledM: ScaledProblem,
  columns: Shifted,
  v: Float64Array,
): Cancellation | undefined {
  const { u, exponent } = scaledM;
  const reach = reachOf(scaledM);
  const unshifted = new Float64Array(v.length);
  const top = largest(v);
  for (const bits of [0, 1, 3, ...GRIDS, FINE_GRID + SPARE_BITS].toSorted((a, b) => a - b)) {
    for (const steps of M.height <= UP_TO.fewRows ? [0, reach / 4, reach] : [reach]) {
      const Z = roundedColumns(columns, u, bits, steps);
      const weights = [0, 1, ...GRIDS]
        .map((grid) => v.map((weight) => Math.round((weight / top) * 2 ** grid)))
        .find((each) => isCancelled(scaledM.M, sumOfColumns({ Z, t: unshifted }, u, each)));
      const found = weights && cancellationOf(M, wholeColumns(Z, exponent), Array.from(weights, integer));
      if (found) return found;
    }
  }
  return undefined;
}
