// How far a z is from solving a problem, in exact numbers and with the problem's own bounds.
import { parseRational } from "../exact/numerals.js";
import { abs, divide, isZero, less, max, min, subtract, ZERO, type Rational } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { maxNorm } from "../linear/rational/algebra.js";
import type { WithWorkspace } from "../linear/workspace.js";
import { slackAt, type BoundedLcp, type Lcp } from "../lp/feasible-set.js";
import { APPROXIMATE } from "../tolerances.js";

/** null is no bound. */
export const lowerAt = ({ lower }: BoundedLcp, i: number): Rational | null => (lower ? lower[i] : ZERO);
export const upperAt = ({ upper }: BoundedLcp, i: number): Rational | null => upper?.[i] ?? null;

/** The point within the bounds of index i that is nearest to this value. */
export function clamped(problem: BoundedLcp, value: Rational, i: number): Rational {
  const [low, high] = [lowerAt(problem, i), upperAt(problem, i)];
  const raised = low ? max(value, low) : value;
  return high ? min(raised, high) : raised;
}

/** The middle one of z_i − upper_i, w_i and z_i − lower_i. Without bounds that is min(z_i, w_i). All are 0 exactly at a solution. */
export const missesAt = (problem: BoundedLcp, z: Vector, w = slackAt(problem, z)): Vector =>
  w.map((slack, i) => {
    const [low, high] = [lowerAt(problem, i), upperAt(problem, i)];
    const capped = low ? min(slack, isZero(low) ? z[i] : subtract(z[i], low)) : slack;
    return high ? max(capped, subtract(z[i], high)) : capped;
  });

export const residualAt = (problem: BoundedLcp, z: Vector): Rational => maxNorm(missesAt(problem, z));

interface Evaluation {
  readonly w: Vector;
  readonly residual: Rational;
}

/** Only `evaluate` holds this key, so no step can hand the gate a w of its own. */
const notEvaluated = (): { problem?: BoundedLcp; w?: Vector; residual?: Rational } => ({});

/** Mz + q and the residual. They are kept with this very z and problem, as for a million rows they take seconds. */
export function evaluate(problem: BoundedLcp, z: Vector, { workspace }: WithWorkspace): Evaluation {
  const kept = workspace.of(z, notEvaluated);
  if ((["M", "q", "lower", "upper"] as const).some((part) => kept.problem?.[part] !== problem[part])) {
    const w = slackAt(problem, z);
    Object.assign(kept, { w, residual: maxNorm(missesAt(problem, z, w)), problem });
  }
  return kept as Evaluation;
}

/** What `approximate` promises: that it is a small share of the largest |q_i|, and so of some |q_i|. */
export function isSmallResidual({ q }: Lcp, residual: Rational): boolean {
  const least = divide(residual, parseRational(String(APPROXIMATE)));
  return q.some((value) => less(least, abs(value)));
}
