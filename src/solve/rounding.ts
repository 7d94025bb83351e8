// Rounding can take away a problem's last feasible point, or its last solution. A z that nearly solves it, from
// doubles or from moving q a little, tells people when that is what happened.
import { type Context, withWorkLimit } from "../context.js";
import { submatrix } from "../exact/matrix.js";
import {
  abs,
  equal,
  fromDouble,
  integer,
  isNegative,
  isZero,
  max,
  ONE,
  type Rational,
  sign,
  ZERO,
} from "../exact/rational.js";
import { dot, ones, plus, range, type Vector } from "../exact/vector.js";
import { triangularBlocks } from "../linear/components.js";
import { log2, timesPowerOfTwo, toDouble } from "../linear/doubles.js";
import { largest, productOfSizes } from "../linear/float/float-matrix.js";
import { maxNorm, scaled } from "../linear/rational/algebra.js";
import { linearSolver } from "../linear/rational/linear-system.js";
import { type BoundedLcp, feasiblePoint, slackAt } from "../lp/feasible-set.js";
import { jitter } from "../lp/float-simplex.js";
import { scaledMatrix, toScaledDoubles } from "../lp/scaling.js";
import type { Branching } from "../proof/documents.js";
import { roundingIn, roundingOf } from "../search/matrix/rounding-level.js";
import { WORK } from "../settings.js";
import { ROUNDING_LEVELS, SURVIVAL } from "../tolerances.js";
import { closePoint } from "./approximate.js";
import { inStandardForm } from "./bounded.js";
import { lowerAt, missesAt, upperAt } from "./residual.js";
import { anyRoute } from "./routes.js";

/** Some z within the bounds meets the conditions to within `miss`, which it misses most at this row. */
export interface NearSolution {
  readonly miss: Rational;
  readonly row: number;
}

const farkasVectors = (tree: Branching): Vector[] =>
  "split" in tree ? [tree.z, tree.w].flatMap(farkasVectors) : [tree.y];

/** The signs of the Farkas vector whose q'y is nearest to 0: moving q that way opens its branch. */
function weakestDirection(q: Vector, tree: Branching): Vector {
  const margin = (y: Vector): number => log2(dot(q, y)) - log2(maxNorm(y));
  return farkasVectors(tree)
    .reduce((best, y) => (margin(y) < margin(best) ? y : best))
    .map((entry) => integer(sign(entry)));
}

/** The z of the least move of q that gives one. */
async function afterMoving(problem: BoundedLcp, tree: Branching, context: Context): Promise<Vector | undefined> {
  const { lcp, zOf } = inStandardForm(problem);
  const { M, q } = lcp;
  if (problem.q.every(isZero)) return undefined;
  const direction = "split" in tree ? weakestDirection(q, tree) : ones(q.length);
  let z: Vector | undefined;
  for (const bits of ROUNDING_LEVELS) {
    const step = timesPowerOfTwo(ONE, Math.round(log2(maxNorm(problem.q))) - bits);
    const moved = { M, q: plus(q, scaled(direction, step)) };
    if ("y" in tree && isNegative(dot(moved.q, tree.y))) break;
    const found = await ("split" in tree ? anyRoute(moved, true, context) : feasiblePoint(moved, context));
    if (found.status === "none") break;
    z = zOf(found.z);
  }
  return z;
}

/** By how much w_i has a sign that no z_i within its bounds allows. */
const wrongSigns = (problem: BoundedLcp, z: Vector): Vector =>
  slackAt(problem, z).map((w, i) => ((isNegative(w) ? upperAt(problem, i) : lowerAt(problem, i)) ? ZERO : abs(w)));

export async function nearSolution(
  lcp: BoundedLcp,
  tree: Branching,
  context: Context,
): Promise<NearSolution | undefined> {
  if (!roundingIn(lcp.q) && !roundingOf(lcp.M, context)) return undefined;
  const close = "split" in tree ? await closePoint(lcp, context) : undefined;
  const z = close?.z ?? (await afterMoving(lcp, tree, context));
  const misses = z && ("split" in tree ? missesAt(lcp, z).map(abs) : wrongSigns(lcp, z));
  const miss = misses?.reduce(max);
  return misses && miss && { miss, row: misses.indexOf(miss) + 1 };
}

/**
 * Whether a relative change of SURVIVAL in the entries of M could move this solution by its own size. A matrix that was
 * singular before it was rounded can give a z near 10¹⁶, where the problem that was meant has none.
 */
export async function isDecidedByRounding(problem: BoundedLcp, z: Vector, context: Context): Promise<boolean> {
  const { M, q } = problem;
  const n = q.length;
  const A = scaledMatrix(M, context);
  const { doubles } = toScaledDoubles([...z, ...q], (v) => -A.exponent[v]);
  const terms = productOfSizes(A, doubles);
  const support = range(n).filter(
    (i) => ![lowerAt(problem, i), upperAt(problem, i)].some((bound) => bound && equal(bound, z[i])),
  );
  const [cancelled, left] = [terms, doubles.subarray(n)].map((v) => largest(Float64Array.from(support, (i) => v[i])));
  if (!(SURVIVAL * cancelled > left) || !roundingOf(M, context)) return false;
  // The z of a triangular matrix can be as large, and yet hardly move. So its change is worked out, to first order.
  const change = await withWorkLimit(WORK.sensitivity, context, async ({ budget }) => {
    const push = support.map((i) => timesPowerOfTwo(fromDouble(jitter(i) * terms[i]), A.exponent[n + i]));
    return linearSolver(submatrix(M, support, support), budget.charge)?.(push);
  });
  const isTriangular = (): boolean => triangularBlocks(submatrix(M, support, support)).length === support.length;
  return change
    ? change.some((value, k) => SURVIVAL * Math.abs(toDouble(value, -A.exponent[support[k]])) > 1)
    : !isTriangular();
}
