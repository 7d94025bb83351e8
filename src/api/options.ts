import { Budget, type BudgetOptions, DEFAULT_TIME_LIMIT } from "../budget.js";
import { type Context, ENGINE_NAMES, type EngineName } from "../context.js";
import { InputError, quoted } from "../exact/input-error.js";
import { isNegative, type Rational } from "../exact/rational.js";
import { Workspace } from "../linear/workspace.js";
import type { NumberInput } from "../proof/documents.js";
import { readNumber } from "../proof/read.js";
import { STRATEGY_CHOICES } from "../search/decide/strategies.js";
import { METHOD_NAMES } from "../solve/methods/methods.js";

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
  warmStarts: new Workspace(),
  budget: Budget.from(options),
  engine: oneOf("the engine", options.engine ?? "auto", ENGINE_NAMES),
});

export const SEARCH_KINDS = ["definition-5", "theorem-12", "corollary-13"] as const;

/** A `number` is a double. Exact numbers travel as `text`, and a `file` holds a document. A `matrix` is read like M. */
export interface Option {
  readonly type: "toggle" | "text" | "number" | "file" | "matrix";
  readonly describe: string;
  readonly choices?: readonly string[];
}

export const toggle = (describe: string): Option => ({ type: "toggle", describe });
export const textOption = (describe: string, choices?: readonly string[]): Option => ({
  type: "text",
  describe,
  choices,
});

const STRATEGY = "Search in this way only, which may end undecided (default auto, which tries all)";
const compact = toggle("Allow a certificate as sparse as M, in the format hidden-z/4 (default: past 3,000 rows)");
const certificate: Option = { type: "file", describe: "Use the p of this certificate, which saves the search for one" };
const common = {
  timeLimit: { type: "number", describe: `Seconds for each problem (default ${DEFAULT_TIME_LIMIT})` },
  engine: textOption("The LP solver to work with; it changes the time, never a yes or no (default auto)", ENGINE_NAMES),
} as const;

/** The options of each command. The library knows them by these names, and the command line has a flag for each. */
export const OPTIONS = {
  check: {
    within: textOption(
      "For rounded data: look for some hidden Z-matrix within this share of the largest entry, as in 1e-6; robust asks about all that near",
    ),
    compact,
    reduce: toggle("For a problem with equations: eliminate them, and check the matrix that is left"),
    strategy: textOption(STRATEGY, STRATEGY_CHOICES),
    ...common,
  },
  search: {
    kind: textOption("The kind of certificate, as the paper numbers it (default definition-5)", SEARCH_KINDS),
    compact,
    allP: toggle("Give inequalities for the p that work: all of them, if M is hidden K"),
    strategy: textOption(STRATEGY, [...STRATEGY_CHOICES, "solution"]),
    ...common,
  },
  verify: {
    tolerance: textOption("Call a miss of at most this approximate (1e-5 if given alone)"),
    repair: toggle("If the proof fails, as a rounded one does, find an exact one like it"),
    compact: toggle("For a p alone: allow a certificate as sparse as M (default: past 3,000 rows)"),
    ...common,
  },
  solve: {
    certificate,
    method: textOption("Solve by this method only (default auto, which picks one)", ["auto", ...METHOD_NAMES]),
    all: toggle("List every solution, and say whether z is the only one"),
    exact: toggle("Insist on the exact z, which past 1,000 rows may take far longer"),
    approximate: toggle("Be quicker: take a z that misses by less than 1e-8 of the largest |q_i|"),
    residualOnly: toggle("As --approximate, but do not ask whether an exact solution exists"),
    ...common,
  },
  compare: { certificate, ...common },
  robust: {
    plusMinus: {
      type: "matrix",
      describe:
        "How far each entry may be off: a share as in 1%, one number, or a matrix (default: find the widest share)",
    },
    ...common,
  },
  range: {
    along: { type: "matrix", describe: "The matrix D of M + tD, from a file, a literal or a variable of the file" },
    from: textOption("The least t"),
    to: textOption("The greatest t"),
    gap: textOption("How much of the range may stay undecided at each boundary, as a share (default 1e-5)"),
    ...common,
  },
} satisfies Record<string, Record<string, Option>>;

export type CommandName = keyof typeof OPTIONS;

export function nonNegativeOption(value: NumberInput | undefined, what: string): Rational | undefined {
  const number = value === undefined ? undefined : readNumber(value, what);
  if (number && isNegative(number)) throw new InputError(`${what} cannot be negative`);
  return number;
}
