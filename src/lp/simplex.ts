// The simplex method on any dictionary, from any basis: dual pivots until the point is feasible, then primal
// pivots until it is optimal. After a pivot that gains nothing it follows Bland's rule, so it cannot cycle.
import type { Budget } from "../budget.js";
import { bitLength, longest, magnitude } from "../exact/integer.js";
import { multiply, type Rational } from "../exact/rational.js";
import { type Cleared, fractions, plus, type Vector } from "../exact/vector.js";
import { largest } from "../linear/float/float-matrix.js";
import { FRACTION_WORK } from "../linear/work.js";
import { PERTURBATION } from "../tolerances.js";
import { boundsFor, costsFor, type Dictionary, inProgramUnits, singleton } from "./dictionary.js";
import { jitter } from "./float-simplex.js";
import { orientation, type Program, type ProgramOutcome, type Sense } from "./program.js";

export interface SimplexOptions {
  /** A basic variable that floating point found stuck outside its bound: the first to be looked at. */
  readonly blocked?: number;
  /** Called with the point of each basis. */
  readonly visit?: (point: Vector) => void;
  readonly mostPivots?: number;
}

/** How a run ended. The outcome is as exact as the dictionary, and is worked out only if it is asked for. */
export type Ending = { readonly pivots: number; readonly blocked?: number } & (
  { readonly status: ProgramOutcome["status"]; readonly outcome: () => ProgramOutcome } | { readonly status: "failed" }
);

/** The first variable with the least room[v] / rate[v] among those with a positive rate; −1 if there is none. */
function leastRatio(room: readonly bigint[], rate: readonly bigint[]): number {
  let best = -1;
  rate.forEach((speed, v) => {
    if (speed > 0n && (best < 0 || room[v] * rate[best] < room[best] * speed)) best = v;
  });
  return best;
}

/** The variable with the largest positive amount, or under Bland's rule the first; −1 if there is none. */
function choose(amounts: readonly bigint[], bland: boolean): number {
  let best = -1;
  amounts.forEach((amount, v) => {
    if (amount > 0n && (best < 0 || (!bland && amount > amounts[best]))) best = v;
  });
  return best;
}

/**
 * Dual pivots need an objective that the basis already minimises. In exact arithmetic that is the true one, or else the
 * sum of the slacks. A rounded run starts near the optimum, so it keeps the sizes of the reduced costs, and breaks ties.
 */
function guideFor(dictionary: Dictionary, sense: readonly Sense[], cost: readonly bigint[]): readonly bigint[] {
  const way = sense.map((each, v) => (dictionary.isBasic[v] ? 0n : BigInt(orientation(each))));
  const reduced = dictionary.express(cost);
  if (dictionary.bits === undefined)
    return gains(sense, reduced).some((gain) => gain > 0n) || cost.every((num) => num === 0n) ? way : cost;
  const size = (longest(cost) || 1n) * reduced.den;
  const nudge = (v: number): bigint => size * BigInt(Math.round(2 ** 64 * PERTURBATION * jitter(v)));
  return way.map((each, v) => each * ((magnitude(reduced.nums[v]) << 64n) + nudge(v)));
}

/** By how much each variable lowers the objective, if it may move that way. */
const gains = (sense: readonly Sense[], { nums }: Cleared): bigint[] =>
  nums.map((num, v) =>
    sense[v] === "free" ? magnitude(num) : sense[v] === ">=" ? -num : sense[v] === "<=" ? num : 0n,
  );

/** By how much each of these moves goes against its variable's sense. */
const movesAgainstSense = (sense: readonly Sense[], { nums }: Cleared): bigint[] =>
  nums.map((num, v) => (sense[v] === "=" ? magnitude(num) : sense[v] === ">=" ? -num : sense[v] === "<=" ? num : 0n));

/** Harris's estimate of each row's length, as a logarithm. Violations are compared over it, as their scales differ. */
class Devex {
  private readonly lengths: Float64Array;

  constructor(variables: number) {
    this.lengths = new Float64Array(variables);
  }

  slopes(violations: readonly bigint[]): bigint[] {
    const longest = largest(this.lengths);
    return violations.map((violation, v) => violation << BigInt(Math.round(longest - this.lengths[v])));
  }

