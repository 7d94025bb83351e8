// All columns of X at once, for a hidden K-matrix. Its best column j has x_j = 1 and min(−x_i, −(Mx)_i) = 0 elsewhere.
// Douglas–Rachford splitting solves these n problems together, for one matrix product a step. It need not converge:
// subtracting a multiple of u > 0, with Mu > 0, puts any column into its cone, and the first X that is K will do.
// Every dense matrix here holds the columns of X in its rows, and M is scaled to a unit diagonal.
import { hasRoomFor } from "../../budget.js";
import { denseZeros, type Dense } from "../../exact/double-product.js";
import { isPositive, ratio, type Rational } from "../../exact/rational.js";
import { range, zeros } from "../../exact/vector.js";
import { denseInverse, inner, simdProduct, timesTransposed } from "../../linear/float/dense.js";
import { denseRows, largest } from "../../linear/float/float-matrix.js";
import { isZ, primitive } from "../../linear/rational/algebra.js";
import { SPARE_BITS } from "../../lp/rounding.js";
import { scaledMatrix, wholeColumns } from "../../lp/scaling.js";
import { FINE_GRID, PERRON } from "../../tolerances.js";
import type { Cones } from "../cones/cones.js";
import { clearGuide } from "../cones/guide.js";
import { hasPositiveDiagonal } from "../cones/k-matrix.js";
import type { Definition5 } from "./columns.js";

/** Below this size the alternation is as quick, and finds shorter numbers. */
const LEAST_SIZE = 40;
/** The splitting's ρ, a little under the unit diagonal, and its over-relaxation. Both were found by trial. */
const SHIFT = 0.7;
const RELAXATION = 1.7;
const MOST_STEPS = 200;
/** The method stops unless this many steps close this share of the gap between the radius and 1. */
const PATIENCE = { steps: 5, share: 0.2 };
const POWER_STEPS = 30;

interface Setting {
  readonly M: Dense;
  readonly u: Float64Array;
  readonly Mu: Float64Array;
}

async function settingFor({ M: exact, context }: Cones): Promise<Setting | undefined> {
  const A = scaledMatrix(exact, context);
  const u = await clearGuide(A, context);
  const M = u && denseRows(A).map((row, i) => row.map((value) => value / row[i]));
  return M && { M, u, Mu: Float64Array.from(M, (row) => inner(row, u)) };
}

/** The least t for which column j minus t·u is in its cone. */
function excess(x: Float64Array, Mx: Float64Array, j: number, { u, Mu }: Setting): number {
  let t = 0;
  for (let i = 0; i < x.length; i++) if (i !== j) t = Math.max(t, x[i] / u[i], Mx[i] / Mu[i]);
  return t;
}

/** A bound on the spectral radius of X = Z − ut', after power steps that improve λ in place. */
function radiusOf(Z: Dense, t: Float64Array, u: Float64Array, lambda: Float64Array): number {
  let radius = Infinity;
  for (let step = 0; step < POWER_STEPS; step++) {
    const onU = inner(lambda, u);
    const image = lambda.map(
      (weight, j) => weight - (inner(lambda, Z[j]) - t[j] * onU) / Math.max(Z[j][j] - t[j] * u[j], PERRON),
    );
    radius = largest(image.map((entry, j) => entry / lambda[j]));
    if (radius < 1) break;
    const size = largest(image);
    lambda.set(lambda.map((weight, j) => (weight + image[j] / size) / 2 + PERRON));
  }
  return radius;
}

