// The matrix in doubles as splitting sees it: scaled by its guide.
import type { Context } from "../../../context.js";
import type { Dense } from "../../../exact/double-product.js";
import type { Matrix } from "../../../exact/matrix.js";
import type { Vector } from "../../../exact/vector.js";
import { log2, toDouble } from "../../../linear/doubles.js";
import { denseRows, fromDenseRows, largest, least } from "../../../linear/float/float-matrix.js";
import { onGrid, scaledByPowers } from "../../../lp/scaling.js";
import { FEASIBILITY, FINE_GRID } from "../../../tolerances.js";
import { leastAbove } from "../../matrix/guide.js";

/** Where Mu is below this share of u, a multiple of u that mends y spoils x. Then a guide with these shares is sought. */
const SHARES = { poor: 1e-4, sought: [0.1, 0.01] };

/** M with a unit diagonal, and its columns in the units 2^exponent, in which the guide is near 1. */
export interface ScaledProblem {
  readonly M: Dense;
  readonly u: Float64Array;
  readonly Mu: Float64Array;
  readonly exponent: Int32Array;
}

/** For an M with a positive diagonal. A similarity by the guide changes no step, but keeps the numbers in range. */
function scaledBy(M: Matrix, guide: Vector): ScaledProblem {
  const exponent = Int32Array.from(guide, (value) => Math.round(log2(value)));
  const rows = exponent.map((own, i) => -own - Math.round(log2(M.at(i, i))));
  const scaled = denseRows(scaledByPowers(M, rows, exponent));
  const Mu = Float64Array.from(M.apply(guide), (value, i) => toDouble(value, rows[i]) / scaled[i][i]);
  scaled.forEach((row, i) => row.set(row.map((value) => value / row[i])));
  return { M: scaled, u: Float64Array.from(guide, (value, j) => toDouble(value, -exponent[j])), Mu, exponent };
}

export async function scaleByGuide(M: Matrix, guide: Vector, context: Context): Promise<ScaledProblem> {
  const scaledM = scaledBy(M, guide);
  for (const share of least(scaledM.Mu) < SHARES.poor ? SHARES.sought : []) {
    const lowered = fromDenseRows(scaledM.M.map((row, i) => row.with(i, 1 - share)));
    const u = await leastAbove(lowered, context);
    const wider =
      u &&
      largest(u) < 1 / FEASIBILITY &&
      scaledBy(
        M,
        Array.from(u, (value, j) => onGrid(value, FINE_GRID, scaledM.exponent[j])),
      );
    if (wider && least(wider.Mu) > SHARES.poor) return wider;
  }
  return scaledM;
}
