// Numbers in the cells of a table, where a comma may be the decimal mark or group thousands.
import { InputError } from "../../exact/input-error.js";
import { Numbers } from "../../exact/numbers.js";
import { decimalIn } from "../../exact/numerals.js";
import { pushNumeral } from "../text.js";

export type Decimal = "point" | "comma";

const GROUPED: Record<Decimal, RegExp> = {
  point: /^[-+]?[1-9]\d{0,2}([, '’])\d{3}(?:\1\d{3})*(?:\.\d*)?$/,
  comma: /^[-+]?[1-9]\d{0,2}([. '’])\d{3}(?:\1\d{3})*(?:,\d*)?$/,
};

const PLAIN = /^[-+]? ?(?:\d+(?:[.,]\d+|\.)?|[.,]\d+)(?:[eEdDqQ][-+]?\d+|[-+]\d{3})?$/;

/** Words that stand where a number was meant, and so must be reported and never skipped as a label. */
const STAND_IN =
  /^(?:[-+]?(?:nan|inf|infinity|∞)|<?n\/?a>?|null|none|missing|#[\p{L}/0_]+[!?]?|err:\d+|=[^=].*|\.\.\.|[…⋯⋮⋱]|\(?[-+]?[\d.][-+\d.e]*(?:i|j|im)\)?)$/iu;

/** Whether a cell is meant as a number, in either convention. */
export function isNumeric(cell: string): boolean {
  if (PLAIN.test(cell) || GROUPED.point.test(cell) || GROUPED.comma.test(cell) || STAND_IN.test(cell)) return true;
  const parts = cell.split(/\/\/?/, 3);
  return parts.length === 2 && parts.every((part) => PLAIN.test(part.trim()));
}

/** The cell as a program would write it; undefined if it has the other convention's decimal mark. */
export function inConvention(cell: string, decimal: Decimal): string | undefined {
  const grouped = GROUPED[decimal].exec(cell);
  const bare = (grouped ? cell.replaceAll(grouped[1], "") : cell).replace(/^([-+]) /, "$1");
  if (decimal === "point") return bare.includes(",") && isNumeric(cell) ? undefined : bare;
  return bare.includes(".") && /\d/.test(bare) && isNumeric(cell) ? undefined : bare.replaceAll(",", ".");
}

export function pushCell(numbers: Numbers, cell: string, decimal: Decimal): void {
  const plain = decimal === "point" ? decimalIn(cell) : undefined;
  if (plain) return numbers.pushDecimal(plain);
  if (cell.startsWith("="))
    throw new InputError("this formula has no stored value; open the file in a spreadsheet program and save it again");
  pushNumeral(numbers, inConvention(cell, decimal) ?? cell);
}
