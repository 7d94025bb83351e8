// The shipped adapters, and real solvers behind them.
import { execFileSync, execSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { siconosPython } from "../../scripts/bench/baselines.js";
import { replyIn, requestLine } from "../../src/cli/fuzz/solver-process.js";
import { run, scratch, testWith } from "../support.js";

const path = scratch();
const fuzzed = (solver, ...flags) => run(["fuzz", "--solver", solver, "--seed", "1", "--json", ...flags]).lines[0];

function expectSound(solver) {
  expect(fuzzed(solver, "--promises", "k", "--scale", "20", "--runs", "40", "--time-limit", "20")).toMatchObject({
    verdict: "passed",
    gaveUp: 0,
  });
}

testWith("python3")("the Python adapter works", () => expectSound("python3 docs/adapters/adapter.py"));
testWith("octave-cli")("the Octave adapter works", () => expectSound("octave-cli docs/adapters/adapter.m"));
testWith("cc")("the C adapter works", () => {
  execFileSync("cc", ["-Wall", "-Werror", "docs/adapters/adapter.c", "-o", path("adapter"), "-lm"]);
  expectSound(path("adapter"));
});

testWith("octave-cli")("so does an adapter that uses Octave's own JSON", () =>
  expect(
    fuzzed(
      "octave-cli test/fixtures/awkward-files/octave-adapter.m",
      "--family",
      "k",
      "--size",
      "2",
      "--runs",
      "20",
      "--time-limit",
      "20",
    ).verdict,
  ).toBe("passed"),
);

test.each([
  ['iteration 3 {"z": [1]} done', { reply: { z: [1] } }],
  ['{step 1} {"tol": 1} {"status": "ray", "info": {"code": 2}}', { reply: { status: "ray", info: { code: 2 } } }],
  ['{"z":-nan}', { reply: { z: "NaN" } }],
  ['reading {"M": [[1]]}', undefined],
  ["{'z': [1]}", expect.objectContaining({ kind: "malformed" })],
])("the line %s", (line, expected) => expect(replyIn(line)).toEqual(expected));

test("a request has every digit", () =>
  expect(requestLine({ M: [[-3 * 2 ** -30]], q: [2 ** 70] })).toBe(
    '{"M":[[-0.000000002793967723846435546875]],"q":[1180591620717411303424.0]}\n',
  ));

test("a crash shows standard error, in the report too, where it stays text", () => {
  writeFileSync(
    path("dies.cjs"),
    'process.stdin.on("data", () => { console.error("first\\n<b>&\\u0001"); process.exit(3); });',
  );
  const { stdout } = run([
    "fuzz",
    "--solver",
    `node ${path("dies.cjs")}`,
    "--family",
    "k",
    "--size",
    "1",
    "--junit",
    path("report.xml"),
  ]);
  expect(stdout).toMatch(/Standard error:\n {2}first\n {2}<b>&/);
  const report = readFileSync(path("report.xml"), "utf8");
  expect(report).toMatch(
    /<testsuite name="hidden-z fuzz" tests="1" failures="1".*<failure type="crash".*&#60;b&#62;&#38;/s,
  );
  expect(report).not.toContain("\u0001");
});

test("saved failures are regression tests", () => {
  const [faulty, saved] = ["node test/fuzz/solver.js round", path("saved.jsonl")];
  const { failures } = fuzzed(faulty, "--survey", "--family", "k,z", "--runs", "40", "--out", saved);
  const sorts = (list) => list.map(({ family, message }) => `${family}: ${message}`);
  expect(failures.length).toBeGreaterThan(1);
  expect(sorts(fuzzed(faulty, "--survey", "--problems", saved).failures)).toEqual(sorts(failures));
  expect(fuzzed("auto", "--problems", saved)).toMatchObject({ verdict: "passed", runs: failures.length });
  expect(run(["fuzz", "--problems", saved, "--scale", "3"]).stderr).toContain("--scale cannot apply");
});

test("a person's badly scaled problem is judged at its own scale", () => {
  writeFileSync(path("own.m"), "M = [2e12 1; 1 2e-12]; q = [-3e6; -3e-6];");
  const replying = (z) => fuzzed(`while read l; do echo '{"z": [${z}]}'; done`, "--problems", path("own.m")).verdict;
  expect([replying("1e-6, 1e6"), replying("1.5e-6, 0")]).toEqual(["passed", "failed"]);
});

(siconosPython || process.env.CI ? test : test.skip).each([
  ["LEMKE", ["--promises", "k", "--family", "z,k"], { failure: "wrong-answer", counterexample: { M: [[-1]] } }],
  ["PGS", ["--promises", "positive-definite"], { failure: "not-finite" }],
  [
    "PIVOT_LUMOD",
    ["--promises", "positive-semidefinite"],
    { failure: "crash", message: expect.stringMatching(/SIGABRT|134/) },
  ],
  ["BARD", ["--promises", "p"], { failure: "gave-up" }],
  ["PIVOT", ["--promises", "positive-semidefinite"], { failure: "gave-up" }],
])("a survey of Siconos' %s finds its fault", (method, flags, fault) => {
  const { failures } = fuzzed(`${siconosPython} docs/adapters/siconos_lcp.py ${method}`, "--survey", ...flags);
  const isSkew = ({ M }) => M.every((row, i) => row.every((entry, j) => entry + M[j][i] === 0));
  const found = failures.filter(({ failure }) => failure === fault.failure);
  expect(found[0]).toMatchObject(fault);
  if (method === "PIVOT") expect(isSkew(found[0].counterexample)).toBe(true);
});

const hasFixedIndex = ({ lower, upper }) => lower.some((low, i) => low === upper[i]);

(siconosPython || process.env.CI ? test : test.skip)("Siconos' RELAY_LEMKE gives up where lower = upper", () => {
  const { failures } = fuzzed(
    `${siconosPython} docs/adapters/siconos_relay.py LEMKE`,
    "--survey",
    "--bounds",
    "--finite",
    "--promises",
    "positive-definite",
  );
  expect(failures.map(({ failure, counterexample }) => [failure, hasFixedIndex(counterexample)])).toEqual([
    ["gave-up", true],
  ]);
});

(spawnSync("pkg-config", ["bullet-float64"]).status === 0 || process.env.CI ? test : test.skip)(
  "a survey of Bullet finds its faults",
  () => {
    execSync(`c++ docs/adapters/bullet.cpp -o ${path("bullet")} $(pkg-config --cflags --libs bullet-float64)`);
    const survey = (method, ...flags) =>
      fuzzed(`${path("bullet")} ${method}`, "--survey", "--symmetric", "--promises", "positive-definite", ...flags)
        .failures;
    expect(survey("dantzig").map(({ failure }) => failure)).toEqual(["gave-up"]);
    const [first] = survey("lemke", "--bounds", "--around-zero", "--finite");
    expect([first.message, hasFixedIndex(first.counterexample)]).toEqual([
      expect.stringContaining("outside its bounds"),
      true,
    ]);
  },
);
