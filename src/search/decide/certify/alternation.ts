// Columns for the current weights, then the best selection and weights for those columns, and again.
import { filled, range } from "../../../exact/vector.js";
import { PROGRESS, RADIUS } from "../../../tolerances.js";
import { type Column, Cones, workOfAllCones } from "../cones/cones.js";
import { sibling } from "../cones/rows.js";
import { bestSelection, jacobiMatrix, perron } from "../cones/spectral.js";
import type { ClassTechnique } from "../technique.js";
import { certificateOn } from "./columns.js";

const ALTERNATION_ROUNDS = 12;
const FLIPS = 3;
const WEIGHT_BITS = 12;

/** The power method's bound is loose where it has not converged, so r and s are still tried up to this radius. */
const HOPELESS = 1.5;

/** One column an index. An index whose row looks unattainable takes its other row, in `selection` too. */
async function sweep(
  cones: Cones,
  selection: number[],
  lambda: readonly number[],
  round: number,
): Promise<Column[] | undefined> {
  const { n } = cones;
  let weights = cones.weights(selection, lambda, WEIGHT_BITS);
  const columns: Column[] = [];
  for (const j of range(n)) {
    cones.context.budget.report(`alternation, round ${round}`, j, n);
    let column = await cones.nearOptimum(selection[j], weights);
    if (!column) {
      selection[j] = sibling(selection[j], n);
      weights = cones.weights(selection, lambda, WEIGHT_BITS);
      column = await cones.nearOptimum(selection[j], weights);
    }
    if (!column) return undefined;
    columns.push(column);
  }
  return columns;
}

export const alternation: ClassTechnique = async ({ M }, context) => {
  const cones = new Cones(M, context);
  const { n } = cones;
  await context.budget.reserveWork(workOfAllCones(M));
  let selection = range(n);
  let lambda = filled(n, 1);
  for (let round = 1, flips = 0, last = Infinity; round <= ALTERNATION_ROUNDS; round++) {
    const columns = await sweep(cones, selection, lambda, round);
    if (!columns) break;
    const doubles = columns.map((column) => column.doubles);
    const best = bestSelection(doubles, selection);
    const spectrum = perron(jacobiMatrix(best, doubles), 1 - RADIUS);
    const certificate =
      spectrum.radius < HOPELESS
        ? await certificateOn(
            M,
            columns.map(({ values }) => values),
            context,
          )
        : undefined;
    if (certificate) return certificate;
    if (last - spectrum.radius > PROGRESS * Math.abs(spectrum.radius - 1) + RADIUS) {
      [last, selection] = [spectrum.radius, best];
      lambda = Array.from(spectrum.lambda, (weight) => Math.max(weight, 2 ** -WEIGHT_BITS));
    } else if (Math.abs(spectrum.radius - 1) < RADIUS && flips++ < FLIPS) {
      // A radius stuck at 1 is a singular block. Its indices' other rows may be positive only on other columns.
      selection = best.map((row, i) => (spectrum.lambda[i] > 2 ** -WEIGHT_BITS ? sibling(row, n) : row));
      lambda = filled(n, 1);
    } else break;
  }
  return "gave-up";
};
