// Results as a table, with a row for each problem.
import { range, type Vector } from "../exact/vector.js";
import { asFloat } from "./notation.js";
import { printable } from "./wording.js";

export interface TableLine {
  readonly name: string;
  readonly size?: number;
  readonly verdict: string;
  readonly vector?: Vector;
}

/** A spreadsheet takes a leading = for a formula and 1-2 for a date, also in quotes, but not after an apostrophe. */
const asText = (name: string): string => `"${/^\p{L}/u.test(name) ? "" : "'"}${printable(name).replaceAll('"', '""')}"`;

/** The entries are the nearest doubles, as a spreadsheet would take 1/3 for a date. Short rows are filled with empty cells. */
export function* csvLines(lines: readonly TableLine[], letter: "p" | "z"): Generator<string> {
  const width = lines.reduce((most, { vector = [] }) => Math.max(most, vector.length), 0);
  yield ["name", "size", "verdict", ...range(width).map((i) => `${letter}${i + 1}`)].join();
  for (const { name, size = "", verdict, vector = [] } of lines)
    yield `\n${[asText(name), size, verdict, ...range(width).map((i) => (vector[i] ? asFloat(vector[i]) : ""))].join()}`;
}
