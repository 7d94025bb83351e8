// The functions that can be read: those that only build or wrap an array. Any other is refused by its name.
import { InputError, quoted } from "../../exact/input-error.js";
import type { Request } from "../source.js";
import { isSymbol, symbolAt } from "../symbols.js";
import type { Parser } from "./expression.js";
import { R_FUNCTIONS, type Argument } from "./r-functions.js";
import { combined, isArray, mapped, numberIn, transposed, type Grid, type Scalar, type Value } from "./values.js";

const MODULE = /^(?:np|numpy|sp|sympy|torch|fractions)\./;
const WRAPPER = /^(?:array|asarray|matrix|Matrix|tensor|sparse|full|sym|double|float\d*|int\d*)$/;
const TYPE = /(?:dtype\s*=\s*)?["']?(?:np\.|numpy\.|torch\.)?((?:float|double|int|object)\w*)["']?(?=\s*[,)])/y;

function argumentsOf(parser: Parser): { values: Argument[]; type?: string } {
  const { scanner } = parser;
  const values: Argument[] = [];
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
    if (den !== 1n || num >= most || num < -most) throw new InputError(`the cast to ${type} would change an entry`);
    return entry;
  };
  return isArray(value) ? mapped(value, whole) : whole(value);
}

/** The value of the call whose opening bracket is next. */
export function called(parser: Parser, fullName: string): Value {
  const { scanner } = parser;
  const name = fullName.replace(MODULE, "");
  const symbol = isSymbol(name) && `${name}${scanner.take(/\((?:[^()]|\([^()]*\))*\)/y)?.[0]}`;
  if (symbol && isSymbol(symbol)) {
    const grid = (request?: Request): Grid => {
      const A = symbolAt(symbol, request?.shape ?? "square");
      return { height: A.height, width: A.width, at: (i, j) => A.at(i, j) };
    };
    return { grid };
  }
  const isR = fullName === name && Object.hasOwn(R_FUNCTIONS, name) && !scanner.sees(/\(\s*\[/y);
  if (!isR && !WRAPPER.test(name) && !/^(?:Fraction|Rational|Decimal|F|[tT]ranspose)$/.test(name))
    throw new InputError(`the function ${quoted(fullName)} cannot be read; work it out first`);
  const { values, type = name } = argumentsOf(parser);
  if (isR) return R_FUNCTIONS[name](values);
  const [first, second, ...more] = values.map(([, value]) => value);
  const isQuotient = /^(?:Fraction|Rational|F)$/.test(name);
  if (first === undefined || more.length > 0 || (second !== undefined && !isQuotient) || values.some(([key]) => key))
    throw new InputError(`${name}(…) has an argument that is not understood`);
  if (/ranspose/.test(name)) return transposed(first);
  if (type.startsWith("int")) return cast(first, type);
  if (!isArray(first)) return second === undefined ? first : combined("/", first, second);
  if (isQuotient) throw new InputError(`${name}(…) takes numbers`);
  return { ...first, kind: undefined };
}
