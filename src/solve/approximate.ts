// solve --approximate: any z with a small exact residual, by the methods that work in doubles.
import { type Context, withWorkLimit } from "../context.js";
import { abs, add, fromDouble, less, multiply, subtract } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { allRowsActive } from "../linear/float/active-set.js";
import { bandOf, isNarrow } from "../linear/float/banded-lu.js";
import { largest } from "../linear/float/float-matrix.js";
import { maxNorm } from "../linear/rational/algebra.js";
import type { BoundedLcp } from "../lp/feasible-set.js";
import { nearMatrix } from "../lp/scaling.js";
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
const priorityOfGradient = ({ M }: BoundedLcp): Priority => (isNarrow(bandOf(nearMatrix(M))) ? "low" : "normal");

export const APPROXIMATE_TECHNIQUES: readonly Technique<BoundedLcp, ClosePoint>[] = [
  approximateBy(ACTIVE_SET),
  { ...approximateBy({ route: "active-set", steps: allRowsActive }, "all rows active"), priority: "low" },
  { ...approximateBy(GRADIENT), priority: priorityOfGradient },
  { ...approximateBy(INTERIOR_POINT), priority: "high" },
];

/** An exact answer, or true if a solution is only known to exist. Anything else proves nothing. */
type Existence = LcpAnswer | boolean | undefined;

async function exactAnswer(problem: BoundedLcp, context: Context): Promise<LcpAnswer | undefined> {
  const answer = await withWorkLimit(WORK.exactBeside, context, (inner) => anyRoute(problem, true, inner));
  if (answer?.status === "found")
    context.budget.watch(() => assertProofHolds({ kind: "solution", ...problem, z: answer.z }));
  return answer;
}

/** The ways to learn whether a solution exists, in the order that suits the problem's size. */
function waysToExistence(problem: BoundedLcp, point: ClosePoint, context: Context): (() => Promise<Existence>)[] {
  const n = problem.q.length;
  const isTiny = n <= UP_TO.quickClass;
  const byEnclosure = async (): Promise<Existence> => point.isEnclosed?.(isTiny ? "each entry" : "the largest entry");
  const [byClass, fromInside, exactly] = [isSolvable, isSolvableFromInside, exactAnswer].map(
    (way) => (): Promise<Existence> => way(problem, context),
  );
  // The smallest problems are solved exactly at little cost, which also shows whether z is near the solution.
  if (isTiny) return [byEnclosure, exactly, byClass];
  return n <= UP_TO.solvable ? [byEnclosure, byClass, fromInside, exactly] : [byClass, byEnclosure, fromInside];
}

async function existence(problem: BoundedLcp, point: ClosePoint, context: Context): Promise<Existence> {
  for (const way of waysToExistence(problem, point, context)) {
    const known = await way();
    if (known) return known;
  }
  return false;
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
  const known = await context.budget.ifInTime(() => existence(problem, found, context));
  if (typeof known !== "object" || known.status === "none") return { ...found, provedSolvable: known === true };
  // A small residual does not put z near the solution, so one that is known wins where they differ.
  return agree(found.z, known.z) ? { ...found, provedSolvable: true } : known;
}
