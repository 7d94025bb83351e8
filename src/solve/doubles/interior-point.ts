// Mehrotra's predictor–corrector method in doubles, from outside the feasible set. It suits every positive semidefinite
// matrix, singular ones too, where active-set steps may wander.
import { type Budget, requireRoomFor } from "../../budget.js";
import { range } from "../../exact/vector.js";
import { HUGE_DOUBLE } from "../../linear/doubles.js";
import { bandOf, bandWork, factorBand } from "../../linear/float/banded-lu.js";
import { type Box, residualOf, slackOf } from "../../linear/float/box.js";
import { inner } from "../../linear/float/dense.js";
import { ITERATIVE } from "../../tolerances.js";

const MOST_NEWTON_STEPS = 150;
/** The share of the way to the boundary that a step may go. */
const DAMPING = 0.99;
/** Steps that may pass without a new least residual. */
const MOST_IDLE_STEPS = 15;

/** The longest step, up to 1, that keeps v + step · change ≥ 0. */
const longestStep = (v: Float64Array, change: Float64Array): number =>
  v.reduce((step, value, i) => (change[i] < 0 ? Math.min(step, -value / change[i]) : step), 1);

/** The best z reached, which the caller must judge. */
export async function interiorPoint(box: Box, budget: Budget): Promise<Float64Array> {
  const { M, q, lower, upper } = box;
  const band = bandOf(M);
  requireRoomFor(M.height * band.below);
  // Each finite bound has a distance to it, and a multiplier.
  const sides = range(q.length).flatMap((i) =>
    [
      { i, sign: 1, bound: lower[i] },
      { i, sign: -1, bound: upper[i] },
    ].filter(({ bound }) => Number.isFinite(bound) && lower[i] < upper[i]),
  );
  let z = q.map((_, i) => {
    const inset = Math.min(1, (upper[i] - lower[i]) / 2);
    return Math.min(upper[i] - inset, Math.max(lower[i] + inset, 0));
  });
  let distance = Float64Array.from(sides, ({ i, sign, bound }) => sign * (z[i] - bound) || 1);
  let multiplier = distance.map((value) => 1 / value);
  let best = { z, residual: Infinity, step: 0 };
  for (
    let step = 0;
    step < Math.min(MOST_NEWTON_STEPS, best.step + MOST_IDLE_STEPS) && best.residual > ITERATIVE;
    step++
  ) {
    budget.report("interior-point steps", step);
    await budget.checkpoint();
    await budget.reserveWork(bandWork(band));
    const slack = slackOf(box, z);
    const residual = residualOf(box, z, slack);
    if (residual < best.residual) best = { z, residual, step };
    // The small shift keeps the system regular where z is not unique, and the huge one holds a fixed index.
    const diagonal = q.map((_, i) => (lower[i] < upper[i] ? ITERATIVE : Math.sqrt(HUGE_DOUBLE)));
    sides.forEach(({ i }, k) => (diagonal[i] += multiplier[k] / distance[k]));
    const solve = factorBand(band, budget.charge, diagonal);
    if (!solve) break;
    /** Newton's step towards distance · multiplier = target, and the point that it leads to. */
    const towards = (target: Float64Array, damping: number): Float64Array<ArrayBuffer>[] => {
      const right = slack.map((value) => -value);
      sides.forEach(({ i, sign }, k) => (right[i] += (sign * target[k]) / distance[k]));
      const dz = solve(right);
      const ds = distance.map((_, k) => sides[k].sign * dz[sides[k].i]);
      const dy = ds.map((change, k) => (target[k] - multiplier[k] * change) / distance[k] - multiplier[k]);
      const length = damping * Math.min(longestStep(distance, ds), longestStep(multiplier, dy));
      const moved = (v: Float64Array, change: Float64Array): Float64Array<ArrayBuffer> =>
        v.map((value, k) => value + length * change[k]);
      return [moved(distance, ds), moved(multiplier, dy), ds.map((change, k) => change * dy[k]), moved(z, dz)];
    };
    const [nearDistance, nearMultiplier, curvature] = towards(new Float64Array(sides.length), 1);
    const gap = inner(distance, multiplier);
    const centre = (gap / sides.length) * (inner(nearDistance, nearMultiplier) / gap) ** 3;
    [distance, multiplier, , z] = towards(
      curvature.map((value) => centre - value),
      DAMPING,
    );
  }
  return best.z;
}
