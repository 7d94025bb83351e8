// A passage of LaTeX, formula by formula. One that holds a matrix, or that gives M, is worked out whole or is an error.
import { InputError } from "../../exact/input-error.js";
import { unreadable, type NamedArray, type Reader } from "../source.js";
import { isSymbol, symbolArray } from "../symbols.js";
import { errorAt, lineAt, placeIn } from "../text.js";
import { withBlocksJoined } from "./column-blocks.js";
import { Parser } from "./expression.js";
import { translated } from "./latex-tokens.js";
import { Scanner } from "./scanner.js";
import { arraysOf, type Value } from "./values.js";
import { withProseNoted } from "./variables.js";

/** A stretch of the translated text. */
interface Span {
  readonly start: number;
  readonly text: string;
}

/** The stretches between these marks, where they stand outside all brackets. A mark of `always` also closes brackets. */
function between({ start, text }: Span, marks: string, always = ""): Span[] {
  const spans: Span[] = [];
  let [from, depth, matrices] = [0, 0, 0];
  for (const { 0: mark, index } of text.matchAll(new RegExp(`[(){}⟦⟧${marks}${always}]`, "g"))) {
    matrices += Number(mark === "⟦") - Number(mark === "⟧");
    depth = always.includes(mark) ? 0 : Math.max(0, depth + Number("({".includes(mark)) - Number(")}".includes(mark)));
    if (depth + matrices > 0 || !`${marks}${always}`.includes(mark)) continue;
    spans.push({ start: start + from, text: text.slice(from, index) });
    from = index + 1;
  }
  return [...spans, { start: start + from, text: text.slice(from) }];
}

/** A gap ends a formula only between two that are whole. */
function formulasIn(text: string): Span[] {
  const isWhole = (piece: string): boolean => /[=≈<]/.test(piece) && !/^[-+*/^=≈<]|[-+*/^=≈<]$/.test(piece);
  return between({ start: 0, text }, ",;:", "§").flatMap((clause) => {
    const formulas: Span[] = [];
    for (const piece of between(clause, "¦").filter((each) => each.text !== "")) {
      const last = formulas.at(-1);
      // As in "the matrix $M$", before a display.
      const isMention = last && /^\p{L}$/u.test(last.text) && piece.start > last.start + 2;
      const isNew = !last || isMention || (isWhole(last.text) && /^[^-+*/^=≈<].*[=≈<]/.test(piece.text));
      if (isNew) formulas.push(piece);
      else
        formulas[formulas.length - 1] = {
          start: last.start,
          text: text.slice(last.start, piece.start + piece.text.length),
        };
    }
    return formulas;
  });
}

