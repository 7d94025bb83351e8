import fc from "fast-check";
import { isNegative, isPositive } from "../../src/exact/rational.js";
import { problems } from "../../src/fuzz/arbitraries.js";
import { search, solve } from "../../src/index.js";
import { cases, expectProved, forAll, matrices, matrix, sized, vector } from "../support.js";

const M = [
  [1, 1],
  [-2, -3],
];
const pick = (document, keys) => Object.fromEntries([...keys].map((key) => [key, document[key]]));

describe.each(["X", "Y", "p", "XY", "Xp", "Yp"])("keeping %s", (keys) => {
  test("of a Definition 5 certificate finds the rest", () =>
    forAll(
      problems({ family: "hidden-z", maxSize: 4 }),
      async (sample) => {
        const kept = pick({ ...sample.proof, p: sample.p.map(String) }, keys);
        const result = await search({ M: sample.M, ...kept });
        expectProved(result, "found");
        expect(pick({ ...result.proof, p: result.p }, keys)).toEqual(kept);
      },
      40,
    ));

  test.each(["theorem-12", "corollary-13"])("of a %s certificate never says none", (kind) =>
    forAll(
      problems({ family: kind, maxSize: 4 }),
      async (sample) => {
        const kept = pick({ ...sample.proof, p: sample.p.map(String) }, keys);
        const result = await search({ M: sample.M, q: sample.q, ...kept }, { kind });
        if (result.verdict === "undecided" && !["p", "XY"].includes(keys)) return;
        expectProved(result, "found");
        expect(pick({ ...result.proof, p: result.p }, keys)).toEqual(kept);
      },
      40,
    ),
  );
});

test.each([
  [
    {
      X: [
        [1, 1],
        [0, 1],
      ],
    },
    "The reason: X is a Z-matrix fails at row 1, column 2: X has 1 > 0.",
  ],
  [
    {
      X: [
        [1, 0],
        [0, 1],
      ],
    },
    "The reason: Y = MX is a Z-matrix fails at row 1, column 2: Y = MX has 1 > 0.",
  ],
  [
    {
      X: [
        [3, -3],
        [-2, 3],
      ],
      Y: [
        [1, 0],
        [0, -2],
      ],
    },
    "The reason: MX = Y fails at row 2, column 2: MX has -3, Y has -2.",
  ],
  [
    {
      Y: [
        [1, 0],
        [0, 1],
      ],
    },
    "The reason: X = M⁻¹Y is a Z-matrix fails at row 1, column 2: X = M⁻¹Y has 1 > 0.",
  ],
  [{ p: [0, 0] }, expect.stringMatching(/: p'x ≤ 0 for every possible column 1/)],
  [
    {
      M: [
        [1, 0],
        [0, 1],
      ],
      p: [-1, 1],
    },
    expect.stringMatching(/: p is not r \+ M's/),
  ],
  [
    {
      M: [
        [1, -1],
        [-1, 1],
      ],
      Y: [
        [1, 0],
        [0, 1],
      ],
    },
    expect.stringMatching(/: no Z-matrix X with MX = Y/),
  ],
])("a candidate that fails says why: %j", async (kept, explanation) =>
  expect(await search({ M, ...kept })).toMatchObject({ verdict: "none", strategy: "given", explanation }),
);

test("a pair without r and s has a witness", async () => {
  const X = [
    [1, -1],
    [-1, 1],
  ];
  const v = vector(
    (
      await search({
        M: [
          [1, 0],
          [0, 1],
        ],
        X,
      })
    ).witness.v,
  );
  expect([v.some(isNegative), v.some(isPositive), matrix(X).apply(v).some(isPositive)]).toEqual([false, true, false]);
});

describe.each(["theorem-12", "corollary-13"])("%s", (kind) => {
  test("Examples 20 and 21 get certificates without being solved first", async () => {
    for (const problem of cases("paper").slice(5)) {
      for (const strategy of ["candidates", "alternation"])
        expectProved(await search(problem, { kind, strategy }), "found");
      expect((await search(problem, { kind })).strategy).toBe("candidates");
    }
  });

  test("a certificate exists exactly when the problem has a solution", () =>
    forAll(
      matrices(1, 4).chain((rows) =>
        fc.record({ M: fc.constant(rows), q: sized(rows.length, fc.integer({ min: -3, max: 3 })) }),
      ),
      async (problem) => {
        const solvable = (await solve(problem)).verdict === "solved";
        for (const strategy of ["auto", "solution"])
          expectProved(await search(problem, { kind, strategy }), solvable ? "found" : "none");
      },
    ));
});
