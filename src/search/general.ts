// Theorem 12 and Corollary 13 certificates that are found without solving the problem first.
import { Matrix } from "../exact/matrix.js";
import {
  add,
  divide,
  isPositive,
  isZero,
  less,
  max,
  min,
  MINUS_ONE,
  multiply,
  negate,
  ONE,
  ratio,
  subtract,
  ZERO,
  type Rational,
} from "../exact/rational.js";
import { filled, ones, plus, range, scaled, zeros, type Vector } from "../exact/vector.js";
import { inverse } from "../linear/linear-system.js";
import { optimise } from "../lp/optimise.js";
import type { Context } from "../lp/program.js";
import { equation, nonNegative, positive, zMatrix } from "../proof/conditions.js";
import {
  assemble,
  generalColumns,
  generalMultipliers,
  leastShortfall,
  type Columns,
  type Demands,
  type General,
  type GeneralTask,
} from "./general-steps.js";
import { firstFailure, split, splittings, withRemainder, type Kept, type Rejection } from "./kept.js";
import type { Multipliers } from "./multipliers.js";

const ROUNDS = 4;

/** The c_j ≥ 0 that keep a column Z; no `high` means no upper end. */
interface Interval {
  low: Rational;
  high?: Rational;
}

/** For each column, the c_j with a_ij + b_i c_j ≤ 0 for all i ≠ j; one interval for all under Corollary 13. */
function intervals({ kind, q }: GeneralTask, a: Matrix, b: Vector): Interval[] | undefined {
  const shared: Interval = { low: ZERO };
  const all = q.map(() => (kind === "corollary-13" ? shared : { low: ZERO }));
  for (const [j, interval] of all.entries()) {
    for (const [i, entry] of a.column(j).entries()) {
      if (i === j) continue;
      if (isZero(b[i]) && isPositive(entry)) return undefined;
      if (isZero(b[i])) continue;
      const edge = divide(negate(entry), b[i]);
      if (isPositive(b[i])) interval.high = min(interval.high ?? edge, edge);
      else interval.low = max(interval.low, edge);
    }
  }
  const isEmpty = ({ low, high }: Interval): boolean =>
    high !== undefined && (less(high, low) || (kind === "corollary-13" && isZero(high)));
  return all.some(isEmpty) ? undefined : all;
}

/** r'X + s'Y moves with c_j at the rate −s'q for every j alike, so the ends of the intervals are what matters. */
function choices(task: GeneralTask, ranges: readonly Interval[]): Vector[] {
  const along = (step: Rational): Vector =>
    ranges.map(({ low, high }) => (high ? min(high, add(low, multiply(step, subtract(high, low)))) : add(low, step)));
  const all = [ZERO, ONE, ratio(1n, 2n), ratio(1n, 1000n), ratio(1000000n)].map(along);
  return all.filter((c) => task.kind === "theorem-12" || isPositive(c[0]));
}

async function firstThatHolds(
  task: GeneralTask,
  options: readonly Columns[],
  demands: Demands,
  context: Context,
): Promise<General | undefined> {
  for (const columns of options) {
    const weights = await generalMultipliers(task, columns, demands, context);
    if (weights) return assemble(task, columns, weights);
  }
  return undefined;
}

async function withX(
  task: GeneralTask,
  X: Matrix,
  p: Vector | undefined,
  context: Context,
): Promise<General | Rejection | undefined> {
  const ranges = intervals(task, task.M.times(X), task.q.map(negate));
  if (!ranges)
    return {
      why:
        task.kind === "theorem-12"
          ? "no c ≥ 0 makes Y = MX − qc' a Z-matrix"
          : "no δ > 0 makes Y = MX − δqe' a Z-matrix",
    };
  return firstThatHolds(
    task,
    choices(task, ranges).map((c) => ({ X, c })),
    { p, certain: false },
    context,
  );
}

/** X = M⁻¹Y + M⁻¹q c' */
async function withY(
  task: GeneralTask,
  Y: Matrix,
  p: Vector | undefined,
  context: Context,
): Promise<General | Rejection | undefined> {
  const inverted = inverse(task.M, context.budget.charge);
  if (!inverted) return undefined;
  const [base, direction] = [inverted.times(Y), inverted.apply(task.q)];
  const ranges = intervals(task, base, direction);
  if (!ranges) return { why: `no ${task.kind === "theorem-12" ? "c ≥ 0" : "δ > 0"} makes X a Z-matrix for this Y` };
  return firstThatHolds(
    task,
    choices(task, ranges).map((c) => ({ X: base.plusOuter(direction, c), c })),
    { p, certain: true },
    context,
  );
}

