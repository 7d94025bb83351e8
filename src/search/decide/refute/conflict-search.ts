// Is there a conflict among some chosen rows? A conflict that is returned is exact. Finding none proves nothing
// for a large matrix, where floating point leads; `settle` is the test that always ends in a proof.
import { Matrix } from "../../../exact/matrix.js";
import { filled, zeros } from "../../../exact/vector.js";
import { type FloatMatrix, product } from "../../../linear/float/float-matrix.js";
import { isTiny } from "../../../lp/optimise.js";
import { isShort } from "../../../lp/point.js";
import { UP_TO } from "../../../settings.js";
import { FINE_GRID, GRIDS, RADIUS } from "../../../tolerances.js";
import { kVector } from "../../matrix/k-matrix.js";
import { certificateOn, type Definition5 } from "../certify/columns.js";
import { multipliers, splitWeights } from "../certify/multipliers.js";
import { type Cones, unitWeight } from "../cones/cones.js";
import { denseWeights } from "../cones/rows.js";
import { jacobiMatrix, perron, type Perron } from "../cones/spectral.js";
import { type Conflict, conflictOn } from "./conflict.js";
import { conflictingWeights } from "./policy-iteration.js";

/** A conflict on more than this share of the rows is no shorter than one on all. */
const GROWTH_SHARE = 0.7;

const SPECTRAL_ROUNDS = 30;

const jacobiOf = (cones: Cones, rows: readonly number[]): FloatMatrix =>
  jacobiMatrix(
    rows,
    rows.map((row) => cones.column(row).doubles),
  );
const spectrumOf = (cones: Cones, rows: readonly number[]): Perron => perron(jacobiOf(cones, rows), 1 - RADIUS);
const looksK = ({ radius }: Perron): boolean => radius < 1 - RADIUS;

/** Gives every row a known column, or returns the conflict of a row that has none. */
export async function unattainableAmong(cones: Cones, rows: readonly number[]): Promise<Conflict | undefined> {
  const missing = rows.filter((row) => !cones.known.has(row));
  const weights = missing.length > 0 ? cones.weights(rows, filled(rows.length, 1), 0) : undefined;
  for (const row of missing) {
    const conflict =
      weights && (await cones.nearOptimum(row, weights)) ? undefined : await conflictOn(cones, unitWeight(row));
    if (conflict) return conflict;
  }
  return undefined;
}

async function exactConflictAmong(cones: Cones, rows: readonly number[]): Promise<Conflict | undefined> {
  let weights = await conflictingWeights(cones, rows);
  if (!weights) return undefined;
  // Fewer rows make a proof that is easier to follow. Two is the least, as each row is attainable.
  for (const row of isTiny(cones.M) ? [...weights.keys()] : []) {
    if (weights.size > 2 && weights.has(row))
      weights =
        (await conflictingWeights(
          cones,
          [...weights.keys()].filter((other) => other !== row),
        )) ?? weights;
  }
  return conflictOn(cones, weights);
}

/** The coarsest rounding of λ that keeps V'λ ≥ λ on the known columns. */
function conflictGrid(cones: Cones, rows: readonly number[], lambda: Float64Array): number | undefined {
  const V = jacobiOf(cones, rows);
  const growsBy =
    (factor: number) =>
    (bits: number): boolean => {
      const rounded = lambda.map((weight) => Math.round(weight * 2 ** bits));
      return product(V, rounded).every((image, k) => image >= rounded[k] * factor);
    };
  // Weights with room to spare come first, because then the vectors s can be rounded too.
  return [0, ...GRIDS].find(growsBy(1 + RADIUS)) ?? [0, ...GRIDS].find(growsBy(1 - RADIUS));
}

