import type { Context } from "../../context.js";
import type { Matrix } from "../../exact/matrix.js";
import type { Vector } from "../../exact/vector.js";
import { precisions } from "../../linear/precision.js";
import { farkasY, type Lcp } from "../../lp/feasible-set.js";
import { isTiny } from "../../lp/optimise.js";
import type { ProgramOutcome } from "../../lp/program.js";

export interface Task extends Lcp {
  /** The objective from a certificate. Lemke's method ignores it. */
  readonly p: Vector;
  /** Called with z at each step, for pictures. */
  readonly visit?: (z: readonly number[]) => void;
}

/** `solved` is the method's claim, in exact numbers; the verifier still checks it. A ray proves nothing. */
export type MethodRun = { readonly iterations: number; readonly finishingPivots?: number } & (
  | { readonly outcome: "solved"; readonly z: Vector }
  | { readonly outcome: "infeasible"; readonly y: Vector }
  | { readonly outcome: "ray" | "gave-up" }
);

export type Method = (task: Task, context: Context) => Promise<MethodRun>;

/** The methods pivot exactly throughout where exact numbers stay short; elsewhere they start in doubles. */
export const isCheapExactly = (M: Matrix, context: Context): boolean =>
  isTiny(M) || precisions(M, context).length === 0;

export function runFrom(outcome: ProgramOutcome, iterations = outcome.pivots): MethodRun {
  if (outcome.status === "unbounded") throw new Error("the linear program of a certificate is never unbounded");
  if (outcome.status === "infeasible") return { outcome: "infeasible", y: farkasY(outcome.farkas), iterations };
  return { outcome: "solved", z: outcome.point.slice(0, outcome.point.length / 2), iterations };
}
