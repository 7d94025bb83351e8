// Mehrotra's predictor–corrector method in doubles, from outside the feasible set. It suits every positive semidefinite
// matrix, singular ones too, where active-set steps may wander.
import { requireRoomFor, type Budget } from "../../budget.js";
import { residualOf, slackOf } from "../../linear/float/active-set.js";
import { bandOf, factorBand } from "../../linear/float/banded-lu.js";
import { inner } from "../../linear/float/dense.js";
import type { FloatMatrix } from "../../linear/float/float-matrix.js";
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
export async function interiorPoint(M: FloatMatrix, q: Float64Array, budget: Budget): Promise<Float64Array> {
  const band = bandOf(M);
  requireRoomFor(M.height * band.below);
  let [z, w] = [q.map(() => 1), q.map(() => 1)];
  let best = { z, residual: Infinity, step: 0 };
  for (
    let step = 0;
    step < Math.min(MOST_NEWTON_STEPS, best.step + MOST_IDLE_STEPS) && best.residual > ITERATIVE;
    step++
  ) {
    budget.report("interior-point steps", step);
    await budget.breathe();
    const slack = slackOf(M, q, z);
    if (residualOf(z, slack) < best.residual) best = { z, residual: residualOf(z, slack), step };
    // The small shift keeps the system regular where z is not unique.
    const solve = factorBand(
      band,
      budget.charge,
      w.map((value, i) => value / z[i] + ITERATIVE),
    );
    if (!solve) break;
    /** Newton's step towards w = Mz + q and z_i·w_i = target_i, and the point that it leads to. */
    const towards = (target: Float64Array, damping: number): Float64Array<ArrayBuffer>[] => {
      const dz = solve(target.map((value, i) => value / z[i] - slack[i]));
      const dw = dz.map((change, i) => (target[i] - w[i] * change) / z[i] - w[i]);
      const length = damping * Math.min(longestStep(z, dz), longestStep(w, dw));
      return [
        z.map((value, i) => value + length * dz[i]),
        w.map((value, i) => value + length * dw[i]),
        dz.map((change, i) => change * dw[i]),
      ];
    };
    const gap = (a: Float64Array, b: Float64Array): number => inner(a, b) / a.length;
    const [nearZ, nearW, curvature] = towards(new Float64Array(q.length), 1);
    const centre = gap(z, w) * (gap(nearZ, nearW) / gap(z, w)) ** 3;
    [z, w] = towards(
      curvature.map((value) => centre - value),
      DAMPING,
    );
  }
  return best.z;
}
