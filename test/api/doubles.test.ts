// Doubles at the border of the library.
import { Matrix as Grid } from "ml-matrix";
import { check, solve, verify } from "../../src/index.js";
import { run, scratch, square } from "../support.js";

const path = scratch();

test("a double in a Float64Array or an ml-matrix means its binary value, and a number what it prints as", async () => {
  const binary = "3602879701896397/36028797018963968";
  for (const M of [[Float64Array.of(0.1)], new Grid([[0.1]])]) expect((await check(M)).proof.M).toEqual([[binary]]);
  expect((await solve({ M: [[0.1]], q: Float64Array.of(-0.1) })).proof).toMatchObject({
    M: [["0.1"]],
    q: [`-${binary}`],
  });
  expect(
    (
      await solve({
        M: new Grid([
          [2, 0],
          [0, 4],
        ]),
        q: Grid.columnVector([-2, -2]),
      })
    ).z,
  ).toEqual(["1", "1/2"]);
  await expect(check([Float64Array.of(NaN)])).rejects.toThrow("M, row 1, column 1: NaN");
});

test("an answer that is past a limit on input says which", async () => {
  const problem = { M: square(12, (i, j) => (i === j ? "1" : i === j + 1 ? "-1e9999" : "0")), q: Array(12).fill(-1) };
  const result = await solve(problem);
  expect(result.pastLimit).toMatch(/digits in one number is past the limit/);
  await expect(verify(result)).rejects.toThrow("digits in one number");
  const input = JSON.stringify(problem);
  expect(run(["solve", "-"], { input })).toMatchObject({ status: 0, stderr: "" });
  expect(run(["solve", "-", "--out", path("z.json")], { input })).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/verify will not open it again: .* digits/),
  });
});

test("a large matrix of doubles in a result is a field like any other", async () => {
  const M = Array.from({ length: 101 }, (_, i) => Float64Array.from({ length: 101 }, (_, j) => (i === j ? 64 : 0.25)));
  const { proof } = await solve({ M, q: M.map(() => 1) });
  M[0][0] = 7;
  expect(JSON.parse(JSON.stringify(proof)).M[0].slice(0, 2)).toEqual(["64", "1/4"]);
  expect(structuredClone(proof)).toEqual({ ...proof });
  proof.M[0][1] = "9";
  expect(proof.M[0][1]).toBe("9");
  proof.M = [["1"]];
  expect(proof.M).toEqual([["1"]]);
});
