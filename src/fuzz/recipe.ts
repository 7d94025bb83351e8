// The raw choices behind a sample. Every recipe builds a member of its family, so shrinking a recipe, by
// dropping an index or making a number smaller, stays inside the family.
import fc from "fast-check";
import { Matrix } from "../exact/matrix.js";
import { integer } from "../exact/rational.js";
import { range } from "../exact/vector.js";

/** Another index, and the size of the entry there. */
type Link = [target: number, size: number];

export interface IndexRecipe {
  readonly id: number;
  /** Off-diagonal entries of the K-matrix W and of the Z-matrix V. */
  readonly w: Link[];
  readonly v: Link[];
  /** Whether X takes this row from V and Y from W, and not the other way round. */
  readonly swapped: boolean;
  readonly diagonal: number;
  readonly excess: number;
  readonly lambda: number;
  readonly u: number;
  readonly z: number;
  readonly slack: number;
  readonly c: number;
  readonly q: number;
}

export interface Recipe {
  readonly indices: readonly IndexRecipe[];
  /** Picks among a family's constructions. */
  readonly variant: number;
}

export function recipes(minSize: number, maxSize: number): fc.Arbitrary<Recipe> {
  const links = fc.array(fc.tuple(fc.nat(maxSize - 1), fc.integer({ min: 1, max: 3 })), {
    maxLength: Math.min(maxSize + 1, 8),
    size: "max",
  });
  const index = fc.record({
    w: links,
    v: links,
    swapped: fc.boolean(),
    diagonal: fc.integer({ min: -3, max: 6 }),
    excess: fc.nat(2),
    lambda: fc.integer({ min: 1, max: 3 }),
    u: fc.integer({ min: 1, max: 3 }),
    z: fc.nat(3),
    slack: fc.nat(3),
    c: fc.nat(2),
    q: fc.integer({ min: -5, max: 5 }),
  });
  // Which indices take part comes first, so that shrinking starts with the size.
  return fc
    .tuple(fc.subarray(range(maxSize), { minLength: minSize }), fc.nat(5), fc.tuple(...range(maxSize).map(() => index)))
    .map(([ids, variant, all]) => ({ variant, indices: ids.map((id) => ({ ...all[id], id })) }));
}

/** The off-diagonal part of W or V, with entries ≤ 0, on the links that `allowed` lets through. */
export function offDiagonal(
  { indices }: Recipe,
  part: "w" | "v",
  allowed: (i: number, j: number) => boolean,
): number[][] {
  const position = new Map(indices.map(({ id }, j) => [id, j]));
  return indices.map((index, i) => {
    const row = indices.map(() => 0);
    for (const [target, size] of index[part]) {
      const j = position.get(target);
      if (j !== undefined && j !== i && allowed(i, j)) row[j] = -size;
    }
    return row;
  });
}

export const matrixOf = (rows: readonly number[][]): Matrix => Matrix.fromRows(rows.map((row) => row.map(integer)));
