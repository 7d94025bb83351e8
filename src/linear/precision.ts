// The precisions between doubles and exact numbers. What decides a matrix that was singular before it was rounded lies
// near 2⁻⁵³, and its square appears in the inverse of a basis. At 256 bits both stand well clear of the noise.
import type { Matrix } from "../exact/matrix.js";
import type { Rational } from "../exact/rational.js";
import { range } from "../exact/vector.js";
import { wholeRow, type WholeRow } from "../exact/whole-rows.js";
import type { WithWorkspace } from "./workspace.js";

const FIRST_PRECISION = 256;

/** The lower half of the bits is left to rounding errors: a number below 2^−signalBits counts as 0. */
export const signalBits = (bits: number): number => bits / 2;

/** Points and weights are rounded to this many bits after the point, which the noise does not reach. */
export const gridBits = (bits: number): number => (3 * bits) / 8;

/** Hadamard's bound: no minor of A, with its rows cleared of denominators, has more bits. */
function minorBits(A: Matrix): number {
  const rowBits = ({ bits, nums }: WholeRow): number => nums.length && bits + Math.log2(nums.length) / 2;
  return range(A.height).reduce((sum, i) => sum + rowBits(wholeRow(A, i)), 0);
}

/** 256, 512, 1,024… bits: from enough to hold an average row, for as long as the exact numbers may be longer. */
export function precisions(A: Matrix, { workspace }: WithWorkspace): number[] {
  const most = workspace.of(A, minorBits);
  const ladder: number[] = [];
  for (let bits = FIRST_PRECISION; bits < most; bits *= 2) ladder.push(bits);
  return ladder.filter((bits) => bits >= most / A.height);
}

/** a · 2^shift, rounded down. */
export const fixedPoint = ({ num, den }: Rational, shift: number): bigint =>
  shift >= 0 ? (num << BigInt(shift)) / den : num / (den << BigInt(-shift));
