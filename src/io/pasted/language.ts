// Which languages a paste can be in. What differs between those that remain is refused.
import { numeralsIn } from "../ledger.js";

const MARKS = [
  [/\.r$/i, /<-|%\*%|\b(?:c|cbind|rbind|library|structure)\(|(?<!\.)\bmatrix\(\s*(?:[-\d]|data)/, ["R"]],
  [/\.py$/i, /\b(?:np|numpy|sp|sympy|torch)\.|\bimport |\b(?:array|tensor|Fraction)\(|^>>>|["']\s*:/m, ["Python"]],
  [/\.jl$/i, /^julia>|^using \w+$|\b(?:Float|Int)\d*\[/m, ["Julia"]],
  [/\.(?:cpp|cc|hpp|h)$/i, /\w\s*<<|Eigen::/, ["C++"]],
  [/\.(?:nb|wl)$/i, /\{\s*\{/, ["Mathematica"]],
  [/\.m$/i, /(?!)/, ["MATLAB", "Mathematica"]],
  [/(?!)/, /(?<![\w.])(?:eye|speye)\(|^(?:tic|addpath)\b/m, ["MATLAB"]],
  [/(?!)/, /^(?:>> |octave:)|^(?:clear|clc|format)\b|(?:^|;)[ \t]*%/m, ["MATLAB"]],
  [/(?!)/, /\[[^[\]]{0,2000}?(?:;|\d[ \t]+[\d.])/, ["MATLAB", "Julia"]],
] as const;

export type Language = (typeof MARKS)[number][2][number] | "LaTeX";

const ALL = [...new Set(MARKS.flatMap(([, , languages]) => languages))];

/** Marks that contradict each other, as in a printed NumPy array, rule nothing out. */
export function languagesOf(text: string, fileName = ""): readonly Language[] {
  const code = text.replace(/#.*|(?<=(?:^|\s|;)%)(?![*/%o]).*/gm, "");
  const found = MARKS.filter(([extension, mark]) => extension.test(fileName) || mark.test(code));
  const left = ALL.filter((each) => found.every(([, , languages]) => languages.some((one) => one === each)));
  // Mathematica's packages end in .m too, but show themselves by their braces.
  const likely = left.includes("MATLAB") && /\.m$/i.test(fileName) ? (["MATLAB"] as const) : left;
  return likely.length > 0 ? likely : ALL;
}

export const isLatex = (text: string): boolean =>
  /\\begin\{/.test(text) ||
  /^(?![ \t]*[%#]).*?(?:\\left\b|\\[dt]?frac\b|\\pmatrix)/m.test(text.includes("\\") ? text : "");

/** The text without what knitr puts before its output, or Python's prompt before a continued line. */
export function withoutPrefixes(text: string): string {
  const output = /^(?:##|#>)(?: |$).*/gm;
  if (/^(?:##|#>) /m.test(text) && numeralsIn(text.replace(output, "")) === 0)
    return text.replace(output, (line) => `  ${line.slice(2)}`);
  return text.includes(">>> ") ? text.replace(/^\.\.\.(?= |$)/gm, "   ") : text;
}
