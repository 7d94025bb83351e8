// What check does about rounding: it answers about a neighbour of M if asked to, and points to one after a no.
import { type Context, optionalAfterVerdict, withWorkLimit } from "../../context.js";
import type { Matrix } from "../../exact/matrix.js";
import { formatDecimal, formatRational, parseRational } from "../../exact/numerals.js";
import {
  add,
  divide,
  fromDouble,
  integer,
  isPositive,
  isZero,
  less,
  multiply,
  ONE,
  type Rational,
  ZERO,
} from "../../exact/rational.js";
import { formatRounded, significant } from "../../linear/doubles.js";
import { columnNorms } from "../../linear/rational/algebra.js";
import { assertProofHolds } from "../../proof/verifier.js";
import { firstTurn } from "../../schedule.js";
import { WORK } from "../../settings.js";
import { NEAR_MISS, ROUNDING_HINT } from "../../tolerances.js";
import { tenTo } from "../decide/certify/weights.js";
import { CANDIDATES, type Strategy } from "../decide/strategies.js";
import { clearGuide } from "../matrix/guide.js";
import { roundingOf } from "../matrix/rounding-level.js";
import { neighbour } from "./neighbour.js";
import { type Decision, decisionOn } from "./verdict.js";

/** Rounding an entry can put the nearest hidden Z-matrix that we find this many times as far away. */
const AMPLIFICATION = 100;

/** A no that rounding may have caused. */
export interface NearMiss {
  /** With no entry of X above 1 in size, MX misses being a Z-matrix by this much, at this row and column. */
  miss: string;
  row: number;
  column: number;
  /** A hidden Z-matrix is this near, as a share of the largest entry of M. */
  distance: string;
  /** Present if that matrix is M with the positive entries off its diagonal set to 0. */
  zeroed?: true;
}

/** A short decimal from the value up to the limit. */
function upperBound(value: Rational, limit: Rational): string {
  if (isZero(value)) return "0";
  for (let digits = 2; digits < 16; digits++) {
    const text = significant(multiply(value, add(ONE, divide(tenTo(1 - digits), integer(2)))), digits);
    if (!less(parseRational(text), value) && !less(limit, parseRational(text))) return text;
  }
  return formatDecimal(limit) ?? formatRational(limit);
}

/** About M if that has a usable certificate that is quick to find, else about a neighbour, else about M after all. */
export async function decisionWithin(
  M: Matrix,
  limit: Rational,
  strategies: readonly Strategy[],
  context: Context,
): Promise<Decision<Strategy | "neighbour"> | undefined> {
  const isUsable = (found: Decision | undefined): found is Decision =>
    found?.grade !== undefined && found.grade.isFair && !found.grade.restsOnRounding;
  const unmoved = (found: Decision | undefined): Decision | undefined =>
    found?.grade ? { ...found, distance: "0" } : found;
  const isQuick = (name: Strategy): boolean => CANDIDATES.includes(name) || name === "splitting";
  const quick = await optionalAfterVerdict(
    M,
    context,
    (inner) => decisionOn(M, inner, strategies.filter(isQuick)),
    firstTurn(M),
  );
  if (isUsable(quick)) return unmoved(quick);
  const near = await withWorkLimit(WORK.neighbour, context, (inner) => neighbour(M, limit, inner));
  if (!near) return unmoved(quick ?? (await decisionOn(M, context, strategies)));
  const isMoved = !isZero(near.distance);
  const own =
    isMoved && !quick ? await optionalAfterVerdict(M, context, (inner) => decisionOn(M, inner, strategies)) : undefined;
  if (isUsable(own)) return unmoved(own);
  return {
    proof: near.certificate,
    strategy: near.isZPart ? "identity" : "neighbour",
    distance: upperBound(near.distance, limit),
  };
}

function worstMiss(M: Matrix, X: Matrix): Pick<NearMiss, "miss" | "row" | "column"> {
  const sizes = columnNorms(X);
  let worst = { miss: ZERO, row: 0, column: 0 };
  M.times(X).forEach((value, i, j) => {
    const miss = i !== j && isPositive(value) ? divide(value, sizes[j]) : ZERO;
    if (less(worst.miss, miss)) worst = { miss, row: i + 1, column: j + 1 };
  });
  return { ...worst, miss: formatRounded(worst.miss, 2) };
}

/** For an M that is not hidden Z. */
export async function nearMiss(M: Matrix, context: Context): Promise<NearMiss | undefined> {
  const level = roundingOf(M, context);
  if (level === undefined) return undefined;
  // With a guide, a neighbour is hidden K. Those form an open set, so rounding puts no fair one outside.
  if (await withWorkLimit(WORK.noNearMiss + M.nonZeros, context, (inner) => clearGuide(M, inner))) return undefined;
  const limit = fromDouble(Math.min(Math.max(AMPLIFICATION * level, NEAR_MISS), ROUNDING_HINT));
  const near = await neighbour(M, limit, context);
  if (!near) return undefined;
  const { X } = assertProofHolds(near.certificate);
  return { ...worstMiss(M, X), distance: upperBound(near.distance, limit), ...(near.isZPart && { zeroed: true }) };
}
