import { strings } from "../../src/api/write.js";
import { read } from "../../src/index.js";
import { open, partIn } from "../../src/io/input.js";
import { readVector } from "../../src/proof/read.js";

const M = [
  ["3/2", "-2"],
  ["0", "4"],
];
const matrixIn = async (content, options) => (await read(content, options)).problem.M;
const qIn = async (text, length, options = {}) =>
  strings(
    readVector(await partIn(await open(text, options), "q", length, { options, note: () => undefined }), "q", length),
  );

describe("one matrix, written in many ways", () => {
  test.each([
    ["CSV", "1.5,-2\n0,4\n"],
    ["semicolons and decimal commas", "1,5;-2\r\n0;4,0\r\n"],
    ["quoted decimal commas", '"1,5","-2"\r"0","4"'],
    ["tabs and trailing cells", "1.5\t-2\t\t\n\t\t\t\n0\t4\t\t\n"],
    ["spaces and decimal commas", "  1,5  -2\n  0    4"],
    ["remarks at the right", "a,b,note\n1.5,-2,checked\n0,4,"],
    ["wide digits", "１．５,－２\n０,４"],
    ["pipes", "|1.5|-2|\n|0|4|"],
    [
      "a title, comments and a footer",
      "Table 1: input of 2013\n# made by hand\n1.5,-2 # first\n\n0,4\nSource: our survey\n",
    ],
    ["a short title above spaces", "Table 1\n1.5 -2\n0 4"],
    ["Excel's separator line", "sep=;\n1.5;-2\n0;4"],
    ["pandas", ",0,1\n0,1.5,-2\n1,0,4\n"],
    ["pandas with names", ",a,b\n10,1.5,-2\n20,0,4\n"],
    ["pandas with a named index", "sector,a,b\na,1.5,-2\nb,0,4\n"],
    ["pandas with years", ",2013,2014\na,1.5,-2\nb,0,4\n"],
    ["pandas printed", "     0  1\n0  1.5 -2\n1  0.0  4"],
    ["R's write.csv", '"","V1","V2"\n"1",1.5,-2\n"2",0,4\n'],
    ["R's write.csv2", '"";"V1";"V2"\n"1";1,5;-2\n"2";0;4\n'],
    ["R's write.table", '"V1" "V2"\n"1" 1.5 -2\n"2" 0 4\n'],
    ["R printed", "     [,1] [,2]\n[1,]  1.5   -2\n[2,]  0.0    4"],
    ["a header with units", "a [1],b [2]\n1.5,-2\n0,4"],
    ["text from a PDF", "3/2\u00a0\u22122\n0\u00a0\u20094"],
    ["Fortran", "1.5D+00 -0.2d1\n0.0D+00 4.0E0"],
    ["MATLAB printed", "M =\n\n    1.5000   -2.0000\n         0    4.0000\n"],
    ["MATLAB", "% a problem\nclear all;\nM = [1.5, ... first\n -2 % row\n 0 4];"],
    ["MATLAB transposed", "A = [3/2 0; -2 4]';"],
    ["Julia", "M = Float64[3//2 -2; 0 4] # hidden Z"],
    ["Julia printed", "2×2 Matrix{Float64}:\n 1.5  -2.0\n 0.0   4.0"],
    ["Python", "import numpy as np\nM = np.array([[1.5, -2],\n  [0, 4],], dtype=np.float64)"],
    ["Python fractions", "[[Fraction(3, 2), '-2'], [0, np.float64(4.0)]]"],
    ["a Python dictionary", "{'M': [[1.5, -2], [0, 4]]}"],
    ["NumPy's repr", "array([[ 1.5, -2. ],\n       [ 0. ,  4. ]])"],
    ["NumPy printed", "[[ 1.5 -2. ]\n [ 0.   4. ]]"],
    ["Mathematica", "m = {{15*^-1, -2}, (* two *) {0, 4.`}};"],
    ["LaTeX", "$M = \\begin{pmatrix} \\frac{3}{2} & -2 \\\\ 0 & 4 \\\\ \\end{pmatrix}$"],
    [
      "a LaTeX array",
      "\\left( \\begin{array}{r|r} \\text{ }\\tfrac32 & -2 \\\\[2pt] & 0.4\\times10^{1}\\end{array}\\right) .",
    ],
    ["LaTeX transposed", "\\begin{bmatrix} 1.5 & 0 \\\\ -2 & 4 \\end{bmatrix}^{\\top}"],
    [
      "Matrix Market with duplicates",
      "%%MatrixMarket matrix coordinate real general\n% c\n2 2 4\n1 1 1\n1 1 .5\n1 2 -2\n2 2 4\n",
    ],
    ["a Matrix Market array", "%%MatrixMarket matrix array real general\n2 2\n1.5\n0\n-2\n4\n"],
    ["dense Siconos", "2\n0\n2\n2\n2 2\n1.5 0\n-2 4\n1 1\nremark 2"],
    ["Siconos blocks", "2\n1\n2\n2\n3\n2\n2\n1 2\n1 2\n3\n3\n0 2 3\n0 1 1\n0\n1.5\n1\n-2\n2\n4\n1 1"],
  ])("%s", async (_, text) => expect(await matrixIn(text)).toEqual(M));

  const text = "Matrice é\r\n1,5;\u00a0\u20132\r\n0;4";
  test.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16 without a mark", Buffer.from(text, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(text.replace("\u2013", "\x96"), "latin1")],
  ])("%s", async (_, bytes) => expect(await matrixIn(bytes)).toEqual(M));
});

