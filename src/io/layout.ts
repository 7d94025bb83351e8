// Which cells of a table are the matrix. Text above, below and to the left is skipped, with a note. Numbers are
// skipped only where the table marks them as a header or labels, or where the person says so.
import { counted, InputError, quoted } from "../exact/input-error.js";
import { withinLimit } from "../exact/limits.js";
import { isNumeric } from "./cells.js";
import { fits, type Request } from "./source.js";
import { ELIDED } from "./text.js";

export interface TableRow {
  readonly line: number;
  /** The number of the first cell's column. */
  readonly column: number;
  readonly cells: readonly string[];
}

export const placeOf = (row: TableRow, k: number): string => `line ${row.line}, column ${row.column + k}`;

const from = (row: TableRow, k: number): TableRow =>
  k === 0 ? row : { ...row, column: row.column + k, cells: row.cells.slice(k) };

function trimmed(rows: readonly TableRow[]): TableRow[] {
  return rows
    .map((row) => ({ ...row, cells: row.cells.slice(0, row.cells.findLastIndex((cell) => cell !== "") + 1) }))
    .filter(({ cells }) => cells.length > 0);
}

/** A is 1, and AA is 27. */
export const columnNumber = (letters: string): number =>
  [...letters.toUpperCase()].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);

function inRange(rows: readonly TableRow[], range: string): TableRow[] {
  const match = /^([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)$/i.exec(range);
  if (!match) throw new InputError(`--range should look like B2:M13, but is ${quoted(range)}`);
  const [left, top, right, bottom] = [
    columnNumber(match[1]),
    Number(match[2]),
    columnNumber(match[3]),
    Number(match[4]),
  ];
  const inside = rows.filter(({ line }) => line >= top && line <= bottom);
  return inside.map(({ line, cells }) => ({ line, column: left, cells: cells.slice(left - 1, right) }));
}

/** How many cells at the end of a row are numbers. */
const runOf = ({ cells }: TableRow): number => cells.length - 1 - cells.findLastIndex((cell) => !isNumeric(cell));

function commonest(counts: readonly number[]): number {
  const tally = new Map<number, number>();
  for (const count of counts) if (count > 0) tally.set(count, (tally.get(count) ?? 0) + 1);
  return [...tally].reduce(
    (best, entry) => (entry[1] > best[1] || (entry[1] === best[1] && entry[0] > best[0]) ? entry : best),
    [0, 0],
  )[0];
}

/** 0, 1, 2, … or 1, 2, 3, … */
const counts = (cells: readonly string[]): boolean =>
  ["0", "1"].includes(cells[0]) && cells.every((cell, k) => cell === String(Number(cells[0]) + k));

function isProse(row: TableRow, run: number, usualRun: number): boolean {
  const filled = row.cells.filter((cell) => cell !== "");
  const words = filled.filter((cell) => !isNumeric(cell)).length;
  if (words === 0 || run >= usualRun) return false;
  return 2 * words > filled.length || (2 * words === filled.length && !isNumeric(filled[0]));
}

interface Parts {
  readonly body: TableRow[];
  /** The row of text right above the numbers. */
  readonly above?: TableRow;
}

function withoutProse(rows: readonly TableRow[], { note }: Request): Parts {
  const runs = rows.map(runOf);
  const usual = Math.max(1, commonest(runs));
  const isLabelled = (row: TableRow, k: number): boolean =>
    runs[k] < row.cells.length && row.cells.some((cell) => cell !== "" && !isNumeric(cell));
  // Where the rows have no labels, "Table 1" above a column of numbers is a title and not a labelled row.
  const labelsAreRare =
    rows.filter((row, k) => runs[k] >= usual && isLabelled(row, k)).length <
    rows.filter((row, k) => runs[k] >= usual && !isLabelled(row, k)).length;
  const isData = (row: TableRow, k: number): boolean => !isProse(row, runs[k], labelsAreRare ? Infinity : usual);
  const [first, last] = [rows.findIndex(isData), rows.findLastIndex(isData)];
  if (first < 0)
    throw new InputError(
      rows.length === 0
        ? "the input is empty"
        : `there are no numbers: ${placeOf(rows[0], 0)} has ${quoted(rows[0].cells.join(" "))}`,
    );
  const skipped = [...rows.slice(0, first), ...rows.slice(last + 1)];
  const scale = skipped.find(({ cells }) => /^[-+\d.eE]+ ?\*$/.test(cells.join(" ")));
  if (scale)
    throw new InputError(
      `line ${scale.line}: MATLAB printed a common factor and rounded the rest; paste the output of mat2str(M, 17)`,
    );
  if (skipped.length > 0)
    note(
      `skipped the text on line${skipped.length > 1 ? "s" : ""} ${skipped
        .slice(0, 8)
        .map(({ line }) => line)
        .join(", ")}${skipped.length > 8 ? ", …" : ""}`,
    );
  return { body: rows.slice(first, last + 1), above: rows[first - 1] };
}

/** Columns of text or of nothing at the left, which every row but a header shares. */
function withoutTextLabels(body: readonly TableRow[], aligned: boolean): { rows: TableRow[]; labelled: boolean } {
  const lead = ({ cells }: TableRow): number => Math.max(0, cells.findIndex(isNumeric));
  const hasText = (row: TableRow): boolean => row.cells.slice(0, lead(row)).some((cell) => cell !== "");
  const labelled =
    body.filter(hasText).length > body.length / 2 ||
    (body.length === 2 && hasText(body[1]) && (body[0].cells[0] === "" || body[0].cells.length < body[1].cells.length));
  const margin = labelled
    ? commonest(body.map(lead))
    : body.reduce(
        (least, { cells }) =>
          Math.min(
            least,
            cells.findIndex((cell) => cell !== ""),
          ),
        Infinity,
      );
  // Between spaces a label can be several words, so there each row is cut by itself.
  return { rows: body.map((row) => from(row, labelled && !aligned ? lead(row) : margin)), labelled };
}

function withoutMarkedNumbers({ body, above }: Parts, aligned: boolean, { options, note, shape }: Request): TableRow[] {
  const { rows, labelled } = withoutTextLabels(body, aligned);
  if (labelled) note("skipped the labels at the left");
  const [top, second = top] = rows;
  const firsts = (list: readonly TableRow[]): string[] => list.map(({ cells }) => cells[0]);
  const width = second.cells.length;
  const heads = top.cells[0] === "" ? top.cells.slice(1) : top.cells;
  // pandas leaves the corner empty, or out altogether; so does R.
  const corner = rows.length > 1 && heads.length === width - 1 && top.cells.length <= width;
  const indexed =
    corner &&
    ((counts(heads) && (top.cells[0] === "" || counts(firsts(rows.slice(1))))) ||
      (top.cells[0] === "" && heads.join() === firsts(rows.slice(1)).join()));
  const unlabelledTop = labelled && rows.length > 1 && body[0].cells.every((cell) => cell === "" || isNumeric(cell));
  const titles = above?.cells.slice(aligned ? top.column - above.column : 0) ?? [];
  const header =
    options.header === undefined
      ? indexed || unlabelledTop
      : options.header &&
        (titles.length < width - 1 || !fits(shape, rows.length, width - Number(options.labels ?? false)));
  const headsIndex =
    (titles.length === width && /^(|#|id|index|row|unnamed: 0)$/i.test(titles[0])) ||
    (titles.length === width - 1 && counts(firsts(rows)));
  const byHeader =
    !labelled && width > 1 && headsIndex && !fits(shape, rows.length, width) && fits(shape, rows.length, width - 1);
  const labels = options.labels === undefined ? (indexed && header) || byHeader : options.labels && !labelled;
  if (header) note(`skipped line ${top.line} as a header`);
  if (labels) note("skipped the first column as labels");
  return rows.slice(header ? 1 : 0).map((row) => from(row, labels ? 1 : 0));
}

function requireRectangle(rows: readonly TableRow[]): void {
  if (rows.length === 0 || rows[0].cells.length === 0)
    throw new InputError("the table is empty once its header and labels are skipped");
  const width = rows[0].cells.length;
  withinLimit("entries", rows.length * width);
  for (const row of rows) {
    const empty = row.cells.indexOf("");
    if (empty >= 0) {
      const advice =
        row === rows[0] && empty === 0
          ? "if it is the corner of a header, pass --header --labels"
          : "write 0 for a zero";
      throw new InputError(`${placeOf(row, empty)}: the cell is empty; ${advice}`);
    }
    if (row.cells.length === width) continue;
    const word = [rows[0], row].flatMap((each) =>
      each.cells.flatMap((cell, k) =>
        isNumeric(cell) ? [] : [`${placeOf(each, k)}: ${quoted(cell)} is not a number`],
      ),
    )[0];
    const elided = row.cells.some((cell) => /^(\.\.\.?|[…⋮])$/.test(cell));
    if (elided) throw new InputError(`line ${row.line}: ${ELIDED}`);
    throw new InputError(
      word ??
        `line ${row.line}: the rows are ragged: this one has ${counted(row.cells.length, "entry", "entries")} but line ${rows[0].line} has ${width}`,
    );
  }
}

/** The rectangle of cells that should be numbers. `aligned` is false where spaces separate the cells. */
export function numericPart(table: readonly TableRow[], aligned: boolean, request: Request): TableRow[] {
  const { range } = request.options;
  const rows =
    range === undefined
      ? withoutMarkedNumbers(withoutProse(trimmed(table), request), aligned, request)
      : inRange(table, range);
  requireRectangle(rows);
  return rows;
}
