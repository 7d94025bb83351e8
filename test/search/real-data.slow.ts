// Doubles that were singular or degenerate before they were rounded, wild scales, and reducible matrices.
import { jest } from "@jest/globals";
import fc from "fast-check";
import { application } from "../../scripts/matrices/applications.js";
import { feasibleQ, gaussian, hidden, ring, sparse } from "../../scripts/matrices/families.js";
import { isPositive } from "../../src/exact/rational.js";
import { range } from "../../src/exact/vector.js";
import { asDouble } from "../../src/fuzz/judge.js";
import { check, read, solve, verify } from "../../src/index.js";
import { inverse } from "../../src/linear/rational/linear-system.js";
import { reportText } from "../../src/report/text.js";
import { kVector } from "../../src/search/matrix/k-matrix.js";
import {
  ANY_ANSWER,
  context,
  EITHER_CLASS,
  expectProved,
  fixture,
  forAll,
  matrices,
  matrix,
  report,
  run,
  sized,
  square,
} from "../support.js";

const seeds = fc.noShrink(fc.nat());
const sum = (...blocks) => {
  const n = blocks.reduce((total, block) => total + block.length, 0);
  let offset = 0;
  return blocks.flatMap((block) => {
    const before = (offset += block.length) - block.length;
    return block.map((row) => range(n).map((j) => row[j - before] ?? 0));
  });
};
const shuffled = (M, order) => square(M.length, (i, j) => M[order[i]][order[j]]);

test.each([
  ["stack", 24, "not-hidden-z"],
  ["friction", 48, "not-hidden-z"],
  ["planted", 64, "not-hidden-z"],
  ["triangular", 20, "hidden-z"],
])("%s of %i rows is decided and solved", (name, size, verdict) =>
  forAll(
    seeds,
    async (seed) => {
      const problem = application(name, size, seed);
      expectProved(await check(problem), verdict);
      expectProved(await solve(problem), "solved");
    },
    3,
  ),
);

test("a Gram matrix of low rank, whose class rests on its rounding, is decided", () =>
  forAll(
    seeds,
    async (seed) => {
      const A = gaussian(64, seed).map((row) => row.slice(0, 9));
      expectProved(
        await check(square(64, (i, j) => A[i].reduce((total, value, k) => total + value * A[j][k], 0))),
        EITHER_CLASS,
      );
    },
    2,
  ));

test("Lemke's method alone does not give up where doubles cannot tell the support", async () =>
  expectProved(await solve((await read(fixture("awkward-files/spd-51.npz"))).problem, { method: "lemke" }), "solved"));

test("a z that is right but for rounding is repaired, and stays where it was", async () => {
  const { problem } = await read(fixture("awkward-files/spd-51-rounded-z.npz"));
  const result = await verify(problem, { repair: true });
  expectProved(result, "valid");
  expect(result.repaired.route).toBe("pivots");
  result.proof.z.forEach((value, i) => expect(asDouble(value)).toBeCloseTo(asDouble(problem.z[i]), 9));
});

test("entries from 1e-200 to 1e200 are decided and solved", () =>
  forAll(
    fc.noShrink(
      fc.tuple(
        matrices(
          10,
          10,
          fc.tuple(fc.integer({ min: -3, max: 3 }), fc.constantFrom(-200, 0, 0, 200)).map(([a, b]) => `${a}e${b}`),
        ),
        sized(10, fc.integer({ min: -3, max: 3 })),
      ),
    ),
    async ([M, q]) => {
      expectProved(await check(M), EITHER_CLASS);
      expectProved(await solve({ M, q }), ANY_ANSWER);
    },
    4,
  ));

test.each([
  ["0.99999999999999999999", "hidden-z"],
  ["1.00000000000000000001", "not-hidden-z"],
])("a close call among many rows is decided: a cycle of %s", async (link, verdict) =>
  expectProved(
    await check(
      square(20, (i, j) => (i === j ? 1 : j === (i + 1) % 20 ? link : 0)),
      { strategy: "decision" },
    ),
    verdict,
  ),
);

describe("direct sums", () => {
  const withOrder = (blocks) => {
    const n = sum(...blocks).length;
    return fc.tuple(fc.constant(blocks), fc.shuffledSubarray(range(n), { minLength: n }));
  };

  test("are hidden Z exactly when each block is", () =>
    forAll(
      sized(3, fc.oneof(matrices(1, 3), fc.constant(ring(6, 1)))).chain(withOrder),
      async ([blocks, order]) => {
        const verdicts = await Promise.all(blocks.map(async (block) => (await check(block)).verdict));
        const expected = verdicts.includes("not-hidden-z") ? "not-hidden-z" : "hidden-z";
        expectProved(await check(shuffled(sum(...blocks), order), { strategy: "blocks" }), expected);
      },
      60,
    ));

  test("are infeasible if any block is, and else unsolvable if any is", () =>
    forAll(
      sized(3, fc.tuple(matrices(2, 2), sized(2, fc.integer({ min: -2, max: 2 })))),
      async (parts) => {
        const verdicts = await Promise.all(parts.map(async ([M, q]) => (await solve({ M, q })).verdict));
        const expected = ["infeasible", "unsolvable", "solved"].find((verdict) => verdicts.includes(verdict));
        expectProved(await solve({ M: sum(...parts.map(([M]) => M)), q: parts.flatMap(([, q]) => q) }), expected);
      },
      200,
    ));

  test("of many blocks stay sparse", async () => {
    const result = await check({
      size: 20000,
      entries: [
        [1, 1, 2],
        [2, 2, 2],
        [1, 2, 1],
      ],
    });
    expectProved(result, "hidden-z");
    expect(result.proof.X.entries.length).toBeLessThan(20003);
  });
});

