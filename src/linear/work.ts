// Work is counted, not timed. The unit is one multiplication and addition of doubles, about a nanosecond.

/** Takes note of work done, and throws if that is too much. */
export type Meter = (work?: number) => void;

export const unmetered: Meter = () => undefined;

/** About a second's work. */
export const BILLION = 1e9;

/** One multiplication and addition of BigInts with this many bits: their allocation, and then their words. */
export const bigintWork = (bits: number, otherBits = bits): number => 60 + (bits / 64) * (otherBits / 64);

/** One operation on short fractions, with its gcd. */
export const FRACTION_WORK = 500;

/** How many steps of a product the SIMD kernel does for one unit. */
export const SIMD_GAIN = 8;
