// The certificate whose p a linear program uses.
import type { Context } from "../../context.js";
import { InputError, located } from "../../exact/input-error.js";
import { Matrix } from "../../exact/matrix.js";
import { equal } from "../../exact/rational.js";
import { conditionsFor } from "../../given/complete.js";
import { splitObjective } from "../../given/parts.js";
import type { Lcp } from "../../lp/feasible-set.js";
import { hasPart } from "../../parts.js";
import { objective } from "../../proof/certificates.js";
import { firstFailureIn } from "../../proof/conditions.js";
import { isAboutBox, type Certificate, type Proof } from "../../proof/documents.js";
import { assertProofHolds, isCertificate } from "../../proof/verifier.js";
import { isMember } from "../../search/box/box.js";
import { isRejection } from "../../search/decide/rejection.js";
import { decisionOn } from "../../search/usable/verdict.js";
import { THEOREM_12_STRATEGIES, theorem12Certificate } from "../../theorem-12/certificate.js";
import { conditionsIn } from "../gate/claim.js";
import { claimOn } from "../gate/given-claims.js";
import { completeDocument } from "./draft.js";
import { fieldsOf, has } from "./fields.js";
import { parseProblem, type ParsedProblem } from "./problem.js";

/** The X of a box serves each of its members, with the box's own p. */
async function certificateOfMember(own: ParsedProblem, M: Matrix, context: Context): Promise<Certificate> {
  const box = (await completeDocument(own, context)).proof as Proof<"box-certificate">;
  const failure = firstFailureIn(conditionsIn(box, context));
  if (failure) throw new InputError(`it does not hold: ${failure.message()}`);
  if (!isMember(M, box)) throw new InputError("M is no member of its box");
  const weights = await splitObjective(M, objective(box), context);
  if (isRejection(weights)) throw new Error("the p of a box failed for a member");
  return { kind: "definition-5", M, X: box.X, Y: M.times(box.X), ...weights };
}

async function readCertificate(own: ParsedProblem, { M, q }: Lcp, context: Context): Promise<Certificate> {
  if (own.parts.kind === "box-certificate") return certificateOfMember(own, M, context);
  if (own.M !== M && !own.M.equals(M)) throw new InputError("it is about another matrix M");
  const completed = await completeDocument({ ...own, M, q: own.q ?? q }, context);
  const { proof } = completed;
  const fields = own.parts;
  if (!isCertificate(proof) || isAboutBox(proof))
    throw new InputError(`it is a ${proof.kind} document, which gives no p`);
  if (hasPart(proof, "q") && !proof.q.every((entry, i) => equal(entry, q[i])))
    throw new InputError("it is about another vector q");
  const failure = firstFailureIn(
    [
      ...conditionsFor(completed, conditionsIn(proof, context)),
      (has(fields, "format") ? undefined : claimOn(completed, fields)) ?? [],
    ].flat(),
  );
  if (failure) throw new InputError(`it does not hold: ${failure.message()}`);
  return proof;
}

/** With many q for one M, a certificate that does not depend on q is checked once. */
const lastChecked = (): { passed?: unknown; certificate?: Certificate } => ({});

/** The certificate that was passed, which must hold; or else one that holds within the problem's own document. */
export async function givenCertificate(
  passed: unknown,
  own: ParsedProblem,
  lcp: Lcp,
  context: Context,
): Promise<Certificate | undefined> {
  if (passed === undefined && !has(own.parts, "X") && !has(own.parts, "d")) return undefined;
  try {
    const known = context.workspace.of(lcp.M, lastChecked);
    if (passed !== undefined && known.passed === passed) return known.certificate;
    const certificate = await readCertificate(
      passed === undefined ? own : parseProblem({ ...fieldsOf(passed), M: fieldsOf(passed).M ?? lcp.M }),
      lcp,
      context,
    );
    if (!hasPart(certificate, "q")) Object.assign(known, { passed, certificate });
    return certificate;
  } catch (error) {
    if (passed === undefined && error instanceof InputError) return undefined;
    throw located("the certificate", error);
  }
}

/** By Definition 5 if M is hidden Z, else by Theorem 12; or the proof that the problem has no solution. */
export async function foundCertificate(lcp: Lcp, context: Context): Promise<Certificate | Proof<"no-solution">> {
  const known = (await decisionOn(lcp.M, context))?.grade;
  if (known) return assertProofHolds(known.certificate);
  const found = await theorem12Certificate(lcp, "theorem-12", THEOREM_12_STRATEGIES, context);
  if (!found) throw new Error("the search through a solution always ends in a proof");
  return assertProofHolds(found.proof);
}
