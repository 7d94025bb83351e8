// An answer can have numbers far longer than any in its problem, and so be past the limits on what we read.
import { InputError } from "../exact/input-error.js";
import { magnitude } from "../exact/integer.js";
import { LIMITS, withinLimit } from "../exact/limits.js";
import { Matrix } from "../exact/matrix.js";
import { formatRational } from "../exact/numerals.js";
import type { Rational } from "../exact/rational.js";
import { isWrittenSparse } from "../parts.js";
import { isRational } from "./write.js";

/** No number of this size has more digits than the limit allows. */
const SURELY_SHORT = 1n << BigInt(3 * LIMITS.digits);

function digitsOf({ num, den }: Rational): number {
  if (magnitude(num) < SURELY_SHORT && den < SURELY_SHORT) return 0;
  const parts = formatRational({ num, den }).replace(/e.*/, "").split("/");
  return Math.max(...parts.map((part) => part.replace(/\D/g, "").length));
}

function requireReadable(value: unknown, depth: number): void {
  withinLimit("nesting", depth);
  if (isRational(value)) withinLimit("digits", digitsOf(value));
  else if (value instanceof Matrix) {
    withinLimit("entries", isWrittenSparse(value) ? value.nonZeros : value.height * value.width);
    requireReadable(value.values.unpacked, depth);
  } else if (typeof value === "object" && value !== null)
    for (const item of Object.values(value)) requireReadable(item, depth + 1);
}

/** The limit that keeps `verify` from opening this document, if there is one. */
export function pastLimitIn(document: object): { pastLimit?: string } {
  try {
    requireReadable(document, 1);
    return {};
  } catch (error) {
    if (error instanceof InputError) return { pastLimit: error.message };
    throw error;
  }
}
