// The commands by name, for the command line and the page.
import type { Workspace } from "../linear/workspace.js";
import { type ExactCheck, runCheck } from "./check.js";
import { type ExactComparison, runCompare } from "./compare.js";
import type { Statements } from "./gate/claim.js";
import type { ParsedProblem } from "./input/problem.js";
import type { CommandName, Options } from "./options.js";
import { type Command, runCommand } from "./pipeline.js";
import { type ExactSearch, runSearch } from "./search.js";
import { type ExactSolve, runSolve } from "./solve.js";
import { type ExactVerify, runVerify } from "./verify.js";

interface Results {
  check: ExactCheck;
  search: ExactSearch;
  verify: ExactVerify;
  solve: ExactSolve;
  compare: ExactComparison;
}

const COMMANDS = { check: runCheck, search: runSearch, verify: runVerify, solve: runSolve, compare: runCompare };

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
