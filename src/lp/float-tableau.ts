import { range } from "../exact/vector.js";
import { type Arena, arenaOf, inFours } from "../linear/float/arena.js";
import { denseRows, type FloatMatrix } from "../linear/float/float-matrix.js";
import type { Meter } from "../linear/work.js";
import { PIVOT } from "../tolerances.js";

function squaredLength(row: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < row.length; j++) sum += row[j] * row[j];
  return sum;
}

/** A dense dictionary in doubles: each basic variable of (x, Ax) as a combination of the nonbasic ones. */
export class FloatTableau {
  readonly rows: Float64Array[];
  /** The squared length of each row, for steepest-edge pricing. */
  readonly lengths: Float64Array;
  /** The column of the last pivot as it was, but for the pivot itself. */
  readonly pivotColumn: Float64Array;
  readonly basic: Int32Array;
  readonly nonbasic: Int32Array;

  /** It holds the rows, each padded to `stride`, and after them a spare one, `lengths` and `pivotColumn`. */
  private readonly arena: Arena;
  private readonly stride: number;

  /** `spent` is a tableau of the same matrix that is no longer needed, whose memory is taken over. */
  constructor(
    readonly A: FloatMatrix,
    spent?: FloatTableau,
  ) {
    const stride = inFours(A.width);
    this.stride = stride;
    this.arena = spent?.arena ?? arenaOf((A.height + 1) * stride + 2 * A.height);
    const { cells } = this.arena;
    if (spent) cells.fill(0);
    this.rows = range(A.height).map((i) => cells.subarray(i * stride, i * stride + A.width));
    denseRows(A, this.rows);
    this.lengths = cells.subarray(-2 * A.height, -A.height);
    this.lengths.set(this.rows.map(squaredLength));
    this.pivotColumn = cells.subarray(-A.height);
    this.basic = new Int32Array(A.height).map((_, i) => A.width + i);
    this.nonbasic = new Int32Array(A.width).map((_, j) => j);
  }

  /** Returns the work, which includes that of choosing the pivot. */
  pivot(r: number, c: number): number {
    const { rows, lengths, basic, nonbasic, stride } = this;
    const { eliminate } = this.arena;
    const solved = rows[r];
    const reciprocal = 1 / solved[c];
    for (let j = 0; j < solved.length; j++) solved[j] *= -reciprocal;
    solved[c] = reciprocal;
    lengths[r] = squaredLength(solved);
    const spare = rows.length * stride;
    const changed = eliminate(rows.length, stride, r, c, spare + stride, spare + stride + rows.length);
    const work = 10 * (rows.length + stride) + (changed * stride) / 3;
    [basic[r], nonbasic[c]] = [nonbasic[c], basic[r]];
    return work;
  }

  /** The squared length of each column. */
  columnLengths(): Float64Array {
    const spare = this.rows.length * this.stride;
    this.arena.cells.fill(0, spare, spare + this.stride);
    this.arena.addSquares(this.rows.length, this.stride);
    return this.arena.cells.subarray(spare);
  }

  /** The basic variables' values, by row, when each nonbasic variable v is at `values[v]`. */
  basicValues(values: Float64Array): Float64Array {
    const result = new Float64Array(this.rows.length);
    this.nonbasic.forEach((v, j) => {
      if (values[v] !== 0) for (let i = 0; i < result.length; i++) result[i] += this.rows[i][j] * values[v];
    });
    return result;
  }

  /** cost'v in terms of the nonbasic variables, by column. */
  reducedCosts(cost: Float64Array): Float64Array {
    const { stride, arena, rows } = this;
    const spare = rows.length * stride;
    this.nonbasic.forEach((v, j) => (arena.cells[spare + j] = cost[v]));
    this.basic.forEach((v, i) => {
      if (cost[v] !== 0) arena.addMultiple(spare, cost[v], i * stride, stride);
    });
    return arena.cells.slice(spare, spare + this.A.width);
  }

  /** Pivots towards the basis of a point: variables far from their bounds come in, and those nearest go out. */
  crash(slack: Float64Array, meter: Meter): void {
    const loosestFirst = [...this.nonbasic].sort((a, b) => slack[b] - slack[a]);
    for (const entering of loosestFirst) {
      const c = this.nonbasic.indexOf(entering);
      let r = -1;
      this.basic.forEach((v, i) => {
        if (Math.abs(this.rows[i][c]) > PIVOT && slack[v] < slack[r < 0 ? entering : this.basic[r]]) r = i;
      });
      if (r >= 0) meter(this.pivot(r, c));
    }
  }
}
