// A certificate in doubles, for M scaled to entries near 1, and the alternation that widens its margin.
//
// If z is within δ of the optimum of min p'z, moving along column j of X shows that min(z_j, w_j) ≤ δ / p'X_j, once the
// largest entry of that column of X and Y is 1. The margin is the least p'X_j, for r and s that add up to n.
import type { Context } from "../../../context.js";
import { filled, range } from "../../../exact/vector.js";
import { inner } from "../../../linear/float/dense.js";
import {
  type FloatMatrix,
  fromDenseRows,
  largest,
  least,
  total,
  weightedSum,
} from "../../../linear/float/float-matrix.js";
import { guess } from "../../../lp/optimise.js";
import type { Sense } from "../../../lp/program.js";
import { FAIR_MARGIN, LEAST_MARGIN } from "../../../tolerances.js";
import { sibling } from "../cones/rows.js";

/** Each row costs this much beside its weight, so that no column grows where nothing weighs it. */
const LEAST_COST = 1e-3;
const MOST_ROUNDS = 20;
/** The alternation ends once a round adds less than this share of the margin, or of what it lacks. */
const LEAST_GAIN = 0.1;

/** A dense program of n rows takes about n pivots. */
export const programWork = (n: number): number => n ** 3 / 3;

export interface FloatCertificate {
  /** (x, Mx) for each column, with 1 as the size of its largest entry. */
  readonly columns: readonly Float64Array[];
  /** (r, s) */
  readonly weights: Float64Array;
  readonly margin: number;
}

export function normalised(column: Float64Array): Float64Array {
  const size = largest(column);
  return column.map((value) => value / size);
}

/** r and s that are the same at every index. */
export const evenWeights = (n: number, r: number, s: number): Float64Array =>
  new Float64Array(2 * n).fill(r, 0, n).fill(s, n);

/** p = r + M's */
export const objectiveOf = (A: FloatMatrix, weights: Float64Array): Float64Array =>
  weightedSum(A, weights.subarray(A.width)).map((value, j) => value + weights[j]);

/** The margin, from p'X. */
export const marginOf = (values: Float64Array, weights: Float64Array): number =>
  (least(values) * values.length) / total(weights);

/** The best column j with (Mx)_i ≤ limits[i] elsewhere. One of x_j and (Mx)_j is 1, and the other at most 1. */
export async function bestColumn(
  A: FloatMatrix,
  j: number,
  weights: Float64Array,
  limits: Float64Array,
  context: Context,
): Promise<Float64Array | undefined> {
  const n = A.width;
  const bound = new Float64Array(2 * n);
  bound.set(limits, n);
  bound[j] = bound[n + j] = 1;
  const cost = weights.map((weight) => -weight - LEAST_COST);
  let best: Float64Array | undefined;
  for (const own of weights[j] >= weights[n + j] ? [j, n + j] : [n + j, j]) {
    const sense = filled<Sense>(2 * n, "<=").with(own, "=");
    const { status, point } = await guess({ A, sense, bound, cost }, { ...context, engine: "auto" });
    if (status !== "optimal" || !point.every(Number.isFinite)) continue;
    const column = normalised(point);
    if (!best || inner(weights, column) > inner(weights, best)) best = column;
    // A gain that the other bound does not hold back is the most that there is.
    if (inner(cost, point) < 0 && point[sibling(own, n)] < 1) break;
  }
  return best;
}

/** The weights that give these columns the widest margin. Only rows that are `usable` get any. */
export async function maximiseMargin(
  columns: readonly Float64Array[],
  context: Context,
  usable: (row: number) => boolean = () => true,
): Promise<FloatCertificate | undefined> {
  const n = columns.length;
  // The variables are r, s and the margin t; then p'X_j − t for each j, and the sum of r and s.
  const A = fromDenseRows([...columns.map((column) => [...column, -1]), [...filled(2 * n, 1), 0]]);
  const onWeights = range(2 * n).map((row): Sense => (usable(row) ? ">=" : "="));
  const sense: Sense[] = [...onWeights, "free", ...filled<Sense>(n, ">="), "="];
  const bound = new Float64Array(sense.length).fill(n, -1);
  const cost = new Float64Array(sense.length).fill(-1, 2 * n, 2 * n + 1);
  const { status, point } = await guess({ A, sense, bound, cost }, { ...context, engine: "tableau" });
  if (status !== "optimal") return undefined;
  const weights = point.slice(0, 2 * n).map((weight) => Math.max(0, weight));
  const values = Float64Array.from(columns, (column) => inner(weights, column));
  return { columns, weights, margin: marginOf(values, weights) };
}

/**
 * Weights to go on from while no margin is in sight, when the widest would lie on a single row. These have
 * r + s ≥ 1 at every index, and the least sum of what p'X lacks of 1.
 */
async function leastLacking(
  columns: readonly Float64Array[],
  context: Context,
): Promise<{ weights: Float64Array; lack: number } | undefined> {
  const n = columns.length;
  const unit = (j: number): number[] => filled(n, 0).with(j, 1);
  const A = fromDenseRows([
    ...columns.map((column, j) => [...column, ...unit(j)]),
    ...columns.map((_, j) => [...unit(j), ...unit(j), ...filled(n, 0)]),
  ]);
  const bound = new Float64Array(5 * n).fill(1, 3 * n);
  const cost = new Float64Array(5 * n).fill(LEAST_COST, 0, 2 * n).fill(1, 2 * n, 3 * n);
  const { status, point } = await guess(
    { A, sense: filled(5 * n, ">="), bound, cost },
    { ...context, engine: "tableau" },
  );
  return status === "optimal" ? { weights: point.slice(0, 2 * n), lack: inner(cost, point) } : undefined;
}

/** Columns for the weights and weights for the columns, in turn, in cones loosened by `slack`. */
async function widenMargin(
  A: FloatMatrix,
  start: Float64Array,
  slack: number,
  context: Context,
): Promise<FloatCertificate | undefined> {
  const n = A.width;
  await context.budget.reserveWork(n * programWork(n));
  const limits = new Float64Array(n).fill(slack);
  const columns: Float64Array[] = [];
  let best: FloatCertificate | undefined;
  for (let round = 0, weights = start, lack = Infinity; round < MOST_ROUNDS; round++) {
    for (const j of range(n)) {
      context.budget.report("widening the margin", j, n);
      columns[j] = (await bestColumn(A, j, weights, limits, context)) ?? columns[j];
      if (!columns[j]) return undefined;
    }
    const next = await maximiseMargin([...columns], context);
    if (next && next.margin > LEAST_MARGIN) {
      const last = best?.margin ?? 0;
      if (next.margin > last) best = next;
      if (next.margin - last < LEAST_GAIN * next.margin) break;
      weights = next.weights;
    } else {
      const nearer = best ? undefined : await leastLacking(columns, context);
      if (!nearer || nearer.lack > (1 - LEAST_GAIN) * lack) break;
      ({ weights, lack } = nearer);
    }
  }
  return best;
}

/** The widest from these starts, which are tried until one gives a fair margin. Undefined unless it is positive. */
export async function widestCertificate(
  A: FloatMatrix,
  starts: readonly Float64Array[],
  slack: number,
  context: Context,
): Promise<FloatCertificate | undefined> {
  let best: FloatCertificate | undefined;
  for (const start of starts) {
    const rough = await widenMargin(A, start, slack, context);
    if (rough && rough.margin > (best?.margin ?? 0)) best = rough;
    if (best && best.margin >= FAIR_MARGIN) break;
  }
  return best;
}
