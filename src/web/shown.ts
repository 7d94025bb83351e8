// The worker has the exact numbers, and turns them into what the page shows.
import { Matrix } from "../exact/matrix.js";
import { formatRational } from "../exact/numerals.js";
import { isZero, type Rational } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { nearestDouble, significant } from "../linear/doubles.js";
import { finiteEntries, rowsOfPart, sizeOfPart, withInfinity, type Part } from "../parts.js";
import type { Condition, FailureReport } from "../proof/conditions.js";
import type { Kind, Proof } from "../proof/documents.js";
import { conditionsOf } from "../proof/verifier.js";
import { argumentFor, paragraphsOf } from "../report/argument/argument.js";
import type { Paragraph } from "../report/argument/paragraph.js";
import { documentText, jsonPieces } from "../report/json.js";
import { reportLatex } from "../report/latex/result.js";
import { inSentence, notationFor, type Notation } from "../report/notation.js";
import { documentsIn, type Headline, type Report } from "../report/report.js";
import { separateSignMaps } from "../report/sign-maps.js";
import { conditionLabel } from "../report/wording.js";
import type { Advice, Piece } from "../sentence.js";

/** A larger matrix is named, and not shown. */
export const LARGEST_TYPESET = 16;
/** Of a vector in the answer. Copying it gives all. */
const MOST_ENTRIES = 200;
const SHOWN_DIGITS = { part: 4, answer: 6 };
/** The characters of a row that fit a phone. */
const WIDEST = 24;
export const LISTED_FAILURES = 10;

export interface ShownNumber {
  readonly text: string;
  readonly exact: string;
}

export interface ShownPart {
  readonly name: string;
  /** Whether some entry has digits that are not shown. A double that is shown as it prints has none. */
  readonly isCut: boolean;
  /** A large part has a line of text instead. */
  readonly rows: ShownNumber[][] | string;
}

/** Exactly where the rows stay narrow, and else to this many digits. */
function shownRows(part: Pick<Part, "value">, digits: number): { rows: ShownNumber[][]; isCut: boolean } {
  const exact = notationFor(finiteEntries(part), digits);
  const rounded = (value: Rational): string => (isZero(value) ? "0" : significant(value, digits));
  const widthIn = (write: Notation["write"]): number =>
    Math.max(...rowsOfPart(part).map((row) => row.map((entry) => write(entry)).join(" ").length));
  const isRounded = exact.isRounded || widthIn(exact.write) > Math.max(WIDEST, widthIn(rounded));
  const [text, whole] = (isRounded ? [rounded, formatRational] : [exact.write, exact.write]).map((write) =>
    withInfinity(write, "∞"),
  );
  return {
    rows: rowsOfPart(part).map((row) => row.map((entry) => ({ text: text(entry), exact: whole(entry) }))),
    isCut: isRounded && finiteEntries(part).some((entry) => Number(rounded(entry)) !== nearestDouble(entry)),
  };
}

export function shownPart(part: Omit<Part, "role">): ShownPart {
  const { name, value } = part;
  const n = sizeOfPart(part);
  if (n <= LARGEST_TYPESET) return { name, ...shownRows(part, SHOWN_DIGITS.part) };
  return { name, isCut: false, rows: value instanceof Matrix ? ` is ${n} × ${n}` : ` has ${n} entries` };
}

/** A vector that is set as a line of text. */
export interface ShownTuple {
  readonly name: string;
  readonly entries: readonly ShownNumber[];
  readonly more: number;
  readonly isCut: boolean;
  /** All of it as the nearest doubles, which any language reads. */
  readonly doubles: string;
}

export function shownTuple(name: string, vector: Vector): ShownTuple {
  const { rows, isCut } = shownRows({ value: vector.slice(0, MOST_ENTRIES) }, SHOWN_DIGITS.answer);
  const write = withInfinity((entry) => String(nearestDouble(entry)), "Inf");
  return {
    name,
    entries: rows.flat(),
    more: vector.length - rows.length,
    isCut,
    doubles: `[${vector.map(write).join(", ")}]`,
  };
}

export interface ShownCondition {
  readonly label: string;
  readonly failures: readonly Pick<FailureReport, "subject" | "row" | "column" | "message">[];
  readonly more: number;
}

const shownConditions = (conditions: readonly Condition[]): ShownCondition[] =>
  conditions.map(({ statement, failures }) => ({
    label: conditionLabel(statement),
    failures: failures
      .slice(0, LARGEST_TYPESET ** 2)
      .map(({ subject, row, column, message }) => ({ subject, row, column, message: message(inSentence) })),
    more: Math.max(0, failures.length - LISTED_FAILURES),
  }));

export interface ShownFile {
  readonly name: string;
  readonly content: Blob;
}

export const fileOf = (document: Proof): ShownFile => ({
  name: `${document.kind}.json`,
  content: new Blob([documentText(document)], { type: "application/json" }),
});

/** The proofs of a range, one on each line. */
function fileOfLines(documents: readonly Proof[]): ShownFile | undefined {
  const content = new Blob(documents.flatMap((document) => [...jsonPieces(document), "\n"]));
  return documents.length > 0 ? { name: "boxes.jsonl", content } : undefined;
}

export interface Shown {
  readonly tone: Headline["tone"];
  readonly headline: string;
  readonly remarks: readonly (readonly Piece[])[];
  readonly advice: readonly Advice[];
  readonly argument?: readonly Paragraph[];
  /** z, w, p and any bounds. */
  readonly tuples: readonly ShownTuple[];
  /** Those of the proof: all but the problem, unless M is another than the given one. */
  readonly parts: readonly ShownPart[];
  readonly conditions: readonly ShownCondition[];
  /** As SVG. */
  readonly signMaps: readonly string[];
  readonly classes: Report["classes"];
  readonly table1: readonly string[][];
  readonly tableRemark?: string;
  readonly route: string;
  readonly proof?: ShownFile;
  readonly latex: string;
}

export function shown(report: Report): Shown {
  const { headline, remarks, parts, proof, givenM, classes, table1 } = report;
  const argument = proof && argumentFor(proof);
  return {
    tone: headline.tone,
    headline: String(headline.sentence),
    remarks: remarks.map(({ sentence }) => sentence.pieces),
    advice: [headline, ...remarks].flatMap(({ advice = [] }) => advice),
    argument: argument && paragraphsOf(argument),
    tuples: ["z", "w", "lower", "upper", "p"].flatMap((name) => {
      const value = parts.find((part) => part.name === name)?.value;
      return value && "length" in value ? [shownTuple(name, value)] : [];
    }),
    parts: parts
      .filter(({ name, role, value }) => role !== "problem" || name === "radius" || (name === "M" && value !== givenM))
      .map(shownPart),
    conditions: shownConditions(report.conditions ?? (proof && classes ? conditionsOf<Kind>(proof) : [])),
    signMaps: separateSignMaps(report),
    classes,
    table1: table1?.rows.map(({ title, p }) => [title, p.replace(/^p [=≈] /, "")]) ?? [],
    tableRemark: table1?.remark?.toString(),
    proof: report.intervals ? fileOfLines(documentsIn(report)) : proof && fileOf(proof),
    route: report.route[0] ?? "More",
    latex: reportLatex(report),
  };
}
