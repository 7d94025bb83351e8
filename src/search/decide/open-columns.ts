// Part (b) of Fact 4 in docs/theory.md: columns for the open indices that make X regular, or the reason that there are
// none. The chosen rows have no conflict here, so M is zero in the open rows of the fixed columns.
import { requireRoomFor } from "../../budget.js";
import type { Context } from "../../context.js";
import { integerRows, Matrix } from "../../exact/matrix.js";
import { isZero, negate } from "../../exact/rational.js";
import { filled, ones, plus, range, type Vector, zeros } from "../../exact/vector.js";
import { padded, strongComponents } from "../../linear/components.js";
import { minus, primitive, unit } from "../../linear/rational/algebra.js";
import { liftingSolver } from "../../linear/rational/lifting.js";
import { needsNoGuess, optimise } from "../../lp/optimise.js";
import { findPoint, SHORT_POINT } from "../../lp/point.js";
import type { Sense } from "../../lp/program.js";
import { columnPrograms, splittingFrom } from "./certify/columns.js";
import type { Cones } from "./cones/cones.js";

/** For every point x of the cones of `indices`: p'x = 0, and x is zero at every other open index. */
export interface SingularClass {
  readonly indices: readonly number[];
  readonly p: Vector;
  /** For each index, the vectors s that bound +p'x and −p'x by 0. */
  readonly s: ReadonlyMap<number, readonly [plus: Vector, minus: Vector]>;
}

/** The strong components that no edge leaves, where j → i if x_j or Mx_j is not zero at i. Smallest first. */
function closedClasses(n: number, open: readonly number[], columns: readonly Vector[]): number[][] {
  const edges = columns.map((values) =>
    range(open.length).filter((k) => !isZero(values[open[k]]) || !isZero(values[n + open[k]])),
  );
  const isClosed = (component: readonly number[]): boolean => {
    const inside = new Set(component);
    return component.every((k) => edges[k].every((target) => inside.has(target)));
  };
  return strongComponents(open.length, (k, at) => edges[k].at(at))
    .filter(isClosed)
    .sort((a, b) => a.length - b.length);
}

/** p ≠ 0 with p'X = 0, or undefined exactly when X, the block of a closed class, is regular. */
async function leftNullVector(X: Matrix, context: Context): Promise<Vector | undefined> {
  const k = X.height;
  if (liftingSolver(integerRows(X), context.budget.charge)) return undefined;
  // Some unit vector lies outside the range of a singular X, and Farkas' lemma then gives p.
  const sense = [...filled<Sense>(k, "free"), ...filled<Sense>(k, "=")];
  for (const i of range(k)) {
    const outcome = await optimise({ A: X, sense, bound: unit(2 * k, k + i), cost: zeros(2 * k) }, context);
    if (outcome.status === "infeasible") return primitive(outcome.farkas.slice(k));
  }
  return undefined;
}

/**
 * A column d in the cone of some j of the class that has p'd ≠ 0 or is not zero on `outside`. One program a sign finds
 * both kinds: it asks for ±p'd − Σ d_i > 0, with the sum over `outside`, where d ≤ 0.
 */
async function wayOut(
  cones: Cones,
  indices: readonly number[],
  p: Vector,
  outside: readonly number[],
): Promise<{ j: number; d: Vector } | SingularClass> {
  const { M, n, context } = cones;
  const away = padded(ones(outside.length), outside, n);
  const programs = [p, p.map(negate)].map((signed) => columnPrograms(M, minus(signed, away)));
  // Doubles point to the j that has such a d, which spares an exact proof for each j that has none.
  for (const j of needsNoGuess(M, context) ? [] : indices) {
    for (const programOf of programs) {
      const { value } = await findPoint(...programOf(j), { effort: "likely", short: true }, context);
      if (value) return { j, d: value };
    }
  }
  const s = new Map<number, [Vector, Vector]>();
  for (const j of indices) {
    context.budget.report("deciding: proving columns dependent", s.size, indices.length);
    const vectors: Vector[] = [];
    for (const programOf of programs) {
      const outcome = await findPoint(...programOf(j), SHORT_POINT, context);
      if (outcome.status === "found") return { j, d: outcome.value };
      vectors.push(splittingFrom(outcome.farkas).b);
    }
    s.set(j, [vectors[0], vectors[1]]);
  }
  return { indices, p, s };
}

/** The columns (x, Mx) of the open indices, in their order, or a class whose columns are always dependent. */
export async function openColumns(cones: Cones, open: readonly number[]): Promise<Vector[] | SingularClass> {
  const { n, context } = cones;
  requireRoomFor(2 * n * open.length);
  const columns = open.map((j) => (cones.known.get(j) ?? cones.known.get(n + j))?.values ?? zeros(2 * n));
  // A closed class that is regular stays so, as no later step changes its columns.
  const regular = new Set<number>();
  for (let step = 0; ; step++) {
    context.budget.report("deciding: making X regular", step);
    const next = closedClasses(n, open, columns).find(([first]) => !regular.has(first));
    if (!next) return columns;
    const indices = next.map((k) => open[k]);
    const p = await leftNullVector(Matrix.fromColumns(next.map((k) => indices.map((i) => columns[k][i]))), context);
    if (!p) {
      regular.add(next[0]);
      continue;
    }
    const found = await wayOut(
      cones,
      indices,
      padded(p, indices, n),
      open.filter((i) => !indices.includes(i)),
    );
    if (!("d" in found)) return found;
    const at = open.indexOf(found.j);
    columns[at] = plus(columns[at], found.d);
  }
}
