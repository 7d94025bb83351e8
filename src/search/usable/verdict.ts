// The one way from a matrix to its verdict, with a certificate that is fit for use.
import { type Context, withWorkLimit } from "../../context.js";
import type { Matrix } from "../../exact/matrix.js";
import type { ClassProof } from "../../proof/documents.js";
import { UP_TO } from "../../settings.js";
import { classProof, strategiesFor, type Strategy } from "../decide/strategies.js";
import { goodCertificate, type Graded } from "./good-certificate.js";

export interface Decision<Name = Strategy> {
  readonly proof: ClassProof;
  readonly strategy: Name;
  /** For a yes. */
  readonly grade?: Graded;
  /** For a yes that may be about a neighbour. */
  readonly distance?: string;
}

/** Every release verifies the sparse proofs of these strategies, so one that comes about as quickly is the better. */
const earlierKind = (M: Matrix, strategies: readonly Strategy[], context: Context): ReturnType<typeof classProof> =>
  withWorkLimit(context.budget.work, context, (inner) =>
    classProof(
      M,
      strategies.filter((name) => name === "h-matrix" || name === "blocks"),
      inner,
    ),
  );

/** Undefined if these strategies all give up, which the whole table never does. */
export async function decisionOn(
  M: Matrix,
  context: Context,
  strategies = strategiesFor("auto"),
): Promise<Decision | undefined> {
  const first = await classProof(M, strategies, context);
  const found =
    (first?.proof.kind === "compact" && M.height > UP_TO.denseX && (await earlierKind(M, strategies, context))) ||
    first;
  if (!found || found.proof.kind === "not-hidden-z") return found;
  const grade = await goodCertificate(found.proof, context);
  return { ...found, proof: grade.certificate, grade };
}
