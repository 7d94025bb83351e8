// Theorem 10: with a certificate, every optimum of min p'z over F(q, M) solves the problem.
import { precisions } from "../linear/precision.js";
import { farkasY, type Lcp, overFeasibleSet } from "../lp/feasible-set.js";
import { finish, guessBasis, isTiny, refine } from "../lp/optimise.js";
import type { Context } from "../lp/program.js";
import { scaledProgram } from "../lp/scaling.js";
import { objective } from "../proof/certificates.js";
import type { Certificate } from "../proof/documents.js";
import { UP_TO } from "../settings.js";
import type { Answer } from "./answer.js";
import { solutionOn } from "./methods/lemke.js";

export async function byLinearProgram(lcp: Lcp, certificate: Certificate, context: Context): Promise<Answer> {
  const n = lcp.q.length;
  context.budget.report("solving the linear program");
  const engine = context.engine === "auto" && n <= UP_TO.javascriptLp ? "javascript-lp-solver" : context.engine;
  const program = overFeasibleSet(lcp, context.workspace.of(certificate, objective));
  const route = "linear-program";
  let start = await guessBasis(scaledProgram(program, context), { ...context, engine });
  // An optimal basis is complementary (Lemma 11), and checking that exactly is half the work of checking the optimum.
  const [bits] = isTiny(lcp.M) ? [] : precisions(lcp.M, context);
  if (bits !== undefined) {
    const ending = await refine(program, start, bits, context);
    const z =
      ending.status === "optimal" &&
      solutionOn(
        lcp,
        ending.basis.filter((v) => v < n),
        context,
      );
    if (z) return { route, certificate, z };
    start = ending;
  }
  const outcome = await finish(program, start, context);
  return outcome.status === "infeasible"
    ? { route, certificate, tree: { y: farkasY(outcome.farkas) } }
    : { route, certificate, z: outcome.point.slice(0, n) };
}
