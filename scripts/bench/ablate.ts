// npx tsx scripts/bench/ablate.ts [--only TEXT]. Switches each technique of each table off in turn, and prints what is lost. It compares
// counted work, so the table is the same on every machine. A technique is only tried on the problems that it answered.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { runCheck } from "../../src/api/check.js";
import { type ParsedProblem, parseProblem, type Problem } from "../../src/api/input/problem.js";
import { contextFrom } from "../../src/api/options.js";
import { read } from "../../src/api/read.js";
import { runSearch } from "../../src/api/search.js";
import { runSolve } from "../../src/api/solve.js";
import type { Progress } from "../../src/budget.js";
import { type Context, withWorkLimit } from "../../src/context.js";
import { filled } from "../../src/exact/vector.js";
import { P_TECHNIQUES } from "../../src/given/objective/techniques.js";
import { CLASS_TECHNIQUES } from "../../src/search/decide/strategies.js";
import { UP_TO } from "../../src/settings.js";
import { APPROXIMATE_TECHNIQUES } from "../../src/solve/approximate.js";
import { SOLVE_TECHNIQUES } from "../../src/solve/routes.js";
import { THEOREM_12_TECHNIQUES } from "../../src/theorem-12/certificate.js";
import { application, APPLICATION_NAMES } from "../matrices/applications.js";
import { BOUNDED, control, network } from "../matrices/bounded.js";
import { basket, denseZ, gaussian, hidden, mass, obstacle, ring } from "../matrices/families.js";
import { bimatrix, ordinary, ORDINARY_NAMES } from "../matrices/ordinary.js";
import { rounded, ROUNDED_FAMILIES } from "../matrices/rounded.js";
import { sampleFiles } from "../matrices/samples.js";
import { printHeader, printRow } from "../support.js";

const { only = "" } = parseArgs({ options: { only: { type: "string" } } }).values;

/** Without the technique, a problem is lost if it takes this many times the work, beside a little. */
const LOSS = { factor: 1.5, little: 5e7 };
/** A problem that takes more with all techniques is left out. */
const MOST_WORK = 1e10;

interface Row {
  readonly name: string;
  applies?: () => boolean;
  run: (...args: unknown[]) => Promise<unknown>;
}

const TABLES = {
  class: CLASS_TECHNIQUES,
  "a given p": P_TECHNIQUES,
  "Theorem 12": THEOREM_12_TECHNIQUES,
  solve: SOLVE_TECHNIQUES,
  approximate: APPROXIMATE_TECHNIQUES,
} as unknown as Record<string, readonly Row[]>;

type Ask = (context: Context) => Promise<{ result: { verdict: string } }>;
type Named = Problem & { name: string };

