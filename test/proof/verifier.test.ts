import { readdirSync } from "node:fs";
import { InputError, verify } from "../../src/proof/index.js";
import { readProof } from "../../src/proof/read.js";
import { assertProofHolds } from "../../src/proof/verifier.js";
import { cases, certificate, failing } from "../core.js";

const I = [
  [1, 0],
  [0, 1],
];
const names = readdirSync("certificates")
  .filter((name) => name.endsWith(".json"))
  .map((name) => name.slice(0, -5));

test.each(["documents", "dependent", "cancellation"])("the known %s, whole and damaged, get their verdicts", (name) =>
  expect(cases(name).filter((document) => verify(document).verdict !== document.expected.verify)).toEqual([]),
);

test.each(names)("certificates/%s holds", (name) => expect(verify(certificate(name)).verdict).toBe("valid"));

test("Example 17 as printed is rejected at entry (1, 1)", () => {
  const printed = certificate("example-17");
  printed.Y[0][0] = "0";
  expect(verify(printed).conditions.find(({ condition }) => condition === "MX = Y").failures).toEqual([
    {
      subject: "Y",
      row: 1,
      column: 1,
      found: "0",
      required: "2",
      miss: "2",
      message: "MX = Y fails at row 1, column 1: MX has 2, Y has 0",
    },
  ]);
});

test("p is the paper's", () =>
  expect(["example-20", "example-21"].map((name) => verify(certificate(name)).p)).toEqual([
    ["-1", "2"],
    ["1", "1", "1"],
  ]));

describe("breaking one condition gets that rejection alone", () => {
  const five = { kind: "definition-5", M: I, X: I, Y: I, r: [2, 2], s: [2, 2] };
  const twelve = { ...five, kind: "theorem-12", q: [0, 0], c: [1, 1], z: [0, 0] };
  const thirteen = { ...twelve, kind: "corollary-13", delta: 1 };
  const compact = {
    kind: "h-matrix",
    M: [
      [2, 1],
      [-1, 2],
    ],
    d: [1, 1],
  };
  const solution = { kind: "solution", M: I, q: [-1, 1], z: [1, 0] };
  const zero = [
    [0, 0],
    [0, 0],
  ];
  const shared = (name, document, equation) => [
    [
      name,
      "X is a Z-matrix",
      {
        ...document,
        M: [
          [1, -1],
          [0, 1],
        ],
        X: [
          [1, 1],
          [0, 1],
        ],
      },
    ],
    [
      name,
      "Y is a Z-matrix",
      {
        ...document,
        M: [
          [1, 1],
          [0, 1],
        ],
        Y: [
          [1, 1],
          [0, 1],
        ],
      },
    ],
    [name, "r ≥ 0", { ...document, r: [-1, 2] }],
    [name, "s ≥ 0", { ...document, s: [2, -1] }],
    [
      name,
      equation,
      {
        ...document,
        Y: [
          [1, "-1e-30"],
          [0, 1],
        ],
      },
    ],
  ];
  const general = (name, document) => [
    [
      name,
      "r'X + s'Y ≥ 0",
      {
        ...document,
        X: [
          ["-1/2", 0],
          [0, 1],
        ],
        Y: [
          ["-1/2", 0],
          [0, 1],
        ],
      },
    ],
    [name, "z ≥ 0", { ...document, M: zero, Y: zero, z: [-1, 0] }],
    [
      name,
      "Mz + q ≥ 0",
      {
        ...document,
        q: [-1, 0],
        Y: [
          [2, 0],
          [0, 1],
        ],
        M: [
          [1, -1],
          [0, 1],
        ],
      },
    ],
  ];

  test("the documents hold before they are broken", () =>
    expect([five, twelve, thirteen, compact, solution].map((document) => verify(document).verdict)).toEqual(
      Array(5).fill("valid"),
    ));

  test.each([
    ...shared("Definition 5", five, "MX = Y"),
    ["Definition 5", "r'X + s'Y > 0", { ...five, r: [0, 1], s: [0, 0] }],
    ...shared("Theorem 12", twelve, "MX = Y + qc'"),
    ...general("Theorem 12", twelve),
    ["Theorem 12", "c ≥ 0", { ...twelve, c: ["-1/2", 0] }],
    ["Theorem 12", "r'(X + C) + s'(Y + C) > 0", { ...twelve, X: zero, Y: zero, c: [0, 1] }],
    ...shared("Corollary 13", thirteen, "MX = Y + δqe'"),
    ...general("Corollary 13", thirteen),
    ["Corollary 13", "r + s > 0", { ...thirteen, r: [0, 1], s: [0, 0] }],
    ["Corollary 13", "δ > 0", { ...thirteen, delta: 0 }],
    [
      "H-matrix",
      "B'd > 0",
      {
        ...compact,
        M: [
          [1, 1],
          [1, 1],
        ],
      },
    ],
    [
      "H-matrix",
      "d > 0",
      {
        ...compact,
        M: [
          [1, 2],
          [2, 1],
        ],
        d: [-1, -1],
      },
    ],
    ["solution", "z'(Mz + q) = 0", { ...solution, z: [1, "1e-40"] }],
    ["solution", "z ≥ 0", { ...solution, z: [1, -1] }],
    ["solution", "Mz + q ≥ 0", { ...solution, z: [0, 0] }],
  ])("%s: %s", (_, condition, document) => expect(failing(verify(document))).toEqual([condition]));
});

