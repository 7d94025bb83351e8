// From local columns to a compact certificate, if some p and d go with them.
import type { Context } from "../../../context.js";
import { MatrixBuilder, type Matrix } from "../../../exact/matrix.js";
import { fromDouble } from "../../../exact/rational.js";
import { range, type Vector } from "../../../exact/vector.js";
import { HUGE_DOUBLE, log2, powerOfTwo, timesPowerOfTwo } from "../../../linear/doubles.js";
import { principalPart } from "../../../linear/float/active-set.js";
import {
  eachRowOfProduct,
  FloatRows,
  inIncreasingOrder,
  largest,
  least,
  product,
  productOfSizes,
  type FloatMatrix,
} from "../../../linear/float/float-matrix.js";
import { solveIteratively } from "../../../linear/float/iterative.js";
import { maxNorm, scaled } from "../../../linear/rational/algebra.js";
import type { Pace } from "../../../linear/work.js";
import { scaledMatrix, scaledTranspose, toScaledDoubles, wholeVector } from "../../../lp/scaling.js";
import type { Proof } from "../../../proof/documents.js";
import { ITERATIVE, LEAST_MARGIN } from "../../../tolerances.js";
import { decimalScaleFor } from "../certify/weights.js";

type CompactWeights = Pick<Proof<"compact">, "p" | "d">;

const WEIGHT_STEPS = 40;
const WEIGHT_BITS = 20;
/** Where p is given, the shares by which A'd exceeds B'p: the first leaves d short, and the second suits a p near the edge. */
const SPARES = [2 ** -3, 2 ** -32];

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
      const own = indices.filter((i) => (i !== j && sums[i] > 0) === (X === S));
      for (const i of inIncreasingOrder(own)) rows.push(n + i, -sign * sums[i]);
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

/** For a given p, in the units of W: the d that just meets the first inequality, if it meets the second too. */
async function weightsWith(W: FloatMatrix, p: Float64Array, budget: Pace): Promise<Float64Array | undefined> {
  const n = p.length;
  const v = new Float64Array(2 * n);
  v.set(p);
  const onB = product(W, v).subarray(n).map(Math.abs);
  // Each row over its own right side, so that one bound on the residual suits a p of any range.
  const A = principalPart(
    W,
    Int32Array.from(range(n), (i) => n + i),
  );
  for (let i = 0; i < n; i++) for (let k = A.start[i]; k < A.start[i + 1]; k++) A.value[k] /= onB[i];
  for (const spare of SPARES) {
    const b = new Float64Array(n).fill(1 + spare);
    const d = await solveIteratively(A, b, { residual: spare / 2, steps: WEIGHT_STEPS }, budget);
    if (!d || !(least(d) > 0)) break;
    v.set(spare === SPARES[0] ? d.map(Math.fround) : d, n);
    const sizes = productOfSizes(W, v);
    if (product(W, v).every((value, k) => value > 10 * ITERATIVE * (sizes[k] + d[k % n]))) return v.subarray(n);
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
      if (powerOfTwo(Math.abs(shift)) < HUGE_DOUBLE) place.pushDouble(value[k] * powerOfTwo(shift));
      else place.push(timesPowerOfTwo(fromDouble(value[k]), shift));
    }
  }
  return builder.build().transposed;
}

async function anyWeights(W: FloatMatrix, exponent: Int32Array, budget: Pace): Promise<CompactWeights | undefined> {
  const n = W.height / 2;
  const v = await weightsFor(W, budget);
  if (!v) return undefined;
  const both = wholeVector(
    v,
    exponent.map((shift) => -shift),
  );
  const weights = scaled(both, decimalScaleFor(log2(maxNorm(both.slice(0, n)))));
  return { p: weights.slice(0, n), d: weights.slice(n) };
}

async function givenWeights(
  W: FloatMatrix,
  exponent: Int32Array,
  p: Vector,
  budget: Pace,
): Promise<CompactWeights | undefined> {
  const { doubles, level } = toScaledDoubles(p, (j) => exponent[j]);
  const d = await weightsWith(W, doubles, budget);
  return d && { p, d: Array.from(d, (value, i) => timesPowerOfTwo(fromDouble(value), level - exponent[p.length + i])) };
}

/** S and B are scaled as M is, and transposed. */
export async function compactFrom(
  { M, p }: { M: Matrix; p?: Vector },
  S: FloatMatrix,
  B: FloatMatrix,
  context: Context,
): Promise<Proof<"compact"> | undefined> {
  const { budget } = context;
  const { exponent } = scaledMatrix(M, context);
  const W = inequalities(scaledTranspose(M, context), S, B);
  await budget.checkpoint(20 * W.value.length);
  const weights = await (p ? givenWeights(W, exponent, p, budget) : anyWeights(W, exponent, budget));
  return (
    weights && { kind: "compact", M, S: unscaledColumns(S, exponent), B: unscaledColumns(B, exponent), ...weights }
  );
}
