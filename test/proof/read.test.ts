// Shapes are checked on the way in, each fault with its place.
import { Matrix } from "../../src/exact/matrix.js";
import { formatFor } from "../../src/proof/documents.js";
import { InputError, verify } from "../../src/proof/index.js";
import { readMatrix, readProof, readVector } from "../../src/proof/read.js";
import { matrix, rows, vector } from "../core.js";

const solution = (change) => ({ kind: "solution", M: [[1]], q: [0], z: [0], ...change });
const withM = (M) => solution({ M });
const sparse = (...entries) => withM({ size: 2, entries });
const no = (tree, format) => ({ format, kind: "not-hidden-z", M: [[1]], tree });
const none = (tree) => ({ kind: "no-solution", M: [[1]], q: [0], tree });
const leaf = { weights: {}, s: {} };
const nested = (depth, wrap, last) => Array.from({ length: depth - 1 }).reduce(wrap, last);
const grid = (entries) => ({ rows: entries.length, columns: entries[0].length, get: (i, j) => entries[i][j] });
const KINDS =
  "definition-5, theorem-12, corollary-13, h-matrix, not-hidden-z, solution, no-solution, counterexample, compact, box-certificate, box-conflict, box-refutation";

test.each(
  [
    [[], "the document should be an object, but is an array"],
    [null, 'the document should be an object, but is "null"'],
    [{}, "kind is missing"],
    [{ kind: "toString" }, `kind should be one of ${KINDS}, but is "toString"`],
    [{ kind: ["solution"] }, `kind should be one of ${KINDS}, but is an array`],
    [withM(undefined), "M is missing"],
    [withM([[]]), "M is empty"],
    [withM({ size: -1, entries: [] }), "M is empty"],
    [withM([1]), 'M, row 1 should be an array, but is "1"'],
    [withM([[1], [1, 2]]), "M is ragged: row 2 has 2 entries but row 1 has 1"],
    [withM([[1, "x"]]), 'M, row 1, column 2: "x" is not a number'],
    [withM([[1, "1e10000"]]), "M, row 1, column 2: 10,000 as an exponent is past the limit of 9,999"],
    [withM([[[1]]]), "M, row 1, column 1 should be a number, but is an array"],
    [withM([Float64Array.of(1, NaN)]), "M, row 1, column 2: NaN is not a number; every entry must be finite"],
    [withM([Int8Array.of(1)]), "M, row 1 should be an array, but is an object"],
    [withM(Float64Array.of(1)), "M should be an array, but is an object"],
    [withM(Array(5000).fill(new Float64Array(5000))), "25,000,000 entries is past the limit of 20,000,000"],
    [
      withM({ rows: 5000, columns: 5000, get: () => JSON.parse("never asked") }),
      "25,000,000 entries is past the limit of 20,000,000",
    ],
    [withM({ rows: 1, columns: 1 }), "M.size is missing"],
    [withM({ rows: 1, columns: 0.5, get: () => 1 }), "M.size is missing"],
    [withM({ size: 1 }), "M.entries is missing"],
    [withM({ size: "1.5" }), 'M.size should be a whole number, but is "1.5"'],
    [withM({ size: "x1" }), 'M.size should be a whole number, but is "x1"'],
    [withM({ size: [1] }), "M.size should be a whole number, but is an array"],
    [sparse([1, 1, 1], [1, 1]), "M, entry 2 should be [row, column, value]"],
    [sparse([1, 3, 1]), "M, entry 1: (1, 3) is outside 1 to 2"],
    [sparse([1, 1, "x"]), 'M, entry 1: "x" is not a number'],
    [solution({ q: [] }), "q has 0 entries but M has 1 row"],
    [solution({ M: rows("1 0; 0 1") }), "q has 1 entry but M has 2 rows"],
    [solution({ q: [0, "x"] }), 'q, entry 2: "x" is not a number'],
    [solution({ q: ["1", [0, 0]] }), "q, entry 2 should be a number, but is an array"],
    [solution({ q: matrix(rows("1 0; 0 1")) }), "q should be one row or one column, but is 2 × 2"],
    [solution({ lower: [2], upper: [1] }), "the lower bound of entry 1 is above its upper bound"],
    [solution({ upper: [1, 2] }), "upper has 2 entries but M has 1 row"],
    [solution({ lower: 1 }), 'lower should be an array, but is "1"'],
    [{ kind: "definition-5", M: [[1]], X: rows("1 0; 0 1") }, "X is 2 × 2 but M is 1 × 1"],
    [no({ split: "a" }), 'tree.split should be a whole number, but is "a"'],
    [no({ split: 1, x: leaf }), "tree.y is missing"],
    [no({ fix: 1 }), 'tree.fix should be an array, but is "1"'],
    [no({ fix: [{}] }), "tree.fix should be the name of a row, but is an object"],
    [no({ fix: [] }), "tree.u is missing"],
    [no({}), "tree.weights is missing"],
    [no({ weights: { x1: "a" } }), 'tree.weights.x1: "a" is not a number'],
    [no({ weights: {} }), "tree.s is missing"],
    [no({ ...leaf, dependent: 1 }), 'tree.dependent should be an array, but is "1"'],
    [no({ ...leaf, cancel: ["a"] }), 'tree.cancel should be a whole number, but is "a"'],
    [no({ ...leaf, cancel: [] }), "tree.guide is missing"],
    [no({ ...leaf, cancel: [], s: { a: [1] } }), "tree.s.a has 1 entry but cancel lists 0"],
    [
      no({ ...leaf, dependent: [] }, "hidden-z/1"),
      'format should be "hidden-z/2" for a tree with a dependent leaf, but is "hidden-z/1"',
    ],
    [
      no({ ...leaf, cancel: [], guide: [0] }, "hidden-z/2"),
      'format should be "hidden-z/3" for a tree with a cancellation leaf, but is "hidden-z/2"',
    ],
    [
      no(nested(2001, (then) => ({ fix: [], u: [0], then }), leaf)),
      "2,001 levels of nesting is past the limit of 2,000",
    ],
    [none({ split: "a" }), 'tree.split should be a whole number, but is "a"'],
    [none({ split: 1, z: {} }), "tree.z.y is missing"],
    [none(nested(2001, (z) => ({ split: 1, z }), {})), "2,001 levels of nesting is past the limit of 2,000"],
  ].map(([document, message]) => [message, () => document]),
)("%s", (message, document) => {
  expect(() => verify(document())).toThrow(InputError);
  expect(() => verify(document())).toThrow(new InputError(message));
});

