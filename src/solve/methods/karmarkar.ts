// Karmarkar's projective method. It needs a program over a simplex whose centre is feasible and whose optimum
// is 0. So min p'z is joined to its dual, Mz − w = −q, M'y + r = p, p'z + q'y = 0; an artificial variable makes
// the vector of ones feasible; and a last variable, which stands for the constant 1, makes the equations
// homogeneous. The artificial variable is minimised.
import type { Budget } from "../../budget.js";
import { filled, range } from "../../exact/vector.js";
import { denseRows, product } from "../../linear/float/float-matrix.js";
import { overFeasibleSet } from "../../lp/feasible-set.js";
import { basisNear } from "../../lp/float-simplex.js";
import { finish, optimise } from "../../lp/optimise.js";
import type { FloatProgram } from "../../lp/program.js";
import { scaledProgram } from "../../lp/scaling.js";
import { KARMARKAR } from "../../tolerances.js";
import { type Method, runFrom } from "./method.js";

/** Far more than the method needs while doubles can follow it. */
const mostIterations = (n: number): number => 1000 + 200 * n;

/** The step, as a share of the radius of the largest ball inside the simplex. */
const STEP = 0.9;

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** Rows over (z, w, y, r, artificial, constant), each of which must be 0. */
function canonicalRows({ A, bound, cost }: FloatProgram): number[][] {
  const n = A.width;
  const M = denseRows(A);
  const [p, q, none] = [[...cost.subarray(0, n)], [...bound.subarray(n)].map((value) => -value), filled(n, 0)];
  const row = (entries: number[], constant: number): number[] => [...entries, -total(entries) - constant, constant];
  return [
    ...range(n).map((i) => row([...M[i], ...none.with(i, -1), ...none, ...none], q[i])),
    ...range(n).map((j) => row([...none, ...none, ...M.map((line) => line[j]), ...none.with(j, 1)], -p[j])),
    row([...p, ...none, ...q, ...none], 0),
  ];
}

/** The iterates, each divided by its constant, until the artificial variable is gone or stops falling. */
async function* iterates(rows: readonly number[][], budget: Budget): AsyncGenerator<number[]> {
  const { Matrix, QrDecomposition } = await import("ml-matrix");
  const size = rows[0].length;
  const artificial = size - 2;
  const radius = 1 / Math.sqrt(size * (size - 1));
  const potential = (x: readonly number[]): number => total(x.map((value) => Math.log(x[artificial] / value)));
  let x = filled(size, 1 / size);
  for (;;) {
    yield x.map((value) => value / x[size - 1]);
    await budget.checkpoint();
    // The projective map that takes x to the centre turns the equations into AD and the objective into Dc.
    const from = x;
    const Q = new QrDecomposition(
      new Matrix([...rows.map((row) => row.map((entry, j) => entry * from[j])), filled(size, 1)]).transpose(),
    ).orthogonalMatrix;
    const project = (v: InstanceType<typeof Matrix>): InstanceType<typeof Matrix> =>
      v.sub(Q.mmul(Q.transpose().mmul(v)));
    const direction = project(project(Matrix.columnVector(filled(size, 0).with(artificial, 1))));
    const length = direction.norm("frobenius");
    const moved = from.map((value, j) => value * (1 / size - (STEP * radius * direction.get(j, 0)) / length));
    const sum = total(moved);
    x = moved.map((value) => value / sum);
    // While the optimum is 0 the potential falls at every step. A constant that vanishes means no optimum.
    if (!(potential(x) < potential(from)) || x[size - 1] < KARMARKAR ** 2) return;
  }
}

export const karmarkar: Method = async (task, context) => {
  const n = task.q.length;
  const program = overFeasibleSet(task, task.p);
  const scaled = scaledProgram(program, context);
  let iterations = -1;
  for await (const point of iterates(canonicalRows(scaled), context.budget)) {
    context.budget.report("Karmarkar's method", ++iterations);
    const z = Float64Array.from(point.slice(0, n));
    task.visit?.(scaled.unscale(z));
    if (point[4 * n] < KARMARKAR) {
      const basis = basisNear(scaled, Float64Array.from([...z, ...product(scaled.A, z)]), context.budget);
      const outcome = await finish(program, { basis }, context);
      return { ...runFrom(outcome, iterations), finishingPivots: outcome.pivots };
    }
    if (iterations > mostIterations(n)) break;
  }
  // The method reports that there is no optimum. Only an exact Farkas vector makes that an answer.
  const outcome = await optimise(program, context);
  return outcome.status === "infeasible" ? runFrom(outcome, iterations) : { outcome: "gave-up", iterations };
};
