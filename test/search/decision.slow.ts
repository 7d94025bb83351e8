import fc from "fast-check";
import { definite, gaussian, hidden, sparse } from "../../scripts/matrices/families.js";
import { writeMatrix } from "../../src/api/write.js";
import { Matrix } from "../../src/exact/matrix.js";
import { divide, isZero, multiply, negate, ONE, subtract } from "../../src/exact/rational.js";
import { range } from "../../src/exact/vector.js";
import { problems } from "../../src/fuzz/arbitraries.js";
import { check, search } from "../../src/index.js";
import { toDouble } from "../../src/linear/doubles.js";
import { inverse } from "../../src/linear/rational/linear-system.js";
import { verify } from "../../src/proof/index.js";
import { cases, ENGINES, expectProved, forAll, matrices, matrix, sized, square, vector } from "../support.js";
import { bySelections } from "./selections.js";

const verdictOf = async (M) => ((await search(M)).verdict === "found" ? "hidden-z" : "not-hidden-z");
const nearTheClass = fc.oneof(
  matrices(2, 4),
  problems({ family: ["hidden-z", "not-hidden-z"], minSize: 2, maxSize: 5 }).map(({ M }) => M),
);

test.each(ENGINES)("with %s, the known cases get their verdicts", async (engine) => {
  for (const problem of [...cases("paper"), ...cases("generated")])
    expectProved(await check(problem, { engine }), problem.expected.check);
});

test.each(ENGINES)("with %s, search finds a certificate without being shown the planted one", (engine) =>
  forAll(
    problems({ family: ["z", "k", "inverse-z", "hidden-k", "hidden-z"], maxSize: 11 }),
    async ({ M }) => expectProved(await search(M, { engine }), "found"),
    60,
  ),
);

test("the decision alone agrees with the construction", () =>
  forAll(
    problems({ family: ["hidden-z", "not-hidden-z"], maxSize: 12 }),
    async ({ M, family }) => expectProved(await check(M, { strategy: "decision" }), family),
    60,
  ));

test("427 of the 625 matrices of size 2 over −2…2 are hidden Z", async () => {
  const verdicts = [];
  for (const k of range(625))
    verdicts.push(await verdictOf(square(2, (i, j) => (Math.floor(k / 5 ** (2 * i + j)) % 5) - 2)));
  expect(verdicts.filter((verdict) => verdict === "hidden-z")).toHaveLength(427);
});

test("for n ≤ 4 the verdict agrees with trying all selections", () =>
  forAll(
    matrices(1, 4, fc.constantFrom(-2, -1, -1, 0, 0, 1, 2)),
    async (M) => expect(await verdictOf(M)).toBe(await bySelections(M)),
    150,
  ));

test("the verdict survives a symmetric permutation", () =>
  forAll(
    nearTheClass.chain((M) => fc.tuple(fc.constant(M), fc.shuffledSubarray(range(M.length), { minLength: M.length }))),
    async ([M, order]) =>
      expect(await verdictOf(square(M.length, (i, j) => M[order[i]][order[j]]))).toBe(await verdictOf(M)),
  ));

test("the verdict survives positive row and column scaling", () =>
  forAll(
    fc.tuple(nearTheClass, sized(10, fc.constantFrom(1, 3, "1/7", "1e24", "1e-24", "1e400")).map(vector)),
    async ([M, scale]) =>
      expect(
        await verdictOf(writeMatrix(matrix(M).map((value, i, j) => multiply(value, multiply(scale[i], scale[5 + j]))))),
      ).toBe(await verdictOf(M)),
  ));

test("the verdict survives a principal pivot", () =>
  forAll(nearTheClass, async (rows) => {
    const M = matrix(rows);
    const k = range(M.height).find((i) => !isZero(M.at(i, i)));
    if (k === undefined) return;
    const numerator = (i, j) =>
      i === k
        ? j === k
          ? ONE
          : negate(M.at(k, j))
        : j === k
          ? M.at(i, k)
          : subtract(multiply(M.at(i, j), M.at(k, k)), multiply(M.at(i, k), M.at(k, j)));
    expect(
      await verdictOf(writeMatrix(Matrix.fromRows(square(M.height, (i, j) => divide(numerator(i, j), M.at(k, k)))))),
    ).toBe(await verdictOf(rows));
  }));

test("no refutation verifies for a hidden Z-matrix", () =>
  forAll(fc.tuple(matrices(3, 3), problems({ family: "hidden-z", minSize: 3, maxSize: 3 })), async ([M, other]) => {
    const { verdict, proof } = await check(M);
    if (verdict !== "not-hidden-z") return;
    expect(verify({ ...proof, M: other.M }).verdict).toBe("invalid");
    // A neighbour of M is the harder test.
    const near = square(3, (i, j) => (i === 0 && j > 0 ? -Math.abs(M[i][j]) : M[i][j]));
    if ((await verdictOf(near)) === "hidden-z") expect(verify({ ...proof, M: near }).verdict).toBe("invalid");
  }));

