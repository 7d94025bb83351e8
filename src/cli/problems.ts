// From the command line to problems: one a file, or one a line of a batch.
import { fieldsOf } from "../api/problem.js";
import { located } from "../exact/input-error.js";
import { open, partIn, problemIn, type Content } from "../io/input.js";
import { parseJson } from "../io/json.js";
import type { ReadOptions } from "../io/source.js";
import { ALL_PARTS } from "../io/variables.js";
import { readMatrix, type Fields } from "../proof/read.js";
import { isLiteral, readArgument, sourceName } from "./files.js";
import type { Arguments } from "./flags.js";
import { warn } from "./terminal.js";

export interface Job {
  /** The file, and the line in a batch. */
  readonly place: string;
  readonly line?: number;
  readonly load: () => Promise<Fields>;
}

const WANTED: Partial<Record<string, readonly string[]>> = { search: ["q", "X", "Y", "p"], verify: ALL_PARTS };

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

const openArgument = async (args: Arguments, argument: string): Promise<Content> =>
  open(await readArgument(argument), readOptions(args, argument));
const noteOn =
  (argument: string) =>
  (note: string): void =>
    warn(`${sourceName(argument)}: ${note}`);

/** The file behind a flag, opened once however many problems use it. */
async function flagContent(args: Arguments, flag: string): Promise<Content | undefined> {
  const argument = args.text(flag);
  try {
    return argument === undefined ? undefined : await openArgument(args, argument);
  } catch (error) {
    throw located(`--${flag} ${sourceName(argument ?? "")}`, error);
  }
}

export async function certificateIn(args: Arguments): Promise<unknown> {
  const [content, argument = ""] = [await flagContent(args, "certificate"), args.text("certificate")];
  try {
    return content && (await problemIn(content, ALL_PARTS, readOptions(args, argument), noteOn(argument)));
  } catch (error) {
    throw located(`--certificate ${sourceName(argument)}`, error);
  }
}

/** Lays --q, --X, --Y and --p over a problem. */
async function overrides(args: Arguments): Promise<(fields: Fields) => Promise<Fields>> {
  const contents: [string, Content][] = [];
  for (const role of ["q", "X", "Y", "p"]) {
    const content = await flagContent(args, role);
    if (content) contents.push([role, content]);
  }
  return async (fields) => {
    const M = readMatrix(fields.M, "M");
    const result: Fields = { ...fields, M };
    for (const [role, content] of contents) {
      const argument = args.text(role) ?? "";
      try {
        result[role] = await partIn(
          content,
          role,
          /[XY]/.test(role) ? "square" : { length: M.height },
          readOptions(args, argument),
          noteOn(argument),
        );
      } catch (error) {
        throw located(`--${role} ${sourceName(argument)}`, error);
      }
    }
    return result;
  };
}

/** An error in a file becomes a job that throws it, so that the other files go on. */
export async function* jobsOf(args: Arguments, seen: (fields: Fields) => void): AsyncGenerator<Job> {
  const override = await overrides(args);
  const finish = (input: unknown): Promise<Fields> => {
    const fields = fieldsOf(input);
    seen(fields);
    return override(fields);
  };
  for (const argument of args.files) {
    const place = sourceName(argument);
    const content = await openArgument(args, argument).catch((error: unknown) => ({ error }));
    if ("error" in content) yield { place, load: () => Promise.reject(content.error) };
    else if (!("batch" in content))
      yield {
        place,
        load: async () =>
          finish(
            await problemIn(content, WANTED[args.command] ?? ["q"], readOptions(args, argument), noteOn(argument)),
          ),
      };
    else
      for (const { number, text } of content.batch)
        yield { place, line: number, load: async () => finish(parseJson(text, number)) };
  }
}
