// solve --approximate: any z with a small exact residual, by the methods that work in doubles.
import { BILLION, FRACTION_WORK } from "../linear/work.js";
import type { Lcp } from "../lp/feasible-set.js";
import { within, type Context } from "../lp/program.js";
import type { Proof } from "../proof/documents.js";
import { accepted } from "../proof/verifier.js";
import { compactHMatrix } from "../search/certify/candidates.js";
import type { Answer, Route } from "./answer.js";
import { activeSet } from "./doubles/active-set.js";
import { interiorPoint } from "./doubles/interior-point.js";
import { RoughProblem } from "./doubles/rough.js";
import { lemkeInDoubles } from "./methods/complementary-path.js";
import { anyRoute } from "./routes.js";

/** Up to this size an exact solve is tried on the side, to learn whether a solution exists. */
const EXACT_SIZE = 200;

const METHODS_IN_DOUBLES = { "active-set": activeSet, "interior-point": interiorPoint, lemke: lemkeInDoubles };

async function isProvedSolvable(lcp: Lcp, context: Context): Promise<boolean> {
  // An H-matrix with a positive diagonal is P.
  const isH = await within(BILLION / 2 + FRACTION_WORK * lcp.M.nonZeros, context, (inner) =>
    compactHMatrix(lcp.M, inner),
  );
  const answer =
    isH || lcp.q.length > EXACT_SIZE
      ? undefined
      : await within(BILLION, context, (inner) => anyRoute(lcp, true, inner));
  const proof: Proof | undefined =
    isH ?? (answer && "z" in answer ? { kind: "solution", ...lcp, z: answer.z } : undefined);
  return proof !== undefined && Boolean(context.budget.watch(() => accepted(proof)));
}

/** Undefined if no method gets close enough; the exact routes then still apply. */
export async function approximately(lcp: Lcp, context: Context): Promise<Answer | undefined> {
  const rough = new RoughProblem(lcp);
  for (const [route, method] of Object.entries(METHODS_IN_DOUBLES)) {
    const point = await within(Infinity, context, ({ budget }) => method(rough.M, rough.q, budget));
    const found = point && rough.approximation(point, context.budget);
    if (!found) continue;
    const provedSolvable =
      found.residual && (await context.budget.spend(() => isProvedSolvable(lcp, context))) === true;
    return { route: route as Route, ...found, provedSolvable };
  }
  return undefined;
}
