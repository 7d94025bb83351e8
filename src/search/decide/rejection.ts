import type { Vector } from "../../exact/vector.js";
import { type Condition, firstFailureIn } from "../../proof/conditions.js";
import type { Proof } from "../../proof/documents.js";
import { say, type Sentence } from "../../sentence.js";

/** Why a candidate fails. It says nothing about M. */
export interface Rejection {
  readonly kind: "rejection";
  readonly why: Sentence;
  /** Where a given p is at fault by itself. */
  readonly counterexample?: Proof<"counterexample">;
  readonly witness?: Readonly<Record<string, Vector>>;
}

export const isRejection = (outcome: object): outcome is Rejection =>
  (outcome as Partial<Rejection>).kind === "rejection";

export function firstFailure(...conditions: (Condition | undefined)[]): Rejection | undefined {
  const failure = firstFailureIn(conditions.filter((condition) => condition !== undefined));
  return failure && { kind: "rejection", why: say`${failure.message()}` };
}
