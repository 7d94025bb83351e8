// One grammar of expressions for all languages, LaTeX among them. Each token is taken by a rule, or is an error.
import { quoted } from "../../exact/input-error.js";
import { MINUS_ONE } from "../../exact/rational.js";
import { ELIDED, ELLIPSIS, parseNumeral, TYPESET, UNSIGNED } from "../numeral.js";
import { isSymbol } from "../symbols.js";
import type { Arithmetic, ExpressionReader, Operator } from "./arithmetic.js";
import { OPENING, parseBrackets } from "./brackets.js";
import { parseCall, sizeAlong } from "./calls.js";
import { rRange } from "./r-functions.js";
import { NotUnderstood, type Scanner } from "./scanner.js";
import { type ArrayValue, gridOf, isArray, numberIn, symbolOfAnySize, transposed, type Value } from "./values.js";

/** A matrix needs two levels; wrappers and arithmetic add a few. */
const DEEPEST = 20;

const NUMERAL = new RegExp(`${UNSIGNED}(?:(?:im|i|j)\\b)?`, "y");
const LATEX_NUMERAL = new RegExp(TYPESET, "y");
const ELISION = new RegExp(ELLIPSIS, "y");
const NAME = /[\p{L}_][\p{L}\p{N}_]*(?:\.(?!T\b|transpose\b)[\p{L}_][\p{L}\p{N}_]*)*/uy;
const LATEX_NAME = /(?:\\(?!frac|begin)[a-zA-Z]+ ?|\p{L})(?:_(?:\w|\{[^{}]*\}))?/uy;
const WORD = /^(?:(?:np|numpy|math)\.)?(nan|inf|infinity|NA(?:_\w+)?|TRUE|FALSE|NULL)$/i;
const TRANSPOSITION = /\.?'|ᵀ|\^\{?\\top\}?|\.T\b|\.transpose\(\)|\^(?:[Tt⊤']|\{[Tt⊤']\}|\{\{[Tt⊤']\}\})/y;

/** Reads and works out values. In a row between square brackets, spaces separate entries, and it `isInRow`. */
export class Parser implements ExpressionReader {
  private depth = 0;

  constructor(
    readonly scanner: Scanner,
    private readonly variable: (name: string) => Value | undefined,
    readonly arithmetic: Arithmetic,
  ) {}

  /** The next operator, if it matches. */
  private operator(pattern: RegExp, isInRow: boolean): string | undefined {
    const { scanner } = this;
    const before = scanner.offset;
    const isApart = scanner.skipSpace();
    if (!isInRow && scanner.takeContinuation()) scanner.skipSpace();
    // [1 -2] has two entries.
    const found = isInRow && isApart && scanner.sees(/[-+]\S/y) ? undefined : scanner.take(pattern)?.[0];
    if (found === undefined) scanner.offset = before;
    else this.skipToOperand();
    return found;
  }

  private skipToOperand(): void {
    do this.scanner.skipSpace();
    while (this.scanner.takeContinuation() || (!this.scanner.always("lineEndsExpression") && this.scanner.take(/\n/y)));
  }

  /** What `*` means between two arrays depends on the language, and so does any operator between two lists. */
  private onArrays(operator: Operator, written: string, a: ArrayValue, b: ArrayValue): Value {
    const { scanner, arithmetic } = this;
    if (a.kind === "list" && b.kind === "list" && scanner.may("repeatsLists"))
      throw new NotUnderstood("Python joins lists, and does no arithmetic on them");
    if ("+-".includes(operator) || written.startsWith(".") || (written === "*" && scanner.always("entrywiseStar")))
      return arithmetic.entrywise(operator, a, b);
    if (operator !== "*") return arithmetic.withNumber(operator, a, b);
    if (/@|%/.test(written) || scanner.always("matrixStar")) return arithmetic.product(a, b);
    throw new NotUnderstood("this * could be a product of matrices or of their entries");
  }

