// Is a Z-matrix B a K-matrix? It is exactly when some d > 0 has Bd > 0. Both answers are exact, at any size and scale.
import { requireRoomFor } from "../../budget.js";
import type { Context } from "../../context.js";
import { bitLength } from "../../exact/integer.js";
import { submatrix, type Matrix } from "../../exact/matrix.js";
import { isPositiveOn } from "../../exact/product.js";
import { divide, isPositive, max, ONE, ratio, subtract, type Rational } from "../../exact/rational.js";
import { ones, range, zeros, type Vector } from "../../exact/vector.js";
import { padded, triangularBlocks } from "../../linear/components.js";
import { HUGE_DOUBLE, log2, powerOfTwo } from "../../linear/doubles.js";
import { balancingExponents } from "../../linear/float/balancing.js";
import { bandOf, factorBand } from "../../linear/float/banded-lu.js";
import { diagonalOf, largest, least, product, tabulate } from "../../linear/float/float-matrix.js";
import { solveIteratively } from "../../linear/float/iterative.js";
import { eliminationOrder } from "../../linear/ordering.js";
import { primitive, rowDot } from "../../linear/rational/algebra.js";
import { linearSolver } from "../../linear/rational/linear-system.js";
import { FRACTION_WORK, hasRoomFor } from "../../linear/work.js";
import { nearMatrix, scaledByPowers, scaledMatrix, wholeVector, type ScaledMatrix } from "../../lp/scaling.js";
import { UP_TO } from "../../settings.js";
import { GRIDS } from "../../tolerances.js";
import { byBreadth } from "./orders.js";

/** Enough for a grid, whose diameter is about √n. The graph of a fuller matrix is narrower. */
const iterativeSteps = ({ height, nonZeros }: Matrix): number =>
  Math.ceil(20 + (10 * height) / Math.sqrt(nonZeros / 5));
/** The memory guard counts numbers of about this length. */
const BITS_A_NUMBER = 256;

/** A d that shows B to be K; or that B is not; or that a method settles nothing. */
type KFinding = Vector | "not-k" | undefined;

export const hasPositiveDiagonal = (A: Matrix): boolean =>
  range(A.height).every((i) => A.values.near[A.placeOf(i, i)] > 0);

/** A K-matrix has a non-negative inverse, so any d with Bd > 0 settles the question by its signs. */
function judgeBySigns(B: Matrix, d: Vector): KFinding {
  if (!isPositiveOn(B, d)) return undefined;
  return d.every(isPositive) ? primitive(d) : "not-k";
}

function atSight(B: Matrix): KFinding {
  if (!hasPositiveDiagonal(B)) return "not-k";
  const e = ones(B.height);
  // Sums in doubles that have both signs spare the exact ones.
  const rough = product(nearMatrix(B), new Float64Array(B.height).fill(1));
  if (rough.some((sum) => sum > 0) && rough.some((sum) => sum < 0)) return undefined;
  const sums = B.apply(e);
  if (sums.every(isPositive)) return e;
  return sums.some(isPositive) ? undefined : "not-k";
}

/** For a d in doubles that solves the scaled Bd = e roughly. */
function byRounding(B: Matrix, scaled: ScaledMatrix, d: Float64Array | undefined, { budget }: Context): KFinding {
  if (!d || largest(d) > HUGE_DOUBLE) return undefined;
  for (const bits of [0, ...GRIDS]) {
    const rounded = tabulate(d.length, (j) => Math.round(d[j] * powerOfTwo(bits)));
    if (!(least(product(scaled, rounded)) > 0)) continue;
    const finding = budget.watch(() => judgeBySigns(B, wholeVector(rounded, scaled.exponent)));
    if (finding !== undefined) return finding;
  }
  return undefined;
}

async function balancedMatrix(B: Matrix, { budget }: Context): Promise<ScaledMatrix | undefined> {
  const columns = await balancingExponents(B, iterativeSteps(B), budget);
  const rows = columns?.map((own, i) => -own - Math.round(log2(B.at(i, i))));
  return columns && rows && { ...scaledByPowers(B, rows, columns), exponent: columns };
}

