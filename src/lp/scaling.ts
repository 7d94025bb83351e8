// Rationals become doubles here, scaled by powers of two so that the way back is exact.
import type { Dense } from "../exact/double-product.js";
import { MatrixBuilder, type Matrix } from "../exact/matrix.js";
import { isZero, ratio, type Rational } from "../exact/rational.js";
import { range, type Vector } from "../exact/vector.js";
import { HUGE_DOUBLE, log2, powerOfTwo, timesPowerOfTwo, toDouble } from "../linear/doubles.js";
import {
  floatTransposed,
  greatest,
  largest,
  tabulate,
  type FloatMatrix,
  withValues,
} from "../linear/float/float-matrix.js";
import type { WithWorkspace } from "../linear/workspace.js";
import type { FloatProgram, Program } from "./program.js";

export interface ScaledMatrix extends FloatMatrix {
  /** Entry v of (x, Ax) is 2^exponent[v] times its scaled twin. */
  readonly exponent: Int32Array;
}

/** Rows or columns whose largest entries differ by more bits than this count as badly scaled. */
const SPREAD_BITS = 10;
/** An entry this many bits smaller than the spread of the rows and columns can explain is a hair, such as 1e-20. */
const HAIR_BITS = 20;
const MEAN_PASSES = 6;
/** The passes end sooner once no column changes by this much. */
const SETTLED_BITS = 0.01;

const isNormal = (near: number): boolean => Math.abs(near) < HUGE_DOUBLE && Math.abs(near) > 1 / HUGE_DOUBLE;

/** For each row or each column, the largest of its logarithms after scaling; 0 if it is empty. */
function peaks({ height, width, start, index, value: logs }: FloatMatrix, exponent: Float64Array): Float64Array {
  const sizes = new Float64Array(width + height).fill(-Infinity);
  for (let i = 0; i < height; i++) {
    const own = exponent[width + i];
    let inRow = -Infinity;
    for (let k = start[i], end = start[i + 1]; k < end; k++) {
      const j = index[k];
      const log = logs[k] + exponent[j] - own;
      if (log > inRow) inRow = log;
      if (log > sizes[j]) sizes[j] = log;
    }
    sizes[width + i] = inRow;
  }
  for (let v = 0; v < sizes.length; v++) if (sizes[v] === -Infinity) sizes[v] = 0;
  return sizes;
}

/** The mean of the scaled logarithms in row i, leaving out those below `hair`. */
function meanOfRow(logs: FloatMatrix, exponent: Float64Array, hair: number, i: number): number {
  const { width, start, index, value } = logs;
  const own = exponent[width + i];
  let sum = 0;
  let count = 0;
  for (let k = start[i], end = start[i + 1]; k < end; k++) {
    if (value[k] < hair) continue;
    sum += value[k] + exponent[index[k]] - own;
    count++;
  }
  return sum / (count || 1);
}

/** Brings that mean to 0 in each row, and then in each column. Returns the largest change to a column. */
function centre(logs: FloatMatrix, exponent: Float64Array, hair: number): number {
  const { height, width, start, index, value } = logs;
  const [sums, counts] = [new Float64Array(width), new Int32Array(width)];
  for (let i = 0; i < height; i++) {
    const own = (exponent[width + i] += meanOfRow(logs, exponent, hair, i));
    for (let k = start[i], end = start[i + 1]; k < end; k++) {
      if (value[k] < hair) continue;
      const j = index[k];
      sums[j] += value[k] + exponent[j] - own;
      counts[j]++;
    }
  }
  const means = tabulate(width, (j) => sums[j] / (counts[j] || 1));
  means.forEach((mean, j) => (exponent[j] -= mean));
  return largest(means);
}

/**
 * Works on logarithms, so no range overflows. Geometric means, without the hairs, undo a wild diagonal scaling; the
 * largest entries have the last word.
 */
function equilibrate(logs: FloatMatrix): Int32Array {
  const { height, width } = logs;
  const exponent = new Float64Array(width + height);
  const unscaled = peaks(logs, exponent);
  const top = greatest(logs.value);
  const gaps = tabulate(unscaled.length, (v) => unscaled[v] && top - unscaled[v]);
  const spreads = [gaps.subarray(width), gaps.subarray(0, width)].map(largest);
  const isWild = Math.max(...spreads) > SPREAD_BITS;
  const hair = top - spreads[0] - spreads[1] - HAIR_BITS;
  for (let round = 0; isWild && round < MEAN_PASSES; round++) if (centre(logs, exponent, hair) < SETTLED_BITS) break;
  const onRows = isWild ? peaks(logs, exponent) : unscaled;
  for (let v = width; v < exponent.length; v++) exponent[v] += onRows[v];
  const onColumns = peaks(logs, exponent);
  for (let j = 0; j < width; j++) exponent[j] -= onColumns[j];
  return new Int32Array(tabulate(exponent.length, (v) => Math.round(exponent[v])));
}

/** A in doubles, unscaled. */
export const nearMatrix = (A: Matrix): FloatMatrix => withValues(A, A.values.near);

/** log₂ of the size of the k-th entry. */
export const logAt = ({ values }: Matrix, k: number): number =>
  isNormal(values.near[k]) ? Math.log2(Math.abs(values.near[k])) : log2(values.at(k));

