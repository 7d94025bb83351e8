// Bytes to text, and places in text.
import { InputError, located, quoted } from "../exact/input-error.js";
import { type LIMITS, withinLimit } from "../exact/limits.js";
import type { Rational } from "../exact/rational.js";
import { parseNumeral, withInfinities } from "./numeral.js";

export const startsWith = (bytes: Uint8Array, magic: string): boolean =>
  [...magic].every((char, k) => bytes[k] === char.charCodeAt(0));

function utf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let at = 4; at + 4 <= bytes.length; at += 4)
    text += String.fromCodePoint(Math.min(view.getUint32(at, littleEndian), 0x10ffff));
  return text;
}

/** The bytes from 0x80. Node 20 decodes them as the controls of Latin-1, of which one ends a line. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** By the byte-order mark, else by where the zero bytes are, else UTF-8 if it is valid, else Windows-1252. */
export function decode(bytes: Uint8Array): string {
  if (startsWith(bytes, "\xff\xfe\0\0") || startsWith(bytes, "\0\0\xfe\xff")) return utf32(bytes, bytes[0] === 0xff);
  const head = bytes.subarray(0, 200);
  const zerosAt = (parity: number): boolean =>
    head.filter((byte, k) => byte === 0 && k % 2 === parity).length > head.length / 4;
  if (startsWith(bytes, "\xff\xfe") || (zerosAt(1) && !zerosAt(0))) return new TextDecoder("utf-16le").decode(bytes);
  if (startsWith(bytes, "\xfe\xff") || (zerosAt(0) && !zerosAt(1))) return new TextDecoder("utf-16be").decode(bytes);
  if (head.includes(0)) throw new InputError("this is a binary file in no format that we read");
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Code pages differ in their letters, but agree on digits, the dash and the non-breaking space.
    const text = new TextDecoder("windows-1252").decode(bytes);
    return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
  }
}

/** One kind of line end, and no byte-order or end-of-file mark. */
export function withPlainLines(text: string): string {
  const unmarked = text.replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n");
  return unmarked.endsWith("\x1a") ? unmarked.slice(0, -1) : unmarked;
}

const OTHER_LINE_END = /[\u2028\u2029\u0085]/g;

/** The minus signs and spaces of typeset text become those of a keyboard. */
export const asTyped = (text: string): string =>
  text
    .replace(/[\u2212\u2010-\u2013\uFE63\uFF0D]/g, "-")
    .replace(/[\u00A0\u2000-\u200A\u202F\u205F\u3000\f\v]/g, " ")
    // No language ends a comment at one of these, though a word processor ends a line there.
    .replace(/[%#][^\n]*/g, (comment) => (text.includes("\n") ? comment.replace(OTHER_LINE_END, " ") : comment))
    .replace(OTHER_LINE_END, "\n")
    .replace(/[\u200B\u200E\u200F\u2060\uFEFF]/g, "")
    .replace(/[\uFF0E-\uFF19]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\u2044/g, "/");

export function placeIn(text: string, offset: number, firstLine = 1): string {
  let [line, start] = [firstLine, 0];
  for (let end = text.indexOf("\n"); end >= 0 && end < offset; end = text.indexOf("\n", end + 1))
    [line, start] = [line + 1, end + 1];
  return `line ${line}, column ${offset - start + 1}`;
}

export const errorAt = (text: string, offset: number, message: string): InputError =>
  new InputError(`${placeIn(text, offset)}: ${message}`);

/** Whitespace-separated tokens that know their place. */
export class Tokens {
  private readonly pattern: RegExp;
  private offset = 0;
  takesInfinity = false;

  constructor(
    private readonly text: string,
    start = 0,
    private readonly comment?: string,
  ) {
    this.pattern = comment ? new RegExp(`${comment}.*|\\S+`, "g") : /\S+/g;
    this.pattern.lastIndex = start;
  }

  isAtEnd(): boolean {
    const { lastIndex } = this.pattern;
    const ended = this.take() === undefined;
    this.pattern.lastIndex = lastIndex;
    return ended;
  }

  private take(): string | undefined {
    for (let match = this.pattern.exec(this.text); match; match = this.pattern.exec(this.text)) {
      this.offset = match.index;
      if (!this.comment || !match[0].startsWith(this.comment)) return match[0];
    }
    this.offset = this.pattern.lastIndex = this.text.length;
    return undefined;
  }

  /** Reads the next token; an input error gets that token's place. */
  next<T>(what: string, read: (token: string) => T): T {
    const token = this.take();
    if (token === undefined) throw this.error(`the file ends where ${what} should be`);
    try {
      return read(token);
    } catch (error) {
      throw located(placeIn(this.text, this.offset), error);
    }
  }

  /** Where the last token began. */
  get place(): number {
    return this.offset;
  }

  number(what: string): Rational {
    return this.next(what, (token) => parseNumeral(this.takesInfinity ? withInfinities(token) : token));
  }

  whole(what: string, least: number, most: number): number {
    return this.next(what, (token) => {
      const value = /^\+?\d+$/.test(token) ? Number(token) : NaN;
      if (value >= least && value <= most) return value;
      throw new InputError(`${what} should be a whole number from ${least} to ${most}, but is ${quoted(token)}`);
    });
  }

  /** A count that is held to one of our limits. */
  size(what: string, limit: keyof typeof LIMITS): number {
    return this.next(what, (token) => {
      if (/^\+?\d+$/.test(token)) return withinLimit(limit, Number(token));
      throw new InputError(`${what} should be a whole number, but is ${quoted(token)}`);
    });
  }

  error(message: string): InputError {
    return errorAt(this.text, this.offset, message);
  }
}

/** How often a global pattern matches, without keeping the matches. */
export function occurrences(text: string, pattern: RegExp): number {
  let count = 0;
  while (pattern.test(text)) count++;
  return count;
}

/** The place of the last value that is at most the limit, in an increasing list that starts at or below it. */
export function lastAtMost(values: readonly number[], limit: number): number {
  let low = 0;
  for (let high = values.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (values[middle] <= limit) low = middle;
    else high = middle;
  }
  return low;
}
