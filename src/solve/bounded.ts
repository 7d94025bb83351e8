// A problem with bounds is solved as its standard form.
import { max, min, subtract, type Rational } from "../exact/rational.js";
import { maxNorm } from "../linear/rational/algebra.js";
import type { Lcp } from "../lp/feasible-set.js";
import { hasBounds, standardForm } from "../proof/bounds.js";
import type { Bounds } from "../proof/documents.js";
import type { Answer } from "./answer.js";

/** The standard problem, and the way from its answer to that of the given one. Its p belongs to other unknowns, so it is left out. */
export function inStandardForm(problem: Lcp & Partial<Bounds>): { lcp: Lcp; back: (answer: Answer) => Answer } {
  if (!hasBounds(problem)) return { lcp: problem, back: (same) => same };
  const { M, q, T, origin } = standardForm(problem);
  const clamped = (value: Rational, i: number): Rational => {
    const raised = max(value, problem.lower[i] ?? value);
    return min(raised, problem.upper[i] ?? raised);
  };
  const back = (answer: Answer): Answer => {
    if ("tree" in answer) return { ...answer, p: undefined };
    const z = T.apply(answer.z, origin).map(clamped);
    const misses = (): Rational[] =>
      problem.M.apply(z, problem.q).map((w, i) => subtract(z[i], clamped(subtract(z[i], w), i)));
    return { ...answer, p: undefined, z, residual: answer.residual && maxNorm(misses()) };
  };
  return { lcp: { M, q }, back };
}
