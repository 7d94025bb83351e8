// npm run bench [-- --smoke | --only TEXT | --against COMMIT,…]. Prints the tables of docs/performance.md.
// Times are of whole processes, from reading the file to printing a verified proof. Each answer is verified again here.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { inverse, Matrix } from "ml-matrix";
import * as families from "../matrices/families.js";
import { lcpOf, parseProblem } from "../../src/api/input/problem.js";
import type * as Library from "../../src/index.js";
import { check, verify } from "../../src/index.js";
import { open, problemIn } from "../../src/io/input.js";
import { nearestDouble } from "../../src/linear/doubles.js";
import { denseInverse, timesTransposed } from "../../src/linear/float/dense.js";
import { unmetered } from "../../src/linear/work.js";
import { COMMAND, inProject, median, printHeader, printRow, timed } from "../support.js";
import { againstCommits, zooTargets } from "./against.js";
import { hasZ3, highsBaseline, REPEATS, siconosBaseline, z3Baseline, type Timing } from "./baselines.js";
import { allWork, file, type Work } from "./rows.js";

const {
  smoke = false,
  only = "",
  against: commits,
} = parseArgs({
  options: { smoke: { type: "boolean" }, only: { type: "string" }, against: { type: "string" } },
}).values;

const figure = (value: number): string => String(Number(value.toPrecision(value < 100 ? 2 : 3)));
const size = (n: number): number => (smoke ? Math.min(n, 8) : n);
const seeds = (count: number): number[] => [1, 2, 3, 4, 5].slice(0, smoke ? 1 : count);

async function secondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The time of 80 plain triple-loop 200 × 200 products. */
function measureUnit(): number {
  const n = 200;
  const [A, B, C] = [1, 2, 3].map((seed) => new Float64Array(n * n).map(families.random(seed)));
  const multiply = (a: Float64Array, b: Float64Array, c: Float64Array): void => {
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        let sum = 0;
        for (let k = 0; k < n; k++) sum += a[i * n + k] * b[k * n + j];
        c[i * n + j] = sum;
      }
    }
  };
  const start = performance.now();
  for (let count = 0; count < 80; count++) multiply(A, B, C);
  return (performance.now() - start) / 1000;
}

const REPORT_MEMORY = file(
  "memory.cjs",
  // On Linux maxRSS is inherited from the parent, and VmHWM is not.
  `const fs = require("fs"), status = "/proc/self/status";
   process.on("exit", () => fs.writeSync(3, fs.existsSync(status) ? /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync(status, "utf8"))[1] : String(process.resourceUsage().maxRSS)));`,
);

const TEXT_VERDICTS = {
  "M is hidden Z": "hidden-z",
  "M is not hidden Z": "not-hidden-z",
  "One p works": "one-p",
  "No one p works": "no-common-p",
  "No matrix is hidden Z": "none-hidden-z",
  "M + tD is hidden Z": "covered",
  Solved: "solved",
  Approximate: "approximate",
};

async function run(args: string[], { verdicts, target }: Work): Promise<Timing & { megabytes: number }> {
  const { seconds, status, stdout, stderr, aside } = timed([
    "-r",
    REPORT_MEMORY,
    COMMAND,
    ...args,
    ...(target ? [] : ["--json"]),
  ]);
  assert.ok(stdout && status !== 3, stderr || stdout);
  if (!stdout.startsWith("{")) {
    const [, verdict = "undecided"] =
      Object.entries(TEXT_VERDICTS).find(([words]) => stdout.includes(`: ${words}`)) ?? [];
    assert.ok(smoke ? verdict !== "undecided" : verdicts.includes(verdict), `${args.join(" ")}: ${verdict}`);
    return { seconds, megabytes: Number(aside) / 1024, verdict };
  }
  const result = JSON.parse(stdout) as { verdict: string };
  const { verdict } = result;
  assert.ok(smoke ? verdict !== "undecided" : verdicts.includes(verdict), `${args.join(" ")}: ${verdict}`);
  const checked = await verify(
    "counterexample" in result ? result.counterexample : result,
    verdict === "approximate" ? { tolerance: "1e-6" } : {},
  );
  assert.equal(checked.verdict, verdict === "approximate" ? "approximate" : "valid");
  return { seconds, megabytes: Number(aside) / 1024, verdict };
}

