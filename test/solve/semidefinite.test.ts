// The proof of Fact 8 beside the exact solver.
import fc from "fast-check";
import { Matrix } from "../../src/exact/matrix.js";
import { solve } from "../../src/index.js";
import { isSolvableFromInside } from "../../src/solve/semidefinite.js";
import { context, expectProved, forAll, matrices, rows, sized, vector } from "../support.js";

const isProved = ({ M, q }) => isSolvableFromInside({ M: Matrix.fromRows(M.map(vector)), q: vector(q) }, context());

const entry = fc.integer({ min: -3, max: 3 });
const problems = matrices(1, 4, fc.oneof(entry, fc.nat(2))).chain((M) => sized(M.length, entry).map((q) => ({ M, q })));

test("what it calls solvable has a solution", async () => {
  let proved = 0;
  await forAll(
    problems,
    async (problem) => {
      if (!(await isProved(problem))) return;
      proved++;
      expectProved(await solve(problem), "solved");
    },
    600,
  );
  expect(proved).toBeGreaterThan(100);
});

test.each([
  ["a matrix that rounding has left indefinite", "1 1; 1 0.999999999999", [-1, -1]],
  ["one contact with friction", "1 0 0 0; 0 1 -1 1; 0 -1 1 1; 0.3 -1 -1 0", [-1, 2, -2, 0]],
  ["the conditions of a linear program", "0 0 -1; 0 0 -2; 1 2 0", [1, 1, -1]],
])("it proves a solution for %s", async (_, M, q) => expect(await isProved({ M: rows(M), q })).toBe(true));

test.each([
  ["M + M' is positive beside a zero on the diagonal", "0 1; 1 0", [-1, 1]],
  ["M + M' is negative beside a zero on the diagonal", "0 1; -2 1", [-1, 3]],
  ["the diagonal is barely negative", "-0.000000001 1; 0 1", [-1, 1]],
])("it claims nothing where %s", async (_, M, q) => expect(await isProved({ M: rows(M), q })).toBe(false));
