// A z in doubles, and what can be made of it: a support for an exact solve, or an answer with an exact residual.
import type { Budget } from "../../budget.js";
import type { Context } from "../../context.js";
import { parseRational } from "../../exact/numerals.js";
import { isZero, ZERO, type Rational } from "../../exact/rational.js";
import { range } from "../../exact/vector.js";
import { powerOfTwo, toDouble } from "../../linear/doubles.js";
import { residualOf, slackOf, type Box } from "../../linear/float/box.js";
import { largest, tabulate } from "../../linear/float/float-matrix.js";
import type { BoundedLcp } from "../../lp/feasible-set.js";
import { onGrid, scaledMatrix, toScaledDoubles, type ScaledMatrix } from "../../lp/scaling.js";
import { ITERATIVE } from "../../tolerances.js";
import type { Point } from "../answer.js";
import type { Support } from "../methods/lemke.js";
import { clamped, evaluate, isSmallResidual, lowerAt, upperAt } from "../residual.js";

/** The problem in doubles, scaled. */
export class FloatProblem implements Box {
  readonly M: ScaledMatrix;
  readonly q: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Beside its own exponent, every variable was divided by 2^level. */
  private readonly level: number;

  constructor(
    private readonly problem: BoundedLcp,
    private readonly context: Context,
  ) {
    const n = problem.q.length;
    const { exponent } = (this.M = scaledMatrix(problem.M, context));
    ({ doubles: this.q, level: this.level } = toScaledDoubles(problem.q, (i) => -exponent[n + i]));
    const side = (at: typeof lowerAt, absent: number): Float64Array =>
      tabulate(n, (i) => {
        const bound = at(problem, i);
        return bound ? toDouble(bound, -exponent[i] - this.level) : absent;
      });
    [this.lower, this.upper] = [side(lowerAt, -Infinity), side(upperAt, Infinity)];
  }

  private roomAt(z: Float64Array, i: number): number {
    return Math.min(z[i] - this.lower[i], this.upper[i] - z[i]);
  }

  /** The indices that are at no bound. */
  supportOf(z: Float64Array): Support {
    const w = slackOf(this, z);
    return range(z.length).filter((i) => this.roomAt(z, i) > Math.abs(w[i]));
  }

  /** The bound that is nearer to each entry, or 0 where there is none. */
  boundsNear(z: Float64Array): Rational[] {
    const at = (i: number): typeof lowerAt => (z[i] - this.lower[i] <= this.upper[i] - z[i] ? lowerAt : upperAt);
    return range(z.length).map((i) => at(i)(this.problem, i) ?? ZERO);
  }

  /** Entry j in the problem's own units, with this many bits after the point as it is scaled. */
  onGrid(z: Float64Array, j: number, bits: number): Rational {
    return onGrid(z[j], bits, this.M.exponent[j] + this.level);
  }

  /** Whether z is a solution as far as doubles can tell. */
  isClose(z: Float64Array): boolean {
    return residualOf(this, z) <= ITERATIVE * (1 + largest(z));
  }

  /** Whether it also leaves no doubt about any index. */
  isClear(z: Float64Array): boolean {
    const [w, noise] = [slackOf(this, z), ITERATIVE * (1 + largest(z))];
    return this.isClose(z) && z.every((_, i) => Math.max(this.roomAt(z, i), Math.abs(w[i])) > noise || this.q[i] === 0);
  }

  /** z as the shortest decimals of its doubles, if its exact residual is small enough. */
  approximation(point: Float64Array, budget: Budget): Point | undefined {
    const doubles = tabulate(point.length, (j) => point[j] * powerOfTwo(this.M.exponent[j] + this.level));
    if (!doubles.every(Number.isFinite)) return undefined;
    const z = this.boundsNear(point).map((bound, i) =>
      this.roomAt(point, i) > 0 ? clamped(this.problem, parseRational(String(doubles[i])), i) : bound,
    );
    const residual = budget.watch(() => evaluate(this.problem, z, this.context).residual);
    if (isZero(residual)) return { status: "found", z };
    return isSmallResidual(this.problem, residual) ? { status: "found", z, residual } : undefined;
  }
}
