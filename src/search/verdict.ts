// The one way from a matrix to its verdict, with a certificate that is fit for use.
import type { Context } from "../context.js";
import { Matrix } from "../exact/matrix.js";
import type { ClassProof } from "../proof/documents.js";
import { goodCertificate, type Graded } from "./margin/good-certificate.js";
import { classProof, strategiesFor, type Strategy } from "./strategies.js";

export interface Decision {
  readonly proof: ClassProof;
  readonly strategy: Strategy;
  /** For a yes. */
  readonly grade?: Graded;
  /** For a yes that may be about a neighbour. */
  readonly distance?: string;
}

/** Undefined if these strategies all give up, which the whole table never does. */
export async function decisionOn(
  M: Matrix,
  context: Context,
  strategies = strategiesFor("auto"),
): Promise<Decision | undefined> {
  const found = await classProof(M, strategies, context);
  if (!found || found.proof.kind === "not-hidden-z") return found;
  const grade = await goodCertificate(found.proof, context);
  return { ...found, proof: grade.certificate, grade };
}
