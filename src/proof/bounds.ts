// Problems with bounds, lower ≤ z ≤ upper: w_i ≥ 0 unless z_i is at its upper bound, and w_i ≤ 0 unless at its lower.
import { type Entry, Matrix } from "../exact/matrix.js";
import { isPositive, max, min, MINUS_ONE, negate, ONE, type Rational, subtract, ZERO } from "../exact/rational.js";
import { range, type Vector } from "../exact/vector.js";
import { type Condition, entriesOf } from "./conditions.js";
import type { Bounds } from "./documents.js";

export interface Bounded extends Bounds {
  readonly M: Matrix;
  readonly q: Vector;
}

export const hasBounds = <P extends object>(problem: P): problem is P & Bounds =>
  "lower" in problem && problem.lower !== undefined;

export function boundedSolution({ M, q, lower, upper }: Bounded, z: Vector): Condition[] {
  const w = M.apply(z, q);
  const above = z.map((value, i) => lower[i] && subtract(value, lower[i]));
  const below = z.map((value, i) => upper[i] && subtract(upper[i], value));
  const outside = (room: Rational | null): Rational => max(ZERO, negate(room ?? ZERO));
  const both = (a: Rational, room: Rational | null): Rational => (room ? min(a, room) : a);
  const never = (statement: string, subject: string, v: Vector): Condition =>
    entriesOf(statement, subject, v, isPositive);
  return [
    never("z ≥ lower", "lower − z", above.map(outside)),
    never("z ≤ upper", "z − upper", below.map(outside)),
    never(
      "w ≤ 0 unless z = lower",
      "min(w, z − lower)",
      w.map((value, i) => both(value, above[i])),
    ),
    never(
      "w ≥ 0 unless z = upper",
      "min(−w, upper − z)",
      w.map((value, i) => both(negate(value), below[i])),
    ),
  ];
}

/**
 * The standard problem in x whose solutions give all those with the bounds, as z = origin + Tx. Entry i of x is z_i − lower_i,
 * else upper_i − z_i, else the positive part of z_i. Then each index with two bounds or none has one more entry: the negative part
 * of w_i, or that of z_i.
 */
export function standardForm({ M, q, lower, upper }: Bounded): { M: Matrix; q: Vector; T: Matrix; origin: Vector } {
  const n = q.length;
  const origin = range(n).map((i) => lower[i] ?? upper[i] ?? ZERO);
  const twice = range(n).filter((i) => !lower[i] === !upper[i]);
  const size = n + twice.length;
  const T = Matrix.fromEntries(n, size, [
    ...range(n).map((i): Entry => [i, i, upper[i] && !lower[i] ? MINUS_ONE : ONE]),
    ...twice.flatMap((i, k): Entry[] => (lower[i] ? [] : [[i, n + k, MINUS_ONE]])),
  ]);
  const links = twice.flatMap((i, k): Entry[] =>
    lower[i]
      ? [
          [i, n + k, ONE],
          [n + k, i, MINUS_ONE],
        ]
      : [],
  );
  const widths = range(size).map((k) => (k < n ? ZERO : subtract(upper[twice[k - n]] ?? ZERO, origin[twice[k - n]])));
  const inner = T.transposed.times(M).times(T);
  return {
    M: Matrix.fromEntries(size, size, [...inner.entries(), ...links]),
    q: T.weighted(M.apply(origin, q), widths),
    T,
    origin,
  };
}
