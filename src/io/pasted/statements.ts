// Pasted code: assignments of literal values. A variable that is computed, or that a later statement may change, cannot be
// read, which matters only if the command needs it. Any other statement is an error, and is never skipped.
import { counted, InputError } from "../../exact/input-error.js";
import { LIMITS, withinLimit } from "../../exact/limits.js";
import { Matrix } from "../../exact/matrix.js";
import type { Rational } from "../../exact/rational.js";
import { range } from "../../exact/vector.js";
import { NO_MATRIX, unreadable, type NamedArray, type Reader, type Request, type Shape } from "../source.js";
import { isSymbol, symbolArray } from "../symbols.js";
import { occurrences } from "../text.js";
import { isList, readValue, scannedNumber, startsValue, toMatrix, type Value } from "./brackets.js";
import { R_CALL, rArrays } from "./r-values.js";
import { Scanner } from "./scanner.js";

const PROMPT = /(?:>>>?|>|julia>|(?:In|Out) ?\[\d+\]:?=?)[ \t]*/y;
const HARMLESS = /(?:(?:import|from|using|format)[ \t].*|(?:clear|clc|close)\b[^;\n]*|library\(\w+\))/y;
const NAME = /(?:(?:const|double|int|auto) )*([\p{L}_][\p{L}\p{N}_.]*)[ \t]*(:=|=(?!=)|<-|<<)|["'](\w+|δ)["'][ \t]*:/uy;
/** Eigen's `MatrixXd M(2, 2)`, `Matrix3d M` and `Matrix<double, 2, 2> M`. */
const DECLARATION =
  /(?:Eigen::)?((?:Matrix|(?:Row)?Vector)(?:X|\d)?[dfi]?)(?:<\s*\w+\s*,\s*(\w+)\s*,\s*(\w+)[^>]*>)?[ \t]+(\w+)(?:\((\w+)(?:,\s*(\w+))?\))?(?=;)/y;
const PRINTING = /(?:(?:disp|display|print|println|printf|fprintf|show|cat)\(|std::cout|cout\b)/y;
/** A title: a line without brackets or an equals sign that starts with a letter. */
const TITLE = /(?!(?:if|for|while|def|function)\b)\p{L}[^\n=[\]{}]*(?=\n)/uy;
const TRANSPOSE = /\.?'|\.T\b/y;
/** Strings and sizes, which are plainly no matrix. */
const NO_ARRAY =
  /^(?:"[^"]*"|'[^']*'|(?:size|length|len|numel|nrow|ncol)\([^()]*\)|\w+\.shape\[\d\]|true|false|True|False|None)$/;
/** Inf(n, 1), inf*ones(n, 1), np.full(n, np.inf), fill(Inf, n), rep(Inf, n), and lists of nothing else. */
const INFINITE =
  /^(?:inf(?:\([\w,]*\))?(?:\.?\*ones\([\w,]*\))?|ones\([\w,]*\)\.?\*inf|full\(\w+,inf\)|(?:fill|rep)\(inf,\w+\)|\[inf\]\*\w+|(?:array\()?[[{(,;]*(?:inf[\]}),;[{]*)+'?)$/i;

const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;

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
    pieces.push((run ?? scanner.take(/\.\.\..*\n|"(?:[^"\\\n]|\\.)*"|(?<![\w\])}.'])'[^'\n]*'|[^]/y))?.[0] ?? "");
  }
  return pieces.join("").trim();
}

/** Eigen fills row by row. Without a declaration, the size is the one that is asked for, if the lines agree with it. */
function eigenArray(scanner: Scanner, name: string, declared: readonly [number, number] | undefined): NamedArray {
  const lines: Rational[][] = [[]];
  do {
    const before = scanner.offset;
    scanner.skipLines();
    if (scanner.text.slice(before, scanner.offset).includes("\n") && lines[0].length > 0) lines.push([]);
    lines[lines.length - 1].push(scannedNumber(scanner, true));
    scanner.take(/f?\s*/y);
  } while (scanner.take(/,/y));
  const values = lines.flat();
  const read = ({ shape }: Request): Matrix => {
    const isGrid = lines.length > 1 && lines.every((line) => line.length === lines[0].length);
    const width = declared?.[1] ?? (shape !== "square" ? 1 : isGrid ? lines[0].length : Math.sqrt(values.length));
    const height = declared?.[0] ?? values.length / width;
    if (!Number.isInteger(width) || height * width !== values.length)
      throw new InputError(
        `${counted(values.length, "number")} cannot fill ${declared ? declared.join(" × ") : "a square matrix"}`,
      );
    return Matrix.fromRows(range(height).map((i) => values.slice(i * width, (i + 1) * width)));
  };
  return { name, read, size: declared };
}

function bracketArray(scanner: Scanner, name: string): NamedArray {
  if (scanner.sees(/[-+][ \t]*[[{(]/y)) throw scanner.error("only numbers can be read, not expressions");
  const value = readValue(scanner);
  const transposed = scanner.take(TRANSPOSE) !== undefined;
  scanner.take(/[ \t]*\/\/[ \t]*MatrixForm|L/y);
  const matrixOf = (each: Value, shape: Shape): Matrix =>
    transposed ? toMatrix(scanner, each, shape).transposed : toMatrix(scanner, each, shape);
  const items = isList(value) ? value.items : [value];
  const isStack = !transposed && items.length > 1 && items.every((item) => isList(item) && item.items.every(isList));
  return {
    name,
    read: ({ shape }) => matrixOf(value, shape),
    size: items.length === 0 ? NO_MATRIX : items.length === 1 && !isList(items[0]) ? [1, 1] : undefined,
    stack: isStack ? { count: items.length, isFirstIndex: true, page: (k) => matrixOf(items[k], "square") } : undefined,
  };
}

class Program {
  arrays: NamedArray[] = [];
  private readonly scanner: Scanner;
  private readonly declared = new Map<string, [number, number]>();
  /** For each computed variable, those it was computed from, with which it may share its entries. */
  private readonly sources = new Map<string, string[]>();
  private readonly closers: string;

  constructor(text: string) {
    const scanner = (this.scanner = new Scanner(text));
    scanner.skipLines();
    this.closers = scanner.take(/\{(?=\s*["']\w+["']\s*:)/y) ? ",}" : ";,\n";
    for (scanner.skipLines(); !scanner.isAtEnd; scanner.skipLines()) {
      if (!(scanner.take(this.closers === ",}" ? /[,}]/y : /[;,]/y) || scanner.take(PROMPT) || scanner.take(HARMLESS)))
        this.statement();
    }
  }

  private knownIn(text: string): string[] {
    const words = new Set(text.match(WORD));
    return this.arrays.map(({ name }) => name.split(".")[0]).filter((name) => words.has(name));
  }

  private spoil(name: string, error: InputError): void {
    this.arrays = this.arrays.map((array) =>
      array.name === name || array.name.startsWith(`${name}.`) ? unreadable(array.name, error) : array,
    );
    const sources = this.sources.get(name) ?? [];
    this.sources.delete(name);
    for (const source of sources) this.spoil(source, error);
  }

  private declare([, type, rows, columns, name, first, second]: RegExpExecArray): void {
    const fixed = /\d/.exec(type)?.[0];
    const size = [rows ?? first ?? fixed, type.startsWith("Matrix") ? (columns ?? second ?? fixed) : 1].map(Number);
    if (size.every(Number.isInteger)) this.declared.set(name, [size[0], size[1]]);
  }

  private statement(): void {
    const { scanner } = this;
    const start = scanner.offset;
    const declaration = scanner.take(DECLARATION);
    if (declaration) return this.declare(declaration);
    const match = scanner.take(NAME);
    if (match || startsValue(scanner) || scanner.sees(R_CALL))
      return this.assignment(match?.[1] ?? match?.[3] ?? "", match?.[2] === "<<", start);
    if (this.arrays.length === 0 && scanner.take(TITLE)) return;
    const unexpected = scanner.unexpected("a matrix or an assignment such as M = [1 2; 3 4]");
    const isPrinting = scanner.sees(PRINTING);
    const text = restOfStatement(scanner, ";\n");
    const [target] = this.knownIn(/^[\p{L}\w]+(?=\s*$|\s*(?:[([.$]|[-+*/]=))/u.exec(text)?.[0] ?? "");
    if (isPrinting || (target !== undefined && text === target)) return;
    if (target === undefined) throw unexpected;
    // What stands after an equals sign is only read.
    for (const name of this.knownIn(text.split(/=|<-/)[0]))
      this.spoil(name, scanner.error(`this statement may change ${name}`, start));
  }

  private assignment(name: string, isEigen: boolean, start: number): void {
    const { scanner } = this;
    scanner.skipLines();
    const from = scanner.offset;
    const text = restOfStatement(scanner, isEigen ? ";" : this.closers);
    const end = scanner.offset;
    if (text.length > LIMITS.entries) withinLimit("entries", occurrences(text, /[\d.][-+\w./]*/g));
    const mentioned = text.length < 1000 || /\p{L}{2}/u.test(text) ? this.knownIn(text.replace(/"[^"]*"/g, "")) : [];
    // Julia marks a function that changes its arguments.
    if (/\w!\(/.test(text))
      for (const other of mentioned) this.spoil(other, scanner.error(`this statement may change ${other}`, start));
    const arrays = this.valueOf(name, text, mentioned, () => {
      scanner.offset = from;
      const found = isEigen
        ? [eigenArray(scanner, name, this.declared.get(name))]
        : scanner.sees(R_CALL)
          ? rArrays(scanner, name)
          : [bracketArray(scanner, name)];
      scanner.skipSpace();
      if (scanner.text.slice(scanner.offset, end).trim() !== "")
        throw scanner.unexpected("the end of the statement (expressions are not read)");
      return found;
    });
    scanner.offset = end;
    // A struct that is read as a whole may be added to, and nothing else.
    const [owner] = name.split(".");
    const earlier = this.arrays.find(
      (array) => array.name === name || array.name === owner || array.name.startsWith(`${name}.`),
    );
    if (name !== "" && earlier && earlier.size !== NO_MATRIX)
      return this.spoil(earlier.name, scanner.error(`${earlier.name} is assigned twice`, start));
    this.arrays = [...this.arrays.filter((array) => name === "" || array.name !== name), ...arrays];
  }

  private valueOf(name: string, text: string, mentioned: string[], parse: () => NamedArray[]): NamedArray[] {
    const isInfinite = (): boolean =>
      INFINITE.test(text.replace(/\s|\b(?:np|numpy|math)\./g, "").replace(/float\(["']inf["']\)|infinity/gi, "inf"));
    const isOwnVariable = this.arrays.some((array) => /^[eI]$/.test(array.name) && mentioned.includes(array.name));
    if (text.length < 100 && text !== "0" && isSymbol(text) && !isOwnVariable) return [symbolArray(name, text)];
    try {
      return parse().map((array) => ({ isInfinite, ...array }));
    } catch (error) {
      // An array without a name cannot be passed over, and a bracket that is never closed has swallowed what follows.
      if (!(error instanceof InputError) || name === "" || /never closed|past the limit/.test(error.message))
        throw error;
      this.sources.set(name, mentioned);
      return [{ ...unreadable(name, error, NO_ARRAY.test(text) || isInfinite() ? NO_MATRIX : undefined), isInfinite }];
    }
  }
}

/** A bracket that opens a number at the start of a statement, a call of R's, or Eigen's <<. */
const LOOKS_LIKE_CODE = [
  /(?:^|[=:>]|<-)[ \t]*(?:[-+\d.*/ ]{0,40}|[\w.]{1,30}\(|[A-Z]\w{1,12}(?:\{\w+\})?)[[{]\s*(?:[-+.\d[{\]}'"%#]|nan|inf|np\.|Fraction|Rational)/im,
  /(?:^|[=>]|<-)\s*(?:c|matrix|structure|list|rbind|cbind|t|as\.matrix)\(\s*(?:[-+.\d]|\w+(?:\(|\s*=))/m,
  /^\s*\w+\s*<<\s*[-+.\d]/m,
  /(?:^\s*|=[ \t]*)\(\s*[-+.\d][-+.\deE/,\s]*\)[ \t]*(?:$|[;,'])/,
];

export const code: Reader<string> = (text) => {
  if (text.length < 100 && isSymbol(text)) return [symbolArray("", text.trim())];
  const uncommented = text.replace(/^[ \t]*[%#].*/gm, "");
  if (/^[ \t]*\[,1\]/m.test(uncommented) || /^[ \t]*\[1,\][ \t]+[-\d]/m.test(uncommented)) return undefined;
  return LOOKS_LIKE_CODE.some((pattern) => pattern.test(uncommented)) ? new Program(text).arrays : undefined;
};
