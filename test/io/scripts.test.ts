// Scripts and formulas as people paste them, and short texts that ask for a great deal.
import { InputError, read } from "../../src/index.js";
import { matrix, run } from "../support.js";

const rowsIn = async (text, fileName) => matrix((await read(text, { fileName })).problem.M).toRows();
const PLAIN = "2,-1;3,4";
const rowsOf = (text) => matrix(text.split(";").map((row) => row.split(","))).toRows();
const TEX = "\\begin{pmatrix} 2 & -1 \\\\ 3 & 4 \\end{pmatrix}";
const NUMPY = "import numpy as np\nM = np.array([[2, -1], [3, 4]])\n";

test.each([
  [
    "a.m",
    "clc; clear all; close all\ntic\nM = [2 -1; 3 4];\ndisp(eig(M))\nfprintf('%d\\n', size(M, 1));\nfigure; plot(M(:, 1)); hold on\ntoc",
  ],
  [
    "a.m",
    "M = [2 -1; 3 4];\nfor k = 1:3\n  x = M \\ [k; 1];\n  if k > 1, disp(x), end\nend\n[z, info] = lemke(M, [1; 2]);\nz(1) = 0;",
  ],
  ["a.m", "M = [2 -1; 3 4];\nwhile err > 1e-6\n  z = max(0, z - M*z);\nend\nB = M; B(1, 1) = 0;"],
  [
    "a.py",
    `#!/usr/bin/env python\n"""Two\nlines."""\n${NUMPY}for i in range(3):\n    print(i, M[0, i])\n\nw, v = np.linalg.eig(M)\nprint(f"{w=}")`,
  ],
  ["a.py", `${NUMPY}def f(x):\n    return M @ x\nif __name__ == "__main__":\n    print(f(1))\n`],
  [
    "a.R",
    "set.seed(1)\nlibrary(Matrix)\nM <- matrix(c(2, 3, -1, 4), 2)\nfor (i in 1:2) {\n  x <- M[i, ]\n  print(x)\n}\neigen(M)",
  ],
  ["a.jl", "using LinearAlgebra\nM = [2 -1; 3 4]\n@show eigvals(M)\nfor i in 1:2\n  println(i)\nend"],
  ["a.m", "A = [-1 1; -3 -3]; n = size(A, 1); M = eye(n) - A;"],
  ["a.py", "import numpy as np\nA = np.array([[-1, 1], [-3, -3]])\nM = np.eye(A.shape[0]) - A"],
  ["a.tex", "$M = I - A$, where $A = \\begin{pmatrix} -1 & 1 \\\\ -3 & -3 \\end{pmatrix}$."],
  ["a.tex", "$M = \\left\\lbrack \\begin{array}{cc} 2 & \\text{--}1 \\\\ 3 & 4 \\end{array} \\right\\rbrack$"],
  [
    "a.tex",
    "\\begin{tabular}{lrr}\n\\toprule\n & oil & gas \\\\\n\\midrule\noil & 2 & -1 \\\\\ngas & 3 & 4 \\\\\n\\bottomrule\n\\end{tabular}",
  ],
  [
    "a.tex",
    "\\begin{tabular}{rr}\n\\toprule\n0 & 1 \\\\\n\\midrule\n2 & -1 \\\\\n3 & 4 \\\\\n\\bottomrule\n\\end{tabular}",
  ],
  ["a.csv", ',a,b\n"first\nsecond line",2,-1\nb,3,4'],
  ["a.md", "| | **1** | **2** |\n|-|-|-|\n| **1** | 2 | -1 |\n| **2** | 3 | 4 |"],
  ["a.txt", "M\n#>      [,1] [,2]\n#> [1,]    2   -1\n#> [2,]    3    4"],
  ["a.txt", ">>> M = build()\n>>> print(M)\n[[ 2 -1]\n [ 3  4]]"],
  ["a.txt", "In [1]: A = np.array([[2, -1], [3, 4]])\n\nIn [2]: A\nOut[2]: \narray([[ 2, -1],\n       [ 3,  4]])"],
])("%s: %j is read", async (name, text) => expect(await rowsIn(text, name)).toEqual(rowsOf(PLAIN)));

