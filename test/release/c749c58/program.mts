// A user's program, written against release c749c58. It must compile and run unchanged in every later release.
import fc from "fast-check";
import { check, compare, fuzz, InputError, read, search, solve, verify } from "hidden-z";
import type * as z from "hidden-z";
import { problems, type Family, type QKind, type Sample, type SampleOptions } from "hidden-z/arbitraries";
import * as core from "hidden-z/verify";

const said: unknown[] = [];
const stages: string[] = [];
const onProgress = ({ stage, seconds, done = 0, total = 0 }: z.Progress): unknown =>
  stages.push(`${stage} ${seconds + done + total}`);
const options: z.Options = { timeLimit: Infinity, engine: "auto", signal: new AbortController().signal, onProgress };

const readOptions: z.ReadOptions = { fileName: "M.csv", delimiter: "comma", decimal: "point", header: false };
const reading: z.ReadResult = await read("1,1\n-2,-3", { ...readOptions, labels: false, range: "A1:B2" });
const problem: z.Problem = { name: "Example 14", M: reading.problem.M, q: [-1, 6n] };
said.push(reading.notes.length, (await read("A = [2]; B = [3]", { variable: "B" })).problem.M);

type Tree = z.ProofDocument<"not-hidden-z">["tree"];

function weightedRows(node: Tree): number {
  if ("split" in node) return weightedRows(node.x) + weightedRows(node.y);
  if ("fix" in node) return weightedRows(node.then);
  const vectors: Record<string, readonly string[]> = node.s;
  return Math.min(Object.keys(node.weights).length, Object.keys(vectors).length);
}

function summary(result: z.CheckResult): unknown {
  switch (result.verdict) {
    case "hidden-z":
      return [result.p.length, result.proof.format, result.classes.hiddenZ, result.table1[0].applies];
    case "not-hidden-z":
      return [weightedRows(result.proof.tree), result.explanation.length > 0, result.nearMiss?.row];
    case "undecided":
      return result.reason;
  }
}

const checkOptions: z.CheckOptions = { ...options, strategy: "auto" };
const ones = { size: 2, entries: [1, 2].flatMap((i) => [1, 2].map((j) => [i, j, "1"] as const)) };
said.push(summary(await check(problem, checkOptions)), summary(await check(ones)));

const searchOptions: z.SearchOptions = { ...options, kind: "definition-5", strategy: "auto" };
const found: z.SearchResult = await search({ ...problem, p: [3, 4] }, searchOptions);
if (found.verdict !== "found") throw new Error(found.verdict === "none" ? found.explanation : found.reason);
const document: z.ProofDocument = found.proof;
said.push(found.p);

const verifyOptions: z.VerifyOptions = { ...options, tolerance: "1e-5", repair: true };
const verified: z.VerifyResult = await verify(document, verifyOptions);
if (verified.verdict !== "undecided") said.push(verified.verdict, verified.derived, verified.repaired?.route);

const solveOptions: z.SolveOptions = { ...options, certificate: document, method: "auto", exact: true };
const solved: z.SolveResult = await solve(problem, solveOptions);
if (solved.verdict === "solved") said.push(solved.z, solved.w, solved.route);
if (solved.verdict === "approximate") said.push(solved.residual.length, solved.approximation.z);

const compareOptions: z.CompareOptions = { ...options, certificate: found };
const compared: z.CompareResult = await compare(problem, compareOptions);
said.push(compared.methods.map(({ method, outcome }) => `${method} ${outcome}`));

const zero: z.Solver = ({ q }) => ({ z: q.map(() => 0) });
const fuzzOptions: z.FuzzOptions = { seed: 1, family: "k", runs: 300, tolerance: 1e-6, allowGivingUp: true };
const fuzzed: z.FuzzResult = await fuzz(zero, { ...fuzzOptions, timeLimit: 30, onProgress });
if (fuzzed.verdict === "failed") said.push(fuzzed.failure, fuzzed.path, fuzzed.counterexample, fuzzed.proof.kind);
else said.push(fuzzed.runs + fuzzed.gaveUp + fuzzed.seed);

const [family, q]: [Family, QKind] = ["hidden-z", "feasible"];
const sampleOptions: SampleOptions = { family, q, minSize: 2, maxSize: 2 };
const [sample]: Sample[] = fc.sample(problems(sampleOptions), { seed: 1, numRuns: 1 });
const sampleKind: "definition-5" | "theorem-12" | "corollary-13" | "not-hidden-z" = sample.proof.kind;
said.push(sample.M, sample.q, sample.p, sampleKind);

const proof: core.ProofDocument = sample.proof;
const verification: core.Verification = core.verify(proof);
const kind: core.Kind = verification.kind;
const conditions: core.ConditionReport[] = verification.conditions;
const failures: core.FailureReport[] = conditions.flatMap((condition) => condition.failures);
said.push(verification.verdict, kind, failures.length, stages.length > 0);

said.push(
  await check([[NaN]]).catch((error: unknown) => error instanceof InputError && core.InputError === InputError),
);
console.log(JSON.stringify(said));
