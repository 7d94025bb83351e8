import { tick } from "./interrupt.js";

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export const magnitude = (a: bigint): bigint => (a < 0n ? -a : a);

export function bitLength(a: bigint): number {
  const hex = magnitude(a).toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(parseInt(hex[0], 16));
}

function shortGcd(first: number, second: number): bigint {
  let x = first;
  for (let y = second; y !== 0;) {
    const rest = x % y;
    x = y;
    y = rest;
  }
  return x === 1 ? 1n : BigInt(x);
}

/**
 * Lehmer's idea (Knuth, TAOCP 4.5.2 L): a run of Euclid's steps on a ≥ b is simulated on their leading 48 bits, which
 * doubles hold exactly. The run takes (a, b) to (Aa + Bb, Ca + Db), and is at least one step long. a < 2^bits.
 */
export function euclidSteps(a: bigint, b: bigint, bits: number): [A: bigint, B: bigint, C: bigint, D: bigint] {
  const shift = BigInt(bits - 48);
  let [x, y, A, B, C, D] = [Number(a >> shift), Number(b >> shift), 1, 0, 0, 1];
  for (;;) {
    const quotient = Math.floor((x + A) / (y + C));
    // The true quotient lies between these two. C ≠ D, so a division by zero makes them differ as well.
    if (quotient !== Math.floor((x + B) / (y + D))) break;
    [x, y, A, B, C, D] = [y, x - quotient * y, C, D, A - quotient * C, B - quotient * D];
  }
  return B === 0 ? [0n, 1n, 1n, -(a / b)] : [BigInt(A), BigInt(B), BigInt(C), BigInt(D)];
}

/** The length of a > 0 to within 8 bits, from a bound that was nearly right a moment ago. */
export function shrunk(a: bigint, bits: number): number {
  for (let guess = bits; guess > bits - 64; guess -= 8) if (a >> BigInt(guess - 8) !== 0n) return guess;
  return bitLength(a);
}

/** The largest power of five that a double holds. */
const MANY_FIVES = 5n ** 22n;

/** For a `den` that divides a power of ten. Only twos and fives can be common, so Euclid's steps are not needed. */
export function decimalGcd(num: bigint, den: bigint): bigint {
  const top = Number(num % MANY_FIVES);
  if (top % 5 !== 0) return twosIn(num | den);
  const bottom = Number(den % MANY_FIVES);
  if (top === 0 && bottom === 0) {
    let power = MANY_FIVES;
    while (num % (power * power) === 0n && den % (power * power) === 0n) power *= power;
    return power * decimalGcd(num / power, den / power);
  }
  let fives = 1;
  while (top % (5 * fives) === 0 && bottom % (5 * fives) === 0) fives *= 5;
  return twosIn(num | den) * BigInt(fives);
}

const POWERS_OF_FIVE = new Set(Array.from({ length: 400 }, (_, k) => 5n ** BigInt(k)));

export function gcd(first: bigint, second: bigint): bigint {
  const left = Math.abs(Number(first));
  const right = Math.abs(Number(second));
  if (left === 1 || right === 1) return 1n;
  if (Math.max(left, right) <= Number.MAX_SAFE_INTEGER) return shortGcd(left, right);
  if (second > 0n && POWERS_OF_FIVE.has(second / twosIn(second))) return decimalGcd(first, second);
  let a = magnitude(first);
  let b = magnitude(second);
  if (a < b) [a, b] = [b, a];
  for (let bits = 0; b > SAFE;) {
    if (bits > 4096) tick();
    bits = bits === 0 ? bitLength(a) : shrunk(a, bits);
    const [A, B, C, D] = euclidSteps(a, b, bits);
    [a, b] = [A * a + B * b, C * a + D * b];
  }
  return b === 0n ? a : shortGcd(Number(b), Number(a % b));
}

export const lcm = (a: bigint, b: bigint): bigint => (a % b === 0n ? a : (a / gcd(a, b)) * b);

/** The largest magnitude; 0 for no numbers. */
export const longest = (nums: readonly bigint[]): bigint =>
  nums.reduce((most, num) => (magnitude(num) > most ? magnitude(num) : most), 0n);

const powersOfTen: bigint[] = [];
export const tenToThe = (k: number): bigint => (k < 400 ? (powersOfTen[k] ??= 10n ** BigInt(k)) : 10n ** BigInt(k));

/** The largest power of two that divides a ≠ 0. */
export const twosIn = (a: bigint): bigint => a & -a;
