// The enclosure of a solution, on problems whose solution is planted.
import fc from "fast-check";
import { Matrix } from "../../src/exact/matrix.js";
import { determinant, Matrix as Doubles } from "ml-matrix";
import { enclosesSolution } from "../../src/solve/doubles/enclosure.js";
import { FloatProblem } from "../../src/solve/doubles/float-problem.js";
import { toDouble } from "../../src/linear/doubles.js";
import { context, forAll, matrices, vector } from "../support.js";

/** q = −Me, so z = e is a solution. The point that is judged is e times `factor`. */
function isEnclosed(rows, factor) {
  const own = context();
  const q = rows.map((row) => -row.reduce((a, b) => a + b));
  const rough = new FloatProblem({ M: Matrix.fromRows(rows.map(vector)), q: vector(q) }, own);
  const point = new Float64Array(q.length).fill(1).map((_, j, ones) => factor / toDouble(rough.onGrid(ones, j, 0)));
  return enclosesSolution(rough, point, "each entry", own.budget);
}

test("the solution for a full matrix is enclosed exactly if that is regular, whatever its diagonal", async () => {
  const counts = { true: 0, false: 0 };
  await forAll(
    matrices(2, 6, fc.integer({ min: -2, max: 2 })),
    (rows) => {
      const isRegular = Math.abs(determinant(new Doubles(rows))) > 0.5;
      counts[isRegular]++;
      expect(isEnclosed(rows, 1)).toBe(isRegular);
      expect(isEnclosed(rows, 1.001)).toBe(false);
    },
    300,
  );
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(10);
});

test("so is that for a sparse matrix, but no point that misses it", () => {
  const rows = Array.from({ length: 90 }, (_, i) =>
    Array.from({ length: 90 }, (_, j) => [3, -1][Math.abs(i - j)] ?? 0),
  );
  expect([isEnclosed(rows, 1), isEnclosed(rows, 1.001)]).toEqual([true, false]);
});