/** Siconos' tableau is dense, so it gets only problems up to this size. */
const SICONOS = { size: 2000, seconds: 60 };

const NOT_BESIDE = ["", "", ""];

async function medianSeconds(work: () => unknown): Promise<number> {
  const times: number[] = [];
  while (times.length < REPEATS.most && times.reduce((sum, each) => sum + each, 0) < REPEATS.seconds)
    times.push(await secondsOf(work));
  return median(times);
}

/** As users import it. The loader that runs this script slows the source down, as it names every closure. */
const built = (await import(pathToFileURL(inProject("dist/index.js")).href)) as typeof Library;

/** Siconos' Lemke, and our `solve` with `approximate` and with `residualOnly`, all in process on the same doubles. */
async function inProcess(path: string): Promise<string[]> {
  const source = await open(readFileSync(path), { fileName: path });
  const parsed = parseProblem(await problemIn(source, "solve", {}, () => undefined));
  if (parsed.bounds || parsed.M.height > SICONOS.size) return NOT_BESIDE;
  const { M, q } = lcpOf(parsed);
  const rows = M.toRows().map((row) => row.map(nearestDouble));
  const doubles = { M: rows, q: q.map(nearestDouble) };
  const timing = siconosBaseline(doubles, SICONOS.seconds);
  const problem = { M: rows.map((row) => Float64Array.from(row)), q: Float64Array.from(doubles.q) };
  const ours: string[] = [];
  for (const option of [{ approximate: true }, { residualOnly: true }])
    ours.push(figure(await medianSeconds(() => built.solve(problem, { ...option, timeLimit: SICONOS.seconds }))));
  return [timing ? figure(timing.seconds) + (timing.verdict === "solved" ? "" : ", failed") : "", ...ours];
}

async function wholeProcesses(unit: number): Promise<void> {
  printHeader(
    "command, matrix, rows",
    "verdict",
    "seconds",
    "units",
    "peak MB",
    "target: units, MB",
    "Siconos' Lemke, s",
    "approximate, s",
    "residualOnly, s",
  );
  for (const work of allWork(smoke).filter((each) => each.title.includes(only))) {
    const runs = [];
    let args: string[] = [];
    for (const seed of seeds(work.seeds)) runs.push(await run((args = await work.command(seed)), work));
    const seconds = Math.max(...runs.map((each) => each.seconds));
    const megabytes = Math.round(Math.max(...runs.map((each) => each.megabytes)));
    const beside = args[0] === "solve" ? await inProcess(args[1]) : NOT_BESIDE;
    printRow(
      work.title,
      runs[0].verdict ?? "",
      figure(seconds),
      figure(seconds / unit),
      megabytes,
      work.target?.join(", ") ?? "",
      ...beside,
    );
  }
}

function startUp(): void {
  const small = file("small.json", "[[2, -2, -2], [-1, 2, 1], [-1, 0, 2]]");
  const pairs = Array.from({ length: smoke ? 1 : 21 }, () => [
    timed(["-e", "0"]).seconds,
    timed([COMMAND, "check", small]).seconds,
  ]);
  const [bare, ours] = [0, 1].map((k) => median(pairs.map((pair) => pair[k])));
  console.log(`A 3 × 3 \`check\` takes ${figure(1000 * ours)} ms, ${figure(ours / bare)} times a bare \`node -e 0\`.`);
}

