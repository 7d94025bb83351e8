// Of all valid certificates, a good one: with a p that a solver in doubles can use, and numbers that a person can copy.
// Whichever strategy found the first, this is the one place where it is improved.
import { requireRoomFor } from "../../budget.js";
import { type Context, within } from "../../context.js";
import { bitLength } from "../../exact/integer.js";
import { Matrix } from "../../exact/matrix.js";
import { ONE } from "../../exact/rational.js";
import { range, type Vector, zeros } from "../../exact/vector.js";
import { log2 } from "../../linear/doubles.js";
import { simdProduct } from "../../linear/float/dense.js";
import { denseRows, least, total } from "../../linear/float/float-matrix.js";
import { maxNorm, scaled } from "../../linear/rational/algebra.js";
import { hasRoomFor } from "../../linear/work.js";
import { findPoint, isShort, SHORT_POINT } from "../../lp/point.js";
import { onGrid, scaledMatrix } from "../../lp/scaling.js";
import { hasPart } from "../../parts.js";
import { objective } from "../../proof/certificates.js";
import type { ClassCertificate, Proof } from "../../proof/documents.js";
import { UP_TO, WORK } from "../../settings.js";
import { FAIR_MARGIN, FINE_GRID } from "../../tolerances.js";
import { columnPrograms, type Definition5 } from "../certify/columns.js";
import { halves } from "../certify/multipliers.js";
import { ColumnRounding, moderating, withWeights } from "./digits.js";
import { pairQuality, type Quality, qualityOf, scaledPair, type ScaledPair, valuesOn } from "./quality.js";
import { roundingOf } from "./rounding-level.js";
import { evenWeights, marginOf, objectiveOf, programWork, type Sketch, weighed, widest } from "./sketch.js";

/** A certificate is kept unless another has fewer digits or this many times its margin. */
const WIDER = 4;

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

function denseColumns({ X, Y }: ScaledPair): Float64Array[] {
  const rows = [...denseRows(X), ...denseRows(Y)];
  return range(X.width).map((j) => Float64Array.from(rows, (row) => row[j]));
}

/** The same X and Y with the best r and s on the `usable` rows, in few digits. Short ones with a fair margin are kept. */
export async function reweighed(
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
    ? await within(weightsWork(M.height), context, (inner) => weighed(denseColumns(pair), inner, usable))
    : undefined;
  const chosen = best && best.margin > margin ? best.weights : weights;
  return (
    withWeights(certificate, usable ? chosen : onX(M, chosen, pair, context), pair, context) ?? moderated(certificate)
  );
}

/** Where p ≥ 0, r = p and s = 0 serve as well, and then p is as short as r. */
function onX(M: Matrix, weights: Float64Array, pair: ScaledPair, context: Context): Float64Array {
  const moved = new Float64Array(weights.length);
  moved.set(objectiveOf(scaledMatrix(M, context), weights));
  const marginFor = (each: Float64Array): number => marginOf(valuesOn(pair, each), each);
  return least(moved) >= 0 && WIDER * marginFor(moved) >= marginFor(weights) ? moved : weights;
}

function moderated(certificate: Definition5): Definition5 {
  const factor = moderating(log2(maxNorm(objective(certificate))));
  return { ...certificate, r: scaled(certificate.r, factor), s: scaled(certificate.s, factor) };
}

/** The sizes of the terms d_j · M_jj stand for those of p = A'd, which they bound. */
function moderatedH(certificate: Proof<"h-matrix">): Proof<"h-matrix"> {
  const { M, d } = certificate;
  const factor = moderating(d.reduce((most, value, j) => Math.max(most, log2(value) + log2(M.at(j, j))), -Infinity));
  return factor === ONE ? certificate : { ...certificate, d: scaled(d, factor) };
}

/** An exact column j on which p is positive, for a cone that leaves no room to round. */
type ExactColumn = (j: number) => Promise<Vector | undefined>;

/** The exact certificate that a sketch stands for, if each of its columns can be had. */
export async function fromSketch(
  M: Matrix,
  sketch: Sketch,
  context: Context,
  exactColumn?: ExactColumn,
): Promise<Definition5 | undefined> {
  const n = M.height;
  const rounding = new ColumnRounding(M, sketch, context);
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

export async function withBestWeights(draft: Definition5, context: Context): Promise<Definition5 | undefined> {
  const pair = scaledPair(draft, context);
  const best = await weighed(denseColumns(pair), context);
  return best && withWeights(draft, onX(draft.M, best.weights, pair, context), pair, context);
}

async function rebuilt(
  old: ClassCertificate,
  { weights }: Quality,
  context: Context,
): Promise<Definition5 | undefined> {
  const { M } = old;
  const n = M.height;
  const A = scaledMatrix(M, context);
  requireRoomFor(4 * n * n);
  const own = weights.map((weight) => (n * Math.max(0, weight)) / total(weights));
  const sketch = await widest(A, [evenWeights(n, 0.5, 0.5), own], 0, context);
  if (!sketch) return undefined;
  const { r, s } = halves(Array.from(sketch.weights, (weight, v) => onGrid(weight, FINE_GRID, -A.exponent[v])));
  const programOf = columnPrograms(M, M.weighted(s, r));
  return fromSketch(M, sketch, context, async (j) => {
    const { value } = await findPoint(...programOf(j), SHORT_POINT, context);
    return value?.slice(0, n);
  });
}

export async function goodCertificate(found: ClassCertificate, context: Context): Promise<Graded> {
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
  const old = graded(
    found.kind === "h-matrix" ? moderatedH(found) : found.kind === "compact" ? found : await reweighed(found, context),
  );
  const isUsable = old.isFair && !old.restsOnRounding;
  if (isUsable && (!isReadable || found.kind === "compact" || isShort(numbersOf(old.certificate)))) return old;
  const work = old.isFair
    ? WORK.digits
    : M.height <= UP_TO.rebuilding
      ? WORK.margin
      : WORK.digits + context.budget.work;
  const other = await within(work, context, (inner) => rebuilt(found, old, inner));
  if (!other) return old;
  const next = graded(other);
  if (next.isFair !== old.isFair) return next.isFair ? next : old;
  if (next.restsOnRounding !== old.restsOnRounding) return old.restsOnRounding ? next : old;
  return next.margin > WIDER * old.margin || digitsOf(other) < digitsOf(old.certificate) ? next : old;
}
