// The simplex method on min p'z, from z = 0: dual pivots to a vertex of F, then primal pivots to the optimum.
import { toDouble } from "../exact/doubles.js";
import type { Vector } from "../exact/vector.js";
import { DenseDictionary } from "../lp/dictionary.js";
import { exactSimplex } from "../lp/exact-simplex.js";
import { overFeasibleSet } from "../lp/feasible-set.js";
import { tableauEngine } from "../lp/float-simplex.js";
import { finish } from "../lp/optimise.js";
import { scaledProgram } from "../lp/scaling.js";
import { EXACT_SIZE, runFrom, type Method } from "./method.js";

export const simplex: Method = async (task, context) => {
  const { M, q, p, visit } = task;
  const { budget } = context;
  const program = overFeasibleSet(task, p);
  budget.report("the simplex method");
  if (q.length <= EXACT_SIZE) {
    const atPoint = visit && ((point: Vector): void => visit(point.slice(0, q.length).map((value) => toDouble(value))));
    return runFrom(await exactSimplex(program, new DenseDictionary(M, budget.check), budget, { visit: atPoint }));
  }
  // The engine would reuse the last basis of a matrix it has seen; a copy makes the count start from z = 0.
  const scaled = scaledProgram(program);
  const guess = await tableauEngine({ ...scaled, A: { ...scaled.A } }, budget);
  const outcome = await finish(program, guess, context);
  return { ...runFrom(outcome, guess.pivots), finishingPivots: outcome.pivots };
};
