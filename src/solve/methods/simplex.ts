// The simplex method on min p'z, from z = 0: dual pivots to a vertex of F, then primal pivots to the optimum.
import type { Vector } from "../../exact/vector.js";
import { toDouble } from "../../linear/doubles.js";
import { DenseDictionary } from "../../lp/exact-dictionaries.js";
import { overFeasibleSet } from "../../lp/feasible-set.js";
import { tableauEngine } from "../../lp/float-simplex.js";
import { finish } from "../../lp/optimise.js";
import { scaledProgram } from "../../lp/scaling.js";
import { simplexOn } from "../../lp/simplex.js";
import { isCheapExactly, runFrom, type Method } from "./method.js";

export const simplex: Method = async (task, context) => {
  const { M, q, p, visit } = task;
  const { budget } = context;
  const program = overFeasibleSet(task, p);
  budget.report("the simplex method");
  if (isCheapExactly(M, context)) {
    const atPoint = visit && ((point: Vector): void => visit(point.slice(0, q.length).map((value) => toDouble(value))));
    const ending = await simplexOn(new DenseDictionary(M, budget.charge), program, budget, { visit: atPoint });
    if (ending.status !== "failed") return runFrom(ending.outcome());
  }
  const guess = await tableauEngine(scaledProgram({ ...program, isCold: true }, context), context);
  const outcome = await finish(program, guess, context);
  return { ...runFrom(outcome, guess.pivots), finishingPivots: outcome.pivots };
};
