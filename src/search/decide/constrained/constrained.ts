// A no for a matrix without a guide, such as the optimality conditions of a program. Once every row of X is chosen, any
// u ≥ 0 is a guide, so a cancellation may stand on a principal submatrix with a guide of that submatrix alone.
import type { Context } from "../../../context.js";
import { type Matrix, submatrix } from "../../../exact/matrix.js";
import { isPositive, less, MINUS_ONE, ONE } from "../../../exact/rational.js";
import { range } from "../../../exact/vector.js";
import { padded } from "../../../linear/components.js";
import { largest, least, product } from "../../../linear/float/float-matrix.js";
import { unit } from "../../../linear/rational/algebra.js";
import { nearMatrix } from "../../../lp/scaling.js";
import type { Refutation } from "../../../proof/documents.js";
import { UP_TO } from "../../../settings.js";
import { PIVOT } from "../../../tolerances.js";
import { exactGuide } from "../../matrix/guide.js";
import { brokenRow, growingSets } from "../../matrix/orders.js";
import { rowName } from "../cones/rows.js";
import { refutation, shortCancellationOn } from "../splitting/splitting.js";
import type { ClassTechnique } from "../technique.js";
import { chooseAllOfX, oppositeRows } from "./choosing.js";

/** If M_ii ≤ 0 < M_ij, the guide e_j covers both e_i and −e_i. */
function onOneRow(M: Matrix): Refutation | undefined {
  const i = range(M.height).find((row) => !isPositive(M.at(row, row)) && M.valuesIn(row).some(isPositive));
  if (i === undefined) return undefined;
  const j = M.columnsIn(i)[M.valuesIn(i).findIndex(isPositive)];
  return {
    cancel: [i + 1],
    guide: unit(M.height, j),
    weights: { v1: ONE, v2: ONE },
    s: { v1: [ONE], v2: [MINUS_ONE] },
  };
}

/**
 * A row with its opposite has no guide. Of each such pair the one stays that is positive in the centre's column, so that
 * this column is a guide where it can be.
 */
function withoutOpposites(M: Matrix, centre: number): number[] {
  const left = new Set(oppositeRows(M).map(([i, j]) => (less(M.at(i, centre), M.at(j, centre)) ? i : j)));
  return range(M.height).filter((i) => i === centre || !left.has(i));
}

async function onFewRows(M: Matrix, context: Context): Promise<Refutation | undefined> {
  const centre = brokenRow(M);
  const kept = withoutOpposites(M, centre);
  const most = Math.min(UP_TO.part, kept.length);
  for (const set of growingSets(submatrix(M, kept, kept), kept.indexOf(centre), most)) {
    const indices = set.map((at) => kept[at]);
    const guide = await exactGuide(submatrix(M, indices, indices), context, false);
    const found = guide && (await shortCancellationOn(M, indices, context));
    if (found) return refutation(M, padded(guide, indices, M.height), found).tree;
  }
  return undefined;
}

export const withoutGuide: ClassTechnique = async ({ M }, context) => {
  // A first u with Mu > 0 is a guide of the whole M, which `splitting` makes better use of. Ones show that in doubles.
  const sums = product(nearMatrix(M), new Float64Array(M.height).fill(1));
  const steps = least(sums) > PIVOT * largest(M.values.near) ? undefined : await chooseAllOfX(M, context);
  if (!steps || (steps.length === 1 && M.apply(steps[0].u).every(isPositive))) return "gave-up";
  const leaf = onOneRow(M) ?? (await onFewRows(M, context));
  if (!leaf) return "gave-up";
  const tree = steps.reduceRight<Refutation>(
    (then, { u, indices }) => ({ fix: indices.map((i) => rowName(i, M.height)), u, then }),
    leaf,
  );
  return { kind: "not-hidden-z", M, tree };
};
