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
