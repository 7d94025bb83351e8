// The benchmark's matrices. Each generator is seeded and returns rows of numbers, or sparse entries.
import { inverse, Matrix } from "ml-matrix";

export type Rows = number[][];
export type Random = () => number;

export interface Sparse {
  readonly size: number;
  readonly entries: [row: number, column: number, value: number][];
}

/** Uniform numbers in [0, 1) from a Weyl sequence and a multiply-xorshift mix. */
export function random(seed: number): Random {
  let state = Math.imul(seed, 0x2c1b3c6d);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}

export const between = (next: Random, low: number, high: number): number => low + (high - low) * next();
export const normal = (next: Random): number => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next());
export const square = (n: number, entry: (i: number, j: number) => number): Rows =>
  Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));
const twelveDigits = (rows: Rows): Rows => rows.map((row) => row.map((value) => Number(value.toPrecision(12))));

/** YX⁻¹ to 12 digits, for Z-matrices with about four large entries a row. In each row one of the two is dominant. */
export function hidden(n: number, seed: number): Rows {
  const next = random(seed);
  const zMatrix = (diagonal: (sum: number) => number): Rows =>
    square(n, (i, j) => (i === j ? 0 : -(between(next, 0.1, 1) * (next() < 4 / n ? 1 : 0) + 0.001 / n))).map((row, i) =>
      row.with(i, diagonal(-row.reduce((sum, value) => sum + value))),
    );
  const X = zMatrix((sum) => sum * between(next, 1.01, 1.3) + 0.01);
  const Y = zMatrix((sum) => (sum + 0.05) * between(next, 0.3, 1.3));
  for (let i = 0; i < n; i++) if (next() < 0.5) [X[i], Y[i]] = [Y[i], X[i]];
  return twelveDigits(new Matrix(Y).mmul(inverse(new Matrix(X))).to2DArray());
}

export function gaussian(n: number, seed: number): Rows {
  const next = random(seed);
  return twelveDigits(square(n, () => normal(next)));
}

/** A'A/n + 0.1·I */
export function definite(n: number, seed: number): Rows {
  const A = new Matrix(gaussian(n, seed));
  return twelveDigits(A.transpose().mmul(A).div(n).add(Matrix.eye(n).mul(0.1)).to2DArray());
}

export function noisy(n: number, seed: number, level: number): Rows {
  const noise = gaussian(n, seed + 1000);
  return twelveDigits(hidden(n, seed).map((row, i) => row.map((value, j) => value + level * noise[i][j])));
}

/** q = w − Mz for random z, w ≥ 0, so the problem is feasible. */
export function feasibleQ(M: Rows, seed: number): number[] {
  const next = random(seed);
  const z = M.map(() => next());
  return twelveDigits([M.map((row) => 0.001 + next() - row.reduce((sum, value, j) => sum + value * z[j], 0))])[0];
}

/** Five entries a row at random columns, dominant by rows only. With `mixed`, half the signs are positive. */
export function sparse(n: number, seed: number, mixed: boolean): Sparse {
  const next = random(seed);
  const entries: Sparse["entries"] = [];
  for (let i = 0; i < n; i++) {
    const columns = new Set([i]);
    while (columns.size < Math.min(5, n)) columns.add(Math.floor(next() * n));
    let sum = 0;
    for (const j of [...columns].slice(1)) {
      const size = Math.round(between(next, 100, 1000));
      sum += size;
      entries.push([i + 1, j + 1, ((mixed && next() < 0.5 ? 1 : -1) * size) / 1000]);
    }
    entries.push([i + 1, i + 1, Math.ceil(sum * between(next, 1.01, 1.3)) / 1000]);
  }
  return { size: n, entries };
}

/** A dense Z-matrix of doubles that is K, though not dominant by rows. */
export function denseZ(n: number, seed: number): Rows {
  const next = random(seed);
  return square(n, (i, j) => (i === j ? (n / 2) * between(next, 0.98, 1.06) : -next()));
}

