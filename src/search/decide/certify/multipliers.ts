// With X and Y fixed, r and s are one linear program.
import type { Context } from "../../../context.js";
import type { Matrix } from "../../../exact/matrix.js";
import { isNegative, isPositive, ONE, ratio } from "../../../exact/rational.js";
import { filled, ones, range, type Vector, zeros } from "../../../exact/vector.js";
import { timesPowerOfTwo } from "../../../linear/doubles.js";
import { primitive, unit } from "../../../linear/rational/algebra.js";
import { stacked } from "../../../linear/rational/assembly.js";
import { isTiny } from "../../../lp/optimise.js";
import { findPoint, type Need } from "../../../lp/point.js";
import type { Program } from "../../../lp/program.js";
import { scaledMatrix } from "../../../lp/scaling.js";
import { UP_TO } from "../../../settings.js";
import { kVector } from "../../matrix/k-matrix.js";

export interface Multipliers {
  readonly r: Vector;
  readonly s: Vector;
}

/** There are none if some v ≥ 0, v ≠ 0 has Xv ≤ 0 and Yv ≤ 0, as then (r'X + s'Y)v ≤ 0 for all r, s ≥ 0. */
type SoughtWeights =
  | { readonly status: "found"; readonly weights: Multipliers }
  | { readonly status: "none"; readonly v: Vector; readonly weights?: undefined }
  | { readonly status: "unknown"; readonly weights?: undefined };

const found = (r: Vector, s: Vector): SoughtWeights => ({ status: "found", weights: { r, s } });

export const splitWeights = (both: Vector): Multipliers => ({
  r: both.slice(0, both.length / 2),
  s: both.slice(both.length / 2),
});

/** [X' Y'], which takes (r, s) to r'X + s'Y. */
export const sideBySide = (X: Matrix, Y: Matrix): Matrix => stacked(X, Y).transposed;

async function atSight(X: Matrix, Y: Matrix, context: Context): Promise<SoughtWeights | undefined> {
  const n = X.height;
  const dead = range(n).find((j) => !isPositive(X.at(j, j)) && !isPositive(Y.at(j, j)));
  if (dead !== undefined) return { status: "none", v: unit(n, dead) };
  const [e, none] = [ones(n), zeros(n)];
  if (X.weighted(e).every(isPositive)) return found(e, none);
  if (Y.weighted(e).every(isPositive)) return found(none, e);
  for (const side of n > UP_TO.weightsByProgram ? [X, Y] : []) {
    const d = await kVector(side.transposed, context);
    if (d) return side === X ? found(d, none) : found(none, d);
  }
  return undefined;
}

function programOn(A: Matrix, context: Context): Program {
  const n = A.height;
  // Any positive bound stands for "> 0"; one at each row's own scale keeps floating point accurate.
  const levels = isTiny(A)
    ? ones(n)
    : range(n).map((j) => timesPowerOfTwo(ONE, scaledMatrix(A, context).exponent[2 * n + j]));
  return { A, sense: filled(3 * n, ">="), bound: [...zeros(2 * n), ...levels], cost: [...ones(2 * n), ...zeros(n)] };
}

/** The same proportions in the smallest integers that still do. */
function smallestWeights(both: Vector, holds: (both: Vector) => boolean): Vector {
  const top = both.reduce((most, { num }) => (num > most ? num : most), 0n);
  for (let size = 1n; size < top && size <= 12n; size++) {
    const smaller = both.map(({ num }) => ratio((2n * num * size + top) / (2n * top)));
    if (holds(smaller)) return smaller;
  }
  return both;
}

/** For Z-matrices X and Y: r, s ≥ 0 with r'X + s'Y > 0, or the reason that there are none. Only `likely` may give neither. */
export async function multipliers(
  X: Matrix,
  Y: Matrix,
  context: Context,
  effort: Need["effort"] = "exact",
): Promise<SoughtWeights> {
  const seen = await atSight(X, Y, context);
  if (seen) return seen;
  const program = programOn(sideBySide(X, Y), context);
  const holds = (both: Vector): boolean => !both.some(isNegative) && program.A.apply(both).every(isPositive);
  const accept = (both: Vector): Multipliers | undefined =>
    holds(both)
      ? splitWeights(isTiny(program.A) ? smallestWeights(primitive(both), holds) : primitive(both))
      : undefined;
  const answer = await findPoint(program, accept, { effort, short: true }, context);
  if (answer.status === "infeasible") return { status: "none", v: primitive(answer.farkas.slice(program.A.width)) };
  return answer.value ? { status: "found", weights: answer.value } : { status: "unknown" };
}
