// Every solution. They are a union of faces, on each of which every index is at a bound or has w_i = 0. A tree of linear
// programs finds the faces that are not empty, and then the vertices of each.
import { requireRoomFor } from "../budget.js";
import type { Context } from "../context.js";
import { Matrix, submatrix } from "../exact/matrix.js";
import { formatRational } from "../exact/numerals.js";
import { equal, isZero, MINUS_ONE, negate, ONE, type Rational, sign, subtract, ZERO } from "../exact/rational.js";
import { range, type Vector, zeros } from "../exact/vector.js";
import { directSummands, padded, placed } from "../linear/components.js";
import { toDouble } from "../linear/doubles.js";
import { areEqual, minus, primitive, scaled, unit } from "../linear/rational/algebra.js";
import { stacked } from "../linear/rational/assembly.js";
import { FRACTION_WORK, type Meter } from "../linear/work.js";
import type { BoundedLcp } from "../lp/feasible-set.js";
import { finish, guess, needsNoGuess, optimise } from "../lp/optimise.js";
import { orientation, type ProgramOutcome, type Sense } from "../lp/program.js";
import { scaledProgram } from "../lp/scaling.js";
import { WORK } from "../settings.js";
import { CLEARLY_POSITIVE } from "../tolerances.js";
import { lowerAt, upperAt } from "./residual.js";
import { knownP } from "./uniqueness.js";

/** All the points between two solutions, or all along a ray from one, are solutions. */
export type Continuum<V = Vector> = { from: V; to: V } | { from: V; direction: V };

/** Takes what is found at once, so that running out of time loses only what was not yet reached. */
export interface Collector {
  readonly vertex: (z: Vector) => void | Promise<void>;
  readonly continuum: (found: Continuum) => void;
}

/** The rows of (z, w, z) are held to the lower bound, to 0 and to the upper bound, each by its sense. */
type Face = readonly Sense[];

/** The rows of an echelon form with this one added, if it is independent of them. */
function extendBasis(basis: readonly Vector[], row: Vector, charge: Meter): readonly Vector[] {
  const rest = basis.reduce((v, other) => {
    const j = other.findIndex((value) => !isZero(value));
    charge(isZero(v[j]) ? j : 4 * FRACTION_WORK * v.length);
    return isZero(v[j]) ? v : primitive(minus(scaled(v, other[j]), scaled(other, v[j])));
  }, row);
  return rest.every(isZero) ? basis : [...basis, rest];
}

