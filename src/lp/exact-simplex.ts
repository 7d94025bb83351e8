// The simplex method in exact arithmetic, from any basis: dual pivots until the point is feasible, then primal
// pivots until it is optimal. After a pivot that gains nothing it follows Bland's rule, so it cannot cycle.
import type { Budget } from "../budget.js";
import { magnitude } from "../exact/integer.js";
import { multiply, ratio, type Rational } from "../exact/rational.js";
import { cleared, filled, type Cleared, type Vector } from "../exact/vector.js";
import type { Dictionary } from "./dictionary.js";
import { orientation, type Outcome, type Program } from "./program.js";

export interface SimplexOptions {
  /** A basic variable that floating point found stuck outside its bound: the first to be looked at. */
  readonly blocked?: number;
  /** Called with the point of each basis. */
  readonly visit?: (point: Vector) => void;
}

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

export async function exactSimplex(
  program: Program,
  dictionary: Dictionary,
  budget: Budget,
  options: SimplexOptions = {},
): Promise<Outcome> {
  const { A, sense } = program;
  const { isBasic } = dictionary;
  const way = sense.map((each) => BigInt(orientation(each)));
  // The dictionary's variable v is scale[v] times the program's.
  const scale = [...filled(A.width, 1n), ...A.clearedRows.map(({ den }) => den)];
  const bound = cleared(program.bound.map((value, v) => (scale[v] === 1n ? value : multiply(value, ratio(scale[v])))));
  const cost = cleared(
    program.cost.map((value, v) => (scale[v] === 1n ? value : multiply(value, ratio(1n, scale[v])))),
  );
  const asPoint = ({ nums, den }: Cleared): Rational[] => nums.map((num, v) => ratio(num, den * bound.den * scale[v]));
  const asMultipliers = ({ nums, den }: Cleared): Rational[] =>
    nums.map((num, v) => ratio(num * scale[v], den * cost.den));
  const only = (v: number, value: bigint): bigint[] => filled(sense.length, 0n).with(v, value);
  const slacks = ({ nums, den }: Cleared): bigint[] => nums.map((num, v) => num - bound.nums[v] * den);
  const gains = ({ nums }: Cleared): bigint[] =>
    nums.map((num, v) => (sense[v] === "free" ? magnitude(num) : -way[v] * num));

  let pivots = 0;
  let bland = false;
  let point = dictionary.extend(bound.nums);
  options.visit?.(asPoint(point));
  const pivot = async (entering: number, leaving: number): Promise<void> => {
    await budget.breathe();
    dictionary.exchange(entering, leaving);
    point = dictionary.extend(bound.nums);
    options.visit?.(asPoint(point));
    pivots++;
  };

  let guide: readonly bigint[] | undefined;
  for (;;) {
    const slack = slacks(point);
    const violations = slack.map((gap, v) => (sense[v] === "=" ? magnitude(gap) : -way[v] * gap));
    const { blocked = -1 } = options;
    const leaving = pivots === 0 && violations[blocked] > 0n ? blocked : choose(violations, bland);
    if (leaving < 0) break;
    const needed = only(leaving, slack[leaving] < 0n ? 1n : -1n);
    const row = dictionary.express(needed);
    const rate = row.nums.map((num, v) => (sense[v] === "free" ? magnitude(num) : way[v] * num));
    if (!rate.some((speed) => speed > 0n)) {
      const nums = row.nums.map((num, v) => needed[v] * row.den - num);
      return { status: "infeasible", farkas: asMultipliers({ nums, den: row.den }), pivots };
    }
    // Dual pivots need an objective that this basis already minimises: the true one, or else the sum of its slacks.
    guide ??=
      gains(dictionary.express(cost.nums)).some((gain) => gain > 0n) || cost.nums.every((num) => num === 0n)
        ? way.map((each, v) => (isBasic[v] ? 0n : each))
        : cost.nums;
    const room = dictionary.express(guide).nums.map(magnitude);
    const entering = leastRatio(room, rate);
    bland = room[entering] === 0n;
    await pivot(entering, leaving);
  }

  for (bland = false; ;) {
    const reduced = dictionary.express(cost.nums);
    const entering = choose(gains(reduced), bland);
    if (entering < 0) return { status: "optimal", point: asPoint(point), dual: asMultipliers(reduced), pivots };
    const ray = dictionary.extend(only(entering, reduced.nums[entering] < 0n ? 1n : -1n));
    const rate = ray.nums.map((num, v) => (sense[v] === "=" ? magnitude(num) : -way[v] * num));
    const room = slacks(point).map(magnitude);
    const leaving = leastRatio(room, rate);
    if (leaving < 0) return { status: "unbounded", point: asPoint(point), ray: asPoint(ray), pivots };
    bland = room[leaving] === 0n;
    await pivot(entering, leaving);
  }
}
