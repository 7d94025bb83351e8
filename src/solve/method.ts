import type { Vector } from "../exact/vector.js";
import { farkasY, type Lcp } from "../lp/feasible-set.js";
import type { Context, Outcome } from "../lp/program.js";

export interface Task extends Lcp {
  /** The objective from a certificate. Lemke's method ignores it. */
  readonly p: Vector;
  /** Called with z at each step, for pictures. */
  readonly visit?: (z: readonly number[]) => void;
}

/** `solved` is the method's claim, in exact numbers; the verifier still checks it. A ray proves nothing. */
export type Run = { readonly iterations: number; readonly finishingPivots?: number } & (
  | { readonly outcome: "solved"; readonly z: Vector }
  | { readonly outcome: "infeasible"; readonly y: Vector }
  | { readonly outcome: "ray" | "gave-up" }
);

export type Method = (task: Task, context: Context) => Promise<Run>;

/** Up to this size the methods pivot exactly throughout; past it they pivot in doubles and finish exactly. */
export const EXACT_SIZE = 50;

export function runFrom(outcome: Outcome, iterations = outcome.pivots): Run {
  if (outcome.status === "unbounded") throw new Error("the linear program of a certificate is never unbounded");
  if (outcome.status === "infeasible") return { outcome: "infeasible", y: farkasY(outcome.farkas), iterations };
  return { outcome: "solved", z: outcome.point.slice(0, outcome.point.length / 2), iterations };
}
