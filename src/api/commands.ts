// The commands by name, for the command line and the page.
import type { Workspace } from "../linear/workspace.js";
import { runCheck, type ExactCheck } from "./check.js";
import { runCompare, type ExactComparison } from "./compare.js";
import type { Statements } from "./gate/claim.js";
import type { ParsedProblem } from "./input/problem.js";
import type { CommandName, Options } from "./options.js";
import { runCommand, type Command } from "./pipeline.js";
import { runRange, type ExactRange } from "./range.js";
import { runRobust, type ExactRobust } from "./robust.js";
import { runSearch, type ExactSearch } from "./search.js";
import { runSolve, type ExactSolve } from "./solve.js";
import { runVerify, type ExactVerify } from "./verify.js";

interface Results {
  check: ExactCheck;
  search: ExactSearch;
  verify: ExactVerify;
  solve: ExactSolve;
  compare: ExactComparison;
  robust: ExactRobust;
  range: ExactRange;
}

const COMMANDS = {
  check: runCheck,
  search: runSearch,
  verify: runVerify,
  solve: runSolve,
  compare: runCompare,
  robust: runRobust,
  range: runRange,
};

/** A result, with the command and the problem that it answers. */
export type Answered<Name extends CommandName = CommandName> = {
  [Each in Name]: { readonly command: Each; readonly problem: ParsedProblem; readonly result: Results[Each] };
}[Name];

export async function answer<Name extends CommandName>(
  command: Name,
  problem: ParsedProblem,
  options: Parameters<(typeof COMMANDS)[Name]>[1],
  workspace?: Workspace,
): Promise<Answered<Name>> {
  const result = await runCommand(COMMANDS[command] as Command<Options, Statements>, problem, options, workspace);
  return { command, problem, result } as Answered<Name>;
}
