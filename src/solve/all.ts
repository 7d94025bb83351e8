// Every solution. They are a union of faces, on each of which every index is at a bound or has w_i = 0. A tree of linear
// programs finds the faces that are not empty, and then the vertices of each.
import type { Context } from "../context.js";
import { Matrix } from "../exact/matrix.js";
import { formatRational } from "../exact/numerals.js";
import { isZero, negate, type Rational, sign, subtract, ZERO } from "../exact/rational.js";
import { range, type Vector, zeros } from "../exact/vector.js";
import { toDouble } from "../linear/doubles.js";
import { areEqual, minus, primitive, scaled, unit } from "../linear/rational/algebra.js";
import { stacked } from "../linear/rational/assembly.js";
import type { BoundedLcp } from "../lp/feasible-set.js";
import { finish, guess, needsNoGuess, optimise } from "../lp/optimise.js";
import { orientation, type ProgramOutcome, type Sense } from "../lp/program.js";
import { scaledProgram } from "../lp/scaling.js";
import { CLEARLY_POSITIVE } from "../tolerances.js";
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
function extendBasis(basis: readonly Vector[], row: Vector): readonly Vector[] {
  const rest = basis.reduce((v, other) => {
    const j = other.findIndex((value) => !isZero(value));
    return isZero(v[j]) ? v : primitive(minus(scaled(v, other[j]), scaled(other, v[j])));
  }, row);
  return rest.every(isZero) ? basis : [...basis, rest];
}

/** The face of the solution `known` comes first. */
export async function findAll(problem: BoundedLcp, known: Vector, found: Solutions, context: Context): Promise<void> {
  const { M, q } = problem;
  const n = q.length;
  const [lower, upper] = [lowerAt, upperAt].map((at) => range(n).map((i) => at(problem, i)));
  const A = upper.some(Boolean) ? stacked(M, Matrix.identity(n)) : M;
  const bound = [...lower, ...q.map(negate), ...upper].slice(0, n + A.height).map((value) => value ?? ZERO);
  const rowOf = (v: number): Vector => (v < n ? unit(n, v) : A.row(v - n));
  const lowest = (sense: Face, cost: Vector = zeros(bound.length)): Promise<ProgramOutcome> =>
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
      const wider = face[v] === "free" ? basis : extendBasis(basis, rowOf(v));
      if (wider !== basis) await vertices(face.with(v, "="), wider, v + 1);
    }
  }

  const rough = scaledProgram({ A, sense: [], bound, cost: zeros(bound.length) }, context);
  const slacksAt = (point: Vector): Float64Array =>
    Float64Array.from(bound, (value, v) => toDouble(subtract(point[v], value), -rough.A.exponent[v] - rough.level));

  /** How far each row is from its bound at some point of the face. Only an empty face needs a proof. */
  async function slacksIn(sense: Face): Promise<Float64Array | undefined> {
    const start = needsNoGuess(A, context) ? undefined : await guess({ ...rough, sense }, context);
    const slacks = start?.point.map((value, v) => value - rough.bound[v]);
    const isClear = (v: number): boolean =>
      sense[v] === "free" || orientation(sense[v]) * (slacks?.[v] ?? 0) > CLEARLY_POSITIVE;
    if (start?.status === "optimal" && start.basis?.every(isClear)) return slacks;
    const outcome = await finish({ A, sense, bound, cost: zeros(bound.length) }, start ?? {}, context);
    return outcome.status === "infeasible" ? undefined : slacksAt(outcome.point);
  }

  /** The ways for index i to meet its condition, with how far the point is from each, the nearest first. */
  function casesAt(face: Face, i: number, slacks: Float64Array): { face: Face; miss: number }[] {
    const atBound = (v: number, w: Sense): { face: Face; miss: number } => ({
      face: face.with(v, "=").with(n + i, w),
      miss: Math.max(Math.abs(slacks[v]), -orientation(w) * slacks[n + i]),
    });
    return [
      { face: face.with(n + i, "="), miss: Math.abs(slacks[n + i]) },
      ...(lower[i] ? [atBound(i, ">=")] : []),
      ...(upper[i] ? [atBound(2 * n + i, "<=")] : []),
    ].sort((a, b) => a.miss - b.miss);
  }

  /** Branching where the point is furthest from a solution keeps the tree small. A known point spares a linear program. */
  async function faces(face: Face, open: readonly number[], given?: Float64Array): Promise<void> {
    context.budget.report("listing the solutions", found.vertices.size);
    const slacks = given ?? (await slacksIn(face));
    if (!slacks) return;
    if (open.length === 0) {
      const equations = range(face.length).filter((v) => face[v] === "=");
      return vertices(face, equations.map(rowOf).reduce(extendBasis, []), 0);
    }
    const choices = open.map((i) => ({ i, cases: casesAt(face, i, slacks) }));
    const { i, cases } = choices.reduce((best, each) => (each.cases[0].miss > best.cases[0].miss ? each : best));
    const rest = open.filter((j) => j !== i);
    for (const next of cases) await faces(next.face, rest, next.miss === 0 ? slacks : undefined);
  }

  const senseOfW = (i: number): Sense => (upper[i] ? (lower[i] ? "free" : "<=") : lower[i] ? ">=" : "=");
  const limited =
    (sense: Sense) =>
    (value: Rational | null): Sense =>
      value ? sense : "free";
  await faces(
    [...lower.map(limited(">=")), ...range(n).map(senseOfW), ...upper.map(limited("<="))].slice(0, bound.length),
    range(n),
    slacksAt([...known, ...A.apply(known)]),
  );
}

/** By their first entry, then their second, and so on. */
export const inOrder = ({ vertices }: Solutions): Vector[] =>
  [...vertices.values()].sort((a, b) => a.reduce((order, value, i) => order || sign(subtract(value, b[i])), 0));
