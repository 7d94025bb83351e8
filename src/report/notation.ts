// How the numbers of one matrix or vector are written. All of them take the same notation.
import { magnitude } from "../exact/integer.js";
import { Matrix } from "../exact/matrix.js";
import { formatRational } from "../exact/numerals.js";
import { isZero, type Rational } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { exactNotation } from "../io/numeral.js";
import { nearestDouble, significant } from "../linear/doubles.js";
import { entriesOfPart, finiteEntries, type Part, sizeOfPart, withInfinity } from "../parts.js";
import { say, type Sentence } from "../sentence.js";
import type { Report } from "./report.js";

/** A number with more characters than this is not read, only skipped. */
const LONGEST_NUMBER = 16;
/** Significant digits of a rounded matrix, and of a rounded vector. */
const DIGITS = { matrix: 6, vector: 10 };

export interface Notation {
  readonly write: (value: Rational) => string;
  readonly isRounded: boolean;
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

export function notationOf(part: Pick<Part, "value" | "isFloat">): Notation {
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
export function shownParts(report: Report): { parts: Part[]; omission?: string } {
  const parts = report.parts.filter(({ isInRemarks }) => !isInRemarks);
  if (report.conditions || report.proof?.kind === "counterexample") return { parts };
  const isProof = ({ role }: Part): boolean => role === "proof";
  const long = parts.filter(
    (part) => isProof(part) && sizeOfPart(part) <= LARGEST_SHOWN && !areShort(entriesOfPart(part)),
  );
  if (long.length === 0) return { parts };
  if (long.length === 1 && long[0].name === "Y" && report.proof?.kind === "definition-5")
    return { parts: parts.filter((part) => part !== long[0]), omission: "Y = MX has long numbers, and is left out." };
  return { parts: parts.filter((part) => !isProof(part)), omission: "The proof has long numbers, and is left out." };
}

/** No output for people has a larger matrix. */
export const LARGEST_SHOWN = 40;

/** "p = (1, 2)", or with ≈ if it is rounded. */
export function vectorSentence(name: string, vector: Vector, isFloat = false, most = 30): Sentence {
  const value = vector.slice(0, most);
  const { write, isRounded } = notationOf({ value, isFloat });
  const entries = value.map((entry) => write(entry)).join(", ");
  const end = vector.length > most ? say`$, …$ ${vector.length - most} more)` : say`$)$`;
  return say`$${name} ${isRounded ? "≈" : "="} (${entries}$${end}`;
}