  private apply(operator: Operator, a: Value, b: Value, start: number, written = ""): Value {
    const { scanner } = this;
    if (isArray(a) && isArray(b)) return scanner.at(start, () => this.onArrays(operator, written, a, b));
    if (/@|%/.test(written)) throw scanner.error(`${written} needs two arrays`, start);
    const [list, other] = isArray(a) ? [a, b] : [b, a];
    const isRepeated =
      operator === "*" && other !== MINUS_ONE && typeof other === "object" && "den" in other && other.den === 1n;
    if (
      isArray(list) &&
      list.kind === "list" &&
      (isRepeated ? scanner.may("repeatsLists") : scanner.always("repeatsLists"))
    )
      throw scanner.error("Python repeats a list, and does not scale it; write np.array(…), or [1 2; 3 4]", start);
    return scanner.at(start, () => this.arithmetic.withNumber(operator, a, b));
  }

  expression(isInRow = false): Value {
    const start = this.scanner.offset;
    let value = this.term(isInRow);
    for (let sign = this.operator(/[-+]/y, isInRow); sign; sign = this.operator(/[-+]/y, isInRow))
      value = this.apply(sign as Operator, value, this.term(isInRow), start);
    return value;
  }

  private term(isInRow: boolean): Value {
    const { scanner } = this;
    const start = scanner.offset;
    let value = this.range(isInRow);
    for (let last = ""; ;) {
      const written = this.operator(/\.?\*(?!\*)|\.?\/(?!\/)|[×·÷@]|%\*%/y, isInRow);
      if (!written && !this.isJuxtaposed(last)) return value;
      last = /[/÷]/.test(written ?? "") ? "/" : "*";
      value = this.apply(last as Operator, value, this.range(isInRow), start, written);
      const source = scanner.text.slice(start, scanner.offset);
      if (
        last === "/" &&
        scanner.always("integerDivision") &&
        !isArray(value) &&
        numberIn(value).den !== 1n &&
        !/[.e]/i.test(source.slice(-1000))
      )
        throw scanner.error("C++ may divide these as integers; write 1.0/2", start);
    }
  }

