// Matrices that are not hidden Z by construction, each with its refutation.
import { integer, ONE, ratio } from "../../exact/rational.js";
import { range, type Vector } from "../../exact/vector.js";
import { scaled, unit } from "../../linear/rational/algebra.js";
import type { Proof } from "../../proof/documents.js";
import { matrixOf, offDiagonal, type Recipe } from "./recipe.js";

type PlantedRefutation = Proof<"not-hidden-z">;

/** Rows with entries of both signs. */
function freeRows(recipe: Recipe): number[][] {
  const [minus, plus] = [offDiagonal(recipe, "w", () => true), offDiagonal(recipe, "v", () => true)];
  return minus.map((row, i) => row.map((entry, j) => (i === j ? recipe.indices[i].diagonal : entry - plus[i][j])));
}

/** Row 2 is positive in column 1 alone, and row 1 exceeds a multiple of it, so column 1 of X cannot exist. */
function deadColumn(recipe: Recipe): PlantedRefutation {
  const { indices } = recipe;
  const rows = freeRows(recipe);
  const [lead, times] = [indices[1].lambda, indices[0].z];
  rows[1] = rows[1].map((entry, j) => (j === 0 ? lead : 0 - Math.abs(entry)));
  rows[0] = rows[0].map((entry, j) => times * rows[1][j] + (j === 0 ? 0 : Math.abs(entry)));
  const second = (factor: number, divisor: number): Vector =>
    scaled(unit(indices.length, 1), ratio(BigInt(factor), BigInt(divisor)));
  const tree = {
    split: 1,
    x: { weights: { x1: ONE }, s: { x1: second(1, lead) } },
    y: { weights: { y1: ONE }, s: { y1: second(times, 1) } },
  };
  return { kind: "not-hidden-z", M: matrixOf(rows), tree };
}

/** The first rows form a cycle, each with an entry in the next column that is at least its diagonal. */
function cycle(recipe: Recipe): PlantedRefutation {
  const { indices } = recipe;
  const n = indices.length;
  const length = Math.min(n, 2 + indices[0].z);
  const diagonal = indices[0].lambda;
  const rows = freeRows(recipe).map((row, i) => {
    // Every row must be ≥ 0 on u, which is 1 on the cycle and 0 elsewhere.
    if (i >= length) return row.with(0, Math.max(row[0], 0 - row.slice(1, length).reduce((sum, entry) => sum + entry)));
    return row.map((entry, j) =>
      j >= length ? 0 - Math.abs(entry) : j === i ? diagonal : j === (i + 1) % length ? diagonal + indices[i].slack : 0,
    );
  });
  const names = range(length).map((i) => `x${i + 1}`);
  const then = {
    weights: Object.fromEntries(names.map((name) => [name, integer(diagonal)])),
    s: Object.fromEntries(names.map((name, j) => [name, unit(n, (j + length - 1) % length)])),
  };
  return {
    kind: "not-hidden-z",
    M: matrixOf(rows),
    tree: { fix: names, u: range(n).map((i) => integer(i < length ? 1 : 0)), then },
  };
}

/** The recipe needs two indices: every 1 × 1 matrix is a Z-matrix. */
export const plantRefutation = (recipe: Recipe): PlantedRefutation =>
  recipe.variant % 2 === 0 ? deadColumn(recipe) : cycle(recipe);
