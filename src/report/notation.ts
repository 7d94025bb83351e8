// How the numbers of one matrix or vector are written. All of them take the same notation.
import { magnitude } from "../exact/integer.js";
import { Matrix } from "../exact/matrix.js";
import { formatDecimal, formatRational } from "../exact/numerals.js";
import { isZero, type Rational } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { nearestDouble, significant } from "../linear/doubles.js";
import { entriesOfPart, finiteEntries, isAnswer, partsOf, sizeOfPart, withInfinity, type Part } from "./parts.js";
import type { Result } from "./wording.js";

/** A number with more characters than this is not read, only skipped. */
const LONGEST_NUMBER = 16;
/** Significant digits of a rounded matrix, and of a rounded vector. */
const DIGITS = { matrix: 6, vector: 10 };

export interface Notation {
  readonly write: (value: Rational) => string;
  readonly isRounded: boolean;
}

export const asFraction = ({ num, den }: Rational): string => (den === 1n ? String(num) : `${num}/${den}`);

/** Fractions or decimals, whichever are shorter. */
export function exactNotation(entries: Vector): (value: Rational) => string {
  const length = (write: typeof formatDecimal): number =>
    entries.reduce((sum, entry) => sum + (write(entry)?.length ?? Infinity), 0);
  return length(formatDecimal) < length(asFraction) ? (value) => formatDecimal(value) ?? "" : asFraction;
}

/** Past this a numerator is long in any notation but that of a power of ten, and costly to write out. */
const LONG_NUMERATOR = 10n ** 400n;

export const isShortNumber = (value: Rational): boolean =>
  magnitude(value.num) < LONG_NUMERATOR && formatRational(value).length <= LONGEST_NUMBER;

function areShort(entries: Vector): boolean {
  if (!entries.every(isShortNumber)) return false;
  const write = exactNotation(entries);
  return entries.every((entry) => write(entry).length <= 2 * LONGEST_NUMBER);
}

/** The nearest double, unless the number is past their range. */
export function asFloat(value: Rational): string {
  const double = nearestDouble(value);
  return Number.isFinite(double) ? String(double) : significant(value, 17);
}

/** Exact while all entries are short. */
export function notationFor(entries: Vector, digits: number): Notation {
  if (areShort(entries)) return { write: exactNotation(entries), isRounded: false };
  return { write: (value) => (isZero(value) ? "0" : significant(value, digits)), isRounded: true };
}

export function notationOf(part: Part): Notation {
  if (part.isFloat) return { write: asFloat, isRounded: false };
  const { write, isRounded } = notationFor(
    finiteEntries(part),
    part.value instanceof Matrix ? DIGITS.matrix : DIGITS.vector,
  );
  return { write: withInfinity(write, "∞"), isRounded };
}

/** A number in a sentence. */
export const inSentence = (value: Rational): string =>
  isShortNumber(value) ? formatRational(value) : `about ${significant(value, DIGITS.vector)}`;

/**
 * For people: a proof is printed only while its numbers are short, as rounded ones prove nothing. The sentence says what
 * was left out. A person's own document is shown whole, whatever its numbers.
 */
export function shownParts(result: Result, areFloats = false): { parts: Part[]; omission?: string } {
  const parts = partsOf(result, areFloats);
  // The sentences have the vectors of a counterexample.
  if ("counterexample" in result) return { parts: parts.filter(({ name }) => name === "M" || name === "p") };
  if ("conditions" in result) return { parts };
  const isProof = (part: Part): boolean => !isAnswer(part) && !/^(?:M|q|lower|upper)$/.test(part.name);
  const long = parts.filter(
    (part) => isProof(part) && sizeOfPart(part) <= LARGEST_SHOWN && !areShort(entriesOfPart(part)),
  );
  if (long.length === 0) return { parts };
  if (long.length === 1 && long[0].name === "Y" && "proof" in result && result.proof?.kind === "definition-5")
    return { parts: parts.filter((part) => part !== long[0]), omission: "Y = MX has long numbers, and is left out." };
  return { parts: parts.filter((part) => !isProof(part)), omission: "The proof has long numbers, and is left out." };
}

/** No output for people has a larger matrix. */
export const LARGEST_SHOWN = 40;

/** "p = (1, 2)", or with ≈ if it is rounded. */
export function vectorText(name: string, vector: Vector, most = 30, isFloat = false): string {
  const value = vector.slice(0, most);
  const { write, isRounded } = notationOf({ name, value, isFloat });
  const rest = vector.length > most ? `, … ${vector.length - most} more` : "";
  return `${name} ${isRounded ? "≈" : "="} (${value.map((entry) => write(entry)).join(", ")}${rest})`;
}
