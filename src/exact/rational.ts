import { gcd } from "./integer.js";

/** A fraction in lowest terms with `den` > 0. */
export interface Rational {
  readonly num: bigint;
  readonly den: bigint;
}

export const ZERO: Rational = { num: 0n, den: 1n };
export const ONE: Rational = { num: 1n, den: 1n };
export const MINUS_ONE: Rational = { num: -1n, den: 1n };

export function ratio(num: bigint, den = 1n): Rational {
  if (den === 0n) throw new RangeError("division by zero");
  if (num === 0n) return ZERO;
  if (den === 1n) return { num, den };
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
export const less = (a: Rational, b: Rational): boolean => a.num * b.den < b.num * a.den;
export const max = (a: Rational, b: Rational): Rational => (less(a, b) ? b : a);
export const min = (a: Rational, b: Rational): Rational => (less(a, b) ? a : b);

export function add(a: Rational, b: Rational): Rational {
  if (isZero(a)) return b;
  if (isZero(b)) return a;
  if (a.den === b.den) return ratio(a.num + b.num, a.den);
  return ratio(a.num * b.den + b.num * a.den, a.den * b.den);
}

export const subtract = (a: Rational, b: Rational): Rational => add(a, negate(b));
export const multiply = (a: Rational, b: Rational): Rational => ratio(a.num * b.num, a.den * b.den);
export const divide = (a: Rational, b: Rational): Rational => ratio(a.num * b.den, a.den * b.num);
