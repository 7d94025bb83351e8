// From residues modulo a long number back to fractions (Wang's rational reconstruction).
import { bitLength, euclidSteps, magnitude, shrunk } from "../../exact/integer.js";
import { type Cleared, filled } from "../../exact/vector.js";
import { bigintWork, type Meter } from "../work.js";

/** A run of Euclid's steps shortens the numbers by fewer bits than this, unless it is a single step. */
const RUN_BITS = 64n;

/** Euclid's algorithm on the modulus and the residue, stopped at the first remainder within the bound. */
function fractionFor(residue: bigint, modulus: bigint, bound: bigint, meter: Meter): { num: bigint; den: bigint } {
  let [a, b, s, t] = [modulus, ((residue % modulus) + modulus) % modulus, 0n, 1n];
  const near = bound << RUN_BITS;
  for (let bits = 0; b > bound;) {
    bits = bits === 0 ? bitLength(a) : shrunk(a, bits);
    const [A, B, C, D] = b > near ? euclidSteps(a, b, bits) : [0n, 1n, 1n, -(a / b)];
    [a, b, s, t] = [A * a + B * b, C * a + D * b, A * s + B * t, C * s + D * t];
    meter(8 * bigintWork(bits, 64));
  }
  return t < 0n ? { num: -b, den: -t } : { num: b, den: t };
}

/** Integers modulo powers of one base, of which `length` digits are known. */
export interface Residues {
  readonly count: number;
  readonly base: bigint;
  readonly length: number;
  /** Entry i modulo base^length, for this or any smaller length. */
  at(i: number, length: number): bigint;
}

/** Fractions over one denominator, all parts under the square root of the modulus, that have these residues. */
export function reconstruct(residues: Residues, meter: Meter): Cleared | undefined {
  const { count: n, base, length } = residues;
  const halfLength = Math.min(length, (length >> 1) + 2);
  const [modulus, halfModulus] = [base ** BigInt(length), base ** BigInt(halfLength)];
  const bits = bitLength(modulus);
  const bound = 1n << BigInt((bits >> 1) - 8);
  const found: { num: bigint; den: bigint }[] = [];
  let common = 1n;
  for (let i = 0; i < n; i++) {
    meter(bigintWork(bits / 2));
    // With the denominator so far multiplied in, most entries are integers, which half the digits show.
    const rest = (residues.at(i, halfLength) * common) % halfModulus;
    const whole = [rest, rest - halfModulus, rest + halfModulus].find((value) => magnitude(value) <= bound);
    const fraction =
      whole === undefined
        ? fractionFor(residues.at(i, length) * common, modulus, bound, meter)
        : { num: whole, den: 1n };
    common *= fraction.den;
    if (common > bound) return undefined;
    found.push(fraction);
  }
  const nums = filled(n, 0n);
  for (let i = n - 1, later = 1n; i >= 0; i--) {
    meter();
    nums[i] = found[i].num * later;
    later *= found[i].den;
  }
  return { nums, den: common };
}
