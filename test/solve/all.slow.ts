// solve --all beside brute force, and what else is said of how many solutions there are.
import fc from "fast-check";
import { inverse, Matrix, SingularValueDecomposition, solve as solveLinear } from "ml-matrix";
import { application } from "../../scripts/matrices/applications.js";
import { BOUNDED, control, network } from "../../scripts/matrices/bounded.js";
import { definite, feasibleQ, gaussian, hidden } from "../../scripts/matrices/families.js";
import { check, solve } from "../../src/index.js";
import { expectProved, forAll, matrices, rows, run, sized, square } from "../support.js";

const double = (text) => text.split("/").reduce((a, b) => a / b) * 1;
const key = (z) => z.map((value) => Math.round(value * 1e6) + 0).join();
const subsets = (items, k) =>
  k === 0 ? [[]] : items.flatMap((item, at) => subsets(items.slice(at + 1), k - 1).map((rest) => [item, ...rest]));

/** Every n of the equations z_i = bound and w_i = 0 that fix a z, which is kept if it is a solution. */
function bruteForce({ M, q, lower, upper }) {
  const n = q.length;
  const unit = (i) => q.map((_, j) => Number(i === j));
  const equations = q.flatMap((value, i) => [
    [M[i], -value],
    ...[lower[i], upper[i]].flatMap((b) => (b === null ? [] : [[unit(i), b]])),
  ]);
  const solves = (z) =>
    z.every((value, i) => {
      const w = M[i].reduce((sum, entry, j) => sum + entry * z[j], q[i]);
      return Math.abs(Math.max(value - (upper[i] ?? Infinity), Math.min(w, value - (lower[i] ?? -Infinity)))) < 1e-9;
    });
  const points = subsets(equations, n).flatMap((chosen) => {
    const A = new Matrix(chosen.map(([row]) => row));
    if (!(Math.min(...new SingularValueDecomposition(A).diagonal) > 1e-9)) return [];
    return [
      inverse(A)
        .mmul(Matrix.columnVector(chosen.map(([, value]) => value)))
        .to1DArray(),
    ];
  });
  return [...new Set(points.filter(solves).map(key))].sort();
}

const small = fc.integer({ min: -1, max: 2 });
const intervals = fc.constantFrom([0, null], [0, null], [0, null], [0, 1], [null, 2], [null, null], [1, 1]);
const problems = fc.tuple(matrices(1, 5, small), fc.boolean()).chain(([M, isBounded]) =>
  fc
    .tuple(sized(M.length, small), sized(M.length, isBounded ? intervals : fc.constant([0, null])))
    .map(([q, ends]) => ({
      M,
      q: q.map((value) => 0 - value),
      lower: ends.map(([low]) => low),
      upper: ends.map(([, high]) => high),
    })),
);

test("the vertices are those of brute force", async () => {
  const seen = new Set();
  await forAll(
    problems,
    async (problem) => {
      const { verdict, solutions, finite, unique, continuum, z } = await solve(problem, { all: true });
      expect(solutions.map((each) => key(each.map(double))).sort()).toEqual(bruteForce(problem));
      expect([unique, finite]).toEqual([verdict === "solved" && finite && solutions.length === 1, !continuum]);
      if (finite && z) expect(solutions).toContainEqual(z);
      seen.add(continuum ? Object.keys(continuum)[1] : Math.min(solutions.length, 2));
    },
    200,
  );
  expect(seen).toEqual(new Set([0, 1, 2, "to", "direction"]));
});

test("the solutions come in order, and two that are apart make no segment", async () =>
  expect(await solve({ M: rows("1 2; 2 1"), q: [-3, -3] }, { all: true })).toMatchObject({
    solutions: [rows("0 3")[0], ["1", "1"], ["3", "0"]],
    finite: true,
    unique: false,
  }));

test.each(["csv", "matlab", "python"])("--format %s says how many solutions there are", (format) => {
  const output = (M) => run(["solve", M, "--q", "[-3 -3]", "--all", "--format", format]).stdout;
  expect(output("[1 2; 2 1]")).toContain("The problem has 3 solutions.");
  expect(output("[2 1; 1 2]")).toContain("It is the only solution");
});

test("a direct sum is listed by blocks", async () => {
  const M = square(300, (i, j) => Number(i === j) * (i % 100 === 0 ? -1 : 1));
  const { solutions, finite } = await solve({ M, q: M.map(() => 1) }, { all: true });
  expect([finite, solutions.length, new Set(solutions.map(String)).size]).toEqual([true, 8, 8]);
});

test("a segment in one block is one of the whole problem", async () =>
  expect(await solve({ M: rows("1 0 0; 0 1 1; 0 1 1"), q: [-2, -1, -1] }, { all: true })).toMatchObject({
    solutions: rows("2 0 1; 2 1 0"),
    finite: false,
  }));

test("a list that was cut short says so", async () => {
  const stop = new AbortController();
  const onProgress = ({ stage }) => stage === "listing the solutions" && stop.abort();
  const result = await solve({ M: rows("1 2; 2 1"), q: [-3, -3] }, { all: true, signal: stop.signal, onProgress });
  expect([result.verdict, result.incomplete, result.finite, result.unique]).toEqual([
    "solved",
    true,
    undefined,
    undefined,
  ]);
});

