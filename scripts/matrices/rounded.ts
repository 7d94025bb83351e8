// Matrices that are hidden Z in exact arithmetic, computed in doubles as their users would compute them.
import { EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import { between, normal, random, type Random, type Rows, square } from "./families.js";

/** A Z-matrix in which this share of the entries is not zero. The diagonal comes from the sum of the rest of its row. */
function zMatrix(n: number, next: Random, share: number, diagonal: (sum: number) => number): Matrix {
  const rows = square(n, (i, j) => (i !== j && next() < share ? -between(next, 0.1, 1) : 0));
  return new Matrix(rows.map((row, i) => row.with(i, diagonal(-row.reduce((sum, value) => sum + value)))));
}

const sparseShare = (n: number): number => Math.min(0.5, 4 / n);
const k = (n: number, next: Random, share: number): Matrix =>
  zMatrix(n, next, share, (sum) => (sum + 0.1) * between(next, 1.05, 1.5));
const z = (n: number, next: Random, share: number): Matrix =>
  zMatrix(n, next, share, (sum) => (sum + 0.1) * between(next, -0.2, 1.3));

/** Of a ring with further edges at random. */
function laplacian(n: number, next: Random, share: number): Matrix {
  const edges = new Matrix(square(n, (i, j) => (j === (i + 1) % n || next() < share / 2 ? between(next, 0.1, 1) : 0)));
  const weights = Matrix.add(edges, edges.transpose());
  return Matrix.diag(weights.sum("row")).sub(weights);
}

const over = (Y: Matrix, X: Matrix): Matrix => Y.mmul(inverse(X));

const FAMILIES = {
  "K over K": (n, next, share) => over(k(n, next, share), k(n, next, share)),
  "Z over K": (n, next, share) => over(z(n, next, share), k(n, next, share)),
  "Laplacian over K": (n, next, share) => over(laplacian(n, next, share), k(n, next, share)),
  "rebuilt Laplacian": (n, next, share) => {
    const { eigenvectorMatrix, diagonalMatrix } = new EigenvalueDecomposition(laplacian(n, next, share));
    return eigenvectorMatrix.mmul(diagonalMatrix).mmul(eigenvectorMatrix.transpose());
  },
  "inverse K": (n, next, share) => inverse(k(n, next, share)),
  "inverse Z": (n, next, share) => inverse(z(n, next, share)),
  "noisy Z": (n, next, share) => z(n, next, share).add(new Matrix(square(n, () => 1e-15 * normal(next)))),
  "dealt rows": (n, next, share) => {
    const [X, Y] = [k(n, next, share).to2DArray(), z(n, next, share).to2DArray()];
    for (let i = 0; i < n; i++) if (next() < 0.5) [X[i], Y[i]] = [Y[i], X[i]];
    return over(new Matrix(Y), new Matrix(X));
  },
} satisfies Record<string, (n: number, next: Random, share: number) => Matrix>;

export type RoundedFamily = keyof typeof FAMILIES;
export const ROUNDED_FAMILIES = Object.keys(FAMILIES) as RoundedFamily[];

/** Every third seed has factors that are half full, and the others sparse ones. */
export const rounded = (family: RoundedFamily, n: number, seed: number): Rows =>
  FAMILIES[family](n, random(seed), seed % 3 === 0 ? 0.5 : sparseShare(n)).to2DArray();
