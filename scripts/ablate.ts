// npm run ablate [-- --only TEXT]. Switches each technique off in turn, and prints what is lost. It compares counted
// work, so the table is the same on every machine. A technique is only tried on the problems that it answered.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { check, type Options, type Problem, read, solve } from "../src/index.js";
import { CLASS_TECHNIQUES } from "../src/search/strategies.js";
import { SOLVE_TECHNIQUES } from "../src/solve/routes.js";
import { application, APPLICATION_NAMES } from "./applications.js";
import { denseZ, gaussian, hidden, obstacle, ring } from "./families.js";
import { ordinary, ORDINARY_NAMES } from "./ordinary.js";
import { rounded, ROUNDED_FAMILIES } from "./rounded.js";
import { printHeader, printRow } from "./support.js";
import { zooFiles } from "./zoo.js";

const { only = "" } = parseArgs({ options: { only: { type: "string" } } }).values;

/** Without the technique, a problem is lost if it takes this many times the work, beside a little, or the most work. */
const LOSS = { factor: 1.5, little: 5e7, mostWork: 4e9 };

type Ask = (problem: Problem, options: Options) => Promise<{ verdict: string }>;

async function* problems(): AsyncGenerator<Problem> {
  for (const { name, path } of zooFiles())
    yield { ...(await read(readFileSync(path), { fileName: path })).problem, name };
  for (const n of [6, 40]) {
    const withQ = (name: string, M: Problem["M"]): Problem => ({
      name: `${name}-${n}`,
      M,
      q: gaussian("size" in M ? M.size : n, 2)[0],
    });
    for (const name of ROUNDED_FAMILIES) yield withQ(name, rounded(name, n, 1));
    for (const name of ORDINARY_NAMES) yield withQ(name, ordinary(name, n, 1));
    yield withQ(
      "negated Z",
      denseZ(n, 1).map((row) => row.map((entry) => -entry)),
    );
  }
  for (const name of APPLICATION_NAMES) yield { name: `${name}-144`, ...application(name, 144, 1) };
  yield { name: "hidden-150", M: hidden(150, 1) };
  yield { name: "ring-100", M: ring(100, 1) };
  yield { name: "obstacle-1600", ...obstacle(40) };
}

/** The work up to the verdict, and the outermost technique whose turn it was then. */
async function measured(ask: Ask, problem: Problem): Promise<{ work: number; technique?: string }> {
  const stop = new AbortController();
  const last: { work: number; technique?: string } = { work: 0 };
  let isAnswered = false;
  await ask(problem, {
    signal: stop.signal,
    onProgress({ stage, work = 0, techniques = [] }) {
      if (stop.signal.aborted) return;
      last.work = work;
      last.technique = techniques[0] ?? last.technique;
      isAnswered = stage === "verifying";
      if (isAnswered || work > LOSS.mostWork) stop.abort();
    },
  });
  return isAnswered ? last : { work: Infinity };
}

async function ablate(command: string, ask: Ask, techniques: readonly { name: string }[]): Promise<void> {
  const table = techniques as { name: string }[];
  const whole = [...table];
  const rows = new Map(whole.map(({ name }) => [name, { answered: 0, lost: [] as string[] }]));
  for await (const problem of problems()) {
    if (!problem.name?.includes(only) || (command === "solve" && !problem.q)) continue;
    const { work, technique = "" } = await measured(ask, problem);
    const row = rows.get(technique);
    if (!row) continue;
    row.answered++;
    table.splice(0, Infinity, ...whole.filter(({ name }) => name !== technique));
    // A table without its complete technique may end with no answer at all.
    const without = await measured(ask, problem).catch(() => ({ work: Infinity, technique }));
    table.splice(0, Infinity, ...whole);
    if (without.work > LOSS.factor * work + LOSS.little) row.lost.push(problem.name);
  }
  printHeader(`\`${command}\` without`, "problems that it answers", "lost", "such as");
  for (const [name, { answered, lost }] of rows) printRow(name, answered, lost.length, lost.slice(0, 3).join(", "));
  console.log();
}

await ablate("check", (problem, options) => check({ M: problem.M }, options), CLASS_TECHNIQUES);
await ablate("solve", solve, SOLVE_TECHNIQUES);
