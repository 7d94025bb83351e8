// A Z-matrix W with positive diagonal is K exactly when V = I − W·diag(W)⁻¹ has spectral radius below 1.
// V ≥ 0, so the power method finds the radius, and it only steers: every result is checked exactly.
import { bandOf, factorBand } from "../../../linear/float/banded-lu.js";
import { FloatRows, largest, multiplyInto, product, type FloatMatrix } from "../../../linear/float/float-matrix.js";
import type { Meter } from "../../../linear/work.js";
import { PERRON, PIVOT } from "../../../tolerances.js";
import { sibling } from "./rows.js";

/** The values of all 2n rows on each column. */
type FloatColumns = readonly Float64Array[];

export interface Perron {
  /** An upper bound on the radius that is tight once the method has converged. */
  readonly radius: number;
  /** The left Perron vector, with 1 as its largest entry. */
  readonly lambda: Float64Array;
}

function fromLines(count: number, width: number, entry: (line: number, k: number) => number): FloatMatrix {
  const rows = new FloatRows(width);
  for (let line = 0; line < count; line++) {
    for (let k = 0; k < width; k++) {
      const size = entry(line, k);
      if (size > 0) rows.push(k, size);
    }
    rows.endRow();
  }
  return rows.matrix;
}

/** The Jacobi matrix V', for the given rows; column k belongs to row k. */
export const jacobiMatrix = (rows: readonly number[], columns: FloatColumns): FloatMatrix =>
  fromLines(rows.length, rows.length, (j, i) =>
    i === j ? 0 : -columns[j][rows[i]] / Math.max(columns[j][rows[j]], PERRON),
  );

/** Averaging each step with the last keeps a periodic matrix from oscillating. */
function powerMethod(
  n: number,
  apply: (image: Float64Array, v: Float64Array) => void,
  steps: number,
  enough: number,
): Perron {
  const [lambda, image] = [new Float64Array(n).fill(1), new Float64Array(n)];
  for (let step = 0, change = 1; ; step++) {
    apply(image, lambda);
    let radius = 0;
    for (let j = 0; j < n; j++) radius = Math.max(radius, image[j] / lambda[j]);
    if (radius < enough || step === steps || change < PERRON) return { radius, lambda };
    const size = largest(image);
    for (let j = 0; j < n; j++) image[j] = lambda[j] + (image[j] / size || 0) + PERRON;
    const top = largest(image);
    change = 0;
    for (let j = 0; j < n; j++) {
      change = Math.max(change, Math.abs(image[j] / top - lambda[j]));
      lambda[j] = image[j] / top;
    }
  }
}

/** A chain of n links needs about n steps to be felt; long chains are left to the exact methods. */
const stepsFor = (n: number): number => 50 + 10 * Math.min(n, 100);
const selectionSteps = (n: number): number => 10 * Math.min(n, 20);

/** Stops early once the radius is known to be under `enough`. */
export const perron = (V: FloatMatrix, enough: number): Perron =>
  powerMethod(V.height, (image, v) => void multiplyInto(image, V, v), stepsFor(V.height), enough);

/** For the columns of a whole X, the selection of least radius: each index takes the row on which Vv is less. */
export function bestSelection(columns: FloatColumns, current: readonly number[]): number[] {
  const n = columns.length;
  const usable = (row: number): boolean => row === current[row % n] || columns[row % n][row] > PIVOT;
  const both = fromLines(2 * n, n, (row, j) =>
    j === row % n || !usable(row) ? 0 : -columns[j][row] / Math.max(columns[row % n][row], PERRON),
  );
  const images = new Float64Array(2 * n);
  const selection = [...current];
  const apply = (image: Float64Array, v: Float64Array): void => {
    multiplyInto(images, both, v);
    for (let i = 0; i < n; i++) {
      const other = sibling(selection[i], n);
      if (usable(other) && images[other] < images[selection[i]]) selection[i] = other;
      image[i] = images[selection[i]];
    }
  };
  powerMethod(n, apply, selectionSteps(n), 0);
  return selection;
}

/** (Vλ)_j / λ_j. The spectral radius lies between the least of these and the largest (Collatz and Wielandt). */
export const gainsOf = (V: FloatMatrix, lambda: Float64Array): Float64Array =>
  product(V, lambda).map((image, j) => image / lambda[j]);

/**
 * A step towards the Perron vector that lowers the largest gain, and leaves no weight at 0 (Noda, Numer. Math. 17, 1971,
 * 382–386). Going all the way would forget the blocks that are not the worst, and better columns for the worst may spoil those.
 */
export function nodaStep(V: FloatMatrix, lambda: Float64Array, meter: Meter): Float64Array {
  const shift = new Float64Array(V.height).fill(-(1 + PERRON) * largest(gainsOf(V, lambda)) - PERRON);
  const next = factorBand(bandOf(V), meter, shift)?.(lambda) ?? lambda;
  const size = largest(next);
  return next.map((weight) => Math.abs(weight) / size + PERRON);
}
