import { readFileSync } from "node:fs";
import Ajv from "ajv";
import fc from "fast-check";
import { Matrix } from "../../src/exact/matrix.js";
import { range, zeros } from "../../src/exact/vector.js";
import { problems } from "../../src/fuzz/arbitraries.js";
import { check, fuzz, solve, verify } from "../../src/index.js";
import { optimise } from "../../src/lp/optimise.js";
import { context, expectProved, failing, forAll, matrices, run, sized, square, vector } from "../support.js";

const interval = fc.constantFrom([0, null], [-1, null], [null, 2], [null, null], [-1, 1], [1, 3], [2, 2]);
const bounded = matrices(1, 3, fc.integer({ min: -2, max: 2 })).chain((M) =>
  fc.tuple(sized(M.length, fc.integer({ min: -3, max: 3 })), sized(M.length, interval)).map(([q, ends]) => ({
    M,
    q,
    lower: ends.map(([low]) => low),
    upper: ends.map(([, high]) => high),
  })),
);

/** Tries each index at its lower bound, inside, and at its upper bound. The rows are z, z again, and Mz. */
async function isSolvable({ M, q, lower, upper }) {
  const n = q.length;
  const identity = square(n, (i, j) => Number(i === j));
  const A = Matrix.fromRows([...identity, ...M].map(vector));
  for (const code of range(3 ** n)) {
    const places = range(n).map((i) => Math.floor(code / 3 ** i) % 3);
    if (places.some((place, i) => [lower[i], 0, upper[i]][place] === null)) continue;
    const side = (ends, at, sense) => ends.map((end, i) => (end === null ? "free" : places[i] === at ? "=" : sense));
    const sense = [
      ...side(lower, 0, ">="),
      ...side(upper, 2, "<="),
      ...places.map((place) => [">=", "=", "<="][place]),
    ];
    const bound = vector([...lower, ...upper, ...q.map((value) => -value)].map((value) => value ?? 0));
    if ((await optimise({ A, sense, bound, cost: zeros(3 * n) }, context())).status !== "infeasible") return true;
  }
  return false;
}

test("solve agrees with enumeration, with every kind of bound, and its documents fit the schema", async () => {
  const fits = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(readFileSync("docs/schema.json", "utf8")));
  const seen = new Set();
  await forAll(
    bounded,
    async (problem) => {
      const result = await solve(problem);
      expectProved(result, (await isSolvable(problem)) ? "solved" : ["infeasible", "unsolvable"]);
      expect(fits(result.proof)).toBe(true);
      seen.add(result.verdict);
    },
    300,
  );
  expect([...seen].sort()).toEqual(["infeasible", "solved", "unsolvable"]);
});

const box = { M: [[1]], q: [0], lower: [-1], upper: [1] };

test.each([
  [{ q: [2], z: [-2] }, "z ≥ lower"],
  [{ q: [-2], z: [2] }, "z ≤ upper"],
  [{ z: [1] }, "w ≤ 0 unless z = lower"],
  [{ z: [-1] }, "w ≥ 0 unless z = upper"],
])("%j fails %s alone", async (parts, condition) =>
  expect(failing(await verify({ ...box, ...parts }))).toEqual([condition]),
);

test("the earlier formats still ignore these keys", async () => {
  const document = { ...box, q: [-2], z: [2], kind: "solution" };
  const verdicts = [1, 2, 3].map(async (k) => (await verify({ ...document, format: `hidden-z/${k}` })).verdict);
  expect(await Promise.all(verdicts)).toEqual(["valid", "valid", "invalid"]);
});

test("approximate, repair, huge and crossed bounds", async () => {
  expect((await solve({ ...box, q: [-3] }, { approximate: true })).z).toEqual(["1"]);
  expect((await verify({ ...box, q: [-3], z: [0.3] }, { repair: true })).proof.z).toEqual(["1"]);
  expect(await solve({ ...box, q: ["3e20"], lower: [-1e20] })).toMatchObject({
    z: [`-3${"0".repeat(20)}`],
    note: expect.stringContaining("infinite"),
  });
  await expect(solve({ ...box, lower: [2] })).rejects.toThrow("above its upper bound");
});

