// Pasted code, statement by statement. Each is worked out, or is skipped and spoils whatever it may change.
import { InputError, quoted } from "../../exact/input-error.js";
import { LIMITS, withinLimit } from "../../exact/limits.js";
import { Matrix } from "../../exact/matrix.js";
import { ratio } from "../../exact/rational.js";
import { type Ledger, numeralsIn } from "../ledger.js";
import { INFINITY } from "../numeral.js";
import { type NamedArray, NO_MATRIX, type Request, type TextReader } from "../source.js";
import { isSymbol, symbolArray } from "../symbols.js";
import { isReordered, REORDERED } from "../tables/label-order.js";
import { occurrences } from "../text.js";
import { languagesOf } from "./dialects.js";
import { block, effectsOf, restOfStatement, withoutStrings, wordsIn } from "./effects.js";
import { DECLARATION, declaredSize, type DeclaredSize, filledByCommas } from "./eigen.js";
import { Parser } from "./expression.js";
import { wordsOf } from "./r-functions.js";
import { Scanner } from "./scanner.js";
import { isArray, numberIn } from "./values.js";
import { Variables } from "./variables.js";

const PROMPT = /(?:>>>?|>|julia>|octave:\d+>|(?:In|Out) ?\[\d+\]:?=?)[ \t]*/y;
const NAME =
  /((?:(?:const|double|int|auto) )*)([\p{L}_][\p{L}\p{N}_.]*)[ \t]*(:=|=(?!=)|<-|<<|(?<=^\w+):(?=\s*(?:\[|array\()))|["'](\w+|δ)["'][ \t]*:/muy;
const LABELS = /(row|col)names\(([\w.]+)\)[ \t]*(?:<-|=)[ \t]*/y;
/** Words and punctuation, with no operator and no call. */
const PROSE =
  /(?!(?:if|for|while|def|function|switch|try|with|class|import|from|using|syms)\b)\p{L}(?:[\p{L}\p{N} \t,.:;#'’"?!×]|\(\w+\):|(?<=\w)[-/](?=\w)|(?<= )\([\p{L}\p{N} ,.]*\)| - (?=\p{L}))*(?=\n)/uy;
/** A statement that only shows a variable. */
const SHOWING = /^(?:(?:print|disp|display)\(([\w.]+)\)|([\p{L}_][\w.]*))$/u;
const PRINTING = /^(?:(?:disp|display|print|println|printf|fprintf|show|cat)\(|std::cout|cout\b)/;
/** Modules whose functions mean what we take them to mean. */
const KNOWN_MODULE = /^from (?:numpy|sympy|torch|fractions|decimal|math|scipy)\b/;
/** R's names of rows and columns, where they have numerals. */
const LABELLING = /names\s*=[^=]{0,200}\d/;
/** Strings and sizes, which are plainly no matrix. */
const NO_ARRAY =
  /^(?:"[^"]*"|'[^']*'|(?:size|length|len|numel|nrow|ncol)\([^()]*\)|\w+\.shape\[\d\]|true|false|True|False|None|tic|toc)$/;
/** Inf(n, 1), np.full(n, -np.inf), fill(Inf, n), rep(Inf, n) and [inf]*n. */
const INFINITE = /^(-?)(?:inf\([\w,]*\)|full\(\w+,(-?)inf\)|(?:fill|rep)\((-?)inf,\w+\)|\[(-?)inf\]\*\w+)'?$/i;

const SYMBOL_CALL = /^(?:\w+\.)?(?:symbols|Symbol|sym|var)\(["'][\p{L}_]/u;

/** MATLAB's `syms t`, Julia's `@variables t`, and SymPy's `s, t = symbols("s t")`. */
function symbolsDeclaredIn(text: string): string[] {
  const [targets, value = ""] = text.split(/\s*=\s*/, 2);
  return wordsIn(/^(?:syms|@variables|@syms) (.*)/.exec(text)?.[1] ?? (SYMBOL_CALL.test(value) ? targets : ""));
}

const symbolError = (name: string): InputError =>
  new InputError(`${quoted(name)} is a symbol, but every entry must be a number; give it a value, as in ${name} = 0.5`);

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

export class Script {
  readonly variables: Variables;
  readonly scanner: Scanner;
  private readonly parser: Parser;
  private readonly declared = new Map<string, DeclaredSize | undefined>();
  private readonly labels = new Map<string, string[]>();
  private closers: string;
  /** The variable that the last statement showed, whose print may follow. */
  private shown?: string;

  /** At a console, a command that only shows something is followed by what it shows. */
  constructor(
    text: string,
    fileName: string | undefined,
    private readonly ledger: Ledger,
    private readonly isConsole = false,
  ) {
    this.scanner = new Scanner(text, languagesOf(text, fileName), ledger);
    this.closers = this.scanner.may("commaEndsStatement") ? ";,\n" : ";\n";
    this.variables = new Variables(text.length);
    this.parser = new Parser(this.scanner, this.variables.valueOf, this.variables.arithmetic);
  }

  all(): NamedArray[] {
    const { scanner } = this;
    scanner.skipLines();
    if (scanner.take(/\{(?=\s*["']\w+["']\s*:)/y)) this.closers = ",}";
    for (scanner.skipLines(); !scanner.isAtEnd; scanner.skipLines()) this.line();
    return this.variables.listed;
  }

  /** The statements up to the end of the line on which the last of them ends. */
  line(): void {
    const { scanner } = this;
    for (scanner.skipSpace(); !scanner.isAtEnd && !scanner.sees(/\n/y); scanner.skipSpace()) {
      const start = scanner.offset;
      if (scanner.take(this.closers === ",}" ? /[,}]/y : /[;,]/y) ?? scanner.take(PROMPT))
        this.ledger.comment(scanner.text.slice(start, scanner.offset), start);
      else this.statement();
    }
  }

  private account(fate: "use" | "skip", text: string, start: number): void {
    if (numeralsIn(text) > 0)
      this.ledger[fate](text, this.ledger.lineAt(start), this.ledger.lineAt(this.scanner.offset - 1));
  }

  private statement(): void {
    const { scanner, variables, shown } = this;
    const start = scanner.offset;
    this.shown = undefined;
    const declaration = scanner.take(DECLARATION);
    if (declaration) {
      this.declared.set(declaration[4], declaredSize(declaration));
      return this.account("use", declaration[0], start);
    }
    const labels = scanner.take(LABELS);
    if (labels) return this.label(labels[2], start);
    const match = scanner.sees(/(?:std::)?cout\b/y) ? undefined : scanner.take(NAME);
    if (match) return this.assignment(match[2] ?? match[4], start, match[3] === "<<", match[1]?.includes("int"));
    const prose = variables.isEmpty && !this.isConsole ? scanner.take(PROSE)?.[0] : undefined;
    if (prose !== undefined) return this.ledger.prose(prose, this.ledger.lineAt(start));
    const statements = block(scanner);
    if (statements.length > 0) return this.skip(statements, start);
    const hasCommas =
      scanner.sees(/from |import |using /y) ||
      (!scanner.always("noTupleTargets") && scanner.sees(/\w+(?: *, *\w+)+ *=/y));
    const text = restOfStatement(scanner, hasCommas ? ";\n" : ";,\n");
    if (scanner.offset === start) throw scanner.unexpected("a matrix or an assignment such as M = [1 2; 3 4]");
    // A line that starts with an operator may go on from the one before.
    if (/^(?:[-+*/^.]|@ |%.?%)/.test(text) && !variables.isEmpty)
      throw scanner.error("this may go on from the line before", start);
    if (!this.isValue(text) || (shown !== undefined && variables.isReadable(shown))) {
      this.shown = SHOWING.exec(text)?.slice(1).find(Boolean);
      return this.skip([text], start);
    }
    scanner.offset = start;
    if (shown !== undefined) variables.set(shown, []);
    this.assignment(shown ?? "", start);
  }

  /** Whether a statement that assigns to no plain name may be the matrix: it writes one out, or is arithmetic on one. */
  private isValue(text: string): boolean {
    const code = withoutStrings(text.slice(0, 1000));
    const { assigned, changed } = effectsOf(code, (name) => this.variables.has(name));
    if (this.isConsole || PRINTING.test(text) || assigned.length + changed.length > 0) return false;
    const isArithmetic =
      !/\w[([]|^[\w.]+$|^\w+ \w/.test(code) && wordsIn(code).some((name) => this.variables.has(name));
    return (
      isArithmetic ||
      /^[-+\d.[{(]|(?:^|\W)(?:[A-Z]\w+\d*(?:\{\w+\})?)?[[{]\s*[-+.\d[{]|\b(?:c|matrix|[rc]bind)\(/.test(code)
    );
  }

  private skip(statements: readonly string[], start: number): void {
    const { scanner, variables } = this;
    this.account("skip", statements.join("\n"), start);
    const error = (name: string): InputError => scanner.error(`this statement may change ${name}`, start);
    // Python cannot change a number that it passes on, but C++ can.
    const mayBeChanged = (name: string): boolean =>
      scanner.may("mutableArguments") &&
      variables.has(name) &&
      (scanner.always("references") || !variables.isNumber(name));
    for (const text of statements) {
      const { isUnbounded, assigned, changed } = effectsOf(text, (name) => variables.has(name), mayBeChanged);
      const isKnownImport = KNOWN_MODULE.test(text) || /^(?:import|using) /.test(text);
      // Other libraries have a `matrix` too, and some fill it by columns.
      if (isUnbounded && text.startsWith("from ") && !isKnownImport) assigned.push("matrix");
      if (assigned.includes("matrix") && !isKnownImport)
        variables.markUnknown("matrix", scanner.error("the matrix(…) of this library may not fill by rows", start));
      for (const name of isUnbounded ? variables.names : []) variables.markUnknown(name, error(name));
      for (const name of assigned)
        if (isKnownImport ? variables.has(name) : name !== "matrix") variables.markUnknown(name, error(name));
      for (const name of changed) variables.markEntriesUnknown(name, error(name));
      // A reference of C++, or the variable of a loop, may share the entries of what it is bound to.
      for (const name of assigned) this.link(name, text);
      for (const name of symbolsDeclaredIn(text).filter((each) => each !== "_"))
        variables.set(name, [], symbolError(name));
    }
  }

  private link(name: string, text: string): void {
    const { scanner, variables } = this;
    if (scanner.may("sharedArrays") && !/[\w)\]]\s*[-+*/@]/.test(text))
      for (const other of wordsIn(withoutStrings(text))) if (variables.has(other)) variables.link(name, other);
  }

  private label(name: string, start: number): void {
    const { scanner } = this;
    const from = scanner.offset;
    const text = restOfStatement(scanner, ";\n").replace(/^(?:row|col)names\([\w.]+\)\s*(?:<-|=)/, "");
    this.skip([`${scanner.text.slice(start, from).replace(/\D/g, " ")} c(${text})`], start);
    if (!scanner.text.startsWith("c(", from)) return;
    const words = wordsOf(
      new Parser(new Scanner(text, ["R"]), () => undefined, this.variables.arithmetic).expression(),
    );
    if (isReordered(words, this.labels.get(name) ?? []))
      this.variables.markUnknown(name, scanner.fault(REORDERED, start));
    this.labels.set(name, words);
  }

  private assignment(name: string, start: number, isEigen = false, isWhole = false): void {
    const { scanner, variables } = this;
    this.account("use", scanner.text.slice(start, scanner.offset), start);
    scanner.skipLines();
    const from = scanner.offset;
    const text = restOfStatement(scanner, isEigen ? ";" : this.closers);
    const end = scanner.offset;
    if (text.length > LIMITS.entries) withinLimit("entries", occurrences(text, /[\d.][-+\w./]*/g));
    scanner.offset = from;
    const { arrays, value, sources } = variables.evaluate(name, scanner, () => {
      const own = isEigen ? filledByCommas(this.parser, this.declared.get(name)) : this.parser.expression();
      scanner.take(/[ \t]*\/\/[ \t]*MatrixForm/y);
      scanner.skipSpace();
      if (scanner.text.slice(scanner.offset, end).trim() !== "") throw scanner.unexpected("the end of the statement");
      if (isWhole && !isArray(own) && numberIn(own).den !== 1n) throw scanner.error("an int cannot hold this", start);
      return own;
    });
    scanner.offset = end;
    const isText =
      text.length < 200 && NO_ARRAY.test(text) && (value instanceof InputError || typeof value === "string");
    // What was not worked out may do more than give a value.
    if (value instanceof InputError) this.skip([`_ = ${text}`], start);
    else this.account(isText || LABELLING.test(text) ? "skip" : "use", text, start);
    if (sources.size > 0 || value instanceof InputError) this.link(name, text.slice(0, 1000));
    if (SYMBOL_CALL.test(text)) return variables.set(name, [], symbolError(name));
    const earlier = name === "" ? undefined : variables.earlier(name);
    if (earlier) return variables.markUnknown(earlier, scanner.error(`${earlier} is assigned twice`, start));
    const isAbbreviated = text.length < 100 && text !== "0" && isSymbol(text) && sources.size === 0;
    const failed =
      value instanceof InputError &&
      (infiniteArray(name, text.slice(0, 200), value) ?? (isText && { ...arrays[0], size: NO_MATRIX }));
    variables.set(name, isAbbreviated ? [symbolArray(name, text)] : failed ? [failed] : arrays, value, sources);
  }
}

/** Once one of these is seen, the text is never tried as a table. */
const LOOKS_LIKE_CODE = [
  /(?:^|[=:>]|<-)[ \t]*(?:[-+\d.*/^() ]{0,40}|[\w.]{1,30}\(\s*|[A-Z]\w{1,12}(?:\{\w+\})?)[[{]\s*(?:[-+.\d[{\]}'"%#]|nan|inf|∞|np\.|Fraction|Rational|array\()/im,
  /(?:^|[;,])[ \t]*[\p{L}_][\w.]*[ \t]*(?:=|<-)(?![^\n[{]*\p{L}{2} \p{L}{2})[^\n[{]{0,200}[[{](?![\p{L}%°/²³]+\])/mu,
  /(?:^|[=>]|<-)[-+\w.*/^() ]{0,40}?\b(?:c|matrix|structure|list|rbind|cbind|t|as\.matrix)\(\s*(?:[-+.\d"]|\w+(?:\(|\s*[=,]))/m,
  /^\s*\w+\s*<<\s*[-+.(\w]/m,
  /(?:^\s*|=[ \t]*)\(\s*(?:[-+.\d∞]|inf)(?:[-+.\deE/,;\s∞]|inf(?:inity)?)*\)[ \t]*(?:$|[;,'^ᵀ])/i,
  /(?:^|;)\s*M[ \t]*(?::?=|<-)[^\n]*\w\(/m,
  /(?:^|;)\s*\w+[ \t]*(?::?=|<-)[^\n]{0,200}\b(?:eye|speye|identity|ones|zeros)\(/m,
];

export const code: TextReader = (text, { fileName }, ledger) => {
  if (text.length < 100 && isSymbol(text)) {
    ledger.useFrom(0);
    return [symbolArray("", text.trim())];
  }
  // Code has a bracket or Eigen's <<, and a large table is spared the patterns below.
  if (!/[[{(<]/.test(text)) return undefined;
  const uncommented = text.replace(/^[ \t]*[%#].*|^\[\d+ rows x \d+ columns\]$/gm, "");
  if (/^[ \t]*\[,1\]|^[ \t]*\[1,\][ \t]+[-\d]|^\s*\([\d.,]+\)[ \t]*[,;][^]*\n./m.test(uncommented)) return undefined;
  return LOOKS_LIKE_CODE.some((pattern) => pattern.test(uncommented))
    ? new Script(text, fileName, ledger).all()
    : undefined;
};
