import type { Matrix } from "../exact/matrix.js";
import type { Context } from "../lp/program.js";
import type { Proof } from "../proof/documents.js";
import { alternation } from "./alternation.js";
import { hMatrix, identity, inverse, negatedIdentity, negatedInverse, signs } from "./candidates.js";
import { Cones } from "./cones.js";
import { decision } from "./decision.js";
import { smallConflict } from "./small-conflict.js";

export type ClassProof = Proof<"definition-5" | "h-matrix" | "not-hidden-z">;

/** Cheapest first. `small-conflict` can only say no, `decision` always answers, and the others can only say yes. */
const STRATEGIES = {
  identity,
  "negated-identity": negatedIdentity,
  signs,
  inverse,
  "negated-inverse": negatedInverse,
  "h-matrix": hMatrix,
  "small-conflict": smallConflict,
  alternation,
  decision,
} satisfies Record<string, (cones: Cones) => Promise<ClassProof | undefined>>;

export type Strategy = keyof typeof STRATEGIES;
export type StrategyChoice = Strategy | "auto" | "candidates";

const ALL = Object.keys(STRATEGIES) as Strategy[];
export const CANDIDATES = ALL.slice(0, ALL.indexOf("small-conflict"));
export const STRATEGY_CHOICES: readonly StrategyChoice[] = ["auto", "candidates", ...ALL];

export const strategiesFor = (choice: StrategyChoice): readonly Strategy[] =>
  choice === "auto" ? ALL : choice === "candidates" ? CANDIDATES : [choice];

/** The first proof that one of the strategies finds. It has not been verified yet. */
export async function classProof(
  M: Matrix,
  strategies: readonly Strategy[],
  context: Context,
): Promise<{ proof: ClassProof; strategy: Strategy } | undefined> {
  const cones = new Cones(M, context);
  for (const strategy of strategies) {
    context.budget.report(`trying ${strategy}`);
    await context.budget.breathe();
    const proof = await STRATEGIES[strategy](cones);
    if (proof) return { proof, strategy };
  }
  return undefined;
}
