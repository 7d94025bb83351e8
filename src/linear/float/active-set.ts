// Active-set steps in doubles. Solve w_i = 0 on a guessed support with z at a bound elsewhere, then take in the
// indices whose w_i has the wrong sign and drop those past a bound. For a K-matrix z rises to the least element of F.
import { ITERATIVE } from "../../tolerances.js";
import type { Pace } from "../work.js";
import { missAt, projected, residualOf, slackOf, type Box } from "./box.js";
import { diagonalOf, largest, type FloatMatrix } from "./float-matrix.js";
import { mostSteps, ROUGH, solveOn, solveSparse } from "./sparse-system.js";

export function principalPart({ height, start, index, value }: FloatMatrix, support: Int32Array): FloatMatrix {
  const position = new Int32Array(height).fill(-1);
  support.forEach((i, at) => (position[i] = at));
  const part = {
    start: new Int32Array(support.length + 1),
    index: new Int32Array(index.length),
    value: new Float64Array(index.length),
  };
  let count = 0;
  support.forEach((i, at) => {
    for (let k = start[i]; k < start[i + 1]; k++) {
      if (position[index[k]] < 0) continue;
      part.index[count] = position[index[k]];
      part.value[count++] = value[k];
    }
    part.start[at + 1] = count;
  });
  return {
    height: support.length,
    width: support.length,
    start: part.start,
    index: part.index.subarray(0, count),
    value: part.value.subarray(0, count),
  };
}

const SWEEPS = 20;
/** Sweeps are taken to diverge once they move z this many times as far as the first did. */
const DIVERGENCE = 10;

/** Projected Gauss–Seidel, which converges for H-matrices and definite ones, and moves the edge of the support cheaply. */
function relax(box: Box, diagonal: Float64Array, z: Float64Array): void {
  const { M, q } = box;
  const { height, start, index, value } = M;
  for (let sweep = 0, first = 0; sweep < SWEEPS; sweep++) {
    let moved = 0;
    for (let i = 0; i < height; i++) {
      let w = q[i];
      for (let k = start[i], end = start[i + 1]; k < end; k++) w += value[k] * z[index[k]];
      const next = projected(box, z[i] - w / (diagonal[i] || 1), i);
      moved = Math.max(moved, Math.abs(next - z[i]));
      z[i] = next;
    }
    first ||= moved;
    if (!(moved > 0 && moved < DIVERGENCE * first)) return;
  }
}

/** Steps that may pass without a new least residual or a new least number of wrong signs. */
const MOST_IDLE_ROUNDS = 25;

/** The best z reached, or the first whose residual is `enough`. The caller must judge it. */
export async function activeSet(box: Box, budget: Pace, enough = 0): Promise<Float64Array> {
  const { M, q, lower, upper } = box;
  const n = q.length;
  const indices = new Int32Array(n).map((_, i) => i);
  const [steps, diagonal] = [mostSteps(n), diagonalOf(M)];
  let z = q.map((_, i) => projected(box, 0, i));
  let best = { z, residual: Infinity, wrong: Infinity };
  for (let round = 0, idle = 0; idle < MOST_IDLE_ROUNDS; round++) {
    budget.report("active-set steps", round);
    await budget.checkpoint(2 * SWEEPS * M.value.length);
    const relaxed = z.slice();
    relax(box, diagonal, relaxed);
    // Sweeps are kept only where they help, as for other matrices they diverge.
    if (residualOf(box, relaxed) < residualOf(box, z)) z = relaxed;
    const w = slackOf(box, z);
    const [residual, size] = [residualOf(box, z, w), largest(q) + largest(z)];
    const goal = Math.max(enough, 4 * Number.EPSILON * size);
    const wrong = indices.filter((i) => Math.abs(missAt(box, z, w, i)) > ITERATIVE * size).length || Infinity;
    const hasStalled = residual < ITERATIVE * size && residual > best.residual / 2;
    idle = residual < best.residual || wrong < best.wrong ? 0 : idle + 1;
    best = { ...(residual < best.residual ? { z, residual } : best), wrong: Math.min(wrong, best.wrong) };
    if (!(residual > goal) || hasStalled) break;
    const support = indices.filter((i) => z[i] - lower[i] > w[i] && z[i] - upper[i] < w[i]);
    const next = z.map((value, i) => projected(box, value - w[i], i));
    for (const i of support) next[i] = 0;
    const rest = slackOf(box, next);
    const options = {
      residual: Math.max(goal / 2, ROUGH * residual),
      steps,
      start: Float64Array.from(support, (i) => z[i]),
    };
    const x = await solveOn(
      principalPart(M, support),
      Float64Array.from(support, (i) => -rest[i]),
      options,
      budget,
    );
    if (!x) break;
    z = next;
    support.forEach((i, at) => (z[i] = x[at]));
  }
  return best.z;
}

/** −M⁻¹q within the bounds, which solves a problem that was made as q = −Mz, whatever the class of M. */
export async function allRowsActive(box: Box, budget: Pace): Promise<Float64Array> {
  const x = await solveSparse(box.M, box.q, budget);
  return (x ?? box.q).map((value, i) => projected(box, -value, i));
}
