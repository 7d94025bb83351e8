// Theorem 12 and Corollary 13 certificates that are found without solving the problem first.
import { Matrix } from "../exact/matrix.js";
import { add, isPositive, isZero, MINUS_ONE, negate, ONE, ratio, ZERO } from "../exact/rational.js";
import { filled, ones, plus, range, scaled, zeros, type Vector } from "../exact/vector.js";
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
import { alongLine, impliedC, lineWithX, lineWithY } from "./kept-columns.js";
import { firstFailure, split, splittings, withRemainder, type Kept, type Rejection } from "./kept.js";
import type { Multipliers } from "./multipliers.js";

const ROUNDS = 4;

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

async function withBoth(
  task: GeneralTask,
  X: Matrix,
  Y: Matrix,
  p: Vector | undefined,
  context: Context,
): Promise<General | Rejection> {
  const { M, q, kind } = task;
  const MX = M.times(X);
  const implied = impliedC(task, X, Y);
  const c = kind === "corollary-13" ? implied.map(() => implied[0]) : implied;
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
  if (X && Y) return withBoth(task, X, Y, p, context);
  if (!X && !Y) return withP(task, p ?? [], context);
  const line = X ? lineWithX(task, X) : Y && lineWithY(task, Y, context.budget.charge);
  return line && alongLine(task, line, { p, certain: true }, context);
}

export async function generalCandidates(task: GeneralTask, context: Context): Promise<General | undefined> {
  for (const sign of [ONE, MINUS_ONE]) {
    const result = await alongLine(
      task,
      lineWithX(task, Matrix.diagonal(filled(task.q.length, sign))),
      { certain: false },
      context,
    );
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
