// From cells to a matrix: the decimal mark, the numbers, and the shape.
import { counted, InputError, located, quoted } from "../../exact/input-error.js";
import { Matrix, MatrixBuilder } from "../../exact/matrix.js";
import { withInfinities } from "../numeral.js";
import { fits, Misfit, type Request } from "../source.js";
import { inConvention, pushCell, type Decimal } from "./cells.js";
import { numericPart } from "./layout.js";
import { placeOf, type TableRow } from "./table-rows.js";

export interface TableStyle {
  /** Whether cells keep their columns, as they do not between spaces. */
  readonly aligned: boolean;
  /** Whether 1.234 could mean 1234 here. Only files with semicolons come from where it does. */
  readonly pointMayGroup: boolean;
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

function decimalMark(rows: readonly TableRow[], { pointMayGroup }: TableStyle, { options }: Request): Decimal {
  const against = (decimal: Decimal): Example | undefined =>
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

function misfit(height: number, width: number, { shape }: Request): InputError {
  const Kind = (shape === "square") === (Math.min(height, width) === 1) ? Misfit : InputError;
  const size = `${counted(height, "row")} and ${counted(width, "column")}`;
  const advice = [
    [1, 0, "if its first row is a header, pass --header"],
    [0, 1, "if its first column holds labels, pass --labels"],
    ...(shape === "square" ? [] : [[1, 1, "if it has a header and labels, pass --header --labels"] as const]),
  ] as const;
  const way = advice.find(
    ([rows, columns]) => height > rows && width > columns && fits(shape, height - rows, width - columns),
  );
  if (shape !== "square")
    return new Kind(
      `expected ${counted(shape.length, "entry", "entries")} in one row or column, but the table has ${size}${way ? `; ${way[2]}` : ""}`,
    );
  const other =
    way && `; ${way[2]}; if its last ${way[0] ? "row" : "column"} is q, pick M with --range and give q with --q`;
  return new Kind(`the matrix is not square: it has ${size}${other ?? ""}`);
}

export function tableMatrix(table: readonly TableRow[], style: TableStyle, request: Request): Matrix {
  const rows = numericPart(table, style.aligned, request);
  const decimal = decimalMark(rows, style, request);
  if (decimal === "comma") request.note("read commas as decimal marks");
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
  if (!fits(request.shape, matrix.height, matrix.width)) throw misfit(matrix.height, matrix.width, request);
  return matrix;
}
