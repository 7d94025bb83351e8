// Fact 5 of docs/theory.md: a certificate has X⁻¹x ≥ 0 for every covered vector x, so such vectors cannot cancel.
import { Matrix, submatrix } from "../exact/matrix.js";
import { isNegative, isPositive, isZero } from "../exact/rational.js";
import { type Chosen, onRemainingRows, remains, type Side } from "./choices.js";
import type { TreeCondition } from "./conditions.js";
import type { CancellationLeaf } from "./documents.js";

const SIDES = ["x", "y"] as const;

export function cancellation(
  M: Matrix,
  node: CancellationLeaf,
  chosen: Chosen,
  path: string,
  tree: TreeCondition,
): void {
  const n = M.height;
  const J = node.cancel.map((j) => j - 1);
  const areIndices = new Set(J).size === J.length && J.every((j) => j >= 0 && j < n);
  if (!tree.require(areIndices, path, `cancel does not list distinct indices from 1 to ${n}`)) return;
  const guide = { x: node.guide, y: M.apply(node.guide) };
  tree.include(path, ...onRemainingRows(guide, chosen));

  const names = Object.keys(node.weights);
  for (const name of names) tree.require(isPositive(node.weights[name]), path, `the weight of ${name} is not positive`);
  const hasVector = (name: string): boolean => Object.hasOwn(node.s, name) && node.s[name].length === J.length;
  if (!names.every((name) => tree.require(hasVector(name), path, `${name} has no vector s`))) return;
  const vectors = Matrix.fromRows(
    names.map((name) => node.s[name]),
    J.length,
  );
  if (!tree.require(vectors.nonZeros > 0, path, "some vector must not be zero")) return;
  const sum = vectors.weighted(names.map((name) => node.weights[name]));
  tree.require(sum.every(isZero), path, "the weighted vectors do not add up to zero");

  const isCovered = (i: number, holds: Record<Side, boolean>): boolean =>
    SIDES.every((side) => holds[side] || !remains(chosen, side, i)) ||
    SIDES.some((side) => holds[side] && isPositive(guide[side][i]));
  // Only the listed indices, and those that their columns reach, can fail. Of those, the ones that x_i = 0 covers need no y.
  const reached = J.flatMap((j) => M.transposed.columnsIn(j)).filter((i) => !isCovered(i, { x: true, y: false }));
  const rows = [...new Set([...J, ...reached])];
  const images = submatrix(M, rows, J).times(vectors.transposed);
  names.forEach((name, v) => {
    const holds = (at: number): Record<Side, boolean> => ({
      x: at >= J.length || !isNegative(node.s[name][at]),
      y: !isNegative(images.at(at, v)),
    });
    const bare = rows.find((i, at) => !isCovered(i, holds(at)));
    tree.require(bare === undefined, `${path}.s.${name}`, `the vector is not covered at index ${(bare ?? 0) + 1}`);
  });
}
