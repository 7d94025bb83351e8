// With X, Y and c fixed, the r and s of any kind of certificate are one linear program.
import type { Context } from "../context.js";
import { type Entry, Matrix } from "../exact/matrix.js";
import { divide, isZero, negate, ONE, type Rational, sign, ZERO } from "../exact/rational.js";
import { filled, ones, type Vector, zeros } from "../exact/vector.js";
import { primitive, scaled } from "../linear/rational/algebra.js";
import { type Acceptor, findPoint, hasLongEntries } from "../lp/point.js";
import type { Program, Sense } from "../lp/program.js";
import { type Multipliers, sideBySide, splitWeights } from "../search/decide/certify/multipliers.js";
import { rowValues } from "../search/decide/cones/rows.js";

export interface Demand {
  readonly M: Matrix;
  readonly X: Matrix;
  readonly Y: Matrix;
  /** Zeros for Definition 5: where c_j = 0, entry j of r'X + s'Y must be positive. */
  readonly c: Vector;
  /** Whether r + s must be positive, as in Corollary 13. */
  readonly mustCover?: boolean;
  /** What r + M's must be; with r or s given, a positive multiple of it. */
  readonly p?: Vector;
  readonly r?: Vector;
  readonly s?: Vector;
}

export const pairSums = (weight: Vector): Matrix => sideBySide(Matrix.diagonal(weight), Matrix.diagonal(weight));

/** The variables are r, s, and factors t, u ≥ 1 for p and for a given r or s, so that "> 0" can be written "≥ 1". */
function programFor({ M, X, Y, c, mustCover, p, r, s }: Demand): [Program, Acceptor<Multipliers>] {
  const n = c.length;
  const sums = sideBySide(X, Y);
  const [identity, none] = [Matrix.identity(n), Matrix.diagonal(zeros(n))];
  const equalTo = (left: Matrix, target: Vector, factor: number): Entry[] => [
    ...left.entries(),
    ...target.map((value, i): Entry => [i, factor, negate(value)]),
  ];
  const blocks = [
    { sense: ">=", bound: ZERO, entries: sums.entries() },
    { sense: ">=", bound: ONE, entries: [...sums.entries(), ...pairSums(c).entries()] },
    mustCover && { sense: ">=", bound: ONE, entries: pairSums(ones(n)).entries() },
    p && { sense: "=", bound: ZERO, entries: equalTo(sideBySide(identity, M), p, 2 * n) },
    r && { sense: "=", bound: ZERO, entries: equalTo(sideBySide(identity, none), r, 2 * n + 1) },
    s && { sense: "=", bound: ZERO, entries: equalTo(sideBySide(none, identity), s, 2 * n + 1) },
  ].filter((block) => typeof block === "object");
  const entries = blocks.flatMap((block, k) => block.entries.map(([i, j, value]): Entry => [k * n + i, j, value]));
  const A = Matrix.fromEntries(blocks.length * n, 2 * n + 2, entries);
  const sense = [...filled<Sense>(A.width, ">="), ...blocks.flatMap((block) => filled(n, block.sense as Sense))];
  const bound = [...zeros(2 * n), ONE, ONE, ...blocks.flatMap((block) => filled(n, block.bound))];
  const accept = (x: Vector): Multipliers | undefined => {
    const holds = (value: Rational, v: number): boolean =>
      sense[v] === "=" ? isZero(value) : sign(value) >= sign(bound[v]);
    if (!rowValues(A, x).every(holds)) return undefined;
    const factor = (r ?? s) ? x[2 * n + 1] : p && x[2 * n];
    return splitWeights(factor ? scaled(x.slice(0, 2 * n), divide(ONE, factor)) : primitive(x.slice(0, 2 * n)));
  };
  return [{ A, sense, bound, cost: [...ones(A.width), ...zeros(A.height)] }, accept];
}

/** Undefined if there are none. A search that has other things to try need not be `certain` of that. */
export async function weightsFor(demand: Demand, context: Context, certain = true): Promise<Multipliers | undefined> {
  const [program, accept] = programFor(demand);
  const effort = certain ? "exact" : hasLongEntries(program.A, context) ? "guess" : "likely";
  return (await findPoint(program, accept, { effort, short: true }, context)).value;
}
