import { zeros, type Vector } from "../exact/vector.js";
import type { Lcp } from "../lp/feasible-set.js";
import type { Context } from "../lp/program.js";
import { objective } from "../proof/certificates.js";
import type { CertificateKind } from "../proof/documents.js";
import { accepted } from "../proof/verifier.js";
import { METHOD_NAMES, METHODS, runMethod, type MethodName } from "../solve/methods/methods.js";
import { readStandardLcp } from "./bounds.js";
import { foundCertificate, givenCertificate } from "./certificate-for.js";
import { contextFrom, readProblem, type Heading, type Options, type ProblemInput } from "./problem.js";
import { written, type Exact, type Form, type Plain } from "./write.js";

export interface CompareOptions extends Options {
  certificate?: unknown;
}

export interface MethodReport<F extends Form = Plain> {
  method: MethodName;
  /** `solved` and `infeasible` have passed the verifier. The two LP methods need a certificate for their p. */
  outcome: "solved" | "infeasible" | "ray" | "gave-up" | "time-limit" | "no-certificate" | "too-large";
  iterations?: number;
  /** Exact pivots that were needed after floating point had finished. */
  finishingPivots?: number;
  seconds?: number;
  z?: F["vector"];
  /** The points visited, for n = 2. */
  path?: number[][];
}

export interface Compared<F extends Form> extends Heading {
  /** The kind of certificate that gave p. */
  certificate?: CertificateKind;
  p?: F["vector"];
  methods: MethodReport<F>[];
}

export type CompareResult = Compared<Plain>;

async function timed(
  method: MethodName,
  lcp: Lcp,
  p: Vector | undefined,
  context: Context,
): Promise<MethodReport<Exact>> {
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
  const run = await context.budget.spend(() => runMethod(method, task, context));
  const seconds = Math.round(1000 * (performance.now() - start)) / 1e6;
  if ("verdict" in run) return { method, outcome: "time-limit", seconds };
  if (run.outcome === "infeasible") accepted({ kind: "no-solution", ...lcp, tree: { y: run.y } });
  const { outcome, iterations, finishingPivots } = run;
  return {
    method,
    outcome,
    iterations,
    ...(finishingPivots !== undefined && { finishingPivots }),
    seconds,
    ...(outcome === "solved" && { z: accepted({ kind: "solution", ...lcp, z: run.z }).z }),
    ...(n === 2 && { path }),
  };
}

export async function compared(problem: ProblemInput, options: CompareOptions = {}): Promise<Compared<Exact>> {
  const { fields, M, heading } = readProblem(problem);
  const lcp = readStandardLcp(fields, M, "compare");
  const context = contextFrom(options);
  const half = { ...context, budget: context.budget.share(2) };
  const found = await half.budget.spend(
    async () => (await givenCertificate(options.certificate, fields, lcp, half)) ?? foundCertificate(lcp, half),
  );
  const certificate = "verdict" in found || found.kind === "no-solution" ? undefined : found;
  const p = certificate && objective(certificate);
  // Loaded ahead so that Karmarkar's time is the method's alone.
  await import("ml-matrix");
  const methods: MethodReport<Exact>[] = [];
  for (const [done, method] of METHOD_NAMES.entries()) {
    const budget = context.budget.share(METHOD_NAMES.length - done);
    methods.push(await timed(method, lcp, p, { ...context, budget }));
  }
  return { ...heading, ...(certificate && p && { certificate: certificate.kind, p }), methods };
}

/** Lemke's, the simplex and Karmarkar's method on one problem. They share the time limit evenly. */
export const compare = async (problem: ProblemInput, options?: CompareOptions): Promise<CompareResult> =>
  written(await compared(problem, options));
