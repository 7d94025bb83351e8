// Arrays as the consoles of MATLAB, Octave, Julia and R print them, several at a time.
import { counted, InputError, located, quoted } from "../../exact/input-error.js";
import { withinLimit } from "../../exact/limits.js";
import { Matrix, type Entry } from "../../exact/matrix.js";
import { multiply, ZERO, type Rational } from "../../exact/rational.js";
import { matrixSize } from "../binary/numbers.js";
import { linesOf, type Line } from "../json.js";
import { NO_MATRIX, unreadable, type NamedArray, type Reader, type Request } from "../source.js";
import { readTable } from "../tables/delimited.js";
import { isInfinity, occurrences, parseNumeral } from "../text.js";

const PROMPT =
  /^(?:>>|>|julia>|octave:\d+>)\s*(?:(?:print|disp|display)\()?([\p{L}_][\w.]*(?=\)?\s*(?:$|=(?!=)|<-)))?/u;
const HEADING = /^\s*(?:([\p{L}_][\w.]*) =|\$([\w.$]+))\s*$/u;
const SCALAR = /^\s*([\p{L}_][\w.]*) = ([-+.\w]+)\s*$/u;
/** Julia's "3×3 Matrix{Float64}:" and "3-element Vector{…}:", MATLAB's "3×3 int32 matrix", Octave's two kinds. */
const TYPE =
  /^\s*(?:(\d+)(?:[×x](\d+)|-element) (?:.*\{.*:|[a-z\d ]+ (?:matrix|array|vector)(?: \(\d+ nonzeros?\))?)|Compressed Column Sparse \(rows = (\d+), cols = (\d+).*|Diagonal Matrix|Permutation Matrix)\s*$/;
const FACTOR = /^\s*([-+\d.eE]+) ?\*\s*$/;
const COLUMNS = /^\s*(?:Columns? (\d+)(?: (?:through|and) (\d+))?:?|\[,(\d+)\](?:.*\[,(\d+)\])?)\s*$/;
const TRIPLET = /^\s*\((\d+), ?(\d+)\)\s+(?:-> )?(\S+)\s*$/;
const R_VECTOR = /^\s*\[(\d+)\] +(?=[-+.\dNI])/;

function numberOn({ number }: Line, token: string): Rational {
  try {
    // Julia prints a dot for a zero that it does not store.
    return /^[⋅·]$/.test(token) ? ZERO : parseNumeral(token);
  } catch (error) {
    throw located(`line ${number}`, error);
  }
}

const numbersOn = (line: Line, from = 0): Rational[] =>
  (line.text.slice(from).match(/\S+/g) ?? []).map((token) => numberOn(line, token));

function fromTriplets(lines: readonly Line[], size: readonly number[] | undefined): Matrix {
  if (!size)
    throw new InputError(
      `line ${lines[0].number}: a printed sparse matrix does not show its size; print full(M), or save it`,
    );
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
      [next, width] = [0, last];
      continue;
    }
    const label = /^\s*\[(\d+),\]/.exec(line.text);
    if (label && Number(label[1]) !== next + 1)
      throw new InputError(`line ${line.number}: expected row ${next + 1} to come next`);
    const row = (rows[next] = [...(rows[next++] ?? []), ...numbersOn(line, label?.[0].length)]);
    if (row.length !== (width ?? rows[0].length))
      throw new InputError(
        `line ${line.number}: the rows are ragged: this one has ${counted(row.length, "entry", "entries")} but should have ${width ?? rows[0].length}`,
      );
  }
  if (rows.length === 0 || rows.some((row) => row.length !== (width ?? row.length)))
    throw new InputError("the printed array is cut short");
  return Matrix.fromRows(rows);
}

function readBlock(all: readonly Line[], request: Request): Matrix {
  const lines = [...all];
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
      : fromGroups(lines);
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

const startsArray = ({ text }: Line): boolean =>
  [TYPE, FACTOR, COLUMNS, TRIPLET, R_VECTOR].some((pattern) => pattern.test(text));

function arrayOf(name: string, lines: readonly Line[]): NamedArray {
  const tokens = (): string[] =>
    lines.filter(({ text }) => !TYPE.test(text)).flatMap(({ text }) => text.replace(R_VECTOR, "").trim().split(/\s+/));
  const isInfinite = (): boolean => tokens().every(isInfinity);
  if (lines.length === 1 && /^\s*(['"].*['"]|\[\](\(0x0\))?)\s*$/.test(lines[0].text))
    return unreadable(name, "the array is empty", NO_MATRIX);
  const isScalar = lines.length === 1 && /^\s*(\[1\] +)?[-+.\w]+\s*$/.test(lines[0].text);
  if (lines.length === 0 || isScalar || startsArray(lines[0]))
    return { name, isInfinite, size: isScalar ? [1, 1] : undefined, read: (request) => readBlock(lines, request) };
  // Anything else, such as a matrix with named rows, is a table. Blank lines keep its places true.
  const text = (): string =>
    lines.map((line, k) => "\n".repeat(line.number - (lines[k - 1]?.number ?? 1)) + line.text).join("");
  return {
    name,
    isInfinite,
    read: (request) =>
      lines.some(({ text }) => COLUMNS.test(text)) ? readBlock(lines, request) : readTable(text(), request),
  };
}

export const printed: Reader<string> = (text, { range }) => {
  const isCode = (line: Line): boolean =>
    /^\s*(?:[[{(]|[\w.]+\()/.test(line.text) && !startsArray(line) && !/^\s*\[\]/.test(line.text);
  const head = linesOf(text.slice(0, 10_000)).filter(
    (line) => !PROMPT.test(line.text) && !SCALAR.test(line.text) && !/^\s*[#%]/.test(line.text),
  );
  const first = head.findIndex((line) => HEADING.test(line.text) || startsArray(line));
  const isPrinted =
    first >= 0 &&
    head.slice(0, first).every((line) => /^\s*\p{L}[^=[\]]*$/u.test(line.text)) &&
    !head.slice(first, first + 2).some((line, k) => isCode(line) && (k === 0 || HEADING.test(head[first].text)));
  if (!isPrinted || range !== undefined) return undefined;
  const blocks: { name: string; lines: Line[] }[] = [];
  let prompted = "";
  let open: Line[] | undefined;
  for (const line of linesOf(text).filter(
    ({ number, text: each }) =>
      (number >= head[first].number || PROMPT.test(each) || SCALAR.test(each)) && !/^\s*[#%]/.test(each),
  )) {
    const [prompt, heading, scalar] = [PROMPT, HEADING, SCALAR].map((pattern) => pattern.exec(line.text));
    if (prompt) {
      // What a command that changes an entry leaves behind is not printed.
      if (/^\S+\s*[\w.]+[([].*[)\]]\s*(?:[-+*/]?=|<-)/.test(line.text))
        throw new InputError(`line ${line.number}: this changes an array; paste it as it is printed afterwards`);
      [prompted, open] = [prompt[1] ?? "", undefined];
    } else if (scalar) {
      blocks.push({ name: scalar[1], lines: [{ ...line, text: scalar[2] }] });
      open = undefined;
    } else {
      const name = heading ? (heading[1] ?? heading[2].replaceAll("$", ".")) : prompted;
      if (heading || !open) blocks.push({ name: name === "ans" ? prompted : name, lines: (open = []) });
      if (!heading) open.push(line);
    }
  }
  return blocks.map(({ name, lines }) => arrayOf(name, lines));
};
