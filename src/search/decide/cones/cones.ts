// X and MX are Z exactly when each column x_j lies in the cone C_j = {x : x_i ≤ 0 and (Mx)_i ≤ 0 for i ≠ j}.
import { requireRoomFor } from "../../../budget.js";
import type { Context } from "../../../context.js";
import type { Matrix } from "../../../exact/matrix.js";
import { divide, isPositive, negate, ONE, ZERO } from "../../../exact/rational.js";
import { range, type Vector } from "../../../exact/vector.js";
import { unit } from "../../../linear/rational/algebra.js";
import { bigintWork } from "../../../linear/work.js";
import { needsNoGuess, optimise } from "../../../lp/optimise.js";
import { findPoint } from "../../../lp/point.js";
import type { Program, ProgramOutcome, Sense } from "../../../lp/program.js";
import { onGrid, scaledMatrix, toScaledDoubles } from "../../../lp/scaling.js";
import { denseWeights, rowValues, type Weights } from "./rows.js";

/** A point of a cone, as the values of all 2n rows on it: exactly, and scaled for floating point. */
export interface Column {
  readonly values: Vector;
  readonly doubles: Float64Array;
}

/** `s` is the dual solution. Without a column the row is unattainable, and `s` shows that for the weight 1. */
export interface Optimum {
  readonly column?: Column;
  readonly s: Vector;
}

export const coneSenses = (n: number, j: number): Sense[] => range(2 * n).map((row) => (row % n === j ? "free" : "<="));

export const inCone = (values: Vector, n: number, j: number): boolean =>
  values.every((value, row) => row % n === j || !isPositive(value));

/** The cones of one matrix, and what the search has learnt about them. */
export class Cones {
  readonly n: number;
  /** For a row of index j, the latest point of C_j on which that row is positive. */
  known = new Map<number, Column>();
  private readonly unattainable = new Map<number, Optimum>();
  private readonly suspect = new Set<number>();

  constructor(
    readonly M: Matrix,
    readonly context: Context,
  ) {
    this.n = M.height;
  }

  /** Maximise the weighted rows over C_j, with the given row of index j at 1. */
  program(row: number, weights: Weights): Program {
    const { M, n } = this;
    return {
      A: M,
      sense: coneSenses(n, row % n).with(row, "="),
      bound: unit(2 * n, row),
      cost: denseWeights(weights, n).map(negate),
    };
  }

  /** Scaled floating-point weights, rounded, in M's own units. Those that round to 0 are left out. */
  weights(rows: readonly number[], lambda: ArrayLike<number>, bits: number): Weights {
    const { exponent } = scaledMatrix(this.M, this.context);
    const entries = rows.map((row, k) => [row, onGrid(lambda[k], bits, -exponent[row])] as const);
    return new Map(entries.filter(([, weight]) => isPositive(weight)));
  }

  column(row: number): Column {
    const column = this.known.get(row);
    if (!column) throw new Error("a column was used before it was found");
    return column;
  }

  isUnattainable(row: number): boolean {
    return this.unattainable.has(row);
  }

  private keep(row: number, values: Vector): Column {
    const { exponent } = scaledMatrix(this.M, this.context);
    const column = { values, doubles: toScaledDoubles(values, (v) => -exponent[v]).doubles };
    requireRoomFor(this.known.size * values.length);
    this.known.set(row, column);
    return column;
  }

  /** The exact optimum. */
  async optimum(row: number, weights: Weights): Promise<Optimum> {
    return this.unattainable.get(row) ?? this.learn(row, await optimise(this.program(row, weights), this.context));
  }

  private learn(row: number, outcome: ProgramOutcome): Optimum {
    if (outcome.status === "unbounded") throw new Error("the weights of a cone program fell on both rows of its index");
    if (outcome.status === "optimal")
      return { column: this.keep(row, outcome.point), s: outcome.dual.slice(this.n).map(negate) };
    const { farkas } = outcome;
    const s = farkas.slice(this.n).map((value, i) => (this.n + i === row ? ZERO : divide(negate(value), farkas[row])));
    this.unattainable.set(row, { s });
    return { s };
  }

  /** An exact point of the cone near the optimum, short if there is room; undefined if the row looks unattainable. */
  async nearOptimum(row: number, weights: Weights): Promise<Column | undefined> {
    const { M, context } = this;
    if (needsNoGuess(M, context) || this.unattainable.has(row)) return (await this.optimum(row, weights)).column;
    if (this.suspect.has(row)) return this.known.get(row);
    const accept = (x: Vector): Vector | undefined => {
      const values = rowValues(this.M, x);
      return isPositive(values[row]) && inCone(values, this.n, row % this.n) ? values : undefined;
    };
    const answer = await findPoint(this.program(row, weights), accept, { effort: "likely" }, context);
    if (answer.status === "found") return this.keep(row, answer.value);
    if (answer.status === "infeasible") return this.learn(row, answer).column;
    this.suspect.add(row);
    return this.known.get(row);
  }
}

export const unitWeight = (row: number): Weights => new Map([[row, ONE]]);

/** Each index has a linear program, with about n pivots and an exact check. */
export const workOfAllCones = ({ height, nonZeros }: Matrix): number =>
  height * nonZeros * (height / 3 + bigintWork(64));
