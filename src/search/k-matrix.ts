import type { Budget } from "../budget.js";
import { inverse } from "../exact/linear-system.js";
import type { Matrix } from "../exact/matrix.js";
import { isPositive } from "../exact/rational.js";
import { ones, primitive, type Vector } from "../exact/vector.js";
import { solveIteratively } from "../lp/iterative.js";
import { isShort } from "../lp/rounding.js";
import { largest, onGrid, scaledMatrix } from "../lp/scaling.js";

export type KTest = { readonly isK: true; readonly d: Vector } | { readonly isK: false | undefined };

/** Where floating point settles nothing, exact elimination does up to this size. */
const EXACT_SIZE = 60;

export const hasPositiveDiagonal = (A: Matrix): boolean => A.rows.every((_, i) => isPositive(A.at(i, i)));

/** A K-matrix has a non-negative inverse, so any d with Bd > 0 settles the question by its signs. */
function judge(B: Matrix, d: Vector): KTest | undefined {
  if (!B.apply(d).every(isPositive)) return undefined;
  return d.every(isPositive) ? { isK: true, d: primitive(d) } : { isK: false };
}

async function byIteration(B: Matrix, budget: Budget): Promise<KTest | undefined> {
  const scaled = scaledMatrix(B);
  const n = B.height;
  // The right-hand side is 1, so a residual of 1/4 leaves Bd positive with room for rounding.
  const steps = Math.ceil(20 + 10 * Math.sqrt(n));
  const d = await solveIteratively(scaled, new Float64Array(n).fill(1), { residual: 1 / 4, steps }, budget);
  if (!d || largest(d) > 2 ** 900) return undefined;
  for (const bits of n <= EXACT_SIZE ? [0, 2, 4, 8, 20] : [8, 20]) {
    const test = judge(
      B,
      Array.from(d, (value, j) => onGrid(value, bits, scaled.exponent[j])),
    );
    if (test) return test;
  }
  return undefined;
}

function byElimination(B: Matrix, budget: Budget): KTest {
  const inverted = inverse(B, budget.check);
  return (inverted && judge(B, inverted.apply(ones(B.height)))) ?? { isK: false };
}

/** Is the Z-matrix B a K-matrix? A yes comes with d > 0 such that Bd > 0. Both yes and no are exact. */
export async function testK(B: Matrix, budget: Budget): Promise<KTest> {
  if (!hasPositiveDiagonal(B)) return { isK: false };
  const e = ones(B.height);
  const sums = B.apply(e);
  if (sums.every(isPositive)) return { isK: true, d: e };
  if (!sums.some(isPositive)) return { isK: false };
  if (B.height <= 4) {
    const test = byElimination(B, budget);
    return test.isK && !isShort(test.d) ? ((await byIteration(B, budget)) ?? test) : test;
  }

  return (await byIteration(B, budget)) ?? (B.height <= EXACT_SIZE ? byElimination(B, budget) : { isK: undefined });
}
