// A dictionary in fixed point at any precision: the LU factors of one basis, and an edge for each pivot since.
import type { Context } from "../context.js";
import type { IntegerRow } from "../exact/compressed.js";
import { bitLength, longest, magnitude } from "../exact/integer.js";
import type { Matrix } from "../exact/matrix.js";
import { ONE } from "../exact/rational.js";
import { type Cleared, filled, range, type Vector } from "../exact/vector.js";
import { timesPowerOfTwo } from "../linear/doubles.js";
import { fixedPoint, signalBits } from "../linear/precision.js";
import { addRow, factorRounded, type RoundedSolver, rowTimes } from "../linear/rounded-lu.js";
import { bigintWork } from "../linear/work.js";
import { basisMarks, type Dictionary, type Kernel, kernelOf, onColumns, singleton } from "./dictionary.js";
import { scaledMatrix } from "./scaling.js";

/** The direction in which a pivot moved the point, scaled so that the leaving variable moves by 1. */
interface Edge extends IntegerRow {
  readonly leaving: number;
}

/** Slacks as they stood after some of the edges. */
interface Remembered {
  readonly nums: bigint[];
  readonly shift: number;
  edges: number;
}

const lastFixed = (): { bits?: number; rows: IntegerRow[] } => ({ rows: [] });

/** A, scaled as it is for doubles. */
function fixedRows(A: Matrix, bits: number, context: Context): IntegerRow[] {
  const last = context.workspace.of(A, lastFixed);
  if (last.bits === bits) return last.rows;
  const { exponent } = scaledMatrix(A, context);
  last.rows = range(A.height).map((i) => {
    const index = A.columnsIn(i);
    const shift = (k: number): number => bits + exponent[index[k]] - exponent[A.width + i];
    return { index, nums: A.valuesIn(i).map((entry, k) => fixedPoint(entry, shift(k))) };
  });
  last.bits = bits;
  return last.rows;
}

export class RoundedDictionary implements Dictionary {
  readonly isBasic: boolean[];
  readonly scale: Vector;
  private readonly rows: readonly IntegerRow[];
  private readonly point: bigint;
  private base?: Kernel & RoundedSolver;
  private edges: Edge[] = [];
  private edgeWork = 0;
  /** A method asks for the slacks of one vector after every pivot, and for those of the entering variable before it. */
  private remembered = new WeakMap<readonly bigint[], Remembered>();
  private lastEdge?: { entering: number; nums: readonly bigint[] };

  /** Starts from the given basis if that is one, else from the slacks. */
  constructor(
    private readonly A: Matrix,
    readonly bits: number,
    private readonly context: Context,
    basis?: readonly number[],
  ) {
    this.rows = fixedRows(A, bits, context);
    this.point = BigInt(bits);
    this.scale = Array.from(scaledMatrix(A, context).exponent, (exponent) => timesPowerOfTwo(ONE, -exponent));
    this.isBasic = basisMarks(A, basis);
    this.refactor();
    if (!this.base) this.isBasic = basisMarks(A);
  }

  /** Where the basis looks singular, the old factors and their edges go on serving. */
  private refactor(): void {
    const kernel = kernelOf(this.A, this.rows, this.isBasic, this.context);
    const solver = factorRounded(kernel.entries, this.bits, this.context.budget.charge);
    this.edgeWork = 0;
    if (solver) [this.base, this.edges, this.remembered] = [{ ...kernel, ...solver }, [], new WeakMap()];
  }

  private get factored(): Kernel & RoundedSolver {
    // The basis of the slacks has an empty kernel.
    return this.base ?? { rows: [], columns: [], entries: [], solve: () => [], solveTransposed: () => [], work: 0 };
  }

  /** The vector times the power of two that brings its largest entry near 1. */
  private levelled(values: readonly bigint[]): { nums: bigint[]; shift: number } {
    const shift = this.bits - bitLength(longest(values) || 1n);
    return { nums: values.map((value) => value << BigInt(shift)), shift };
  }

