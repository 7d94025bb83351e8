// Close calls: problems on which a tolerance matters. Small integers make every pivot large and every tie exact, and
// scaling whole rows fails sound solvers too. Here numbers of two sizes, 1 and 2^gap, meet in one row, and all are exact
// in doubles.
import type { Matrix } from "../../exact/matrix.js";
import { isZero } from "../../exact/rational.js";
import type { Vector } from "../../exact/vector.js";
import { largest } from "../../linear/float/float-matrix.js";
import { minus } from "../../linear/rational/algebra.js";
import type { QKind } from "./names.js";
import { denseRowsOf, dotOf, type IndexRecipe, type Recipe, squareOf } from "./recipe.js";
import { entriesByIndex } from "./right-hand-sides.js";

/** Murty's matrix takes 2ⁿ pivots, so it has no more rows than this. */
const LONGEST_PATH = 8;
/** Products of several entries arise in these families, so their gap is held to fewer bits. */
const NARROW_GAP = 10;

const SHAPES = ["nearly singular", "faint couplings", "long paths", "plain matrix", "plain problem"] as const;

const shapeOf = ({ hard }: Recipe): (typeof SHAPES)[number] => SHAPES[hard?.shape ?? SHAPES.length - 1];
export const isClose = (recipe: Recipe): boolean => shapeOf(recipe) !== "plain problem";

/** Ties need the small integers of a plain problem. */
export const forKind = (recipe: Recipe, kind: QKind): Recipe =>
  recipe.hard && kind === "ties" && !isLongPath(recipe)
    ? { ...recipe, hard: { ...recipe.hard, shape: SHAPES.length - 1 } }
    : recipe;

/**
 * Half of the problems have M and q times this power of two. That makes the small numbers of a close call small outright,
 * and those of a plain matrix large, as an absolute tolerance needs.
 */
export function levelOf(recipe: Recipe): number {
  if (!recipe.hard || !isClose(recipe) || recipe.variant % 2 === 0) return 0;
  return shapeOf(recipe) === "plain matrix" || shapeOf(recipe) === "long paths" ? recipe.hard.gap : -recipe.hard.gap;
}

const isLongPath = (recipe: Recipe): boolean => shapeOf(recipe) === "long paths" && recipe.variant >= 4;

export const withNarrowGap = (recipe: Recipe): Recipe =>
  recipe.hard ? { ...recipe, hard: { ...recipe.hard, gap: Math.min(recipe.hard.gap, NARROW_GAP) } } : recipe;

/** 2^gap for three indices in five, and else 1. */
export const factorOf = (recipe: Recipe, { large = 0 }: IndexRecipe): number =>
  isClose(recipe) && large >= 2 ? 2 ** (recipe.hard?.gap ?? 0) : 1;

/** Lower triangular, with ones on the diagonal and twos below it. It is P, semidefinite and strictly copositive. */
const murty = (i: number, j: number): number => (i === j ? 1 : j < i && i < LONGEST_PATH ? 2 : 0);

/** A positive definite matrix, or Murty's where that `mayBeTriangular`. Undefined if the family's own is to be used. */
export function closeMatrix(recipe: Recipe, mayBeTriangular: boolean): number[][] | undefined {
  const { indices, isSymmetric, hard } = recipe;
  const n = indices.length;
  const wide = 2 ** (hard?.gap ?? 0);
  const A = denseRowsOf(recipe, "a");
  switch (shapeOf(recipe)) {
    case "nearly singular": {
      const B = A.map((row) => row.slice(0, Math.ceil(n / 2)));
      return squareOf(n, (i, j) => Math.max(1, wide / 16) * dotOf(B[i], B[j]) + Number(i === j));
    }
    case "faint couplings": {
      const off = (i: number, j: number): number => (i === j ? 0 : isSymmetric && i > j ? A[j][i] : A[i][j]);
      const dominant = (i: number): number =>
        A.reduce((sum, _, j) => sum + Math.abs(off(i, j)) + Math.abs(off(j, i)), 1);
      return squareOf(n, (i, j) => (i === j ? Math.max(wide, dominant(i)) : off(i, j)));
    }
    case "long paths": {
      const L = squareOf(n, murty);
      // Fathi's matrix LL' has paths as long.
      return mayBeTriangular && !isSymmetric ? L : squareOf(n, (i, j) => dotOf(L[i], L[j]));
    }
    default:
      return undefined;
  }
}

/** For a third of those matrices, the q on which Lemke's method visits every basis. */
export function longPath(recipe: Recipe, M: Matrix): Vector | undefined {
  if (!isLongPath(recipe)) return undefined;
  const n = Math.min(M.height, LONGEST_PATH);
  const isTriangular = n === 1 || isZero(M.at(0, 1));
  const sumFrom = (power: number): number => 2 ** (n + 1) - 2 ** power;
  return entriesByIndex(recipe, (_, i) => (i >= n ? 1 : -sumFrom(isTriangular ? n - i : i + 1)));
}

/** The largest entry of M, by which w is multiplied so that it weighs as much as z does. */
export const weightOf = (M: Matrix): number => Math.max(1, largest(M.values.near.subarray(0, M.nonZeros)));

/** A complementary z and w whose entries have both sizes, and their q. A degenerate one has both 0 at its first index. */
export function closeSolution(recipe: Recipe, M: Matrix, kind: QKind): { q: Vector; z: Vector } {
  const sizeOf = (index: IndexRecipe, i: number): number =>
    kind === "degenerate" && i === 0 ? 0 : (index.size ?? 1) * factorOf(recipe, index);
  const z = entriesByIndex(recipe, (index, i) => (index.z > 0 ? sizeOf(index, i) : 0));
  const w = entriesByIndex(recipe, (index, i) => (index.z > 0 ? 0 : sizeOf(index, i) * weightOf(M)));
  return { q: minus(w, M.apply(z)), z };
}

/**
 * For the families with a p. The rows of Y get long links, so that their diagonal all but cancels, or a long diagonal.
 * Neighbouring vertices of the linear program then nearly tie.
 */
export function withLongLinks(recipe: Recipe, isSwapped: (index: IndexRecipe) => boolean): Recipe {
  const wide = 2 ** (recipe.hard?.gap ?? 0);
  const stretch = (index: IndexRecipe): IndexRecipe => {
    const slack = index.slack * factorOf(recipe, index);
    const part = isSwapped(index) ? "w" : "v";
    if (shapeOf(recipe) === "nearly singular")
      return { ...index, slack, [part]: index[part].map(([target, size]) => [target, size * Math.ceil(wide / 16)]) };
    const isLong = shapeOf(recipe) === "faint couplings" && part === "v";
    return isLong
      ? { ...index, slack, diagonal: index.diagonal * wide, excess: index.excess * wide }
      : { ...index, slack };
  };
  return { ...recipe, indices: recipe.indices.map(stretch) };
}
