import { min, type Rational } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { maxNorm } from "../linear/rational/algebra.js";
import { slackAt, type Lcp } from "../lp/feasible-set.js";
import type { Branching } from "../proof/documents.js";
import type { MethodName } from "./methods/methods.js";

export type Route = "linear-program" | "active-set" | "interior-point" | "branching" | "blocks" | MethodName;

/** Not yet verified. With a `residual`, z is approximate. */
export type Answer = { readonly route: Route; readonly p?: Vector; readonly iterations?: number } & (
  { readonly z: Vector; readonly residual?: Rational; readonly provedSolvable?: boolean } | { readonly tree: Branching }
);

/** max |min(z_i, w_i)|, which is 0 exactly at a solution. */
export const residualAt = (lcp: Lcp, z: Vector): Rational => maxNorm(slackAt(lcp, z).map((w, i) => min(z[i], w)));
