// What the searches that start from a person's own X, Y or p have in common.
import type { Context } from "../context.js";
import type { Matrix } from "../exact/matrix.js";
import { isNegative, negate } from "../exact/rational.js";
import { filled, ones, type Vector, zeros } from "../exact/vector.js";
import { minus, primitive } from "../linear/rational/algebra.js";
import { findPoint, SHORT_POINT } from "../lp/point.js";
import type { Program, Sense } from "../lp/program.js";
import type { Multipliers } from "../search/certify/multipliers.js";
import type { Rejection } from "../search/rejection.js";

export interface Given {
  readonly X?: Matrix;
  readonly Y?: Matrix;
  readonly p?: Vector;
}

/** Over s ≥ 0 with M's ≤ p, so that r = p − M's ≥ 0. */
export const splittings = (M: Matrix, p: Vector, cost: Vector): Program => ({
  A: M.transposed,
  sense: [...filled<Sense>(p.length, ">="), ...filled<Sense>(p.length, "<=")],
  bound: [...zeros(p.length), ...p],
  cost: [...cost, ...zeros(p.length)],
});

export const withRemainder = (M: Matrix, p: Vector, s: Vector): Multipliers => ({
  r: minus(p, M.weighted(s)),
  s,
});

/** r, s ≥ 0 with p = r + M's. */
export async function split(M: Matrix, p: Vector, context: Context): Promise<Multipliers | Rejection> {
  if (!p.some(isNegative)) return { r: p, s: zeros(p.length) };
  const accept = (s: Vector): Multipliers | undefined => {
    const both = withRemainder(M, p, s);
    return s.some(isNegative) || both.r.some(isNegative) ? undefined : both;
  };
  const outcome = await findPoint(splittings(M, p, ones(p.length)), accept, SHORT_POINT, context);
  if (outcome.status === "found") return outcome.value;
  const v = primitive(outcome.farkas.slice(p.length).map(negate));
  return { why: "p is not r + M's for any r, s ≥ 0: v ≥ 0 has Mv ≥ 0 but p'v < 0", witness: { v } };
}
