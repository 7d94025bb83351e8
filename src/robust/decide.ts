// Does one p work for every member of a box, and if not, is any member hidden Z?

import { soughtOnce, type Context } from "../context.js";
import { Matrix } from "../exact/matrix.js";
import { ones, range, zeros, type Vector } from "../exact/vector.js";
import { judgeP } from "../given/objective/techniques.js";
import { splitObjective } from "../given/parts.js";
import { simdProduct } from "../linear/float/dense.js";
import { isZ } from "../linear/rational/algebra.js";
import { objective } from "../proof/certificates.js";
import type { Growth, NoColumn, Proof } from "../proof/documents.js";
import { isCertificate } from "../proof/verifier.js";
import { cornerAt, type MatrixBox } from "../search/box/box.js";
import { cancellingInBox } from "../search/box/cancelling.js";
import { columnsOfBox, commonKMatrix } from "../search/box/columns.js";
import { growingRows, growthOn, growthOnFewRows, impossibleColumn, type GrowingRows } from "../search/box/conflict.js";
import { growthOutcomes } from "../search/box/growth.js";
import type { Definition5 } from "../search/decide/certify/columns.js";
import type { Multipliers } from "../search/decide/certify/multipliers.js";
import { isRejection, type Rejection } from "../search/decide/rejection.js";
import { exactGuide } from "../search/matrix/guide.js";
import { improveWeights, withModerateP } from "../search/usable/good-certificate.js";
import { decisionOn } from "../search/usable/verdict.js";
import { UP_TO } from "../settings.js";

type BoxCertificate = Proof<"box-certificate">;

export type BoxVerdict =
  | { readonly verdict: "one-p"; readonly proof: BoxCertificate }
  /** A `not-hidden-z` proof is about a member. */
  | { readonly verdict: "no-common-p"; readonly proof: Proof<"box-conflict" | "not-hidden-z"> }
  /** Here it is about the only member. */
  | { readonly verdict: "none-hidden-z"; readonly proof: Proof<"box-refutation" | "not-hidden-z"> };

/** A Definition 5 certificate has the r and s that other members may share. */
export const classOf = soughtOnce(async (M, context) => (await decisionOn(M, context))?.proof);

async function pOf(M: Matrix, context: Context): Promise<Vector | undefined> {
  const proof = await classOf(M, context);
  return proof && isCertificate(proof) ? objective(proof) : undefined;
}

/** With the usable p that its worst images allow. */
async function onePWith(
  { M, radius }: MatrixBox,
  X: Matrix,
  weights: Multipliers,
  context: Context,
): Promise<BoxVerdict> {
  const lowest = M.times(X, simdProduct).plus(radius.times(X.absolute, simdProduct), -1);
  const draft: Definition5 = { kind: "definition-5", M, X, Y: lowest, r: weights.r, s: weights.s };
  const { r, s } = await improveWeights(draft, context);
  return { verdict: "one-p", proof: withModerateP({ kind: "box-certificate", M, radius, X, r, s }) };
}

const evenWeightsOn = ({ M }: MatrixBox): Multipliers => ({ r: ones(M.height), s: zeros(M.height) });

async function onePFor(box: MatrixBox, weights: Multipliers, context: Context): Promise<BoxVerdict | undefined> {
  const found = await columnsOfBox(box, weights, context);
  return found.kind === "columns" ? onePWith(box, found.X, weights, context) : undefined;
}

/** Where no member has a guide there is no complete test. Each member that is tried lends its r and s, or is not hidden Z. */
async function byMembers(box: MatrixBox, context: Context): Promise<BoxVerdict | undefined> {
  const members = [box.M, box.U, box.L];
  const blocked = new Set<number>();
  for (const member of members) {
    const proof = await classOf(member, { ...context, compact: false });
    if (proof?.kind === "not-hidden-z")
      return { verdict: box.radius.nonZeros === 0 ? "none-hidden-z" : "no-common-p", proof };
    if (proof?.kind !== "definition-5") continue;
    const found = await columnsOfBox(box, proof, context);
    if (found.kind === "columns") return onePWith(box, found.X, proof, context);
    if (!blocked.has(found.column)) members.push(cornerAt(box, found.column));
    blocked.add(found.column);
  }
  return undefined;
}

/** A yes, if it comes without a close call. */
export async function oneP(box: MatrixBox, context: Context): Promise<BoxVerdict | undefined> {
  if (isZ(box.U)) return onePFor(box, evenWeightsOn(box), context);
  if (await exactGuide(box.U, context)) {
    const p = await pOf(box.M, context);
    const found = p && (await commonKMatrix(box, p, context));
    return found && onePWith(box, found.X, found, context);
  }
  const found = await byMembers(box, context);
  return found?.verdict === "one-p" ? found : undefined;
}

