// What a result says beside its proof. `verify` judges each claim, or names it as not judged.
import { optionalAfterVerdict, type Context } from "../../context.js";
import { counted, InputError, quoted } from "../../exact/input-error.js";
import { isZero } from "../../exact/rational.js";
import type { Vector } from "../../exact/vector.js";
import { slackAt } from "../../lp/feasible-set.js";
import { objective } from "../../proof/certificates.js";
import type { Condition } from "../../proof/conditions.js";
import { isAboutBox, type Proof } from "../../proof/documents.js";
import { readVector, type Fields } from "../../proof/read.js";
import { isCertificate } from "../../proof/verifier.js";
import { feasibleBeside } from "../../solve/bounded.js";
import { isSmallResidual, residualAt } from "../../solve/residual.js";
import { howMany, type HowMany } from "../how-many.js";
import { has } from "../input/fields.js";
import { radiusClaimed } from "../input/radius.js";
import { hasRadius } from "./boxes.js";
import { BOX_VERDICTS } from "./claim.js";
import { agreement, standsFor } from "./given-claims.js";
import { isOfKind, PROVED_BY, proves } from "./proofs.js";

export interface ClaimsJudged {
  readonly conditions: Condition[];
  readonly notJudged: string[];
}

/** These keys tell how a result came about, and claim nothing of the problem. */
const NARRATION = [
  "name",
  "about",
  "strategy",
  "route",
  "iterations",
  "explanation",
  "derived",
  "hint",
  "note",
  "incomplete",
  "pWasGiven",
  "pastLimit",
];

const claimThat = (statement: string, subject: string, holds: boolean, fault: string): Condition => ({
  statement,
  failures: holds ? [] : [{ subject, message: () => fault }],
});

interface ClaimedProof {
  readonly proof: Proof;
  readonly claims: Fields;
  /** For `unsolvable`: a point of the feasible set, if there is one. */
  readonly feasible?: Vector;
  /** All the solutions, where they are claimed and could be found at little cost. */
  readonly truth?: HowMany;
}

function judgeVerdict(given: unknown, { proof, feasible }: ClaimedProof): Condition | undefined {
  const verdict = String(given);
  // The failure may have been that of a claim which is no longer there.
  if (verdict === "invalid") return undefined;
  // A proof about one member does not say what the box was.
  if (BOX_VERDICTS.includes(verdict) && proof.kind === "not-hidden-z") return undefined;
  const isProved =
    verdict === "valid" ||
    verdict === "approximate" ||
    (Object.hasOwn(PROVED_BY, verdict) && proves(proof, verdict, feasible));
  const fault = `the verdict is ${quoted(verdict)}, which this ${proof.kind} document does not prove`;
  return claimThat("the verdict is that of the proof", "verdict", isProved, fault);
}

function solutionIn(proof: Proof, name: string): Proof<"solution"> {
  if (proof.kind !== "solution") throw new InputError(`the result has a ${name}, but its proof is no solution`);
  return proof;
}

const isCopyOf = (listed: Vector, z: Vector): boolean => listed.every((value, i) => standsFor(value, z[i]));

function listedIn({ proof, claims: { solutions = [] } }: ClaimedProof): Vector[] {
  if (!Array.isArray(solutions)) throw new InputError("solutions should be a list of vectors");
  return solutions.map((z, k) => readVector(z, `solution ${k + 1}`, proof.M.height));
}

function judgeSolutions(_: unknown, given: ClaimedProof): Condition | undefined {
  const { proof, claims, truth } = given;
  if (proof.kind !== "solution" && proof.kind !== "no-solution") return undefined;
  const [listed, known] = [listedIn(given), truth?.solutions];
  // Where the exact solutions are not known, a z in doubles can only be seen to be near one.
  const maySolve = (z: Vector): boolean =>
    known
      ? isZero(residualAt(proof, z)) || known.some((exact) => isCopyOf(z, exact))
      : isSmallResidual(proof, residualAt(proof, z));
  const stray = listed.findIndex((z) => !maySolve(z));
  if (stray >= 0)
    return claimThat("each listed z is a solution", "solutions", false, `number ${stray + 1} of the list is none`);
  if (!known) return undefined;
  const isWhole = listed.length === known.length && known.every((exact) => listed.some((z) => isCopyOf(z, exact)));
  const fault = `the problem has ${counted(known.length, "vertex solution")}, which are not those of the list`;
  return claimThat("the list has each solution once", "solutions", isWhole || claims.incomplete === true, fault);
}

