// What the verifier reports of a failure, and what the gate makes of one.
import { verify } from "../../src/proof/index.js";
import { readProof } from "../../src/proof/read.js";
import { assertProofHolds, conditionsOf } from "../../src/proof/verifier.js";
import { certificate, matrix, rows } from "../core.js";

const failures = (document) => verify(document).conditions.flatMap((condition) => condition.failures);
const five = (M, X, Y) => ({ kind: "definition-5", M: rows(M), X: rows(X), Y: rows(Y), r: [1, 1], s: [0, 0] });

test("a failure has its place and its size, but a strict inequality has no size", () => {
  expect(failures({ ...five("0 0; 0 0", "1 2; 0 -2", "0 0; 0 0"), s: [0, -3] })).toStrictEqual([
    {
      subject: "X",
      row: 1,
      column: 2,
      found: "2",
      required: "0",
      miss: "2",
      message: "X is a Z-matrix fails at row 1, column 2: X has 2 > 0",
    },
    { subject: "s", row: 2, found: "-3", miss: "3", message: "s ≥ 0 fails at entry 2: s has -3" },
    { subject: "r'X + s'Y", row: 2, found: "0", message: "r'X + s'Y > 0 fails at entry 2: r'X + s'Y has 0" },
  ]);
  expect(failures({ kind: "solution", M: [[1]], q: [1], z: [2] })).toStrictEqual([
    {
      subject: "min(|z|, |w|)",
      row: 1,
      found: "2",
      miss: "2",
      message: "z'(Mz + q) = 0 fails at entry 1: min(|z|, |w|) has 2",
    },
  ]);
  expect(failures({ kind: "no-solution", M: [[0]], q: [0], tree: { y: [0] } })).toStrictEqual([
    { subject: "tree", message: "at tree: q'y < 0 fails" },
  ]);
});

test.each([
  ["2 0; 0 0", []],
  ["2 -1; 0 0", ["1,2"]],
  ["0 0; 0 0", ["1,1"]],
  ["2 0; 0 1", ["2,2"]],
  ["0 2; 0 0", ["1,1", "1,2"]],
])("MX is compared with Y = [%s] at every place", (Y, places) => {
  const { failures } = verify(five("1 0; 0 0", "2 0; 0 2", Y)).conditions[4];
  expect(failures.map(({ row, column }) => `${row},${column}`)).toEqual(places);
});

test("the places of a row are listed in order", () => {
  const { failures } = verify(five("0 1; 0 0", "2 0; 0 2", "1 0; 0 0")).conditions[4];
  expect(failures.map(({ column }) => column)).toEqual([1, 2]);
});

test("the compact form names its conditions, and has p = A'd", () => {
  const { conditions, p } = verify({ kind: "h-matrix", M: rows("4 1; -2 5"), d: [3, 1] });
  expect([conditions.map(({ condition }) => condition), p]).toEqual([
    ["diag M > 0", "d > 0", "B'd > 0"],
    ["10", "5"],
  ]);
});

test("each condition knows which of r, s and z it is about", () => {
  const about = (name) =>
    conditionsOf(readProof(certificate(name)))
      .map(({ parts = [] }) => parts.join("") || "-")
      .join(" ");
  expect(["example-14", "example-20", "example-21"].map(about)).toEqual([
    "- - r s - rs",
    "- - r s - - rs rs z z",
    "- - r s rs - - rs z z",
  ]);
});

test("the gate checks sizes and denominators, wherever they stand", () => {
  const proof = readProof(certificate("example-14"));
  expect(() => assertProofHolds({ ...proof, X: matrix([[1]]) })).toThrow(
    "our own definition-5 document: X has the wrong size",
  );
  const bounded = readProof({ kind: "solution", M: [[1]], q: [0], z: [0], upper: [null], name: "a" });
  expect(assertProofHolds({ ...bounded, name: "a", den: 1 }).kind).toBe("solution");
  expect(() => assertProofHolds({ ...bounded, upper: [{ num: 1n, den: 0n }] })).toThrow(
    "our own solution document: a denominator",
  );
});

test("the gate takes any name for a vector of a cancellation, but no other length", () => {
  const tree = { cancel: [1, 2], guide: [1, 1], weights: { den: 1, num: 1 }, s: { den: [1, -1], num: [-1, 1] } };
  const proof = assertProofHolds(readProof({ kind: "not-hidden-z", M: rows("1 2; 2 1"), tree }));
  const s = { ...proof.tree.s, num: proof.tree.s.num.slice(1) };
  expect(() => assertProofHolds({ ...proof, tree: { ...proof.tree, s } })).toThrow("num has no vector s");
});
