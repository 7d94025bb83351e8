// solve --approximate: any z with a small exact residual, by the methods that work in doubles.
import { type Context, within } from "../context.js";
import { abs, add, fromDouble, less, multiply, subtract } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { activeSet, allRowsActive } from "../linear/float/active-set.js";
import { maxNorm } from "../linear/rational/algebra.js";
import { FRACTION_WORK } from "../linear/work.js";
import type { BoundedLcp } from "../lp/feasible-set.js";
import { accepted } from "../proof/verifier.js";
import { scheduled, type Technique } from "../schedule.js";
import { hMatrixProof } from "../search/certify/candidates.js";
import { UP_TO, WORK } from "../settings.js";
import { ITERATIVE, SAME_POINT } from "../tolerances.js";
import type { Answer, Route } from "./answer.js";
import { inStandardForm, isCloseEnough } from "./bounded.js";
import { interiorPoint } from "./doubles/interior-point.js";
import { type Guesser, RoughProblem } from "./doubles/rough.js";
import { lemkeInDoubles } from "./methods/complementary-path.js";
import { anyRoute } from "./routes.js";

type Point = Extract<Answer, { z: Vector }>;

const inDoubles = (route: Route, method: Guesser, name: string = route): Technique<BoundedLcp, Point> => ({
  name,
  async run(problem, context) {
    const { lcp, back } = inStandardForm(problem);
    const rough = new RoughProblem(lcp, context);
    const found = rough.approximation(await method(rough.M, rough.q, context.budget), context.budget);
    const answer = found && back({ route, ...found });
    return answer && "z" in answer && isCloseEnough(problem, answer) ? answer : "gave-up";
  },
});

const METHODS_IN_DOUBLES = [
  inDoubles("active-set", activeSet),
  inDoubles("active-set", allRowsActive, "all rows active"),
  inDoubles("interior-point", interiorPoint),
  inDoubles("lemke", lemkeInDoubles),
];

/** An exact solution, or only the knowledge that there is one. */
async function knownSolution(problem: BoundedLcp, context: Context): Promise<Answer | "exists" | undefined> {
  const { M } = problem;
  context.budget.report("asking whether a solution exists");
  // An H-matrix with a positive diagonal is P.
  const isH = await within(WORK.solvableByClass + FRACTION_WORK * M.nonZeros, context, (inner) =>
    hMatrixProof(M, inner),
  );
  if (isH) return context.budget.watch(() => accepted(isH)) && "exists";
  if (M.height > UP_TO.solvable) return undefined;
  const { lcp, back } = inStandardForm(problem);
  const found = await within(WORK.solvableByZ, context, (inner) => anyRoute(lcp, true, inner));
  const answer = found && back(found);
  if (!answer || "tree" in answer) return undefined;
  return context.budget.watch(() => accepted({ kind: "solution", ...problem, z: answer.z })) && answer;
}

function agree(z: Vector, exact: Vector): boolean {
  const noise = multiply(fromDouble(ITERATIVE), maxNorm(exact));
  return exact.every(
    (value, i) => !less(add(noise, multiply(fromDouble(SAME_POINT), abs(value))), abs(subtract(value, z[i]))),
  );
}

/** The first z from a method in doubles whose exact residual is small. */
export async function closePoint(problem: BoundedLcp, context: Context): Promise<Point | undefined> {
  const outcome = await within(Infinity, context, (inner) => scheduled(METHODS_IN_DOUBLES, problem, inner));
  return typeof outcome === "object" ? outcome.found : undefined;
}

/** Undefined if no method gets close enough; the exact routes then still apply. */
export async function approximately(problem: BoundedLcp, context: Context): Promise<Answer | undefined> {
  const found = await closePoint(problem, context);
  if (!found?.residual) return found;
  const known = await context.budget.spend(async () => ({ solution: await knownSolution(problem, context) }));
  const solution = "solution" in known ? known.solution : undefined;
  // A small residual does not put z near the solution, so one that is known wins where they differ.
  if (typeof solution === "object" && "z" in solution && !agree(found.z, solution.z)) return solution;
  return { ...found, provedSolvable: solution !== undefined };
}
