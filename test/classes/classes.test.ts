import fc from "fast-check";
import { isZero } from "../../src/exact/rational.js";
import { dot, range } from "../../src/exact/vector.js";
import { problems } from "../../src/fuzz/arbitraries.js";
import { check } from "../../src/index.js";
import { isZ } from "../../src/linear/rational/algebra.js";
import { inverse } from "../../src/linear/rational/linear-system.js";
import { overFeasibleSet, slackAt } from "../../src/lp/feasible-set.js";
import { optimise } from "../../src/lp/optimise.js";
import { context, ENGINES, forAll, matrices, matrix, sized, square, vector } from "../support.js";

const determinant = (A) =>
  A.length === 0
    ? 1
    : A[0].reduce(
        (sum, entry, j) => sum + (-1) ** j * entry * determinant(A.slice(1).map((row) => row.toSpliced(j, 1))),
        0,
      );
const minors = (A) =>
  range(2 ** A.length - 1)
    .map((mask) => range(A.length).filter((i) => ((mask + 1) >> i) & 1))
    .map((kept) => determinant(kept.map((i) => kept.map((j) => A[i][j]))));
const isP = (A) => minors(A).every((minor) => minor > 0);

/** Whether the optimum of min p'z solves the problem; true if it is infeasible. */
async function programSolves(M, q, p, engine) {
  const lcp = { M: matrix(M), q: vector(q) };
  const outcome = await optimise(overFeasibleSet(lcp, vector(p)), context(engine));
  const z = outcome.point?.slice(0, q.length);
  return outcome.status === "infeasible" || (outcome.status === "optimal" && isZero(dot(z, slackAt(lcp, z))));
}

test("the classes agree with their definitions", () =>
  forAll(
    fc.oneof(
      matrices(1, 4, fc.integer({ min: -2, max: 2 })),
      matrices(2, 4).map((A) => square(A.length, (i, j) => (i === j ? 4 : A[i][j]))),
    ),
    async (M) => {
      const n = M.length;
      const { classes, verdict } = await check(M);
      const [negated, inverted] = [square(n, (i, j) => -M[i][j]), inverse(matrix(M))];
      const u = await optimise(
        overFeasibleSet({ M: matrix(M), q: vector(Array(n).fill(-1)) }, vector(Array(n).fill(1))),
        context(),
      );
      const expected = {
        Z: isZ(matrix(M)),
        K: isZ(matrix(M)) && isP(M),
        inverseZ: inverted !== undefined && isZ(inverted),
        negatedK: isZ(matrix(negated)) && isP(negated),
        hPositiveDiagonal: isP(square(n, (i, j) => (i === j ? M[i][j] : -Math.abs(M[i][j])))),
        positiveSemidefinite: minors(square(n, (i, j) => M[i][j] + M[j][i])).every((minor) => minor >= 0),
        semipositive: u.status === "optimal",
        P: isP(M),
        hiddenK: verdict === "hidden-z" && isP(M),
        hiddenZ: verdict === "hidden-z",
      };
      expect(classes).toEqual(
        Object.fromEntries(Object.entries(expected).map(([name, holds]) => [name, holds ? "yes" : "no"])),
      );
    },
    400,
  ));

test("past its size, P is not tested unless another class implies it", async () => {
  const cycle = (link) => square(15, (i, j) => (i === j ? 1 : j === (i + 1) % 15 ? link : 0));
  expect([(await check(cycle(2))).classes.P, (await check(cycle("1/2"))).classes.P]).toEqual(["not-tested", "yes"]);
});

describe("Table 1", () => {
  test.each([
    [
      1,
      [
        [0, -1, 1],
        [-2, 6, -5],
        [0, -3, 2],
      ],
      [1],
    ],
    [
      2,
      [
        [2, -2, -2],
        [-1, 2, 1],
        [-1, 0, 2],
      ],
      [1, 2, 3],
    ],
    [
      3,
      [
        [0, -2, -2],
        [-1, 2, 1],
        [-1, 0, 2],
      ],
      [1, 2, 3, 5],
    ],
    [
      4,
      [
        [0, -1],
        [0, 0],
      ],
      [1, 2, 4],
    ],
    [
      5,
      [
        [2, 1],
        [1, 2],
      ],
      [1, 2, 3, 5],
    ],
    [
      6,
      [
        [-2, 1],
        [1, -2],
      ],
      [1, 3, 5, 6],
    ],
    [
      7,
      [
        [-2, -1],
        [-1, -2],
      ],
      [1, 2, 4, 7],
    ],
  ])("row %i applies to its example, and its p solves every q", async (row, M, rows) => {
    const { table1 } = await check(M);
    expect(table1.filter(({ applies }) => applies === "yes").map((each) => each.row)).toEqual(rows);
    await forAll(
      sized(M.length, fc.integer({ min: -5, max: 5 })),
      async (q) => expect(await programSolves(M, q, table1[row - 1].p)).toBe(true),
      40,
    );
  });

  test("row 8 applies to Example 21, and to no problem without a solution", async () => {
    const [M, q] = [
      [
        [0, 3, 4],
        [1, -1, 0],
        [0, -1, -3],
      ],
      [-2, 0, 1],
    ];
    expect((await check({ M, q })).table1[7]).toEqual({ row: 8, applies: "yes", p: ["1", "1", "1"] });
    expect(
      (
        await check({
          M: [
            [0, 1],
            [0, 1],
          ],
          q: [-1, 1],
        })
      ).table1[7],
    ).toEqual({ row: 8, applies: "no" });
  });

  test("every p in a report solves the problem", () =>
    forAll(problems(), async ({ M, q }) => {
      for (const { p } of (await check({ M, q })).table1)
        expect(p === undefined || (await programSolves(M, q, p))).toBe(true);
    }));
});

describe("the linear program's solution solves the problem", () => {
  const property = (objective, engine) =>
    fc.check(
      fc.asyncProperty(problems(), (sample) => programSolves(sample.M, sample.q, objective(sample), engine)),
      { seed: 1, numRuns: 200 },
    );

  test.each(ENGINES)("with p = r + M's and %s", async (engine) =>
    expect((await property(({ p }) => p, engine)).failed).toBe(false),
  );

  test("but not with p = e, so the property has teeth", async () => {
    const { failed, errorInstance } = await property(({ q }) => q.map(() => 1));
    expect([failed, errorInstance.message]).toEqual([true, expect.stringMatching(/returning false/)]);
  });
});
