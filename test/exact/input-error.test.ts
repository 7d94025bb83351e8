import { InputError, inRuns, orError } from "../../src/exact/input-error.js";
import { withinLimit } from "../../src/exact/limits.js";

test.each([
  [[], ""],
  [[9, 2, 4, 1, 3], "1–4, 9"],
  [[5, 4], "4, 5"],
  [[1, 3, 4, 5], "1, 3–5"],
  [[1, 3, 5], "1, 3, 5"],
  [[1, 3, 5, 7], "1, 3, 5, …"],
])("the indices %j are written as %s", (indices, text) => expect(inRuns(indices, 3)).toBe(text));

test("only an error in the input becomes a value", () => {
  const failing = (error) => () => {
    throw error;
  };
  const bad = new InputError("bad");
  expect([orError(() => 1), orError(failing(bad))]).toEqual([1, bad]);
  expect(() => orError(failing(new RangeError("ours")))).toThrow("ours");
});

test("a limit on pasted code is named", () => {
  expect(() => withinLimit("variables", 10_001)).toThrow("10,001 variables is past");
  expect(() => withinLimit("steps", 501)).toThrow("501 operations on one matrix is past");
});
