// One array as the consoles of MATLAB, Octave, Julia and R print it.
import { counted, InputError, located, quoted } from "../../../exact/input-error.js";
import { withinLimit } from "../../../exact/limits.js";
import { type Entry, Matrix } from "../../../exact/matrix.js";
import { multiply, type Rational, ZERO } from "../../../exact/rational.js";
import { range } from "../../../exact/vector.js";
import { matrixSize } from "../../binary/numbers.js";
import type { Line } from "../../json.js";
import { parseNumeral, withInfinities } from "../../numeral.js";
import { type NamedArray, NO_MATRIX, type Request, unreadable } from "../../source.js";
import { readTable } from "../../tables/delimited.js";
import { occurrences } from "../../text.js";

/** Julia's "3×3 Matrix{Float64}:" and "3-element Vector{…}:", MATLAB's "3×3 int32 matrix", Octave's two kinds. */
const TYPE =
  /^\s*(?:(\d+)(?:[×x](\d+)|-element) (?:.*\{.*:|[a-z\d ]+ (?:matrix|array|vector)(?: \(\d+ nonzeros?\))?)|Compressed Column Sparse \(rows = (\d+), cols = (\d+).*|(\d+) x (\d+) (?:\w+ )?Matrix of class "\w+"|Diagonal Matrix|Permutation Matrix)\s*$/;
const FACTOR = /^\s*([-+\d.eE]+) ?\*\s*$/;
const COLUMNS = /^\s*(?:Columns? (\d+)(?: (?:through|and) (\d+))?:?|\[,(\d+)\](?:\s+\[,(\d+)\])*)\s*$/;
const TRIPLET = /^\s*\((\d+), ?(\d+)\)\s+(?:-> )?(\S+)\s*$/;
const R_VECTOR = /^\s*\[(\d+)\] +(?=[-+.\dNI])/;

function numberOn({ number }: Line, token: string): Rational {
  try {
    // Julia and R print a dot for a zero that they do not store.
    return /^[⋅·.]$/.test(token) ? ZERO : parseNumeral(token);
  } catch (error) {
    throw located(`line ${number}`, error);
  }
}

const numbersOn = (line: Line, from = 0): Rational[] =>
  (line.text.slice(from).match(/\S+/g) ?? []).map((token) => numberOn(line, token));

function fromTriplets(lines: readonly Line[], size: readonly number[] | undefined): Matrix {
  if (!size)
    throw new InputError(`line ${lines[0].number}: a printed sparse matrix does not show its size; print full(M)`);
  const entries = lines.map((line): Entry => {
    const [, i, j, value] = TRIPLET.exec(line.text) ?? [];
    if (!(Number(i) >= 1 && Number(i) <= size[0] && Number(j) >= 1 && Number(j) <= size[1]))
      throw new InputError(`line ${line.number}: ${quoted(line.text.trim())} is not an entry of this matrix`);
    return [Number(i) - 1, Number(j) - 1, numberOn(line, value)];
  });
  return Matrix.fromEntries(...matrixSize(size), entries);
}

/** R begins each line of a vector with the index of its first entry. */
function fromIndexedLines(lines: readonly Line[]): Matrix {
  const values: Rational[] = [];
  for (const line of lines) {
    const match = R_VECTOR.exec(line.text);
    if (Number(match?.[1]) !== values.length + 1)
      throw new InputError(`line ${line.number}: expected [${values.length + 1}] and the entries from there`);
    values.push(...numbersOn(line, match?.[0].length));
  }
  return Matrix.fromRows([values]);
}

/** Rows of numbers, perhaps wrapped into groups of columns that each have a heading. */
function fromGroups(lines: readonly Line[]): Matrix {
  const rows: Rational[][] = [];
  let [next, width]: [number, number | undefined] = [0, undefined];
  for (const line of lines) {
    const [first, last = first] = COLUMNS.exec(line.text)?.slice(1).filter(Boolean).map(Number) ?? [];
    if (first !== undefined) {
      if (first !== (width ?? 0) + 1)
        throw new InputError(`line ${line.number}: expected column ${(width ?? 0) + 1} to come next`);
      if (line.text.includes("[") && String(line.text.match(/\d+/g)) !== String(range(last + 1).slice(first)))
        throw new InputError(`line ${line.number}: the columns are not numbered in turn`);
      [next, width] = [0, last];
      continue;
    }
    const label = /^\s*\[(\d+),\]/.exec(line.text);
    if (label && Number(label[1]) !== next + 1)
      throw new InputError(`line ${line.number}: expected row ${next + 1} to come next`);
    const row = [...(rows[next] ?? []), ...numbersOn(line, label?.[0].length)];
    rows[next] = row;
    next++;
    if (row.length !== (width ?? rows[0].length))
      throw new InputError(
        `line ${line.number}: the rows are ragged: this one has ${counted(row.length, "entry", "entries")} but should have ${width ?? rows[0].length}`,
      );
  }
  if (rows.length === 0 || rows.some((row) => row.length !== (width ?? row.length)))
    throw new InputError("the printed array is cut short");
  return Matrix.fromRows(rows);
}

/** Blank lines keep the places true. */
const asTable = (lines: readonly Line[], request: Request): Matrix =>
  readTable(
    lines
      .map(
        (line, k) =>
          "\n".repeat(line.number - (lines[k - 1]?.number ?? 1)) + line.text.replace(/(?<= )\.(?= |$)/g, "0"),
      )
      .join(""),
    request,
  );

/** R's own headings of columns, over rows that have names. */
const hasNumericNames = (lines: readonly Line[]): boolean =>
  /\[,1\]/.test(lines[0].text) && !/^\s*\[1,\]/.test(lines[1]?.text ?? "[1,]");

function readBlock(all: readonly Line[], request: Request): Matrix {
  const lines = all.map((line) => (request.takesInfinity ? { ...line, text: withInfinities(line.text) } : line));
  withinLimit(
    "entries",
    lines.reduce((count, { text }) => count + occurrences(text, /\S+/g), -2 * lines.length),
  );
  const opening = (pattern: RegExp): RegExpExecArray | undefined =>
    lines[0] && pattern.exec(lines[0].text)?.[0] ? (pattern.exec(lines.shift()?.text ?? "") ?? undefined) : undefined;

  const [height, width = 1] = opening(TYPE)?.slice(1).filter(Boolean).map(Number) ?? [];
  const factor = opening(FACTOR)?.[1];
  if (lines.length === 0 && height === undefined) throw new InputError("the array is empty");
  const isSparse = lines.length === 0 || TRIPLET.test(lines[0].text);
  const printed = isSparse
    ? fromTriplets(lines, height === undefined ? undefined : [height, width])
    : R_VECTOR.test(lines[0].text)
      ? fromIndexedLines(lines)
      : lines.some(({ text }) => /^\s*(?!\[\d+,\]|Columns? |inf|nan)[\p{L}"]|"/iu.test(text)) || hasNumericNames(lines)
        ? asTable(lines, request)
        : fromGroups(lines);
  const stored = /nnz = (\d+)|\((\d+) nonzero/.exec(all[0].text)?.slice(1).find(Boolean);
  if (isSparse && stored !== undefined && Number(stored) !== lines.length)
    throw new InputError(`line ${all[0].number}: ${stored} entries are announced, but ${lines.length} are printed`);
  if (height !== undefined && (printed.height !== height || printed.width !== width))
    throw new InputError(
      `line ${all[0].number}: ${height} × ${width} entries are announced, but ${printed.height} × ${printed.width} are printed`,
    );
  if (factor === undefined) return printed;
  request.note(
    `multiplied by the common factor ${factor}; the entries are taken as rounded in print, and mat2str(M, 17) shows all their digits`,
  );
  return printed.map((value) => multiply(value, numberOn(all[0], factor)));
}

/** A line that gives the size may say more, such as how full the matrix is. */
export const hasRemark = ({ text }: Line): boolean =>
  TYPE.test(text) && (text.match(/(?<![a-wyz\d])\d+/gi) ?? []).length > 2;

export const startsArray = ({ text }: Line): boolean =>
  [TYPE, FACTOR, COLUMNS, TRIPLET, R_VECTOR].some((pattern) => pattern.test(text));

export function printedArray(name: string, lines: readonly Line[]): NamedArray {
  if (lines.length === 1 && /^\s*(['"].*['"]|\[\](\(0x0\))?)\s*$/.test(lines[0].text))
    return unreadable(name, "the array is empty", NO_MATRIX);
  const isScalar = lines.length === 1 && /^\s*(\[1\] +)?[-+.\w]+\s*$/.test(lines[0].text);
  if (lines.length === 0 || isScalar || startsArray(lines[0]))
    return { name, size: isScalar ? [1, 1] : undefined, read: (request) => readBlock(lines, request) };
  // Anything else, such as a matrix with named rows, is a table.
  return {
    name,
    read: (request) =>
      lines.some(({ text }) => COLUMNS.test(text)) ? readBlock(lines, request) : asTable(lines, request),
  };
}
