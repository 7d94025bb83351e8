// One value of MATLAB, Julia, Python, NumPy or Mathematica: numbers in brackets, and nothing computed.
import { counted } from "../../exact/input-error.js";
import { withinLimit } from "../../exact/limits.js";
import { Matrix } from "../../exact/matrix.js";
import { negate, type Rational } from "../../exact/rational.js";
import type { Shape } from "../source.js";
import { ELIDED, parseNumeral } from "../text.js";
import type { Scanner } from "./scanner.js";

type Separator = "start" | "comma" | "space" | "line" | "semicolon";

export interface List {
  readonly offset: number;
  readonly items: Value[];
  /** What stands before each item, and where that item is. */
  readonly before: Separator[];
  readonly places: number[];
}

export type Value = Rational | List;

const NUMBER =
  /(?:\d+\.?\d*|\.\d+)(?:`[\d.]*)?(?:(?:[eEdDf]|\*\^)[-+]?\d+)?(?:im|i|j)?|(?:np\.|numpy\.|math\.)?(?:nan|infinity|inf)\b/iy;
const WRAPPER =
  /(?:(?:np|numpy|sp|sympy|torch)\.)?(?:array|asarray|matrix|Matrix|tensor|sparse|full|sym|float\d*|int\d*)\(/y;
const FRACTION =
  /(?:fractions\.|sp\.|sympy\.)?(?:Fraction|Rational|Decimal|F)\(\s*["']?([-+\d./eE]+)["']?\s*(?:,\s*([-+]?\d+)\s*)?\)|["']([-+\d./eE]+)["']/y;
/** Julia writes the element type before the bracket. */
const OPENING = /(?:(?:Float|Int)\d*|Rational\{\w+\}|BigInt)?\[|[{(]/y;
const CLOSING: Record<string, string> = { "[": "]", "{": "}", "(": ")" };
const ELLIPSIS = /\.\.\.|[…⋯⋮⋱]/y;

/** A matrix needs two levels; wrappers add a few. */
export const DEEPEST = 20;

export const isList = (value: Value): value is List => "items" in value;
export const startsValue = (scanner: Scanner): boolean => [OPENING, WRAPPER].some((pattern) => scanner.sees(pattern));

export function scannedNumber(scanner: Scanner, signMayStandApart: boolean): Rational {
  const start = scanner.offset;
  const sign = scanner.take(signMayStandApart ? /[-+][ \t]*/y : /[-+]/y)?.[0][0];
  const fraction = scanner.take(FRACTION);
  let digits = fraction
    ? (fraction[3] ?? `${fraction[1]}/${fraction[2] ?? 1}`.replace(/(\/.*)\/1$/, "$1"))
    : scanner.take(NUMBER)?.[0].replace(/^[a-z]+\./, "");
  if (digits === undefined) {
    if (scanner.sees(ELLIPSIS)) throw scanner.error(ELIDED);
    throw sign ? scanner.error("only numbers can be read, not expressions", start) : scanner.unexpected("a number");
  }
  if (scanner.take(/[ \t]*\/\/?[ \t]*/y)) {
    const below = scanner.take(NUMBER)?.[0];
    if (below === undefined) throw scanner.unexpected("a denominator");
    digits += `/${below}`;
  }
  const text = digits;
  const value = scanner.at(start, () => parseNumeral(text));
  return sign === "-" ? negate(value) : value;
}

function readSeparator(scanner: Scanner, list: List, depth: number): Separator | undefined {
  let separator: Separator | undefined = list.items.length === 0 ? "start" : undefined;
  for (;;) {
    if (scanner.skipSpace()) separator ??= "space";
    // MATLAB's ... joins lines. NumPy's stands between rows, or inside one that is nested.
    const continues =
      depth === 1 &&
      !(list.items.length > 0 && isList(list.items[0])) &&
      scanner.take(/\.\.\.(?![ \t]*(?:,|[-+.\d]+[-+.\de \t]*\])).*\n/y);
    const mark = continues ? " " : scanner.take(/[,;\n]/y)?.[0];
    if (!mark) return separator;
    if (mark === "," && (separator === "comma" || separator === "start"))
      throw scanner.error("an entry is missing before this comma", scanner.offset - 1);
    if (separator === "start" || separator === "semicolon") continue;
    if (mark === ";") separator = "semicolon";
    else if (mark === "\n") separator = "line";
    else if (mark === "," && separator !== "line") separator = "comma";
    else separator ??= "space";
  }
}

function readList(scanner: Scanner, offset: number, closing: string, depth: number): List {
  const list: List = { offset, items: [], before: [], places: [] };
  for (;;) {
    const separator = readSeparator(scanner, list, depth);
    if (scanner.text[scanner.offset] === closing) break;
    if (scanner.isAtEnd) throw scanner.error(`this bracket is never closed by ${closing}`, offset);
    if (!separator && !scanner.sees(OPENING)) {
      throw scanner.sees(/[-+*^:]/y)
        ? scanner.error("only numbers can be read, not expressions")
        : scanner.unexpected(`a separator or ${closing}`);
    }
    list.before.push(separator ?? "space");
    list.places.push(scanner.offset);
    list.items.push(readValue(scanner, depth + 1, separator !== "space"));
    withinLimit("entries", list.items.length);
  }
  scanner.offset++;
  return list;
}

export function readValue(scanner: Scanner, depth = 1, signMayStandApart = true): Value {
  const offset = scanner.offset;
  if (depth > DEEPEST)
    throw scanner.error(`the nesting of brackets is past the limit of ${DEEPEST} for a pasted matrix`);
  const wrapper = scanner.take(WRAPPER)?.[0];
  if (wrapper) {
    scanner.skipLines();
    const value = readValue(scanner, depth + 1);
    if (
      !scanner.take(
        /(?:\s*,\s*(?:dtype\s*=\s*)?["']?(?:np\.|numpy\.|torch\.)?(?:float|double|int|object)\w*["']?)?\s*(?:,\s*)?\)/y,
      )
    )
      throw scanner.unexpected("the ) that ends this call");
    return value;
  }
  const opening = scanner.take(OPENING)?.[0].at(-1);
  return opening ? readList(scanner, offset, CLOSING[opening], depth) : scannedNumber(scanner, signMayStandApart);
}

interface PlacedRow {
  readonly offset: number;
  readonly values: Rational[];
}

function flatRows({ items, before, places }: List, shape: Shape): PlacedRow[] {
  // A long vector is wrapped over lines when printed; in a matrix a new line is a new row.
  const linesAreRows = shape === "square" || shape.many || before.includes("semicolon");
  const rows: PlacedRow[] = [];
  items.forEach((item, k) => {
    if (k === 0 || before[k] === "semicolon" || (before[k] === "line" && linesAreRows))
      rows.push({ offset: places[k], values: [] });
    rows[rows.length - 1].values.push(item as Rational);
  });
  return rows;
}

function nestedRows(scanner: Scanner, { items, before, places }: List): PlacedRow[] {
  return items.map((row, k) => {
    if (!isList(row)) throw scanner.error("a number stands where a row should be", places[k]);
    if (row.items.some(isList)) throw scanner.error("this array has more than two dimensions", row.offset);
    if (row.before.includes("semicolon") || (before[k] === "space" && row.before.includes("comma"))) {
      throw scanner.error(
        "these brackets are rows in Python but columns side by side in MATLAB or Julia; put commas between rows, or write the matrix as [1 2; 3 4]",
        row.offset,
      );
    }
    return { offset: row.offset, values: row.items as Rational[] };
  });
}

export function toMatrix(scanner: Scanner, value: Value, shape: Shape): Matrix {
  if (!isList(value)) return Matrix.fromRows([[value]]);
  const rows = value.items.some(isList) ? nestedRows(scanner, value) : flatRows(value, shape);
  const width = rows[0]?.values.length ?? 0;
  if (width === 0) throw scanner.error("the matrix is empty", value.offset);
  const ragged = rows.findIndex(({ values }) => values.length !== width);
  if (ragged >= 0) {
    throw scanner.error(
      `the rows are ragged: row ${ragged + 1} has ${counted(rows[ragged].values.length, "entry", "entries")} but row 1 has ${width}`,
      rows[ragged].offset,
    );
  }
  withinLimit("entries", rows.length * width);
  return Matrix.fromRows(rows.map(({ values }) => values));
}
