// The same columns by pivots in long numbers, where doubles see nothing. Murty's method finds each: it exchanges x_i and
// y_i at an index where one is positive. A pivot that is not positive is a principal minor that is not, and then
// some x has x_i · y_i ≤ 0 throughout, so that x and −x are both covered.
import type { Budget } from "../../../budget.js";
import { Matrix, submatrix } from "../../../exact/matrix.js";
import {
  abs,
  integer,
  isPositive,
  isZero,
  max,
  multiply,
  negate,
  ONE,
  ratio,
  type Rational,
  sign,
  subtract,
  ZERO,
} from "../../../exact/rational.js";
import { dot, filled, plus, range, type Vector } from "../../../exact/vector.js";
import { padded } from "../../../linear/components.js";
import { log2, timesPowerOfTwo } from "../../../linear/doubles.js";
import { FixedTableau } from "../../../linear/fixed-tableau.js";
import { simdProduct } from "../../../linear/float/dense.js";
import { fixedPoint } from "../../../linear/precision.js";
import { primitive, scaled } from "../../../linear/rational/algebra.js";
import type { IntegerTableau } from "../../../linear/rational/integer-tableau.js";
import { integerTableau } from "../../../linear/rational/linear-system.js";
import { factorRounded } from "../../../linear/rounded-lu.js";
import { bigintWork, type Meter, type Pace } from "../../../linear/work.js";
import { type Cancellation, cancellationOf } from "./cancelling.js";

/** The columns of M in fixed point and in the units 2^exponent, with its rows scaled so that the diagonal is near 1. */
function fixedColumns(M: Matrix, bits: number, exponent: Int32Array): bigint[][] {
  const own = exponent.map((unit, i) => unit + (isZero(M.at(i, i)) ? 0 : Math.round(log2(M.at(i, i)))));
  return range(M.width).map((j) => M.column(j).map((value, i) => fixedPoint(value, bits + exponent[j] - own[i])));
}

/** Keeps x_i or y_i basic at each index, in row i, with the other in column i. */
class PrincipalTableau {
  private readonly tableau: Pick<IntegerTableau, "column" | "den" | "pivot">;
  private readonly isXBasic: boolean[];
  private readonly exponent: Int32Array;
  private readonly noise: bigint;

  constructor(
    M: Matrix,
    bits: number,
    exponent: Int32Array,
    private readonly pace: Pace,
  ) {
    const isExact = bits === Infinity;
    this.tableau = isExact ? integerTableau(M) : new FixedTableau(fixedColumns(M, bits, exponent), bits, pace.charge);
    this.exponent = isExact ? exponent.map(() => 0) : exponent;
    this.noise = isExact ? 0n : 1n << BigInt(bits / 8);
    this.isXBasic = filled(M.height, false);
  }

  /** The x at which the nonbasic variable of index j is positive and the others are 0. */
  edge(j: number): Vector {
    const column = this.tableau.column(j);
    const entry = (i: number): Rational => ratio(this.isXBasic[i] ? column[i] : i === j ? this.tableau.den : 0n);
    return primitive(column.map((_, i) => timesPowerOfTwo(entry(i), this.exponent[i])));
  }

  /** Returns whether the pivot was positive. */
  async exchange(i: number): Promise<boolean> {
    if (this.tableau.column(i)[i] <= 0n) return false;
    await this.pace.checkpoint();
    this.tableau.pivot(i, i, this.pace.charge);
    this.isXBasic[i] = !this.isXBasic[i];
    return true;
  }

  /** The index of the largest positive entry; or of the first, which is slower but cannot cycle. −1 if there is none. */
  positiveIn(j: number, rule: "largest" | "first"): number {
    const column = this.tableau.column(j);
    const positive = range(column.length).filter((i) => i !== j && column[i] > this.noise);
    if (rule === "first" || positive.length === 0) return positive[0] ?? -1;
    return positive.reduce((best, i) => (column[i] > column[best] ? i : best));
  }

  /** The first index at which a Z-matrix shows that it is not K. */
  async firstStuck(): Promise<number | undefined> {
    for (const i of this.isXBasic.keys()) if (!(await this.exchange(i))) return i;
    return undefined;
  }
}

