// We interpret no language in full. Where a paste cannot be read, the error gives the line that saves M in a format
// that can. test/io/advice.survey.ts follows each line in the real program, where there is one.
import { InputError } from "../exact/input-error.js";
import { isLatex, type Language, languagesOf } from "./pasted/language.js";
import { NotUnderstood } from "./pasted/scanner.js";

const SAVING: Record<Exclude<Language, "LaTeX">, string> = {
  MATLAB: "save('M.mat', 'M', '-v7')",
  Python: "import numpy; numpy.save('M.npy', numpy.array(M, dtype=float))",
  R: "dput(as.matrix(M), 'M.txt', control = 'all')",
  Julia: 'using DelimitedFiles; writedlm("M.txt", M)',
  Mathematica: 'Export["M.mtx", M]',
  "C++": 'std::ofstream("M.txt") << M.format(Eigen::FullPrecision);',
};

/** Text that we know by sight and do not read. */
const FOREIGN: readonly (readonly [mark: RegExp, cause: string])[] = [
  [/<table\b[^]*<td\b/i, "HTML is not read; copy the table from a browser, or save it as CSV"],
  [/^\s*(?:table|parameter)\s+\w+\(\w+, ?\w+\)/im, "GAMS tables are not read; save M as CSV, with 0 for each blank"],
  [/:= *Matrix\(|^with\(\w+\)[:;]/m, 'Maple is not read; save M with ExportMatrix("M.mtx", M, target = MatrixMarket)'],
  [/^\s*(?:\+[-=]{2,}\+|[╒┌╔][═─])/m, "a table with drawn borders is not read; save it as CSV or as plain Markdown"],
  [/\\(?:k?bordermatrix|blockarray)|@\{\.\}/, "this LaTeX table is not read; write its entries alone in a pmatrix"],
];

export function withAdvice(error: unknown, text: string, fileName?: string): unknown {
  if (!(error instanceof InputError)) return error;
  const foreign = FOREIGN.find(([mark]) => mark.test(text.slice(0, 10_000)));
  if (foreign) return new InputError(foreign[1]);
  if (!(error instanceof NotUnderstood)) return error;
  if (isLatex(text)) return new InputError(`${error.message}; write the entries as numbers in one pmatrix`);
  const languages = languagesOf(text, fileName).filter((name) => name !== "LaTeX");
  const likely = languages.length > 2 ? (["MATLAB", "Python"] as const) : languages;
  if (/\bscipy\.sparse\b|\bscipy import sparse\b/.test(text))
    return new InputError(`${error.message}; save M in Python with import scipy.io; scipy.io.mmwrite('M.mtx', M)`);
  return new InputError(
    `${error.message}; save M ${likely.map((name) => `in ${name} with ${SAVING[name]}`).join(" or ")}`,
  );
}
