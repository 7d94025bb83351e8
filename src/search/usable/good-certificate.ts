// Of all valid certificates, a good one: with a p that a solver in doubles can use, and numbers that a person can copy.
// It is found in doubles, and then given exact numbers with as few digits as its margin allows.
// Whichever strategy found the first, this is the one place where it is improved.
import { requireRoomFor } from "../../budget.js";
import { withWorkLimit, type Context } from "../../context.js";
import { bitLength } from "../../exact/integer.js";
import { Matrix } from "../../exact/matrix.js";
import { fromDouble, ONE } from "../../exact/rational.js";
import { range, zeros, type Vector } from "../../exact/vector.js";
import { log2 } from "../../linear/doubles.js";
import { inner, simdProduct } from "../../linear/float/dense.js";
import { absolute, product, total, type FloatMatrix } from "../../linear/float/float-matrix.js";
import { maxNorm, primitive, scaled } from "../../linear/rational/algebra.js";
import { bigintWork, hasRoomFor } from "../../linear/work.js";
import { findPoint, isShort, SHORT_POINT } from "../../lp/point.js";
import { logAt, onGrid, scaledMatrix, type ScaledMatrix } from "../../lp/scaling.js";
import { hasPart } from "../../parts.js";
import { objective } from "../../proof/certificates.js";
import type { ClassCertificate, Proof } from "../../proof/documents.js";
import { UP_TO, WORK } from "../../settings.js";
import { FAIR_MARGIN, FEASIBILITY, FINE_GRID, SURVIVAL } from "../../tolerances.js";
import { boxAround, shareOf } from "../box/box.js";
import { commonKMatrix } from "../box/columns.js";
import { columnPrograms, type Definition5 } from "../decide/certify/columns.js";
import {
  bestColumn,
  evenWeights,
  maximiseMargin,
  normalised,
  programWork,
  widestCertificate,
  type FloatCertificate,
} from "../decide/certify/float-certificate.js";
import { splitWeights } from "../decide/certify/multipliers.js";
import { pairQuality, qualityOf, scaledPair, type Quality } from "../decide/certify/quality.js";
import {
  DecimalGrid,
  decimalScaleFor,
  denseColumns,
  LOSS,
  onX,
  SIZES,
  WIDER,
  withBestWeights,
  withWeights,
} from "../decide/certify/weights.js";
import { roundingOf } from "../matrix/rounding-level.js";

/** A row that a column touches gets at least this many steps of room, so that an entry of 1e-16 is not overlooked. */
const LEAST_ROOM = 0.01;

/** Rounds the columns of a certificate in doubles so that they survive a small change of M. */
class ColumnRounding {
  private readonly A: ScaledMatrix;
  private readonly sizes: FloatMatrix;
  private readonly grid: DecimalGrid;
  /** Where among SIZES the last column was found. The next is sought from a little before. */
  private last = 0;

