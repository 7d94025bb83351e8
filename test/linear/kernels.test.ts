// Each SIMD kernel against its plain loop, bit for bit.
import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { hidden, random } from "../../scripts/matrices/families.js";
import { denseZeros, plainProduct } from "../../src/exact/double-product.js";
import { plainArena, simdArena } from "../../src/linear/float/arena.js";
import { denseInverse, inner, timesTransposed } from "../../src/linear/float/dense.js";
import { rowProducts } from "../../src/linear/float/row-products.js";
import { unmetered } from "../../src/linear/work.js";
import { COMMAND, forAll, run } from "../support.js";

const size = (max) => fc.integer({ min: 1, max });
const filledWith = (next, height, width) => denseZeros(height, width).map((row) => row.map(() => next() - 0.5));
const bits = (rows) => Buffer.concat(rows.map((row) => Buffer.from(row.slice().buffer))).toString("base64");

test("the product", () =>
  forAll(fc.noBias(fc.tuple(size(90), size(90), size(90), fc.nat())), ([height, width, depth, seed]) => {
    const [A, B] = [height, width].map((rows, k) => filledWith(random(seed + k), rows, depth));
    const plain = denseZeros(height, width);
    plainProduct(A, B, plain);
    expect(bits(timesTransposed(A, B, unmetered))).toBe(bits(plain));
    expect(plain[height - 1][width - 1]).toBe(inner(A[height - 1], B[width - 1]));
  }));

test("the inverse", () =>
  forAll(
    fc.noBias(fc.tuple(size(130), fc.nat())),
    ([n, seed]) => {
      const A = filledWith(random(seed), n, n).map((row, i) => row.with(i, n));
      const inverted = denseInverse(A, unmetered);
      const columns = A.map((_, j) => Float64Array.from(inverted, (row) => row[j]));
      const misses = A.flatMap((row, i) => columns.map((column, j) => Math.abs(inner(row, column) - Number(i === j))));
      expect(Math.max(...misses)).toBeLessThan(1e-13);
    },
    20,
  ));

test("the pivot, a multiple of a row, and a dot product", () =>
  forAll(fc.tuple(size(20), size(10), fc.nat()), ([height, quarters, seed]) => {
    const stride = 4 * quarters;
    const [simd, plain] = [simdArena, plainArena].map((make) => {
      const { cells, eliminate, addMultiple, dot } = make(height * (stride + 2));
      const next = random(seed);
      cells.set(cells.map(() => (next() < 0.2 ? 0 : next() - 0.5)));
      const changed = eliminate(height, stride, seed % height, seed % stride, height * stride, height * (stride + 1));
      const last = (height - 1) * stride;
      return [changed, addMultiple(0, 0.3, last, stride), dot(0, last, stride), bits([cells])];
    });
    expect(simd).toEqual(plain);
  }));

test.each([0.02, 0.9])("rows of whole numbers, of which a share of %p is filled", (share) => {
  const [next, width] = [random(1), 203];
  const dense = filledWith(next, 200, width).map((row, i) =>
    row.map((value, j) => (j >= i / 2 && next() < share ? Math.round(1e6 * value) : 0)),
  );
  const rows = dense.map((row) =>
    Int32Array.from(row.keys())
      .filter((j) => row[j] !== 0)
      .reverse(),
  );
  const { x, times } = rowProducts(
    rows.map((index, i) => ({ index, value: Float64Array.from(index, (j) => dense[i][j]) })),
    width,
  );
  x.set(x.map(() => Math.round(1e6 * next())));
  expect(dense.map((_, i) => times(i))).toEqual(dense.map((row) => inner(row, x)));
});

test("where WebAssembly is forbidden, the output is the same", () => {
  const input = JSON.stringify(hidden(64, 1));
  const args = ["check", "-", "--json"];
  const without = spawnSync(
    process.execPath,
    ["--import", "data:text/javascript,delete globalThis.WebAssembly", COMMAND, ...args],
    { input, encoding: "utf8" },
  );
  expect([without.status, without.stdout]).toEqual([0, run(args, { input }).stdout]);
});
