import fc from "fast-check";
import { Matrix } from "../../src/exact/matrix.js";
import { equal, ratio } from "../../src/exact/rational.js";
import { filled, range } from "../../src/exact/vector.js";
import { simplestNear } from "../../src/linear/doubles.js";
import { inverse, linearSolver } from "../../src/linear/rational/linear-system.js";
import { forAll, matrices, matrix, square, vector } from "../core.js";

const long = fc.bigInt({ min: -(2n ** 400n), max: 2n ** 400n });
const fraction = fc
  .tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 12 }))
  .map(([a, b]) => `${a}/${b}`);

test("lifting and elimination solve the same systems", () =>
  forAll(
    matrices(
      11,
      16,
      fc.oneof(
        fc.constant(0),
        fraction,
        long.map((value) => value >> 300n),
      ),
    ),
    (rows) => {
      const A = matrix(rows);
      const inverted = inverse(A);
      expect(linearSolver(A)?.(A.row(0))).toEqual(inverted?.apply(A.row(0)));
      if (inverted) expect(A.times(inverted).equals(Matrix.identity(A.height))).toBe(true);
    },
    15,
  ));

test("a determinant that the first primes divide does not stop lifting", () => {
  const A = matrix(square(12, (i, j) => (i !== j ? 0 : ([1048573, 1048571][i] ?? 1))));
  expect(linearSolver(A, undefined, { isCertain: true })(A.row(0))).toEqual(Matrix.identity(12).row(0));
});

test("lifting solves a system with a row too long for the usual primes", () => {
  const n = 20000;
  const entries = range(n).flatMap((i) => [[n, i + 1, 524000], ...(i < n - 1 ? [[i + 1, i + 1, 1]] : [])]);
  const A = matrix({ size: n, entries });
  const x = vector(filled(n, 524001));
  expect(linearSolver(A)(A.apply(x)).every((value, i) => equal(value, x[i]))).toBe(true);
});
test("0.333333 is near 1/3", () => expect(simplestNear(...vector(["-0.333333", "1e-5"]))).toEqual(ratio(-1n, 3n)));
