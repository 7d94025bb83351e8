// The exact test of a set of rows. It keeps columns on which the rows taken so far form a K-matrix W, and adds
// one row at a time. The weights that cancel the old columns leave the new column's Schur complement; while
// that is not positive, columns are improved for those weights. An improvement keeps W a K-matrix and lowers
// the weights, and there are finitely many vertices, so it ends: with a larger K-matrix, or with a conflict.
import { Matrix } from "../../../exact/matrix.js";
import { isPositive, negate, ONE } from "../../../exact/rational.js";
import type { Vector } from "../../../exact/vector.js";
import { primitive } from "../../../linear/rational/algebra.js";
import { linearSolver } from "../../../linear/rational/linear-system.js";
import type { Cones } from "../cones/cones.js";
import { weightedValue, type Weights } from "../cones/rows.js";

/** λ ≥ 0, positive on `row`, with λ'W = 0 on the columns of `taken`. */
function cancellingWeights(cones: Cones, taken: readonly number[], row: number): Weights {
  const columns = taken.map((own) => cones.column(own).values);
  const transposed = Matrix.fromRows(
    columns.map((values) => taken.map((other) => values[other])),
    taken.length,
  );
  const lambda = linearSolver(transposed, cones.context.budget.charge, { isCertain: true })?.(
    columns.map((values) => negate(values[row])),
  );
  if (!lambda) throw new Error("a K-matrix was singular");
  const whole = primitive([...lambda, ONE]);
  return new Map(
    [...taken, row].map((each, k) => [each, whole[k]] as const).filter(([, weight]) => isPositive(weight)),
  );
}

/** Whether some column got better. One that did not is left as it was, which is what keeps W a K-matrix. */
async function improve(cones: Cones, weights: Weights): Promise<boolean> {
  for (const row of [...weights.keys()].reverse()) {
    const before = cones.column(row);
    const { column } = await cones.optimum(row, weights);
    if (column && isPositive(weightedValue(weights, column.values))) return true;
    cones.known.set(row, before);
  }
  return false;
}

/**
 * The weights of a conflict among the rows, or undefined if there is none; the known columns then make the rows
 * a K-matrix. Every row must have a known column.
 */
export async function conflictingWeights(cones: Cones, rows: readonly number[]): Promise<Weights | undefined> {
  for (const [count, row] of rows.entries()) {
    for (;;) {
      await cones.context.budget.checkpoint();
      const weights = cancellingWeights(cones, rows.slice(0, count), row);
      const values: Vector = cones.column(row).values;
      if (isPositive(weightedValue(weights, values))) break;
      if (!(await improve(cones, weights))) return weights;
    }
  }
  return undefined;
}
