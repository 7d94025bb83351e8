import { isUndecided } from "../budget.js";
import type { Context } from "../context.js";
import { type Vector, zeros } from "../exact/vector.js";
import type { Lcp } from "../lp/feasible-set.js";
import { objective } from "../proof/certificates.js";
import type { CertificateKind } from "../proof/documents.js";
import { assertProofHolds } from "../proof/verifier.js";
import { METHOD_NAMES, type MethodName, METHODS, runMethod } from "../solve/methods/methods.js";
import { call } from "./call.js";
import { foundCertificate, givenCertificate } from "./input/certificate-for.js";
import { type Heading, type ProblemInput, standardLcp } from "./input/problem.js";
import type { EntryFor, FloatOption, Options } from "./options.js";
import type { Command } from "./pipeline.js";
import type { Plain } from "./write.js";

export interface CompareOptions extends Options {
  certificate?: unknown;
}

export interface MethodReport {
  method: MethodName;
  /** `solved` and `infeasible` have passed the verifier. The two LP methods need a certificate for their p. */
  outcome: "solved" | "infeasible" | "ray" | "gave-up" | "time-limit" | "no-certificate" | "too-large";
  iterations?: number;
  /** Exact pivots that were needed after floating point had finished. */
  finishingPivots?: number;
  seconds?: number;
  z?: Vector;
  /** The points visited, for n = 2. */
  path?: number[][];
}

export interface ExactComparison extends Heading {
  /** The kind of certificate that gave p. */
  certificate?: CertificateKind | "compact";
  p?: Vector;
  methods: MethodReport[];
}

export type CompareResult<Entry = string> = Plain<ExactComparison, never, Entry>;

async function timeMethod(
  method: MethodName,
  lcp: Lcp,
  p: Vector | undefined,
  context: Context,
): Promise<MethodReport> {
  const n = lcp.q.length;
  if (n > METHODS[method].largest) return { method, outcome: "too-large" };
  if (!p && method !== "lemke") return { method, outcome: "no-certificate" };
  const path: number[][] = [];
  const task = {
    ...lcp,
    p: p ?? zeros(n),
    visit: n === 2 ? (z: readonly number[]): void => void path.push([...z]) : undefined,
  };
  const start = performance.now();
  const run = await context.budget.orUndecided(() => runMethod(method, task, context));
  const seconds = Math.round(1000 * (performance.now() - start)) / 1e6;
  if (isUndecided(run)) return { method, outcome: "time-limit", seconds };
  if (run.outcome === "infeasible") assertProofHolds({ kind: "no-solution", ...lcp, tree: { y: run.y } });
  const { outcome, iterations, finishingPivots } = run;
  return {
    method,
    outcome,
    iterations,
    ...(finishingPivots !== undefined && { finishingPivots }),
    seconds,
    ...(outcome === "solved" && { z: run.z }),
    ...(n === 2 && { path }),
  };
}

export const runCompare: Command<CompareOptions, ExactComparison> = async (problem, options, context) => {
  const lcp = standardLcp(problem, "compare");
  const half = { ...context, budget: context.budget.share(2) };
  const found = await half.budget.ifInTime(
    async () => (await givenCertificate(options.certificate, problem, lcp, half)) ?? foundCertificate(lcp, half),
  );
  const certificate = found?.kind === "no-solution" ? undefined : found;
  const p = certificate && objective(certificate);
  // Loaded ahead so that Karmarkar's time is the method's alone.
  await import("ml-matrix");
  const methods: MethodReport[] = [];
  for (const [done, method] of METHOD_NAMES.entries()) {
    const budget = context.budget.share(METHOD_NAMES.length - done);
    methods.push(await timeMethod(method, lcp, p, { ...context, budget }));
  }
  const source = certificate && p && { certificate: certificate.kind, p };
  return { result: { size: lcp.q.length, ...source, methods }, evidence: { certificate } };
};

/** Lemke's, the simplex and Karmarkar's method on one problem. They share the time limit evenly. */
export function compare<const O extends CompareOptions & { float: boolean }>(
  problem: ProblemInput,
  options: O,
): Promise<CompareResult<EntryFor<O>>>;
export function compare(problem: ProblemInput, options?: CompareOptions): Promise<CompareResult>;
export function compare(problem: ProblemInput, options?: CompareOptions & FloatOption): Promise<unknown> {
  return call("compare", runCompare, problem, options);
}
