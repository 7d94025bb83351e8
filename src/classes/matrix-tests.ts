// Exact tests for the classes around hidden Z. Each answers true, false, or undefined past its size.
import type { Budget } from "../budget.js";
import { type Context, withWorkLimit } from "../context.js";
import type { Dense } from "../exact/double-product.js";
import { bitLength } from "../exact/integer.js";
import { Matrix, submatrix } from "../exact/matrix.js";
import {
  abs,
  add,
  isNegative,
  isPositive,
  isZero,
  less,
  MINUS_ONE,
  multiply,
  ONE,
  type Rational,
  ZERO,
} from "../exact/rational.js";
import { dot, filled, ones, range, type Vector, zeros } from "../exact/vector.js";
import { padded } from "../linear/components.js";
import { denseRows } from "../linear/float/float-matrix.js";
import { hasRowWithNoPositiveEntry, rowDot } from "../linear/rational/algebra.js";
import { integerTableau, linearSolver } from "../linear/rational/linear-system.js";
import { bigintWork, FRACTION_WORK, type Meter } from "../linear/work.js";
import { isTiny } from "../lp/optimise.js";
import { findPoint, SHORT_POINT } from "../lp/point.js";
import type { Sense } from "../lp/program.js";
import { scaledMatrix } from "../lp/scaling.js";
import { zInverse } from "../search/decide/certify/candidates.js";
import { brokenRow, byBreadth } from "../search/matrix/orders.js";
import { TESTED_UP_TO, WORK } from "../settings.js";
import { PIVOT } from "../tolerances.js";
import { cholesky } from "./cholesky.js";

/** One step of fraction-free elimination: the Schur complement of the first entry, times a positive number. */
function eliminate(rows: readonly bigint[][], previous: bigint, budget: Budget): bigint[][] {
  const [top, ...rest] = rows;
  budget.charge(rest.length ** 2 * bigintWork(bitLength(top[0])));
  return rest.map((row) => row.slice(1).map((entry, j) => (entry * top[0] - row[0] * top[j + 1]) / previous));
}

const withoutFirst = (rows: readonly bigint[][]): bigint[][] => rows.slice(1).map((row) => row.slice(1));

/** M is P exactly when its first entry is positive and both the rest and its Schur complement are P. */
export function hasPositiveMinors(M: Matrix, budget: Budget): boolean | undefined {
  const isP = (rows: readonly bigint[][], previous: bigint): boolean => {
    if (rows.some((row, i) => row[i] <= 0n)) return false;
    return rows.length < 2 || (isP(withoutFirst(rows), previous) && isP(eliminate(rows, previous, budget), rows[0][0]));
  };
  return M.height <= TESTED_UP_TO.minors ? isP(integerTableau(M).rows, 1n) : undefined;
}

/** "nonnegative" leaves open which of the first two holds. */
export type Definiteness = "definite" | "singular" | "nonnegative" | "indefinite";

function byElimination(M: Matrix, budget: Budget): Definiteness {
  let rows = integerTableau(Matrix.fromEntries(M.height, M.height, [...M.entries(), ...M.transposed.entries()])).rows;
  let result: Definiteness = "definite";
  for (let previous = 1n; rows.length > 0;) {
    const pivot = rows[0][0];
    if (rows.some((row, i) => row[i] < 0n) || (pivot === 0n && rows[0].some((entry) => entry !== 0n)))
      return "indefinite";
    if (pivot === 0n) [rows, result] = [withoutFirst(rows), "singular"];
    else [rows, previous] = [eliminate(rows, previous, budget), pivot];
  }
  return result;
}

/** What single rows of M + M' show: a principal minor of order 2 that is negative, or a dominant diagonal. */
function byRows(M: Matrix, budget: Budget): Definiteness | undefined {
  const twice = range(M.height).map((i) => add(M.at(i, i), M.at(i, i)));
  let isDominant = true;
  for (const i of range(M.height)) {
    const others = [...new Set([...M.columnsIn(i), ...M.transposed.columnsIn(i)])].filter((j) => j !== i);
    budget.charge(4 * FRACTION_WORK * others.length);
    const sizes = others.map((j) => abs(add(M.at(i, j), M.at(j, i))));
    if (sizes.some((size, k) => less(multiply(twice[i], twice[others[k]]), multiply(size, size)))) return "indefinite";
    isDominant &&= !less(twice[i], sizes.reduce(add, ZERO));
  }
  return isDominant ? "nonnegative" : undefined;
}

