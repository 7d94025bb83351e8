// Short exact points. A vertex of a dense program has thousands of digits; a point found with a margin can be
// rounded to a few, and the caller checks it exactly.
import type { Matrix } from "../exact/matrix.js";
import { add, fromDouble, ratio, subtract } from "../exact/rational.js";
import { range, type Vector } from "../exact/vector.js";
import { HUGE_DOUBLE, timesPowerOfTwo } from "../linear/doubles.js";
import { fixedPoint, gridBits, precisions } from "../linear/precision.js";
import { bigintWork, FRACTION_WORK } from "../linear/work.js";
import { BENEFIT_OF_DOUBT, FINE_GRID, GRIDS } from "../tolerances.js";
import { finish, guess, guessBasis, isTiny, needsNoGuess, optimise, refine } from "./optimise.js";
import { orientation, type Context, type FloatProgram, type Outcome, type Program, type Start } from "./program.js";
import { scaledProgram } from "./scaling.js";

/** Past this size the coarse grids hardly ever serve, so only two are tried. */
const ALL_GRIDS_SIZE = 60;
const MIDDLE_GRID = 13;
/** Up to this many variables an exact vertex is cheap, and often short. */
const EXACT_FIRST_WIDTH = 20;

/** Turns a candidate x into the caller's result, or refuses it. */
export type Acceptor<T> = (x: Vector) => T | undefined;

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

/** The first accepted rounding of a solution with a margin, on the grids in turn. */
export async function roundedPoint<T>(
  program: Program,
  accept: Acceptor<T>,
  grids: readonly number[],
  context: Context,
): Promise<T | undefined> {
  const scaled = scaledProgram(program, context);
  for (const bits of grids) {
    const { status, point } = await guess(withMargin(scaled, 2 ** -bits), context);
    if ((status !== "optimal" && status !== "unbounded") || !point.every((value) => Math.abs(value) < HUGE_DOUBLE))
      continue;
    context.budget.charge(checkingWork(program.A));
    const result = accept(scaled.round(point, bits)) ?? accept(scaled.round(point, bits + SPARE_BITS));
    if (result !== undefined) return result;
  }
  return undefined;
}

/** The same at a higher precision, with a margin to match. Without a value, `start` is where the simplex method ended. */
export async function precisePoint<T>(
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

/** Where doubles have found no point: a rounded one at the next precision if there is room, or else the exact outcome. */
export async function finerPoint<T>(
  program: Program,
  accept: Acceptor<T>,
  context: Context,
): Promise<{ status: "found"; value: T } | Outcome> {
  const [bits] = isWorthRefining(program.A, context) ? precisions(program.A, context) : [];
  if (bits === undefined) return optimise(program, context);
  const { value, start } = await precisePoint(program, accept, bits, context);
  return value === undefined ? finish(program, start, context) : { status: "found", value };
}

/** Numbers up to this size are short enough to copy by hand. */
const SHORT = 1000n;

export const isShort = (v: Vector): boolean => v.every(({ num, den }) => -SHORT < num && num < SHORT && den < SHORT);

const isLong = (A: Matrix): boolean => range(A.height).some((i) => !isShort(A.valuesIn(i)));

export const hasLongEntries = (A: Matrix, { workspace }: Context): boolean => workspace.of(A, isLong);

/** A margin that doubles cannot see comes from rounded data. With short entries, no margin means a true tie. */
export const isWorthRefining = (A: Matrix, context: Context): boolean => !isTiny(A) && hasLongEntries(A, context);

/** Trying every grid pays where people will read the result. */
export const gridsFor = (n: number): readonly number[] => (n <= ALL_GRIDS_SIZE ? GRIDS : [MIDDLE_GRID, FINE_GRID]);

/**
 * A feasible x that `accept` takes, as short as we can find, or the exact outcome that shows there is none.
 * `accept` must take every x that is exactly feasible.
 */
export async function shortPoint<T>(
  program: Program,
  accept: Acceptor<T>,
  context: Context,
): Promise<{ status: "found"; value: T } | Extract<Outcome, { status: "infeasible" }>> {
  const { width } = program.A;
  const exact =
    width <= EXACT_FIRST_WIDTH || needsNoGuess(program.A, context) ? await optimise(program, context) : undefined;
  if (exact?.status === "infeasible") return exact;
  if (!exact || !isShort(exact.point.slice(0, width))) {
    const value = await roundedPoint(program, accept, gridsFor(width), context);
    if (value !== undefined) return { status: "found", value };
  }
  const outcome = exact ?? (await finerPoint(program, accept, context));
  if (outcome.status === "infeasible" || outcome.status === "found") return outcome;
  const value = accept(outcome.point.slice(0, width));
  if (value === undefined) throw new Error("an exactly feasible point was refused");
  return { status: "found", value };
}

/** Whether floating point takes a program for infeasible. Only for skipping work that is optional. */
export async function looksInfeasible(program: Program, context: Context): Promise<boolean> {
  return (
    !needsNoGuess(program.A, context) &&
    (await guess(withMargin(scaledProgram(program, context), -BENEFIT_OF_DOUBT), context)).status === "infeasible"
  );
}
