// What a pasted expression is worth, in every language: exact arithmetic on numbers, and a factor or a transposition on an array.
import { InputError, quoted } from "../../exact/input-error.js";
import { bitLength } from "../../exact/integer.js";
import { withinLimit } from "../../exact/limits.js";
import { MatrixBuilder, type Matrix } from "../../exact/matrix.js";
import { add, divide, isZero, multiply, ONE, ratio, sign, subtract, type Rational } from "../../exact/rational.js";
import { parseNumeral, withInfinities } from "../numeral.js";
import { NO_MATRIX, type NamedArray, type Request } from "../source.js";
import type { List } from "./brackets.js";

/** A string is a word, such as NaN or a label. It is an error only where a number is needed. */
export type Scalar = Rational | string;

/** Entries are worked out when they are asked for, so that a limit is met before the memory is taken. */
export interface Grid {
  readonly height: number;
  readonly width: number;
  readonly at: (i: number, j: number) => Scalar;
}

export interface ArrayValue {
  /** Lines in brackets are the rows of a matrix, but only the wrapping of a vector, so it depends on what is wanted. */
  readonly grid: (request?: Request) => Grid;
  /** Where it is written out in brackets. */
  readonly list?: List;
  /** A list of Python's, which is repeated and not scaled, or a vector of R's, which is neither row nor column. */
  readonly kind?: "list" | "vector";
  /** Those of a list of R's. */
  readonly members?: readonly (readonly [name: string | undefined, value: Value])[];
}

export type Value = Scalar | ArrayValue;
export type Operator = "+" | "-" | "*" | "/" | "^";

export const isArray = (value: Value): value is ArrayValue => typeof value !== "string" && "grid" in value;

export const gridOf = (value: Value, request?: Request): Grid =>
  isArray(value) ? value.grid(request) : { height: 1, width: 1, at: () => value };

export function numberIn(value: Value): Rational {
  if (isArray(value)) throw new InputError("a number is needed here, not a matrix or a vector");
  if (typeof value !== "string") return value;
  if (/^NA/.test(value)) throw new InputError(`${quoted(value)} is not a finite number`);
  return parseNumeral(value);
}

export function mapped(array: ArrayValue, change: (entry: Scalar) => Scalar): ArrayValue {
  const grid = (request?: Request): Grid => {
    const { height, width, at } = array.grid(request);
    return { height, width, at: (i, j) => change(at(i, j)) };
  };
  return { grid, kind: array.kind };
}

export const flipped = ({ height, width, at }: Grid): Grid => ({
  height: width,
  width: height,
  at: (i, j) => at(j, i),
});

export const transposed = (value: Value): Value =>
  isArray(value) ? { grid: (request) => flipped(value.grid(request)) } : value;

const digitsIn = ({ num, den }: Rational): number =>
  Math.floor(Math.max(bitLength(num), bitLength(den)) * Math.log10(2));

function power(base: Rational, exponent: Rational): Rational {
  if (exponent.den !== 1n) throw new InputError("only whole powers can be read exactly");
  if (exponent.num < 0n) return onNumbers("/", ONE, power(base, ratio(-exponent.num)));
  withinLimit("digits", Math.ceil(Number(exponent.num) * Math.max(digitsIn(base), 1 / 4)));
  return ratio(base.num ** exponent.num, base.den ** exponent.num);
}

function onNumbers(operator: Operator, a: Rational, b: Rational): Rational {
  if (operator === "/" && isZero(b)) throw new InputError("this divides by zero");
  const result = { "+": add, "-": subtract, "*": multiply, "/": divide, "^": power }[operator](a, b);
  withinLimit("digits", digitsIn(result));
  return result;
}

export const isInfinite = (entry: Scalar): boolean => typeof entry === "string" && /^[-+]?inf(?:inity)?$/i.test(entry);

function onScalars(operator: Operator, a: Scalar, b: Scalar): Scalar {
  const [word, factor] = isInfinite(a) ? [a, b] : [b, a];
  if (operator !== "*" || !isInfinite(word)) return onNumbers(operator, numberIn(a), numberIn(b));
  return ["-Inf", "NaN", "Inf"][1 + sign(numberIn(factor)) * (String(word).startsWith("-") ? -1 : 1)];
}

const REFUSED: Record<Operator, string> = {
  "+": "a sum with a matrix",
  "-": "a difference with a matrix",
  "*": "a product of matrices",
  "/": "a division by a matrix",
  "^": "a power or an inverse of a matrix",
};

export function combined(operator: Operator, a: Value, b: Value): Value {
  if (!isArray(a) && !isArray(b)) return onScalars(operator, a, b);
  if (operator === "*" && !isArray(a) && isArray(b)) return mapped(b, (entry) => onScalars("*", a, entry));
  if ("*/".includes(operator) && isArray(a) && !isArray(b)) return mapped(a, (entry) => onScalars(operator, entry, b));
  throw new InputError(
    `${REFUSED[operator]} cannot be read; only a sign, a factor or a transposition can. Work it out first`,
  );
}

function matrixOf({ height, width, at }: Grid, takesInfinity = false): Matrix {
  if (height * width === 0) throw new InputError("the array is empty");
  const builder = new MatrixBuilder(height, width, withinLimit("entries", withinLimit("rows", height) * width));
  for (let i = 0; i < height; i++) {
    for (let j = 0; j < width; j++) {
      const given = at(i, j);
      const entry = numberIn(takesInfinity && typeof given === "string" ? withInfinities(given) : given);
      if (!isZero(entry)) builder.at(i, j).push(entry);
    }
  }
  return builder.build();
}

/** A value as the arrays of a file. `placed` gives an error the place of the statement. */
export function arraysOf(name: string, value: Value, placed: (work: () => Matrix) => Matrix): NamedArray[] {
  if (isArray(value) && value.members)
    return value.members.flatMap(([own, member], k) =>
      arraysOf(`${name && `${name}.`}${own ?? `[[${k + 1}]]`}`, member, placed),
    );
  const read = (each: Value, request?: Request): Matrix =>
    placed(() => matrixOf(gridOf(each, request), request?.takesInfinity));
  const items = isArray(value) ? value.list?.items : [value];
  const isMatrix = (item: Value): boolean => isArray(item) && item.list?.items.every(isArray) === true;
  const isStack = items !== undefined && items.length > 1 && items.every(isMatrix);
  const isEmpty = items?.length === 0 || (typeof value === "string" && !/\d|inf|nan/i.test(value));
  return [
    {
      name,
      read: (request) => read(value, request),
      size: isEmpty ? NO_MATRIX : items?.length === 1 && !isArray(items[0]) ? [1, 1] : undefined,
      stack: isStack ? { count: items.length, isFirstIndex: true, page: (k) => read(items[k]) } : undefined,
    },
  ];
}
