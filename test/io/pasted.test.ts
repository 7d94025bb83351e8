// Whatever is put before, after or inside a valid paste gives the matrix that it then means, or an error.
import fc from "fast-check";
import { InputError, read } from "../../src/index.js";
import { forAll, matrices, matrix, square } from "../support.js";

const rows = (M, between, below, wrap = (row) => row) => M.map((row) => wrap(row.join(between))).join(below);
const by = (factor) => (M) => M.map((row) => row.map((value) => value * factor));
const turned = (M) => square(M.length, (i, j) => M[j][i]);
const same = (M) => M;

/** In a change, # stands for what was there. One without a meaning must be refused. */
const COMMON = [
  ["-#", by(-1)],
  ["+#", same],
  ["(#)", same],
  ["-(-#)", same],
  ["2 * #", by(2)],
  ["# * 3", by(3)],
  ["# / 4", by(1 / 4)],
  ["(1 - 3) * #", by(-2)],
  ["0.5 * 4 * #", by(2)],
  ["# + 1"],
  ["1 - #"],
  ["2 / #"],

  ["f(#)"],
  ["abs(#)"],
  ["h * #"],
  ["# h"],
  ["# 2"],
  ["!#"],
  ["# > 0"],
  ["# & 1"],
  ["# @ B"],
  ["B - #"],
  ["B -\n#"],
  ["# +\nB"],
  ["#\n- B"],
  ["#^2"],
  ["#^-1"],
];
const squared = (M) => square(M.length, (i, j) => M.reduce((sum, row, k) => sum + M[i][k] * row[j], 0));
const gram = (M) => square(M.length, (i, j) => M.reduce((sum, row) => sum + row[i] * row[j], 0));
const entrywise = (M) => M.map((row) => row.map((value) => value * value));
const fromIdentity = (M) => square(M.length, (i, j) => Number(i === j) - M[i][j]);

