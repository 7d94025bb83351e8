import { counted, located } from "../../exact/input-error.js";
import { withinLimit } from "../../exact/limits.js";
import { Matrix } from "../../exact/matrix.js";
import { ZERO, type Rational } from "../../exact/rational.js";
import type { NamedArray, Reader, Request } from "../source.js";
import { isSymbol, symbolArray } from "../symbols.js";
import { errorAt, occurrences, parseNumeral, placeIn } from "../text.js";
import { withBlocksJoined } from "./column-blocks.js";

const ENVIRONMENT =
  /\\begin\{((?:[pbB]?(?:small)?matrix|array)\*?)\}(?:\[[a-z]\])?(?:(?<=array\}(?:\[[a-z]\])?)\s*\{(?:[^{}]|\{[^{}]*\}){0,2000}\})?/g;
const SPACING =
  /\\(?:text|mbox|[hv]?phantom|hspace)\{[^{}]*\}|\\(?:hline|allowbreak|quad|qquad|displaystyle|[,;:! ])|[~\s]/g;
const FRACTION = /\\[dt]?frac(?:\{([^{}]*)\}|(\d))(?:\{([^{}]*)\}|(\d))/;
const TRANSPOSE = /^(?:\^\{?(?:\\(?:top|intercal|prime)|(?:\\(?:mathsf|mathrm|rm))?\{?[Tt]\}?)\}?|')/;

function parseEntry(cell: string): Rational {
  if (/\\[cdvl]?dots/.test(cell)) return parseNumeral("...");
  const bare = cell
    .replace(/\\(?:text|mbox|mathbf)\{([-+\d.]+)\}/g, "$1")
    .replace(SPACING, "")
    .replaceAll("{,}", ".")
    .replace(/\\(?:times|cdot)10\^\{?([-+]?\d+)\}?/g, "e$1")
    .replace(FRACTION, (_, a?: string, b?: string, c?: string, d?: string) => `${a ?? b}/${c ?? d}`);
  // A digit in front of a fraction could be a factor or a whole part.
  return parseNumeral(/\d\s*\\[dt]?frac/.test(cell) ? cell.trim() : bare.replace(/[{}]/g, "").replace(/^--/, ""));
}

function readBody(text: string, start: number, end: number, separator: string, { note }: Request): Matrix {
  const rows: { offset: number; values: Rational[] }[] = [];
  let [offset, blanks] = [start, 0];
  withinLimit("entries", occurrences(text.slice(start, end), /[&,]|\\\\/g));
  for (const line of text.slice(start, end).split(/(?<=\\\\(?!\[)|\\\\\[[^\]\n]{0,20}\]|\\cr\b)/)) {
    const cells = line.replace(/\\\\(\[[^\]]*\])?$|\\cr$/, "").split(separator);
    const isBlank = (cell: string): boolean =>
      !/\d/.test(cell.replace(/\\[hv]?phantom\{[^{}]*\}/g, "")) && cell.replace(SPACING, "") === "";
    let at = offset;
    const parse = (cell: string): Rational => {
      const place = at + cell.length - cell.trimStart().length;
      at += cell.length + 1;
      blanks += Number(isBlank(cell));
      try {
        return isBlank(cell) ? ZERO : parseEntry(cell);
      } catch (error) {
        throw located(placeIn(text, place), error);
      }
    };
    if (cells.length > 1 || !isBlank(cells[0]))
      rows.push({ offset: offset + line.length - line.trimStart().length, values: cells.map(parse) });
    offset += line.length;
  }
  if (rows.length === 0) throw errorAt(text, start, "the matrix is empty");
  const width = rows[0].values.length;
  const ragged = rows.find(({ values }) => values.length !== width);
  if (ragged)
    throw errorAt(
      text,
      ragged.offset,
      `the rows are ragged: this one has ${counted(ragged.values.length, "entry", "entries")} but the first has ${width}`,
    );
  if (blanks > 0) note(`read ${counted(blanks, "blank entry", "blank entries")} as 0`);
  return Matrix.fromRows(rows.map(({ values }) => values));
}

