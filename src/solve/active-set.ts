// For large sparse K- and H-matrices, in doubles. Solve w_i = 0 on a guessed support with z = 0 elsewhere, then
// take in the indices with w_i < 0 and drop those with z_i < 0. For a K-matrix z rises to the least element of F.
import type { Budget } from "../budget.js";
import { solveIteratively } from "../linear/iterative.js";
import type { FloatMatrix } from "../lp/program.js";
import { largest, product } from "../lp/scaling.js";
import { ITERATIVE } from "../tolerances.js";

function principalPart({ height, start, index, value }: FloatMatrix, support: Int32Array): FloatMatrix {
  const position = new Int32Array(height).fill(-1);
  support.forEach((i, at) => (position[i] = at));
  const part = {
    start: new Int32Array(support.length + 1),
    index: new Int32Array(index.length),
    value: new Float64Array(index.length),
  };
  let count = 0;
  support.forEach((i, at) => {
    for (let k = start[i]; k < start[i + 1]; k++) {
      if (position[index[k]] < 0) continue;
      part.index[count] = position[index[k]];
      part.value[count++] = value[k];
    }
    part.start[at + 1] = count;
  });
  return { height: support.length, width: support.length, ...part };
}

/** Projected Gauss–Seidel, which converges for these matrices and moves the edge of the support cheaply. */
function relax({ height, start, index, value }: FloatMatrix, q: Float64Array, z: Float64Array): void {
  for (let i = 0; i < height; i++) {
    let w = q[i];
    let diagonal = 1;
    for (let k = start[i]; k < start[i + 1]; k++) {
      w += value[k] * z[index[k]];
      if (index[k] === i) diagonal = value[k];
    }
    z[i] = Math.max(0, z[i] - w / diagonal);
  }
}

const SWEEPS = 20;
/** While the support still changes, each solve only cuts the residual by this factor. */
const ROUGH = 0.01;

/** The z reached, which the caller must judge. */
export async function activeSet(M: FloatMatrix, q: Float64Array, budget: Budget): Promise<Float64Array> {
  const z = new Float64Array(q.length);
  const indices = new Int32Array(q.length).map((_, i) => i);
  const steps = Math.ceil(50 + 5 * Math.sqrt(q.length));
  for (let round = 0, last = Infinity; round < q.length; round++) {
    budget.report("active-set steps", round);
    await budget.breathe();
    for (let sweep = 0; sweep < SWEEPS; sweep++) relax(M, q, z);
    const w = product(M, z).map((value, i) => value + q[i]);
    const residual = largest(w.map((value, i) => Math.min(value, z[i])));
    const size = largest(q) + largest(z);
    const goal = 4 * Number.EPSILON * size;
    if (!(residual > goal) || (residual < ITERATIVE * size && residual > last / 2)) break;
    last = residual;
    const support = indices.filter((i) => z[i] > w[i]);
    const options = {
      residual: Math.max(goal / 2, ROUGH * residual),
      steps,
      start: Float64Array.from(support, (i) => z[i]),
    };
    const x = await solveIteratively(
      principalPart(M, support),
      Float64Array.from(support, (i) => -q[i]),
      options,
      budget,
    );
    if (!x) break;
    z.fill(0);
    support.forEach((i, at) => (z[i] = Math.max(0, x[at])));
  }
  return z;
}
