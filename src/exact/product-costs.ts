// Which way to an exact product is quickest. All ways give the same numbers, so nothing here needs to be trusted.
import type { Compressed } from "./compressed.js";
import { range } from "./vector.js";
import { limbCount, wholeRow, type WholeRow } from "./whole-rows.js";

/** The bits of a limb of A and of a limb of B. */
export interface Widths {
  readonly left: number;
  readonly right: number;
}

/** What one operation on short BigInts costs, beside one on doubles. */
const BIGINT_COST = 100;
/** The most doubles that the limbs of B may take. */
const MOST_LIMBS = 40_000_000;
/** Rows of A that are looked at to judge its lengths. */
const SAMPLE = 16;

/** Each length that occurs, with the share of the lines that have it. */
function sharesOfBits(lines: readonly WholeRow[]): [bits: number, share: number][] {
  const counts = new Map<number, number>();
  for (const { bits } of lines) counts.set(bits, (counts.get(bits) ?? 0) + 1);
  return [...counts].map(([bits, count]) => [bits, count / lines.length]);
}

/** The limbs that need the fewest products, if that is cheaper than going term by term. */
export function quickest(A: Compressed, columns: readonly WholeRow[], choices: readonly Widths[]): Widths | undefined {
  const rows = range(SAMPLE).map((k) => wholeRow(A, Math.floor((k * A.height) / SAMPLE)));
  const [rowBits, columnBits] = [rows, columns].map(sharesOfBits);
  const mean = (shares: readonly (readonly number[])[], width: number): number =>
    shares.reduce((sum, [bits, share]) => sum + share * limbCount(bits, width), 0);
  const pairs = ({ left, right }: Widths): number => mean(rowBits, left) * mean(columnBits, right);
  const best = choices.reduce((fewest, each) => (pairs(each) < pairs(fewest) ? each : fewest));
  const terms = (A.nonZeros * columns.reduce((sum, { nums }) => sum + nums.length, 0)) / A.width;
  const termCost = terms * (BIGINT_COST + mean(rowBits, 64) * mean(columnBits, 64));
  const limbCost = A.height * columns.length * pairs(best) * (A.width + BIGINT_COST);
  const fits = mean(columnBits, best.right) * columns.length * A.width <= MOST_LIMBS;
  return fits && limbCost < termCost ? best : undefined;
}

/** Limbs are not worth a thought for so few terms, nor for fewer than the product has places. */
export const hasFewTerms = (A: Compressed, B: Compressed): boolean =>
  (A.nonZeros * B.nonZeros) / A.width < Math.max(10_000, A.height * B.width);

/** For a product with a vector. Such a matrix is better cut into limbs than turned into BigInts. */
export const isLargeInDoubles = (A: Compressed): boolean => A.nonZeros >= 10_000 && A.values.areDoubles;

/** With more rows, their BigInts cost more to keep than to make again. */
export const isWorthKeeping = (A: Compressed): boolean => A.height < 10_000;
