// An exact certificate from one that was copied out of floating-point output.
import type { Context } from "../context.js";
import { Matrix } from "../exact/matrix.js";
import { abs, fromDouble, less, multiply } from "../exact/rational.js";
import { range, zeros, type Vector } from "../exact/vector.js";
import { simplestNear, timesPowerOfTwo } from "../linear/doubles.js";
import { isAlong, maxNorm } from "../linear/rational/algebra.js";
import { overFeasibleSet, slackAt, type BoundedLcp } from "../lp/feasible-set.js";
import { optimise } from "../lp/optimise.js";
import { pivotLimit } from "../lp/program.js";
import { scaledMatrix } from "../lp/scaling.js";
import { hasPart } from "../parts.js";
import { hasBounds } from "../proof/bounds.js";
import { objective } from "../proof/certificates.js";
import { isAboutBox, type Kind, type Proof } from "../proof/documents.js";
import { allHold, conditionsOf, isCertificate } from "../proof/verifier.js";
import { lemkeWith } from "../solve/methods/lemke.js";
import { anyRoute } from "../solve/routes.js";
import { impliedY } from "../theorem-12/steps.js";
import { FRACTION_DISTANCES } from "../tolerances.js";
import { areSlight, changesFrom, type ProofParts } from "./changes.js";
import { findDefinition5, findTheorem12 } from "./find.js";
import { atQ } from "./objective/counterexample.js";
import type { Given } from "./parts.js";

type Repairable = Proof<"definition-5" | "theorem-12" | "corollary-13" | "solution">;

function nearestFractions(v: Vector, distance: number): Vector {
  const within = multiply(maxNorm(v), fromDouble(distance));
  return v.map((entry) => simplestNear(entry, within));
}

/** The document with its numbers replaced by simple fractions nearby, boldest first, and with Y recomputed. */
function* withSimpleFractions(proof: Repairable): Generator<Repairable> {
  for (const distance of [0, ...FRACTION_DISTANCES].reverse()) {
    const simplify = (v: Vector): Vector => nearestFractions(v, distance);
    if (proof.kind === "solution") {
      yield { ...proof, z: simplify(proof.z) };
      continue;
    }
    const X = Matrix.fromColumns(proof.X.transposed.toRows().map(simplify));
    const common = { X, r: simplify(proof.r), s: simplify(proof.s) };
    if (proof.kind === "definition-5") yield { ...proof, ...common, Y: proof.M.times(X) };
    else {
      const c = simplify(proof.kind === "theorem-12" ? proof.c : proof.q.map(() => proof.delta));
      yield {
        ...proof,
        ...common,
        Y: impliedY(proof, { X, c }),
        z: simplify(proof.z),
        ...(proof.kind === "theorem-12" ? { c } : { delta: c[0] }),
      };
    }
  }
}

/** How much of the original is left: its numbers as simple fractions, its X, its p, its zeros,
 * most of its zeros, or only M and q. */
export type RepairRoute = "fractions" | "kept-X" | "kept-p" | "kept-zeros" | "pivots" | "new-search";

export interface Repair {
  readonly proof: Proof;
  readonly route: RepairRoute;
}

