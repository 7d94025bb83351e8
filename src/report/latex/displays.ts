// Matrices and vectors as displays that fit an A4 page. Widths are worked out here, in points at a size of 10.
import { Matrix } from "../../exact/matrix.js";
import { rowsOfPart, symbolOf, type Part } from "../../parts.js";
import { notationOf } from "../notation.js";
import { number } from "./words.js";

/** The line of an A4 article is 345, 329 or 332 of these at 10, 11 or 12 points. */
const LINE = 320;
const LETTERS: Partial<Record<string, string>> = {
  lower: "l",
  upper: "u",
  delta: "\\delta",
  radius: "\\Delta",
  vectors: "\\mathit{vectors}",
  plus: "\\mathit{plus}",
  minus: "\\mathit{minus}",
};

/** A name, an equals sign and two parentheses, with the space to the next formula. */
const FRAME = 56;
/** pmatrix stops here. */
const MOST_COLUMNS = 10;

/** Of Computer Modern, in a matrix and in a small one. */
const SIZES = {
  normal: { digit: 5, point: 2.8, minus: 7.8, power: 18, gap: 10 },
  small: { digit: 4, point: 2.4, minus: 6.3, power: 12, gap: 3 },
};

type TypeSize = keyof typeof SIZES;

function widthOf(text: string, size: TypeSize): number {
  const { digit, point, minus, power } = SIZES[size];
  const [, sign, above, below] = /^(-?)(\d+)\/(\d+)$/.exec(text) ?? [];
  if (above && size === "normal")
    return (sign ? minus : 0) + SIZES.small.digit * Math.max(above.length, below.length) + 3;
  const widths: Partial<Record<string, number>> = { ".": point, "-": minus, e: power };
  return [...text].reduce((sum, char) => sum + (widths[char] ?? digit), 0);
}

const columnWidths = (rows: readonly string[][], size: TypeSize): number[] =>
  rows[0].map((_, j) => SIZES[size].gap + Math.max(...rows.map((row) => widthOf(row[j], size))));

const widthWithFrame = (widths: readonly number[]): number => widths.reduce((sum, width) => sum + width, FRAME);

interface Formula {
  readonly source: string;
  /** One that is wider than a line can be broken, and is set as a paragraph. */
  readonly width: number;
}

const body = (rows: readonly string[][], write: (text: string) => string): string =>
  `\n    ${rows.map((row) => row.map(write).join(" & ")).join(" \\\\\n    ")}\n  `;

/** At full size if that fits, else small, and else in blocks of columns. */
function matrixFormulas(name: string, relation: string, rows: readonly string[][]): Formula[] {
  const width = widthWithFrame(columnWidths(rows, "normal"));
  if (width <= LINE && rows.length <= MOST_COLUMNS)
    return [{ source: `${name} ${relation} \\begin{pmatrix}${body(rows, number)}\\end{pmatrix}`, width }];
  const widths = columnWidths(rows, "small");
  const slashed = (text: string): string => (text.includes("/") ? text : number(text));
  const room = widthWithFrame(widths) <= LINE ? LINE : LINE - FRAME / 2;
  const formulas: Formula[] = [];
  for (let from = 0, to = 1; from < widths.length; to++) {
    if (to < widths.length && widthWithFrame(widths.slice(from, to + 1)) <= room) continue;
    const label = to - from === widths.length ? name : `${name}_{:,\\,${from + 1}:${to}}`;
    const block = body(
      rows.map((row) => row.slice(from, to)),
      slashed,
    );
    const source = `${label} ${relation} \\left(\\begin{smallmatrix}${block}\\end{smallmatrix}\\right)`;
    formulas.push({ source, width: widthWithFrame(widths.slice(from, to)) + LINE - room });
    from = to;
  }
  return formulas;
}

function formulasOf(part: Part): Formula[] {
  const { write, isRounded } = notationOf(part);
  const relation = isRounded ? "\\approx" : "=";
  const rows = rowsOfPart(part).map((row) => row.map((entry) => write(entry)));
  const letter = LETTERS[part.name] ?? symbolOf(part.name);
  if (part.value instanceof Matrix) return matrixFormulas(letter, relation, rows);
  const width = widthWithFrame(rows.map(([text]) => widthOf(text, "normal") + SIZES.normal.gap / 2));
  const entries = rows.map(([text]) => number(text)).join(width > LINE ? ",\\allowbreak " : ", ");
  const source =
    "num" in part.value
      ? `${letter} ${relation} ${entries}`
      : `${letter} ${relation} (${entries.replaceAll("∞", "\\infty")})^T`;
  return [{ source, width }];
}

/** As many to a line as fit. */
export function displays(parts: readonly Part[]): string[] {
  const lines: Formula[][] = [];
  const widthOfLine = (line: readonly Formula[]): number => line.reduce((sum, { width }) => sum + width, 0);
  for (const formula of parts.flatMap(formulasOf)) {
    const last = lines.at(-1);
    if (last && widthOfLine([...last, formula]) <= LINE) last.push(formula);
    else lines.push([formula]);
  }
  return lines.map((line) =>
    widthOfLine(line) > LINE
      ? `\\begin{flushleft}\n  $${line[0].source}$\n\\end{flushleft}`
      : `\\[\n  ${line.map(({ source }) => source).join(", \\quad\n  ")}\n\\]`,
  );
}
