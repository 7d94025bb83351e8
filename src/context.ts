import { type Budget } from "./budget.js";
import type { Matrix } from "./exact/matrix.js";
import { FRACTION_WORK } from "./linear/work.js";
import type { Workspace } from "./linear/workspace.js";
import { WORK } from "./settings.js";

export const ENGINE_NAMES = ["auto", "javascript-lp-solver", "highs", "tableau"] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];

/** What every search carries along. */
export interface Context {
  readonly budget: Budget;
  readonly engine: EngineName;
  /** Whether a certificate may be of the kind `compact`, which programs written for earlier releases do not know. */
  readonly compact: boolean;
  /** Facts about matrices, which are the same whenever they are worked out. */
  readonly workspace: Workspace;
  /** For each matrix, where its last linear program ended. They steer the next, so no two techniques share them. */
  readonly warmStarts: Workspace;
}

/** An optional step: undefined if it needs more than this much work. */
export const withWorkLimit = <T>(
  work: number,
  context: Context,
  step: (context: Context) => Promise<T>,
): Promise<T | undefined> => context.budget.withWorkLimit(work, (budget) => step({ ...context, budget }));

/** Something that comes after the verdict. It is left out if it would hold that up, or if the time runs out. */
export function optionalAfterVerdict<T>(
  M: Matrix,
  context: Context,
  step: (context: Context) => Promise<T>,
  more = 0,
): Promise<T | undefined> {
  const work = WORK.extra + 20 * FRACTION_WORK * M.height + 100 * M.nonZeros + more;
  return context.budget.ifInTime(() => withWorkLimit(work, context, step));
}

/**
 * Seeks something about M once. Only a finished search is kept, and never its promise: the technique that began it may be
 * suspended, and would then hold up the others.
 */
export function soughtOnce<T>(seek: (M: Matrix, context: Context) => Promise<T>): typeof seek {
  const nothingYet = (): { finished?: [T] } => ({});
  return async (M, context) => (context.workspace.of(M, nothingYet).finished ??= [await seek(M, context)])[0];
}