function* ordinarySizes(): Generator<Named> {
  for (const n of [6, 40]) {
    const withQ = (name: string, M: Problem["M"]): Named => ({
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
}

function* largeSizes(): Generator<Named> {
  yield { name: "hidden-150", M: hidden(150, 1) };
  yield { name: "ring-100", M: ring(100, 1) };
  yield { name: "Gaussian-200", M: gaussian(200, 1) };
  for (const name of ORDINARY_NAMES) yield { name: `${name}-150`, M: ordinary(name, 150, 1) };
  for (const n of [2500, 25_000]) yield { name: `biquadratic-${n}`, M: ordinary("biquadratic", n, 1) };
  yield { name: "mass-10000", M: mass(100) };
  yield { name: "basket-10000", M: basket(100) };
  yield { name: "option-900", ...application("option", 900, 1) };
  yield { name: "obstacle-1600", ...obstacle(40) };
  yield { name: "bimatrix-80", ...bimatrix(80, 1) };
  for (const [name, make] of Object.entries({ ...BOUNDED, network, control }))
    yield { name: `${name}-144`, ...make(144, 1) } as Named;
}

/** The zoo, and the large or slow problems that are kept beside it. */
async function* problems(): AsyncGenerator<Named> {
  yield* largeSizes();
  yield* ordinarySizes();
  for (const { name, path } of ["sparse", "solving", "slow", "zoo"].flatMap(sampleFiles))
    yield { ...(await read(readFileSync(path), { fileName: path })).problem, name };
}

function questionsOn(given: Named): [command: string, ask: Ask][] {
  const problem = parseProblem(given);
  const { M, q } = problem;
  const n = M.height;
  const withP = (p: number[]): ParsedProblem => parseProblem({ M, p });
  const questions: [string, Ask, unknown][] = [
    ["check", (context) => runCheck(parseProblem(M), {}, context), true],
    ["--p", (context) => runSearch(withP(filled(n, 1)), {}, context), true],
    ["--p with signs", (context) => runSearch(withP(filled(n, 9).with(0, -1)), {}, context), n <= 200],
    ["theorem-12", (context) => runSearch(problem, { kind: "theorem-12" }, context), q && !problem.bounds && n <= 10],
    ["solve", (context) => runSolve(problem, {}, context), q],
    ["--approximate", (context) => runSolve(problem, { approximate: true }, context), q],
  ];
  const compact = n > UP_TO.expansion;
  return questions
    .filter(([, , applies]) => applies)
    .map(([command, ask]) => [command, (context) => ask({ ...context, compact })]);
}

/** The rows that have given an answer, at any depth, since this was last cleared. */
const answering = new Set<Row>();
for (const row of Object.values(TABLES).flat()) {
  const { run } = row;
  row.run = (...args) => run(...args).then((found) => (found !== "gave-up" && answering.add(row), found));
}

/** The work up to the verdict, which is infinite if there is none within the most. */
async function workFor(ask: Ask, most: number): Promise<number> {
  const stop = new AbortController();
  let atVerdict = Infinity;
  const onProgress = ({ stage, work = 0 }: Progress): void => {
    if (stage !== "verifying" || stop.signal.aborted) return;
    atVerdict = work;
    stop.abort();
  };
  const context = contextFrom({ signal: stop.signal, onProgress });
  // A table without its complete technique may end with no answer at all.
  const outcome = await withWorkLimit(most, context, ask).catch(() => undefined);
  return outcome && outcome.result.verdict !== "undecided" ? Math.min(context.budget.work, atVerdict) : atVerdict;
}

async function isLostWithout(row: Row, ask: Ask, work: number): Promise<boolean> {
  const { applies } = row;
  const most = LOSS.factor * work + LOSS.little;
  row.applies = () => false;
  const without = await workFor(ask, most);
  row.applies = applies;
  return without > most;
}

const tallies = new Map(
  Object.values(TABLES)
    .flat()
    .map((row) => [row, { answered: 0, lost: [] as string[] }]),
);
for await (const problem of problems()) {
  for (const [command, ask] of problem.name.includes(only) ? questionsOn(problem) : []) {
    answering.clear();
    const work = await workFor(ask, MOST_WORK);
    const rows = work < Infinity ? [...answering] : [];
    console.error(
      `${problem.name}, ${command}: ${(work / 1e6).toFixed(0)} by ${rows.map(({ name }) => name).join(", ")}`,
    );
    for (const [row, tally] of [...tallies].filter(([each]) => rows.includes(each))) {
      tally.answered++;
      if (!(await isLostWithout(row, ask, work))) continue;
      tally.lost.push(`${problem.name} (${command})`);
      console.error(`  lost without ${row.name}`);
    }
  }
}
for (const [title, table] of Object.entries(TABLES)) {
  printHeader(`${title}, without`, "problems that it answers", "lost", "such as");
  for (const [{ name }, { answered, lost }] of [...tallies].filter(([row]) => table.includes(row)))
    printRow(name, answered, lost.length, lost.slice(0, 3).join(", "));
  console.log();
}
