// Harwell–Boeing and Rutherford–Boeing: four or five lines of header, then compressed columns in Fortran's fixed widths.
import { InputError, quoted } from "../../exact/input-error.js";
import { withinLimit } from "../../exact/limits.js";
import { type Entry, Matrix } from "../../exact/matrix.js";
import { isZero, negate, ONE, type Rational } from "../../exact/rational.js";
import { range } from "../../exact/vector.js";
import { matrixSize } from "../binary/numbers.js";
import { COMPLEX, parseNumeral } from "../numeral.js";
import { oneUnnamedArray, type Request, type TextReader } from "../source.js";

const HEADER = /^.*\n((?: +\d+){4,5}) *\n([RCPIQ])([USHZR])([AE]) +(\d+) +(\d+) +(\d+).*\n(\(.*)\n/i;

/** The fields on some lines. Writers do not all keep to their widths, so spaces decide where they give the right count. */
function fieldsIn(lines: readonly string[], format: string | undefined, count: number, what: string): string[] {
  const spaced = lines.join(" ").match(/\S+/g) ?? [];
  const width = Number(/[IEDFG](\d+)/i.exec(format ?? "")?.[1]) || Infinity;
  const cut = (line: string): string[] =>
    range(Math.ceil(line.trimEnd().length / width)).map((k) =>
      line.slice(k * width, (k + 1) * width).replaceAll(" ", ""),
    );
  const fields = spaced.length === count ? spaced : lines.flatMap(cut);
  if (fields.length !== count)
    throw new InputError(`the header announces ${count} ${what}, but the file has ${fields.length}`);
  return fields;
}

/** Fortran would rescale a number that has no point, or no exponent under a factor such as 1P. */
function valueOf(field: string, format: string): Rational {
  const value = parseNumeral(field);
  const isPlain =
    /I\d/i.test(format) ||
    ((field.includes(".") || /\.0\)/.test(format)) && (!/[1-9]P/i.test(format) || /\d\.?[-+ED]/i.test(field)));
  if (!isPlain && !isZero(value))
    throw new InputError(`${quoted(field)} means another number under the format ${format}`);
  return value;
}

function read(text: string, header: RegExpExecArray, { note }: Request): Matrix {
  const [field, symmetry, assembly] = header.slice(2, 5).map((letter) => letter.toUpperCase());
  if (field === "C") throw new InputError(`line 3: ${COMPLEX}`);
  if (field === "Q" || assembly === "E")
    throw new InputError("line 3: only an assembled matrix with its values can be read");
  const size = matrixSize([Number(header[5]), Number(header[6])]);
  if (symmetry !== "U" && symmetry !== "R" && size[0] !== size[1])
    throw new InputError("line 3: a symmetric matrix must be square");
  const count = withinLimit("entries", Number(header[7]));
  const [, pointerLines, indexLines, valueLines, rightLines = 0] = header[1].trim().split(/ +/).map(Number);
  const formats = header[8].match(/\([^()]*(?:\([^()]*\))?[^()]*\)/g) ?? [];
  const lines = text
    .slice(header[0].length)
    .split("\n")
    .slice(rightLines > 0 ? 1 : 0);
  const starts = fieldsIn(lines.splice(0, pointerLines), formats[0], size[1] + 1, "column pointers").map(Number);
  const rows = fieldsIn(lines.splice(0, indexLines), formats[1], count, "row numbers").map(Number);
  const values = field === "P" ? [] : fieldsIn(lines.splice(0, valueLines), formats[2], count, "values");
  if (rightLines > 0) note("did not use the right-hand sides; give q with --q");
  else if (lines.some((line) => line.trim() !== ""))
    throw new InputError("there are more lines than the header announces");
  const rises = starts.every((start, j) => Number.isInteger(start) && start >= (starts[j - 1] ?? 1));
  if (!rises || starts[0] !== 1 || starts[size[1]] !== count + 1)
    throw new InputError(`the column pointers should rise from 1 to ${count + 1}`);
  const entries: Entry[] = [];
  for (let j = 0, k = 0; k < count; k++) {
    while (k + 1 >= starts[j + 1]) j++;
    const [i, value] = [rows[k] - 1, field === "P" ? ONE : valueOf(values[k], formats[2] ?? "")];
    if (!Number.isInteger(i) || i < 0 || i >= size[0])
      throw new InputError(`row number ${rows[k]} is outside 1 to ${size[0]}`);
    entries.push([i, j, value]);
    if (i !== j && "SHZ".includes(symmetry)) entries.push([j, i, symmetry === "Z" ? negate(value) : value]);
  }
  return Matrix.fromEntries(...size, entries);
}

export const harwellBoeing: TextReader = (text, _, ledger) => {
  const header = HEADER.exec(text.slice(0, 1000));
  if (!header) return undefined;
  // The title, the total of the lines and the widths of the fields decide no entry.
  for (const [k, line] of header[0].trimEnd().split("\n").entries()) ledger.skip(line, k + 1);
  ledger.useFrom(header[0].length);
  return oneUnnamedArray((request) => read(text, header, request));
};
