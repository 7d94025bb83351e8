// A certificate of one kind, with the given parts if there are any.
import { type Context, optionalAfterVerdict } from "../context.js";
import type { Matrix } from "../exact/matrix.js";
import { feasiblePoint, type Lcp } from "../lp/feasible-set.js";
import type { ClassProof } from "../proof/documents.js";
import type { Rejection } from "../search/decide/rejection.js";
import type { Strategy } from "../search/decide/strategies.js";
import type { Graded } from "../search/usable/good-certificate.js";
import { decisionOn } from "../search/usable/verdict.js";
import {
  requireRoomForCertificate,
  THEOREM_12_STRATEGIES,
  theorem12Certificate,
  type Theorem12Result,
  type Theorem12Strategy,
} from "../theorem-12/certificate.js";
import type { Theorem12Kind } from "../theorem-12/steps.js";
import { completeDefinition5 } from "./definition-5.js";
import { atQ } from "./objective/counterexample.js";
import { judgeP } from "./objective/techniques.js";
import type { Given } from "./parts.js";
import { completeTheorem12 } from "./theorem-12.js";

export interface SearchFinding {
  readonly proof: ClassProof | Theorem12Result["proof"] | Rejection;
  readonly strategy: Strategy | Theorem12Strategy | "given";
  readonly grade?: Graded;
}

export async function findDefinition5(
  M: Matrix,
  given: Given | undefined,
  context: Context,
  strategies?: readonly Strategy[],
): Promise<SearchFinding | undefined> {
  if (!given) return decisionOn(M, context, strategies);
  const proof = await completeDefinition5(M, given, context);
  const { X, Y, p } = given;
  if (proof.kind !== "rejection" || !p || !(X ?? Y)) return { proof, strategy: "given" };
  const alone = await optionalAfterVerdict(M, context, (inner) => judgeP(M, p, inner));
  return {
    proof: { ...(alone?.kind === "rejection" && { counterexample: alone.counterexample }), ...proof },
    strategy: "given",
  };
}

export async function findTheorem12(
  lcp: Lcp,
  kind: Theorem12Kind,
  given: Given | undefined,
  context: Context,
  strategies: readonly Theorem12Strategy[] = THEOREM_12_STRATEGIES,
): Promise<SearchFinding | undefined> {
  if (!given) return theorem12Certificate(lcp, kind, strategies, context);
  requireRoomForCertificate(lcp.q.length);
  const point = await feasiblePoint(lcp, context);
  const proof =
    point.status === "none"
      ? ({ kind: "no-solution", ...lcp, tree: point.tree } as const)
      : await completeTheorem12({ ...lcp, kind, z: point.z }, given, context);
  const { p } = given;
  const counterexample =
    p && proof?.kind === "rejection"
      ? await optionalAfterVerdict(lcp.M, context, (inner) => atQ(lcp, p, inner))
      : undefined;
  return proof && { proof: { ...proof, ...(counterexample && { counterexample }) }, strategy: "given" };
}
