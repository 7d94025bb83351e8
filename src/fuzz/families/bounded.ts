// Problems with bounds, around a planted solution. The simplest recipe has the standard bounds, so they shrink to those.
import type { Matrix } from "../../exact/matrix.js";
import { fromDouble, integer, type Rational } from "../../exact/rational.js";
import { range } from "../../exact/vector.js";
import { minus } from "../../linear/rational/algebra.js";
import type { Proof } from "../../proof/documents.js";
import { factorOf, isClose, weightOf } from "./hard.js";
import type { QKind } from "./names.js";
import type { IndexRecipe, Recipe } from "./recipe.js";

export interface BoundOptions {
  /** No bound is infinite. */
  finite?: boolean;
  /** lower ≤ 0 ≤ upper, as physics engines need. */
  aroundZero?: boolean;
}

const KINDS = ["lower", "both", "free", "upper", "fixed"] as const;

function intervalOf(
  { c, diagonal, lambda, u, swapped }: IndexRecipe,
  { finite, aroundZero }: BoundOptions,
): [number, number] {
  const kind = KINDS[(Math.abs(c) + 2 * Math.abs(diagonal)) % KINDS.length];
  const low = swapped && !aroundZero ? lambda - 1 : 1 - lambda;
  const high = Math.max(low + u, aroundZero ? 0 : low);
  if (kind === "fixed") return aroundZero ? [0, 0] : [low, low];
  const isOpen = (side: string): boolean => !finite && kind !== "both" && kind !== side;
  return [isOpen("lower") ? -Infinity : low, isOpen("upper") ? Infinity : high];
}

/** z_i and w_i: at the lower bound, inside, or at the upper bound. A slack of 0 at a bound is a tie. */
function pointIn([low, high]: readonly number[], { z, q }: IndexRecipe, slack: number): [number, number] {
  if (low === high) return [low, q < 0 ? -slack : slack];
  if (z % 3 === 0 && low > -Infinity) return [low, slack];
  if (z % 3 === 2 && high < Infinity) return [high, -slack];
  const inside = Number.isFinite(high - low)
    ? (low + high) / 2
    : low > -Infinity
      ? low + z
      : high < Infinity
        ? high - z
        : q;
  return [inside, 0];
}

/** A close call lies a little inside a wide interval, or is held to a bound by a little or by much. */
function closePointIn([low, high]: readonly number[], index: IndexRecipe, slack: number): [number, number] {
  const [z, w] = pointIn([low, high], index, slack);
  const step = index.size ?? 1;
  const isInside = low < z && z < high;
  return [isInside && low + step < z && low > -Infinity && index.q % 2 === 0 ? low + step : z, w];
}

/** For an infeasible problem, M must vanish on e₁ + e₂ from both sides. */
export function plantedInBounds(
  M: Matrix,
  kind: QKind,
  recipe: Recipe,
  options: BoundOptions,
): Proof<"solution" | "no-solution"> {
  const { indices } = recipe;
  const isOpened = (i: number): boolean => kind === "infeasible" && i < 2;
  const intervals = indices.map((index, i) =>
    isOpened(i) ? [1 - index.lambda, Infinity] : intervalOf(index, options).map((end) => end * factorOf(recipe, index)),
  );
  const side = (k: number): (Rational | null)[] =>
    intervals.map((ends) => (Number.isFinite(ends[k]) ? integer(ends[k]) : null));
  const problem = { M, lower: side(0), upper: side(1) };
  if (kind === "infeasible") {
    const unknowns =
      indices.length + intervals.filter(([low, high]) => Number.isFinite(low) === Number.isFinite(high)).length;
    const y = range(unknowns).map((i) => integer(Number(i < Math.min(2, indices.length))));
    const q = indices.map((index, i) => integer(i === 0 ? -1 - index.slack : i === 1 ? 0 : index.q));
    return { kind: "no-solution", ...problem, q, tree: { y } };
  }
  const isTied = (i: number): boolean => kind === "ties" || (kind === "degenerate" && i === 0);
  const points = indices.map((index, i) =>
    isClose(recipe)
      ? closePointIn(intervals[i], index, isTied(i) ? 0 : index.slack * factorOf(recipe, index) * weightOf(M))
      : pointIn(intervals[i], index, isTied(i) ? 0 : index.slack),
  );
  const [z, w] = [0, 1].map((k) => points.map((point) => fromDouble(point[k])));
  return { kind: "solution", ...problem, q: minus(w, M.apply(z)), z };
}
