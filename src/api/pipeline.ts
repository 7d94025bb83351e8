// The way of every command: a parsed problem, the command's own work, the gate, and the finished result.
import type { Context } from "../context.js";
import { InputError } from "../exact/input-error.js";
import { magnitude } from "../exact/integer.js";
import { LIMITS, withinLimit } from "../exact/limits.js";
import { Matrix } from "../exact/matrix.js";
import { formatRational } from "../exact/numerals.js";
import type { Rational } from "../exact/rational.js";
import type { Workspace } from "../linear/workspace.js";
import { isWrittenSparse } from "../parts.js";
import { type Remark, Remarks } from "../sentence.js";
import type { Evidence, Statements } from "./gate/claim.js";
import { assertResultHolds } from "./gate/gate.js";
import { showsFailedDocument } from "./gate/proofs.js";
import type { Heading, ParsedProblem } from "./input/problem.js";
import { contextFrom, type Options } from "./options.js";
import { isRational } from "./write.js";

/** An answer can have numbers far longer than any in its problem. None of this size is past the limit on what we read. */
const SURELY_SHORT = 1n << BigInt(3 * LIMITS.digits);

function digitsOf({ num, den }: Rational): number {
  if (magnitude(num) < SURELY_SHORT && den < SURELY_SHORT) return 0;
  const parts = formatRational({ num, den }).replace(/e.*/, "").split("/");
  return Math.max(...parts.map((part) => part.replace(/\D/g, "").length));
}

function requireReadable(value: unknown, depth: number): void {
  withinLimit("nesting", depth);
  if (isRational(value)) withinLimit("digits", digitsOf(value));
  else if (value instanceof Matrix) {
    withinLimit("entries", isWrittenSparse(value) ? value.nonZeros : value.height * value.width);
    requireReadable(value.values.unpacked, depth);
  } else if (typeof value === "object" && value !== null)
    for (const item of Object.values(value)) requireReadable(item, depth + 1);
}

/** The limit that keeps `verify` from opening this document, if there is one. */
function pastLimitIn(document: object): { pastLimit?: string } {
  try {
    requireReadable(document, 1);
    return {};
  } catch (error) {
    if (error instanceof InputError) return { pastLimit: error.message };
    throw error;
  }
}

export interface CommandOutcome<Result> {
  readonly result: Result;
  readonly evidence?: Evidence;
  readonly notes?: readonly (Remark | false | undefined)[];
}

/** A command's own work. It may pass a verdict through the gate early, so that extras cannot cost it its time. */
export type Command<O, Result> = (
  problem: ParsedProblem,
  options: O,
  context: Context,
) => Promise<CommandOutcome<Result>>;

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
