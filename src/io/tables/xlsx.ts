import { zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { LIMITS, withinLimit } from "../../exact/limits.js";
import type { Matrix } from "../../exact/matrix.js";
import { parseRational } from "../../exact/numerals.js";
import { equal } from "../../exact/rational.js";
import { range } from "../../exact/vector.js";
import { cutShortError } from "../binary/numbers.js";
import { type NamedArray, NO_MATRIX, type Request } from "../source.js";
import { asTyped } from "../text.js";
import { isNumeric, RAISED } from "./cells.js";
import { columnNumber, lettersOf, type TableRow } from "./table-rows.js";
import { tableMatrix } from "./table.js";

const CELL = /<((?:\w+:)?)c\b([^<>]*?)(?:\/>|>(.*?)<\/\1c>)/gs;
const [FORMULA, VALUE] = [/<(?:\w+:)?f\b/, /<(?:\w+:)?v\b[^<>/]*>([^<]+)/];

type Area = readonly [left: number, top: number, right: number, bottom: number];

function isWithin([left, top, right, bottom]: Area, attributes: string): boolean {
  const [, letters = "", digits] = /\br=["']([A-Z]+)(\d+)/.exec(attributes) ?? [];
  const [column, row] = [columnNumber(letters), Number(digits)];
  return column >= left && column <= right && row >= top && row <= bottom;
}

/** Only the first cell of an array formula has the formula. These are the areas that lack some of their values. */
function unfilledArrayFormulas(xml: string, isUncalculated: boolean): Area[] {
  const formulas = [
    ...xml.matchAll(/<(?:\w+:)?f\b(?=[^<>]*\bt=["']array)[^<>]*\bref=["']([A-Z]+)(\d+):([A-Z]+)(\d+)/g),
  ];
  if (formulas.length === 0) return [];
  const values = new Map<string | undefined, string | undefined>();
  for (const [, , attributes, content = ""] of xml.matchAll(CELL))
    values.set(
      /\br=["'](\w+)/.exec(attributes)?.[1],
      VALUE.exec(content)?.[1] ?? (/\bt=["']str/.test(attributes) ? "" : undefined),
    );
  const isUnfilled = ([left, top, right, bottom]: Area): boolean => {
    const width = right - left + 1;
    const count = width * (bottom - top + 1);
    if (count > values.size) return true;
    const own = range(count).map((k) => values.get(`${lettersOf(left + (k % width))}${top + Math.floor(k / width)}`));
    return own.includes(undefined) || (isUncalculated && own.every((value) => value === "0"));
  };
  return formulas
    .map(([, left, top, right, bottom]): Area => [columnNumber(left), Number(top), columnNumber(right), Number(bottom)])
    .filter(isUnfilled);
}

/** Stands before a raised or lowered run of text. The library would join it to the rest, and make 103 of 10³. */
const SHIFT = "\uE000";

const withShiftsMarked = (xml: string): string =>
  xml.replace(
    /vertAlign\b[^<>]*\bval=["']su(?:per|b)script(?:(?!<\/(?:\w+:)?r>).)*?<(?:\w+:)?t\b[^<>]*>/gs,
    `$&${SHIFT}`,
  );

/** The library knows a date only by separate letters for its parts, and would give the day's number for yyyymmdd. */
const withPlainDates = (styles: string): string =>
  styles.replace(/(\bformatCode=)"([^"]*)"/g, (whole, key: string, code: string) => {
    const bare = code.replace(/&quot;.*?&quot;|\[(?![hms]+\])[^\]]*\]|[\\_*].|General/gi, "");
    return /[ymdhs]/i.test(bare) && !/[#?]|(?<!s[.,]0*)0/i.test(bare) ? `${key}"yyyy-mm-dd"` : whole;
  });

/**
 * The library gives an error cell, and a formula with no stored value, as empty. They become text here, which the table
 * reports. A workbook that asks to be worked out on opening stores 0 for a formula that it never worked out.
 */
function withFaultsAsText(xml: string, isUncalculated: boolean): string {
  const unfilled = unfilledArrayFormulas(xml, isUncalculated);
  return xml.replace(CELL, (cell, prefix: string, attributes: string, content: string = "") => {
    const [type, value] = [/\bt=["'](\w+)/.exec(attributes)?.[1], VALUE.exec(content)?.[1]];
    const isUnknown =
      (FORMULA.test(content) && ((isUncalculated && value === "0") || (value === undefined && type !== "str"))) ||
      unfilled.some((area) => isWithin(area, attributes));
    if (!isUnknown && type !== "e") return content === "" && /\br=/.test(attributes) ? "" : cell;
    const place = /\br=["']\w+["']/.exec(attributes)?.[0] ?? "";
    return `<${prefix}c ${place} t="str"><${prefix}v>${isUnknown ? "=formula" : (value ?? "#N/A")}</${prefix}v></${prefix}c>`;
  });
}

/** A row or a cell need not say where it is: it then comes next. The library needs every place. */
function withPlaces(xml: string): string {
  let [row, column] = [0, 0];
  return xml.replace(/<((?:\w+:)?(row|c))\b([^<>]*)/g, (whole, tag: string, kind: string, attributes: string) => {
    const [, inLetters, inDigits] = /\br=["']([A-Z]*)(\d+)/.exec(attributes) ?? [];
    if (kind === "row") [row, column] = [inDigits ? Number(inDigits) : row + 1, 0];
    else column = inLetters ? columnNumber(inLetters) : column + 1;
    return inDigits ? whole : `<${tag} r="${lettersOf(column)}${row}"${attributes}`;
  });
}

/** Stands for the cells of a sheet that reaches past the limits. */
const TOO_FAR = "=far ";

/** The library fills in every cell up to the last one, so empty ones go, and a sheet with a far one is not given to it. */
function withCheckedExtent(sheet: string): string {
  const xml = sheet.replace(
    /<(?:\w+:)?dimension\b[^<>]*\/>|<(?:\w+:)?row\b[^<>]*\br=[^<>]*?(?:\/>|>\s*<\/(?:\w+:)?row>)/g,
    "",
  );
  let [height, width, count] = [0, 1, 0];
  for (const [, letters, digits] of xml.matchAll(/\sr=["']([A-Z]+)(\d+)["']/g))
    [height, width, count] = [Math.max(height, Number(digits)), Math.max(width, columnNumber(letters)), count + 1];
  if (height <= LIMITS.rows && height * width <= LIMITS.entries) return xml;
  const cell = `<c r="A1" t="str"><v>${TOO_FAR}${height} ${width} ${count}</v></c>`;
  return `<worksheet><sheetData><row r="1">${cell}</row></sheetData></worksheet>`;
}

/** Such as 0.07000000000000001, which a spreadsheet shows as 0.07. */
function hidesDigits(cell: string): boolean {
  const shown = /^-?[\d.]{17,}(e[-+]?\d+)?$/i.test(cell) ? String(Number(Number(cell).toPrecision(15))) : cell;
  return shown.length < cell.length - 4 && !equal(parseRational(shown), parseRational(cell));
}

function sheetArray(name: string, table: readonly TableRow[]): NamedArray {
  const cells = table.flatMap((row) => row.cells.filter(isNumeric));
  const [height, width, count] = cells[0]?.startsWith(TOO_FAR)
    ? cells[0].split(" ").slice(1).map(Number)
    : [0, 0, cells.length];
  const read = (request: Request): Matrix => {
    withinLimit("entries", withinLimit("rows", height) * width);
    const matrix = tableMatrix(
      table,
      table.map((row) => row.cells.join("\t").replaceAll("\n", " ")).join("\n"),
      { aligned: true, pointMayGroup: false },
      request,
    );
    const long = cells.find((cell) => Number.isFinite(Number(cell)) && hidesDigits(cell));
    if (long)
      request.note(
        `the workbook stores ${long} where a spreadsheet shows ${Number(Number(long).toPrecision(15))}; its digits are taken as stored`,
      );
    return matrix;
  };
  return {
    name,
    read,
    isTable: true,
    size: count === 0 ? NO_MATRIX : height > 0 && count < 4 ? [1, count] : undefined,
  };
}

/** A stored number has a decimal point in every locale; the spare zero keeps 1.234 from looking like a thousand. */
const storedNumeral = (digits: string): string => (/^-?\d+\.\d{3}$/.test(digits) ? `${digits}0` : digits);

function cellText(value: unknown): string {
  if (value instanceof Date) return "a date";
  const text = asTyped(String(value ?? "")).trim();
  const joined = text.replaceAll(SHIFT, "");
  const looksLikeNumber = isNumeric(joined) || /^[-+]?[\d.,]+ ?[×x*·] ?10-?\d+$/.test(joined);
  return text !== joined && looksLikeNumber ? `${RAISED}${text.replaceAll(SHIFT, "^")}` : joined;
}

/** Each cell means the decimal digits that the file stores for it. */
export async function xlsx(files: ReadonlyMap<string, Uint8Array>): Promise<NamedArray[]> {
  const isUncalculated = /fullCalcOnLoad=["'](1|true)/.test(new TextDecoder().decode(files.get("xl/workbook.xml")));
  const rewrites: [name: RegExp, rewrite: (xml: string) => string][] = [
    [
      /worksheets\/[^/]*\.xml$/,
      (xml) => withCheckedExtent(withFaultsAsText(withPlaces(withShiftsMarked(xml)), isUncalculated)),
    ],
    [/sharedStrings\.xml$/, withShiftsMarked],
    [/styles\.xml$/, withPlainDates],
  ];
  const checked = [...files].map(([name, bytes]) => {
    const rewrite = rewrites.find(([pattern]) => pattern.test(name))?.[1];
    return [name, rewrite ? new TextEncoder().encode(rewrite(new TextDecoder().decode(bytes))) : bytes] as const;
  });
  const sheets = await readWorkbook(zipSync(Object.fromEntries(checked), { level: 0 }).buffer, {
    parseNumber: storedNumeral,
  }).catch(() => {
    throw cutShortError();
  });
  // A chart sheet has no data.
  return sheets.map(({ sheet, data = [] }) =>
    sheetArray(
      sheet,
      data.map((cells, k) => ({ line: k + 1, column: 1, cells: cells.map(cellText) })),
    ),
  );
}
