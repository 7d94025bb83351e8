import { InputError, quoted } from "./input-error.js";
import { bitLength, magnitude, tenToThe, twosIn } from "./integer.js";
import { tick } from "./interrupt.js";
import { LIMITS, withinLimit } from "./limits.js";
import { decimalRatio, isZero, ratio, type Rational } from "./rational.js";

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** digits · 10^exponent */
export interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

/** Undefined for anything but a decimal, such as `-7`, `0.1` or `1e-30`. */
export function decimalIn(text: string): Decimal | undefined {
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const { 1: sign, 2: before, 3: after = "", 4: exponent = "0" } = match;
  withinLimit("digits", before.length + after.length);
  withinLimit("exponent", Math.abs(Number(exponent)));
  const figures = sign + before + after;
  // Doubles hold 15 digits exactly, and convert several times faster than text.
  return {
    digits: figures.length <= 15 ? BigInt(Number(figures)) : BigInt(figures),
    exponent: Number(exponent) - after.length,
  };
}

export const fromDecimal = ({ digits, exponent }: Decimal): Rational =>
  exponent >= 0 ? ratio(digits * tenToThe(exponent)) : decimalRatio(digits, tenToThe(-exponent));

function parseDecimal(text: string, whole: string): Rational {
  const decimal = decimalIn(text);
  if (decimal) return fromDecimal(decimal);
  if (/^[+-]?nan$/i.test(text)) throw new InputError("NaN is not a number; every entry must be finite");
  if (/^[+-]?(inf|infinity|∞)$/i.test(text)) throw new InputError(`${text} is infinite; every entry must be finite`);
  throw new InputError(`${quoted(whole)} is not a number`);
}

/** The number as a quotient with a positive denominator, perhaps not in lowest terms. */
export function parseQuotient(text: string): { num: bigint; den: bigint } {
  const slash = text.indexOf("/");
  if (slash < 0) return parseDecimal(text.trim(), text);
  const above = parseDecimal(text.slice(0, slash).trim(), text);
  const below = parseDecimal(text.slice(slash + 1).trim(), text);
  if (isZero(below)) throw new InputError(`${quoted(text)} divides by zero`);
  return { num: (below.num < 0n ? -above.num : above.num) * below.den, den: above.den * magnitude(below.num) };
}

/** Reads `-7`, `0.1`, `1e-30` or `-7/3` as exactly what is written. */
export function parseRational(text: string): Rational {
  const quotient = parseQuotient(text);
  return text.includes("/") ? ratio(quotient.num, quotient.den) : quotient;
}

/** A denominator that divides 10^places, with the quotient and the lengths of both. */
interface Scale {
  readonly places: number;
  readonly factor: bigint;
  readonly denText: string;
  readonly factorLength: number;
}

/** A matrix of decimals or of doubles has few denominators, so the short ones are remembered. */
const scales = new Map<bigint, Scale>();

/** Undefined unless den divides a power of ten. */
function scaleOf(den: bigint): Scale | undefined {
  const known = scales.get(den);
  if (known) return known;
  const twos = bitLength(twosIn(den)) - 1;
  const odd = den >> BigInt(twos);
  const fives = Math.round((bitLength(odd) - 0.5) / Math.log2(5));
  if (odd !== 1n && (odd % 5n !== 0n || odd !== 5n ** BigInt(fives))) return undefined;
  const places = Math.max(twos, fives);
  const factor = tenToThe(places) / den;
  const scale = { places, factor, denText: String(den), factorLength: String(factor).length };
  if (places < 150) scales.set(den, scale);
  return scale;
}

function pointed(signed: string, places: number): string {
  const [sign, digits] = signed[0] === "-" ? ["-", signed.slice(1)] : ["", signed];
  const point = digits.length - places;
  if (point > 0) return `${sign}${digits.slice(0, point)}.${digits.slice(point)}`;
  if (point > -5 || 1 - point > LIMITS.exponent) return `${sign}0.${"0".repeat(-point)}${digits}`;
  return `${sign}${digits[0]}${digits.length > 1 ? "." : ""}${digits.slice(1)}e${point - 1}`;
}

/** The exact decimal form, if the denominator divides a power of ten. */
export function formatDecimal({ num, den }: Rational): string | undefined {
  if (den === 1n) return String(num);
  const scale = scaleOf(den);
  return scale && pointed(String(num * scale.factor), scale.places);
}

/** The shorter of the fraction and the decimal: `2/5`, `9.8`, `1e-20`. Always exact. */
export function formatRational({ num, den }: Rational): string {
  const above = String(num);
  if (den === 1n) return above;
  if (above.length > 1000) tick();
  const scale = scaleOf(den);
  // The decimal has at least the digits of num and of the factor, less one.
  if (!scale || scale.factorLength - 2 >= scale.denText.length) return `${above}/${scale?.denText ?? den}`;
  const decimal = pointed(scale.factor === 1n ? above : String(num * scale.factor), scale.places);
  return decimal.length <= above.length + scale.denText.length ? decimal : `${above}/${scale.denText}`;
}
