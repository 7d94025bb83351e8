// What Octave's `save` writes by default: for each variable, lines of "# key: value" and then its numbers.
import { InputError } from "../../exact/input-error.js";
import { withinLimit } from "../../exact/limits.js";
import { type Entry, Matrix } from "../../exact/matrix.js";
import { ONE, type Rational } from "../../exact/rational.js";
import { range } from "../../exact/vector.js";
import { DEEPEST_MEMBER, memberName } from "../binary/mat-5.js";
import { matrixSize } from "../binary/numbers.js";
import { accountForTokens } from "../ledger.js";
import { COMPLEX, parseNumeral } from "../numeral.js";
import { Scanner } from "../pasted/scanner.js";
import { type NamedArray, NO_MATRIX, type TextReader, unreadable } from "../source.js";
import { Tokens } from "../text.js";

const PROPERTY = /(?:[ \t]*\n)*[#%] (?!name:)(?:(\w+): ?(.*)|base, .*)\n?/y;
const NAME = /\s*[#%] name: (.*)\n/y;

type Properties = Record<string, string | undefined>;

function sizesOf({ rows, columns, ndims, size }: Properties, tokens: Tokens): number[] {
  if (ndims === undefined) return [rows ?? size ?? 1, columns ?? size ?? 1].map(Number);
  return range(Math.min(Number(ndims) || 0, 32)).map(() => tokens.size("a dimension", "entries"));
}

/** Octave works out a range in doubles, and would print each with 17 digits. */
function rangeIn(tokens: Tokens): Matrix {
  const [base, limit, step] = range(3).map(() => tokens.next("the base, limit and increment", Number));
  const count = Math.floor(((limit - base) / step) * (1 + 3 * Number.EPSILON)) + 1;
  if (!tokens.isAtEnd() && tokens.next("the direction", Number) !== 0) throw tokens.error("save this range as full(…)");
  if (!(count > 0)) throw new InputError("the array is empty");
  const clipped = (value: number): number => (step > 0 ? Math.min(value, limit) : Math.max(value, limit));
  return Matrix.fromRows([
    range(withinLimit("rows", count)).map((k) => parseNumeral(clipped(base + k * step).toPrecision(17))),
  ]);
}

/** The entries of one page, whose numbers are next in `tokens`. */
function entriesIn(
  type: string,
  { nnz, ndims, orient }: Properties,
  [height, width]: readonly number[],
  tokens: Tokens,
): Entry[] {
  const [row, column] = [
    () => tokens.whole("a row number", 1, height) - 1,
    () => tokens.whole("a column number", 1, width) - 1,
  ];
  const each = (count: number, entry: (k: number) => Entry): Entry[] => range(withinLimit("entries", count)).map(entry);
  const value = (): Rational => tokens.number("an entry");
  if (type.includes("sparse")) return each(Number(nnz) || 0, () => [row(), column(), value()]);
  if (type.includes("diagonal")) return each(Math.min(height, width), (k) => [k, k, value()]);
  if (type.includes("permutation")) return each(height, (k) => (orient === "c" ? [row(), k, ONE] : [k, column(), ONE]));
  // With "ndims" the numbers go column by column, and otherwise row by row.
  return each(height * width, (k) =>
    ndims ? [k % height, Math.floor(k / height), value()] : [Math.floor(k / width), k % width, value()],
  );
}

function numeric(name: string, type: string, properties: Properties, tokensOf: () => Tokens): NamedArray {
  if (type.endsWith("range")) return { name, size: [1, Infinity], read: () => rangeIn(tokensOf()) };
  const [height, width, ...deeper] = sizesOf(properties, tokensOf());
  if (type.includes("complex")) return unreadable(name, COMPLEX, [height, width]);
  const count = deeper.reduce((a, b) => a * b, 1);
  const afterSizes = (): Tokens => {
    const tokens = tokensOf();
    sizesOf(properties, tokens);
    return tokens;
  };
  let pages: Matrix[] | undefined;
  const page = (k: number, takesInfinity = false): Matrix => {
    const [tokens, size] = [afterSizes(), matrixSize([height, width, ...deeper.slice(1)])];
    tokens.takesInfinity = takesInfinity;
    if (count > 1) withinLimit("entries", height * width * count);
    pages ??= range(count)
      .map(() => Matrix.fromEntries(...size, entriesIn(type, properties, size, tokens)))
      .map((matrix) => {
        if (!tokens.isAtEnd()) throw tokens.error("there are more entries than the header announces");
        return matrix;
      });
    return pages[k];
  };
  if (count === 1) return { name, size: [height, width], read: ({ takesInfinity }) => page(0, takesInfinity) };
  return {
    ...unreadable(name, `the array has ${2 + deeper.length} dimensions`),
    stack: count > 1 ? { count, isFirstIndex: false, page } : undefined,
  };
}

class OctaveFile extends Scanner {
  private properties(into: Properties = {}): Properties {
    for (let match = this.take(PROPERTY); match; match = this.take(PROPERTY)) {
      into[match[1]] = match[2]?.trim();
      // A string may look like anything, so it is skipped by its length in bytes.
      if (match[1] === "length" && into.type?.endsWith("string")) {
        const bytes = new TextEncoder().encode(this.text.slice(this.offset, this.offset + Number(match[2])));
        this.offset += new TextDecoder().decode(bytes.subarray(0, Number(match[2]))).length;
      }
    }
    return into;
  }

  /** Moves past the lines up to the next header, and returns their tokens. */
  private body(): () => Tokens {
    const start = this.offset;
    const header = /^[#%] \w+:/gm;
    header.lastIndex = start;
    const end = (this.offset = header.exec(this.text)?.index ?? this.text.length);
    return () => new Tokens(this.text.slice(0, end), start, "#");
  }

  /** The arrays in the next variable. `rename` gives the full name of a member. */
  variable(rename: (own: string) => string, depth = 0): NamedArray[] {
    const own = this.take(NAME)?.[1].trim();
    if (own === undefined || depth > DEEPEST_MEMBER) throw this.unexpected('a line "# name: …"');
    const [name, properties] = [rename(own), this.properties()];
    const tokensOf = this.body();
    const type = (properties.type ?? "").replace("global ", "");
    const members = (count: number, member: (own: string, k: number) => string): NamedArray[] =>
      range(withinLimit("rows", count)).flatMap((k) => this.variable((inner) => member(inner, k), depth + 1));
    if (/scalar$|matrix$|range$|^bool$/.test(type)) return [numeric(name, type, properties, tokensOf)];
    if (type === "cell") {
      const count = sizesOf(properties, tokensOf()).reduce((a, b) => a * b, 1);
      return members(count || 0, (_, k) => memberName(name, k, count));
    }
    // Structs, objects and functions list their members after a length.
    const { length } = this.properties(properties);
    const fields = type.endsWith("string") ? [] : members(Number(length) || 0, (field) => `${name}.${field}`);
    if (type === "scalar struct") return fields;
    // Each field of an array of structs is a cell array.
    if (type === "struct")
      return fields.map((array) => ({ ...array, name: array.name.replace(/^(.*)\.(\w+)\{(\d+)\}/, "$1($3).$2") }));
    return [unreadable(name, `it is an Octave ${type}`, /string|function/.test(type) ? NO_MATRIX : undefined)];
  }
}

export const octaveText: TextReader = (text, _, ledger) => {
  const start = /^(?:\s*[#%](?! name:).*\n)*(?=\s*[#%] name: .*\n[#%] type: )/.exec(text.slice(0, 10_000));
  if (!start) return undefined;
  accountForTokens(text, /[#%](?! (?:name|rows|columns|ndims|nnz|size): \S+$|.* u?int\d+ \w+$).*/gm, ledger);
  const file = new OctaveFile(text, ["MATLAB"]);
  const arrays: NamedArray[] = [];
  for (file.offset = start[0].length; !file.sees(/\s*$/y);)
    for (const array of file.variable((name) => name)) arrays.push(array);
  return arrays;
};
