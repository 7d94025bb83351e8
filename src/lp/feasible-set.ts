// Linear programs over F(q, M) = {z ≥ 0 : Mz + q ≥ 0}.
import type { Context } from "../context.js";
import type { Matrix } from "../exact/matrix.js";
import { isNegative, negate, type Rational } from "../exact/rational.js";
import { filled, ones, type Vector, zeros } from "../exact/vector.js";
import { primitive } from "../linear/rational/algebra.js";
import { findPoint, SHORT_POINT } from "./point.js";
import type { Program } from "./program.js";

export interface Lcp {
  readonly M: Matrix;
  readonly q: Vector;
}

/** The same with bounds on z, where it has any. */
export type BoundedLcp = Lcp & {
  readonly lower?: readonly (Rational | null)[];
  readonly upper?: readonly (Rational | null)[];
};

/** min p'z. Variable i is z_i, and variable n + i is at its bound when w_i = 0. */
export const overFeasibleSet = ({ M, q }: Lcp, p: Vector): Program => ({
  A: M,
  sense: filled(2 * q.length, ">="),
  bound: [...zeros(q.length), ...q.map(negate)],
  cost: [...p, ...zeros(q.length)],
});

export const slackAt = ({ M, q }: Lcp, z: Vector): Vector => M.apply(z, q);

export const isFeasible = (lcp: Lcp, z: Vector): boolean => !z.some(isNegative) && !slackAt(lcp, z).some(isNegative);

/** The y of a `no-solution` leaf, from the Farkas vector of such a program. */
export const farkasY = (farkas: Vector): Vector => primitive(farkas.slice(farkas.length / 2));

/** A short point of F, or y ≥ 0 with M'y ≤ 0 and q'y < 0. */
export async function feasiblePoint(
  lcp: Lcp,
  context: Context,
): Promise<{ status: "found"; z: Vector } | { status: "none"; tree: { y: Vector } }> {
  const outcome = await findPoint(
    overFeasibleSet(lcp, ones(lcp.q.length)),
    (z) => (isFeasible(lcp, z) ? z : undefined),
    SHORT_POINT,
    context,
  );
  return outcome.status === "found"
    ? { status: "found", z: outcome.value }
    : { status: "none", tree: { y: farkasY(outcome.farkas) } };
}