test("all the solutions of 12 rows are those that the 4,096 supports give", async () => {
  const M = gaussian(12, 2);
  const q = feasibleQ(M, 2);
  const expected = Array.from({ length: 2 ** 12 }, (_, bits) => {
    const basis = new Matrix(square(12, (i, j) => ((bits >> j) & 1 ? -M[i][j] : Number(i === j))));
    const x = solveLinear(basis, Matrix.columnVector(q)).to1DArray();
    return x.every((value) => value >= 0) ? [key(x.map((value, j) => value * ((bits >> j) & 1)))] : [];
  }).flat();
  expect(expected.length).toBeGreaterThan(1);
  expect((await solve({ M, q }, { all: true, float: true })).solutions.map(key).sort()).toEqual(expected.sort());
});

test.each([
  ["2 1; 1 2", undefined, "hidden-k"],
  ["2 1; 1 2", [9, 9], "h-matrix"],
  ["1e-400 2e-400; 0.4999999999999999999999 1", [9, 9], "h-matrix"],
  ["1 3; -3 1", [9, 9], "positive-definite"],
  ["1 9; -1 1", [9, 9], "p-matrix"],
  ["1 2; 2 1", [9, 9], undefined],
])("[%s] with the bounds %j is unique by %s", async (M, upper, reason) => {
  const { unique, uniqueBy } = await solve({ M: rows(M), q: [-1, -1], upper });
  expect([unique, uniqueBy]).toEqual([reason && true, reason]);
});

test("a negative minor is found past the size at which all are tried", async () => {
  const cycle = square(16, (i, j) => (i === j ? 1 : j === (i + 1) % 16 ? 2 : 0));
  expect((await check(cycle)).classes.P).toBe("no");
  expect((await check(square(17, (i, j) => (i === j ? 1 : j === (i + 1) % 17 ? 2 : 0)))).classes.P).not.toBe("no");
});

test.each(Object.keys(BOUNDED))("%s is solved, exactly and in doubles", async (name) => {
  const problem = BOUNDED[name](81, 1);
  const [exact, rough] = [
    await solve(problem, { float: true }),
    await solve(problem, { approximate: true, float: true }),
  ];
  expect(exact.verdict).toBe("solved");
  expect(rough.verdict === "solved" || rough.provedSolvable).toBe(true);
  rough.w.forEach((value, i) => expect(value).toBeCloseTo(exact.w[i], 6));
});

test("a large problem in a box gets its approximate z unasked", async () =>
  expect(await solve(BOUNDED.clearing(1100, 1))).toMatchObject({ verdict: "approximate", provedSolvable: true }));

test("an enclosure lets a large problem with equations have its approximate z too", async () => {
  // No bound is reached, so the exact z is long.
  const { q, ...rest } = control(3000, 1);
  const result = await solve({ ...rest, q: q.map((value) => value / 10) });
  expect(result).toMatchObject({ verdict: "approximate", provedSolvable: true });
});

test("a network whose solutions fill a face is finished exactly from inside it", async () => {
  const result = await solve(network(200, 1));
  expectProved(result, "solved");
  expect(result.route).toBe("interior-point");
});

test("a large problem with a small residual and no solution is not called solvable", async () => {
  const { M, q } = hiddenProblem(definite(210, 1));
  const hair = rows("1 -1; -1 1");
  const whole = square(212, (i, j) => (i < 210 === j < 210 ? (i < 210 ? M[i][j] : hair[i - 210][j - 210]) : 0));
  expect(await solve({ M: whole, q: [...q, 0.3, -(0.1 + 0.2)] }, { approximate: true })).toMatchObject({
    verdict: "approximate",
    provedSolvable: false,
  });
});

test("an exact solve that runs out of time points to --approximate", async () => {
  const problem = { M: [[3]], q: [-1] };
  expect((await solve(problem, { timeLimit: 0 })).note).toContain("--approximate");
  expect(await solve(problem, { timeLimit: 0, approximate: true })).not.toHaveProperty("note");
});

const hiddenProblem = (M) => ({ M, q: feasibleQ(M, 3) });

test.each([
  ["a definite matrix", { M: definite(80, 1), q: gaussian(80, 2)[0] }],
  ["a z with entries of many sizes", hiddenProblem(hidden(200, 3))],
  ["a degenerate z of a definite matrix", application("planted", 80, 1)],
  ["a stack of boxes", application("stack", 160, 1)],
  ["a stack with friction", application("friction", 192, 1)],
  ["friction past the reach of an exact solve", application("friction", 288, 2)],
  [
    "a stack with some forces capped",
    { ...application("stack", 80, 1), upper: square(80, () => null)[0].fill(9, 0, 8) },
  ],
])("for %s a solution is proved to exist with no exact solve", async (_, problem) => {
  const stages = [];
  const onProgress = ({ stage }) => stages.push(stage);
  const result = await solve(problem, { approximate: true, onProgress });
  expect([result.provedSolvable, stages.includes("solving exactly on a support")]).toEqual([true, false]);
});

test("a −K-matrix is shown infeasible by linear solves", async () => {
  const M = square(90, (i, j) => (i === j ? -2.1 : Number(Math.abs(i - j) === 1)));
  const techniques = new Set();
  const result = await solve(
    { M, q: M.map((_, i) => (i % 7) - 4) },
    { onProgress: (step) => techniques.add(step.techniques?.[0]) },
  );
  expectProved(result, "infeasible");
  expect(techniques.has("linear-program")).toBe(false);
});
