import { requireRoomFor } from "../budget.js";
import type { Context } from "../context.js";
import { type Entry, Matrix } from "../exact/matrix.js";
import { divide, negate, ONE, type Rational, ZERO } from "../exact/rational.js";
import { range, type Vector, zeros } from "../exact/vector.js";
import { inverse } from "../linear/rational/linear-system.js";
import { optimise } from "../lp/optimise.js";
import type { Sense } from "../lp/program.js";
import { equation, zMatrix } from "../proof/conditions.js";
import type { Definition5 } from "../search/decide/certify/columns.js";
import { multipliers } from "../search/decide/certify/multipliers.js";
import { firstFailure, type Rejection } from "../search/decide/rejection.js";
import { say } from "../sentence.js";
import { certificateOrReason } from "./complete.js";
import { judgeP, type WithP } from "./objective/techniques.js";
import type { Given } from "./parts.js";

/**
 * A Z-matrix X with MX = Y for which r and s exist, or with p'X > 0 if p is given. Undefined exactly if none.
 * For a singular M, a given Y leaves X open. With column j scaled by t_j > 0, "this selection of rows is a
 * K-matrix" becomes "each of its rows has a positive sum", so each selection is one linear program in X and t.
 */
async function xForSingularM(
  M: Matrix,
  Y: Matrix,
  p: Vector | undefined,
  context: Context,
): Promise<Matrix | undefined> {
  const n = M.height;
  requireRoomFor(10 * n * (M.nonZeros + 4 * n));
  const cell = (i: number, j: number): number => j * n + i;
  const t = (j: number): number => n * n + j;
  // Rows of A: MX − Y·diag(t); then the row sums of X and of Y·diag(t); then p'X.
  const [sums, weighted] = [n * n, n * n + 2 * n];
  const entries = range(n).flatMap((j): Entry[] => [
    ...M.entries().map(([i, k, value]): Entry => [cell(i, j), cell(k, j), value]),
    ...range(n).flatMap((i): Entry[] => [
      [cell(i, j), t(j), negate(Y.at(i, j))],
      [sums + i, cell(i, j), ONE],
      [sums + n + i, t(j), Y.at(i, j)],
      [weighted + j, cell(i, j), p?.[i] ?? ZERO],
    ]),
  ]);
  const A = Matrix.fromEntries(weighted + n, t(n), entries);

  async function branch(chosen: readonly number[]): Promise<Matrix | undefined> {
    const limits = range(A.width + A.height).map((v): [Sense, Rational] => {
      const row = v - A.width;
      if (v < t(0)) return [v % (n + 1) === 0 ? "free" : "<=", ZERO];
      if (row < 0 || chosen.includes(row - sums) || (p && row >= weighted)) return [">=", ONE];
      return [row < sums ? "=" : "free", ZERO];
    });
    const outcome = await optimise(
      { A, sense: limits.map(([sense]) => sense), bound: limits.map(([, bound]) => bound), cost: zeros(limits.length) },
      context,
    );
    if (outcome.status === "infeasible") return undefined;
    const X = Matrix.fromRows(
      range(n).map((i) => range(n).map((j) => divide(outcome.point[cell(i, j)], outcome.point[t(j)]))),
    );
    if (p || (await multipliers(X, Y, context)).status === "found") return X;
    return (await branch([...chosen, chosen.length])) ?? branch([...chosen, n + chosen.length]);
  }

  return branch([]);
}

async function withX(M: Matrix, X: Matrix, { Y, p }: Given, context: Context): Promise<Definition5 | Rejection> {
  const none = zeros(M.height);
  const draft: Definition5 = { kind: "definition-5", M, X, Y: Y ?? M.times(X), r: none, s: none };
  const failure = firstFailure(zMatrix("X", X), Y ? equation(M, X, "Y", Y) : zMatrix("Y = MX", draft.Y));
  return failure ?? certificateOrReason(draft, ["r", "s"], p, context);
}

/** A certificate with the given parts, or why there is none. Complete. */
export async function completeDefinition5(M: Matrix, given: Given, context: Context): Promise<WithP | Rejection> {
  const { X, Y, p } = given;
  if (X) return withX(M, X, given, context);
  if (!Y) return judgeP(M, p ?? [], context);
  const failure = firstFailure(zMatrix("Y", Y));
  if (failure) return failure;
  requireRoomFor(4 * M.height ** 2);
  const only = inverse(M, context.budget.charge)?.times(Y);
  if (only) return firstFailure(zMatrix("X = M⁻¹Y", only)) ?? withX(M, only, given, context);
  const found = await xForSingularM(M, Y, p, context);
  return found
    ? withX(M, found, given, context)
    : {
        kind: "rejection",
        why: say`no Z-matrix $X$ with $MX = Y$ has ${p ? say`$p'X > 0$` : say`$r$ and $s$ to go with it`}`,
      };
}