  /** LaTeX writes a product without a sign. */
  private isJuxtaposed(last: string): boolean {
    const { scanner } = this;
    if (!scanner.always("typeset") || !scanner.sees(/[({⟦\\\p{L}]/uy)) return false;
    if (last === "/") throw scanner.error("this could stand above or below the line; write \\frac");
    if (scanner.sees(/(?<=\d)\{*\\frac/y))
      throw scanner.error("a digit before a fraction could be a factor or a whole part");
    if (scanner.sees(/\{+[-+\d.]/y) && !scanner.sees(/\{+[^}]*⟦/y)) throw scanner.unexpected("an operator");
    return true;
  }

  /** R's 1:n, and Julia's 1//3, bind more tightly than a product. */
  private range(isInRow: boolean): Value {
    const { scanner } = this;
    const start = scanner.offset;
    const first = this.signed(isInRow);
    const mark = this.operator(scanner.always("rBase") ? /:/y : /\/\/(?![ \t]*MatrixForm)/y, isInRow);
    if (!mark) return first;
    if (mark === "//" && !(scanner.may("slashFractions") && (!scanner.may("floorDivision") || this.depth <= 1)))
      throw scanner.error("// is a fraction in Julia, but rounds down in Python; write /", start);
    const second = this.signed(isInRow);
    return mark === ":" ? scanner.at(start, () => rRange(first, second)) : this.apply("/", first, second, start);
  }

  private signed(isInRow: boolean): Value {
    const { scanner } = this;
    const start = scanner.offset;
    const signs = scanner.take(/(?:[-+][ \t]*){1,9}/y)?.[0] ?? "";
    if (/--|\+\+/.test(signs)) throw scanner.error("a doubled sign may be an increment, or a dash", start);
    const value = this.power(isInRow);
    return signs.split("-").length % 2 === 0 ? this.apply("*", MINUS_ONE, value, start) : value;
  }

  private power(isInRow: boolean): Value {
    const { scanner } = this;
    const start = scanner.offset;
    let base = this.primary();
    // On a number, ^t may be a power, but (2)^T is a vector of one entry.
    const isVector = scanner.sees(/(?<=\))\^\{*[T⊤]/y) && scanner.always("typeset") && this.variable("T") === undefined;
    while ((isArray(base) || isVector) && scanner.take(TRANSPOSITION)) base = transposed(base);

    const size =
      isArray(base) &&
      scanner
        .take(/_\{(\w+)\*(\w+)\}/y)
        ?.slice(1)
        .map(Number);
    if (size && [gridOf(base).height, gridOf(base).width].some((own, k) => size[k] > 0 && size[k] !== own))
      throw scanner.fault("the matrix does not have the size that is written under it", start);
    const mark = this.operator(/\.?\^|\*\*/y, isInRow);
    if (!mark) return base;
    const isNegative = scanner.take(/[-+]/y)?.[0] === "-";
    const unsigned = scanner.always("typeset") ? this.argument() : this.primary();
    const exponent = isNegative ? this.apply("*", MINUS_ONE, unsigned, start) : unsigned;
    const isWhole =
      /^[-+\d\s^]+$/.test(scanner.text.slice(start, scanner.offset)) ||
      (typeof base === "object" && "den" in base && base.den === 1n);
    if (mark === "^" && isWhole && scanner.may("caretIsXor"))
      throw scanner.error("^ is a power in MATLAB, but not in Python or C++; write ** in Python, or the number", start);
    return this.apply("^", base, exponent, start);
  }

  /** That of a LaTeX command: a group, or one character. */
  private argument(): Value {
    this.scanner.take(/␣/y);
    const digit = this.scanner.take(/\d/y)?.[0];
    return digit ? parseNumeral(digit) : this.primary();
  }

  private primary(): Value {
    const { scanner } = this;
    const start = scanner.offset;
    const numeral = scanner.take(scanner.always("typeset") ? LATEX_NUMERAL : NUMERAL)?.[0];
    // R marks an integer with L and C++ a float with f. In Julia either would be a factor.
    const suffix = numeral && scanner.may("numberSuffixes") ? scanner.take(/[Lf]\b/y)?.[0] : undefined;
    if (suffix && this.variable(suffix) !== undefined)
      throw scanner.error(`${suffix} could be a suffix or a factor`, start);
    if (numeral) return scanner.at(start, () => parseNumeral(numeral));
    if (scanner.take(/∞/y)) return "inf";
    if (scanner.sees(ELISION)) throw scanner.fault(ELIDED);
    if (++this.depth > DEEPEST)
      throw scanner.error(`the nesting of brackets is past the limit of ${DEEPEST} for a pasted matrix`);
    try {
      if (scanner.take(/\\frac ?/y)) return this.apply("/", this.argument(), this.argument(), start);
      return scanner.sees(OPENING) ? parseBrackets(this) : scanner.at(start, () => this.named());
    } finally {
      this.depth--;
    }
  }

  private named(): Value {
    const { scanner } = this;
    const text = scanner.take(/"((?:[^"\\\n]|\\.)*)"|'([^'\n]*)'/y);
    if (text) return text[1] ?? text[2];
    const name = scanner.take(scanner.always("typeset") ? LATEX_NAME : NAME)?.[0].trim();
    if (name === undefined) throw scanner.unexpected("a number");
    const [, owner] = /^(\w+)\.shape$/.exec(name) ?? [];
    const axis = owner && scanner.take(/\[([01])\]/y)?.[1];
    if (axis) return sizeAlong(this.variable(owner), Number(axis));
    const known = this.variable(name);
    // R keeps its functions apart from its variables.
    if (!scanner.always("typeset") && scanner.sees(/\(/y)) {
      if (known !== undefined && !scanner.always("rBase"))
        throw new NotUnderstood(`an entry or a part of ${quoted(name)} cannot be read`);
      return parseCall(this, name);
    }
    const value = known ?? WORD.exec(name)?.[1] ?? (scanner.always("rBase") && /^[TF]$/.test(name) ? name : undefined);
    const isSymbolic = scanner.always("typeset")
      ? /^(?:I(?:_.+)?|e)$/.test(name)
      : name === "I" && scanner.may("uniformScaling");
    if (value === undefined && isSymbolic && isSymbol(name)) return symbolOfAnySize(name);
    if (value === undefined)
      throw new NotUnderstood(`${quoted(name)} is not a number, nor a variable that was set before`);
    return isArray(value) ? { grid: value.grid, kind: value.kind, steps: value.steps } : value;
  }
}
