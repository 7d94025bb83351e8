// From the command line to problems: one for each file, each item of a batch, and each column of q.
import { fieldsOf, nameOf } from "../api/input/fields.js";
import { located } from "../exact/input-error.js";
import { Matrix } from "../exact/matrix.js";
import { range } from "../exact/vector.js";
import { isScalarBound, namesFor, SIDES } from "../io/bound-names.js";
import { type Content, type Item, itemsIn, open, partIn, problemIn } from "../io/input.js";
import { roleOf } from "../io/pick.js";
import type { ReadOptions, Request } from "../io/source.js";
import type { Purpose } from "../io/variables.js";
import { Workspace } from "../linear/workspace.js";
import { type Fields, readMatrix } from "../proof/read.js";
import { isLiteral, readArgument, sourceName } from "./files.js";
import type { Arguments } from "./flags.js";
import { namedPart, variableIn } from "./named-parts.js";
import { warn } from "./terminal.js";

export interface Job {
  readonly file: string;
  /** Where the problem is within its file, if that has several: "line 3", "matrix 2", "q 5". */
  readonly place?: string;
  /** The problem's own name, once it is known. */
  readonly name?: string;
  /** Shared by the columns of q that go with one M. */
  readonly workspace?: Workspace;
  /** The problem, or what went wrong in reading it. */
  readonly problem: { readonly fields: Fields } | { readonly error: unknown };
}

/** The flags that give one part of a problem or certificate. */
export const PART_FLAGS = ["q", "X", "Y", "r", "s", "c", "delta", "z", "p", "lower", "upper"];
/** Those that may name a variable. */
const NAMING = ["q", "lower", "upper"];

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

const noteOn =
  (argument: string) =>
  (note: string): void =>
    warn(`${sourceName(argument)}: ${note}`);

/** Works on the file behind a flag, and names both in any error. */
async function onFlag<T>(
  args: Arguments,
  flag: string,
  work: (argument: string) => Promise<T>,
): Promise<T | undefined> {
  const argument = args.text(flag);
  try {
    return argument === undefined ? undefined : await work(argument);
  } catch (error) {
    throw located(`--${flag} ${sourceName(argument ?? "")}`, error);
  }
}

const openArgument = async (args: Arguments, argument: string): Promise<Content> =>
  open(await readArgument(argument), readOptions(args, argument));

export const certificateIn = (args: Arguments): Promise<unknown> =>
  onFlag(args, "certificate", async (argument) => {
    const options = { ...readOptions(args, argument), range: undefined, variable: undefined };
    return problemIn(await openArgument(args, argument), "verify", options, noteOn(argument));
  });

type Override = (fields: Fields, labels: Request["labels"], whole: Content) => Promise<Fields>;

/** Lays --q, --X and the like over a problem. Each of their files is opened once, however many problems use it. */
async function overrides(args: Arguments): Promise<Override> {
  const contents = new Map<string, Content>();
  const named = NAMING.filter((role) => variableIn(args.text(role)));
  const takesMany = (role: string): boolean => role === "q" && args.command === "solve";
  const isOneNumber = (role: string): boolean =>
    SIDES.some((side) => side === role) && isScalarBound(args.text(role) ?? "");
  for (const role of PART_FLAGS.filter((each) => !named.includes(each) && !isOneNumber(each)))
    await onFlag(args, role, async (argument) => contents.set(role, await openArgument(args, argument)));
  return async (fields, labels, whole) => {
    const given = readMatrix(fields.M, "M");
    const M = args.toggle("transpose") ? given.transposed : given;
    const result: Fields = { ...fields, M };
    const sides = SIDES.filter((side) => args.text(side) !== undefined);
    const names = Object.keys(fields);
    const replaced = sides.flatMap((side) => namesFor(names, side));
    for (const name of [...replaced, ...named.map((role) => variableIn(args.text(role)) ?? "")])
      result[name] = undefined;
    // A document would ignore bounds that it was not written with.
    if (sides.length > 0) result.format = undefined;
    for (const side of sides.filter(isOneNumber)) result[side] = args.text(side);
    for (const role of named)
      result[role] = await onFlag(args, role, (argument) =>
        namedPart(
          argument,
          role,
          M.height,
          whole,
          fields,
          { options: {}, note: noteOn(argument), labels },
          takesMany(role),
        ),
      );
    for (const [role, content] of contents) {
      result[role] = await onFlag(args, role, (argument) =>
        partIn(
          content,
          role,
          M.height,
          { options: readOptions(args, argument), note: noteOn(argument), labels },
          takesMany(role),
        ),
      );
    }
    return result;
  };
}

/** The columns of a q that has n rows and several columns. */
function columnsOf(q: unknown, n: number): unknown[] | undefined {
  if (q instanceof Matrix)
    return q.height === n && q.width > 1 ? range(q.width).map((k) => Matrix.fromRows([q.column(k)])) : undefined;
  const rows = Array.isArray(q) && q.length === n && q.every(Array.isArray) ? (q as unknown[][]) : [[]];
  const isRectangle = rows[0].length > 1 && rows.every((row) => row.length === rows[0].length);
  return isRectangle ? rows[0].map((_, k) => rows.map((row) => row[k])) : undefined;
}

async function* jobsIn(args: Arguments, argument: string, override: Override): AsyncGenerator<Job> {
  const file = sourceName(argument);
  const purpose = args.command === "compare" ? "solve" : (args.command as Purpose);
  const replaced = PART_FLAGS.filter((role) => args.text(role) !== undefined);
  const labels: Request["labels"] = {};
  const variables = NAMING.map((role) => variableIn(args.text(role)));
  const note = noteOn(argument);
  let content: Content;
  let items: Item[];
  try {
    content = await openArgument(args, argument);
    const kept =
      "arrays" in content && content.arrays.length > 1
        ? {
            arrays: content.arrays.filter(
              (array) =>
                !(replaced.includes(roleOf(array)) || variables.includes(array.name)) ||
                array.name === args.text("variable"),
            ),
          }
        : content;
    items = await itemsIn(kept, purpose, readOptions(args, argument), note, {
      labels,
      claimed: variables,
      hasQ: replaced.includes("q"),
    });
  } catch (error) {
    return yield { file, problem: { error } };
  }
  for (const { place, load } of items) {
    let name: string | undefined;
    let fields: Fields;
    try {
      const own = fieldsOf(await load());
      name = nameOf(own).name;
      fields = await override(own, labels, content);
    } catch (error) {
      yield { file, place, name, problem: { error } };
      continue;
    }
    const columns = args.command === "solve" ? columnsOf(fields.q, (fields.M as Matrix).height) : undefined;
    if (!columns) yield { file, place, name, problem: { fields } };
    const workspace = new Workspace();
    for (const [k, q] of (columns ?? []).entries()) {
      const column = [name ?? place, `q ${k + 1}`].filter(Boolean).join(", ");
      yield { file, place: column, name: column, workspace, problem: { fields: { ...fields, q, name: column } } };
    }
  }
}

/** An error in one problem becomes a job too, so that the others go on. */
export async function* jobsOf(args: Arguments): AsyncGenerator<Job> {
  const override = await overrides(args);
  for (const argument of args.files) yield* jobsIn(args, argument, override);
}
