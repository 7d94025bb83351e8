// The way of every command: a parsed problem, the command's own work, the gate, and the finished result.
import type { Context } from "../context.js";
import type { Workspace } from "../linear/workspace.js";
import { type Remark, Remarks } from "../sentence.js";
import type { Evidence, Statements } from "./gate/claim.js";
import { assertResultHolds } from "./gate/gate.js";
import { showsFailedDocument } from "./gate/proofs.js";
import type { Heading, ParsedProblem } from "./input/problem.js";
import { contextFrom, type Options } from "./options.js";
import { pastLimitIn } from "./past-limit.js";

export interface Outcome<Result> {
  readonly result: Result;
  readonly evidence?: Evidence;
  readonly notes?: readonly (Remark | false | undefined)[];
}

/** A command's own work. It may pass a verdict through the gate early, so that extras cannot cost it its time. */
export type Command<O, Result> = (problem: ParsedProblem, options: O, context: Context) => Promise<Outcome<Result>>;

/** Problems with the same M may share a workspace. */
export async function runCommand<O extends Options, Result extends Statements>(
  command: Command<O, Result>,
  problem: ParsedProblem,
  options: O,
  workspace?: Workspace,
): Promise<Heading & Result> {
  const context = contextFrom(options, workspace);
  const { result, evidence, notes = [] } = await command(problem, options, context);
  assertResultHolds(result, { problem, ...evidence }, context);
  const remarks = [...notes, ...problem.notes].flatMap((note) => note || []);
  return {
    // That M was moved is the first thing that a reader sees.
    ...(result.distance && { distance: result.distance }),
    ...(problem.name !== undefined && { name: problem.name }),
    size: problem.M.height,
    ...result,
    ...(result.proof && !showsFailedDocument(result) && pastLimitIn(result.proof)),
    ...(remarks.length > 0 && { note: new Remarks(remarks) }),
  };
}
