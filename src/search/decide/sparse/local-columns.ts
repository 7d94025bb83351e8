// Columns that solve small complementarity problems near their own index, to within a tolerance. Nothing here needs
// to be accurate: S and B meet no equation.
import { FloatRows, inIncreasingOrder, type FloatMatrix } from "../../../linear/float/float-matrix.js";
import type { Pace } from "../../../linear/work.js";
import { PIVOT } from "../../../tolerances.js";

/**
 * Each step stops this share of the tolerance short, and one that went too far is taken back. Too far is a loss that
 * nothing makes good; and a column of S that stops short is covered, so that it can serve a no as well.
 */
const SHORT = 1 / 16;
/** Steps for each index of the support, after which a column is taken as it stands. */
const STEPS_AN_INDEX = 100;
export const ENTRY_BITS = 28;
/** Such a step is mostly branches, which cost far more than its multiplications. */
const WORK_AN_ENTRY = 10;

/** The first `count` entries of a z to start from. */
type Start = Readonly<{ index: Int32Array; value: Float64Array; count: number }>;

/**
 * Projected Gauss–Seidel on z ≥ 0, w = Az + q ≥ 0, for a q with few non-zeros. Only an index that misses by more than the
 * tolerance takes a step, so the support grows just where it is needed, whatever the graph.
 */
export class LocalSolver {
  private readonly z: Float64Array;
  private readonly w: Float64Array;
  private readonly queue: Int32Array;
  private readonly isQueued: Uint8Array;
  private readonly support: number[] = [];
  private readonly lastSeen: Int32Array;
  private problems = 0;
  /** Multiplications so far. */
  work = 0;

  /** `columns` is the transpose of A. */
  constructor(
    private readonly columns: FloatMatrix,
    private readonly diagonal: Float64Array,
  ) {
    const n = diagonal.length;
    [this.z, this.w] = [new Float64Array(n), new Float64Array(n)];
    [this.queue, this.isQueued, this.lastSeen] = [new Int32Array(n + 1), new Uint8Array(n), new Int32Array(n)];
  }

  /** Whether column j has the places of the one before it, moved on by one, as on a grid. */
  private isShifted(j: number): boolean {
    const { start, index } = this.columns;
    const length = start[j + 1] - start[j];
    if (j === 0 || length !== start[j] - start[j - 1]) return false;
    for (let k = start[j]; k < start[j + 1]; k++) if (index[k] !== index[k - length] + 1) return false;
    return true;
  }

  /** Starts from the given z. For S, z_j is held at −1 and q = 0; for B, q = −A_jj·e_j. */
  private solve(j: number, side: "S" | "B", tolerance: number, guess: Start): void {
    const { z, w, queue, isQueued, support, diagonal, lastSeen } = this;
    const { start, index, value } = this.columns;
    const problem = ++this.problems;
    const held = side === "S" ? j : -1;
    const short = SHORT * tolerance;
    const least = short / 4;
    let head = 0;
    let tail = 0;
    if (side === "B") w[j] = -diagonal[j];
    for (let steps = 0; steps < guess.count || (head !== tail && steps < STEPS_AN_INDEX * support.length); steps++) {
      const isGuess = steps < guess.count;
      const i = isGuess ? guess.index[steps] : queue[head];
      const step = isGuess ? guess.value[steps] : Math.max(-z[i], -w[i] / diagonal[i] - short);
      if (!isGuess) {
        head = head + 1 === queue.length ? 0 : head + 1;
        isQueued[i] = 0;
        if (w[i] >= -tolerance * diagonal[i] && (z[i] === 0 || w[i] <= -least * diagonal[i])) continue;
      }
      if (lastSeen[i] !== problem) support.push(i);
      lastSeen[i] = problem;
      z[i] += step;
      this.work += start[i + 1] - start[i];
      for (let k = start[i]; k < start[i + 1]; k++) {
        const row = index[k];
        w[row] += step * value[k];
        if (isQueued[row] === 1 || row === held) continue;
        if (w[row] >= -tolerance * diagonal[row] && (z[row] === 0 || w[row] <= -least * diagonal[row])) continue;
        isQueued[row] = 1;
        queue[tail] = row;
        tail = tail + 1 === queue.length ? 0 : tail + 1;
      }
    }
  }

  /**
   * All columns, as the rows of a matrix: those of S, for which x = −z is complementary off j, or those of B, for which
   * Az ≥ A_jj·e_j. Undefined if the steps diverge, or the matrix would have more than `most` entries.
   */
  async all(side: "S" | "B", tolerance: number, most: number, budget: Pace): Promise<FloatMatrix | undefined> {
    const { z, w, support, isQueued, columns } = this;
    const [n, sign] = [z.length, side === "S" ? -1 : 1];
    const rows = new FloatRows(n);
    const moved = { index: new Int32Array(n), value: new Float64Array(n), count: 0 };
    for (let j = 0, charged = this.work; j < n; j++) {
      if (!this.isShifted(j)) [moved.index[0], moved.value[0], moved.count] = [j, sign, 1];
      this.solve(j, side, tolerance, moved);
      moved.count = 0;
      let size = 0;
      for (const i of inIncreasingOrder(support)) {
        const entry = Math.round(sign * z[i] * 2 ** ENTRY_BITS) / 2 ** ENTRY_BITS;
        if (entry !== 0) rows.push(i, entry);
        if (entry !== 0 && i + 1 < n) {
          moved.index[moved.count] = i + 1;
          moved.value[moved.count++] = z[i];
        }
        size = Math.max(size, Math.abs(entry));
        z[i] = 0;
        for (let k = columns.start[i]; k < columns.start[i + 1]; k++)
          w[columns.index[k]] = isQueued[columns.index[k]] = 0;
      }
      support.length = 0;
      rows.endRow();
      if (!(size < 1 / PIVOT) || rows.count > most * Math.min(1, 0.01 + (2 * j) / n)) return undefined;
      if (this.work - charged < 1e5) continue;
      await budget.checkpoint(WORK_AN_ENTRY * (this.work - charged));
      charged = this.work;
    }
    return rows.matrix;
  }
}
