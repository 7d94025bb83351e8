// The solvers that can be fuzzed by name.
import { lcpOf, parseProblem, type Problem, standardLcp } from "../api/input/problem.js";
import { contextFrom } from "../api/options.js";
import { solve, type SolveResult } from "../api/solve.js";
import type { EngineName } from "../context.js";
import { formatRational } from "../exact/numerals.js";
import { fromDouble } from "../exact/rational.js";
import { feasiblePoint, overFeasibleSet } from "../lp/feasible-set.js";
import { guess } from "../lp/optimise.js";
import { scaledProgram } from "../lp/scaling.js";
import { FORMATS } from "../proof/documents.js";
import { readVector } from "../proof/read.js";
import { inStandardForm } from "../solve/bounded.js";
import type { MethodName } from "../solve/methods/methods.js";
import { asDouble, type SolverProblem, type SolverReply } from "./judge.js";

export type Solver = (problem: SolverProblem) => SolverReply | Promise<SolverReply>;

function replyFrom(result: SolveResult): SolverReply {
  return "z" in result
    ? { z: result.z.map(asDouble) }
    : { status: result.verdict === "undecided" ? "failed" : "infeasible" };
}

/** The exact values of the doubles. As numbers they would mean their shortest decimals, and 2⁻⁷⁰ has no short one. */
const exactValuesOf = ({ M, q, lower, upper }: SolverProblem): Problem => {
  const write = (row: number[]): string[] => row.map((value) => formatRational(fromDouble(value)));
  const bound = (side?: (number | null)[]): Problem["lower"] =>
    side?.map((value) => (value === null ? null : write([value])[0]));
  // As a document, so that a scaled bound past 1e20 stays finite.
  const bounds = lower && { format: FORMATS[2], kind: "solution", lower: bound(lower), upper: bound(upper) };
  return { M: M.map(write), q: write(q), ...bounds };
};

/** Our own paths get M and q alone, so the search for a certificate is tested too. */
const byMethod =
  (method: MethodName | "auto"): Solver =>
  async (problem) =>
    replyFrom(await solve(exactValuesOf(problem), { method }));

/** An engine's own floating-point answer to min p'z, without the exact finish. */
const byEngine =
  (engine: EngineName): Solver =>
  async (problem) => {
    if (!problem.p) return { status: "failed" };
    const lcp = standardLcp(parseProblem(exactValuesOf(problem)), "an engine");
    const context = contextFrom({ engine });
    const program = scaledProgram(overFeasibleSet(lcp, readVector(problem.p, "p", lcp.q.length)), context);
    const { status, point } = await guess(program, context);
    return status === "optimal"
      ? { z: program.unscale(point) }
      : { status: status === "infeasible" ? status : "failed" };
  };

/** A ray on an infeasible problem is the right end for Lemke's method; only one on a feasible problem is giving up. */
const lemke: Solver = async (problem) => {
  const reply = await byMethod("lemke")(problem);
  if ("z" in reply) return reply;
  const { lcp } = inStandardForm(lcpOf(parseProblem(exactValuesOf(problem))));
  return (await feasiblePoint(lcp, contextFrom({}))).status === "none" ? { status: "infeasible" } : reply;
};

export const TARGETS = {
  auto: byMethod("auto"),
  lemke,
  simplex: byMethod("simplex"),
  karmarkar: byMethod("karmarkar"),
  "javascript-lp-solver": byEngine("javascript-lp-solver"),
  highs: byEngine("highs"),
  tableau: byEngine("tableau"),
};

export type TargetName = keyof typeof TARGETS;
export const TARGET_NAMES = Object.keys(TARGETS) as TargetName[];
