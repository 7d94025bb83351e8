// The engine `tableau`: dual simplex to feasibility, then primal simplex to optimality, in doubles.
import type { Budget } from "../budget.js";
import { largest, product, type FloatMatrix } from "../linear/float/float-matrix.js";
import { DRIFT, FEASIBILITY, GROWTH, OPTIMALITY, PERTURBATION, PIVOT, RELATIVE_PIVOT } from "../tolerances.js";
import { FloatTableau } from "./float-tableau.js";
import { orientation, pivotLimit, type Engine, type FloatProgram, type Guess } from "./program.js";

/** Evenly spread numbers in [1, 2) that are the same on every run. */
export const jitter = (k: number): number => 1 + ((k * 0.6180339887498949) % 1);

/**
 * Harris's ratio test. Candidate k has room[k] to give and uses it at rate[k]; among those that run out within
 * the tolerance of the first, the fastest makes the most stable pivot. −1 if none runs out.
 */
export function ratioTest(room: Float64Array, rate: Float64Array, tolerance: number): number {
  let limit = Infinity;
  for (let k = 0; k < rate.length; k++) if (rate[k] > PIVOT) limit = Math.min(limit, (room[k] + tolerance) / rate[k]);
  let best = -1;
  for (let k = 0; k < rate.length; k++) {
    if (rate[k] > PIVOT && room[k] / rate[k] <= limit && (best < 0 || rate[k] > rate[best])) best = k;
  }
  return best;
}

class Simplex {
  private readonly values: Float64Array;
  private reduced: Float64Array;
  private readonly way: Int8Array;
  private pivots = 0;

  constructor(
    private readonly tableau: FloatTableau,
    private readonly program: FloatProgram,
  ) {
    this.way = new Int8Array(program.sense.map(orientation));
    this.values = tableau.basicValues(program.bound);
    // The dual phase needs reduced costs of the right sign; any will do, as the primal phase restores the true ones.
    this.reduced = tableau.reducedCosts(program.cost).map((cost, j) => {
      const v = tableau.nonbasic[j];
      return this.way[v] * (Math.abs(cost) + PERTURBATION * jitter(v));
    });
  }

  /** Exchanges row r and column c; the variable that leaves goes to its bound. Returns the work. */
  private pivot(r: number, c: number): number {
    const { tableau, values, reduced } = this;
    const { bound } = this.program;
    const step = (bound[tableau.basic[r]] - values[r]) / tableau.rows[r][c];
    for (let i = 0; i < values.length; i++) values[i] += tableau.rows[i][c] * step;
    values[r] = bound[tableau.nonbasic[c]] + step;
    const work = tableau.pivot(r, c);
    const cost = reduced[c];
    reduced[c] = 0;
    for (let j = 0; j < reduced.length; j++) reduced[j] += cost * tableau.rows[r][j];
    this.pivots++;
    return work;
  }

  private steepestViolation(): number {
    const { basic, lengths } = this.tableau;
    const { sense, bound } = this.program;
    let [best, steepest] = [-1, 0];
    for (let i = 0; i < basic.length; i++) {
      const gap = bound[basic[i]] - this.values[i];
      const violation = sense[basic[i]] === "=" ? Math.abs(gap) : gap * this.way[basic[i]];
      const slope = violation > FEASIBILITY ? (violation * violation) / (1 + lengths[i]) : 0;
      if (slope > steepest) [best, steepest] = [i, slope];
    }
    return best;
  }

  private enteringFor(r: number, room: Float64Array, rate: Float64Array): number {
    const { rows, basic, nonbasic } = this.tableau;
    const needed = Math.sign(this.program.bound[basic[r]] - this.values[r]);
    for (let j = 0; j < nonbasic.length; j++) {
      const way = this.way[nonbasic[j]];
      rate[j] =
        way === 0 && this.program.sense[nonbasic[j]] === "free" ? Math.abs(rows[r][j]) : needed * way * rows[r][j];
      room[j] = Math.max(0, way * this.reduced[j]);
    }
    const noise = RELATIVE_PIVOT * Math.sqrt(this.tableau.lengths[r]);
    for (let j = 0; j < rate.length; j++) if (rate[j] < noise) rate[j] = 0;
    return ratioTest(room, rate, OPTIMALITY);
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
    const { height, width } = this.program.A;
    const mostPivots = pivotLimit(this.program.A);
    let [room, rate] = [new Float64Array(width), new Float64Array(width)];
    for (let r = this.steepestViolation(); r >= 0; r = this.steepestViolation()) {
      const c = this.enteringFor(r, room, rate);
      if (c < 0) return this.result("infeasible", this.tableau.basic[r]);
      if (this.pivots > mostPivots) return this.result("failed");
      await budget.breathe(this.pivot(r, c));
    }
    this.reduced = this.tableau.reducedCosts(this.program.cost);
    [room, rate] = [new Float64Array(height), new Float64Array(height)];
    for (let c = this.bestImprovement(); c >= 0; c = this.bestImprovement()) {
      const r = this.leavingFor(c, room, rate);
      if (r < 0) return this.result("unbounded");
      if (this.pivots > mostPivots) return this.result("failed");
      await budget.breathe(this.pivot(r, c));
    }
    return this.result("optimal");
  }
}

function drifted(A: FloatMatrix, point: Float64Array): boolean {
  const misses = product(A, point).map((value, i) => value - point[A.width + i]);
  return !(largest(misses) <= DRIFT * (1 + largest(point)));
}

/** Programs on one matrix share a tableau, so each starts from the basis of the last. */
const warm = new WeakMap<FloatMatrix, FloatTableau>();

export const tableauEngine: Engine = async (program, budget) => {
  const used = warm.get(program.A);
  if (used && !program.isCold && largest(used.lengths) < GROWTH ** 2) {
    const guess = await new Simplex(used, program).run(budget);
    if (guess.status !== "failed" && !drifted(program.A, guess.point)) return guess;
  }
  budget.charge(program.A.height * program.A.width);
  const fresh = new FloatTableau(program.A);
  warm.set(program.A, fresh);
  return new Simplex(fresh, program).run(budget);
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
