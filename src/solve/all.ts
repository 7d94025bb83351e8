// Every solution. They are a union of faces, on each of which every index is at a bound or has w_i = 0. A tree of linear
// programs finds the faces that are not empty, and then the vertices of each.
import type { Outcome } from "../lp/program.js";
import type { Context } from "../context.js";
import { Matrix } from "../exact/matrix.js";
import { formatRational } from "../exact/numerals.js";
import { isZero, negate, type Rational, sign, subtract, ZERO } from "../exact/rational.js";
import { range, type Vector, zeros } from "../exact/vector.js";
import { areEqual, minus, primitive, scaled, unit } from "../linear/rational/algebra.js";
import { stacked } from "../linear/rational/assembly.js";
import type { BoundedLcp } from "../lp/feasible-set.js";
import { optimise } from "../lp/optimise.js";
import { orientation, type Sense } from "../lp/program.js";
import { lowerAt, upperAt } from "./residual.js";

/** All the points between two solutions, or all along a ray from one, are solutions. */
export type Continuum<V = Vector> = { from: V; to: V } | { from: V; direction: V };

/** Filled in step by step, so that running out of time loses only what was not yet reached. */
export interface Solutions {
  readonly vertices: Map<string, Vector>;
  continuum?: Continuum;
}

/** The rows of (z, w, z) are held to the lower bound, to 0 and to the upper bound, each by its sense. */
type Face = readonly Sense[];

/** The rows of an echelon form with this one added, if it is independent of them. */
function extended(basis: readonly Vector[], row: Vector): readonly Vector[] {
  const rest = basis.reduce((v, other) => {
    const j = other.findIndex((value) => !isZero(value));
    return isZero(v[j]) ? v : primitive(minus(scaled(v, other[j]), scaled(other, v[j])));
  }, row);
  return rest.every(isZero) ? basis : [...basis, rest];
}

export async function findAll(problem: BoundedLcp, found: Solutions, context: Context): Promise<void> {
  const { M, q } = problem;
  const n = q.length;
  const [lower, upper] = [lowerAt, upperAt].map((at) => range(n).map((i) => at(problem, i)));
  const A = upper.some(Boolean) ? stacked(M, Matrix.identity(n)) : M;
  const bound = [...lower, ...q.map(negate), ...upper].slice(0, n + A.height).map((value) => value ?? ZERO);
  const rowOf = (v: number): Vector => (v < n ? unit(n, v) : A.row(v - n));
  const lowest = (sense: Face, cost: Vector = zeros(bound.length)): Promise<Outcome> =>
    optimise({ A, sense, bound, cost }, context);

  async function stretchFrom(from: Vector, face: Face): Promise<Continuum | undefined> {
    for (const cost of range(n).flatMap((j) => [unit(bound.length, j), unit(bound.length, j).map(negate)])) {
      const outcome = await lowest(face, cost);
      if (outcome.status === "unbounded") return { from, direction: primitive(outcome.ray.slice(0, n)) };
      const to = outcome.status === "optimal" ? outcome.point.slice(0, n) : from;
      if (!areEqual(from, to)) return { from, to };
    }
    return undefined;
  }

  /** `basis` spans the equations of the face. Only the rows from `first` on may join them. */
  async function vertices(face: Face, basis: readonly Vector[], first: number): Promise<void> {
    const outcome = await lowest(face);
    if (outcome.status === "infeasible") return;
    const z = outcome.point.slice(0, n);
    const continuum = basis.length < n ? await stretchFrom(z, face) : undefined;
    if (!continuum) return void found.vertices.set(z.map(formatRational).join(), z);
    found.continuum ??= continuum;
    for (let v = first; v < face.length; v++) {
      const wider = face[v] === "free" ? basis : extended(basis, rowOf(v));
      if (wider !== basis) await vertices(face.with(v, "="), wider, v + 1);
    }
  }

  /** `point` lies in the face, if it is given, which spares a linear program. */
  async function faces(face: Face, i: number, point?: Vector): Promise<void> {
    context.budget.report("listing the solutions", found.vertices.size);
    const outcome = point ? undefined : await lowest(face);
    if (outcome?.status === "infeasible") return;
    if (i === n)
      return vertices(
        face,
        range(face.length)
          .filter((v) => face[v] === "=")
          .map(rowOf)
          .reduce(extended, []),
        0,
      );
    const cases = [
      face.with(n + i, "="),
      ...(lower[i] ? [face.with(i, "=").with(n + i, ">=")] : []),
      ...(upper[i] ? [face.with(2 * n + i, "=").with(n + i, "<=")] : []),
    ];
    const known = point ?? outcome?.point ?? [];
    for (const next of cases) {
      const holds = (v: number): boolean =>
        next[v] === face[v] || [0, orientation(next[v])].includes(sign(subtract(known[v], bound[v])));
      await faces(next, i + 1, [i, n + i, 2 * n + i].every(holds) ? known : undefined);
    }
  }

  const senseOfW = (i: number): Sense => (upper[i] ? (lower[i] ? "free" : "<=") : lower[i] ? ">=" : "=");
  const limited =
    (sense: Sense) =>
    (value: Rational | null): Sense =>
      value ? sense : "free";
  await faces(
    [...lower.map(limited(">=")), ...range(n).map(senseOfW), ...upper.map(limited("<="))].slice(0, bound.length),
    0,
  );
}

/** By their first entry, then their second, and so on. */
export const inOrder = ({ vertices }: Solutions): Vector[] =>
  [...vertices.values()].sort((a, b) => a.reduce((order, value, i) => order || sign(subtract(value, b[i])), 0));