/** The first name in a chain such as `Y = MX =`, at the end of some text whose spacing has been taken out. */
const NAMED =
  /(?:\\(?:mathbf|boldsymbol|mathcal|bm)\{([A-Za-z])\}|\\(delta)|(?<![-+A-Za-z^_\\'=]|\^\{\w\}|\^\w)([A-Za-z]))&?=(?:[-+\w^{}'\\]{1,40}?=)*$/;

/** The text before a place, without its spacing and opening brackets. */
const before = (text: string, place: number): string =>
  text
    .slice(Math.max(0, place - 200), place)
    .replace(/\\left\s*[([.]|\\[bB]igg?l?[([]/g, "")
    .replace(/\\q?quad|\\text\{[^{}]*\w[^{}]*\}|(?<=(?<!\\)\b[a-z]{2,})\s|\\\\/g, ",")
    .replace(SPACING, "")
    .replace(/[([&]+$/, "");

function nameBefore(text: string, place: number): string {
  const match = NAMED.exec(before(text, place));
  return /\w_\{:,\d+:\d+\}(?==$)/.exec(before(text, place))?.[0] ?? match?.[1] ?? match?.[2] ?? match?.[3] ?? "";
}

/** The array between `start` and `end`, with its name from what stands before and its transpose from after. */
function arrayAt(text: string, [opens, start, end, closes]: readonly number[], separator: string): NamedArray {
  const after = text
    .slice(closes, closes + 200)
    .replace(SPACING, "")
    .replace(/^(?:\\right|\\[bB]igg?r?)?[)\].]/, "");
  const transposed = TRANSPOSE.test(after);
  const isInExpression =
    /(?:[-+\d]|\d\}|\\cdot|\\times|(?<=[=+-])[A-Za-z]|\\lambda|\\alpha|\^\{?(?:-1|[Tt]|\\top)\}?=)$/.test(
      before(text, opens),
    ) || /^(?:\^|[-+*/]|\\cdot|\\times|(?:\\left\()?\\begin\{(?:.?matrix|array))/.test(after.replace(TRANSPOSE, ""));
  const read = (request: Request): Matrix => {
    if (isInExpression)
      throw errorAt(text, opens, "this matrix is part of an expression; only plain numbers can be read");
    const matrix = readBody(text, start, end, separator, request);
    return transposed ? matrix.transposed : matrix;
  };
  // A name also counts where a factor stands between it and the matrix, so that the part is not taken for missing.
  const equals = text.lastIndexOf("=", opens);
  const isNear = isInExpression && equals >= 0 && !/[,$]|\\[)\]]|\\end/.test(text.slice(equals, opens));
  return { name: nameBefore(text, isNear ? equals + 1 : opens), read };
}

/** Parts written in the line: q = (-1, 6)^T, \delta = 1, s = e, X = -I. */
function inlineArrays(text: string): NamedArray[] {
  const tuples = [...text.matchAll(/(?<==\s*)(?:\\left\s*)?\(([^()&]*?)(?:\\right\s*)?\)/g)].flatMap(
    ({ 0: whole, 1: body, index }) => {
      const start = index + whole.indexOf("(") + 1;
      return body.includes("\\begin")
        ? []
        : [arrayAt(text, [index, start, start + body.length, index + whole.length], ",")];
    },
  );
  const VALUE =
    /(?<==\s*)(-?\s*(?:[eI](?:_\{?\w+\}?)?|\\mathbf\{[eI0]\}|\d+(?:[./]\d+)?|\\[dt]?frac\{?\d+\}?\{?\d+\}?))(?=\s*(?:[,;$]|\.(?!\d)|\\[)\]\\]|\\q?quad|\\in\b|\\text|\\end|>\s*0|and\b|\n|$))/g;
  const short = [...text.matchAll(VALUE)].map(({ 1: value, index }): NamedArray => {
    const [name, bare] = [nameBefore(text, index), value.replace(/\\mathbf\{(.)\}|\s/g, "$1")];
    return isSymbol(bare)
      ? symbolArray(name, bare)
      : { name, size: [1, 1], read: () => Matrix.fromRows([[parseEntry(value)]]) };
  });
  return [...tuples, ...short].filter(({ name }) => name !== "");
}

export const latex: Reader<string> = (source) => {
  if (!source.includes("\\begin{")) return undefined;
  // Comments become spaces, so that places stay true.
  const text = source.replace(/(?<!\\)%.*/g, (comment) => " ".repeat(comment.length));
  const arrays: NamedArray[] = [];
  let done = 0;
  for (const { 0: opening, 1: environment, index } of text.matchAll(ENVIRONMENT)) {
    if (index < done) throw errorAt(text, index, "a matrix inside a matrix cannot be read");
    const closing = `\\end{${environment}}`;
    done = text.indexOf(closing, index + opening.length);
    if (done < 0) throw errorAt(text, index, `${closing} is missing`);
    arrays.push(arrayAt(text, [index, index + opening.length, done, done + closing.length], "&"));
  }
  return arrays.length === 0 ? undefined : withBlocksJoined([...arrays, ...inlineArrays(text)]);
};
