// The no for matrices that constraints make.
import fc from "fast-check";
import { constrained, CONSTRAINED_NAMES } from "../../scripts/matrices/constrained.js";
import { check } from "../../src/index.js";
import { allHold, conditionsOf } from "../../src/proof/verifier.js";
import { withoutGuide } from "../../src/search/decide/constrained/constrained.js";
import { context, expectProved, forAll, matrices, matrix } from "../support.js";

test.each(CONSTRAINED_NAMES)("%s: the choices, and then a cancellation on a few rows", async (name) => {
  const result = await check(
    { M: constrained(name, name.startsWith("sparse") ? 900 : 48, 4) },
    { strategy: "splitting" },
  );
  expectProved(result, "not-hidden-z");
  expect(result.proof).toMatchObject({ format: "hidden-z/3", tree: { fix: expect.any(Array) } });
  const [, rows] = /^In \d+ steps?, .* On (\d+) rows? and the same/.exec(result.explanation);
  // The others have a small rank or few entries in a row.
  expect(Number(rows)).toBeLessThanOrEqual(name === "dual with equations" ? 16 : 9);
});

test("whatever it finds for a small matrix holds", async () => {
  let found = 0;
  await forAll(
    matrices(2, 5, fc.integer({ min: -1, max: 1 })),
    async (M) => {
      const proof = await withoutGuide({ M: matrix(M) }, context());
      if (proof === "gave-up") return;
      found++;
      expect(allHold(conditionsOf(proof))).toBe(true);
    },
    300,
  );
  expect(found).toBeGreaterThan(20);
});
