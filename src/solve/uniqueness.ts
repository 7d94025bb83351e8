// A P-matrix gives every problem exactly one solution, whatever q and the bounds. These are the cheap ways to know one.
import { cholesky } from "../classes/cholesky.js";
import { hasPositiveMinors } from "../classes/matrix-tests.js";
import { type Context, withWorkLimit } from "../context.js";
import type { Matrix } from "../exact/matrix.js";
import { diagonalOf, type FloatMatrix, productOfSizes } from "../linear/float/float-matrix.js";
import { FRACTION_WORK } from "../linear/work.js";
import type { BoundedLcp } from "../lp/feasible-set.js";
import { scaledMatrix } from "../lp/scaling.js";
import { hasPart } from "../parts.js";
import { comparisonMatrix } from "../proof/certificates.js";
import type { Certificate } from "../proof/documents.js";
import { exactGuide } from "../search/matrix/guide.js";
import { hasPositiveDiagonal, kVector } from "../search/matrix/k-matrix.js";
import { TESTED_UP_TO, WORK } from "../settings.js";
import { RADIUS } from "../tolerances.js";
import { lowerAt, upperAt } from "./residual.js";

export type UniqueBy = "hidden-k" | "h-matrix" | "positive-definite" | "p-matrix";

/** An H-matrix has one however it is scaled. Doubles give each row the benefit of the doubt. */
function hasDominantRow(A: FloatMatrix): boolean {
  const diagonal = diagonalOf(A);
  const sums = productOfSizes(A, new Float64Array(A.width).fill(1));
  return sums.some((sum, i) => sum <= (2 + RADIUS) * diagonal[i]);
}

/** Each test is a proof, and each has this much work. `certificate` has been verified. */
export async function knownP(
  M: Matrix,
  certificate: Certificate | undefined,
  work: number,
  context: Context,
): Promise<UniqueBy | undefined> {
  if (certificate && hasPart(certificate, "d")) return certificate.kind === "compact" ? "hidden-k" : "h-matrix";
  if (!hasPositiveDiagonal(M)) return undefined;
  const tests: [UniqueBy, (inner: Context) => Promise<unknown>][] = [
    ["hidden-k", async (inner) => certificate?.kind === "definition-5" && exactGuide(M, inner, false)],
    ["h-matrix", async (inner) => hasDominantRow(scaledMatrix(M, inner)) && kVector(comparisonMatrix(M), inner)],
    [
      "positive-definite",
      async ({ budget }) => M.height <= TESTED_UP_TO.cholesky && cholesky(M, budget.charge) === "definite",
    ],
    ["p-matrix", async ({ budget }) => hasPositiveMinors(M, budget)],
  ];
  for (const [reason, test] of tests) if (await withWorkLimit(work, context, test)) return reason;
  return undefined;
}

/** Whether a solution is known to exist without finding it. In a bounded box there is one by Brouwer's theorem. */
export async function isSolvable(problem: BoundedLcp, context: Context): Promise<boolean> {
  const { M, q } = problem;
  context.budget.report("asking whether a solution exists");
  if (q.every((_, i) => lowerAt(problem, i) && upperAt(problem, i))) return true;
  return (await knownP(M, undefined, WORK.solvableByClass + FRACTION_WORK * M.nonZeros, context)) !== undefined;
}
