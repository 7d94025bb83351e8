import { isPositive, less } from "../exact/rational.js";
import { range, zeros } from "../exact/vector.js";
import { overFeasibleSet, slackAt } from "../lp/feasible-set.js";
import { optimise } from "../lp/optimise.js";
import type { Context } from "../lp/program.js";
import { objective } from "../proof/certificates.js";
import type { Kind, Proof } from "../proof/documents.js";
import { allHold, conditionsOf } from "../proof/verifier.js";
import type { Kept } from "../search/kept.js";
import { snappings } from "../search/snapping.js";
import { findDefinition5, findGeneral } from "./search.js";

/** How much of the original is left: its numbers as simple fractions, its X, its p, its zeros, or only M and q. */
export type RepairRoute = "fractions" | "kept-X" | "kept-p" | "kept-zeros" | "new-search";

export interface Repair {
  readonly proof: Proof;
  readonly route: RepairRoute;
}

async function onSameZeros(proof: Proof<"solution">, context: Context): Promise<Repair | undefined> {
  const n = proof.q.length;
  const w = slackAt(proof, proof.z);
  const program = overFeasibleSet(proof, zeros(n));
  const zero = new Set(range(n).map((i) => (isPositive(proof.z[i]) && less(w[i], proof.z[i]) ? n + i : i)));
  const outcome = await optimise(
    { ...program, sense: program.sense.map((sense, v) => (zero.has(v) ? "=" : sense)) },
    context,
  );
  return outcome.status === "optimal"
    ? { proof: { ...proof, z: outcome.point.slice(0, n) }, route: "kept-zeros" }
    : undefined;
}

/** An exact document of the same kind about the same M and q, as close to the given one as we can keep it. */
export async function repair(proof: Proof, context: Context): Promise<Repair | undefined> {
  if ("tree" in proof) return undefined;
  if (proof.kind !== "h-matrix") {
    for (const snapped of snappings(proof)) {
      await context.budget.breathe();
      if (allHold(conditionsOf<Kind>(snapped))) return { proof: snapped, route: "fractions" };
    }
  }
  if (proof.kind === "solution") return onSameZeros(proof, context);
  const attempts: [RepairRoute, Kept | undefined][] = [
    ...("X" in proof ? [["kept-X", { X: proof.X }] satisfies [RepairRoute, Kept]] : []),
    ["kept-p", { p: objective(proof) }],
    ["new-search", undefined],
  ];
  for (const [route, kept] of attempts) {
    const found =
      "q" in proof
        ? await findGeneral(proof, proof.kind, kept, "auto", context)
        : await findDefinition5(proof.M, kept, "auto", context);
    if (found && "kind" in found.proof && !("tree" in found.proof)) return { proof: found.proof, route };
  }
  return undefined;
}
