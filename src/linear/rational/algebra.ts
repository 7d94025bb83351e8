// Exact operations that the search needs and the verifier does not.
import { gcd } from "../../exact/integer.js";
import type { Matrix } from "../../exact/matrix.js";
import { abs, equal, isZero, max, multiply, ONE, ratio, subtract, ZERO, type Rational } from "../../exact/rational.js";
import { cleared, dot, range, zeros, type Vector } from "../../exact/vector.js";
import { log2 } from "../doubles.js";
import { tabulate } from "../float/float-matrix.js";

export const unit = (n: number, i: number): Rational[] => zeros(n).with(i, ONE);
export const minus = (a: Vector, b: Vector): Rational[] => a.map((entry, i) => subtract(entry, b[i]));
export const scaled = (v: Vector, factor: Rational): Rational[] =>
  equal(factor, ONE) ? [...v] : v.map((entry) => multiply(entry, factor));

/** The largest |v_i|; 0 for no entries. */
export function maxNorm(v: Vector): Rational {
  // Only entries that doubles cannot tell from the largest are compared exactly.
  const logs = tabulate(v.length, (i) => log2(v[i]));
  const floor = logs.reduce((a, b) => Math.max(a, b), -Infinity) - 2;
  return v.reduce((most, entry, i) => (logs[i] > floor ? max(most, abs(entry)) : most), ZERO);
}

/** The positive multiple of v whose entries are coprime integers. */
export function primitive(v: Vector): Rational[] {
  const { nums, den } = cleared(v);
  const divisor = nums.reduce((common, num) => (common === 1n ? common : gcd(common, num)), 0n) || 1n;
  return den === 1n && divisor === 1n ? [...v] : nums.map((num) => ratio(num / divisor));
}

/** Definition 2: no entry off the diagonal is positive. */
export const isZ = (A: Matrix): boolean => !A.some((isPositive, i, j) => i !== j && isPositive);

export const hasPositiveEntry = (A: Matrix): boolean => A.some((isPositive) => isPositive);

/** The rows that have a positive entry off the diagonal. */
export function rowsBreakingZ(A: Matrix): number[] {
  const rows: number[] = [];
  A.eachPlace((k, i, j) => {
    if (i !== j && A.values.near[k] > 0 && rows.at(-1) !== i) rows.push(i);
  });
  return rows;
}

/** The largest |entry| of each column. */
export const columnNorms = (A: Matrix): Rational[] => range(A.width).map((j) => maxNorm(A.transposed.valuesIn(j)));

export const areEqual = (a: Vector, b: Vector): boolean =>
  a === b || (a.length === b.length && a.every((entry, i) => equal(entry, b[i])));

/** p is a positive multiple of the other. */
export function isAlong(p: Vector, other: Vector): boolean {
  const [size, otherSize] = [maxNorm(p), maxNorm(other)];
  return isZero(size) === isZero(otherSize) && areEqual(scaled(p, otherSize), scaled(other, size));
}

/** Entry i of Av. */
export function rowDot(A: Matrix, i: number, v: Vector): Rational {
  const entries = A.columnsIn(i).map((j) => v[j]);
  return dot(A.valuesIn(i), entries);
}

/** Such a row rules out any u ≥ 0 with Au > 0. */
export const hasRowWithNoPositiveEntry = ({ height, start, values }: Matrix): boolean =>
  range(height).some((i) => values.near.subarray(start[i], start[i + 1]).every((value) => value < 0));
