import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { hidden } from "../../scripts/matrices/families.js";
import { COMMANDS } from "../../src/cli/flags.js";
import { COMMAND, run, scratch } from "../support.js";

const path = scratch();
const [YES, NO] = ["[1 1; -2 -3]", "[1 1; 1 1]"];

test.each([
  [0, "hidden-z", ["check", YES]],
  [1, "not-hidden-z", ["check", NO]],
  [3, "undecided", ["check", NO, "--time-limit", "0"]],
  [0, "found", ["search", YES, "--X", "[3 -3; -2 3]"]],
  [1, "none", ["search", YES, "--p", "-0,0"]],
  [0, "valid", ["verify", "certificates/example-21.json"]],
  [1, "invalid", ["verify", "M = [3]; q = [-1]; z = [0.333333]"]],
  [0, "approximate", ["verify", "M = [3]; q = [-1]; z = [0.333333]", "--tolerance", "1e-5"]],
  [0, "approximate", ["verify", "--tolerance", "M = [3]; q = [-1]; z = [0.333333]"]],
  [0, "solved", ["solve", YES, "--q", "-1,6"]],
  [0, "solved", ["solve", YES, "--q=[-1 6]", "--certificate", "certificates/example-14.json"]],
  [1, "infeasible", ["solve", "[-1]", "--q", "[-1]"]],
  [1, "unsolvable", ["solve", "certificates/feasible-without-solution.json"]],
])("exit %i for %s", (code, verdict, args) => {
  const { status, lines } = run([...args, "--json"]);
  expect([status, lines.map((line) => line.verdict)]).toEqual([code, [verdict]]);
});

test.each([
  [[], /a command is needed/],
  [["chek", YES], /"chek" is not a command/],
  [["check"], /needs a file/],
  [["check", "missing.csv"], /missing\.csv: no such file/],
  [["check", "test"], /a folder/],
  [["check", YES, "--nonsense"], /Unknown argument: nonsense/],
  [["check", YES, "--engine", "x"], /engine/],
  [["check", YES, "--time-limit", "soon"], /--time-limit should be a number/],
  [["check", YES, "--out", "no/such/folder.json"], /cannot write/],
  [["check", "package.json", "--out", "package.json"], /also an input/],
  [["check", "[1 2 3]"], /not square/],
  [["solve", YES], /q is missing/],
  [["solve", YES, "--q", "[1 2 3]"], /q has 3 entries but M has 2 rows/],
  [["verify", YES], /nothing to verify/],
  [["generate", "--family", "nice"], /the family should be one of/],
])("bad usage gets one line and exit 2: %j", (args, message) => {
  const { status, stdout, stderr } = run(args);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringMatching(/^hidden-z: .*\n$/)]);
  expect(stderr).toMatch(message);
});

test("a fault of ours exits 70, never 1", () => {
  writeFileSync(path("sabotage.cjs"), "Array.prototype.with = () => { throw new TypeError('sabotage'); };");
  const { status, stderr } = run(["check", NO], {
    env: { ...process.env, NODE_OPTIONS: `--require ${path("sabotage.cjs")}` },
  });
  expect([status, stderr]).toEqual([70, expect.stringMatching(/^hidden-z: internal error.*sabotage\n$/)]);
});

describe("batches", () => {
  const [yes, no] = ['{"name": "yes", "M": [[1]]}', "[[1, 1], [1, 1]]"];

  test("a bad line is an error, and the rest go on in order", () => {
    const { status, lines } = run(["check", "-", "--json"], {
      input: `{"M": [[1\n${yes}\n\n{"name": "flat", "M": [[1, 2]]}\r\n${no}\n`,
    });
    expect([status, lines.map(({ verdict }) => verdict)]).toEqual([2, ["error", "hidden-z", "error", "not-hidden-z"]]);
    expect(lines[2]).toEqual({
      name: "flat",
      verdict: "error",
      error: "standard input: line 4: M is not square: it has 1 row and 2 columns",
    });
  });

  test("text has one line a problem, and --out one document a line", () => {
    const { status, stdout } = run(["check", "-", "--out", path("all.jsonl")], { input: `${yes}\n${no}` });
    expect([status, stdout]).toEqual([1, "yes, 1 × 1: M is hidden Z.\nline 2, 2 × 2: M is not hidden Z.\n"]);
    expect(run(["verify", path("all.jsonl"), "--json"]).lines.map(({ kind }) => kind)).toEqual([
      "definition-5",
      "not-hidden-z",
    ]);
  });

  test("undecided outranks no", () =>
    expect(run(["search", "-", "--strategy", "identity"], { input: `${no}\n{"M": [[1]], "X": [[0]]}` }).status).toBe(
      3,
    ));

  test("verify goes on past a missing file", () => {
    const { status, lines } = run(["verify", "missing.json", "certificates/example-14.json", "--json"]);
    expect([status, lines.map(({ verdict }) => verdict)]).toEqual([2, ["error", "valid"]]);
  });
});

