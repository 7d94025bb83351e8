// Whether a matrix of a person's own belongs to a family. Each test answers true, false, or undefined if it cannot tell.

import { classify, type ClassName, type Findings } from "../classes/classify.js";
import { definiteness, hasBadMinor, hasPositiveMinors, hasZInverse, isSemipositive } from "../classes/matrix-tests.js";
import type { Context } from "../context.js";
import { Matrix, submatrix } from "../exact/matrix.js";
import { ONE } from "../exact/rational.js";
import { range } from "../exact/vector.js";
import { isZ } from "../linear/rational/algebra.js";
import { zPart } from "../proof/certificates.js";
import { decideClass } from "../search/decide/strategies.js";
import { hasPositiveDiagonal, kVector } from "../search/matrix/k-matrix.js";
import type { AnyFamily } from "./families/names.js";

type Test = (M: Matrix, context: Context) => Promise<boolean | undefined>;

/** Past this size, not every principal submatrix is tried. */
const MOST_FOR_SUBSETS = 10;

const inClass =
  (name: ClassName): Test =>
  async (M, context) => {
    const findings: Findings = { classes: {}, table: new Map() };
    await classify(await decideClass(M, context), findings, context);
    return findings.classes[name];
  };

const isDefinite: Test = async (M, context) => {
  const form = await definiteness(M, context);
  return form === undefined || form === "nonnegative" ? undefined : form === "definite";
};

/** A symmetric matrix is strictly copositive just when each of its principal submatrices is semipositive. */
const isStrictlyCopositive: Test = async (M, context) => {
  const [n, both] = [M.height, M.plus(M.transposed)];
  if ((await isDefinite(both, context)) || (await isDefinite(zPart(both), context))) return true;
  if (n > MOST_FOR_SUBSETS) return undefined;
  for (let bits = 1; bits < 2 ** n; bits++) {
    const rows = range(n).filter((i) => bits & (1 << i));
    if (!(await isSemipositive(submatrix(both, rows, rows), context))) return false;
  }
  return true;
};

const always: Test = async () => true;

/** `isHereditary`: every principal submatrix of a member is one too. */
export const MEMBERSHIP: Record<AnyFamily, { readonly test: Test; readonly isHereditary?: true }> = {
  z: { test: async (M) => isZ(M), isHereditary: true },
  k: { test: async (M, context) => isZ(M) && (await kVector(M, context)) !== undefined, isHereditary: true },
  "inverse-z": { test: async (M, { budget }) => hasZInverse(M, ONE, budget) },
  "hidden-k": { test: inClass("hiddenK"), isHereditary: true },
  "hidden-z": { test: inClass("hiddenZ") },
  "not-hidden-z": { test: async (M, context) => !(await inClass("hiddenZ")(M, context)) },
  // Every problem that has a solution has such a certificate.
  "theorem-12": { test: always },
  "corollary-13": { test: always },
  "positive-definite": { test: isDefinite, isHereditary: true },
  "positive-semidefinite": {
    test: (M, context) => definiteness(M, context).then((form) => form && form !== "indefinite"),
    isHereditary: true,
  },
  p: {
    test: async (M, context) =>
      hasPositiveDiagonal(M) &&
      (hasPositiveMinors(M, context.budget) ??
        ((await isDefinite(M, context)) || (hasBadMinor(M, context) ? false : undefined))),
    isHereditary: true,
  },
  "strictly-copositive": { test: isStrictlyCopositive, isHereditary: true },
  friction: { test: async () => undefined },
  gram: { test: isDefinite, isHereditary: true },
  random: { test: always },
};