const ENTRY = [
  ["(#)*2", (v) => 2 * v],
  ["(#)+1", (v) => v + 1],
  ["1-(#)", (v) => 1 - v],
  ["(#)/2.0", (v) => v / 2],
  ["sqrt(#)"],
  ["(#)*h"],
  ["(#)!"],
  ["#i"],
  ["(#)?"],
];
const LANGUAGES = {
  MATLAB: {
    literal: (M) => `[${rows(M, " ", "; ")}]`,
    whole: (value) => `% the problem\nM = ${value};\n`,
    changes: [
      ...COMMON,
      ["#'", turned],
      ["-#.'", (M) => by(-1)(turned(M))],
      ["2^-1 * #", by(0.5)],
      ["2 .* # ...\n / 8", by(1 / 4)],
      ["B \\ #"],
      ["# + #", by(2)],
      ["# * #", squared],
      ["#' * #", gram],
      ["# .* #", entrywise],
      ["eye(size(#)) - #", fromIdentity],
      ["#(:, 1)"],
      ["int8(# / 7 / 11)"],
    ],
    statements: [
      "M = -M;",
      "M(1, 1) = 9;",
      "format long; M = M';",
      "M += 1;",
      "x = 1, M(2, :) = 0;",
      "load other",
      "if x, M = 0; end",
      "[M, x] = f(1);",
      "eval('M = 0');",
      "disp(1); M(1) = 2",
    ],
  },
  Julia: {
    literal: (M) => `[${rows(M, " ", "\n     ")}]`,
    whole: (value) => `using LinearAlgebra\nM = ${value}\n`,
    changes: [
      ...COMMON,
      ["#'", turned],
      ["1//2 * #", by(0.5)],
      ["transpose(#)", turned],
      ["# .% 2"],
      ["# * #", squared],
      ["I - #", fromIdentity],
      ["# % 2"],
      ["# |> inv"],
      ["Symmetric(#)"],
    ],
    statements: ["M .*= 2", "M[1, 1] = 9", "x = rmul!(M, 2)", "B = M; B[1] = 0", "using X; M = -M"],
  },
  Python: {
    literal: (M) => `np.array([${rows(M, ", ", ", ", (row) => `[${row}]`)}])`,
    whole: (value) => `import numpy as np\nM = ${value}\n`,
    changes: [
      ...COMMON,
      ["#.T", turned],
      ["2**2 * #", by(4)],
      ["2^2 * #"],
      ["# % 2"],
      ["# // 2"],
      ["# * #"],
      ["# + #", by(2)],
      ["#.T @ #", gram],
      ["np.eye(len(#)) - #", fromIdentity],
      ["#[::-1]"],
      ["#.astype(bool)"],
      ["# if x else 0"],
      ["#, 1"],
    ],
    statements: [
      "M *= 2",
      "M[0, 0] = 9",
      "M.sort()",
      "np.fill_diagonal(M, 0)",
      "import x; M = -M",
      "B = M\nB[0] = 0",
      "x = M.fill(0)",
      "from data import M",
      "x = M = 0",
      "print(M := 0)",
    ],
  },
  R: {
    literal: (M) => `matrix(c(${rows(M, ", ", ", ")}), ${M.length}, byrow = TRUE)`,
    whole: (value) => `M <- ${value}\n`,
    changes: [
      ...COMMON,
      ["t(#)", turned],
      ["2^2 * #", by(4)],
      ["# %*% B"],
      ["# %% 2"],
      ["# * #", entrywise],
      ["t(#) %*% #", gram],
      ["diag(nrow(#)) - #", fromIdentity],
      ["# %o% B"],
      ["# %>% solve"],
      ["#[2:1, ]"],
      ["# * c(1, 2)"],
    ],
    statements: ["M[1, 1] <- 9", "diag(M) <- 0", "-M -> M", "x <- M <- 0", "library(x); M <- -M", "M$a <- 1"],
  },
  Mathematica: {
    literal: (M) => `{${rows(M, ", ", ", ", (row) => `{${row}}`)}}`,
    whole: (value) => `M = ${value};\n`,
    changes: [...COMMON, ["# // Inverse"], ["# . B"], ["# * #"], ["# + #", by(2)], ["Inverse[#]"], ["# /. 1 -> 2"]],
    statements: ["M[[1, 1]] = 9;", "M = -M;", "M++"],
  },
  Eigen: {
    literal: (M) => rows(M, ", ", ",\n     "),
    whole: (value, n) => `Eigen::MatrixXd M(${n}, ${n});\nM << ${value};\n`,
    // There is no bracket around the matrix, so what stands beside it is part of an entry.
    changes: [
      ["#", same],
      ["(#)"],
      ["f(#)"],
      ["# % 2"],
      ["# ^ 2"],
      ["h * #"],
      ["# h"],
      ["!#"],
      ["# > 0"],
      ["#, 1"],
      ["# << 1"],
    ],
    statements: [
      "M(0, 0) = 9;",
      "M *= 2;",
      "M = -M;",
      "M.transposeInPlace();",
      "M.setZero();",
      "M << 1, 0, 0, 1;",
      "f(M);",
      "auto& B = M; B(0, 0) = 9;",
    ],
  },
  LaTeX: {
    literal: (M) => `\\begin{pmatrix} ${rows(M, " & ", " \\\\ ")} \\end{pmatrix}`,
    whole: (value) => `Let \\[ M = ${value}. \\]`,
    changes: [
      ...COMMON.filter(([change]) => change !== "# > 0"),
      ["# > 0", same],
      ["\\frac{1}{2} #", by(0.5)],
      ["-\\tfrac14 \\cdot #", by(-1 / 4)],
      ["10^{2} #", by(100)],
      ["{#}^{\\mathsf{T}}", turned],
      ["\\left( # \\right)^\\top", turned],
      ["- \\quad #", by(-1)],
      ["-\\]\\[ #", by(-1)],
      ["-\\frac{1}{h} #"],
      ["\\sqrt{2} #"],
      ["\\det #"],
      ["\\left| # \\right|"],
      ["# \\\\ + B"],
      ["I - #", fromIdentity],
      ["#^T #", gram],
      ["# \\quad X"],
      ["# \\otimes I"],
      ["#^{-T}"],
      ["#^*"],
      ["\\overline{#}"],
      ["# \\text{ times } 2"],
      ["\\text{inv} #"],
      ["# \\] \\[ - B"],
      ["# \\bmod 2"],
      ["\\pm #"],
    ],
    statements: ["Then $M = -M$.", "Set $M_{12} = 0$.", "\\[ M := 2M \\]"],
  },
};

const outcomeOf = (text) =>
  read(text).then(
    ({ problem }) => matrix(problem.M).toRows(),
    (error) => error,
  );