async function refutingParts(box: MatrixBox, context: Context): Promise<Growth | NoColumn | undefined> {
  const n = box.M.height;
  const guide = await exactGuide(box.L, context);
  if (!guide)
    return n > UP_TO.wholeBox || (await exactGuide(box.U, context)) ? undefined : impossibleColumn(box, context);
  const exchanged = { L: box.U, U: box.L };
  const growth =
    (await growthOnFewRows(exchanged, context)) ??
    (n <= UP_TO.wholeBox ? await growthOn(exchanged, range(n), context) : undefined);
  return growth && { guide, ...growth };
}

/** By growth, or by a column that cannot exist. */
export async function noneByGrowth(box: MatrixBox, context: Context): Promise<BoxVerdict | undefined> {
  const parts = await refutingParts(box, context);
  return (
    parts && { verdict: "none-hidden-z", proof: { kind: "box-refutation", M: box.M, radius: box.radius, ...parts } }
  );
}

/** By vectors that cancel, or by the class of M where that is the only member. */
export async function noneByOtherMeans(box: MatrixBox, context: Context): Promise<BoxVerdict | undefined> {
  const { M, radius } = box;
  const guide = await exactGuide(box.L, context);
  const parts = guide && (await cancellingInBox(box, context));
  if (parts) return { verdict: "none-hidden-z", proof: { kind: "box-refutation", M, radius, guide, ...parts } };
  const own = radius.nonZeros === 0 ? await classOf(M, context) : undefined;
  return own?.kind === "not-hidden-z" ? { verdict: "none-hidden-z", proof: own } : undefined;
}

/** The proof that no member is hidden Z. Finding none proves nothing. */
export const noneHiddenZ = async (box: MatrixBox, context: Context): Promise<BoxVerdict | undefined> =>
  (await noneByGrowth(box, context)) ?? noneByOtherMeans(box, context);

/** For a box with a guide this always answers. */
async function byGrowth(box: MatrixBox, guide: Vector, context: Context): Promise<BoxVerdict | undefined> {
  const { M, radius } = box;
  const conflict = (growth: GrowingRows | undefined): BoxVerdict | undefined =>
    growth && { verdict: "no-common-p", proof: { kind: "box-conflict", M, radius, guide, ...growth } };
  const onFewRows = conflict(await growthOnFewRows(box, context));
  if (onFewRows) return onFewRows;
  const options = { start: await pOf(M, context), exactWork: Infinity };
  for await (const { grows, weights } of growthOutcomes(box, options, context)) {
    const found = grows
      ? conflict(await growingRows(box, weights, range(M.height), context))
      : await onePFor(box, { r: weights, s: zeros(M.height) }, context);
    if (found) return found;
  }
  return undefined;
}

/** Undefined only where no member has a guide. */
export async function decideBox(box: MatrixBox, context: Context): Promise<BoxVerdict | undefined> {
  if (isZ(box.U)) return oneP(box, context);
  const guide = await exactGuide(box.U, context);
  const found = await (guide ? byGrowth(box, guide, context) : byMembers(box, context));
  if (found?.verdict === "one-p") return found;
  // What has been proved stands, also if the stronger no runs out of time.
  const none = (): Promise<BoxVerdict | undefined> => noneHiddenZ(box, context);
  return found ? ((await context.budget.ifInTime(none)) ?? found) : none();
}

/** The proof that a given p works for every member, or the column at which none was found. */
export async function withGivenP(
  box: MatrixBox,
  p: Vector,
  context: Context,
): Promise<BoxVerdict | { verdict: "blocked"; column: number }> {
  const { M, radius } = box;
  const weights = await splitObjective(M, p, context);
  if (isRejection(weights)) return { verdict: "blocked", column: 0 };
  const found = await columnsOfBox(box, weights, context);
  return found.kind === "columns"
    ? { verdict: "one-p", proof: { kind: "box-certificate", M, radius, X: found.X, ...weights } }
    : { verdict: "blocked", column: found.column };
}

/** Why p fails for the first of these members for which it does. */
export async function failureAmong(
  members: readonly Matrix[],
  p: Vector,
  context: Context,
): Promise<Rejection | undefined> {
  for (const member of members) {
    const judged = await judgeP(member, p, context);
    if (judged.kind === "rejection") return judged;
  }
  return undefined;
}
