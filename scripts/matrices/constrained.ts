// Matrices that constraints make: singular, and without a guide.
import { Matrix } from "ml-matrix";
import { normal, random, type Random, type Rows, type Sparse } from "./families.js";

const gaussianRows = (height: number, width: number, next: Random): Matrix =>
  new Matrix(Array.from({ length: height }, () => Array.from({ length: width }, () => normal(next))));

const fromBlocks = (blocks: Matrix[][]): Rows =>
  blocks.flatMap((row) => row[0].to2DArray().map((_, i) => row.flatMap((block) => block.getRow(i))));

/** [B, −B; −B, B] with B = AA' of rank 4 to 6: the dual of a program whose rows are bounded on both sides. */
function twoSidedDual(n: number, next: Random): Rows {
  const A = gaussianRows(n >> 1, 4 + Math.floor(3 * next()), next);
  const B = A.mmul(A.transpose());
  return fromBlocks([
    [B, Matrix.mul(B, -1)],
    [Matrix.mul(B, -1), B],
  ]);
}

/** AA'/m for A = [G; E; −E]: the dual of a program in m unknowns, with four inequalities for each equation. */
function dualWithEquations(n: number, next: Random): Rows {
  const [equations, m] = [Math.round(n / 6), Math.round((4 * n) / 3)];
  const [G, E] = [gaussianRows(n - 2 * equations, m, next), gaussianRows(equations, m, next)];
  const A = new Matrix(fromBlocks([[G], [E], [Matrix.mul(E, -1)]]));
  return A.mmul(A.transpose()).div(m).to2DArray();
}

/** [0, −A'; A, 0], with a third as many constraints as rows. */
function linearProgram(n: number, next: Random): Rows {
  const m = Math.round(n / 3);
  const A = gaussianRows(m, n - m, next);
  return fromBlocks([
    [Matrix.zeros(n - m, n - m), A.transpose().mul(-1)],
    [A, Matrix.zeros(m, m)],
  ]);
}

/** [T, −A'; A, 0] with T = tridiag(−1, 3, −1) and four Gaussian entries in each row of A. An equation is a row and its opposite. */
function sparseConditions(n: number, next: Random, signs: readonly number[]): Sparse {
  const constraints = Math.round(n / (2 + signs.length));
  const unknowns = n - constraints * signs.length;
  const entries: Sparse["entries"] = [];
  for (let i = 1; i <= unknowns; i++) entries.push([i, i, 3]);
  for (let i = 1; i < unknowns; i++) entries.push([i, i + 1, -1], [i + 1, i, -1]);
  for (let k = 0; k < constraints; k++) {
    const columns = new Set<number>();
    while (columns.size < Math.min(4, unknowns)) columns.add(1 + Math.floor(next() * unknowns));
    for (const j of columns) {
      const value = normal(next);
      for (const [side, sign] of signs.entries()) {
        const i = unknowns + side * constraints + k + 1;
        entries.push([i, j, sign * value], [j, i, -sign * value]);
      }
    }
  }
  return { size: n, entries };
}

const CONSTRAINED = {
  "two-sided dual": twoSidedDual,
  "dual with equations": dualWithEquations,
  "conditions of a linear program": linearProgram,
  "sparse conditions": (n, next) => sparseConditions(n, next, [1]),
  "sparse conditions with equations": (n, next) => sparseConditions(n, next, [1, -1]),
} satisfies Record<string, (n: number, next: Random) => Rows | Sparse>;

export type ConstrainedName = keyof typeof CONSTRAINED;
export const CONSTRAINED_NAMES = Object.keys(CONSTRAINED) as ConstrainedName[];

export const constrained = (name: ConstrainedName, n: number, seed: number): Rows | Sparse =>
  CONSTRAINED[name](n, random(seed));
