import { zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { withinLimit } from "../exact/limits.js";
import { truncated } from "./binary.js";
import { isNumeric } from "./cells.js";
import { columnNumber } from "./table-rows.js";
import type { NamedArray } from "./source.js";
import { tableMatrix } from "./table.js";
import { asTyped } from "./text.js";

/** The library fills in every cell up to the last one, so one far cell could ask for billions. */
function withCheckedExtent(sheet: Uint8Array): Uint8Array {
  const xml = new TextDecoder().decode(sheet).replace(/<(?:\w+:)?dimension\b[^<>]*\/>/, "");
  let [height, width] = [0, 1];
  for (const [, letters, digits] of xml.matchAll(/\sr=["']([A-Z]*)(\d+)["']/g))
    [height, width] = [Math.max(height, Number(digits)), Math.max(width, columnNumber(letters))];
  withinLimit("entries", withinLimit("rows", height) * width);
  return new TextEncoder().encode(xml);
}

/** A stored number has a decimal point in every locale; the spare zero keeps 1.234 from looking like a thousand. */
const stored = (digits: string): string => (/^-?\d+\.\d{3}$/.test(digits) ? `${digits}0` : digits);

function cellText(value: unknown): string {
  if (value instanceof Date) return "a date";
  return value === null || value === undefined ? "" : asTyped(String(value)).trim();
}

/** The sheets that hold numbers. Each cell means the decimal digits that the file stores for it. */
export async function xlsx(files: ReadonlyMap<string, Uint8Array>): Promise<NamedArray[]> {
  const checked = [...files].map(
    ([name, bytes]) => [name, /worksheets\/[^/]*\.xml$/.test(name) ? withCheckedExtent(bytes) : bytes] as const,
  );
  const sheets = await readWorkbook(zipSync(Object.fromEntries(checked), { level: 0 }).buffer, {
    parseNumber: stored,
  }).catch(() => {
    throw truncated();
  });
  return sheets
    .map(({ sheet, data }) => ({
      name: sheet,
      table: data.map((cells, k) => ({ line: k + 1, column: 1, cells: cells.map(cellText) })),
    }))
    .filter(({ table }) => table.some(({ cells }) => cells.some(isNumeric)))
    .map(({ name, table }) => ({
      name,
      read: (request) => tableMatrix(table, { aligned: true, pointMayGroup: false }, request),
    }));
}