test.each([
  ["relay-bounds.dat", [], "z = (3, -2)"],
  ["mixed.dat", [], "z = (-5, 4)"],
  ["big-upper.m", [], "taken as infinite"],
  ["json-unknown-bounds.json", ["--lower", "z_lo", "--upper", "z_hi"], "z = (3, -2)"],
  ["json-unknown-bounds.json", ["--lower", "0", "--upper", "inf"], "w = (0, 21/2)"],
  ["lower-only.m", ["--lower", "l"], "z = (5.5, -2)"],
])("%s %j", (file, flags, text) =>
  expect(run(["solve", `test/fixtures/bounds/${file}`, ...flags]).stdout).toContain(text),
);

test.each(["bounds-a-b.m", "json-findex.json", "json-unknown-bounds.json", "lower-only.m"])(
  "solve stops at %s",
  (file) =>
    expect(run(["solve", `test/fixtures/bounds/${file}`])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("remove it"),
    }),
);

test("--q names a variable, with a sign, and any other vector only gets a note", () => {
  const { stdout, stderr } = run(["solve", '{"M": [[2]], "b": [6], "x0": [1]}', "--q=-b"]);
  expect([stdout, stderr]).toEqual([expect.stringContaining("z = (3)"), expect.stringContaining('"x0"')]);
});

test("check says what it is about, and can answer for the Schur complement", async () => {
  const mixed = {
    M: [
      [1, 2, 2],
      [1, 3, 3],
      [1, 3, 3],
    ],
    lower: [null, 0, 0],
  };
  expect((await check(mixed)).note).toContain("--reduce");
  expect(await check(mixed, { reduce: true })).toMatchObject({
    verdict: "not-hidden-z",
    about: expect.stringContaining("Schur complement"),
    proof: {
      M: [
        ["1", "1"],
        ["1", "1"],
      ],
    },
  });
});

describe("fuzzing", () => {
  test("symmetric problems stay so when they are scaled", () =>
    forAll(
      problems({ symmetric: true, scale: 10, family: ["p", "positive-semidefinite", "strictly-copositive"] }),
      ({ M }) => expect(M).toEqual(square(M.length, (i, j) => M[j][i])),
    ));

  test("bounds come in every kind, and around zero on request", () => {
    const pairs = (bounds) =>
      fc
        .sample(problems({ bounds }), { seed: 1, numRuns: 100 })
        .flatMap(({ lower, upper }) => lower.map((low, i) => [low, upper[i]]));
    expect(new Set(pairs(true).map(([low, high]) => String([low === null, high === null, low === high]))).size).toBe(5);
    expect(
      pairs({ aroundZero: true, finite: true }).filter(
        ([low, high]) => !(low !== null && high !== null && low <= 0 && high >= 0),
      ),
    ).toEqual([]);
  });

  test("solve passes, and a solver that ignores the bounds fails on a small problem", async () => {
    expect(await fuzz("auto", { bounds: true, scale: 20, seed: 1, runs: 100 })).toMatchObject({ verdict: "passed" });
    const ignoring = async ({ M, q }) => ({ z: (await solve({ M, q })).z });
    const result = await fuzz(ignoring, { bounds: true, family: "positive-definite", seed: 1 });
    expect([result.failure, result.counterexample.q.length]).toEqual(["wrong-answer", 1]);
  });

  test("a survey keeps a wrong answer to a solvable problem apart, and `solvable` has no other", async () => {
    const zero = ({ q }) => ({ z: q.map(() => 0) });
    const kinds = async (solvable) =>
      (await fuzz(zero, { family: "positive-semidefinite", survey: true, seed: 1, runs: 40, solvable })).failures
        .map(({ proof }) => proof.kind)
        .sort();
    expect([await kinds(false), await kinds(true)]).toEqual([["no-solution", "solution"], ["solution"]]);
  });

  test("a command that cannot start is a usage error, and a bare list is named", () => {
    expect(run(["fuzz", "--solver", "node no-such-file.js"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("could not be started"),
    });
    expect(
      run(["fuzz", "--solver", "while read l; do echo '[1]'; done", "--path", "0", "--seed", "1"]).stdout,
    ).toContain("bare list");
  });
});

test("a large z that falls into small blocks is exact if its numbers are short, and approximate if not", async () => {
  const n = 1200;
  const problem = (diagonal) => ({
    M: { size: n, entries: Array.from({ length: n }, (_, i) => [i + 1, i + 1, diagonal]) },
    q: Array(n).fill(-1),
  });
  expect((await solve(problem("3"))).z[0]).toBe("1/3");
  expect((await solve(problem(`3.${"0".repeat(2600)}1`))).verdict).toBe("approximate");
});
