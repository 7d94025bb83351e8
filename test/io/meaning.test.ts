// Files that look like one problem and mean another, and vectors as people type them.
import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { check, read, solve } from "../../src/index.js";
import { cases, matrix, rows, run, scratch } from "../support.js";
import { VARIABLE_WRITERS, workbook } from "./writers.js";

const path = scratch();
const problemIn = async (content, options) => (await read(content, options)).problem;
const solved = async (content, options) => solve(await problemIn(content, options));

test.each(cases("meaning/inputs"))("$file", ({ file, command, flags = [], z, M, mustRefuse, mayRefuse }) => {
  const outcome = run([command, `test/fixtures/meaning/${file}`, ...flags, "--format", "json"]);
  if (mustRefuse || (mayRefuse && outcome.status === 2))
    return expect([outcome.status, outcome.stdout]).toEqual([2, ""]);
  const result = JSON.parse(outcome.stdout);
  if (z) expect(result.z).toEqual(z);
  else expect(matrix(result.proof.M).toRows()).toEqual(matrix(M).toRows());
});

// The shapes of a console's prints are not known before one is chosen, so it asks which is M.
describe.each(Object.entries(VARIABLE_WRITERS).filter(([name]) => !name.includes("console")))(
  "a quadratic program in %s",
  (_, write) => {
    const H = [
      "H",
      [
        [3, 1],
        [1, 2],
      ],
    ];
    const column = (name, ...entries) => [name, entries.map((entry) => [entry])];

    test.each(["A", "Aeq", "G", "C"])("with the constraints %s is not solved without them", async (name) => {
      const file = write([
        H,
        column("q", -4, -3),
        [
          name,
          [
            [1, 1],
            [1, 0],
            [0, 1],
          ],
        ],
        column("b", 1, 1, 1),
      ]);
      await expect(solved(file)).rejects.toThrow(new RegExp(`^"${name}" looks like the constraints[^;]*;[^;]*$`));
      expect((await check(await problemIn(file))).note).toContain(`has the constraints "${name}"`);
      expect((await solved(file, { variable: "H" })).z).toEqual(["1", "1"]);
    });

    test("with bounds alone is our problem", async () => {
      const file = write([H, column("f", -4, -3), column("lb", 0, 0), column("ub", 0.5, 5)]);
      expect((await solved(file)).z).toEqual(["1/2", "5/4"]);
    });
  },
);

test("bounds on the rows of the constraints are not taken for bounds on z", async () => {
  const file = "H = [3 1; 1 2]; q = [-4; -3]; C = [1 1; 1 -1]; l = [0; 0]; u = [0.5; 0.5];";
  expect((await solved(file, { variable: "H" })).z).toEqual(["1", "1"]);
});

test("a single constraint may be a vector", () =>
  expect(solved("H = np.array([[3, 1], [1, 2]])\nq = np.array([-4, -3])\nA = np.array([1, 1])\nb = 1")).rejects.toThrow(
    /constraints/,
  ));

test("f is not q beside an H that is not symmetric", () =>
  expect(solved("H = [3 1; 0 2]; f = [-4; -3];")).rejects.toThrow(/q/));

describe("a vector as people type it", () => {
  const solveWith = (flag, typed) =>
    run(["solve", "[1 0 0; 0 1 0; 0 0 1]", "--q", "[-9 -9 -9]", flag, typed, "--format", "json"]);

  test.each([
    "(1, 5, inf)",
    "[1, 5, ∞]",
    "(1, 5, +∞)",
    "(1, 5, Inf)^T",
    "(1,5,inf)ᵀ",
    "[1; 5; Infinity]",
    "{1, 5, Infinity}",
    "c(1, 5, Inf)",
    "1, 5, inf",
    "(1, 5, inf)^\\top",
  ])("%s", (typed) => expect(JSON.parse(solveWith("--upper", typed).stdout).z).toEqual(["1", "5", "9"]));

  test("(1, inf, inf) keeps its one bound", () =>
    expect(JSON.parse(solveWith("--upper", "(1, inf, inf)").stdout).z).toEqual(["1", "9", "9"]));

  test.each(["(1, 5, none)", "(a, 5, b)", "<1, 5, inf>", "(1, 5", "(1, 5)"])("%s is not one bound for all", (typed) =>
    expect(solveWith("--upper", typed).status).toBe(2),
  );
});

test("no byte of windows-1252 ends a comment", async () => {
  for (let byte = 0x80; byte < 0x100; byte++) {
    const file = Buffer.from(
      `M = [3 1; 1 2];\nq = [-4; -3]; % later${String.fromCharCode(byte)} ub = [0; 0];\n`,
      "latin1",
    );
    expect(Object.keys(await problemIn(file))).toEqual(["M", "q"]);
  }
});