test("a vector may be a list, a row, a column, doubles or a grid", () => {
  const column = [[1], [2]];
  for (const given of [
    ["1", 2n],
    [[1, 2]],
    column,
    Float64Array.of(1, 2),
    Float32Array.of(1, 2),
    grid(column),
    grid([[1, 2]]),
  ])
    expect(readVector(given, "v", 2)).toEqual(vector([1, 2]));
});

test("a double in doubles is its binary value, and a number what it prints as", () => {
  const binary = vector(["3602879701896397/36028797018963968"]);
  expect([[Float64Array.of(0.1)], grid([[0.1]]), [[0.1]]].map((M) => matrix(M).row(0))).toEqual([
    binary,
    binary,
    vector(["1/10"]),
  ]);
});

test("a matrix without rows is empty, however wide", () =>
  expect(() => readMatrix(Matrix.fromRows([], 2), "M")).toThrow("M is empty"));

test("an index may be written with a point", () =>
  expect(readMatrix({ size: "12.00", entries: [["12.", 1, 5n]] }, "M").at(11, 0)).toEqual(vector([5])[0]));

test("a proof gets the first format that holds it", () => {
  const beside = (other) => no({ split: 1, x: leaf, y: { fix: [], u: [0], then: { ...leaf, ...other } } });
  const documents = [
    solution(),
    beside(),
    beside({ dependent: [] }),
    beside({ cancel: [], guide: [0] }),
    solution({ upper: [1] }),
  ];
  expect(documents.map(readProof).map(formatFor)).toEqual([1, 1, 2, 3, 3].map((k) => `hidden-z/${k}`));
  expect(formatFor({ ...readProof(solution()), lower: undefined })).toBe("hidden-z/1");
});
