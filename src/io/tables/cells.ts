// Numbers in the cells of a table, where a comma may be the decimal mark or group thousands.
import { InputError, quoted } from "../../exact/input-error.js";
import type { Numbers } from "../../exact/numbers.js";
import { decimalIn } from "../../exact/numerals.js";
import { isNumeral, pushNumeral } from "../numeral.js";

export type DecimalMark = "point" | "comma";

const GROUPED: Record<DecimalMark, RegExp> = {
  point: /^[-+]?[1-9]\d{0,2}([, '’])\d{3}(?:\1\d{3})*(?:\.\d*)?$/,
  comma: /^[-+]?[1-9]\d{0,2}([. '’])\d{3}(?:\1\d{3})*(?:,\d*)?$/,
};

/** Words that stand where a number was meant, and so must be reported and never skipped as a label. */
const STAND_IN =
  /^(?:[-+]?(?:nan|inf|infinity|∞)|<?n\/?a>?|null|none|missing|#[\p{L}/0_]+[!?]?|err:\d+|=[^=].*|\.\.\.|[…⋯⋮⋱]|[-+±]|\(?[-+]?[\d.][-+\d.e]*(?:i|j|im)\)?)$/iu;

/** A percentage, or a negative number as accountants write it. */
const FORMATTED = /^(\()?([^()%]*\d\.?) ?(%)?(\))?$/;

/** The number without its format, and what the format adds before and after it. */
function splitOffFormat(cell: string): readonly [sign: string, bare: string, divisor: string] {
  const [, opening, bare, percent, closing] = (/[%)]$/.test(cell) && FORMATTED.exec(cell)) || [];
  const isWell = bare !== undefined && !opening === !closing && !(opening && /^[-+]/.test(bare)) && !bare.includes("/");
  return isWell ? [opening ? "-" : "", bare, percent ? "/100" : ""] : ["", cell, ""];
}

/** Whether a cell is meant as a number, in either convention. */
export function isNumeric(cell: string): boolean {
  if (isNumeral(cell)) return !cell.includes("_");
  const [, bare] = splitOffFormat(cell);
  const isPlain = isNumeral(bare.replace(/,(?=\d)/g, ".")) && !bare.includes("_");
  return isPlain || GROUPED.point.test(bare) || GROUPED.comma.test(bare) || STAND_IN.test(cell);
}

/** The cell as a program would write it; undefined if it has the other convention's decimal mark. */
export function inConvention(cell: string, decimal: DecimalMark): string | undefined {
  const [sign, digits, divisor] = splitOffFormat(cell);
  const grouped = GROUPED[decimal].exec(digits);
  const bare = `${sign}${grouped ? digits.replaceAll(grouped[1], "") : digits}${divisor}`.replace(/^([-+]) /, "$1");
  if (decimal === "point") return bare.includes(",") && isNumeric(cell) ? undefined : bare;
  return bare.includes(".") && /\d/.test(bare) && isNumeric(cell) ? undefined : bare.replaceAll(",", ".");
}

export const UNCALCULATED =
  "this formula has no stored value; open the file in a spreadsheet program and save it again";

/** Begins the text of a workbook's cell that has a raised or lowered digit. */
export const RAISED = "=raised ";

export function pushCell(numbers: Numbers, cell: string, decimal: DecimalMark): void {
  const plain = decimal === "point" ? decimalIn(cell) : undefined;
  if (plain) return numbers.pushDecimal(plain);
  if (/^[-+±]$/.test(cell))
    throw new InputError("this sign stands alone; join it to its number, or write 0 for a zero");
  if (cell.startsWith(RAISED))
    throw new InputError(
      `the raised digits of ${quoted(cell.slice(RAISED.length))} could be a power or a footnote; enter a number`,
    );
  if (cell.startsWith("=")) throw new InputError(UNCALCULATED);
  pushNumeral(numbers, inConvention(cell, decimal) ?? cell);
}
