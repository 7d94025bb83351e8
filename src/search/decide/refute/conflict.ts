// From weights to a conflict: for each weighted row, a vector s that bounds p'x by 0 on that row's cone.
import type { Matrix } from "../../../exact/matrix.js";
import {
  abs,
  add,
  divide,
  isNegative,
  isPositive,
  isZero,
  less,
  multiply,
  negate,
  subtract,
} from "../../../exact/rational.js";
import { filled, range, type Vector, zeros } from "../../../exact/vector.js";
import { primitive, scaled } from "../../../linear/rational/algebra.js";
import { needsNoGuess } from "../../../lp/optimise.js";
import { type Acceptor, findPoint, isShort, isWorthRefining } from "../../../lp/point.js";
import type { Program, Sense } from "../../../lp/program.js";
import type { ConflictLeaf } from "../../../proof/documents.js";
import { type Cones, unitWeight } from "../cones/cones.js";
import { rowName, weightedRows, weightedValue, type Weights } from "../cones/rows.js";

const SMALL_DENOMINATOR = 2n ** 16n;

/** By row number; `conflictNode` writes it as a leaf. */
export interface Conflict {
  readonly weights: Weights;
  readonly s: ReadonlyMap<number, Vector>;
}

/** Moves the s_i with the most leverage so that r_j = 0 exactly, which rounding cannot keep. */
function withExactZero(M: Matrix, p: Vector, s: Vector, j: number): Vector {
  const column = M.column(j);
  const movable = range(s.length).filter((i) => !isZero(s[i]) && !isZero(column[i]));
  if (movable.length === 0) return s;
  const lever = movable.reduce((best, i) => (less(abs(column[best]), abs(column[i])) ? i : best));
  return s.with(lever, add(s[lever], divide(subtract(p[j], M.weighted(s)[j]), column[lever])));
}

/** The program whose points are the vectors s of a row, with the exact test of a candidate. */
function vectorProgram({ M, n }: Cones, row: number, p: Vector): [Program, Acceptor<Vector>] {
  const j = row % n;
  const isX = row < n;
  // The variables are s and M's = p − r.
  const sense = [
    ...filled<Sense>(n, ">=").with(j, isX ? "=" : "<="),
    ...filled<Sense>(n, "<=").with(j, isX ? ">=" : "="),
  ];
  const accept = (rounded: Vector): Vector | undefined => {
    const s = isX ? rounded : withExactZero(M, p, rounded, j);
    const r = M.weighted(s.map(negate), p);
    const [own, other] = isX ? [r, s] : [s, r];
    const signsHold = range(n).every((i) => i === j || (!isNegative(r[i]) && !isNegative(s[i])));
    return signsHold && !isPositive(own[j]) && isZero(other[j]) ? s : undefined;
  };
  return [{ A: M.transposed, sense, bound: [...zeros(n), ...p], cost: zeros(2 * n) }, accept];
}

/** A conflict with these weights, or on one of their rows alone; undefined exactly when these weights give none. */
export async function conflictOn(cones: Cones, weights: Weights): Promise<Conflict | undefined> {
  const { M, context } = cones;
  const p = weightedRows(M, weights);
  const vectors = new Map<number, Vector>();
  for (const [row, weight] of weights) {
    context.budget.report("proving a conflict", vectors.size, weights.size);
    const [program, accept] = vectorProgram(cones, row, p);
    const exactFirst = needsNoGuess(M, context) || cones.isUnattainable(row);
    const effort = isWorthRefining(M, context) ? "exact" : "guess";
    const answer = exactFirst ? undefined : await findPoint(program, accept, { effort, short: true }, context);
    if (answer?.status === "infeasible" && cones.known.has(row)) return undefined;
    let s = answer?.value;
    if (!s) {
      const optimum = await cones.optimum(row, weights);
      if (!optimum.column && weights.size > 1) return conflictOn(cones, unitWeight(row));
      if (optimum.column && isPositive(weightedValue(weights, optimum.column.values))) return undefined;
      s = optimum.column ? optimum.s : scaled(optimum.s, weight);
      if (exactFirst && !isShort(s))
        s = (await findPoint(program, accept, { effort: "guess", short: true }, context)).value ?? s;
    }
    vectors.set(row, s);
  }
  return { weights, s: vectors };
}

/** The node of a refutation, scaled to integers where they stay short. */
export function conflictNode({ weights, s }: Conflict, n: number): ConflictLeaf {
  const rows = [...weights.keys()].sort((a, b) => (a % n) - (b % n));
  const lambda = [...weights.values()];
  const all = [...lambda, ...[...s.values()].flat().filter((value) => !isZero(value))];
  const integers = all.every(({ den }) => den < SMALL_DENOMINATOR) ? primitive(all) : undefined;
  // Integers everywhere read best, unless they would make short numbers long. Otherwise only the weights become integers.
  const areIntegersBetter = integers !== undefined && (isShort(integers) || !isShort(all));
  const [firstWeight] = areIntegersBetter ? integers : primitive(lambda);
  const factor = divide(firstWeight, lambda[0]);
  const byName = <T>(values: ReadonlyMap<number, T>, change: (value: T) => T): Record<string, T> =>
    Object.fromEntries(rows.map((row) => [rowName(row, n), change(values.get(row) as T)]));
  return {
    weights: byName(weights, (weight) => multiply(weight, factor)),
    s: byName(s, (vector) => scaled(vector, factor)),
  };
}
