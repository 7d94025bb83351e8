import { Budget, type BudgetOptions } from "../budget.js";
import { type Context, ENGINE_NAMES, type EngineName } from "../context.js";
import { InputError, quoted } from "../exact/input-error.js";
import { Workspace } from "../linear/workspace.js";
import { snapshot } from "./input/fields.js";

export interface Options extends BudgetOptions {
  /** The floating-point LP engine that guesses. The verdict never depends on it. */
  engine?: EngineName;
}

export function oneOf<T extends string>(what: string, value: string, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new InputError(`${what} should be one of ${choices.join(", ")}, but is ${quoted(String(value))}`);
}

export const contextFrom = (
  options: Options & { compact?: boolean; strategy?: string },
  workspace = new Workspace(),
): Context => ({
  compact: options.compact === true || options.strategy === "compact",
  workspace,
  starts: new Workspace(),
  budget: Budget.from(options),
  engine: oneOf("the engine", options.engine ?? "auto", ENGINE_NAMES),
});

/** The options as they are now, whatever the caller does to them later. */
export function frozen<O extends Options & { certificate?: unknown }>(options: O | undefined): Partial<O> {
  return { ...options, certificate: snapshot(options?.certificate) } as Partial<O>;
}
