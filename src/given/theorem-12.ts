import type { Context } from "../context.js";
import type { Matrix } from "../exact/matrix.js";
import { add, isPositive, isZero, MINUS_ONE, ONE, ratio } from "../exact/rational.js";
import { plus, range, type Vector, zeros } from "../exact/vector.js";
import { scaled } from "../linear/rational/algebra.js";
import { optimise } from "../lp/optimise.js";
import { zMatrix } from "../proof/conditions.js";
import { firstFailure, isRejection, type Rejection } from "../search/decide/rejection.js";
import { say } from "../sentence.js";
import { alongLine, lineWithX, lineWithY } from "../theorem-12/column-lines.js";
import { assemble, type Theorem12, theorem12Columns, type Theorem12Task } from "../theorem-12/steps.js";
import { certificateWith } from "../theorem-12/strategies.js";
import { certificateOrReason } from "./complete.js";
import { type Given, splitObjective, splittings, withRemainder } from "./parts.js";

function withBoth(
  task: Theorem12Task,
  X: Matrix,
  Y: Matrix,
  p: Vector | undefined,
  context: Context,
): Promise<Theorem12 | Rejection> {
  const none = zeros(X.height);
  const draft = { ...assemble(task, { X, c: none }, { r: none, s: none }), Y };
  return certificateOrReason(draft, ["c", "r", "s"], p, context);
}

/** The best s for p has the least q's. Averaging such s spreads r + s over as many indices as possible. */
async function withP(task: Theorem12Task, p: Vector, context: Context): Promise<Theorem12 | Rejection | undefined> {
  const { M, q } = task;
  const some = await splitObjective(M, p, context);
  if (isRejection(some)) return some;
  const face = splittings(M, p, q);
  const best = await optimise(face, context);
  if (best.status !== "optimal") throw new Error("a feasible problem has a bounded dual");
  let s = best.point.slice(0, q.length);
  const onFace = face.sense.map((sense, v) => (isZero(best.dual[v]) ? sense : "="));
  for (const j of range(q.length)) {
    if (isPositive(add(s[j], withRemainder(M, p, s).r[j]))) continue;
    const cost = zeros(2 * q.length)
      .with(j, MINUS_ONE)
      .with(q.length + j, ONE);
    const other = await optimise({ ...face, sense: onFace, cost }, context);
    if (other.status === "infeasible") continue;
    const point = other.status === "unbounded" ? plus(other.point, other.ray) : other.point;
    s = scaled(plus(s, point.slice(0, q.length)), ratio(1n, 2n));
  }
  const columns = await theorem12Columns(task, withRemainder(M, p, s), true, context);
  // This s does at least as well in every column as any other, so its failure is final.
  return (
    (await certificateWith(task, columns, { p, certain: true }, context)) ?? {
      kind: "rejection",
      why: say`even the best $r$ and $s$ with $p = r + M's$ leave a column of $X$ with no solution`,
    }
  );
}

/** A certificate with the given parts, or why there is none; undefined where this search cannot tell. */
export async function completeTheorem12(
  task: Theorem12Task,
  { X, Y, p }: Given,
  context: Context,
): Promise<Theorem12 | Rejection | undefined> {
  const failure = firstFailure(X && zMatrix("X", X), Y && zMatrix("Y", Y));
  if (failure) return failure;
  if (X && Y) return withBoth(task, X, Y, p, context);
  if (!X && !Y) return withP(task, p ?? [], context);
  const line = X ? lineWithX(task, X) : Y && lineWithY(task, Y, context.budget.charge);
  return line && alongLine(task, line, { p, certain: true }, context);
}
