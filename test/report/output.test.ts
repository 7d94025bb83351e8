import fc from "fast-check";
import loadHighs from "highs";
import { ring } from "../../scripts/matrices/families.js";
import { toPlainData } from "../../src/api/write.js";
import { negate } from "../../src/exact/rational.js";
import { plus, zeros } from "../../src/exact/vector.js";
import { problems } from "../../src/fuzz/arbitraries.js";
import { asDouble } from "../../src/fuzz/judge.js";
import { read, solve, verify } from "../../src/index.js";
import { scaled, unit } from "../../src/linear/rational/algebra.js";
import { argumentFor } from "../../src/report/argument/argument.js";
import { codeFileFormat } from "../../src/report/code.js";
import { reportLatex } from "../../src/report/latex/result.js";
import { plane } from "../../src/report/plane.js";
import { lpFile, mpsFile } from "../../src/report/program-file.js";
import { regionPlot } from "../../src/report/region-plot.js";
import { signMapsOf } from "../../src/report/sign-maps.js";
import { reportText } from "../../src/report/text.js";
import { certificate, exactResult, forAll, matrices, matrix, report, sized, vector } from "../support.js";

const check = (input) => report("check", input);
const compare = (input) => exactResult("compare", input);
const [resultMatlab, resultPython] = ["matlab", "python"].map((language) => codeFileFormat(language).result);
const argumentIn = ({ proof }) => proof && argumentFor(proof)?.proof;

test.each([reportLatex, resultMatlab, resultPython])("%p writes a certificate that reads back and verifies", (write) =>
  forAll(
    problems({ family: "hidden-z", maxSize: 12 }),
    async ({ proof }) => {
      const text = write(await report("verify", { ...proof, name: 'a "name"' }));
      expect((await verify((await read(text)).problem)).proof).toMatchObject(proof);
    },
    30,
  ),
);

describe("the argument for a no", () => {
  const cyclic = [
    [1, 2, 0],
    [0, 1, 2],
    [2, 0, 1],
  ];

  test("is given in full, as text and as mathematics", async () => {
    const result = await check(cyclic);
    expect(reportText(result)).toContain("in column 3, f = 2x_1 − 7x_3 + 4y_2 ≤ 0.");
    expect(reportLatex(result)).toContain("in column 3, $f = 2x_{1} - 7x_{3} + 4y_{2} \\le 0$.");
    expect(reportText(result).match(/Lemma/g)).toHaveLength(1);
  });

  test("is not given for a tree that fails", async () => {
    const { proof } = await check(cyclic);
    expect(argumentIn(await report("verify", { ...toPlainData(proof), M: cyclic.with(0, [1, 0, 0]) }))).toBeUndefined();
  });

  /** A printed linear form, as its coefficients on x once y = Mx is put in. */
  const onX = (M, text) =>
    [...text.matchAll(/(− ?)?\(?([\d./e-]*)\)?([xy])_(\d+)/g)].reduce((sum, [, minus, size, letter, i]) => {
      const row = letter === "x" ? unit(M.height, i - 1) : M.row(i - 1);
      return plus(sum, scaled(row, vector([`${minus ? "-" : ""}${size || 1}`])[0]));
    }, zeros(M.height));

  test("has only true equations, whose terms have the signs that it claims", async () => {
    let equations = 0;
    await forAll(
      fc.oneof(
        matrices(2, 4),
        fc.nat().map((seed) => ring(6, seed)),
      ),
      async (rows) => {
        const M = matrix(rows);
        let f;
        for (const { text, items = [] } of argumentIn(await check(rows)) ?? []) {
          f = /Let \$f = (.*?)\$/.exec(text)?.[1] ?? f;
          for (const line of [text, ...items]) {
            const j = /n column (\d+)/.exec(line)?.[1];
            for (const [, left, right] of j ? line.matchAll(/\$([^$=]+) = ([^$]+) ≤ 0\$/g) : []) {
              expect(onX(M, right)).toEqual(left === "−f" ? onX(M, f).map(negate) : onX(M, left === "f" ? f : left));
              for (const [, minus, i] of right.matchAll(/(− ?)?[\d./()]*[xy]_(\d+)/g))
                expect(Boolean(minus)).toBe(i === j);
              equations++;
            }
          }
        }
      },
      60,
    );
    expect(equations).toBeGreaterThan(100);
  });
});

