import { InputError, quoted } from "./input-error.js";
import { magnitude } from "./integer.js";
import { tick } from "./interrupt.js";
import { LIMITS, withinLimit } from "./limits.js";
import { isZero, ratio, type Rational } from "./rational.js";

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

const powers: bigint[] = [];
const tenTo = (k: number): bigint => (k < 400 ? (powers[k] ??= 10n ** BigInt(k)) : 10n ** BigInt(k));

/** Only twos and fives can cancel, so no gcd is needed, whose time would grow with the square of the length. */
function overPowerOfTen(digits: bigint, places: number): Rational {
  const den = tenTo(places);
  const [digitTwos, denTwos] = [digits & -digits, den & -den];
  let common = digitTwos < denTwos ? digitTwos : denTwos;
  // Powers 5, 5², 5⁴, … are taken out while they divide both, and then again from 5.
  for (let power = 5n, rest = [digits, den]; ;) {
    if (rest.every((value) => value % power === 0n)) {
      rest = rest.map((value) => value / power);
      [common, power] = [common * power, power * power];
    } else if (power === 5n) return common === 1n ? { num: digits, den } : { num: digits / common, den: den / common };
    else power = 5n;
  }
}

function parseDecimal(text: string, whole: string): Rational {
  const match = DECIMAL.exec(text);
  if (!match) {
    if (/^[+-]?nan$/i.test(text)) throw new InputError("NaN is not a number; every entry must be finite");
    if (/^[+-]?(inf|infinity|∞)$/i.test(text)) throw new InputError(`${text} is infinite; every entry must be finite`);
    throw new InputError(`${quoted(whole)} is not a number`);
  }
  const { 1: sign, 2: before, 3: after = "", 4: exponent = "0" } = match;
  withinLimit("digits", before.length + after.length);
  withinLimit("exponent", Math.abs(Number(exponent)));
  const figures = sign + before + after;
  // Doubles hold 15 digits exactly, and convert several times faster than text.
  const digits = figures.length <= 15 ? BigInt(Number(figures)) : BigInt(figures);
  const shift = Number(exponent) - after.length;
  return shift >= 0 || digits === 0n ? ratio(digits * tenTo(Math.max(shift, 0))) : overPowerOfTen(digits, -shift);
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

/** The least power of ten that a denominator divides, with the quotient. */
type Scale = { readonly places: number; readonly factor: bigint } | undefined;

function scaleOf(den: bigint): Scale {
  const twos = (den & -den).toString(2).length - 1;
  const odd = den >> BigInt(twos);
  const inBaseFive = odd === 1n || odd % 5n === 0n ? odd.toString(5) : "";
  const places = Math.max(twos, inBaseFive.length - 1);
  return /^10*$/.test(inBaseFive) ? { places, factor: tenTo(places) / den } : undefined;
}

/** A matrix of decimals has few denominators, so the short ones are remembered. */
const scales = new Map<bigint, Scale>();

/** The exact decimal form, if the denominator divides a power of ten. */
export function formatDecimal({ num, den }: Rational): string | undefined {
  if (den === 1n) return String(num);
  const scale = scales.get(den) ?? scaleOf(den);
  if (!scale) return undefined;
  const { places, factor } = scale;
  if (places < 40) scales.set(den, scale);
  const digits = String(magnitude(num) * factor);
  const sign = num < 0n ? "-" : "";
  const point = digits.length - places;
  if (point > 0) return `${sign}${digits.slice(0, point)}.${digits.slice(point)}`;
  if (point > -5 || 1 - point > LIMITS.exponent) return `${sign}0.${"0".repeat(-point)}${digits}`;
  return `${sign}${digits[0]}${digits.length > 1 ? "." : ""}${digits.slice(1)}e${point - 1}`;
}

/** The shorter of the fraction and the decimal: `2/5`, `9.8`, `1e-20`. Always exact. */
export function formatRational(value: Rational): string {
  if (value.den === 1n) return String(value.num);
  const fraction = `${value.num}/${value.den}`;
  if (fraction.length > 1000) tick();
  const decimal = formatDecimal(value);
  return decimal !== undefined && decimal.length < fraction.length ? decimal : fraction;
}
