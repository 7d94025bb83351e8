// The one way to ask for a point of a linear program. A vertex of a dense program has thousands of digits; a point found
// with a margin can be rounded to a few, and the caller checks it exactly.
import type { Context } from "../context.js";
import type { Matrix } from "../exact/matrix.js";
import { add, equal, fromDouble, less, ratio, subtract, type Rational } from "../exact/rational.js";
import { range, type Vector } from "../exact/vector.js";
import { HUGE_DOUBLE, timesPowerOfTwo } from "../linear/doubles.js";
import { largest } from "../linear/float/float-matrix.js";
import { fixedPoint, gridBits, precisions } from "../linear/precision.js";
import { bigintWork, FRACTION_WORK } from "../linear/work.js";
import { UP_TO } from "../settings.js";
import { BENEFIT_OF_DOUBT, FINE_GRID, GRIDS } from "../tolerances.js";
import { finish, guess, guessBasis, isTiny, needsNoGuess, optimise, refine } from "./optimise.js";
import { orientation, type FloatProgram, type Program, type ProgramOutcome, type Start } from "./program.js";
import { scaledProgram } from "./scaling.js";

/** With the finest, the only grid for a large program. */
const MIDDLE_GRID = 13;

/** Turns a candidate x into the caller's result, or refuses it. Unless a guess will do, it must take every feasible x. */
export type Acceptor<T> = (x: Vector) => T | undefined;

export interface Need {
  /**
   * A `guess` uses doubles alone. `exact` ends in a point or in a proof that there is none. `likely` does too, unless
   * doubles take the program for infeasible.
   */
  readonly effort: "guess" | "likely" | "exact";
  /** As few digits as can be had, where otherwise the point is as near the optimum as can be. */
  readonly short?: boolean;
}

export const SHORT_POINT = { effort: "exact", short: true } as const;

type Settled<T> =
  | { readonly status: "found"; readonly value: T }
  | (Extract<ProgramOutcome, { status: "infeasible" }> & { readonly value?: undefined });

/** `unknown` proves nothing. */
type PointOutcome<T> = Settled<T> | { readonly status: "unknown"; readonly value?: undefined };

/** A finer rounding by this much leaves room for callers that move the point to restore an equation. */
export const SPARE_BITS = 12;

/** Tightens each row by as much as moving every x by `step` could change it. A negative step loosens. */
export function withMargin(program: FloatProgram, step: number): FloatProgram {
  const { A, sense } = program;
  const bound = program.bound.slice();
  for (let i = 0; i < A.height; i++) {
    let reach = 0;
    for (let k = A.start[i]; k < A.start[i + 1]; k++) if (sense[A.index[k]] !== "=") reach += Math.abs(A.value[k]);
    bound[A.width + i] += orientation(sense[A.width + i]) * step * reach;
  }
  return { ...program, bound };
}

/** The work of checking a candidate x exactly. */
const checkingWork = (A: Matrix): number => A.nonZeros * bigintWork(64) + 4 * FRACTION_WORK * (A.height + A.width);

/** The optimum with a margin, rounded to `bits` bits after the point. */
async function onOneGrid<T>(
  program: Program,
  accept: Acceptor<T>,
  bits: number,
  context: Context,
): Promise<T | undefined> {
  const scaled = scaledProgram(program, context);
  const { status, point } = await guess(withMargin(scaled, 2 ** -bits), context);
  if ((status !== "optimal" && status !== "unbounded") || !(largest(point) < HUGE_DOUBLE)) return undefined;
  context.budget.charge(checkingWork(program.A));
  return accept(scaled.round(point, bits)) ?? accept(scaled.round(point, bits + SPARE_BITS));
}

/** The same at a higher precision, with a margin to match. Without a value, `start` is where the simplex method ended. */
async function atPrecision<T>(
  program: Program,
  accept: Acceptor<T>,
  bits: number,
  context: Context,
): Promise<{ value?: T; start: Start }> {
  const scaled = scaledProgram(program, context);
  const grid = gridBits(bits);
  const units = (v: number): number => scaled.A.exponent[v] + scaled.level;
  const { bound: reach } = withMargin({ ...scaled, bound: scaled.bound.map(() => 0) }, 1);
  const bound = program.bound.map((value, v) => add(value, timesPowerOfTwo(fromDouble(reach[v]), units(v) - grid)));
  const ending = await refine({ ...program, bound }, await guessBasis(scaled, context), bits, context);
  const outcome = ending.status === "failed" ? undefined : ending.outcome();
  if (!outcome || outcome.status === "infeasible") return { start: ending };
  context.budget.charge(checkingWork(program.A));
  const shift = (j: number): number => grid + SPARE_BITS - units(j);
  const x = range(program.A.width).map((j) => {
    // An x at its bound stays there, whether or not that is on the grid.
    const off = subtract(outcome.point[j], program.bound[j]);
    return add(program.bound[j], timesPowerOfTwo(ratio(fixedPoint(off, shift(j))), -shift(j)));
  });
  return { value: accept(x), start: ending };
}

