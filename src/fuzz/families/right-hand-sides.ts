import type { Matrix } from "../../exact/matrix.js";
import { divide, integer, less, ratio, type Rational, ZERO } from "../../exact/rational.js";
import { dot, type Vector } from "../../exact/vector.js";
import { minus } from "../../linear/rational/algebra.js";
import type { QKind } from "./names.js";
import type { IndexRecipe, Recipe } from "./recipe.js";

export const entriesByIndex = ({ indices }: Recipe, value: (index: IndexRecipe, i: number) => number): Rational[] =>
  indices.map((index, i) => integer(value(index, i)));

/** Lowers the entry where y is largest until q'y < 0. */
function loweredAgainst(q: Vector, y: Vector): Vector {
  const k = y.reduce((best, value, i) => (less(y[best], value) ? i : best), 0);
  const rest = divide(dot(q.with(k, ZERO), y), y[k]);
  const lowered = ratio(-(rest.num / rest.den) - 1n);
  return q.with(k, less(q[k], lowered) ? q[k] : lowered);
}

/** `y` ≥ 0 with M'y ≤ 0 is needed for an infeasible q only. */
export function rightHandSide(kind: QKind, recipe: Recipe, M: Matrix, y: () => Vector): Vector {
  switch (kind) {
    case "feasible":
      return minus(
        entriesByIndex(recipe, ({ slack }) => slack),
        M.apply(entriesByIndex(recipe, ({ z }) => z)),
      );
    case "degenerate":
      // A solution whose first index has both z and w at 0.
      return minus(
        entriesByIndex(recipe, ({ z, slack }, i) => (i === 0 || z > 1 ? 0 : slack)),
        M.apply(entriesByIndex(recipe, ({ z }, i) => (i > 0 && z > 1 ? z - 1 : 0))),
      );
    case "ties":
      return entriesByIndex(recipe, ({ q }, i) => (i < 2 || q < 0 ? -1 - recipe.indices[0].slack : q));
    case "infeasible":
      return loweredAgainst(
        entriesByIndex(recipe, ({ q }) => q),
        y(),
      );
    case "random":
      return entriesByIndex(recipe, ({ q }) => q);
  }
}
