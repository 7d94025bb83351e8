// Active-set steps in doubles. Solve w_i = 0 on a guessed support with z at a bound elsewhere, then take in the
// indices whose w_i has the wrong sign and drop those past a bound. For a K-matrix z rises to the least element of F.
import { ITERATIVE } from "../../tolerances.js";
import type { Pace } from "../work.js";
import { missAt, projected, residualOf, slackOf, type Box } from "./box.js";
import { diagonalOf, entriesTimes, isDense, largest, type FloatMatrix } from "./float-matrix.js";
import { mostSteps, ROUGH, solveOn, solveSparse } from "./sparse-system.js";

/** Adds row i of A to the part as its row `position[i]`, without the entries whose column has no position. */
function copyRow(A: FloatMatrix, i: number, position: Int32Array, { start, index, value }: FloatMatrix): void {
  let count = start[position[i]];
  for (let k = A.start[i], end = A.start[i + 1]; k < end; k++) {
    if (position[A.index[k]] < 0) continue;
    index[count] = position[A.index[k]];
    value[count++] = A.value[k];
  }
  start[position[i] + 1] = count;
}

export function principalPart(A: FloatMatrix, support: Int32Array): FloatMatrix {
  const size = support.length;
  const position = new Int32Array(A.height).fill(-1);
  support.forEach((i, at) => (position[i] = at));
  const room = Math.min(A.index.length, size * size);
  const [start, index, value] = [new Int32Array(size + 1), new Int32Array(room), new Float64Array(room)];
  const part = { height: size, width: size, start, index, value };
  for (const i of support) copyRow(A, i, position, part);
  return Object.assign(part, { index: index.subarray(0, start[size]), value: value.subarray(0, start[size]) });
}

const SWEEPS = 20;
/** Sweeps are taken to diverge once they move z this many times as far as the first did. */
const DIVERGENCE = 10;
const MANY_ENTRIES = 10_000;
/** The solve that sweeps may spare is cheap for a small dense matrix, so that gets one for this many of its rows. */
const ROWS_A_SWEEP = 20;

/** One pass of projected Gauss–Seidel: its longest move, and whether an index came to a bound or left one. */
function sweep(box: Box, diagonal: Float64Array, z: Float64Array): { moved: number; hasNewEdge: boolean } {
  const { M, q, lower, upper } = box;
  const { height, start, index, value } = M;
  let moved = 0;
  let hasNewEdge = false;
  for (let i = 0; i < height; i++) {
    const w = entriesTimes(index, value, start[i], start[i + 1], z, q[i]);
    const next = projected(box, z[i] - w / (diagonal[i] || 1), i);
    moved = Math.max(moved, Math.abs(next - z[i]));
    hasNewEdge ||= (next === lower[i]) !== (z[i] === lower[i]) || (next === upper[i]) !== (z[i] === upper[i]);
    z[i] = next;
  }
  return { moved, hasNewEdge };
}

interface Judged {
  readonly point: Float64Array;
  readonly w: Float64Array;
  readonly residual: number;
}

function judged(box: Box, point: Float64Array): Judged {
  const w = slackOf(box, point);
  return { point, w, residual: residualOf(box, point, w) };
}

/**
 * Sweeps converge for H-matrices and definite ones, and move the edge of the support. They are kept only where they help, as
 * for other matrices they diverge. Over many entries they are dear, so they end once the edge stands still or the goal is met.
 */
function relaxed(box: Box, diagonal: Float64Array, start: Judged, goal: number): Judged {
  const areDear = box.M.value.length >= MANY_ENTRIES;
  if (areDear && start.residual <= goal) return start;
  const z = start.point.slice();
  const most = areDear && isDense(box.M) ? Math.min(SWEEPS, box.M.height / ROWS_A_SWEEP) : SWEEPS;
  for (let count = 0, first = 0; count < most; count++) {
    const { moved, hasNewEdge } = sweep(box, diagonal, z);
    first ||= moved;
    if (!(moved > 0 && moved < DIVERGENCE * first) || (areDear && !hasNewEdge)) break;
  }
  const end = judged(box, z);
  return end.residual < start.residual ? end : start;
}

/** Steps that may pass without a new least residual or a new least number of wrong signs. */
const MOST_IDLE_ROUNDS = 25;

/** The best z reached, or the first whose residual is `enough`. The caller must judge it. */
export async function activeSet(box: Box, budget: Pace, enough = 0): Promise<Float64Array> {
  const { M, q, lower, upper } = box;
  const n = q.length;
  const indices = new Int32Array(n).map((_, i) => i);
  const [steps, diagonal] = [mostSteps(n), diagonalOf(M)];
  const goalAt = (point: Float64Array): number => Math.max(enough, 4 * Number.EPSILON * (largest(q) + largest(point)));
  let z: Float64Array = q.map((_, i) => projected(box, 0, i));
  let best = { z, residual: Infinity, wrong: Infinity };
  for (let round = 0, idle = 0; idle < MOST_IDLE_ROUNDS; round++) {
    budget.report("active-set steps", round);
    await budget.checkpoint(2 * SWEEPS * M.value.length);
    const { point, w, residual } = relaxed(box, diagonal, judged(box, z), goalAt(z));
    z = point;
    const [size, goal] = [largest(q) + largest(z), goalAt(z)];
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
