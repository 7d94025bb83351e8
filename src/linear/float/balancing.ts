// A diagonal similarity that makes |A_ij| and |A_ji| as nearly equal as it can. The weights of a matrix of convection
// grow exponentially along the flow, past what doubles can solve for; those of the balanced one do not.
import { LIMITS } from "../../exact/limits.js";
import type { Matrix } from "../../exact/matrix.js";
import { PIVOT, RADIUS } from "../../tolerances.js";
import type { Pace } from "../work.js";
import { FloatRows, largest } from "./float-matrix.js";
import { solveIteratively } from "./iterative.js";

/** The exponents e that minimise the sum of (log₂|A_ij| + e_j − e_i − log₂|A_ji| − e_i + e_j)², or undefined if that changes nothing. */
export async function balancingExponents(A: Matrix, steps: number, budget: Pace): Promise<Int32Array | undefined> {
  const n = A.height;
  const { near } = A.values;
  const [laplacian, pull] = [new FloatRows(n), new Float64Array(n)];
  for (let i = 0; i < n; i++) {
    const pairs = A.columnsIn(i).filter((j) => j === i || A.placeOf(j, i) >= 0);
    for (const j of pairs) {
      // The small excess holds the mean of each component at 0.
      laplacian.push(j, j === i ? pairs.length - 1 + PIVOT : -1);
      pull[i] += Math.log2(Math.abs(near[A.placeOf(i, j)] / near[A.placeOf(j, i)])) / 2;
    }
    laplacian.endRow();
  }
  const e = await solveIteratively(laplacian.matrix, pull, { residual: RADIUS ** 0.5, steps }, budget);
  return e && largest(e) > 1 && largest(e) < LIMITS.exponent ? Int32Array.from(e, Math.round) : undefined;
}
