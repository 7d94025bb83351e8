// The documents about a box: the known cases, and each condition broken by itself.
import { Matrix } from "../../src/exact/matrix.js";
import { verify } from "../../src/proof/index.js";
import { readProof } from "../../src/proof/read.js";
import { shapeFault } from "../../src/proof/verifier.js";
import { cases, failing, matrix, rows, vector } from "../core.js";

const OWN = Object.fromEntries(cases("boxes").map((document) => [document.name, document]));
const ROWS = "the rows are distinct indices, and there is one at least";
const COVERED = "each vector has x_i ≥ 0 or (Mx − Δ|x|)_i ≥ 0 at every index";

test("each known case gets its verdict", () => {
  for (const document of [...cases("format-5"), ...cases("boxes")])
    expect([document.name, verify(document).verdict]).toEqual([document.name, document.expected.verify]);
});

test("the p of a box is r + M's", () => expect(verify(OWN["certificate with s"]).p).toEqual(["-2"]));

test.each([
  ["certificate", { radius: rows("1 1; 1 -1") }, "Δ ≥ 0 fails at entry 2: that row of Δ has -1"],
  ["certificate", { radius: rows("1 1; -0.5 -1") }, "Δ ≥ 0 fails at entry 2: that row of Δ has -1/2"],
  ["certificate with s", { r: [-1] }, "r ≥ 0 fails at entry 1: r has -1"],
  ["certificate", { s: ["-0.01", 0] }, "s ≥ 0 fails at entry 1: s has -0.01"],
  [
    "certificate",
    { M: rows("1 -1; -1 1"), radius: rows("0 0; 0 0"), X: rows("1 0.5; 0 1") },
    "X is a Z-matrix fails at row 1, column 2: X has 1/2 > 0",
  ],
  [
    "certificate",
    { radius: rows("1 1; 1 1.5") },
    "MX + Δ|X| is a Z-matrix fails at row 2, column 1: MX + Δ|X| has 1 > 0",
  ],
  ["certificate with s", { radius: [[2]] }, "r'X + s'(MX − Δ|X|) > 0 fails at entry 1: r'X + s'(MX − Δ|X|) has 0"],
  ["conflict", { M: rows("1 3; 3 1"), radius: rows("-1 1; 1 1") }, "Δ ≥ 0 fails at entry 1: that row of Δ has -1"],
  ["conflict", { guide: [0, 1] }, "u > 0 fails at entry 1: u has 0"],
  ["conflict with others", { M: rows("-1 0; 1 0") }, "Uu > 0 fails at entry 1: Uu has -1"],
  ["conflict with others", { weights: [0] }, "y > 0 fails at entry 1: y has 0"],
  [
    "conflict with others",
    { T: rows("0 0; 2 0"), M: rows("1 0; 1 1.5") },
    "(L'T)_ij ≤ y_i for i ≠ j fails at entry 2: the largest excess in that row has 1",
  ],
  ["conflict with others", { T: rows("0 -1; 1 0") }, "T ≥ 0 fails at entry 1: that row of T has -1"],
  ["conflict with others", { T: rows("1 0; 1 0") }, "T has a zero diagonal fails"],
  [
    "conflict",
    { T: rows("0 1.5; 1 0") },
    "(L'T)_ij ≤ y_i for i ≠ j fails at entry 1: the largest excess in that row has 1",
  ],
  ["conflict", { T: rows("0 0.5; 1 0") }, "diag(U'T) − y ≥ 0 fails at entry 2: diag(U'T) − y has -1"],
  ...[
    [1, 1],
    [0, 1],
    [1, 3],
  ].map((listed) => ["conflict", { rows: listed }, `${ROWS} fails`]),
  ["conflict with others", { others: [1] }, `${ROWS} fails`],
  ["conflict with others", { rows: [], weights: [], others: [1, 2] }, `${ROWS} fails`],
  ["refutation", { radius: rows("-1 1; 1 1") }, "Δ ≥ 0 fails at entry 1: that row of Δ has -1"],
  ["refutation", { radius: rows("1 1; 1 1"), M: rows("-1 3; 3 1") }, "Lu > 0 fails at entry 1: Lu has 0"],
  [
    "refutation",
    { M: rows("1.5 3; 3 1") },
    "(U'T)_ij ≤ y_i for i ≠ j fails at entry 2: the largest excess in that row has 1/2",
  ],
  ["refutation", { M: rows("1 2.5; 3 1") }, "diag(L'T) − y ≥ 0 fails at entry 1: diag(L'T) − y has -1/2"],
  ["cancelling", { rows: [1, 1] }, `${ROWS} fails`],
  ["cancelling", { guide: [1, 0, 1] }, "u > 0 fails at entry 2: u has 0"],
  ["cancelling", { radius: rows("1 1 0; 1 1 0; 0 0 2") }, "Lu > 0 fails at entry 3: Lu has 0"],
  ["cancelling", { radius: rows("1 1 0; 1 1.01 0; 0 0 1") }, `${COVERED} fails`],
  ["cancelling", { vectors: rows("0 0") }, "some vector is not zero fails"],
  ["cancelling", { vectors: rows("1 -1; -1 1; 0 1") }, "the vectors add up to zero fails"],
  ...[0, 4].map((column) => ["no column", { column }, "the column is an index fails"]),
  ["no column", { plus: [0, 1, "-0.1"] }, "plus ≥ 0 fails at entry 3: plus has -0.1"],
  ["no column", { minus: [0, "-0.1", 1] }, "minus ≥ 0 fails at entry 2: minus has -0.1"],
  ["no column", { plus: [1, 1, 0] }, "plus and minus are 0 at the column fails"],
  ["no column", { minus: ["0.5", 0, 1] }, "plus and minus are 0 at the column fails"],
  ["no column", { minus: [0, 1, 3] }, "U'minus < 0 fails at entry 1: U'minus has 0"],
  ["no column", { M: rows("1 0 0; 2 -1 -2; -2 -2 -2") }, "U'plus < 0 off the column fails at entry 2: U'plus has 0"],
  ["no column", { plus: [0, 3, 1] }, "L'plus > 0 at the column fails"],
])("a %s with %j", (name, change, message) => {
  const result = verify({ ...OWN[name], ...change });
  expect(failing(result)).toHaveLength(1);
  expect(result.conditions.flatMap(({ failures }) => failures.map((failure) => failure.message))).toEqual([message]);
});

