import { Budget, type BudgetOptions } from "../budget.js";
import { InputError, quoted } from "../exact/input-error.js";
import type { Matrix } from "../exact/matrix.js";
import { FRACTION_WORK } from "../linear/work.js";
import { Workspace } from "../linear/workspace.js";
import { type Context, ENGINE_NAMES, type EngineName, within } from "../lp/program.js";
import { WORK } from "../settings.js";
import { snapshot } from "./fields.js";

export interface Options extends BudgetOptions {
  /** The floating-point LP engine that guesses. The verdict never depends on it. */
  engine?: EngineName;
}

export function oneOf<T extends string>(what: string, value: string, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new InputError(`${what} should be one of ${choices.join(", ")}, but is ${quoted(String(value))}`);
}

export const contextFrom = (options: Options, workspace = new Workspace()): Context => ({
  workspace,
  starts: new Workspace(),
  budget: Budget.from(options),
  engine: oneOf("the engine", options.engine ?? "auto", ENGINE_NAMES),
});

/** The options as they are now, whatever the caller does to them later. */
export function frozen<O extends Options & { certificate?: unknown }>(options: O | undefined): Partial<O> {
  return { ...options, certificate: snapshot(options?.certificate) } as Partial<O>;
}

/** The work for an extra of a result: it grows with M. */
const extraWork = (M: Matrix): number => WORK.extra + 20 * FRACTION_WORK * M.height + 100 * M.nonZeros;

/** Something that comes after the verdict. It is left out if it would hold that up, or if the time runs out. */
export async function extra<T>(
  M: Matrix,
  context: Context,
  step: (context: Context) => Promise<T>,
  more = 0,
): Promise<T | undefined> {
  const result = await context.budget.spend(async () => ({ value: await within(extraWork(M) + more, context, step) }));
  return "value" in result ? result.value : undefined;
}
