// Sums of products of doubles, against plain fractions.
import fc from "fast-check";
import { areModerate, asSumsOfDoubles, DoubleSums } from "../../src/exact/double-sums.js";
import { decimalGcd, gcd } from "../../src/exact/integer.js";
import { interruptible } from "../../src/exact/interrupt.js";
import { Matrix, MatrixBuilder } from "../../src/exact/matrix.js";
import { isPositiveOn, weightedProduct } from "../../src/exact/product.js";
import { add, fromDouble, isPositive, multiply, ratio, subtract, ZERO } from "../../src/exact/rational.js";
import { always } from "../core.js";

const moderate = fc
  .tuple(
    fc.integer({ min: 1 - 2 ** 53, max: 2 ** 53 - 1 }),
    fc.oneof(fc.constant(0), fc.integer({ min: -230, max: 180 })),
  )
  .map(([digits, power]) => digits * 2 ** power);
const total = (terms) => terms.reduce(add, ZERO);
const exactly = (...factors) => factors.map(fromDouble).reduce(multiply);

test("a sum and its sign are exact, however much cancels and however far apart the terms are", () =>
  always(
    fc.tuple(fc.array(fc.tuple(moderate, moderate), { maxLength: 25, size: "max" }), fc.nat(25), moderate),
    ([pairs, cancelled, factor]) => {
      const terms = [...pairs, ...pairs.slice(0, cancelled).map(([a, b]) => [-a, b])];
      const [sums, multiples] = [new DoubleSums(3), new DoubleSums(3)];
      for (const slot of [0, 1, 2]) for (const [a, b] of terms) sums.addProduct(slot, a, slot === 1 ? b : -b);
      multiples.addMultiple(1, factor, sums);
      const expected = total(terms.map((pair) => exactly(...pair)));
      expect([sums.at(1), sums.isPositive(1)]).toEqual([expected, isPositive(expected)]);
      expect([0, 1, 2].map((slot) => multiples.at(slot))).toEqual([ZERO, multiply(fromDouble(factor), expected), ZERO]);
      sums.clear(1);
      expect([sums.at(1), sums.isPositive(1)]).toEqual([ZERO, false]);
      for (const slot of [0, 2]) expect(add(sums.at(slot), expected)).toEqual(ZERO);
    },
    400,
  ));

test("each slot has its own sign, also where later parts outweigh the first", () => {
  const farApart = [200, 140, 80, 20, -40].map((power) => 2 ** power);
  const signs = [
    [[2 ** 100, 3, -(2 ** 100), -1], true],
    [[...farApart, 2 ** -100, ...farApart.map((term) => -term).reverse()], true],
    [[2 ** 100, -3, -(2 ** 100), 1], false],
    [[], false],
    [[1], true],
    [[-1], false],
  ];
  const sums = new DoubleSums(signs.length);
  signs.forEach(([terms], slot) => terms.forEach((term) => sums.addProduct(slot, term, 1)));
  expect(signs.map((_, slot) => sums.isPositive(slot))).toEqual(signs.map(([, isAbove]) => isAbove));
});

test("a sum is read exactly where its parts span more than the range of doubles", () => {
  const [large, small] = [2 ** 240, 2 ** -240 * (1 + 2 ** -52)];
  const sums = new DoubleSums(1);
  sums.addProduct(0, large, large);
  sums.addProduct(0, small, small);
  expect(sums.at(0)).toEqual(add(exactly(large, large), exactly(small, small)));
});

test("numbers whose products could overflow or underflow are left to BigInts", () => {
  expect(areModerate(Float64Array.of(0, -(2 ** 240), 2 ** -240))).toBe(true);
  for (const value of [2 ** 241, -(2 ** 241), 2 ** -241]) expect(areModerate(Float64Array.of(1, value))).toBe(false);
  expect(asSumsOfDoubles([1n, -(2n ** 241n)])).toBeUndefined();
  expect(asSumsOfDoubles([0n, 2n ** 240n + 3n])).toEqual([Float64Array.of(0, 2 ** 240), Float64Array.of(0, 3)]);
});

const entry = fc.oneof(moderate.map(fromDouble), fc.integer({ min: -2, max: 2 }).map(fromDouble));
const extreme = fc.constantFrom(fromDouble(2 ** 900), fromDouble(-(2 ** -900)), ratio(1n, 3n), ratio(-(3n ** 70n)));
const listOf = (item, n) => fc.array(item, { minLength: n, maxLength: n });
const anyList = (n) => fc.oneof(listOf(entry, n), listOf(fc.oneof(entry, entry, extreme), n));
const square = anyList(9).map((items) => Matrix.fromRows([0, 3, 6].map((k) => items.slice(k, k + 3))));

test("a weighted product counts just the entries that pass the test", () =>
  always(
    fc.tuple(anyList(3), square, square, anyList(3), fc.boolean()),
    ([v, A, B, u, sign]) => {
      const counts = (isAbove, i, j) => isAbove === sign || i === j;
      const product = (i, j) => total(A.row(i).map((value, k) => multiply(value, B.at(k, j))));
      const expected = [0, 1, 2].map((j) => {
        const kept = v.map((weight, i) =>
          counts(isPositive(product(i, j)), i, j) ? multiply(weight, product(i, j)) : ZERO,
        );
        return subtract(total(kept), total(u.map((weight, i) => multiply(weight, B.at(i, j)))));
      });
      expect(weightedProduct(v, A, B, counts, u)).toEqual(expected);
    },
    400,
  ));

test.each([1, 2 ** 500])("one row of a large matrix times %d decides whether Av > 0", (scale) => {
  const n = 6000;
  const withLast = (last) => {
    const builder = new MatrixBuilder(n, 2);
    for (let i = 0; i < n; i++)
      [1, i < n - 1 ? 1 : last].forEach((value, j) => builder.at(i, j).pushDouble(scale * value));
    return builder.build();
  };
  const large = 2n ** 70n;
  expect(isPositiveOn(withLast(-1), [ratio(large + 1n), ratio(large)])).toBe(true);
  expect(isPositiveOn(withLast(-1), [ratio(large), ratio(large)])).toBe(false);
  expect(withLast(-1).apply([ratio(large + 1n), ratio(large)])[n - 1]).toEqual(fromDouble(scale));
  const offset = Array(n).fill(ratio(7n));
  expect(withLast(-1).apply([ratio(1n), ratio(1n)], offset)[n - 1]).toEqual(ratio(7n));
  expect(withLast(-1).apply([ratio(1n, 3n), ratio(1n)])[n - 1]).toEqual(multiply(fromDouble(scale), ratio(-2n, 3n)));
});

test("products in doubles can be stopped", () => {
  const A = Matrix.identity(10_000);
  const v = A.row(0);
  const stop = () => {
    throw new Error("stopped");
  };
  for (const work of [() => A.apply(v), () => weightedProduct(v, A, A, () => true, v)])
    expect(() => interruptible(stop, work)).toThrow("stopped");
});

const euclid = (a, b) => (b === 0n ? a : euclid(b, a % b));

test("the gcd with a divisor of a power of ten is the plain one", () =>
  always(
    fc.tuple(fc.bigInt({ min: -99n, max: 99n }), listOf(fc.oneof(fc.nat(4), fc.nat(90)), 4)),
    ([rest, powers]) => {
      const [a, b, c, d] = powers.map(BigInt);
      const [num, den] = [rest * 2n ** a * 5n ** b, 2n ** c * 5n ** d];
      const expected = euclid(num < 0n ? -num : num, den);
      expect([decimalGcd(num, den), gcd(num, den)]).toEqual([expected, expected]);
    },
    500,
  ));
