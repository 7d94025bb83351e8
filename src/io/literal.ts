// Pasted code: assignments of literal values. Anything that could change a value, such as a factor in front or a
// later M(1,2) = 0, is an error and is never skipped.
import { Scanner } from "./literal-scanner.js";
import { readValue, startsValue, toMatrix } from "./literal-value.js";
import type { NamedArray, Reader } from "./source.js";

const PROMPT = /(?:>>>?|julia>|(?:In|Out) ?\[\d+\]:?=?)[ \t]*/y;
const HARMLESS =
  /(?:(?:import|from|using|format)[ \t].*|(?:clear|clc|close)\b[^;\n]*|name[ \t]*=[ \t]*"(?:[^"\\\n]|\\.)*")/y;
const NAME = /(?:const )?([\p{L}_][\p{L}\p{N}_]*)[ \t]*(?::=|=|<-)|["'](\w+|δ)["'][ \t]*:/uy;
/** A title: a line without brackets or an equals sign that starts with a letter. */
const TITLE = /\p{L}[^\n=[\]{}]*(?=\n)/uy;
const TRANSPOSE = /\.?'|\.T\b/y;

function statements(text: string): NamedArray[] {
  const scanner = new Scanner(text);
  const arrays: NamedArray[] = [];
  scanner.skipLines();
  const inDictionary = scanner.take(/\{(?=\s*["']\w+["']\s*:)/y) !== undefined;
  for (scanner.skipLines(); !scanner.isAtEnd; scanner.skipLines()) {
    if (
      scanner.take(/[;,]/y) ||
      scanner.take(PROMPT) ||
      scanner.take(HARMLESS) ||
      (inDictionary && scanner.take(/\}/y))
    )
      continue;
    const start = scanner.offset;
    const match = scanner.take(NAME);
    const name = match?.[1] ?? match?.[2] ?? "";
    scanner.skipLines();
    if (!match && !startsValue(scanner)) {
      if (arrays.length === 0 && scanner.take(TITLE)) continue;
      throw scanner.unexpected("a matrix or an assignment such as M = [1 2; 3 4]");
    }
    if (name === "name" && scanner.take(/"[^"\n]*"|'[^'\n]*'/y)) continue;
    if (name !== "" && arrays.some((array) => array.name === name))
      throw scanner.error(`${name} is assigned twice`, start);
    if (scanner.sees(/[-+][ \t]*[[{(]/y)) throw scanner.error("only numbers can be read, not expressions");
    const value = readValue(scanner);
    const transposed = scanner.take(TRANSPOSE) !== undefined;
    scanner.take(/[ \t]*\/\/[ \t]*MatrixForm/y);
    scanner.skipSpace();
    if (!scanner.isAtEnd && !scanner.sees(inDictionary ? /[,}\n]/y : /[;,\n]/y))
      throw scanner.unexpected("the end of the statement (expressions are not read)");
    arrays.push({
      name,
      read: ({ shape }) => (transposed ? toMatrix(scanner, value, shape).transposed : toMatrix(scanner, value, shape)),
    });
  }
  return arrays;
}

/** A bracket that opens a number, at the start of a statement. R's printed [,1] and [1,] are a table. */
export const literal: Reader<string> = (text) => {
  const code = text.replace(/^[ \t]*[%#].*/gm, "");
  if (/^[ \t]*\[,1\]/m.test(code) || /^[ \t]*\[1,\][ \t]+[-\d]/m.test(code)) return undefined;
  const opens =
    /(?:^|[=:>]|<-)[ \t]*(?:[-+\d.*/ ]{0,40}|[\w.]{1,30}\(|[A-Z]\w{1,12}(?:\{\w+\})?)[[{]\s*(?:[-+.\d[{\]}'"%#]|nan|inf|np\.|Fraction|Rational)/im;
  return opens.test(code) || /(?:=|<-)[ \t]*(?:c|matrix)\(/.test(code) ? statements(text) : undefined;
};