test.each([
  [
    "symmetric",
    "coordinate integer symmetric\n2 2 2\n2 1 3\n2 2 1",
    [
      ["0", "3"],
      ["3", "1"],
    ],
  ],
  [
    "skew",
    "array real skew-symmetric\n2 2\n3",
    [
      ["0", "-3"],
      ["3", "0"],
    ],
  ],
  [
    "pattern",
    "coordinate pattern general\n2 2 1\n1 2",
    [
      ["0", "1"],
      ["0", "0"],
    ],
  ],
])("Matrix Market, %s", async (_, text, expected) =>
  expect(await matrixIn(`%%MatrixMarket matrix ${text}`)).toEqual(expected),
);

test("digits never pass through a double", async () => {
  const digits = "1.000000000000000000000000000001";
  for (const text of [digits, `[[${digits}]]`, `{"M": [[${digits}]]}`, `M = [${digits}]`])
    expect(await matrixIn(text)).toEqual([[digits]]);
});

test("a square table is never taken for a header or for Siconos", async () => {
  expect(await matrixIn("0,1,2\n1,0,1\n2,1,0")).toHaveLength(3);
  expect(await matrixIn("2 0 2 2\n2 2 1 1\n1 1 1 1\n1 1 1 1")).toHaveLength(4);
});

test.each([
  "M = [1 2; 3 4];\nq = [-1; 1/2];",
  "M = \\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}, \\quad q = (-1, \\frac12)^T",
  "M = [[1, 2], [3, 4]]\nq = np.array([-1,\n 0.5])",
])("q in the same file: %j", async (text) => expect((await read(text)).problem.q).toEqual(["-1", "1/2"]));

test.each([
  "-1\n0.5",
  "-1,0.5",
  "-1\n0,5",
  "q\n-1\n0.5",
  ",0\n0,-1\n1,0.5",
  "[-1; 0.5]",
  "[[-1], [0.5]]",
  '{"q": [-1, 0.5]}',
  "[-1.\n  0.5]",
])("q as a row or a column: %j", async (text) => expect(await qIn(text, 2)).toEqual(["-1", "1/2"]));

describe("two readings are named, with the flag that settles them", () => {
  test.each([
    [
      "1,234;2\n3;4",
      /"1,234" is 1234 with --decimal point and 1.234 with --decimal comma/,
      { decimal: "comma" },
      "1.234",
    ],
    ["1.234;2\n3;4", /--decimal/, { decimal: "comma" }, "1234"],
    ["0,1\n5,6\n7,8", /if its first row is a header, pass --header/, { header: true }, "5"],
    ["1,5,6\n2,7,8", /pass --labels; if its last column is q/, { labels: true }, "5"],
    [",7,9\n3,5,6\n4,7,8", /pass --header --labels/, { header: true, labels: true }, "5"],
    ["5,6,-1\n7,8,-1", /--range/, { range: "A1:B2" }, "5"],
    ["A = [5 6; 7 8]\nB = [1 2; 3 4]", /M could be "A", "B".*--variable/, { variable: "A" }, "5"],
  ])("%j", async (text, message, options, first) => {
    await expect(read(text)).rejects.toThrow(message);
    expect((await matrixIn(text, options))[0][0]).toBe(first);
  });
});