describe("a damaged tree names its node", () => {
  const whole = { fix: ["x1", "x2"], u: [1, 1], then: { weights: { x1: 1, x2: 1 }, s: { x1: [0, 1], x2: [1, 0] } } };
  const messages = (tree) =>
    verify({
      kind: "not-hidden-z",
      M: [
        [1, 1],
        [1, 1],
      ],
      tree,
    }).conditions.flatMap(({ failures }) => failures.map(({ message }) => message));
  const leaf = (change) => ({ ...whole, then: { ...whole.then, ...change } });

  test("whole", () => expect(messages(whole)).toEqual([]));
  test.each([
    [whole.then, "at tree: x1 is not a chosen row"],
    [leaf({ weights: {} }), "at tree.then: a conflict needs a weighted row"],
    [
      leaf({ weights: { x1: 0, x2: 0 }, s: { x1: [0, 0], x2: [0, 0] } }),
      "at tree.then: the weight of x1 is not positive",
    ],
    [leaf({ s: { x1: [0, 1] } }), "at tree.then: x2 has no vector s"],
    [leaf({ s: { x1: [1, 0], x2: [1, 0] } }), "at tree.then.s.x1: s_1 = 0 fails at entry 1: s has 1"],
    [leaf({ s: { x1: [0, 0], x2: [1, 0] } }), "at tree.then.s.x1: r_1 ≤ 0 fails at entry 1: r has 1"],
    [leaf({ s: { x1: [0, 2], x2: [1, 0] } }), "at tree.then.s.x1: r ≥ 0 off index 1 fails at entry 2: r has -1"],
    [{ ...whole, u: [1, 0] }, "at tree: x2 is not positive on u"],
    [{ ...whole, fix: ["x1", "x2", "y1"] }, "at tree: y1 is not an open row"],
    [{ ...whole, fix: ["x01", "x2"] }, "at tree: x01 is not an open row"],
    [{ split: 3, x: whole, y: whole }, "at tree: index 3 is not open"],
  ])("%#", (tree, message) => expect(messages(tree)).toContain(message));
});

test.each([
  [{ kind: "solution", M: I, q: [1, 2, 3], z: [0, 0] }, "q has 3 entries but M has 2 rows"],
  [{ kind: "solution", M: [[1, 2], [3]] }, "M is ragged: row 2 has 1 entry but row 1 has 2"],
  [{ kind: "solution", M: [[1, 2]] }, "M is not square: it has 1 row and 2 columns"],
  [{ kind: "solution", M: [] }, "M is empty"],
  [{ kind: "solution", M: [[null]] }, 'M, row 1, column 1 should be a number, but is "null"'],
  [{ kind: "solution", M: { size: 2, entries: [[0, 1, 1]] } }, "M, entry 1: (0, 1) is outside 1 to 2"],
  [
    { kind: "solution", M: { size: 900000000, entries: [] } },
    "900,000,000 rows or columns is past the limit of 1,000,000",
  ],
  [
    { kind: "solution", format: "hidden-z/6" },
    'format should be one of hidden-z/1, hidden-z/2, hidden-z/3, hidden-z/4, hidden-z/5, but is "hidden-z/6"',
  ],
])("a misshapen document is an input error: %#", (document, message) =>
  expect(() => verify(document)).toThrow(new InputError(message)),
);

test("the gate treats a false proof of ours as a fault, not as an answer", () => {
  const proof = readProof(certificate("example-14"));
  expect(() => assertProofHolds({ ...proof, Y: proof.X })).toThrow(/rejected our own/);
  expect(() => assertProofHolds({ ...proof, r: proof.r.slice(1) })).toThrow(/r has the wrong size/);
});
