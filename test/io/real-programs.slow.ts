// Files as real programs write them. test/fixtures/programs has the scripts that made them.
import { writeMatrix } from "../../src/api/write.js";
import { read, solve } from "../../src/index.js";
import { open, partIn } from "../../src/io/input.js";
import { readVector } from "../../src/proof/read.js";
import { cases, expectProved, fixture, matrix, run, square, vector } from "../support.js";

const M = [
  ["2", "-1/2", "0"],
  ["5/4", "3", "-4"],
  ["0", "7", "1"],
];
const q = ["-1", "1/2", "2"];
const problemIn = async (name, options) => (await read(fixture(`programs/${name}`), options)).problem;
const exactly = (rows) => writeMatrix(matrix(rows));

test.each(cases("awkward-files/inputs").map((each) => [each.file, each]))(
  "the report %s",
  async (file, { M, q, refusal }) => {
    const content = fixture(`awkward-files/${file}`);
    if (refusal) return expect(read(content).then(({ problem }) => solve(problem))).rejects.toThrow(refusal);
    if (M) return expect((await read(content)).problem).toEqual({ M: exactly(M), q: q?.map(String) });
    const part = await partIn(await open(content, {}), "q", q.length, { options: {}, note: () => undefined });
    expect(readVector(part, "q", q.length)).toEqual(vector(q));
  },
);

test.each([
  "octave.txt",
  "octave-v4.mat",
  "octave-v4-sparse.mat",
  "octave-struct.txt",
  "octave-struct.mat",
  "octave-console.txt",
  "octave-console-sparse.txt",
  "v73.mat",
  "r-dput-list.txt",
  "r-dump.txt",
  "r-printed-list.txt",
  "r-printed-wrapped.txt",
])("%s holds M and q", async (name) => {
  const problem = await problemIn(name);
  expect(problem).toMatchObject({ M, q });
  expectProved(await solve(problem), "solved");
});

test.each([
  "suitesparse.mat",
  "octave-cell.mat",
  "octave-cell.txt",
  "scipy.rua",
  "r-dput.txt",
  "r-dput-named.txt",
  "r-dput-frame.txt",
  "r-printed.txt",
  "r-printed-named.txt",
  "r-table.txt",
])("%s holds M", async (name) => expect(await problemIn(name)).toEqual({ M }));

test.each([
  ["v73.mat", "dense", M],
  ["octave-struct.mat", "prob.M", M],
  ["octave-struct.mat", "prob", M],
  [
    "octave-kinds.txt",
    "D",
    [
      [4, 0],
      [0, 5],
    ],
  ],
  [
    "octave-kinds.txt",
    "I",
    [
      [1, 2],
      [3, 4],
    ],
  ],
  [
    "octave-kinds.txt",
    "P",
    [
      [0, 0, 1],
      [1, 0, 0],
      [0, 1, 0],
    ],
  ],
  [
    "octave-kinds.txt",
    "B",
    [
      [1, 0],
      [1, 1],
    ],
  ],
  [
    "octave-kinds.txt",
    "F",
    [
      [0.5, 1],
      [2, 4],
    ],
  ],
  ["octave-console-wide.txt", "W", square(14, (i, j) => (14 * j + i + 1) / 4)],
])("%s, variable %s", async (name, variable, expected) =>
  expect((await problemIn(name, { variable })).M).toEqual(exactly(expected)),
);

