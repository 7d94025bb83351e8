// The techniques that decide the class, in the order of preference.
import type { Context } from "../../context.js";
import type { Matrix } from "../../exact/matrix.js";
import { hasPositiveEntry, isZ } from "../../linear/rational/algebra.js";
import { hasLongEntries } from "../../lp/point.js";
import type { ClassProof } from "../../proof/documents.js";
import { firstAnswer, firstClassTurn, type Priority, type Technique } from "../../schedule.js";
import { UP_TO } from "../../settings.js";
import { hasPositiveDiagonal } from "../matrix/k-matrix.js";
import { brokenRow } from "../matrix/orders.js";
import { alternation } from "./certify/alternation.js";
import { anyColumns } from "./certify/any-columns.js";
import { hMatrix, identity, inverseCandidate, negatedIdentity, negatedInverse, signs } from "./certify/candidates.js";
import { withoutGuide } from "./constrained/constrained.js";
import { decision } from "./decision.js";
import { directSum } from "./direct-sum.js";
import { smallConflict } from "./refute/small-conflict.js";
import { aboutHeaviest, byLocalColumns, isLargeAndSparse } from "./sparse/local.js";
import { refuteAround, splitting } from "./splitting/splitting.js";
import type { ClassQuestion } from "./technique.js";

/** Every release can verify the proofs of the decision, so it has the small matrices to itself. */
const isPastClassical = ({ M }: ClassQuestion, context: Context): boolean =>
  M.height > (hasLongEntries(M, context) ? UP_TO.classicalLong : UP_TO.classicalShort);

/** Linear programs on a large sparse M seldom beat its own techniques, which soon give up where they are of no use. */
const priorityOfPrograms = ({ M }: ClassQuestion): Priority => (isLargeAndSparse(M) ? "low" : "normal");

/** `small-conflict` can only say no; `blocks`, `compact`, `splitting` and `decision` either; and the others only yes. */
export const CLASS_TECHNIQUES = [
  { name: "identity", applies: ({ M }) => isZ(M), run: identity },
  { name: "negated-identity", run: negatedIdentity },
  { name: "signs", run: signs },
  { name: "inverse", applies: ({ M }) => M.height <= UP_TO.shortInverse, run: inverseCandidate },
  // With Y = −I only r can help, so X must be K and M = −X⁻¹ has no positive entry.
  {
    name: "negated-inverse",
    applies: ({ M }) => M.height <= UP_TO.shortInverse && !hasPositiveEntry(M),
    run: negatedInverse,
  },
  { name: "h-matrix", priority: "first", applies: ({ M }) => hasPositiveDiagonal(M), run: hMatrix },
  {
    name: "blocks",
    priority: "high",
    run: ({ M }, context): Promise<ClassProof | "gave-up"> =>
      directSum(M, (block) => decideClass(block, { ...context, compact: false }), context),
  },
  {
    name: "on a few rows",
    strategy: "compact",
    priority: "high",
    applies: ({ M }) => isLargeAndSparse(M),
    run: async ({ M }, context) => (await refuteAround(brokenRow(M), M, context, UP_TO.quickPart)) ?? "gave-up",
  },
  {
    name: "compact",
    priority: "high",
    applies: ({ M }, { compact }) =>
      isLargeAndSparse(M) || (compact && M.height <= UP_TO.expansion && hasPositiveDiagonal(M)),
    run: byLocalColumns,
  },
  { name: "splitting", applies: isPastClassical, run: splitting },
  {
    name: "about the heaviest index",
    strategy: "splitting",
    applies: ({ M }) => isLargeAndSparse(M),
    run: aboutHeaviest,
  },
  {
    name: "small-conflict",
    priority: priorityOfPrograms,
    applies: ({ M }) => M.height > UP_TO.wholeConflict,
    run: smallConflict,
  },
  { name: "without a guide", strategy: "splitting", priority: "high", applies: isPastClassical, run: withoutGuide },
  {
    name: "any columns",
    strategy: "alternation",
    priority: priorityOfPrograms,
    applies: ({ M }) => M.height > UP_TO.readable,
    run: anyColumns,
  },
  { name: "alternation", priority: "low", run: alternation },
  { name: "decision", priority: "high", run: decision },
] as const satisfies readonly (Technique<ClassQuestion, ClassProof> & { strategy?: string })[];

type ClassRow = (typeof CLASS_TECHNIQUES)[number];

export type Strategy = Exclude<ClassRow, { strategy: string }>["name"];
export type StrategyChoice = Strategy | "auto" | "candidates";

/** A technique is a strategy of its own, unless it names the one that it belongs to. */
const strategyOf = (row: ClassRow): Strategy => ("strategy" in row ? row.strategy : row.name);

const ALL = [...new Set(CLASS_TECHNIQUES.map(strategyOf))];
export const CANDIDATES = ALL.slice(0, ALL.indexOf("blocks"));
export const STRATEGY_CHOICES: readonly StrategyChoice[] = ["auto", "candidates", ...ALL];

export const strategiesFor = (choice: StrategyChoice): readonly Strategy[] =>
  choice === "auto" ? ALL : choice === "candidates" ? CANDIDATES : [choice];

/** The first proof that one of the strategies finds. It has not been verified yet. */
export async function classProof(
  M: Matrix,
  strategies: readonly Strategy[],
  context: Context,
): Promise<{ proof: ClassProof; strategy: Strategy } | undefined> {
  const table = CLASS_TECHNIQUES.filter((row) => strategies.includes(strategyOf(row)));
  const outcome = await firstAnswer(table, { M }, context, firstClassTurn(M));
  return outcome === "gave-up" ? undefined : { proof: outcome.found, strategy: strategyOf(outcome.by) };
}

export async function decideClass(M: Matrix, context: Context): Promise<ClassProof> {
  const found = await classProof(M, ALL, context);
  if (!found) throw new Error("the decision always answers");
  return found.proof;
}
