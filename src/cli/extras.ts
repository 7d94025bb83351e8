// The files that --plot and --export-lp write.
import { answer, type Answered } from "../api/commands.js";
import type { CompareOptions } from "../api/compare.js";
import { foundCertificate, givenCertificate } from "../api/input/certificate-for.js";
import { standardLcp } from "../api/input/problem.js";
import { contextFrom } from "../api/options.js";
import { InputError } from "../exact/input-error.js";
import { objective } from "../proof/certificates.js";
import { reportOf } from "../report/lines/commands.js";
import { claimsOfCounterexample, lpFile, mpsFile } from "../report/program-file.js";
import { rangePlot } from "../report/range-plot.js";
import { regionPlot } from "../report/region-plot.js";
import { answerIn } from "../report/report.js";
import { signMapsOf } from "../report/sign-maps.js";
import { UP_TO } from "../settings.js";

export async function plotOf(answered: Answered, options: CompareOptions): Promise<string> {
  const { problem } = answered;
  const report = reportOf(answered);
  if (report.intervals) return rangePlot(report.intervals, String(report.headline.sentence));
  if (
    answered.command === "robust" ||
    problem.M.height !== 2 ||
    !problem.q ||
    (report.proof?.M ?? problem.M) !== problem.M
  )
    return signMapsOf(report);
  const lcp = standardLcp(problem, "the picture of the plane");
  return regionPlot(
    lcp,
    (answered.command === "compare" ? answered : await answer("compare", problem, options)).result,
  );
}

export async function programOf(path: string, answered: Answered, options: CompareOptions): Promise<string> {
  const { problem } = answered;
  const write = /\.mps$/i.test(path) ? mpsFile : lpFile;
  if (answered.command === "search" && answered.result.verdict === "none") {
    const { counterexample, onlyOptimum } = answered.result;
    if (!counterexample)
      throw new InputError(`${path} is not written: there is neither a certificate nor a counterexample`);
    return write(counterexample, counterexample.p, claimsOfCounterexample(counterexample, onlyOptimum));
  }
  const lcp = standardLcp(problem, "--export-lp");
  const p = answerIn(reportOf(answered), "p");
  if (p) return write(lcp, p);
  const context = contextFrom({ ...options, compact: lcp.q.length > UP_TO.expansion });
  const found = await context.budget.ifInTime(
    async () => (await givenCertificate(options.certificate, problem, lcp, context)) ?? foundCertificate(lcp, context),
  );
  if (!found) throw new InputError(`${path} is not written: no certificate was found within the time limit`);
  if (found.kind === "no-solution")
    throw new InputError(`${path} is not written: this problem has no certificate, and so no linear program`);
  return write(lcp, objective(found));
}
