// From local columns to a compact certificate, if some p and d go with them.
import type { Context } from "../../context.js";
import { Matrix, MatrixBuilder } from "../../exact/matrix.js";
import { fromDouble } from "../../exact/rational.js";
import { HUGE_DOUBLE, log2, timesPowerOfTwo } from "../../linear/doubles.js";
import {
  eachRowOfProduct,
  type FloatMatrix,
  FloatRows,
  largest,
  least,
  product,
} from "../../linear/float/float-matrix.js";
import { solveIteratively } from "../../linear/float/iterative.js";
import { maxNorm, scaled } from "../../linear/rational/algebra.js";
import type { Pace } from "../../linear/work.js";
import { onGrid, scaledMatrix, scaledTranspose } from "../../lp/scaling.js";
import type { Proof } from "../../proof/documents.js";
import { LEAST_MARGIN } from "../../tolerances.js";
import { moderating } from "../margin/digits.js";

const WEIGHT_STEPS = 40;
const WEIGHT_BITS = 20;

/**
 * The transpose of the Z-matrix [S, −B; −R, A]. Its product with (p, d) is positive just when the two inequalities
 * hold. The arguments are transposed too.
 */
function inequalities(columns: FloatMatrix, S: FloatMatrix, B: FloatMatrix): FloatMatrix {
  const n = columns.height;
  const rows = new FloatRows(2 * n);
  for (const X of [S, B]) {
    const sign = X === S ? 1 : -1;
    eachRowOfProduct(X, columns, (j, indices, sums) => {
      for (let k = X.start[j]; k < X.start[j + 1]; k++) rows.push(X.index[k], sign * X.value[k]);
      for (const i of indices.sort()) if ((i !== j && sums[i] > 0) === (X === S)) rows.push(n + i, -sign * sums[i]);
      rows.endRow();
    });
  }
  return rows.matrix;
}

/** (p, d) in whole numbers. The larger right side for p gives it the wider margin. */
async function weightsFor(W: FloatMatrix, budget: Pace): Promise<Float64Array | undefined> {
  const b = new Float64Array(W.height).fill(1).fill(1 / 2, W.height / 2);
  const v = await solveIteratively(W, b, { residual: 1 / 8, steps: WEIGHT_STEPS }, budget);
  if (!v || !(least(v) > 0) || largest(v) > 1 / LEAST_MARGIN) return undefined;
  for (let bits = 0; bits <= WEIGHT_BITS; bits += 2) {
    const whole = v.map((value) => Math.round(value * 2 ** bits));
    if (least(product(W, whole)) > 2 ** bits / 4) return whole;
  }
  return undefined;
}

/** From scaled columns, given as rows, to a matrix in the units of M. */
function unscaledColumns({ height, start, index, value }: FloatMatrix, exponent: Int32Array): Matrix {
  const builder = new MatrixBuilder(height, height, value.length);
  for (let j = 0; j < height; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      const shift = exponent[index[k]] - exponent[j];
      const place = builder.at(j, index[k]);
      if (2 ** Math.abs(shift) < HUGE_DOUBLE) place.pushDouble(value[k] * 2 ** shift);
      else place.push(timesPowerOfTwo(fromDouble(value[k]), shift));
    }
  }
  return builder.build().transposed;
}

/** S and B are scaled as M is, and transposed. */
export async function compactFrom(
  M: Matrix,
  S: FloatMatrix,
  B: FloatMatrix,
  context: Context,
): Promise<Proof<"compact"> | undefined> {
  const n = M.height;
  const { exponent } = scaledMatrix(M, context);
  const W = inequalities(scaledTranspose(M, context), S, B);
  await context.budget.breathe(200 * W.value.length);
  const v = await weightsFor(W, context.budget);
  if (!v) return undefined;
  const both = Array.from(v, (value, k) => onGrid(value, 0, -exponent[k]));
  const weights = scaled(both, moderating(log2(maxNorm(both.slice(0, n)))));
  const [p, d] = [weights.slice(0, n), weights.slice(n)];
  return { kind: "compact", M, S: unscaledColumns(S, exponent), B: unscaledColumns(B, exponent), p, d };
}
