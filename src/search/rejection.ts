import type { Vector } from "../exact/vector.js";
import { type Condition, firstFailureIn } from "../proof/conditions.js";
import type { Proof } from "../proof/documents.js";
import { say, type Sentence } from "../sentence.js";

/** Why a candidate fails. It says nothing about M. */
export interface Rejection {
  readonly why: Sentence;
  /** Where a given p is at fault by itself. */
  readonly counterexample?: Proof<"counterexample">;
  readonly witness?: Readonly<Record<string, Vector>>;
}

export function firstFailure(...conditions: (Condition | undefined)[]): Rejection | undefined {
  const failure = firstFailureIn(conditions.filter((condition) => condition !== undefined));
  return failure && { why: say`${failure.message()}` };
}
