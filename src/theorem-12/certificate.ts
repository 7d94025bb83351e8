// Theorem 12 and Corollary 13 hold for some X, Y, r and s exactly when the problem has a solution, so solving it
// completes the search. A certificate made from a solution saves no work, which is why it comes last.
import { requireRoomFor } from "../budget.js";
import { feasiblePoint, slackAt, type Lcp } from "../lp/feasible-set.js";
import { within, type Context } from "../lp/program.js";
import type { Proof } from "../proof/documents.js";
import { WORK } from "../settings.js";
import { anyRoute, classWithin } from "../solve/routes.js";
import type { Theorem12, Theorem12Kind } from "./steps.js";
import { fromSolution, theorem12Alternation, theorem12Candidates } from "./strategies.js";

/** The term qc' makes these certificates dense, and a search holds about ten such matrices. */
export const requireRoomForCertificate = (n: number): void => requireRoomFor(10 * n ** 2);

export const THEOREM_12_STRATEGIES = ["candidates", "alternation", "solution"] as const;
export type Theorem12Strategy = (typeof THEOREM_12_STRATEGIES)[number];

export interface Theorem12Result {
  readonly proof: Theorem12 | Proof<"no-solution">;
  readonly strategy: Theorem12Strategy;
}

export async function theorem12Certificate(
  lcp: Lcp,
  kind: Theorem12Kind,
  strategies: readonly Theorem12Strategy[],
  context: Context,
): Promise<Theorem12Result | undefined> {
  const { M, q } = lcp;
  const point = await feasiblePoint(lcp, context);
  if ("y" in point) return { proof: { kind: "no-solution", M, q, tree: point }, strategy: "solution" };
  requireRoomForCertificate(q.length);
  const task = { M, q, kind, z: point.z };
  const searches: Record<Theorem12Strategy, (context: Context) => Promise<Theorem12Result["proof"] | undefined>> = {
    candidates: (inner) => theorem12Candidates(task, inner),
    async alternation(inner) {
      const known = await classWithin(M, WORK.theorem12 / 2, inner);
      return theorem12Alternation(task, known?.kind === "definition-5" ? known : undefined, inner);
    },
    async solution(inner) {
      const answer = await anyRoute(lcp, true, inner);
      return "z" in answer
        ? fromSolution({ ...task, z: answer.z }, slackAt(lcp, answer.z))
        : { kind: "no-solution", M, q, tree: answer.tree };
    },
  };
  for (const strategy of strategies) {
    context.budget.report(`${kind}: trying ${strategy}`);
    const proof =
      strategy === strategies.at(-1)
        ? await searches[strategy](context)
        : await within(WORK.theorem12, context, searches[strategy]);
    if (proof) return { proof, strategy };
  }
  return undefined;
}
