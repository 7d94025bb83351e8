// Refuses a table where the cells that were left out show that the rest is not all of what the person meant.
import { InputError, quoted } from "../../exact/input-error.js";
import { range } from "../../exact/vector.js";
import type { Request } from "../source.js";
import { isNumeric } from "./cells.js";
import { placeOf, type TableRow } from "./table-rows.js";

/** A matrix that loses a row and a column together is still square, so no other check would notice. */
export function requireWhole(table: readonly TableRow[], body: readonly TableRow[], { note }: Request): void {
  const [top, bottom] = [body[0], body[body.length - 1]];
  const [left, right] = [top.column - 1, top.column - 1 + top.cells.length];
  const cellsAt = (line: number): readonly string[] => table.find((row) => row.line === line)?.cells ?? [];
  const [above, below] = [cellsAt(top.line - 1), cellsAt(bottom.line + 1)];
  const isFilled = (cell: string | undefined): boolean => Boolean(cell);
  if (range(top.cells.length + 1).every((k) => isFilled(below[left + k])) && isFilled(cellsAt(top.line)[right]))
    throw new InputError(
      `line ${top.line}, column ${right + 1}: ${quoted(cellsAt(top.line)[right])} is not a number, nor is the row below the others; if neither belongs to the matrix, pick it with --range`,
    );
  if (isFilled(above[right]) && below.slice(0, left).includes(above[right]))
    throw new InputError(
      `line ${bottom.line + 1}: the row and the column ${quoted(above[right])} are empty; write 0 for a zero`,
    );
  const isBlank = (cells: readonly string[]): boolean => cells.length > top.cells.length && !cells.some(isFilled);
  const sides = [
    isBlank(above) && cellsAt(top.line)[left - 1] === "" && "first",
    isBlank(below) && cellsAt(top.line)[right] === "" && "last",
  ];
  for (const side of sides.filter(Boolean))
    note(`left out an empty ${side} row and column; if they stand for NaN, this is not the whole matrix`);
}

/** Signs, operators and equations with nothing on one side are the remains of a formula, not a title or a label. */
const MATHEMATICS =
  /^[-+*/^×·=] ?(?!\p{L}{4})\S{0,12}$|(?:^| )[-+*/^×·]$|=\s*[-+(]?$|^M ?=|\\[a-z]{3}|[⎡⎢⎣⎛⎜⎝\uF8EB-\uF8FB]/u;

/** Markdown's stars around a label are no products. */
const EMPHASIS = /(\*\*?)(\p{L}[^*]*)\1/gu;

/** Text from a PDF has some other character, often a control, for the large bracket before it. */
const TRANSPOSITION = /^[^\p{L}\d]{0,3}[T⊤ᵀ']$/u;
/** A list that goes on past its cell. Its ends are no labels. */
const OPEN_LIST = /[([{<⟨]\s*[-+]?(?:[\d.∞]|inf)[^)\]}>⟩]*$/i;

export function requireNoFormula(table: readonly TableRow[], body: readonly TableRow[], { shape }: Request): void {
  if (body.length === 0) return;
  const taken = new Map(body.map((row) => [row.line, row]));
  for (const { line, column, cells } of table) {
    const own = taken.get(line);
    if (own?.cells.length === cells.length) continue;
    const text = cells
      .slice(0, (own?.column ?? Infinity) - column)
      .join(" ")
      .replace(EMPHASIS, "$2")
      .trim();
    const after = own ? cells.slice(own.column - column + own.cells.length).join("") : text;
    if (shape === "square" && body.length > 1 && TRANSPOSITION.test(after))
      throw new InputError(
        `line ${line}: ${quoted(after)} looks like a transposition; remove it, and pass --transpose`,
      );
    const isHeading = /^\w+ ?=$/.test(text) && (line < body[0].line || body.length === 1);
    if (isHeading || /^[-+=*| ]{3,}$/.test(text)) continue;
    if (own && shape !== "square" && OPEN_LIST.test(text))
      throw new InputError(`line ${line}: ${quoted(text)} begins a list that cannot be read; write it as [1, 2, inf]`);
    if (MATHEMATICS.test(text))
      throw new InputError(
        `line ${line}: ${quoted(text)} looks like part of a formula; give the numbers alone, or write M = [1 2; 3 4]`,
      );
  }
}

/** One number is never taken out of a line that has others, as it would then stand for every entry of a bound. */
export function requireNoOtherEntry(table: readonly TableRow[], body: readonly TableRow[]): void {
  if (body.length > 1 || body[0].cells.length > 1) return;
  const [{ line, column }] = body;
  const row = table.find((each) => each.line === line);
  const isOther = (cell: string, k: number): boolean =>
    k + (row?.column ?? 1) !== column &&
    !isNumeric(cell) &&
    /^[^\p{L}\d]*(?:\d|∞|inf)|^[([{<⟨][^)\]}>⟩]*$/iu.test(cell);
  const other = row?.cells.findIndex(isOther) ?? -1;
  if (row && other >= 0) throw new InputError(`${placeOf(row, other)}: ${quoted(row.cells[other])} is not a number`);
}
