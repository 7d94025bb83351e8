// What stands between brackets: a group, a list, or the rows of a matrix.
import { counted } from "../../exact/input-error.js";
import { withinLimit } from "../../exact/limits.js";
import { ZERO } from "../../exact/rational.js";
import type { ExpressionReader } from "./arithmetic.js";
import type { Scanner } from "./scanner.js";
import {
  isArray,
  isInfinite,
  type LazyGrid,
  type List,
  numberIn,
  type Scalar,
  type Separator,
  type Value,
  type Wanted,
} from "./values.js";

/** Julia writes the element type before the bracket. latex/tokens.ts writes a matrix as ⟦1&2¶3&4⟧. */
export const OPENING = /(?:(?:Float|Int)\d*|Rational\{\w+\}|BigInt)?\[|[{(⟦]/y;
const CLOSING: Record<string, string> = { "[": "]", "{": "}", "(": ")", "⟦": "⟧" };
/** Nearly every entry is such, and needs no parser. */
const PLAIN = /-?\d+(?:\.\d+)?(?:[eE][-+]?\d{1,3})?(?=[,;\]\n&¶⟧]| +-?\d)/.source;
const PLAIN_ENTRY = new RegExp(PLAIN, "y");
const PLAIN_NEXT = new RegExp(`(?:[,&] *| +)${PLAIN}`, "y");

function readSeparator(scanner: Scanner, list: List): Separator | undefined {
  let separator: Separator | undefined = list.items.length === 0 ? "start" : undefined;
  for (;;) {
    if (scanner.skipSpace()) separator ??= "space";
    if (scanner.may("doubleSemicolon") && scanner.sees(/;;/y))
      throw scanner.error("Julia's ;; joins columns, and cannot be read");
    // MATLAB's ... joins lines. NumPy's stands between rows, or inside one that is nested.
    const isNested =
      isArray(list.items[0] ?? ZERO) ||
      /[[(,\]]\s*$/.test(scanner.text.slice(Math.max(0, list.offset - 20), list.offset).replace(/\w\($/, ""));
    const continues =
      scanner.sees(/\./y) && !isNested && scanner.takeContinuation(/\.\.\.(?![ \t]*(?:,|[-+.\d]+[-+.\de \t]*\])).*\n/y);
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

function addItem(parser: ExpressionReader, list: List, separator: Separator, isInRow: boolean): void {
  const { scanner } = parser;
  const place = scanner.offset;
  const plain = isInRow || scanner.always("typeset") ? scanner.take(PLAIN_ENTRY)?.[0] : undefined;
  const isBlank = !plain && scanner.always("typeset") && scanner.take(/(?:\{\})*(?=[&¶⟧])/y);
  list.items.push(plain ?? (isBlank ? ZERO : parser.expression(isInRow)));
  list.blanks += Number(Boolean(isBlank));
  list.before.push(separator);
  list.places.push(place);
  for (let from = scanner.offset; plain && scanner.sees(PLAIN_NEXT); from = scanner.offset = PLAIN_NEXT.lastIndex) {
    const isSpace = scanner.text[from] === " ";
    // Only & parts the cells of a matrix in LaTeX, and it parts nothing else.
    if (isInRow === (scanner.text[from] === "&")) break;
    const entry = scanner.text.slice(from + 1, PLAIN_NEXT.lastIndex).trimStart();
    list.items.push(entry);
    list.before.push(isSpace ? "space" : "comma");
    list.places.push(PLAIN_NEXT.lastIndex - entry.length);
  }
  withinLimit("entries", list.items.length);
}

function readItems(parser: ExpressionReader, list: List, closing: string): void {
  const { scanner } = parser;
  const isInRow = !scanner.always("commaArguments") || closing === "]";
  for (
    let separator = readSeparator(scanner, list);
    scanner.text[scanner.offset] !== closing;
    separator = readSeparator(scanner, list)
  ) {
    if (scanner.isAtEnd) throw scanner.fault(`this bracket is never closed by ${closing}`, list.offset);
    if (!separator && !(scanner.sees(OPENING) && isArray(list.items[0])))
      throw scanner.unexpected(`a separator or ${closing}`);
    addItem(parser, list, separator ?? "space", isInRow);
  }
  const gap = closing === "}" && scanner.always("bracedRows") ? list.before.indexOf("space") : -1;
  if (gap >= 0) throw scanner.error("this space may stand for a product; write *", list.places[gap]);
  const isSigned = (k: number): boolean => list.before[k] === "space" && "-+".includes(scanner.text[list.places[k]]);
  const doubt =
    scanner.may("spacedSignSubtracts") && list.before.includes("comma")
      ? list.places.findIndex((_, k) => isSigned(k))
      : -1;
  if (doubt >= 0)
    throw scanner.error(
      "this sign starts an entry in MATLAB, but subtracts in Python; write a comma",
      list.places[doubt],
    );
}

function readCells(parser: ExpressionReader, list: List): void {
  const { scanner } = parser;
  for (let separator: Separator = "start"; ;) {
    if (separator !== "comma") scanner.take(/¶*/y);
    if (separator !== "comma" && scanner.sees(/⟧/y)) return;
    addItem(parser, list, separator, false);
    if (scanner.sees(/⟧/y)) return;
    const mark = scanner.take(/[&¶]/y)?.[0];
    if (!mark) throw scanner.unexpected("& or \\\\");
    separator = mark === "&" ? "comma" : "semicolon";
  }
}

interface PlacedRow {
  readonly values: Value[];
  readonly places: number[];
}

function flatRows({ items, before, places }: List, request?: Wanted): PlacedRow[] {
  // A long vector is wrapped over lines when printed; in a matrix a new line is a new row.
  const shape = request?.shape ?? "square";
  const linesAreRows = shape === "square" || shape.many === true || before.includes("semicolon");
  const starts = before.flatMap((mark, k) =>
    k === 0 || mark === "semicolon" || (mark === "line" && linesAreRows) ? [k] : [],
  );
  return starts.map((from, k) => ({
    values: items.slice(from, starts[k + 1]),
    places: places.slice(from, starts[k + 1]),
  }));
}

function nestedRows(scanner: Scanner, { items, before, places }: List): PlacedRow[] {
  return items.map((item, k) => {
    if (!isArray(item)) throw scanner.error("a number stands where a row should be", places[k]);
    const row = item.list;
    if (!row || scanner.always("typeset"))
      throw scanner.error("a matrix that is made of blocks cannot be read", places[k]);
    if (row.items.some(isArray)) throw scanner.error("this array has more than two dimensions", row.offset);
    if (row.before.includes("semicolon") || (before[k] === "space" && row.before.includes("comma"))) {
      throw scanner.error(
        "these brackets are rows in Python but columns side by side in MATLAB or Julia; put commas between rows, or write the matrix as [1 2; 3 4]",
        row.offset,
      );
    }
    return { values: row.items, places: row.places };
  });
}

function gridIn(scanner: Scanner, list: List, request?: Wanted): LazyGrid {
  const rows = list.items.some(isArray) ? nestedRows(scanner, list) : flatRows(list, request);
  const width = rows[0]?.values.length ?? 0;
  if (width === 0) throw scanner.fault("the matrix is empty", list.offset);
  const ragged = rows.findIndex(({ values }) => values.length !== width);
  if (ragged >= 0) {
    throw scanner.fault(
      `the rows are ragged: row ${ragged + 1} has ${counted(rows[ragged].values.length, "entry", "entries")} but row 1 has ${width}`,
      rows[ragged].places[0] ?? list.offset,
    );
  }
  if (list.blanks > 0) request?.note?.(`read ${counted(list.blanks, "blank entry", "blank entries")} as 0`);
  const at = (i: number, j: number): Scalar => {
    const entry = rows[i].values[j] as Scalar;
    return typeof entry === "string" && !/\d$/.test(entry) && !(request?.takesInfinity && isInfinite(entry))
      ? scanner.at(rows[i].places[j], () => numberIn(entry))
      : entry;
  };
  return { height: rows.length, width, at };
}

/** The value that starts at an opening bracket. */
export function parseBrackets(parser: ExpressionReader): Value {
  const { scanner } = parser;
  const list: List = { offset: scanner.offset, items: [], before: [], places: [], blanks: 0 };
  const opening = scanner.take(OPENING)?.[0].at(-1) ?? "";
  if (opening === "⟦") readCells(parser, list);
  else readItems(parser, list, CLOSING[opening]);
  const hasComma = /,\s*$/.test(scanner.text.slice(Math.max(0, scanner.offset - 20), scanner.offset++));
  const isGroup = opening === "(" || (opening === "{" && scanner.always("typeset"));
  if (isGroup && list.items.length === 1 && !hasComma) return list.items[0];
  const isList =
    "[(".includes(opening) &&
    !scanner.always("noLists") &&
    list.before.every((mark) => mark !== "space" && mark !== "semicolon");
  return { grid: (request) => gridIn(scanner, list, request), list, kind: isList ? "list" : undefined };
}