async function expectMeaning(text, M) {
  const outcome = await outcomeOf(text);
  if (M) return expect([text, outcome]).toEqual([text, matrix(M).toRows()]);
  expect([text, outcome instanceof InputError && /line \d+, column \d+|2 arrays called/.test(outcome.message)]).toEqual(
    [text, true],
  );
}

describe.each(Object.entries(LANGUAGES))("%s", (_, { literal, whole, changes, statements }) => {
  const valid = matrices(2, 3, fc.constantFrom(-9, -2, -1, 1, 3, 4, 5));

  test("around the matrix", () =>
    forAll(
      valid,
      async (M) => {
        for (const [change, meaning] of changes)
          await expectMeaning(whole(change.replaceAll("#", literal(M)), M.length), meaning?.(M));
      },
      5,
    ));

  test("inside the matrix", () =>
    forAll(
      fc.tuple(valid, fc.nat(1), fc.nat(1), fc.constantFrom(...ENTRY)),
      ([M, i, j, [change, meaning]]) => {
        const put = (value) => M.with(i, M[i].with(j, value));
        return expectMeaning(
          whole(literal(put(change.replace("#", M[i][j]))), M.length),
          meaning && put(meaning(M[i][j])),
        );
      },
      40,
    ));

  test("after the matrix", () =>
    forAll(
      valid,
      async (M) => {
        for (const statement of statements) await expectMeaning(whole(literal(M), M.length) + statement);
      },
      2,
    ));
});

test.each(
  [
    [
      "t = 0.5; M = [1 t; -t 1-t]",
      [
        [1, 0.5],
        [-0.5, 0.5],
      ],
    ],
    [
      "h = 1/4;\nA = [2 -1; 0 2];\nM = -A'/h^2;",
      [
        [-32, 0],
        [16, -32],
      ],
    ],
    [
      "M = [1 - 2, 3; 4 -5]",
      [
        [-1, 3],
        [4, -5],
      ],
    ],
    [
      "M = [-2^2 2^-1; 1 1]",
      [
        [-4, 0.5],
        [1, 1],
      ],
    ],
    [
      "t <- 2\nM <- t(matrix(c(1, t, 0, 1) / t, 2))",
      [
        [0.5, 1],
        [0, 0.5],
      ],
    ],
    [
      "M <- matrix(-1:2, 2)",
      [
        [-1, 1],
        [0, 2],
      ],
    ],
    [
      "double h = 0.5;\nMatrix2d M;\nM << 1/h, 0, 1.0/4, 1;",
      [
        [2, 0],
        [0.25, 1],
      ],
    ],
    [
      "With $h = 0.5$, let $M = -\\frac{1}{h^2}\\begin{bmatrix}1&2h\\\\0&1\\end{bmatrix}$.",
      [
        [-4, -4],
        [0, -4],
      ],
    ],
    [
      "$A = \\begin{pmatrix}1&2\\\\0&1\\end{pmatrix}$ and $M = -A^T$",
      [
        [-1, 0],
        [-2, -1],
      ],
    ],
    [
      ">> M = [1/3 1; 0 1]\nM =\n\n    0.3333    1.0000\n         0    1.0000\n",
      [
        ["1/3", 1],
        [0, 1],
      ],
    ],
    ["t = 7 % 2\nM = [t 0; 0 1]"],
    ["M = 2*[[1, 2], [3, 4]]"],
    ["M = [[2^3, 0], [0, 1]]"],
    ["M = [[1//2, 0], [0, 1]]"],
    ["M = [2^3^2 0; 0 1]"],
    ["M = [2^0.5 0; 0 1]"],
    ["M = [9^9^9 0; 0 1]"],
    ["M = [9^99999999 0; 0 1]"],
    ["Matrix2d M;\nM << 1/2, 0, 0, 1;"],
    ["M = np.array([[1.5, 0], [0, 1]], dtype=int)"],
    ["t = 1; t = 2; M = [t 0; 0 1]"],
    [
      "$A = \\begin{pmatrix}1&2\\\\0&1\\end{pmatrix}$ and $M = I - A$",
      [
        [0, -2],
        [0, 0],
      ],
    ],
    ["M = \\begin{pmatrix}1\\frac12&2\\\\0&1\\end{pmatrix}"],
    ["M = \\begin{vmatrix}1&2\\\\0&1\\end{vmatrix}"],
  ].map(([text, M]) => ({ text, M })),
)("$text", ({ text, M }) => expectMeaning(text, M));
