// Rounding can push a matrix out of the class: the inverse of a sparse Z-matrix, say, lies on its boundary.
// Here the cones are loosened a little, to tell people when that is what happened.
import { Matrix } from "../../exact/matrix.js";
import { divide, isPositive, less, max, multiply, ONE, ZERO, type Rational } from "../../exact/rational.js";
import { filled, range, type Vector } from "../../exact/vector.js";
import { fromDouble } from "../../linear/doubles.js";
import { maxNorm, scaled } from "../../linear/rational/algebra.js";
import { guess } from "../../lp/optimise.js";
import type { Context } from "../../lp/program.js";
import { hasLongEntries, withMargin } from "../../lp/rounding.js";
import { scaledProgram } from "../../lp/scaling.js";
import { zPart } from "../../proof/certificates.js";
import { NEAR_MISS_RADIUS, NEAR_MISS_SLACKS, ROUNDING_HINT } from "../../tolerances.js";
import { Cones } from "../cones/cones.js";
import { sibling } from "../cones/rows.js";
import { bestSelection, jacobiMatrix, perron } from "../cones/spectral.js";
import { tryMultipliers } from "./multipliers.js";

/** A grid that keeps nearly every bit of a double. */
const DOUBLE_GRID = 50;

/** Some X, Y, r and s meet Definition 5 except that MX exceeds Y by up to `miss`, with X's columns at most 1. */
export interface NearMiss {
  readonly miss: Rational;
  readonly row: number;
  readonly column: number;
}

async function looseColumns(cones: Cones, slack: number): Promise<Vector[] | undefined> {
  const { n, context } = cones;
  const selection = range(n);
  const [doubles, columns]: [Float64Array[], (() => Vector)[]] = [[], []];
  for (const j of range(n)) {
    for (const row of [j, sibling(j, n)]) {
      selection[j] = row;
      const program = scaledProgram(cones.program(row, cones.weights(selection, filled(n, 1), 0)));
      const { status, point } = await guess(withMargin(program, -slack), context);
      if (status !== "optimal" || !point.every(Number.isFinite)) continue;
      doubles.push(point);
      columns.push(() => program.round(point, DOUBLE_GRID));
      break;
    }
    if (columns.length === j) return undefined;
  }
  const { radius } = perron(jacobiMatrix(bestSelection(doubles, selection), doubles), NEAR_MISS_RADIUS);
  return radius < NEAR_MISS_RADIUS ? columns.map((column) => column()) : undefined;
}

async function measured(M: Matrix, columns: readonly Vector[], context: Context): Promise<NearMiss | undefined> {
  const sizes = columns.map(maxNorm);
  if (!sizes.every(isPositive)) return undefined;
  const X = zPart(Matrix.fromColumns(columns.map((x, j) => scaled(x, divide(ONE, sizes[j])))));
  const MX = M.times(X);
  let worst: NearMiss | undefined;
  let isNear = true;
  const limits = MX.transposed.rows.map(({ value }) => multiply(max(maxNorm(value), ONE), fromDouble(ROUNDING_HINT)));
  MX.forEach((miss, i, j) => {
    if (i !== j && less(limits[j], miss)) isNear = false;
    if (i !== j && less(worst?.miss ?? ZERO, miss)) worst = { miss, row: i + 1, column: j + 1 };
  });
  return isNear && (await tryMultipliers(X, zPart(MX), context)) ? worst : undefined;
}

export async function nearMiss(M: Matrix, context: Context): Promise<NearMiss | undefined> {
  if (!hasLongEntries(M)) return undefined;
  const cones = new Cones(M, context);
  if (!(await looseColumns(cones, Math.max(...NEAR_MISS_SLACKS)))) return undefined;
  for (const slack of NEAR_MISS_SLACKS) {
    const columns = await looseColumns(cones, slack);
    const result = columns && (await measured(M, columns, context));
    if (result) return result;
  }
  return undefined;
}
