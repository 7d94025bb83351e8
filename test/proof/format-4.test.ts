// The two kinds of hidden-z/4.
import { verify } from "../../src/proof/index.js";
import { assertProofHolds } from "../../src/proof/verifier.js";
import { cases, failing, matrix, rows, vector } from "../core.js";

test("each known case gets its verdict", () => {
  for (const document of cases("format-4"))
    expect([document.name, verify(document).verdict]).toEqual([document.name, document.expected.verify]);
});

const optimum = { kind: "counterexample", M: rows("2 1; 1 2"), p: [1, 3], q: [-1, -1], z: [1, 0], s: [0, 1] };
const endless = { kind: "counterexample", M: rows("1 0; -1 1"), p: [-1, 0], q: [1, 1], z: [0, 0], ray: [1, 1] };
const compact = {
  kind: "compact",
  M: rows("4 1; 1 4"),
  S: rows("1 0; 0 1"),
  B: rows("1 0; 0 1"),
  p: [3, 3],
  d: [1, 1],
};

test.each([
  [optimum, {}, []],
  [optimum, { p: [0, 0], s: [0, 0], z: [2, -1] }, ["z ≥ 0", "Mz + q ≥ 0"]],
  [optimum, { s: null }, ["there is exactly one of s and ray"]],
  [endless, { s: [0, 0] }, ["there is exactly one of s and ray", "p − M's ≥ 0", "z'w > 0"]],
  [optimum, { s: [0, -1], p: [-1, 0] }, ["s ≥ 0"]],
  [optimum, { p: [1, 1] }, ["p − M's ≥ 0"]],
  [optimum, { p: [2, 3] }, ["r'z + s'w = 0"]],
  [optimum, { q: [-1, 0] }, ["r'z + s'w = 0"]],
  [optimum, { q: [-2, -1] }, ["z'w > 0"]],
  [endless, {}, []],
  [endless, { M: rows("1 0; 1 1"), ray: [1, -1] }, ["ray ≥ 0"]],
  [endless, { ray: [1, 0] }, ["M·ray ≥ 0"]],
  [endless, { p: [-1, 1] }, ["p'ray < 0"]],
  [compact, {}, []],
  [compact, { p: ["3/2", "7/5"], d: ["1/2", "2/5"] }, []],
  [compact, { S: rows("1 0.01; 0 1") }, ["S is a Z-matrix"]],
  [compact, { B: rows("1 -0.01; 0 1") }, ["B ≥ 0"]],
  [compact, { B: rows("1 0; 0.01 1") }, []],
  [compact, { p: [3, -1] }, ["p ≥ 0", "S'p − R'd > 0"]],
  [compact, { d: [1, -1] }, ["d ≥ 0", "A'd − B'p > 0"]],
  [compact, { p: [3, 4] }, ["A'd − B'p > 0"]],
  [compact, { p: [3, 1] }, ["S'p − R'd > 0"]],
  [compact, { M: rows("4 -9; 1 4"), p: [2, 2] }, ["A'd − B'p > 0"]],
  [compact, { M: rows("4 -1; 1 4"), p: [1, 1] }, ["S'p − R'd > 0"]],
])("document %#, with %j, fails %j", (document, change, expected) =>
  expect(failing(verify({ ...document, ...change }))).toEqual(expected),
);

test("a failure names its subject", () => {
  const failures = (document) => verify(document).conditions.flatMap((condition) => condition.failures);
  expect(failures({ ...optimum, s: null })).toEqual([
    { subject: "s", message: "there is exactly one of s and ray fails" },
  ]);
  expect(failures({ ...optimum, p: [2, 3], q: [-2, -1] }).map(({ subject }) => subject)).toEqual(["z", "z"]);
  expect(failures({ ...endless, p: [1, 1] })[0].subject).toBe("ray");
  expect(failures({ ...compact, B: rows("1 -0.01; 0 1") })[0].message).toBe(
    "B ≥ 0 fails at entry 1: that row of B has -0.01",
  );
});

test("an earlier format cannot hold them", () => {
  for (const document of [optimum, compact])
    expect(() => verify({ ...document, format: "hidden-z/3" })).toThrow(`"hidden-z/4" for a ${document.kind} document`);
});

test("a compact certificate gives its p, and a counterexample gives none", () => {
  expect([verify(compact).p, verify(optimum).p]).toEqual([["3", "3"], undefined]);
});

test("in any other kind, s and ray are keys that are ignored", () =>
  expect(verify({ ...compact, s: "no vector", ray: [1] }).verdict).toBe("valid"));

test("a ray of the wrong size is caught in a proof that was never read", () => {
  const [p, q, z, ray] = [[-1], [1], [0], [1, 1]].map(vector);
  expect(() => assertProofHolds({ kind: "counterexample", M: matrix([[1]]), p, q, z, ray })).toThrow(
    "ray has the wrong size",
  );
});
