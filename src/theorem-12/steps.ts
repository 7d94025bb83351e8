// The two linear steps of a search for Theorem 12 or Corollary 13: r and s for given columns (x_j, c_j), and
// columns for given r and s.
import type { Context } from "../context.js";
import { Matrix } from "../exact/matrix.js";
import { integer, isZero, MINUS_ONE, negate, ONE, ratio, ZERO } from "../exact/rational.js";
import { dot, filled, ones, plus, range, type Vector, zeros } from "../exact/vector.js";
import { primitive, unit } from "../linear/rational/algebra.js";
import { stacked, withColumn, withRow } from "../linear/rational/assembly.js";
import type { Lcp } from "../lp/feasible-set.js";
import { guess } from "../lp/optimise.js";
import { shortPoint } from "../lp/point.js";
import { type Program, type Sense } from "../lp/program.js";
import { scaledProgram } from "../lp/scaling.js";
import type { Proof } from "../proof/documents.js";
import { type Multipliers, sideBySide, splitWeights } from "../search/decide/certify/multipliers.js";
import { coneSenses } from "../search/decide/cones/cones.js";
import { pairSums, weightsFor } from "./weights-program.js";

export type Theorem12Kind = "theorem-12" | "corollary-13";
export type Theorem12 = Proof<Theorem12Kind>;

/** A problem with a point z of F(q, M), and the kind of certificate wanted. */
export interface Theorem12Task extends Lcp {
  readonly kind: Theorem12Kind;
  readonly z: Vector;
}

export interface Columns {
  readonly X: Matrix;
  readonly c: Vector;
}

/** Y = MX − qc' */
export const impliedY = ({ M, q }: Lcp, { X, c }: Columns): Matrix => M.times(X).plusOuter(q.map(negate), c);

export function assemble(task: Theorem12Task, columns: Columns, { r, s }: Multipliers): Theorem12 {
  const { kind, M, q, z } = task;
  const common = { M, q, z, X: columns.X, Y: impliedY(task, columns), r, s };
  return kind === "theorem-12" ? { kind, ...common, c: columns.c } : { kind, ...common, delta: columns.c[0] };
}

export interface Demands {
  /** What r + M's must be. */
  readonly p?: Vector;
  /** Whether a failure has to be proved, and not merely suspected. */
  readonly certain: boolean;
}

/** r and s for these columns, whose Y is MX − qc' unless it is given. */
export function theorem12Multipliers(
  task: Theorem12Task,
  columns: Columns & { Y?: Matrix },
  { p, certain }: Demands,
  context: Context,
): Promise<Multipliers | undefined> {
  const { X, c, Y = impliedY(task, columns) } = columns;
  return weightsFor({ M: task.M, X, Y, c, mustCover: task.kind === "corollary-13", p }, context, certain);
}

/** Small integers r + s > 0 for which r'X + s'Y falls about least short of 0. Only a guess for the next round. */
export async function leastShortfall(task: Theorem12Task, columns: Columns, context: Context): Promise<Multipliers> {
  const n = task.q.length;
  const both = stacked(sideBySide(columns.X, impliedY(task, columns)), pairSums(ones(n)));
  const program = scaledProgram(
    {
      A: withColumn(both, [...ones(n), ...zeros(n)]),
      sense: filled(4 * n + 1, ">="),
      bound: [...zeros(3 * n + 1), ...ones(n)],
      cost: [...filled(2 * n, ratio(1n, 1000n)), ONE, ...zeros(2 * n)],
    },
    context,
  );
  const weights = program
    .unscale((await guess(program, context)).point)
    .map((weight) => (weight > 0 && weight < Infinity ? weight : 0));
  const { r, s } = splitWeights(
    weights.slice(0, 2 * n).map((weight) => integer(Math.round(Math.min(16 * weight, 1e9)))),
  );
  return { r: r.map((weight, i) => (isZero(weight) && isZero(s[i]) ? ONE : weight)), s };
}

/** For each j, a column that suits r and s if there is one, and otherwise the one that comes closest. */
export async function theorem12Columns(
  task: Theorem12Task,
  { r, s }: Multipliers,
  certain: boolean,
  context: Context,
): Promise<Columns> {
  const { M, q, kind } = task;
  const n = q.length;
  // The variables are x, c, y = Mx − qc, and r'x + s'y.
  const A = withRow(withColumn(M, q.map(negate)), [...plus(r, M.weighted(s)), negate(dot(s, q))]);
  const columns: Vector[] = [];
  for (const j of range(n)) {
    context.budget.report(`${kind}: finding columns`, j, n);
    const cone = coneSenses(n, j);
    const sense: Sense[] = [...cone.slice(0, n), "=", ...cone.slice(n), ">="];
    const cost = sense.map((each) => (each === "<=" ? MINUS_ONE : ZERO));
    const [withC, withoutC] = [unit(2 * n + 2, n), unit(2 * n + 2, 2 * n + 1)];
    const attempts: Program[] = [
      ...(kind === "theorem-12" ? [{ A, sense, bound: withoutC, cost }] : []),
      { A, sense, bound: withC, cost },
      { A, sense: sense.with(2 * n + 1, "free"), bound: withC, cost: withoutC.map(negate) },
    ];
    for (const program of attempts) {
      // The last program is feasible whatever floating point thinks: x = −z satisfies it.
      const column = await shortPoint(program, certain || program === attempts.at(-1) ? "exact" : "likely", context);
      if (!column) continue;
      columns.push(kind === "theorem-12" ? primitive(column) : column);
      break;
    }
  }
  // Corollary 13 needs one c for all columns, so they are brought to integers together.
  const whole = kind === "theorem-12" ? columns.flat() : primitive(columns.flat());
  const column = (j: number): Vector => whole.slice(j * (n + 1), (j + 1) * (n + 1));
  return { X: Matrix.fromColumns(range(n).map((j) => column(j).slice(0, n))), c: range(n).map((j) => column(j)[n]) };
}
