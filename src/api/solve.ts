import type { Undecided } from "../budget.js";
import { type Context, extra } from "../context.js";
import { InputError } from "../exact/input-error.js";
import { zeros } from "../exact/vector.js";
import { formatRounded } from "../linear/doubles.js";
import type { Workspace } from "../linear/workspace.js";
import type { BoundedLcp, Lcp } from "../lp/feasible-set.js";
import { objective } from "../proof/certificates.js";
import type { Certificate } from "../proof/documents.js";
import type { Answer, Route } from "../solve/answer.js";
import { approximately } from "../solve/approximate.js";
import { feasibleBeside, inStandardForm, isCloseEnough } from "../solve/bounded.js";
import { isDecidedByRounding } from "../solve/huge-solution.js";
import { METHOD_NAMES, type MethodName, runMethod } from "../solve/methods/methods.js";
import { nearSolution } from "../solve/near-solution.js";
import { anyRoute, quickestRoute, withCertificate } from "../solve/routes.js";
import { objectiveIn, slackIn } from "./gate/claim.js";
import { passed } from "./gate/gate.js";
import { foundCertificate, givenCertificate } from "./input/certificate-for.js";
import {
  type Heading,
  lcpOf,
  noted,
  type ParsedProblem,
  parseProblem,
  type ProblemInput,
  standardLcp,
} from "./input/problem.js";
import { contextFrom, frozen, oneOf, type Options } from "./options.js";
import { pastLimitIn } from "./past-limit.js";
import { documentOf, type Exact, type Form, type Plain, written } from "./write.js";

export interface SolveOptions extends Options {
  /** A certificate for this problem, or a result that holds one. */
  certificate?: unknown;
  /** One method alone, in place of the automatic route. */
  method?: MethodName | "auto";
  /** Never answer `approximate`. */
  exact?: boolean;
  /** Take any z whose exact residual is below 1e-8 of the largest |q_i|, whether or not a solution exists. */
  approximate?: boolean;
}

interface Taken<F extends Form> {
  route: Route;
  /** The objective, where a certificate was used. */
  p?: F["vector"];
  iterations?: number;
}

type Stopped = {
  verdict: "undecided";
  reason: Undecided["reason"] | "ray" | "gave-up";
  route?: Route;
  iterations?: number;
};

type Verdict<F extends Form> =
  | ({
      verdict: "solved";
      z: F["vector"];
      w: F["vector"];
      /** z is so large that the last digits of M decide it. */
      restsOnRounding?: true;
      proof: F["document"]["solution"];
    } & Taken<F>)
  | ({
      verdict: "approximate";
      z: F["vector"];
      w: F["vector"];
      residual: F["number"];
      /** Whether an exact solution is proved to exist. */
      provedSolvable: boolean;
      approximation: F["document"]["solution"];
    } & Taken<F>)
  | ({
      verdict: "infeasible" | "unsolvable";
      /** Present where the verdict rests on a margin that rounding could have made. */
      nearMiss?: { miss: string; row: number };
      proof: F["document"]["no-solution"];
    } & Taken<F>)
  | Stopped;

export type Solved<F extends Form> = Heading & { note?: string } & Verdict<F>;
export type SolveResult = Solved<Plain>;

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
  if (run.outcome === "solved") return { ...taken, certificate, z: run.z };
  if (run.outcome === "infeasible") return { ...taken, certificate, tree: { y: run.y } };
  return { verdict: "undecided", reason: run.outcome, ...taken };
}

function resultOf(answer: Answer, lcp: BoundedLcp, name: string | undefined, context: Context): Verdict<Exact> {
  const { route, certificate, iterations } = answer;
  const taken = {
    route,
    ...(certificate && { p: objectiveIn(certificate, context) }),
    ...(iterations !== undefined && { iterations }),
  };
  if ("tree" in answer) {
    const proof = documentOf({ kind: "no-solution", ...lcp, tree: answer.tree }, name);
    return { verdict: "y" in answer.tree ? "infeasible" : "unsolvable", ...taken, proof };
  }
  const document = documentOf({ kind: "solution", ...lcp, z: answer.z }, name);
  const point = { z: answer.z, w: slackIn(document, context) };
  if (!answer.residual) return { verdict: "solved", ...taken, ...point, proof: document };
  const { residual, provedSolvable = false } = answer;
  return { verdict: "approximate", ...taken, residual, provedSolvable, ...point, approximation: document };
}

async function answerTo(problem: ParsedProblem, options: SolveOptions, context: Context): Promise<Answer | Stopped> {
  const { method = "auto", exact = false } = options;
  const asked = lcpOf(problem);
  const { lcp, back } = inStandardForm(asked);
  const given = problem.bounds ? undefined : await givenCertificate(options.certificate, problem, lcp, context);
  const rough = options.approximate ? await approximately(asked, context) : undefined;
  if (rough) return rough;
  if (method !== "auto") {
    const answer = await byMethod(method, lcp, given, context);
    return "verdict" in answer ? answer : back(answer);
  }
  if (given) return withCertificate(lcp, given, exact, context);
  const route = problem.bounds ? quickestRoute : anyRoute;
  const answer = back(await route(lcp, exact, context));
  return isCloseEnough(asked, answer) ? answer : back(await route(lcp, true, context));
}

/** What a reader should know about rounding. */
async function warningsOn(verdict: Verdict<Exact>, lcp: BoundedLcp, context: Context): Promise<object | undefined> {
  if (verdict.verdict === "solved") {
    const isFragile = await extra(lcp.M, context, (inner) => isDecidedByRounding(lcp, verdict.z, inner));
    return isFragile ? { restsOnRounding: true } : undefined;
  }
  if (!("proof" in verdict)) return undefined;
  const near = await extra(
    lcp.M,
    context,
    (inner) => nearSolution(lcp, verdict.proof.tree, inner),
    context.budget.work / 4,
  );
  return near && { nearMiss: { ...near, miss: formatRounded(near.miss, 2) } };
}

/** Problems with the same M may share a workspace. */
export async function solved(
  problem: ParsedProblem,
  options: SolveOptions = {},
  workspace?: Workspace,
): Promise<Solved<Exact>> {
  const { heading } = problem;
  const lcp = options.certificate === undefined ? lcpOf(problem) : standardLcp(problem, "a certificate");
  const method = oneOf("the method", options.method ?? "auto", ["auto", ...METHOD_NAMES]);
  const { exact = false, approximate = false } = options;
  if (approximate && (exact || method !== "auto"))
    throw new InputError(`approximate cannot be combined with ${exact ? "exact" : "a method"}`);
  const context = contextFrom(options, workspace);
  const { budget } = context;
  const result = await budget.spend(async () => {
    const answer = await answerTo(problem, options, context);
    if ("verdict" in answer) return answer;
    budget.report("verifying");
    const verdict = budget.watch(() => resultOf(answer, lcp, heading.name, context));
    const feasible = "proof" in verdict ? await feasibleBeside(verdict.proof, context) : undefined;
    budget.watch(() => passed(verdict, { problem, exact, feasible, certificate: answer.certificate }, context));
    return { ...verdict, ...(await warningsOn(verdict, lcp, context)) };
  });
  return { ...heading, ...result, ...noted(problem), ...("proof" in result && pastLimitIn(result.proof)) };
}

/** Solves LCP(q, M) for any M, within any bounds: an exact solution, or a proof that there is none. */
export const solve = async (problem: ProblemInput, options?: SolveOptions): Promise<SolveResult> =>
  written(await solved(parseProblem(problem), frozen(options)));
