// npm run test:mutation [-- FILE...]. Stryker changes the trusted folders in one place at a time, and runs their tests.
// A mutant that passes them fails this script, unless src/proof/MUTANTS.md names it as equivalent.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { Stryker } from "@stryker-mutator/core";
import { inProject, scratchFolder } from "../support.js";

const FOLDERS = ["exact", "proof"];
type Mutant = Awaited<ReturnType<Stryker["runMutationTest"]>>[number];

/** The tests are loaded again for each mutant, which is quick only if they are one file. A failure need not shrink. */
function bundlingCommand(): string {
  const tests = FOLDERS.flatMap((folder) => readdirSync(`test/${folder}`).map((name) => `./test/${folder}/${name}`));
  const entry = `${tests.map((path) => `import "${path}";`).join("")}require("fast-check").configureGlobal({ endOnFailure: true });`;
  const script = join(scratchFolder(), "bundle.sh");
  writeFileSync(script, `echo '${entry}' | esbuild --bundle --platform=node --packages=external --outfile=tests.cjs`);
  return `sh ${script}`;
}

/** The rows of the table. One without code stands for its whole file. */
function equivalents(): { file: string; code: string[] }[] {
  const rows = readFileSync("src/proof/MUTANTS.md", "utf8").matchAll(/^\| `(\S+\.ts)` +\|(.*?)(?<!\\)\|/gm);
  return [...rows].map(([, file, cell]) => ({
    file: `src/${file}`,
    code: [...cell.matchAll(/`(.+?)`/g)].map(([, code]) => code.replaceAll("\\|", "|")),
  }));
}

function offsetsOf({ location }: Mutant, source: string): number[] {
  const before = (line: number): number => source.split("\n", line - 1).join("\n").length + Number(line > 1);
  return [location.start, location.end].map(({ line, column }) => before(line) + column - 1);
}

/** Whether the stretch from `from` to `to` lies within this code, however its lines are broken. An ellipsis is any text. */
function isWithin(code: string, source: string, [from, to]: readonly number[]): boolean {
  const pattern = code
    .replace(/[.*+?^${}()|[\]\\]/g, "\\$&")
    .replaceAll(" ", "\\s*")
    .replaceAll("…", "[^]*?");
  return [...source.matchAll(new RegExp(pattern, "g"))].some(
    ({ index, 0: text }) => index <= from && to <= index + text.length,
  );
}

process.chdir(inProject(""));
const chosen = process.argv.slice(2);
const mutants = await new Stryker({
  mutate: chosen.length > 0 ? chosen : FOLDERS.map((folder) => `src/${folder}/*.ts`),
  ignorePatterns: ["dist", "docs", "scripts", "tsconfig.json"],
  buildCommand: bundlingCommand(),
  testRunner: "bundled",
  plugins: [inProject("scripts/checks/mutant-runner.ts")],
  testRunnerNodeArgs: ["--import", "tsx"],
  coverageAnalysis: "perTest",
  concurrency: Number(process.env.WORKERS ?? 2),
  timeoutMS: 60_000,
  reporters: ["progress-append-only"],
  cleanTempDir: "always",
}).runMutationTest();

const table = equivalents();
const alive = mutants.filter(({ status }) => status === "Survived" || status === "NoCoverage");
const survivors = alive.map((mutant) => {
  const path = relative(".", mutant.fileName);
  const source = readFileSync(path, "utf8");
  const offsets = offsetsOf(mutant, source);
  const isNamed = table.some(
    ({ file, code }) => file === path && (code.length === 0 || code.some((each) => isWithin(each, source, offsets))),
  );
  const { start, end } = mutant.location;
  const change = `${source.slice(...offsets)} → ${mutant.replacement}`.replace(/\s+/g, " ");
  return { isNamed, text: `${path}:${start.line}:${start.column - 1}-${end.line}:${end.column - 1} ${change}` };
});
const unnamed = survivors.filter(({ isNamed }) => !isNamed);
for (const { isNamed, text } of survivors) console.log(`${isNamed ? "equivalent" : "SURVIVED"} ${text}`);
console.log(
  `Of ${mutants.length} mutants, the tests catch ${mutants.length - alive.length}. ${alive.length - unnamed.length} are named as equivalent, and ${unnamed.length} are not.`,
);
process.exitCode = unnamed.length > 0 ? 1 : 0;
