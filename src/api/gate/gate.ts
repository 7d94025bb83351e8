// The gate: every finished result is judged here, against the problem as it was given. It knows nothing of routes,
// shifts or scalings. A statement that fails is a fault of ours, and never an answer.
import type { Undecided } from "../../budget.js";
import type { Context } from "../../context.js";
import type { WithWorkspace } from "../../linear/workspace.js";
import { ABOUT_BOXES } from "./boxes.js";
import type { Claim, Evidence, Statements } from "./claim.js";
import { ABOUT_POINTS } from "./points.js";
import { ABOUT_PROOFS } from "./proofs.js";
import { ABOUT_OBJECTIVES, ABOUT_WITNESSES } from "./witnesses.js";

export const STATEMENTS = { ...ABOUT_PROOFS, ...ABOUT_POINTS, ...ABOUT_WITNESSES, ...ABOUT_OBJECTIVES, ...ABOUT_BOXES };

/** The statements of a result that do not hold. */
const falseStatements = (claim: Claim): string[] =>
  Object.entries(STATEMENTS).flatMap(([statement, holds]) => (holds(claim) ? [] : [statement]));

/** The result itself. What takes long is remembered, so one that gains extras can pass again at little cost. */
export function assertResultHolds<R extends Statements>(
  result: R,
  question: Evidence & Pick<Claim, "problem">,
  { workspace }: WithWorkspace,
): R {
  const [fault] = falseStatements({ ...question, result, workspace, document: result.proof ?? result.approximation });
  if (fault) throw new Error(`our own result (${result.verdict}) fails the check that ${fault}`);
  return result;
}

/** The same under the time limit, as long numbers can take seconds to verify. */
export function assertHoldsInTime<R extends Statements>(
  result: R,
  question: Evidence & Pick<Claim, "problem">,
  context: Context,
): Promise<R | Undecided> {
  const { budget } = context;
  budget.report("verifying");
  return budget.orUndecided(() => budget.watch(() => assertResultHolds(result, question, context)));
}
