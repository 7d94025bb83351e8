// A problem with bounds as its standard form, and the way back.
import type { Context } from "../context.js";
import { isZero } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { type BoundedLcp, feasiblePoint, type Lcp } from "../lp/feasible-set.js";
import { hasBounds, standardForm } from "../proof/bounds.js";
import type { Proof } from "../proof/documents.js";
import type { LcpAnswer } from "./answer.js";
import { clamped, isSmallResidual, residualAt } from "./residual.js";

export interface StandardForm {
  readonly lcp: Lcp;
  /** The z that a point of the standard form stands for. */
  readonly zOf: (x: Vector) => Vector;
  /** An answer as one to the given problem. The p belongs to other unknowns, so it is left out. */
  readonly back: (answer: LcpAnswer) => LcpAnswer;
}

export function inStandardForm(problem: BoundedLcp): StandardForm {
  if (!hasBounds(problem)) return { lcp: problem, zOf: (x) => x, back: (same) => same };
  const { M, q, T, origin } = standardForm(problem);
  const zOf = (x: Vector): Vector => T.apply(x, origin).map((value, i) => clamped(problem, value, i));
  const back = (answer: LcpAnswer): LcpAnswer => {
    if (answer.status === "none") return { ...answer, certificate: undefined };
    const z = zOf(answer.z);
    const residual = answer.residual && residualAt(problem, z);
    return { ...answer, certificate: undefined, z, residual: residual && !isZero(residual) ? residual : undefined };
  };
  return { lcp: { M, q }, zOf, back };
}

/** A residual that is small in the standard form, whose q holds the bounds, need not be small in the given problem. */
export const isCloseEnough = (problem: BoundedLcp, answer: LcpAnswer): boolean =>
  answer.status === "none" || !answer.residual || isSmallResidual(problem, answer.residual);

/** A point of the feasible set of a problem that this proof shows to have no solution, in its standard form. */
export async function feasibleBeside(proof: Proof, context: Context): Promise<Vector | undefined> {
  if (proof.kind !== "no-solution" || "y" in proof.tree) return undefined;
  const point = await feasiblePoint(inStandardForm(proof).lcp, context);
  return point.status === "found" ? point.z : undefined;
}
