// Is a Z-matrix B a K-matrix? It is exactly when some d > 0 has Bd > 0. Both answers are exact, at any size and scale.
import { requireRoomFor } from "../../budget.js";
import { bitLength } from "../../exact/integer.js";
import { submatrix, type Matrix } from "../../exact/matrix.js";
import { divide, isPositive, max, ONE, ratio, subtract, type Rational } from "../../exact/rational.js";
import { dot, filled, ones, range, zeros, type Vector } from "../../exact/vector.js";
import { triangularBlocks } from "../../linear/components.js";
import { HUGE_DOUBLE, timesPowerOfTwo } from "../../linear/doubles.js";
import { bandOf, factorBand } from "../../linear/float/banded-lu.js";
import { largest, multiplyInto, product } from "../../linear/float/float-matrix.js";
import { solveIteratively } from "../../linear/float/iterative.js";
import { precisions } from "../../linear/precision.js";
import { primitive } from "../../linear/rational/algebra.js";
import { linearSolver } from "../../linear/rational/linear-system.js";
import { factorRounded } from "../../linear/rounded-lu.js";
import { FRACTION_WORK, hasRoomFor } from "../../linear/work.js";
import { finish } from "../../lp/optimise.js";
import { gridsFor } from "../../lp/point.js";
import type { Context, Program } from "../../lp/program.js";
import { fixedRows } from "../../lp/rounded-dictionary.js";
import { onGrid, scaledMatrix } from "../../lp/scaling.js";
import { FINE_GRID } from "../../tolerances.js";

/** Enough for a grid, whose diameter is about √n. The graph of a fuller matrix is narrower. */
const iterativeSteps = ({ height, nonZeros }: Matrix): number =>
  Math.ceil(20 + (10 * height) / Math.sqrt(nonZeros / 5));
/** The memory guard counts numbers of about this length. */
const BITS_A_NUMBER = 256;

/** `false` where B is shown not to be K; undefined where a method settles nothing. */
type Finding = Vector | false | undefined;

export const hasPositiveDiagonal = (A: Matrix): boolean =>
  range(A.height).every((i) => A.values.near[A.placeOf(i, i)] > 0);

/** A K-matrix has a non-negative inverse, so any d with Bd > 0 settles the question by its signs. */
function judge(B: Matrix, d: Vector): Finding {
  return B.apply(d).every(isPositive) ? d.every(isPositive) && primitive(d) : undefined;
}

function atSight(B: Matrix): Finding {
  if (!hasPositiveDiagonal(B)) return false;
  const e = ones(B.height);
  // Sums in doubles that have both signs spare the exact ones.
  const rough = product({ ...B, value: B.values.near }, new Float64Array(B.height).fill(1));
  if (rough.some((sum) => sum > 0) && rough.some((sum) => sum < 0)) return undefined;
  const sums = B.apply(e);
  return sums.every(isPositive) ? e : sums.some(isPositive) && undefined;
}

/** For a d in doubles that solves the scaled Bd = e roughly. */
function byRounding(B: Matrix, d: Float64Array | undefined, context: Context): Finding {
  const { budget } = context;
  const scaled = scaledMatrix(B, context);
  const n = B.height;
  if (!d || largest(d) > HUGE_DOUBLE) return undefined;
  for (const bits of [0, ...gridsFor(n)]) {
    const rounded = d.map((value) => Math.round(value * 2 ** bits));
    if (!product(scaled, rounded).every((value) => value > 0)) continue;
    const finding = budget.watch(() =>
      judge(
        B,
        Array.from(d, (value, j) => onGrid(value, bits, scaled.exponent[j])),
      ),
    );
    if (finding !== undefined) return finding;
  }
  return undefined;
}

/** Steps of `clearlyNot`, and the share of its own term by which each row is to fall short. */
const LOWERING = { steps: 30, share: 0.01 };

