// The engine `tableau`: dual simplex to feasibility, then primal simplex to optimality, in doubles.
import type { Budget } from "../budget.js";
import { type FloatMatrix, largest, product } from "../linear/float/float-matrix.js";
import { SIMD_GAIN } from "../linear/work.js";
import {
  DRIFT,
  FEASIBILITY,
  LONGEST_WARM_ROW,
  OPTIMALITY,
  PERTURBATION,
  PIVOT,
  RELATIVE_PIVOT,
} from "../tolerances.js";
import { FloatTableau } from "./float-tableau.js";
import { type Engine, type FloatProgram, type Guess, orientation, pivotLimit } from "./program.js";

/** Evenly spread numbers in [1, 2) that are the same on every run. */
export const jitter = (k: number): number => 1 + ((k * 0.6180339887498949) % 1);

/**
 * Harris's ratio test. Candidate k has room[k] to give and uses it at rate[k]; among those that run out within
 * the tolerance of the first, the fastest makes the most stable pivot. −1 if none runs out.
 */
export function ratioTest(room: Float64Array, rate: Float64Array, tolerance: number): number {
  let limit = Number.MAX_VALUE;
  for (let k = 0; k < rate.length; k++) {
    if (room[k] + tolerance < limit * rate[k] && rate[k] > PIVOT) limit = (room[k] + tolerance) / rate[k];
  }
  // The row that set the limit must pass it again after rounding, also where its room is negative.
  limit += 2 * Number.EPSILON * Math.abs(limit);
  let best = -1;
  for (let k = 0; k < rate.length; k++) {
    if (room[k] <= limit * rate[k] && rate[k] > PIVOT && (best < 0 || rate[k] > rate[best])) best = k;
  }
  return best;
}

/** Pivots are charged for, and the clock is read, after this much work. */
const BATCH_WORK = 1e6;

class Simplex {
  private readonly values: Float64Array;
  private reduced: Float64Array;
  private readonly way: Int8Array;
  private readonly isFixed: Uint8Array;
  private readonly isFree: Uint8Array;
  /** Work that has not been charged yet. */
  private work = 0;
  private pivots = 0;
  private readonly hasCosts: boolean;

  constructor(
    private readonly tableau: FloatTableau,
    private readonly program: FloatProgram,
  ) {
    this.way = new Int8Array(program.sense.map(orientation));
    this.isFixed = Uint8Array.from(program.sense, (sense) => Number(sense === "="));
    this.isFree = Uint8Array.from(program.sense, (sense) => Number(sense === "free"));
    this.values = tableau.basicValues(program.bound);
    this.hasCosts = largest(program.cost) > 0;
    this.reduced = this.nudgedCosts();
  }

  /** The dual phase needs reduced costs of the right sign; any will do, as the primal phase restores the true ones. */
  private nudgedCosts(): Float64Array {
    // Nudges that are all there is must stand clear of the ratio test's tolerance, or the method stalls.
    const nudge = this.hasCosts ? PERTURBATION : 1;
    return this.tableau.reducedCosts(this.program.cost).map((cost, j) => {
      const v = this.tableau.nonbasic[j];
      return this.way[v] * (Math.abs(cost) + nudge * jitter(v));
    });
  }

  /** Exchanges row r and column c; the variable that leaves goes to its bound. */
  private pivot(r: number, c: number): void {
    const { tableau, values, reduced } = this;
    const { bound } = this.program;
    const step = (bound[tableau.basic[r]] - values[r]) / tableau.rows[r][c];
    this.work += tableau.pivot(r, c);
    const { pivotColumn } = tableau;
    for (let i = 0; i < values.length; i++) values[i] += pivotColumn[i] * step;
    values[r] = bound[tableau.basic[r]] + step;
    const cost = reduced[c];
    const row = tableau.rows[r];
    reduced[c] = 0;
    for (let j = 0; j < reduced.length; j++) reduced[j] += cost * row[j];
    this.pivots++;
  }

  private settle(budget: Budget): Promise<void> {
    const { work } = this;
    this.work = 0;
    return budget.checkpoint(work);
  }

  private steepestViolation(): number {
    const { basic, lengths } = this.tableau;
    const { bound } = this.program;
    const { values, way, isFixed } = this;
    let best = -1;
    let steepest = 0;
    for (let i = 0; i < basic.length; i++) {
      const gap = bound[basic[i]] - values[i];
      const violation = isFixed[basic[i]] ? Math.abs(gap) : gap * way[basic[i]];
      const slope = violation > FEASIBILITY ? (violation * violation) / (1 + lengths[i]) : 0;
      if (!(slope > steepest)) continue;
      best = i;
      steepest = slope;
    }
    return best;
  }

