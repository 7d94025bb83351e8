// Exact operations that the search needs and the verifier does not.
import { gcd } from "../../exact/integer.js";
import type { Matrix } from "../../exact/matrix.js";
import { abs, max, multiply, ONE, ratio, subtract, ZERO, type Rational } from "../../exact/rational.js";
import { cleared, zeros, type Vector } from "../../exact/vector.js";

export const unit = (n: number, i: number): Rational[] => zeros(n).with(i, ONE);
export const minus = (a: Vector, b: Vector): Rational[] => a.map((entry, i) => subtract(entry, b[i]));
export const scaled = (v: Vector, factor: Rational): Rational[] => v.map((entry) => multiply(entry, factor));

/** The largest |v_i|; 0 for no entries. */
export const maxNorm = (v: Vector): Rational => v.map(abs).reduce(max, ZERO);

/** The positive multiple of v whose entries are coprime integers. */
export function primitive(v: Vector): Rational[] {
  const { nums } = cleared(v);
  const divisor = nums.reduce((common, num) => (common === 1n ? common : gcd(common, num)), 0n) || 1n;
  return nums.map((num) => ratio(num / divisor));
}

/** Definition 2: no entry off the diagonal is positive. */
export const isZ = (A: Matrix): boolean => !A.some((value, i, j) => i !== j && value.num > 0n);
