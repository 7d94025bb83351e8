// The .dat files of Siconos' tests. An LCP is n, the storage type, rows, columns, the matrix, then q. A relay problem adds
// its bounds. A mixed problem starts with the blocks of its equations, and ends in the same data once more.
import { InputError } from "../../exact/input-error.js";
import { withinLimit } from "../../exact/limits.js";
import { type Entry, Matrix } from "../../exact/matrix.js";
import { ratio, type Rational } from "../../exact/rational.js";
import { filled, range, type Vector } from "../../exact/vector.js";
import type { Ledger } from "../ledger.js";
import { INFINITY, isNumeral, parseNumeral, withInfinities } from "../numeral.js";
import type { NamedArray, TextReader } from "../source.js";
import { Tokens } from "../text.js";

function readBlock(tokens: Tokens, entries: Entry[], rows: readonly number[], columns: readonly number[]): void {
  withinLimit("entries", entries.length + (rows[1] - rows[0]) * (columns[1] - columns[0]));
  for (let j = columns[0]; j < columns[1]; j++) {
    for (let i = rows[0]; i < rows[1]; i++) entries.push([i, j, tokens.number("an entry of M")]);
  }
}

/** `count` whole numbers that never fall and end at `last`. */
function readRisingIndices(tokens: Tokens, what: string, count: number, last: number): number[] {
  const values: number[] = [];
  while (values.length < count)
    values.push(tokens.whole(what, values.length === count - 1 ? last : (values.at(-1) ?? 0), last));
  return values;
}

function readBlocks(tokens: Tokens, entries: Entry[], n: number): void {
  const blocks = tokens.size("the number of blocks", "entries");
  const [down, across] = [
    tokens.whole("the number of block rows", 1, n),
    tokens.whole("the number of block columns", 1, n),
  ];
  const rowEnds = [0, ...readRisingIndices(tokens, "a cumulative row size", down, n)];
  const columnEnds = [0, ...readRisingIndices(tokens, "a cumulative column size", across, n)];
  const pointerCount = tokens.whole("the number of row pointers", 1, down + 1);
  tokens.whole("the number of block indices", blocks, blocks);
  const pointers = readRisingIndices(tokens, "a row pointer", pointerCount, blocks);
  const columns: number[] = [];
  while (columns.length < blocks) columns.push(tokens.whole("a block column", 0, across - 1));
  if (pointers[0] !== 0) throw tokens.error("the first row pointer should be 0");
  for (const row of range(pointerCount - 1)) {
    for (let block = pointers[row]; block < pointers[row + 1]; block++) {
      tokens.whole("the block's number", block, block);
      readBlock(tokens, entries, rowEnds.slice(row, row + 2), columnEnds.slice(columns[block], columns[block] + 2));
    }
  }
}

const vectorArray = (name: string, values: Vector): NamedArray => ({ name, read: () => Matrix.fromRows([values]) });

function problemIn(tokens: Tokens, n: number): NamedArray[] {
  const isDense = tokens.whole("the storage type", 0, 1) === 0;
  for (let repeat = isDense ? 4 : 2; repeat > 0; repeat--) tokens.whole("the size of M, which must be square,", n, n);
  const entries: Entry[] = [];
  if (isDense) readBlock(tokens, entries, [0, n], [0, n]);
  else readBlocks(tokens, entries, n);
  const q = range(n).map(() => tokens.number("an entry of q"));
  return [{ name: "M", read: () => Matrix.fromEntries(n, n, entries) }, vectorArray("q", q)];
}

/** Up to the end, or to a remark such as ends the files of Siconos' own tests. */
function numbersLeft(tokens: Tokens, text: string, ledger: Ledger): Vector {
  const values: Rational[] = [];
  while (!tokens.isAtEnd()) {
    const value = tokens.next(
      "a number",
      (token) => isNumeral(withInfinities(token)) && parseNumeral(withInfinities(token)),
    );
    if (!value) {
      ledger.useFrom(0, tokens.place);
      ledger.comment(text.slice(tokens.place), tokens.place);
      return values;
    }
    values.push(value);
  }
  ledger.useFrom(0);
  return values;
}

function read(text: string, ledger: Ledger): NamedArray[] {
  const tokens = new Tokens(text);
  const n = tokens.size("n", "rows");
  const problem = problemIn(tokens, n);
  const rest = numbersLeft(tokens, text, ledger);
  if (rest.length === 0) return problem;
  if (rest.length !== 2 * n)
    throw tokens.error(
      `there are numbers left over after q: ${rest.length}, where a relay problem has ${2 * n} bounds`,
    );
  return [...problem, vectorArray("lower", rest.slice(0, n)), vectorArray("upper", rest.slice(n))];
}

function readMixed(text: string, ledger: Ledger): NamedArray[] {
  const tokens = new Tokens(text);
  const [, hasCopy] = [tokens.whole("the first storage flag", 1, 1), tokens.whole("the second storage flag", 0, 1)];
  const equations = tokens.size("the number of equations", "rows");
  const n = withinLimit("rows", equations + tokens.size("the number of complementary rows", "rows"));
  const starts = [tokens.whole("the first row of a block", 0, 0)];
  while (starts[starts.length - 1] < n)
    starts.push(tokens.whole("the first row of a block", starts[starts.length - 1], n));
  const isFree = starts
    .slice(1)
    .flatMap((end, k) => filled(end - starts[k], tokens.whole("the kind of a block", 0, 1) === 0));
  if (isFree.filter(Boolean).length !== equations) throw tokens.error(`the blocks do not have ${equations} equations`);
  const problem = problemIn(tokens, n);
  const copy = hasCopy * (n * n + n);
  const first = ledger.lineAt(tokens.place);
  const { length } = numbersLeft(tokens, text, ledger);
  if (length > 0) ledger.skip("", first, ledger.lineAt(text.trimEnd().length));
  // A solution may follow, as z and some of w.
  if (length < copy || length > copy + 2 * n)
    throw tokens.error(`there are ${length} numbers after q, where the problem's copy in blocks has ${copy}`);
  return [
    ...problem,
    vectorArray(
      "lower",
      isFree.map((free) => ratio(free ? -INFINITY : 0n)),
    ),
  ];
}

/** A square table can begin with the same four numbers. */
function isSquareTable(text: string): boolean {
  const widths = text
    .split("\n")
    .filter((line) => /^\s*[-+.\d]/.test(line))
    .map((line) => line.trim().split(/\s+/).filter(isNumeral).length)
    .filter((width) => width > 0);
  return widths.every((width) => width === widths.length);
}

export const siconos: TextReader = (text, { fileName = "" }, ledger) => {
  if (/^\s*1\s*\n[01]\s*\n\d+\s*\n\d+\s*\n0(?: +\d+)+\s*\n[01](?: +[01])*\s*\n[01]\s*\n/.test(text))
    return readMixed(text, ledger);
  if (!/^\s*(\d+)\s+[01]\s+\1\s+\1\s/.test(text)) return undefined;
  const isColumn = !/\d[ \t]+[-+.\d]/.test(text);
  if (isSquareTable(text)) return undefined;
  try {
    return read(text, ledger);
  } catch (error) {
    const couldBeVector = !/\.dat(\.gz)?$/i.test(fileName) && (isColumn || !text.trim().includes("\n"));
    if (error instanceof InputError && couldBeVector) return undefined;
    throw error;
  }
};
