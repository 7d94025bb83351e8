// What the searches that start from a person's own X, Y or p have in common.
import type { Context } from "../context.js";
import type { Matrix } from "../exact/matrix.js";
import { isNegative, negate } from "../exact/rational.js";
import { dot, filled, ones, type Vector, zeros } from "../exact/vector.js";
import { minus, primitive, unit } from "../linear/rational/algebra.js";
import { withRow } from "../linear/rational/assembly.js";
import { guess } from "../lp/optimise.js";
import { findPoint, SHORT_POINT } from "../lp/point.js";
import type { Program, Sense } from "../lp/program.js";
import { scaledProgram } from "../lp/scaling.js";
import type { Multipliers } from "../search/decide/certify/multipliers.js";
import type { Rejection } from "../search/decide/rejection.js";
import { say } from "../sentence.js";
import { UP_TO } from "../settings.js";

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

/** v ≥ 0 with Mv ≥ 0 and p'v < 0, in short numbers, if there is one with room to spare. */
async function shortRay(M: Matrix, p: Vector, context: Context): Promise<Vector | undefined> {
  const [n, A] = [p.length, withRow(M, p.map(negate))];
  const program = { A, sense: filled<Sense>(2 * n + 1, ">="), bound: unit(2 * n + 1, 2 * n), cost: zeros(2 * n + 1) };
  const accept = (v: Vector): Vector | undefined =>
    [...v, ...M.apply(v)].some(isNegative) || !isNegative(dot(p, v)) ? undefined : v;
  return (await findPoint(program, accept, { effort: "guess" }, context)).value;
}

/** r, s ≥ 0 with p = r + M's. */
export async function splitObjective(M: Matrix, p: Vector, context: Context): Promise<Multipliers | Rejection> {
  if (!p.some(isNegative)) return { r: p, s: zeros(p.length) };
  const accept = (s: Vector): Multipliers | undefined => {
    const both = withRemainder(M, p, s);
    return s.some(isNegative) || both.r.some(isNegative) ? undefined : both;
  };
  const program = splittings(M, p, ones(p.length));
  const refusal = (v: Vector): Rejection => ({
    kind: "rejection",
    why: say`$p$ is not $r + M's$ for any $r, s ≥ 0$: $v ≥ 0$ has $Mv ≥ 0$ but $p'v < 0$`,
    witness: { v: primitive(v) },
  });
  // The Farkas vector of a large program has thousands of digits, so a rounded one comes first.
  const isHopeless =
    p.length > UP_TO.readable && (await guess(scaledProgram(program, context), context)).status === "infeasible";
  const ray = isHopeless ? await shortRay(M, p, context) : undefined;
  if (ray) return refusal(ray);
  const outcome = await findPoint(program, accept, SHORT_POINT, context);
  return outcome.status === "found" ? outcome.value : refusal(outcome.farkas.slice(p.length).map(negate));
}
