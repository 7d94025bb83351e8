import { InputError, located, quoted } from "../../exact/input-error.js";
import type { Ledger } from "../ledger.js";
import { placeIn } from "../text.js";
import { hasTrait, type Language, type Trait } from "./dialects.js";

/** After a number, a % that only arithmetic follows may be a remainder. */
const REMAINDER = /(?<=[\w)][ \t]*)%[ \t]*(?:[\d(][-+*/\d.() \t]*|\p{L})(?:[;,\]].*)?$/muy;

/** Something that its language allows, and that we do not work out. */
export class NotUnderstood extends InputError {}

/** A position in pasted code. Patterns must be sticky. */
export class Scanner {
  offset = 0;

  constructor(
    readonly text: string,
    private readonly languages: readonly Language[],
    private readonly ledger?: Ledger,
    private readonly placeOf = (offset: number): string => ledger?.placeOf(offset) ?? placeIn(text, offset),
  ) {}

  get isAtEnd(): boolean {
    return this.offset >= this.text.length;
  }

  /** Whether some language that the text can be in has this trait. */
  may(trait: Trait): boolean {
    return this.languages.some((language) => hasTrait(language, trait));
  }

  always(trait: Trait): boolean {
    return this.languages.every((language) => hasTrait(language, trait));
  }

  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text) ?? undefined;
    if (match) this.offset = pattern.lastIndex;
    return match;
  }

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    return pattern.test(this.text);
  }

  private skipComment(): boolean {
    if (this.always("typeset") || !this.sees(/[%#(/\\]/y)) return false;
    const isPercent = this.may("percentComments") && (this.always("noRemainder") || !this.sees(REMAINDER));
    if (this.take(/\(\*[^]*?\*\)|\/\*[^]*?\*\/|\\\n/y) ?? (this.may("hashBlocks") && this.take(/#=(?!=)[^]*?=#/y)))
      return true;
    if (this.may("percentComments") && this.take(/[%#]\{[ \t]*\n[^]*?[%#]\}/y)) return true;
    if (this.sees(/%\{[ \t]*\n|\(\*/y) || (this.always("noHashEquals") && this.sees(/#=(?!=)/y)))
      throw this.error("a comment is never closed");
    const line =
      this.take(/#.*/y) ?? this.take(this.always("slashComments") ? /\/\/.*/y : /(?<=(?:^|[\n,;])[ \t]*)\/\/.*/y);
    return Boolean(line ?? this.take(isPercent ? /%.*/y : /(?<=(?:^|\n)[ \t]*)%(?![*/%o]).*/y));
  }

  /** Spaces and comments, up to the end of the line. Returns whether there were any. */
  skipSpace(): boolean {
    const start = this.offset;
    for (;;) {
      this.take(/[ \t]+/y);
      const from = this.offset;
      if (!this.skipComment()) return this.offset > start;
      this.comment(from);
    }
  }

  /** What stands from there to here is no code. */
  private comment(from: number): void {
    this.ledger?.comment(this.text.slice(from, this.offset), from);
  }

  /** MATLAB's ... and the rest of its line. */
  takeContinuation(pattern = /\.\.\..*\n/y): boolean {
    const from = this.offset;
    if (this.take(pattern)) this.comment(from);
    return this.offset > from;
  }

  skipLines(): void {
    do this.skipSpace();
    while (this.take(/\n(?:\.\.\.:? (?=[ \t]*\[))?/y));
  }

  error(message: string, offset = this.offset): InputError {
    return new NotUnderstood(`${this.placeOf(offset)}: ${message}`);
  }

  /** A fault in the text itself, which saving M another way would not mend. */
  fault(message: string, offset = this.offset): InputError {
    return new InputError(`${this.placeOf(offset)}: ${message}`);
  }

  unexpected(wanted: string): InputError {
    if (this.sees(/␣/y)) return this.fault("only spacing stands between these two numbers; write & or a comma");
    const found = /^(?:%[*/%o]*%|\\?[\w.]+|.)/.exec(this.text.slice(this.offset, this.offset + 40))?.[0];
    const end = this.isAtEnd ? "the end of the input" : "the end of the line";
    return this.error(`expected ${wanted}, but found ${found ? quoted(found) : end}`);
  }

  /** Gives an input error the place at `offset`. */
  at<T>(offset: number, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof InputError && /^line \d/.test(error.message)
        ? error
        : located(this.placeOf(offset), error);
    }
  }
}
