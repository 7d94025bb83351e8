// A part as a statement of MATLAB or Python. own-code.ts knows our files by these very statements, so their form stays.
import { magnitude } from "../../exact/integer.js";
import { Matrix } from "../../exact/matrix.js";
import { isZero, type Rational } from "../../exact/rational.js";
import type { Vector } from "../../exact/vector.js";
import { nearestDouble } from "../../linear/doubles.js";
import { finiteEntries, isWrittenSparse, type Part, shapeOf, withInfinity } from "../../parts.js";
import { asFraction, exactNotation } from "../numeral.js";

/** Python refuses a longer integer in its source. */
const PYTHON_LIMIT = 10n ** 4300n;

interface CodeSyntax {
  readonly comment: string;
  readonly infinity: string;
  /** How to write these numbers exactly, if the language can. */
  readonly exactly: (entries: Vector) => Write | undefined;
  readonly double: (value: number) => string;
  readonly assignment: (name: string, value: Part["value"], write: Write, isDense: boolean) => string;
}

type Write = (value: Rational) => string;

const joinEntries = (v: Vector, write: Write, separator = ", "): string =>
  v.map((entry) => write(entry)).join(separator);

const isInRange = (value: Rational): boolean =>
  isZero(value) || (Number.isFinite(nearestDouble(value)) && nearestDouble(value) !== 0);

function matlabValue(value: Part["value"], write: Write, isDense: boolean): string {
  if ("num" in value) return write(value);
  if ("length" in value) return `[${joinEntries(value, write, "; ")}]`;
  if (isDense)
    return `[${value
      .toRows()
      .map((row) => joinEntries(row, write))
      .join(";\n     ")}]`;
  const entries = value.entries().map(([i, j, entry]) => [i + 1, j + 1, write(entry)]);
  return `sparse(${[0, 1, 2].map((k) => `[${entries.map((entry) => entry[k]).join(", ")}]`).join(", ")}, ${value.height}, ${value.height})`;
}

const MATLAB: CodeSyntax = {
  comment: "%",
  infinity: "Inf",
  exactly(entries) {
    const write = exactNotation(entries);
    const isSafe = ({ num, den }: Rational): boolean =>
      den === 1n || [num, den].map(Number).every(Number.isSafeInteger);
    return entries.every(isInRange) && (write !== asFraction || entries.every(isSafe)) ? write : undefined;
  },
  double: String,
  assignment: (name, value, write, isDense) => `${name} = ${matlabValue(value, write, isDense)};`,
};

function pythonValue(value: Part["value"], write: Write, isDense: boolean): string {
  if ("num" in value) return write(value);
  if ("length" in value) return `[${joinEntries(value, write)}]`;
  if (isDense)
    return `[${value
      .toRows()
      .map((row) => `[${joinEntries(row, write)}]`)
      .join(",\n     ")}]`;
  const entries = value.entries().map(([i, j, entry]) => `(${i}, ${j}): ${write(entry)}`);
  return `{${entries.join(", ")}}  # the non-zeros of ${value.height} x ${value.height}, from 0`;
}

const PYTHON: CodeSyntax = {
  comment: "#",
  infinity: 'float("inf")',
  exactly: (entries) =>
    entries.every(({ num, den }) => magnitude(num) < PYTHON_LIMIT && den < PYTHON_LIMIT)
      ? ({ num, den }) => (den === 1n ? String(num) : `Fraction(${num}, ${den})`)
      : undefined,
  // Without a point Python has an integer, and NumPy then makes an array of integers.
  double: (value) => String(value).replace(/^-?\d+$/, "$&.0"),
  assignment: (name, value, write, isDense) => `${name} = ${pythonValue(value, write, isDense)}`,
};

export const LANGUAGES = { matlab: MATLAB, python: PYTHON };
export type CodeLanguage = keyof typeof LANGUAGES;

/** The statement, after a comment if its numbers are rounded. */
export function assignmentOf(part: Omit<Part, "role">, name: CodeLanguage): string[] {
  const { exactly, assignment, double, infinity, comment } = LANGUAGES[name];
  const entries = finiteEntries(part);
  // A list of solutions stays a list, also where it happens to be square.
  const isDense = !(part.value instanceof Matrix && shapeOf(part.name) === "matrix" && isWrittenSparse(part.value));
  const statement = (write: Write): string => assignment(part.name, part.value, withInfinity(write, infinity), isDense);
  const write = part.isFloat ? undefined : exactly(entries);
  if (write) return [statement(write)];
  const range = entries.every(isInRange) ? "" : ", though some of its entries are past their range";
  return [
    `${comment} ${part.name} is rounded to the nearest doubles${range}; the JSON output has it exactly.`,
    statement((entry) => double(nearestDouble(entry)).replace("Infinity", infinity)),
  ];
}
