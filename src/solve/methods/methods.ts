import type { Context } from "../../context.js";
import { InputError } from "../../exact/input-error.js";
import type { Vector } from "../../exact/vector.js";
import { toDouble } from "../../linear/doubles.js";
import { DenseDictionary } from "../../lp/exact-dictionaries.js";
import { overFeasibleSet } from "../../lp/feasible-set.js";
import { tableauEngine } from "../../lp/float-simplex.js";
import { finish } from "../../lp/optimise.js";
import { scaledProgram } from "../../lp/scaling.js";
import { simplexOn } from "../../lp/simplex.js";
import { karmarkar } from "./karmarkar.js";
import { lemke } from "./lemke.js";
import { isCheapExactly, type Method, type MethodRun, runFrom, type Task } from "./method.js";

/** The simplex method on min p'z, from z = 0: dual pivots to a vertex of F, then primal pivots to the optimum. */
const simplex: Method = async (task, context) => {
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

/** All three are dense. `largest` keeps the memory, and the time between two looks at the clock, in bounds. */
export const METHODS = {
  lemke: { run: lemke, largest: 5000 },
  simplex: { run: simplex, largest: 5000 },
  karmarkar: { run: karmarkar, largest: 200 },
} satisfies Record<string, { run: Method; largest: number }>;

export type MethodName = keyof typeof METHODS;
export const METHOD_NAMES = Object.keys(METHODS) as MethodName[];

export function runMethod(name: MethodName, task: Task, context: Context): Promise<MethodRun> {
  const { run, largest } = METHODS[name];
  if (task.q.length > largest)
    throw new InputError(`the method ${name} takes at most ${largest} rows, but M has ${task.q.length}`);
  return run(task, context);
}
