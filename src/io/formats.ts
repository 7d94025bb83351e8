// The formats other than JSON. Each reader knows its own content; a new format is one file and one line here.
import { InputError } from "../exact/input-error.js";
import { foreign } from "./binary/foreign.js";
import { mat4 } from "./binary/mat-4.js";
import { mat5 } from "./binary/mat-5.js";
import { mat73 } from "./binary/mat-73.js";
import { npy } from "./binary/numpy.js";
import { zip } from "./binary/zip.js";
import { harwellBoeing } from "./exchange/harwell-boeing.js";
import { matrixMarket } from "./exchange/matrix-market.js";
import { octaveText } from "./exchange/octave-text.js";
import { ownCode } from "./exchange/own-code.js";
import { siconos } from "./exchange/siconos.js";
import { Ledger } from "./ledger.js";
import { consoleSession } from "./pasted/console/session.js";
import { isLatex, type Language, languagesOf, withoutPrefixes } from "./pasted/dialects.js";
import { latex } from "./pasted/latex/passage.js";
import { NotUnderstood } from "./pasted/scanner.js";
import { code } from "./pasted/statements.js";
import { type Content, MEANT_FOR_READING, type NamedArray, type ReadOptions } from "./source.js";
import { readTable } from "./tables/delimited.js";
import { asTyped } from "./text.js";

// We interpret no language in full. Where a paste cannot be read, the error gives the line that saves M in a format
// that can. test/io/advice.slow.ts follows each line in the real program, where there is one.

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

const BINARY = [npy, zip, mat73, mat5, mat4, foreign];
/** Formats with a signature come first. What none of them knows is a table. */
const TEXT = [matrixMarket, octaveText, harwellBoeing, siconos, latex, consoleSession, code];

export async function binaryArrays(bytes: Uint8Array, options: ReadOptions): Promise<NamedArray[] | undefined> {
  for (const reader of BINARY) {
    const arrays = await reader(bytes, options);
    if (arrays) return arrays;
  }
  return undefined;
}

function arraysIn(text: string, options: ReadOptions): NamedArray[] {
  for (const reader of TEXT) {
    const ledger = new Ledger(text);
    const accounted = (array: NamedArray): NamedArray => ({
      ...array,
      async read(request) {
        const matrix = await array.read(request);
        ledger.close(request.note);
        return matrix;
      },
    });
    const arrays = reader(text, options, ledger);
    if (arrays) return arrays.map(accounted);
  }
  return [{ name: "", isTable: true, read: (request) => readTable(text, request) }];
}

function textArrays(raw: string, options: ReadOptions): NamedArray[] {
  const text = withoutPrefixes(asTyped(raw));
  const refuse = (error: unknown): never => {
    throw withAdvice(error, text, options.fileName);
  };
  try {
    return arraysIn(text, options).map((array) => ({
      ...array,
      read: (request) => Promise.resolve(request).then(array.read).catch(refuse),
    }));
  } catch (error) {
    return refuse(error);
  }
}

/** The LaTeX of releases up to 0.4 has no mark where it does not hold its whole proof. Its M can still be read. */
const isUnmarkedProse = (text: string): boolean =>
  text.includes("computed with the software \\texttt{hidden-z}") &&
  (text.includes("does not work") || !/^(?:Here \$(?:[XMS]\$|[zl] \\[gl]e)|Invalid:)/m.test(text));

export function textContent(text: string, options: ReadOptions): Content {
  if (/^% Needs .* Meant for reading:/m.test(text)) throw new InputError(MEANT_FOR_READING);
  const own = ownCode(text);
  if (own?.type === "unedited") return { type: "json", json: own.results.length === 1 ? own.results[0] : own.results };
  const claims = own?.claims ?? (isUnmarkedProse(text) ? { meantForReading: true } : undefined);
  return { type: "arrays", arrays: textArrays(own?.text ?? text, options), claims };
}
