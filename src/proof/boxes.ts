// A box is every matrix between L = M − Δ and U = M + Δ, where Δ is the radius. Fact 7 of docs/theory.md has the proofs.

import { Matrix, submatrix } from "../exact/matrix.js";
import { isNegative, isPositive, isZero, max, negate, subtract } from "../exact/rational.js";
import { dot, ones, plus, zeros } from "../exact/vector.js";
import {
  entriesOf,
  fact,
  nonNegative,
  nonNegativeMatrix,
  positive,
  positiveProduct,
  zMatrix,
  type Condition,
} from "./conditions.js";
import type { BoxKind, Cancelling, Growth, NoColumn, Proof } from "./documents.js";

export interface Sides {
  readonly L: Matrix;
  readonly U: Matrix;
}

export const sidesOf = ({ M, radius }: Pick<Proof<BoxKind>, "M" | "radius">): Sides => ({
  L: M.plus(radius, -1),
  U: M.plus(radius),
});

/** Each member A has MX − Δ|X| ≤ AX ≤ MX + Δ|X|, so (X, AX, r, s) is its certificate. */
export function boxCertificate({ M, radius, X, r, s }: Proof<"box-certificate">): Condition[] {
  const [Y, swing] = [M.times(X), radius.times(X.absolute)];
  return [
    nonNegativeMatrix("Δ", radius),
    zMatrix("X", X),
    zMatrix("MX + Δ|X|", Y.plus(swing)),
    nonNegative("r", r),
    nonNegative("s", s),
    positive("r'X + s'(MX − Δ|X|)", plus(X.weighted(r), Y.weighted(s, swing.weighted(s).map(negate)))),
  ];
}

const areIndices = (counted: readonly number[], n: number): boolean =>
  new Set(counted).size === counted.length && counted.every((j) => j >= 1 && j <= n);

const listsRows = (rows: readonly number[], listed: readonly number[], n: number): Condition =>
  fact("the rows are distinct indices, and there is one at least", "rows", rows.length > 0 && areIndices(listed, n));

/** Each column x of a common X would have y'x ≤ 0, which no K-matrix allows. `low` and `high` name the sides. */
function growth(parts: Growth, sides: Sides, low: keyof Sides, high: keyof Sides): Condition[] {
  const { guide, rows, others = [], weights, T } = parts;
  const listed = [...rows, ...others];
  const aboutRows = listsRows(rows, listed, guide.length);
  if (aboutRows.failures.length > 0) return [aboutRows];
  const [J, y] = [listed.map((j) => j - 1), [...weights, ...zeros(others.length)]];
  const [below, above] = [low, high].map((side) => submatrix(sides[side], J, J).transposed);
  const excess = zeros(J.length);
  below.times(T).forEach((value, i, j) => {
    if (i !== j) excess[i] = max(excess[i], subtract(value, y[i]));
  });
  return [
    aboutRows,
    positive("u", guide),
    positiveProduct(`${high}u`, sides[high], guide),
    positive("y", weights),
    nonNegativeMatrix("T", T),
    fact("T has a zero diagonal", "T", !T.some((_, i, j) => i === j)),
    entriesOf(`(${low}'T)_ij ≤ y_i for i ≠ j`, "the largest excess in that row", excess, isPositive),
    nonNegative(
      `diag(${high}'T) − y`,
      y.map((weight, j) => subtract(dot(above.row(j), T.column(j)), weight)),
    ),
  ];
}

/** Fact 5 for each member A: vectors that have x_i ≥ 0 or (Ax)_i ≥ 0 at every index cannot cancel. */
function cancelling({ guide, rows, vectors }: Cancelling, M: Matrix, radius: Matrix): Condition[] {
  const aboutRows = listsRows(rows, rows, guide.length);
  if (aboutRows.failures.length > 0) return [aboutRows];
  const [J, X] = [rows.map((j) => j - 1), vectors.transposed];
  const lowest = submatrix(M, J, J)
    .times(X)
    .plus(submatrix(radius, J, J).times(X.absolute), -1);
  const isBare = X.some((isAbove, i, k) => !isAbove && isNegative(lowest.at(i, k)));
  return [
    aboutRows,
    positive("u", guide),
    positiveProduct("Lu", M.plus(radius, -1), guide),
    fact("each vector has x_i ≥ 0 or (Mx − Δ|x|)_i ≥ 0 at every index", "vectors", !isBare),
    fact("some vector is not zero", "vectors", X.nonZeros > 0),
    fact("the vectors add up to zero", "vectors", X.apply(ones(X.width)).every(isZero)),
  ];
}

/** If x_j ≤ 0, then minus'Ax > 0 unless x = 0. If x_j > 0, then plus'Ax > 0. A column of X allows neither. */
function noColumn({ column, plus, minus }: NoColumn, { L, U }: Sides): Condition[] {
  const j = column - 1;
  const aboutColumn = fact("the column is an index", "column", areIndices([column], L.height));
  if (aboutColumn.failures.length > 0) return [aboutColumn];
  return [
    aboutColumn,
    nonNegative("plus", plus),
    nonNegative("minus", minus),
    fact("plus and minus are 0 at the column", "column", isZero(plus[j]) && isZero(minus[j])),
    entriesOf("U'minus < 0", "U'minus", U.weighted(minus), (value) => !isNegative(value), true),
    entriesOf(
      "U'plus < 0 off the column",
      "U'plus",
      U.weighted(plus),
      (value, i) => i !== j && !isNegative(value),
      true,
    ),
    fact("L'plus > 0 at the column", "plus", isPositive(dot(L.column(j), plus))),
  ];
}

export const boxConflict = (proof: Proof<"box-conflict">): Condition[] => [
  nonNegativeMatrix("Δ", proof.radius),
  ...growth(proof, sidesOf(proof), "L", "U"),
];

function refutation(proof: Proof<"box-refutation">): Condition[] {
  if ("column" in proof) return noColumn(proof, sidesOf(proof));
  return "vectors" in proof ? cancelling(proof, proof.M, proof.radius) : growth(proof, sidesOf(proof), "U", "L");
}

export const boxRefutation = (proof: Proof<"box-refutation">): Condition[] => [
  nonNegativeMatrix("Δ", proof.radius),
  ...refutation(proof),
];