export function logsOf(A: Matrix): FloatMatrix {
  const logs = new Float64Array(A.nonZeros);
  for (let k = 0; k < logs.length; k++) logs[k] = logAt(A, k);
  return withValues(A, logs);
}

function scaledEntries({ height, start, index, values }: Matrix, rows: Int32Array, columns: Int32Array): Float64Array {
  const across = tabulate(columns.length, (j) => powerOfTwo(columns[j]));
  const { near } = values;
  const value = new Float64Array(index.length);
  for (let i = 0; i < height; i++) {
    const down = powerOfTwo(rows[i]);
    for (let k = start[i]; k < start[i + 1]; k++) {
      const quick = near[k] * (down * across[index[k]]);
      const isRight = isNormal(near[k]) && quick !== 0 && Number.isFinite(quick);
      value[k] = isRight ? quick : toDouble(values.at(k), rows[i] + columns[index[k]]);
    }
  }
  return value;
}

/** A in doubles, with row i times 2^rows[i] and column j times 2^columns[j]. */
export const scaledByPowers = (A: Matrix, rows: Int32Array, columns: Int32Array): FloatMatrix =>
  withValues(A, scaledEntries(A, rows, columns));

function equilibratedMatrix(A: Matrix): ScaledMatrix {
  const exponent = equilibrate(logsOf(A));
  const rows = exponent.slice(A.width).map((shift) => -shift);
  return Object.assign(scaledByPowers(A, rows, exponent.subarray(0, A.width)), { exponent });
}

export const scaledMatrix = (A: Matrix, { workspace }: WithWorkspace): ScaledMatrix =>
  workspace.of(A, equilibratedMatrix);

/** The transpose of `scaledMatrix(A)`. */
export const scaledTranspose = (A: Matrix, context: WithWorkspace): FloatMatrix =>
  context.workspace.of(scaledMatrix(A, context), floatTransposed);

/** The matrix of integers with these columns of whole numbers, whose entry i has the unit 2^exponent[i], up to a factor. */
export function wholeColumns(columns: Dense, exponent: Int32Array): Matrix {
  const width = columns[0].length;
  const lowest = exponent.subarray(0, width).reduce((a, b) => Math.min(a, b));
  const builder = new MatrixBuilder(width, columns.length, width * columns.length);
  for (let i = 0; i < width; i++) {
    const scale = 2 ** (exponent[i] - lowest);
    columns.forEach((column, j) => {
      if (column[i] === 0) return;
      if (scale < HUGE_DOUBLE) builder.at(i, j).pushDouble(column[i] * scale);
      else builder.at(i, j).push(ratio(BigInt(column[i]) << BigInt(exponent[i] - lowest)));
    });
  }
  return builder.build();
}

/** The same for one vector. */
export function wholeVector(values: Float64Array, exponent: Int32Array): Rational[] {
  const lowest = exponent.subarray(0, values.length).reduce((a, b) => Math.min(a, b));
  return range(values.length).map((i) => ratio(BigInt(values[i]) << BigInt(exponent[i] - lowest)));
}

/** values[v] · 2^(shift(v) − level), with the level that brings the largest near 1. */
export function toScaledDoubles(
  values: Vector,
  shift: (v: number) => number,
): { doubles: Float64Array; level: number } {
  let top = -Infinity;
  for (let v = 0; v < values.length; v++) if (!isZero(values[v])) top = Math.max(top, log2(values[v]) + shift(v));
  const level = top === -Infinity ? 0 : Math.round(top);
  return { doubles: tabulate(values.length, (v) => toDouble(values[v], shift(v) - level)), level };
}

/** The value rounded to `bits` bits after the point, times 2^exponent. */
export const onGrid = (value: number, bits: number, exponent: number): Rational =>
  timesPowerOfTwo(ratio(BigInt(Math.round(value * 2 ** bits))), exponent - bits);

export interface ScaledProgram extends FloatProgram {
  readonly A: ScaledMatrix;
  /** Beside its own exponent, every variable was divided by 2^level. */
  readonly level: number;
  /** The x of a scaled point, rounded to `bits` bits after the point, in the units of the exact program. */
  readonly round: (point: Float64Array, bits: number) => Rational[];
  /** The same without rounding. */
  readonly unscale: (point: Float64Array) => number[];
}

export function scaledProgram({ A, sense, bound, cost, isCold }: Program, context: WithWorkspace): ScaledProgram {
  const scaled = scaledMatrix(A, context);
  const { doubles, level } = toScaledDoubles(bound, (v) => -scaled.exponent[v]);
  const round = (point: Float64Array, bits: number): Rational[] =>
    Array.from(point.subarray(0, A.width), (value, j) => onGrid(value, bits, scaled.exponent[j] + level));
  const unscale = (point: Float64Array): number[] =>
    Array.from(point.subarray(0, A.width), (value, j) => value * 2 ** (scaled.exponent[j] + level));
  return {
    unscale,
    level,
    isCold,
    A: scaled,
    sense,
    bound: doubles,
    cost: toScaledDoubles(cost, (v) => scaled.exponent[v]).doubles,
    round,
  };
}
