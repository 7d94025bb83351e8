// Large sparse systems in doubles, solved directly: LU on the fronts of a nested dissection. There is no pivoting, which
// suits P-matrices. For others the solution may be wrong or not finite, so the caller looks at its residual.
import { hasRoomFor, type Pace } from "../work.js";
import { type Arena, arenaOf, inFours } from "./arena.js";
import { type Front, frontsOf } from "./dissection.js";
import { type FloatMatrix, floatTransposed } from "./float-matrix.js";

/** A front's own rows hold L and U, and its own columns below them hold L. */
interface Factors extends Front {
  readonly top: Float64Array;
  readonly left: Float64Array;
}

/** What is left of a front for the indices that come later. */
interface Remainder {
  readonly indices: Int32Array;
  readonly cells: Float64Array;
}

/** The kernel works in fours, and may run this far past the end of a row. */
const SPARE = 3;

const workOf = ({ indices: { length }, own }: Front): number =>
  (length ** 3 - (length - own) ** 3) / 9 + 4 * length ** 2;
const sumOver = (fronts: readonly Front[], size: (front: Front) => number): number =>
  fronts.reduce((sum, front) => sum + size(front), 0);

function block(cells: Float64Array, stride: number, rows: [number, number], columns: [number, number]): Float64Array {
  const width = columns[1] - columns[0];
  const copy = new Float64Array((rows[1] - rows[0]) * width);
  for (let i = rows[0], at = 0; i < rows[1]; i++)
    for (let k = i * stride + columns[0], end = k + width; k < end; k++) copy[at++] = cells[k];
  return copy;
}

function eliminateOwn({ cells, addMultiple }: Arena, { indices: { length }, own }: Front): void {
  const stride = length + SPARE;
  for (let i = 1; i < length; i++) {
    for (let p = 0; p < Math.min(i, own); p++) {
      const factor = (cells[i * stride + p] /= cells[p * stride + p]);
      if (factor !== 0) addMultiple(i * stride + p + 1, -factor, p * stride + p + 1, inFours(length - p - 1));
    }
  }
}

async function factorFronts(A: FloatMatrix, fronts: readonly Front[], room: number, budget: Pace): Promise<Factors[]> {
  const [T, arena, place] = [floatTransposed(A), arenaOf(room), new Int32Array(A.height).fill(-1)];
  const { cells } = arena;
  const waiting: Remainder[] = [];
  const factors: Factors[] = [];
  for (const front of fronts) {
    await budget.checkpoint(workOf(front));
    const { indices, own } = front;
    const [size, stride] = [indices.length, indices.length + SPARE];
    cells.fill(0, 0, size * stride);
    indices.forEach((i, at) => (place[i] = at));
    indices.subarray(0, own).forEach((i, at) => {
      for (let k = A.start[i]; k < A.start[i + 1]; k++)
        if (place[A.index[k]] >= 0) cells[at * stride + place[A.index[k]]] = A.value[k];
      for (let k = T.start[i]; k < T.start[i + 1]; k++)
        if (place[T.index[k]] >= own) cells[place[T.index[k]] * stride + at] = T.value[k];
    });
    for (const child of waiting.splice(waiting.length - front.children)) {
      const places = child.indices.map((i) => place[i]);
      for (let i = 0, k = 0; i < places.length; i++)
        for (let j = 0; j < places.length; j++) cells[places[i] * stride + places[j]] += child.cells[k++];
    }
    for (const i of indices) place[i] = -1;
    eliminateOwn(arena, front);
    const [top, left] = [block(cells, stride, [0, own], [0, size]), block(cells, stride, [own, size], [0, own])];
    factors.push({ ...front, top, left });
    waiting.push({ indices: indices.subarray(own), cells: block(cells, stride, [own, size], [own, size]) });
  }
  return factors;
}

function substitute(factors: readonly Factors[], b: Float64Array): Float64Array {
  const x = b.slice();
  for (const { indices, own, top, left } of factors) {
    for (let i = 1; i < indices.length; i++) {
      const row = i < own ? top : left;
      const from = i < own ? i * indices.length : (i - own) * own;
      for (let p = 0; p < Math.min(i, own); p++) x[indices[i]] -= row[from + p] * x[indices[p]];
    }
  }
  for (const { indices, own, top } of factors.toReversed()) {
    for (let i = own - 1; i >= 0; i--) {
      const from = i * indices.length;
      for (let j = i + 1; j < indices.length; j++) x[indices[i]] -= top[from + j] * x[indices[j]];
      x[indices[i]] /= top[from + i];
    }
  }
  return x;
}

/** A solver for A; undefined if that would take more than this much work, or too much memory. */
export async function factorByFronts(
  A: FloatMatrix,
  mostWork: number,
  budget: Pace,
): Promise<((b: Float64Array) => Float64Array) | undefined> {
  const fronts = frontsOf(A, budget.charge);
  const room = fronts.reduce((most, { indices: { length } }) => Math.max(most, length * (length + SPARE)), 0);
  const kept = sumOver(fronts, ({ indices, own }) => own * (2 * indices.length - own));
  // These numbers are plain doubles, a few of which take the room of one that the guard counts.
  if (sumOver(fronts, workOf) > mostWork || !hasRoomFor((kept + 2 * room) / 2)) return undefined;
  const factors = await factorFronts(A, fronts, room, budget);
  return (b) => substitute(factors, b);
}
