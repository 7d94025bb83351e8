// The files that --plot and --export-lp write.
import { compared, type CompareOptions } from "../api/compare.js";
import { foundCertificate, givenCertificate } from "../api/input/certificate-for.js";
import { type ParsedProblem, standardLcp } from "../api/input/problem.js";
import { contextFrom } from "../api/options.js";
import { InputError } from "../exact/input-error.js";
import { objective } from "../proof/certificates.js";
import { lpFile, mpsFile } from "../report/program-file.js";
import { regionPlot } from "../report/region-plot.js";
import { signMapsOf } from "../report/sign-maps.js";
import { UP_TO } from "../settings.js";
import type { Outcome } from "./run.js";

export async function plotOf(problem: ParsedProblem, result: Outcome, options: CompareOptions): Promise<string> {
  const { M } = "about" in result && "proof" in result ? result.proof : problem;
  if (M === problem.M && M.height === 2 && problem.q && !("proof" in result && result.proof?.moved))
    return regionPlot(
      standardLcp(problem, "the picture of the plane"),
      "methods" in result ? result : await compared(problem, options),
    );
  return signMapsOf(M, result);
}

export async function programOf(
  path: string,
  problem: ParsedProblem,
  result: Outcome,
  options: CompareOptions,
): Promise<string> {
  const write = /\.mps$/i.test(path) ? mpsFile : lpFile;
  if ("counterexample" in result && result.counterexample)
    return write(result.counterexample, result.counterexample.p, "This program fails to solve LCP(q, M).");
  if ("verdict" in result && result.verdict === "none")
    throw new InputError(`${path} is not written: there is neither a certificate nor a counterexample`);
  const lcp = standardLcp(problem, "--export-lp");
  if ("p" in result && result.p) return write(lcp, result.p);
  const context = contextFrom({ ...options, compact: lcp.q.length > UP_TO.expansion });
  const found = await context.budget.spend(
    async () => (await givenCertificate(options.certificate, problem, lcp, context)) ?? foundCertificate(lcp, context),
  );
  if ("verdict" in found)
    throw new InputError(`${path} is not written: no certificate was found within the time limit`);
  if (found.kind === "no-solution")
    throw new InputError(`${path} is not written: this problem has no certificate, and so no linear program`);
  return write(lcp, objective(found));
}
