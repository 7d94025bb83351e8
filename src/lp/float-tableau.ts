import { denseRows, type FloatMatrix } from "../linear/float/float-matrix.js";
import type { Meter } from "../linear/work.js";
import { PIVOT } from "../tolerances.js";

/** row += factor · other. Returns the new row's squared length, which costs next to nothing here. */
function addMultiple(row: Float64Array, factor: number, other: Float64Array): number {
  let even = 0;
  let odd = 0;
  let j = row.length - 1;
  for (; j >= 3; j -= 4) {
    const a = (row[j] += factor * other[j]);
    const b = (row[j - 1] += factor * other[j - 1]);
    const c = (row[j - 2] += factor * other[j - 2]);
    const d = (row[j - 3] += factor * other[j - 3]);
    even += a * a + c * c;
    odd += b * b + d * d;
  }
  for (; j >= 0; j--) even += (row[j] += factor * other[j]) ** 2;
  return even + odd;
}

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
  readonly basic: Int32Array;
  readonly nonbasic: Int32Array;

  constructor(readonly A: FloatMatrix) {
    this.rows = denseRows(A);
    this.lengths = Float64Array.from(this.rows, squaredLength);
    this.basic = new Int32Array(A.height).map((_, i) => A.width + i);
    this.nonbasic = new Int32Array(A.width).map((_, j) => j);
  }

  /** Returns the work, which includes that of choosing the pivot. */
  pivot(r: number, c: number): number {
    const { rows, lengths, basic, nonbasic } = this;
    const solved = rows[r];
    const reciprocal = 1 / solved[c];
    for (let j = 0; j < solved.length; j++) solved[j] *= -reciprocal;
    solved[c] = reciprocal;
    lengths[r] = squaredLength(solved);
    let work = 30 * (rows.length + solved.length);
    for (let i = 0; i < rows.length; i++) {
      const factor = rows[i][c];
      if (i === r || factor === 0) continue;
      rows[i][c] = 0;
      lengths[i] = addMultiple(rows[i], factor, solved);
      work += solved.length;
    }
    [basic[r], nonbasic[c]] = [nonbasic[c], basic[r]];
    return work;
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
    const result = Float64Array.from(this.nonbasic, (v) => cost[v]);
    this.basic.forEach((v, i) => {
      if (cost[v] !== 0) addMultiple(result, cost[v], this.rows[i]);
    });
    return result;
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
