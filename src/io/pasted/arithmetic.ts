// Exact arithmetic on pasted values. A few characters can ask for a great deal, so the work is counted before it is done.
import { InputError } from "../../exact/input-error.js";
import { bitLength, longest } from "../../exact/integer.js";
import { withinLimit } from "../../exact/limits.js";
import { type Matrix, MatrixBuilder } from "../../exact/matrix.js";
import { decimalIn } from "../../exact/numerals.js";
import {
  add,
  divide,
  isZero,
  multiply,
  negate,
  ONE,
  type Rational,
  sign,
  subtract,
  ZERO,
} from "../../exact/rational.js";
import { withInfinities } from "../numeral.js";
import { type NamedArray, NO_MATRIX, type Request } from "../source.js";
import { NotUnderstood, type Scanner } from "./scanner.js";
import {
  type ArrayValue,
  gridFor,
  gridOf,
  isArray,
  isInfinite,
  type LazyGrid,
  mapEntries,
  numberIn,
  type Scalar,
  stepsAfter,
  transposeGrid,
  type Value,
  type Wanted,
} from "./values.js";

export type Operator = "+" | "-" | "*" | "/" | "^";

/** The digits that a paste may work out: a second's worth, and more in proportion to its own length. */
const ALLOWANCE = { least: 3e7, aCharacter: 100 };
/** What one short number costs, and one term of a product of matrices, in digits. */
const COST = { number: 3, operation: 30, term: 0.1 };
const SHORT = 10n ** 40n;

const digitsIn = ({ num, den }: Rational): number =>
  num < SHORT && -num < SHORT && den < SHORT ? 0 : Math.floor(Math.max(bitLength(num), bitLength(den)) * Math.log10(2));

/** Products and greatest common divisors of long numbers take more than their length. */
const costOf = (digits: number): number => digits * (1 + digits / 1000);

const sizeOf = ({ height, width }: LazyGrid): string => `${height} × ${width}`;

export class Arithmetic {
  private left: number;

  constructor(private readonly characters: number) {
    this.left = ALLOWANCE.least + ALLOWANCE.aCharacter * characters;
  }

  private spend(digits: number): void {
    if (digits > this.left)
      throw new NotUnderstood(
        `the digits and entries to be worked out are past the limit for a text of ${this.characters} characters`,
      );
    this.left -= digits;
  }

  private power(base: Rational, exponent: Rational): Rational {
    if (exponent.den !== 1n) throw new NotUnderstood("only whole powers can be read exactly");
    if (exponent.num < 0n) return this.onNumbers("/", ONE, this.power(base, negate(exponent)));
    const bits = Math.max(bitLength(base.num), bitLength(base.den)) - 1;
    this.spend(withinLimit("digits", Math.ceil(Number(exponent.num) * Math.max(bits * Math.log10(2), 1 / 4))));
    return { num: base.num ** exponent.num, den: base.den ** exponent.num };
  }

  private onNumbers(operator: Operator, a: Rational, b: Rational): Rational {
    if (operator === "/" && isZero(b)) throw new InputError("this divides by zero");
    this.spend(COST.operation + costOf(digitsIn(a) + digitsIn(b)));
    const result =
      operator === "^" ? this.power(a, b) : { "+": add, "-": subtract, "*": multiply, "/": divide }[operator](a, b);
    withinLimit("digits", digitsIn(result));
    return result;
  }

  private onScalars(operator: Operator, a: Scalar, b: Scalar): Scalar {
    const [word, factor] = isInfinite(a) ? [a, b] : [b, a];
    if (operator !== "*" || !isInfinite(word)) return this.onNumbers(operator, numberIn(a), numberIn(b));
    return ["-Inf", "NaN", "Inf"][1 + sign(numberIn(factor)) * (String(word).startsWith("-") ? -1 : 1)];
  }

  /** Entry by entry. Languages differ on operands of two sizes, so those are refused. */
  entrywise(operator: Operator, a: ArrayValue, b: ArrayValue): ArrayValue {
    const grid = (wanted: Wanted = {}): LazyGrid => {
      const other = a.kind === "sizeless" ? b.grid(b.kind === "sizeless" ? wanted : {}) : undefined;
      const left = a.grid({ like: other });
      const right = other ?? b.grid({ like: left });
      if (sizeOf(left) !== sizeOf(right))
        throw new NotUnderstood(`the sizes ${sizeOf(left)} and ${sizeOf(right)} do not agree`);
      return { ...left, at: (i, j) => this.onScalars(operator, left.at(i, j), right.at(i, j)) };
    };
    const kinds = [a.kind, b.kind].filter((kind) => kind !== "sizeless");
    return {
      grid,
      kind: kinds.length === 0 ? "sizeless" : kinds.some(Boolean) ? "vector" : undefined,
      steps: stepsAfter(a, b),
    };
  }

