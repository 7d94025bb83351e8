// Tables whose labels show themselves by coming twice: down the side and along the top, or in each block of wrapped columns.
import { InputError } from "../../exact/input-error.js";
import { Ledger } from "../ledger.js";
import { isNumeric } from "./cells.js";
import { isReordered, REORDERED } from "./label-order.js";
import { from, type TableRow } from "./table-rows.js";

/** A title, or pandas' name of the columns, may stand above the header. */
const HEADER_ROWS = 4;

const wordsIn = (cells: readonly string[]): string => cells.filter((cell) => cell !== "").join(" ");

/** R and pandas print a wide table in blocks of columns, each with a header and the same labels. */
export function unwrapped(rows: readonly TableRow[], ledger: Ledger): readonly TableRow[] {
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
    const body = lines.map((row) => from(row, row.cells.length - lines.length));
    return { body, header, others: rows.filter((row) => row !== header && !lines.includes(row)) };
  }
  return undefined;
}