  update({ nums, den }: Cleared, entering: number, leaving: number): void {
    const step = this.lengths[leaving] - bitLength(nums[leaving]);
    nums.forEach((num, v) => {
      if (num !== 0n) this.lengths[v] = Math.max(this.lengths[v], step + bitLength(num));
    });
    this.lengths[entering] = Math.max(0, step + bitLength(den));
  }
}

const negated = ({ nums, den }: Cleared): Cleared => ({ nums: nums.map((num) => -num), den });

export async function simplexOn(
  dictionary: Dictionary,
  program: Program,
  budget: Budget,
  options: SimplexOptions = {},
): Promise<Ending> {
  const { sense } = program;
  const { scale } = dictionary;
  const { blocked = -1, mostPivots = Infinity } = options;
  const bound = boundsFor(dictionary, program.bound);
  const cost = costsFor(dictionary, program.cost);
  const asMultipliers = ({ nums, den }: Cleared): Rational[] =>
    fractions({ nums, den: den * cost.den }).map((value, v) => multiply(value, scale[v]));

  let pivots = 0;
  let bland = false;
  let slack = dictionary.slacks(bound.nums);
  const point = (): Vector => plus(inProgramUnits(dictionary, slack, bound.den), program.bound);
  options.visit?.(point());
  const pivot = async (entering: number, leaving: number): Promise<void> => {
    await budget.checkpoint(sense.length * FRACTION_WORK);
    dictionary.exchange(entering, leaving);
    slack = dictionary.slacks(bound.nums);
    options.visit?.(point());
    pivots++;
  };

  const pricing = dictionary.bits === undefined ? undefined : new Devex(sense.length);
  for (let guide: readonly bigint[] | undefined; ;) {
    const violations = movesAgainstSense(sense, slack);
    const leaving =
      pivots === 0 && violations[blocked] > 0n ? blocked : choose(pricing?.slopes(violations) ?? violations, bland);
    if (leaving < 0) break;
    if (pivots === mostPivots && leaving !== blocked) return { status: "failed", pivots };
    const needed = singleton(dictionary, leaving, slack.nums[leaving] < 0n ? 1n : -1n);
    const row = dictionary.express(needed);
    const rate = gains(sense, negated(row));
    if (!rate.some((speed) => speed > 0n)) {
      const farkas = { nums: row.nums.map((num, v) => needed[v] * row.den - num), den: row.den };
      const status = "infeasible";
      return { status, pivots, blocked: leaving, outcome: () => ({ status, farkas: asMultipliers(farkas), pivots }) };
    }
    if (pivots === mostPivots) return { status: "failed", pivots };
    guide ??= guideFor(dictionary, sense, cost.nums);
    const room = dictionary.express(guide).nums.map(magnitude);
    const entering = leastRatio(room, rate);
    bland = room[entering] === 0n && !pricing;
    pricing?.update(dictionary.slacks(singleton(dictionary, entering)), entering, leaving);
    await pivot(entering, leaving);
  }

  for (bland = false; ;) {
    const reduced = dictionary.express(cost.nums);
    const entering = choose(gains(sense, reduced), bland);
    if (entering < 0) {
      const status = "optimal";
      return { status, pivots, outcome: () => ({ status, point: point(), dual: asMultipliers(reduced), pivots }) };
    }
    const moves = dictionary.slacks(singleton(dictionary, entering));
    const edge = { nums: moves.nums.with(entering, moves.den), den: moves.den };
    const ray = reduced.nums[entering] < 0n ? edge : negated(edge);
    const room = slack.nums.map(magnitude);
    const leaving = leastRatio(room, movesAgainstSense(sense, ray));
    if (leaving < 0) {
      const status = "unbounded";
      const outcome = (): ProgramOutcome => ({
        status,
        point: point(),
        ray: inProgramUnits(dictionary, ray, bound.den),
        pivots,
      });
      return { status, pivots, outcome };
    }
    if (pivots === mostPivots) return { status: "failed", pivots };
    bland = room[leaving] === 0n;
    await pivot(entering, leaving);
  }
}
