// Which cells of a table are the matrix. Text around the numbers is skipped, with a note. Numbers are
// skipped only where the table marks them as a header or labels, or where the person says so.
import { InputError, quoted } from "../../exact/input-error.js";
import type { Ledger } from "../ledger.js";
import { fits, type Request, type Shape } from "../source.js";
import { isNumeric } from "./cells.js";
import { joinWrappedBlocks, matchedSquare, matchLabels, requireMatrixLabels, requireSameOrder } from "./label-order.js";
import { requireNoFormula, requireNoOtherEntry, requireWhole } from "./left-out.js";
import {
  fromColumn,
  inRange,
  placeOf,
  requireRectangle,
  type TableRow,
  withoutEmptyEnds,
  wordIn,
} from "./table-rows.js";

/** How many cells at the end of a row are numbers. */
const runOf = ({ cells }: TableRow): number => cells.length - 1 - cells.findLastIndex((cell) => !isNumeric(cell));

function commonestCount(counts: readonly number[]): number {
  const tally = new Map<number, number>();
  for (const count of counts) if (count > 0) tally.set(count, (tally.get(count) ?? 0) + 1);
  return [...tally].reduce(
    (best, entry) => (entry[1] > best[1] || (entry[1] === best[1] && entry[0] > best[0]) ? entry : best),
    [0, 0],
  )[0];
}

/** 0, 1, 2, … or 1, 2, 3, … */
const countsUp = (cells: readonly string[]): boolean =>
  [0, 1].some((start) => cells.every((cell, k) => cell !== "" && Number(cell) === start + k));

function isProse(row: TableRow, run: number, usualRun: number): boolean {
  const filled = row.cells.filter((cell) => cell !== "");
  const words = filled.filter((cell) => !isNumeric(cell)).length;
  if (words === 0 || run >= usualRun) return false;
  return 2 * words > filled.length || (2 * words === filled.length && !isNumeric(filled[0]));
}

function useCells(ledger: Ledger, { line, lastLine, cells }: TableRow, count = cells.length): void {
  ledger.use(cells.slice(0, count).join(" "), line, lastLine);
}

interface RowsAndTitles {
  readonly body: TableRow[];
  /** The row of text right above the numbers. */
  readonly above?: TableRow;
}

function withoutProse(rows: readonly TableRow[], { shape, options }: Request, ledger: Ledger): RowsAndTitles {
  const runs = rows.map(runOf);
  const usual = Math.max(1, commonestCount(runs));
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
  // A row with a misprint can look like text. It is data if it has several numbers or the shape needs it.
  const [height, width] = [last - first + 1, rows[first].cells.length];
  const misprint = [rows[first - 1], rows[last + 1]].find(
    (row) => row?.cells.length === width && row.cells.some(isNumeric),
  );
  if (
    misprint &&
    (misprint.cells.filter(isNumeric).length > 1 || [0, 1].some((labels) => fits(shape, height + 1, width - labels)))
  )
    throw new InputError(wordIn(fromColumn(misprint, width - runs[first])));
  // One number is no table, so it cannot stand out from text that has numbers too, such as "Source: survey 7".
  const rival =
    first === last && shape === "square" && runs[first] === 1 && skipped.find(({ cells }) => /\d/.test(cells.join()));
  if (rival) throw new InputError(wordIn(rival) ?? `line ${rival.line} has digits too`);
  // A last row that is short of entries has a label of the header, which no footer has.
  const heads = new Set(rows[first - 1]?.cells);
  for (const row of skipped) {
    if (options.header && row === rows[first - 1]) ledger.skip(row.cells.join(" "), row.line);
    else if (row.line < rows[first].line || !heads.has(row.cells[0])) ledger.prose(row.cells.join(" "), row.line);
  }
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
    ? commonestCount(body.map(lead))
    : body.reduce(
        (least, { cells }) =>
          Math.min(
            least,
            cells.findIndex((cell) => cell !== ""),
          ),
        Infinity,
      );
  // Between spaces a label can be several words, so there each row is cut by itself.
  return { rows: body.map((row) => fromColumn(row, labelled && !aligned ? lead(row) : margin)), labelled };
}

const firstCells = (rows: readonly TableRow[]): string[] => rows.map(({ cells }) => cells[0]);
/** The first row may be a header that is short of a cell. */
const widthOf = (rows: readonly TableRow[]): number => (rows[1] ?? rows[0]).cells.length;

/** Whether numbers head the rows and the columns. pandas leaves the corner empty, or out altogether; so does R. */
function hasIndexCorner(rows: readonly TableRow[]): boolean {
  const [{ cells }, ...rest] = rows;
  const isEmpty = cells[0] === "";
  const heads = isEmpty ? cells.slice(1) : cells;
  if (rest.length === 0 || heads.length !== widthOf(rows) - 1) return false;
  return isEmpty
    ? countsUp(heads) || heads.join() === firstCells(rest).join()
    : countsUp(heads) && countsUp(firstCells(rest));
}

