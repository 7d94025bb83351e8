// A hidden Z-matrix near M. Let X be a Z-matrix with p'X > 0, and let MX be Z but for small entries. If a_i is the
// largest (MX)_ij / p'X_j over j ≠ i, then (M − ap')X is exactly Z, and r and s still serve. So a neighbour comes with an
// ordinary certificate, and there is nothing new to trust.
import type { Context } from "../../context.js";
import { Matrix } from "../../exact/matrix.js";
import { abs, divide, isZero, less, max, ZERO, type Rational } from "../../exact/rational.js";
import { range, zeros } from "../../exact/vector.js";
import { shortDecimal, toDouble } from "../../linear/doubles.js";
import { bandOf, factorBand } from "../../linear/float/banded-lu.js";
import { inner, simdProduct } from "../../linear/float/dense.js";
import { absolute, denseRows, largest, product, type FloatMatrix } from "../../linear/float/float-matrix.js";
import { isZ, maxNorm, minus } from "../../linear/rational/algebra.js";
import { hasRoomFor } from "../../linear/work.js";
import { scaledMatrix } from "../../lp/scaling.js";
import { zPart } from "../../proof/certificates.js";
import { FAIR_MARGIN, LEAST_SLACK } from "../../tolerances.js";
import { zCertificate } from "../decide/certify/candidates.js";
import type { Definition5 } from "../decide/certify/columns.js";
import {
  evenWeights,
  maximiseMargin,
  normalised,
  objectiveOf,
  widestCertificate,
  type FloatCertificate,
} from "../decide/certify/float-certificate.js";
import { pairQuality } from "../decide/certify/quality.js";
import { withBestWeights } from "../decide/certify/weights.js";
import { fromFloatCertificate } from "./good-certificate.js";

/** Each slack is this many times the one before. */
const SLACK_STEP = 10;
/** Entries of X are kept to this many digits. */
const DIGITS_OF_X = 15;
/** a is taken this much larger than it must be, for the error of computing it. */
const SPARE = 1.001;

export interface Neighbour {
  /** Its M is the neighbour. */
  readonly certificate: Definition5;
  /** The largest change of an entry, over the largest entry of M. */
  readonly distance: Rational;
  /** Whether it is M with the positive entries off its diagonal set to 0. */
  readonly isZPart: boolean;
}

/** Only entries that doubles cannot tell from the largest are unpacked. */
export function largestEntry(A: Matrix): Rational {
  const near = A.values.near.subarray(0, A.nonZeros);
  const floor = Math.min(largest(near) / 2, Number.MAX_VALUE / 4) - Number.MIN_VALUE;
  return near.reduce((most, value, k) => (Math.abs(value) > floor ? max(most, abs(A.values.at(k))) : most), ZERO);
}

function zPartNeighbour(M: Matrix): Neighbour {
  const change = largestEntry(M.resigned((isPositive, i, j) => (i !== j && isPositive ? 1 : 0)));
  const certificate = zCertificate(zPart(M));
  return { certificate, distance: isZero(change) ? ZERO : divide(change, largestEntry(M)), isZPart: true };
}

/** The inverse of a Z-matrix has cones as thin as a line, which the alternation can miss. */
async function clippedInverse(A: FloatMatrix, limit: number, context: Context): Promise<FloatCertificate | undefined> {
  const n = A.height;
  const solve = factorBand(bandOf(A), context.budget.charge);
  if (!solve) return undefined;
  const columns: Float64Array[] = [];
  for (const j of range(n)) {
    await context.budget.checkpoint(3 * n * n);
    const x = solve(new Float64Array(n).fill(1, j, j + 1)).map((value, i) => (i === j ? value : Math.min(value, 0)));
    const column = normalised(Float64Array.of(...x, ...product(A, x)));
    if (!column.subarray(n).every((value, i) => i === j || value <= n * limit)) return undefined;
    columns.push(column);
  }
  return maximiseMargin(columns, context);
}