/** Of the form z'Mz. */
export async function definiteness(M: Matrix, context: Context): Promise<Definiteness | undefined> {
  const n = M.height;
  if (range(n).some((i) => isNegative(M.at(i, i)))) return "indefinite";
  if (n > TESTED_UP_TO.cholesky) return undefined;
  const x = cholesky(M, context.budget.charge);
  if (x === "definite") return x;
  if ([x, ones(n)].some((z) => isNegative(dot(z, M.apply(z))))) return "indefinite";
  const exactly = (test: typeof byRows): Promise<Definiteness | undefined> =>
    withWorkLimit(WORK.exactDefiniteness, context, async ({ budget }) => test(M, budget));
  return (n <= TESTED_UP_TO.elimination ? await exactly(byElimination) : undefined) ?? exactly(byRows);
}

/** Is there u > 0 with Mu > 0? If not, some y ≥ 0, y ≠ 0 has M'y ≤ 0 (Ville's theorem). */
export async function isSemipositive(M: Matrix, context: Context): Promise<boolean | undefined> {
  const n = M.height;
  if (hasRowWithNoPositiveEntry(M)) return false;
  const yes = (u: Vector): true | undefined => (!u.some(isNegative) && M.apply(u).every(isPositive)) || undefined;
  if (yes(ones(n))) return true;
  if (n > TESTED_UP_TO.program) return undefined;
  const towards = (sense: Sense, bound: Rational): { sense: Sense[]; bound: Vector; cost: Vector } => ({
    sense: [...filled<Sense>(n, ">="), ...filled(n, sense)],
    bound: [...zeros(n), ...filled(n, bound)],
    cost: zeros(2 * n),
  });
  const no = (y: Vector): true | undefined =>
    (!y.some(isNegative) && !y.every(isZero) && !M.weighted(y).some(isPositive)) || undefined;
  const against = { A: M.transposed, ...towards("<=", MINUS_ONE) };
  if (!isTiny(M) && (await findPoint(against, no, { effort: "guess" }, context)).value) return false;
  return (await findPoint({ A: M, ...towards(">=", ONE) }, yes, SHORT_POINT, context)).status === "found";
}

/** Is sign · M⁻¹ a Z-matrix? */
export function hasZInverse(M: Matrix, sign: Rational, budget: Budget): boolean | undefined {
  if (M.height > TESTED_UP_TO.elimination) return undefined;
  return zInverse(M, sign, budget, { isCertain: true }) !== undefined;
}

/**
 * For a cheap no for P, at any size: a principal minor that may not be positive, to be checked exactly. Eliminates the
 * least diagonal entry each time. The last index returned has a pivot that is not clearly positive.
 */
function doubtfulPivots(A: Dense, meter: Meter): number[] | undefined {
  const own = A.map((row, i) => row[i]);
  const [open, order] = [range(A.length), [] as number[]];
  while (open.length > 0) {
    const k = open.reduce((best, i) => (A[i][i] / own[i] < A[best][best] / own[best] ? i : best));
    order.push(...open.splice(open.indexOf(k), 1));
    if (!(A[k][k] > PIVOT * own[k])) return order;
    meter(open.length ** 2);
    const top = A[k];
    for (const i of open) {
      const [row, factor] = [A[i], A[i][k] / top[k]];
      if (factor !== 0) for (const j of open) row[j] -= factor * top[j];
    }
  }
  return undefined;
}

/** True only if M is shown not to be P. For an M with a positive diagonal. */
export function hasBadMinor(whole: Matrix, context: Context): boolean {
  const { charge } = context.budget;
  const near =
    whole.height > TESTED_UP_TO.cholesky ? byBreadth(whole, brokenRow(whole), TESTED_UP_TO.program) : undefined;
  const M = near ? submatrix(whole, near, near) : whole;
  const order = doubtfulPivots(denseRows(scaledMatrix(M, context)), charge);
  const last = order?.pop();
  if (last === undefined || !order?.length) return false;
  // The pivot is the quotient of two minors, so one of them is not positive if it is not.
  const solve = linearSolver(submatrix(M, order, order), charge, { isCertain: true });
  if (!solve) return true;
  const x = solve(order.map((i) => M.at(i, last)));
  return x !== undefined && !less(rowDot(M, last, padded(x, order, M.height)), M.at(last, last));
}
