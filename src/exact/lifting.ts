// Dixon's p-adic lifting: one factorisation modulo a small prime, then one digit of x a step. The work follows
// the length of the answer, and the answer is checked against Ax = b before it is returned.
import { bitLength, magnitude } from "./integer.js";
import { factorModulo, primes, type IntegerRow, type ModularSolver } from "./modular-lu.js";
import { filled, range, type Cleared } from "./vector.js";

export interface LiftingLimits {
  /** A matrix that is singular modulo this many primes is given up as singular. */
  readonly primes?: number;
  readonly factorEntries?: number;
  /** Give up on an answer whose numerators and denominator are longer than this. */
  readonly bits?: number;
}

/** Undefined only where the limit on bits is reached. */
export type IntegerSolver = (b: readonly bigint[]) => Cleared | undefined;

/** A row cut into limbs so narrow that doubles multiply it by a vector of digits exactly. */
function multiplier({ index, nums }: IntegerRow): (digits: Float64Array) => bigint {
  const width = 32 - Math.ceil(Math.log2(index.length + 1));
  const shift = BigInt(width);
  const limbs: Float64Array[] = [];
  for (let rest = nums; rest.some((num) => num !== 0n);) {
    const low = rest.map((num) => BigInt.asIntN(width, num));
    limbs.push(Float64Array.from(low, Number));
    rest = rest.map((num, k) => (num - low[k]) >> shift);
  }
  const columns = Int32Array.from(index);
  return (digits) => {
    let total = 0n;
    for (let l = limbs.length - 1; l >= 0; l--) {
      const limb = limbs[l];
      let sum = 0;
      for (let k = 0; k < limb.length; k++) sum += limb[k] * digits[columns[k]];
      total = (total << shift) + BigInt(sum);
    }
    return total;
  };
}

/** Σ digits[k] · base^k, by halves; `squares` holds base, base², base⁴, … */
function evaluate(digits: bigint[], squares: readonly bigint[]): bigint {
  let level = digits;
  for (let depth = 0; level.length > 1; depth++) {
    const pairs = level;
    level = range(Math.ceil(pairs.length / 2)).map((k) => pairs[2 * k] + (pairs[2 * k + 1] ?? 0n) * squares[depth]);
  }
  return level[0];
}

/** Fractions over one denominator, all parts under √modulus, that are congruent to the given residues. */
function reconstruct(
  residue: (i: number) => bigint,
  n: number,
  modulus: bigint,
  checkTime: () => void,
): Cleared | undefined {
  const bound = 1n << BigInt((bitLength(modulus) >> 1) - 8);
  let nums: bigint[] = [];
  let den = 1n;
  for (let i = 0; i < n; i++) {
    checkTime();
    const start = (((residue(i) * den) % modulus) + modulus) % modulus;
    let [a, b, s, t] = [modulus, start, 0n, 1n];
    for (let step = 1; b > bound; step++) {
      const quotient = a / b;
      [a, b, s, t] = [b, a - quotient * b, t, s - quotient * t];
      if (step % 256 === 0) checkTime();
    }
    const factor = magnitude(t);
    den *= factor;
    if (den > bound) return undefined;
    if (factor !== 1n) nums = nums.map((num) => num * factor);
    nums.push(t < 0n ? -b : b);
  }
  return { nums, den };
}

function lifter(
  A: readonly IntegerRow[],
  solve: ModularSolver,
  prime: bigint,
  checkTime: () => void,
  bits: number,
): IntegerSolver {
  const rows = A.map(multiplier);
  const solves = (x: Cleared, b: readonly bigint[]): boolean =>
    A.every(({ index, nums }, i) => index.reduce((sum, j, k) => sum + nums[k] * x.nums[j], 0n) === b[i] * x.den);
  return (b) => {
    const residual = [...b];
    const digits: Float64Array[] = [];
    const low = new Float64Array(b.length);
    const squares = [prime];
    for (let steps = 4; ; steps = Math.ceil(steps * 1.4)) {
      while (digits.length < steps) {
        checkTime();
        for (let i = 0; i < low.length; i++) low[i] = Number(residual[i] % prime);
        const digit = solve(low);
        digits.push(digit);
        for (let i = 0; i < low.length; i++) residual[i] = (residual[i] - rows[i](digit)) / prime;
      }
      while (2 ** squares.length < steps) squares.push(squares[squares.length - 1] ** 2n);
      const residue = (i: number): bigint =>
        evaluate(
          digits.map((digit) => BigInt(digit[i])),
          squares,
        );
      const x = reconstruct(residue, b.length, prime ** BigInt(steps), checkTime);
      if (x && solves(x, b)) return x;
      if (steps * 10 > bits) return undefined;
    }
  };
}

/** A solver for the square system A, or undefined if A looks singular or is past the limits. */
export function liftingSolver(
  A: readonly IntegerRow[],
  checkTime: () => void,
  limits: LiftingLimits = {},
): IntegerSolver | undefined {
  let attempts = limits.primes ?? 2;
  for (const prime of primes()) {
    if (attempts-- === 0) break;
    const solve = factorModulo(A, prime, checkTime, limits.factorEntries);
    if (!solve) continue;
    const lift = lifter(A, solve, BigInt(prime), checkTime, limits.bits ?? Infinity);
    return (b) => (b.every((entry) => entry === 0n) ? { nums: filled(b.length, 0n), den: 1n } : lift(b));
  }
  return undefined;
}
