import { isUndecided, type Undecided } from "../budget.js";
import { optionalAfterVerdict, type Context } from "../context.js";
import { InputError } from "../exact/input-error.js";
import type { Rational } from "../exact/rational.js";
import { zeros, type Vector } from "../exact/vector.js";
import { formatRounded } from "../linear/doubles.js";
import type { BoundedLcp, Lcp } from "../lp/feasible-set.js";
import { objective } from "../proof/certificates.js";
import type { Certificate } from "../proof/documents.js";
import { detail, say } from "../sentence.js";
import type { LcpAnswer, Route } from "../solve/answer.js";
import { closePoint, solveApproximately } from "../solve/approximate.js";
import { feasibleBeside, inStandardForm } from "../solve/bounded.js";
import { METHOD_NAMES, runMethod, type MethodName } from "../solve/methods/methods.js";
import { evaluate } from "../solve/residual.js";
import { isDecidedByRounding, nearSolution } from "../solve/rounding.js";
import { anyRoute, withCertificate } from "../solve/routes.js";
import { call } from "./call.js";
import { objectiveIn } from "./gate/claim.js";
import { assertResultHolds } from "./gate/gate.js";
import { howMany, type HowMany } from "./how-many.js";
import { foundCertificate, givenCertificate } from "./input/certificate-for.js";
import { lcpOf, standardLcp, type Heading, type ParsedProblem, type ProblemInput } from "./input/problem.js";
import { oneOf, type EntryFor, type FloatOption, type Options } from "./options.js";
import type { Command } from "./pipeline.js";
import { documentOf, type ExactDocument, type Plain } from "./write.js";

export interface SolveOptions extends Options {
  /** A certificate for this problem, or a result that holds one. */
  certificate?: unknown;
  /** One method alone, in place of the automatic route. */
  method?: MethodName | "auto";
  /** Never answer `approximate`. */
  exact?: boolean;
  /** Take any z whose exact residual is below 1e-8 of the largest |q_i|, whether or not a solution exists. */
  approximate?: boolean;
  /** As `approximate`, but spend nothing on `provedSolvable`, which is then false. */
  residualOnly?: boolean;
  /** List every vertex solution, and say whether there are others. */
  all?: boolean;
}

interface RouteTaken {
  route: Route;
  /** The objective, where a certificate was used. */
  p?: Vector;
  iterations?: number;
}

type Stopped = {
  verdict: "undecided";
  reason: Undecided["reason"] | "ray" | "gave-up";
  route?: Route;
  iterations?: number;
};

type SolveVerdict =
  | ({
      verdict: "solved";
      z: Vector;
      w: Vector;
      /** z is so large that the last digits of M decide it. */
      restsOnRounding?: true;
      proof: ExactDocument<"solution">;
    } & RouteTaken)
  | ({
      verdict: "approximate";
      z: Vector;
      w: Vector;
      residual: Rational;
      /** Whether an exact solution is proved to exist. */
      provedSolvable: boolean;
      approximation: ExactDocument<"solution">;
    } & RouteTaken)
  | ({
      verdict: "infeasible" | "unsolvable";
      /** Present where the verdict rests on a margin that rounding could have made. */
      nearMiss?: { miss: string; row: number };
      proof: ExactDocument<"no-solution">;
    } & RouteTaken)
  | Stopped;

export type ExactSolve = Heading & HowMany & SolveVerdict;
export type SolveResult<Entry = string> = Plain<ExactSolve, never, Entry>;

const isStopped = (outcome: object): outcome is Stopped | Undecided => isUndecided(outcome);

async function byMethod(
  name: MethodName,
  lcp: Lcp,
  given: Certificate | undefined,
  context: Context,
): Promise<LcpAnswer | Stopped> {
  const certificate = name === "lemke" ? undefined : (given ?? (await foundCertificate(lcp, context)));
  if (certificate?.kind === "no-solution") return { route: "branching", status: "none", tree: certificate.tree };
  const p = certificate && objective(certificate);
  const run = await runMethod(name, { ...lcp, p: p ?? zeros(lcp.q.length) }, context);
  const taken = { route: name, iterations: run.iterations };
  if (run.outcome === "solved") return { ...taken, certificate, status: "found", z: run.z };
  if (run.outcome === "infeasible") return { ...taken, certificate, status: "none", tree: { y: run.y } };
  return { verdict: "undecided", reason: run.outcome, ...taken };
}

