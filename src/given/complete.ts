// From some parts of a certificate to all of them. None of this is trusted: the verifier sees only the outcome.
import type { Context } from "../context.js";
import { formatRational } from "../exact/numerals.js";
import { ZERO } from "../exact/rational.js";
import { filled, ones, type Vector } from "../exact/vector.js";
import { isZ } from "../linear/rational/algebra.js";
import { feasiblePoint, isFeasible } from "../lp/feasible-set.js";
import { type Condition, positive } from "../proof/conditions.js";
import type { Kind, Proof } from "../proof/documents.js";
import { assertProofHolds, conditionsOf } from "../proof/verifier.js";
import { multipliers, type Multipliers } from "../search/decide/certify/multipliers.js";
import { firstFailure, isRejection, type Rejection } from "../search/decide/rejection.js";
import { improveWeights } from "../search/usable/good-certificate.js";
import { say } from "../sentence.js";
import { alongLine, impliedC, lineWithX } from "../theorem-12/column-lines.js";
import { impliedY, type Theorem12, type Theorem12Kind } from "../theorem-12/steps.js";
import { type Demand, weightsFor } from "../theorem-12/weights-program.js";
import { splitObjective } from "./parts.js";

export type Draft = Proof<"definition-5" | Theorem12Kind>;

/** Parts that were sought and do not exist. The proof has zeros for them. */
interface Absence extends Rejection {
  readonly parts: readonly string[];
}

export interface Completion<P extends Proof = Proof> {
  readonly proof: P;
  /** The fields that were filled in. */
  readonly derived: string[];
  readonly absences: readonly Absence[];
}

export const notFoundIn = ({ absences }: Completion): string[] => absences.flatMap(({ parts }) => parts);

const cOf = (draft: Draft): Vector =>
  draft.kind === "theorem-12" ? draft.c : filled(draft.M.height, draft.kind === "corollary-13" ? draft.delta : ZERO);

async function weightsOf(
  draft: Draft,
  given: Pick<Demand, "p" | "r" | "s">,
  context: Context,
): Promise<Multipliers | Rejection> {
  const { M, X, Y, kind } = draft;
  const { p } = given;
  if (kind === "definition-5" && isZ(X) && isZ(Y) && !given.r && !given.s) {
    if (p) return firstFailure(positive("p'X", X.weighted(p))) ?? splitObjective(M, p, context);
    const free = await multipliers(X, Y, context);
    if (free.status === "none")
      return {
        kind: "rejection",
        why: say`no $r$ and $s$ go with this $X$ and $Y$: $v ≥ 0$, $v ≠ 0$ has $Xv ≤ 0$ and $Yv ≤ 0$`,
        witness: { v: free.v },
      };
    const { r, s } = await improveWeights({ ...draft, ...free.weights }, context);
    return { r, s };
  }
  const found = await weightsFor({ M, X, Y, c: cOf(draft), mustCover: kind === "corollary-13", ...given }, context);
  const names = ["X", "Y", ...Object.keys(given)].join(", ").replace(/, (\w)$/, " and $1");
  return (
    found ?? { kind: "rejection", why: say`no $r$ and $s$ go with this ${names}: their linear program is infeasible` }
  );
}

/** Without Y, it is sought together with r and s. */
async function cFor(draft: Theorem12, hasY: boolean, p: Vector | undefined, context: Context): Promise<Vector> {
  const { X, Y } = draft;
  if (hasY) return impliedC(draft, X, Y);
  const isHopeless = !isZ(X) || !isFeasible(draft, draft.z);
  const found = isHopeless ? undefined : await alongLine(draft, lineWithX(draft, X), { p, certain: true }, context);
  return found && found.kind !== "rejection" ? cOf(found) : ones(X.height);
}

/** The draft with its `missing` fields found, and with r and s that give p, if that is given. X is never missing. */
export async function completeDraft(
  draft: Draft,
  missing: readonly string[],
  p: Vector | undefined,
  context: Context,
): Promise<Completion<Draft>> {
  const { M, X } = draft;
  const absences: Absence[] = [];
  let proof = draft;
  if (proof.kind !== "definition-5" && missing.includes("z")) {
    const point = await feasiblePoint(proof, context);
    if (point.status === "found") proof = { ...proof, z: point.z };
    else {
      const witness = assertProofHolds({ kind: "no-solution", M, q: proof.q, tree: point.tree }).tree;
      absences.push({
        parts: ["z"],
        kind: "rejection",
        why: say`$F(q, M)$ is empty: $y ≥ 0$ has $M'y ≤ 0$ and $q'y < 0$`,
        witness,
      });
    }
  }
  if (proof.kind !== "definition-5" && (missing.includes("c") || missing.includes("delta"))) {
    const c = await cFor(proof, !missing.includes("Y"), p, context);
    proof = proof.kind === "theorem-12" ? { ...proof, c } : { ...proof, delta: c[0] };
  }
  if (missing.includes("Y"))
    proof = { ...proof, Y: proof.kind === "definition-5" ? M.times(X) : impliedY(proof, { X, c: cOf(proof) }) };
  const sought = missing.filter((name) => name === "r" || name === "s");
  if (sought.length > 0) {
    const kept = { ...(!sought.includes("r") && { r: proof.r }), ...(!sought.includes("s") && { s: proof.s }) };
    const weights = await weightsOf(proof, { ...(p && { p }), ...kept }, context);
    if (isRejection(weights)) absences.push({ parts: sought, ...weights });
    else proof = { ...proof, ...weights };
  }
  const derived = missing.filter((name) => !absences.some(({ parts }) => parts.includes(name)));
  return { proof, derived, absences };
}

function asCondition({ parts, why, witness = {} }: Absence): Condition {
  const names = parts.join(" and ");
  const vectors = Object.entries(witness).map(([name, v]) => `, for ${name} = (${v.map(formatRational).join(", ")})`);
  const message = (): string => String(why) + vectors.join("");
  return names === "z"
    ? { statement: "F(q, M) is not empty", failures: [{ subject: "q", message }] }
    : { statement: `${names} ${parts.length > 1 ? "exist" : "exists"}`, failures: [{ subject: parts[0], message }] };
}

function conditionsOnTheRest(whole: Completion, all = conditionsOf<Kind>(whole.proof)): Condition[] {
  const notFound = notFoundIn(whole);
  return all.filter(({ parts = [] }) => !notFound.some((name) => parts.includes(name)));
}

/** The verifier's conditions, with those on a field that does not exist replaced by the reason. */
export const conditionsFor = (whole: Completion, all?: Condition[]): Condition[] => [
  ...conditionsOnTheRest(whole, all),
  ...whole.absences.map(asCondition),
];

/** For a search: the certificate with these X, Y and p, or the first reason that there is none. */
export async function certificateOrReason<D extends Draft>(
  draft: D,
  missing: readonly string[],
  p: Vector | undefined,
  context: Context,
): Promise<D | Rejection> {
  const whole = await completeDraft(draft, missing, p, context);
  return firstFailure(...conditionsOnTheRest(whole)) ?? whole.absences.at(0) ?? (whole.proof as D);
}
