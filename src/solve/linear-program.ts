// Theorem 10: with a certificate, every optimum of min p'z over F(q, M) solves the problem.
import type { Context } from "../context.js";
import type { Vector } from "../exact/vector.js";
import { activeSet } from "../linear/float/active-set.js";
import { isZ } from "../linear/rational/algebra.js";
import { farkasY, isFeasible, overFeasibleSet, type Lcp } from "../lp/feasible-set.js";
import { finish, guess, guessBasis } from "../lp/optimise.js";
import { findPoint } from "../lp/point.js";
import type { Program } from "../lp/program.js";
import { scaledProgram } from "../lp/scaling.js";
import { hasPart } from "../parts.js";
import { objective } from "../proof/certificates.js";
import type { Certificate } from "../proof/documents.js";
import { kVector } from "../search/matrix/k-matrix.js";
import { UP_TO } from "../settings.js";
import type { LcpAnswer } from "./answer.js";
import { finishExactly } from "./doubles/finish.js";
import { FloatProblem } from "./doubles/float-problem.js";

export async function byLinearProgram(lcp: Lcp, certificate: Certificate, context: Context): Promise<LcpAnswer> {
  const n = lcp.q.length;
  // It takes about a pivot for each row.
  await context.budget.reserveWork(n * lcp.M.nonZeros);
  const engine = context.engine === "auto" && n <= UP_TO.javascriptLp ? "javascript-lp-solver" : context.engine;
  const program = overFeasibleSet(lcp, context.workspace.of(certificate, objective));
  const route = "linear-program";
  const start = await guessBasis(scaledProgram(program, context), { ...context, engine });
  const outcome = await finish(program, start, context);
  return outcome.status === "infeasible"
    ? { route, certificate, status: "none", tree: { y: farkasY(outcome.farkas) } }
    : { route, certificate, status: "found", z: outcome.point.slice(0, n) };
}

/**
 * Past a size, an exact z is given unasked only if it is cheap. An approximate one is offered only where a solution is
 * proved to exist: M is P, or F has a checked point.
 */
export async function largeProblem(
  lcp: Lcp,
  certificate: Certificate,
  exact: boolean,
  context: Context,
): Promise<LcpAnswer | "gave-up"> {
  const { M, q } = lcp;
  if (q.length <= UP_TO.exactSolution) return "gave-up";
  const program = (): Program => overFeasibleSet(lcp, context.workspace.of(certificate, objective));
  const isP = hasPart(certificate, "d") || (isZ(M) && (await kVector(M, context)) !== undefined);
  const accept = (z: Vector): true | undefined => isFeasible(lcp, z) || undefined;
  if (!isP && (exact || !(await findPoint(program(), accept, { effort: "guess" }, context)).value)) return "gave-up";
  const route = isP && context.engine === "auto" ? "active-set" : "linear-program";
  const rough = new FloatProblem(lcp, context);
  const point =
    route === "active-set"
      ? await activeSet(rough, context.budget)
      : (await guess(scaledProgram(program(), context), context)).point.subarray(0, q.length);
  const found = await finishExactly(lcp, { rough, point, hasSolution: exact ? undefined : async () => true }, context);
  return found ? { route, certificate, ...found } : "gave-up";
}
