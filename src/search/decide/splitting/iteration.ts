// All columns at once, for a matrix with a guide u. Column j has x_j = 1 and max(x_i, (Mx)_i) = 0 elsewhere, and
// Douglas–Rachford splitting solves these n problems together, for one matrix product a step. It need not converge.
// Taking away the least multiple of u puts a column into its cone, and if the columns then are a K-matrix, M is hidden Z.
// Adding the least multiple makes it covered, and if those columns cancel, M is not (Fact 5 of docs/theory.md).
// Every dense matrix here holds its columns in its rows.
import type { Budget } from "../../../budget.js";
import { type Dense, denseZeros } from "../../../exact/double-product.js";
import { range } from "../../../exact/vector.js";
import { denseInverse, inner, timesTransposed } from "../../../linear/float/dense.js";
import { largest, least, total } from "../../../linear/float/float-matrix.js";
import { PERRON, RADIUS } from "../../../tolerances.js";
import type { ScaledProblem } from "./scaled-problem.js";

/** The splitting's ρ, first a little under the unit diagonal, and its over-relaxation. They were found by trial. */
const SHIFTS = [0.7, 0.1];
const RELAXATION = 1.7;
const MOST_SPLITTING_STEPS = 100;
/** The method stops unless this many steps take this share off the multiples of u that the columns need. */
const LEAST_PROGRESS = { steps: 10, share: 0.25 };
/** Each step of the splitting goes on with the power methods of the step before, for this many steps. */
const POWER_STEPS = 10;
/** What a step costs however small the matrix. */
const STEP_WORK = 200_000;

/** The columns Z_j + t_j·u. */
export interface Shifted {
  readonly Z: Dense;
  readonly t: Float64Array;
}

/** `v` has positive weights whose sum of the columns is nearly nowhere positive. */
export type IterationFinding =
  | ({ readonly shows: "certificate" } & Shifted)
  | ({ readonly shows: "cancellation"; readonly v: Float64Array } & Shifted)
  | { readonly shows: "fewer rows"; readonly indices: readonly number[] };

/** Whether the columns are a K-matrix, by power steps that improve its left Perron vector λ in place. */
function looksK({ Z, t }: Shifted, u: Float64Array, lambda: Float64Array): boolean {
  for (let step = 0; step < POWER_STEPS; step++) {
    const onU = inner(lambda, u);
    const gains = lambda.map((_, j) => (inner(lambda, Z[j]) + t[j] * onU) / Math.max(Z[j][j] + t[j] * u[j], PERRON));
    if (least(gains) > 0) return true;
    const image = lambda.map((weight, j) => weight - gains[j]);
    const size = largest(image);
    lambda.set(lambda.map((weight, j) => (weight + image[j] / size) / 2 + PERRON));
  }
  return false;
}

export function sumOfColumns({ Z, t }: Shifted, u: Float64Array, v: Float64Array): Float64Array {
  const share = inner(v, t);
  const sum = u.map((value) => share * value);
  Z.forEach((x, j) => {
    if (v[j] !== 0) for (let i = 0; i < sum.length; i++) sum[i] += v[j] * x[i];
  });
  return sum;
}

/** Whether the negative of this sum is covered at these indices, with room to spare. */
export function isCancelled(M: Dense, sum: Float64Array, indices = range(sum.length)): boolean {
  const noise = RADIUS * largest(sum);
  return indices.every((i) => sum[i] < -noise || inner(M[i], sum) < -noise);
}

/** The indices on which covered columns cancel, if any, by power steps that improve their right Perron vector v in place. */
function cancellingOn(columns: Shifted, { M, u }: ScaledProblem, v: Float64Array): number[] | undefined {
  for (let step = 0; step < POWER_STEPS; step++) {
    const sum = sumOfColumns(columns, u, v);
    if (isCancelled(M, sum)) return range(v.length);
    const image = v.map((weight, j) =>
      Math.max(0, weight - sum[j] / Math.max(columns.Z[j][j] + columns.t[j] * u[j], PERRON)),
    );
    const size = largest(image) || 1;
    v.set(v.map((weight, j) => (weight + image[j] / size) / 2));
  }
  // The weight of an index that is all but uncoupled dies away, and nothing cancels there.
  const weighty = range(v.length).filter((j) => v[j] > RADIUS);
  return isCancelled(M, sumOfColumns(columns, u, v), weighty) ? weighty : undefined;
}