  /** A vector that is neither row nor column is turned to fit a matrix, and the product lies as it does. */
  product(a: ArrayValue, b: ArrayValue): Value {
    let [left, right] = [a.grid(), b.grid()];
    const loose = a.kind ? left : b.kind ? right : undefined;
    const isMatrix = ({ height, width }: LazyGrid): boolean => height > 1 && width > 1;
    if (loose && ((a.kind && b.kind) || !isMatrix(a.kind ? right : left)))
      throw new NotUnderstood("this product of vectors could be a number or a matrix");
    if (a.kind && left.height > 1) left = transposeGrid(left);
    if (b.kind && right.width > 1) right = transposeGrid(right);
    if (left.width !== right.height)
      throw new InputError(`the sizes ${sizeOf(left)} and ${sizeOf(right)} do not fit a product`);
    this.spend(
      COST.term * left.height * left.width * right.width +
        COST.operation * withinLimit("entries", left.height * right.width),
    );
    const [A, B] = [this.matrixOf(left), this.matrixOf(right)];
    // A row or a column goes over one denominator, which may be as long as all of its own together.
    const lengths = [A, B.transposed].map(({ clearedRows }) =>
      clearedRows.reduce((most, { nums, den }) => Math.max(most, digitsIn({ num: longest(nums), den })), 0),
    );
    this.spend(A.nonZeros * right.width * costOf(withinLimit("digits", lengths[0] + lengths[1])) * COST.term);
    const result = gridFor(A.times(B));
    if (!loose && result.height * result.width === 1) return result.at(0, 0);
    const isTurned = loose !== undefined && loose.height > 1 !== result.height > 1;
    return { grid: () => (isTurned ? transposeGrid(result) : result), kind: loose && "vector" };
  }

  /** Where at least one operand is a number. */
  withNumber(operator: Operator, a: Value, b: Value): Value {
    if (!isArray(a) && !isArray(b)) return this.onScalars(operator, a, b);
    if (operator === "*" && !isArray(a) && isArray(b)) return mapEntries(b, (entry) => this.onScalars("*", a, entry));
    if ("*/".includes(operator) && isArray(a) && !isArray(b))
      return mapEntries(a, (entry) => this.onScalars(operator, entry, b));
    const what = { "/": "a division by a matrix", "^": "a power or an inverse of a matrix" }[operator as string];
    throw new NotUnderstood(`${what ?? "a sum of a number and a matrix"} cannot be read`);
  }

  matrixOf({ height, width, at }: LazyGrid, takesInfinity = false): Matrix {
    if (height * width === 0) throw new InputError("the array is empty");
    this.spend(COST.number * withinLimit("entries", withinLimit("rows", height) * width));
    const builder = new MatrixBuilder(height, width, height * width);
    for (let i = 0; i < height; i++) {
      for (let j = 0; j < width; j++) {
        const given = at(i, j);
        const decimal = typeof given === "string" ? decimalIn(given) : undefined;
        const entry = decimal
          ? ZERO
          : numberIn(takesInfinity && typeof given === "string" ? withInfinities(given) : given);
        this.spend(decimal ? Math.abs(decimal.exponent) : digitsIn(entry));
        if (decimal?.digits) builder.at(i, j).pushDecimal(decimal);
        else if (!isZero(entry)) builder.at(i, j).push(entry);
      }
    }
    return builder.build();
  }

  /** A value as the arrays of a file. `placed` gives an error the place of the statement. */
  arraysOf(name: string, value: Value, placed: (work: () => Matrix) => Matrix): NamedArray[] {
    if (isArray(value) && value.members)
      return value.members.flatMap(([own, member], k) =>
        this.arraysOf(`${name && `${name}.`}${own ?? `[[${k + 1}]]`}`, member, placed),
      );
    // An array may be read several times, while its part is chosen, and is counted each time against the same allowance.
    const read = (each: Value, request?: Request): Matrix =>
      placed(() => this.matrixOf(gridOf(each, request), request?.takesInfinity));
    const items = isArray(value) ? value.list?.items : [value];
    const isMatrix = (item: Value): boolean => isArray(item) && item.list?.items.every(isArray) === true;
    const isStack = items !== undefined && items.length > 1 && items.every(isMatrix);
    // A plain zeros(n) is a start or a store, and is taken only by its name.
    const isEmpty =
      (isArray(value) && value.isConstant) ||
      items?.length === 0 ||
      (typeof value === "string" && !/\d|inf|nan/i.test(value));
    return [
      {
        name,
        read: (request) => read(value, request),
        size: isEmpty ? NO_MATRIX : items?.length === 1 && !isArray(items[0]) ? [1, 1] : undefined,
        stack: isStack ? { count: items.length, isFirstIndex: true, page: (k) => read(items[k]) } : undefined,
      },
    ];
  }
}

/** What the parts of the grammar need of the parser. */
export interface ExpressionReader {
  readonly scanner: Scanner;
  readonly arithmetic: Arithmetic;
  /** In a row between square brackets, spaces separate entries. */
  expression(isInRow?: boolean): Value;
}
