// What a pasted expression is worth, in every language.
import { InputError, quoted } from "../../exact/input-error.js";
import { withinLimit } from "../../exact/limits.js";
import type { Matrix } from "../../exact/matrix.js";
import type { Rational } from "../../exact/rational.js";
import { parseNumeral } from "../numeral.js";
import type { Request } from "../source.js";
import { symbolAt, symbolValue } from "../symbols.js";
import { NotUnderstood } from "./scanner.js";

/** A string is a numeral that has not been worked out yet, or a word, which is an error only where a number is needed. */
export type Scalar = Rational | string;

/** Entries are worked out when they are asked for, so that a limit is met before the memory is taken. */
export interface LazyGrid {
  readonly height: number;
  readonly width: number;
  readonly at: (i: number, j: number) => Scalar;
}

export type Separator = "start" | "comma" | "space" | "line" | "semicolon";

/** What is written out between brackets. */
export interface List {
  readonly offset: number;
  readonly items: Value[];
  /** What stands before each item, and where that item is. */
  readonly before: Separator[];
  readonly places: number[];
  blanks: number;
}

/** What is wanted of an array: what the command asks for, or the size of the other term of a sum. */
export type Wanted = Partial<Request> & { readonly like?: LazyGrid };

export interface ArrayValue {
  /** Lines in brackets are the rows of a matrix, but only the wrapping of a vector, so it depends on what is wanted. */
  readonly grid: (wanted?: Wanted) => LazyGrid;
  readonly list?: List;
  /** A list of Python's is repeated and not scaled. It and a vector are neither row nor column. I and e have any size. */
  readonly kind?: "list" | "vector" | "sizeless";
  /** Those of a list of R's. */
  readonly members?: readonly (readonly [name: string | undefined, value: Value])[];
  /** Whether it is just eye, ones or zeros of some size. */
  readonly isConstant?: boolean;
  /** How many operations led to it. */
  readonly steps?: number;
}

export type Value = Scalar | ArrayValue;

export const isArray = (value: Value): value is ArrayValue => typeof value !== "string" && "grid" in value;

export const gridOf = (value: Value, wanted?: Wanted): LazyGrid =>
  isArray(value) ? value.grid(wanted) : { height: 1, width: 1, at: () => value };

export function numberIn(value: Value): Rational {
  if (isArray(value)) throw new NotUnderstood("a number is needed here, not a matrix or a vector");
  if (typeof value !== "string") return value;
  if (/^NA/.test(value)) throw new InputError(`${quoted(value)} is not a finite number`);
  return parseNumeral(value);
}

export const stepsAfter = (...values: Value[]): number =>
  withinLimit("steps", 1 + values.reduce((sum, value) => sum + (isArray(value) ? (value.steps ?? 0) : 0), 0));

export function mapEntries(array: ArrayValue, change: (entry: Scalar) => Scalar): ArrayValue {
  const grid = (wanted?: Wanted): LazyGrid => {
    const { height, width, at } = array.grid(wanted);
    return { height, width, at: (i, j) => change(at(i, j)) };
  };
  return { grid, kind: array.kind, steps: stepsAfter(array) };
}

export const transposeGrid = ({ height, width, at }: LazyGrid): LazyGrid => ({
  height: width,
  width: height,
  at: (i, j) => at(j, i),
});

export function transposed(value: Value): Value {
  if (!isArray(value)) return value;
  const kind = value.kind === "list" ? "vector" : value.kind;
  return { grid: (wanted) => transposeGrid(value.grid(wanted)), kind, steps: stepsAfter(value) };
}

export const isInfinite = (entry: Scalar): boolean => typeof entry === "string" && /^[-+]?inf(?:inity)?$/i.test(entry);

export const gridFor = (A: Matrix): LazyGrid => ({ height: A.height, width: A.width, at: (i, j) => A.at(i, j) });

/** I or e, of whatever size is needed. */
export function symbolOfAnySize(symbol: string): ArrayValue {
  const grid = ({ like, shape = "square" }: Wanted = {}): LazyGrid => {
    if (!like) return gridFor(symbolAt(symbol, shape));
    const A = symbolValue(symbol, Math.max(like.height, like.width), like.height === like.width);
    return like.width === 1 ? transposeGrid(gridFor(A)) : gridFor(A);
  };
  return { grid, kind: "sizeless" };
}
