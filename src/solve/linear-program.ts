// Theorem 10: with a certificate, every optimum of min p'z over F(q, M) solves the problem.
import type { Context } from "../context.js";
import { farkasY, type Lcp, overFeasibleSet } from "../lp/feasible-set.js";
import { finish, guessBasis } from "../lp/optimise.js";
import { scaledProgram } from "../lp/scaling.js";
import { objective } from "../proof/certificates.js";
import type { Certificate } from "../proof/documents.js";
import { UP_TO } from "../settings.js";
import type { Answer } from "./answer.js";

export async function byLinearProgram(lcp: Lcp, certificate: Certificate, context: Context): Promise<Answer> {
  const n = lcp.q.length;
  // It takes about a pivot for each row.
  await context.budget.foresee(n * lcp.M.nonZeros);
  const engine = context.engine === "auto" && n <= UP_TO.javascriptLp ? "javascript-lp-solver" : context.engine;
  const program = overFeasibleSet(lcp, context.workspace.of(certificate, objective));
  const route = "linear-program";
  const start = await guessBasis(scaledProgram(program, context), { ...context, engine });
  const outcome = await finish(program, start, context);
  return outcome.status === "infeasible"
    ? { route, certificate, tree: { y: farkasY(outcome.farkas) } }
    : { route, certificate, z: outcome.point.slice(0, n) };
}
