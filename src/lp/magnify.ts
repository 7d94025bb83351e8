// Doubles under a magnifying glass. Where a matrix was singular before it was rounded, some rows of Ax stay as small as
// the rounding, and the simplex method may need thousands of pivots among them. Once a basis has taken up all the rank of
// those rows, what is left of them is pure rounding. Computed precisely and scaled up, that is an ordinary tableau again.
import { longest } from "../exact/integer.js";
import { range, type Cleared } from "../exact/vector.js";
import { toDouble } from "../linear/doubles.js";
import { fromDenseRows, largest } from "../linear/float/float-matrix.js";
import { ROUNDING_LEVEL } from "../tolerances.js";
import { basisOf, boundsFor, costsFor, singleton, type Dictionary } from "./dictionary.js";
import { tableauEngine } from "./float-simplex.js";
import { orientation, type Context, type Program, type Sense, type Start } from "./program.js";

const levelledNearOne = ({ nums }: Cleared): Cleared => ({ nums, den: longest(nums) || 1n });

const doubleAt = ({ nums, den }: Cleared, v: number): number => toDouble({ num: nums[v], den });

/** The variables of Ax whose slack is tiny beside x. */
function smallRows(slacks: Cleared, width: number): Set<number> {
  const sizes = Float64Array.from(slacks.nums, (_, v) => Math.abs(doubleAt(slacks, v)));
  const limit = ROUNDING_LEVEL * largest(sizes.subarray(0, width));
  return new Set(range(sizes.length).filter((v) => v >= width && sizes[v] <= limit));
}

/** Pivots each small row out of the basis while it depends on a variable that is not small. Returns what is left. */
function takeUpRank(dictionary: Dictionary, small: ReadonlySet<number>): number {
  let left = Number.EPSILON;
  for (const v of [...small].filter((row) => dictionary.isBasic[row])) {
    const row = dictionary.express(singleton(dictionary, v));
    const sizes = Float64Array.from(row.nums, (_, u) => (small.has(u) ? 0 : Math.abs(doubleAt(row, u))));
    const size = largest(sizes);
    if (size > ROUNDING_LEVEL) dictionary.exchange(sizes.indexOf(size), v);
    else left = Math.max(left, size);
  }
  return left;
}

const violation = (sense: Sense, slack: number): number =>
  sense === "=" ? Math.abs(slack) : Math.max(0, -orientation(sense) * slack);

/**
 * A basis that doubles reach from the dictionary's, which is used up. The violations are always scaled up to 1, which is
 * all that a degenerate program on a regular matrix needs. The small rows are scaled up in every other `round`.
 */
export async function magnifiedGuess(
  dictionary: Dictionary,
  program: Program,
  round: number,
  context: Context,
): Promise<Start> {
  const { height, width } = program.A;
  const bound = boundsFor(dictionary, program.bound).nums;
  const small = round % 2 === 0 ? smallRows(levelledNearOne(dictionary.slacks(bound)), width) : new Set<number>();
  const rounding = takeUpRank(dictionary, small);
  const unit = (v: number): number => (small.has(v) ? rounding : 1);
  const basic = basisOf(dictionary);
  const nonbasic = range(width + height).filter((v) => !dictionary.isBasic[v]);
  const variables = [...nonbasic, ...basic];

  const columns = nonbasic.map((u) => {
    const moves = dictionary.slacks(singleton(dictionary, u));
    return basic.map((v) => (doubleAt(moves, v) * unit(u)) / unit(v));
  });
  const rows = basic.map((_, i) => columns.map((column) => column[i]));
  const slacks = levelledNearOne(dictionary.slacks(bound));
  const costs = levelledNearOne(dictionary.express(costsFor(dictionary, program.cost).nums));
  const sense = variables.map((v) => program.sense[v]);
  const limits = Float64Array.from(variables, (v) => -doubleAt(slacks, v) / unit(v));
  const worst = largest(limits.map((limit, k) => violation(sense[k], -limit)));
  const cost = Float64Array.from(variables, (v) => doubleAt(costs, v) * unit(v));
  const [boundScale, costScale] = [worst || largest(limits) || 1, largest(cost) || 1];
  const { basis, blocked } = await tableauEngine(
    {
      A: fromDenseRows(rows),
      sense,
      bound: limits.map((limit) => limit / boundScale),
      cost: cost.map((each) => each / costScale),
    },
    context,
  );
  return { basis: basis?.map((k) => variables[k]), blocked: blocked === undefined ? undefined : variables[blocked] };
}