/** By iteration, as B stands and then balanced; and directly if that does not settle it and the band allows. */
async function inDoubles(B: Matrix, context: Context): Promise<KFinding> {
  const { budget } = context;
  const e = new Float64Array(B.height).fill(1);
  // A residual of 1/4 leaves Bd positive with room for rounding.
  const options = { residual: 1 / 4, steps: iterativeSteps(B) };
  const iterated = async (A: ScaledMatrix): Promise<KFinding> =>
    byRounding(B, A, await solveIteratively(A, e, options, budget), context);
  const plain = scaledMatrix(B, context);
  const first = await iterated(plain);
  const other = first ? undefined : await balancedMatrix(B, context);
  const finding = first ?? (other && (await iterated(other)));
  if (finding) return finding;
  const band = bandOf(plain);
  return hasRoomFor(B.height * band.below)
    ? byRounding(B, plain, factorBand(band, budget.charge)?.(e), context)
    : undefined;
}

/** Every principal submatrix of a K-matrix is K, and a large one that is far from K fails on few rows. */
async function byWindow(B: Matrix, context: Context): Promise<KFinding> {
  if (B.height <= UP_TO.expansion) return undefined;
  const A = nearMatrix(B);
  const diagonal = diagonalOf(A);
  const shares = product(A, new Float64Array(B.height).fill(1)).map((sum, i) => sum / diagonal[i]);
  const window = byBreadth(B, Math.max(0, shares.indexOf(least(shares))), Math.ceil(B.height ** (2 / 3)), [B]);
  return window.length === B.height || (await kVector(submatrix(B, window, window), context)) ? undefined : "not-k";
}

/** A singular matrix is not K, and the signs of B⁻¹e settle any other. */
async function byExactSolve(B: Matrix, context: Context): Promise<KFinding> {
  const n = B.height;
  // Every principal submatrix of a K-matrix is K, and one that is far from K fails on far fewer rows.
  if (n > 1 && !(await kVector(submatrix(B, range(n >> 1), range(n >> 1)), context))) return "not-k";
  const order = eliminationOrder(B);
  await context.budget.checkpoint();
  const d = linearSolver(submatrix(B, order, order), context.budget.charge, { isCertain: true })?.(ones(n));
  return d?.every(isPositive) ? primitive(padded(d, order, n)) : "not-k";
}

/** B is K exactly when its diagonal blocks are. Each block's d is multiplied until it outweighs the blocks before it. */
async function byBlocks(B: Matrix, blocks: readonly number[][], context: Context): Promise<KFinding> {
  const d = zeros(B.height);
  let words = 0;
  for (const block of blocks) {
    await context.budget.checkpoint(FRACTION_WORK * block.length);
    const own = block.length === 1 ? [ONE] : await kVector(submatrix(B, block, block), context);
    if (!own) return "not-k";
    const rowsOn = (): Rational[] => block.map((i) => rowDot(B, i, d));
    const before = rowsOn();
    block.forEach((i, k) => (d[i] = own[k]));
    const needed = rowsOn()
      .map((after, k) => divide(before[k], subtract(before[k], after)))
      .reduce(max);
    block.forEach((i, k) => (d[i] = ratio(own[k].num * (needed.num / needed.den + 1n))));
    words += (block.length * bitLength(d[block[0]].num)) / BITS_A_NUMBER;
    requireRoomFor(words);
  }
  return d;
}

/** For a Z-matrix B: integers d > 0 with Bd > 0, or undefined exactly when B is not K. */
export async function kVector(B: Matrix, context: Context): Promise<Vector | undefined> {
  let finding = context.budget.watch(() => atSight(B)) ?? (await byWindow(B, context)) ?? (await inDoubles(B, context));
  const blocks = finding ? [] : triangularBlocks(B);
  finding ??= await (blocks.length > 1 ? byBlocks(B, blocks, context) : byExactSolve(B, context));
  return finding === "not-k" ? undefined : finding;
}
