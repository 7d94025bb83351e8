import type { Vector } from "../exact/vector.js";
import { firstFailureIn, type Condition } from "../proof/conditions.js";

/** Why a candidate fails. It says nothing about M. */
export interface Rejection {
  readonly why: string;
  readonly witness?: Readonly<Record<string, Vector>>;
}

export function firstFailure(...conditions: (Condition | undefined)[]): Rejection | undefined {
  const failure = firstFailureIn(conditions.filter((condition) => condition !== undefined));
  return failure && { why: failure.message() };
}
