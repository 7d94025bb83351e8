import type { Undecided } from "../budget.js";
import { type Context, extra } from "../context.js";
import { InputError } from "../exact/input-error.js";
import { zeros } from "../exact/vector.js";
import { formatRounded } from "../linear/doubles.js";
import { areEqual } from "../linear/rational/algebra.js";
import type { Workspace } from "../linear/workspace.js";
import type { BoundedLcp, Lcp } from "../lp/feasible-set.js";
import { objective } from "../proof/certificates.js";
import type { Certificate } from "../proof/documents.js";
import { WORK } from "../settings.js";
import { type Continuum, findAll, inOrder, type Solutions } from "../solve/all.js";
import type { Answer, Route } from "../solve/answer.js";
import { approximately } from "../solve/approximate.js";
import { feasibleBeside, inStandardForm } from "../solve/bounded.js";
import { isDecidedByRounding } from "../solve/huge-solution.js";
import { METHOD_NAMES, type MethodName, runMethod } from "../solve/methods/methods.js";
import { nearSolution } from "../solve/near-solution.js";
import { withCertificate } from "../solve/routes.js";
import { knownP, type UniqueBy } from "../solve/uniqueness.js";
import { withBounds } from "../solve/with-bounds.js";
import { call } from "./call.js";
import { objectiveIn, slackIn } from "./gate/claim.js";
import { passed } from "./gate/gate.js";
import { foundCertificate, givenCertificate } from "./input/certificate-for.js";
import { type Heading, lcpOf, noted, type ParsedProblem, type ProblemInput, standardLcp } from "./input/problem.js";
import { contextFrom, type EntryFor, type FloatOption, oneOf, type Options } from "./options.js";
import { pastLimitIn } from "./past-limit.js";
import { documentOf, type Exact, type Form, type Plain } from "./write.js";

export interface SolveOptions extends Options {
  /** A certificate for this problem, or a result that holds one. */
  certificate?: unknown;
  /** One method alone, in place of the automatic route. */
  method?: MethodName | "auto";
  /** Never answer `approximate`. */
  exact?: boolean;
  /** Take any z whose exact residual is below 1e-8 of the largest |q_i|, whether or not a solution exists. */
  approximate?: boolean;
  /** List every vertex solution, and say whether there are others. */
  all?: boolean;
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

interface HowMany<F extends Form> {
  /** Whether z is the only solution. Without `all` it is there only if that is known at little cost. */
  unique?: boolean;
  /** The class of M that shows it. */
  uniqueBy?: UniqueBy;
  /** With `all`: each z that the bounds it meets and its zeros of w fix, in order. */
  solutions?: F["vector"][];
  /** Whether there are no other solutions. If there are, `continuum` has some. */
  finite?: boolean;
  continuum?: Continuum<F["vector"]>;
  /** The limits were reached first, so `solutions` may lack some. */
  incomplete?: true;
}

export type Solved<F extends Form> = Heading & { note?: string } & HowMany<F> & Verdict<F>;
export type SolveResult<Entry = string> = Solved<Plain<never, Entry>>;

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
  const { method = "auto" } = options;
  const exact = Boolean(options.exact || options.all);
  const asked = lcpOf(problem);
  const given = problem.bounds ? undefined : await givenCertificate(options.certificate, problem, asked, context);
  const rough = options.approximate ? await approximately(asked, context) : undefined;
  if (rough) return rough;
  if (method !== "auto") {
    const { lcp, back } = inStandardForm(asked);
    const answer = await byMethod(method, lcp, given, context);
    return "verdict" in answer ? answer : back(answer);
  }
  return given ? withCertificate(asked, given, exact, context) : withBounds(asked, exact, context);
}

async function howMany(
  lcp: BoundedLcp,
  { certificate, ...answer }: Answer,
  all: boolean,
  context: Context,
): Promise<HowMany<Exact>> {
  if (!("z" in answer)) return all ? { solutions: [], finite: true, unique: false } : {};
  const work = all ? WORK.factorisation : WORK.uniqueness + context.budget.work / 4;
  const known = await context.budget.spend(async () => ({ uniqueBy: await knownP(lcp.M, certificate, work, context) }));
  if ("uniqueBy" in known && known.uniqueBy)
    return { unique: true, ...known, ...(all && { solutions: [answer.z], finite: true }) };
  if (!all) return {};
  const found: Solutions = { vertices: new Map() };
  const stopped = await context.budget.spend(() => findAll(lcp, answer.z, found, context));
  const [solutions, { continuum }] = [inOrder(found), found];
  const hasOthers = continuum !== undefined || solutions.some((z) => !areEqual(z, answer.z));
  return {
    ...((hasOthers || !stopped) && { unique: !hasOthers }),
    solutions,
    ...(continuum ? { finite: false, continuum } : !stopped && { finite: true }),
    ...(stopped && { incomplete: true }),
  };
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
  if (approximate && options.all) throw new InputError("approximate cannot be combined with all, which is exact");
  const context = contextFrom(options, workspace);
  const { budget } = context;
  const result = await budget.spend(async () => {
    const answer = await answerTo(problem, options, context);
    if ("verdict" in answer) return answer;
    budget.report("verifying");
    const verdict = budget.watch(() => resultOf(answer, lcp, heading.name, context));
    const feasible = "proof" in verdict ? await feasibleBeside(verdict.proof, context) : undefined;
    budget.watch(() => passed(verdict, { problem, exact, feasible, certificate: answer.certificate }, context));
    const warnings = await warningsOn(verdict, lcp, context);
    const count = verdict.verdict === "approximate" ? {} : await howMany(lcp, answer, options.all ?? false, context);
    return { ...verdict, ...warnings, ...passed(count, { problem }, context) };
  });
  const soughtExact = result.verdict === "undecided" && result.reason === "time-limit" && !approximate && !options.all;
  const advice = soughtExact && "If a z with a small residual will do, --approximate is often far quicker.";
  return { ...heading, ...result, ...noted(problem, advice), ...("proof" in result && pastLimitIn(result.proof)) };
}

/** Solves LCP(q, M) for any M, within any bounds: an exact solution, or a proof that there is none. */
export function solve<const O extends SolveOptions & { float: boolean }>(
  problem: ProblemInput,
  options: O,
): Promise<SolveResult<EntryFor<O>>>;
export function solve(problem: ProblemInput, options?: SolveOptions): Promise<SolveResult>;
export function solve(problem: ProblemInput, options?: SolveOptions & FloatOption): Promise<unknown> {
  return call(solved, ["certificate", "method", "exact", "approximate", "all"], problem, options);
}