/** Five diagonals of doubles with mixed signs, dominant by rows. */
export function bandedH(n: number, seed: number): Sparse {
  const next = random(seed);
  const entries: Sparse["entries"] = [];
  for (let i = 1; i <= n; i++) {
    const others = [i - 2, i - 1, i + 1, i + 2].filter((j) => j >= 1 && j <= n).map((j) => [j, between(next, -1, 1)]);
    const sum = others.reduce((total, [, value]) => total + Math.abs(value), 0);
    for (const [j, value] of [...others, [i, sum * between(next, 1.01, 1.3)]]) entries.push([i, j, value]);
  }
  return { size: n, entries };
}

/** A membrane on a side × side grid, held at 0 on the edge, over a dome: z is its height above the dome. */
export function obstacle(side: number): { M: Sparse; q: number[] } {
  const at = (k: number): number => (2 * (k + 1)) / (side + 1) - 1;
  const dome = (a: number, b: number): number => 0.5 - 1.5 * (at(a) ** 2 + at(b) ** 2);
  const [entries, q]: [Sparse["entries"], number[]] = [[], []];
  for (let a = 0; a < side; a++) {
    for (let b = 0; b < side; b++) {
      const inside = [
        [a - 1, b],
        [a, b - 1],
        [a, b + 1],
        [a + 1, b],
      ].filter((point) => point.every((k) => k >= 0 && k < side));
      const row = a * side + b + 1;
      entries.push([row, row, 4], ...inside.map(([c, d]): Sparse["entries"][number] => [row, c * side + d + 1, -1]));
      q.push(Number(inside.reduce((sum, [c, d]) => sum - dome(c, d), 4 * dome(a, b)).toPrecision(12)));
    }
  }
  return { M: { size: side * side, entries }, q };
}

/**
 * n/2 layers of two indices in a ring, on which every choice of rows fails only once the whole ring is chosen. Row i of
 * X is e_i minus the next layer's first index, and of Y its second. Then X₁₁ gains 1, Y's first column gains one positive
 * and one negative entry a layer, and M = YX⁻¹ has integer entries.
 */
export function ring(n: number, seed: number): Rows {
  const next = random(seed);
  const towards = (second: number): Rows =>
    square(n, (i, j) => Number(i === j) - Number(j === (i - (i % 2) + 2 + second) % n));
  const [X, Y] = [towards(0), towards(1)];
  X[0][0] += 1;
  for (let i = 0; i < n; i += 2) {
    const sign = next() < 0.5 ? 1 : -1;
    Y[i][0] += sign * Math.floor(between(next, 3, 10));
    Y[i + 1][0] -= sign * Math.floor(between(next, 3, 10));
  }
  return new Matrix(Y)
    .mmul(inverse(new Matrix(X)))
    .to2DArray()
    .map((row) => row.map((value) => Math.round(value) + 0));
}

/** The matrix of a stencil on a grid, whose entry for each offset of −1, 0 or 1 along each axis is given. */
function onGrid(side: number, axes: number, entry: (offset: number[]) => number): Sparse {
  const digits = (k: number, base: number): number[] =>
    Array.from({ length: axes }, (_, axis) => Math.floor(k / base ** axis) % base);
  const offsets = Array.from({ length: 3 ** axes }, (_, k) => digits(k, 3).map((digit) => digit - 1));
  const entries: Sparse["entries"] = [];
  for (let i = 0; i < side ** axes; i++) {
    const place = digits(i, side);
    for (const offset of offsets) {
      if (offset.some((step, axis) => place[axis] + step < 0 || place[axis] + step >= side)) continue;
      const j = offset.reduce((sum, step, axis) => sum + step * side ** axis, i);
      if (entry(offset) !== 0) entries.push([i + 1, j + 1, entry(offset)]);
    }
  }
  return { size: side ** axes, entries };
}

/** The mass matrix of multilinear elements: T ⊗ T, or T ⊗ T ⊗ T, for T = (1, 4, 1)/6. */
export const mass = (side: number, axes = 2): Sparse =>
  onGrid(side, axes, (offset) => offset.reduce((product, step) => (product * (step === 0 ? 4 : 1)) / 6, 1));

/** One implicit step for an option on two assets: I − 2(D ⊗ I + I ⊗ D + 2ρ·F ⊗ F). */
export const basket = (side: number, correlation = 0.5): Sparse =>
  onGrid(side, 2, ([a, b]) => (a === 0 && b === 0 ? 9 : a * b === 0 ? -2 : -correlation * a * b));
