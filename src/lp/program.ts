import type { Context } from "../context.js";
import type { Matrix } from "../exact/matrix.js";
import type { Vector } from "../exact/vector.js";
import type { FloatMatrix } from "../linear/float/float-matrix.js";

export type Sense = ">=" | "<=" | "=" | "free";

/**
 * Minimise cost'v over v = (x, Ax), each entry of v held to its bound by its sense. Columns and rows are alike,
 * which suits complementarity: with A = M, entry i is row x_i and entry n + i is row y_i.
 */
export interface Program {
  readonly A: Matrix;
  readonly sense: readonly Sense[];
  readonly bound: Vector;
  readonly cost: Vector;
  /** Start from x = 0, and not from the basis of the last program on this matrix. */
  readonly isCold?: boolean;
}

/**
 * `dual` and `farkas` have one entry a variable: ≥ 0 where the sense is ≥, ≤ 0 where it is ≤, 0 where it is free.
 * For every v = (x, Ax), dual'v = cost'v and farkas'v = 0, while farkas'bound > 0.
 */
export type ProgramOutcome = { readonly pivots: number } & (
  | { readonly status: "optimal"; readonly point: Vector; readonly dual: Vector }
  | { readonly status: "infeasible"; readonly farkas: Vector }
  | { readonly status: "unbounded"; readonly point: Vector; readonly ray: Vector }
);

export interface FloatProgram {
  readonly A: FloatMatrix;
  readonly sense: readonly Sense[];
  readonly bound: Float64Array;
  readonly cost: Float64Array;
  readonly isCold?: boolean;
}

/** What a floating-point engine believes. Nothing here is trusted. */
export interface Guess {
  readonly status: "optimal" | "infeasible" | "unbounded" | "failed";
  readonly point: Float64Array;
  /** The basic variables, one a row. */
  readonly basis?: readonly number[];
  /** The basic variable that no pivot could bring within its bound. */
  readonly blocked?: number;
  readonly pivots: number;
}

export type Start = Pick<Guess, "basis" | "blocked">;

export type Engine = (program: FloatProgram, context: Context) => Promise<Guess>;

/** The way a variable may move off its bound: +1, −1, or 0 for both ways or neither. */
export const orientation = (sense: Sense): number => (sense === ">=" ? 1 : sense === "<=" ? -1 : 0);

/** A method in rounded arithmetic that needs more pivots than this has lost its way. */
export const pivotLimit = ({ height, width }: { height: number; width: number }): number => 100 + 20 * (height + width);
