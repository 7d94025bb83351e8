import type { Matrix } from "../exact/matrix.js";
import type { Context } from "../lp/program.js";
import type { ClassProof } from "../proof/documents.js";
import { alternation } from "./certify/alternation.js";
import { hMatrix, identity, inverseCandidate, negatedIdentity, negatedInverse, signs } from "./certify/candidates.js";
import { Cones } from "./cones/cones.js";
import { decision } from "./decision.js";
import { directSum } from "./direct-sum.js";
import { smallConflict } from "./refute/small-conflict.js";
import { splitting } from "./splitting/splitting.js";

const blocks = (cones: Cones): Promise<ClassProof | undefined> => directSum(cones, (M) => decided(M, cones.context));

/** Cheapest first. `small-conflict` can only say no, `blocks`, `splitting` and `decision` both, and the others only yes. */
const STRATEGIES = {
  identity,
  "negated-identity": negatedIdentity,
  signs,
  inverse: inverseCandidate,
  "negated-inverse": negatedInverse,
  "h-matrix": hMatrix,
  blocks,
  splitting,
  "small-conflict": smallConflict,
  alternation,
  decision,
} satisfies Record<string, (cones: Cones) => Promise<ClassProof | undefined>>;

export type Strategy = keyof typeof STRATEGIES;
export type StrategyChoice = Strategy | "auto" | "candidates";

const ALL = Object.keys(STRATEGIES) as Strategy[];
export const CANDIDATES = ALL.slice(0, ALL.indexOf("blocks"));
/** Those that answer in about the time of a few products, or else give up. */
export const QUICK: readonly Strategy[] = [...CANDIDATES, "splitting"];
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

export async function decided(M: Matrix, context: Context): Promise<ClassProof> {
  const found = await classProof(M, ALL, context);
  if (!found) throw new Error("the decision always answers");
  return found.proof;
}