  constructor(
    M: Matrix,
    private readonly rough: FloatCertificate,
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
      isInside && inner(this.rough.weights, normalised(Float64Array.of(...x, ...y))) >= (1 - LOSS) * this.rough.margin
    );
  }

  /** Each row gets the room that rounding the non-zeros could take. More room can bring more non-zeros. */
  private async ofSize(j: number, size: number): Promise<Float64Array | undefined> {
    const { grid, rough } = this;
    const errors = new Float64Array(this.A.width);
    for (let column: Float64Array | undefined = rough.columns[j]; column;) {
      const point = column;
      const x = grid.nearest(point, size / Math.max(point[j], point[errors.length + j]));
      if (this.serves(x, j)) return x;
      const fresh = range(x.length).filter((i) => errors[i] === 0 && Math.abs(point[i]) > FEASIBILITY);
      if (fresh.length === 0) break;
      for (const i of fresh) errors[i] = grid.steps[i] / 2;
      const limits = product(this.sizes, errors).map((room) => room && -(room + LEAST_ROOM) / size);
      column = await bestColumn(this.A, j, rough.weights, limits, this.context);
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

/** Several times what their program should take. One that needs more has stalled. */
const weightsWork = (n: number): number => Math.min(WORK.digits, WORK.weights + 10 * programWork(n));

export interface Graded<C = ClassCertificate> {
  readonly certificate: C;
  readonly isFair: boolean;
  /** M looks rounded, and the certificate would not survive a change of its last digits. */
  readonly restsOnRounding: boolean;
}

const numbersOf = (certificate: ClassCertificate): Vector =>
  hasPart(certificate, "d")
    ? certificate.d
    : [...certificate.X.entries().map(([, , value]) => value), ...certificate.r, ...certificate.s];

const digitsOf = (certificate: ClassCertificate): number =>
  numbersOf(certificate).reduce((sum, { num, den }) => sum + bitLength(num * den), 0);

/** The same X and Y with the best r and s on the `usable` rows, in few digits. Short ones with a fair margin are kept. */
export async function improveWeights(
  certificate: Definition5,
  context: Context,
  usable?: (row: number) => boolean,
): Promise<Definition5> {
  const { M, r, s } = certificate;
  if (isShort([...r, ...s]) && !roundingOf(M, context)) return certificate;
  const pair = scaledPair(certificate, context);
  const { margin, weights } = pairQuality(certificate, context, pair);
  if (isShort([...r, ...s]) && margin >= FAIR_MARGIN) return certificate;
  const isWorthIt = (M.height <= UP_TO.readable || margin < FAIR_MARGIN) && hasRoomFor(4 * M.height ** 2);
  const best = isWorthIt
    ? await withWorkLimit(weightsWork(M.height), context, (inner) => maximiseMargin(denseColumns(pair), inner, usable))
    : undefined;
  const chosen = best && best.margin > margin ? best.weights : weights;
  return (
    withWeights(certificate, usable ? chosen : onX(M, chosen, pair, context), pair, context) ??
    withModerateP(certificate)
  );
}

export function withModerateP<C extends Proof<"definition-5" | "box-certificate">>(certificate: C): C {
  const factor = decimalScaleFor(log2(maxNorm(objective(certificate))));
  return factor === ONE
    ? certificate
    : { ...certificate, r: scaled(certificate.r, factor), s: scaled(certificate.s, factor) };
}

/** The sizes of the terms d_j · M_jj stand for those of p = A'd, which they bound. */
function withModerateD(certificate: Proof<"h-matrix">): Proof<"h-matrix"> {
  const { M, d } = certificate;
  const factor = decimalScaleFor(
    d.reduce((most, value, j) => Math.max(most, log2(value) + logAt(M, M.placeOf(j, j))), -Infinity),
  );
  return factor === ONE ? certificate : { ...certificate, d: scaled(d, factor) };
}

/** An exact column j on which p is positive, for a cone that leaves no room to round. */
type ExactColumn = (j: number) => Promise<Vector | undefined>;

/** The exact certificate that a certificate in doubles stands for, if each of its columns can be had. */
export async function fromFloatCertificate(
  M: Matrix,
  rough: FloatCertificate,
  context: Context,
  exactColumn?: ExactColumn,
): Promise<Definition5 | undefined> {
  const n = M.height;
  const rounding = new ColumnRounding(M, rough, context);
  const columns: Vector[] = [];
  for (const j of range(n)) {
    context.budget.report("shortening the columns of X", j, n);
    const column = (await rounding.column(j)) ?? (await exactColumn?.(j));
    if (!column) return undefined;
    columns.push(column);
  }
  const X = Matrix.fromColumns(columns);
  return withBestWeights({ kind: "definition-5", M, X, Y: M.times(X, simdProduct), r: zeros(n), s: zeros(n) }, context);
}

async function rebuildCertificate(
  old: ClassCertificate,
  { weights }: Quality,
  context: Context,
): Promise<Definition5 | undefined> {
  const { M } = old;
  const n = M.height;
  const A = scaledMatrix(M, context);
  requireRoomFor(4 * n * n);
  const own = weights.map((weight) => (n * Math.max(0, weight)) / total(weights));
  const rough = await widestCertificate(A, [evenWeights(n, 0.5, 0.5), own], 0, context);
  if (!rough) return undefined;
  const { r, s } = splitWeights(Array.from(rough.weights, (weight, v) => onGrid(weight, FINE_GRID, -A.exponent[v])));
  const programOf = columnPrograms(M, M.weighted(s, r));
  return fromFloatCertificate(M, rough, context, async (j) => {
    const { value } = await findPoint(...programOf(j), SHORT_POINT, context);
    return value?.slice(0, n);
  });
}

async function bestOfTwo(found: ClassCertificate, context: Context): Promise<Graded> {
  const { M } = found;
  const isReadable = M.height <= UP_TO.readable;
  // X = I and p = e serve every Z-matrix, and survive any change that keeps its signs.
  const isClassical = found.kind === "definition-5" && found.X.isIdentity && isShort([...found.r, ...found.s]);
  if (isClassical || (isReadable && !roundingOf(M, context) && isShort(numbersOf(found))))
    return { certificate: found, isFair: true, restsOnRounding: false };

  context.budget.report("improving the certificate");
  const graded = (certificate: ClassCertificate): Graded & Quality => {
    const quality = qualityOf(certificate, context);
    const restsOnRounding = !quality.survives && roundingOf(M, context) !== undefined;
    return { certificate, ...quality, isFair: quality.margin >= FAIR_MARGIN, restsOnRounding };
  };
  const old = graded(found.kind === "definition-5" ? await improveWeights(found, context) : found);
  const isUsable = old.isFair && !old.restsOnRounding;
  if (isUsable && (!isReadable || found.kind === "compact" || isShort(numbersOf(old.certificate)))) return old;
  const work = old.isFair
    ? WORK.digits
    : M.height <= UP_TO.rebuilding
      ? WORK.margin
      : WORK.digits + context.budget.work;
  const other = await withWorkLimit(work, context, (inner) => rebuildCertificate(found, old, inner));
  if (!other) return old;
  const next = graded(other);
  if (next.isFair !== old.isFair) return next.isFair ? next : old;
  if (next.restsOnRounding !== old.restsOnRounding) return old.restsOnRounding ? next : old;
  return next.margin > WIDER * old.margin || digitsOf(other) < digitsOf(old.certificate) ? next : old;
}

/** Near the boundary, doubles do not find the columns that survive rounding. Those of a narrow box around M do. */
async function surviving(old: ClassCertificate, context: Context): Promise<Graded | undefined> {
  const { M } = old;
  await context.budget.reserveWork(M.height * (programWork(M.height) + M.nonZeros * bigintWork(64)));
  const found = await commonKMatrix(boxAround(M, shareOf(M, fromDouble(SURVIVAL))), objective(old), context);
  if (!found) return undefined;
  const certificate = await improveWeights({ kind: "definition-5", M, ...found, Y: M.times(found.X) }, context);
  return { certificate, isFair: qualityOf(certificate, context).margin >= FAIR_MARGIN, restsOnRounding: false };
}

export async function goodCertificate(found: ClassCertificate, context: Context): Promise<Graded> {
  const best = await bestOfTwo(found, context);
  const mayGain = best.restsOnRounding && !best.isFair;
  const chosen =
    (mayGain && (await withWorkLimit(WORK.surviving, context, (inner) => surviving(best.certificate, inner)))) || best;
  const { certificate } = chosen;
  if (certificate.kind === "compact") return chosen;
  return {
    ...chosen,
    certificate: certificate.kind === "h-matrix" ? withModerateD(certificate) : withModerateP(certificate),
  };
}
