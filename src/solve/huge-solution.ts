// A matrix that was singular before it was rounded can give a z near 10¹⁶, where the problem that was meant has none.
import { type Context, within } from "../context.js";
import { submatrix } from "../exact/matrix.js";
import { equal, fromDouble } from "../exact/rational.js";
import { range, type Vector } from "../exact/vector.js";
import { triangularBlocks } from "../linear/components.js";
import { timesPowerOfTwo, toDouble } from "../linear/doubles.js";
import { absolute, largest, product } from "../linear/float/float-matrix.js";
import { linearSolver } from "../linear/rational/linear-system.js";
import type { BoundedLcp } from "../lp/feasible-set.js";
import { jitter } from "../lp/float-simplex.js";
import { levelled, scaledMatrix } from "../lp/scaling.js";
import { roundingOf } from "../search/margin/rounding-level.js";
import { WORK } from "../settings.js";
import { SURVIVAL } from "../tolerances.js";
import { lowerAt, upperAt } from "./residual.js";

/** Whether a relative change of SURVIVAL in the entries of M could move this solution by its own size. */
export async function isDecidedByRounding(problem: BoundedLcp, z: Vector, context: Context): Promise<boolean> {
  const { M, q } = problem;
  const n = q.length;
  const A = scaledMatrix(M, context);
  const { doubles } = levelled([...z, ...q], (v) => -A.exponent[v]);
  const terms = product(absolute(A), doubles.subarray(0, n).map(Math.abs));
  const support = range(n).filter(
    (i) => ![lowerAt(problem, i), upperAt(problem, i)].some((bound) => bound && equal(bound, z[i])),
  );
  const [cancelled, left] = [terms, doubles.subarray(n)].map((v) => largest(Float64Array.from(support, (i) => v[i])));
  if (!(SURVIVAL * cancelled > left) || !roundingOf(M, context)) return false;
  // The z of a triangular matrix can be as large, and yet hardly move. So its change is worked out, to first order.
  const change = await within(WORK.sensitivity, context, async ({ budget }) => {
    const push = support.map((i) => timesPowerOfTwo(fromDouble(jitter(i) * terms[i]), A.exponent[n + i]));
    return linearSolver(submatrix(M, support, support), budget.charge)?.(push);
  });
  const isTriangular = (): boolean => triangularBlocks(submatrix(M, support, support)).length === support.length;
  return change
    ? change.some((value, k) => SURVIVAL * Math.abs(toDouble(value, -A.exponent[support[k]])) > 1)
    : !isTriangular();
}
