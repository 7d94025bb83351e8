import { abs, isNegative, isPositive, isZero, min } from "../exact/rational.js";
import { dot, filled } from "../exact/vector.js";
import { boundedSolution, hasBounds, standardForm } from "./bounds.js";
import { feasible } from "./certificates.js";
import { type Condition, entriesOf, TreeCondition } from "./conditions.js";
import type { Branching, Proof } from "./documents.js";

/** With z, w ≥ 0, z'w = 0 says that each pair z_i, w_i holds a zero. */
export function solution(proof: Proof<"solution">): Condition[] {
  const { M, q, z } = proof;
  if (hasBounds(proof)) return boundedSolution(proof, z);
  const w = M.apply(z, q);
  const smaller = z.map((entry, i) => min(abs(entry), abs(w[i])));
  return [...feasible(z, w), entriesOf("z'(Mz + q) = 0", "min(|z|, |w|)", smaller, (value) => !isZero(value))];
}

/** At a leaf, a solution would give 0 ≤ y'w = (M'y)'z + q'y < 0. */
export function noSolution(proof: Proof<"no-solution">): Condition[] {
  const { M, q } = hasBounds(proof) ? standardForm(proof) : proof;
  const n = M.height;
  const splits = new TreeCondition("each split is on an open index");
  const leaves = new TreeCondition("each leaf is a Farkas vector of its branch");

  const zero = filled<"z" | "w" | undefined>(n, undefined);

  function visit(node: Branching, path: string): void {
    if ("split" in node) {
      const i = node.split - 1;
      if (!splits.require(i >= 0 && i < n && !zero[i], path, `index ${node.split} is not open`)) return;
      for (const side of ["z", "w"] as const) {
        zero[i] = side;
        visit(node[side], `${path}.${side}`);
      }
      zero[i] = undefined;
    } else {
      leaves.require(isNegative(dot(q, node.y)), path, "q'y < 0 fails");
      leaves.include(
        path,
        entriesOf("y ≥ 0 unless w = 0 was set", "y", node.y, (value, i) => zero[i] !== "w" && isNegative(value)),
        entriesOf(
          "M'y ≤ 0 unless z = 0 was set",
          "M'y",
          M.weighted(node.y),
          (value, i) => zero[i] !== "z" && isPositive(value),
        ),
      );
    }
  }

  visit(proof.tree, "tree");
  return [splits, leaves];
}
