import fc from "fast-check";
import { InputError, located } from "../../src/exact/input-error.js";
import { bitLength, euclidSteps, gcd, lcm, longest, shrunk, tenToThe } from "../../src/exact/integer.js";
import { interruptible } from "../../src/exact/interrupt.js";
import { withinLimit } from "../../src/exact/limits.js";
import { Numbers } from "../../src/exact/numbers.js";
import { formatDecimal, formatRational, parseRational } from "../../src/exact/numerals.js";
import {
  add,
  divide,
  fromDouble,
  integer,
  less,
  max,
  min,
  multiply,
  ratio,
  sign,
  subtract,
  ZERO,
} from "../../src/exact/rational.js";
import { fractions } from "../../src/exact/vector.js";
import { toDouble } from "../../src/linear/doubles.js";
import { readVector } from "../../src/proof/read.js";
import { always, matrices, matrix, sized, square, vector } from "../core.js";

const long = fc.bigInt({ min: -(2n ** 400n), max: 2n ** 400n });
const fraction = fc
  .tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 12 }))
  .map(([a, b]) => `${a}/${b}`);

test("gcd agrees with Euclid's algorithm", () =>
  always(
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
  always(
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
  return always(fc.double({ noNaN: true, min: 1e-300, max: 1e300 }), (value) =>
    expect(toDouble(fromDouble(value))).toBe(value),
  );
});

test("the product agrees with its definition", () =>
  always(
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

test("long fractions are reduced together just as they are one by one", () =>
  always(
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
  always(
    sized(2, fraction).map(vector),
    ([a, b]) => {
      expect(add(a, b)).toEqual(ratio(a.num * b.den + b.num * a.den, a.den * b.den));
      expect(multiply(a, b)).toEqual(ratio(a.num * b.num, a.den * b.den));
      if (b.num !== 0n) expect(divide(a, b)).toEqual(ratio(a.num * b.den, a.den * b.num));
    },
    500,
  ));

test.each([
  [" 1e5 ", "100000"],
  [" -3 / 6 ", "-0.5"],
  ["12.5e+1", "125"],
  ["0.00012", "0.00012"],
  ["0.000012", "0.000012"],
  ["0.0000012", "1.2e-6"],
  ["-0.00000123", "-1.23e-6"],
  ["0.7", "0.7"],
  ["-12.3", "-12.3"],
  ["1e-9999", "1e-9999"],
  ["0.1e-9999", `0.${"0".repeat(9999)}1`],
])("%j is written again", (text, written) => expect(formatDecimal(parseRational(text))).toBe(written));

test.each([
  [".", '"." is not a number'],
  ["1/x", '"1/x" is not a number'],
  ["/2", '"/2" is not a number'],
  ["1/0", '"1/0" divides by zero'],
  ["-nan", "NaN is not a number; every entry must be finite"],
  ["inf", "inf is infinite; every entry must be finite"],
  ...["nano", "anan", "info", "ainf", "x".repeat(40)].map((text) => [text, `"${text}" is not a number`]),
  ["x".repeat(41), `"${"x".repeat(37)}..." is not a number`],
  [`${"1".repeat(50_000)}.${"1".repeat(50_001)}`, "100,001 digits in one number is past the limit of 100,000"],
])("a fault in a numeral is named: %#", (text, message) =>
  expect(() => parseRational(text)).toThrow(new InputError(message)),
);

test("the limits that files meet name their units", () => {
  expect(() => withinLimit("bytes", 5e8 + 1)).toThrow("500,000,001 bytes is past the limit of 500,000,000");
  expect(() => withinLimit("values", 3e7 + 1)).toThrow("30,000,001 values in one JSON text is past");
});

test("only an input error is given a place", () => {
  const fault = new Error("ours");
  expect(located("here", fault)).toBe(fault);
  expect(String(located("here", new InputError("theirs")))).toBe("InputError: here: theirs");
});

test("order and sign", () => {
  const [low, high] = vector(["-2/3", "1/2"]);
  expect([less(low, high), less(high, low), less(low, low)]).toEqual([true, false, false]);
  expect([min(low, high), min(high, low), max(low, high), max(high, low)]).toEqual([low, low, high, high]);
  expect([low, ZERO, high].map(sign)).toEqual([-1, 0, 1]);
  expect([integer(-3), subtract(low, high), ratio(3n, -6n)]).toEqual(vector([-3, "-7/6", "-1/2"]));
});

test("what has no value is refused", () => {
  expect(() => ratio(1n, 0n)).toThrow("division by zero");
  expect(() => divide(ZERO, ZERO)).toThrow("division by zero");
  expect(() => fromDouble(Infinity)).toThrow("Infinity has no rational value");
  expect(() => new Numbers().pushDouble(NaN)).toThrow("NaN has no rational value");
  for (const den of [0n, -1n])
    expect(() => new Numbers().push({ num: 1n, den })).toThrow("a denominator is not positive");
});

test("the smallest and the largest doubles", () =>
  expect([5e-324, 3 * 2 ** -17, Number.MAX_VALUE].map(fromDouble)).toEqual([
    ratio(1n, 2n ** 1074n),
    ratio(3n, 2n ** 17n),
    ratio((2n ** 53n - 1n) << 971n),
  ]));

test("gcd at the edges of doubles, of powers of two and of unequal lengths", () => {
  const values = [
    0n,
    1n,
    6n,
    2n ** 53n - 1n,
    2n ** 53n + 1n,
    3n * 2n ** 53n + 3n,
    2n ** 70n,
    3n * 2n ** 60n,
    3n ** 700n,
    6n ** 300n,
  ];
  const euclid = (a, b) => (b === 0n ? a : euclid(b, a % b));
  for (const a of values)
    for (const b of values) expect([gcd(a, b), gcd(-a, b), gcd(a, -b)]).toEqual(Array(3).fill(euclid(a, b)));
});

test("lengths and powers", () => {
  expect([0n, 1n, -15n, 16n, 2n ** 100n].map(bitLength)).toEqual([0, 1, 4, 5, 101]);
  expect([longest([]), longest([3n, -7n, 5n]), tenToThe(500)]).toEqual([0n, 7n, 10n ** 500n]);
});

test("long work can be stopped, and the listener is gone afterwards", () => {
  const [a, b] = [3n ** 5000n, 7n ** 3000n];
  const A = matrix([
    [1, 2],
    [3, 4],
  ]);
  const stop = () => {
    throw new Error("stopped");
  };
  const works = [
    () => gcd(a, b),
    () => formatRational({ num: a, den: 7n }),
    () => fractions({ nums: [1n], den: a }),
    () => A.times(A),
    () => A.apply(A.row(0)),
  ];
  for (const work of works) {
    expect(() => interruptible(stop, work)).toThrow("stopped");
    expect(work).not.toThrow();
  }
  expect(interruptible(stop, () => gcd(3n ** 100n, 7n ** 90n))).toBe(1n);
});

test("a run of Euclid's steps is long, and ends at two of his remainders", () => {
  const [a, b] = [3n ** 200n, 7n ** 112n];
  const [A, B, C, D] = euclidSteps(a, b, bitLength(a));
  const remainders = [a, b];
  while (remainders.at(-1) !== 0n) remainders.push(remainders.at(-2) % remainders.at(-1));
  const steps = remainders.indexOf(A * a + B * b);
  expect([steps > 5, remainders[steps + 1]]).toEqual([true, C * a + D * b]);
});

test("a length is found again to within 8 bits", () =>
  expect([200, 180, 20].map((bits) => shrunk(2n ** BigInt(bits - 1), 200))).toEqual([200, 184, 20]));

test("the least common multiple", () => expect([lcm(4n, 6n), lcm(12n, 4n)]).toEqual([12n, 12n]));

test("order is that of the values", () =>
  always(sized(2, fraction).map(vector), ([a, b]) => expect(less(a, b)).toBe(toDouble(a) < toDouble(b))));

test("a quotient of decimals", () => expect(parseRational("0.3/-0.25")).toEqual(ratio(-6n, 5n)));

test("integers on either side of the shared ones keep their values", () => {
  for (const num of [-1n, 1n, 4095n, 4096n]) expect(ratio(num)).toEqual({ num, den: 1n });
});

test("numbers over a short denominator come to lowest terms", () =>
  expect(fractions({ nums: [0n, -4n, 5n], den: 6n })).toEqual([ZERO, ratio(-2n, 3n), ratio(5n, 6n)]));
