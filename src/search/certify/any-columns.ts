// For a large M that is well inside the class, nearly any point of each cone will do, and finding one takes far fewer
// pivots than finding the best does. Nothing is exact here until the one product at the end.
import { requireRoomFor } from "../../budget.js";
import type { Context } from "../../context.js";
import { filled, range, zeros } from "../../exact/vector.js";
import { simdProduct } from "../../linear/float/dense.js";
import { type FloatMatrix, largest } from "../../linear/float/float-matrix.js";
import { isZ } from "../../linear/rational/algebra.js";
import { FRACTION_WORK } from "../../linear/work.js";
import { guess } from "../../lp/optimise.js";
import { withMargin } from "../../lp/point.js";
import type { Sense } from "../../lp/program.js";
import { scaledMatrix, wholeColumns } from "../../lp/scaling.js";
import { FINE_GRID, LEAST_MARGIN } from "../../tolerances.js";
import { coneSenses } from "../cones/cones.js";
import { withBestWeights } from "../margin/good-certificate.js";
import { normalised, weighed } from "../margin/sketch.js";
import type { ClassTechnique } from "../question.js";
import type { Definition5 } from "./columns.js";

/**
 * Finds a point of cone j, with room to round it to the finest grid. A is M, and any rows below it are to be positive.
 * Fixing x_j or (Mx)_j at 1 keeps one cone's point near the next one's, which takes a fifth of the pivots of fixing p'x.
 */
export function conePoints(A: FloatMatrix, context: Context): (j: number) => Promise<Float64Array | undefined> {
  const n = A.width;
  const none = new Float64Array(n + A.height);
  const below = filled<Sense>(A.height - n, ">=");
  const { bound } = withMargin(
    { A, sense: [...filled<Sense>(2 * n, "<="), ...below], bound: none, cost: none },
    2 ** -FINE_GRID,
  );
  return async (j) => {
    for (const own of [j, n + j]) {
      const sense = [...coneSenses(n, j).with(own, "="), ...below];
      const { status, point } = await guess({ A, sense, bound: bound.with(own, 1), cost: none }, context);
      if (status === "optimal" && largest(point) < 2 ** (53 - FINE_GRID)) return point;
    }
    return undefined;
  };
}

/** The x of such a point, in whole steps of that grid. */
export const onFineGrid = (point: Float64Array, n: number): Float64Array<ArrayBuffer> =>
  point.slice(0, n).map((value) => Math.round(value * 2 ** FINE_GRID));

export const anyColumns: ClassTechnique = async ({ M }, context) => {
  const n = M.height;
  requireRoomFor(n * n);
  await context.budget.foresee(2 * FRACTION_WORK * n * n);
  const A = scaledMatrix(M, context);
  const pointOf = conePoints(A, context);
  const points: Float64Array[] = [];
  for (const j of range(n)) {
    context.budget.report("finding a point of each cone", j, n);
    const point = await pointOf(j);
    if (!point) return "gave-up";
    points.push(point);
  }
  const sketch = await weighed(points.map(normalised), context);
  if (!sketch || sketch.margin < LEAST_MARGIN) return "gave-up";
  const X = wholeColumns(
    points.map((point) => onFineGrid(point, n)),
    A.exponent,
  );
  const Y = context.budget.watch(() => M.times(X, simdProduct));
  const draft: Definition5 = { kind: "definition-5", M, X, Y, r: zeros(n), s: zeros(n) };
  return (isZ(X) && isZ(Y) && (await withBestWeights(draft, context))) || "gave-up";
};