async function withBoth(
  task: GeneralTask,
  X: Matrix,
  Y: Matrix,
  p: Vector | undefined,
  context: Context,
): Promise<General | Rejection> {
  const { M, q, kind } = task;
  const MX = M.times(X);
  const i = q.findIndex((entry) => !isZero(entry));
  // With q = 0 any c fits the equation, and a positive one is best.
  const c = range(q.length).map((each) => {
    const j = kind === "corollary-13" ? 0 : each;
    return i < 0 ? ONE : divide(subtract(MX.at(i, j), Y.at(i, j)), q[i]);
  });
  const signs = kind === "theorem-12" ? nonNegative("c", c) : positive("δ", [c[0]]);
  const failure = firstFailure(equation(MX, kind === "theorem-12" ? "Y + qc'" : "Y + δqe'", Y.plusOuter(q, c)), signs);
  return (
    failure ??
    (await firstThatHolds(task, [{ X, c }], { p, certain: true }, context)) ?? {
      why: `no r and s go with this X and Y${p ? " and p" : ""}: their linear program is infeasible`,
    }
  );
}

/** The best s for p has the least q's. Averaging such s spreads r + s over as many indices as possible. */
async function withP(task: GeneralTask, p: Vector, context: Context): Promise<General | Rejection | undefined> {
  const { M, q } = task;
  const some = await split(M, p, context);
  if ("why" in some) return some;
  const face = splittings(M, p, q);
  const best = await optimise(face, context);
  if (best.status !== "optimal") throw new Error("a feasible problem has a bounded dual");
  let s = best.point.slice(0, q.length);
  const onFace = face.sense.map((sense, v) => (isZero(best.dual[v]) ? sense : "="));
  for (const j of range(q.length)) {
    if (isPositive(add(s[j], withRemainder(M, p, s).r[j]))) continue;
    const cost = zeros(2 * q.length)
      .with(j, MINUS_ONE)
      .with(q.length + j, ONE);
    const other = await optimise({ ...face, sense: onFace, cost }, context);
    if (other.status === "infeasible") continue;
    const point = other.status === "unbounded" ? plus(other.point, other.ray) : other.point;
    s = scaled(plus(s, point.slice(0, q.length)), ratio(1n, 2n));
  }
  const columns = await generalColumns(task, withRemainder(M, p, s), true, context);
  // This s does at least as well in every column as any other, so its failure is final.
  return (
    (await firstThatHolds(task, [columns], { p, certain: true }, context)) ?? {
      why: "even the best r and s with p = r + M's leave a column of X with no solution",
    }
  );
}

/** A certificate with the given parts, or why there is none; undefined where this search cannot tell. */
export async function keptGeneral(
  task: GeneralTask,
  { X, Y, p }: Kept,
  context: Context,
): Promise<General | Rejection | undefined> {
  const failure = firstFailure(X && zMatrix("X", X), Y && zMatrix("Y", Y));
  if (failure) return failure;
  if (X) return Y ? withBoth(task, X, Y, p, context) : withX(task, X, p, context);
  return Y ? withY(task, Y, p, context) : withP(task, p ?? [], context);
}

export async function generalCandidates(task: GeneralTask, context: Context): Promise<General | undefined> {
  for (const sign of [ONE, MINUS_ONE]) {
    const result = await withX(task, Matrix.diagonal(filled(task.q.length, sign)), undefined, context);
    if (result && "kind" in result) return result;
  }
  return undefined;
}

/** `start` is the r and s of a Definition 5 certificate, where there is one: with it the first round succeeds. */
export async function generalAlternation(
  task: GeneralTask,
  start: Multipliers | undefined,
  context: Context,
): Promise<General | undefined> {
  const [e, none] = [ones(task.q.length), zeros(task.q.length)];
  for (let weights of [...(start ? [start] : []), { r: e, s: none }, { r: none, s: e }, { r: e, s: e }]) {
    for (let round = 0; round < ROUNDS; round++) {
      const columns = await generalColumns(task, weights, false, context);
      const certificate = await firstThatHolds(task, [columns], { certain: false }, context);
      if (certificate) return certificate;
      weights = await leastShortfall(task, columns, context);
    }
  }
  return undefined;
}

/** Any solution z, w gives X = −ze', Y = −we', δ = 1, with r and s marking the zeros of z and w. */
export function fromSolution(task: GeneralTask, w: Vector): General {
  const n = w.length;
  const X = Matrix.diagonal(zeros(n)).plusOuter(task.z.map(negate), ones(n));
  const marks = (v: Vector): Vector => v.map((entry) => (isZero(entry) ? ONE : ZERO));
  return assemble(task, { X, c: ones(n) }, { r: marks(task.z), s: marks(w) });
}
