// Lemke's method on w = Mz + e·z₀ + q. Variable i is z_i, n is z₀, and n + 1 + i is w_i.
import { toDouble } from "../exact/doubles.js";
import { integerTableau } from "../exact/linear-system.js";
import { isNegative, ratio } from "../exact/rational.js";
import { ones, range, zeros, type Vector } from "../exact/vector.js";
import { overFeasibleSet } from "../lp/feasible-set.js";
import { jitter, ratioTest } from "../lp/float-simplex.js";
import { FloatTableau } from "../lp/float-tableau.js";
import { finish } from "../lp/optimise.js";
import type { Context } from "../lp/program.js";
import { levelled, scaledMatrix } from "../lp/scaling.js";
import { FEASIBILITY, PERTURBATION } from "../tolerances.js";
import { EXACT_SIZE, type Method, type Task } from "./method.js";

interface Pivoting {
  /** Brings a variable in and returns the one that left, or undefined on a ray. */
  enter(variable: number): number | undefined;
  /** The exact z of the final basis; undefined if floating point was misled. */
  solution(): Promise<Vector | undefined>;
}

/** Ties are broken lexicographically, as if q_i were raised by ε^i, so no basis comes twice. */
function exactPivoting({ M, q, visit }: Task, { budget }: Context): Pivoting {
  const n = q.length;
  const tableau = integerTableau(M.withColumn(ones(n)).withColumn(q));
  const { rows } = tableau;
  const [basic, nonbasic] = [range(n).map((i) => n + 1 + i), range(n + 1)];
  const z = (): Vector =>
    range(n).map((j) => ratio(basic.includes(j) ? rows[basic.indexOf(j)][n + 1] : 0n, tableau.den));
  const perturbation = (k: number): ((i: number) => bigint) => {
    const column = nonbasic.indexOf(n + 1 + k);
    return (i) => (column >= 0 ? -rows[i][column] : basic[i] === n + 1 + k ? tableau.den : 0n);
  };
  return {
    enter(variable) {
      const c = nonbasic.indexOf(variable);
      const rate = rows.map((row) => (variable === n ? row[c] : -row[c]));
      let tied = range(n).filter((i) => rate[i] > 0n);
      for (let k = -1; tied.length > 1; k++) {
        const room = k < 0 ? (i: number): bigint => rows[i][n + 1] : perturbation(k);
        const least = tied.reduce((best, i) => (room(i) * rate[best] < room(best) * rate[i] ? i : best));
        tied = tied.filter((i) => room(i) * rate[least] === room(least) * rate[i]);
        if (tied.includes(basic.indexOf(n))) tied = [basic.indexOf(n)];
      }
      if (tied.length === 0) return undefined;
      tableau.pivot(tied[0], c, budget.check);
      [basic[tied[0]], nonbasic[c]] = [variable, basic[tied[0]]];
      visit?.(z().map((value) => toDouble(value)));
      return nonbasic[c];
    },
    solution: async () => z(),
  };
}

function floatPivoting(task: Task, context: Context): Pivoting {
  const n = task.q.length;
  const A = scaledMatrix(task.M.withColumn(ones(n)));
  const tableau = new FloatTableau(A);
  const { rows, basic, nonbasic } = tableau;
  const values = levelled(task.q, (i) => -A.exponent[n + 1 + i]).doubles.map(
    (value, i) => value + PERTURBATION * jitter(i) * (Math.abs(value) + 0.01),
  );
  return {
    enter(variable) {
      const c = nonbasic.indexOf(variable);
      const r = ratioTest(
        values,
        Float64Array.from(rows, (row) => (variable === n ? row[c] : -row[c])),
        variable === n ? 0 : FEASIBILITY,
      );
      if (r < 0) return undefined;
      const step = -values[r] / rows[r][c];
      rows.forEach((row, i) => (values[i] = Math.max(0, i === r ? step : values[i] + row[c] * step)));
      tableau.pivot(r, c);
      return nonbasic[c];
    },
    async solution() {
      const basis = Array.from(basic, (v) => (v > n ? v - 1 : v));
      const program = overFeasibleSet(task, zeros(n));
      const outcome = await finish(
        { ...program, sense: program.sense.map((sense, v) => (basis.includes(v) ? sense : "=")) },
        { basis },
        context,
      );
      return outcome.status === "optimal" ? outcome.point.slice(0, n) : undefined;
    },
  };
}

export const lemke: Method = async (task, context) => {
  const n = task.q.length;
  task.visit?.(task.q.map(() => 0));
  if (!task.q.some(isNegative)) return { outcome: "solved", z: zeros(n), iterations: 0 };
  const pivoting = (n <= EXACT_SIZE ? exactPivoting : floatPivoting)(task, context);
  for (let iterations = 0, entering = n; ;) {
    context.budget.report("Lemke's method", iterations);
    await context.budget.breathe();
    const left = pivoting.enter(entering);
    if (left === undefined) return { outcome: "ray", iterations };
    iterations++;
    if (left === n) {
      const z = await pivoting.solution();
      return z ? { outcome: "solved", z, iterations } : { outcome: "gave-up", iterations };
    }
    entering = left < n ? left + n + 1 : left - n - 1;
  }
};
