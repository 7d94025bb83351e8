// Past a size, an exact z is given unasked only if it is cheap.
import type { Context } from "../context.js";
import type { Vector } from "../exact/vector.js";
import { activeSet } from "../linear/float/active-set.js";
import { isZ } from "../linear/rational/algebra.js";
import { isFeasible, type Lcp, overFeasibleSet } from "../lp/feasible-set.js";
import { guess } from "../lp/optimise.js";
import { findPoint } from "../lp/point.js";
import { scaledProgram } from "../lp/scaling.js";
import { objective } from "../proof/certificates.js";
import type { Certificate } from "../proof/documents.js";
import { kVector } from "../search/cones/k-matrix.js";
import { UP_TO } from "../settings.js";
import type { Answer } from "./answer.js";
import { exactNear } from "./doubles/finish.js";
import { RoughProblem } from "./doubles/rough.js";
import { lemkeWith } from "./methods/lemke.js";

/** An approximate z is offered only where a solution is proved to exist: M is P, or F has a checked point. */
export async function largeProblem(
  lcp: Lcp,
  certificate: Certificate,
  exact: boolean,
  context: Context,
): Promise<Answer | "gave-up"> {
  const { M, q } = lcp;
  if (q.length <= UP_TO.exactSolution) return "gave-up";
  const program = overFeasibleSet(lcp, objective(certificate));
  const isP = "d" in certificate || (isZ(M) && (await kVector(M, context)) !== undefined);
  const accept = (z: Vector): true | undefined => isFeasible(lcp, z) || undefined;
  if (!isP && (exact || !(await findPoint(program, accept, { effort: "guess" }, context)).value)) return "gave-up";
  const route = isP && context.engine === "auto" ? "active-set" : "linear-program";
  const rough = new RoughProblem(lcp, context);
  const point =
    route === "active-set"
      ? await activeSet(rough, context.budget)
      : (await guess(scaledProgram(program, context), context)).point.subarray(0, q.length);
  const support = rough.supportOf(point);
  const approximation = rough.approximation(point, context.budget);
  if (!approximation) return "gave-up";
  if (!exact) {
    const z = exactNear(lcp, rough, point, true, context);
    return z ? { route, certificate, z } : { route, certificate, ...approximation, provedSolvable: true };
  }
  const run = isP ? await lemkeWith(lcp, { support }, context) : undefined;
  return run?.outcome === "solved" ? { route, certificate, z: run.z } : "gave-up";
}
