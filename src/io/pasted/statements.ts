// Pasted code, statement by statement. Each is worked out, or cannot change an array, or is an error.
import { InputError } from "../../exact/input-error.js";
import { LIMITS, withinLimit } from "../../exact/limits.js";
import { Matrix } from "../../exact/matrix.js";
import { ratio } from "../../exact/rational.js";
import { INFINITY } from "../numeral.js";
import { NO_MATRIX, unreadable, type NamedArray, type Reader, type Request } from "../source.js";
import { isSymbol, symbolArray } from "../symbols.js";
import { isReordered, REORDERED } from "../tables/label-order.js";
import { lineAt, occurrences } from "../text.js";
import { DECLARATION, declaredSize, filledByCommas, type Size } from "./eigen.js";
import { Parser } from "./expression.js";
import { languagesOf } from "./language.js";
import { wordsOf } from "./r-functions.js";
import { Scanner } from "./scanner.js";
import { arraysOf, isArray, numberIn, type Value } from "./values.js";
import { Variables, withProseNoted } from "./variables.js";

const PROMPT = /(?:>>>?|>|julia>|octave:\d+>|(?:In|Out) ?\[\d+\]:?=?)[ \t]*/y;
const HARMLESS =
  /(?:(?:import|from|using)[ \t][\w \t.,:*]*|(?:format|clear|clc|close)\b[-\w \t]*|library\(\w+\))(?=[;,\n%#]|$)/y;
const NAME =
  /((?:(?:const|double|int|auto) )*)([\p{L}_][\p{L}\p{N}_.]*)[ \t]*(:=|=(?!=)|<-|<<)|["'](\w+|δ)["'][ \t]*:/uy;
const RESULTS = /\[?((?:[\p{L}_~][\w.]*[ \t]*,[ \t]*)+[\p{L}_~][\w.]*)\]?[ \t]*=(?!=)/uy;
const LABELS = /(row|col)names\(([\w.]+)\)[ \t]*(?:<-|=)[ \t]*/y;
const PRINTING = /(?:(?:disp|display|print|println|printf|fprintf|show|cat)\(|std::cout|cout\b)/y;
/** Words and punctuation, with no operator and no call. */
const PROSE =
  /(?!(?:if|for|while|def|function|switch|try|with|class)\b)\p{L}(?:[\p{L}\p{N} \t,.:;#'’"?!×]|\(\w+\):|(?<=\w)[-/](?=\w)|(?<= )\([\p{L}\p{N} ,.]*\)| - (?=\p{L}))*(?=\n)/uy;
const STARTS_VALUE = /[-+\d.[{(]|[\w.]+(?:\{\w+\})?[[(]/y;
/** What can change a variable from inside an expression. */
const SIDE_EFFECT =
  /<<?-|->|:=|\+\+|--|\w!\(|\bout\s*=|\b(?:eval\w*|exec|assign\w*|fill_diagonal|copyto|shuffle)\(|\.(?:sort|fill|resize|put|append|extend|insert|pop|remove|reverse|clear|itemset|set\w*|\w+_|\w+InPlace)\(/;
/** Strings and sizes, which are plainly no matrix. */
const NO_ARRAY =
  /^(?:"[^"]*"|'[^']*'|(?:size|length|len|numel|nrow|ncol)\([^()]*\)|\w+\.shape\[\d\]|true|false|True|False|None)$/;
/** Inf(n, 1), np.full(n, -np.inf), fill(Inf, n), rep(Inf, n) and [inf]*n. */
const INFINITE = /^(-?)(?:inf\([\w,]*\)|full\(\w+,(-?)inf\)|(?:fill|rep)\((-?)inf,\w+\)|\[(-?)inf\]\*\w+)'?$/i;

/** A bound that is infinite throughout, of whatever length. */
function infiniteArray(name: string, text: string, error: InputError): NamedArray | undefined {
  const signs = INFINITE.exec(
    text.replace(/\s|\b(?:np|numpy|math)\./g, "").replace(/float\(["']inf["']\)|infinity/gi, "inf"),
  )
    ?.slice(1)
    .join("");
  const read = ({ takesInfinity }: Request): Matrix => {
    if (!takesInfinity) throw error;
    return Matrix.fromRows([[ratio(signs === "-" ? -INFINITY : INFINITY)]]);
  };
  return signs === undefined ? undefined : { name, read, size: NO_MATRIX };
}

/** Moves to the end of the statement, and returns its text without comments. */
function restOfStatement(scanner: Scanner, closers: string): string {
  const pieces: string[] = [];
  for (let depth = 0; !scanner.isAtEnd;) {
    if (scanner.skipSpace()) pieces.push(" ");
    const char = scanner.text[scanner.offset];
    if (depth <= 0 && closers.includes(char)) break;
    depth += "([{".includes(char) ? 1 : ")]}".includes(char) ? -1 : 0;
    // Inside brackets, long runs of numbers are taken in one step. A quote after a value is a transpose.
    const run = depth > 0 ? scanner.take(/[-+\d][-+\deE \t\n,;]*(?:\.\d[-+\deE \t\n,;]*){0,500}/y) : undefined;
    pieces.push(
      (run ??
        scanner.take(/\.\.\..*\n|(?<![-+])[-+*/^][ \t]*\n|"(?:[^"\\\n]|\\.)*"|(?<![\w\])}.'])'[^'\n]*'|[^]/y))?.[0] ??
        "",
    );
  }
  return pieces.join("").trim();
}

/** Whether the text assigns outside its brackets, or calls something that changes its arguments. */
function mayChange(text: string): boolean {
  const code = text.replace(/"[^"]*"|(?<![\w\])}.'])'[^'\n]*'/g, "");
  let depth = 0;
  for (const [mark] of code.matchAll(/[[\](){}]|(?<![=<>!~])=(?!=)/g)) {
    if (mark === "=" && depth === 0) return true;
    depth += "([{".includes(mark) ? 1 : mark === "=" ? 0 : -1;
  }
  return SIDE_EFFECT.test(code);
}

export class Program {
  readonly variables = new Variables();
  readonly prose: number[] = [];
  readonly scanner: Scanner;
  private readonly parser: Parser;
  private readonly declared = new Map<string, Size | undefined>();
  private readonly labels = new Map<string, string[]>();
  private closers: string;

  /** At a console, a command that only shows something is followed by what it shows. */
  constructor(
    text: string,
    fileName?: string,
    private readonly isConsole = false,
  ) {
    this.scanner = new Scanner(text, languagesOf(text, fileName));
    this.closers = this.scanner.mayBe("MATLAB", "C++") ? ";,\n" : ";\n";
    this.parser = new Parser(this.scanner, this.variables.valueOf);
  }

  all(): NamedArray[] {
    const { scanner } = this;
    scanner.skipLines();
    if (scanner.take(/\{(?=\s*["']\w+["']\s*:)/y)) this.closers = ",}";
    for (scanner.skipLines(); !scanner.isAtEnd; scanner.skipLines()) this.line();
    return withProseNoted(this.variables.listed, this.prose);
  }

  /** The statements up to the end of the line on which the last of them ends. */
  line(): void {
    const { scanner } = this;
    for (scanner.skipSpace(); !scanner.isAtEnd && !scanner.sees(/\n/y); scanner.skipSpace())
      if (!(scanner.take(this.closers === ",}" ? /[,}]/y : /[;,]/y) ?? scanner.take(PROMPT))) this.statement();
  }

  private spoilAll(names: readonly string[], start: number): void {
    for (const name of names)
      this.variables.spoil(name, this.scanner.error(`this statement may change ${name}`, start));
  }

  private statement(): void {
    const { scanner, variables } = this;
    const start = scanner.offset;
    const harmless = scanner.take(HARMLESS)?.[0];
    if (harmless !== undefined)
      return this.spoilAll(harmless.startsWith("from") ? variables.namedIn(harmless) : [], start);
    const declaration = scanner.take(DECLARATION);
    if (declaration) return void this.declared.set(declaration[4], declaredSize(declaration));
    const labels = scanner.take(LABELS);
    if (labels) return this.label(labels[2], start);
    const match = scanner.take(NAME);
    if (match) return this.assignment(match[2] ?? match[4], start, match[3] === "<<", match[1]?.includes("int"));
    const results = scanner.take(RESULTS)?.[1].split(/[\s,]+/);
    if (results) return this.results(results, start);
    if (variables.arrays.length === 0 && !this.isConsole && scanner.take(PROSE))
      return void this.prose.push(lineAt(scanner.text, start));
    this.command(start);
  }

  /** A statement that assigns to no plain name. */
  private command(start: number): void {
    const { scanner, variables } = this;
    const unexpected = scanner.unexpected("a matrix or an assignment such as M = [1 2; 3 4]");
    const isPrinting = scanner.sees(PRINTING);
    // A line that starts with an operator may go on from the one before.
    const isValue = scanner.sees(STARTS_VALUE) && !(scanner.sees(/[-+.]/y) && variables.arrays.length > 0);
    const text = restOfStatement(scanner, ";,\n");
    const [target] = variables.namedIn(/^[\p{L}\w]+/u.exec(text)?.[0] ?? "");
    const isChange = mayChange(text);
    if (isChange && (target ?? (isPrinting || undefined)))
      return this.spoilAll(variables.namedIn(target ? text.split(/=|<-/)[0] : text), start);
    if (isPrinting || text === target) return;
    if (this.isConsole && !isChange && !/^(?:load|run|source|include|if|for|while)\b/.test(text)) return;
    if (target !== undefined && /^[\p{L}\w]+\s*[([.$]/u.test(text)) return this.spoilAll([target], start);
    if (this.isConsole)
      return this.spoilAll(
        variables.arrays.map(({ name }) => name),
        start,
      );
    if (!isValue || isChange) throw unexpected;
    scanner.offset = start;
    this.assignment("", start);
  }

  /** As in [z, info] = lemke(M, q). */
  private results(names: readonly string[], start: number): void {
    const text = restOfStatement(this.scanner, ";\n");
    const error = this.scanner.error("several values at once cannot be read", start);
    this.spoilAll(this.variables.namedIn(mayChange(text) ? text : ""), start);
    for (const name of names) {
      this.variables.spoil(name, error);
      if (/^(?:[MXYq]|[lu]b?|lo|hi)$/.test(name)) this.variables.set(name, [unreadable(name, error)], error);
    }
  }

  private label(name: string, start: number): void {
    const { scanner } = this;
    const from = scanner.offset;
    const text = restOfStatement(scanner, ";\n").replace(/^(?:row|col)names\([\w.]+\)\s*(?:<-|=)/, "");
    if (mayChange(text)) return this.spoilAll(this.variables.namedIn(text), start);
    if (!scanner.text.startsWith("c(", from)) return;
    const words = wordsOf(new Parser(new Scanner(text, ["R"]), () => undefined).expression());
    if (isReordered(words, this.labels.get(name) ?? [])) this.variables.spoil(name, scanner.error(REORDERED, start));
    this.labels.set(name, words);
  }

  private assignment(name: string, start: number, isEigen = false, isWhole = false): void {
    const { scanner, variables } = this;
    scanner.skipLines();
    const from = scanner.offset;
    const text = restOfStatement(scanner, isEigen ? ";" : this.closers);
    const end = scanner.offset;
    if (text.length > LIMITS.entries) withinLimit("entries", occurrences(text, /[\d.][-+\w./]*/g));
    const mentioned = variables.namedIn(text.replace(/"[^"]*"/g, ""));
    if (mentioned.length > 0 && mayChange(text)) this.spoilAll(mentioned, start);
    const isAbbreviated =
      text.length < 100 && text !== "0" && isSymbol(text) && !mentioned.some((each) => /^[eI]$/.test(each));
    let value: Value | InputError;
    let arrays: NamedArray[];
    try {
      scanner.offset = from;
      value = isEigen ? filledByCommas(this.parser, this.declared.get(name)) : this.parser.expression();
      scanner.take(/[ \t]*\/\/[ \t]*MatrixForm/y);
      scanner.skipSpace();
      if (scanner.text.slice(scanner.offset, end).trim() !== "") throw scanner.unexpected("the end of the statement");
      if (isWhole && !isArray(value) && numberIn(value).den !== 1n)
        throw scanner.error("an int cannot hold this", start);
      arrays = arraysOf(name, value, (work) => scanner.at(from, work));
    } catch (error) {
      // An array without a name cannot be passed over, and a bracket that is never closed has swallowed what follows.
      if (
        !(error instanceof InputError) ||
        (name === "" && !isAbbreviated) ||
        /never closed|past the limit/.test(error.message)
      )
        throw error;
      value = error;
      arrays = [
        infiniteArray(name, text.slice(0, 200), error) ??
          unreadable(name, error, NO_ARRAY.test(text) ? NO_MATRIX : undefined),
      ];
    }
    scanner.offset = end;
    const earlier = variables.earlier(name);
    if (earlier) return variables.spoil(earlier.name, scanner.error(`${earlier.name} is assigned twice`, start));
    variables.set(name, isAbbreviated ? [symbolArray(name, text)] : arrays, value, mentioned);
  }
}

/** Once one of these is seen, the text is never tried as a table. */
const LOOKS_LIKE_CODE = [
  /(?:^|[=:>]|<-)[ \t]*(?:[-+\d.*/^() ]{0,40}|[\w.]{1,30}\(\s*|[A-Z]\w{1,12}(?:\{\w+\})?)[[{]\s*(?:[-+.\d[{\]}'"%#]|nan|inf|np\.|Fraction|Rational)/im,
  /(?:^|[;,])[ \t]*[\p{L}_][\w.]*[ \t]*(?:=|<-)(?![^\n[{]*\p{L}{2} \p{L}{2})[^\n[{]{0,200}[[{](?![\p{L}%°/²³]+\])/mu,
  /(?:^|[=>]|<-)[-+\w.*/^() ]{0,40}?\b(?:c|matrix|structure|list|rbind|cbind|t|as\.matrix)\(\s*(?:[-+.\d"]|\w+(?:\(|\s*[=,]))/m,
  /^\s*\w+\s*<<\s*[-+.(\w]/m,
  /(?:^\s*|=[ \t]*)\(\s*[-+.\d][-+.\deE/,\s]*\)[ \t]*(?:$|[;,'])/,
  /^\s*M[ \t]*(?:=|<-)[^\n]*\w\(/m,
];

export const code: Reader<string> = (text, { fileName }) => {
  if (text.length < 100 && isSymbol(text)) return [symbolArray("", text.trim())];
  // Code has a bracket or Eigen's <<, and a large table is spared the patterns below.
  if (!/[[{(<]/.test(text)) return undefined;
  const uncommented = text.replace(/^[ \t]*[%#].*/gm, "");
  if (/^[ \t]*\[,1\]|^[ \t]*\[1,\][ \t]+[-\d]|^\s*\([\d.,]+\)[ \t]*[,;][^]*\n./m.test(uncommented)) return undefined;
  return LOOKS_LIKE_CODE.some((pattern) => pattern.test(uncommented)) ? new Program(text, fileName).all() : undefined;
};
