// A box of matrices: all that lie between L = M − Δ and U = M + Δ.

import { Matrix, submatrix } from "../../exact/matrix.js";
import { abs, multiply, type Rational } from "../../exact/rational.js";
import { hasPositiveEntry } from "../../linear/rational/algebra.js";
import { sidesOf, type Sides } from "../../proof/boxes.js";

export interface MatrixBox extends Sides {
  readonly M: Matrix;
  readonly radius: Matrix;
}

export const boxAround = (M: Matrix, radius: Matrix): MatrixBox => ({ M, radius, ...sidesOf({ M, radius }) });

/** This share of the size of each entry. Zeros stay zero. */
export const shareOf = (M: Matrix, share: Rational): Matrix => M.map((value) => multiply(abs(value), share));

export function isMember(A: Matrix, { M, radius }: Pick<MatrixBox, "M" | "radius">): boolean {
  return A.height === M.height && !hasPositiveEntry(A.plus(M, -1).absolute.plus(radius, -1));
}

/** The member that is hardest on column j of X: that column is from U, and all else from L. */
export const cornerAt = ({ L, U }: Sides, j: number): Matrix =>
  L.resigned((_, i, k) => (k === j ? 0 : 1)).plus(U.resigned((_, i, k) => (k === j ? 1 : 0)));

/** On these rows and the same columns. */
export const principalSides = ({ L, U }: Sides, rows: readonly number[]): Sides => ({
  L: submatrix(L, rows, rows),
  U: submatrix(U, rows, rows),
});
