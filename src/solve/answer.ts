import type { Rational } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import type { Branching, Certificate } from "../proof/documents.js";
import type { MethodName } from "./methods/methods.js";

export type Route =
  | "linear-program"
  | "active-set"
  | "linear-solve"
  | "gradient"
  | "interior-point"
  | "branching"
  | "blocks"
  | MethodName;

/** With a `residual`, z is approximate. */
export interface Point {
  readonly status: "found";
  readonly z: Vector;
  readonly residual?: Rational;
  readonly provedSolvable?: boolean;
}

export interface NoSolution {
  readonly status: "none";
  readonly tree: Branching;
}

/** Not yet verified. */
export type LcpAnswer = { readonly route: Route; readonly certificate?: Certificate; readonly iterations?: number } & (
  Point | NoSolution
);
