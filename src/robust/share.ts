// How far an answer holds. The growth rises with the radius, so bisection finds the widest share of each entry.

import { isUndecided, LimitReached } from "../budget.js";
import type { Context } from "../context.js";
import { Matrix } from "../exact/matrix.js";
import { integer, isZero, multiply, ZERO, type Rational } from "../exact/rational.js";
import { nearestDouble } from "../linear/doubles.js";
import { boxAround, shareOf, type MatrixBox } from "../search/box/box.js";
import { tenTo } from "../search/decide/certify/weights.js";
import { classOf, noneByGrowth, noneByOtherMeans, oneP, type BoxVerdict } from "./decide.js";

/** The shares of two digits, from 1e-12 up to 1, are numbered from 0. */
const [DECADES, IN_A_DECADE] = [12, 90];
const shareNumbered = (k: number): Rational =>
  multiply(integer(10 + (k % IN_A_DECADE)), tenTo(Math.floor(k / IN_A_DECADE) - DECADES - 1));

export const LEAST_SHARE = shareNumbered(0);

export interface Widest {
  readonly share: Rational;
  readonly found: BoxVerdict;
  /** The search was stopped, so a wider share may hold too. */
  readonly isCutShort: boolean;
}

/** The widest share at which `prove` succeeds, or 0. Undefined if it fails even there. */
export async function widestShare(
  M: Matrix,
  prove: (box: MatrixBox) => Promise<BoxVerdict | undefined>,
  { budget }: Context,
): Promise<Widest | undefined> {
  let best: Omit<Widest, "isCutShort"> | undefined;
  const holdsAt = async (share: Rational): Promise<boolean> => {
    budget.report(`trying a share of ${nearestDouble(share)}`);
    const found = await prove(boxAround(M, shareOf(M, share)));
    if (found) best = { share, found };
    return found !== undefined;
  };
  const ending = await budget.orUndecided(async () => {
    for (let [low, high] = [-1, DECADES * IN_A_DECADE + 1]; high - low > 1;) {
      const middle = (low + high) >> 1;
      [low, high] = (await holdsAt(shareNumbered(middle))) ? [middle, high] : [low, middle];
    }
    if (!best) await holdsAt(ZERO);
  });
  if (isUndecided(ending) && !best) throw new LimitReached(ending.reason);
  return best && { ...best, isCutShort: isUndecided(ending) };
}

/** How far the class of M holds, whichever it is. A no is measured by its growth, unless that has none to spare. */
export async function widestForClass(M: Matrix, context: Context): Promise<Widest | undefined> {
  const by = (prove: typeof oneP): Promise<Widest | undefined> => widestShare(M, (box) => prove(box, context), context);
  if ((await classOf(M, context))?.kind !== "not-hidden-z") return by(oneP);
  const widest = await by(noneByGrowth);
  return widest && !isZero(widest.share) ? widest : by(noneByOtherMeans);
}
