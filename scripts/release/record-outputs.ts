// tsx scripts/release/record-outputs.ts FOLDER [COMMIT]: what the command prints for a wide corpus, in a file for each run.
// Record a release and the working tree, and `diff -r` shows all that a change has done to the output.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { COMMAND, inProject } from "../support.js";
import { builtAt } from "./build-commit.js";

const FORMATS = ["text", "json", "csv", "latex", "matlab", "python"];
const CYCLIC = "[1 2 0; 0 1 2; 2 0 1]";

/** One for each variant of a result. These are recorded in every format. */
const VARIANTS = [
  ["check", "[2 1; 1 2]"],
  ["check", "[2 -1; -1 2]", "--float"],
  ["check", CYCLIC],
  ["check", "[1 1; 1 1]", "--time-limit", "0"],
  ["check", "[2 -1; 3 2]", "--p", "[1 9]"],
  ["check", "[2 1; 1 2]", "--p", "[1 1]"],
  ["check", "[1 -1 1e-9; -1 1 1e-9; 1e-9 1e-9 0]", "--within", "1e-6"],
  ["check", "[-1 1e-16 -2; -1.2345 1 -2; 0 -2 0]"],
  ["check", "[2 1; 1 2]", "--upper", "3"],
  ["check", "[2 1; 1 2]", "--lower", "[-inf 0]", "--reduce"],
  ["check", "[2 1; 1 2]", "--strategy", "compact"],
  ["check", "test/fixtures/combined/rows21.json"],
  ["search", "[1 1; -2 -3]", "--X", "[3 -3; -2 3]"],
  ["search", "[1 0; 0 1]", "--X", "[1 -1; -1 1]"],
  ["search", "[2 1; 1 2]", "--p", "[1 3]"],
  ["search", "[2 1; 1 2]", "--p", "[-1 1]"],
  ["search", "[2 1; 1 2]", "--all-p"],
  ["search", "[-1 1; 2 -1]", "--q", "[1 -2]", "--kind", "theorem-12"],
  ["search", "[-1]", "--q", "[-1]", "--kind", "corollary-13"],
  ["verify", "certificates/example-21.json"],
  ["verify", "certificates/ring.json"],
  ["verify", "M = [3]; X = [0.333333]; Y = [1]; r = [0]; s = [1]"],
  ["verify", "M = [3]; X = [0.333333]; Y = [1]; r = [0]; s = [1]", "--repair"],
  ["verify", "M = [3]; q = [-1]; z = [0.333333]", "--tolerance", "1e-5"],
  ["verify", "[2 1; 1 2]", "--p", "[1 3]"],
  ["verify", "[2 1; 1 2]", "--p", "[1 1]", "--q", "[1 1]"],
  ["solve", "[1 1; -2 -3]", "--q", "[-1 6]"],
  ["solve", "[2 1; 1 2]", "--q", "[-9 6]", "--lower", "-2", "--upper", "[3 inf]"],
  ["solve", "[1 2; 2 1]", "--q", "[-1 -1]", "--all", "--float"],
  ["solve", "[1 1; 1 1]", "--q", "[-1 -1]", "--all"],
  ["solve", "[1 -1; -1 1]", "--q", "[-1 0.9999999999]", "--approximate"],
  ["solve", "[1 -1; -1 1]", "--q", "[-1 0.9999999999999999]"],
  ["solve", "[0 1; 0 1]", "--q", "[-1 1]"],
  ["solve", "[-1 1; 2 -1]", "--q", "[1 -2]", "--method", "lemke"],
  ["solve", "M = [2 0; 0 4]; Q = [-1 1; -1 -2]", "--q", "Q"],
  ["solve", "test/fixtures/combined/bounds-lose-warning.json"],
  ["solve", "test/fixtures/awkward-files/k20.mat"],
  ...["check", "search", "solve"].map((command) => [command, "test/fixtures/generated.jsonl"]),
  ["solve", "test/fixtures/paper.jsonl", "--all"],
  ...["documents", "format-4", "cancellation"].map((name) => ["verify", `test/fixtures/${name}.jsonl`]),
];

const filesIn = (folder: string): string[] =>
  readdirSync(inProject(folder))
    .filter((name) => name !== "inputs.jsonl")
    .map((name) => `${folder}/${name}`);

/** Larger problems, which show the proofs that the search finds and the work that it counts. */
const SEARCHES = [
  ...["combined", "ill-conditioned", "rounding"]
    .flatMap((folder) => filesIn(`test/fixtures/${folder}`))
    .flatMap((file) => [
      ["check", file],
      ["check", file, "--p", "e"],
      ["solve", file],
      ["solve", file, "--approximate"],
    ]),
  ["check", "test/fixtures/rings.jsonl"],
  ["search", "test/fixtures/generated.jsonl", "--p", "e"],
  ["search", "test/fixtures/generated.jsonl", "--all-p"],
  ["search", "test/fixtures/generated.jsonl", "--kind", "theorem-12"],
  ["solve", "test/fixtures/generated.jsonl", "--upper", "2"],
  ["solve", "test/fixtures/generated.jsonl", "--approximate"],
  ["solve", "test/fixtures/generated.jsonl", "--all"],
];

const RUNS = [
  ...VARIANTS.flatMap((words) => FORMATS.map((format) => [...words, "--format", format])),
  ...SEARCHES.map((words) => [...words, "--json", "--stats", "--time-limit", "30"]),
];

/** The last column of --stats has seconds, which differ from run to run. */
const withoutSeconds = (text: string): string => text.replace(/ +\d+\.\d\d$/gm, "");

const [folder, commit] = process.argv.slice(2);
const command = commit ? join(builtAt(commit), "dist/bin/hidden-z.cjs") : COMMAND;
mkdirSync(folder, { recursive: true });
for (const words of RUNS) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...words], {
    cwd: inProject(""),
    encoding: "utf8",
    maxBuffer: 2 ** 29,
  });
  const name = words
    .join(" ")
    .replaceAll("test/fixtures/", "")
    .replace(/[^-\w.]+/g, "_");
  writeFileSync(join(folder, name), `${stdout}\nexit ${status}\n${withoutSeconds(stderr)}`);
}
