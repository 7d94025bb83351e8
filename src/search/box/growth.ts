// The growth test of Fact 7. Column j of a common X is e_j − v, for a v ≥ 0 with (Lv)_i ≥ U_ij off j. One p works just when
// such columns can make a K-matrix. With L and U exchanged, the same no says that no member is hidden Z.

import { requireRoomFor } from "../../budget.js";
import { withWorkLimit, type Context } from "../../context.js";
import { Matrix } from "../../exact/matrix.js";
import { isPositive, ZERO } from "../../exact/rational.js";
import { filled, range, type Vector } from "../../exact/vector.js";
import { shortDecimal } from "../../linear/doubles.js";
import { largest, least } from "../../linear/float/float-matrix.js";
import { unit } from "../../linear/rational/algebra.js";
import { guess } from "../../lp/optimise.js";
import type { Program } from "../../lp/program.js";
import { scaledMatrix, scaledProgram, toScaledDoubles } from "../../lp/scaling.js";
import type { Sides } from "../../proof/boxes.js";
import { WORK } from "../../settings.js";
import { FINE_GRID, RADIUS } from "../../tolerances.js";
import { maximiseMargin, normalised } from "../decide/certify/float-certificate.js";
import { Cones } from "../decide/cones/cones.js";
import { denseWeights, type Weights } from "../decide/cones/rows.js";
import { gainsOf, jacobiMatrix, nodaStep } from "../decide/cones/spectral.js";
import { conflictingWeights } from "../decide/refute/policy-iteration.js";
import { kVector } from "../matrix/k-matrix.js";

const MOST_ROUNDS = 40;
const STEPS_A_ROUND = 2;
/** A smaller weight is taken for 0. In the programs each weight is at least a thousandth of it, so that no column runs wild. */
const NEGLIGIBLE = 1e-6;
/** In doubles, a column that does not exist stands as one that takes this much of every row. */
const MISSING_COLUMN = 1e3;

/** The cone of column j is that of L, less the room that U takes in column j. */
class BoxCones extends Cones {
  private readonly room: Matrix;

  constructor({ L, U }: Sides, context: Context) {
    super(L, context);
    this.room = L.plus(U, -1);
  }

  override program(j: number, weights: Weights): Program {
    return { ...super.program(j, weights), bound: [...unit(this.n, j), ...this.room.column(j)] };
  }
}

/** Where they grow, the weights y have y'x ≤ 0 for every possible column x. Else each column has an x with y'x > 0. */
export interface GrowthOutcome {
  readonly grows: boolean;
  readonly weights: Vector;
}

/** The best column of each index for these weights, in doubles. */
async function bestColumns(cones: Cones, lambda: Float64Array): Promise<(Float64Array | undefined)[]> {
  const { n, context } = cones;
  const weights = cones.weights(
    range(n),
    lambda.map((weight) => weight + NEGLIGIBLE / 1000),
    FINE_GRID,
  );
  const columns: (Float64Array | undefined)[] = [];
  for (const j of range(n)) {
    context.budget.report("testing the growth of the columns", j, n);
    const { status, point } = await guess(scaledProgram(cones.program(j, weights), context), context);
    columns.push(status === "optimal" ? point : undefined);
  }
  return columns;
}

/** The weights that count, in as few digits as this growth allows. */
function shortWeights({ M, context }: Cones, lambda: Float64Array, growth: number): Vector {
  const digits = Math.ceil(Math.log10(1 + 1 / (growth - 1))) + 2;
  const { exponent } = scaledMatrix(M, context);
  return Array.from(lambda, (weight, j) =>
    weight > NEGLIGIBLE ? shortDecimal(weight, exponent[0] - exponent[j], digits) : ZERO,
  );
}

async function widestWeights(cones: Cones, columns: readonly Float64Array[]): Promise<GrowthOutcome | undefined> {
  const { n, context } = cones;
  const widest = await maximiseMargin(columns.map(normalised), context, (row) => row < n);
  return (
    widest && { grows: false, weights: denseWeights(cones.weights(range(n), widest.weights, FINE_GRID), n).slice(0, n) }
  );
}

/** Columns for the weights and weights for the columns, in turn, until all gains are on one side of 1. Undefined for a close call. */
async function inDoubles(cones: Cones, start: Vector | undefined): Promise<GrowthOutcome | undefined> {
  const { n, context } = cones;
  const { exponent } = scaledMatrix(cones.M, context);
  let lambda = start?.every(isPositive)
    ? toScaledDoubles(start, (j) => exponent[j]).doubles
    : new Float64Array(n).fill(1);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const found = await bestColumns(cones, lambda);
    const columns = found.map((column, j) => column ?? new Float64Array(n).fill(-MISSING_COLUMN).with(j, 1));
    const V = jacobiMatrix(range(n), columns);
    const atLeast = least(gainsOf(V, lambda).filter((_, j) => lambda[j] > NEGLIGIBLE));
    if (atLeast > 1 + RADIUS) return { grows: true, weights: shortWeights(cones, lambda, atLeast) };
    for (let step = 0; step < STEPS_A_ROUND; step++) lambda = nodaStep(V, lambda, context.budget.charge);
    const atMost = largest(gainsOf(V, lambda));
    if (atMost >= 1 - RADIUS && (atMost > 1 + RADIUS || atLeast < 1 - RADIUS)) continue;
    if (found.includes(undefined)) return { grows: true, weights: unit(n, found.indexOf(undefined)) };
    return atMost < 1 - RADIUS ? widestWeights(cones, columns) : undefined;
  }
  return undefined;
}

async function exactly(cones: Cones): Promise<GrowthOutcome> {
  const { n, context } = cones;
  const rows = range(n);
  const even = cones.weights(rows, filled(n, 1), 0);
  for (const j of rows) if (!(await cones.optimum(j, even)).column) return { grows: true, weights: unit(n, j) };
  const conflicting = await conflictingWeights(cones, rows);
  if (conflicting) return { grows: true, weights: denseWeights(conflicting, n).slice(0, n) };
  const weights = await kVector(Matrix.fromRows(rows.map((j) => cones.column(j).values.slice(0, n))), context);
  if (!weights) throw new Error("a K-matrix had no positive weights");
  return { grows: false, weights };
}

interface GrowthOptions {
  /** The p of a member. Its best columns are nearly those of the box, which other weights may find one index at a time. */
  readonly start?: Vector;
  readonly exactWork?: number;
}

/** What doubles suggest, and then, if the caller asks again and the work allows, what is exactly so. */
export async function* growthOutcomes(
  sides: Sides,
  { start, exactWork = WORK.closeCall }: GrowthOptions,
  context: Context,
): AsyncGenerator<GrowthOutcome> {
  requireRoomFor(4 * sides.L.height ** 2);
  const likely = await inDoubles(new BoxCones(sides, context), start);
  if (likely) yield likely;
  const certain = await withWorkLimit(exactWork, context, (inner) => exactly(new BoxCones(sides, inner)));
  if (certain) yield certain;
}
