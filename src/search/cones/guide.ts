// A guide is a u > 0 with Mu > 0. Every P-matrix has one, and so has every positive matrix.
import { filled } from "../../exact/vector.js";
import { largest, least, product } from "../../linear/float/float-matrix.js";
import { guess } from "../../lp/optimise.js";
import type { Context } from "../../lp/program.js";
import type { ScaledMatrix } from "../../lp/scaling.js";
import { PIVOT } from "../../tolerances.js";

/** A guide of the scaled M that stands clear of the noise of doubles: ones where they will do, else from a program. */
export async function clearGuide(A: ScaledMatrix, context: Context): Promise<Float64Array | undefined> {
  const n = A.width;
  const isClear = (u: Float64Array): boolean =>
    least(u) > PIVOT * largest(u) && least(product(A, u)) > PIVOT * largest(u);
  const plain = Float64Array.from(A.exponent.subarray(0, n), (exponent) => 2 ** (A.exponent[0] - exponent));
  if (isClear(plain)) return plain;
  const each = new Float64Array(2 * n).fill(1);
  const { status, point } = await guess({ A, sense: filled(2 * n, ">="), bound: each, cost: each }, context);
  return status === "optimal" && isClear(point.slice(0, n)) ? point.slice(0, n) : undefined;
}