  private denoised(values: readonly bigint[], shift: number, isZero: (v: number) => boolean): Cleared {
    const noise = 1n << BigInt(this.bits - signalBits(this.bits));
    const [up, down] = [BigInt(Math.max(0, -shift)), BigInt(Math.max(0, shift))];
    return {
      nums: values.map((value, v) => (isZero(v) || magnitude(value) < noise ? 0n : value << up)),
      den: 1n << down,
    };
  }

  private charge(products: number): void {
    this.context.budget.charge(products * bigintWork(this.bits));
  }

  private baseSlacks(values: readonly bigint[]): Remembered {
    const { nums: bound, shift } = this.levelled(values);
    const { width } = this.A;
    const { rows, columns, solve } = this.factored;
    const y = this.rows.map((row, i) => (rowTimes(row, bound) >> this.point) - bound[width + i]);
    const x = filled(width, 0n);
    solve(rows.map((i) => -y[i])).forEach((value, at) => (x[columns[at]] = value));
    const isTight = new Set(rows);
    this.charge((this.A.nonZeros * (columns.length + 1)) / width);
    const rest = this.rows.map((row, i) => (isTight.has(i) ? 0n : y[i] + (rowTimes(row, x) >> this.point)));
    return { nums: [...x, ...rest], shift, edges: 0 };
  }

  private rawSlacks(bound: readonly bigint[]): Remembered {
    const slacks = this.remembered.get(bound) ?? this.baseSlacks(bound);
    this.remembered.set(bound, slacks);
    const sums = slacks.nums.map((num) => num << this.point);
    for (const edge of this.edges.slice(slacks.edges))
      this.follow(edge, () => addRow(sums, -(sums[edge.leaving] >> this.point), edge));
    sums.forEach((sum, v) => (slacks.nums[v] = sum >> this.point));
    slacks.edges = this.edges.length;
    return slacks;
  }

  private follow(edge: Edge, step: () => void): void {
    this.edgeWork += edge.index.length * bigintWork(this.bits);
    this.charge(edge.index.length);
    step();
  }

  slacks(bound: readonly bigint[]): Cleared {
    const { nums, shift } = this.rawSlacks(bound);
    const moved = bound.findIndex((value) => value !== 0n);
    if (bound[moved] === 1n && bound.findLastIndex((value) => value !== 0n) === moved)
      this.lastEdge = { entering: moved, nums };
    return this.denoised(nums, shift, (v) => !this.isBasic[v]);
  }

  express(values: readonly bigint[]): Cleared {
    const { nums: coefficients, shift } = this.levelled(values);
    const result = filled(values.length, 0n);
    for (const edge of this.edges.toReversed()) {
      this.follow(edge, () => {
        const slope = rowTimes(edge, coefficients) >> this.point;
        result[edge.leaving] += slope;
        coefficients[edge.leaving] -= slope;
      });
    }
    const { rows, columns, solveTransposed } = this.factored;
    const onX = onColumns(this.rows, coefficients, this.point);
    const y = filled(this.A.height, 0n);
    solveTransposed(columns.map((j) => onX[j])).forEach((value, at) => (y[rows[at]] = value));
    this.charge((2 * this.A.nonZeros * (rows.length + 1)) / this.A.height);
    const x = onColumns(this.rows, [...onX, ...y.map((weight) => -weight)], this.point);
    return this.denoised(
      [...x, ...y].map((value, v) => value + result[v]),
      shift,
      (v) => this.isBasic[v],
    );
  }

  exchange(entering: number, leaving: number): void {
    const moves =
      this.lastEdge?.entering === entering ? this.lastEdge.nums : this.rawSlacks(singleton(this, entering)).nums;
    // Levelling makes the entering variable's own step a half.
    const edge = moves.with(entering, 1n << (this.point - 1n));
    const index = range(edge.length).filter((v) => (this.isBasic[v] || v === entering) && edge[v] !== 0n);
    const pivot = edge[leaving] || 1n;
    this.edges.push({ leaving, index, nums: index.map((v) => (edge[v] << this.point) / pivot) });
    [this.isBasic[entering], this.isBasic[leaving], this.lastEdge] = [true, false, undefined];
    // Factoring again pays once the edges have cost as much as it does.
    if (this.edgeWork > this.factored.work + this.A.nonZeros * bigintWork(this.bits)) this.refactor();
  }
}
