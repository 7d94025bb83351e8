// The worker has the exact numbers, and turns them into what the page shows.
import { Matrix } from "../exact/matrix.js";
import { formatRational } from "../exact/numerals.js";
import { isZero, type Rational } from "../exact/rational.js";
import { significant } from "../linear/doubles.js";
import type { Condition, FailureReport } from "../proof/conditions.js";
import { argumentIn } from "../report/argument/argument.js";
import type { Paragraph } from "../report/argument/paragraph.js";
import { resultLatex } from "../report/latex/result.js";
import { inSentence, notationFor, type Notation } from "../report/notation.js";
import { entriesOfPart, partsOf, rowsOfPart, sizeOfPart, type Part } from "../report/parts.js";
import { vectorText } from "../report/text.js";
import { conditionLabel, headline, method, remarks, type Result } from "../report/wording.js";

const LARGEST = 16;
const DIGITS = 4;
/** The characters of a row that fit a phone. */
const WIDEST = 24;
const MOST_FAILURES = 10;

export interface ShownPart {
  readonly name: string;
  readonly shape: "matrix" | "vector" | "scalar";
  readonly isRounded: boolean;
  /** Each entry as it is shown, and exactly. A large part has a line of text instead. */
  readonly rows: { readonly text: string; readonly exact: string }[][] | string;
}

export function shownPart(part: Part): ShownPart {
  const { name, value } = part;
  const shape = value instanceof Matrix ? "matrix" : "num" in value ? "scalar" : "vector";
  const n = sizeOfPart(part);
  if (n > LARGEST)
    return { name, shape, isRounded: false, rows: "length" in value ? vectorText("", value, 6) : ` is ${n} × ${n}` };
  const exact = notationFor(entriesOfPart(part), DIGITS);
  const rounded = {
    write: (value: Rational): string => (isZero(value) ? "0" : significant(value, DIGITS)),
    isRounded: true,
  };
  const widthIn = ({ write }: Notation): number =>
    Math.max(...rowsOfPart(part).map((row) => row.map((entry) => write(entry)).join(" ").length));
  const { write, isRounded } = widthIn(exact) > Math.max(WIDEST, widthIn(rounded)) ? rounded : exact;
  const cell = (entry: Rational): { text: string; exact: string } => ({
    text: write(entry),
    exact: isRounded ? formatRational(entry) : write(entry),
  });
  return { name, shape, isRounded, rows: rowsOfPart(part).map((row) => row.map(cell)) };
}

export interface ShownCondition {
  readonly label: string;
  readonly failures: readonly Pick<FailureReport, "subject" | "row" | "column" | "message">[];
  readonly more: number;
}

export const shownConditions = (conditions: readonly Condition[]): ShownCondition[] =>
  conditions.map(({ statement, failures }) => ({
    label: conditionLabel(statement),
    failures: failures
      .slice(0, LARGEST ** 2)
      .map(({ subject, row, column, message }) => ({ subject, row, column, message: message(inSentence) })),
    more: Math.max(0, failures.length - MOST_FAILURES),
  }));

export interface Shown {
  readonly verdict: Result["verdict"];
  readonly headline: string;
  readonly remarks: readonly string[];
  readonly argument?: readonly Paragraph[];
  /** All but M and q. */
  readonly parts: readonly ShownPart[];
  readonly method?: string;
  readonly latex: string;
}

export function shown(result: Result): Shown {
  const argument = argumentIn(result);
  return {
    verdict: result.verdict,
    headline: headline(result),
    remarks: remarks(result, argument !== undefined).map(({ text }) => text),
    argument,
    parts: partsOf(result)
      .filter(({ name }) => !/^(?:M|q|lower|upper)$/.test(name))
      .map(shownPart),
    method: method(result),
    latex: resultLatex(result),
  };
}
