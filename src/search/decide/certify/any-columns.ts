// For a large M that is well inside the class, nearly any point of each cone will do, and finding one takes far fewer
// pivots than finding the best does. Nothing is exact here until the one product at the end.
import { requireRoomFor } from "../../../budget.js";
import type { Context } from "../../../context.js";
import type { Matrix } from "../../../exact/matrix.js";
import { filled, range, zeros } from "../../../exact/vector.js";
import { simdProduct } from "../../../linear/float/dense.js";
import { type FloatMatrix, largest } from "../../../linear/float/float-matrix.js";
import { isZ } from "../../../linear/rational/algebra.js";
import { FRACTION_WORK } from "../../../linear/work.js";
import { guess } from "../../../lp/optimise.js";
import { withMargin } from "../../../lp/point.js";
import type { Sense } from "../../../lp/program.js";
import { scaledMatrix, type ScaledMatrix, wholeColumns } from "../../../lp/scaling.js";
import { FINE_GRID, LEAST_MARGIN } from "../../../tolerances.js";
import { coneSenses } from "../cones/cones.js";
import type { ClassTechnique } from "../technique.js";
import type { Definition5 } from "./columns.js";
import { maximiseMargin, normalised } from "./float-certificate.js";
import { withBestWeights } from "./weights.js";

/**
 * A point of each cone in turn, with room to round it to the finest grid, or undefined where doubles find none.
 * A is M, and any rows below it, such as a given p, are to be positive.
 * Fixing x_j or (Mx)_j at 1 keeps one cone's point near the next one's, which takes a fifth of the pivots of fixing p'x.
 */
export async function* pointsOfCones(A: FloatMatrix, context: Context): AsyncGenerator<Float64Array | undefined> {
  const n = A.width;
  const none = new Float64Array(n + A.height);
  const below = filled<Sense>(A.height - n, ">=");
  const { bound } = withMargin(
    { A, sense: [...filled<Sense>(2 * n, "<="), ...below], bound: none, cost: none },
    2 ** -FINE_GRID,
  );
  const pointOf = async (j: number, own: number): Promise<Float64Array | undefined> => {
    const sense = [...coneSenses(n, j).with(own, "="), ...below];
    const { status, point } = await guess({ A, sense, bound: bound.with(own, 1), cost: none }, context);
    return status === "optimal" && largest(point) < 2 ** (53 - FINE_GRID) ? point : undefined;
  };
  for (const j of range(n)) {
    context.budget.report("finding a point of each cone", j, n);
    yield (await pointOf(j, j)) ?? (await pointOf(j, n + j));
  }
}

/** The X of such points, in whole steps of that grid. */
export const onFineGrid = (points: readonly Float64Array[], { width, exponent }: ScaledMatrix): Matrix =>
  wholeColumns(
    points.map((point) => point.slice(0, width).map((value) => Math.round(value * 2 ** FINE_GRID))),
    exponent,
  );

export const anyColumns: ClassTechnique = async ({ M }, context) => {
  const n = M.height;
  requireRoomFor(n * n);
  await context.budget.reserveWork(2 * FRACTION_WORK * n * n);
  const A = scaledMatrix(M, context);
  const points: Float64Array[] = [];
  for await (const point of pointsOfCones(A, context)) {
    if (!point) return "gave-up";
    points.push(point);
  }
  const rough = await maximiseMargin(points.map(normalised), context);
  if (!rough || rough.margin < LEAST_MARGIN) return "gave-up";
  const X = onFineGrid(points, A);
  const Y = context.budget.watch(() => M.times(X, simdProduct));
  const draft: Definition5 = { kind: "definition-5", M, X, Y, r: zeros(n), s: zeros(n) };
  return (isZ(X) && isZ(Y) && (await withBestWeights(draft, context))) || "gave-up";
};
