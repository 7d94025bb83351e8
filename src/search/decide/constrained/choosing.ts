// Free choices (Fact 3 in docs/theory.md) of the rows of X alone. A u ≥ 0 with Mu ≥ 0 at the open indices chooses row i of
// X wherever u_i > 0, and row i of M then binds no later u.
import type { Context } from "../../../context.js";
import { type Entry, Matrix, submatrix } from "../../../exact/matrix.js";
import { isNegative, isPositive, ONE } from "../../../exact/rational.js";
import { filled, ones, range, type Vector, zeros } from "../../../exact/vector.js";
import { padded } from "../../../linear/components.js";
import { type FloatMatrix, largest, least } from "../../../linear/float/float-matrix.js";
import { primitive } from "../../../linear/rational/algebra.js";
import { FRACTION_WORK } from "../../../linear/work.js";
import { guess } from "../../../lp/optimise.js";
import type { Program, Sense } from "../../../lp/program.js";
import { onGrid, scaledMatrix, scaledProgram } from "../../../lp/scaling.js";
import { GRIDS } from "../../../tolerances.js";

/** Each step puts a whole u into the proof. */
const MOST_STEPS = 12;

/** The ratio of a row's positive terms to its negative ones, which a rounding to `bits` bits keeps above 1; and when to give up. */
const TILT = { least: 1.01, aim: 2, bits: 8, sweeps: 1000, widest: 1e30 };

export interface XChoice {
  readonly u: Vector;
  readonly indices: readonly number[];
}

/** The pairs of rows that look like each other's negative, as the two sides of an equation do. */
export function oppositeRows({ height, start, index, values }: Matrix): [number, number][] {
  const unpaired = new Map<number, number>();
  const pairs: [number, number][] = [];
  for (let i = 0; i < height; i++) {
    let mark = 0;
    for (let k = start[i]; k < start[i + 1]; k++) mark += values.near[k] * Math.sin(index[k] + 1);
    const other = unpaired.get(-mark);
    if (other === undefined) unpaired.set(mark, i);
    else if (unpaired.delete(-mark)) pairs.push([other, i]);
  }
  return pairs;
}

/** `open` has the rows of M at the open indices. These are where a u of ones and zeros may have its ones. */
function* supportsAtSight(open: Matrix, indices: readonly number[]): Generator<readonly number[]> {
  yield range(open.width);
  yield indices;
  const hasNegative = new Set(open.resigned((isPositive) => (isPositive ? 0 : 1)).index);
  yield indices.filter((j) => !hasNegative.has(j));
  yield oppositeRows(open.transposed).flat();
}

/**
 * Makes the positive terms of row i outweigh the negative ones, by the shortest Newton step in the logarithms of u. False
 * if they already do.
 */
function tilt({ start, index, value }: FloatMatrix, i: number, u: Float64Array): boolean {
  let [above, below] = [0, 0];
  for (let k = start[i]; k < start[i + 1]; k++) {
    if (value[k] > 0) above += value[k] * u[index[k]];
    else below -= value[k] * u[index[k]];
  }
  if (above >= TILT.least * below) return false;
  const shareOf = (k: number): number => (value[k] * u[index[k]]) / (value[k] > 0 ? above : below);
  let squares = 0;
  for (let k = start[i]; k < start[i + 1]; k++) squares += shareOf(k) ** 2;
  const step = Math.log((TILT.aim * below) / above) / squares;
  for (let k = start[i]; k < start[i + 1]; k++) u[index[k]] *= Math.exp(step * shareOf(k));
  return true;
}

/** A u > 0 with Au ≥ 0, by going over the rows again and again. On a large sparse A that is far quicker than a linear program. */
async function byTilting(A: Matrix, context: Context): Promise<Vector | undefined> {
  const rough = scaledMatrix(A, context);
  const u = new Float64Array(A.width).fill(1);
  for (let sweep = 0; sweep < TILT.sweeps; sweep++) {
    await context.budget.checkpoint(4 * A.nonZeros);
    let isMoved = false;
    for (let i = 0; i < A.height; i++) isMoved = tilt(rough, i, u) || isMoved;
    const smallest = least(u);
    if (!(largest(u) < TILT.widest * smallest)) return undefined;
    if (!isMoved) return Array.from(u, (value, j) => onGrid(value / smallest, TILT.bits, rough.exponent[j]));
  }
  return undefined;
}

/**
 * As many of the open rows of X and of M as can be are at least 1, and the others at least 0. Each has a variable for what
 * it lacks of 1, and their sum is least.
 */
function widestProgram(open: Matrix, indices: readonly number[]): Program {
  const [m, n] = [open.height, open.width];
  const entries: Entry[] = [
    ...open.entries().flatMap(([i, j, value]): Entry[] => [
      [i, j, value],
      [2 * m + i, j, value],
    ]),
    ...indices.map((j, k): Entry => [m + k, j, ONE]),
    ...range(2 * m).map((k): Entry => [k, n + k, ONE]),
  ];
  return {
    A: Matrix.fromEntries(3 * m, n + 2 * m, entries),
    sense: filled<Sense>(n + 5 * m, ">="),
    bound: [...zeros(n + 2 * m), ...ones(2 * m), ...zeros(m)],
    cost: [...zeros(n), ...ones(2 * m), ...zeros(3 * m)],
  };
}

/** What is 0 at the optimum in doubles stays 0, and what is at least 1 stays positive on a grid that is fine enough. */
async function* roundedOptima(program: Program, n: number, context: Context): AsyncGenerator<Vector> {
  const scaled = scaledProgram(program, context);
  const { status, point } = await guess(scaled, context);
  for (const bits of status === "optimal" ? GRIDS : []) yield scaled.round(point, bits).slice(0, n);
}

/** Guesses at a u, the cheapest first. */
async function* guesses(M: Matrix, indices: readonly number[], context: Context): AsyncGenerator<Vector> {
  const n = M.height;
  const open = submatrix(M, indices, range(n));
  for (const support of supportsAtSight(open, indices)) yield padded(ones(support.length), support, n);
  // Constraints show by a choice at sight or by a zero on the diagonal. Without them the rest seldom repays its work.
  if (indices.length === n && indices.every((i) => M.placeOf(i, i) >= 0)) return;
  const positive = await byTilting(open, context);
  if (positive) yield positive;
  yield* roundedOptima(widestProgram(open, indices), n, context);
}

async function nextChoice(M: Matrix, open: readonly number[], context: Context): Promise<XChoice | undefined> {
  for await (const u of guesses(M, open, context)) {
    const indices = open.filter((i) => isPositive(u[i]));
    if (indices.length === 0 || u.some(isNegative)) continue;
    await context.budget.checkpoint(FRACTION_WORK * (M.nonZeros / 2 + 2 * M.height));
    const image = context.budget.watch(() => M.apply(u));
    if (!open.some((i) => isNegative(image[i]))) return { u: primitive(u), indices };
  }
  return undefined;
}

/** The steps that choose every row of X, which makes X a K-matrix. Finding none proves nothing. */
export async function chooseAllOfX(M: Matrix, context: Context): Promise<XChoice[] | undefined> {
  const steps: XChoice[] = [];
  for (let open = range(M.height); open.length > 0;) {
    context.budget.report("choosing rows", M.height - open.length, M.height);
    const step = steps.length < MOST_STEPS ? await nextChoice(M, open, context) : undefined;
    if (!step) return undefined;
    steps.push(step);
    open = open.filter((i) => !isPositive(step.u[i]));
  }
  return steps;
}
