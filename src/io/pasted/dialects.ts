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
  [/(?!)/, /^(?:>> |octave:)|^(?:clear|clc|format|syms)\b|(?:^|;)[ \t]*%/m, ["MATLAB"]],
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

/** How the dialects differ: for each trait, the languages that have it. The grammar asks for traits, never for a language. */
const TRAITS = {
  /** A formula: products have no sign, braces group, and there are no comments, calls or lists. */
  typeset: ["LaTeX"],
  /** % starts a comment, and %{ a block of them. */
  percentComments: ["MATLAB"],
  /** % is never the remainder of a division. */
  noRemainder: ["MATLAB", "Mathematica"],
  /** // starts a comment anywhere. */
  slashComments: ["C++"],
  /** #= starts a block of comment. */
  hashBlocks: ["Julia"],
  /** #= is nothing else. */
  noHashEquals: ["Julia", "MATLAB"],
  commaEndsStatement: ["MATLAB", "C++"],
  /** "a, b = 1" is two statements. */
  noTupleTargets: ["MATLAB"],
  /** An operator at the end of a line does not go on to the next. */
  lineEndsExpression: ["MATLAB"],
  indentedBlocks: ["Python"],
  bracedBlocks: ["R", "C++"],
  /** A function may change what it is given. */
  mutableArguments: ["Python", "C++"],
  /** Even a number may be passed so that it can be changed. */
  references: ["C++"],
  /** After B = A, a change to one may change the other. */
  sharedArrays: ["Python", "Julia", "C++"],
  /** Whatever stands in brackets is a matrix. */
  noLists: ["MATLAB", "LaTeX"],
  /** * repeats a list and + joins two. */
  repeatsLists: ["Python"],
  /** Spaces separate nothing in round brackets or braces. */
  commaArguments: ["Python", "R", "Mathematica", "C++"],
  /** A space between two entries in braces is no separator. */
  bracedRows: ["Mathematica", "C++"],
  /** [1 -2] has one entry. */
  spacedSignSubtracts: ["Python", "Mathematica"],
  /** ;; joins columns. */
  doubleSemicolon: ["Julia"],
  entrywiseStar: ["R"],
  matrixStar: ["MATLAB", "Julia", "LaTeX", "C++"],
  integerDivision: ["C++"],
  /** 1//2 is a half. */
  slashFractions: ["Julia"],
  /** 1//2 is 0. */
  floorDivision: ["Python"],
  caretIsXor: ["Python", "C++"],
  /** 1L and 1.5f are numbers. */
  numberSuffixes: ["R", "C++"],
  /** I is an identity of any size. */
  uniformScaling: ["Julia"],
  /** ones(n) is square, and the length of a matrix is its longest side. */
  squareByOneSize: ["MATLAB"],
  /** 1:n is a range, T and F are truth values, diag(n) is an identity, and functions have names of their own. */
  rBase: ["R"],
} satisfies Record<string, Language[]>;

export type Trait = keyof typeof TRAITS;
export const hasTrait = (language: Language, trait: Trait): boolean => (TRAITS[trait] as Language[]).includes(language);
