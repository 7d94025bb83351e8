// Each operation of the compact matrix, against rows of plain fractions.
import fc from "fast-check";
import { denseZeros, plainProduct } from "../../src/exact/double-product.js";
import { integerRows, Matrix, MatrixBuilder, submatrix } from "../../src/exact/matrix.js";
import { productRows } from "../../src/exact/product.js";
import { add, isPositive, isZero, multiply, negate, ONE, ratio, ZERO } from "../../src/exact/rational.js";
import { dot, filled, ones, range } from "../../src/exact/vector.js";
import { wholeRow } from "../../src/exact/whole-rows.js";
import { readMatrix } from "../../src/proof/read.js";
import { always, matrix, rows, sized, vector } from "../core.js";

const entry = fc.constantFrom(...vector([0, 0, 0, 1, 1, -1, "1/2", "-2/3", "0.1", "1e400"]));
const sum = (a, b) => a.reduce((total, value, k) => add(total, multiply(value, b[k])), ZERO);
const turned = (A) => A[0].map((_, j) => A.map((row) => row[j]));
const shaped = fc
  .tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 5 }))
  .chain(([height, width]) => fc.tuple(sized(height, sized(width, entry)), sized(height, entry), sized(width, entry)));

test("every view and product has the entries that it should", () =>
  always(
    shaped,
    ([plain, down, across]) => {
      const A = Matrix.fromRows(plain);
      const each = (value) => plain.map((row, i) => row.map((own, j) => value(own, i, j)));
      expect([A.toRows(), each((_, i, j) => A.at(i, j)), A.transposed.toRows(), A.column(0)]).toEqual([
        plain,
        plain,
        turned(plain),
        turned(plain)[0],
      ]);
      expect(Matrix.fromColumns(turned(plain)).equals(A)).toBe(true);
      expect(Matrix.fromEntries(A.height, A.width, A.entries().reverse()).toRows()).toEqual(plain);
      expect(A.map((value, i, j) => multiply(value, multiply(down[i], across[j]))).toRows()).toEqual(
        each((value, i, j) => multiply(value, multiply(down[i], across[j]))),
      );
      const resigned = A.resigned((isAbove, i, j) => (i < j ? 0 : isAbove ? -1 : 1));
      expect(
        resigned.equals(
          Matrix.fromRows(each((value, i, j) => (i < j ? ZERO : isPositive(value) ? negate(value) : value))),
        ),
      ).toBe(true);
      expect(A.some((isAbove, i, j) => isAbove && i > j)).toBe(
        each((value, i, j) => isPositive(value) && i > j)
          .flat()
          .includes(true),
      );
      expect(A.plusOuter(down, across).toRows()).toEqual(
        each((value, i, j) => add(value, multiply(down[i], across[j]))),
      );
      expect(A.apply(across, down)).toEqual(plain.map((row, i) => add(sum(row, across), down[i])));
      expect(A.weighted(down, across)).toEqual(turned(plain).map((column, j) => add(sum(column, down), across[j])));
      expect(dot(plain[0], across)).toEqual(sum(plain[0], across));
      expect(integerRows(A).map(({ index, nums }) => [index, nums.length])).toEqual(
        plain.map((row) => range(row.length).filter((j) => !isZero(row[j]))).map((index) => [index, index.length]),
      );
      const [kept, order] = [range(A.height).slice(1), range(A.width).reverse().slice(1)];
      expect(submatrix(A, kept, order).toRows()).toEqual(kept.map((i) => order.map((j) => plain[i][j])));
    },
    60,
  ));

test("a few weighted rows of many", () => {
  const plain = range(30).map((i) => vector([i, 0, `1/${i + 1}`]));
  const v = filled(30, ZERO).with(3, ONE).with(7, ratio(-2n));
  expect(Matrix.fromRows(plain).weighted(v, ones(3))).toEqual(vector([-10, 1, 1]));
});

test("only the identity is the identity, and only equals are equal", () => {
  const texts = [
    "1 0; 0 1",
    "0 1; 1 0",
    "1 1; 0 0",
    "0 0; 1 1",
    "1 0; 1 0",
    "1 0; 0 2",
    "1 0; 0 0",
    "1 0; 0 1/3",
    "1 0; 0 1/7",
    "1 0; 1 1",
    "1 0 0; 0 1 0",
    "1 0",
    "1 0; 0 1; 0 0",
  ];
  const made = (text) => Matrix.fromRows(rows(text).map(vector));
  expect(texts.filter((text) => made(text).isIdentity)).toEqual([texts[0]]);
  for (const text of texts) expect(texts.filter((other) => made(other).equals(made(text)))).toEqual([text]);
  expect(Matrix.identity(2).toRows()).toEqual(matrix(rows(texts[0])).toRows());
});

test.each([
  [-1, 0],
  [2, 0],
  [0, -1],
  [0, 3],
])("(%i, %i) is outside 2 × 3", (i, j) =>
  expect(() => new MatrixBuilder(2, 3).at(i, j)).toThrow(`(${i}, ${j}) is outside the matrix`),
);

test("an outer product is held to the limit on entries", () =>
  expect(() => Matrix.identity(5000).plusOuter(ones(5000), ones(5000))).toThrow("25,000,000 entries"));

test("the product of doubles, past the end of a panel", () => {
  const made = (height) =>
    range(height).map((i) => Float64Array.from(range(3), (k) => ((i * i + 5 * k + i * k) % 17) - 8));
  for (const [height, width] of [
    [4, 50],
    [5, 49],
    [1, 100],
  ]) {
    const [A, B, result] = [made(height), made(width), denseZeros(height, width)];
    plainProduct(A, B, result);
    expect(result.map(String)).toEqual(A.map((a) => String(B.map((b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]))));
  }
});

test("a zero is not stored, even among entries that come in order", () => {
  const A = Matrix.fromEntries(2, 2, [
    [0, 0, ONE],
    [0, 1, ZERO],
    [1, 1, ONE],
  ]);
  const visited = [];
  expect(A.some((_, i, j) => void visited.push([i, j]))).toBe(false);
  expect(visited).toEqual([
    [0, 0],
    [1, 1],
  ]);
});

test("a row of a product has its non-zeros in order", () =>
  expect([...productRows(matrix(rows("1 1 0; 0 0 0; 0 0 0")), matrix(rows("0 1 3; 2 -1 0; 0 0 0")))][0]).toEqual({
    index: [0, 2],
    value: vector([2, 3]),
  }));

test("a dense product goes through the kernel", () => {
  const A = Matrix.fromRows(filled(25, ones(25)));
  let calls = 0;
  const counting = (...operands) => {
    calls++;
    plainProduct(...operands);
  };
  expect([A.times(A, counting).at(3, 4), calls]).toEqual([ratio(25n), 1]);
});

test("a matrix of many rows times a vector", () => {
  const A = Matrix.fromEntries(10_000, 1, [[1, 0, ratio(1n, 3n)]]);
  expect(A.apply(vector([2])).slice(0, 2)).toEqual(vector([0, "2/3"]));
});

test("a row of doubles stays in doubles while their range allows", () => {
  const whole = (...row) =>
    wholeRow(
      readMatrix(
        [row, row].map((each) => Float64Array.from(each)),
        "M",
      ),
      0,
    );
  expect(whole(0.75, -3.5)).toEqual({ den: 4n, bits: 4, sumBits: 5, nums: Float64Array.of(3, -14) });
  expect(whole(2 ** 600, 2 ** -600).nums).toEqual([2n ** 1200n, 1n]);
});