/** A short x that meets the bounds of the program, if one is found with this effort. */
export async function shortPoint(
  program: Program,
  effort: Need["effort"],
  context: Context,
): Promise<Vector | undefined> {
  const { A, sense, bound } = program;
  const meets = (value: Rational, v: number): boolean =>
    sense[v] === "free" || equal(value, bound[v]) || sense[v] === (less(value, bound[v]) ? "<=" : ">=");
  const accept = (x: Vector): Vector | undefined => ([...x, ...A.apply(x)].every(meets) ? x : undefined);
  return (await findPoint(program, accept, { effort, short: true }, context)).value;
}

/** Numbers up to this size are short enough to copy by hand. */
const SHORT_NUMBER = 1000n;

export const isShort = (v: Vector): boolean =>
  v.every(({ num, den }) => -SHORT_NUMBER < num && num < SHORT_NUMBER && den < SHORT_NUMBER);

const isLong = (A: Matrix): boolean => range(A.height).some((i) => !isShort(A.valuesIn(i)));

export const hasLongEntries = (A: Matrix, { workspace }: Context): boolean => workspace.of(A, isLong);

/** A margin that doubles cannot see comes from rounded data. With short entries, no margin means a true tie. */
export const isWorthRefining = (A: Matrix, context: Context): boolean => !isTiny(A) && hasLongEntries(A, context);

/** Trying every grid pays where people will read the result. */
export const gridsFor = (n: number): readonly number[] => (n <= UP_TO.allGrids ? GRIDS : [MIDDLE_GRID, FINE_GRID]);

async function looksInfeasible(program: Program, context: Context): Promise<boolean> {
  const { status } = await guess(withMargin(scaledProgram(program, context), -BENEFIT_OF_DOUBT), context);
  return status === "infeasible";
}

/** Climbs from doubles through the next precision to exact pivots, as far as it must and as the need allows. */
export function findPoint<T>(
  program: Program,
  accept: Acceptor<T>,
  need: Need & { effort: "exact" },
  context: Context,
): Promise<Settled<T>>;
export function findPoint<T>(
  program: Program,
  accept: Acceptor<T>,
  need: Need,
  context: Context,
): Promise<PointOutcome<T>>;
export async function findPoint<T>(
  program: Program,
  accept: Acceptor<T>,
  need: Need,
  context: Context,
): Promise<PointOutcome<T>> {
  const { A } = program;
  const settled = (outcome: ProgramOutcome): Settled<T> => {
    if (outcome.status === "infeasible") return outcome;
    const value = accept(outcome.point.slice(0, A.width));
    if (value === undefined) throw new Error("an exactly feasible point was refused");
    return { status: "found", value };
  };
  const isCheap = need.short && need.effort !== "guess" && (A.width <= UP_TO.exactVertex || needsNoGuess(A, context));
  const exact = isCheap ? await optimise(program, context) : undefined;
  if (exact && (exact.status === "infeasible" || isShort(exact.point.slice(0, A.width)))) return settled(exact);

  const grids = need.short ? gridsFor(A.width) : [FINE_GRID];
  for (const bits of grids) {
    const value = await onOneGrid(program, accept, bits, context);
    if (value !== undefined) return { status: "found", value };
    const mayGiveUp = need.effort === "likely" && !exact && bits === grids[0];
    if (mayGiveUp && (await looksInfeasible(program, context))) return { status: "unknown" };
  }
  if (need.effort === "guess") return { status: "unknown" };
  if (exact) return settled(exact);

  const bits = isWorthRefining(A, context) ? precisions(A, context).at(0) : undefined;
  if (bits === undefined) return settled(await optimise(program, context));
  const { value, start } = await atPrecision(program, accept, bits, context);
  return value === undefined ? settled(await finish(program, start, context)) : { status: "found", value };
}