const WRITERS: Record<string, (M: families.Rows) => string> = {
  JSON: (M) => JSON.stringify(M),
  CSV: (M) => M.join("\n"),
  "MATLAB literal": (M) => `M = [${M.map((line) => line.join(" ")).join(";\n")}];`,
  LaTeX: (M) => `\\begin{pmatrix}${M.map((line) => line.join(" & ")).join("\\\\\n")}\\end{pmatrix}`,
  "Matrix Market": (M) => `%%MatrixMarket matrix array real general\n${M.length} ${M.length}\n${M.flat().join("\n")}`,
};

async function reading(): Promise<void> {
  printHeader("reading", "ms at n = 100", "ms at n = 316", "ms at n = 1,000");
  for (const [format, write] of Object.entries(WRITERS)) {
    const times = [];
    // The first run only warms up.
    for (const n of [100, 100, 316, 1000]) {
      const text = write(families.gaussian(size(n), 1));
      const asTheCommandDoes = async (): Promise<unknown> =>
        problemIn(await open(text, {}), "check", {}, () => undefined);
      times.push(await secondsOf(async () => assert.equal(parseProblem(await asTheCommandDoes()).M.height, size(n))));
    }
    printRow(format, ...times.slice(1).map((seconds) => figure(1000 * seconds)));
  }
}

async function kernels(): Promise<void> {
  const rows = families.gaussian(size(900), 1);
  const [theirs, ours] = [new Matrix(rows), rows.map((row) => Float64Array.from(row))];
  printHeader(`n = ${rows.length}`, "ml-matrix, seconds", "ours, seconds");
  printRow(
    "product",
    figure(await secondsOf(() => theirs.mmul(theirs))),
    figure(await secondsOf(() => timesTransposed(ours, ours, unmetered))),
  );
  printRow(
    "inverse",
    figure(await secondsOf(() => inverse(theirs))),
    figure(await secondsOf(() => denseInverse(ours, unmetered))),
  );
}

async function against(
  title: string,
  matrices: families.Rows[],
  baseline: (M: families.Rows, limit: number) => Timing | Promise<Timing>,
  limit: number,
): Promise<void> {
  const [ours, theirs]: Timing[][] = [[], []];
  for (const M of matrices) {
    const start = performance.now();
    const result = await check(M);
    ours.push({ seconds: (performance.now() - start) / 1000, verdict: result.verdict });
    assert.equal((await verify(result)).verdict, "valid");
    theirs.push(await baseline(M, limit));
  }
  const unanswered = theirs.filter(({ verdict }) => !verdict).length;
  const differing = theirs.filter(({ verdict }, k) => verdict && verdict !== ours[k].verdict).length;
  const [own, other] = [ours, theirs].map((timings) => median(timings.map(({ seconds }) => seconds)));
  const atLeast = unanswered > matrices.length / 2 ? "≥ " : "";
  printRow(
    title,
    figure(own),
    atLeast + figure(other),
    atLeast + figure(other / own),
    `${unanswered} of ${matrices.length} in ${limit} s`,
    differing,
  );
}

async function baselines(): Promise<void> {
  printHeader("baseline", "our seconds", "its seconds", "ratio", "no answer", "other verdict");
  for (const n of [20, 40])
    await against(
      `HiGHS, hidden, n = ${size(n)}`,
      seeds(5).map((seed) => families.hidden(size(n), seed)),
      highsBaseline,
      25,
    );
  if (hasZ3())
    await against(
      "Z3, Gaussian, n = 4",
      seeds(5).map((seed) => families.gaussian(4, seed)),
      z3Baseline,
      smoke ? 1 : 5,
    );
  else console.log("\nZ3 is not installed, so its baseline is left out.");
}

const unit = measureUnit();
console.log(
  `${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}. One unit is ${figure(unit)} s.${smoke ? " Smoke sizes: these figures mean nothing." : ""}\n`,
);
const zoo = (): void => (smoke ? undefined : zooTargets(unit));
if (commits) await againstCommits(commits.split(","), smoke, only);
else {
  await wholeProcesses(unit);
  for (const [name, section] of Object.entries({ zoo, "start-up": startUp, reading, kernels, baselines })) {
    if (!name.includes(only)) continue;
    console.log();
    await section();
  }
}
