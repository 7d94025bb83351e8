// The matrices of docs/applications.md, at sizes that are quick.
import fc from "fast-check";
import { inverse as inverseOf, Matrix as Doubles } from "ml-matrix";
import { application } from "../../scripts/matrices/applications.js";
import { definite, gaussian } from "../../scripts/matrices/families.js";
import { formatRational } from "../../src/exact/numerals.js";
import { divide, min } from "../../src/exact/rational.js";
import { check, solve } from "../../src/index.js";
import { toDouble } from "../../src/linear/doubles.js";
import { bandOf, factorBand } from "../../src/linear/float/banded-lu.js";
import { denseInverse } from "../../src/linear/float/dense.js";
import { largest, product } from "../../src/linear/float/float-matrix.js";
import { maxNorm } from "../../src/linear/rational/algebra.js";
import { unmetered } from "../../src/linear/work.js";
import { scaledMatrix } from "../../src/lp/scaling.js";
import { context, expectProved, forAll, matrix, square, vector } from "../support.js";

const seeds = fc.noShrink(fc.nat());

test.each(["portfolio", "markov", "half-space", "option"])("splitting certifies %s with short integers", (name) =>
  forAll(
    seeds,
    async (seed) => {
      const result = await check(application(name, 64, seed), { strategy: "splitting" });
      expectProved(result, "hidden-z");
      expect(result.proof.X.flat().filter((entry) => !/^-?\d{1,10}$/.test(entry))).toEqual([]);
    },
    2,
  ),
);

test("splitting survives a wild scaling, and refutes a matrix outside the class", async () => {
  const { M } = application("half-space", 49, 1);
  expectProved(
    await check(
      square(49, (i, j) => M[i][j] * 2 ** (20 * (i % 5) - 30 * (j % 3))),
      { strategy: "splitting" },
    ),
    "hidden-z",
  );
  expect(await check(definite(50, 1), { strategy: "splitting" })).toMatchObject({ verdict: "not-hidden-z" });
});

test("the dense inverse and the banded solver agree with ml-matrix", () =>
  forAll(
    fc.tuple(fc.integer({ min: 1, max: 60 }), fc.nat(4), fc.nat(4), seeds),
    ([n, below, above, seed]) => {
      const rows = gaussian(n, seed).map((row, i) =>
        row.map((value, j) => (j >= i - below && j <= i + above ? value + (i === j ? 8 : 0) : 0)),
      );
      const expected = inverseOf(new Doubles(rows));
      const inverted = denseInverse(
        rows.map((row) => Float64Array.from(row)),
        unmetered,
      );
      expect(new Doubles(inverted).sub(expected).norm()).toBeLessThan(1e-9);
      // Exchanged rows need pivoting.
      const swapped = rows.map((row, i) => rows[i ^ 1] ?? row);
      const A = scaledMatrix(matrix(swapped), context());
      const b = Float64Array.from(rows[0], (_, i) => i + 1);
      const x = factorBand(bandOf(A), unmetered)(b);
      expect(largest(product(A, x).map((value, i) => value - b[i]))).toBeLessThan(1e-9);
    },
    40,
  ));

test("wide factors outlast the next factorisation", () => {
  const [A, B] = [1, 2].map((seed) => scaledMatrix(matrix(gaussian(70, seed)), context()));
  const [solveA] = [A, B].map((each) => factorBand(bandOf(each), unmetered));
  const b = new Float64Array(70).fill(1);
  expect(largest(product(A, solveA(b)).map((value) => value - 1))).toBeLessThan(1e-9);
});

describe("solve, approximately", () => {
  test.each([
    ["option", 400],
    ["regression", 300],

    ["planted", 40],
  ])("%s of %i rows has its true residual", async (name, size) => {
    const problem = application(name, size, 1);
    const result = await solve(problem, { approximate: true });
    const [z, q] = [vector(result.z), vector(problem.q)];
    const residual = maxNorm(
      matrix(problem.M)
        .apply(z, q)
        .map((w, i) => min(z[i], w)),
    );
    expect([result.verdict, result.residual]).toEqual(["approximate", formatRational(residual)]);
    expect(toDouble(divide(residual, maxNorm(q)))).toBeLessThan(1e-8);
  });

  test.each([
    ["stack", 60],
    ["friction", 48],
  ])("%s of %i rows gets the exact z, which is far from the first guess", async (name, size) =>
    expectProved(await solve(application(name, size, 1), { approximate: true }), "solved"),
  );

  test("says whether a solution is proved to exist", async () => {
    expect(await solve({ M: [[3]], q: [-1] }, { approximate: true })).toMatchObject({
      verdict: "approximate",
      provedSolvable: true,
    });
    const hair = {
      M: [
        [1, -1],
        [-1, 1],
      ],
      q: [0.3, -(0.1 + 0.2)],
    };
    expect(await solve(hair, { approximate: true })).toMatchObject({ verdict: "approximate", provedSolvable: false });
    expectProved(await solve(hair), "infeasible");
  });

  test("falls back on an exact answer", async () => {
    expectProved(await solve({ M: [[-1]], q: [-1] }, { approximate: true }), "infeasible");
    await expect(solve({ M: [[1]], q: [-1] }, { approximate: true, exact: true })).rejects.toThrow(
      "cannot be combined",
    );
  });

  test("with residualOnly, does not ask whether a solution exists", async () => {
    const problem = {
      M: [
        [3, 1],
        [1, 8],
      ],
      q: [-1, -1],
    };
    expect(await solve(problem, { approximate: true })).toMatchObject({ verdict: "approximate", provedSolvable: true });
    expect(await solve(problem, { residualOnly: true })).toMatchObject({
      verdict: "approximate",
      provedSolvable: false,
    });
    await expect(solve(problem, { residualOnly: true, exact: true })).rejects.toThrow("cannot be combined");
  });

  test("finds a z for friction", async () => {
    expect(["approximate", "solved"]).toContain(
      (await solve(application("friction", 48, 2), { approximate: true })).verdict,
    );
  });
});

test("the same guess gives the exact answer, whatever the class", async () => {
  const result = await solve({ M: definite(80, 1), q: gaussian(80, 2)[0] });
  expectProved(result, "solved");
  expect(result.route).toBe("active-set");
});
