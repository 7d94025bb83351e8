// Sparse systems in doubles, solved directly: LU with partial pivoting within a band.
import { range } from "../../exact/vector.js";
import { bandOrder } from "../ordering.js";
import type { Meter } from "../work.js";
import { arenaOf, plainArena } from "./arena.js";
import type { FloatMatrix } from "./float-matrix.js";

/** A square matrix in an order that keeps its entries within `below` and `above` places of the diagonal. */
export interface Band {
  readonly A: FloatMatrix;
  readonly order: readonly number[];
  readonly place: Int32Array;
  readonly below: number;
  readonly above: number;
}

function inOrder(A: FloatMatrix, order: readonly number[]): Band {
  const place = new Int32Array(A.height);
  order.forEach((i, at) => (place[i] = at));
  let [below, above] = [0, 0];
  for (let i = 0; i < A.height; i++) {
    for (let k = A.start[i]; k < A.start[i + 1]; k++) {
      below = Math.max(below, place[i] - place[A.index[k]]);
      above = Math.max(above, place[A.index[k]] - place[i]);
    }
  }
  return { A, order, place, below, above };
}

export const bandWork = ({ A, below, above }: Band): number =>
  A.height * (below + 1) * Math.min(above + 1, A.height / 3);

/** The given order, or the reverse Cuthill–McKee one if that is narrower. */
export function bandOf(A: FloatMatrix): Band {
  const given = inOrder(A, range(A.height));
  if (bandWork(given) < 100 * A.value.length || A.start[A.height] > A.height ** 2 / 4) return given;
  const neighbours = range(A.height).map((): number[] => []);
  for (let i = 0; i < A.height; i++) {
    for (let k = A.start[i]; k < A.start[i + 1]; k++) {
      neighbours[i].push(A.index[k]);
      neighbours[A.index[k]].push(i);
    }
  }
  const narrowed = inOrder(A, bandOrder(neighbours));
  return bandWork(narrowed) < bandWork(given) ? narrowed : given;
}

/** A row stays the pivot while it is within this factor of the best, which spares the band from widening. */
const PIVOT_PREFERENCE = 10;

/** In a narrower band the rows are too short for SIMD to repay its start. */
const WIDE_BAND = 48;

/** A solver for A plus a diagonal; undefined if that is singular. */
export function factorBand(
  band: Band,
  meter: Meter,
  diagonal?: Float64Array,
): ((b: Float64Array) => Float64Array) | undefined {
  const { A, order, place, below, above } = band;
  const n = A.height;
  // Row i holds the columns from first(i) on, with room for what exchanges bring.
  const width = Math.min(n, 2 * below + above + 1);
  const isWide = above >= WIDE_BAND;
  const { cells, addMultiple } = (isWide ? arenaOf : plainArena)(n * width);
  const origin = new Int32Array(n).map((_, i) => i * width - Math.min(Math.max(0, i - below), n - width));
  const [last, pivotRow] = [new Int32Array(n), new Int32Array(n)];
  order.forEach((i, at) => {
    cells[origin[at] + at] = diagonal?.[i] ?? 0;
    last[at] = at;
    for (let k = A.start[i]; k < A.start[i + 1]; k++) {
      cells[origin[at] + place[A.index[k]]] += A.value[k];
      last[at] = Math.max(last[at], place[A.index[k]]);
    }
  });
  for (let k = 0; k < n; k++) {
    const end = Math.min(n - 1, k + below);
    let best = k;
    for (let i = k + 1; i <= end; i++) if (Math.abs(cells[origin[i] + k]) > Math.abs(cells[origin[best] + k])) best = i;
    const top = origin[k];
    if (PIVOT_PREFERENCE * Math.abs(cells[top + k]) >= Math.abs(cells[origin[best] + k])) best = k;
    pivotRow[k] = best;
    for (let j = k; best !== k && j <= Math.max(last[k], last[best]); j++)
      [cells[top + j], cells[origin[best] + j]] = [cells[origin[best] + j], cells[top + j]];
    [last[k], last[best]] = [last[best], last[k]];
    if (!(Math.abs(cells[top + k]) > 0)) return undefined;
    const stop = last[k];
    const inKernel = (stop - k) & ~3;
    for (let i = k + 1; i <= end; i++) {
      const row = origin[i];
      const factor = cells[row + k] / cells[top + k];
      cells[row + k] = factor;
      if (factor === 0) continue;
      if (inKernel > 0) addMultiple(row + k + 1, -factor, top + k + 1, inKernel);
      for (let j = k + 1 + inKernel; j <= stop; j++) cells[row + j] -= factor * cells[top + j];
      last[i] = Math.max(last[i], stop);
    }
    meter(((end - k) * (stop - k)) / (isWide ? 3 : 1) + width);
  }
  return (b) => {
    const [x, result] = [new Float64Array(n), new Float64Array(n)];
    for (let at = 0; at < n; at++) x[at] = b[order[at]];
    for (let k = 0; k < n; k++) {
      if (pivotRow[k] !== k) [x[k], x[pivotRow[k]]] = [x[pivotRow[k]], x[k]];
      const value = x[k];
      if (value !== 0) for (let i = Math.min(n - 1, k + below); i > k; i--) x[i] -= cells[origin[i] + k] * value;
    }
    for (let k = n - 1; k >= 0; k--) {
      const row = origin[k];
      let sum = x[k];
      for (let j = k + 1, stop = last[k]; j <= stop; j++) sum -= cells[row + j] * x[j];
      x[k] = sum / cells[row + k];
    }
    for (let i = 0; i < n; i++) result[i] = x[place[i]];
    return result;
  };
}
