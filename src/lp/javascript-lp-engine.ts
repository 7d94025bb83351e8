import type { Model } from "javascript-lp-solver";
import { product } from "../linear/float/float-matrix.js";
import { basisNear } from "./float-simplex.js";
import { type Engine, type FloatProgram, orientation, pivotLimit } from "./program.js";

class Stalled extends Error {}

/** What we use of the library. We wrap `pivot` because its own `timeout` does not reach the simplex loop. */
interface Library {
  Model: new () => { loadJson(model: Model): { tableau: { pivot: (row: number, column: number) => void } } };
  Solve(model: unknown): Record<string, number | boolean | undefined>;
}

/** x_j = bound_j + Σ way · part, with every part ≥ 0: the library is unreliable on free variables. */
function partsOf({ sense }: FloatProgram, j: number): { name: string; way: number }[] {
  const ways = sense[j] === "free" ? [1, -1] : sense[j] === "=" ? [] : [orientation(sense[j])];
  return ways.map((way) => ({ name: `x${j}${way > 0 ? "up" : "down"}`, way }));
}

function modelOf(program: FloatProgram): Model {
  const { A, sense, bound, cost } = program;
  const atBounds = product(A, bound);
  const columns = Array.from({ length: A.width }, (_, j): Record<string, number> => ({ cost: cost[j] }));
  const constraints: Model["constraints"] = {};
  for (let i = 0; i < A.height; i++) {
    const v = A.width + i;
    const limit = bound[v] - atBounds[i];
    if (sense[v] !== "free")
      constraints[`y${i}`] = sense[v] === "=" ? { equal: limit } : sense[v] === ">=" ? { min: limit } : { max: limit };
    for (let k = A.start[i]; k < A.start[i + 1]; k++) {
      columns[A.index[k]].cost += cost[v] * A.value[k];
      if (sense[v] !== "free") columns[A.index[k]][`y${i}`] = A.value[k];
    }
  }
  const variables: Model["variables"] = {};
  columns.forEach((column, j) => {
    for (const { name, way } of partsOf(program, j)) {
      variables[name] = Object.fromEntries(Object.entries(column).map(([row, entry]) => [row, way * entry]));
    }
  });
  return { optimize: "cost", opType: "min", constraints, variables };
}

export const javascriptLpEngine: Engine = async (program, { budget }) => {
  const { default: solver } = (await import("javascript-lp-solver")) as unknown as { default: Library };
  const { A, bound } = program;
  const model = new solver.Model().loadJson(modelOf(program));
  const { tableau } = model;
  const pivot = tableau.pivot.bind(tableau);
  let pivots = 0;
  tableau.pivot = (row, column) => {
    budget.charge(A.height * A.width);
    if (++pivots > pivotLimit(A)) throw new Stalled();
    pivot(row, column);
  };
  let answer: ReturnType<Library["Solve"]>;
  try {
    answer = solver.Solve(model);
  } catch (error) {
    if (error instanceof Stalled) return { status: "failed", point: bound, pivots };
    throw error;
  }
  if (!answer.feasible || !answer.bounded)
    return { status: answer.feasible ? "unbounded" : "infeasible", point: bound, pivots };
  const x = bound
    .slice(0, A.width)
    .map((start, j) =>
      partsOf(program, j).reduce((sum, { name, way }) => sum + way * Number(answer[name] ?? 0), start),
    );
  const point = Float64Array.from([...x, ...product(A, x)]);
  return { status: "optimal", point, basis: basisNear(program, point, budget), pivots };
};
