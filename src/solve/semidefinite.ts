// A proof that a solution exists where M is positive semidefinite but for rounding, as in contact with or without friction.
// It needs one point well inside the feasible set, and no solution. It is Fact 8 of docs/theory.md, whose letters it uses.
import { cholesky } from "../classes/cholesky.js";
import { type Context, withWorkLimit } from "../context.js";
import { Matrix, submatrix } from "../exact/matrix.js";
import { divide, isNegative, isZero, multiply, ratio } from "../exact/rational.js";
import { dot, ones, range, type Vector } from "../exact/vector.js";
import { type BoundedLcp, isFeasible, type Lcp, overFeasibleSet, slackAt } from "../lp/feasible-set.js";
import { findPoint } from "../lp/point.js";
import type { Program } from "../lp/program.js";
import { CELLS, WORK } from "../settings.js";
import { inStandardForm } from "./bounded.js";

/** A row without a positive entry and with q_i = 0 can have no margin. It holds its unknowns at 0, so the program is told. */
function withForcedZeros(lcp: Lcp): Program {
  const program = overFeasibleSet(lcp, ones(lcp.q.length));
  const sense = [...program.sense];
  lcp.q.forEach((value, i) => {
    if (isZero(value) && lcp.M.valuesIn(i).every(isNegative)) for (const j of lcp.M.columnsIn(i)) sense[j] = "=";
  });
  return { ...program, sense };
}

/** Whether the part of M on these indices is definite once r_i² / 6g is added to each diagonal entry. */
function isDefiniteWith(lcp: Lcp, part: number[], x: Vector, r: Vector, { budget }: Context): boolean {
  const gap = dot(x, slackAt(lcp, x));
  if (isZero(gap)) return true;
  const room = part.map((i) => divide(multiply(r[i], r[i]), multiply(ratio(6n), gap)));
  return cholesky(submatrix(lcp.M, part, part).plus(Matrix.diagonal(room)), budget.charge) === "definite";
}

async function meetsFact8(lcp: Lcp, context: Context): Promise<boolean> {
  const { M, q } = lcp;
  const hasZeroDiagonal = range(q.length).map((i) => isZero(M.at(i, i)));
  const border = M.resigned((_, i, j) => (hasZeroDiagonal[i] || hasZeroDiagonal[j] ? 1 : 0));
  const T = border.plus(border.transposed);
  if (T.some((isPositive) => !isPositive)) return false;
  const tighter = { M: T.nonZeros === 0 ? M : M.plus(T, -1), q };
  const accept = (x: Vector): Vector | undefined => (isFeasible(tighter, x) ? x : undefined);
  const { value: x } = await findPoint(withForcedZeros(tighter), accept, { effort: "guess", short: true }, context);
  const indicesOfN = range(q.length).filter((i) => !hasZeroDiagonal[i]);
  return x !== undefined && isDefiniteWith(lcp, indicesOfN, x, slackAt(tighter, x), context);
}

/** False proves nothing. A larger program than the tableau takes quickly can cost more than finding z did. */
export async function isSolvableFromInside(problem: BoundedLcp, context: Context): Promise<boolean> {
  if (problem.q.length ** 2 > CELLS.quickTableau) return false;
  const { lcp } = inStandardForm(problem);
  return (await withWorkLimit(WORK.solvableByClass, context, (inner) => meetsFact8(lcp, inner))) ?? false;
}
