// From the reason that a p fails to a q on which it does: Fact 6 of docs/theory.md.
import type { Context } from "../../context.js";
import { Matrix, submatrix } from "../../exact/matrix.js";
import { divide, integer, isPositive, isZero, MINUS_ONE, negate, ONE, ratio, ZERO } from "../../exact/rational.js";
import { cleared, ones, plus, range, type Vector, zeros } from "../../exact/vector.js";
import { padded } from "../../linear/components.js";
import { toDouble } from "../../linear/doubles.js";
import { maxNorm, minus, primitive, scaled } from "../../linear/rational/algebra.js";
import { linearSolver } from "../../linear/rational/linear-system.js";
import type { Meter } from "../../linear/work.js";
import { type Lcp, overFeasibleSet } from "../../lp/feasible-set.js";
import { optimise } from "../../lp/optimise.js";
import { isShort } from "../../lp/point.js";
import { counterexample } from "../../proof/counterexample.js";
import type { Proof } from "../../proof/documents.js";
import { allHold } from "../../proof/verifier.js";
import type { Multipliers } from "../../search/decide/certify/multipliers.js";
import { UP_TO } from "../../settings.js";
import { splittings, withRemainder } from "../parts.js";

export type Counterexample = Proof<"counterexample">;

/** The largest entries that are tried for a q in small integers. */
const Q_SIZES = [3, 9, 30, 100, 1000, 10_000];

const positiveIn = (v: Vector): number[] => range(v.length).filter((i) => isPositive(v[i]));

/**
 * An optimum has z_i = 0 where r_i > 0, and w_i = 0 where s_i > 0. If those equations leave one z for each q, this
 * finds it.
 */
function optimumFor(M: Matrix, { r, s }: Multipliers, meter?: Meter): ((q: Vector) => Vector) | undefined {
  const [rows, free] = [positiveIn(s), range(r.length).filter((i) => isZero(r[i]))];
  if (rows.length < free.length) return undefined;
  if (free.length === 0) return (q) => zeros(q.length);
  const A = submatrix(M, rows, free);
  // With more equations than unknowns, A'A is regular just when the columns of A are independent.
  const left = rows.length === free.length ? Matrix.identity(rows.length) : A.transposed;
  const solve = linearSolver(left.isIdentity ? A : left.times(A), meter, { isCertain: true });
  return solve && ((q) => padded(solve(left.apply(rows.map((i) => negate(q[i])))) ?? [], free, q.length));
}

export function isOnlyOptimum({ M, p, s }: Counterexample): boolean {
  if (!s) return false;
  // Only the zeros of r and s matter, and whole numbers spare the reduction of long fractions.
  const { nums, den } = cleared(s);
  return (
    optimumFor(
      M,
      withRemainder(
        M,
        scaled(p, ratio(den)),
        nums.map((num) => ratio(num)),
      ),
    ) !== undefined
  );
}

/** Of the pairs that are 0 at j, one with as many positive entries as it takes to leave one optimum, or as there can be. */
export async function widestPair(
  M: Matrix,
  p: Vector,
  first: Multipliers,
  j: number,
  context: Context,
): Promise<Multipliers> {
  const n = p.length;
  const program = splittings(M, p, zeros(n));
  const sense = program.sense.with(j, "=").with(n + j, "=");
  for (let pair = first; ;) {
    if (optimumFor(M, pair, context.budget.charge)) return pair;
    const { r, s } = pair;
    const cost = [
      ...s.map((value) => (isZero(value) ? MINUS_ONE : ZERO)),
      ...r.map((value) => (isZero(value) ? ONE : ZERO)),
    ];
    const outcome = await optimise({ ...program, sense, cost }, context);
    if (outcome.status === "infeasible") throw new Error("a face with a point is empty");
    const point = outcome.status === "unbounded" ? plus(outcome.point, outcome.ray) : outcome.point;
    pair = withRemainder(M, p, scaled(plus(s, point.slice(0, n)), ratio(1n, 2n)));
    if (positiveIn([...pair.r, ...pair.s]).length === positiveIn([...r, ...s]).length) return pair;
  }
}

/** z_i and w_i are positive wherever the pair allows it, and q is in small integers if that can be had. */
export function fromPair(M: Matrix, p: Vector, pair: Multipliers, { budget }: Context): Counterexample {
  const [z, w] = [pair.r, pair.s].map((v) => v.map((value) => (isZero(value) ? ONE : ZERO)));
  const q = minus(w, M.apply(z));
  const plain: Counterexample = { kind: "counterexample", M, p, q, z, s: pair.s };
  const factor = ratio(cleared(q).den);
  const whole = { ...plain, q: scaled(q, factor), z: scaled(z, factor) };
  if (isShort(whole.q)) return whole;
  const optimum = M.height <= UP_TO.readable ? optimumFor(M, pair, budget.charge) : undefined;
  for (const size of optimum ? Q_SIZES : []) {
    const rounded = scaled(q, divide(integer(size), maxNorm(q))).map((value) => integer(Math.round(toDouble(value))));
    const near = { ...plain, q: rounded, z: optimum?.(rounded) ?? z };
    if (allHold(counterexample(near))) return near;
  }
  return plain;
}

/** For a ray along which p'z falls. Any feasible q will do, and z = 0 solves this one. */
export const fromRay = (M: Matrix, p: Vector, ray: Vector): Counterexample => ({
  kind: "counterexample",
  M,
  p,
  q: ones(p.length),
  z: zeros(p.length),
  ray,
});

/** The counterexample at a given q, if the simplex method meets one there. */
export async function atQ(lcp: Lcp, p: Vector, context: Context): Promise<Counterexample | undefined> {
  const n = p.length;
  const outcome = await optimise(overFeasibleSet(lcp, p), context);
  if (outcome.status === "infeasible") return undefined;
  const reason =
    outcome.status === "optimal" ? { s: outcome.dual.slice(n) } : { ray: primitive(outcome.ray.slice(0, n)) };
  const found: Counterexample = { kind: "counterexample", ...lcp, p, z: outcome.point.slice(0, n), ...reason };
  return allHold(counterexample(found)) ? found : undefined;
}
