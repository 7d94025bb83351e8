import { requireRoomFor } from "../budget.js";
import type { Context } from "../context.js";
import type { Matrix } from "../exact/matrix.js";
import { zeros } from "../exact/vector.js";
import { inverse } from "../linear/rational/linear-system.js";
import { equation, zMatrix } from "../proof/conditions.js";
import type { Definition5 } from "../search/certify/columns.js";
import { firstFailure, type Rejection } from "../search/rejection.js";
import { say } from "../sentence.js";
import { certificateOrReason } from "./complete.js";
import { judgeP, type WithP } from "./objective/techniques.js";
import type { Given } from "./parts.js";
import { xForSingularM } from "./x-for-singular-m.js";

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