/** Each column plus `way` times a multiple of the guide: with 1 it becomes covered, and with −1 it enters its cone. */
function shiftAlongGuide(M: Matrix, P: Matrix, guide: Vector, way: 1 | -1): Matrix {
  const [Y, Mu] = [M.times(P, simdProduct), M.apply(guide)];
  const [onX, onY] = [guide.map(log2), Mu.map(log2)];
  const columns = range(P.width).map((j) => {
    const [x, y] = [P.column(j), Y.column(j)];
    // The power of two that this row needs, or −∞ if it has the right sign.
    const needs = (value: Rational, unit: number): number => (way * sign(value) < 0 ? log2(value) - unit : -Infinity);
    const each = x.map((_, i) =>
      i === j ? -Infinity : (way > 0 ? Math.min : Math.max)(needs(x[i], onX[i]), needs(y[i], onY[i])),
    );
    const power = Math.ceil(Math.max(...each)) + 2;
    return power === -Infinity ? x : plus(x, scaled(guide, timesPowerOfTwo(integer(way), power)));
  });
  return Matrix.fromColumns(columns);
}

/** The columns; or the single x whose signs M reverses. */
async function columnsOf(M: Matrix, tableau: PrincipalTableau): Promise<Matrix> {
  const columns: Vector[] = [];
  for (const j of range(M.height)) {
    for (let pivots = 0; ; pivots++) {
      const i = tableau.positiveIn(j, pivots < M.height ? "largest" : "first");
      if (i < 0) break;
      if (!(await tableau.exchange(i))) return Matrix.fromColumns([tableau.edge(i)]);
    }
    const column = tableau.edge(j);
    if (!isPositive(column[j]) || !isPositive(dot(M.row(j), column))) return Matrix.fromColumns([column]);
    columns.push(column);
  }
  return Matrix.fromColumns(columns);
}

/** From an x whose y_i are 0 but for rounding wherever x_i is not: one that has x_i · y_i < 0 there, with room to spare. */
function withOppositeSigns(M: Matrix, x: Vector, bits: number, meter: Meter): Matrix {
  const support = range(x.length).filter((i) => !isZero(x[i]));
  const part = submatrix(M, support, support);
  const wanted = support.map((i) => negate(multiply(x[i], abs(M.at(i, i)))));
  const fixed = (v: Vector): bigint[] => v.map((value) => fixedPoint(value, bits));
  const rows = part.toRows().map((row) => ({ index: range(row.length), nums: fixed(row) }));
  const change = factorRounded(rows, bits, meter)?.solve(fixed(wanted)) ?? [];
  const step = change.map((num) => timesPowerOfTwo(ratio(num), -bits - bits / 4));
  return Matrix.fromColumns([change.length === 0 ? x : primitive(plus(x, padded(step, support, x.length)))]);
}

/**
 * Vectors that cancel; or columns in their cones that look like a K-matrix; or undefined if this precision tells nothing.
 * A finite precision needs a guide.
 */
export async function byPivoting(
  M: Matrix,
  guide: Vector | undefined,
  bits: number,
  budget: Budget,
): Promise<Cancellation | Matrix | undefined> {
  budget.report("pivots in long numbers");
  await budget.reserveWork(M.height ** 3 * bigintWork(64));
  const isExact = bits === Infinity || !guide;
  const exponent = Int32Array.from(guide ?? [], (value) => Math.round(log2(value)));
  const tableauOf = (A: Matrix): PrincipalTableau =>
    new PrincipalTableau(A, bits, isExact ? new Int32Array(M.height) : exponent, budget);
  const P = await columnsOf(M, tableauOf(M));
  if (P.width === 1)
    return (
      cancellationOf(M, isExact ? P : withOppositeSigns(M, P.column(0), bits, budget.charge), [ONE]) ??
      (M.height === 1 ? P : undefined)
    );
  // A diagonal that is a little too small gives weights with room to spare.
  const kept = isExact ? ONE : subtract(ONE, timesPowerOfTwo(ONE, -bits / 8));
  const levels = range(P.width).map((j) => timesPowerOfTwo(ONE, isExact ? 0 : -Math.round(log2(P.at(j, j)))));
  const ofColumns = tableauOf(P.map((value, i, j) => multiply(multiply(value, levels[j]), i === j ? kept : ONE)));
  const stuck = await ofColumns.firstStuck();
  if (stuck === undefined) return isExact ? P : shiftAlongGuide(M, P, guide, -1);
  const v = ofColumns.edge(stuck).map((weight, j) => multiply(max(weight, ZERO), levels[j]));
  return cancellationOf(M, isExact ? P : shiftAlongGuide(M, P, guide, 1), primitive(v));
}
