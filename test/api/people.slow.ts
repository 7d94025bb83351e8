// Certificates as people write them.
import fc from "fast-check";
import { strings, writeMatrix } from "../../src/api/write.js";
import { problems } from "../../src/fuzz/arbitraries.js";
import { read, search, verify } from "../../src/index.js";
import { unmetered } from "../../src/linear/work.js";
import { lineWithX, lineWithY } from "../../src/theorem-12/column-lines.js";
import {
  certificate,
  expectProved,
  failing,
  forAll,
  matrices,
  matrix,
  run,
  sized,
  square,
  vector,
} from "../support.js";

const pasted = async (text, options) => verify((await read(text)).problem, options);
const without = (document, ...keys) =>
  Object.fromEntries(Object.entries(document).filter(([key]) => !["format", "kind", ...keys].includes(key)));
const array = (rows) =>
  `\\left( \\begin{array}{ccc} ${rows
    .map((row) =>
      [row]
        .flat()
        .map((value) => `\\text{ }${value}`)
        .join(" & "),
    )
    .join(" \\\\ ")}\\end{array}\\right) `;
const inLatex = (document, ...names) =>
  names.map((name) => `\\(${name}=${array(document[name])}\\in Z\\)`).join(" and ");

test.each([14, 15, 16, 17])("Example %i verifies from X and Y alone", async (number) => {
  const result = await pasted(`Take ${inLatex(certificate(`example-${number}`), "M", "q", "X", "Y")}.`);
  expectProved(result, "valid");
  expect([result.kind, result.derived]).toEqual(["definition-5", ["r", "s"]]);
});

test("Example 17 with its misprint fails at that entry alone", async () => {
  const document = certificate("example-17");
  document.Y[0][0] = "0";
  const { conditions } = await pasted(inLatex(document, "M", "q", "X", "Y"));
  expect(conditions.flatMap(({ failures }) => failures)).toMatchObject([{ subject: "Y", row: 1, column: 1 }]);
});

test("parts in the line are read, and formulas about them are not", async () => {
  const text = `${inLatex(certificate("example-21"), "M", "q", "Y")}: \\[ MX=Y+\\delta qe^{t} \\] for \\(X=-I,\\delta =1,s=e,r=0\\), so \\(p=r+M^{t}s=M^{t}e=(1,1,1)^{t}\\).`;
  const result = await pasted(text);
  expect([result.verdict, result.derived, result.conditions.at(-1).condition]).toEqual([
    "valid",
    ["z"],
    "p is a positive multiple of r + M's",
  ]);
  expect(failing(await pasted(text.replace("(1,1,1)", "(1,2,1)")))).toEqual(["p is a positive multiple of r + M's"]);
});

test.each([
  "X = -eye(3); s = ones(3, 1); r = zeros(3, 1); delta = 1",
  "X = -np.eye(n)\ns = np.ones(3)\nr = 0\nδ = 1",
  "X = -I; s = e; r = 0; delta = 1",
])("symbols stand for parts: %j", async (parts) =>
  expect((await pasted(`M = [0 3 4; 1 -1 0; 0 -1 -3]; q = [-2 0 1]; ${parts}`)).proof).toMatchObject({
    X: certificate("example-21").X,
    r: ["0", "0", "0"],
    s: ["1", "1", "1"],
  }),
);

test.each([
  ["X = eye(3)", /does not have the size of M/],
  ["X = I; r = I", /is a matrix, but a vector/],
  ["X = I; r = e_1", /unit vector/],
  ["X = I; Y = inv(M)", /"Y"/],
])("%s is refused", (parts, message) => expect(pasted(`M = [2 -1; -1 2]; ${parts}`)).rejects.toThrow(message));

test("parts come from flags, and from JSON as symbols", async () => {
  const flags = [
    "--q",
    "(-2, 0, 1)",
    "--X",
    "-I",
    "--s",
    "e",
    "--r",
    "0",
    "--delta",
    "1",
    "--z",
    "(2/5, 2/5, 1/5)",
    "--p",
    "[2 2 2]",
  ];
  expect(run(["verify", "[0 3 4; 1 -1 0; 0 -1 -3]", ...flags, "--json"]).lines).toMatchObject([
    { verdict: "valid", kind: "corollary-13", derived: ["Y"] },
  ]);
  expectProved(
    await verify({
      M: [
        [2, -1],
        [-1, 2],
      ],
      X: "I",
      r: "e",
      s: 0,
    }),
    "valid",
  );
});