/** The face of the solution `known` comes first. */
async function searchFaces(problem: BoundedLcp, known: Vector, found: Collector, context: Context): Promise<void> {
  const { budget } = context;
  const seen = new Set<string>();
  const { M, q } = problem;
  const n = q.length;
  const [lower, upper] = [lowerAt, upperAt].map((at) => range(n).map((i) => at(problem, i)));
  const A = upper.some(Boolean) ? stacked(M, Matrix.identity(n)) : M;
  const bound = [...lower, ...q.map(negate), ...upper].slice(0, n + A.height).map((value) => value ?? ZERO);
  const rowOf = (v: number): Vector => (v < n ? unit(n, v) : A.row(v - n));
  const lowest = (sense: Face, cost: Vector = zeros(bound.length)): Promise<ProgramOutcome> =>
    optimise({ A, sense, bound, cost }, context);

  async function stretchFrom(from: Vector, face: Face): Promise<Continuum | undefined> {
    for (const k of range(2 * n)) {
      const outcome = await lowest(face, zeros(bound.length).with(k >> 1, k % 2 === 0 ? ONE : MINUS_ONE));
      if (outcome.status === "unbounded") return { from, direction: primitive(outcome.ray.slice(0, n)) };
      const to = outcome.status === "optimal" ? outcome.point.slice(0, n) : from;
      if (!areEqual(from, to)) return { from, to };
    }
    return undefined;
  }

  /** `basis` spans the equations of the face. Only the rows from `first` on may join them. */
  async function vertices(face: Face, basis: readonly Vector[], first: number): Promise<void> {
    await budget.checkpoint(FRACTION_WORK * face.length);
    const outcome = await lowest(face);
    if (outcome.status === "infeasible") return;
    const z = outcome.point.slice(0, n);
    const continuum = basis.length < n ? await stretchFrom(z, face) : undefined;
    if (!continuum) {
      const key = z.map(formatRational).join();
      return seen.has(key) ? undefined : (seen.add(key), found.vertex(z));
    }
    found.continuum(continuum);
    for (let v = first; v < face.length; v++) {
      const wider = face[v] === "free" ? basis : extendBasis(basis, rowOf(v), budget.charge);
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
  function casesAt(i: number, slacks: Float64Array): { senses: [v: number, sense: Sense][]; miss: number }[] {
    const atBound = (v: number, w: Sense): ReturnType<typeof casesAt>[number] => ({
      senses: [
        [v, "="],
        [n + i, w],
      ],
      miss: Math.max(Math.abs(slacks[v]), -orientation(w) * slacks[n + i]),
    });
    const cases: ReturnType<typeof casesAt> = [{ senses: [[n + i, "="]], miss: Math.abs(slacks[n + i]) }];
    if (lower[i]) cases.push(atBound(i, ">="));
    if (upper[i]) cases.push(atBound(2 * n + i, "<="));
    return cases.sort((a, b) => a.miss - b.miss);
  }

  /** Branching where the point is furthest from a solution keeps the tree small. A known point spares a linear program. */
  async function faces(face: Face, open: readonly number[], given?: Float64Array): Promise<void> {
    await budget.checkpoint(FRACTION_WORK * (open.length + 1));
    // Each level above this one keeps its face and its open indices, and the last one a basis.
    requireRoomFor((n - open.length) * (face.length + 2 * n));
    const slacks = given ?? (await slacksIn(face));
    if (!slacks) return;
    if (open.length === 0) {
      const equations = range(face.length).filter((v) => face[v] === "=");
      return vertices(
        face,
        equations.reduce<readonly Vector[]>((basis, v) => extendBasis(basis, rowOf(v), budget.charge), []),
        0,
      );
    }
    const misses = open.map((i) => casesAt(i, slacks)[0].miss);
    const i = open[misses.reduce((best, miss, k) => (miss > misses[best] ? k : best), 0)];
    const rest = open.filter((j) => j !== i);
    for (const { senses, miss } of casesAt(i, slacks))
      await faces(
        senses.reduce((next, [v, sense]) => next.with(v, sense), face),
        rest,
        miss === 0 ? slacks : undefined,
      );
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

/** The vertex solutions of one block of a direct sum. Its segment or ray is one of the whole problem too. */
async function searchBlock(
  problem: BoundedLcp,
  block: readonly number[],
  known: Vector,
  found: Collector,
  context: Context,
): Promise<void> {
  const onBlock = <T>(v: readonly T[]): T[] => block.map((i) => v[i]);
  const { M, q, lower, upper } = problem;
  const part = {
    M: submatrix(M, block, block),
    q: onBlock(q),
    ...(lower && upper && { lower: onBlock(lower), upper: onBlock(upper) }),
  };
  const continuum = (own: Continuum): void => {
    const from = placed(own.from, block, [...known]);
    found.continuum(
      "to" in own
        ? { from, to: placed(own.to, block, [...known]) }
        : { from, direction: padded(own.direction, block, q.length) },
    );
  };
  await context.budget.checkpoint(FRACTION_WORK * block.length);
  if (await knownP(part.M, undefined, WORK.uniqueness, context)) await found.vertex(onBlock(known));
  else await searchFaces(part, onBlock(known), { ...found, continuum }, context);
}

/** The solutions of a direct sum are all the ways to take one of each block. Those of the largest are never kept. */
export async function findAll(problem: BoundedLcp, known: Vector, found: Collector, context: Context): Promise<void> {
  const blocks = directSummands(problem.M);
  const largest = blocks.pop();
  if (!largest || blocks.length === 0) return searchFaces(problem, known, found, context);
  const choices: { block: readonly number[]; vertices: Vector[] }[] = [];
  for (const block of blocks) {
    const vertices: Vector[] = [];
    await searchBlock(problem, block, known, { ...found, vertex: (z) => void vertices.push(z) }, context);
    choices.push({ block, vertices });
  }
  async function withOtherBlocks(own: Vector): Promise<void> {
    const taken = choices.map(() => 0);
    // The choices count up like the digits of a number.
    for (let digit = choices.every(({ vertices }) => vertices.length > 0) ? 0 : -1; digit >= 0;) {
      const z = placed(own, largest ?? [], [...known]);
      choices.forEach(({ block, vertices }, k) => placed(vertices[taken[k]], block, z));
      await found.vertex(z);
      digit = taken.findIndex((index, k) => index + 1 < choices[k].vertices.length);
      if (digit >= 0) taken.fill(0, 0, digit)[digit]++;
    }
  }
  await searchBlock(problem, largest, known, { ...found, vertex: withOtherBlocks }, context);
}

/** By their first entry, then their second, and so on. */
export function inOrder(vertices: readonly Vector[]): Vector[] {
  return vertices.toSorted((a, b) => {
    const i = a.findIndex((value, k) => value !== b[k] && !equal(value, b[k]));
    return i < 0 ? 0 : sign(subtract(a[i], b[i]));
  });
}
