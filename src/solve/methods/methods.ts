import type { Context } from "../../context.js";
import { InputError } from "../../exact/input-error.js";
import { karmarkar } from "./karmarkar.js";
import { lemke } from "./lemke.js";
import type { Method, Run, Task } from "./method.js";
import { simplex } from "./simplex.js";

/** All three are dense. `largest` keeps the memory, and the time between two looks at the clock, in bounds. */
export const METHODS = {
  lemke: { run: lemke, largest: 5000 },
  simplex: { run: simplex, largest: 5000 },
  karmarkar: { run: karmarkar, largest: 200 },
} satisfies Record<string, { run: Method; largest: number }>;

export type MethodName = keyof typeof METHODS;
export const METHOD_NAMES = Object.keys(METHODS) as MethodName[];

export function runMethod(name: MethodName, task: Task, context: Context): Promise<Run> {
  const { run, largest } = METHODS[name];
  if (task.q.length > largest)
    throw new InputError(`the method ${name} takes at most ${largest} rows, but M has ${task.q.length}`);
  return run(task, context);
}
