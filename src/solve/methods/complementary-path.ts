// The path of Lemke's method on w = Mz + d·z₀ + q, for A = [M d]. Variable i is z_i, n is z₀, and n + 1 + i is w_i.
import { type Budget, requireRoomFor } from "../../budget.js";
import { magnitude } from "../../exact/integer.js";
import { negate } from "../../exact/rational.js";
import { type Cleared, range, type Vector, zeros } from "../../exact/vector.js";
import { toDouble } from "../../linear/doubles.js";
import type { FloatMatrix } from "../../linear/float/float-matrix.js";
import { signalBits } from "../../linear/precision.js";
import { bigintWork, type Meter } from "../../linear/work.js";
import { basisOf, boundsFor, type Dictionary, inProgramUnits, singleton } from "../../lp/dictionary.js";
import { ratioTest } from "../../lp/float-simplex.js";
import { FloatTableau } from "../../lp/float-tableau.js";
import { LAST_STRETCH } from "../../tolerances.js";

/** A point of the path: its basis, and the variable that enters next. */
export interface PathPosition {
  readonly basis: readonly number[];
  readonly entering: number;
}

export type Exchange = readonly [entering: number, leaving: number];

export interface Pivoting {
  /** Brings a variable in and returns the one that left; undefined if nothing does, as far as this arithmetic can tell. */
  enter(variable: number): number | undefined;
  basis(): number[];
}

const boundOf = (q: Vector): Vector => [...zeros(q.length + 1), ...q.map(negate)];

export const complementOf = (variable: number, n: number): number =>
  variable < n ? variable + n + 1 : variable - n - 1;

/** The z of the dictionary's basis. */
export function zAt(dictionary: Dictionary, q: Vector): Vector {
  const bound = boundsFor(dictionary, boundOf(q));
  return inProgramUnits(dictionary, dictionary.slacks(bound.nums), bound.den).slice(0, q.length);
}

/**
 * Pivots on an exact or a rounded dictionary. Ties are broken lexicographically, as if the bound of the k-th variable of
 * the first basis were lowered by ε^k, so no basis comes twice.
 */
export function pivotingOn(dictionary: Dictionary, q: Vector, visit?: (z: readonly number[]) => void): Pivoting {
  const n = q.length;
  const bound = boundsFor(dictionary, boundOf(q));
  const first = basisOf(dictionary);
  const { bits } = dictionary;
  const isSame = (a: bigint, b: bigint): boolean =>
    a === b || (bits !== undefined && magnitude(a - b) <= magnitude(a) >> BigInt(signalBits(bits)));

  /** Those of the variables that run out of room first. */
  const soonest = (variables: number[], room: (v: number) => bigint, rate: (v: number) => bigint): number[] => {
    const least = variables.reduce((best, v) => (room(v) * rate(best) < room(best) * rate(v) ? v : best));
    return variables.filter((v) => isSame(room(v) * rate(least), room(least) * rate(v)));
  };

  const lexicographic = (variables: number[], rates: readonly bigint[]): number => {
    const rows = new Map(variables.map((v) => [v, dictionary.express(singleton(dictionary, v))]));
    const row = (v: number): Cleared => rows.get(v) as Cleared;
    const survivors = first.reduce(
      (tied, k) =>
        soonest(
          tied,
          (v) => (v === k ? row(v).den : -row(v).nums[k]),
          (v) => rates[v] * row(v).den,
        ),
      variables,
    );
    return survivors[0];
  };

  return {
    enter(variable) {
      const rooms = dictionary.slacks(bound.nums).nums;
      const moves = dictionary.slacks(singleton(dictionary, variable)).nums;
      // z₀ rises until the most negative variable reaches 0; after that, variables fall until one does.
      const rates = variable === n ? moves : moves.map((move) => -move);
      const blocking = range(rates.length).filter((v) => rates[v] > 0n);
      if (blocking.length === 0) return undefined;
      const tied = soonest(
        blocking,
        (v) => rooms[v],
        (v) => rates[v],
      );
      const leaving = tied.includes(n) ? n : tied.length > 1 ? lexicographic(tied, rates) : tied[0];
      dictionary.exchange(variable, leaving);
      visit?.(zAt(dictionary, q).map((z) => toDouble(z)));
      return leaving;
    },
    basis: () => basisOf(dictionary),
  };
}

