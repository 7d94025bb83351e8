// Whether numbers look rounded, and how coarsely.
import type { Context } from "../../context.js";
import { magnitude } from "../../exact/integer.js";
import type { Matrix } from "../../exact/matrix.js";
import { formatDecimal } from "../../exact/numerals.js";
import type { Rational } from "../../exact/rational.js";
import type { Vector } from "../../exact/vector.js";
import { isShort } from "../../lp/point.js";
import { scaledMatrix } from "../../lp/scaling.js";
import { SURVIVAL } from "../../tolerances.js";

/** Up to this many significant digits a number was more likely typed than rounded; for an integer, the second. */
const TYPED = { fraction: 3, integer: 9 };
const DOUBLE_DIGITS = 17;

/** The significant digits of a number that looks rounded, and else 0. A short number times a power of two is exact. */
function roundedDigits(value: Rational): number {
  const { num, den } = value;
  if (num === 0n || isShort([value])) return 0;
  const typed = den === 1n ? TYPED.integer : TYPED.fraction;
  const odd = magnitude(num / (num & -num));
  if ((den & (den - 1n)) === 0n && odd < 10n ** BigInt(typed)) return 0;
  const digits =
    formatDecimal(value)
      ?.replace(/e.*|\D/g, "")
      .replace(/^0+|0+$/g, "").length ?? 0;
  return digits > typed ? Math.min(digits, DOUBLE_DIGITS) : 0;
}

/** The relative size of the last digit of the longest number; undefined if none looks rounded. */
export function roundingIn(v: Vector): number | undefined {
  const digits = v.reduce((most, value) => (most === DOUBLE_DIGITS ? most : Math.max(most, roundedDigits(value))), 0);
  return digits === 0 ? undefined : 10 ** (1 - digits);
}

/** The same for a matrix. An entry that is negligible in its row and column is noise, however few digits it has. */
export function roundingOf(M: Matrix, context: Context): number | undefined {
  for (let i = 0; i < M.height; i++) {
    const level = roundingIn(M.valuesIn(i));
    if (level !== undefined) return level;
  }
  return scaledMatrix(M, context).value.some((value) => Math.abs(value) < SURVIVAL) ? Number.EPSILON : undefined;
}
