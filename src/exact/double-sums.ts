// Exact sums of products of doubles, with no BigInt until a sum is read. What a sum or a product of two doubles loses to
// rounding is itself a double, and can be worked out (Knuth, TAOCP 4.2.2; Dekker, Numer. Math. 18, 1971, 224–242).
import { add, fromDouble, placesOf, POWERS_OF_TWO, ratio, type Rational } from "./rational.js";

/** The doubles that one sum may take. Each holds what the one before it lost. */
const LEVELS = 5;
/** Cuts a double into two halves, whose products do not round. */
const SPLITTER = 2 ** 27 + 1;
/** No product of four numbers between this and its reciprocal overflows, and none of three loses a bit to underflow. */
const MODERATE = 2 ** 240;

export function areModerate(values: Float64Array): boolean {
  for (let k = 0; k < values.length; k++) {
    const size = Math.abs(values[k]);
    if (size > MODERATE || (size !== 0 && size < 1 / MODERATE)) return false;
  }
  return true;
}

/** Lists of moderate doubles that add up to these integers; undefined if one is too long. */
export function asSumsOfDoubles(nums: readonly bigint[]): Float64Array[] | undefined {
  const parts: Float64Array[] = [];
  for (let i = 0; i < nums.length; i++) {
    for (let level = 0, rest = nums[i]; rest !== 0n; level++) {
      const part = Number(rest);
      if (Math.abs(part) > MODERATE) return undefined;
      (parts[level] ??= new Float64Array(nums.length))[i] = part;
      rest = Number.isSafeInteger(part) ? 0n : rest - BigInt(part);
    }
  }
  return parts;
}

/** Several sums, each in its own slot. */
export class DoubleSums {
  private readonly parts: Float64Array;
  /** What the last level of a slot lost. */
  private readonly spilled = new Map<number, number[]>();

  constructor(slots: number) {
    this.parts = new Float64Array(LEVELS * slots);
  }

  private add(slot: number, value: number): void {
    const { parts } = this;
    let rest = value;
    for (let at = LEVELS * slot; rest !== 0 && at < LEVELS * (slot + 1); at++) {
      const old = parts[at];
      parts[at] = old + rest;
      const taken = parts[at] - old;
      rest = old - (parts[at] - taken) + (rest - taken);
    }
    if (rest !== 0) this.spilled.set(slot, [...(this.spilled.get(slot) ?? []), rest]);
  }

  addProduct(slot: number, a: number, b: number): void {
    const aHigh = SPLITTER * a - (SPLITTER * a - a);
    const bHigh = SPLITTER * b - (SPLITTER * b - b);
    const aLow = a - aHigh;
    const bLow = b - bHigh;
    this.add(slot, a * b);
    this.add(slot, aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow);
  }

  private spilledIn(slot: number): number[] | undefined {
    return this.spilled.size > 0 ? this.spilled.get(slot) : undefined;
  }

  /** Adds a multiple of what the same slot of the other holds. */
  addMultiple(slot: number, factor: number, other: DoubleSums): void {
    for (let at = LEVELS * slot; at < LEVELS * (slot + 1); at++)
      if (other.parts[at] !== 0) this.addProduct(slot, factor, other.parts[at]);
    other.spilledIn(slot)?.forEach((part) => this.addProduct(slot, factor, part));
  }

  isPositive(slot: number): boolean {
    const first = this.parts[LEVELS * slot];
    let others = 0;
    for (let at = LEVELS * slot + 1; at < LEVELS * (slot + 1); at++) others += Math.abs(this.parts[at]);
    return Math.abs(first) >= 2 * others && !this.spilledIn(slot) ? first > 0 : this.at(slot).num > 0n;
  }

  at(slot: number): Rational {
    const { parts } = this;
    let places = 0;
    for (let at = LEVELS * slot; at < LEVELS * (slot + 1); at++) places = Math.max(places, placesOf(parts[at]));
    const den = POWERS_OF_TWO[places];
    const scale = Number(den);
    if (this.spilledIn(slot) || scale > MODERATE) {
      const all = [...parts.subarray(LEVELS * slot, LEVELS * (slot + 1)), ...(this.spilledIn(slot) ?? [])];
      return all.map(fromDouble).reduce(add);
    }
    let num = BigInt(parts[LEVELS * slot] * scale);
    for (let at = LEVELS * slot + 1; at < LEVELS * (slot + 1); at++)
      if (parts[at] !== 0) num += BigInt(parts[at] * scale);
    return (num & 1n) === 1n ? { num, den } : ratio(num, den);
  }

  clear(slot: number): void {
    for (let at = LEVELS * slot; at < LEVELS * (slot + 1); at++) this.parts[at] = 0;
    if (this.spilled.size > 0) this.spilled.delete(slot);
  }
}
