// Rationals become doubles here, scaled by powers of two so that the way back is exact.
import type { Dense } from "../exact/double-product.js";
import { MatrixBuilder, type Matrix } from "../exact/matrix.js";
import { isZero, ratio, type Rational } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { HUGE_DOUBLE, log2, timesPowerOfTwo, toDouble } from "../linear/doubles.js";
import { floatTransposed, largest, type FloatMatrix } from "../linear/float/float-matrix.js";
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

/** The doubles of A where they are in the normal range, and elsewhere what its exact numbers give. */
function floatMatrix(
  A: Matrix,
  quickly: (near: number, i: number, j: number) => number,
  exactly: (value: Rational, i: number, j: number) => number,
): FloatMatrix {
  const { height, width, start, index, values } = A;
  const value = new Float64Array(index.length);
  for (let i = 0; i < height; i++) {
    for (let k = start[i]; k < start[i + 1]; k++) {
      const size = Math.abs(values.near[k]);
      const quick = size < HUGE_DOUBLE && size > 1 / HUGE_DOUBLE ? quickly(values.near[k], i, index[k]) : NaN;
      value[k] = Number.isFinite(quick) ? quick : exactly(values.at(k), i, index[k]);
    }
  }
  return { height, width, start, index, value };
}

/**
 * Works on logarithms, so no range overflows. Geometric means, without the hairs, undo a wild diagonal scaling; the
 * largest entries have the last word.
 */
function equilibrate({ height, width, start, index, value: logs }: FloatMatrix): Int32Array {
  const exponent = new Float64Array(width + height);
  const measure = (onRows: boolean, hair?: number): Float64Array => {
    const byMean = hair !== undefined;
    const size = new Float64Array(onRows ? height : width).fill(byMean ? 0 : -Infinity);
    const count = new Int32Array(size.length);
    for (let i = 0; i < height; i++) {
      for (let k = start[i]; k < start[i + 1]; k++) {
        if (byMean && logs[k] < hair) continue;
        const log = logs[k] + exponent[index[k]] - exponent[width + i];
        const at = onRows ? i : index[k];
        size[at] = byMean ? size[at] + log : Math.max(size[at], log);
        count[at]++;
      }
    }
    return size.map((total, at) => (count[at] === 0 ? 0 : byMean ? total / count[at] : total));
  };
  const pass = (hair?: number): void => {
    measure(true, hair).forEach((size, i) => (exponent[width + i] += size));
    measure(false, hair).forEach((size, j) => (exponent[j] -= size));
  };
  const top = logs.reduce((most, log) => Math.max(most, log), -Infinity);
  const spreads = [true, false].map((onRows) => largest(measure(onRows).map((size) => size && top - size)));
  if (Math.max(...spreads) > SPREAD_BITS)
    for (let round = 0; round < 6; round++) pass(top - spreads[0] - spreads[1] - HAIR_BITS);
  pass();
  return Int32Array.from(exponent, Math.round);
}

/** log₂ of the size of each entry. */
export const logsOf = (A: Matrix): FloatMatrix => floatMatrix(A, (near) => Math.log2(Math.abs(near)), log2);

/** A in doubles, with row i times 2^rows[i] and column j times 2^columns[j]. */
export function shifted(A: Matrix, rows: Int32Array, columns: Int32Array): FloatMatrix {
  const [down, across] = [rows, columns].map((shifts) => Float64Array.from(shifts, (shift) => 2 ** shift));
  return floatMatrix(
    A,
    (near, i, j) => near * (down[i] * across[j]) || NaN,
    (value, i, j) => toDouble(value, rows[i] + columns[j]),
  );
}

function equilibrated(A: Matrix): ScaledMatrix {
  const exponent = equilibrate(logsOf(A));
  return {
    ...shifted(
      A,
      exponent.slice(A.width).map((shift) => -shift),
      exponent.subarray(0, A.width),
    ),
    exponent,
  };
}

export const scaledMatrix = (A: Matrix, { workspace }: WithWorkspace): ScaledMatrix => workspace.of(A, equilibrated);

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

/** values[v] · 2^(shift(v) − level), with the level that brings the largest near 1. */
export function levelled(values: Vector, shift: (v: number) => number): { doubles: Float64Array; level: number } {
  const top = values.reduce(
    (most, value, v) => (isZero(value) ? most : Math.max(most, log2(value) + shift(v))),
    -Infinity,
  );
  const level = top === -Infinity ? 0 : Math.round(top);
  const doubles = new Float64Array(values.length);
  values.forEach((value, v) => (doubles[v] = toDouble(value, shift(v) - level)));
  return { doubles, level };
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
  const { doubles, level } = levelled(bound, (v) => -scaled.exponent[v]);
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
    cost: levelled(cost, (v) => scaled.exponent[v]).doubles,
    round,
  };
}