test("verify takes a --json result", () => {
  for (const M of [YES, NO]) expect(run(["verify", "-"], { input: run(["check", M, "--json"]).stdout }).status).toBe(0);
});

test("--out, --plot and --export-lp write their files", () => {
  const names = ["z.json", "z.svg", "z.mps"];
  expect(
    run([
      "solve",
      "[-1 1; 2 -1]",
      "--q",
      "[1 -2]",
      ...["--out", "--plot", "--export-lp"].flatMap((flag, k) => [flag, path(names[k])]),
    ]).status,
  ).toBe(0);
  expect(names.map((name) => readFileSync(path(name), "utf8"))).toEqual([
    expect.stringContaining('"z": ["1", "0"]'),
    expect.stringMatching(/^<svg.*Lemke: ended on a ray/s),
    expect.stringMatching(/ENDATA\n$/),
  ]);
});

test("a repair in place never loses a document that it cannot mend", () => {
  const content = '{"M": [[3]], "q": [-1], "z": [0.333333]}\n{"M": [[-1]], "q": [-1], "z": [0]}\n';
  writeFileSync(path("two.jsonl"), content);
  expect(run(["verify", path("two.jsonl"), "--repair", "--out", `${path()}/./two.jsonl`]).status).toBe(1);
  expect(readFileSync(path("two.jsonl"), "utf8")).toBe(content);
});

test("a repair in place keeps the other keys, and a plot never replaces the input", () => {
  writeFileSync(
    path("one.json"),
    '{"M": [[3]], "q": [-1], "note": "mine", "X": [[0.333333]], "Y": [[1]], "r": [0], "s": [1]}',
  );
  expect(run(["verify", path("one.json"), "--repair", "--plot", path("one.json")]).stderr).toMatch(/also an input/);
  expect(run(["verify", path("one.json"), "--repair", "--out", path("one.json")]).status).toBe(0);
  expect(JSON.parse(readFileSync(path("one.json"), "utf8"))).toMatchObject({ X: [["1/3"]], q: ["-1"], note: "mine" });
});

test("Ctrl-C leaves the old file as it was", async () => {
  writeFileSync(path("kept.json"), "old");
  const before = readdirSync(path());
  const child = spawn(process.execPath, [COMMAND, "check", "-", "--out", path("kept.json")]);
  child.stdin.end(`[[1]]\n${JSON.stringify(hidden(200, 1))}\n`);
  await once(child.stdout, "data");
  child.kill("SIGINT");
  await once(child, "exit");
  expect([readFileSync(path("kept.json"), "utf8"), readdirSync(path())]).toEqual(["old", before]);
});

(process.platform === "win32" ? test.skip : test)("Ctrl-C ends a wait for the reader of a named pipe", async () => {
  execFileSync("mkfifo", [path("pipe.json")]);
  const child = spawn(process.execPath, [COMMAND, "check", "[1]", "--out", path("pipe.json")]);
  await once(child.stdout, "data");
  const presses = setInterval(() => child.kill("SIGINT"), 300);
  const [code, signal] = await once(child, "exit");
  clearInterval(presses);
  rmSync(path("pipe.json"));
  expect([130, "SIGINT"]).toContain(code ?? signal);
});

test("no proof, no file", () => {
  expect(run(["check", NO, "--time-limit", "0", "--out", path("none.json")]).stderr).toMatch(/is not written/);
  expect(existsSync(path("none.json"))).toBe(false);
});

test.each(Object.keys(COMMANDS))("%s --help has an example, and docs/commands.md has every flag", (name) => {
  const { status, stdout } = run([name, "--help"]);
  expect([status, stdout]).toEqual([0, expect.stringMatching(new RegExp(`Examples:\\s+hidden-z ${name}`))]);
  const manual =
    readFileSync("docs/commands.md", "utf8") +
    readFileSync("docs/input.md", "utf8") +
    readFileSync("docs/fuzzing.md", "utf8");
  for (const flag of Object.keys(COMMANDS[name].flags)) expect(manual).toContain(`--${flag}`);
});
