import { Budget, type BudgetOptions } from "../budget.js";
import { InputError, quoted } from "../exact/input-error.js";
import { Matrix } from "../exact/matrix.js";
import { FRACTION_WORK } from "../linear/work.js";
import { Workspace } from "../linear/workspace.js";
import type { Lcp } from "../lp/feasible-set.js";
import { ENGINE_NAMES, within, type Context, type EngineName } from "../lp/program.js";
import type { MatrixArgument, MatrixInput, NumberInput, VectorArgument } from "../proof/documents.js";
import { isGrid, isRecord, readMatrix, readVector, type Fields } from "../proof/read.js";
import { WORK } from "../settings.js";

export interface Problem {
  name?: string;
  M: MatrixInput;
  q?: readonly NumberInput[];
  /** Bounds on z, with null for none. They are 0 and ∞ if left out. */
  lower?: readonly (NumberInput | null)[];
  upper?: readonly (NumberInput | null)[];
}

/** A problem, a document, or a bare matrix. */
export type ProblemInput = Problem | { name?: string; M: MatrixArgument; q?: VectorArgument } | MatrixArgument;

export interface Options extends BudgetOptions {
  /** The floating-point LP engine that guesses. The verdict never depends on it. */
  engine?: EngineName;
}

/** What every result starts with. */
export interface Heading {
  name?: string;
  size: number;
  /** The limit on input that the proof is past, so that `verify` would not open it. It was verified all the same. */
  pastLimit?: string;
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

const RESULT = Symbol("the result around a document");

export const resultAround = (fields: Fields): Fields | undefined => (fields as { [RESULT]?: Fields })[RESULT];

/** The fields of a problem or document. A result of ours stands for the document inside it. */
export function fieldsOf(input: unknown): Fields {
  if (Array.isArray(input) || input instanceof Matrix || isGrid(input)) return { M: input };
  if (!isRecord(input)) throw new InputError('expected a matrix, or an object with the field "M"');
  if ("M" in input) return input;
  if ("entries" in input) return { M: input, name: input.name };
  const inner = input.proof ?? input.approximation;
  if (isRecord(inner)) return { name: input.name, ...inner, [RESULT]: input };
  if (typeof input.verdict === "string")
    throw new InputError(`this result holds no proof: its verdict is ${quoted(input.verdict)}`);
  return input;
}

/** A field that is absent or null is not given. */
export const has = (fields: Fields, key: string): boolean => fields[key] !== undefined && fields[key] !== null;

export function nameOf({ name }: Fields): { name?: string } {
  return typeof name === "string" || typeof name === "number" ? { name: String(name) } : {};
}

export function readProblem(input: unknown): { fields: Fields; M: Matrix; heading: Heading } {
  const fields = fieldsOf(input);
  const M = readMatrix(fields.M, "M");
  return { fields, M, heading: { ...nameOf(fields), size: M.height } };
}

export function readLcp(fields: Fields, M: Matrix): Lcp {
  if (!has(fields, "q")) throw new InputError("q is missing: give it beside M, or with --q");
  return { M, q: readVector(fields.q, "q", M.height) };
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
