// Infeasibility from linear solves. If x = −M⁻¹q has x_i < 0, then y with M'y = −e_i has q'y = x_i. That is a Farkas
// vector if y ≥ 0, as it is for every −K-matrix.
import type { Context } from "../../context.js";
import { HUGE_DOUBLE } from "../../linear/doubles.js";
import { largest, least, total } from "../../linear/float/float-matrix.js";
import { solveSparse } from "../../linear/float/sparse-system.js";
import { primitive } from "../../linear/rational/algebra.js";
import type { Lcp } from "../../lp/feasible-set.js";
import { onGrid, scaledTranspose } from "../../lp/scaling.js";
import { noSolution } from "../../proof/solutions.js";
import { allHold } from "../../proof/verifier.js";
import type { LcpAnswer } from "../answer.js";
import { FloatProblem } from "./float-problem.js";

export async function byLinearSolve(lcp: Lcp, context: Context): Promise<LcpAnswer | "gave-up"> {
  const { M, q } = new FloatProblem(lcp, context);
  const x = (await solveSparse(M, q, context.budget))?.map((value) => -value);
  if (!x || !(least(x) < 0)) return "gave-up";
  const i = x.indexOf(least(x));
  // A little of every other column leaves room to round.
  const room = -x[i] / (4 * total(x.map(Math.abs)));
  const right = x.map((_, j) => -room - Number(j === i));
  const rough = await solveSparse(scaledTranspose(lcp.M, context), right, context.budget);
  if (!rough || !(least(rough) >= 0) || largest(rough) / room > HUGE_DOUBLE) return "gave-up";
  const y = primitive(Array.from(rough, (value, k) => onGrid(value / room, 10, -M.exponent[x.length + k])));
  const isProof = context.budget.watch(() => allHold(noSolution({ kind: "no-solution", ...lcp, tree: { y } })));
  return isProof ? { route: "linear-solve", status: "none", tree: { y } } : "gave-up";
}
