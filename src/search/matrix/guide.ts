// A guide is a u > 0 with Mu > 0. Every P-matrix has one, and so has every positive matrix.
import { soughtOnce, type Context } from "../../context.js";
import type { Matrix } from "../../exact/matrix.js";
import { isPositiveOn } from "../../exact/product.js";
import { isPositive, ONE } from "../../exact/rational.js";
import { filled, zeros, type Vector } from "../../exact/vector.js";
import { timesPowerOfTwo } from "../../linear/doubles.js";
import { activeSet } from "../../linear/float/active-set.js";
import { standardBox } from "../../linear/float/box.js";
import { largest, least, product, type FloatMatrix } from "../../linear/float/float-matrix.js";
import { solveSparse } from "../../linear/float/sparse-system.js";
import { hasRowWithNoPositiveEntry, primitive } from "../../linear/rational/algebra.js";
import { guess } from "../../lp/optimise.js";
import { findPoint, SHORT_POINT } from "../../lp/point.js";
import type { Program, Sense } from "../../lp/program.js";
import { scaledMatrix, scaledTranspose, wholeVector } from "../../lp/scaling.js";
import { UP_TO } from "../../settings.js";
import { GRIDS, PIVOT } from "../../tolerances.js";

/** Guesses at a guide of A, the cheapest first. */
async function* guesses(A: FloatMatrix, first: Float64Array, context: Context): AsyncGenerator<Float64Array> {
  const n = A.width;
  const e = new Float64Array(n).fill(1);
  yield first;
  yield e;
  if (n > UP_TO.guideByProgram) {
    yield (await solveSparse(A, e, context.budget, 1 / 4)) ?? e;
    // For a P-matrix there is a z ≥ 0 with A(z + e) ≥ e and complementarity.
    const q = product(A, e).map((value) => value - 1);
    yield (await activeSet(standardBox(A, q), context.budget, 1 / 4)).map((value) => value + 1);
  }
  const last = await leastAbove(A, context);
  if (last) yield last;
}

/** The u ≥ e with Au ≥ e whose sum is least. */
export async function leastAbove(A: FloatMatrix, context: Context): Promise<Float64Array | undefined> {
  const n = A.width;
  const [bound, cost] = [new Float64Array(2 * n).fill(1), new Float64Array(2 * n).fill(1, 0, n)];
  const { status, point } = await guess({ A, sense: filled(2 * n, ">="), bound, cost }, context);
  return status === "optimal" ? point.slice(0, n) : undefined;
}

/** A guide of the scaled M that stands clear of the noise of doubles. */
export const clearGuide = soughtOnce(async (M, context) => {
  const A = scaledMatrix(M, context);
  context.budget.report("looking for a guide");
  const ownOnes = Float64Array.from(A.exponent.subarray(0, A.width), (exponent) => 2 ** (A.exponent[0] - exponent));
  for await (const u of guesses(A, ownOnes, context))
    if (Math.min(least(u), least(product(A, u))) > PIVOT * largest(u)) return u;
  return undefined;
});

/** Whether doubles show y ≥ 0 with M'y < 0, which rules out a guide at any precision (Ville's theorem). */
async function clearlyHasNone(M: Matrix, context: Context): Promise<boolean> {
  const n = M.height;
  const sense = [...filled<Sense>(n, ">="), ...filled<Sense>(n, "<=")];
  const bound = new Float64Array(2 * n).fill(-1, n);
  const { status, point } = await guess(
    { A: scaledTranspose(M, context), sense, bound, cost: new Float64Array(2 * n) },
    context,
  );
  return status === "optimal" && largest(point) < 1 / PIVOT;
}

/** Whole numbers in the proportions of u that still look like a guide, the smallest first. */
function* roundings(A: FloatMatrix, u: Float64Array): Generator<Float64Array> {
  const smallest = least(u);
  for (const bits of [0, ...GRIDS]) {
    const rounded = u.map((value) => Math.round((value / smallest) * 2 ** bits));
    if (least(product(A, rounded)) > 0) yield rounded;
  }
}

const asGuide = (M: Matrix, u: Vector, { budget }: Context): Vector | undefined =>
  u.every(isPositive) && budget.watch(() => isPositiveOn(M, u)) ? primitive(u) : undefined;

const guideFromDoubles = soughtOnce(async (M, context) => {
  const A = scaledMatrix(M, context);
  const clear = await clearGuide(M, context);
  for (const rounded of clear ? roundings(A, clear) : []) {
    const u = asGuide(M, wholeVector(rounded, A.exponent), context);
    if (u) return u;
  }
  return undefined;
});

const guideByLadder = soughtOnce(async (M, context) => {
  if (await clearlyHasNone(M, context)) return undefined;
  const n = M.height;
  const bound = Array.from(scaledMatrix(M, context).exponent, (exponent) => timesPowerOfTwo(ONE, exponent));
  const program: Program = { A: M, sense: filled(2 * n, ">="), bound, cost: zeros(2 * n) };
  return (await findPoint(program, (u) => asGuide(M, u, context), SHORT_POINT, context)).value;
});

/** A guide in integers: from doubles, or else, if it `mayClimb`, by the ladder of precisions. Finding none proves nothing. */
export async function exactGuide(M: Matrix, context: Context, mayClimb = true): Promise<Vector | undefined> {
  if (hasRowWithNoPositiveEntry(M)) return undefined;
  return (await guideFromDoubles(M, context)) ?? (mayClimb ? guideByLadder(M, context) : undefined);
}
