// Parts of a certificate as papers and programs abbreviate them: e, 0, I, -I, eye(n), ones(n, 1), np.zeros(3).
import { counted, InputError, quoted } from "../exact/input-error.js";
import { withinLimit } from "../exact/limits.js";
import { Matrix } from "../exact/matrix.js";
import { isZero, MINUS_ONE, ONE, ZERO } from "../exact/rational.js";
import { filled } from "../exact/vector.js";
import { type NamedArray, NO_MATRIX, type Shape } from "./source.js";

const SYMBOL =
  /^(-?)(?:(?:np|numpy)\.)?(?:(0|e|I)(?:_\{?(\w+)\}?)?|(zeros|ones|eye|identity|speye)(?:\(\(?([\w.,[\]()]*?)\)?\))?)(?:'|\.T)?$/;

export const isSymbol = (text: string): boolean => SYMBOL.test(text.replace(/\s/g, ""));

/** The size that a symbol such as `eye(3)` states. */
const sizeIn = (text: string): number | undefined => Number(/(?:\(+|_\{?)\s*(\d+)/.exec(text)?.[1]) || undefined;

/** The n × n matrix or the vector of n entries that a symbol stands for. */
export function symbolValue(text: string, n: number, isMatrix: boolean): Matrix {
  const [, minus, letter, subscript, call, sizes = ""] = SYMBOL.exec(text.replace(/\s/g, "")) ?? [];
  const word = letter ?? call;
  // e_1 is a unit vector, and never a size.
  const stated = [subscript ?? "", ...sizes.split(",")].filter((size) => /^\d+$/.test(size)).map(Number);
  const isIdentity = /I|eye|identity/.test(word);
  if (word === "e" && subscript !== undefined && subscript !== "n")
    throw new InputError(`${quoted(text)} could be a unit vector or a vector of ones; write out its entries`);
  if (isIdentity ? !isMatrix : word === "e" && isMatrix)
    throw new InputError(
      `${quoted(text)} is a ${isMatrix ? "vector" : "matrix"}, but a ${isMatrix ? "matrix" : "vector"} is needed`,
    );
  if (
    stated.some((size) => size !== n && (isMatrix || size !== 1)) ||
    (n > 1 && stated.length === 2 && stated.every((size) => size === 1))
  )
    throw new InputError(`${quoted(text)} does not have the size of M, which has ${counted(n, "row")}`);
  const line = filled(withinLimit("rows", n), word === "0" || word === "zeros" ? ZERO : minus ? MINUS_ONE : ONE);
  if (!isMatrix) return Matrix.fromRows([line]);
  return isIdentity || isZero(line[0])
    ? Matrix.diagonal(line)
    : Matrix.fromRows(filled(withinLimit("entries", n * n) / n, line));
}

/** As a matrix by itself, a symbol must state its size. */
export function symbolAt(symbol: string, shape: Shape): Matrix {
  const n = shape === "square" ? (sizeIn(symbol) ?? (/^-?0$/.test(symbol) ? 1 : undefined)) : shape.length;
  if (n === undefined) throw new InputError(`the size of ${quoted(symbol)} is not known`);
  return symbolValue(symbol, n, shape === "square");
}

export const symbolArray = (name: string, symbol: string): NamedArray => ({
  name,
  symbol,
  read: ({ shape }) => symbolAt(symbol, shape),
  size: NO_MATRIX,
});
