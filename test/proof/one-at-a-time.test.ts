// Documents that break one condition, each of which a slip in the verifier would let through.
import { integer } from "../../src/exact/rational.js";
import { InputError, verify } from "../../src/proof/index.js";
import { assertProofHolds } from "../../src/proof/verifier.js";
import { failing, matrix } from "../core.js";

const messages = (document) =>
  verify(document).conditions.flatMap(({ failures }) => failures.map(({ message }) => message));
const no = (M, tree) => ({ kind: "not-hidden-z", M, tree });
const none = (M, q, tree) => ({ kind: "no-solution", M, q, tree });
const ones = [
  [1, 1],
  [1, 1],
];
const underBoth = (weights, s) => no(ones, { fix: ["x1", "x2"], u: [1, 1], then: { weights, s } });

test.each([
  ["the w child", none([[1]], [-1], { split: 1, z: { y: [1] }, w: { y: [0] } }), /tree\.w: q'y < 0/],
  ["the z child", none([[1]], [1], { split: 1, z: { y: [0] }, w: { y: [-1] } }), /tree\.z: q'y < 0/],
  ["y < 0 where z = 0 was set", none([[1]], [1], { split: 1, z: { y: [-1] }, w: { y: [-1] } }), /tree\.z: y ≥ 0/],
  ["M'y > 0 where w = 0 was set", none([[1]], [-1], { split: 1, z: { y: [1] }, w: { y: [1] } }), /tree\.w: M'y ≤ 0/],
  [
    "a negative weight",
    no([[1]], { fix: ["x1"], u: [1], then: { weights: { x1: -1 }, s: { x1: [0] } } }),
    /weight of x1/,
  ],
  [
    "s < 0 in a conflict",
    no(
      [
        [1, 0],
        [1, 1],
      ],
      { fix: ["y1"], u: [1, 0], then: { weights: { y1: 1 }, s: { y1: [2, -1] } } },
    ),
    /s ≥ 0 off index 1/,
  ],
  [
    "a chosen row below 0 on u",
    no(ones, {
      fix: ["x1"],
      u: [1, 0],
      then: { fix: ["x2"], u: [-1, 2], then: underBoth({ x1: 1, x2: 1 }, { x1: [0, 1], x2: [1, 0] }).tree.then },
    }),
    /tree\.then: u ≥ 0/,
  ],
  [
    "Bd > 0 in place of B'd",
    {
      kind: "h-matrix",
      M: [
        [1, 0],
        [2, 3],
      ],
      d: [1, 1],
    },
    /B'd > 0 fails at entry 1/,
  ],
  [
    "a permutation for X",
    {
      kind: "definition-5",
      M: [
        [1, 0],
        [0, 1],
      ],
      X: [
        [0, 1],
        [1, 0],
      ],
      Y: [
        [1, 0],
        [0, 1],
      ],
      r: [1, 1],
      s: [0, 0],
    },
    /MX = Y fails at row 1, column 1/,
  ],
])("%s", (_, document, fault) => expect(messages(document)).toContainEqual(expect.stringMatching(fault)));

test("a choice on one branch is not left standing on the next", () => {
  const leaf = underBoth({ x1: 1, x2: 1 }, { x1: [0, 1], x2: [1, 0] }).tree.then;
  const tree = { split: 1, x: { fix: ["x2"], u: [1, 1], then: leaf }, y: leaf };
  expect(messages(no(ones, tree))).toContain("at tree.y: x2 is not a chosen row");
});

test("the gate refuses a fraction whose sign is in its denominator", () => {
  const one = matrix([[1]]);
  expect(() => assertProofHolds({ kind: "h-matrix", M: one, d: [{ num: 1n, den: -1n }] })).toThrow("denominator");
  expect(assertProofHolds({ kind: "h-matrix", M: one, d: [integer(1)] }).kind).toBe("h-matrix");
});

test("an object for the name of a row is an input error", () =>
  expect(() => verify(no([[1]], { fix: [{ toString: 1 }], u: [1], then: {} }))).toThrow(InputError));

test("an H-matrix whose diagonal is not positive is told so", () => {
  for (const entry of [0, -1])
    expect(failing(verify({ format: "hidden-z/1", kind: "h-matrix", M: [[entry]], d: [1] }))).toContain("diag M > 0");
});
