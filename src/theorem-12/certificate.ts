// Theorem 12 and Corollary 13 hold for some X, Y, r and s exactly when the problem has a solution, so solving it
// completes the search. A certificate made from a solution saves no work, which is why it comes last.
import { requireRoomFor } from "../budget.js";
import type { Context } from "../context.js";
import { feasiblePoint, type Lcp, slackAt } from "../lp/feasible-set.js";
import type { Proof } from "../proof/documents.js";
import { firstAnswer, type Technique } from "../schedule.js";
import { anyRoute } from "../solve/routes.js";
import type { Theorem12, Theorem12Kind, Theorem12Task } from "./steps.js";
import { fromSolution, theorem12Alternation, theorem12Candidates } from "./strategies.js";

/** The term qc' makes these certificates dense, and a search holds about ten such matrices. */
export const requireRoomForCertificate = (n: number): void => requireRoomFor(10 * n ** 2);

export const THEOREM_12_STRATEGIES = ["candidates", "alternation", "solution"] as const;
export type Theorem12Strategy = (typeof THEOREM_12_STRATEGIES)[number];

export interface Theorem12Result {
  readonly proof: Theorem12 | Proof<"no-solution">;
  readonly strategy: Theorem12Strategy;
}

type Theorem12Technique = Technique<Theorem12Task, Theorem12Result["proof"]> & { readonly name: Theorem12Strategy };

export const THEOREM_12_TECHNIQUES: readonly Theorem12Technique[] = [
  { name: "candidates", priority: "high", run: theorem12Candidates },
  { name: "alternation", priority: "high", run: theorem12Alternation },
  {
    name: "solution",
    async run(task, context) {
      const { M, q } = task;
      const answer = await anyRoute(task, true, context);
      return answer.status === "found"
        ? fromSolution({ ...task, z: answer.z }, slackAt(task, answer.z))
        : { kind: "no-solution", M, q, tree: answer.tree };
    },
  },
];

export async function theorem12Certificate(
  lcp: Lcp,
  kind: Theorem12Kind,
  strategies: readonly Theorem12Strategy[],
  context: Context,
): Promise<Theorem12Result | undefined> {
  const { M, q } = lcp;
  const point = await feasiblePoint(lcp, context);
  if (point.status === "none") return { proof: { kind: "no-solution", M, q, tree: point.tree }, strategy: "solution" };
  requireRoomForCertificate(q.length);
  const table = THEOREM_12_TECHNIQUES.filter(({ name }) => strategies.includes(name));
  const outcome = await firstAnswer(table, { M, q, kind, z: point.z }, context);
  return outcome === "gave-up" ? undefined : { proof: outcome.found, strategy: outcome.by.name };
}