test.each([
  ...["-dput.txt", "-printed.txt", "-table.txt", ".csv", "-frame.txt", "-frame-named.txt"].map((end) => [
    `reordered${end}`,
    /another order/,
  ]),
  ["octave-binary.mat", /Octave's binary format/],
  ["pickled.npz", /"A": the array holds pickled/],
  ["octave-kinds.txt", /M could be "D", "I", "P", "B", "F"/],
])("%s is refused", (name, message) => expect(problemIn(name)).rejects.toThrow(message));

test.each(["stack.mat", "stack.txt", "stack.npz"])("%s is a batch", (name) =>
  expect(run(["check", `test/fixtures/programs/${name}`, "--json"]).lines.map(({ proof }) => proof.M)).toEqual([
    exactly([
      [2, -1],
      [0, 1],
    ]),
    exactly([
      [1, 2],
      [3, 1],
    ]),
  ]),
);

test("a stack of matrices goes with a stack of q", () =>
  expect(run(["solve", "test/fixtures/programs/stack.npz", "--json"]).lines.map(({ proof }) => proof.q)).toEqual([
    ["-1", "-2"],
    ["-3", "-4"],
  ]));

test.each([
  [
    "MATLAB's common factor",
    ">> M\n\nM =\n\n   1.0e+03 *\n\n    0.0020   -0.0005\n         0    1.0000\n",
    [
      [2, -0.5],
      [0, 1000],
    ],
  ],
  [
    "MATLAB's columns",
    "M =\n  Column 1\n 1\n 3\n  Column 2\n 2\n 4\n",
    [
      [1, 2],
      [3, 4],
    ],
  ],
  [
    "a Julia transcript",
    "julia> q = [1, 2]\n2-element Vector{Int64}:\n 1\n 2\n\njulia> M\n2×2 Diagonal{Int64, Vector{Int64}}:\n 1  ⋅\n ⋅  4\n",
    [
      [1, 0],
      [0, 4],
    ],
  ],
  [
    "R by columns",
    "M <- matrix(c(1, 2, 3, 4), ncol = 2)",
    [
      [1, 3],
      [2, 4],
    ],
  ],
  [
    "R by rows, in order",
    "M = matrix(1:4, 2, 2, T)",
    [
      [1, 2],
      [3, 4],
    ],
  ],
  [
    "R's rbind",
    "A <- t(rbind(c(1L, 2L), c(3, -4)))",
    [
      [1, 3],
      [2, -4],
    ],
  ],
  [
    "Eigen",
    "#include <Eigen/Dense>\nEigen::MatrixXd A(2, 2); // rows first\nA << 1, 2,  // one\n  3, 4.5;\nVectorXd b(4);\nb << 1, 2, 3, 4;",
    [
      [1, 2],
      [3, 4.5],
    ],
  ],
  [
    "a script",
    "n = 2;\nM = [1 2; 3 4]; d = 0.5;\nx0 = zeros(n);\nx0(1) = 1;\nq = -M*x0(:, 1);\nlabel = 'it''s';\ndisp(M)",
    [
      [1, 2],
      [3, 4],
    ],
  ],
  [
    "a script without an M",
    "A = [1 2; 3 4];\nn = size(A, 1);\nx0 = zeros(n)",
    [
      [1, 2],
      [3, 4],
    ],
  ],
  [
    "a symmetric Harwell–Boeing file",
    "t\n 3 1 1 1\nRSA 2 2 2 0\n(3I1) (2I1) (2D8.1)\n133\n12\n-1.0D+00-2.5D+00\n",
    [
      [-1, -2.5],
      [-2.5, 0],
    ],
  ],
])("%s", (_, input, expected) =>
  expect(run(["check", "-", "--json"], { input }).lines[0].proof.M).toEqual(exactly(expected)),
);

test.each([
  ["a scalar beside a matrix that is not square", "A = [1 2 3; 4 5 6]\nn = 3", /none of "A", "n"/],
  ["a scalar called M beside a matrix", "A = [1 2; 3 4]\nM = 3", /M could be "M", "A"/],
  ["a computed rival", "A = [1 2; 3 4]\nB = inv(A)", /M could be "A", "B"/],
  [
    "a change through another name",
    "M = np.array([[1, 2], [3, 4]])\nN = M\nN[0, 0] = 9",
    /line 3, column 1: this statement may change N/,
  ],
  ["a change by a call", "M = [1 2; 3 4]\nF = lu!(M)", /may change M/],
  ["a second assignment", "M = [1 2; 3 4]\nM = M'", /assigned twice/],
  ["a loop that changes M", "M = [1 2; 3 4]\nfor k = 1:2\nM(k, k) = 0;\nend", /line 2, column 1/],
  ["a printed sparse matrix without its size", "M =\n (1,1) 2\n (2,2) 3", /does not show its size/],
  ["a printed matrix that is cut short", "3×3 Matrix{Int64}:\n 1 2\n 3 4", /3 × 3 entries are announced/],
  ["too few numbers for R's matrix", "matrix(c(1, 2), 2, 2)", /cannot fill/],
  ["Eigen in lines of another width", "M << 1, 2, 3,\n 4, 5, 6;", /not square/],
  ["a line of digits above the table", "1;2;3|\n1,2\n3,4", /line 1/],
  ["a line with digits inside the table", "1,2\nsee table 7\n3,4", /line 2/],
  ["formulas as text", "1,2,=A1\n3,4,=A2\n=A1,=B1,=A1", /formula/],
  ["words in the last row and column", "1,2,TRUE\n3,4,TRUE\nTRUE,TRUE,TRUE", /"TRUE" is not a number/],
  ["a named row and column that are empty", ",a,b,c\na,1,2,\nb,3,4,\nc,,,", /"c" are empty/],
  ["a LaTeX inverse", "M^{-1} = \\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}", /part of an expression/],
])("%s is refused", (_, text, message) => expect(read(text)).rejects.toThrow(message));

test.each([
  ["A1:C3", "1,2\n3,4", /line 1, column 3: the cell is empty/],
  ["A1:B3", "1,2\n3,4", /line 3, column 1: the cell is empty/],
  ["A1:A1", "M = [1 2; 3 4]", /--range picks the cells of a table/],
  ["A1:A1", "[[1, 2], [3, 4]]", /--range picks the cells of a table/],
  ["A1:C3", fixture("awkward-files/uncached-formulas.xlsx"), /line 1, column 3: this formula has no stored value/],
])("--range %s takes exactly its cells or none", (range, content, message) =>
  expect(read(content, { range })).rejects.toThrow(message),
);

test.each([
  ["pandas-nan.csv", /an empty last row and column/],
  ["typed-0.07.xlsx", /stores 0.07000000000000001 where a spreadsheet shows 0.07/],
])("%s gets a note", async (name, note) =>
  expect((await read(fixture(`awkward-files/${name}`))).notes).toContainEqual(expect.stringMatching(note)),
);

describe("bounds", () => {
  const solving = (rest) => run(["solve", `M = [2 -1; -1 2]; q = [-3; -3]; ${rest}`]);

  test.each([
    "lb = [0 0]; ub = [Inf Inf]",
    "lo = zeros(2, 1); hi = inf(n, 1)",
    "lb = []; ub = np.full(2, np.inf)",
    "l = 0; u = Inf",
    "u = [1 1]",
  ])("%s is the standard problem", (rest) => expect(solving(rest).status).toBe(0));

  test.each([
    ["ub = [1 Inf]", "z = (1, 2)"],
    ["lb = [4 -Inf]", "z = (4, 7/2)"],
    ["ub = [0 0]", "z = (0, 0)"],
    ["l = [0 0]; u = [1 1]", "z = (1, 1)"],
    ["lo = -Inf(2, 1); hi = 2*ones(2, 1)", "z = (2, 2)"],
  ])("%s gives %s", (rest, z) => expect(solving(rest).stdout.replace("3.5", "7/2")).toContain(z));

  test("a bound that cannot be read stops solve, and not check", () => {
    expect(solving("hi = f(q)")).toMatchObject({ status: 2, stderr: expect.stringContaining('"hi"') });
    expect(run(["check", "M = [2 -1; -1 2]; hi = f(M)"]).status).toBe(0);
  });

  test("in Julia", async () =>
    expect((await solve((await read(fixture("awkward-files/bounds.jl"))).problem)).z).toEqual(["1", "1"]));

  test("in a binary file too", async () =>
    expect((await solve(await problemIn("bounded.mat"))).proof.format).toBe("hidden-z/3"));
});
