// Projected gradient steps with Nesterov's momentum. For a symmetric semidefinite M the problem is to minimise
// z'Mz/2 + q'z over a box, and this needs only products with M.
import { Budget } from "../../budget.js";
import { Matrix } from "../../exact/matrix.js";
import { type Box, projected, residualOf } from "../../linear/float/box.js";
import { absolute, largest, multiplyInto, product } from "../../linear/float/float-matrix.js";
import { ITERATIVE } from "../../tolerances.js";

const STEPS_A_LOOK = 20;
/** The method stops if the residual has not halved in this many steps, nor in the last two thirds of all. */
const MOST_IDLE_STEPS = 2000;

/** The best z reached, or the first whose residual is `enough`. The caller must judge it. */
export async function gradientSteps(box: Box, budget: Budget, enough = 0): Promise<Float64Array> {
  const { M, q } = box;
  const n = q.length;
  // The rows' absolute sums bound the curvature, so no step along the gradient overshoots.
  const sums = product(absolute(M), new Float64Array(n).fill(1)).map((sum) => sum || 1);
  const z = q.map((_, i) => projected(box, 0, i));
  const [ahead, image, change] = [z.slice(), new Float64Array(n), new Float64Array(n)];
  let best = { z: z.slice(), residual: Infinity, step: 0 };
  for (let step = 0, run = 0; step < Math.max(best.step + MOST_IDLE_STEPS, 3 * best.step); step++) {
    if (step % STEPS_A_LOOK === 0) {
      budget.report("gradient steps", step);
      await budget.breathe(STEPS_A_LOOK * (M.value.length + 6 * n));
      const residual = residualOf(box, z);
      if (residual <= enough) return z;
      if (residual < best.residual / 2) best = { z: z.slice(), residual, step };
      if (!(residual > (ITERATIVE / 10) * (1 + largest(z)))) break;
    }
    multiplyInto(image, M, ahead);
    let uphill = 0;
    for (let i = 0; i < n; i++) {
      const next = projected(box, ahead[i] - (image[i] + q[i]) / sums[i], i);
      change[i] = next - z[i];
      uphill += sums[i] * (ahead[i] - next) * change[i];
      z[i] = next;
    }
    run = uphill > 0 ? 0 : run + 1;
    for (let i = 0; i < n; i++) ahead[i] = z[i] + (run / (run + 3)) * change[i];
  }
  return best.z;
}

/** What can be seen at once of "symmetric and semidefinite". */
export const suitsGradient = (M: Matrix): boolean =>
  !M.some((isPositive, i, j) => i === j && !isPositive) && M.equals(M.transposed);