/** M − ap', in decimals that doubles hold, with enough of a to survive that rounding. */
async function movedFor(
  M: Matrix,
  { columns, weights }: FloatCertificate,
  context: Context,
): Promise<Neighbour | undefined> {
  const n = M.height;
  const A = scaledMatrix(M, context);
  const { exponent } = A;
  const sizes = absolute(A);
  const p = objectiveOf(A, weights);
  const xs = columns.map((column, j) =>
    column.slice(0, n).map((value, i) => (i === j || value < -Number.EPSILON ? value : 0)),
  );
  const a = new Float64Array(n);
  xs.forEach((x, j) => {
    context.budget.charge(2 * A.value.length);
    const [y, swings, gain] = [product(A, x), product(sizes, x.map(Math.abs)), inner(p, x)];
    for (let i = 0; i < n; i++) if (i !== j) a[i] = Math.max(a[i], (y[i] + 10 ** (1 - DIGITS_OF_X) * swings[i]) / gain);
  });
  const rows = denseRows(A).map((row, i) =>
    a[i] === 0
      ? M.row(i)
      : Array.from(row, (value, j) => shortDecimal(value - SPARE * a[i] * p[j], exponent[n + i] - exponent[j], 17)),
  );
  const near = Matrix.fromRows(rows);
  const X = Matrix.fromColumns(
    xs.map((x) => Array.from(x, (value, i) => shortDecimal(value, exponent[i], DIGITS_OF_X))),
  );
  const Y = near.times(X, simdProduct);
  const draft: Definition5 = { kind: "definition-5", M: near, X, Y, r: zeros(n), s: zeros(n) };
  const certificate = isZ(Y) ? await withBestWeights(draft, context) : undefined;
  if (!certificate || pairQuality(certificate, context).margin < FAIR_MARGIN) return undefined;
  const change = maxNorm(rows.map((row, i) => maxNorm(minus(row, M.row(i)))));
  return { certificate, distance: divide(change, largestEntry(M)), isZPart: false };
}

/**
 * A hidden Z-matrix within `limit` of M that has a fair margin, or M itself if a certificate for it turns up. Finding
 * none proves nothing. The margin matters: any M with positive null vectors is as near as one likes to the inverse of a
 * Z-matrix, whose p is nearly 0.
 */
export async function neighbour(M: Matrix, limit: Rational, context: Context): Promise<Neighbour | undefined> {
  const isNear = (found: Neighbour | undefined): found is Neighbour =>
    found !== undefined && !less(limit, found.distance);
  context.budget.report("looking for a neighbour");
  const plain = zPartNeighbour(M);
  if (isNear(plain)) return plain;
  const n = M.height;
  if (!hasRoomFor(4 * n * n)) return undefined;
  const [A, most] = [scaledMatrix(M, context), Math.min(1, toDouble(limit))];
  const from = async (rough: FloatCertificate | undefined): Promise<Neighbour | undefined> => {
    if (!rough || rough.margin < FAIR_MARGIN) return undefined;
    const own = await fromFloatCertificate(M, rough, context);
    return own ? { certificate: own, distance: ZERO, isZPart: false } : movedFor(M, rough, context);
  };
  const inverted = await from(await clippedInverse(A, most, context));
  if (isNear(inverted)) return inverted;
  const starts = [evenWeights(n, 0.5, 0.5), evenWeights(n, 1, 0), evenWeights(n, 0, 1)];
  // What the loosest cones do not hold, no tighter ones do.
  const loose = await widestCertificate(A, starts, most, context);
  if (!loose || loose.margin < FAIR_MARGIN) return undefined;
  const tight = most > LEAST_SLACK ? await from(await widestCertificate(A, starts, LEAST_SLACK, context)) : undefined;
  if (isNear(tight)) return tight;
  for (let slack = SLACK_STEP * LEAST_SLACK; slack < most; slack *= SLACK_STEP) {
    const found = await from(await widestCertificate(A, [loose.weights], slack, context));
    if (isNear(found)) return found;
  }
  const last = await from(loose);
  return isNear(last) ? last : undefined;
}
