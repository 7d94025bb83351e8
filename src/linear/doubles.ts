// The border between rationals and doubles. The verifier uses none of it.
import { bitLength, magnitude } from "../exact/integer.js";
import { formatRational, parseRational } from "../exact/numerals.js";
import { fromDouble, isZero, ratio, ZERO, type Rational } from "../exact/rational.js";

/** Past this, sums and products may overflow. */
export const HUGE_DOUBLE = 2 ** 900;

const SMALL_POWERS = Float64Array.from({ length: 129 }, (_, k) => 2 ** (k - 64));

/** Working one out takes as long as a hundred products. */
export const powerOfTwo = (k: number): number => SMALL_POWERS[k + 64] ?? 2 ** k;

export function timesPowerOfTwo(a: Rational, k: number): Rational {
  if (k === 0 || isZero(a)) return a;
  return k > 0 ? ratio(a.num << BigInt(k), a.den) : ratio(a.num, a.den << BigInt(-k));
}

/** log₂|a|, also where a is outside the range of doubles. */
export function log2(a: Rational): number {
  const direct = Math.log2(Math.abs(Number(a.num) / Number(a.den)));
  return Number.isFinite(direct) || isZero(a) ? direct : bitLength(a.num) - bitLength(a.den);
}

/** a · 2^shift to within a few units in the last place. */
export function toDouble(a: Rational, shift = 0): number {
  if (isZero(a)) return 0;
  const direct = (Number(a.num) / Number(a.den)) * powerOfTwo(shift);
  if (direct !== 0 && Number.isFinite(direct)) return direct;
  const lift = 64 - bitLength(a.num) + bitLength(a.den);
  const leading = lift > 0 ? (a.num << BigInt(lift)) / a.den : a.num / (a.den << BigInt(-lift));
  return (Number(leading) / 2 ** 64) * 2 ** (shift - lift + 64);
}

/** The first convergent of a's continued fraction that is within `distance` of it: 0.333333 becomes 1/3. */
export function simplestNear(a: Rational, distance: Rational): Rational {
  if (isZero(a)) return ZERO;
  const sign = a.num < 0n ? -1n : 1n;
  let [top, bottom, num, den, lastNum, lastDen] = [a.num * sign, a.den, 1n, 0n, 0n, 1n];
  do {
    const quotient = top / bottom;
    [num, lastNum, den, lastDen] = [quotient * num + lastNum, num, quotient * den + lastDen, den];
    [top, bottom] = [bottom, top - quotient * bottom];
    // The convergent is off by bottom / (den · a.den).
  } while (bottom * distance.den > distance.num * den * a.den);
  return ratio(num * sign, den);
}

/** For people: exact where that is short, else rounded to `digits` significant digits. */
export function formatRounded(a: Rational, digits = 3): string {
  const exact = formatRational(a);
  return exact.length <= digits + 4 ? exact : significant(a, digits);
}

/** a ≠ 0 as a decimal of this many significant digits, at any magnitude. */
export function significant(a: Rational, digits: number): string {
  const exponent = Math.abs(log2(a)) < Math.log2(HUGE_DOUBLE) ? 0 : Math.round(log2(a) * Math.log10(2));
  const power = 10n ** BigInt(Math.abs(exponent));
  const value = toDouble(exponent < 0 ? { num: a.num * power, den: a.den } : { num: a.num, den: a.den * power });
  const rounded = Number(value.toPrecision(digits));
  if (exponent !== 0) return `${rounded}e${exponent}`;
  return Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 1000 * 10 ** digits
    ? rounded.toExponential().replace("+", "")
    : String(rounded);
}

/** The nearest double, with ties to even; ±∞ past their range. */
export function nearestDouble({ num, den }: Rational): number {
  if (num === 0n) return 0;
  const size = magnitude(num);
  const scaledBy = (shift: number): [bigint, bigint] =>
    shift < 0 ? [size << BigInt(-shift), den] : [size, den << BigInt(shift)];
  const rough = bitLength(size) - bitLength(den);
  const [top, bottom] = scaledBy(rough);
  // The last of the 53 digits has this weight, but none has less than 2⁻¹⁰⁷⁴.
  const last = Math.max(rough - (top < bottom ? 53 : 52), -1074);
  const [above, below] = scaledBy(last);
  const [digits, twiceRest] = [above / below, 2n * (above % below)];
  const roundsUp = twiceRest > below || (twiceRest === below && digits % 2n === 1n);
  return (num < 0n ? -1 : 1) * Number(roundsUp ? digits + 1n : digits) * 2 ** last;
}

/** The value times 2^exponent, as a decimal of this many digits. */
export const shortDecimal = (value: number, exponent: number, digits: number): Rational =>
  value === 0 ? ZERO : parseRational(significant(timesPowerOfTwo(fromDouble(value), exponent), digits));
