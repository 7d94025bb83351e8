// A basis of v = (x, Ax) in exact arithmetic, with each row of A cleared of its denominators.
import type { IntegerTableau } from "../exact/integer-tableau.js";
import { liftingSolver, type IntegerSolver, type LiftingLimits } from "../exact/lifting.js";
import { integerRows, integerTableau } from "../exact/linear-system.js";
import type { Matrix } from "../exact/matrix.js";
import type { IntegerRow } from "../exact/modular-lu.js";
import { filled, range, type Cleared } from "../exact/vector.js";

export interface Dictionary {
  readonly isBasic: readonly boolean[];
  /** The whole v whose nonbasic entries are as given. */
  extend(values: readonly bigint[]): Cleared;
  /** The same linear function of v, written with zeros on the basic variables. */
  express(coefficients: readonly bigint[]): Cleared;
  exchange(entering: number, leaving: number): void;
}

/** The whole tableau, kept up to date: best for small programs and for many pivots. */
export class DenseDictionary implements Dictionary {
  readonly isBasic: boolean[];
  private readonly tableau: IntegerTableau;
  private readonly basic: number[];
  private readonly nonbasic: number[];

  constructor(
    A: Matrix,
    private readonly checkTime: () => void,
    basis: readonly number[] = [],
  ) {
    this.tableau = integerTableau(A);
    this.nonbasic = range(A.width);
    this.basic = range(A.height).map((i) => A.width + i);
    this.isBasic = range(A.width + A.height).map((v) => v >= A.width);
    for (const entering of basis.filter((v) => v < A.width)) {
      const leaving = this.basic.find((v, i) => !basis.includes(v) && this.tableau.rows[i][entering] !== 0n);
      if (leaving !== undefined) this.exchange(entering, leaving);
    }
  }

  extend(values: readonly bigint[]): Cleared {
    const { rows, den } = this.tableau;
    const nums = filled(values.length, 0n);
    this.nonbasic.forEach((v, j) => {
      if (values[v] === 0n) return;
      nums[v] = values[v] * den;
      for (let i = 0; i < rows.length; i++) nums[this.basic[i]] += rows[i][j] * values[v];
    });
    return { nums, den };
  }

  express(coefficients: readonly bigint[]): Cleared {
    const { rows, den } = this.tableau;
    const nums = coefficients.map((coefficient, v) => (this.isBasic[v] ? 0n : coefficient * den));
    this.basic.forEach((v, i) => {
      if (coefficients[v] === 0n) return;
      for (let j = 0; j < this.nonbasic.length; j++) nums[this.nonbasic[j]] += rows[i][j] * coefficients[v];
    });
    return { nums, den };
  }

  exchange(entering: number, leaving: number): void {
    const [r, c] = [this.basic.indexOf(leaving), this.nonbasic.indexOf(entering)];
    this.tableau.pivot(r, c, this.checkTime);
    [this.basic[r], this.nonbasic[c]] = [entering, leaving];
    [this.isBasic[entering], this.isBasic[leaving]] = [true, false];
  }
}

/** The rows whose slack is nonbasic, on the basic columns: the only square system a basis asks us to solve. */
interface Kernel {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  readonly solve: IntegerSolver;
  readonly solveTransposed: IntegerSolver;
}

function answered(x: Cleared | undefined): Cleared {
  if (!x) throw new Error("lifting gave up without a limit");
  return x;
}

/** Solves with the basis afresh by p-adic lifting: best when floating point has left few pivots to do. */
export class FactoredDictionary implements Dictionary {
  private readonly rows: readonly IntegerRow[];
  private kernel?: Kernel;

  private constructor(
    private readonly A: Matrix,
    private readonly checkTime: () => void,
    readonly isBasic: boolean[],
  ) {
    this.rows = integerRows(A);
  }

  /** Starts from the given basis if that is one, else from the slacks. */
  static at(A: Matrix, checkTime: () => void, basis: readonly number[] = []): FactoredDictionary {
    const isBasic = filled(A.width + A.height, false);
    for (const v of basis) isBasic[v] = true;
    const dictionary = new FactoredDictionary(A, checkTime, isBasic);
    if (basis.length === A.height) dictionary.kernel = dictionary.factor({});
    if (!dictionary.kernel) isBasic.fill(false).fill(true, A.width);
    return dictionary;
  }

  private factor(limits: LiftingLimits): Kernel | undefined {
    const { width, height } = this.A;
    const rows = range(height).filter((i) => !this.isBasic[width + i]);
    const columns = range(width).filter((j) => this.isBasic[j]);
    const position = filled(width, -1);
    columns.forEach((j, at) => (position[j] = at));
    const [byRow, byColumn] = [rows, columns].map((lines) =>
      lines.map(() => ({ index: [] as number[], nums: [] as bigint[] })),
    );
    rows.forEach((i, at) =>
      this.rows[i].index.forEach((j, k) => {
        if (position[j] < 0) return;
        byRow[at].index.push(position[j]);
        byRow[at].nums.push(this.rows[i].nums[k]);
        byColumn[position[j]].index.push(at);
        byColumn[position[j]].nums.push(this.rows[i].nums[k]);
      }),
    );
    const solve = liftingSolver(byRow, this.checkTime, limits);
    const solveTransposed = solve && liftingSolver(byColumn, this.checkTime, { primes: Infinity });
    return solve && solveTransposed && { rows, columns, solve, solveTransposed };
  }

  private get factored(): Kernel {
    // An exact pivot keeps the basis regular, so some prime will do.
    this.kernel ??= this.factor({ primes: Infinity });
    if (!this.kernel) throw new Error("an exact pivot led to a singular basis");
    return this.kernel;
  }

  private rowTimes(i: number, x: readonly bigint[]): bigint {
    const { index, nums } = this.rows[i];
    return index.reduce((sum, j, k) => (x[j] === 0n ? sum : sum + nums[k] * x[j]), 0n);
  }

  /** c_x + A'c_y */
  private onColumns(coefficients: readonly bigint[]): bigint[] {
    const sums = coefficients.slice(0, this.A.width);
    this.rows.forEach(({ index, nums }, i) => {
      const weight = coefficients[this.A.width + i];
      if (weight !== 0n) index.forEach((j, k) => (sums[j] += nums[k] * weight));
    });
    return sums;
  }

  extend(values: readonly bigint[]): Cleared {
    const { width } = this.A;
    const { rows, columns, solve } = this.factored;
    const known = range(width).map((j) => (this.isBasic[j] ? 0n : values[j]));
    const { nums, den } = answered(solve(rows.map((i) => values[width + i] - this.rowTimes(i, known))));
    const x = known.map((value) => value * den);
    columns.forEach((j, at) => (x[j] = nums[at]));
    const y = this.rows.map((_, i) => (this.isBasic[width + i] ? this.rowTimes(i, x) : values[width + i] * den));
    return { nums: [...x, ...y], den };
  }

  express(coefficients: readonly bigint[]): Cleared {
    const { width, height } = this.A;
    const { rows, columns, solveTransposed } = this.factored;
    const onX = this.onColumns(coefficients);
    const { nums, den } = answered(solveTransposed(columns.map((j) => onX[j])));
    const y = filled(height, 0n);
    rows.forEach((i, at) => (y[i] = nums[at]));
    const x = this.onColumns([...range(width).map((j) => onX[j] * den), ...y.map((weight) => -weight)]);
    return { nums: [...x, ...y], den };
  }

  exchange(entering: number, leaving: number): void {
    [this.isBasic[entering], this.isBasic[leaving]] = [true, false];
    this.kernel = undefined;
  }
}
