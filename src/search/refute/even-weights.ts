// A large matrix that is far outside the class has a conflict on nearly any weights, and each vector s of it takes only
// a few pivots from s = 0. So no column is optimised here: start from equal weights, and lower those that cannot be met.
import { range } from "../../exact/vector.js";
import { BILLION } from "../../linear/work.js";
import { guess } from "../../lp/optimise.js";
import { within, type Sense } from "../../lp/program.js";
import { scaledTranspose } from "../../lp/scaling.js";
import { FEASIBILITY } from "../../tolerances.js";
import { Cones } from "../cones/cones.js";
import { sibling } from "../cones/rows.js";
import { conflictOn, type Conflict } from "./conflict.js";

const PASSES = 8;
/** A row is asked for this many times its weight, so that its vector outlasts the lowering of other weights. */
const RESERVE = 1.5;
/** A row must reach this many times its weight, which leaves room for rounding. */
const ENOUGH = 1.05;
/** A row that falls short keeps this share of what it reached. */
const KEPT = 0.7;
const WEIGHT_BITS = 8;
/** For each weighted row and each entry of M: a few hundred pivots and an exact check. */
const PROOF_WORK = 500;

/**
 * With t = (M's, −s), the vector s of a row has t ≤ λ on all other indices and t = 0 on the sibling, and it bounds the
 * row if t ≥ λ there. Returns a t that reaches as far as it can, up to the reserve.
 */
async function reach({ M, n, context }: Cones, row: number, lambda: Float64Array): Promise<Float64Array | undefined> {
  const A = scaledTranspose(M, context);
  const own = sibling(row, n);
  const way = (v: number): number => (v < n ? -1 : 1);
  const bound = lambda.map((_, v) => way(v) * lambda[sibling(v, n)] * (v === own ? RESERVE : 1));
  const sense = range(2 * n).map((v): Sense => (v === row ? "=" : v < n ? ">=" : "<="));
  const cost = lambda.map((_, v) => (v === own ? -way(v) : 0));
  const { status, point } = await guess({ A, sense, bound, cost, isCold: true }, context);
  return status === "optimal" ? point.map((_, v) => way(sibling(v, n)) * point[sibling(v, n)]) : undefined;
}

/** The row's t once the whole of t is scaled down to the present weights. */
function reached(t: Float64Array | undefined, row: number, lambda: Float64Array): number {
  if (!t) return 0;
  const factor = t.reduce(
    (least, value, v) => (v !== row && value > lambda[v] + FEASIBILITY ? Math.min(least, lambda[v] / value) : least),
    1,
  );
  return factor * t[row];
}

/** Finding none proves nothing. */
export async function byEvenWeights(cones: Cones, rows: readonly number[]): Promise<Conflict | undefined> {
  const lambda = new Float64Array(2 * cones.n);
  for (const row of rows) lambda[row] = 1;
  const vectors = new Map<number, Float64Array | undefined>();
  let [met, failed] = [0, 0];
  for (let pass = 0; pass < PASSES; pass++) {
    const failedBefore = failed;
    for (const [done, row] of rows.entries()) {
      cones.context.budget.report("trying even weights", done, rows.length);
      const holds = (): boolean => reached(vectors.get(row), row, lambda) >= ENOUGH * lambda[row];
      if (holds()) continue;
      vectors.set(row, await reach(cones, row, lambda));
      if (holds()) met++;
      else {
        lambda[row] = Math.floor(KEPT * reached(vectors.get(row), row, lambda) * 2 ** WEIGHT_BITS) / 2 ** WEIGHT_BITS;
        // Where most rows fall short, M is in the class or near it.
        if (++failed > 2 * met + PASSES) return undefined;
      }
    }
    if (failed > failedBefore) continue;
    const weights = cones.weights(
      rows,
      rows.map((row) => lambda[row]),
      WEIGHT_BITS,
    );
    if (weights.size === 0) return undefined;
    // Weights that doubles misjudged would send every row to a higher precision.
    return within(BILLION + PROOF_WORK * weights.size * cones.M.nonZeros, cones.context, (inner) =>
      conflictOn(new Cones(cones.M, inner), weights, true),
    );
  }
  return undefined;
}
