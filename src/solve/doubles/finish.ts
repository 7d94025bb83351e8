// From a z in doubles to the exact z that is at the same bounds.
import { Budget } from "../../budget.js";
import type { Context } from "../../context.js";
import { integerRows, submatrix } from "../../exact/matrix.js";
import { negate, ZERO } from "../../exact/rational.js";
import type { Vector } from "../../exact/vector.js";
import type { Box } from "../../linear/float/box.js";
import type { LiftingLimits } from "../../linear/rational/lifting.js";
import { linearSolver } from "../../linear/rational/linear-system.js";
import { regularPart } from "../../linear/rational/modular-lu.js";
import { type BoundedLcp, type Lcp, slackAt } from "../../lp/feasible-set.js";
import { gridsFor } from "../../lp/point.js";
import { solution } from "../../proof/solutions.js";
import { allHold } from "../../proof/verifier.js";
import { AFFORDABLE, UP_TO } from "../../settings.js";
import type { Answer, Route } from "../answer.js";
import { lemkeWith, solutionOn, type Support } from "../methods/lemke.js";
import { RoughProblem } from "./rough.js";

export type Guesser = (box: Box, budget: Budget) => Promise<Float64Array>;

const ifSolution = (problem: BoundedLcp, z: Vector, budget: Budget): Vector | undefined =>
  budget.watch(() => allHold(solution({ kind: "solution", ...problem, z }))) ? z : undefined;

/** Finds the z that has w = 0 on these rows, and differs from a given z only in these columns. */
function completer(
  problem: BoundedLcp,
  { rows, columns }: { rows: Support; columns: Support },
  limits: LiftingLimits,
  budget: Budget,
): ((given: Vector) => Vector | undefined) | undefined {
  const solve =
    rows.length === 0 ? (): Vector => [] : linearSolver(submatrix(problem.M, rows, columns), budget.charge, limits);
  if (!solve) return undefined;
  return (given) => {
    const z = [...given];
    for (const j of columns) z[j] = ZERO;
    const rest = slackAt(problem, z);
    const x = solve(rows.map((i) => negate(rest[i])));
    x?.forEach((value, k) => (z[columns[k]] = value));
    return x && z;
  };
}

/**
 * Where M is singular on the support, as in a network or a linear program, the solutions fill a face, and an interior-point
 * method ends well inside it. So some entries can keep their values, rounded, and a regular part of M gives the others.
 */
function insideFace(problem: BoundedLcp, rough: RoughProblem, point: Float64Array, budget: Budget): Vector | undefined {
  const support = rough.supportOf(point);
  const { rows, columns } = regularPart(integerRows(submatrix(problem.M, support, support)), budget.charge);
  if (rows.length === support.length) return undefined;
  const part = { rows: rows.map((k) => support[k]), columns: columns.map((k) => support[k]) };
  const complete = completer(problem, part, {}, budget);
  for (const bits of [0, ...gridsFor(Infinity)]) {
    const rounded = rough.boundsNear(point);
    for (const j of support) rounded[j] = rough.onGrid(point, j, bits);
    const z = complete?.(rounded);
    if (z && ifSolution(problem, z, budget)) return z;
  }
  return undefined;
}

/** An exact z that is at the same bounds as this point, if it solves the problem. With `isCheap`, only if it costs little. */
export function exactNear(
  problem: BoundedLcp,
  rough: RoughProblem,
  point: Float64Array,
  isCheap: boolean,
  { budget }: Context,
): Vector | undefined {
  budget.report("solving exactly on a support");
  const support = rough.supportOf(point);
  const limits = {
    factorEntries: AFFORDABLE.factorEntriesPerEntry * problem.M.nonZeros,
    bits: Math.max(100, AFFORDABLE.bits / point.length),
  };
  const complete = completer(problem, { rows: support, columns: support }, isCheap ? limits : {}, budget);
  if (!complete) return isCheap ? undefined : insideFace(problem, rough, point, budget);
  const z = complete(rough.boundsNear(point));
  return z && ifSolution(problem, z, budget);
}

/** An exact solution from the support that a method in doubles finds, whatever the class of M. */
export async function byGuess(lcp: Lcp, route: Route, method: Guesser, context: Context): Promise<Answer | "gave-up"> {
  const rough = new RoughProblem(lcp, context);
  const point = await method(rough, context.budget);
  // Lemke's method has the better way through a degenerate end, where its dense tableau is affordable.
  const isClose = lcp.q.length > UP_TO.exactSolution && rough.approximation(point, context.budget) !== undefined;
  const isClear = rough.isClear(point);
  if (!isClear && !isClose) return "gave-up";
  const support = rough.supportOf(point);
  const z = isClear && (solutionOn(lcp, support, context) ?? insideFace(lcp, rough, point, context.budget));
  if (z) return { route, z };
  const run = await lemkeWith(lcp, { support, mostPivots: lcp.q.length }, context);
  return run.outcome === "solved" ? { route, z: run.z } : "gave-up";
}
