// Sparse systems in doubles, solved directly: LU with partial pivoting within a band.
import { range } from "../../exact/vector.js";
import { bandOrder } from "../ordering.js";
import type { Meter } from "../work.js";
import { type Arena, arenaOf, plainArena, scratchArena } from "./arena.js";
import { type FloatMatrix, isDense } from "./float-matrix.js";

/** A square matrix in an order that keeps its entries within `below` and `above` places of the diagonal. */
export interface Band {
  readonly A: FloatMatrix;
  readonly order: readonly number[];
  readonly place: Int32Array;
  readonly below: number;
  readonly above: number;
}

function inOrder(A: FloatMatrix, order: readonly number[]): Band {
  const { height, start, index } = A;
  const place = new Int32Array(height);
  order.forEach((i, at) => (place[i] = at));
  const band = { A, order, place, below: 0, above: 0 };
  for (let i = 0; i < height; i++) {
    for (let k = start[i], end = start[i + 1]; k < end; k++) {
      const distance = place[i] - place[index[k]];
      if (distance > band.below) band.below = distance;
      if (distance + band.above < 0) band.above = -distance;
    }
  }
  return band;
}

export const bandWork = ({ A, below, above }: Band): number =>
  A.height * (below + 1) * Math.min(above + 1, A.height / 3);

/** A factorisation then costs less than a hundred products. */
export const isNarrow = (band: Band): boolean => bandWork(band) < 100 * band.A.value.length;

/** The given order, or the reverse Cuthill–McKee one if that is narrower. */
export function bandOf(A: FloatMatrix): Band {
  const given = inOrder(A, range(A.height));
  if (isNarrow(given) || isDense(A)) return given;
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
/** Factors up to this size are copied out of the scratch memory sooner than one of their own is set up. */
const FEW_CELLS = 1 << 18;

/** Entry (i, j) is at `origin[i] + j`, and row i has none past column `last[i]`. */
interface BandRows {
  cells: Float64Array;
  readonly origin: Int32Array;
  readonly last: Int32Array;
  readonly below: number;
}

/** Row i gets `width` cells, which leaves room for what exchanges bring. */
function laidOut({ A, place, below }: Band, cells: Float64Array, width: number, diagonal?: Float64Array): BandRows {
  const { height: n, start, index, value } = A;
  const rows = { cells, origin: new Int32Array(n), last: new Int32Array(n), below };
  for (let i = 0; i < n; i++) {
    const at = place[i];
    const origin = (rows.origin[at] = at * width - Math.min(Math.max(0, at - below), n - width));
    cells[origin + at] = diagonal?.[i] ?? 0;
    rows.last[at] = at;
    for (let k = start[i]; k < start[i + 1]; k++) {
      cells[origin + place[index[k]]] += value[k];
      rows.last[at] = Math.max(rows.last[at], place[index[k]]);
    }
  }
  return rows;
}

/** Brings the pivot of column k into row k, and returns the row that it came from. */
function choosePivot({ cells, origin, last }: BandRows, k: number, end: number): number {
  let best = k;
  for (let i = k + 1; i <= end; i++) if (Math.abs(cells[origin[i] + k]) > Math.abs(cells[origin[best] + k])) best = i;
  const [top, other] = [origin[k], origin[best]];
  if (PIVOT_PREFERENCE * Math.abs(cells[top + k]) >= Math.abs(cells[other + k])) return k;
  for (let j = k; j <= Math.max(last[k], last[best]); j++)
    [cells[top + j], cells[other + j]] = [cells[other + j], cells[top + j]];
  [last[k], last[best]] = [last[best], last[k]];
  return best;
}

/** Leaves each factor in the cell that it clears. */
function clearColumn({ cells, origin, last }: BandRows, k: number, end: number, { addMultiple }: Arena): void {
  const top = origin[k];
  const stop = last[k];
  const inKernel = (stop - k) & ~3;
  for (let i = k + 1; i <= end; i++) {
    const row = origin[i];
    const factor = (cells[row + k] /= cells[top + k]);
    if (factor === 0) continue;
    if (inKernel > 0) addMultiple(row + k + 1, -factor, top + k + 1, inKernel);
    for (let j = k + 1 + inKernel; j <= stop; j++) cells[row + j] -= factor * cells[top + j];
    last[i] = Math.max(last[i], stop);
  }
}

function solveLower({ cells, origin, below }: BandRows, pivotRow: Int32Array, x: Float64Array): void {
  for (let k = 0; k < x.length; k++) {
    const value = x[pivotRow[k]];
    x[pivotRow[k]] = x[k];
    x[k] = value;
    if (value !== 0) for (let i = Math.min(x.length - 1, k + below); i > k; i--) x[i] -= cells[origin[i] + k] * value;
  }
}

function solveUpper({ cells, origin, last }: BandRows, x: Float64Array): void {
  for (let k = x.length - 1; k >= 0; k--) {
    const row = origin[k];
    let sum = x[k];
    for (let j = k + 1, stop = last[k]; j <= stop; j++) sum -= cells[row + j] * x[j];
    x[k] = sum / cells[row + k];
  }
}

/** A solver for A plus a diagonal; undefined if that is singular. */
export function factorBand(
  band: Band,
  meter: Meter,
  diagonal?: Float64Array,
): ((b: Float64Array) => Float64Array) | undefined {
  const { A, order, place, below, above } = band;
  const n = A.height;
  const width = Math.min(n, 2 * below + above + 1);
  const isWide = above >= WIDE_BAND;
  const isCopied = isWide && n * width <= FEW_CELLS;
  const arena = (isCopied ? scratchArena : isWide ? arenaOf : plainArena)(n * width);
  const rows = laidOut(band, isCopied ? arena.cells.subarray(0, n * width).fill(0) : arena.cells, width, diagonal);
  const pivotRow = new Int32Array(n);
  for (let k = 0; k < n; k++) {
    const end = Math.min(n - 1, k + below);
    pivotRow[k] = choosePivot(rows, k, end);
    if (!(Math.abs(rows.cells[rows.origin[k] + k]) > 0)) return undefined;
    clearColumn(rows, k, end, arena);
    meter(((end - k) * (rows.last[k] - k)) / (isWide ? 3 : 1) + width);
  }
  if (isCopied) rows.cells = rows.cells.slice();
  return (b) => {
    const [x, result] = [new Float64Array(n), new Float64Array(n)];
    for (let at = 0; at < n; at++) x[at] = b[order[at]];
    solveLower(rows, pivotRow, x);
    solveUpper(rows, x);
    for (let i = 0; i < n; i++) result[i] = x[place[i]];
    return result;
  };
}