test("a name stays text in every output", async () => {
  const name = '\\input{x} 100% $&_#\n"; import os #\x1b[2J</title><script>';
  const problem = {
    name,
    M: [
      [2, 1],
      [1, 2],
    ],
    q: [-1, -1],
  };
  const result = await check(problem);
  expect(reportLatex(result).split("\n")[2].replaceAll("\\allowbreak{}", "")).toBe(
    '\\textbf{\\textbackslash{}input\\{x\\} 100\\% \\$\\&\\_\\#\\textbackslash{}u000a"; import os \\#\\textbackslash{}u001b[2J\\textless{}/title\\textgreater{}\\textless{}script\\textgreater{}.}',
  );
  expect(
    resultMatlab(result)
      .split("\n")
      .filter((line) => line.includes("import os")),
  ).toEqual([expect.stringMatching(/^% name: /), expect.stringMatching(/^hidden_z_result = '[^']*';$/)]);
  const literal = /^name = "([^"\n]*)"$/m.exec(resultPython(result))[1];
  expect(literal.replace(/\\U(\w{8})/g, (_, hex) => String.fromCodePoint(parseInt(hex, 16)))).toBe(name);
  expect(reportText(result)).not.toContain("\x1b");
  const lcp = { M: matrix(problem.M), q: vector(problem.q) };
  for (const svg of [signMapsOf(result), regionPlot(lcp, await compare(problem))]) expect(svg).not.toContain("<script");
});

test.each([
  ["lp", lpFile],
  ["mps", mpsFile],
])("another solver finds our solution from the %s file", async (format, write) => {
  const highs = await loadHighs();
  for (const problem of [
    certificate("example-21"),
    certificate("example-18"),
    {
      M: [
        ["2/3", "1/7"],
        ["-1/3", 1],
      ],
      q: [-1, "-1/9"],
    },
  ]) {
    const { z, p } = await solve(problem);
    const found = highs.withModel(
      { format, data: write({ M: matrix(problem.M), q: vector(problem.q) }, vector(p)) },
      (model) => {
        model.options.set({ output_flag: false });
        model.run();
        return [...model.getSolution().colValue];
      },
    );
    expect(found).toEqual(z.map((entry) => expect.closeTo(asDouble(entry), 9)));
  }
});

test("the picture shows every solution, also a whole segment of them", () => {
  const shape = (M, q) => plane({ M: matrix(M), q: vector(q) }, []);
  expect(
    shape(
      [
        [1, 1],
        [-2, -3],
      ],
      [-1, 6],
    ).solutions.sort(),
  ).toEqual([
    [0, 2],
    [1, 0],
  ]);
  expect(
    shape(
      [
        [1, 1],
        [1, 1],
      ],
      [-1, -1],
    ).segments.map((ends) => ends.sort()),
  ).toEqual([
    [
      [0, 1],
      [1, 0],
    ],
  ]);
});

test("every problem with n = 2 can be drawn", () =>
  forAll(
    fc.record({
      M: matrices(2, 2, fc.constantFrom(0, 0, 1, -1, 2, "1e-20", "-1e400")),
      q: sized(2, fc.integer({ min: -2, max: 2 })),
    }),
    async (problem) =>
      expect(regionPlot({ M: matrix(problem.M), q: vector(problem.q) }, await compare(problem))).not.toMatch(
        /NaN|Infinity|undefined/,
      ),
  ));

test("sign maps say in words which matrices are Z", async () => {
  const document = certificate("example-15");
  expect(signMapsOf(await report("verify", document)).match(/\d+ positive off the diagonal|a Z-matrix/g)).toEqual([
    "1 positive off the diagonal",
    "a Z-matrix",
    "a Z-matrix",
  ]);
});
