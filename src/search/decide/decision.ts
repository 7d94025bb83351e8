// The complete decision, by Fact 4 of docs/theory.md. Take every free choice. Then M is hidden Z exactly when (a) the
// chosen rows have no conflict and (b) the open indices have columns that make X regular.
import { requireRoomFor } from "../../budget.js";
import { abs, divide, isZero, max } from "../../exact/rational.js";
import { filled, range, type Vector } from "../../exact/vector.js";
import { scaled } from "../../linear/rational/algebra.js";
import type { DependentLeaf, Proof, Refutation } from "../../proof/documents.js";
import { UP_TO } from "../../settings.js";
import { certificateOn, type Definition5, matricesFromColumns } from "./certify/columns.js";
import { multipliers } from "./certify/multipliers.js";
import { Cones, unitWeight, workOfAllCones } from "./cones/cones.js";
import { rowName } from "./cones/rows.js";
import { openColumns, type SingularClass } from "./open-columns.js";
import { decideRows, unattainableAmong } from "./refute/conflict-search.js";
import { type Conflict, conflictNode } from "./refute/conflict.js";
import { Choices, openIndices, type Relation } from "./refute/free-choice.js";
import type { ClassTechnique } from "./technique.js";

/** A subtree, with the chosen rows it depends on. A choice that nothing depends on is left out of the proof. */
interface RefutedSubtree {
  readonly tree: Refutation;
  readonly needs: ReadonlySet<number>;
}

const leaf = (conflict: Conflict, n: number): RefutedSubtree => ({
  tree: conflictNode(conflict, n),
  needs: new Set(conflict.weights.keys()),
});

/** For indices on which every selection has a conflict. */
async function bySplits(
  cones: Cones,
  indices: readonly number[],
  chosen: readonly number[] = [],
): Promise<RefutedSubtree> {
  const { n } = cones;
  const conflict = await decideRows(cones, chosen);
  if (conflict) return leaf(conflict, n);
  if (indices.length === 0) throw new Error("a singular class had a K-matrix");
  const [i, ...rest] = indices;
  const x = await bySplits(cones, rest, [...chosen, i]);
  if (!x.needs.has(i)) return x;
  const y = await bySplits(cones, rest, [...chosen, n + i]);
  if (!y.needs.has(n + i)) return y;
  const needs = new Set([...x.needs, ...y.needs].filter((row) => row % n !== i));
  return { tree: { split: i + 1, x: x.tree, y: y.tree }, needs };
}

/** The fixed indices join the class, each with s = tb: then r = ±p + ta, which is positive on the open indices. */
function dependentLeaf({ indices, p, s }: SingularClass, { a, b }: Relation): DependentLeaf {
  const n = p.length;
  const fixed = range(n).filter((i) => isZero(a[i]));
  requireRoomFor(2 * n * (indices.length + fixed.length));
  const t = indices.map((i) => divide(abs(p[i]), a[i])).reduce(max);
  const forFixed = scaled(b, t);
  const all = [...indices, ...fixed].sort((i, j) => i - j);
  const vectors = all.flatMap((j) => ["+", "-"].map((sign, k) => [`${sign}${j + 1}`, s.get(j)?.[k] ?? forFixed]));
  return {
    dependent: all.map((j) => j + 1),
    weights: Object.fromEntries(indices.filter((i) => !isZero(p[i])).map((i) => [rowName(i, n), p[i]])),
    s: Object.fromEntries(vectors) as DependentLeaf["s"],
  };
}

/** The shortest refutation: an index whose cone has no point on which either of its rows is positive. */
async function deadIndex(cones: Cones): Promise<number | undefined> {
  const { n } = cones;
  for (const i of range(n)) {
    cones.context.budget.report("deciding: trying each index alone", i, n);
    if (cones.known.has(i) || cones.known.has(n + i)) continue;
    if ((await cones.nearOptimum(i, unitWeight(i))) || (await cones.nearOptimum(n + i, unitWeight(n + i)))) continue;
    if ((await unattainableAmong(cones, [i])) && (await unattainableAmong(cones, [n + i]))) return i;
  }
  return undefined;
}

async function certificateFrom({ M, n, context }: Cones, columns: readonly Vector[]): Promise<Definition5> {
  const { X, Y } = matricesFromColumns(n, columns);
  const { weights } = await multipliers(X, Y, context);
  const certificate = weights && (await certificateOn(M, columns, context, weights));
  if (!certificate) throw new Error("columns that meet Fact 4 had no r and s");
  return certificate;
}

export const decision: ClassTechnique = async ({ M }, context) => {
  const cones = new Cones(M, context);
  const { n } = cones;
  await context.budget.reserveWork(workOfAllCones(M));
  const refuted = (tree: Refutation): Proof<"not-hidden-z"> => ({ kind: "not-hidden-z", M, tree });
  const dead = await deadIndex(cones);
  if (dead !== undefined) return refuted((await bySplits(cones, [dead])).tree);

  const choices = new Choices(cones);
  while (await choices.extend("exact"));
  const { rows, chosen, relation } = choices;
  const conflict = await decideRows(cones, rows);
  if (conflict) return refuted(choices.refutation(conflict));
  const columns = filled<Vector>(n, []);
  for (const row of rows) columns[row % n] = cones.column(row).values;
  if (!relation) return certificateFrom(cones, columns);

  const open = openIndices(n, chosen);
  const found = await openColumns(cones, open);
  if ("p" in found)
    return refuted(
      found.indices.length <= UP_TO.splits
        ? (await bySplits(cones, found.indices)).tree
        : dependentLeaf(found, relation),
    );
  open.forEach((j, k) => (columns[j] = found[k]));
  return certificateFrom(cones, columns);
};
