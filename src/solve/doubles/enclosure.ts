// A proof in doubles, with every rounding bounded, that an exact solution lies very near a given point.
import { HUGE_DOUBLE } from "../../linear/doubles.js";
import { principalPart } from "../../linear/float/active-set.js";
import { bandOf, factorBand } from "../../linear/float/banded-lu.js";
import { slackOf } from "../../linear/float/box.js";
import {
  absolute,
  type FloatMatrix,
  floatTransposed,
  largest,
  multiplyInto,
  product,
} from "../../linear/float/float-matrix.js";
import type { Pace } from "../../linear/work.js";
import { WORK } from "../../settings.js";
import { SAME_POINT } from "../../tolerances.js";
import type { FloatProblem } from "./float-problem.js";

export type Agreement = "each entry" | "the largest entry";

/** Covers what underflow can lose in one sum. */
const TINY = 1 / HUGE_DOUBLE;

/** For the sum along a row, each of whose terms was rounded a few times on its way into doubles. */
const roundingOfSums = ({ start }: FloatMatrix): number =>
  (start.reduce((most, from, i) => Math.max(most, (start[i + 1] ?? from) - from), 0) + 32) * Number.EPSILON;

/**
 * On the support, the exact z with w = 0 is within ‖C·w‖ / (1 − ‖I − CA‖) of the point, for A the part of M there and
 * any C. If no z that near crosses a bound, and no other w changes sign, that z is a solution. It must also agree with the point:
 * in each entry, or beside the largest.
 */
export function enclosesSolution(
  rough: FloatProblem,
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
  const gamma = roundingOfSums(M);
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

/** A bound on ‖A⁻¹r‖ for all r within these sizes, or ∞. C is made one row at a time, and never kept. */
function radiusOf(A: FloatMatrix, sizes: Float64Array, budget: Pace): number {
  const [k, columns] = [A.height, floatTransposed(A)];
  const band = bandOf(columns);
  const rowWork = k * (Math.min(k, 2 * band.below + band.above) + 20) + A.value.length;
  if (k * rowWork > WORK.enclosure) return Infinity;
  const solve = factorBand(band, budget.charge);
  if (!solve) return Infinity;
  const [gamma, rowSums] = [roundingOfSums(columns), product(absolute(A), new Float64Array(k).fill(1))];
  const [unit, misses] = [new Float64Array(k), new Float64Array(k)];
  let most = 0;
  for (let i = 0; i < k; i++) {
    budget.charge(rowWork);
    const c = solve(unit.fill(0).fill(1, i, i + 1));
    multiplyInto(misses, columns, c)[i] -= 1;
    let [miss, reach] = [0, 0];
    for (let j = 0; j < k; j++) {
      miss += Math.abs(misses[j]) + gamma * Math.abs(c[j]) * rowSums[j];
      reach += Math.abs(c[j]) * sizes[j];
    }
    if (!(miss < 1 / 4)) return Infinity;
    most = Math.max(most, reach);
  }
  // The factor 2 would do for a miss of 1/2. The rest covers the rounding of this bound itself.
  return 2 * most;
}
