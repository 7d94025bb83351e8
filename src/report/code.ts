// A result as MATLAB or Python code that defines its verdict, matrices and vectors.
import { isWrittenSparse } from "../api/write.js";
import { magnitude } from "../exact/integer.js";
import { isZero, type Rational } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { nearestDouble } from "../linear/doubles.js";
import { asFraction, exactNotation } from "./notation.js";
import { finiteEntries, partsOf, withInfinity, type Part } from "./parts.js";
import { headline, printable, roundingRemark, type Result } from "./wording.js";

/** Python refuses a longer integer in its source. */
const PYTHON_LIMIT = 10n ** 4300n;

interface Language {
  readonly comment: string;
  readonly infinity: string;
  /** How to write these numbers exactly, if the language can. */
  readonly exactly: (entries: Vector) => Write | undefined;
  readonly assignment: (name: string, value: Part["value"], write: Write) => string;
}

type Write = (value: Rational) => string;

const listed = (v: Vector, write: Write, separator = ", "): string => v.map((entry) => write(entry)).join(separator);

const isInRange = (value: Rational): boolean =>
  isZero(value) || (Number.isFinite(nearestDouble(value)) && nearestDouble(value) !== 0);

function matlabValue(value: Part["value"], write: Write): string {
  if ("num" in value) return write(value);
  if ("length" in value) return `[${listed(value, write, "; ")}]`;
  if (!isWrittenSparse(value))
    return `[${value
      .toRows()
      .map((row) => listed(row, write))
      .join(";\n     ")}]`;
  const entries = value.entries().map(([i, j, entry]) => [i + 1, j + 1, write(entry)]);
  return `sparse(${[0, 1, 2].map((k) => `[${entries.map((entry) => entry[k]).join(", ")}]`).join(", ")}, ${value.height}, ${value.height})`;
}

const MATLAB: Language = {
  comment: "%",
  infinity: "Inf",
  exactly(entries) {
    const write = exactNotation(entries);
    const isSafe = ({ num, den }: Rational): boolean =>
      den === 1n || [num, den].map(Number).every(Number.isSafeInteger);
    return entries.every(isInRange) && (write !== asFraction || entries.every(isSafe)) ? write : undefined;
  },
  assignment: (name, value, write) => `${name} = ${matlabValue(value, write)};`,
};

function pythonValue(value: Part["value"], write: Write): string {
  if ("num" in value) return write(value);
  if ("length" in value) return `[${listed(value, write)}]`;
  if (!isWrittenSparse(value))
    return `[${value
      .toRows()
      .map((row) => `[${listed(row, write)}]`)
      .join(",\n     ")}]`;
  const entries = value.entries().map(([i, j, entry]) => `(${i}, ${j}): ${write(entry)}`);
  return `{${entries.join(", ")}}  # the non-zeros of ${value.height} x ${value.height}, from 0`;
}

const PYTHON: Language = {
  comment: "#",
  infinity: 'float("inf")',
  exactly: (entries) =>
    entries.every(({ num, den }) => magnitude(num) < PYTHON_LIMIT && den < PYTHON_LIMIT)
      ? ({ num, den }) => (den === 1n ? String(num) : `Fraction(${num}, ${den})`)
      : undefined,
  assignment: (name, value, write) => `${name} = ${pythonValue(value, write)}`,
};

function assignments(result: Result, areFloats: boolean, language: Language): string[] {
  return partsOf(result, areFloats).flatMap((part) => {
    const { name, value } = part;
    const entries = finiteEntries(part);
    const write = part.isFloat ? undefined : language.exactly(entries);
    if (write) return [language.assignment(name, value, withInfinity(write, language.infinity))];
    const range = entries.every(isInRange) ? "" : ", though some of its entries are past their range";
    return [
      `${language.comment} ${name} is rounded to the nearest doubles${range}; the JSON output has it exactly.`,
      language.assignment(
        name,
        value,
        withInfinity((entry) => String(nearestDouble(entry)).replace("Infinity", language.infinity), language.infinity),
      ),
    ];
  });
}

/** The headline, and what a reader must know about rounding. */
const comments = (result: Result, { comment }: Language): string[] =>
  [headline(result), roundingRemark(result)?.text].flatMap((line) => (line ? [`${comment} ${line}`] : []));

export function resultMatlab(result: Result, areFloats = false): string {
  const name = result.name === undefined ? [] : [`% name: ${printable(result.name)}`];
  return [
    ...comments(result, MATLAB),
    ...name,
    `verdict = '${result.verdict}';`,
    ...assignments(result, areFloats, MATLAB),
  ].join("\n");
}

export const pythonString = (text: string): string =>
  `"${text.replace(/[^ !#-[\]-~]/gu, (char) => `\\U${(char.codePointAt(0) ?? 0).toString(16).padStart(8, "0")}`)}"`;

export function resultPython(result: Result, areFloats = false): string {
  const name = result.name === undefined ? [] : [`name = ${pythonString(result.name)}`];
  return [
    ...comments(result, PYTHON),
    "from fractions import Fraction",
    "",
    ...name,
    `verdict = "${result.verdict}"`,
    ...assignments(result, areFloats, PYTHON),
  ].join("\n");
}
