// Fact 4 where Fact 3 leaves indices open, and the dependent leaf.
import fc from "fast-check";
import { ring } from "../../scripts/matrices/families.js";
import { writeMatrix } from "../../src/api/write.js";
import { multiply } from "../../src/exact/rational.js";
import { range } from "../../src/exact/vector.js";
import { check } from "../../src/index.js";
import { verify } from "../../src/proof/index.js";
import { Cones } from "../../src/search/decide/cones/cones.js";
import { openColumns } from "../../src/search/decide/open-columns.js";
import { decideRows } from "../../src/search/decide/refute/conflict-search.js";
import { Choices, openIndices } from "../../src/search/decide/refute/free-choice.js";
import { cases, context, expectProved, forAll, matrices, matrix, sized, square, vector } from "../support.js";
import { bySelections } from "./selections.js";

const splitsIn = ({ tree }) => JSON.stringify(tree ?? "").split('"split"').length - 1;

/**
 * M_OO has negative column sums, so that its indices stay open, and is block triangular, so that there are several
 * classes and some that are not closed. The rows above it are free to be fixed.
 */
const withOpenIndices = fc
  .tuple(
    matrices(2, 5, fc.constantFrom(-2, -1, -1, 0, 0, 0, 1, 1, 2)),
    fc.nat(2),
    fc.nat(4),
    sized(5, fc.integer({ min: 1, max: 2 })),
    fc.nat(3),
  )
  .map(([rows, most, cut, sums, leak]) => {
    const n = rows.length;
    const fixed = Math.min(most, n - 2);
    const M = square(n, (i, j) => {
      if (i < fixed) return i === j ? 2 : rows[i][j];
      return j < fixed ? Number(leak === 0) * rows[i][j] : i >= cut && j < cut ? 0 : rows[i][j];
    });
    for (const j of range(n).slice(fixed)) {
      const i = j === fixed ? Math.min(j + 1, j < cut ? cut - 1 : n - 1) : j - 1;
      M[i][j] -= M.slice(fixed).reduce((sum, row) => sum + row[j], sums[j]);
    }
    return M;
  });

test("with open indices, the decision agrees with trying all selections", async () => {
  const seen = { mixed: 0, "hidden-z": 0, "not-hidden-z": 0 };
  await forAll(
    withOpenIndices,
    async (M) => {
      const expected = await bySelections(M);
      const result = await check(M, { strategy: "decision" });
      expectProved(result, expected);
      expect(splitsIn(result.proof)).toBeLessThanOrEqual(7);

      // Part (b) from zero columns, where the decision starts from better ones and takes short cuts.
      const cones = new Cones(matrix(M), context());
      const choices = new Choices(cones);
      while (await choices.extend("exact"));
      if (!choices.relation || (await decideRows(cones, choices.rows))) return;
      const found = await openColumns(cones, openIndices(M.length, choices.chosen));
      expect("p" in found ? "not-hidden-z" : "hidden-z").toBe(expected);
      seen[expected]++;
      if (choices.chosen.size > 0) seen.mixed++;
    },
    250,
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(15);
});

test.each(
  cases("rings")
    .filter(({ M }) => M.length < 50)
    .map((each) => [each.name, each]),
)("%s", async (_, { M, expected }) => {
  const result = await check(M);
  expectProved(result, expected.check);
  expect(splitsIn(result.proof)).toBeLessThanOrEqual(7);
});

test("a ring stays outside when it is permuted, scaled and put under other rows", () =>
  forAll(
    fc.tuple(
      fc.shuffledSubarray(range(12), { minLength: 12 }),
      sized(24, fc.constantFrom("1", "3", "1/7", "1e30")),
      sized(2, sized(10, fc.integer({ min: -3, max: 0 }))),
    ),
    async ([order, factors, above]) => {
      const whole = [[3, -1, ...above[0]], [1, 2, ...above[1]], ...ring(10, 2).map((row) => [0, 0, ...row])];
      const scale = vector(factors);
      const M = matrix(square(12, (i, j) => whole[order[i]][order[j]])).map((value, i, j) =>
        multiply(value, multiply(scale[i], scale[12 + j])),
      );
      expectProved(await check(writeMatrix(M)), "not-hidden-z");
    },
    8,
  ));

test("only a proof with a dependent leaf is hidden-z/2", async () => {
  const { proof } = await check(cases("rings")[0]);
  expect([proof.format, proof.tree.dependent]).toEqual(["hidden-z/2", [1, 2, 3, 4, 5, 6]]);
  expect(() => verify({ ...proof, format: "hidden-z/1" })).toThrow('format should be "hidden-z/2"');
  for (const problem of [...cases("paper"), ...cases("generated")])
    expect((await check(problem)).proof.format).toBe("hidden-z/1");
});
