import { Matrix } from "../exact/matrix.js";
import { boxCertificate, boxConflict, boxRefutation } from "./boxes.js";
import { corollary13, definition5, hMatrix, theorem12 } from "./certificates.js";
import { compact } from "./compact.js";
import { firstFailureIn, type Condition } from "./conditions.js";
import { counterexample } from "./counterexample.js";
import { partsIn, sizeFor, type Certificate, type Kind, type Proof } from "./documents.js";
import { notHiddenZ } from "./refutation.js";
import { noSolution, solution } from "./solutions.js";

const VERIFIERS: { [K in Kind]: (proof: Proof<K>) => Condition[] } = {
  "definition-5": definition5,
  "theorem-12": theorem12,
  "corollary-13": corollary13,
  "h-matrix": hMatrix,
  "not-hidden-z": notHiddenZ,
  solution,
  "no-solution": noSolution,
  counterexample,
  compact,
  "box-certificate": boxCertificate,
  "box-conflict": boxConflict,
  "box-refutation": boxRefutation,
};

export const conditionsOf = <K extends Kind>(proof: Proof<K>): Condition[] => VERIFIERS[proof.kind](proof);

export const allHold = (conditions: readonly Condition[]): boolean =>
  conditions.every(({ failures }) => failures.length === 0);

/** Whether it gives a p. That of a box serves M, which is a member. */
export const isCertificate = (proof: Proof): proof is Certificate | Proof<"box-certificate"> =>
  "X" in proof || "d" in proof;

/** Signs are read off numerators. A matrix has checked its own entries. */
function hasPositiveDenominators(value: unknown): boolean {
  if (typeof value !== "object" || value === null || value instanceof Matrix) return true;
  return "den" in value && typeof value.den === "bigint"
    ? value.den > 0n
    : Object.values(value).every(hasPositiveDenominators);
}

/** What the reader checks of a document, for a proof that was never read. */
export function shapeFault(proof: Proof): string | undefined {
  const misshapen = partsIn(proof.kind, proof).find((field) => {
    const value = (proof as Record<string, unknown>)[field] as { length?: number; width?: number; height?: number };
    const sizes = [value.length, value.width, field === "vectors" ? undefined : value.height];
    return sizes.some((size) => size !== undefined && size !== sizeFor(field, proof));
  });
  if (misshapen) return `${misshapen} has the wrong size`;
  return hasPositiveDenominators(proof) ? undefined : "a denominator is not positive";
}

/** For a proof that the search relies on. A rejection here is a fault of the search, never an answer. */
export function assertProofHolds<P extends Proof>(proof: P): P {
  const fault = shapeFault(proof) ?? firstFailureIn(conditionsOf<Kind>(proof))?.message();
  if (fault) throw new Error(`the verifier rejected our own ${proof.kind} document: ${fault}`);
  return proof;
}
