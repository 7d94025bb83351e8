import fc from "fast-check";
import { Matrix as Doubles, EigenvalueDecomposition, determinant } from "ml-matrix";
import { formatRational } from "../../src/exact/numerals.js";
import { fromDouble } from "../../src/exact/rational.js";
import { range } from "../../src/exact/vector.js";
import { problems } from "../../src/fuzz/arbitraries.js";
import { FAMILIES, SOLVER_FAMILIES } from "../../src/fuzz/families/names.js";
import { fuzz } from "../../src/index.js";
import { forAll } from "../support.js";
import { lemke } from "./lemke.js";

const subsets = (n) => range(2 ** n - 1).map((mask) => range(n).filter((i) => (mask + 1) & (1 << i)));
const principal = (M) => subsets(M.length).map((set) => new Doubles(M).selection(set, set));
const spectrum = (A) => new EigenvalueDecomposition(Doubles.add(A, A.transpose()), { assumeSymmetric: true });
const leastEigenvalue = (M) => Math.min(...spectrum(new Doubles(M)).realEigenvalues);

/** Kaplan's test: the least eigenvalue of a principal submatrix that has a positive eigenvector. */
const leastOnOrthant = (M) =>
  Math.min(
    ...principal(M)
      .map(spectrum)
      .flatMap(({ realEigenvalues, eigenvectorMatrix }) =>
        realEigenvalues.filter((_, k) =>
          [1, -1].some((sign) => eigenvectorMatrix.getColumn(k).every((x) => sign * x > 1e-9)),
        ),
      ),
  );

const IS_MEMBER = {
  "positive-definite": (M) => leastEigenvalue(M) > 1e-6,
  "positive-semidefinite": (M) => leastEigenvalue(M) > -1e-9,
  p: (M) => principal(M).every((A) => determinant(A) > 0.5),
  "strictly-copositive": (M) => leastOnOrthant(M) > 1e-6,
  friction: (M) => leastOnOrthant(M) > -1e-9,
};

describe.each(SOLVER_FAMILIES)("the family %s", (family) => {
  const expectMember = ({ M, proof }) => {
    expect(IS_MEMBER[family](M)).toBe(true);
    expect(proof.kind).toMatch(family === "positive-semidefinite" ? /solution/ : /^solution/);
  };

  test("has only members", () => forAll(problems({ family }), expectMember, 150));

  test("shrinks inside itself", () => {
    const seen = [];
    const { counterexample } = fc.check(
      fc.property(problems({ family }), (sample) => seen.push(sample) && sample.M.length < 3),
      { seed: 2 },
    );
    expect(counterexample[0].M).toHaveLength(3);
    seen.forEach(expectMember);
  });

  test("spends few runs on q ≥ 0 or one row", () => {
    const drawn = fc.sample(problems({ family }), { seed: 1, numRuns: 400, unbiased: true });
    expect(drawn.filter(({ q }) => q.length === 1 || q.every((value) => value >= 0)).length).toBeLessThan(40);
  });
});

test.each(FAMILIES)("scaled samples of %s are exact, and their proofs follow", (family) =>
  forAll(
    problems({ family, scale: 60 }),
    ({ M, proof }) => expect(M.map((row) => row.map((value) => formatRational(fromDouble(value))))).toEqual(proof.M),
    30,
  ),
);

const promises = ["p", "positive-semidefinite", "strictly-copositive"];

test.each([0, 20])("exact lexicographic Lemke keeps its promises at scale %i", async (scale) => {
  const result = await fuzz(lemke(), { promises: [...promises, "friction"], scale, seed: 1, runs: 500 });
  expect(result).toMatchObject({ verdict: "passed", gaveUpOn: { solvable: 0, unsolvable: result.gaveUp } });
});

test.each([
  ["without the lexicographic rule", { lexicographic: false }, 0],
  ["with an absolute pivot tolerance", { tolerance: 1e-9 }, 20],
])("Lemke's method %s is caught", async (_, variant, scale) => {
  for (const seed of [1, 2, 3])
    expect((await fuzz(lemke(variant), { promises, scale, seed, runs: 1000 })).verdict).toBe("failed");
});

test("outside its promises a solver may give up, but not claim what is false", async () => {
  const options = { promises: "p", family: ["p", "hidden-z"], seed: 1 };
  expect((await fuzz(lemke(), options)).gaveUpOn.solvable).toBeGreaterThan(0);
  const boastful = (problem) => ("z" in lemke()(problem) ? lemke()(problem) : { status: "infeasible" });
  expect(await fuzz(boastful, options)).toMatchObject({ failure: "false-infeasible", family: "hidden-z" });
});

test.each([{ allowGivingUp: true }, { promises: "p", family: "z" }])(
  "a solver that never answers does not pass %j",
  async (options) =>
    expect(await fuzz(() => ({ status: "ray" }), { ...options, seed: 1, runs: 30 })).toMatchObject({
      verdict: "failed",
      message: "the solver never solved a problem",
    }),
);

test("the judge sees a fault in the smallest entry of z, at any scale", async () => {
  const careless = (problem) => {
    const { z } = lemke()(problem);
    return { z: z.map((value) => (value < 1e-9 * Math.max(...z) ? 0 : value)) };
  };
  expect(await fuzz(careless, { promises: "positive-definite", scale: 20, seed: 1 })).toMatchObject({
    failure: "wrong-answer",
  });
});

test("a survey keeps faults apart, and each replays", async () => {
  const moody = (problem) => {
    const { z } = lemke()(problem);
    if (z.length === 2) throw new Error("two rows");
    return { z: z.map((value) => value * (z.length === 3 ? 1.0001 : z.length === 4 ? 2 : 1)) };
  };
  const options = { promises: "p", survey: true, seed: 1, runs: 200 };
  const { failures, families } = await fuzz(moody, options);
  expect(
    failures.map(({ failure, miss, counterexample }) => [counterexample.q.length, failure, miss?.near]).sort(),
  ).toEqual([
    [2, "crash", undefined],
    [3, "wrong-answer", true],
    [4, "wrong-answer", false],
  ]);
  expect(failures.reduce((sum, { count }) => sum + count, families[0].outcomes.solved)).toBe(200);
  for (const { path, counterexample, message } of failures)
    expect(await fuzz(moody, { ...options, path })).toMatchObject({ counterexample, message });
});

test("a reply that is nested 10,000 deep is malformed", async () => {
  const deep = JSON.parse(`${"[".repeat(10_000)}${"]".repeat(10_000)}`);
  const result = await fuzz(() => ({ z: deep }), { seed: 1, runs: 3 });
  expect(JSON.parse(JSON.stringify(result))).toMatchObject({ verdict: "failed", failure: "malformed" });
});
