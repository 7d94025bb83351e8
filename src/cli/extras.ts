// The files that --plot and --export-lp write.
import { foundCertificate, givenCertificate } from "../api/certificate-for.js";
import { compare, type CompareOptions, type CompareResult } from "../api/compare.js";
import { contextFrom, has, readLcp, readProblem, type ProblemInput } from "../api/problem.js";
import { InputError } from "../exact/input-error.js";
import { objective } from "../proof/certificates.js";
import { readVector, type Fields } from "../proof/read.js";
import { lpFile, mpsFile } from "../report/program-file.js";
import { regionPlot } from "../report/region-plot.js";
import { signMapsOf } from "../report/sign-maps.js";
import type { Result } from "../report/wording.js";

export async function plotOf(
  problem: Fields,
  result: Result | CompareResult,
  options: CompareOptions,
): Promise<string> {
  const { M } = readProblem(problem);
  if (M.height === 2 && has(problem, "q"))
    return regionPlot(
      readLcp(problem, M),
      "methods" in result ? result : await compare(problem as unknown as ProblemInput, options),
    );
  return signMapsOf(M, result);
}

export async function programOf(
  path: string,
  problem: Fields,
  result: Result | CompareResult,
  options: CompareOptions,
): Promise<string> {
  const lcp = readLcp(problem, readProblem(problem).M);
  const write = /\.mps$/i.test(path) ? mpsFile : lpFile;
  if ("p" in result && result.p) return write(lcp, readVector(result.p, "p", lcp.q.length));
  const context = contextFrom(options);
  const found = await context.budget.spend(
    async () => (await givenCertificate(options.certificate, problem, lcp, context)) ?? foundCertificate(lcp, context),
  );
  if ("verdict" in found)
    throw new InputError(`${path} is not written: no certificate was found within the time limit`);
  if (found.kind === "no-solution")
    throw new InputError(`${path} is not written: this problem has no certificate, and so no linear program`);
  return write(lcp, objective(found));
}
