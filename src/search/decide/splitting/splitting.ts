// The strategy `splitting`: one iteration that ends in a yes or a no, on growing principal submatrices and last on M.
// A cancellation in a principal submatrix refutes any M that has a guide.
import { type Context, withWorkLimit } from "../../../context.js";
import { LIMITS } from "../../../exact/limits.js";
import { Matrix, submatrix } from "../../../exact/matrix.js";
import { isZero } from "../../../exact/rational.js";
import { range, type Vector, zeros } from "../../../exact/vector.js";
import { log2 } from "../../../linear/doubles.js";
import { simdProduct } from "../../../linear/float/dense.js";
import { precisions } from "../../../linear/precision.js";
import { hasRoomFor } from "../../../linear/work.js";
import type { ClassProof, Proof } from "../../../proof/documents.js";
import { UP_TO, WORK } from "../../../settings.js";
import { exactGuide } from "../../matrix/guide.js";
import { hasPositiveDiagonal, kVector } from "../../matrix/k-matrix.js";
import { brokenRow, growingSets } from "../../matrix/orders.js";
import { certificateOn, type Definition5 } from "../certify/columns.js";
import { type ClassTechnique, searchProgress } from "../technique.js";
import { type Cancellation, cancellingFrom } from "./cancelling.js";
import { certificateFrom } from "./certificate.js";
import { iterationFindings } from "./iteration.js";
import { byPivoting } from "./pivoting.js";
import { scaleByGuide } from "./scaled-problem.js";

/** Longer turns once doubles have failed. On the boundary of the class another technique is often quicker, so each has one turn first. */
const REFINING = { gain: 16, fromTurn: 2 };
/** Shares of the rows that shrinking tries to keep. */
const KEPT = [0.5, 0.75, 0.9];

export interface CancellationOnRows {
  readonly shows: "cancellation";
  readonly indices: readonly number[];
  readonly cancelling: Cancellation;
}

/** Vectors that cancel, or a way to a certificate, which only the whole matrix needs. */
type SplittingOutcome =
  CancellationOnRows | { readonly shows: "certificate"; readonly certificate: () => Promise<Definition5 | undefined> };

async function certificateWith(M: Matrix, X: Matrix, context: Context): Promise<Definition5 | undefined> {
  const Y = M.times(X, simdProduct);
  const columns = range(X.width).map((j) => [...X.column(j), ...Y.column(j)]);
  const r = await kVector(X.transposed, context);
  return r && certificateOn(M, columns, context, { r, s: zeros(M.height) });
}

/** What the steps in doubles show, and then what pivots do at rising precision. */
async function* splittingOutcomes(
  M: Matrix,
  guide: Vector | undefined,
  context: Context,
): AsyncGenerator<SplittingOutcome, undefined> {
  const { budget } = context;
  const n = M.height;
  const onAll = (cancelling?: Cancellation): CancellationOnRows | undefined =>
    cancelling && { shows: "cancellation", indices: range(n), cancelling };
  if (!hasRoomFor(4 * n * n)) return;
  if (guide && hasPositiveDiagonal(M)) {
    const scaledM = await scaleByGuide(M, guide, context);
    for await (const finding of iterationFindings(scaledM, budget)) {
      if (finding.shows === "certificate") {
        yield {
          shows: "certificate",
          certificate: async () => budget.watch(() => certificateFrom(M, scaledM, finding, context)),
        };
        continue;
      }
      const found =
        finding.shows === "fewer rows"
          ? await onPart(M, finding.indices, context)
          : onAll(budget.watch(() => cancellingFrom(M, scaledM, finding, finding.v)));
      if (found) yield found;
    }
  }
  const ladder = guide && n > UP_TO.fewRows / 2 ? precisions(M, context).slice(0, 2) : [];
  if (ladder.length > 0) budget.hurry(WORK.refining, REFINING);
  for (const bits of [...ladder, Infinity]) {
    const X = await byPivoting(M, guide, bits, budget);
    if (X instanceof Matrix) yield { shows: "certificate", certificate: () => certificateWith(M, X, context) };
    else if (X) yield { shows: "cancellation", indices: range(n), cancelling: X };
  }
}

