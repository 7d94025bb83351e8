import { gcd, lcm } from "./integer.js";
import { tick } from "./interrupt.js";
import { add, ONE, ratio, ZERO, type Rational } from "./rational.js";

export type Vector = readonly Rational[];

/** Numbers over one positive denominator, so that sums of products need no gcd. */
export interface Cleared {
  readonly nums: readonly bigint[];
  readonly den: bigint;
}

/** For a multiple of the fraction's own denominator. */
export const numeratorOver = (common: bigint, { num, den }: Rational): bigint =>
  den === common ? num : num * (common / den);

export function cleared(v: Vector): Cleared {
  let den = 1n;
  for (const entry of v) if (entry.den !== den) den = lcm(den, entry.den);
  return { nums: v.map((entry) => numeratorOver(den, entry)), den };
}

/** Past this, a gcd costs much more than a product. */
export const LONG = 1n << 512n;
/** Entries that share one long gcd. An entry that cancels nearly whole spoils only its own group. */
const GROUP = 32;

/** In lowest terms. What cancels from one entry divides the product of several, so one long gcd serves them all. */
export function fractions({ nums, den }: Cleared): Rational[] {
  if (den < LONG) return nums.map((num) => ratio(num, den));
  let shared = den;
  return nums.map((num, i) => {
    tick();
    if (i % GROUP === 0) {
      const product = nums.slice(i, i + GROUP).reduce((total, each) => (total * (each || 1n)) % den, 1n);
      shared = gcd(product, den);
    }
    if (num === 0n) return ZERO;
    const divisor = gcd(num, shared);
    return { num: num / divisor, den: den / divisor };
  });
}

/** The same for quotients with several positive denominators. */
export function lowestTerms(quotients: readonly { num: bigint; den: bigint }[]): Rational[] {
  const places = new Map<bigint, number[]>();
  const result = quotients.map(({ num, den }, i) => {
    if (den < LONG) return ratio(num, den);
    const same = places.get(den) ?? [];
    same.push(i);
    places.set(den, same);
    return ZERO;
  });
  for (const [den, at] of places)
    fractions({ nums: at.map((i) => quotients[i].num), den }).forEach((value, k) => (result[at[k]] = value));
  return result;
}

export function range(n: number): number[] {
  const indices = new Array<number>(n);
  for (let i = 0; i < n; i++) indices[i] = i;
  return indices;
}

export const filled = <T>(n: number, value: T): T[] => new Array<T>(n).fill(value);
export const zeros = (n: number): Rational[] => filled(n, ZERO);
export const ones = (n: number): Rational[] => filled(n, ONE);
export const plus = (a: Vector, b: Vector): Rational[] => a.map((entry, i) => add(entry, b[i]));
export function dot(a: Vector, b: Vector): Rational {
  const [left, right] = [cleared(a), cleared(b)];
  const sum = left.nums.reduce((total, num, i) => total + num * right.nums[i], 0n);
  return ratio(sum, left.den * right.den);
}
