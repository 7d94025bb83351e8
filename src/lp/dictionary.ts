// A basis of v = (x, Ax), and the two questions that a pivoting method asks of it. The same methods run on exact
// dictionaries and on rounded ones.
import type { IntegerRow } from "../exact/compressed.js";
import type { Matrix } from "../exact/matrix.js";
import { divide, multiply, type Rational } from "../exact/rational.js";
import { cleared, type Cleared, filled, fractions, range, type Vector } from "../exact/vector.js";
import { eliminationOrder } from "../linear/ordering.js";
import { addRow } from "../linear/rounded-lu.js";
import type { WithWorkspace } from "../linear/workspace.js";

export interface Dictionary {
  readonly isBasic: readonly boolean[];
  /** The dictionary's variable v is scale[v] times the program's. */
  readonly scale: Vector;
  /** Absent where the arithmetic is exact. */
  readonly bits?: number;
  /** v − bound, at the point whose nonbasic entries are at their bounds. */
  slacks(bound: readonly bigint[]): Cleared;
  /** The same linear function of v, written with zeros on the basic variables. */
  express(coefficients: readonly bigint[]): Cleared;
  exchange(entering: number, leaving: number): void;
}

export const basisOf = ({ isBasic }: Dictionary): number[] => range(isBasic.length).filter((v) => isBasic[v]);

/** A vector with one non-zero, which is at the variable v. */
export function singleton({ isBasic }: Dictionary, v: number, value = 1n): bigint[] {
  const vector = filled(isBasic.length, 0n);
  vector[v] = value;
  return vector;
}

/** A program's bounds in the dictionary's units. */
export const boundsFor = ({ scale }: Dictionary, bound: Vector): Cleared =>
  cleared(bound.map((value, v) => multiply(value, scale[v])));

export const costsFor = ({ scale }: Dictionary, cost: Vector): Cleared =>
  cleared(cost.map((value, v) => divide(value, scale[v])));

/** Values of the dictionary's variables, over a further denominator, in the program's units. */
export const inProgramUnits = ({ scale }: Dictionary, { nums, den }: Cleared, further: bigint): Rational[] =>
  fractions({ nums, den: den * further }).map((value, v) => divide(value, scale[v]));

/** The rows whose slack is nonbasic, on the basic columns: the only square system that a basis asks us to solve. */
export interface Kernel {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  readonly entries: readonly IntegerRow[];
}

/** `A` has the entries of `pattern`, as integers. */
export function kernelOf(
  pattern: Matrix,
  A: readonly IntegerRow[],
  isBasic: readonly boolean[],
  { workspace }: WithWorkspace,
): Kernel {
  const order = workspace.of(pattern, eliminationOrder);
  const { height, width } = pattern;
  const rows = order.filter((i) => i < height && !isBasic[width + i]);
  const columns = order.filter((j) => j < width && isBasic[j]);
  const position = filled(width, -1);
  columns.forEach((j, at) => (position[j] = at));
  const entries = rows.map((i) => ({
    index: A[i].index.map((j) => position[j]).filter((at) => at >= 0),
    nums: A[i].nums.filter((_, k) => isBasic[A[i].index[k]]),
  }));
  return { rows, columns, entries };
}

/** Marks the given variables if there is one for each row, and else the slacks. */
export function basisMarks({ width, height }: Matrix, basis: readonly number[] = []): boolean[] {
  const isBasic = filled(width + height, false);
  if (basis.length !== height) return isBasic.fill(true, width);
  for (const v of basis) isBasic[v] = true;
  return isBasic;
}

/** c_x + A'c_y, where A's entries have `point` bits after the point. */
export function onColumns(A: readonly IntegerRow[], coefficients: readonly bigint[], point = 0n): bigint[] {
  const width = coefficients.length - A.length;
  const sums = coefficients.slice(0, width).map((coefficient) => coefficient << point);
  A.forEach((row, i) => addRow(sums, coefficients[width + i], row));
  return sums.map((sum) => sum >> point);
}
