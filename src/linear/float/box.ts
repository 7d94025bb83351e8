// A complementarity problem in doubles, with its bounds as they are.
import { type FloatMatrix, product } from "./float-matrix.js";

export interface Box {
  readonly M: FloatMatrix;
  readonly q: Float64Array;
  /** ±∞ for no bound. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** With 0 ≤ z < ∞. */
export const standardBox = (M: FloatMatrix, q: Float64Array): Box => ({
  M,
  q,
  lower: new Float64Array(q.length),
  upper: new Float64Array(q.length).fill(Infinity),
});

export const projected = ({ lower, upper }: Box, value: number, i: number): number =>
  Math.min(upper[i], Math.max(lower[i], value));

export function slackOf({ M, q }: Box, z: Float64Array): Float64Array {
  if (z.every((value) => value === 0)) return q.slice();
  const w = product(M, z);
  for (let i = 0; i < w.length; i++) w[i] += q[i];
  return w;
}

/** The middle one of z_i − upper_i, w_i and z_i − lower_i. All are 0 at a solution. */
export const missAt = ({ lower, upper }: Box, z: Float64Array, w: Float64Array, i: number): number =>
  Math.max(z[i] - upper[i], Math.min(w[i], z[i] - lower[i]));

export function residualOf(box: Box, z: Float64Array, w = slackOf(box, z)): number {
  let most = 0;
  for (let i = 0; i < z.length; i++) most = Math.max(most, Math.abs(missAt(box, z, w, i)));
  return most;
}
