// The packed list of numbers at the edges of each of its forms.
import { Numbers } from "../../src/exact/numbers.js";
import { decimalIn, parseRational } from "../../src/exact/numerals.js";
import { negate, ratio } from "../../src/exact/rational.js";
import { range } from "../../src/exact/vector.js";

function listOf(items, room = 8) {
  const list = new Numbers(room);
  for (const item of items) {
    if (typeof item === "string") list.pushDecimal(decimalIn(item));
    else list.push(item);
  }
  return list;
}

const LONG = 10_000;
const WORD = 2n ** 64n;

test.each([
  // the number, the room of its list, its double, and how it is kept
  ["12", 8, 12, "double"],
  ["0.00", 8, 0, "double"],
  [ratio(3n, 8n), 8, 0.375, "double"],
  ["-1.25e-3", 8, -0.00125, "packed"],
  ["3e280", 8, 3e280, "packed"],
  ["3e281", 8, 3e281, "object"],
  [`${WORD - 1n}`, 8, 2 ** 64, "packed"],
  [`${WORD}`, 8, 2 ** 64, "object"],
  [ratio(-1n, 3n), 8, -1 / 3, "object"],
  [ratio(-1n, 3n), LONG, -1 / 3, "packed"],
  [ratio(WORD ** 2n - 1n), LONG, 2 ** 128, "packed"],
  [ratio(WORD ** 2n), LONG, 2 ** 128, "object"],
  [ratio(3n, WORD ** 2n + 1n), LONG, 3 / 2 ** 128, "object"],
  [ratio(-3n, 2n ** 1100n), 8, -5e-324, "object"],
  [ratio(2n ** 1100n + 1n, 2n ** 1000n), 8, 2 ** 100, "object"],
  [ratio(2n ** 1000n + 1n, 2n ** 1100n), 8, 2 ** -100, "object"],
])("edge %#", (item, room, double, form) => {
  const list = listOf([item], room);
  const value = typeof item === "string" ? parseRational(item) : item;
  const copy = new Numbers(room);
  copy.pushFrom(list, 0, -1);
  expect([list.at(0), copy.at(0)]).toEqual([value, negate(value)]);
  for (const near of [list.near[0], -copy.near[0]])
    expect(Math.abs(near - double)).toBeLessThanOrEqual(1e-15 * Math.abs(double));
  for (const each of [list, copy])
    expect(each.areDoubles ? "double" : each.unpacked.length === 0 ? "packed" : "object").toBe(form);
});

test("a list keeps its numbers as it grows, and past the denominators that it can number", () => {
  const values = range(32_000).map((k) => ({ num: WORD, den: BigInt(2 * k + 3) }));
  const list = listOf(values, LONG);
  expect([0, 31_999].map((k) => list.at(k))).toEqual([values[0], values[31_999]]);
});

test("within one list, only equal numbers are equal", () => {
  const list = listOf(["0.1", "0.2", ratio(1n, 10n)]);
  expect(range(3).map((k) => list.equals(0, list, k))).toEqual([true, false, true]);
});
