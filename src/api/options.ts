import { Budget, type BudgetOptions } from "../budget.js";
import { type Context, ENGINE_NAMES, type EngineName } from "../context.js";
import { InputError, quoted } from "../exact/input-error.js";
import { Workspace } from "../linear/workspace.js";
import { snapshot } from "./input/fields.js";

export interface Options extends BudgetOptions {
  /** The floating-point LP engine that guesses. The verdict never depends on it. */
  engine?: EngineName;
}

/** z, w and p as the nearest doubles. The proof stays exact. */
export interface FloatOption {
  float?: boolean;
}

export interface CompactOption {
  /** The proof may be a `compact` certificate, which is as sparse as M. A large sparse matrix needs that. */
  compact?: boolean;
}

/** The type of an entry of z, w or p under these options. */
export type EntryFor<O> = O extends { float: true }
  ? number
  : "float" extends keyof O
    ? O extends { float?: false }
      ? string
      : number | string
    : string;
/** The kinds that these options add. */
export type AddedFor<O> = "compact" extends keyof O ? (O extends { compact?: false } ? never : "compact") : never;

export function oneOf<T extends string>(what: string, value: string, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new InputError(`${what} should be one of ${choices.join(", ")}, but is ${quoted(String(value))}`);
}

function allowsCompact({ compact, strategy }: CompactOption & { strategy?: string }): boolean {
  if (compact === false && strategy === "compact")
    throw new InputError("the strategy compact finds compact certificates, which were switched off");
  return compact === true || strategy === "compact";
}

export const contextFrom = (
  options: Options & CompactOption & { strategy?: string },
  workspace = new Workspace(),
): Context => ({
  compact: allowsCompact(options),
  workspace,
  starts: new Workspace(),
  budget: Budget.from(options),
  engine: oneOf("the engine", options.engine ?? "auto", ENGINE_NAMES),
});

/** The options as they are now, whatever the caller does to them later. */
export function frozen<O extends Options & { certificate?: unknown }>(options: O | undefined): Partial<O> {
  return { ...options, certificate: snapshot(options?.certificate) } as Partial<O>;
}
