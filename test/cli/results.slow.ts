// Results that other programs take up. A test that needs Octave, Python or LaTeX is skipped without it, except in CI.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import loadHighs from "highs";
import { feasibleQ, hidden } from "../../scripts/matrices/families.js";
import { rounded } from "../../scripts/matrices/rounded.js";
import { parseRational } from "../../src/exact/numerals.js";
import { nearestDouble } from "../../src/linear/doubles.js";
import { Workspace } from "../../src/linear/workspace.js";
import { COMMAND, exactResult, forAll, matrix, run, scratch, square, testWith } from "../support.js";

const path = scratch();
const doubles = (vector) => vector.map((text) => nearestDouble(parseRational(text)));
const K20 = "test/fixtures/awkward-files/k20.mat";
const EXAMPLE = ["[2 -2 -2; -1 2 1; -1 0 2]", "--q", "[1 -3 2]"];
/** z has 4,400 digits. */
const VERY_LONG = [`[${"7".repeat(4400)}1e-4400]`, "--q", "[-1]"];

test("the nearest double is the one that JavaScript reads", () =>
  forAll(
    fc.tuple(fc.bigInt({ min: -(10n ** 19n), max: 10n ** 19n }), fc.integer({ min: -345, max: 310 })),
    ([digits, exponent]) =>
      expect(nearestDouble(parseRational(`${digits}e${exponent}`)) + 0).toBe(Number(`${digits}e${exponent}`) + 0),
    2000,
  ));

describe.each([[[K20]], [EXAMPLE], [VERY_LONG], [[K20, "--float"]]].map(([args], k) => [k, args]))(
  "code evaluates to the solution: %i",
  (_, args) => {
    const expected = () => [
      "solved",
      ...doubles(run(["solve", ...args.filter((arg) => arg !== "--float"), "--json"]).lines[0].z),
    ];
    const evaluated = (name, program, ...rest) => {
      run(["solve", ...args, "--out", path(name)]);
      const [verdict, ...numbers] = spawnSync(program, rest, { cwd: path(), encoding: "utf8" })
        .stdout.trim()
        .split(/\s+/);
      return [verdict, ...numbers.map(Number)];
    };

    testWith("octave")("in Octave", () =>
      expect(evaluated("result.m", "octave", "-q", "--eval", 'result; disp(verdict); printf("%.17g ", z)')).toEqual(
        expected(),
      ),
    );

    testWith("python3")("in Python", () =>
      expect(
        evaluated(
          "result.py",
          "python3",
          "-c",
          'exec(open("result.py", encoding="utf8").read()); print(verdict, *map(float, z))',
        ),
      ).toEqual(expected()),
    );
  },
);

test("rounding is said in a comment, and only where it happened", () => {
  expect(run(["solve", K20, "--format", "matlab"]).stdout).toContain("% z is rounded to the nearest doubles");
  expect(run(["solve", ...EXAMPLE, "--format", "matlab"]).stdout).not.toContain("rounded");
});

