// Hidden Z depends on which column goes with which row, so labels that pair them otherwise cannot be ignored.
// Labels show themselves by coming twice: down the side and along the top, or in each block of wrapped columns.
import { InputError, quoted } from "../../exact/input-error.js";
import type { Ledger } from "../ledger.js";
import type { Request } from "../source.js";
import { isNumeric } from "./cells.js";
import { fromColumn, lettersOf, type TableRow } from "./table-rows.js";

export const REORDERED = "the rows have the same labels as the columns but in another order; sort them alike";

/** Rows this far above the numbers may hold the columns' labels: pandas puts the name of the index between. */
const LABEL_ROWS = 3;

/** R rewrites a column's label "1 a" as "X1.a", and leaves a row's alone. */
const wordsOf = (labels: readonly string[]): string[] =>
  labels.flatMap(
    (label) =>
      label
        .toLowerCase()
        .replace(/^x(?=\d)/, "")
        .match(/[\p{L}\p{N}]+/gu) ?? [],
  );

export function isReordered(rows: readonly string[], columns: readonly string[]): boolean {
  const [down, across] = [wordsOf(rows), wordsOf(columns)];
  return down.join() !== across.join() && down.toSorted().join() === across.toSorted().join();
}

/** `body` is the part of the table that was taken for the matrix. */
export function requireSameOrder(table: readonly TableRow[], body: readonly TableRow[]): void {
  if (body.length === 0) return;
  const lines = new Map(table.map((row) => [row.line, row.cells]));
  const around = body.map(({ line, column, cells }) => {
    const all = lines.get(line) ?? [];
    return { left: all.slice(0, column - 1), right: all.slice(column - 1 + cells.length) };
  });
  const sides = [
    around.map(({ left }) => left.join(" ")),
    around.map(({ right }) => right[0] ?? ""),
    ...around[0].left.map((_, k) => around.map(({ left }) => left[k] ?? "")),
  ];
  const { line, column, cells } = body[0];
  for (const { cells: above } of table.filter((row) => row.line < line).slice(-LABEL_ROWS)) {
    // The header may leave out the corner, and between spaces a label may be several cells.
    const heads = [
      above.slice(column - 1, column - 1 + cells.length),
      above.slice(-cells.length),
      above,
      above.slice(1),
    ];
    if (sides.some((labels) => heads.some((head) => isReordered(labels, head))))
      throw new InputError(`line ${line}: ${REORDERED}, or take the cells as they stand with --range`);
  }
}

/** Notes the labels of M's rows, or holds those of a vector to them. */
export function matchLabels(table: readonly TableRow[], body: readonly TableRow[], { shape, labels }: Request): void {
  if (!labels) return;
  const lines = new Map(table.map((row) => [row.line, row.cells]));
  const down = body.map(({ line, column }) => (lines.get(line) ?? []).slice(0, column - 1).join(" "));
  const across = table.findLast(({ line }) => line < body[0].line)?.cells.slice(-body[0].cells.length) ?? [];
  const own = down.every((label) => label.trim() !== "") && body.length > 1 ? down : across;
  if (shape === "square") labels.ofM ??= own;
  else if (isReordered(own, labels.ofM ?? []))
    throw new InputError(
      `line ${body[0].line}: these entries have the labels of M's rows, but in another order; sort them alike`,
    );
}

export const TOTALS = /^(?:(?:sub|grand )?totals?|totale|sums?|summe|all|Σ)\b/iu;
const TRIPLETS = /^(?:rows?|i|from) (?:cols?|columns?|j|to) (?:[vxm]|vals?|values?|weight|data|entry)$/i;

/** Labels can say that a square of numbers is not the matrix. */
export function requireMatrixLabels(table: readonly TableRow[], body: readonly TableRow[]): void {
  const [top, bottom] = [body[0], body[body.length - 1]];
  const heads = table.findLast(({ line }) => line < top.line)?.cells.slice(-top.cells.length) ?? [];
  if (TRIPLETS.test(heads.join(" ")))
    throw new InputError(
      `line ${top.line}: this is a list of entries, and not the matrix; write it as a full table, or in Matrix Market's format`,
    );
  const label =
    table
      .find(({ line }) => line === bottom.line)
      ?.cells.slice(0, bottom.column - 1)
      .join(" ") ?? "";
  const cells = `${lettersOf(top.column)}${top.line}:${lettersOf(top.column + top.cells.length - 2)}${bottom.line - 1}`;
  if (TOTALS.test(label.trim()) && body.length === top.cells.length && body.length > 1)
    throw new InputError(
      `line ${bottom.line}: the row ${quoted(label)} looks like totals; pick the matrix with --range ${cells}`,
    );
}

/** A title, or pandas' name of the columns, may stand above the header. */
const HEADER_ROWS = 4;

const wordsIn = (cells: readonly string[]): string => cells.filter((cell) => cell !== "").join(" ");

/** R and pandas print a wide table in blocks of columns, each with a header and the same labels. */
export function joinWrappedBlocks(rows: readonly TableRow[], ledger: Ledger): readonly TableRow[] {
  const height = rows.findIndex((row, k) => k > 1 && row.cells[0] === rows[1].cells[0]) - 1;
  if (height < 3 || rows.length % height !== 0) return rows;
  const plain = rows.map((row) => (row.cells.at(-1) === "\\" ? { ...row, cells: row.cells.slice(0, -1) } : row));
  const labelOf = (k: number): readonly string[] => plain[k].cells.slice(0, -plain[k - (k % height)].cells.length);
  const isWrapped = plain.every(
    (_, k) => k % height === 0 || (labelOf(k).length > 0 && wordsIn(labelOf(k)) === wordsIn(labelOf(k % height))),
  );
  if (!isWrapped) return rows;
  // The later blocks join the rows of the first, and their headers and labels share its fate.
  for (const { line, cells } of rows.slice(height)) ledger.use(cells.join(" "), line);
  return plain.slice(0, height).map((row, i) => ({
    ...row,
    cells: plain.flatMap(({ cells }, k) =>
      k % height !== i ? [] : cells.slice(k < height || i === 0 ? 0 : labelOf(k).length),
    ),
  }));
}

/** The square of numbers whose rows have the labels of its columns, be they words or numbers, and the rows outside it. */
export function matchedSquare(
  rows: readonly TableRow[],
): { body: TableRow[]; header: TableRow; others: TableRow[] } | undefined {
  const endsInNumber = ({ cells }: TableRow): boolean => isNumeric(cells[cells.length - 1]);
  for (const [at, header] of rows.slice(0, HEADER_ROWS).entries()) {
    // pandas prints the name of the index on a line of its own.
    const first = at + (rows[at + 1] && !endsInNumber(rows[at + 1]) ? 2 : 1);
    const end = rows.findIndex((row, k) => k >= first && !endsInNumber(row));
    const lines = rows.slice(first, end < 0 ? undefined : end);
    const labels = lines.map(({ cells }) => wordsIn(cells.slice(0, -lines.length)));
    if (lines.length < 2 || labels.includes("")) continue;
    const heads = header.cells.filter((cell) => cell !== "");
    const readings = [heads, ...(isNumeric(heads[0]) ? [] : [heads.slice(1)])];
    if (readings.some((each) => isReordered(labels, each)))
      throw new InputError(`line ${lines[0].line}: ${REORDERED}, or take the cells as they stand with --range`);
    if (!readings.some((each) => wordsIn(each) === wordsIn(labels))) continue;
    const body = lines.map((row) => fromColumn(row, row.cells.length - lines.length));
    return { body, header, others: rows.filter((row) => row !== header && !lines.includes(row)) };
  }
  return undefined;
}