/** Whether the titles above the numbers show their first column to be an index, and the shape agrees. */
function hasTitledIndex(rows: readonly TableRow[], titles: readonly string[], shape: Shape): boolean {
  const width = widthOf(rows);
  const isTitled =
    (titles.length === width && /^(|#|id|index|row|unnamed: 0)$/i.test(titles[0])) ||
    (titles.length === width - 1 && countsUp(firstCells(rows)));
  return width > 1 && isTitled && !fits(shape, rows.length, width) && fits(shape, rows.length, width - 1);
}

/** The rows of numbers, with what stood around them. */
interface Body {
  readonly rows: readonly TableRow[];
  readonly titles: readonly string[];
  readonly hadTextLabels: boolean;
  /** The first row alone had no text at its left. */
  readonly hasUnlabelledTop: boolean;
}

function isTopAHeader({ rows, titles, hasUnlabelledTop }: Body, { options, shape }: Request): boolean {
  if (options.header === undefined) return hasIndexCorner(rows) || hasUnlabelledTop;
  const width = widthOf(rows);
  // The header that the person means may be the titles, which are gone already.
  const isGone = titles.length >= width - 1 && fits(shape, rows.length, width - Number(options.labels ?? false));
  return options.header && !isGone;
}

function isLeftLabels({ rows, titles, hadTextLabels }: Body, hasHeader: boolean, { options, shape }: Request): boolean {
  if (options.labels !== undefined) return options.labels && !hadTextLabels;
  return (hasHeader && hasIndexCorner(rows)) || (!hadTextLabels && hasTitledIndex(rows, titles, shape));
}

function bodyOf({ body, above }: RowsAndTitles, aligned: boolean, { note }: Request, ledger: Ledger): Body {
  const { rows, labelled } = withoutTextLabels(body, aligned);
  if (labelled) {
    note("skipped the labels at the left");
    body.forEach((row, k) => useCells(ledger, row, rows[k].column - row.column));
  }
  return {
    rows,
    titles: above?.cells.slice(aligned ? rows[0].column - above.column : 0) ?? [],
    hadTextLabels: labelled,
    hasUnlabelledTop: labelled && rows.length > 1 && body[0].cells.every((cell) => cell === "" || isNumeric(cell)),
  };
}

/** The body without a header and labels that are numbers themselves. */
function withoutMarkedNumbers(body: Body, request: Request, ledger: Ledger): TableRow[] {
  const hasHeader = isTopAHeader(body, request);
  const rows = body.rows.slice(hasHeader ? 1 : 0);
  if (hasHeader) {
    request.note(`skipped line ${body.rows[0].line} as a header`);
    useCells(ledger, body.rows[0]);
  }
  if (!isLeftLabels(body, hasHeader, request)) return rows;
  request.note("skipped the first column as labels");
  for (const row of rows) useCells(ledger, row, 1);
  return rows.map((row) => fromColumn(row, 1));
}

/** Columns at the right in which nothing starts like a number. */
function withoutRemarks(rows: readonly TableRow[], { note }: Request, ledger: Ledger): readonly TableRow[] {
  const lastNumber = ({ cells }: TableRow): number =>
    cells.findLastIndex((cell) => isNumeric(cell) || /^\W*\d/.test(cell));
  const data = rows.filter(({ cells }) => cells.some(isNumeric));
  const end = data.reduce((most, row) => Math.max(most, lastNumber(row) + 1), 0);
  if (!data.some(({ cells }) => cells.length > end)) return rows;
  note("skipped the text at the right");
  for (const row of rows) useCells(ledger, fromColumn(row, end));
  return withoutEmptyEnds(rows.map((row) => ({ ...row, cells: row.cells.slice(0, end) })));
}

function byLabels(
  rows: readonly TableRow[],
  { shape, options, note }: Request,
  ledger: Ledger,
): TableRow[] | undefined {
  const found = shape === "square" && options.header !== false && options.labels !== false && matchedSquare(rows);
  if (
    !found ||
    found.others.some((row) => row.cells.filter(isNumeric).length > 1 && row.cells.length > found.body.length)
  )
    return undefined;
  for (const row of found.others) ledger.prose(row.cells.join(" "), row.line);
  const firsts = new Map(found.body.map(({ line, column }) => [line, column]));
  for (const row of rows)
    useCells(ledger, row, row === found.header ? undefined : (firsts.get(row.line) ?? 1) - row.column);
  note(`skipped line ${found.header.line} as a header`);
  note("skipped the first column as labels");
  return found.body;
}

function byLayout(filled: readonly TableRow[], aligned: boolean, request: Request, ledger: Ledger): TableRow[] {
  const parts = withoutProse(aligned ? withoutRemarks(filled, request, ledger) : filled, request, ledger);
  const rows = withoutMarkedNumbers(bodyOf(parts, aligned, request, ledger), request, ledger);
  requireSameOrder(filled, rows);
  return rows;
}

/** The rectangle of cells that should be numbers. `aligned` is false where spaces separate the cells. */
export function numericPart(
  table: readonly TableRow[],
  aligned: boolean,
  request: Request,
  ledger: Ledger,
): TableRow[] {
  if (request.options.range !== undefined) {
    ledger.useFrom(0);
    return requireRectangle(inRange(table, request.options.range));
  }
  const filled = aligned ? withoutEmptyEnds(table) : joinWrappedBlocks(withoutEmptyEnds(table), ledger);
  const rows = byLabels(filled, request, ledger) ?? byLayout(filled, aligned, request, ledger);
  requireNoFormula(filled, rows, request);
  requireRectangle(rows);
  requireNoOtherEntry(filled, rows);
  for (const row of rows) useCells(ledger, row);
  if (request.shape === "square") requireMatrixLabels(filled, rows);
  if (aligned && request.shape === "square") requireWhole(table, rows, request);
  matchLabels(filled, rows, request);
  return rows;
}
