// How far a z is from solving a problem, in exact numbers and with the problem's own bounds.
import { parseRational } from "../exact/numerals.js";
import { less, max, min, multiply, type Rational, subtract, ZERO } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { maxNorm } from "../linear/rational/algebra.js";
import type { WithWorkspace } from "../linear/workspace.js";
import { type BoundedLcp, type Lcp, slackAt } from "../lp/feasible-set.js";
import { APPROXIMATE } from "../tolerances.js";

/** null is no bound. */
export const lowerAt = ({ lower }: BoundedLcp, i: number): Rational | null => (lower ? lower[i] : ZERO);
export const upperAt = ({ upper }: BoundedLcp, i: number): Rational | null => upper?.[i] ?? null;

/** The point within the bounds of index i that is nearest to this value. */
export function clamped(problem: BoundedLcp, value: Rational, i: number): Rational {
  const raised = max(value, lowerAt(problem, i) ?? value);
  return min(raised, upperAt(problem, i) ?? raised);
}

/** The middle one of z_i − upper_i, w_i and z_i − lower_i. Without bounds that is min(z_i, w_i). All are 0 exactly at a solution. */
export const missesAt = (problem: BoundedLcp, z: Vector, w = slackAt(problem, z)): Vector =>
  w.map((slack, i) => {
    const [low, high] = [lowerAt(problem, i), upperAt(problem, i)];
    const capped = low ? min(slack, subtract(z[i], low)) : slack;
    return high ? max(capped, subtract(z[i], high)) : capped;
  });

export const residualAt = (problem: BoundedLcp, z: Vector, w?: Vector): Rational => maxNorm(missesAt(problem, z, w));

const noSlackYet = (): { problem?: Lcp; w?: Vector } => ({});

/** Mz + q, which the search keeps with its z, as for a million rows it takes seconds. The gate works out its own. */
export function slackFor(problem: Lcp, z: Vector, { workspace }: WithWorkspace): Vector {
  const kept = workspace.of(z, noSlackYet);
  if (!kept.w || kept.problem?.M !== problem.M || kept.problem.q !== problem.q) kept.w = slackAt(problem, z);
  kept.problem = problem;
  return kept.w;
}

/** What `approximate` promises. */
export const isSmallResidual = ({ q }: Lcp, residual: Rational): boolean =>
  less(residual, multiply(parseRational(String(APPROXIMATE)), maxNorm(q)));