/** X in integers, on the coarsest grid whose margin costs under half of what λ'X has to spare. */
function certificateFrom(
  { M, n, context }: Cones,
  setting: Setting,
  Z: Dense,
  t: Float64Array,
): Definition5 | undefined {
  const { u, Mu } = setting;
  // Unlike the Perron vector, λ with λ'X = e' has as much to spare in one column as in another.
  const inverted = denseInverse(
    Z.map((x, j) => x.map((value, i) => value - t[j] * u[i])),
    context.budget.charge,
  );
  const lambda = Float64Array.from(inverted, (row) => row.reduce((sum, value) => sum + value));
  const sumOf = (v: Float64Array): number => v.reduce((sum, value) => sum + Math.abs(value), 0);
  // Rounding moves each entry by half a step; this many steps of u outweigh what that does to x and to Mx.
  const reach = Math.max(
    largest(u.map((value) => 1 / value)),
    largest(Mu.map((value, i) => sumOf(setting.M[i]) / value)),
  );
  const onU = inner(lambda, u);
  const spare = Z.reduce((least, x, j) => Math.min(least, inner(lambda, x) - t[j] * onU), Infinity);
  const bits = Math.ceil(Math.log2((2 * (reach * onU + sumOf(lambda))) / spare));
  if (!(bits <= FINE_GRID + SPARE_BITS)) return undefined;
  const { exponent } = scaledMatrix(M, context);
  const units = exponent.subarray(0, n);
  const most = Math.max(...units);
  const whole = (value: number, shift: number): Rational => ratio(BigInt(Math.round(value)) << BigInt(shift));
  const onGrid = (x: Float64Array, j: number): Float64Array =>
    x.map((value, i) => Math.round((value - t[j] * u[i]) * 2 ** bits - reach * u[i]));
  const X = wholeColumns(Z.map(onGrid), scaledMatrix(M, context));
  const largestColumn = Math.max(...Z.map((x, j) => sumOf(x) + t[j] * sumOf(u)));
  const r = primitive(Array.from(lambda, (weight, i) => whole((weight * 4 * largestColumn) / spare, most - units[i])));
  const Y = M.times(X, simdProduct);
  return isZ(X) && isZ(Y) && X.weighted(r).every(isPositive)
    ? { kind: "definition-5", M, X, Y, r, s: zeros(n) }
    : undefined;
}

export async function splitting(cones: Cones): Promise<Definition5 | undefined> {
  const { n, context } = cones;
  const { budget } = context;
  const setting =
    n >= LEAST_SIZE && hasRoomFor(4 * n * n) && hasPositiveDiagonal(cones.M) ? await settingFor(cones) : undefined;
  if (!setting) return undefined;
  const resolvent = denseInverse(
    setting.M.map((row, i) => row.map((value, j) => value / SHIFT + Number(i === j))),
    budget.charge,
  );
  const [V, W, Z] = range(3).map(() => denseZeros(n, n));
  const projected = (j: number, i: number): number => (i === j ? 1 : Math.min(V[j][i], 0));
  const [lambda, t, Mx] = [new Float64Array(n).fill(1), new Float64Array(n), new Float64Array(n)];
  const radii: number[] = [];
  V.forEach((column, j) => (column[j] = 1));
  while (radii.length < MOST_STEPS) {
    budget.report("splitting", radii.length);
    await budget.breathe(POWER_STEPS * n * n);
    for (let j = 0; j < n; j++) for (let i = 0; i < n; i++) W[j][i] = 2 * projected(j, i) - V[j][i];
    timesTransposed(W, resolvent, budget.charge, Z);
    for (let j = 0; j < n; j++) {
      for (let i = 0; i < n; i++) {
        V[j][i] += RELAXATION * (Z[j][i] - projected(j, i));
        // (M + ρI)Z = ρW, so MZ needs no product.
        Mx[i] = SHIFT * (W[j][i] - Z[j][i]);
      }
      t[j] = excess(Z[j], Mx, j, setting);
    }
    const radius = radiusOf(Z, t, setting.u, lambda);
    const certificate = radius < 1 ? budget.watch(() => certificateFrom(cones, setting, Z, t)) : undefined;
    if (certificate) return certificate;
    const earlier = radii.at(-PATIENCE.steps) ?? Infinity;
    if (!(radius - 1 < (1 - PATIENCE.share) * (earlier - 1)) || earlier < 1) return undefined;
    radii.push(Math.min(radius, radii.at(-1) ?? Infinity));
  }
  return undefined;
}