async function onPart(
  M: Matrix,
  indices: readonly number[],
  context: Context,
): Promise<CancellationOnRows | undefined> {
  const part = submatrix(M, indices, indices);
  const guide = await exactGuide(part, context, false);
  const work = WORK.onPart + 20 * indices.length ** 3;
  const value = await withWorkLimit(
    work,
    context,
    async (inner) => (await splittingOutcomes(part, guide, inner).next()).value,
  );
  return value?.shows === "cancellation" ? { ...value, indices: value.indices.map((at) => indices[at]) } : undefined;
}

/** The indices at which some vector is not zero, those that carry most first. */
function byLoad(M: Matrix, { indices, cancelling: { vectors, weights } }: CancellationOnRows): number[] {
  const load = (at: number): number =>
    vectors.reduce((most, x, k) => Math.max(most, log2(weights[k]) + log2(x[at])), -Infinity) +
    Math.max(log2(M.at(indices[at], indices[at])), -LIMITS.exponent) / 2;
  const loads = indices.map((i, at) => ({ i, load: load(at) })).filter((each) => each.load > -Infinity);
  return loads.sort((a, b) => b.load - a.load).map(({ i }) => i);
}

/** Fewer rows tell a reader more. Each success is kept, in case the work runs out. */
async function shrinkCancellation(M: Matrix, first: CancellationOnRows, context: Context): Promise<CancellationOnRows> {
  let best = first;
  context.budget.hurry();
  await withWorkLimit(WORK.shrinking, context, async (inner) => {
    for (let isSmaller = true; isSmaller;) {
      const order = byLoad(M, best);
      const shares = KEPT.map((share) => order.slice(0, Math.floor(share * order.length)));
      const singles = order.length <= UP_TO.fewRows ? order.toReversed().map((i) => order.filter((j) => j !== i)) : [];
      isSmaller = false;
      for (const indices of [...shares, ...singles].filter(({ length }) => length > 0)) {
        const found = await onPart(
          M,
          indices.sort((a, b) => a - b),
          inner,
        );
        isSmaller = found !== undefined;
        best = found ?? best;
        if (isSmaller) break;
      }
    }
  });
  return best;
}

export async function shortCancellationOn(
  M: Matrix,
  indices: readonly number[],
  context: Context,
): Promise<CancellationOnRows | undefined> {
  const found = await onPart(M, indices, context);
  return found && shrinkCancellation(M, found, context);
}

export function refutation(
  M: Matrix,
  guide: Vector,
  { indices, cancelling }: CancellationOnRows,
): Proof<"not-hidden-z"> {
  const { vectors, weights } = cancelling;
  const used = range(indices.length).filter((at) => vectors.some((x) => !isZero(x[at])));
  const named = <T>(values: readonly T[]): Record<string, T> =>
    Object.fromEntries(values.map((value, k) => [`v${k + 1}`, value]));
  const s = named(vectors.map((x) => used.map((at) => x[at])));
  return {
    kind: "not-hidden-z",
    M,
    tree: { cancel: used.map((at) => indices[at] + 1), guide, weights: named(weights), s },
  };
}

/** The guide of the whole M is sought last, as for a large M it can cost far more than the cancellation. */
export async function refuteAround(
  centre: number,
  M: Matrix,
  context: Context,
  most: number = UP_TO.part,
): Promise<ClassProof | undefined> {
  const known = searchProgress(M, context);
  for (const indices of growingSets(M, centre, Math.min(most, 0.6 * M.height))) {
    const found = await shortCancellationOn(M, indices, context);
    const guide = found && (await exactGuide(M, context));
    if (found) return guide && refutation(M, guide, found);
    known.rows = Math.max(known.rows ?? 0, indices.length);
  }
  return undefined;
}

export const splitting: ClassTechnique = async ({ M }, context) => {
  const isGuideCostly = M.height > UP_TO.guideByProgram && hasPositiveDiagonal(M);
  if (!isGuideCostly && !(await exactGuide(M, context))) return "gave-up";
  const onPart = await refuteAround(brokenRow(M), M, context);
  const guide = await exactGuide(M, context);
  if (onPart || !guide) return onPart ?? "gave-up";
  for await (const outcome of splittingOutcomes(M, guide, context)) {
    const proof = await (outcome.shows === "cancellation"
      ? refutation(M, guide, await shrinkCancellation(M, outcome, context))
      : outcome.certificate());
    if (proof) return proof;
  }
  return "gave-up";
};
