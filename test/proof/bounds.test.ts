import { hasBounds, standardForm } from "../../src/proof/bounds.js";
import { verify } from "../../src/proof/index.js";
import { readProof } from "../../src/proof/read.js";
import { matrix, rows, vector } from "../core.js";

const said = (document) =>
  verify(document).conditions.flatMap(({ failures }) => failures.map(({ message }) => message));

test.each([
  // lower, upper, z, w
  [1, 3, 2, 0, []],
  [1, 3, 1, 5, []],
  [1, 3, 3, -5, []],
  [2, 2, 2, -5, []],
  [null, null, -7, 0, []],
  [1, 3, 0, 0, ["z ≥ lower fails at entry 1: lower − z has 1"]],
  [1, 3, 5, 0, ["z ≤ upper fails at entry 1: z − upper has 2"]],
  [1, 3, 3, 5, ["w ≤ 0 unless z = lower fails at entry 1: min(w, z − lower) has 2"]],
  [1, 3, 1, -1, ["w ≥ 0 unless z = upper fails at entry 1: min(−w, upper − z) has 1"]],
  [null, 3, 3, 5, ["w ≤ 0 unless z = lower fails at entry 1: min(w, z − lower) has 5"]],
  [1, null, 1, -5, ["w ≥ 0 unless z = upper fails at entry 1: min(−w, upper − z) has 5"]],
])("between %j and %j, z = %j with w = %j", (low, high, z, w, faults) =>
  expect(said({ kind: "solution", M: [[1]], q: [w - z], z: [z], lower: [low], upper: [high] })).toEqual(faults),
);

test("the standard form is that of docs/format.md", () => {
  const bounds = { lower: [1, null, 2, null], upper: [null, 3, 7, null] };
  const given = {
    kind: "solution",
    M: rows("1 2 3 4; 5 6 7 8; 9 10 11 12; 13 14 15 16"),
    q: [1, 2, 3, 4],
    z: [0, 0, 0, 0],
  };
  const { M, q, origin } = standardForm(readProof({ ...given, ...bounds }));
  expect(M.toRows()).toEqual(
    matrix(
      rows("1 -2 3 4 0 -4; -5 6 -7 -8 0 8; 9 -10 11 12 1 -12; 13 -14 15 16 0 -16; 0 0 -1 0 0 0; -13 14 -15 -16 0 16"),
    ).toRows(),
  );
  expect([q, origin]).toEqual([vector([14, -39, 64, 89, 5, -89]), vector([1, 3, 2, 0])]);
});

test("a tree is about the standard form", () => {
  const equation = { kind: "no-solution", M: [[0]], q: [1], lower: [null], tree: { y: [0, 1] } };
  expect(said(equation)).toEqual([]);
  expect(said({ ...equation, q: [0] })).toEqual(["at tree: q'y < 0 fails"]);
  expect(said({ ...equation, lower: undefined, upper: [null], q: [-1], tree: { y: [1] } })).toEqual([]);
});

test("only a solution of the third format, or of none, has bounds", () => {
  const document = { kind: "solution", M: [[1]], q: [1], z: [-1], lower: [null] };
  const verdictIn = (format) => verify({ ...document, format }).verdict;
  expect([undefined, "hidden-z/3", "hidden-z/2", "hidden-z/1"].map(verdictIn)).toEqual([
    "valid",
    "valid",
    "invalid",
    "invalid",
  ]);
  expect(verify({ ...document, lower: null, upper: [5] }).verdict).toBe("invalid");
  expect(readProof({ ...document, lower: null })).not.toHaveProperty("lower");
  expect(readProof({ ...document, kind: "h-matrix", d: [1] })).not.toHaveProperty("lower");
  expect(readProof({ ...document, lower: undefined, upper: [5] }).lower).toEqual(vector([0]));
});

test("each index with two bounds has a further unknown of its own", () => {
  const { M, q } = standardForm(
    readProof({ kind: "solution", M: rows("0 0; 0 0"), q: [0, 0], z: [0, 0], upper: [2, 3] }),
  );
  expect([M.toRows(), q]).toEqual([rows("0 0 1 0; 0 0 0 1; -1 0 0 0; 0 -1 0 0").map(vector), vector([0, 0, 2, 3])]);
});

test("a key without a value is no bound", () => expect(hasBounds({ lower: undefined })).toBe(false));