/** The name that the left side of an equation gives, unless it is an expression such as M^{-1} or 2M. */
function nameIn(left: string): string | undefined {
  const bare = left.replace(/¦/g, "").replace(/\{(\w)\}(?=$|_|\()/g, "$1");
  const isName =
    /^(?:\\(?:tilde|hat|bar|widetilde) )?(?:\p{L}|\\[a-zA-Z]+ )(?:_(?:\w|\{.*\}))?(?:\([^()]*\)|\^\{\(\w\)\})?$/u.test(
      bare,
    );
  return isName ? bare.replace(/^\\delta $/, "δ").trim() : undefined;
}

class Passage {
  private readonly values = new Map<string, Value>();
  private readonly arrays: NamedArray[] = [];
  /** What formulas without numbers say of M. It counts unless M is also written out. */
  private unknownM?: NamedArray;
  private readonly prose: number[] = [];

  constructor(
    private readonly source: string,
    private readonly origin: (offset: number) => number,
  ) {}

  private scannerOf({ start, text }: Span): Scanner {
    return new Scanner(text.replaceAll("¦", " "), ["LaTeX"], (offset) =>
      placeIn(this.source, this.origin(start + offset)),
    );
  }

  private worked(name: string, side: Span): NamedArray[] | InputError {
    const scanner = this.scannerOf(side);
    const bare = side.text.replace(/[{}¦]/g, "");
    if (bare.length < 30 && isSymbol(bare) && !this.values.has(bare.replace("-", ""))) return [symbolArray(name, bare)];
    try {
      scanner.skipSpace();
      const value = new Parser(scanner, (known) => this.values.get(known.replace("\\delta", "δ"))).expression();
      scanner.skipSpace();
      if (!scanner.isAtEnd) throw scanner.unexpected("the end of the formula");
      this.values.set(name, value);
      return arraysOf(name, value, (work) => scanner.at(0, work));
    } catch (error) {
      if (!(error instanceof InputError) || error.message.includes("past the limit")) throw error;
      return error;
    }
  }

  take(formula: Span): void {
    const inside = { start: formula.start + 1, text: formula.text.slice(1, -1) };
    if (/^\{\p{L}=.*\}$/u.test(formula.text)) return this.take(inside);
    const [claim, ...others] = between(formula, "<");
    const [left, ...rest] = between(claim, "=≈");
    const sides = rest.length > 0 ? rest : [left];
    const hasMatrix = formula.text.includes("⟦");
    const given = rest.length > 0 ? nameIn(left.text) : "";
    const name = given && claim.text.includes("≈") ? `${given}≈` : given;
    const refusal = (message: string): InputError => this.scannerOf(formula).error(message);
    const mentionsM = (text: string): boolean => /(?<!\\[a-zA-Z]*)M/.test(text);
    const changesM =
      (name === "M" && rest.some(({ text }) => mentionsM(text)) && !hasMatrix) || /^M_\{?\d,?\d\}?$/.test(name ?? "");
    if (changesM) return void this.arrays.push(unreadable("M", refusal("this formula changes M")));
    if (name === undefined || others.some(({ text }) => text.includes("⟦"))) {
      const array = unreadable("", refusal("this matrix is part of an expression that cannot be read"));
      if (hasMatrix) this.arrays.push(array);
      if (mentionsM(left.text)) this.unknownM ??= hasMatrix ? { ...array, name: "M" } : undefined;
      return void (hasMatrix || this.skip(formula));
    }
    if (name === "" && !hasMatrix) return this.skip(formula);
    const errors: InputError[] = [];
    for (const side of hasMatrix ? sides.filter(({ text }) => text.includes("⟦")) : sides) {
      const found = this.worked(name, side);
      if (!(found instanceof InputError)) return void this.arrays.push(...found);
      errors.push(found);
    }
    const error = errors.at(0) ?? refusal("this equation cannot be read");
    this.values.delete(name);
    if (hasMatrix || /\d,/.test(claim.text)) this.arrays.push(unreadable(name, error));
    else if (name === "M") this.unknownM = unreadable(name, error);
    else this.skip(formula);
  }

  skip({ start }: Pick<Span, "start">): void {
    if (this.prose.length < 100) this.prose.push(lineAt(this.source, this.origin(start)));
  }

  get all(): NamedArray[] {
    const arrays = withBlocksJoined(this.arrays);
    const unknown = this.unknownM && !arrays.some(({ name }) => name === "M") ? [this.unknownM] : [];
    return withProseNoted(
      [...arrays, ...unknown],
      this.prose.toSorted((a, b) => a - b),
    );
  }
}

export const latex: Reader<string> = (source) => {
  const first = source.search(/\\begin\{|\\left\b|\\[dt]?frac\b|\\pmatrix/);
  if (
    first < 0 ||
    (/^[ \t]*[%#]/.test(source.slice(source.lastIndexOf("\n", first) + 1, first)) && !source.includes("\\begin{"))
  )
    return undefined;
  const { text, origin } = translated(source);
  const passage = new Passage(source, origin);
  for (const formula of formulasIn(text)) passage.take(formula);
  for (const { index } of text.matchAll(/§/g)) if (/\p{L}/u.test(source[origin(index)])) passage.skip({ start: index });
  if (passage.all.length === 0)
    throw errorAt(source, first, "this LaTeX has no matrix that can be read, such as a pmatrix or an array");
  return passage.all;
};
