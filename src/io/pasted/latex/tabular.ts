// A LaTeX table may have a header and labels, as xtable and pandas write it. They are blanked out before it is read.
import type { Ledger } from "../../ledger.js";
import { isReordered, REORDERED, TOTALS } from "../../tables/label-order.js";
import { errorAt } from "../../text.js";

/** A tabular, or an array with a rule after its first column. */
const TABLE =
  /(\\begin\{(?:tabular\}(?:\[[a-z]\])?\s*\{(?:[^{}]|\{[^{}]*\}){0,2000}|array\}\s*\{[lcr]\|[lcr]+)\})([^]*?)(?=\\end\{(?:tabular|array)\})/g;
const RULES = /\\(?:hline|toprule|midrule|bottomrule)/g;

const plain = (cell: string): string =>
  cell
    .replace(RULES, "")
    .replace(/\\(?:text|math)[a-z]+|[{}$]/g, "")
    .trim();
const isWord = (cell: string): boolean => /(?<![\\\p{L}])\p{L}{2}|^\p{L}\d+$/u.test(cell);
const blank = (text: string): string => text.replace(/[^\n]/g, " ");

/** Whether the first row, and the first column, are no entries. */
function marginsOf(rows: readonly string[][], hasRule: boolean): { header: boolean; labels: boolean } {
  const [[corner, ...heads], ...body] = rows;
  const firsts = body.map(([first]) => first);
  const areNames = (cells: readonly string[]): boolean =>
    cells.length > 0 && cells.every((cell) => isWord(cell) || !/\d/.test(cell));
  const isMarked = heads.join() === firsts.join() || areNames(firsts) || hasRule;
  if (
    body.length > 0 &&
    (corner === "" || isWord(corner)) &&
    isMarked &&
    (heads.length === body.length || corner === "") &&
    !heads.includes("")
  )
    return { header: true, labels: true };
  const header = body.length === heads.length + 1 && (hasRule || areNames(rows[0]));
  return { header, labels: !header && heads.length === rows.length && areNames([corner, ...firsts]) };
}

/** The source with the same length and lines. */
export function withoutMargins(source: string, ledger: Ledger): string {
  return source.replace(TABLE, (whole, opening: string, content: string, start: number) => {
    const lines = content.split("\\\\");
    const rows = lines.map((line) => line.split("&").map(plain)).filter((row) => row.join("") !== "");
    if (rows.length === 0 || content.includes("\\begin")) return whole;
    const { header, labels } = marginsOf(rows, /^\s*\\(?:midrule|hline)/.test(lines[1] ?? ""));
    const firsts = rows.slice(1).map(([first]) => first);
    if (labels && isReordered(firsts, rows[0].slice(1))) throw errorAt(source, start, REORDERED);
    if (labels && TOTALS.test(firsts.at(-1) ?? ""))
      throw errorAt(source, start, "the last row looks like totals; remove them");
    let at = start + opening.length;
    const kept = lines.map((line, k) => {
      const cut = header && k === 0 ? line : labels ? line.slice(0, line.indexOf("&") + 1) : "";
      const first = cut.search(/\S/);
      if (first >= 0) ledger.skip(cut, ledger.lineAt(at + first), ledger.lineAt(at + cut.trimEnd().length - 1));
      at += line.length + 2;
      return blank(cut) + line.slice(cut.length);
    });
    return opening + kept.join("\\\\");
  });
}
