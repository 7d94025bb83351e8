// A z in doubles, and what can be made of it: a support for an exact solve, or an answer with an exact residual.
import type { Budget } from "../../budget.js";
import type { Context } from "../../context.js";
import { parseRational } from "../../exact/numerals.js";
import { isZero, type Rational } from "../../exact/rational.js";
import { range, type Vector, zeros } from "../../exact/vector.js";
import { residualOf, slackOf } from "../../linear/float/active-set.js";
import { type FloatMatrix, largest } from "../../linear/float/float-matrix.js";
import { type Lcp, overFeasibleSet } from "../../lp/feasible-set.js";
import { scaledProgram, type ScaledProgram } from "../../lp/scaling.js";
import { UP_TO } from "../../settings.js";
import { ITERATIVE } from "../../tolerances.js";
import type { Answer, Route } from "../answer.js";
import { lemkeWith, solutionOn, type Support } from "../methods/lemke.js";
import { isSmallResidual, residualAt } from "../residual.js";

/** The problem in doubles, scaled. */
export class RoughProblem {
  private readonly program: ScaledProgram;
  readonly M: FloatMatrix;
  readonly q: Float64Array;

  constructor(
    private readonly lcp: Lcp,
    context: Context,
  ) {
    this.program = scaledProgram(overFeasibleSet(lcp, zeros(lcp.q.length)), context);
    this.M = this.program.A;
    this.q = this.program.bound.subarray(lcp.q.length).map((value) => -value);
  }

  supportOf(z: Float64Array): Support {
    const w = slackOf(this.M, this.q, z);
    return range(z.length).filter((i) => z[i] > Math.abs(w[i]));
  }

  /** Whether z is a solution as far as doubles can tell, and leaves no doubt about any index. */
  isClear(z: Float64Array): boolean {
    const w = slackOf(this.M, this.q, z);
    const noise = ITERATIVE * (1 + largest(z));
    return residualOf(z, w) <= noise && z.every((value, i) => Math.max(value, w[i]) > noise || this.q[i] === 0);
  }

  /** z as the shortest decimals of its doubles, if its exact residual is small enough. */
  approximation(point: Float64Array, budget: Budget): { z: Vector; residual?: Rational } | undefined {
    const doubles = this.program.unscale(point);
    if (!doubles.every(Number.isFinite)) return undefined;
    const z = doubles.map((value) => parseRational(String(Math.max(0, value))));
    const residual = budget.watch(() => residualAt(this.lcp, z));
    if (isZero(residual)) return { z };
    return isSmallResidual(this.lcp, residual) ? { z, residual } : undefined;
  }
}

export type Guesser = (M: FloatMatrix, q: Float64Array, budget: Budget) => Promise<Float64Array>;

/** An exact solution from the support that a method in doubles finds, whatever the class of M. */
export async function byGuess(lcp: Lcp, route: Route, method: Guesser, context: Context): Promise<Answer | "gave-up"> {
  const rough = new RoughProblem(lcp, context);
  const point = await method(rough.M, rough.q, context.budget);
  // Lemke's method has the better way through a degenerate end, where its dense tableau is affordable.
  const isClose = lcp.q.length > UP_TO.exactSolution && rough.approximation(point, context.budget) !== undefined;
  const isClear = rough.isClear(point);
  if (!isClear && !isClose) return "gave-up";
  const z = isClear ? solutionOn(lcp, rough.supportOf(point), context) : undefined;
  if (z) return { route, z };
  const run = await lemkeWith(lcp, { support: rough.supportOf(point), mostPivots: lcp.q.length }, context);
  return run.outcome === "solved" ? { route, z: run.z } : "gave-up";
}
