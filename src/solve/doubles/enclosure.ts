// A proof in doubles, with every rounding bounded, that an exact solution lies very near a given point.
import type { Dense } from "../../exact/double-product.js";
import { range } from "../../exact/vector.js";
import { HUGE_DOUBLE } from "../../linear/doubles.js";
import { principalPart } from "../../linear/float/active-set.js";
import { type Band, bandOf, factorBand } from "../../linear/float/banded-lu.js";
import { slackOf } from "../../linear/float/box.js";
import { timesTransposed } from "../../linear/float/dense.js";
import {
  denseRows,
  type FloatMatrix,
  floatTransposed,
  isDense,
  largest,
  product,
  productOfSizes,
} from "../../linear/float/float-matrix.js";
import { type Pace, unmetered } from "../../linear/work.js";
import { FloatTableau } from "../../lp/float-tableau.js";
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
  const w = slackOf(rough, z);
  const noise = productOfSizes(M, z).map((sum, i) => gamma * (sum + Math.abs(q[i])) + TINY);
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
  const swings = productOfSizes(
    M,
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

/** Rows of C that are made at a time. */
const STRIP = 64;

/** The rows of CA for some rows of C, given the columns of A. */
function productWith(columns: FloatMatrix): (C: Dense) => Dense {
  if (!isDense(columns)) return (C) => C.map((c) => product(columns, c));
  const dense = denseRows(columns);
  return (C) => timesTransposed(C, dense, unmetered);
}

/** The rows of A⁻¹, from a tableau in which each row in turn is solved for the unknown with its largest entry. */
function inverseByPivots(A: FloatMatrix, budget: Pace): (i: number) => Float64Array {
  const [k, tableau] = [A.height, new FloatTableau(A)];
  const { rows, basic, nonbasic } = tableau;
  rows.forEach((row, r) => {
    let best = nonbasic.findIndex((v) => v < k);
    for (let c = best; c < k; c++) if (nonbasic[c] < k && Math.abs(row[c]) > Math.abs(row[best])) best = c;
    budget.charge(tableau.pivot(r, best));
  });
  return (i) => {
    const [row, result] = [rows[basic.indexOf(i)], new Float64Array(k)];
    for (let c = 0; c < k; c++) result[nonbasic[c] - k] = row[c];
    return result;
  };
}

/** The same from the band of the transpose, which takes far less memory for a sparse A. */
function inverseBySolves(band: Band, budget: Pace): ((i: number) => Float64Array) | undefined {
  const [solve, unit] = [factorBand(band, budget.charge), new Float64Array(band.A.height)];
  return solve && ((i) => solve(unit.fill(0).fill(1, i, i + 1)));
}

/** The sum of |a_j| · weights_j. */
function weightedSize(a: Float64Array, weights?: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += Math.abs(a[j]) * (weights ? weights[j] : 1);
  return sum;
}

/** A bound on ‖A⁻¹r‖ for all r within these sizes, or ∞. CA is made a few rows at a time, and never kept. */
function radiusOf(A: FloatMatrix, sizes: Float64Array, budget: Pace): number {
  const [k, columns] = [A.height, floatTransposed(A)];
  const band = bandOf(columns);
  const rowWork = k * (Math.min(k, 2 * band.below + band.above) + 20) + A.value.length;
  if (k * rowWork > WORK.enclosure) return Infinity;
  const rowOfC = isDense(A) ? inverseByPivots(A, budget) : inverseBySolves(band, budget);
  if (!rowOfC) return Infinity;
  const [gamma, rowSums] = [roundingOfSums(columns), productOfSizes(A, new Float64Array(k).fill(1))];
  const timesA = productWith(columns);
  let most = 0;
  for (let from = 0; from < k; from += STRIP) {
    const C = range(Math.min(STRIP, k - from)).map((at) => rowOfC(from + at));
    budget.charge(C.length * rowWork);
    for (const [at, misses] of timesA(C).entries()) {
      misses[from + at] -= 1;
      if (!(weightedSize(misses) + gamma * weightedSize(C[at], rowSums) < 1 / 4)) return Infinity;
      most = Math.max(most, weightedSize(C[at], sizes));
    }
  }
  // The factor 2 would do for a miss of 1/2. The rest covers the rounding of this bound itself.
  return 2 * most;
}
