// Projected gradient steps with Nesterov's momentum. For a symmetric semidefinite M the problem is to minimise
// z'Mz/2 + q'z over a box, and this needs only products with M.
import type { Budget } from "../../budget.js";
import type { Matrix } from "../../exact/matrix.js";
import { type Box, projected, residualOf } from "../../linear/float/box.js";
import { type FloatMatrix, floatTransposed, largest, productOfSizes } from "../../linear/float/float-matrix.js";
import { ITERATIVE } from "../../tolerances.js";

const STEPS_A_LOOK = 20;
/** The method stops if the residual has not halved in this many steps, nor in the last two thirds of all. */
const MOST_IDLE_STEPS = 2000;

/** Reads only the columns at which x is not 0, which in a market soon are few. Returns the work. */
function productByColumns(result: Float64Array, { start, index, value }: FloatMatrix, x: Float64Array): number {
  let work = 0;
  result.fill(0);
  for (let i = 0; i < x.length; i++) {
    const factor = x[i];
    if (factor === 0) continue;
    for (let k = start[i], end = start[i + 1]; k < end; k++) result[index[k]] += factor * value[k];
    work += start[i + 1] - start[i];
  }
  return work;
}

/** The best z reached, or the first whose residual is `enough`. The caller must judge it. */
export async function gradientSteps(box: Box, budget: Budget, enough = 0): Promise<Float64Array> {
  const { M, q } = box;
  const [n, columns] = [q.length, floatTransposed(M)];
  // The rows' absolute sums bound the curvature, so no step along the gradient overshoots.
  const sums = productOfSizes(M, new Float64Array(n).fill(1)).map((sum) => sum || 1);
  const z = q.map((_, i) => projected(box, 0, i));
  const [ahead, image, change] = [z.slice(), new Float64Array(n), new Float64Array(n)];
  let work = 0;
  let best = { z: z.slice(), residual: Infinity, step: 0 };
  for (let step = 0, run = 0; step < Math.max(best.step + MOST_IDLE_STEPS, 3 * best.step); step++) {
    if (step % STEPS_A_LOOK === 0) {
      budget.report("gradient steps", step);
      await budget.checkpoint(work + M.value.length + STEPS_A_LOOK * 6 * n);
      work = 0;
      const residual = residualOf(box, z);
      if (residual <= enough) return z;
      if (residual < best.residual / 2) best = { z: z.slice(), residual, step };
      if (!(residual > (ITERATIVE / 10) * (1 + largest(z)))) break;
    }
    work += productByColumns(image, columns, ahead);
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
