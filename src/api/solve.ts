import type { Undecided } from "../budget.js";
import { InputError } from "../exact/input-error.js";
import { zeros } from "../exact/vector.js";
import { formatRounded } from "../linear/doubles.js";
import { Workspace } from "../linear/workspace.js";
import { slackAt, type Lcp } from "../lp/feasible-set.js";
import type { Context } from "../lp/program.js";
import { objective } from "../proof/certificates.js";
import type { Certificate } from "../proof/documents.js";
import type { Answer, Route } from "../solve/answer.js";
import { approximately } from "../solve/approximate.js";
import { inStandardForm } from "../solve/bounded.js";
import { isDecidedByRounding } from "../solve/huge-solution.js";
import { METHOD_NAMES, runMethod, type MethodName } from "../solve/methods/methods.js";
import { nearSolution } from "../solve/near-solution.js";
import { anyRoute, quickestRoute, withCertificate } from "../solve/routes.js";
import { boundsIn } from "./bounds.js";
import { foundCertificate, givenCertificate } from "./certificate-for.js";
import { pastLimitIn } from "./past-limit.js";
import {
  contextFrom,
  extra,
  oneOf,
  readLcp,
  readProblem,
  type Heading,
  type Options,
  type ProblemInput,
} from "./problem.js";
import { documentOf, verified, written, type Exact, type Form, type Plain } from "./write.js";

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
  if (run.outcome === "solved") return { ...taken, p, z: run.z };
  if (run.outcome === "infeasible") return { ...taken, p, tree: { y: run.y } };
  return { verdict: "undecided", reason: run.outcome, ...taken };
}

function resultOf(answer: Answer, lcp: Lcp, name: string | undefined): Verdict<Exact> {
  const { route, p, iterations } = answer;
  const taken = { route, ...(p && { p }), ...(iterations !== undefined && { iterations }) };
  if ("tree" in answer) {
    const proof = verified({ kind: "no-solution", ...lcp, tree: answer.tree }, name);
    return { verdict: "y" in answer.tree ? "infeasible" : "unsolvable", ...taken, proof };
  }
  const solution = { kind: "solution", ...lcp, z: answer.z } as const;
  const document = answer.residual ? documentOf(solution, name) : verified(solution, name);
  const point = { z: answer.z, w: slackAt(lcp, answer.z) };
  return answer.residual
    ? {
        verdict: "approximate",
        ...taken,
        residual: answer.residual,
        provedSolvable: answer.provedSolvable ?? false,
        ...point,
        approximation: document,
      }
    : { verdict: "solved", ...taken, ...point, proof: document };
}

/** Problems with the same M may share a workspace. */
export async function solved(
  problem: ProblemInput,
  options: SolveOptions = {},
  workspace?: Workspace,
): Promise<Solved<Exact>> {
  const { fields, M, heading } = readProblem(problem);
  const notes: string[] = [];
  const bounds = boundsIn(fields, M.height, (note) => notes.push(note));
  const asked = { ...readLcp(fields, M), ...bounds };
  const { lcp, back } = inStandardForm(asked);
  if (bounds && options.certificate !== undefined)
    throw new InputError("a certificate is for the standard problem, and this one has bounds");
  const method = oneOf("the method", options.method ?? "auto", ["auto", ...METHOD_NAMES]);
  const { exact = false, approximate = false } = options;
  if (approximate && (exact || method !== "auto"))
    throw new InputError(`approximate cannot be combined with ${exact ? "exact" : "a method"}`);
  const context = contextFrom(options, workspace);
  const { budget } = context;
  const result = await budget.spend(async () => {
    const given = await givenCertificate(options.certificate, bounds ? {} : fields, lcp, context);
    const rough = approximate ? await approximately(lcp, context) : undefined;
    const answer =
      rough ??
      (await (method !== "auto"
        ? byMethod(method, lcp, given, context)
        : given
          ? withCertificate(lcp, given, exact, context)
          : (bounds ? quickestRoute : anyRoute)(lcp, exact, context)));
    budget.report("verifying");
    if ("verdict" in answer) return answer;
    const verdict = budget.watch(() => resultOf(back(answer), asked, heading.name));
    if (bounds) return verdict;
    if (
      verdict.verdict === "solved" &&
      (await extra(M, context, (inner) => isDecidedByRounding(lcp, verdict.z, inner)))
    )
      return { ...verdict, restsOnRounding: true as const };
    const near =
      "tree" in answer && (await extra(M, context, (inner) => nearSolution(lcp, answer.tree, inner), budget.work / 4));
    return near ? { ...verdict, nearMiss: { ...near, miss: formatRounded(near.miss, 2) } } : verdict;
  });
  return {
    ...heading,
    ...result,
    ...(notes.length > 0 && { note: notes.join(" ") }),
    ...("proof" in result && pastLimitIn(result.proof)),
  };
}

/** Solves LCP(q, M) for any M, within any bounds: an exact solution, or a proof that there is none. */
export const solve = async (problem: ProblemInput, options?: SolveOptions): Promise<SolveResult> =>
  written(await solved(problem, options));
