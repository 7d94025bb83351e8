// Results as a table, with a row for each problem, or for each interval of a range.
import { parseRational } from "../exact/numerals.js";
import type { Rational } from "../exact/rational.js";
import { range, type Vector } from "../exact/vector.js";
import { asFloat } from "./notation.js";
import { answerIn, caveatsByKey, type Format } from "./report.js";
import { printable } from "./wording.js";

interface CsvRow {
  readonly name: string;
  readonly size?: number;
  readonly verdict: string;
  readonly vector?: Vector;
  /** The numbers of the columns that follow the vector, and then the texts. */
  readonly figures?: Readonly<Record<string, Rational>>;
  readonly caveats?: ReadonlyMap<string, string>;
}

/** A spreadsheet takes a leading = for a formula and 1-2 for a date, also in quotes, but not after an apostrophe. */
const asText = (name: string): string => `"${/^\p{L}/u.test(name) ? "" : "'"}${printable(name).replaceAll('"', '""')}"`;

/** The entries are the nearest doubles, as a spreadsheet would take 1/3 for a date. Short rows are filled with empty cells. */
function* csvLines(rows: readonly CsvRow[], letter: string): Generator<string> {
  const places = range(rows.reduce((most, { vector = [] }) => Math.max(most, vector.length), 0));
  const keys = [...new Set(rows.flatMap(({ caveats }) => [...(caveats?.keys() ?? [])]))];
  const named = [...new Set(rows.flatMap(({ figures = {} }) => Object.keys(figures)))];
  yield ["name", "size", "verdict", ...places.map((i) => `${letter}${i + 1}`), ...named, ...keys].join();
  for (const { name, size = "", verdict, vector = [], figures = {}, caveats } of rows) {
    const numbers = [...places.map((i) => vector[i]), ...named.map((key) => figures[key])];
    const texts = keys.map((key) => caveats?.get(key)).map((text) => (text === undefined ? "" : asText(text)));
    yield `\n${[asText(name), size, verdict, ...numbers.map((value) => (value ? asFloat(value) : "")), ...texts].join()}`;
  }
}

/** The columns depend on all the results, so the table comes at the end. A result with caveats gives its headline too. */
export function csvFormat(letter: "p" | "z"): Format {
  const rows: CsvRow[] = [];
  return {
    result(report, { place, file = "" }) {
      const { name = place ?? file, size, headline } = report;
      const own = caveatsByKey(report);
      const caveats = own.size > 0 ? new Map([["headline", String(headline.sentence)], ...own]) : undefined;
      const share = report.parts.find((part) => part.name === "share")?.value as Rational | undefined;
      const whole = { verdict: headline.verdict, vector: answerIn(report, letter), figures: share && { share } };
      const spans = report.intervals?.map(({ from, to, verdict }) => ({
        verdict,
        figures: { from: parseRational(from), to: parseRational(to) },
      }));
      for (const row of spans ?? [whole]) rows.push({ name, size, ...row, caveats });
      return undefined;
    },
    error: (_, name, { place, file = "" }) => void rows.push({ name: name ?? place ?? file, verdict: "error" }),
    end: () => csvLines(rows, letter),
  };
}