test("a failure names its part, and only a weak inequality has a miss", () => {
  const failureOf = (name, change) =>
    verify({ ...OWN[name], ...change }).conditions.flatMap(({ failures }) => failures)[0];
  const subjects = [
    ["conflict", { rows: [1, 1] }, "rows"],
    ["conflict with others", { T: rows("1 0; 1 0") }, "T"],
    ["cancelling", { vectors: rows("0 0") }, "vectors"],
    ["cancelling", { vectors: rows("1 1") }, "vectors"],
    ["cancelling", { radius: rows("1 1 0; 1 1.01 0; 0 0 1") }, "vectors"],
    ["no column", { column: 0 }, "column"],
    ["no column", { plus: [1, 1, 0] }, "column"],
    ["no column", { plus: [0, 3, 1] }, "plus"],
    ["no column", { minus: [0, 1, 3] }, "U'minus"],
    ["no column", { M: rows("1 0 0; 2 -1 -2; -2 -2 -2") }, "U'plus"],
  ];
  for (const [name, change, subject] of subjects) {
    expect(failureOf(name, change).subject).toBe(subject);
    expect(failureOf(name, change).miss).toBeUndefined();
  }
});

test.each([
  ["conflict", 9],
  ["cancelling", 7],
  ["no column", 8],
])("a %s lists its %i conditions", (name, count) => expect(verify(OWN[name]).conditions).toHaveLength(count));

test.each([
  ["certificate", { format: "hidden-z/4" }, 'format should be "hidden-z/5" for a box-certificate document'],
  ["certificate", { radius: [[1]] }, "radius is 1 × 1 but M is 2 × 2"],
  ["conflict", { T: [[0]] }, "T is 1 × 1 but 2 rows are listed"],
  ["conflict", { weights: [1] }, "weights has 1 entry but rows lists 2"],
  ["conflict", { rows: [1, "x"] }, "rows should be a whole number"],
  ["conflict", { T: undefined, column: 1, vectors: [[1, 1]] }, "T is missing"],
  ["cancelling", { vectors: [[1, 1], [1]] }, "vectors, row 2 has 1 entry but rows lists 2"],
  ["no column", { column: "x" }, "column should be a whole number"],
])("a %s with %j cannot be read", (name, change, message) =>
  expect(() => verify({ ...OWN[name], ...change })).toThrow(message),
);

test("a proof that was never read is held to the same shapes", () => {
  for (const document of Object.values(OWN)) expect(shapeFault(readProof(document))).toBeUndefined();
  const [conflict, cancelling] = [OWN["conflict with others"], OWN.cancelling].map(readProof);
  expect(
    shapeFault({ ...cancelling, vectors: cancelling.vectors.transposed.times(cancelling.vectors) }),
  ).toBeUndefined();
  expect(shapeFault({ ...conflict, T: matrix([[0]]) })).toBe("T has the wrong size");
  expect(shapeFault({ ...conflict, T: Matrix.fromRows([vector([0, 0])]) })).toBe("T has the wrong size");
  expect(shapeFault({ ...conflict, weights: vector([1, 1]) })).toBe("weights has the wrong size");
  expect(shapeFault({ ...cancelling, vectors: matrix([[0]]) })).toBe("vectors has the wrong size");
  expect(shapeFault(readProof({ ...OWN.cancelling, vectors: rows("1 -1; -1 1; 0 0") }))).toBeUndefined();
});
