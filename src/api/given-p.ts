// A p that comes with M and with no proof. `search`, `verify` and `check` all judge it in this way.
import type { Undecided } from "../budget.js";
import { type Context, extra } from "../context.js";
import { Matrix } from "../exact/matrix.js";
import type { Vector } from "../exact/vector.js";
import { isOnlyOptimum } from "../given/objective/counterexample.js";
import { judgeP } from "../given/objective/techniques.js";
import type { Rejection } from "../search/rejection.js";
import { quickestRoute } from "../solve/routes.js";
import { passedInTime } from "./gate/gate.js";
import type { ParsedProblem } from "./input/problem.js";
import { documentOf, type Exact, type Form } from "./write.js";

/** What a result says of a p that fails. */
export interface FailingP<F extends Form> {
  /** A q on which min p'z goes wrong, with the proof. */
  counterexample?: F["document"]["counterexample"];
  /** Its z is the only optimum, so every LP solver must give it. */
  onlyOptimum?: boolean;
  /** A solution of its problem, if one was found. */
  trueSolution?: F["vector"];
}

export async function failing(
  { counterexample: found }: Rejection,
  name: string | undefined,
  context: Context,
): Promise<FailingP<Exact>> {
  if (!found) return {};
  const counterexample = documentOf(found, name);
  const answer = await extra(found.M, context, (inner) => quickestRoute(found, true, inner));
  return {
    counterexample,
    ...(found.s && { onlyOptimum: context.workspace.of(counterexample, isOnlyOptimum) }),
    ...(answer && "z" in answer && { trueSolution: answer.z }),
  };
}

export type JudgedP<F extends Form> =
  | { verdict: "valid"; p: F["vector"]; proof: F["document"]["definition-5" | Extract<F["added"], "compact">] }
  | ({ verdict: "invalid" } & FailingP<F>)
  | Undecided;

/** `known` is the X of some certificate, which may serve this p too. */
export function judgedP(problem: ParsedProblem, p: Vector, context: Context, known?: Matrix): Promise<JudgedP<Exact>> {
  const { name } = problem.heading;
  return context.budget.spend(async () => {
    const found = await judgeP(problem.M, p, context, known);
    const result: JudgedP<Exact> =
      "why" in found
        ? { verdict: "invalid", ...(await failing(found, name, context)) }
        : { verdict: "valid", p, proof: documentOf(found, name) as Exact["document"]["definition-5" | "compact"] };
    return passedInTime(result, { problem, given: { p } }, context);
  });
}
