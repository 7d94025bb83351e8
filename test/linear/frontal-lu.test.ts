import fc from "fast-check";
import { BOUNDED } from "../../scripts/matrices/bounded.js";
import { check } from "../../src/index.js";
import { Budget } from "../../src/budget.js";
import { Matrix } from "../../src/exact/matrix.js";
import { integer } from "../../src/exact/rational.js";
import { largest, product } from "../../src/linear/float/float-matrix.js";
import { factorByFronts } from "../../src/linear/float/frontal-lu.js";
import { expectProved, forAll } from "../support.js";

/** Dominant by rows, with any pattern: not symmetric, and perhaps in several pieces. */
const dominant = fc.integer({ min: 1, max: 200 }).chain((n) =>
  fc
    .array(fc.tuple(fc.nat(n - 1), fc.nat(n - 1), fc.constantFrom(-2, -1, 1, 2)), { maxLength: 3 * n, size: "max" })
    .map((others) => {
      const diagonal = Array.from({ length: n }, (_, i) => [i, i, 1 + 2 * others.filter(([row]) => row === i).length]);
      const A = Matrix.fromEntries(
        n,
        n,
        [...others, ...diagonal].map(([i, j, value]) => [i, j, integer(value)]),
      );
      return { ...A, value: A.values.near.subarray(0, A.nonZeros) };
    }),
);

test("the fronts solve any system that needs no pivoting", () =>
  forAll(dominant, async (A) => {
    const x = new Float64Array(A.height).map((_, i) => (i % 7) - 3);
    const solve = await factorByFronts(A, Infinity, Budget.from());
    expect(largest(solve(product(A, x)).map((value, i) => value - x[i]))).toBeLessThan(1e-10);
    expect(await factorByFronts(A, 0, Budget.from())).toBeUndefined();
  }));

test("they find the guide of a plate, on which iteration stalls", async () =>
  expectProved(await check({ M: BOUNDED.plate(120 ** 2, 1).M }, { strategy: "splitting" }), "not-hidden-z"));
