// From a sketch to exact numbers with as few digits as its margin allows.
import type { Context } from "../../context.js";
import { Matrix } from "../../exact/matrix.js";
import { integer, multiply, ONE, ratio, type Rational } from "../../exact/rational.js";
import { range, type Vector } from "../../exact/vector.js";
import { log2 } from "../../linear/doubles.js";
import { inner } from "../../linear/float/dense.js";
import { absolute, type FloatMatrix, least, product } from "../../linear/float/float-matrix.js";
import { maxNorm, primitive, scaled } from "../../linear/rational/algebra.js";
import { scaledMatrix, type ScaledMatrix } from "../../lp/scaling.js";
import { objective } from "../../proof/certificates.js";
import { UP_TO } from "../../settings.js";
import { FEASIBILITY, SURVIVAL } from "../../tolerances.js";
import type { Definition5 } from "../certify/columns.js";
import { halves } from "../certify/multipliers.js";
import { type ScaledPair, valuesOn } from "./quality.js";
import { bestColumn, marginOf, normalised, type Sketch } from "./sketch.js";

/** The sizes tried in turn for the largest number of a vector: 1, 3, 10, 30 and so on. */
const SIZES = range(25).map((k) => (k % 2 === 0 ? 1 : 3) * 10 ** (k >> 1));
/** Rounding may cost this share of the margin, for the columns and again for the weights. */
const LOSS = 0.5;
/** A row that a column touches gets at least this many steps of room, so that an entry of 1e-16 is not overlooked. */
const LEAST_ROOM = 0.01;
/** The largest |p_i| is kept between these powers of ten, where solvers' absolute tolerances suit it. */
const MODERATE = { least: 0, most: 4, aim: 1 };

export const tenTo = (k: number): Rational => (k < 0 ? ratio(1n, 10n ** BigInt(-k)) : ratio(10n ** BigInt(k)));

/** Short decimals for a scaled vector whose entry v has the unit 2^exponent[v]. Units within a factor of ten get one step. */
class DecimalGrid {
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
export function moderating(bitsOfP: number): Rational {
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
    const factor = moderating(log2(maxNorm(objective({ ...certificate, ...halves(both) }))));
    return { ...certificate, ...halves(scaled(both, factor)) };
  }
  return undefined;
}

/** Rounds the columns of a sketch so that they survive a small change of M. */
export class ColumnRounding {
  private readonly A: ScaledMatrix;
  private readonly sizes: FloatMatrix;
  private readonly grid: DecimalGrid;
  /** Where among SIZES the last column was found. The next is sought from a little before. */
  private last = 0;

  constructor(
    M: Matrix,
    private readonly sketch: Sketch,
    private readonly context: Context,
  ) {
    this.A = scaledMatrix(M, context);
    this.sizes = absolute(this.A);
    this.grid = new DecimalGrid(this.A.exponent.subarray(0, M.width));
  }

  private serves(x: Float64Array, j: number): boolean {
    const y = product(this.A, x);
    const swings = product(this.sizes, x.map(Math.abs));
    const isInside = y.every((value, i) => i === j || (x[i] <= 0 && value + 2 * SURVIVAL * swings[i] <= 0));
    return (
      isInside && inner(this.sketch.weights, normalised(Float64Array.of(...x, ...y))) >= (1 - LOSS) * this.sketch.margin
    );
  }

  /** Each row gets the room that rounding the non-zeros could take. More room can bring more non-zeros. */
  private async ofSize(j: number, size: number): Promise<Float64Array | undefined> {
    const { grid, sketch } = this;
    const errors = new Float64Array(this.A.width);
    for (let column: Float64Array | undefined = sketch.columns[j]; column;) {
      const point = column;
      const x = grid.nearest(point, size / Math.max(point[j], point[errors.length + j]));
      if (this.serves(x, j)) return x;
      const fresh = range(x.length).filter((i) => errors[i] === 0 && Math.abs(point[i]) > FEASIBILITY);
      if (fresh.length === 0) break;
      for (const i of fresh) errors[i] = grid.steps[i] / 2;
      const limits = product(this.sizes, errors).map((room) => room && -(room + LEAST_ROOM) / size);
      column = await bestColumn(this.A, j, sketch.weights, limits, this.context);
    }
    return undefined;
  }

  /** Undefined where the cone has no room. */
  async column(j: number): Promise<Vector | undefined> {
    for (let k = this.A.width > UP_TO.readable ? Math.max(0, this.last - 1) : 0; k < SIZES.length; k++) {
      const x = await this.ofSize(j, SIZES[k]);
      if (!x) continue;
      this.last = k;
      return primitive(this.grid.exact(x));
    }
    return undefined;
  }
}
