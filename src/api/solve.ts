import type { Undecided } from "../budget.js";
import { formatRational } from "../exact/numerals.js";
import { zeros } from "../exact/vector.js";
import { slackAt, type Lcp } from "../lp/feasible-set.js";
import type { Context } from "../lp/program.js";
import { objective } from "../proof/certificates.js";
import type { Certificate, ProofDocument } from "../proof/documents.js";
import { METHOD_NAMES, runMethod, type MethodName } from "../solve/methods.js";
import { anyRoute, withCertificate, type Answer, type Route } from "../solve/routes.js";
import { foundCertificate, givenCertificate } from "./certificate-for.js";
import { contextFrom, oneOf, readLcp, readProblem, type Heading, type Options, type ProblemInput } from "./problem.js";
import { documentOf, strings, verified } from "./write.js";

export interface SolveOptions extends Options {
  /** A certificate for this problem, or a result that holds one. */
  certificate?: unknown;
  /** One method alone, in place of the automatic route. */
  method?: MethodName | "auto";
  /** Never answer `approximate`. */
  exact?: boolean;
}

interface Taken {
  route: Route;
  /** The objective, where a certificate was used. */
  p?: string[];
  iterations?: number;
}

type Stopped = {
  verdict: "undecided";
  reason: Undecided["reason"] | "ray" | "gave-up";
  route?: Route;
  iterations?: number;
};

export type SolveResult = Heading &
  (
    | ({ verdict: "solved"; z: string[]; w: string[]; proof: ProofDocument<"solution"> } & Taken)
    | ({
        verdict: "approximate";
        z: string[];
        w: string[];
        residual: string;
        approximation: ProofDocument<"solution">;
      } & Taken)
    | ({ verdict: "infeasible" | "unsolvable"; proof: ProofDocument<"no-solution"> } & Taken)
    | Stopped
  );

async function byMethod(
  name: MethodName,
  lcp: Lcp,
  given: Certificate | undefined,
  context: Context,
): Promise<Answer | Stopped> {
  const certificate = name === "lemke" ? undefined : (given ?? (await foundCertificate(lcp, context)));
  if (certificate?.kind === "no-solution") return { route: "branching", tree: certificate.tree };
  const p = certificate && objective(certificate);
  const run = await runMethod(name, { ...lcp, p: p ?? zeros(lcp.q.length) }, context);
  const taken = { route: name, iterations: run.iterations };
  if (run.outcome === "solved") return { ...taken, p, z: run.z };
  if (run.outcome === "infeasible") return { ...taken, p, tree: { y: run.y } };
  return { verdict: "undecided", reason: run.outcome, ...taken };
}

/** Solves LCP(q, M) for any M: an exact solution, or a proof that there is none. */
export async function solve(problem: ProblemInput, options: SolveOptions = {}): Promise<SolveResult> {
  const { fields, M, heading } = readProblem(problem);
  const lcp = readLcp(fields, M);
  const method = oneOf("the method", options.method ?? "auto", ["auto", ...METHOD_NAMES]);
  const { exact = false } = options;
  const context = contextFrom(options);
  const answer = await context.budget.spend(async () => {
    const given = await givenCertificate(options.certificate, fields, lcp, context);
    if (method !== "auto") return byMethod(method, lcp, given, context);
    return given ? withCertificate(lcp, given, exact, context) : anyRoute(lcp, exact, context);
  });
  if ("verdict" in answer) return { ...heading, ...answer };
  const { route, p, iterations } = answer;
  const taken = { route, ...(p && { p: strings(p) }), ...(iterations !== undefined && { iterations }) };
  context.budget.report("verifying");
  if ("tree" in answer) {
    const proof = verified({ kind: "no-solution", ...lcp, tree: answer.tree }, heading.name);
    return { ...heading, verdict: "y" in answer.tree ? "infeasible" : "unsolvable", ...taken, proof };
  }
  const solution = { kind: "solution", ...lcp, z: answer.z } as const;
  const point = { z: strings(answer.z), w: strings(slackAt(lcp, answer.z)) };
  if (!answer.residual)
    return { ...heading, verdict: "solved", ...taken, ...point, proof: verified(solution, heading.name) };
  return {
    ...heading,
    verdict: "approximate",
    ...taken,
    residual: formatRational(answer.residual),
    ...point,
    approximation: documentOf(solution, heading.name),
  };
}
