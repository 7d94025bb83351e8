// A list of exact numbers with no object for each: doubles and short decimals are kept in typed arrays.
import { bitLength, magnitude, twosIn } from "./integer.js";
import { fromDecimal, type Decimal } from "./numerals.js";
import { equal, fromDouble, negate, type Rational } from "./rational.js";

// How a number is kept is told by its `form`: as its double; among the `fractions`; from QUOTIENT on, as a numerator of two
// words over one of the `dens`; and otherwise as the digits of a decimal with that exponent.
const DOUBLE = -32768;
const FRACTION = -32767;
const QUOTIENT = 1000;
const MOST_DENS = 30_000;
/** In a shorter list, fractions are few enough to stay objects. */
const LONG_LIST = 10_000;
const [ONE_WORD, TWO_WORDS] = [2n ** 64n, 2n ** 128n];
/** Within this range of exponents a short decimal is within the normal range of doubles. */
const MOST_EXPONENT = 280;

const TENS = Float64Array.from({ length: MOST_EXPONENT + 1 }, (_, k) => Number(`1e${k}`));

/** A double of the same sign that is close where the range allows. */
function roughly({ num, den }: Rational): number {
  const direct = Number(num) / Number(den);
  if (num === 0n || (direct !== 0 && Number.isFinite(direct))) return direct;
  const lift = 64 - bitLength(num) + bitLength(den);
  const leading = Number(lift > 0 ? (num << BigInt(lift)) / den : num / (den << BigInt(-lift))) / 2 ** 64;
  return leading * 2 ** (64 - lift) || Math.sign(leading) * Number.MIN_VALUE;
}

function filledFrom<List extends { set(old: List): void }>(old: List, larger: List): List {
  larger.set(old);
  return larger;
}

export class Numbers {
  length = 0;
  /** Each number as a double: of the right sign always, and right to a few roundings within the normal range. */
  near: Float64Array;
  /** Absent while every number is a double. */
  private forms?: Int16Array;
  private digits?: BigUint64Array;
  /** The upper words of numerators. */
  private upper?: BigUint64Array;
  private readonly dens: bigint[] = [];
  private denForms?: Map<bigint, number>;
  private readonly fractions: Rational[] = [];

  constructor(capacity = 8) {
    this.near = new Float64Array(capacity);
  }

  get areDoubles(): boolean {
    return this.forms === undefined;
  }

  /** Only these can be long. */
  get unpacked(): readonly Rational[] {
    return this.fractions;
  }

  at(k: number): Rational {
    const form = this.forms?.[k] ?? DOUBLE;
    if (form === DOUBLE || !this.digits) return fromDouble(this.near[k]);
    if (form === FRACTION) return this.fractions[Number(this.digits[k])];
    const size = form >= QUOTIENT && this.upper ? (this.upper[k] << 64n) | this.digits[k] : this.digits[k];
    const num = this.near[k] < 0 ? -size : size;
    return form >= QUOTIENT ? { num, den: this.dens[form - QUOTIENT] } : fromDecimal({ digits: num, exponent: form });
  }

  /** Whether two numbers are equal. Doubles are not unpacked. */
  equals(k: number, other: Numbers, at: number): boolean {
    if (this.areDoubles && other.areDoubles) return this.near[k] === other.near[at];
    return (this === other && k === at) || equal(this.at(k), other.at(at));
  }

  private grow(): void {
    const { near, forms, digits, upper } = this;
    const capacity = 2 * near.length + 8;
    this.near = filledFrom(near, new Float64Array(capacity));
    this.forms = forms && filledFrom(forms, new Int16Array(capacity).fill(DOUBLE));
    this.upper = upper && filledFrom(upper, new BigUint64Array(capacity));
    this.digits = digits && filledFrom(digits, new BigUint64Array(capacity));
  }

  /** A finite double, at its exact binary value. */
  pushDouble(value: number): void {
    if (!Number.isFinite(value)) throw new RangeError(`${value} has no rational value`);
    if (this.length === this.near.length) this.grow();
    this.near[this.length++] = value;
  }

  private pushPacked(near: number, form: number, digits: bigint): void {
    if (this.length === this.near.length) this.grow();
    this.forms ??= new Int16Array(this.near.length).fill(DOUBLE);
    this.digits ??= new BigUint64Array(this.near.length);
    this.forms[this.length] = form;
    this.digits[this.length] = digits;
    this.near[this.length++] = near;
  }

  pushDecimal(decimal: Decimal): void {
    const { exponent } = decimal;
    const digits = magnitude(decimal.digits);
    const whole = Number(decimal.digits);
    if (digits >= ONE_WORD || Math.abs(exponent) > MOST_EXPONENT) this.push(fromDecimal(decimal));
    else if (whole === 0 || (exponent === 0 && Number.isSafeInteger(whole))) this.pushDouble(whole);
    else this.pushPacked(exponent < 0 ? whole / TENS[-exponent] : whole * TENS[exponent], exponent, digits);
  }

  push(value: Rational): void {
    const { num, den } = value;
    if (den <= 0n) throw new RangeError("a denominator is not positive");
    const isDouble =
      Number.isSafeInteger(Number(num)) && (den === 1n || (Number(den) < Infinity && twosIn(den) === den));
    if (isDouble) this.pushDouble(Number(num) / Number(den));
    else if (!this.pushQuotient(value))
      this.pushPacked(roughly(value), FRACTION, BigInt(this.fractions.push(value) - 1));
  }

  /** Returns whether it fits. */
  private pushQuotient(value: Rational): boolean {
    const size = magnitude(value.num);
    if (this.near.length < LONG_LIST || size >= TWO_WORDS || value.den >= TWO_WORDS || this.dens.length === MOST_DENS)
      return false;
    this.denForms ??= new Map();
    const form = this.denForms.get(value.den) ?? QUOTIENT + this.dens.push(value.den) - 1;
    this.denForms.set(value.den, form);
    // The typed array keeps the lower word.
    this.pushPacked(roughly(value), form, size);
    this.upper ??= new BigUint64Array(this.near.length);
    this.upper[this.length - 1] = size >> 64n;
    return true;
  }

  /** The numbers at these places, each times the sign of its place. */
  picked(places: Int32Array, signs?: Int8Array): Numbers {
    const list = new Numbers(places.length);
    for (let at = 0; at < places.length; at++) {
      const sign = signs ? signs[places[at]] : 1;
      if (this.areDoubles) list.near[list.length++] = sign * this.near[places[at]];
      else list.pushFrom(this, places[at], sign);
    }
    return list;
  }

  /** Number k of another list, times a sign. */
  pushFrom(other: Numbers, k: number, sign = 1): void {
    const form = other.forms?.[k] ?? DOUBLE;
    if (form === DOUBLE || !other.digits) this.pushDouble(sign * other.near[k]);
    else if (form !== FRACTION && form < QUOTIENT) this.pushPacked(sign * other.near[k], form, other.digits[k]);
    else this.push(sign < 0 ? negate(other.at(k)) : other.at(k));
  }
}
