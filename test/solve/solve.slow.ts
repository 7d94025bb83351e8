import { feasibleQ, gaussian, hidden, obstacle, sparse } from "../../scripts/matrices/families.js";
import { formatRational } from "../../src/exact/numerals.js";
import { abs, max, min } from "../../src/exact/rational.js";
import { plus, range } from "../../src/exact/vector.js";
import { problems } from "../../src/fuzz/arbitraries.js";
import { asDouble } from "../../src/fuzz/judge.js";
import { compare, solve } from "../../src/index.js";
import { cases, certificate, ENGINES, expectProved, forAll, matrix, square, vector } from "../support.js";

test.each(ENGINES)("with %s, the known cases get their verdicts", async (engine) => {
  for (const problem of [...cases("paper"), ...cases("generated")])
    expectProved(await solve(problem, { engine }), problem.expected.solve);
});

test("the route is named", async () => {
  const routes = [
    cases("paper")[0],
    {
      M: [
        [1, 1],
        [1, 1],
      ],
      q: [-1, -1],
    },
    cases("paper")[5],
  ].map(async (problem) => (await solve(problem)).route);
  expect(await Promise.all(routes)).toEqual(["linear-program", "lemke", "branching"]);
});

test("a given certificate supplies p, and must hold for this very problem", async () => {
  const [problem, other] = [cases("paper")[5], cases("paper")[0]];
  const given = certificate("example-20");
  expect(await solve(problem, { certificate: given })).toMatchObject({
    route: "linear-program",
    p: ["-1", "2"],
    z: ["1", "0"],
    w: ["0", "0"],
  });
  await expect(solve(other, { certificate: given })).rejects.toThrow("the certificate: it is about another matrix M");
  await expect(solve({ ...problem, q: [1, -1] }, { certificate: given })).rejects.toThrow("another vector q");
  await expect(solve(problem, { certificate: { ...given, r: [0, -1] } })).rejects.toThrow(
    "it does not hold: r ≥ 0 fails at entry 2",
  );
});

test("Lemke's method takes 2, 3, 2, 2 and 11 pivots on Examples 14 to 18", async () => {
  const results = await Promise.all(
    cases("paper")
      .slice(0, 5)
      .map((problem) => solve(problem, { method: "lemke" })),
  );
  expect(results.map(({ iterations }) => iterations)).toEqual([2, 3, 2, 2, 11]);
});

test.each([
  [5, ["1", "0"]],
  [6, ["2/5", "2/5", "1/5"]],
])("on the paper's problem %i Lemke ends on a ray, and the LP methods solve it", async (k, z) => {
  expect((await compare(cases("paper")[k])).methods).toMatchObject([
    { method: "lemke", outcome: "ray" },
    { method: "simplex", z },
    { method: "karmarkar", z, finishingPivots: 0 },
  ]);
  expect(await solve(cases("paper")[k], { method: "lemke" })).toMatchObject({ verdict: "undecided", reason: "ray" });
});

test("the gallery's ray is on a feasible hidden-Z problem", async () => {
  expect((await solve(certificate("lemke-ray"), { method: "lemke" })).reason).toBe("ray");
  expectProved(await solve(certificate("lemke-ray")), "solved");
});

test("Lemke's method does not cycle on Kostreva's example", async () =>
  expect(
    (
      await solve(
        {
          M: [
            [1, 2, 0],
            [0, 1, 2],
            [2, 0, 1],
          ],
          q: [-1, -1, -1],
        },
        { method: "lemke" },
      )
    ).z,
  ).toEqual(["1/3", "1/3", "1/3"]));

test.each(["simplex", "karmarkar"])("%s agrees with the automatic route", (method) =>
  forAll(
    problems(),
    async ({ M, q, proof }) =>
      expectProved(await solve({ M, q }, { method, certificate: proof }), (await solve({ M, q })).verdict),
    50,
  ),
);

test("Karmarkar's path stays strictly inside z > 0", async () => {
  const { path, iterations } = (await compare(cases("paper")[5])).methods[2];
  expect([path.length, path.flat().every((value) => value > 0)]).toEqual([iterations + 1, true]);
});

test("past 50 rows the methods pivot in doubles and still end exactly", async () => {
  const M = square(60, (i, j) => (i === j ? 70 : ((i * 7 + j * 3) % 3) - 1));
  const problem = { M, q: range(60).map((i) => (i % 3) - 1) };
  const [first, second] = [await solve(problem, { method: "lemke" }), await solve(problem, { method: "simplex" })];
  expectProved(first, "solved");
  expect(second.z).toEqual(first.z);
});

test("a cheap solution is found without deciding the class", async () => {
  const stages = [];
  const result = await solve(
    { M: gaussian(80, 1), q: Array(80).fill(1) },
    { onProgress: ({ stage }) => stages.push(stage) },
  );
  expect([result.route, stages.some((stage) => /alternation|deci/.test(stage))]).toEqual(["lemke", false]);
});

test("a dense hidden Z problem is solved exactly", async () => {
  const M = hidden(30, 2);
  expectProved(await solve({ M, q: feasibleQ(M, 1) }), "solved");
});

describe("large problems", () => {
  test.each([
    ["an obstacle problem", obstacle(45)],
    ["an H-matrix", { M: sparse(1500, 1, true), q: range(1500).map((i) => (i % 3) - 1.5) }],
  ])("%s is approximate, with its true residual", async (_, problem) => {
    const result = await solve(problem);
    const z = vector(result.z);
    const w = plus(matrix(problem.M).apply(z), vector(problem.q));
    expect([result.verdict, result.proof]).toEqual(["approximate", undefined]);
    expect(result.residual).toBe(formatRational(z.map((value, i) => abs(min(value, w[i]))).reduce(max)));
    expect(asDouble(result.residual)).toBeLessThan(1e-8);
  });

  test("exact insists", async () => expectProved(await solve(obstacle(33), { exact: true }), "solved"));

  const chain = (n, ends) => ({
    size: n,
    entries: range(n).flatMap((i) => [
      [i + 1, i + 1, i === 0 || i === n - 1 ? ends : 2],
      ...(i > 0
        ? [
            [i, i + 1, -1],
            [i + 1, i, -1],
          ]
        : []),
    ]),
  });

  test("a short exact answer is given unasked", async () => {
    const result = await solve({ M: chain(2000, 2), q: Array(2000).fill(-1) });
    expect([result.verdict, result.z[0]]).toEqual(["solved", "1000"]);
  });

  test("a problem that is infeasible by a hair is never called approximate", async () =>
    expectProved(
      await solve({ M: chain(1100, 1), q: Array(1100).fill(0).with(0, -1).with(1, "0.99999999999999999999") }),
      "infeasible",
    ));
});