test.each([3, 7, 15])("a cycle of length %i changes class within 1e-20 of its edge", async (n) => {
  const cycle = (link) => square(n, (i, j) => (i === j ? 1 : j === (i + 1) % n ? link : 0));
  expect(
    await Promise.all(
      ["0.99999999999999999999", "1", "1.00000000000000000001", "2"].map((link) => verdictOf(cycle(link))),
    ),
  ).toEqual(["hidden-z", ...Array(3).fill("not-hidden-z")]);
});

test.each([
  [
    "identity",
    [
      [1, -2],
      [-3, -4],
    ],
  ],
  [
    "negated-identity",
    [
      [-2, 1],
      [1, -2],
    ],
  ],
  [
    "signs",
    [
      [1, 1],
      [-2, -3],
    ],
  ],
  [
    "inverse",
    [
      [2, 1],
      [1, 2],
    ],
  ],
  [
    "negated-inverse",
    [
      [-2, -1],
      [-1, -2],
    ],
  ],
  [
    "h-matrix",
    [
      [3, 1, -1],
      [-1, 3, 1],
      [1, -1, 3],
    ],
  ],
  [
    "alternation",
    [
      [1, -1, 0],
      [1, 1, 0],
      [1, 1, 1],
    ],
  ],
  [
    "decision",
    [
      [1, -1, 0],
      [1, 1, 0],
      [1, 1, 1],
    ],
  ],
])("the strategy %s works alone, is named, and gives small integers", async (strategy, M) => {
  const result = await search(M, { strategy });
  expectProved(result, "found");
  expect(result.strategy).toBe(strategy);
  for (const entry of [result.proof.X, result.proof.Y, result.proof.r, result.proof.s].flat(2))
    expect(entry).toMatch(/^-?\d\d?$/);
});

test("a strategy that fails says undecided, never no", async () =>
  expect(
    await check(
      [
        [1, 1],
        [1, 1],
      ],
      { strategy: "alternation" },
    ),
  ).toEqual({ size: 2, verdict: "undecided", reason: "strategy-failed" }));

test("long entries do not make a refutation long", async () => {
  const { proof } = await check([
    ["0.3333333333333333", "0.6666666666666666"],
    [1, "1.3333333333333333"],
  ]);
  expect(JSON.stringify(proof.tree)).not.toMatch(/\d{5}/);
});

test("larger matrices get short proofs", async () => {
  const yes = await search(hidden(35, 1));
  expectProved(yes, "found");
  expect(Math.max(...yes.proof.X.flat().map((entry) => entry.length))).toBeLessThan(40);
  for (const M of [gaussian(60, 1), gaussian(60, 3), definite(25, 1)]) {
    const no = await search(M);
    expectProved(no, "none");
    expect(JSON.stringify(no.proof.tree).length).toBeLessThan(JSON.stringify(M).length * 2);
  }
});

test("the alternation copes with cones that have no interior and with singular blocks", async () => {
  for (const { M } of fc.sample(problems({ family: "hidden-z", minSize: 50, maxSize: 50 }), {
    seed: 4,
    numRuns: 4,
    unbiased: true,
  })) {
    expectProved(await search(M, { strategy: "alternation" }), "found");
  }
});

test("large sparse matrices stay sparse", async () => {
  const [z, h] = [await check(sparse(3000, 1, false)), await check(sparse(3000, 1, true))];
  for (const result of [z, h]) expectProved(result, "hidden-z");
  expect([z.proof.X.entries.length, z.classes.K, h.proof.kind, h.classes.hiddenK]).toEqual([
    3000,
    "yes",
    "h-matrix",
    "yes",
  ]);
  const band = {
    size: 3000,
    entries: range(3000).flatMap((i) => [i, i + 1, i + 2].filter((j) => j >= 1 && j <= 3000).map((j) => [i + 1, j, 1])),
  };
  const refuted = await check(band);
  expectProved(refuted, "not-hidden-z");
  expect(refuted.strategy).toBe("compact");
});

test("the compact certificate's p has a full certificate", async () => {
  const { M, p } = await check(sparse(201, 2, true)).then(({ proof, p }) => ({ M: proof.M, p }));
  const result = await search({ M, p });
  expect([result.verdict, result.proof.kind, result.p]).toEqual(["found", "definition-5", p]);
});

test("a rounded inverse is a no, with the size of its miss", async () => {
  const Z = matrix([
    [-3, -3, 0, 0],
    [-2, -7, -1, 0],
    [0, -1, -2, -5],
    [0, 0, -3, -11],
  ]);
  const exact = inverse(Z);
  expect(await verdictOf(writeMatrix(exact))).toBe("hidden-z");
  const result = await check(exact.toRows().map((row) => row.map((value) => toDouble(value).toPrecision(9))));
  expectProved(result, "not-hidden-z");
  expect(Number(result.nearMiss.miss)).toBeLessThan(1e-6);
  expect(
    (
      await check([
        ["1.00001", 2],
        [3, "1.00001"],
      ])
    ).nearMiss,
  ).toBeUndefined();
});
