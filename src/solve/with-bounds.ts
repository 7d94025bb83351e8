// The techniques for a problem with bounds. Its standard form is twice as large and has lost the structure of M, so the
// guesses work on the problem as it is given.
import { requireRoomFor } from "../budget.js";
import type { Context } from "../context.js";
import { Matrix, submatrix } from "../exact/matrix.js";
import { negate } from "../exact/rational.js";
import { range } from "../exact/vector.js";
import { padded } from "../linear/components.js";
import { activeSet } from "../linear/float/active-set.js";
import { linearSolver } from "../linear/rational/linear-system.js";
import { FRACTION_WORK } from "../linear/work.js";
import { type BoundedLcp, slackAt } from "../lp/feasible-set.js";
import { hasBounds } from "../proof/bounds.js";
import { scheduled, type Technique } from "../schedule.js";
import { UP_TO } from "../settings.js";
import type { Answer, Route } from "./answer.js";
import { inStandardForm, isCloseEnough } from "./bounded.js";
import { enclosesSolution } from "./doubles/enclosure.js";
import { exactNear, type Guesser } from "./doubles/finish.js";
import { gradientSteps, suitsGradient } from "./doubles/gradient.js";
import { interiorPoint } from "./doubles/interior-point.js";
import { RoughProblem } from "./doubles/rough.js";
import { reduction } from "./reduction.js";
import { lowerAt, upperAt } from "./residual.js";
import { anyRoute, quickestRoute } from "./routes.js";
import { isSolvable } from "./uniqueness.js";

type Question = BoundedLcp & { readonly exact: boolean };
type Row = Technique<Question, Answer>;

const isLarge = ({ q }: Question): boolean => q.length > UP_TO.quickClass;

const guessing = (route: Route, method: Guesser, suits?: (M: Matrix) => boolean): Row => ({
  name: route,
  applies: (question) => isLarge(question) && suits?.(question.M) !== false,
  async run(question, context) {
    const rough = new RoughProblem(question, context);
    const point = await method(rough, context.budget);
    const mayBeRough = !question.exact && question.q.length > UP_TO.exactSolution;
    const close = mayBeRough || !rough.isClose(point) ? rough.approximation(point, context.budget) : undefined;
    if (!close && !rough.isClose(point)) return "gave-up";
    if (close && !close.residual) return { route, ...close };
    const willDo =
      close &&
      mayBeRough &&
      ((await isSolvable(question, context)) || enclosesSolution(rough, point, "the largest entry", context.budget));
    const z = exactNear(question, rough, point, Boolean(willDo), context);
    return z ? { route, z } : willDo ? { route, ...close, provedSolvable: true } : "gave-up";
  },
});

/** A regular block of equations is solved for its unknowns. The Schur complement that is left is P if M is. */
const withoutEquations: Row["run"] = async (question, context) => {
  const { M, q } = question;
  const { budget } = context;
  const all = range(q.length);
  const isFree = (i: number): boolean => !lowerAt(question, i) && !upperAt(question, i);
  const [free, kept] = [all.filter(isFree), all.filter((i) => !isFree(i))];
  if (free.length === 0 || kept.length === 0) return "gave-up";
  await budget.foresee(FRACTION_WORK * free.length ** 2 * kept.length);
  requireRoomFor(10 * q.length * kept.length);
  const reduced = reduction(M, { free, kept, turned: [], boxed: [] }, budget.charge);
  const x = reduced && linearSolver(submatrix(M, free, free), budget.charge)?.(free.map((i) => negate(q[i])));
  if (!reduced || !x) return "gave-up";
  const origin = padded(x, free, q.length);
  const w = slackAt(question, origin);
  const [lower, upper] = [lowerAt, upperAt].map((at) => kept.map((i) => at(question, i)));
  const answer = await withBounds({ M: reduced.M, q: kept.map((i) => w[i]), lower, upper }, true, context);
  return "z" in answer ? { ...answer, z: reduced.T.apply(answer.z, origin) } : "gave-up";
};

/** Complete, and the only way to a proof that there is no solution. */
const asStandard: Row["run"] = async (question, context) => {
  await context.budget.foresee(4 * FRACTION_WORK * question.M.nonZeros);
  const { lcp, back } = inStandardForm(question);
  const answer = back(await quickestRoute(lcp, question.exact, context));
  return isCloseEnough(question, answer) ? answer : back(await quickestRoute(lcp, true, context));
};

const BOUNDED_TECHNIQUES: readonly Row[] = [
  guessing("active-set", activeSet),
  guessing("gradient", gradientSteps, suitsGradient),
  guessing("interior-point", interiorPoint),
  // Where it is needed, the guesses soon give up.
  { name: "standard form", share: 1 / 4, run: asStandard },
  { name: "equations", share: 1 / 2, applies: isLarge, run: withoutEquations },
];

/** For any problem, with bounds or without. */
export async function withBounds(problem: BoundedLcp, exact: boolean, context: Context): Promise<Answer> {
  if (!hasBounds(problem)) return anyRoute(problem, exact, context);
  const outcome = await scheduled(BOUNDED_TECHNIQUES, { ...problem, exact }, context);
  if (outcome === "gave-up") throw new Error("the standard form always answers");
  return outcome.found;
}
