// The functions that can be read: those that only build or wrap an array. Any other is refused by its name.
import { InputError, orError, quoted } from "../../exact/input-error.js";
import { integer, ONE, type Rational, ZERO } from "../../exact/rational.js";
import { isSymbol } from "../symbols.js";
import type { ExpressionReader } from "./arithmetic.js";
import { type CallArgument, concatenate, R_FUNCTIONS, sizesIn } from "./r-functions.js";
import { NotUnderstood, type Scanner } from "./scanner.js";
import {
  gridOf,
  isArray,
  type LazyGrid,
  mapEntries,
  numberIn,
  type Scalar,
  symbolOfAnySize,
  transposed,
  type Value,
  type Wanted,
} from "./values.js";

const MODULE = /^(?:np|numpy|sp|sympy|torch|fractions)\./;
const WRAPPER = /^(?:array|asarray|matrix|Matrix|tensor|sparse|full|sym|double|float\d*|int\d*)$/;
const TYPE = /(?:dtype\s*=\s*)?["']?(?:np\.|numpy\.|torch\.)?((?:float|double|int|object)\w*)["']?(?=\s*[,)])/y;

function argumentsOf(parser: ExpressionReader): { values: CallArgument[]; type?: string } {
  const { scanner } = parser;
  const values: CallArgument[] = [];
  let type: string | undefined;
  scanner.offset++;
  do {
    scanner.skipLines();
    const given = values.length > 0 ? scanner.take(TYPE)?.[1] : undefined;
    type ??= given;
    const name = scanner.take(/[`"]?([\w.]+)[`"]?\s*=(?!=)\s*/y)?.[1];
    if (!given && !scanner.sees(/\)/y)) values.push([name, parser.expression()]);
    scanner.skipLines();
  } while (scanner.take(/,/y));
  if (!scanner.take(/\)/y)) throw scanner.unexpected("a comma or the ) that ends this call");
  return { values, type };
}

/** Languages round, cut off or saturate, so a cast is read only where it changes nothing. */
function cast(value: Value, type: string): Value {
  const most = 2n ** BigInt(Number(type.slice(3) || 64) - 1);
  const whole = (entry: Scalar): Scalar => {
    const { num, den } = numberIn(entry);
    if (den !== 1n || num >= most || num < -most) throw new NotUnderstood(`the cast to ${type} would change an entry`);
    return entry;
  };
  return isArray(value) ? mapEntries(value, whole) : whole(value);
}

/** The rows, with 0, or the columns, with 1. A vector has only a length. */
export function sizeAlong(value: Value | undefined, axis: number | "longest"): Rational {
  if (value === undefined || !isArray(value))
    throw new NotUnderstood("this size is not that of an array that was set before");
  const { height, width } = value.grid();
  if (value.kind && axis === 1) throw new NotUnderstood("this vector could be a row or a column");
  return integer(axis === "longest" || value.kind ? Math.max(height, width) : [height, width][axis]);
}

/** Each takes the arguments of its call. MATLAB's `length` is the longest side, but R's and Julia's count the entries. */
const SIZES: Record<string, (values: readonly Value[], scanner: Scanner) => Value> = {
  size: ([A, axis]) =>
    axis === undefined ? concatenate([sizeAlong(A, 0), sizeAlong(A, 1)]) : sizeAlong(A, Number(sizesIn(axis)[0] > 1)),
  len: ([A]) => sizeAlong(A, 0),
  nrow: ([A]) => sizeAlong(A, 0),
  ncol: ([A]) => sizeAlong(A, 1),
  length([A], scanner) {
    if (Math.min(gridOf(A).height, gridOf(A).width) > 1 && !scanner.always("squareByOneSize"))
      throw new NotUnderstood("languages differ on the length of a matrix");
    return sizeAlong(A, "longest");
  },
};

/** eye, ones or zeros. With one size, the last two are square in MATLAB and vectors elsewhere. */
function constant(name: string, values: readonly Value[], scanner: Scanner): Value {
  const sizes = values.flatMap(sizesIn);
  if (sizes.length === 0 || sizes.length > 2)
    throw new NotUnderstood(`${name}(…) has an argument that is not understood`);
  const isIdentity = !/ones|zeros/.test(name);
  const at = (i: number, j: number): Rational => (name === "ones" || (isIdentity && i === j) ? ONE : ZERO);
  const isVector = !isIdentity && sizes.length === 1 && !scanner.always("squareByOneSize");
  const grid = ({ shape }: Wanted = {}): LazyGrid => {
    const isSquare = shape ? shape === "square" || isIdentity : !isVector;
    return { height: isSquare || sizes.length > 1 ? sizes[0] : 1, width: sizes[1] ?? sizes[0], at };
  };
  return { grid, kind: isVector ? "vector" : undefined, isConstant: true };
}

/** The value of the call whose opening bracket is next. */
export function parseCall(parser: ExpressionReader, fullName: string): Value {
  const { scanner } = parser;
  const name = fullName.replace(MODULE, "");
  if (Object.hasOwn(SIZES, fullName))
    return SIZES[fullName](
      argumentsOf(parser).values.map(([, value]) => value),
      scanner,
    );
  if ((isSymbol(name) && name.length > 1) || (name === "diag" && scanner.always("rBase")) || name === "I") {
    const start = scanner.offset;
    const given = orError(() => argumentsOf(parser).values);
    if (!(given instanceof InputError) && given.every(([key, value]) => !key && (name !== "diag" || !isArray(value))))
      return constant(
        name,
        given.map(([, value]) => value),
        scanner,
      );
    // A size that the text never gives, as in ones(n, 1), is that of M.
    scanner.offset = start;
    const symbol = `${name}${scanner.take(/\((?:[^()]|\([^()]*\))*\)/y)?.[0]}`;
    if (isSymbol(symbol)) return symbolOfAnySize(symbol);
  }
  const isR = fullName === name && Object.hasOwn(R_FUNCTIONS, name) && !scanner.sees(/\(\s*\[/y);
  if (!isR && !WRAPPER.test(name) && !/^(?:Fraction|Rational|Decimal|F|[tT]ranspose)$/.test(name))
    throw new NotUnderstood(`the function ${quoted(fullName)} cannot be read`);
  const { values, type = name } = argumentsOf(parser);
  if (isR) return R_FUNCTIONS[name](values);
  const [first, second, ...more] = values.map(([, value]) => value);
  const isQuotient = /^(?:Fraction|Rational|F)$/.test(name);
  if (first === undefined || more.length > 0 || (second !== undefined && !isQuotient) || values.some(([key]) => key))
    throw new NotUnderstood(`${name}(…) has an argument that is not understood`);
  if (/ranspose/.test(name)) return transposed(first);
  if (type.startsWith("int")) return cast(first, type);
  if (!isArray(first)) return second === undefined ? first : parser.arithmetic.withNumber("/", first, second);
  if (isQuotient) throw new NotUnderstood(`${name}(…) takes numbers`);
  // NumPy's array of a flat list has one dimension.
  return { ...first, kind: first.list?.items.some(isArray) === false && first.kind ? "vector" : undefined };
}
