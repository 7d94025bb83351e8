// With r and s fixed, the X of a box is n linear programs that share one matrix.

import { requireRoomFor } from "../../budget.js";
import type { Context } from "../../context.js";
import { Matrix } from "../../exact/matrix.js";
import { isNegative, isPositive, isZero, negate } from "../../exact/rational.js";
import { filled, ones, range, zeros, type Vector } from "../../exact/vector.js";
import { isZ, minus, primitive, unit } from "../../linear/rational/algebra.js";
import { stacked, withRow } from "../../linear/rational/assembly.js";
import { findPoint, SHORT_POINT } from "../../lp/point.js";
import type { Sense } from "../../lp/program.js";
import type { Sides } from "../../proof/boxes.js";
import type { Multipliers } from "../decide/certify/multipliers.js";
import { coneSenses } from "../decide/cones/cones.js";
import { growthOutcomes } from "./growth.js";

export type BoxColumns =
  { readonly kind: "columns"; readonly X: Matrix } | { readonly kind: "no-column"; readonly column: number };

/**
 * Column j is a·e_j − v, with a, v ≥ 0, which allows either sign on the diagonal. Over the members A, its image lies
 * between a·L_j − Uv and a·U_j − Lv.
 */
export async function columnsOfBox({ L, U }: Sides, { r, s }: Multipliers, context: Context): Promise<BoxColumns> {
  const n = L.height;
  if (isZ(U) && s.every(isZero) && r.every(isPositive)) return { kind: "columns", X: Matrix.identity(n) };
  requireRoomFor(4 * n * n);
  const highest = stacked(
    U.transposed,
    L.transposed.resigned(() => -1),
  ).transposed;
  const A = withRow(highest, [...L.weighted(s, r), ...U.weighted(s, r).map(negate)]);
  const columns: Vector[] = [];
  for (const j of range(n)) {
    context.budget.report("finding the columns of X", j, n);
    const onColumn = [...filled<Sense>(n, "=").with(j, ">="), ...filled<Sense>(n, ">=")];
    const sense = [...onColumn, ...coneSenses(n, j).slice(n), ">=" as const];
    const accept = (both: Vector): Vector | undefined => {
      const holds = A.apply(both).every((value, i) => i === j || isPositive(value) === (i === n));
      return holds && !both.some(isNegative) ? primitive(minus(both.slice(0, n), both.slice(n))) : undefined;
    };
    const program = { A, sense, bound: unit(3 * n + 1, 3 * n), cost: [...ones(2 * n), ...zeros(n + 1)] };
    const { value } = await findPoint(program, accept, SHORT_POINT, context);
    if (!value) return { kind: "no-column", column: j };
    columns.push(value);
  }
  return { kind: "columns", X: Matrix.fromColumns(columns) };
}

/** An X that is a K-matrix and serves every member, with weights r that show it; undefined if none is found. */
export async function commonKMatrix(
  sides: Sides,
  start: Vector,
  context: Context,
): Promise<({ X: Matrix } & Multipliers) | undefined> {
  const s = zeros(sides.L.height);
  for await (const { grows, weights: r } of growthOutcomes(sides, { start }, context)) {
    if (grows) break;
    const found = await columnsOfBox(sides, { r, s }, context);
    if (found.kind === "columns") return { X: found.X, r, s };
  }
  return undefined;
}
