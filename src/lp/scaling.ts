// Rationals become doubles here, scaled by powers of two so that the way back is exact.
import type { Matrix } from "../exact/matrix.js";
import { isZero, ratio, type Rational } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { log2, timesPowerOfTwo, toDouble } from "../linear/doubles.js";
import { largest, type FloatMatrix } from "../linear/float/float-matrix.js";
import type { FloatProgram, Program } from "./program.js";

export interface ScaledMatrix extends FloatMatrix {
  /** Entry v of (x, Ax) is 2^exponent[v] times its scaled twin. */
  readonly exponent: Int32Array;
}

/** Rows or columns whose largest entries differ by more bits than this count as badly scaled. */
const SPREAD_BITS = 10;
/** An entry this many bits smaller than the spread of the rows and columns can explain is a hair, such as 1e-20. */
const HAIR_BITS = 20;

function floatMatrix(A: Matrix, convert: (value: Rational, i: number, j: number) => number): FloatMatrix {
  const start = new Int32Array(A.height + 1);
  A.rows.forEach((row, i) => (start[i + 1] = start[i] + row.index.length));
  const [index, value] = [new Int32Array(start[A.height]), new Float64Array(start[A.height])];
  let k = 0;
  A.forEach((entry, i, j) => {
    index[k] = j;
    value[k++] = convert(entry, i, j);
  });
  return { height: A.height, width: A.width, start, index, value };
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
export const logsOf = (A: Matrix): FloatMatrix => floatMatrix(A, log2);

/** A in doubles, with row i times 2^rows[i] and column j times 2^columns[j]. */
export const shifted = (A: Matrix, rows: Int32Array, columns: Int32Array): FloatMatrix =>
  floatMatrix(A, (value, i, j) => toDouble(value, rows[i] + columns[j]));

const cache = new WeakMap<Matrix, ScaledMatrix>();

export function scaledMatrix(A: Matrix): ScaledMatrix {
  let scaled = cache.get(A);
  if (!scaled) {
    const exponent = equilibrate(logsOf(A));
    scaled = { ...floatMatrix(A, (value, i, j) => toDouble(value, exponent[j] - exponent[A.width + i])), exponent };
    cache.set(A, scaled);
  }
  return scaled;
}

const transposes = new WeakMap<Matrix, FloatMatrix>();

/** The transpose of `scaledMatrix(A)`. */
export function scaledTranspose(A: Matrix): FloatMatrix {
  const { exponent } = scaledMatrix(A);
  const scaled =
    transposes.get(A) ??
    floatMatrix(A.transposed, (value, j, i) => toDouble(value, exponent[j] - exponent[A.width + i]));
  transposes.set(A, scaled);
  return scaled;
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

export function scaledProgram({ A, sense, bound, cost, isCold }: Program): ScaledProgram {
  const scaled = scaledMatrix(A);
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
