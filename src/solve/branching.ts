// The complete method: branch on z_i = 0 or w_i = 0 until a vertex is complementary or every branch is empty.
import type { Context } from "../context.js";
import { isNegative, isPositive, isZero, ONE, ZERO } from "../exact/rational.js";
import { ones, range, type Vector } from "../exact/vector.js";
import { log2 } from "../linear/doubles.js";
import { minus } from "../linear/rational/algebra.js";
import { farkasY, type Lcp, overFeasibleSet } from "../lp/feasible-set.js";
import { optimise } from "../lp/optimise.js";
import type { NoSolution, Point } from "./answer.js";

/** A subtree with the zeros it depends on: variable i is z_i and n + i is w_i. */
interface Empty extends NoSolution {
  readonly needs: ReadonlySet<number>;
}

export async function branching(lcp: Lcp, context: Context): Promise<Point | NoSolution> {
  const n = lcp.q.length;
  const root = overFeasibleSet(lcp, ones(n));
  let nodes = 0;

  async function explore(zero: readonly number[], cost: Vector): Promise<Point | Empty> {
    context.budget.report("branching", nodes++);
    const outcome = await optimise(
      { ...root, cost, sense: root.sense.map((sense, v) => (zero.includes(v) ? "=" : sense)) },
      context,
    );
    if (outcome.status === "infeasible") {
      return {
        status: "none",
        tree: { y: farkasY(outcome.farkas) },
        needs: new Set(zero.filter((v) => isNegative(outcome.farkas[v]))),
      };
    }
    const slack = minus(outcome.point, root.bound);
    const open = range(n).filter((i) => isPositive(slack[i]) && isPositive(slack[n + i]));
    if (open.length === 0) return { status: "found", z: slack.slice(0, n) };
    const size = slack.map((value) => (isZero(value) ? -Infinity : log2(value)));
    const smaller = range(n).map((k) => (size[k] <= size[n + k] ? k : n + k));
    const i = open.reduce((best, k) => (size[k] + size[n + k] > size[best] + size[n + best] ? k : best));
    // Pressing down the smaller of each pair steers the next vertex towards a solution.
    const guide = range(2 * n).map((v) => (smaller[v % n] === v ? ONE : ZERO));
    const sides: Empty[] = [];
    for (const v of [smaller[i], (smaller[i] + n) % (2 * n)]) {
      const result = await explore([...zero, v], guide);
      if (result.status === "found" || !result.needs.has(v)) return result;
      sides[v < n ? 0 : 1] = result;
    }
    const needs = new Set(sides.flatMap((side) => [...side.needs]).filter((v) => v % n !== i));
    return { status: "none", tree: { split: i + 1, z: sides[0].tree, w: sides[1].tree }, needs };
  }

  return explore([], root.cost);
}
