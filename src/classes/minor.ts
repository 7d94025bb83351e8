// A cheap no for P, at any size: a principal minor that is not positive, found in doubles and checked exactly.
import type { Context } from "../context.js";
import type { Dense } from "../exact/double-product.js";
import { Matrix, submatrix } from "../exact/matrix.js";
import { less } from "../exact/rational.js";
import { dot, range } from "../exact/vector.js";
import { denseRows } from "../linear/float/float-matrix.js";
import { linearSolver } from "../linear/rational/linear-system.js";
import type { Meter } from "../linear/work.js";
import { scaledMatrix } from "../lp/scaling.js";
import { brokenRow, byBreadth } from "../search/splitting/orders.js";
import { TESTED_UP_TO } from "../settings.js";
import { PIVOT } from "../tolerances.js";

/** Eliminates the least diagonal entry each time. The last index returned has a pivot that is not clearly positive. */
function suspects(A: Dense, meter: Meter): number[] | undefined {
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
  const order = suspects(denseRows(scaledMatrix(M, context)), charge);
  const last = order?.pop();
  if (last === undefined || !order?.length) return false;
  // The pivot is the quotient of two minors, so one of them is not positive if it is not.
  const solve = linearSolver(submatrix(M, order, order), charge, { isCertain: true });
  if (!solve) return true;
  const x = solve(order.map((i) => M.at(i, last)));
  return (
    x !== undefined &&
    !less(
      dot(
        order.map((j) => M.at(last, j)),
        x,
      ),
      M.at(last, last),
    )
  );
}
