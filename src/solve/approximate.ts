// solve --approximate: any z with a small exact residual, by the methods that work in doubles.
import { type Context, withWorkLimit } from "../context.js";
import { abs, add, fromDouble, less, multiply, subtract } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { allRowsActive } from "../linear/float/active-set.js";
import { bandOf, isNarrow } from "../linear/float/banded-lu.js";
import { largest, withValues } from "../linear/float/float-matrix.js";
import { maxNorm } from "../linear/rational/algebra.js";
import type { BoundedLcp } from "../lp/feasible-set.js";
import { assertProofHolds } from "../proof/verifier.js";
import { firstAnswer, type Priority, type Technique } from "../schedule.js";
import { UP_TO, WORK } from "../settings.js";
import { APPROXIMATE, ITERATIVE, SAME_POINT } from "../tolerances.js";
import type { LcpAnswer } from "./answer.js";
import { type Agreement, enclosesSolution } from "./doubles/enclosure.js";
import { ACTIVE_SET, GRADIENT, type Guesser, INTERIOR_POINT } from "./doubles/finish.js";
import { FloatProblem } from "./doubles/float-problem.js";
import { anyRoute } from "./routes.js";
import { isSolvableFromInside } from "./semidefinite.js";
import { isSolvable } from "./uniqueness.js";

type ClosePoint = Extract<LcpAnswer, { z: Vector }> & {
  readonly isEnclosed?: (agreement: Agreement) => boolean;
};

/** Gradient steps gain digits slowly, so they stop here. It leaves room for the scaling of the rows. */
const SURELY_CLOSE = APPROXIMATE / 16;

const approximateBy = ({ route, steps, suits }: Guesser, name: string = route): Technique<BoundedLcp, ClosePoint> => ({
  name,
  applies: ({ M }) => suits?.(M) !== false,
  async run(problem, context) {
    const rough = new FloatProblem(problem, context);
    const point = await steps(rough, context.budget, SURELY_CLOSE * largest(rough.q));
    const found = rough.approximation(point, context.budget);
    return found
      ? { route, ...found, isEnclosed: (agreement) => enclosesSolution(rough, point, agreement, context.budget) }
      : "gave-up";
  },
});

/** Their merit is to need no factorisation, which is little where that is cheap. */
const priorityOfGradient = ({ M }: BoundedLcp): Priority =>
  isNarrow(bandOf(withValues(M, M.values.near))) ? "low" : "normal";

export const APPROXIMATE_TECHNIQUES: readonly Technique<BoundedLcp, ClosePoint>[] = [
  approximateBy(ACTIVE_SET),
  { ...approximateBy({ route: "active-set", steps: allRowsActive }, "all rows active"), priority: "low" },
  { ...approximateBy(GRADIENT), priority: priorityOfGradient },
  { ...approximateBy(INTERIOR_POINT), priority: "high" },
];

/** An exact solution, or only the knowledge that there is one. */
async function knownSolution(
  problem: BoundedLcp,
  point: ClosePoint,
  context: Context,
): Promise<LcpAnswer | "exists" | undefined> {
  const isSmall = problem.q.length <= UP_TO.solvable;
  // The smallest problems are solved exactly at little cost, which also shows whether z is near the solution.
  const triesClassFirst = problem.q.length > UP_TO.quickClass;
  if (isSmall && point.isEnclosed?.(triesClassFirst ? "the largest entry" : "each entry")) return "exists";
  if (triesClassFirst && (await isSolvable(problem, context))) return "exists";
  if (!isSmall && point.isEnclosed?.("the largest entry")) return "exists";
  if (triesClassFirst && (await isSolvableFromInside(problem, context))) return "exists";
  if (!isSmall) return undefined;
  const found = await withWorkLimit(WORK.exactBeside, context, (inner) => anyRoute(problem, true, inner));
  if (!found) return !triesClassFirst && (await isSolvable(problem, context)) ? "exists" : undefined;
  return found.status === "found"
    ? context.budget.watch(() => assertProofHolds({ kind: "solution", ...problem, z: found.z })) && found
    : undefined;
}

function agree(z: Vector, exact: Vector): boolean {
  const noise = multiply(fromDouble(ITERATIVE), maxNorm(exact));
  return exact.every(
    (value, i) => !less(add(noise, multiply(fromDouble(SAME_POINT), abs(value))), abs(subtract(value, z[i]))),
  );
}

/** The first z from a method in doubles whose exact residual is small. */
export async function closePoint(problem: BoundedLcp, context: Context): Promise<ClosePoint | undefined> {
  const outcome = await withWorkLimit(Infinity, context, (inner) =>
    firstAnswer(APPROXIMATE_TECHNIQUES, problem, inner),
  );
  return typeof outcome === "object" ? outcome.found : undefined;
}

/** Undefined if no method gets close enough; the exact routes then still apply. */
export async function solveApproximately(problem: BoundedLcp, context: Context): Promise<LcpAnswer | undefined> {
  const found = await closePoint(problem, context);
  if (!found?.residual) return found;
  const solution = await context.budget.ifInTime(() => knownSolution(problem, found, context));
  // A small residual does not put z near the solution, so one that is known wins where they differ.
  if (typeof solution === "object" && solution.status === "found" && !agree(found.z, solution.z)) return solution;
  return { ...found, provedSolvable: solution !== undefined };
}