test.each([
  ["a.m", "A = [1 2; 0 1; 1 0]; b = [1; 2; 3]; M = A'*A; q = -A'*b;", ["-4", "-4"]],
  [
    "a.py",
    "import numpy as np\nA = np.array([[1, 2], [0, 1], [1, 0]])\nb = np.array([1, 2, 3])\nM = A.T @ A\nq = -A.T @ b",
    ["-4", "-4"],
  ],
  ["a.R", "A <- matrix(c(1, 0, 1, 2, 1, 0), 3)\nb <- c(1, 2, 3)\nM <- t(A) %*% A\nq <- -t(A) %*% b", ["-4", "-4"]],
  ["a.tex", `$M = ${TEX}$ and $q = -2e$`, ["-2", "-2"]],
])("%s: q is worked out", async (fileName, text, q) => expect((await read(text, { fileName })).problem.q).toEqual(q));

test.each([
  ["a.m", "M = [2 -1; 3 4];\nsetup", /may change M/],
  ["a.m", "M = [2 -1; 3 4];\nif x\n  if y, z = 1; end\n  M = 0;\nend", /may change M/],
  ["a.m", "M = [2 -1; 3 4];\nfor k = 1:2, M(k, k) = 0; end", /may change M/],
  ["a.m", "A = [2 -1; 3 4];\nfor k = 1:2\n A(k, k) = 0;\nend\nM = A;", /may change A/],
  ["a.m", "M = [2 -1; 3 4];\nif x\n  q = [1; 2];\nend", /may change q/],
  ["a.m", "A = [2 -1; 3 4];\nA'", /M could be/],
  ["a.py", `${NUMPY}for i in range(2):\n    M[i, i] += 1`, /may change M/],
  ["a.py", `${NUMPY}for row in M:\n    row[0] = 0`, /may change/],
  ["a.py", `${NUMPY}normalise(M)`, /may change M/],
  ["a.py", `${NUMPY}def f():\n    M[0, 0] = 1\nf()`, /may change M/],
  ["a.R", "M <- matrix(c(2, 3, -1, 4), 2)\nfor (i in 1:2)\n  M[i, i] <- 0", /may change M/],
  ["a.R", "M <- matrix(c(2, 3, -1, 4), 2)\nif (x) { M[1, 1] = 0 }", /may change M/],
  ["a.tex", `$M = f${TEX} = 2${TEX}$`, /"f" is not a number/],
  ["a.tex", "\\begin{pmatrix} 2\\;1 & 0 \\\\ 3 & 4 \\end{pmatrix}", /only spacing/],
  ["a.tex", "\\begin{pmatrix} 2q-1 & 0 \\\\ 3 & 4 \\end{pmatrix}", /"q" is not a number/],
  ["a.csv", "2d+1,0\n3,4", /2d\+1/],
  ["a.txt", "2 -1 T\n3 4", /"T"/],
  ["a.txt", "2 -1\n3 4\nT", /transposition/],
  ["a.csv", "2,-1,T\n3,4,", /transposition/],
])("%s: %j is refused", (fileName, text, cause) => expect(read(text, { fileName })).rejects.toThrow(cause));

test.each([
  "% MATLAB\nM = 9^99999*ones(300)",
  "M <- matrix(1e9999,1000,1000)",
  "M = ones(3000)*ones(3000); % large",
  `M = [2 -1; 3 4]${"*1".repeat(20_000)}`,
  `x = 9^99999${"*9^-99999*9^99999".repeat(100)}; M = [x 0; 0 1]`,
  `A0 = [1 1; 1 2];\n${Array.from({ length: 60 }, (_, k) => `A${k + 1} = A${k}*A${k};`).join("\n")}\nM = A60`,
  `A0 = [1 1; 1 2];\n${Array.from({ length: 60 }, (_, k) => `A${k + 1} = A${k}+A${k};`).join("\n")}\nM = A60`,
  `${Array.from({ length: 10_001 }, (_, k) => `v${k} = [1];`).join("\n")}\nM = [1]`,
])("a short text that asks for too much is refused: %#", async (text) => {
  const error = await read(text).catch((thrown) => thrown);
  expect([error instanceof InputError, error.message]).toEqual([true, expect.stringContaining("past the limit")]);
});

test("solve takes an n × (n + 1) table as [M q], unless q is given or the first column counts the rows", () => {
  const solved = run(["solve", "-", "--json"], { input: "2,1,-3\n1,2,-3\n" });
  expect([solved.lines[0].z, solved.stderr]).toEqual([["1", "1"], expect.stringContaining("last column for q")]);
  expect(run(["solve", "-", "--q", "[1 1]"], { input: "2,1,-3\n1,2,-3\n" }).status).toBe(2);
  expect(run(["solve", "-"], { input: "1,1,-3\n2,2,-3\n" }).stderr).toContain("--labels");
});