test("what is skipped is noted", async () =>
  expect((await read("Title\n,0,1\n0,1,2\n1,3,4")).notes).toEqual([
    "skipped the text on line 1",
    "skipped line 2 as a header",
    "skipped the first column as labels",
  ]));

test.each(
  [
    ["", /empty/],
    ["[]", /empty/],
    ["1,2", /not square: it has 1 row and 2 columns/],
    ["1 2 3\n4 5 6", /not square/],
    ["1,2,3\n4,5\n6,7,8", /line 2: the rows are ragged/],
    ["1,2\n3,x", /line 2, column 2: "x" is not a number/],
    ["1,2,3\n4,5,6\n7,x,y", /line 3, column 2: "x" is not a number/],
    ["x,2\n3,4", /line 1, column 1: "x" is not a number/],
    ["1,,2\n3,4,5\n6,7,8", /line 1, column 2: the cell is empty/],
    ["1\t\t2\n\t3\t4", /empty/],
    ["NaN,NaN\n1,2", /line 1, column 1: NaN/],
    ["1 2\n-inf 4", /line 2, column 1: -inf is infinite/],
    ['{"M": [[NaN]]}', /line 1, column 9: NaN/],
    ['{"M": [[1, 2],\n [3, 4]', /line 2, column 8: invalid JSON/],
    [",b,a\na,1,2\nb,3,4", /same labels as the columns but in another order/],
    [",a,b,c\na,about 2,1,1\nb,1,2,3\nc,4,5,6", /line 2, column 2: "about 2"/],
    ["1,5;2\n3.5;4", /decimal comma.*decimal point/],
    ["[[1 2 ... 9]\n ...\n [1 2 ... 9]]", /line 1, column 7: .*left out/],
    ["array([[1, 2, ..., 9],\n [1, 2, ..., 9]])", /left out/],
    ["\\begin{pmatrix}1&\\ddots\\\\0&1\\end{pmatrix}", /left out/],
    ["M = [1 2; 3]", /line 1, column 11: the rows are ragged/],
    ["M = [1 2; 3 4", /never closed/],
    ["M = [1 - 2; 3 4]", /ragged/],
    ["M = inv([1 2; 3 4])", /line 1, column 5/],
    ["M = [1 2; 3 4];\nM(1,2) = 0;", /line 2, column 1/],
    ["[[1, 2] [3, 4]]", /rows in Python but columns/],
    ["\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}^{-1}", /inverse of a matrix/],
    ["[1+2i 0; 0 1]", /expressions|complex/],
    ["%%MatrixMarket matrix coordinate complex general\n1 1 1\n1 1 1 0", /complex/],
    ["%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 1", /the file ends/],
    ["%%MatrixMarket matrix coordinate real general\n2 2 1\n1 1 1\n2 2 1", /line 4, column 1: there are more entries/],
    ["%%MatrixMarket matrix coordinate real general\n2 2 1\n3 1 1", /line 3, column 1: a row number/],
    ["%%MatrixMarket matrix coordinate real general\n900000000 900000000 1\n1 1 1", /past the limit/],
    ["%%MatrixMarket matrix array real general\n1000000 1000000\n1", /past the limit/],
    ["1e999999999", /past the limit/],
    ["9".repeat(100_001), /past the limit/],
    ["[".repeat(500_000), /nesting.*past the limit/],
    [`{"M": ${"[".repeat(500_000)}`, /nesting is past the limit/],
  ].map(([text, message]) => [text.slice(0, 50), text, message]),
)("%j is refused with its cause", (_, text, message) =>
  expect(read(text)).rejects.toMatchObject({ name: "InputError", message: expect.stringMatching(message) }),
);
