// A result as MATLAB or Python code that defines its matrices and vectors.
import { formatRational, parseRational } from "../exact/numerals.js";
import { partsOf, type Part } from "./parts.js";
import { headline, printable, type Result } from "./wording.js";

function matlabValue(part: Part): string {
  if ("scalar" in part) return part.scalar;
  if ("vector" in part) return `[${part.vector.join("; ")}]`;
  if (!("size" in part.matrix)) return `[${part.matrix.map((row) => row.join(", ")).join(";\n     ")}]`;
  const { size, entries } = part.matrix;
  return `sparse(${[0, 1, 2].map((k) => `[${entries.map((entry) => entry[k]).join(", ")}]`).join(", ")}, ${size}, ${size})`;
}

export function resultMatlab(result: Result): string {
  const name = result.name === undefined ? [] : [`% name: ${printable(result.name)}`];
  return [
    ...name,
    `% ${headline(result)}`,
    ...partsOf(result).map((part) => `${part.name} = ${matlabValue(part)};`),
  ].join("\n");
}

function pythonNumber(text: string): string {
  const { num, den } = parseRational(text);
  return den === 1n ? formatRational({ num, den }) : `Fraction(${num}, ${den})`;
}

const pythonList = (vector: readonly string[]): string => `[${vector.map(pythonNumber).join(", ")}]`;

function pythonValue(part: Part): string {
  if ("scalar" in part) return pythonNumber(part.scalar);
  if ("vector" in part) return pythonList(part.vector);
  if (!("size" in part.matrix)) return `[${part.matrix.map(pythonList).join(",\n     ")}]`;
  const { size, entries } = part.matrix;
  return `{${entries.map(([i, j, value]) => `(${i - 1}, ${j - 1}): ${pythonNumber(value)}`).join(", ")}}  # the non-zeros of ${size} x ${size}, from 0`;
}

const pythonString = (text: string): string =>
  `"${text.replace(/[^ !#-[\]-~]/gu, (char) => `\\U${(char.codePointAt(0) ?? 0).toString(16).padStart(8, "0")}`)}"`;

export function resultPython(result: Result): string {
  const name = result.name === undefined ? [] : [`name = ${pythonString(result.name)}`];
  return [
    `# ${headline(result)}`,
    "from fractions import Fraction",
    "",
    ...name,
    ...partsOf(result).map((part) => `${part.name} = ${pythonValue(part)}`),
  ].join("\n");
}