/** Lowers the radius by better columns until the rows look K or a conflict shows; `insist` settles a close call. */
async function bySpectrum(cones: Cones, rows: readonly number[], insist: boolean): Promise<Conflict | undefined> {
  let spectrum = spectrumOf(cones, rows);
  for (let round = 0; round < SPECTRAL_ROUNDS && !looksK(spectrum); round++) {
    const { lambda, radius } = spectrum;
    const weights = cones.weights(rows, lambda, FINE_GRID);
    for (const row of weights.keys()) await cones.nearOptimum(row, weights);
    const bits = conflictGrid(cones, rows, lambda);
    const conflict = bits === undefined ? undefined : await conflictOn(cones, cones.weights(rows, lambda, bits));
    if (conflict) return conflict;
    spectrum = spectrumOf(cones, rows);
    if (Math.abs(radius - spectrum.radius) < RADIUS) break;
  }
  if (looksK(spectrum) || (!insist && rows.length > UP_TO.exactConflict)) return undefined;
  const weightOf = new Map(rows.map((row, k) => [row, spectrum.lambda[k]]));
  return exactConflictAmong(
    cones,
    rows.toSorted((a, b) => (weightOf.get(b) ?? 0) - (weightOf.get(a) ?? 0)),
  );
}

/**
 * Starts from one row and keeps adding the rows that its columns lean on, up to `most`, to find a small conflict.
 * Columns made for a few rows are poor for all of them, so they are forgotten afterwards.
 */
export async function byGrowth(
  cones: Cones,
  rows: readonly number[],
  first: number,
  most: number,
): Promise<Conflict | undefined> {
  const before = new Map(cones.known);
  for (let inside = [first]; inside.length <= most;) {
    cones.context.budget.report("looking for a small conflict", inside.length, most);
    const conflict = (await unattainableAmong(cones, inside)) ?? (await bySpectrum(cones, inside, false));
    if (conflict) return conflict;
    const columns = inside.map((own) => ({ own, doubles: cones.column(own).doubles }));
    const leaning = (row: number): number =>
      columns.reduce((sum, { own, doubles }) => sum - doubles[row] / doubles[own], 0);
    const outside = rows.filter((row) => !inside.includes(row)).map((row) => ({ row, leaning: leaning(row) }));
    if (outside.length === 0) break;
    const added = outside.sort((a, b) => b.leaning - a.leaning).slice(0, Math.ceil(inside.length / 2));
    inside = [...inside, ...added.map(({ row }) => row)];
  }
  cones.known = before;
  return undefined;
}

export async function conflictAmong(cones: Cones, rows: readonly number[]): Promise<Conflict | undefined> {
  const single = await unattainableAmong(cones, rows);
  if (single || rows.length < 2) return single;
  const spectrum = spectrumOf(cones, rows);
  if (looksK(spectrum)) return undefined;
  if (isTiny(cones.M)) {
    const conflict = await exactConflictAmong(cones, rows);
    if (!conflict || isShort([...conflict.weights.values()])) return conflict;
    // Exact weights are as long as M's entries; rounded ones are short, where there is room.
    return (await bySpectrum(cones, [...conflict.weights.keys()], false)) ?? conflict;
  }
  return (
    (await byGrowth(cones, rows, rows[spectrum.lambda.indexOf(1)], Math.ceil(GROWTH_SHARE * rows.length))) ??
    bySpectrum(cones, rows, true)
  );
}

/** A conflict among the rows, or undefined exactly when there is none; the known columns then make them a K-matrix. */
export async function decideRows(cones: Cones, rows: readonly number[]): Promise<Conflict | undefined> {
  const conflict = await conflictAmong(cones, rows);
  if (conflict || rows.length === 0) return conflict;
  const transposed = Matrix.fromRows(rows.map((own) => rows.map((row) => cones.column(own).values[row])));
  return (await kVector(transposed, cones.context)) ? undefined : exactConflictAmong(cones, rows);
}

/** Decides a whole selection, given by index: a certificate whose r and s lie on it, or a conflict within it. */
export async function onSelection(cones: Cones, selection: readonly number[]): Promise<Definition5 | Conflict> {
  const { M, n, context } = cones;
  const conflict = await decideRows(cones, selection);
  if (conflict) return conflict;
  const columns = selection.map((row) => cones.column(row).values);
  const W = Matrix.fromColumns(columns.map((values) => selection.map((row) => values[row])));
  const { weights: lambda } = await multipliers(W, Matrix.diagonal(zeros(n)), context);
  const weights = lambda && new Map(selection.map((row, i) => [row, lambda.r[i]]));
  const certificate = weights && (await certificateOn(M, columns, context, splitWeights(denseWeights(weights, n))));
  if (!certificate) throw new Error("a K-matrix had no positive weights");
  return certificate;
}
