// The complete decision: branch on rows, but first take every free choice and drop every row that conflicts.
import { range } from "../exact/vector.js";
import type { Proof, Refutation } from "../proof/documents.js";
import { clashAmong, settle, unattainableAmong } from "./clash-search.js";
import type { Definition5 } from "./columns.js";
import { alone, type Cones } from "./cones.js";
import { conflictNode, type Clash } from "./conflict.js";
import { freeChoice, openIndices } from "./free-choice.js";
import { rowName, sibling } from "./rows.js";

/** A subtree, with the chosen rows it depends on. A choice that nothing depends on is left out of the proof. */
interface Refuted {
  readonly tree: Refutation;
  readonly needs: ReadonlySet<number>;
}

type Result = Definition5 | Refuted;

const leaf = (clash: Clash, n: number): Refuted => ({
  tree: conflictNode(clash, n),
  needs: new Set(clash.weights.keys()),
});

/** Joins the refutation under `row` with the one under its sibling, which is sought only if it is needed. */
async function split(n: number, row: number, first: Result, other: () => Promise<Result>): Promise<Result> {
  if ("kind" in first || !first.needs.has(row)) return first;
  const second = await other();
  if ("kind" in second || !second.needs.has(sibling(row, n))) return second;
  const [x, y] = row < n ? [first, second] : [second, first];
  const needs = new Set([...first.needs, ...second.needs].filter((each) => each % n !== row % n));
  return { tree: { split: (row % n) + 1, x: x.tree, y: y.tree }, needs };
}

/** The open rows that conflict with the chosen ones; just one index's two rows as soon as both do. */
async function probe(cones: Cones, chosen: ReadonlySet<number>): Promise<Map<number, Clash>> {
  const { n } = cones;
  const open = openIndices(n, chosen);
  const dropped = new Map<number, Clash>();
  for (const [done, i] of open.entries()) {
    cones.context.budget.report("deciding: trying each open row", done, open.length);
    const clashes = new Map<number, Clash>();
    for (const row of [i, n + i]) {
      const clash = await clashAmong(cones, [...chosen, row]);
      if (clash) clashes.set(row, clash);
    }
    if (clashes.size === 2) return clashes;
    for (const [row, clash] of clashes) dropped.set(row, clash);
  }
  return dropped;
}

async function dropRows(
  cones: Cones,
  chosen: ReadonlySet<number>,
  dropped: readonly [number, Clash][],
): Promise<Result> {
  if (dropped.length === 0) return explore(cones, chosen);
  const [[row, clash], ...rest] = dropped;
  if (chosen.has(row)) return leaf(clash, cones.n);
  return split(cones.n, row, leaf(clash, cones.n), () =>
    dropRows(cones, new Set([...chosen, sibling(row, cones.n)]), rest),
  );
}

async function explore(cones: Cones, chosen: ReadonlySet<number>): Promise<Result> {
  const { n } = cones;
  cones.context.budget.report("deciding: choosing rows", chosen.size, n);
  const choice = await freeChoice(cones, chosen);
  if (choice) {
    const result = await explore(cones, new Set([...chosen, ...choice.rows]));
    if ("kind" in result) return result;
    const used = choice.rows.filter((row) => result.needs.has(row));
    if (used.length === 0) return result;
    const needs = new Set([...result.needs, ...choice.needs].filter((row) => chosen.has(row)));
    return { tree: { fix: used.map((row) => rowName(row, n)), u: choice.u, then: result.tree }, needs };
  }
  if (chosen.size === n) {
    const result = await settle(
      cones,
      [...chosen].sort((a, b) => (a % n) - (b % n)),
    );
    return "kind" in result ? result : leaf(result, n);
  }
  const clash = await clashAmong(cones, [...chosen]);
  if (clash) return leaf(clash, n);
  const dropped = await probe(cones, chosen);
  if (dropped.size > 0) return dropRows(cones, chosen, [...dropped]);
  const [i] = openIndices(n, chosen);
  return split(n, i, await explore(cones, new Set([...chosen, i])), () => explore(cones, new Set([...chosen, n + i])));
}

/** The shortest refutation: an index whose cone has no point on which either of its rows is positive. */
async function deadIndex(cones: Cones): Promise<Result | undefined> {
  const { n } = cones;
  for (const i of range(n)) {
    cones.context.budget.report("deciding: trying each index alone", i, n);
    if (cones.known.has(i) || cones.known.has(n + i)) continue;
    if ((await cones.nearOptimum(i, alone(i))) || (await cones.nearOptimum(n + i, alone(n + i)))) continue;
    const x = await unattainableAmong(cones, [i]);
    const y = x && (await unattainableAmong(cones, [n + i]));
    if (x && y) return split(n, i, leaf(x, n), async () => leaf(y, n));
  }
  return undefined;
}

export async function decision(cones: Cones): Promise<Proof<"definition-5" | "not-hidden-z">> {
  const result = (await deadIndex(cones)) ?? (await explore(cones, new Set()));
  return "kind" in result ? result : { kind: "not-hidden-z", M: cones.M, tree: result.tree };
}
