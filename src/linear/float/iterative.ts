// Large sparse systems in doubles: BiCGSTAB with an incomplete LU factorisation, which is stable for K-matrices.
// ml-matrix is dense, and at 100,000 rows a dense matrix alone would take 80 GB.
import type { Pace } from "../work.js";
import { inner } from "./dense.js";
import { diagonalOf, type FloatMatrix, largest, multiplyInto, product } from "./float-matrix.js";

type Preconditioner = (result: Float64Array, b: Float64Array) => void;

/** Past this many entries a row, a factorisation would cost more than all the steps that it saves. */
const DENSE_ROW = 100;

function byDiagonal(A: FloatMatrix): Preconditioner {
  const diagonal = diagonalOf(A);
  return (x, b) => b.forEach((entry, i) => (x[i] = entry / diagonal[i]));
}

/** LU on A's own pattern. Undefined at a zero pivot. */
function incompleteLu(
  { height, start, index, value: original }: FloatMatrix,
  budget: Pace,
): Preconditioner | undefined {
  const value = original.slice();
  const [diagonal, position] = [new Int32Array(height), new Int32Array(height).fill(-1)];
  for (let i = 0; i < height; i++) {
    if (i % 64 === 0) budget.charge();
    for (let k = start[i]; k < start[i + 1]; k++) position[index[k]] = k;
    diagonal[i] = position[i];
    for (let k = start[i]; k < diagonal[i]; k++) {
      const j = index[k];
      const factor = value[k] / value[diagonal[j]];
      value[k] = factor;
      for (let t = diagonal[j] + 1; t < start[j + 1]; t++) {
        if (position[index[t]] >= start[i]) value[position[index[t]]] -= factor * value[t];
      }
    }
    if (diagonal[i] < start[i] || !value[diagonal[i]]) return undefined;
  }
  const reciprocal = Float64Array.from(diagonal, (k) => 1 / value[k]);
  return (x, b) => {
    for (let i = 0; i < height; i++) {
      let sum = b[i];
      for (let k = start[i]; k < diagonal[i]; k++) sum -= value[k] * x[index[k]];
      x[i] = sum;
    }
    for (let i = height - 1; i >= 0; i--) {
      let sum = x[i];
      for (let k = diagonal[i] + 1; k < start[i + 1]; k++) sum -= value[k] * x[index[k]];
      x[i] = sum * reciprocal[i];
    }
  };
}

function addScaled(a: Float64Array, factor: number, b: Float64Array): void {
  for (let i = 0; i < a.length; i++) a[i] += factor * b[i];
}

export const stepWork = ({ value, height }: FloatMatrix): number =>
  (value.length > DENSE_ROW * height ? 2 : 8) * value.length;

export interface IterativeOptions {
  /** Stop once no entry of b − Ax is larger. */
  readonly residual: number;
  readonly steps: number;
  readonly start?: Float64Array;
}

/** The x reached within the given steps, good or not; undefined after a breakdown. */
export async function solveIteratively(
  A: FloatMatrix,
  b: Float64Array,
  options: IterativeOptions,
  budget: Pace,
): Promise<Float64Array | undefined> {
  const precondition = A.value.length > DENSE_ROW * A.height ? byDiagonal(A) : incompleteLu(A, budget);
  if (!precondition) return undefined;
  const x = options.start?.slice() ?? new Float64Array(b.length);
  const r = product(A, x).map((value, i) => b[i] - value);
  const [shadow, p, v, t, direction] = Array.from({ length: 5 }, () => new Float64Array(b.length));
  let [rho, alpha, omega] = [0, 0, 0];
  for (let step = 0; step < options.steps && largest(r) > options.residual; step++) {
    await budget.checkpoint(stepWork(A));
    const next = inner(shadow, r);
    const beta = (next / rho) * (alpha / omega);
    if (Number.isFinite(beta) && beta !== 0) {
      for (let i = 0; i < p.length; i++) p[i] = r[i] + beta * (p[i] - omega * v[i]);
      rho = next;
    } else {
      shadow.set(r);
      p.set(r);
      rho = inner(r, r);
    }
    precondition(direction, p);
    alpha = rho / inner(shadow, multiplyInto(v, A, direction));
    addScaled(x, alpha, direction);
    addScaled(r, -alpha, v);
    if (largest(r) <= options.residual) break;
    precondition(direction, r);
    omega = inner(multiplyInto(t, A, direction), r) / inner(t, t);
    addScaled(x, omega, direction);
    addScaled(r, -omega, t);
  }
  return x.every(Number.isFinite) ? x : undefined;
}
