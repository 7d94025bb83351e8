// Account for every numeral. The ledger counts those of a text, and the reader says what became of each. Any that is
// left stops the reading, and a note names the lines on which some were skipped.
import { InputError, inRuns, quoted } from "../exact/input-error.js";
import { lastAtMost } from "./text.js";

/** Runs of digits are counted, so that no grammar of numerals can hide one, or fuse two. */
export function numeralsIn(text: string, start = 0, end = text.length): number {
  let count = 0;
  for (let at = start, wasDigit = false; at < end; at++) {
    const isDigit = (text.charCodeAt(at) - 48) >>> 0 < 10;
    if (isDigit && !wasDigit) count++;
    wasDigit = isDigit;
  }
  return count;
}

const DATE = /\b\d{1,4}([-/.])\d\d?\1\d{2,4}(?:[ T][\d:]+)?\b/g;

/** A title or a remark has a word for each of its numbers. A line that has fewer is data that was not understood. */
function readsAsProse(text: string): boolean {
  const pieces = text.replace(DATE, "date").match(/\[,\d+\]|\p{L}[\p{L}\d_]*|\d[\d.,]*(?:[eEdD][-+]?\d+)?/gu) ?? [];
  return 2 * pieces.filter((piece) => /^\d/.test(piece)).length <= pieces.length;
}

export class Ledger {
  private readonly claims: { first: number; last: number; count: number }[] = [];
  private readonly skippedLines = new Set<number>();
  private readonly comments = new Set<number>();
  private starts?: number[];
  private isClosed = false;

  constructor(private readonly text: string) {}

  private get lineStarts(): number[] {
    return (this.starts ??= [0, ...Array.from(this.text.matchAll(/\n/g), ({ index }) => index + 1)]);
  }

  lineAt(offset: number): number {
    return lastAtMost(this.lineStarts, offset) + 1;
  }

  placeOf(offset: number): string {
    const line = this.lineAt(offset);
    return `line ${line}, column ${offset - this.lineStarts[line - 1] + 1}`;
  }

  /** The numerals of this text, which stands on these lines, are entries, sizes or labels that a note names. */
  use(text: string, first: number, last = first): void {
    this.claims.push({ first, last, count: numeralsIn(text) });
  }

  /** The same for a stretch of the input that a strict grammar reads. */
  useFrom(start: number, end = this.text.length): void {
    this.use(this.text.slice(start, end), this.lineAt(start), this.lineAt(end));
  }

  /** This text cannot change the problem. */
  skip(text: string, first: number, last = first): void {
    this.use(text, first, last);
    for (let line = first; line <= last; line++) this.skippedLines.add(line);
  }

  /** A comment is noted only if it has a numeral. It may be met twice. */
  comment(text: string, offset: number): void {
    if (this.comments.has(offset) || numeralsIn(text) === 0) return;
    this.comments.add(offset);
    this.skip(text, this.lineAt(offset), this.lineAt(offset + text.length - 1));
  }

  /** Text that nothing marks as a comment is skipped only if it reads as prose. Otherwise its numerals are left. */
  prose(text: string, line: number): void {
    if (readsAsProse(text)) this.skip(text, line);
  }

  private requireNoneLeft(): void {
    const left = this.lineStarts.map((start, k) => numeralsIn(this.text, start, this.lineStarts[k + 1]));
    for (const { first, last, count } of this.claims.toSorted((a, b) => a.last - a.first - (b.last - b.first))) {
      for (let k = first - 1, owed = count; k < Math.min(last, left.length) && owed > 0; k++) {
        const paid = Math.min(owed, left[k]);
        [left[k], owed] = [left[k] - paid, owed - paid];
      }
    }
    const k = left.findIndex((count) => count > 0);
    if (k < 0) return;
    const line = this.text
      .slice(this.lineStarts[k], this.lineStarts[k + 1])
      .trim()
      .replace(/\s+/g, " ");
    throw new InputError(`line ${k + 1}: ${quoted(line)} has a number that is neither an entry, a size nor a label`);
  }

  close(note: (text: string) => void): void {
    if (!this.isClosed) this.requireNoneLeft();
    this.isClosed = true;
    const lines = [...this.skippedLines];
    if (lines.length > 0) note(`skipped the text on line${lines.length > 1 ? "s" : ""} ${inRuns(lines)}`);
  }
}

/** For a format whose every token is read strictly, apart from its comments. */
export function accountForTokens(text: string, comments: RegExp, ledger: Ledger): void {
  for (const { 0: comment, index } of text.matchAll(comments)) ledger.comment(comment, index);
  ledger.useFrom(0);
}
