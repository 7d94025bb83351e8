// Work is counted, not timed. The unit is one multiplication and addition of doubles, about a nanosecond.
import { MOST_NUMBERS } from "../settings.js";

/** Takes note of work done, and throws if that is too much. */
export type Meter = (work?: number) => void;

export const unmetered: Meter = () => undefined;

/** One multiplication and addition of BigInts with this many bits: their allocation, and then their words. */
export const bigintWork = (bits: number, otherBits = bits): number => 60 + (bits / 64) * (otherBits / 64);

/** One operation on short fractions, with its gcd. */
export const FRACTION_WORK = 500;

/** How many steps of a product the SIMD kernel does for one unit. */
export const SIMD_GAIN = 8;

/** What a long iteration needs of its budget. */
export interface Pace {
  readonly charge: Meter;
  checkpoint(work?: number): Promise<void>;
  reserveWork(work: number): Promise<void>;
  report(stage: string, done?: number): void;
}

export const hasRoomFor = (numbers: number): boolean => numbers <= MOST_NUMBERS;
