// The r and s that give a certificate a wide margin, in as few digits as that allows.
import type { Context } from "../../../context.js";
import type { Matrix } from "../../../exact/matrix.js";
import { integer, multiply, ONE, ratio, type Rational } from "../../../exact/rational.js";
import { range } from "../../../exact/vector.js";
import { log2 } from "../../../linear/doubles.js";
import { denseRows, least } from "../../../linear/float/float-matrix.js";
import { maxNorm, scaled } from "../../../linear/rational/algebra.js";
import { scaledMatrix } from "../../../lp/scaling.js";
import { objective } from "../../../proof/certificates.js";
import { FEASIBILITY } from "../../../tolerances.js";
import type { Definition5 } from "./columns.js";
import { marginOf, maximiseMargin, normalised, objectiveOf } from "./float-certificate.js";
import { splitWeights } from "./multipliers.js";
import { type ScaledPair, scaledPair, valuesOn } from "./quality.js";

/** The sizes tried in turn for the largest number of a vector: 1, 3, 10, 30 and so on. */
export const SIZES = range(25).map((k) => (k % 2 === 0 ? 1 : 3) * 10 ** (k >> 1));
/** Rounding may cost this share of the margin, for the columns and again for the weights. */
export const LOSS = 0.5;
/** The largest |p_i| is kept between these powers of ten, where solvers' absolute tolerances suit it. */
const MODERATE = { least: 0, most: 4, aim: 1 };

export const tenTo = (k: number): Rational => (k < 0 ? ratio(1n, 10n ** BigInt(-k)) : ratio(10n ** BigInt(k)));

/** Short decimals for a scaled vector whose entry v has the unit 2^exponent[v]. Units within a factor of ten get one step. */
export class DecimalGrid {
  /** Of the step of each entry, in M's own units and up to a common factor. */
  private readonly powers: Int32Array;
  /** The same steps, scaled, with 1 for the smallest. */
  readonly steps: Float64Array;

  constructor(exponent: Int32Array) {
    const middle = exponent.toSorted()[exponent.length >> 1];
    const logs = Float64Array.from(exponent, (each) => (each - middle) * Math.log10(2));
    this.powers = Int32Array.from(logs, Math.trunc);
    const steps = logs.map((log, v) => 10 ** (this.powers[v] - log));
    const smallest = least(steps);
    this.steps = steps.map((step) => step / smallest);
  }

  /** The nearest multiples of the steps to size · v. */
  nearest(v: Float64Array, size: number): Float64Array {
    return this.steps.map((step, k) => step * Math.round((size * v[k]) / step));
  }

  exact(multiples: Float64Array): Rational[] {
    return Array.from(multiples, (value, k) =>
      multiply(integer(Math.round(value / this.steps[k])), tenTo(this.powers[k])),
    );
  }
}

/** The factor, a power of ten, that gives p a moderate size, from log₂ of its largest entry. */
export function decimalScaleFor(bitsOfP: number): Rational {
  const power = bitsOfP * Math.log10(2);
  return power >= MODERATE.least && power <= MODERATE.most ? ONE : tenTo(MODERATE.aim - Math.floor(power));
}

/** The certificate with short r and s near these weights; undefined if their margin is lost in the noise. */
export function withWeights(
  certificate: Definition5,
  weights: Float64Array,
  pair: ScaledPair,
  context: Context,
): Definition5 | undefined {
  const grid = new DecimalGrid(scaledMatrix(certificate.M, context).exponent.map((exponent) => -exponent));
  const wanted = Math.max(FEASIBILITY, (1 - LOSS) * marginOf(valuesOn(pair, weights), weights));
  for (const size of SIZES) {
    const rounded = grid.nearest(normalised(weights), size);
    if (!(marginOf(valuesOn(pair, rounded), rounded) >= wanted)) continue;
    const both = grid.exact(rounded);
    const factor = decimalScaleFor(log2(maxNorm(objective({ ...certificate, ...splitWeights(both) }))));
    return { ...certificate, ...splitWeights(scaled(both, factor)) };
  }
  return undefined;
}

/** A certificate is kept unless another has fewer digits or this many times its margin. */
export const WIDER = 4;

export function denseColumns({ X, Y }: ScaledPair): Float64Array[] {
  const rows = [...denseRows(X), ...denseRows(Y)];
  return range(X.width).map((j) => Float64Array.from(rows, (row) => row[j]));
}

/** Where p ≥ 0, r = p and s = 0 serve as well, and then p is as short as r. */
export function onX(M: Matrix, weights: Float64Array, pair: ScaledPair, context: Context): Float64Array {
  const moved = new Float64Array(weights.length);
  moved.set(objectiveOf(scaledMatrix(M, context), weights));
  const marginFor = (each: Float64Array): number => marginOf(valuesOn(pair, each), each);
  return least(moved) >= 0 && WIDER * marginFor(moved) >= marginFor(weights) ? moved : weights;
}

export async function withBestWeights(draft: Definition5, context: Context): Promise<Definition5 | undefined> {
  const pair = scaledPair(draft, context);
  const best = await maximiseMargin(denseColumns(pair), context);
  return best && withWeights(draft, onX(draft.M, best.weights, pair, context), pair, context);
}
