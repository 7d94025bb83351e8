// npm run bench [-- --smoke | --only TEXT]. Prints the tables of docs/performance.md.
// Times are of whole processes, from reading the file to printing a verified proof. Each answer is verified again here.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { check, read, verify } from "../dist/index.js";
import { hasZ3, highsBaseline, z3Baseline } from "./baselines.js";
import * as families from "./families.js";

const { smoke, only = "" } = parseArgs({ options: { smoke: { type: "boolean" }, only: { type: "string" } } }).values;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "hidden-z-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const figure = (value) => String(Number(value.toPrecision(value < 100 ? 2 : 3)));
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const size = (n) => (smoke ? Math.min(n, 8) : n);
const seeds = (count) => [1, 2, 3, 4, 5].slice(0, smoke ? 1 : count);

/** The time of 80 plain triple-loop 200 × 200 products. */
function measureUnit() {
  const n = 200;
  const [A, B, C] = [1, 2, 3].map((seed) => new Float64Array(n * n).map(families.random(seed)));
  const multiply = (a, b, c) => {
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

function timed(args) {
  const start = performance.now();
  const { output } = spawnSync(process.execPath, args, {
    stdio: ["ignore", "pipe", "inherit", "pipe"],
    maxBuffer: 2 ** 30,
  });
  return { seconds: (performance.now() - start) / 1000, output };
}

function file(name, content) {
  writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  return join(folder, name);
}

const REPORT_MEMORY = file(
  "memory.cjs",
  'process.on("exit", () => require("fs").writeSync(3, String(process.resourceUsage().maxRSS)));',
);
const COMMAND = here("../dist/bin/hidden-z.cjs");

async function run(args, verdicts) {
  const { seconds, output } = timed(["-r", REPORT_MEMORY, COMMAND, ...args, "--json"]);
  const result = JSON.parse(output[1]);
  assert.ok(
    smoke ? result.verdict !== "undecided" : verdicts.includes(result.verdict),
    `${args.join(" ")}: ${result.verdict}`,
  );
  const checked = await verify(result, result.verdict === "approximate" ? { tolerance: "1e-8" } : {});
  assert.equal(checked.verdict, result.verdict === "approximate" ? "approximate" : "valid");
  return { seconds, megabytes: Number(output[3]) / 1024, verdict: result.verdict };
}

/** Bisects on the level of noise, to within 10%, for the least that leaves the class. */
async function justOutside(n, seed) {
  let [inside, outside] = [1e-9, 10];
  while (outside > 1.1 * inside) {
    const level = Math.sqrt(inside * outside);
    if ((await check(families.noisy(n, seed, level))).verdict === "hidden-z") inside = level;
    else outside = level;
  }
  return families.noisy(n, seed, outside);
}

const checking = (matrix) => ["check", file("M.json", { M: matrix }), "--time-limit", "900"];
const certificate = async (M) => file("certificate.json", (await check(M)).proof);
const obstacle = (side) => ["solve", file("obstacle.json", families.obstacle(smoke ? 33 : side))];
const collection = (name) => here(`../../shared/public/matrix-market/${name}.mtx`);

/** Title, target in units, seeds, the verdicts that are right, and the command line for a seed. */
const WORK = [
  ["hidden, n = 100", 3, 3, ["hidden-z"], (seed) => checking(families.hidden(size(100), seed))],
  ["hidden, n = 200", 15, 3, ["hidden-z"], (seed) => checking(families.hidden(size(200), seed))],
  ["hidden, n = 500", 200, 1, ["hidden-z"], (seed) => checking(families.hidden(size(500), seed))],
  ["Gaussian, n = 200", 5, 3, ["not-hidden-z"], (seed) => checking(families.gaussian(size(200), seed))],
  ["A'A/n + 0.1·I, n = 100", 8, 3, ["not-hidden-z"], (seed) => checking(families.definite(size(100), seed))],
  [
    "hidden, n = 100, just outside",
    15,
    3,
    ["not-hidden-z"],
    async (seed) => checking(await justOutside(size(100), seed)),
  ],
  [
    "`verify`, dense n = 200",
    2,
    3,
    ["valid"],
    async (seed) => ["verify", await certificate(families.hidden(size(200), seed))],
  ],
  [
    "`solve`, hidden n = 200, given its certificate",
    5,
    3,
    ["solved"],
    async (seed) => {
      const M = families.hidden(size(200), seed);
      return ["solve", file("lcp.json", { M, q: families.feasibleQ(M, seed) }), "--certificate", await certificate(M)];
    },
  ],
  ["Z-matrix, 100,000 rows", 5, 3, ["hidden-z"], (seed) => checking(families.sparse(size(100_000), seed, false))],
  ["H-matrix, 100,000 rows", 5, 3, ["hidden-z"], (seed) => checking(families.sparse(size(100_000), seed, true))],
  ["obstacle, 10,000 unknowns", 5, 1, ["approximate", "solved"], () => obstacle(100)],
  ["obstacle, 99,856 unknowns", undefined, 1, ["approximate", "solved"], () => obstacle(316)],
  ...["west0067", "olm1000", "jagmesh7"]
    .filter((name) => existsSync(collection(name)))
    .map((name) => [name, undefined, 1, ["hidden-z", "not-hidden-z"], () => ["check", collection(name)]]),
];

async function wholeProcesses(unit) {
  row("work", "verdict", "seconds", "units", "target", "peak MB");
  row(...Array(6).fill("---"));
  for (const [title, target, count, verdicts, command] of WORK.filter(([title]) => title.includes(only))) {
    const runs = [];
    for (const seed of seeds(count)) runs.push(await run(await command(seed), verdicts));
    const [seconds, megabytes] = ["seconds", "megabytes"].map((key) => Math.max(...runs.map((each) => each[key])));
    row(
      title,
      runs[0].verdict,
      figure(seconds),
      figure(seconds / unit),
      target ? `${target}${seconds / unit > target ? ", missed" : ""}` : "",
      Math.round(megabytes),
    );
  }
}

function startUp() {
  const small = file("small.json", [
    [2, -2, -2],
    [-1, 2, 1],
    [-1, 0, 2],
  ]);
  const pairs = Array.from({ length: smoke ? 1 : 21 }, () => [
    timed(["-e", "0"]).seconds,
    timed([COMMAND, "check", small]).seconds,
  ]);
  const [bare, ours] = [0, 1].map((k) => median(pairs.map((pair) => pair[k])));
  console.log(
    `\nA 3 × 3 \`check\` takes ${figure(1000 * ours)} ms, ${figure(ours / bare)} times a bare \`node -e 0\` (target: 3).`,
  );
}

async function readers() {
  console.log();
  row("reading", "ms at n = 100", "ms at n = 316", "ms at n = 1,000");
  row(...Array(4).fill("---"));
  const writers = {
    JSON: (M) => JSON.stringify(M),
    CSV: (M) => M.join("\n"),
    "MATLAB literal": (M) => `M = [${M.map((line) => line.join(" ")).join(";\n")}];`,
    LaTeX: (M) => `\\begin{pmatrix}${M.map((line) => line.join(" & ")).join("\\\\\n")}\\end{pmatrix}`,
    "Matrix Market": (M) => `%%MatrixMarket matrix array real general\n${M.length} ${M.length}\n${M.flat().join("\n")}`,
  };
  for (const [format, write] of Object.entries(writers)) {
    const times = [];
    for (const n of [100, 100, 316, 1000]) {
      const text = write(families.gaussian(size(n), 1));
      const start = performance.now();
      assert.equal((await read(text)).problem.M.length, size(n));
      times.push(figure(performance.now() - start));
    }
    row(format, ...times.slice(1));
  }
}

async function against(title, matrices, baseline, limit) {
  const [ours, theirs] = [[], []];
  for (const M of matrices) {
    const start = performance.now();
    const result = await check(M);
    ours.push((performance.now() - start) / 1000);
    assert.equal((await verify(result)).verdict, "valid");
    const other = await baseline(M, limit);
    theirs.push({ ...other, differs: other.verdict !== undefined && other.verdict !== result.verdict });
  }
  const [unanswered, differing] = [
    theirs.filter(({ verdict }) => !verdict).length,
    theirs.filter(({ differs }) => differs).length,
  ];
  const [own, other] = [median(ours), median(theirs.map(({ seconds }) => seconds))];
  const atLeast = unanswered > matrices.length / 2 ? "≥ " : "";
  row(
    title,
    figure(own),
    atLeast + figure(other),
    atLeast + figure(other / own),
    `${unanswered} of ${matrices.length} in ${limit} s`,
    differing,
  );
}

async function baselines() {
  console.log();
  row("baseline", "our seconds", "its seconds", "ratio", "no answer", "other verdict");
  row(...Array(6).fill("---"));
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
await wholeProcesses(unit);
if ("start-up".includes(only)) startUp();
if ("reading".includes(only)) await readers();
if ("baselines".includes(only)) await baselines();
