// From a z in doubles to the exact z that is at the same bounds.
import type { Budget } from "../../budget.js";
import type { Context } from "../../context.js";
import { bitLength } from "../../exact/integer.js";
import { integerRows, type Matrix, submatrix } from "../../exact/matrix.js";
import { add, negate } from "../../exact/rational.js";
import { range, zeros, type Vector } from "../../exact/vector.js";
import { placed } from "../../linear/components.js";
import { activeSet } from "../../linear/float/active-set.js";
import type { Box } from "../../linear/float/box.js";
import { rowDot } from "../../linear/rational/algebra.js";
import type { LiftingLimits } from "../../linear/rational/lifting.js";
import { linearSolver } from "../../linear/rational/linear-system.js";
import { regularPart } from "../../linear/rational/modular-lu.js";
import { type BoundedLcp, slackAt } from "../../lp/feasible-set.js";
import { gridsFor } from "../../lp/point.js";
import { hasBounds } from "../../proof/bounds.js";
import { solution } from "../../proof/solutions.js";
import { allHold } from "../../proof/verifier.js";
import { AFFORDABLE, UP_TO } from "../../settings.js";
import type { Point, Route } from "../answer.js";
import { lemkeWith, type Support } from "../methods/lemke.js";
import type { FloatProblem } from "./float-problem.js";
import { gradientSteps, suitsGradient } from "./gradient.js";
import { interiorPoint } from "./interior-point.js";

const ifSolution = (problem: BoundedLcp, z: Vector, budget: Budget): Vector | undefined =>
  budget.watch(() => allHold(solution({ kind: "solution", ...problem, z }))) ? z : undefined;

/** Finds the z that has w = 0 on these rows, and differs from a given z only in these columns. */
function supportSolver(
  problem: BoundedLcp,
  { rows, columns }: { rows: Support; columns: Support },
  limits: LiftingLimits,
  budget: Budget,
): ((given: Vector) => Vector | undefined) | undefined {
  const solve =
    rows.length === 0 ? (): Vector => [] : linearSolver(submatrix(problem.M, rows, columns), budget.charge, limits);
  if (!solve) return undefined;
  return (given) => {
    const z = placed(zeros(columns.length), columns, [...given]);
    const rest = slackAt(problem, z);
    const x = solve(rows.map((i) => negate(rest[i])));
    return x && placed(x, columns, z);
  };
}

/**
 * Where M is singular on the support, as in a network or a linear program, the solutions fill a face, and an interior-point
 * method ends well inside it. So some entries can keep their values, rounded, and a regular part of M gives the others.
 */
function insideFace(problem: BoundedLcp, rough: FloatProblem, point: Float64Array, budget: Budget): Vector | undefined {
  const support = rough.supportOf(point);
  const { rows, columns } = regularPart(integerRows(submatrix(problem.M, support, support)), budget.charge);
  if (rows.length === support.length) return undefined;
  const part = { rows: rows.map((k) => support[k]), columns: columns.map((k) => support[k]) };
  const complete = supportSolver(problem, part, {}, budget);
  for (const bits of [0, ...gridsFor(Infinity)]) {
    const rounded = rough.boundsNear(point);
    for (const j of support) rounded[j] = rough.onGrid(point, j, bits);
    const z = complete?.(rounded);
    if (z && ifSolution(problem, z, budget)) return z;
  }
  return undefined;
}

/** Rows of the support, and how many of them, from which `closedPart` starts. */
const SAMPLE = { rows: 100, starts: 8 };

/** A few indices of the support whose equations have no other unknown, if some are met. */
function closedPart(M: Matrix, support: Support): Support | undefined {
  const isUnknown = new Uint8Array(M.height);
  for (const i of support) isUnknown[i] = 1;
  const parts = range(SAMPLE.starts).map((k) => {
    const part = new Set([support[Math.floor((k * support.length) / SAMPLE.starts)]]);
    for (const i of part) if (part.size <= SAMPLE.rows) for (const j of M.columnsIn(i)) if (isUnknown[j]) part.add(j);
    return [...part].sort((a, b) => a - b);
  });
  return parts.filter(({ length }) => length <= SAMPLE.rows).sort((a, b) => b.length - a.length)[0];
}

function isTooLong({ M, q }: BoundedLcp, part: Support, bounds: Vector, mostBits: number, budget: Budget): boolean {
  const others = placed(zeros(part.length), part, [...bounds]);
  const rest = part.map((i) => add(q[i], rowDot(M, i, others)));
  const x = linearSolver(submatrix(M, part, part), budget.charge)?.(rest);
  return x?.some(({ den }) => bitLength(den) > mostBits) ?? false;
}

/** An exact z that is at the same bounds as this point, if it solves the problem. With `isCheap`, only if it costs little. */
function exactNear(
  problem: BoundedLcp,
  rough: FloatProblem,
  point: Float64Array,
  isCheap: boolean,
  { budget }: Context,
): Vector | undefined {
  budget.report("solving exactly on a support");
  const support = rough.supportOf(point);
  const limits = {
    factorEntries: AFFORDABLE.factorEntriesPerEntry * problem.M.nonZeros,
    bits: Math.max(100, AFFORDABLE.bits / point.length),
  };
  // If a few entries are too long already, the factors of the whole support are spared.
  const few = isCheap && support.length > SAMPLE.rows ? closedPart(problem.M, support) : undefined;
  if (few && isTooLong(problem, few, rough.boundsNear(point), limits.bits, budget)) return undefined;
  const complete = supportSolver(problem, { rows: support, columns: support }, isCheap ? limits : {}, budget);
  if (!complete) return isCheap ? undefined : insideFace(problem, rough, point, budget);
  const z = complete(rough.boundsNear(point));
  return z && ifSolution(problem, z, budget);
}

/**
 * The one way from a point in doubles to an answer. With `hasSolution`, an approximate z will do if that proves a
 * solution to exist, and the exact one is not cheap.
 */
export async function finishExactly(
  problem: BoundedLcp,
  { rough, point, hasSolution }: { rough: FloatProblem; point: Float64Array; hasSolution?: () => Promise<boolean> },
  context: Context,
): Promise<Point | undefined> {
  const isClose = rough.isClose(point);
  const near = hasSolution || !isClose ? rough.approximation(point, context.budget) : undefined;
  if (!near && !isClose) return undefined;
  if (near && !near.residual) return near;
  const willDo = near !== undefined && (await hasSolution?.()) === true;
  const z = exactNear(problem, rough, point, willDo, context);
  if (z) return { status: "found", z };
  if (willDo) return { ...near, provedSolvable: true };
  if (hasBounds(problem)) return undefined;
  const run = await lemkeWith(problem, { support: rough.supportOf(point), mostPivots: point.length }, context);
  return run.outcome === "solved" ? { status: "found", z: run.z } : undefined;
}

/** A method in doubles. It gives its best z in a box, which the caller must judge. */
export interface Guesser {
  readonly route: Route;
  /** It may stop once its residual is `enough`. */
  readonly steps: (box: Box, budget: Budget, enough?: number) => Promise<Float64Array>;
  readonly suits?: (M: Matrix) => boolean;
}

export const ACTIVE_SET: Guesser = { route: "active-set", steps: (box, budget) => activeSet(box, budget) };
export const INTERIOR_POINT: Guesser = { route: "interior-point", steps: interiorPoint };
export const GRADIENT: Guesser = {
  route: "gradient",
  steps: gradientSteps,
  suits: (M) => M.height > UP_TO.quickClass && suitsGradient(M),
};
