// Ordinary matrices: the classics, kernels, covariances and finite elements. Nearly all of them are not hidden Z.
import { inverse, Matrix } from "ml-matrix";
import { between, normal, random, type Random, type Rows, type Sparse, square } from "./families.js";

const table = (height: number, width: number, entry: () => number): Matrix =>
  new Matrix(Array.from({ length: height }, () => Array.from({ length: width }, entry)));
const gram = (A: Matrix): Matrix => A.transpose().mmul(A);

function kernel(n: number, dimension: number, next: Random, of: (distance: number) => number): Rows {
  const points = table(n, dimension, next).to2DArray();
  return square(n, (i, j) => of(Math.hypot(...points[i].map((value, k) => value - points[j][k]))));
}

function withSigns(M: Rows, next: Random): Rows {
  const signs = M.map(() => (next() < 0.5 ? -1 : 1));
  return M.map((row, i) => row.map((value, j) => signs[i] * signs[j] * value));
}

function pascal(n: number): string[][] {
  const rows = [new Array<bigint>(n).fill(1n)];
  while (rows.length < n) {
    let sum = 0n;
    rows.push(rows[rows.length - 1].map((value) => (sum += value)));
  }
  return rows.map((row) => row.map(String));
}

/** The stiffness and mass matrices of one element on a line, up to factors. */
const ELEMENTS = {
  linear: {
    stiffness: [
      [1, -1],
      [-1, 1],
    ],
    mass: [
      [2, 1],
      [1, 2],
    ],
  },
  quadratic: {
    stiffness: [
      [7, -8, 1],
      [-8, 16, -8],
      [1, -8, 7],
    ],
    mass: [
      [4, 2, -1],
      [2, 16, 2],
      [-1, 2, 4],
    ],
  },
};

/** The Laplacian on side × side inner nodes of rectangles that are `stretch` times as long as they are wide. */
export function stiffness(element: keyof typeof ELEMENTS, side: number, stretch = 1): Sparse {
  const degree = ELEMENTS[element].mass.length - 1;
  const assembled =
    (local: Rows) =>
    (a: number, b: number): number => {
      let sum = 0;
      for (let from = degree * Math.ceil((Math.max(a, b) - degree) / degree); from <= Math.min(a, b); from += degree)
        sum += local[a - from][b - from];
      return sum;
    };
  const [K, B] = [assembled(ELEMENTS[element].stiffness), assembled(ELEMENTS[element].mass)];
  const near = (a: number): number[] => [a - 2, a - 1, a, a + 1, a + 2].filter((b) => b >= 1 && b <= side);
  const entries: Sparse["entries"] = [];
  for (let i = 0; i < side * side; i++) {
    const [a, b] = [Math.floor(i / side) + 1, (i % side) + 1];
    for (const c of near(a)) {
      for (const d of near(b)) {
        const value = K(a, c) * B(b, d) + stretch ** 2 * B(a, c) * K(b, d);
        if (value !== 0) entries.push([i + 1, (c - 1) * side + d, value]);
      }
    }
  }
  return { size: side * side, entries };
}

function discounted(n: number, next: Random): Matrix {
  const A = Matrix.eye(n);
  for (let k = 0; k < 3 * n; k++) {
    const j = Math.floor(next() * n);
    A.set(k % n, j, A.get(k % n, j) - 0.95 / 3);
  }
  return A;
}

/** The responses of a bounded variable to news of shocks: damped waves before a shock, and a decay after it. */
export const newsShock = (n: number): Rows =>
  square(n, (i, j) => {
    const k = Math.abs(i - j);
    return i < j ? -0.7 * 0.8 ** k * Math.cos(0.2 * k) : 0.2 * 0.65 ** k + (i === j ? 0.1 : 0);
  });

const ORDINARY = {
  Hilbert: (n) => square(n, (i, j) => 1 / (i + j + 1)),
  Pascal: pascal,
  Vandermonde: (n) => square(n, (i, j) => ((i + 1) / n) ** j),
  "Gaussian kernel": (n, next) => kernel(n, 2, next, (d) => Math.exp(-10 * d * d)),
  "Matérn kernel": (n, next) => kernel(n, 2, next, (d) => (1 + 5 * d) * Math.exp(-5 * d)),
  "sample covariance": (n, next) =>
    gram(table(2 * n, n, () => normal(next)))
      .div(2 * n)
      .to2DArray(),
  "factor covariance": (n, next) =>
    gram(table(3, n, () => normal(next)))
      .add(Matrix.diag(table(1, n, () => between(next, 0.5, 1.5)).getRow(0)))
      .to2DArray(),
  "A'A, A ≥ 0": (n, next) => gram(table(n, n, next)).to2DArray(),
  "signed kernel": (n, next) =>
    withSigns(
      kernel(n, 5, next, (d) => Math.exp(-2 * d * d)),
      next,
    ),
  "signed markov": (n, next) =>
    withSigns(
      discounted(n, next)
        .mmul(inverse(discounted(n, next)))
        .to2DArray(),
      next,
    ),
  biquadratic: (n) => stiffness("quadratic", Math.round(Math.sqrt(n)) | 1),
  "stretched bilinear": (n) => stiffness("linear", Math.round(Math.sqrt(n)), 4),
} satisfies Record<string, (n: number, next: Random) => Rows | string[][] | Sparse>;

export type OrdinaryName = keyof typeof ORDINARY;
export const ORDINARY_NAMES = Object.keys(ORDINARY) as OrdinaryName[];

export const ordinary = (name: OrdinaryName, n: number, seed: number): Rows | string[][] | Sparse =>
  ORDINARY[name](n, random(seed));

/** The losses of two players with n/2 moves each, as an LCP whose solutions are the equilibria. */
export function bimatrix(n: number, seed: number): { M: Rows; q: number[] } {
  const next = random(seed);
  const M = square(n, (i, j) => (i < n / 2 === j < n / 2 ? 0 : between(next, 1, 2)));
  return { M, q: M.map(() => -1) };
}
