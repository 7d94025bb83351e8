// solve --approximate: any z with a small exact residual, by the methods that work in doubles.
import type { Rational } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { activeSet, allRowsActive } from "../linear/float/active-set.js";
import { FRACTION_WORK } from "../linear/work.js";
import type { Lcp } from "../lp/feasible-set.js";
import { within, type Context } from "../lp/program.js";
import type { Proof } from "../proof/documents.js";
import { accepted } from "../proof/verifier.js";
import { compactHMatrix } from "../search/certify/candidates.js";
import { UP_TO, WORK } from "../settings.js";
import type { Answer, Route } from "./answer.js";
import { interiorPoint } from "./doubles/interior-point.js";
import { RoughProblem } from "./doubles/rough.js";
import { lemkeInDoubles } from "./methods/complementary-path.js";
import { anyRoute } from "./routes.js";

const METHODS_IN_DOUBLES = [
  ["active-set", activeSet],
  ["active-set", allRowsActive],
  ["interior-point", interiorPoint],
  ["lemke", lemkeInDoubles],
] as const;

async function isProvedSolvable(lcp: Lcp, context: Context): Promise<boolean> {
  context.budget.report("asking whether a solution exists");
  // An H-matrix with a positive diagonal is P.
  const isH = await within(WORK.solvableByClass + FRACTION_WORK * lcp.M.nonZeros, context, (inner) =>
    compactHMatrix(lcp.M, inner),
  );
  const answer =
    isH || lcp.q.length > UP_TO.solvable
      ? undefined
      : await within(WORK.solvableByZ, context, (inner) => anyRoute(lcp, true, inner));
  const proof: Proof | undefined =
    isH ?? (answer && "z" in answer ? { kind: "solution", ...lcp, z: answer.z } : undefined);
  return proof !== undefined && Boolean(context.budget.watch(() => accepted(proof)));
}

/** The first z from a method in doubles whose exact residual is small. */
export async function closePoint(
  lcp: Lcp,
  context: Context,
): Promise<{ route: Route; z: Vector; residual?: Rational } | undefined> {
  const rough = new RoughProblem(lcp, context);
  for (const [route, method] of METHODS_IN_DOUBLES) {
    const point = await within(Infinity, context, ({ budget }) => method(rough.M, rough.q, budget));
    const found = point && rough.approximation(point, context.budget);
    if (found) return { route, ...found };
  }
  return undefined;
}

/** Undefined if no method gets close enough; the exact routes then still apply. */
export async function approximately(lcp: Lcp, context: Context): Promise<Answer | undefined> {
  const found = await closePoint(lcp, context);
  if (!found?.residual) return found;
  return { ...found, provedSolvable: (await context.budget.spend(() => isProvedSolvable(lcp, context))) === true };
}
