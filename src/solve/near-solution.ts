// Rounding can take away a problem's last feasible point, or its last solution. Here q is moved a little, to tell
// people when that is what happened.
import { abs, integer, max, min, negate, ONE, sign, type Rational } from "../exact/rational.js";
import { dot, ones, plus, type Vector } from "../exact/vector.js";
import { log2, timesPowerOfTwo } from "../linear/doubles.js";
import { maxNorm, scaled } from "../linear/rational/algebra.js";
import { feasiblePoint, slackAt, type Lcp } from "../lp/feasible-set.js";
import type { Context } from "../lp/program.js";
import { hasLongEntries, isShort } from "../lp/rounding.js";
import type { Branching } from "../proof/documents.js";
import { ROUNDING_LEVELS } from "../tolerances.js";
import { anyRoute } from "./routes.js";

/** Some z ≥ 0 meets the conditions to within `miss`, which it misses most at this row. */
export interface NearSolution {
  readonly miss: Rational;
  readonly row: number;
}

const leavesOf = (tree: Branching): Vector[] => ("split" in tree ? [tree.z, tree.w].flatMap(leavesOf) : [tree.y]);

/** The signs of the Farkas vector whose q'y is nearest to 0: moving q that way opens its branch. */
function weakestDirection(q: Vector, tree: Branching): Vector {
  const margin = (y: Vector): number => log2(dot(q, y)) - log2(maxNorm(y));
  return leavesOf(tree)
    .reduce((best, y) => (margin(y) < margin(best) ? y : best))
    .map((entry) => integer(sign(entry)));
}

export async function nearSolution(lcp: Lcp, tree: Branching, context: Context): Promise<NearSolution | undefined> {
  const { M, q } = lcp;
  if (isShort(q) && !hasLongEntries(M)) return undefined;
  const isInfeasible = !("split" in tree);
  const direction = isInfeasible ? ones(q.length) : weakestDirection(q, tree);
  let misses: Vector | undefined;
  for (const bits of ROUNDING_LEVELS) {
    const step = timesPowerOfTwo(ONE, Math.round(log2(maxNorm(q))) - bits);
    const moved = { M, q: plus(q, scaled(direction, step)) };
    const found = await (isInfeasible ? feasiblePoint(moved, context) : anyRoute(moved, true, context));
    if (!("z" in found)) break;
    const { z } = found;
    misses = slackAt(lcp, z).map((w, i) => (isInfeasible ? negate(w) : abs(min(z[i], w))));
  }
  const miss = misses?.reduce(max);
  return misses && miss && { miss, row: misses.indexOf(miss) + 1 };
}
