// The one grammar of numerals, for tables, code, LaTeX and exchange files. Each is rewritten as a document would have it.
import { InputError, quoted } from "../exact/input-error.js";
import type { Numbers } from "../exact/numbers.js";
import { decimalIn, formatDecimal, parseRational } from "../exact/numerals.js";
import type { Rational } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";

export const ELIDED =
  "the matrix is printed with entries left out (...); save all of it, as with numpy.savetxt('M.txt', M)";
export const COMPLEX = "complex numbers are not supported: hidden Z is a class of real matrices";

/** Also Python's 1_000 and Mathematica's 1.5`16*^-3. */
const MANTISSA = /(?:\d+(?:_\d+)*(?:\.(?!\.\.)\d*)?|\.\d+)(?:`[\d.]*)?/.source;
const EXPONENT = /(?:[eE]|\*\^)[-+]?\d+/.source;
/** Fortran's 1.0D+00 and Julia's 1f0, but not what could be a term in d, q or f, such as 2d+1. */
const OTHER_EXPONENT = /[dDqQf]\d+|(?<=\.\d*|\b1)[dDqQf][-+]\d+|[dDqQf][-+]0\d+/.source;

export const UNSIGNED = `${MANTISSA}(?:${EXPONENT}|${OTHER_EXPONENT})?`;
/** In a formula, only e marks an exponent. */
export const TYPESET = `${MANTISSA}(?:${EXPONENT})?`;
export const ELLIPSIS = /\.\.\.|[…⋯⋮⋱]/.source;

const SIGNED = `[-+]? ?${UNSIGNED}`;
/** Fortran drops the letter before an exponent of three digits. */
const BARE_EXPONENT = /^([-+]?\d*\.\d+)([-+]\d{3})$/;
const NUMERAL = new RegExp(`^${SIGNED}(?: *\\/\\/? *${SIGNED})?$`);
const WHOLE_ELLIPSIS = new RegExp(`^(?:${ELLIPSIS})$`);

/** A signed numeral, or a quotient of two. */
export const isNumeral = (token: string): boolean => NUMERAL.test(token) || BARE_EXPONENT.test(token);

/** Stands for an infinite bound in a matrix. It is past the range of doubles. */
export const INFINITY = 10n ** 400n;

/** The text with a numeral for each infinity. */
export const withInfinities = (text: string): string => text.replace(/\binf(?:inity)?\b|∞/gi, "1e400");

export function parseNumeral(token: string): Rational {
  if (/^[-+]?[\d.]+$/.test(token) && token !== "...") return parseRational(token);
  if (WHOLE_ELLIPSIS.test(token)) throw new InputError(ELIDED);
  if (/[\d.](i|j|im)\)?$/.test(token)) throw new InputError(`${quoted(token)}: ${COMPLEX}`);
  if (!isNumeral(token)) return parseRational(token);
  const standard = token
    .replace(BARE_EXPONENT, "$1e$2")
    .replace(/`[\d.]*|[_ ]/g, "")
    .replace(/[dDqQf]|\*\^/g, "e")
    .replace("//", "/");
  return parseRational(standard);
}

/** The same into a list, where a plain decimal needs no fraction. Returns the number's sign. */
export function pushNumeral(numbers: Numbers, token: string): number {
  const decimal = decimalIn(token);
  if (decimal) numbers.pushDecimal(decimal);
  else numbers.push(parseNumeral(token));
  return Math.sign(numbers.near[numbers.length - 1]);
}

export const asFraction = ({ num, den }: Rational): string => (den === 1n ? String(num) : `${num}/${den}`);

/** Fractions or decimals, whichever are shorter. */
export function exactNotation(entries: Vector): (value: Rational) => string {
  const length = (write: typeof formatDecimal): number =>
    entries.reduce((sum, entry) => sum + (write(entry)?.length ?? Infinity), 0);
  return length(formatDecimal) < length(asFraction) ? (value) => formatDecimal(value) ?? "" : asFraction;
}