/** No K-matrix has an x ≥ 0, not zero, with Bx ≤ 0. Where B is far from K, lowering x from e finds one in a few steps. */
function clearlyNot(B: Matrix, context: Context): Finding {
  const scaled = scaledMatrix(B, context);
  const n = B.height;
  const diagonal = new Float64Array(n).map((_, i) => scaled.value[B.placeOf(i, i)]);
  const [x, image] = [new Float64Array(n).fill(2 ** FINE_GRID), new Float64Array(n)];
  const isWitness = (): boolean => multiplyInto(image, scaled, x).every((value, i) => x[i] === 0 || value < 0);
  for (let step = 0; !isWitness(); step++) {
    if (step === LOWERING.steps) return undefined;
    context.budget.charge(B.nonZeros);
    const floor = LOWERING.share * largest(x);
    for (let i = 0; i < n; i++) {
      const lowered = Math.min(x[i], Math.floor((1 - LOWERING.share) * (x[i] - image[i] / diagonal[i])));
      x[i] = lowered > floor ? lowered : 0;
    }
  }
  if (!(largest(x) > 0)) return undefined;
  const exact = Array.from(x, (value, j) => onGrid(value, 0, scaled.exponent[j]));
  return context.budget.watch(() => B.apply(exact)).some(isPositive) ? undefined : false;
}

/** By iteration, and directly if that does not settle it and the band allows. */
async function inDoubles(B: Matrix, context: Context): Promise<Finding> {
  const scaled = scaledMatrix(B, context);
  const e = new Float64Array(B.height).fill(1);
  // A residual of 1/4 leaves Bd positive with room for rounding.
  const options = { residual: 1 / 4, steps: iterativeSteps(B) };
  const finding = byRounding(B, await solveIteratively(scaled, e, options, context.budget), context);
  if (finding !== undefined) return finding;
  const band = bandOf(scaled);
  return hasRoomFor(B.height * band.below)
    ? byRounding(B, factorBand(band, context.budget.charge)?.(e), context)
    : undefined;
}

/** d = B⁻¹e at rising precision, and at last exactly. */
function byElimination(B: Matrix, context: Context): Finding {
  const { budget } = context;
  const n = B.height;
  const { exponent } = scaledMatrix(B, context);
  // A singular B would use up every precision, so one that is singular modulo a prime is left to the linear program.
  const solveExactly = linearSolver(B, budget.charge);
  if (!solveExactly) return undefined;
  for (const bits of precisions(B, context)) {
    const d = factorRounded(fixedRows(B, bits, context), bits, budget.charge)?.solve(filled(n, 1n << BigInt(bits)));
    if (!d) continue;
    const whole = d.map((value, j) => timesPowerOfTwo(ratio(value >> BigInt(bits - FINE_GRID)), exponent[j]));
    const finding = budget.watch(() => judge(B, whole));
    if (finding !== undefined) return finding;
  }
  const d = solveExactly(ones(n));
  return d && judge(B, d);
}

async function byProgram(B: Matrix, context: Context): Promise<Finding> {
  const n = B.height;
  const program: Program = { A: B, sense: filled(2 * n, ">="), bound: [...zeros(n), ...ones(n)], cost: zeros(2 * n) };
  // If B is K, every d_j is basic. If it is irreducible and just singular, all but one are, and the last row blocks.
  const outcome = await finish(program, { basis: [...range(n - 1), 2 * n - 1], blocked: 2 * n - 1 }, context);
  return outcome.status !== "infeasible" && primitive(outcome.point.slice(0, n));
}

/** B is K exactly when its diagonal blocks are. Each block's d is multiplied until it outweighs the blocks before it. */
async function byBlocks(B: Matrix, blocks: readonly number[][], context: Context): Promise<Finding> {
  const d = zeros(B.height);
  let words = 0;
  for (const block of blocks) {
    await context.budget.breathe(FRACTION_WORK * block.length);
    const own = block.length === 1 ? [ONE] : await kVector(submatrix(B, block, block), context);
    if (!own) return false;
    const rowsOn = (): Rational[] =>
      block.map((i) =>
        dot(
          B.valuesIn(i),
          B.columnsIn(i).map((j) => d[j]),
        ),
      );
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
  const quick = context.budget.watch(() => atSight(B)) ?? clearlyNot(B, context) ?? (await inDoubles(B, context));
  if (quick !== undefined) return quick || undefined;
  const blocks = triangularBlocks(B);
  const finding =
    blocks.length > 1
      ? await byBlocks(B, blocks, context)
      : (byElimination(B, context) ?? (await byProgram(B, context)));
  return finding || undefined;
}
