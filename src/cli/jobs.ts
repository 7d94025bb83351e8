// From the command line to problems: one for each file, each item of a batch, and each column of q.
import { existsSync } from "node:fs";
import { nameOf } from "../api/input/fields.js";
import { isOneNumber, overrideFrom, problemsIn, variableNamedBy, type Override } from "../api/input/overrides.js";
import { InputError, located } from "../exact/input-error.js";
import { Matrix } from "../exact/matrix.js";
import { range } from "../exact/vector.js";
import { open, problemIn } from "../io/input.js";
import { ONE_Q_A_COLUMN, type ReadOptions, type Request } from "../io/source.js";
import type { Purpose } from "../io/variables.js";
import { Workspace } from "../linear/workspace.js";
import { PART_NAMES, QUESTION_PARTS } from "../parts.js";
import type { Fields } from "../proof/read.js";
import { flagName } from "../sentence.js";
import { isLiteral, readArgument, readBytes, sourceName } from "./files.js";
import type { Arguments } from "./flags.js";
import { warn } from "./terminal.js";

export interface BatchJob {
  readonly file: string;
  /** Where the problem is within its file, if that has several: "line 3", "matrix 2", "q 5". */
  readonly place?: string;
  /** The problem's own name, once it is known. */
  readonly name?: string;
  /** Shared by the columns of q that go with one M. */
  readonly workspace?: Workspace;
  /** Gives the problem, or throws what went wrong in reading it. */
  readonly fields: () => Fields;
}

/** The parts that a flag can give. */
export const FLAGGED_PARTS = [...PART_NAMES, ...QUESTION_PARTS];

const READ_AS: Partial<Record<string, Purpose>> = { compare: "solve", robust: "check", range: "check" };

function readOptions(args: Arguments, argument: string): ReadOptions {
  return {
    fileName: isLiteral(argument) ? undefined : argument,
    delimiter: args.text("delimiter"),
    decimal: args.text("decimal"),
    header: args.toggle("header"),
    labels: args.toggle("labels"),
    variable: args.text("variable") ?? args.text("sheet"),
    range: args.text("range"),
  };
}

const requestFor = (args: Arguments, argument: string): Omit<Request, "shape"> => ({
  options: readOptions(args, argument),
  note: (note) => warn(`${sourceName(argument)}: ${note}`),
});

/** The document in the file behind a flag. */
export async function documentBehind(args: Arguments, flag: string, argument: string): Promise<unknown> {
  const { options, note } = requestFor(args, argument);
  try {
    const content = await open(await readArgument(argument), options);
    return await problemIn(content, "verify", { ...options, range: undefined, variable: undefined }, note);
  } catch (error) {
    throw located(`--${flag} ${sourceName(argument)}`, error);
  }
}

/** --q, --X and the like. Each of their files is opened once, however many problems use it. */
async function overridesIn(args: Arguments): Promise<Override[]> {
  const overrides: Override[] = [];
  for (const role of FLAGGED_PARTS) {
    const typed = args.text(flagName(role));
    if (typed === undefined) continue;
    const label = `--${flagName(role)} ${sourceName(typed)}`;
    const isTyped =
      isLiteral(typed) || isOneNumber(role, typed) || (variableNamedBy(role, typed) && !existsSync(typed));
    const file = isTyped
      ? undefined
      : await readBytes(typed).catch((error: unknown) => Promise.reject(located(label, error)));
    overrides.push(await overrideFrom({ role, label, request: requestFor(args, typed) }, typed, file));
  }
  return overrides;
}

/** The columns of a q that has n rows and several columns. */
function columnsOf(q: unknown, n: number): unknown[] | undefined {
  const isRow = (row: unknown): boolean => Array.isArray(row) && row.length === n;
  if (Array.isArray(q) && n > 1 && q.length > 1 && q.length !== n && q.every(isRow))
    throw new InputError(`q: ${ONE_Q_A_COLUMN}`);
  if (q instanceof Matrix)
    return q.height === n && q.width > 1 ? range(q.width).map((k) => Matrix.fromRows([q.column(k)])) : undefined;
  const rows = Array.isArray(q) && q.length === n && q.every(Array.isArray) ? (q as unknown[][]) : [[]];
  const isRectangle = rows[0].length > 1 && rows.every((row) => row.length === rows[0].length);
  return isRectangle ? rows[0].map((_, k) => rows.map((row) => row[k])) : undefined;
}

const failWith = (error: unknown) => (): never => {
  throw error;
};

async function* jobsIn(args: Arguments, argument: string, overrides: readonly Override[]): AsyncGenerator<BatchJob> {
  const file = sourceName(argument);
  const purpose = READ_AS[args.command] ?? (args.command as Purpose);
  const request = requestFor(args, argument);
  let problems: Awaited<ReturnType<typeof problemsIn>>;
  try {
    const content = await open(await readArgument(argument), request.options);
    problems = await problemsIn({ content, purpose, request, overrides, isTransposed: args.toggle("transpose") });
  } catch (error) {
    return yield { file, fields: failWith(error) };
  }
  for (const { place, load, override } of problems) {
    let name: string | undefined;
    let fields: Fields;
    let columns: unknown[] | undefined;
    try {
      const own = await load();
      name = nameOf(own).name;
      fields = await override(own);
      columns = args.command === "solve" ? columnsOf(fields.q, (fields.M as Matrix).height) : undefined;
    } catch (error) {
      yield { file, place, name, fields: failWith(error) };
      continue;
    }
    if (!columns) yield { file, place, name, fields: () => fields };
    const workspace = new Workspace();
    for (const [k, q] of (columns ?? []).entries()) {
      const column = [name ?? place, `q ${k + 1}`].filter(Boolean).join(", ");
      yield { file, place: column, name: column, workspace, fields: () => ({ ...fields, q, name: column }) };
    }
  }
}

/** An error in one problem becomes a job too, so that the others go on. */
export async function* jobsOf(args: Arguments): AsyncGenerator<BatchJob> {
  const overrides = await overridesIn(args);
  for (const argument of args.files) yield* jobsIn(args, argument, overrides);
}
