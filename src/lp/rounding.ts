// Short exact points. A vertex of a dense program has thousands of digits; a point found with a margin can be
// rounded to a few, and the caller checks it exactly.
import type { Vector } from "../exact/vector.js";
import { BENEFIT_OF_DOUBT, FINE_GRID, GRIDS } from "../tolerances.js";
import { guess, needsNoGuess, optimise } from "./optimise.js";
import { orientation, type Context, type FloatProgram, type Outcome, type Program } from "./program.js";
import { scaledProgram } from "./scaling.js";

/** Turns a candidate x into the caller's result, or refuses it. */
export type Acceptor<T> = (x: Vector) => T | undefined;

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

/** The first accepted rounding of a solution with a margin, on the grids in turn. */
export async function roundedPoint<T>(
  program: Program,
  accept: Acceptor<T>,
  grids: readonly number[],
  context: Context,
): Promise<T | undefined> {
  const scaled = scaledProgram(program);
  for (const bits of grids) {
    const { status, point } = await guess(withMargin(scaled, 2 ** -bits), context);
    if ((status !== "optimal" && status !== "unbounded") || !point.every((value) => Math.abs(value) < 2 ** 900))
      continue;
    // The second, finer rounding leaves room for callers that move the point to restore an equation.
    const result = accept(scaled.round(point, bits)) ?? accept(scaled.round(point, bits + 12));
    if (result !== undefined) return result;
  }
  return undefined;
}

/** Numbers up to this size are short enough to copy by hand. */
const SHORT = 1000n;

export const isShort = (v: Vector): boolean => v.every(({ num, den }) => -SHORT < num && num < SHORT && den < SHORT);

/** Trying every grid pays where people will read the result. */
export const gridsFor = (n: number): readonly number[] => (n <= 60 ? GRIDS : [13, FINE_GRID]);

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
  const exact = width <= 20 || needsNoGuess(program.A, context) ? await optimise(program, context) : undefined;
  if (exact?.status === "infeasible") return exact;
  if (!exact || !isShort(exact.point.slice(0, width))) {
    const value = await roundedPoint(program, accept, gridsFor(width), context);
    if (value !== undefined) return { status: "found", value };
  }
  const outcome = exact ?? (await optimise(program, context));
  if (outcome.status === "infeasible") return outcome;
  const value = accept(outcome.point.slice(0, width));
  if (value === undefined) throw new Error("an exactly feasible point was refused");
  return { status: "found", value };
}

/** Whether floating point takes a program for infeasible. Only for skipping work that is optional. */
export async function looksInfeasible(program: Program, context: Context): Promise<boolean> {
  return (
    !needsNoGuess(program.A, context) &&
    (await guess(withMargin(scaledProgram(program), -BENEFIT_OF_DOUBT), context)).status === "infeasible"
  );
}
