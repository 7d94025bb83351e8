// Which way to solve a sparse system in doubles: within a band, by iteration, or by nested dissection.
import { hasRoomFor, type Pace } from "../work.js";
import { bandOf, bandWork, factorBand } from "./banded-lu.js";
import { type FloatMatrix, largest, product } from "./float-matrix.js";
import { factorByFronts } from "./frontal-lu.js";
import { type IterativeOptions, solveIteratively, stepWork } from "./iterative.js";

/** Enough for a grid, whose diameter is about √n. */
export const mostSteps = (n: number): number => Math.ceil(50 + 5 * Math.sqrt(n));

/** A solve that cuts the residual by this factor is of use, as to active-set steps while their support still changes. */
export const ROUGH = 0.01;
/** For each entry of M. Past this, iteration is tried before a direct solve. */
const DIRECT_WORK_AN_ENTRY = 1000;
/** Enough for a matrix that is well conditioned. */
const FEW_STEPS = 20;

const missOf = (A: FloatMatrix, b: Float64Array, x: Float64Array): Float64Array =>
  product(A, x).map((value, i) => b[i] - value);

function refined(A: FloatMatrix, b: Float64Array, solve: (b: Float64Array) => Float64Array): Float64Array {
  const x = solve(b);
  return solve(missOf(A, b, x)).map((change, i) => x[i] + change);
}

async function byFronts(
  A: FloatMatrix,
  b: Float64Array,
  mostWork: number,
  budget: Pace,
): Promise<Float64Array | undefined> {
  const solve = await factorByFronts(A, mostWork, budget);
  const x = solve && refined(A, b, solve);
  return x && largest(missOf(A, b, x)) <= ROUGH * largest(b) ? x : undefined;
}

/** For a caller that has a start near the solution, or needs few digits. */
export async function solveOn(
  A: FloatMatrix,
  b: Float64Array,
  options: IterativeOptions,
  budget: Pace,
): Promise<Float64Array | undefined> {
  const band = bandOf(A);
  if (bandWork(band) > DIRECT_WORK_AN_ENTRY * A.value.length) {
    const x = await solveIteratively(A, b, options, budget);
    if (x && largest(missOf(A, b, x)) <= Math.max(options.residual, ROUGH * largest(b))) return x;
    const direct = await byFronts(A, b, bandWork(band) / 4, budget);
    if (direct || !hasRoomFor(A.height * band.below)) return direct ?? x;
  }
  await budget.reserveWork(bandWork(band));
  const solve = factorBand(band, budget.charge);
  return solve && refined(A, b, solve);
}

/** A⁻¹b to this residual, or as nearly as doubles allow. A direct solve takes over where it costs less than iteration may. */
export async function solveSparse(
  A: FloatMatrix,
  b: Float64Array,
  budget: Pace,
  residual = Number.EPSILON * largest(b),
): Promise<Float64Array | undefined> {
  const steps = mostSteps(b.length);
  if (A.height ** 2 > DIRECT_WORK_AN_ENTRY * A.value.length) {
    const x = await solveIteratively(A, b, { residual, steps: FEW_STEPS }, budget);
    if (x && largest(missOf(A, b, x)) <= residual) return x;
    const direct = await byFronts(A, b, steps * stepWork(A), budget);
    if (direct) return direct;
  }
  return solveOn(A, b, { residual, steps }, budget);
}
