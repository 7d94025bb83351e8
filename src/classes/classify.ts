// The class report. It runs after the verdict is known and uses what that and the other classes imply.
import type { Context } from "../context.js";
import type { Matrix } from "../exact/matrix.js";
import { isPositive, isZero, MINUS_ONE, ONE } from "../exact/rational.js";
import { filled, ones, range, type Vector } from "../exact/vector.js";
import { log2 } from "../linear/doubles.js";
import { hasPositiveEntry, isZ, maxNorm, scaled } from "../linear/rational/algebra.js";
import { hasPart } from "../parts.js";
import { comparisonMatrix, objective } from "../proof/certificates.js";
import type { ClassCertificate, ClassProof, Proof } from "../proof/documents.js";
import { assertProofHolds } from "../proof/verifier.js";
import { decimalScaleFor } from "../search/decide/certify/weights.js";
import { Cones } from "../search/decide/cones/cones.js";
import { onSelection } from "../search/decide/refute/conflict-search.js";
import { hasPositiveDiagonal, kVector } from "../search/matrix/k-matrix.js";
import { improveWeights, withModerateP } from "../search/usable/good-certificate.js";
import { TESTED_UP_TO } from "../settings.js";
import { definiteness, hasBadMinor, hasPositiveMinors, hasZInverse, isSemipositive } from "./matrix-tests.js";

export const CLASS_NAMES = [
  "Z",
  "K",
  "inverseZ",
  "negatedK",
  "hPositiveDiagonal",
  "positiveSemidefinite",
  "semipositive",
  "P",
  "hiddenK",
  "hiddenZ",
] as const;
export type ClassName = (typeof CLASS_NAMES)[number];

/** Filled in step by step, so that running out of time loses only the tests not yet reached. */
export interface Findings {
  readonly classes: Partial<Record<ClassName, boolean>>;
  /** By row of Table 1: its p, or false if the row does not apply. Row 1 is set from the start. */
  readonly table: Map<number, Vector | false>;
}

const isSymmetric = (M: Matrix): boolean => M.equals(M.transposed);

const kOrNot = async (B: Matrix, context: Context): Promise<boolean> => (await kVector(B, context)) !== undefined;

/** The subclasses that take about as long to test as M takes to read. */
async function signClasses(proof: ClassProof, { classes, table }: Findings, context: Context): Promise<void> {
  const { M } = proof;
  const n = M.height;
  classes.Z = isZ(M);
  table.set(4, classes.Z && ones(n));
  if (!classes.Z) classes.K = false;
  const negatedIsZ = !M.some((isPositive, i, j) => i !== j && !isPositive);
  classes.negatedK =
    negatedIsZ &&
    (await kOrNot(
      M.resigned(() => -1),
      context,
    ));
  table.set(6, classes.negatedK && filled(n, MINUS_ONE));
  if (hasPositiveEntry(M)) table.set(7, false);
  classes.hPositiveDiagonal =
    proof.kind === "h-matrix" ||
    (hasPositiveDiagonal(M) && (await kOrNot(classes.Z ? M : comparisonMatrix(M), context)));
  if (classes.Z) classes.K = classes.hPositiveDiagonal;
}

/** Rows 2 and 3 ask for X or Y in K: the selections of all x rows and of all y rows. */
async function selections(proof: ClassCertificate, { classes, table }: Findings, context: Context): Promise<void> {
  const n = proof.M.height;
  for (const [row, offset] of [
    [2, 0],
    [3, n],
  ]) {
    const unused = hasPart(proof, "d") ? [] : offset === 0 ? proof.s : proof.r;
    if (classes.semipositive || unused.every(isZero)) table.set(row, table.get(1) ?? false);
    else if (n <= TESTED_UP_TO.selections) {
      const rows = range(n).map((i) => offset + i);
      const result = await onSelection(new Cones(proof.M, context), rows);
      const isOnSide = (each: number): boolean => rows.includes(each);
      table.set(
        row,
        "kind" in result && objective(assertProofHolds(withModerateP(await improveWeights(result, context, isOnSide)))),
      );
    }
  }
}

/** The p of row 5, at a size that suits a solver. */
function columnSums(M: Matrix): Vector {
  const p = M.weighted(ones(M.height));
  return scaled(p, decimalScaleFor(log2(maxNorm(p))));
}

async function insideClass(proof: ClassCertificate, findings: Findings, context: Context): Promise<void> {
  const { M } = proof;
  const { classes, table } = findings;

  await signClasses(proof, findings, context);
  // A hidden Z-matrix is P exactly when it is semipositive.
  classes.semipositive =
    hasPart(proof, "d") || classes.hPositiveDiagonal || (classes.Z ? classes.K : await isSemipositive(M, context));
  classes.P = classes.hiddenK = classes.semipositive;
  if (classes.P && isSymmetric(M)) classes.positiveSemidefinite = true;
  classes.inverseZ = hasZInverse(M, ONE, context.budget);
  if (classes.inverseZ !== undefined) table.set(5, classes.inverseZ && columnSums(M));
  // −M ≥ 0 here, so a Z-matrix −M⁻¹ is K.
  const inverseNegatedK = table.has(7) ? undefined : hasZInverse(M, MINUS_ONE, context.budget);
  if (inverseNegatedK !== undefined) table.set(7, inverseNegatedK && ones(M.height));
  await selections(proof, findings, context);
}

async function outsideClass({ M, tree }: Proof<"not-hidden-z">, findings: Findings, context: Context): Promise<void> {
  const { classes, table } = findings;
  for (const name of ["Z", "K", "inverseZ", "negatedK", "hPositiveDiagonal", "hiddenK"] as const) classes[name] = false;
  for (const row of range(7)) table.set(row + 1, false);
  if (!hasPositiveDiagonal(M)) classes.P = false;
  const hasGuide = "cancel" in tree && M.apply(tree.guide).every(isPositive);
  classes.semipositive = hasGuide || (await isSemipositive(M, context));
  classes.P ??= classes.semipositive === false ? false : hasPositiveMinors(M, context.budget);
}

export function classify(proof: ClassProof, findings: Findings, context: Context): Promise<void> {
  findings.classes.hiddenZ = proof.kind !== "not-hidden-z";
  return proof.kind === "not-hidden-z" ? outsideClass(proof, findings, context) : insideClass(proof, findings, context);
}

/** What the form z'Mz adds. It has an allowance of work of its own, as it takes up to n³/3 steps. */
export async function classifyByForm(M: Matrix, { classes }: Findings, context: Context): Promise<void> {
  const form = classes.positiveSemidefinite ? undefined : await definiteness(M, context);
  if (form) classes.positiveSemidefinite = form !== "indefinite";
  if (form === "definite") classes.P = classes.semipositive = true;
  else if (form && form !== "nonnegative" && isSymmetric(M)) classes.P = false;
  if (classes.P === undefined && hasPositiveDiagonal(M) && hasBadMinor(M, context)) classes.P = false;
}
