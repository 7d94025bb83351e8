// The certificate whose p a linear program uses.
import { InputError, located } from "../exact/input-error.js";
import { equal } from "../exact/rational.js";
import type { Lcp } from "../lp/feasible-set.js";
import type { Context } from "../lp/program.js";
import { firstFailureIn } from "../proof/conditions.js";
import type { Certificate, Kind, Proof } from "../proof/documents.js";
import { readMatrix, type Fields } from "../proof/read.js";
import { accepted, conditionsOf, isCertificate } from "../proof/verifier.js";
import { decided } from "../search/strategies.js";
import { GENERAL_STRATEGIES, generalCertificate } from "../solve/general-certificate.js";
import { complete } from "./complete.js";
import { fieldsOf, has } from "./problem.js";
import { strings } from "./write.js";

async function readCertificate(fields: Fields, { M, q }: Lcp, context: Context): Promise<Certificate> {
  if (has(fields, "M") && fields.M !== M && !readMatrix(fields.M, "M").equals(M))
    throw new InputError("it is about another matrix M");
  const { proof } = await complete({ ...fields, q: fields.q ?? strings(q) }, M, context);
  if (!isCertificate(proof)) throw new InputError(`it is a ${proof.kind} document, which gives no p`);
  if ("q" in proof && !proof.q.every((entry, i) => equal(entry, q[i])))
    throw new InputError("it is about another vector q");
  const failure = firstFailureIn(conditionsOf<Kind>(proof));
  if (failure) throw new InputError(`it does not hold: ${failure.message()}`);
  return proof;
}

/** The certificate that was passed, which must hold; or else one that holds within the problem's own document. */
export async function givenCertificate(
  passed: unknown,
  own: Fields,
  lcp: Lcp,
  context: Context,
): Promise<Certificate | undefined> {
  if (passed === undefined && !has(own, "X") && !has(own, "d")) return undefined;
  try {
    return await readCertificate(passed === undefined ? { ...own, M: lcp.M } : fieldsOf(passed), lcp, context);
  } catch (error) {
    if (passed === undefined && error instanceof InputError) return undefined;
    throw located("the certificate", error);
  }
}

/** By Definition 5 if M is hidden Z, else by Theorem 12; or the proof that the problem has no solution. */
export async function foundCertificate(lcp: Lcp, context: Context): Promise<Certificate | Proof<"no-solution">> {
  const known = await decided(lcp.M, context);
  if (known.kind !== "not-hidden-z") return accepted(known);
  const general = await generalCertificate(lcp, "theorem-12", GENERAL_STRATEGIES, context);
  if (!general) throw new Error("the search through a solution always ends in a proof");
  return accepted(general.proof);
}
