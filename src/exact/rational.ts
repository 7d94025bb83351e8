import { decimalGcd, gcd } from "./integer.js";

/** A fraction in lowest terms with `den` > 0. */
export interface Rational {
  readonly num: bigint;
  readonly den: bigint;
}

export const ZERO: Rational = { num: 0n, den: 1n };
export const ONE: Rational = { num: 1n, den: 1n };
export const MINUS_ONE: Rational = { num: -1n, den: 1n };

/** Shared, as a long vector of small integers has few that differ. */
const SMALL = Array.from({ length: 4096 }, (_, k): Rational => ({ num: BigInt(k), den: 1n }));

export function ratio(num: bigint, den = 1n): Rational {
  if (den === 0n) throw new RangeError("division by zero");
  if (num === 0n) return ZERO;
  if (den === 1n) return num > 0n && num < 4096n ? SMALL[Number(num)] : { num, den };
  const divisor = den < 0n ? -gcd(num, den) : gcd(num, den);
  return divisor === 1n ? { num, den } : { num: num / divisor, den: den / divisor };
}

export const integer = (value: number): Rational => ratio(BigInt(value));
export const sign = (a: Rational): number => (a.num > 0n ? 1 : a.num < 0n ? -1 : 0);
export const isZero = (a: Rational): boolean => a.num === 0n;
export const isPositive = (a: Rational): boolean => a.num > 0n;
export const isNegative = (a: Rational): boolean => a.num < 0n;
export const negate = (a: Rational): Rational => ({ num: -a.num, den: a.den });
export const abs = (a: Rational): Rational => (a.num < 0n ? negate(a) : a);
export const equal = (a: Rational, b: Rational): boolean => a.num === b.num && a.den === b.den;
export const less = (a: Rational, b: Rational): boolean =>
  sign(a) === sign(b) ? a.num * b.den < b.num * a.den : sign(a) < sign(b);
export const max = (a: Rational, b: Rational): Rational => (less(a, b) ? b : a);
export const min = (a: Rational, b: Rational): Rational => (less(a, b) ? a : b);

/** Only a factor common to both denominators can cancel, so no gcd is taken of the long results (Knuth, 4.5.1). */
export function add(a: Rational, b: Rational): Rational {
  if (isZero(a)) return b;
  if (isZero(b)) return a;
  if (a.den === b.den) return ratio(a.num + b.num, a.den);
  const common = gcd(a.den, b.den);
  const [left, right] = [a.den / common, b.den / common];
  const { num, den } = ratio(a.num * right + b.num * left, common);
  return { num, den: den * left * right };
}

export function multiply(a: Rational, b: Rational): Rational {
  if (isZero(a) || isZero(b)) return ZERO;
  const [first, second] = [ratio(a.num, b.den), ratio(b.num, a.den)];
  return { num: first.num * second.num, den: first.den * second.den };
}

export const subtract = (a: Rational, b: Rational): Rational => add(a, negate(b));

export function divide(a: Rational, b: Rational): Rational {
  if (isZero(b)) throw new RangeError("division by zero");
  return multiply(a, isNegative(b) ? { num: -b.den, den: -b.num } : { num: b.den, den: b.num });
}

/** num / den, for a den that divides a power of ten, however long. */
export function decimalRatio(num: bigint, den: bigint): Rational {
  const divisor = decimalGcd(num, den);
  return divisor === 1n ? { num, den } : { num: num / divisor, den: den / divisor };
}

/** The binary digits that a finite double has after its point. */
export function placesOf(value: number): number {
  let whole = value;
  let places = 0;
  for (; !Number.isInteger(whole * 2 ** 16) && !Number.isInteger(whole); places += 16) whole *= 2 ** 16;
  for (; !Number.isInteger(whole); places++) whole *= 2;
  return places;
}

/** Shared, as a matrix has millions of doubles and few denominators. */
export const POWERS_OF_TWO = Array.from({ length: 1075 }, (_, k) => 1n << BigInt(k));
/** No double has more than twice as many places. */
const HALF_POWERS = Float64Array.from(POWERS_OF_TWO.slice(0, 538), Number);

/** The exact value of a finite double. */
export function fromDouble(value: number): Rational {
  if (!Number.isFinite(value)) throw new RangeError(`${value} has no rational value`);
  const places = placesOf(value);
  const half = places >> 1;
  return { num: BigInt(value * HALF_POWERS[half] * HALF_POWERS[places - half]), den: POWERS_OF_TWO[places] };
}
