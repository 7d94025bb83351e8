// The compact matrix and its product, against plain fractions.
import fc from "fast-check";
import { Matrix, MatrixBuilder } from "../../src/exact/matrix.js";
import { Numbers } from "../../src/exact/numbers.js";
import { decimalIn, formatDecimal, formatRational, parseRational } from "../../src/exact/numerals.js";
import { add, fromDouble, multiply, negate, ratio, sign, ZERO } from "../../src/exact/rational.js";
import { simdProduct } from "../../src/linear/float/dense.js";
import { always, square } from "../core.js";

/** Numbers in (0, 1), by Lehmer's generator. */
function random(seed) {
  let state = 1 + (seed % 1e9);
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

const doubles = fc.double({ noNaN: true, noDefaultInfinity: true });
const whole = (bits) => fc.bigInt({ min: -(2n ** bits), max: 2n ** bits });
const decimals = fc
  .tuple(
    fc.oneof(whole(10n), whole(64n), whole(70n)),
    fc.oneof(fc.integer({ min: -20, max: 5 }), fc.integer({ min: -400, max: 400 })),
  )
  .map(([digits, exponent]) => `${digits}e${exponent}`);
const fractions = fc
  .tuple(fc.oneof(whole(54n), whole(129n), whole(2000n)), fc.oneof(whole(8n), whole(129n), whole(1200n)))
  .map(([num, den]) => ratio(num, den || 1n));

test.each([0, 20_000])("a list with room for %i gives back every number and its sign", (room) =>
  always(fc.array(fc.oneof(doubles, decimals, fractions), { maxLength: 30 }), (items) => {
    const [list, copy] = [new Numbers(room), new Numbers(room)];
    const exact = items.map((item) => {
      if (typeof item === "number") list.pushDouble(item);
      else if (typeof item === "string") list.pushDecimal(decimalIn(item));
      else list.push(item);
      return typeof item === "number" ? fromDouble(item) : typeof item === "string" ? parseRational(item) : item;
    });
    exact.forEach((value, k) => {
      copy.pushFrom(list, k, -1);
      expect([list.at(k), copy.at(k), Math.sign(list.near[k]) + 0]).toEqual([value, negate(value), sign(value)]);
      expect(list.equals(k, copy, k)).toBe(value.num === 0n);
    });
  }),
);

test("a number is written as the shorter of its decimal and its fraction", () =>
  always(
    fc.oneof(doubles.map(fromDouble), decimals.map(parseRational), fractions),
    (value) => {
      const [fraction, decimal] = [
        value.den === 1n ? String(value.num) : `${value.num}/${value.den}`,
        formatDecimal(value),
      ];
      expect(formatRational(value)).toBe(decimal?.length < fraction.length ? decimal : fraction);
      expect(parseRational(decimal ?? fraction)).toEqual(value);
    },
    1000,
  ));

const KINDS = {
  extreme: (next) => fromDouble((next() < 0.9 ? 1 : -1) * (2 ** 53 - 1)),
  full: () => ratio(2n ** 21n - 1n),
  doubles: (next) => fromDouble((next() - 0.5) * 2 ** Math.round(30 * next())),
  decimals: (next) => parseRational((next() - 0.5).toPrecision(17)),
  thirds: (next) => ratio(BigInt(Math.round(100 * next()) - 50), BigInt(1 + Math.round(6 * next()))),
  sparse: (next) => fromDouble(next() < 0.05 ? next() : 0),
  "a few long": (next) => (next() < 0.003 ? parseRational("-7e-700") : fromDouble(next())),
};

test("a product is the sum of its terms, by either method and either kernel", () =>
  always(
    fc.noShrink(
      fc.tuple(...[0, 1].map(() => fc.constantFrom(...Object.values(KINDS))), fc.constantFrom(3, 31, 32), fc.nat()),
    ),
    ([left, right, n, seed]) => {
      const next = random(seed);
      const [A, B] = [left, right].map((kind) => square(n, () => kind(next)));
      const [plain, quick] = [undefined, simdProduct].map((kernel) =>
        Matrix.fromRows(A).times(Matrix.fromRows(B), kernel),
      );
      for (const i of [0, seed % n, n - 1])
        expect(plain.row(i)).toEqual(
          B[0].map((_, j) => A[i].reduce((sum, entry, k) => add(sum, multiply(entry, B[k][j])), ZERO)),
        );
      expect(quick.equals(plain)).toBe(true);
    },
    40,
  ));

test.each([
  ["decimals", KINDS.decimals],
  ["long integers", (next) => ratio(BigInt(Math.round(1e6 * next())) * 3n ** 200n)],
])("a large matrix of doubles times a vector of %s has no rounding", (_, entryFrom) => {
  const [n, next] = [200, random(1)];
  const builder = new MatrixBuilder(n, n);
  for (let k = 0; k < n * n; k++) builder.at(k % n, Math.floor(k / n)).pushDouble(next() - 0.1);
  const [A, v] = [builder.build(), Array.from({ length: n }, () => entryFrom(next))];
  const sums = A.apply(v);
  for (const i of [0, 97, n - 1])
    expect(sums[i]).toEqual(A.row(i).reduce((sum, entry, k) => add(sum, multiply(entry, v[k])), ZERO));
});

test("nor has one that is too sparse for limbs", () => {
  const builder = new MatrixBuilder(2000, 50_000);
  for (let k = 0; k < 500_000; k++) builder.at(Math.floor(k / 250), (k % 250) * 200).pushDouble(0.5);
  expect(builder.build().apply(Array(50_000).fill(ratio(3n)))[1999]).toEqual(ratio(375n));
});