  /**
   * Without costs any pivot will do, and the one that moves the point least needs a third as many as a ratio test does.
   * It may cycle, so the ratio test takes over after a while.
   */
  private enteringFor(r: number, room: Float64Array, rate: Float64Array): number {
    const freePivots = this.hasCosts ? -1 : 2 * this.way.length;
    if (this.pivots === freePivots) this.reduced = this.nudgedCosts();
    const { rows, basic, nonbasic } = this.tableau;
    const needed = Math.sign(this.program.bound[basic[r]] - this.values[r]);
    const { way, isFree, reduced } = this;
    const row = rows[r];
    const noise = RELATIVE_PIVOT * Math.sqrt(this.tableau.lengths[r]);
    for (let j = 0; j < nonbasic.length; j++) {
      const v = nonbasic[j];
      const speed = isFree[v] ? Math.abs(row[j]) : needed * way[v] * row[j];
      // No branch, as the signs are as good as random.
      rate[j] = speed * Number(speed >= noise);
      room[j] = (way[v] * reduced[j] + Math.abs(way[v] * reduced[j])) / 2;
    }
    if (this.pivots >= freePivots) return ratioTest(room, rate, OPTIMALITY);
    this.work += (rows.length * row.length) / SIMD_GAIN;
    const lengths = this.tableau.columnLengths();
    for (let j = 0; j < room.length; j++) room[j] = Math.sqrt(1 + lengths[j]);
    return ratioTest(room, rate, 0);
  }

  private bestImprovement(): number {
    let [best, most] = [-1, OPTIMALITY];
    this.tableau.nonbasic.forEach((v, j) => {
      const gain = this.program.sense[v] === "free" ? Math.abs(this.reduced[j]) : -this.way[v] * this.reduced[j];
      if (gain > most) [best, most] = [j, gain];
    });
    return best;
  }

  private leavingFor(c: number, room: Float64Array, rate: Float64Array): number {
    const { rows, basic } = this.tableau;
    const direction = -Math.sign(this.reduced[c]);
    basic.forEach((v, i) => {
      rate[i] = this.program.sense[v] === "=" ? Math.abs(rows[i][c]) : -direction * this.way[v] * rows[i][c];
      if (rate[i] < RELATIVE_PIVOT * Math.sqrt(this.tableau.lengths[i])) rate[i] = 0;
      room[i] = Math.max(0, this.way[v] * (this.values[i] - this.program.bound[v]));
    });
    return ratioTest(room, rate, FEASIBILITY);
  }

  private result(status: Guess["status"], blocked?: number): Guess {
    const point = this.program.bound.slice();
    this.tableau.basic.forEach((v, i) => (point[v] = this.values[i]));
    return { status, point, basis: [...this.tableau.basic], blocked, pivots: this.pivots };
  }

  async run(budget: Budget): Promise<Guess> {
    const guess = await this.optimise(budget);
    await this.settle(budget);
    return guess;
  }

  private async optimise(budget: Budget): Promise<Guess> {
    const { height, width } = this.program.A;
    const mostPivots = pivotLimit(this.program.A);
    let [room, rate] = [new Float64Array(width), new Float64Array(width)];
    for (let r = this.steepestViolation(); r >= 0; r = this.steepestViolation()) {
      const c = this.enteringFor(r, room, rate);
      if (c < 0) return this.result("infeasible", this.tableau.basic[r]);
      if (this.pivots > mostPivots) return this.result("failed");
      this.pivot(r, c);
      if (this.work > BATCH_WORK) await this.settle(budget);
    }
    this.reduced = this.tableau.reducedCosts(this.program.cost);
    [room, rate] = [new Float64Array(height), new Float64Array(height)];
    for (let c = this.bestImprovement(); c >= 0; c = this.bestImprovement()) {
      const r = this.leavingFor(c, room, rate);
      if (r < 0) return this.result("unbounded");
      if (this.pivots > mostPivots) return this.result("failed");
      this.pivot(r, c);
      if (this.work > BATCH_WORK) await this.settle(budget);
    }
    return this.result("optimal");
  }
}

function hasDrifted(A: FloatMatrix, point: Float64Array): boolean {
  const misses = product(A, point).map((value, i) => value - point[A.width + i]);
  return !(largest(misses) <= DRIFT * (1 + largest(point)));
}

/** Programs on one matrix share a tableau, so each starts from the basis of the last. */
const warmStart = (): { tableau?: FloatTableau } => ({});

export const tableauEngine: Engine = async (program, { budget, warmStarts: starts }) => {
  const last = starts.of(program.A, warmStart);
  const used = last.tableau;
  if (used && !program.isCold && largest(used.lengths) < LONGEST_WARM_ROW ** 2) {
    const guess = await new Simplex(used, program).run(budget);
    if (guess.status !== "failed" && !hasDrifted(program.A, guess.point)) return guess;
  }
  budget.charge(program.A.height * program.A.width);
  last.tableau = new FloatTableau(program.A, used);
  return new Simplex(last.tableau, program).run(budget);
};

/** The basis of the vertex that a nearly optimal point lies closest to. */
export function basisNear({ A, sense, bound }: FloatProgram, point: Float64Array, budget: Budget): number[] {
  const slack = point.map((value, v) =>
    sense[v] === "free" ? Number.MAX_VALUE : sense[v] === "=" ? -1 : Math.abs(value - bound[v]),
  );
  const tableau = new FloatTableau(A);
  tableau.crash(slack, budget.charge);
  return [...tableau.basic];
}