test("whatever is left out of a certificate is found again", () =>
  forAll(
    fc.tuple(problems({ maxSize: 4 }), fc.subarray(["Y", "r", "s", "c", "delta", "z"]), fc.boolean()),
    async ([{ proof, p }, left, hasP]) => {
      const isCOpen = left.includes("Y") && (left.includes("c") || left.includes("delta"));
      const result = await verify({
        ...without(proof, ...left, ...(isCOpen ? ["r", "s"] : [])),
        kind: proof.kind,
        ...(hasP && { p }),
      });
      expectProved(result, "valid");
      expect(result.derived).toEqual(expect.arrayContaining(left.filter((key) => key in proof)));
    },
    200,
  ));

test.each([
  ["example-20", "theorem-12"],
  ["example-21", "corollary-13"],
])("the kind of %s shows in X and Y", async (name, kind) =>
  expect(await verify(without(certificate(name), "r", "s", "c", "delta"))).toMatchObject({ verdict: "valid", kind }),
);

test("where no r and s exist, that is the failure", async () => {
  const result = await verify({
    M: [
      [1, 0],
      [0, 1],
    ],
    X: [
      [1, -1],
      [-1, 1],
    ],
  });
  expect(result).toMatchObject({ verdict: "invalid", derived: ["Y"], notFound: ["r", "s"] });
  expect([failing(result), result.p]).toEqual([["r and s exist"], undefined]);
  expect(result.conditions.at(-1).failures[0].message).toContain("v = (1, 1)");
});

describe("a p is a claim", () => {
  const whole = certificate("example-14");

  test.each([
    [[6, 8], "valid"],
    [[-3, -4], "invalid"],
    [[3, 5], "invalid"],
    [[0, 0], "invalid"],
  ])("%j is %s", async (p, verdict) => expect((await verify({ ...without(whole), p })).verdict).toBe(verdict));

  test("for which r and s are sought", async () => {
    expect(await verify({ ...without(whole, "r", "s"), p: [5, 6] })).toMatchObject({ verdict: "valid", p: ["5", "6"] });
    expect(await verify({ ...without(whole, "r", "s"), p: [1, 1] })).toMatchObject({
      verdict: "invalid",
      notFound: ["r", "s"],
    });
  });

  test.each([[[3, 5]], ["nonsense"]])("but in a document %j gets only a note", async (p) =>
    expect(await verify({ ...whole, p })).toMatchObject({
      verdict: "valid",
      note: expect.stringContaining("p is ignored"),
    }),
  );
});

test("search names the kind that the kept parts fit", async () =>
  expect(await search(without(certificate("example-21")))).toMatchObject({
    verdict: "none",
    fits: "corollary-13",
    explanation: expect.stringContaining("--kind corollary-13"),
  }));

test.each(["theorem-12", "corollary-13"])(
  "with X or Y kept, the search for %s finds what a grid of c finds",
  (kind) => {
    const small = fc.integer({ min: -2, max: 2 });
    const zMatrices = matrices(2, 2, small).map((rows) =>
      square(2, (i, j) => (i === j ? rows[i][j] : -Math.abs(rows[i][j]))),
    );
    const grid = vector([0, "1/1000000", "1/2", 1, 2, 3, 10 ** 9]);
    return forAll(
      fc.tuple(matrices(2, 2, small), sized(2, small), zMatrices, fc.constantFrom("X", "Y")),
      async ([M, q, part, name]) => {
        const lcp = { M: matrix(M), q: vector(q) };
        const line = name === "X" ? lineWithX(lcp, matrix(part)) : lineWithY(lcp, matrix(part), unmetered);
        if (!line) return;
        const result = await search({ M, q, [name]: part }, { kind });
        if (result.verdict === "found") return expect(result.proof[name]).toEqual(writeMatrix(matrix(part)));
        expect(result.verdict).toBe("none");
        for (const c of grid.flatMap((a) => (kind === "theorem-12" ? grid.map((b) => [a, b]) : [[a, a]]))) {
          const pair = { X: line.X.plusOuter(line.dx, c), Y: line.Y.plusOuter(line.dy, c) };
          expect((await verify({ kind, M, q, ...pair, c: strings(c), delta: strings(c)[0] })).verdict).toBe("invalid");
        }
      },
      80,
    );
  },
);
