// The raw choices behind a sample. Every recipe builds a member of its family, so shrinking a recipe, by
// dropping an index or making a number smaller, stays inside the family.
import fc from "fast-check";
import { Matrix } from "../../exact/matrix.js";
import { integer } from "../../exact/rational.js";
import { range } from "../../exact/vector.js";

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
  /** Two dense rows, with an entry for each id. Only the solver families draw them. */
  readonly a?: readonly number[];
  readonly b?: readonly number[];
  /** The powers of two for this index's w and z. Only scaled problems draw them. */
  readonly bits?: readonly number[];
  /** The size of a planted entry, and whether it is widened by the gap. Only hard problems draw them. */
  readonly size?: number;
  readonly large?: number;
}

export interface Recipe {
  readonly indices: readonly IndexRecipe[];
  /** Picks among a family's constructions. */
  readonly variant: number;
  readonly isSymmetric?: boolean;
  /** The kind of close call, and the bits between its two sizes of numbers. */
  readonly hard?: { readonly shape: number; readonly gap: number };
}

const SIMPLEST = { diagonal: 0, excess: 0, lambda: 1, u: 1, z: 0, slack: 0, c: 0, q: 0, size: 1, large: 0 };

function* simplerNumbers(values: readonly number[], used: readonly number[]): Generator<number[]> {
  const places = used.filter((k) => values[k] !== 0);
  if (places.length > 1) yield values.map(() => 0);
  for (const k of places) {
    yield values.with(k, 0);
    if (Math.abs(values[k]) > 1) yield values.with(k, Math.trunc(values[k] / 2));
  }
}

function* simplerIndices(index: IndexRecipe, ids: readonly number[]): Generator<IndexRecipe> {
  for (const part of ["bits", "a", "b"] as const) {
    const values = index[part];
    for (const simpler of values ? simplerNumbers(values, part === "bits" ? [0, 1] : ids) : [])
      yield { ...index, [part]: simpler };
  }
  for (const part of ["w", "v"] as const) {
    if (index[part].length > 1) yield { ...index, [part]: [] };
    for (const [k, [target, size]] of index[part].entries()) {
      yield { ...index, [part]: index[part].toSpliced(k, 1) };
      if (size > 1) yield { ...index, [part]: index[part].with(k, [target, size - 1]) };
    }
  }
  if (index.swapped) yield { ...index, swapped: false };
  for (const [key, simplest] of Object.entries(SIMPLEST)) {
    const value = index[key as keyof typeof SIMPLEST] ?? simplest;
    if (Math.abs(value - simplest) > 1) yield { ...index, [key]: simplest };
    if (value !== simplest) yield { ...index, [key]: value + Math.sign(simplest - value) };
  }
}

function* simplerRecipes(recipe: Recipe, minSize: number): Generator<Recipe> {
  const { indices, variant, hard } = recipe;
  for (let count = indices.length - minSize; count > 0; count >>= 1) {
    for (let from = 0; from + count <= indices.length; from += count)
      yield { ...recipe, indices: indices.toSpliced(from, count) };
  }
  for (let gap = 0; hard && gap < hard.gap; gap++) yield { ...recipe, hard: { ...hard, gap } };
  if (variant > 0) yield { ...recipe, variant: 0 };
  for (const [i, index] of indices.entries()) {
    for (const simpler of simplerIndices(
      index,
      indices.map(({ id }) => id),
    ))
      yield { ...recipe, indices: indices.with(i, simpler) };
  }
}

/** fast-check's own shrinking never returns to the size, but an index can often go once the numbers are simpler. */
class Shrinking extends fc.Arbitrary<Recipe> {
  constructor(
    private readonly drawn: fc.Arbitrary<Recipe>,
    private readonly minSize: number,
  ) {
    super();
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<Recipe> {
    return new fc.Value(this.drawn.generate(random, bias).value, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Recipe {
    return typeof value === "object" && value !== null && "indices" in value;
  }

  shrink(recipe: Recipe): fc.Stream<fc.Value<Recipe>> {
    return fc.stream(simplerRecipes(recipe, this.minSize)).map((simpler) => new fc.Value(simpler, undefined));
  }
}

export interface RecipeOptions {
  /** The fewest rows to which a failure may shrink; `minSize` if left out. */
  readonly leastSize?: number;
  readonly minSize: number;
  readonly maxSize: number;
  /** Dense rows in place of links, and few small sizes. */
  readonly isDense: boolean;
  /** The largest entry of a dense row; 2 if left out. */
  readonly largestEntry?: number;
  readonly scale: number;
  readonly isHard?: boolean;
}

/** A released seed replays only while the draws for links and no scale stay exactly as they are. */
export function recipes({
  minSize,
  leastSize = minSize,
  maxSize,
  isDense,
  largestEntry = 2,
  scale,
  isHard,
}: RecipeOptions): fc.Arbitrary<Recipe> {
  const numbers = (length: number, most: number): fc.Arbitrary<number[]> =>
    fc.array(fc.integer({ min: -most, max: most }), { minLength: length, maxLength: length });
  const links = fc.array(fc.tuple(fc.nat(maxSize - 1), fc.integer({ min: 1, max: 3 })), {
    maxLength: isDense ? 0 : Math.min(maxSize + 1, 8),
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
    ...(isDense && { a: numbers(maxSize, largestEntry), b: numbers(maxSize, 2) }),
    ...(isHard && { size: fc.integer({ min: 1, max: 9 }), large: fc.nat(4) }),
    ...(scale > 0 && { bits: numbers(2, scale) }),
  }) as fc.Arbitrary<Omit<IndexRecipe, "id">>;
  const idsFrom = (minLength: number): fc.Arbitrary<number[]> => fc.subarray(range(maxSize), { minLength });
  const large = { arbitrary: idsFrom(Math.max(minSize, Math.floor(maxSize / 2) + 1)), weight: 3 };
  const drawn = fc
    .tuple(
      isDense ? fc.oneof(large, idsFrom(minSize)) : idsFrom(minSize),
      fc.nat(5),
      fc.tuple(...range(maxSize).map(() => index)),
    )
    .map(([ids, variant, all]) => ({ variant, indices: ids.map((id) => ({ ...all[id], id })) }));
  const gapsFrom = (min: number): fc.Arbitrary<number> => fc.integer({ min, max: 18 });
  const hard = fc.record({
    shape: fc.constantFrom(0, 0, 1, 2, 2, 3, 3, 3, 4),
    gap: fc.oneof(gapsFrom(4), gapsFrom(13)),
  });
  return new Shrinking(
    isHard ? fc.tuple(drawn, hard).map(([plain, own]) => ({ ...plain, hard: own })) : drawn,
    leastSize,
  );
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

export const squareOf = (n: number, entry: (i: number, j: number) => number): number[][] =>
  range(n).map((i) => range(n).map((j) => entry(i, j)));

export const dotOf = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, entry, k) => sum + entry * b[k], 0);

export const denseRowsOf = ({ indices }: Recipe, part: "a" | "b"): number[][] =>
  indices.map((index) => indices.map(({ id }) => index[part]?.[id] ?? 0));
