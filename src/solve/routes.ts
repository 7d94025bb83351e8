// Which way to solve a problem: the linear program, else Lemke's method, else branching.
import type { Budget } from "../budget.js";
import { isNegative, isZero, type Rational } from "../exact/rational.js";
import { zeros, type Vector } from "../exact/vector.js";
import { feasiblePoint, type Lcp } from "../lp/feasible-set.js";
import type { Context } from "../lp/program.js";

import type { Branching, Certificate } from "../proof/documents.js";
import { accepted } from "../proof/verifier.js";
import { compactHMatrix } from "../search/candidates.js";
import { CANDIDATES, classProof, strategiesFor, type ClassProof } from "../search/strategies.js";
import { branching } from "./branching.js";
import { lemke } from "./lemke.js";
import { byLinearProgram } from "./linear-program.js";
import { METHODS, type MethodName } from "./methods.js";

export type Route = "linear-program" | "active-set" | "branching" | MethodName;

/** Not yet verified. With a `residual`, z is approximate. */
export type Answer = { readonly route: Route; readonly p?: Vector; readonly iterations?: number } & (
  { readonly z: Vector; readonly residual?: Rational } | { readonly tree: Branching }
);

/** Up to this size the class is nearly always decided at once, so the linear program gets the first try. */
const QUICK_SIZE = 60;

/** A share of the time left, for a step that may lead nowhere. */
export const slice = ({ budget }: Context, share: number, mostSeconds: number): number =>
  Math.min(share * budget.secondsLeft, mostSeconds);

export function classWithin(M: Lcp["M"], seconds: number, context: Context): Promise<ClassProof | undefined> {
  return context.budget.attempt(
    seconds,
    async (budget) => (await classProof(M, strategiesFor("auto"), { ...context, budget }))?.proof,
  );
}

async function quickClass({ M }: Lcp, context: Context): Promise<ClassProof | undefined> {
  if (M.height <= QUICK_SIZE) return classWithin(M, slice(context, 0.2, 1), context);
  return context.budget.attempt(slice(context, 0.2, 10), async (budget) => {
    const cheap = CANDIDATES.filter((name) => name !== "h-matrix");
    return (await classProof(M, cheap, { ...context, budget }))?.proof ?? compactHMatrix(M, budget);
  });
}

export async function withCertificate(
  lcp: Lcp,
  certificate: Certificate,
  exact: boolean,
  context: Context,
): Promise<Answer> {
  const answer = await byLinearProgram(lcp, certificate, exact, context);

  if ("y" in answer) return { route: answer.route, p: answer.p, tree: { y: answer.y } };
  return { ...answer, residual: answer.residual && isZero(answer.residual) ? undefined : answer.residual };
}

export async function anyRoute(lcp: Lcp, exact: boolean, context: Context): Promise<Answer> {
  const n = lcp.q.length;
  let known = await quickClass(lcp, context);
  if (known && known.kind !== "not-hidden-z") return withCertificate(lcp, accepted(known), exact, context);

  let isLemkeOver = n > METHODS.lemke.largest && lcp.q.some(isNegative);
  const byLemke = async (seconds: number): Promise<Answer | undefined> => {
    const run = isLemkeOver
      ? undefined
      : await context.budget.attempt(seconds, (budget) => lemke({ ...lcp, p: zeros(n) }, { ...context, budget }));
    isLemkeOver ||= run !== undefined;
    return run?.outcome === "solved" ? { route: "lemke", z: run.z, iterations: run.iterations } : undefined;
  };
  const byBranching = async (budget: Budget): Promise<Answer> => ({
    route: "branching",
    ...(await branching(lcp, { ...context, budget })),
  });

  // Both methods are often lucky and the class of a large matrix is slow to decide, so each gets a short try first:
  // Lemke's about the time of ten pivots a row.
  const early = await byLemke(slice(context, 0.3, 2 + n ** 3 / 1e8));
  if (early) return early;
  context.budget.report("testing feasibility");
  const point = await feasiblePoint(lcp, context);
  if ("y" in point) return { route: "branching", tree: point };
  if (!known) {
    const lucky = await context.budget.attempt(slice(context, 0.05, 2), byBranching);
    if (lucky) return lucky;
    known = await classWithin(lcp.M, slice(context, 0.7, Infinity), context);
    if (known && known.kind !== "not-hidden-z") return withCertificate(lcp, accepted(known), exact, context);
  }
  return (await byLemke(slice(context, 0.3, 100))) ?? byBranching(context.budget);
}