describe("a call that is given M", () => {
  const after = (statement) => problemIn(`import numpy as np\nM = np.array([[3., 1.], [1., 2.]])\n${statement}\n`);

  test.each([
    "np.negative(M, M)",
    "np.negative(M, out=M)",
    "np.add(M, 1, M)",
    "np.putmask(M, M > 2, 0)",
    "np.place(M, M > 2, [0])",
    "np.copyto(M, 0)",
    "x = tweak(M)",
    "M.clip(0, 1, M)",
    "np.nan_to_num(M, copy=False)",
    "scipy.linalg.inv(M, overwrite_a=True)",
    "print(np.negative(M, M))",
    "[tweak(row) for row in M]",
  ])("%s may change it", (statement) => expect(after(statement)).rejects.toThrow(/may change M/));

  test.each(["print(M)", "e = np.linalg.eigvals(M)", "print(np.abs(M).max())", "np.save('M.npy', M)", "t = M.trace()"])(
    "%s leaves it alone",
    async (statement) => expect((await after(statement)).M).toEqual(rows("3 1; 1 2")),
  );
});

describe("a workbook", () => {
  function withFirstCell(cell, others = {}) {
    const files = unzipSync(
      workbook([
        [
          [7, 1],
          [1, 2],
        ],
      ]),
    );
    const sheet = "xl/worksheets/sheet1.xml";
    const changed = { ...others, [sheet]: strFromU8(files[sheet]).replace('<c r="A1"><v>7</v></c>', cell) };
    return zipSync({
      ...files,
      ...Object.fromEntries(Object.entries(changed).map(([name, xml]) => [name, strToU8(xml)])),
    });
  }
  const formattedAs = (code) =>
    withFirstCell('<c r="A1" s="1"><v>45000</v></c>', {
      "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="${code}"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
    });

  test.each(["superscript", "subscript"])("does not join a %s to a number", (shift) => {
    const runs = `<r><t>10</t></r><r><rPr><vertAlign val="${shift}"/></rPr><t>3</t></r>`;
    return expect(read(withFirstCell(`<c r="A1" t="inlineStr"><is>${runs}</is></c>`))).rejects.toThrow(/raised digits/);
  });

  test.each(["yyyymmdd", "ddmmyy", "hhmm"])("has a date where the format is %s", (code) =>
    expect(read(formattedAs(code))).rejects.toThrow(/date/),
  );

  test.each(["0.00E+00", "0 &quot;days&quot;", "[Red]0.0"])("has a number where the format is %s", async (code) =>
    expect((await problemIn(formattedAs(code))).M[0][0]).toBe("45000"),
  );

  test("has no matrix in an array formula without its values", () => {
    const files = unzipSync(
      workbook([
        [
          [7, ""],
          ["", ""],
        ],
      ]),
    );
    const sheet = "xl/worksheets/sheet1.xml";
    files[sheet] = strToU8(strFromU8(files[sheet]).replace("<v>7", '<f t="array" ref="A1:B2">MUNIT(2)</f><v>7'));
    return expect(read(zipSync(files))).rejects.toThrow(/no stored value/);
  });
});

describe("LaTeX", () => {
  const withEntry = (entry) => problemIn(`\\begin{bmatrix} 5 & 1 \\\\ 1 & ${entry} \\end{bmatrix}`);

  test.each(["3e - 2", "3 e-2", "3e -2", "3e- 2", "3\\,e-2"])("%s has a letter in it", (entry) =>
    expect(withEntry(entry)).rejects.toThrow(/ℯ/),
  );
  test("3e-2 is a number", async () => expect((await withEntry("3e-2")).M[1][1]).toBe("0.03"));

  test.each(["I - 2B", "A^{-1}", "B^T B", "\\nabla^2 f(x)"])("reads the matrix that %s names", async (name) =>
    expect((await problemIn(`$${name} = \\begin{bmatrix} 3 & 1 \\\\ 1 & 2 \\end{bmatrix}$`)).M).toEqual(
      rows("3 1; 1 2"),
    ),
  );
  test.each(["2M", "M^{-1}", "I - M"])("does not take %s for M", (name) =>
    expect(problemIn(`$${name} = \\begin{bmatrix} 3 & 1 \\\\ 1 & 2 \\end{bmatrix}$`)).rejects.toThrow(),
  );
});

test("an error names the symbol that stands in M", () =>
  expect(read("syms t\nM = [1 t; t 1];")).rejects.toThrow(/\bt\b.*symbol|symbol.*\bt\b/));

test("a table with one q in each row is told that they belong in columns", () => {
  writeFileSync(path("q.csv"), "-1,-2\n-3,-4\n-5,-6\n");
  expect(run(["solve", "[3 1; 1 2]", "--q", path("q.csv")]).stderr).toMatch(/columns/);
});

describe("a gzip file", () => {
  const members = Buffer.concat([gzipSync("3 1\n"), gzipSync("1 2\n")]);

  test.each([
    ["of two members", members],
    ["with zeros after it", Buffer.concat([members, Buffer.alloc(512)])],
  ])("%s is read whole", async (_, file) => expect((await problemIn(file)).M).toEqual(rows("3 1; 1 2")));

  test.each([
    ["that is cut short", members.subarray(0, -3)],
    ["with a wrong checksum", Buffer.from(members).fill(1, members.length - 8, members.length - 4)],
  ])("%s is refused", (_, file) => expect(read(file)).rejects.toThrow(/damaged|cut short/));
});

test("a long ragged table is refused at its line", async () => {
  await expect(read(`1,2,3\n${"4,5\n".repeat(20_000)}`)).rejects.toThrow(/line 2/);
});
