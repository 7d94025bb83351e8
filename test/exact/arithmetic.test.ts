import fc from "fast-check";
import { gcd } from "../../src/exact/integer.js";
import { Matrix } from "../../src/exact/matrix.js";
import { formatRational, parseRational } from "../../src/exact/numerals.js";
import { add, divide, equal, fromDouble, multiply, ratio, ZERO } from "../../src/exact/rational.js";
import { filled, fractions, range } from "../../src/exact/vector.js";
import { simplestNear, toDouble } from "../../src/linear/doubles.js";
import { inverse, linearSolver } from "../../src/linear/rational/linear-system.js";
import { readVector } from "../../src/proof/read.js";
import { forAll, matrices, matrix, sized, square, vector } from "../support.js";

const long = fc.bigInt({ min: -(2n ** 400n), max: 2n ** 400n });
const fraction = fc
  .tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 12 }))
  .map(([a, b]) => `${a}/${b}`);

test("gcd agrees with Euclid's algorithm", () =>
  forAll(
    fc.tuple(long, long, long),
    ([a, b, common]) => {
      let [x, y] = [a * common, b * common];
      while (y !== 0n) [x, y] = [y, x % y];
      expect(gcd(a * common, b * common)).toBe(x < 0n ? -x : x);
    },
    500,
  ));

test.each([
  ["0.1", 1n, 10n],
  ["-7/3", -7n, 3n],
  ["1e-30", 1n, 10n ** 30n],
  ["+.50E1", 5n, 1n],
  ["-0", 0n, 1n],
  ["6/-4", -3n, 2n],
  ["9007199254740993", 9007199254740993n, 1n],
])("%s means what is written", (text, num, den) => expect(parseRational(text)).toEqual({ num, den }));

test.each([
  ["", /not a number/],
  ["0x10", /not a number/],
  ["1/2/3", /not a number/],
  ["1/0", /divides by zero/],
  ["NaN", /NaN/],
  ["-Infinity", /infinite/],
  ["1e999999999", /exponent is past the limit/],
])("%j is refused", (text, message) => expect(() => parseRational(text)).toThrow(message));

test("numbers survive writing and reading", () =>
  forAll(
    fc.tuple(long, fc.nat(60), fc.nat(60), fc.constantFrom(1n, 1n, 3n)),
    ([num, twos, fives, other]) => {
      const value = ratio(num, 2n ** BigInt(twos) * 5n ** BigInt(fives) * other);
      expect(parseRational(formatRational(value))).toEqual(value);
    },
    300,
  ));

test("the shorter form is written", () =>
  expect(vector(["0.4", "49/5", "1/3", "1/100000000000000000000"]).map(formatRational)).toEqual([
    "2/5",
    "9.8",
    "1/3",
    "1e-20",
  ]));

test("a double has its exact value, and comes back", () => {
  expect(fromDouble(0.1)).toEqual(ratio(3602879701896397n, 2n ** 55n));
  return forAll(fc.double({ noNaN: true, min: 1e-300, max: 1e300 }), (value) =>
    expect(toDouble(fromDouble(value))).toBe(value),
  );
});

test("0.333333 is near 1/3", () => expect(simplestNear(...vector(["-0.333333", "1e-5"]))).toEqual(ratio(-1n, 3n)));

test("the product agrees with its definition", () =>
  forAll(
    fc.integer({ min: 1, max: 5 }).chain((n) => sized(2, matrices(n, n, fraction))),
    (pair) => {
      const [A, B] = pair.map(matrix);
      const entry = (i, j) => A.row(i).reduce((sum, value, k) => add(sum, multiply(value, B.at(k, j))), ZERO);
      expect(A.times(B).toRows()).toEqual(square(A.height, entry));
    },
  ));

test("repeated entries add up, and zeros are not stored", () => {
  const A = matrix({
    size: 2,
    entries: [
      [1, 2, 1],
      [1, 1, 5],
      [1, 2, "1/2"],
      [2, 2, 3],
      [2, 2, -3],
      [1, 2, 1],
    ],
  });
  expect([A.toRows(), A.nonZeros]).toEqual([[vector([5, "5/2"]), vector([0, 0])], 2]);
});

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
  expect(linearSolver(A, undefined, { primes: Infinity })(A.row(0))).toEqual(Matrix.identity(12).row(0));
});

test("long fractions are reduced together just as they are one by one", () =>
  forAll(
    fc.tuple(fc.array(fc.tuple(long, fc.nat(3)), { maxLength: 70, size: "max" }), long, long),
    ([entries, a, b]) => {
      const [left, right] = [a * a + 2n ** 300n, b * b + 2n ** 300n];
      const [nums, den] = [entries.map(([num, k]) => num * [0n, 1n, left, 6n * right][k]), 6n * left * right];
      const expected = nums.map((num) => ratio(num, den));
      expect(fractions({ nums, den })).toEqual(expected);
      expect(
        readVector(
          nums.map((num, i) => (i % 2 ? `${-num}/${-den}` : `${num}/${den}`)).concat("1"),
          "v",
          nums.length + 1,
        ).slice(0, -1),
      ).toEqual(expected);
    },
    30,
  ));

test("sums and products are in lowest terms", () =>
  forAll(
    sized(2, fraction).map(vector),
    ([a, b]) => {
      expect(add(a, b)).toEqual(ratio(a.num * b.den + b.num * a.den, a.den * b.den));
      expect(multiply(a, b)).toEqual(ratio(a.num * b.num, a.den * b.den));
      if (b.num !== 0n) expect(divide(a, b)).toEqual(ratio(a.num * b.den, a.den * b.num));
    },
    500,
  ));

test("lifting solves a system with a row too long for the usual primes", () => {
  const n = 20000;
  const entries = range(n).flatMap((i) => [[n, i + 1, 524000], ...(i < n - 1 ? [[i + 1, i + 1, 1]] : [])]);
  const A = matrix({ size: n, entries });
  const x = vector(filled(n, 524001));
  expect(linearSolver(A)(A.apply(x)).every((value, i) => equal(value, x[i]))).toBe(true);
});
