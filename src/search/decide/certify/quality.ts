// How good an exact certificate is, measured in doubles on M scaled to entries near 1.
import type { Context } from "../../../context.js";
import {
  absolute,
  eachRowOfProduct,
  product,
  weightedSum,
  type FloatMatrix,
} from "../../../linear/float/float-matrix.js";
import { logsOf, scaledByPowers, scaledMatrix, toScaledDoubles } from "../../../lp/scaling.js";
import type { ClassCertificate, Proof } from "../../../proof/documents.js";
import { SURVIVAL } from "../../../tolerances.js";
import type { Definition5 } from "./columns.js";
import { marginOf } from "./float-certificate.js";

export interface Quality {
  readonly margin: number;
  /** Whether it still holds after a relative change of SURVIVAL in each entry of M. */
  readonly survives: boolean;
  /** (r, s), scaled. */
  readonly weights: Float64Array;
}

/** X and Y, with the largest entry of each pair of columns at 1. */
export type ScaledPair = Record<"X" | "Y", FloatMatrix>;

function eachEntry({ height, start, index }: FloatMatrix, visit: (k: number, i: number, j: number) => void): void {
  for (let i = 0; i < height; i++) for (let k = start[i]; k < start[i + 1]; k++) visit(k, i, index[k]);
}

export function scaledPair({ M, X, Y }: Definition5, context: Context): ScaledPair {
  const n = M.height;
  const units = scaledMatrix(M, context).exponent.map((exponent) => -exponent);
  const sides = [X, Y].map((side, k) => ({ side, rows: units.subarray(k * n, (k + 1) * n) }));
  const level = new Float64Array(n).fill(-Infinity);
  for (const { side, rows } of sides) {
    const logs = logsOf(side);
    eachEntry(logs, (k, i, j) => (level[j] = Math.max(level[j], logs.value[k] + rows[i])));
  }
  const columns = Int32Array.from(level, (log) => -Math.round(log));
  const rest = level.map((log, j) => 2 ** -(log + columns[j]));
  const [scaledX, scaledY] = sides.map(({ side, rows }) => {
    const scaled = scaledByPowers(side, rows, columns);
    eachEntry(scaled, (k, _, j) => (scaled.value[k] *= rest[j]));
    return scaled;
  });
  return { X: scaledX, Y: scaledY };
}

/** r'X + s'Y */
export function valuesOn({ X, Y }: ScaledPair, weights: Float64Array): Float64Array {
  const onY = weightedSum(Y, weights.subarray(X.height));
  return weightedSum(X, weights).map((value, j) => value + onY[j]);
}

/** Whether Y + SURVIVAL·|M||X| is a Z-matrix, given |M| and |X|. Most rows pass a bound that needs no product. */
function staysZ(M: FloatMatrix, X: FloatMatrix, Y: FloatMatrix): boolean {
  const n = M.height;
  const sums = product(M, new Float64Array(n).fill(1));
  const room = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    let clear = 0;
    for (let k = Y.start[i]; k < Y.start[i + 1]; k++) {
      room[Y.index[k]] = -Y.value[k];
      if (Y.index[k] !== i && -Y.value[k] > SURVIVAL * sums[i]) clear++;
    }
    for (let k = M.start[i]; clear < n - 1 && k < M.start[i + 1]; k++) {
      for (let t = X.start[M.index[k]]; t < X.start[M.index[k] + 1]; t++) {
        room[X.index[t]] -= SURVIVAL * M.value[k] * X.value[t];
        if (room[X.index[t]] < 0 && X.index[t] !== i) return false;
      }
    }
    room[i] = 0;
    for (let k = Y.start[i]; k < Y.start[i + 1]; k++) room[Y.index[k]] = 0;
  }
  return true;
}

export function pairQuality(
  certificate: Definition5,
  context: Context,
  pair = scaledPair(certificate, context),
): Quality {
  const { M, r, s } = certificate;
  const A = scaledMatrix(M, context);
  const weights = toScaledDoubles([...r, ...s], (v) => A.exponent[v]).doubles;
  const values = valuesOn(pair, weights);
  const [sizes, X] = [absolute(A), absolute(pair.X)];
  const swings = weightedSum(X, weightedSum(sizes, weights.subarray(M.height)));
  const survives = values.every((value, j) => value >= SURVIVAL * swings[j]) && staysZ(sizes, X, pair.Y);
  return { margin: marginOf(values, weights), survives, weights };
}

/** An `h-matrix` document stands for r = A'd and s = 0, with r'X = d'B and the columns of X near 1. */
function hMatrixQuality({ M, d }: Proof<"h-matrix">, context: Context): Quality {
  const n = M.height;
  const A = scaledMatrix(M, context);
  const scaledD = toScaledDoubles(d, (i) => A.exponent[n + i]).doubles;
  const [values, swings, weights] = [new Float64Array(n), new Float64Array(n), new Float64Array(2 * n)];
  for (let i = 0; i < n; i++) {
    for (let k = A.start[i]; k < A.start[i + 1]; k++) {
      const j = A.index[k];
      const term = scaledD[i] * A.value[k];
      values[j] += i === j ? term : -Math.abs(term);
      swings[j] += Math.abs(term);
      if (i === j || term < 0) weights[j] += term;
    }
  }
  const survives = values.every((value, j) => value >= SURVIVAL * swings[j]);
  return { margin: marginOf(values, weights), survives, weights };
}

/** Here p'X ≥ S'p − R'd, and the columns of S stand for those of X. */
function compactQuality({ M, S, B, p, d }: Proof<"compact">, context: Context): Quality {
  const n = M.height;
  const A = scaledMatrix(M, context);
  const both = toScaledDoubles([...p, ...d], (v) => A.exponent[v]).doubles;
  const [scaledP, scaledD] = [both.subarray(0, n), both.subarray(n)];
  const rows = A.exponent.slice(0, n).map((exponent) => -exponent);
  const [onS, onB] = [S, B].map((side) => {
    const X = scaledByPowers(
      side,
      rows,
      rows.map((shift) => -shift),
    );
    const [own, size] = [weightedSum(X, scaledP), new Float64Array(n)];
    const [kept, dropped] = [new Float64Array(n), new Float64Array(n)];
    eachEntry(X, (k, _, j) => (size[j] = Math.max(size[j], Math.abs(X.value[k]))));
    eachRowOfProduct(A, X, (i, columns, sums) => {
      for (const j of columns) (i !== j && sums[j] > 0 ? dropped : kept)[j] += scaledD[i] * sums[j];
    });
    const values = own.map((value, j) => (side === S ? value - dropped[j] : kept[j] - value));
    const swings = weightedSum(absolute(X), weightedSum(absolute(A), scaledD));
    return {
      values: values.map((value, j) => value / size[j]),
      survives: values.every((value, j) => value >= SURVIVAL * swings[j]),
    };
  });
  const weights = both.fill(0, n);
  return { margin: marginOf(onS.values, weights), survives: onS.survives && onB.survives, weights };
}

export function qualityOf(certificate: ClassCertificate, context: Context): Quality {
  if (certificate.kind === "compact") return compactQuality(certificate, context);
  return certificate.kind === "h-matrix" ? hMatrixQuality(certificate, context) : pairQuality(certificate, context);
}
