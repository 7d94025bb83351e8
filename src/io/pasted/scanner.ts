import { located, quoted, type InputError } from "../../exact/input-error.js";
import { errorAt, placeIn } from "../text.js";

/** A position in pasted code. Patterns must be sticky. */
export class Scanner {
  offset = 0;

  constructor(readonly text: string) {}

  get isAtEnd(): boolean {
    return this.offset >= this.text.length;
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

  private skipPast(end: string): void {
    const at = this.text.indexOf(end, this.offset);
    if (at < 0) throw this.error("a comment is never closed");
    this.offset = at + end.length;
  }

  /** Spaces and comments, up to the end of the line. Returns whether there were any. */
  skipSpace(): boolean {
    const start = this.offset;
    for (;;) {
      this.take(/[ \t]+/y);
      const block = this.take(/%\{[ \t]*(?=\n)|#=|\(\*/y)?.[0];
      if (block) this.skipPast({ "%": "%}", "#": "=#", "(": "*)" }[block[0]] ?? "");
      else if (!this.take(/[%#].*|\\\n|(?<=^|[\n,;][ \t]*)\/\/.*/y)) return this.offset > start;
    }
  }

  skipLines(): void {
    do this.skipSpace();
    while (this.take(/\n(?:\.\.\.:? (?=[ \t]*\[))?/y));
  }

  error(message: string, offset = this.offset): InputError {
    return errorAt(this.text, offset, message);
  }

  unexpected(wanted: string): InputError {
    const found = /^(?:[\w.]+|.)/.exec(this.text.slice(this.offset, this.offset + 40))?.[0];
    return this.error(
      `expected ${wanted}, but found ${found ? quoted(found) : this.isAtEnd ? "the end of the input" : "the end of the line"}`,
    );
  }

  /** Gives an input error the place at `offset`. */
  at<T>(offset: number, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw located(placeIn(this.text, offset), error);
    }
  }
}
