// The two kinds of no about a box: weights that grow, and a column that cannot exist.

import type { Context } from "../../context.js";
import { Matrix, submatrix } from "../../exact/matrix.js";
import { isNegative, isZero, MINUS_ONE, ONE } from "../../exact/rational.js";
import { filled, ones, range, zeros, type Vector } from "../../exact/vector.js";
import { log2 } from "../../linear/doubles.js";
import { maxNorm, primitive, scaled } from "../../linear/rational/algebra.js";
import { stacked } from "../../linear/rational/assembly.js";
import { shortPoint, type Need } from "../../lp/point.js";
import type { Sense } from "../../lp/program.js";
import type { Sides } from "../../proof/boxes.js";
import type { Growth, NoColumn } from "../../proof/documents.js";
import { UP_TO } from "../../settings.js";
import { decimalScaleFor } from "../decide/certify/weights.js";
import { brokenRow, growingSets } from "../matrix/orders.js";
import { principalSides } from "./box.js";
import { growthOutcomes } from "./growth.js";

/** A growth without its guide, which is a matter of the whole box. */
export type GrowingRows = Omit<Growth, "guide">;

/** Finds a t ≥ 0 that is 0 at j, with (L't)_i ≤ limits_i off j, and (U't)_j ≥ limits_j. A negative limit bounds (L't)_j instead. */
function vectorFinder(
  { L, U }: Sides,
  effort: Need["effort"],
  context: Context,
): (j: number, limits: Vector) => Promise<Vector | undefined> {
  const [n, A] = [L.height, stacked(L.transposed, U.transposed)];
  return (j, limits) => {
    const senses = [...filled<Sense>(n, ">=").with(j, "="), ...filled<Sense>(n, "<="), ...filled<Sense>(n, "free")];
    const sense = isNegative(limits[j]) ? senses : senses.with(n + j, "free").with(2 * n + j, ">=");
    const program = { A, sense, bound: [...zeros(n), ...limits, ...limits], cost: [...ones(n), ...zeros(2 * n)] };
    return shortPoint(program, effort, context);
  };
}

/** The T that shows these weights to grow, on the rows that it needs. `names` has the number of each row in the whole box. */
async function shownToGrow(
  sides: Sides,
  y: Vector,
  names: readonly number[],
  context: Context,
): Promise<GrowingRows | undefined> {
  const n = y.length;
  const find = vectorFinder(sides, "exact", context);
  const columns: Vector[] = [];
  for (const j of range(n)) {
    context.budget.report("proving a conflict", j, n);
    const t = isZero(y[j]) ? zeros(n) : await find(j, y);
    if (!t) return undefined;
    columns.push(t);
  }
  const rows = range(n).filter((i) => !isZero(y[i]));
  const others = range(n).filter((i) => isZero(y[i]) && columns.some((t) => !isZero(t[i])));
  const listed = [...rows, ...others];
  return {
    rows: rows.map((i) => names[i] + 1),
    ...(others.length > 0 && { others: others.map((i) => names[i] + 1) }),
    weights: rows.map((i) => y[i]),
    T: submatrix(Matrix.fromColumns(columns), listed, listed),
  };
}

/** On the weighted rows alone, if those will do. */
export async function growingRows(
  sides: Sides,
  weights: Vector,
  names: readonly number[],
  context: Context,
): Promise<GrowingRows | undefined> {
  const rows = range(weights.length).filter((i) => !isZero(weights[i]));
  if (rows.length === 0) return undefined;
  const whole = primitive(weights);
  const y = scaled(whole, decimalScaleFor(log2(maxNorm(whole))));
  const onRows = <T>(all: readonly T[]): T[] => rows.map((i) => all[i]);
  const alone =
    rows.length < y.length && (await shownToGrow(principalSides(sides, rows), onRows(y), onRows(names), context));
  return alone || shownToGrow(sides, y, names, context);
}

export async function growthOn(
  sides: Sides,
  rows: readonly number[],
  context: Context,
): Promise<GrowingRows | undefined> {
  const part = rows.length < sides.L.height ? principalSides(sides, rows) : sides;
  for await (const { grows, weights } of growthOutcomes(part, {}, context)) {
    if (!grows) break;
    const found = await growingRows(part, weights, rows, context);
    if (found) return found;
  }
  return undefined;
}

/** A conflict on a few rows is quick to find and to read, and is one of the whole box. */
export async function growthOnFewRows(sides: Sides, context: Context): Promise<GrowingRows | undefined> {
  const { U } = sides;
  for (const rows of growingSets(U, brokenRow(U), Math.min(U.height, UP_TO.wholeBox) / 2)) {
    const found = await growthOn(sides, rows, context);
    if (found) return found;
  }
  return undefined;
}

/** For a box in which no member has a guide. */
export async function impossibleColumn({ L, U }: Sides, context: Context): Promise<NoColumn | undefined> {
  const n = L.height;
  const [find, negative] = [vectorFinder({ L: U, U: L }, "likely", context), filled(n, MINUS_ONE)];
  for (const j of range(n)) {
    context.budget.report("looking for a column that cannot exist", j, n);
    const minus = await find(j, negative);
    const plus = minus && (await find(j, negative.with(j, ONE)));
    if (plus) return { column: j + 1, plus: primitive(plus), minus: primitive(minus) };
  }
  return undefined;
}