test.each(["text", "matlab", "latex"])("%s writes a vector in one notation", (format) => {
  const line = (q) => /z = [[(].*/.exec(run(["solve", "[1 0; 0 1]", "--q", q, "--format", format]).stdout)[0];
  expect(line("[-1/3 -9.8]")).toMatch(/1\D+3\D+49\D+5/);
  expect(line("[-2/5 -1.234]")).toMatch(/0\.4\D+1\.234/);
});

test("--float gives numbers, and leaves the proof exact", () =>
  expect(run(["solve", "[3]", "--q", "[-1]", "--float", "--json"]).lines).toMatchObject([
    { z: [1 / 3], w: [0], p: [1], proof: { z: ["1/3"] } },
  ]));

test.each(["/dev/stdout >>", "/dev/fd/3 > /dev/null 3>>"])("--out %s log keeps the log", (redirection) => {
  writeFileSync(path("log"), "earlier\n");
  spawnSync("bash", ["-c", `"${process.execPath}" "${COMMAND}" check "[2]" --out ${redirection} log`], { cwd: path() });
  expect(readFileSync(path("log"), "utf8")).toMatch(/^earlier\n.*"kind": "definition-5"/s);
});

test.each([
  ["lp", ["test/fixtures/awkward-files/hidden6.npz"]],
  ["mps", ["test/fixtures/awkward-files/hidden6.npz"]],
  ["lp", ["[2e400 -1e400; -1e-300 2e-300]", "--q", "[-1e400 -1e-300]"]],
])("HiGHS solves the exported .%s of %j", async (format, args) => {
  const [{ z }] = run(["solve", ...args, "--json", "--export-lp", path(`program.${format}`)]).lines;
  const data = readFileSync(path(`program.${format}`), "utf8");
  expect(data).not.toMatch(/Infinity|NaN/);
  const found = (await loadHighs()).withModel({ format, data }, (model) => {
    model.options.set({ output_flag: false });
    model.run();
    return [...model.getSolution().colValue];
  });
  expect(found).toEqual(doubles(z).map((entry) => expect.closeTo(entry, 6)));
});

describe("many problems at once", () => {
  test.each(["[-1 -2 3; -1 1 3]", "[[-1, -2, 3], [-1, 1, 3]]", "-1,-2,3\n-1,1,3"])("each column of %j is a q", (q) =>
    expect(run(["solve", "[2 -1; -1 2]", "--q", q, "--json"]).lines.map(({ name, z }) => [name, ...z])).toEqual([
      ["q 1", "1", "1"],
      ["q 2", "1", "0"],
      ["q 3", "0", "0"],
    ]),
  );

  test("whose certificate is found once", async () => {
    const [M, stages] = [matrix(hidden(12, 1)), []];
    const workspace = new Workspace();
    for (const seed of [1, 2])
      await exactResult(
        "solve",
        { M, q: feasibleQ(hidden(12, 1), seed) },
        { onProgress: ({ stage }) => stages.push(stage) },
        workspace,
      );
    expect(stages.filter((stage) => stage === "trying signs")).toHaveLength(1);
  });

  test.each([
    [["[2 1; 1 2]", "[1 1; 1 1]"]],
    [["[[[2, 1], [1, 2]], [[1, 1], [1, 1]]]"]],
    [['[{"M": [[2]]}, {"M": [[1, 1], [1, 1]]}]']],
    [["np.array([[[2, 1], [1, 2]], [[1, 1], [1, 1]]])"]],
  ])("check takes %j", (files) =>
    expect(run(["check", ...files, "--json"])).toMatchObject({
      status: 1,
      lines: [{ verdict: "hidden-z" }, { verdict: "not-hidden-z" }],
    }),
  );
});

test("--transpose reads M'", () =>
  expect(run(["check", "[1 2; 3 4]", "--transpose", "--json"]).lines[0].proof.M).toEqual([
    ["1", "3"],
    ["2", "4"],
  ]));

test.each([
  ["--no-out", /--out needs a value/],
  ["--json=1", /--json takes no value/],
  ["--out --json", /--out needs a value/],
])("%s is a usage error", (flags, message) =>
  expect(run(["check", "[1]", ...flags.split(" ")])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  }),
);

test("-q=VALUE has no sign", () => expect(run(["solve", "[2]", "-q=[-1]", "--json"]).lines[0].z).toEqual(["1/2"]));

test("--out is written although the reader has gone", () => {
  const line = `"${process.execPath}" "${COMMAND}" check test/fixtures/generated.jsonl --out "${path("all.jsonl")}" 2>&1 | head -1`;
  spawnSync("bash", ["-c", line]);
  expect(readFileSync(path("all.jsonl"), "utf8").trim().split("\n")).toHaveLength(200);
});

test.each(["m", "py"])("a batch reads back from .%s", (extension) => {
  run(["check", "[2 1; 1 2]", "[1 1; 1 1]", "--out", path(`two.${extension}`)]);
  expect(run(["verify", path(`two.${extension}`), "--json"]).lines).toMatchObject([
    { verdict: "valid", kind: "definition-5" },
    { verdict: "valid", kind: "not-hidden-z" },
  ]);
});

test("a p on the command line is judged beside a document too", () =>
  expect(run(["check", "certificates/example-14.json", "--p", "[0 0]", "--json"]).lines[0].givenP.verdict).toBe(
    "invalid",
  ));

test("a result names what ran", () => {
  const minusK = { M: square(80, (i, j) => (i === j ? -3 : Number(Math.abs(i - j) === 1))), q: Array(80).fill(-1) };
  const [{ route }] = run(["solve", "-", "--json"], { input: JSON.stringify(minusK) }).lines;
  const [{ strategy }] = run(["check", "-", "--within", "1e-6", "--json"], {
    input: JSON.stringify(rounded("inverse Z", 6, 1)),
  }).lines;
  expect([route, strategy]).toEqual(["linear-solve", "neighbour"]);
});

test("--strategy compact does not overrule --no-compact", () =>
  expect(run(["check", "[2 1; 1 2]", "--strategy", "compact", "--no-compact"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("switched off"),
  }));

describe("--export-lp", () => {
  const exported = (...args) => (run([...args, "--export-lp", path("own.lp")]), readFileSync(path("own.lp"), "utf8"));

  test("writes no infinity", () =>
    expect(exported("solve", "[1 0; 0 1]", "--q", "[-1 1e400]")).toMatch(/w2: \+ 1 z2 >= -1e\+?30\n/));

  test("says whether the optimum that fails is the only one", () => {
    expect(exported("search", "[3 0 0; -2 5 0; 0 0 2]", "--p", "[3 4 0]")).toContain("may have other optima");
    expect(exported("search", "[2 1; 1 2]", "--p", "[1 3]")).toContain("its only optimum is no solution");
  });
});
