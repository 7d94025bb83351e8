// A proof in doubles, with every rounding bounded, that an exact solution lies very near a given point.
import type { Dense } from "../../exact/double-product.js";
import { range } from "../../exact/vector.js";
import { HUGE_DOUBLE } from "../../linear/doubles.js";
import { principalPart } from "../../linear/float/active-set.js";
import { bandOf, factorBand } from "../../linear/float/banded-lu.js";
import { slackOf } from "../../linear/float/box.js";
import { denseInverse, inner, timesTransposed } from "../../linear/float/dense.js";
import {
  absolute,
  denseRows,
  type FloatMatrix,
  floatTransposed,
  largest,
  product,
} from "../../linear/float/float-matrix.js";
import type { Pace } from "../../linear/work.js";
import { sumOfSizes } from "../../search/splitting/iteration.js";
import { SAME_POINT } from "../../tolerances.js";
import { RoughProblem } from "./rough.js";

export type Agreement = "each entry" | "the largest entry";

/** Covers what underflow can lose in one sum. */
const TINY = 1 / HUGE_DOUBLE;

/**
 * On the support, the exact z with w = 0 is within ‖C·w‖ / (1 − ‖I − CA‖) of the point, for A the part of M there and
 * any C. If no z that near crosses a bound, and no other w changes sign, that z is a solution. It must also agree with the point:
 * in each entry, or beside the largest.
 */
export function enclosesSolution(
  rough: RoughProblem,
  point: Float64Array,
  agreement: Agreement,
  budget: Pace,
): boolean {
  const { M, q, lower, upper } = rough;
  const support = Int32Array.from(rough.supportOf(point));
  const isInside = new Set(support);
  const z = point.map((value, i) =>
    isInside.has(i) ? value : value - lower[i] <= upper[i] - value ? lower[i] : upper[i],
  );
  // A sum of n terms, each of which was rounded a few times on its way into doubles.
  const gamma = (q.length + 32) * Number.EPSILON;
  const [w, sizes] = [slackOf(rough, z), absolute(M)];
  const noise = product(sizes, z.map(Math.abs)).map((sum, i) => gamma * (sum + Math.abs(q[i])) + TINY);
  const pressure = (i: number): number => (z[i] === lower[i] ? w[i] : -w[i]);
  // No radius is small enough for a degenerate point, so none is worked out.
  if (z.some((_, i) => !isInside.has(i) && !(pressure(i) > 2 * noise[i]))) return false;
  const radius =
    support.length === 0
      ? 0
      : radiusOf(
          principalPart(M, support),
          Float64Array.from(support, (i) => Math.abs(w[i]) + noise[i]),
          gamma,
          budget,
        );
  const swings = product(
    sizes,
    z.map((_, i) => (isInside.has(i) ? radius : 0)),
  );
  const floor = agreement === "each entry" ? 0 : largest(z);
  return z.every((value, i) =>
    isInside.has(i)
      ? radius + gamma * Math.abs(value) <
        Math.min(value - lower[i], upper[i] - value, SAME_POINT * Math.max(floor, Math.abs(value)))
      : pressure(i) > 2 * (noise[i] + swings[i]),
  );
}

/** A bound on ‖A⁻¹r‖ for all r within these sizes, or ∞. */
function radiusOf(A: FloatMatrix, sizes: Float64Array, gamma: number, budget: Pace): number {
  const [k, columns] = [A.height, denseRows(floatTransposed(A))];
  const rowSums = product(absolute(A), new Float64Array(k).fill(1));
  const radiusWith = (C: Dense): number => {
    const onSizes = (v: Float64Array): Float64Array => Float64Array.from(C, (row) => inner(row.map(Math.abs), v));
    const rounding = onSizes(rowSums);
    const misses = timesTransposed(C, columns, budget.charge).map((row, i) => {
      row[i] -= 1;
      return sumOfSizes(row) + gamma * rounding[i];
    });
    // The factor 2 would do for a miss of 1/2. The rest covers the rounding of this bound itself.
    return largest(Float64Array.from(misses)) < 1 / 4 ? 2 * largest(onSizes(sizes)) : Infinity;
  };
  const quick = radiusWith(denseInverse(denseRows(A), budget.charge));
  const solve = quick < Infinity ? undefined : factorBand(bandOf(floatTransposed(A)), budget.charge);
  return solve ? radiusWith(range(k).map((i) => solve(new Float64Array(k).fill(1, i, i + 1)))) : quick;
}
