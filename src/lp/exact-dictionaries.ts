// Dictionaries in exact arithmetic, with each row of A cleared of its denominators.
import type { Context } from "../context.js";
import type { IntegerRow } from "../exact/compressed.js";
import { bitLength } from "../exact/integer.js";
import { integerRows, type Matrix } from "../exact/matrix.js";
import { ratio } from "../exact/rational.js";
import { type Cleared, filled, ones, range, type Vector } from "../exact/vector.js";
import type { IntegerTableau } from "../linear/rational/integer-tableau.js";
import { columnsOfRows, type IntegerSolver, type LiftingLimits, liftingSolver } from "../linear/rational/lifting.js";
import { integerTableau } from "../linear/rational/linear-system.js";
import { rowTimes } from "../linear/rounded-lu.js";
import { bigintWork, type Meter } from "../linear/work.js";
import { CELLS } from "../settings.js";
import { basisMarks, type Dictionary, type Kernel, kernelOf, onColumns } from "./dictionary.js";

const scaleOf = (A: Matrix): Vector => [...ones(A.width), ...A.clearedRows.map(({ den }) => ratio(den))];

/** The whole tableau, kept up to date: best for small programs and for many pivots. */
export class DenseDictionary implements Dictionary {
  readonly isBasic: boolean[];
  readonly scale: Vector;
  private readonly tableau: IntegerTableau;
  private readonly basic: number[];
  private readonly nonbasic: number[];

  constructor(
    A: Matrix,
    private readonly meter: Meter,
    basis: readonly number[] = [],
  ) {
    this.tableau = integerTableau(A);
    this.scale = scaleOf(A);
    this.nonbasic = range(A.width);
    this.basic = range(A.height).map((i) => A.width + i);
    this.isBasic = basisMarks(A);
    for (const entering of basis.filter((v) => v < A.width)) {
      const leaving = this.basic.find((v, i) => !basis.includes(v) && this.tableau.rows[i][entering] !== 0n);
      if (leaving !== undefined) this.exchange(entering, leaving);
    }
  }

  slacks(bound: readonly bigint[]): Cleared {
    const { rows, den } = this.tableau;
    const nums = bound.map((value, v) => (this.isBasic[v] ? -value * den : 0n));
    this.nonbasic.forEach((v, j) => {
      if (bound[v] !== 0n) for (let i = 0; i < rows.length; i++) nums[this.basic[i]] += rows[i][j] * bound[v];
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
    this.tableau.pivot(r, c, this.meter);
    [this.basic[r], this.nonbasic[c]] = [entering, leaving];
    [this.isBasic[entering], this.isBasic[leaving]] = [true, false];
  }
}

interface Factored extends Kernel {
  readonly solve: IntegerSolver;
  solveTransposed?: IntegerSolver;
}

function requireSolved(x: Cleared | undefined): Cleared {
  if (!x) throw new Error("a regular system was not solved");
  return x;
}

/** Solves with the basis afresh by p-adic lifting: best when a guess has left few pivots to do. */
export class FactoredDictionary implements Dictionary {
  readonly isBasic: boolean[];
  readonly scale: Vector;
  private readonly rows: readonly IntegerRow[];
  private readonly meter: Meter;
  private kernel?: Factored;

  /** Starts from the given basis if that is one, else from the slacks. */
  constructor(
    private readonly A: Matrix,
    private readonly context: Context,
    basis?: readonly number[],
  ) {
    this.meter = context.budget.charge;
    this.rows = context.workspace.of(A, integerRows);
    this.scale = scaleOf(A);
    this.isBasic = basisMarks(A, basis);
    this.kernel = this.factor({});
    if (!this.kernel) this.isBasic = basisMarks(A);
  }

  private factor(limits: LiftingLimits): Factored | undefined {
    const kernel = kernelOf(this.A, this.rows, this.isBasic, this.context);
    const solve = liftingSolver(kernel.entries, this.meter, limits);
    return solve && { ...kernel, solve };
  }

  private get factored(): Factored {
    // An exact pivot keeps the basis regular, so some prime will do.
    this.kernel ??= this.factor({ isCertain: true });
    if (!this.kernel) throw new Error("an exact pivot led to a singular basis");
    return this.kernel;
  }

  slacks(bound: readonly bigint[]): Cleared {
    const { width } = this.A;
    const { rows, columns, solve } = this.factored;
    const atBounds = this.rows.map((row, i) => rowTimes(row, bound) - bound[width + i]);
    const { nums, den } = requireSolved(solve(rows.map((i) => -atBounds[i])));
    const x = filled(width, 0n);
    columns.forEach((j, at) => (x[j] = nums[at]));
    this.meter(this.A.nonZeros * bigintWork(bitLength(den), 64));
    const y = this.rows.map((row, i) => (this.isBasic[width + i] ? rowTimes(row, x) + atBounds[i] * den : 0n));
    return { nums: [...x, ...y], den };
  }

  express(coefficients: readonly bigint[]): Cleared {
    const { factored } = this;
    const onX = onColumns(this.rows, coefficients);
    const onBasic = factored.columns.map((j) => onX[j]);
    const y = filled(this.A.height, 0n);
    if (onBasic.every((value) => value === 0n)) return { nums: [...onX, ...y], den: 1n };
    factored.solveTransposed ??= liftingSolver(columnsOfRows(factored.entries), this.meter, { isCertain: true });
    const { nums, den } = requireSolved(factored.solveTransposed?.(onBasic));
    factored.rows.forEach((i, at) => (y[i] = nums[at]));
    this.meter(this.A.nonZeros * bigintWork(bitLength(den), 64));
    const x = onColumns(this.rows, [...onX.map((value) => value * den), ...y.map((weight) => -weight)]);
    return { nums: [...x, ...y], den };
  }

  exchange(entering: number, leaving: number): void {
    [this.isBasic[entering], this.isBasic[leaving]] = [true, false];
    this.kernel = undefined;
  }
}

export const exactDictionary = (A: Matrix, context: Context, basis?: readonly number[]): Dictionary =>
  A.height * A.width <= CELLS.exactTableau
    ? new DenseDictionary(A, context.budget.charge, basis)
    : new FactoredDictionary(A, context, basis);