describe("K- and H-matrices", () => {
  const chain = (n, link, corner) => ({
    size: n,
    entries: [...range(n).flatMap((i) => [[i + 1, i + 1, 1], ...(i > 0 ? [[i, i + 1, link]] : [])]), [n, 1, corner]],
  });

  test.each([
    ["triangular, with d past the range of doubles", chain(400, 10, 0), "yes"],
    ["irreducible, with d past the range of doubles", chain(400, 10, "1e-400"), "yes"],
    ["exactly singular", chain(400, -10, "-1e-399"), "no"],
    ["just past singular", chain(400, -10, "-1.00000000000000000001e-399"), "no"],
    ["just short of singular", chain(400, -10, "-0.99999999999999999999e-399"), "yes"],
  ])("%s", async (_, M, isH) => {
    const result = await check(M);
    expectProved(result, "hidden-z");
    expect(result.classes.hPositiveDiagonal).toBe(isH);
  });

  test("the test agrees with the signs of the inverse", () =>
    forAll(
      matrices(1, 6, fc.constantFrom(0, 0, 0, 1, 2)),
      async (rows) => {
        const B = matrix(square(rows.length, (i, j) => (i === j ? 1 + rows[i][j] : -rows[i][j])));
        const d = await kVector(B, context());
        expect(d !== undefined).toBe(inverse(B)?.some((isAbove) => !isAbove) === false);
        if (d) expect([...d, ...B.apply(d)].every(isPositive)).toBe(true);
      },
      300,
    ));
});

describe("a margin at the level of rounding is named", () => {
  const M = [
    [1, -1],
    [-1, 1],
  ];

  test("when it makes a problem infeasible", async () => {
    const result = await solve({ M, q: [0.3, -(0.1 + 0.2)] });
    expectProved(result, "infeasible");
    expect(Number(result.nearMiss.miss)).toBeLessThan(1e-15);
    expect(reportText(await report("solve", { M, q: [0.3, -(0.1 + 0.2)] }))).toContain("level of rounding");
  });

  test("when it makes one unsolvable", async () => {
    const result = await solve({
      M: [
        [0, 1],
        [0, 1],
      ],
      q: [-0.3, -(0.3 - 2 ** -54)],
    });
    expectProved(result, "unsolvable");
    expect(Number(result.nearMiss.miss)).toBeLessThan(1e-15);
  });

  test("and not otherwise", async () => expect((await solve({ M, q: [0.3, -0.30001] })).nearMiss).toBeUndefined());
});

describe("the clock", () => {
  afterEach(() => jest.restoreAllMocks());
  const hurry = (factor) => {
    const now = performance.now.bind(performance);
    jest.spyOn(performance, "now").mockImplementation(() => factor * now());
  };

  test.each([
    ["a contact problem", application("stack", 32, 1)],
    ["a definite problem", application("planted", 30, 1)],
    ["a hidden Z problem", { M: hidden(25, 1), q: feasibleQ(hidden(25, 1), 1) }],
    ["an indefinite problem", { M: gaussian(12, 2), q: gaussian(12, 3)[0] }],
  ])("running 200 times too fast changes no byte for %s", async (_, problem) => {
    const outputs = async () => {
      const results = [];
      for (const engine of ["auto", "highs"])
        for (const call of [check, solve]) results.push(await call(problem, { engine, timeLimit: Infinity }));
      return JSON.stringify(results);
    };
    const expected = await outputs();
    hurry(200);
    expect(await outputs()).toBe(expected);
  });

  test.each([check, solve])("is heeded while a proof is verified: %p", async (call) => {
    const onProgress = ({ stage }) => stage === "verifying" && hurry(1e9);
    expect(await call(application("planted", 8, 1), { onProgress })).toMatchObject({
      verdict: "undecided",
      reason: "time-limit",
    });
  });
});

test("the command exits with its output complete after HiGHS has run", () => {
  for (let k = 0; k < 5; k++) {
    const { status, lines } = run(["check", "[1 1e-50 2; 1e50 1 1; -1e70 1 3]", "--engine", "highs", "--json"], {
      timeout: 60_000,
    });
    expectProved(lines[0], "not-hidden-z");
    expect(status).toBe(1);
  }
});

test("an output far larger than a pipe's buffer arrives whole", () => {
  const { lines } = run(["check", "-", "--json"], {
    input: JSON.stringify(sparse(20000, 1, false)),
    maxBuffer: 2 ** 30,
  });
  expect(lines[0].proof.r).toHaveLength(20000);
});
