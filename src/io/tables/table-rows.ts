// The rows of a table with their places, and the checks that any choice of cells must pass.
import { counted, InputError, quoted } from "../../exact/input-error.js";
import { withinLimit } from "../../exact/limits.js";
import { ELIDED } from "../numeral.js";
import { isNumeric, UNCALCULATED } from "./cells.js";

export interface TableRow {
  readonly line: number;
  /** Where a quoted cell runs over several lines. */
  readonly lastLine?: number;
  /** The number of the first cell's column. */
  readonly column: number;
  readonly cells: readonly string[];
}

export const placeOf = (row: TableRow, k: number): string => `line ${row.line}, column ${row.column + k}`;

export const fromColumn = (row: TableRow, k: number): TableRow =>
  k === 0 ? row : { ...row, column: row.column + k, cells: row.cells.slice(k) };

export function withoutEmptyEnds(rows: readonly TableRow[]): TableRow[] {
  return rows
    .map((row) => ({ ...row, cells: row.cells.slice(0, row.cells.findLastIndex((cell) => cell !== "") + 1) }))
    .filter(({ cells }) => cells.length > 0);
}

/** A is 1, and AA is 27. */
export const columnNumber = (letters: string): number =>
  [...letters.toUpperCase()].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);

export const lettersOf = (column: number): string =>
  column === 0 ? "" : lettersOf(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));

export function inRange(rows: readonly TableRow[], range: string): TableRow[] {
  const match = /^([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)$/i.exec(range);
  if (!match) throw new InputError(`--range should look like B2:M13, but is ${quoted(range)}`);
  const [left, top, right, bottom] = [
    columnNumber(match[1]),
    Number(match[2]),
    columnNumber(match[3]),
    Number(match[4]),
  ];
  if (top < 1 || bottom < top || right < left)
    throw new InputError(`--range should run from top left to bottom right, but is ${quoted(range)}`);
  withinLimit("entries", withinLimit("rows", bottom - top + 1) * (right - left + 1));
  const lines = new Map(rows.map(({ line, cells }) => [line, cells]));
  return Array.from({ length: bottom - top + 1 }, (_, i) => ({
    line: top + i,
    column: left,
    cells: Array.from({ length: right - left + 1 }, (_, j) => lines.get(top + i)?.[left - 1 + j] ?? ""),
  }));
}

export function wordIn(row: TableRow): string | undefined {
  const k = row.cells.findIndex((cell) => !isNumeric(cell));
  return k < 0 ? undefined : `${placeOf(row, k)}: ${quoted(row.cells[k])} is not a number`;
}

export function requireRectangle(rows: TableRow[]): TableRow[] {
  if (rows.length === 0 || rows[0].cells.length === 0)
    throw new InputError("the table is empty once its header and labels are skipped");
  const width = rows[0].cells.length;
  withinLimit("entries", rows.length * width);
  for (const row of rows) {
    const empty = row.cells.indexOf("");
    if (empty >= 0)
      throw new InputError(
        `${placeOf(row, empty)}: the cell is empty; write 0 for a zero, or pick the matrix with --range`,
      );
    if (row.cells.length === width) continue;
    const word = row.cells.some((cell) => cell.startsWith("="))
      ? `line ${row.line}: ${UNCALCULATED}`
      : (wordIn(rows[0]) ?? wordIn(row));
    const elided = row.cells.some((cell) => /^(\.\.\.?|[…⋮])$/.test(cell));
    if (elided) throw new InputError(`line ${row.line}: ${ELIDED}`);
    throw new InputError(
      word ??
        `line ${row.line}: the rows are ragged: this one has ${counted(row.cells.length, "entry", "entries")} but line ${rows[0].line} has ${width}`,
    );
  }
  return rows;
}
