// Rows whose spectral radius is 1 as far as doubles can tell, decided at rising precision.
//
// For a regular Z-matrix W, solve λ'W = e'. If λ ≥ 0, W is K. If not, the negative part μ of λ has μ'W < 0 on its own
// columns, so it is a conflict unless some column can do better. Near a radius of 1, μ is all but the Perron vector.
import { bitLength, longest } from "../../exact/integer.js";
import type { IntegerRow } from "../../exact/matrix.js";
import { isPositive, isZero, ratio } from "../../exact/rational.js";
import { filled, range } from "../../exact/vector.js";
import { log2, timesPowerOfTwo } from "../../linear/doubles.js";
import { fixedPoint, gridBits, precisions } from "../../linear/precision.js";
import { factorRounded } from "../../linear/rounded-lu.js";
import { isWorthRefining } from "../../lp/point.js";
import { scaledMatrix } from "../../lp/scaling.js";
import type { Cones } from "../cones/cones.js";
import { weightedValue, type Weights } from "../cones/rows.js";
import { conflictOn, type Conflict } from "./conflict.js";

const ROUNDS_A_PRECISION = 12;

/** W' for the known columns, scaled as it is for doubles. */
function transposedW(cones: Cones, rows: readonly number[], bits: number): IntegerRow[] {
  const { exponent } = scaledMatrix(cones.M, cones.context);
  return rows.map((own) => {
    const { values } = cones.column(own);
    const level = Math.round(log2(values[own])) - exponent[own];
    const index = range(rows.length).filter((k) => !isZero(values[rows[k]]));
    return { index, nums: index.map((k) => fixedPoint(values[rows[k]], bits - level - exponent[rows[k]])) };
  });
}

/** The sizes of the entries of λ that have this sign, rounded, in M's own units. */
function partOf(cones: Cones, rows: readonly number[], lambda: readonly bigint[], sign: bigint, bits: number): Weights {
  const { exponent } = scaledMatrix(cones.M, cones.context);
  const sizes = lambda.map((entry) => (sign * entry > 0n ? sign * entry : 0n));
  const drop = BigInt(bitLength(longest(sizes)) - gridBits(bits));
  const entries = rows.map(
    (row, k) => [row, timesPowerOfTwo(ratio(sizes[k] >> drop), -exponent[row] - gridBits(bits))] as const,
  );
  return new Map(entries.filter(([, weight]) => isPositive(weight)));
}

async function atPrecision(cones: Cones, rows: readonly number[], bits: number): Promise<Conflict | "K" | undefined> {
  const { budget } = cones.context;
  const outweighs = (weights: Weights, row: number): boolean =>
    isPositive(weightedValue(weights, cones.column(row).values));
  for (let round = 0; round < ROUNDS_A_PRECISION; round++) {
    const lambda = factorRounded(transposedW(cones, rows, bits), bits, budget.charge)?.solve(
      filled(rows.length, 1n << BigInt(bits)),
    );
    if (!lambda) return undefined;
    const looksK = lambda.every((entry) => entry > 0n);
    const weights = partOf(cones, rows, lambda, looksK ? 1n : -1n, bits);
    if (looksK) return rows.every((row) => outweighs(weights, row)) ? "K" : undefined;
    for (const [done, row] of [...weights.keys()].entries()) {
      budget.report(`a close call, at ${bits} bits`, done, weights.size);
      await cones.preciseOptimum(row, weights, bits);
    }
    if (![...weights.keys()].some((row) => outweighs(weights, row)))
      return weights.size > 0 ? conflictOn(cones, weights) : undefined;
  }
  return undefined;
}

/** A conflict; or "K" where the known columns now make the rows a K-matrix, exactly; or undefined for a true tie. */
export async function closeCall(cones: Cones, rows: readonly number[]): Promise<Conflict | "K" | undefined> {
  const { M, context } = cones;
  // A gap far below the last digit of every entry is most likely no gap at all.
  const entryBits = M.clearedRows.reduce((most, { nums }) => Math.max(most, bitLength(longest(nums))), 0);
  const ladder = isWorthRefining(M, context)
    ? precisions(M, context).filter((bits, k) => k === 0 || bits <= 6 * entryBits)
    : [];
  for (const bits of ladder) {
    const result = await atPrecision(cones, rows, bits);
    if (result) return result;
  }
  return undefined;
}