/** What the steps seem to show. The caller rounds it, checks it exactly, and asks for more if that fails. */
export async function* iterationFindings(scaledM: ScaledProblem, budget: Budget): AsyncGenerator<IterationFinding> {
  const n = scaledM.u.length;
  for (const shift of SHIFTS) {
    const [lambda, v] = range(2).map(() => new Float64Array(n).fill(1));
    let fewer: number[] = [];
    for await (const { Z, down, up } of stepsWith(shift, scaledM, budget)) {
      await budget.checkpoint(2 * POWER_STEPS * n * n);
      const isK = looksK({ Z, t: down }, scaledM.u, lambda);
      const indices = isK ? undefined : cancellingOn({ Z, t: up }, scaledM, v);
      if (isK) yield { shows: "certificate", Z, t: down };
      else if (indices?.length === n) yield { shows: "cancellation", Z, t: up, v };
      else fewer = indices ?? fewer;
    }
    if (fewer.length > 0) yield { shows: "fewer rows", indices: fewer };
  }
}

/** The columns after one step. `down` of u puts each into its cone, and `up` makes it covered. */
interface Iterate {
  readonly Z: Dense;
  readonly down: Float64Array;
  readonly up: Float64Array;
}

export async function* iterates(scaledM: ScaledProblem, budget: Budget): AsyncGenerator<Iterate> {
  for (const shift of SHIFTS) yield* stepsWith(shift, scaledM, budget);
}

async function* stepsWith(shift: number, scaledM: ScaledProblem, budget: Budget): AsyncGenerator<Iterate> {
  const { M, u, Mu } = scaledM;
  const n = M.length;
  const resolvent = denseInverse(
    M.map((row, i) => row.map((value, j) => value / shift + Number(i === j))),
    budget.charge,
  );
  const [V, W, Z] = range(3).map(() => denseZeros(n, n));
  const [down, up] = range(2).map(() => new Float64Array(n).fill(1));
  const spreads: number[] = [];
  V.forEach((column, j) => (column[j] = W[j][j] = 1));
  while (spreads.length < MOST_SPLITTING_STEPS) {
    budget.report(`splitting on ${n} rows`, spreads.length);
    await budget.checkpoint(10 * n * n + STEP_WORK);
    timesTransposed(W, resolvent, budget.charge, Z);
    for (let j = 0; j < n; j++) {
      const [state, reflected, x] = [V[j], W[j], Z[j]];
      let [above, below] = [0, 0];
      for (let i = 0; i < n; i++) {
        // (M + ρI)Z = ρW, so MZ needs no product.
        const excess = i === j ? 0 : Math.max(x[i] / u[i], (shift * (reflected[i] - x[i])) / Mu[i]);
        above = Math.max(above, excess);
        below = Math.min(below, excess);
        state[i] += RELAXATION * (x[i] - (i === j ? 1 : Math.min(state[i], 0)));
        reflected[i] = i === j ? 2 - state[i] : -Math.abs(state[i]);
      }
      [down[j], up[j]] = [-above, -below];
    }
    const spread = total(up) - total(down);
    if (!Number.isFinite(spread)) return;
    yield { Z, down, up };
    if (!(spread < (1 - LEAST_PROGRESS.share) * (spreads.at(-LEAST_PROGRESS.steps) ?? Infinity))) break;
    spreads.push(Math.min(spread, spreads.at(-1) ?? Infinity));
  }
}

/** Rounding moves each entry by half a step. This many steps of u outweigh what that does to x and to Mx. */
export function reachOf({ M, u, Mu }: ScaledProblem): number {
  return Math.max(1 / least(u), largest(Mu.map((value, i) => sumOfSizes(M[i]) / value)));
}

export const sumOfSizes = (v: Float64Array): number => v.reduce((sum, value) => sum + Math.abs(value), 0);

/** The columns times 2^bits, moved by `steps` of u and rounded. */
export const roundedColumns = ({ Z, t }: Shifted, u: Float64Array, bits: number, steps: number): Dense =>
  Z.map((x, j) => x.map((value, i) => Math.round((value + t[j] * u[i]) * 2 ** bits + steps * u[i])));
