// From cells to a matrix: the decimal mark, the numbers, and the shape.
import { counted, InputError, located, orError, quoted } from "../../exact/input-error.js";
import { type Matrix, MatrixBuilder } from "../../exact/matrix.js";
import { Ledger } from "../ledger.js";
import { withInfinities } from "../numeral.js";
import { fits, Misfit, type ReadOptions, type Request } from "../source.js";
import { type DecimalMark, inConvention, pushCell } from "./cells.js";
import { numericPart } from "./layout.js";
import { lettersOf, placeOf, type TableRow } from "./table-rows.js";

export interface TableStyle {
  /** Whether cells keep their columns, as they do not between spaces. */
  readonly aligned: boolean;
  /** Whether 1.234 could mean 1234 here. Only files with semicolons come from where it does. */
  readonly pointMayGroup: boolean;
  /** What was taken out of the text before it was split. */
  readonly comments?: readonly RegExpExecArray[];
}

/** A place and a cell, for messages. */
type Example = readonly [place: string, cell: string];

function find(rows: readonly TableRow[], test: (cell: string) => boolean): Example | undefined {
  for (const row of rows) {
    const k = row.cells.findIndex(test);
    if (k >= 0) return [placeOf(row, k), row.cells[k]];
  }
  return undefined;
}

function decimalMark(rows: readonly TableRow[], { pointMayGroup }: TableStyle, { options }: Request): DecimalMark {
  const against = (decimal: DecimalMark): Example | undefined =>
    find(rows, (cell) => inConvention(cell, decimal) === undefined);
  if (options.decimal) {
    const conflict = against(options.decimal);
    if (conflict)
      throw new InputError(`${conflict[0]}: ${quoted(conflict[1])} does not have a decimal ${options.decimal}`);
    return options.decimal;
  }
  const marked = find(rows, (cell) => cell.includes(",") || (pointMayGroup && cell.includes(".")));
  if (!marked) return "point";
  const [notPoint, notComma] = [against("point"), against("comma")];
  if (notPoint && notComma)
    throw new InputError(
      `${notPoint[0]}: ${quoted(notPoint[1])} has a decimal comma, but ${quoted(notComma[1])} at ${notComma[0]} has a decimal point`,
    );
  if (notPoint || notComma) return notPoint ? "comma" : "point";
  const [place, cell] = marked;
  if (inConvention(cell, "point") === inConvention(cell, "comma")) return "point";
  throw new InputError(
    `${place}: ${quoted(cell)} is ${inConvention(cell, "point")} with --decimal point and ${inConvention(cell, "comma")} with --decimal comma; pass one of them`,
  );
}

function misfit(rows: readonly TableRow[], { shape }: Request): InputError {
  const [height, width] = [rows.length, rows[0].cells.length];
  const Kind = (shape === "square") === (Math.min(height, width) === 1) ? Misfit : InputError;
  const size = `${counted(height, "row")} and ${counted(width, "column")}`;
  if (shape !== "square")
    return new Kind(
      `expected ${counted(shape.length, "entry", "entries")} in one row or column, but the table has ${size}`,
    );
  const n = Math.min(height, width);
  const { line, column } = rows[0];
  const isBlock = rows.every((row, k) => row.column === column && row.line === line + k);
  const cells = `${lettersOf(column)}${line}:${lettersOf(column + n - 1)}${line + n - 1}`;
  const withQ = `; if its last ${height > n ? "row" : "column"} is q, pick M with --range ${cells} and give q with --q`;
  return new Kind(`the matrix is not square: it has ${size}${isBlock && Math.abs(height - width) === 1 ? withQ : ""}`);
}

function matrixIn(table: readonly TableRow[], text: string, style: TableStyle, request: Request): Matrix {
  const ledger = new Ledger(text);
  for (const { 0: comment, index } of style.comments ?? []) ledger.comment(comment, index);
  const notes: string[] = [];
  const rows = numericPart(table, style.aligned, { ...request, note: (line) => notes.push(line) }, ledger);
  const decimal = decimalMark(rows, style, request);
  if (decimal === "comma") notes.push("read commas as decimal marks");
  const builder = new MatrixBuilder(rows.length, rows[0].cells.length, rows.length * rows[0].cells.length);
  rows.forEach((row, i) =>
    row.cells.forEach((cell, j) => {
      try {
        if (cell !== "0") pushCell(builder.at(i, j), request.takesInfinity ? withInfinities(cell) : cell, decimal);
      } catch (error) {
        throw located(placeOf(row, j), error);
      }
    }),
  );
  const matrix = builder.build();
  ledger.close(request.note);
  notes.forEach((line) => request.note(line));
  const { shape } = request;
  // Its caller says that several q belong in columns.
  if (shape !== "square" && shape.many && matrix.width === shape.length) return matrix;
  if (!fits(shape, matrix.height, matrix.width - Number(request.takesQ ?? false))) throw misfit(rows, request);
  return matrix;
}

const WAYS_OUT = [
  [{ header: true }, "if its first row is a header, pass --header"],
  [{ labels: true }, "if its first column holds labels, pass --labels"],
  [{ header: true, labels: true }, "if it has a header and labels, pass --header --labels"],
] as const;

const PROBED_LINES = 5000;

/** An error names a flag only after trying it. */
export function tableMatrix(table: readonly TableRow[], text: string, style: TableStyle, request: Request): Matrix {
  try {
    return matrixIn(table, text, style, request);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const readWith = (flags: ReadOptions, rows: readonly TableRow[]): Matrix | InputError =>
      orError(() =>
        matrixIn(rows, rows === table ? text : "", style, {
          ...request,
          labels: undefined,
          note: () => undefined,
          options: { ...request.options, ...flags },
        }),
      );
    // A flag that leaves the first lines ragged is not tried on all of a long table.
    const isHopeless = (flags: ReadOptions): boolean => {
      const start = table.length > PROBED_LINES && readWith(flags, table.slice(0, PROBED_LINES));
      return start instanceof InputError && start.message.includes("ragged");
    };
    const works = (flags: ReadOptions): boolean =>
      !isHopeless(flags) && !(readWith(flags, table) instanceof InputError);
    // A message that has its own remedy needs no other.
    const way = /; (?!if |write 0)/.test(error.message) ? undefined : WAYS_OUT.find(([flags]) => works(flags));
    if (way) error.message = error.message.replace(/(?:; write 0 for a zero.*)?(?=; if |$)/, `; ${way[1]}`);
    throw error;
  }
}
