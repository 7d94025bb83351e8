// A result, turned into one value. Every format only draws this, and so none can forget a field.
import type { ClassReport } from "../api/check.js";
import type { MethodReport } from "../api/compare.js";
import type { Interval } from "../api/range.js";
import type { ExactDocument } from "../api/write.js";
import type { Matrix } from "../exact/matrix.js";
import type { Vector } from "../exact/vector.js";
import type { Part } from "../parts.js";
import type { Condition } from "../proof/conditions.js";
import type { Remark, Sentence } from "../sentence.js";

export interface Headline extends Pick<Remark, "sentence" | "advice"> {
  readonly verdict: string;
  readonly tone: "yes" | "no" | "mixed" | "undecided";
}

export interface Report {
  readonly name?: string;
  readonly size: number;
  readonly headline: Headline;
  /** The most telling come first. */
  readonly remarks: readonly Remark[];
  readonly parts: readonly Part[];
  /** The matrix that was asked about. A result without a document has it among no parts. */
  readonly givenM: Matrix;
  /** The document that the result stands for, if that has been verified. */
  readonly proof?: ExactDocument;
  /** What stands in for it beside an approximate z. */
  readonly approximation?: ExactDocument<"solution">;
  readonly conditions?: readonly Condition[];
  readonly classes?: ClassReport["classes"];
  /** The rows of Table 1 that may apply, those with the same p together. */
  readonly table1?: { readonly rows: readonly { title: string; p: string }[]; readonly remark?: Sentence };
  readonly methods?: readonly MethodReport[];
  /** Of a range. The headline and the remarks say the same in words. */
  readonly intervals?: readonly Interval[];
  /** How the result was reached. */
  readonly route: readonly string[];
}

/** The documents that a file of proofs keeps. */
export const documentsIn = ({ proof, approximation, intervals = [] }: Report): ExactDocument[] =>
  [proof ?? approximation ?? intervals.flatMap(({ boxes }) => boxes.map((box) => box.proof))].flat();

export const caveatsIn = ({ remarks }: Report): Remark[] => remarks.filter(({ level }) => level === "caveat");

/** For a table or for code: the caveats under each key, as one text. */
export function caveatsByKey(report: Report): Map<string, string> {
  const texts = new Map<string, string>();
  for (const { key, sentence } of caveatsIn(report))
    texts.set(key, texts.has(key) ? `${texts.get(key)} ${sentence}` : String(sentence));
  return texts;
}

export const answerIn = ({ parts }: Report, name: string): Vector | undefined =>
  parts.find((part) => part.name === name && part.role === "answer")?.value as Vector | undefined;

/** Where a result stands among those of one command. */
export interface Position {
  readonly isOneOfMany: boolean;
  /** Where it is within its file, if that has several: "line 3", "matrix 2", "q 5". */
  readonly place?: string;
  readonly file?: string;
}

export const nameAt = ({ isOneOfMany, place, file }: Position, own: string | undefined): string | undefined =>
  own ?? place ?? (isOneOfMany ? file : undefined);

export const ALONE: Position = { isOneOfMany: false };

/** Draws the results of one command, one after another. Each text is printed as whole lines. */
export interface Format {
  readonly result: (report: Report, position: Position) => string | undefined;
  /** What takes the place of a result after bad input, so that the results stay in step with the problems. */
  readonly error?: (message: string, name: string | undefined, position: Position) => string | undefined;
  readonly end?: () => Iterable<string> | undefined;
}