const judgeCount =
  (key: "unique" | "finite") =>
  (claimed: unknown, given: ClaimedProof): Condition | undefined => {
    const truth =
      given.truth?.[key] ?? (key === "unique" && listedIn(given).length > 1 && claimed === true ? false : undefined);
    return truth === undefined
      ? undefined
      : claimThat(`${key} is right`, key, claimed === truth, `${key} should be ${truth}`);
  };

function judgeRadius(claimed: Fields, proof: Proof): Condition | undefined {
  const [[key], radius] = [Object.keys(claimed), isAboutBox(proof) && radiusClaimed(claimed, proof.M)];
  return radius
    ? claimThat(`${key} is that of the box`, key, hasRadius(proof, radius), "the proof has another radius")
    : undefined;
}

/** Each gives the condition for its key, or undefined if it cannot tell. */
const JUDGES: Record<string, (claimed: unknown, given: ClaimedProof) => Condition | undefined> = {
  verdict: judgeVerdict,
  size: (size, { proof: { M } }) =>
    claimThat("size is that of M", "size", Number(size) === M.height, `M has ${counted(M.height, "row")}`),
  kind: (kind, { proof, claims }) =>
    claimThat(
      "kind is that of the proof",
      "kind",
      claims.verdict === "none" || kind === proof.kind || isOfKind(proof, kind),
      `the proof is a ${proof.kind} document`,
    ),
  z: (z, { proof }) => agreement("z", "that of the proof", z, solutionIn(proof, "z").z),
  w: (w, { proof }) => agreement("w", "Mz + q", w, slackAt(solutionIn(proof, "w"), solutionIn(proof, "w").z)),
  p: (p, { proof }) =>
    isCertificate(proof) ? agreement("p", "that of the certificate", p, objective(proof)) : undefined,
  rows(rows, { proof }) {
    const cancel = proof.kind === "not-hidden-z" && "cancel" in proof.tree ? proof.tree.cancel : [];
    const fault = "the result's rows are not those that its proof uses";
    return claimThat("rows are those of the proof", "rows", String(rows) === String(cancel), fault);
  },
  share: (share, { proof }) => judgeRadius({ share }, proof),
  plusMinus: (plusMinus, { proof }) => judgeRadius({ plusMinus }, proof),
  solutions: judgeSolutions,
  unique: judgeCount("unique"),
  finite: judgeCount("finite"),
};

/** For a proof that holds. */
async function allSolutions(proof: Proof, context: Context): Promise<HowMany | undefined> {
  if (proof.kind !== "solution" && proof.kind !== "no-solution") return undefined;
  const z = proof.kind === "solution" ? proof.z : undefined;
  const found = await optionalAfterVerdict(proof.M, context, (inner) => howMany(proof, { z }, true, inner));
  return found?.incomplete ? undefined : found;
}

/** Only the conditions that fail are listed, so that a sound result reads as its document does. */
export async function judgeClaims(
  proof: Proof,
  holds: boolean,
  claims: Fields,
  context: Context,
): Promise<ClaimsJudged> {
  const feasible = claims.verdict === "unsolvable" ? await feasibleBeside(proof, context) : undefined;
  const countsSolutions = ["solutions", "unique", "finite"].some((key) => has(claims, key));
  const truth = holds && countsSolutions ? await allSolutions(proof, context) : undefined;
  const judgement: ClaimsJudged = { conditions: [], notJudged: [] };
  for (const [key, claimed] of Object.entries(claims).filter(([key]) => !NARRATION.includes(key))) {
    const condition = Object.hasOwn(JUDGES, key) ? JUDGES[key](claimed, { proof, claims, feasible, truth }) : undefined;
    if (!condition) judgement.notJudged.push(key);
    else if (condition.failures.length > 0) judgement.conditions.push(condition);
  }
  return judgement;
}
