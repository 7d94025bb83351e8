// Theorem 12 and Corollary 13 with X given, or with Y given and M regular. Column j of X and Y then moves along a line with
// c_j, and entry j of r'X + s'Y moves at one rate for all j. If that rate is negative, the least c does best; if not, the
// greatest. So a few linear programs at the ends of the intervals settle the question.
import type { Context } from "../context.js";
import type { Matrix } from "../exact/matrix.js";
import {
  add,
  divide,
  isPositive,
  isZero,
  less,
  max,
  min,
  negate,
  ONE,
  ratio,
  type Rational,
  ZERO,
} from "../exact/rational.js";
import { ones, plus, type Vector, zeros } from "../exact/vector.js";
import { minus, scaled } from "../linear/rational/algebra.js";
import { inverse } from "../linear/rational/linear-system.js";
import type { Meter } from "../linear/work.js";
import type { Lcp } from "../lp/feasible-set.js";
import type { Kind } from "../proof/documents.js";
import { allHold, conditionsOf } from "../proof/verifier.js";
import type { Rejection } from "../search/decide/rejection.js";
import { say } from "../sentence.js";
import {
  assemble,
  type Columns,
  type Demands,
  type Theorem12,
  theorem12Multipliers,
  type Theorem12Task,
} from "./steps.js";

/** X = X₀ + dx·c' and Y = Y₀ + dy·c'. */
export interface ColumnLine {
  readonly X: Matrix;
  readonly Y: Matrix;
  readonly dx: Vector;
  readonly dy: Vector;
}

/** The c_j ≥ 0 that keep a column Z; no `high` means no upper end. */
interface Interval {
  low: Rational;
  high?: Rational;
}

/** One interval for each column, which under Corollary 13 is the same for all; undefined if one is empty. */
function intervals({ kind, q }: Theorem12Task, { X, Y, dx, dy }: ColumnLine): Interval[] | undefined {
  const shared: Interval = { low: ZERO };
  const all = q.map(() => (kind === "corollary-13" ? shared : { low: ZERO }));
  const rates = [...dx, ...dy];
  for (const [j, interval] of all.entries()) {
    for (const [row, entry] of [...X.column(j), ...Y.column(j)].entries()) {
      if (row % q.length === j) continue;
      if (isZero(rates[row]) && isPositive(entry)) return undefined;
      if (isZero(rates[row])) continue;
      const edge = divide(negate(entry), rates[row]);
      if (isPositive(rates[row])) interval.high = min(interval.high ?? edge, edge);
      else interval.low = max(interval.low, edge);
    }
  }
  const isEmpty = ({ low, high }: Interval): boolean =>
    high !== undefined && (less(high, low) || (kind === "corollary-13" && isZero(high)));
  return all.some(isEmpty) ? undefined : all;
}

const at = ({ X, Y, dx, dy }: ColumnLine, c: Vector): Columns & { Y: Matrix } => ({
  X: X.plusOuter(dx, c),
  Y: Y.plusOuter(dy, c),
  c,
});

/** An end that no c reaches, as columns on which r'X + s'Y must be positive, and as the c at each step towards it. */
interface End {
  readonly columns: Columns & { Y: Matrix };
  readonly approach: (step: Rational) => Vector;
}

function endsOf(task: Theorem12Task, line: ColumnLine, ranges: readonly Interval[]): End[] {
  const reached = (c: Vector): End => ({ columns: at(line, c), approach: () => c });
  const [low, high] = [ranges.map((range) => range.low), ranges.map((range) => range.high ?? add(range.low, ONE))];
  const ends =
    task.kind === "corollary-13" && isZero(low[0])
      ? [reached(high), { columns: at(line, low), approach: (step: Rational) => high.map((c) => divide(c, step)) }]
      : [reached(low), reached(high)];
  const isOpen = ranges.map((range) => (range.high ? ZERO : ONE));
  if (isOpen.every(isZero)) return ends;
  // Far out along the line, a column is all but its direction.
  const finite = at(line, high);
  const directions = (A: Matrix, d: Vector): Matrix =>
    A.map((value, _, j) => (ranges[j].high ? value : ZERO)).plusOuter(d, isOpen);
  const columns = {
    X: directions(finite.X, line.dx),
    Y: directions(finite.Y, line.dy),
    c: ranges.map((range) => range.high ?? ZERO),
  };
  return [...ends, { columns, approach: (step) => plus(high, scaled(isOpen, step)) }];
}

/** A certificate on the line, or why there is none; undefined only where the demands allow doubt. */
export async function alongLine(
  task: Theorem12Task,
  line: ColumnLine,
  demands: Demands,
  context: Context,
): Promise<Theorem12 | Rejection | undefined> {
  const name = task.kind === "theorem-12" ? "c ≥ 0" : "δ > 0";
  const ranges = intervals(task, line);
  if (!ranges) return { kind: "rejection", why: say`no $${name}$ makes both $X$ and $Y$ Z-matrices` };
  for (const { columns, approach } of endsOf(task, line, ranges)) {
    const weights = await theorem12Multipliers(task, columns, demands, context);
    for (let step = 2n; weights; step *= step) {
      const certificate = assemble(task, at(line, approach(ratio(step))), weights);
      if (allHold(conditionsOf<Kind>(certificate))) return certificate;
      await context.budget.checkpoint();
    }
  }
  return demands.certain
    ? {
        kind: "rejection",
        why: say`no $r$ and $s$ go with any $${name}$ that makes $X$ and $Y$ Z-matrices${demands.p ? say`, for this $p$` : ""}`,
      }
    : undefined;
}

export const lineWithX = ({ M, q }: Lcp, X: Matrix): ColumnLine => ({
  X,
  Y: M.times(X),
  dx: zeros(q.length),
  dy: q.map(negate),
});

/** X = M⁻¹Y + M⁻¹q c'. Undefined if M is singular. */
export function lineWithY({ M, q }: Lcp, Y: Matrix, meter: Meter): ColumnLine | undefined {
  const inverted = inverse(M, meter);
  return inverted && { X: inverted.times(Y), Y, dx: inverted.apply(q), dy: zeros(q.length) };
}

/** The only c with MX = Y + qc', if there is one at all. With q = 0 any c fits, and a positive one is best. */
export function impliedC({ M, q }: Lcp, X: Matrix, Y: Matrix): Vector {
  const i = q.findIndex((entry) => !isZero(entry));
  return i < 0 ? ones(q.length) : scaled(minus(X.weighted(M.row(i)), Y.row(i)), divide(ONE, q[i]));
}