/** Pivots in doubles. It stops short of the end, where z₀ nears 0 and a degenerate problem has all its close calls. */
export function floatPivoting(
  A: FloatMatrix,
  q: Float64Array,
  meter: Meter,
  opening: readonly Exchange[] = [],
): Pivoting & { z(): Float64Array } {
  const n = q.length;
  requireRoomFor((n * n) / 2);
  const tableau = new FloatTableau(A);
  const { rows, basic, nonbasic } = tableau;
  const values = q.slice();
  for (const [variable, leaving] of opening) {
    const [r, c] = [basic.indexOf(leaving), nonbasic.indexOf(variable)];
    const step = -values[r] / rows[r][c];
    rows.forEach((row, i) => (values[i] = i === r ? step : values[i] + row[c] * step));
    meter(tableau.pivot(r, c));
  }
  let entering = n;
  return {
    /** Where the variable that was to enter last would bring z₀ to 0. */
    z() {
      const [c, artificial] = [nonbasic.indexOf(entering), basic.indexOf(n)];
      const step = artificial < 0 || c < 0 ? 0 : -values[artificial] / rows[artificial][c];
      const all = new Float64Array(2 * n + 1).fill(step, entering, entering + 1);
      basic.forEach((v, i) => (all[v] = values[i] + (step && rows[i][c] * step)));
      return all.subarray(0, n);
    },
    enter(variable) {
      entering = variable;
      const c = nonbasic.indexOf(variable);
      const rates = Float64Array.from(rows, (row) => (variable === n ? row[c] : -row[c]));
      const r = ratioTest(values, rates, 0);
      if (r < 0) return undefined;
      const step = -values[r] / rows[r][c];
      const artificial = basic.indexOf(n);
      if (artificial >= 0 && !(values[artificial] + rows[artificial][c] * step > LAST_STRETCH)) return undefined;
      rows.forEach((row, i) => (values[i] = Math.max(0, i === r ? step : values[i] + row[c] * step)));
      meter(tableau.pivot(r, c));
      return nonbasic[c];
    },
    basis: () => [...basic],
  };
}

export interface Path {
  /** A path is `lost` when rounding has led it round in a circle. */
  readonly end: "complementary" | "ray" | "lost" | "too-long";
  readonly pivots: number;
  /** The last position; then the one after 2^k pivots, for falling k. */
  readonly trail: readonly PathPosition[];
}

export async function followPath(
  pivoting: Pivoting,
  start: PathPosition,
  mostPivots: number,
  budget: Budget,
): Promise<Path> {
  const n = start.basis.length;
  const trail = [start];
  let { entering } = start;
  let pivots = 0;
  const here = (): PathPosition => ({ basis: pivoting.basis().sort((a, b) => a - b), entering });
  const ended = (end: Path["end"]): Path => ({ end, pivots, trail: [here(), ...trail] });
  while (pivots < mostPivots) {
    budget.report("Lemke's method", pivots);
    await budget.checkpoint(n * bigintWork(64));
    const left = pivoting.enter(entering);
    if (left === undefined) return ended("ray");
    pivots++;
    if (left === n) return ended("complementary");
    entering = complementOf(left, n);
    // Brent's method: a circle leads back to the position at the last power of two.
    if (entering === trail[0].entering && String(here().basis) === String(trail[0].basis)) return ended("lost");
    if ((pivots & (pivots - 1)) === 0) trail.unshift(here());
  }
  return ended("too-long");
}

/** Whether the dictionary has this basis, and no variable is below its bound there. */
export function isFeasibleAt(dictionary: Dictionary, basis: readonly number[], q: Vector): boolean {
  const slacks = (): Cleared => dictionary.slacks(boundsFor(dictionary, boundOf(q)).nums);
  return basis.every((v) => dictionary.isBasic[v]) && slacks().nums.every((num) => num >= 0n);
}

export function isRayAt(dictionary: Dictionary, { basis, entering }: PathPosition, q: Vector): boolean {
  const moves = dictionary.slacks(singleton(dictionary, entering));
  return moves.nums.every((num) => num >= 0n) && isFeasibleAt(dictionary, basis, q);
}
