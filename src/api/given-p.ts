// A p that comes with M and with no proof. `search`, `verify` and `check` all judge it in this way.
import type { Undecided } from "../budget.js";
import { type Context, optionalAfterVerdict } from "../context.js";
import type { Matrix } from "../exact/matrix.js";
import type { Vector } from "../exact/vector.js";
import { isOnlyOptimum } from "../given/objective/counterexample.js";
import { judgeP } from "../given/objective/techniques.js";
import type { Rejection } from "../search/decide/rejection.js";
import { quickestRoute } from "../solve/routes.js";
import { assertHoldsInTime } from "./gate/gate.js";
import type { ParsedProblem } from "./input/problem.js";
import { documentOf, type ExactDocument } from "./write.js";

/** What a result says of a p that fails. */
export interface FailingP {
  /** A q on which min p'z goes wrong, with the proof. */
  counterexample?: ExactDocument<"counterexample">;
  /** Its z is the only optimum, so every LP solver must give it. */
  onlyOptimum?: boolean;
  /** A solution of its problem, if one was found. */
  trueSolution?: Vector;
}

export async function describeFailingP(
  { counterexample: found }: Rejection,
  problem: ParsedProblem,
  context: Context,
): Promise<FailingP> {
  if (!found) return {};
  const counterexample = documentOf(found, problem);
  const answer = await optionalAfterVerdict(found.M, context, (inner) => quickestRoute(found, true, inner));
  return {
    counterexample,
    ...(found.s && { onlyOptimum: isOnlyOptimum(found) }),
    ...(answer?.status === "found" && { trueSolution: answer.z }),
  };
}

export type JudgedP =
  | { verdict: "valid"; p: Vector; proof: ExactDocument<"definition-5" | "compact"> }
  | ({ verdict: "invalid" } & FailingP)
  | Undecided;

/** `known` is the X of some certificate, which may serve this p too. */
export function judgeGivenP(problem: ParsedProblem, p: Vector, context: Context, known?: Matrix): Promise<JudgedP> {
  return context.budget.orUndecided(async () => {
    const found = await judgeP(problem.M, p, context, known);
    const result: JudgedP =
      found.kind === "rejection"
        ? { verdict: "invalid", ...(await describeFailingP(found, problem, context)) }
        : { verdict: "valid", p, proof: documentOf(found, problem) as ExactDocument<"definition-5" | "compact"> };
    return assertHoldsInTime(result, { problem, given: { p } }, context);
  });
}
