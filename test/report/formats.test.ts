// Every variant of a result, through every format.
import { toPlainData } from "../../src/api/write.js";
import { read, verify } from "../../src/index.js";
import { codeFileFormat, codeFormat } from "../../src/report/code.js";
import { csvFormat } from "../../src/report/csv.js";
import { latexFormat } from "../../src/report/latex/result.js";
import { sentenceLatex } from "../../src/report/latex/words.js";
import { ALONE, caveatsIn } from "../../src/report/report.js";
import { textFormat } from "../../src/report/text.js";
import { shown } from "../../src/web/shown.js";
import { report, rows } from "../support.js";
import { VARIANTS } from "./variants.js";

const IN_BATCH = { isOneOfMany: true, place: "line 1" };
const drawn = (format, position, ...reports) =>
  [...reports.map((each) => format.result(each, position)), [...(format.end?.() ?? [])].join("")].join("\n");
const variant = (name) => report(...VARIANTS[name].slice(0, 3));
const withoutComments = (code) => code.replace(/^[%#].*/gm, "");

/** For each format, how it draws a report, and how a sentence looks in it. */
const FORMATS = {
  text: [(each) => drawn(textFormat(), ALONE, each).replace(/\s+/g, " "), String],
  "a batch's line": [(each) => drawn(textFormat(), IN_BATCH, each), String],
  csv: [(each) => drawn(csvFormat("p"), ALONE, each), (sentence) => String(sentence).replaceAll('"', '""')],
  latex: [(each) => drawn(latexFormat(), ALONE, each), sentenceLatex],
  "matlab's variables": [
    (each) => withoutComments(drawn(codeFormat("matlab"), ALONE, each)).replaceAll("''", "'"),
    String,
  ],
  "python's variables": [
    (each) =>
      withoutComments(drawn(codeFormat("python"), ALONE, each)).replace(/\\U(\w{8})/g, (_, hex) =>
        String.fromCodePoint(parseInt(hex, 16)),
      ),
    String,
  ],
  "the page": [
    (each) =>
      shown(each)
        .remarks.flat()
        .map(({ text }) => text)
        .join(""),
    String,
  ],
};

describe.each(Object.entries(VARIANTS))("%s", (name, [, , , verdict, keys]) => {
  test("has its caveats, in every format", async () => {
    const result = await variant(name);
    expect([result.headline.verdict, caveatsIn(result).map(({ key }) => key)]).toEqual([verdict, keys]);
    for (const [draw, asThere] of Object.values(FORMATS))
      for (const { sentence } of caveatsIn(result)) expect(draw(result)).toContain(asThere(sentence));
  });

  test("reads back as itself from code, and from LaTeX unless that is meant for reading", async () => {
    const result = await variant(name);
    const document = result.proof ?? result.approximation;
    const readBack = async (format) => verify((await read(drawn(format, ALONE, result))).problem);
    for (const language of document ? ["matlab", "python"] : []) {
      for (const format of [codeFileFormat, codeFormat]) {
        const again = await readBack(format(language));
        expect([again.verdict, again.proof]).toEqual([result.proof ? "valid" : "invalid", toPlainData(document)]);
      }
    }
    const fromLatex = await readBack(latexFormat()).catch((error) => error);
    if (fromLatex instanceof Error) expect(fromLatex.message).toMatch(/meant for reading/);
    else expect([fromLatex.verdict, fromLatex.proof]).toEqual(["valid", { ...toPlainData(document), name: undefined }]);
  });
});

test.each(["a yes", "a certificate", "a solution", "a solution within bounds"])(
  "the LaTeX of %s is not only for reading",
  async (name) => expect(drawn(latexFormat(), ALONE, await variant(name))).not.toContain("Meant for reading"),
);

describe.each(["matlab", "python"])("edited %s is judged as it stands", (language) => {
  const edited = async (name, from, to) => {
    const code = codeFileFormat(language).result(await variant(name));
    expect(code).toMatch(from);
    return verify((await read(code.replace(from, to))).problem);
  };

  test.each([
    ["a yes", /^M = (\[+)2/m, "M = $19"],
    ["a no", /^M = (\[+)1, 2/m, "M = $11, 0"],
    ["a solution", /^w = \[0/m, "w = [5"],
    ["a solution", /^verdict = (.)solved/m, "verdict = $1infeasible"],
    ["an infeasible problem", /^y = \[1/m, "y = [7"],
  ])("%s, at %s", async (...edit) => expect((await edited(...edit)).verdict).toBe("invalid"));

  test("a later statement is not passed over", () =>
    expect(edited("a yes", /$/, language === "matlab" ? "\nM(1, 2) = 7;" : "\nM[0][1] = 7")).rejects.toThrow(
      "may change M",
    ));
});

test("a p that fails is in the headline", async () =>
  expect((await variant("a p that fails")).headline).toMatchObject({
    tone: "mixed",
    sentence: { pieces: expect.arrayContaining([{ text: " does not work.", isMath: false }]) },
  }));

test("the released columns come first, and a result without caveats has no others", async () => {
  const [plain, moved] = await Promise.all(["a yes", "a moved M"].map(variant));
  const header = (...reports) =>
    drawn(csvFormat("p"), ALONE, ...reports)
      .trim()
      .split("\n")[0];
  expect([header(plain), header(plain, moved)]).toEqual([
    "name,size,verdict,p1,p2",
    "name,size,verdict,p1,p2,p3,headline,moved,within",
  ]);
});

test("--all with --float lists doubles, and Python gets them as floats", async () => {
  const result = await variant("three solutions");
  expect(drawn(textFormat(), ALONE, result)).toContain("2. z = (0.3333333333333333, 0.3333333333333333)");
  expect(drawn(textFormat(), IN_BATCH, result)).toContain("The problem has 3 solutions.");
  expect(drawn(codeFormat("python"), ALONE, result)).toMatch(
    /^z = \[\d\.0, \d\.0\]$[^]*^solutions = \[\[0\.0, 1\.0\],/m,
  );
});

test("where r is p and s is 0, one line says so", async () =>
  expect(drawn(textFormat(), ALONE, await report("check", rows("2 -1; -1 2")))).toMatch(/\]\nr = p and s = 0\n\n/));

test("a batch in LaTeX has one lemma and one citation", async () => {
  const reports = await Promise.all(["a yes", "a no", "a no by cancellation", "a no"].map(variant));
  const source = drawn(latexFormat(), IN_BATCH, ...reports);
  expect([/\{Lemma/g, /Kebbiche/g, /Proof that/g].map((pattern) => source.match(pattern).length)).toEqual([1, 1, 3]);
});
