// A result as MATLAB or Python code that defines its verdict, matrices and vectors.
import { parseQuotient } from "../exact/numerals.js";
import { nearestDouble } from "../linear/doubles.js";
import { entriesOfPart, evenlyWritten, mapPart, partsOf, type Part } from "./parts.js";
import { headline, printable, type Result } from "./wording.js";

/** Python refuses a longer integer in its source. */
const PYTHON_DIGITS = 4300;

const fitsMatlab = (entry: string): boolean =>
  entry.includes("/")
    ? entry.split("/").every((whole) => Number.isSafeInteger(Number(whole)))
    : Number.isFinite(Number(entry)) && (Number(entry) !== 0 || entry === "0");

function fitsPython(entry: string): boolean {
  const exponent = Math.abs(Number(/e(.*)/.exec(entry)?.[1] ?? 0));
  return entry.split("/").every((digits) => digits.length + exponent < PYTHON_DIGITS);
}

/** The part with its nearest doubles in place of its entries, and a comment that says so. */
function inDoubles(part: Part, infinity: string): { part: Part; comment: string } {
  let isOutOfRange = false;
  const rounded = mapPart(part, (entry) => {
    const value = nearestDouble(parseQuotient(entry));
    isOutOfRange ||= !Number.isFinite(value) || (value === 0 && entry !== "0");
    return String(value).replace("Infinity", infinity);
  });
  const range = isOutOfRange ? ", though some of its entries are past their range" : "";
  return {
    part: rounded,
    comment: `${part.name} is rounded to the nearest doubles${range}; the JSON output has it exactly.`,
  };
}

function matlabValue(part: Part): string {
  if ("scalar" in part) return part.scalar;
  if ("vector" in part) return `[${part.vector.join("; ")}]`;
  if (!("size" in part.matrix)) return `[${part.matrix.map((row) => row.join(", ")).join(";\n     ")}]`;
  const { size, entries } = part.matrix;
  return `sparse(${[0, 1, 2].map((k) => `[${entries.map((entry) => entry[k]).join(", ")}]`).join(", ")}, ${size}, ${size})`;
}

const isFloat = ({ name }: Part, areFloats: boolean): boolean => areFloats && /^[zwp]$/.test(name);

export function resultMatlab(result: Result, areFloats = false): string {
  const assignments = partsOf(result)
    .map(evenlyWritten)
    .flatMap((exact) => {
      if (!isFloat(exact, areFloats) && entriesOfPart(exact).every(fitsMatlab))
        return [`${exact.name} = ${matlabValue(exact)};`];
      const { part, comment } = inDoubles(exact, "Inf");
      return [`% ${comment}`, `${part.name} = ${matlabValue(part)};`];
    });
  const name = result.name === undefined ? [] : [`% name: ${printable(result.name)}`];
  return [...name, `% ${headline(result)}`, `verdict = '${result.verdict}';`, ...assignments].join("\n");
}

function pythonFraction(entry: string): string {
  const { num, den } = parseQuotient(entry);
  return den === 1n ? String(num) : `Fraction(${num}, ${den})`;
}

function pythonValue(part: Part): string {
  if ("scalar" in part) return part.scalar;
  if ("vector" in part) return `[${part.vector.join(", ")}]`;
  if (!("size" in part.matrix)) return `[${part.matrix.map((row) => `[${row.join(", ")}]`).join(",\n     ")}]`;
  const { size, entries } = part.matrix;
  return `{${entries.map(([i, j, value]) => `(${i - 1}, ${j - 1}): ${value}`).join(", ")}}  # the non-zeros of ${size} x ${size}, from 0`;
}

const pythonString = (text: string): string =>
  `"${text.replace(/[^ !#-[\]-~]/gu, (char) => `\\U${(char.codePointAt(0) ?? 0).toString(16).padStart(8, "0")}`)}"`;

export function resultPython(result: Result, areFloats = false): string {
  const assignments = partsOf(result).flatMap((exact) => {
    if (!isFloat(exact, areFloats) && entriesOfPart(exact).every(fitsPython))
      return [`${exact.name} = ${pythonValue(mapPart(exact, pythonFraction))}`];
    const { part, comment } = inDoubles(exact, 'float("inf")');
    return [`# ${comment}`, `${part.name} = ${pythonValue(part)}`];
  });
  const name = result.name === undefined ? [] : [`name = ${pythonString(result.name)}`];
  return [
    `# ${headline(result)}`,
    "from fractions import Fraction",
    "",
    ...name,
    `verdict = "${result.verdict}"`,
    ...assignments,
  ].join("\n");
}