async function repairedSolution(proof: Proof<"solution">, context: Context): Promise<Repair | undefined> {
  if (hasBounds(proof)) {
    const found = await anyRoute(proof, true, context);
    return found.status === "found" ? { proof: { ...proof, z: found.z }, route: "new-search" } : undefined;
  }
  const n = proof.q.length;
  const { exponent } = scaledMatrix(proof.M, context);
  const w = slackAt(proof, proof.z);
  const isInside = (i: number): boolean => less(timesPowerOfTwo(abs(w[i]), exponent[i] - exponent[n + i]), proof.z[i]);
  const support = range(n).filter(isInside);
  const run = await lemkeWith(proof, { support, mostPivots: pivotLimit(proof.M) }, context);
  if (run.outcome === "solved")
    return { proof: { ...proof, z: run.z }, route: run.iterations === 0 ? "kept-zeros" : "pivots" };
  // The zeros of a degenerate z may leave many points, of which a linear program finds one.
  const program = overFeasibleSet(proof, zeros(n));
  const isHeldAtZero = (v: number): boolean => (v < n ? !isInside(v) : isInside(v - n));
  const sense = program.sense.map((each, v) => (isHeldAtZero(v) ? "=" : each));
  const outcome = await optimise({ ...program, sense }, context);
  if (outcome.status === "optimal") return { proof: { ...proof, z: outcome.point.slice(0, n) }, route: "kept-zeros" };
  const answer = await anyRoute(proof, true, context);
  return answer.status === "found" ? { proof: { ...proof, z: answer.z }, route: "new-search" } : undefined;
}

/** An exact document of the same kind about the same M and q, as close to the given one as we can keep it. */
export async function repair(proof: Proof, given: ProofParts, context: Context): Promise<Repair | undefined> {
  if (hasPart(proof, "tree")) return undefined;
  // Only what stands beside it may be at fault.
  if (context.budget.watch(() => allHold(conditionsOf<Kind>(proof))))
    return { proof, route: hasPart(proof, "X") ? "kept-X" : hasPart(proof, "z") ? "kept-zeros" : "kept-p" };
  if (isAboutBox(proof)) return undefined;
  if (proof.kind === "counterexample") {
    const again = await atQ({ M: proof.M, q: proof.q }, proof.p, context);
    return again && { proof: again, route: "kept-p" };
  }
  if (!hasPart(proof, "d")) {
    for (const simplified of withSimpleFractions(proof)) {
      await context.budget.checkpoint();
      if (!allHold(conditionsOf<Kind>(simplified))) continue;
      // Y is worked out anew, which may change it by far more than rounding.
      if (areSlight(changesFrom(given, simplified), given)) return { proof: simplified, route: "fractions" };
      if (hasPart(proof, "X") && hasPart(simplified, "X") && simplified.X.equals(proof.X))
        return { proof: simplified, route: "kept-X" };
    }
  }
  if (proof.kind === "solution") return repairedSolution(proof, context);
  const attempts: [RepairRoute, Given | undefined][] = [
    ...(hasPart(proof, "X") ? [["kept-X", { X: proof.X }] satisfies [RepairRoute, Given]] : []),
    ["kept-p", { p: objective(proof) }],
    ["new-search", undefined],
  ];
  for (const [route, given] of attempts) {
    const found = hasPart(proof, "q")
      ? await findTheorem12({ M: proof.M, q: proof.q }, proof.kind, given, context)
      : await findDefinition5(proof.M, given, context);
    if (found && found.proof.kind !== "rejection" && !hasPart(found.proof, "tree"))
      return { proof: found.proof, route };
  }
  return undefined;
}

/** The claims that stood beside a document, made true of its repair. Undefined if a z is claimed and there is none. */
export async function repairedClaims(
  proof: Proof,
  claimed: ProofParts,
  problem: () => BoundedLcp,
  context: Context,
): Promise<ProofParts | undefined> {
  const claims: ProofParts = {};
  if (claimed.p && isCertificate(proof)) claims.p = isAlong(claimed.p, objective(proof)) ? claimed.p : objective(proof);
  if (claimed.c && proof.kind === "corollary-13") claims.c = proof.q.map(() => proof.delta);
  if (claimed.z && !hasPart(proof, "z")) {
    const found = await repair({ kind: "solution", ...problem(), z: claimed.z }, { z: claimed.z }, context);
    if (found?.proof.kind !== "solution") return undefined;
    claims.z = found.proof.z;
  }
  const z = hasPart(proof, "z") ? proof.z : claims.z;
  if (claimed.w && z) claims.w = slackAt(problem(), z);
  return claims;
}