function resultOf(answer: LcpAnswer, lcp: BoundedLcp, problem: ParsedProblem, context: Context): SolveVerdict {
  const { route, certificate, iterations } = answer;
  const taken = {
    route,
    ...(certificate && { p: objectiveIn(certificate, context) }),
    ...(iterations !== undefined && { iterations }),
  };
  if (answer.status === "none") {
    const proof = documentOf({ kind: "no-solution", ...lcp, tree: answer.tree }, problem);
    return { verdict: "y" in answer.tree ? "infeasible" : "unsolvable", ...taken, proof };
  }
  const document = documentOf({ kind: "solution", ...lcp, z: answer.z }, problem);
  const point = { z: answer.z, w: evaluate(lcp, answer.z, context).w };
  if (!answer.residual) return { verdict: "solved", ...taken, ...point, proof: document };
  const { residual, provedSolvable = false } = answer;
  return { verdict: "approximate", ...taken, residual, provedSolvable, ...point, approximation: document };
}

async function answerTo(problem: ParsedProblem, options: SolveOptions, context: Context): Promise<LcpAnswer | Stopped> {
  const { method = "auto" } = options;
  const exact = Boolean(options.exact || options.all);
  const asked = lcpOf(problem);
  const given = problem.bounds ? undefined : await givenCertificate(options.certificate, problem, asked, context);
  const roughly = options.residualOnly ? closePoint : options.approximate && solveApproximately;
  const rough = roughly && (await roughly(asked, context));
  if (rough) return rough;
  if (method !== "auto") {
    const { lcp, back } = inStandardForm(asked);
    const answer = await byMethod(method, lcp, given, context);
    return isStopped(answer) ? answer : back(answer);
  }
  return given ? withCertificate(asked, given, exact, context) : anyRoute(asked, exact, context);
}

/** What a reader should know about rounding. */
async function warningsOn(verdict: SolveVerdict, lcp: BoundedLcp, context: Context): Promise<object | undefined> {
  if (verdict.verdict === "solved") {
    const isFragile = await optionalAfterVerdict(lcp.M, context, (inner) => isDecidedByRounding(lcp, verdict.z, inner));
    return isFragile ? { restsOnRounding: true } : undefined;
  }
  if (verdict.verdict === "approximate" || verdict.verdict === "undecided") return undefined;
  const near = await optionalAfterVerdict(
    lcp.M,
    context,
    (inner) => nearSolution(lcp, verdict.proof.tree, inner),
    context.budget.work / 4,
  );
  return near && { nearMiss: { ...near, miss: formatRounded(near.miss, 2) } };
}

const TRY_APPROXIMATE = detail("approximate", say`An exact $z$ can take long.`, {
  option: "approximate",
  effect: "is often far quicker, if a z with a small residual will do",
});

export const runSolve: Command<SolveOptions, ExactSolve> = async (problem, options, context) => {
  const lcp = options.certificate === undefined ? lcpOf(problem) : standardLcp(problem, "a certificate");
  const method = oneOf("the method", options.method ?? "auto", ["auto", ...METHOD_NAMES]);
  const { exact = false, all = false } = options;
  const approximate = options.approximate || options.residualOnly;
  if (approximate && (exact || method !== "auto"))
    throw new InputError(`approximate cannot be combined with ${exact ? "exact" : "a method"}`);
  if (approximate && all) throw new InputError("approximate cannot be combined with all, which is exact");
  const { budget } = context;
  const size = lcp.q.length;
  const outcome = await budget.orUndecided(async () => {
    const answer = await answerTo(problem, options, context);
    if (isStopped(answer)) return answer;
    budget.report("verifying");
    const verdict = budget.watch(() => resultOf(answer, lcp, problem, context));
    const feasible = verdict.verdict === "unsolvable" ? await feasibleBeside(verdict.proof, context) : undefined;
    const evidence = { exact, feasible, certificate: answer.certificate };
    budget.watch(() => assertResultHolds(verdict, { problem, ...evidence }, context));
    const warnings = await warningsOn(verdict, lcp, context);
    const count = verdict.verdict === "approximate" ? {} : await howMany(lcp, answer, all, context);
    return { result: { size, ...verdict, ...warnings, ...count }, evidence };
  });
  if (!isStopped(outcome)) return outcome;
  const soughtExact = outcome.reason === "time-limit" && !approximate && !all;
  return { result: { size, ...outcome }, notes: [soughtExact && TRY_APPROXIMATE] };
};

/** Solves LCP(q, M) for any M, within any bounds: an exact solution, or a proof that there is none. */
export function solve<const O extends SolveOptions & { float: boolean }>(
  problem: ProblemInput,
  options: O,
): Promise<SolveResult<EntryFor<O>>>;
export function solve(problem: ProblemInput, options?: SolveOptions): Promise<SolveResult>;
export function solve(problem: ProblemInput, options?: SolveOptions & FloatOption): Promise<unknown> {
  return call("solve", runSolve, problem, options);
}
