// Fixed guesses at X. They cover rows 4 to 7 of Table 1 and the H-matrices with positive diagonal.
import type { Budget } from "../../../budget.js";
import { type Context, withWorkLimit } from "../../../context.js";
import { Matrix } from "../../../exact/matrix.js";
import { isNegative, isPositive, MINUS_ONE, ONE, type Rational } from "../../../exact/rational.js";
import { filled, ones, range, type Vector, zeros } from "../../../exact/vector.js";
import { toDouble } from "../../../linear/doubles.js";
import { bandOf, factorBand } from "../../../linear/float/banded-lu.js";
import { largest } from "../../../linear/float/float-matrix.js";
import { primitive, scaled, unit } from "../../../linear/rational/algebra.js";
import type { LiftingLimits } from "../../../linear/rational/lifting.js";
import { linearSolver } from "../../../linear/rational/linear-system.js";
import { scaledMatrix } from "../../../lp/scaling.js";
import { comparisonMatrix, objective } from "../../../proof/certificates.js";
import type { Proof } from "../../../proof/documents.js";
import { UP_TO, WORK } from "../../../settings.js";
import { CLEARLY_POSITIVE } from "../../../tolerances.js";
import { hasPositiveDiagonal, kVector } from "../../matrix/k-matrix.js";
import { rowValues } from "../cones/rows.js";
import type { ClassTechnique } from "../technique.js";
import { certificateOn, columnsFor, type Definition5 } from "./columns.js";
import { multipliers } from "./multipliers.js";

/** An inverse with longer entries is left to the alternation, which does better. */
const SHORT_INVERSE_BITS = 200;

async function withDiagonal(M: Matrix, signs: Vector, context: Context): Promise<Definition5 | "gave-up"> {
  if (M.some((isAbove, i, j) => i !== j && isAbove === isPositive(signs[j]))) return "gave-up";
  const X = Matrix.diagonal(signs);
  const Y = M.resigned((_, __, j) => (isNegative(signs[j]) ? -1 : 1));
  const { weights } = await multipliers(X, Y, context, "likely");
  return weights ? { kind: "definition-5", M, X, Y, ...weights } : "gave-up";
}

/** X = I serves every Z-matrix. */
export function zCertificate(M: Matrix): Definition5 {
  const n = M.height;
  return { kind: "definition-5", M, X: Matrix.identity(n), Y: M, r: ones(n), s: zeros(n) };
}

export const identity: ClassTechnique = async ({ M }) => zCertificate(M);

export const negatedIdentity: ClassTechnique = ({ M }, context) =>
  withDiagonal(M, filled(M.height, MINUS_ONE), context);

/** A column with a positive entry off the diagonal needs −1, and any other does best with +1. */
export const signs: ClassTechnique = ({ M }, context) => {
  const diagonal = ones(M.height);
  M.eachPlace((k, i, j) => {
    if (i !== j && M.values.near[k] > 0) diagonal[j] = MINUS_ONE;
  });
  return withDiagonal(M, diagonal, context);
};

/** The columns of sign · M⁻¹ if that is a Z-matrix. It stops at the first column that is not. */
export function zInverse(M: Matrix, sign: Rational, budget: Budget, limits?: LiftingLimits): Vector[] | undefined {
  const solve = linearSolver(M, budget.charge, limits);
  const columns: Vector[] = [];
  for (const j of range(M.height)) {
    const column = solve?.(scaled(unit(M.height, j), sign));
    if (!column || column.some((value, i) => i !== j && isPositive(value))) return undefined;
    columns.push(column);
  }
  return columns;
}

/** Whether doubles show a clearly positive entry off the diagonal, in the first column of sign · M⁻¹. */
function looksOutside(M: Matrix, sign: Rational, context: Context): boolean {
  const first = new Float64Array(M.height).fill(toDouble(sign), 0, 1);
  const column = factorBand(bandOf(scaledMatrix(M, context)), context.budget.charge)?.(first);
  const limit = column ? CLEARLY_POSITIVE * largest(column) : Infinity;
  return column?.subarray(1).some((value) => value > limit) ?? false;
}

async function withInverse(M: Matrix, sign: Rational, context: Context): Promise<Definition5 | "gave-up"> {
  const n = M.height;
  if (n > UP_TO.anyInverse && looksOutside(M, sign, context)) return "gave-up";
  const inverted = zInverse(M, sign, context.budget, n > UP_TO.anyInverse ? { bits: SHORT_INVERSE_BITS } : {});
  const columns = inverted?.map((x) => rowValues(M, x));
  const known = isPositive(sign) ? { r: zeros(n), s: ones(n) } : undefined;
  return (columns && (await certificateOn(M, columns, context, known))) ?? "gave-up";
}

export const inverseCandidate: ClassTechnique = ({ M }, context) => withInverse(M, ONE, context);
export const negatedInverse: ClassTechnique = ({ M }, context) => withInverse(M, MINUS_ONE, context);

export async function hMatrixProof(M: Matrix, context: Context): Promise<Proof<"h-matrix"> | undefined> {
  const d = hasPositiveDiagonal(M) ? await kVector(comparisonMatrix(M.transposed), context) : undefined;
  return d && { kind: "h-matrix", M, d };
}

/** The X that such a document stands for has long entries; the column programs find a short one for the same p. */
export async function expandToDefinition5(
  short: Proof<"h-matrix" | "compact">,
  context: Context,
): Promise<Definition5> {
  const p = primitive(objective(short));
  const result = await columnsFor(short.M, { r: p, s: zeros(p.length) }, p, context);
  if (result.kind === "no-column") throw new Error("the p of a certificate had no X");
  return result;
}

export const hMatrix: ClassTechnique = async ({ M }, context) => {
  const short = await hMatrixProof(M, context);
  if (!short || M.height > UP_TO.expansion) return short ?? "gave-up";
  return (await withWorkLimit(WORK.expansion, context, (inner) => expandToDefinition5(short, inner))) ?? short;
};
