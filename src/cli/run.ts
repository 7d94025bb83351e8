// One problem through the library.
import { check } from "../api/check.js";
import { compare, type CompareOptions, type CompareResult } from "../api/compare.js";
import type { ProblemInput } from "../api/problem.js";
import { search } from "../api/search.js";
import { solve } from "../api/solve.js";
import { verify } from "../api/verify.js";
import type { Fields } from "../proof/read.js";
import type { Result } from "../report/wording.js";
import type { Arguments } from "./flags.js";
import { certificateIn } from "./jobs.js";
import { showProgress } from "./terminal.js";

export type Outcome = Result | CompareResult;

type Runner = (problem: ProblemInput, options: CompareOptions, args: Arguments) => Promise<Outcome>;

const RUNNERS: Record<string, Runner> = {
  check: (problem, options, args) => check(problem, { ...options, strategy: args.text("strategy") }),
  search: (problem, options, args) =>
    search(problem, { ...options, kind: args.text("kind"), strategy: args.text("strategy") }),
  // A p on the command line is the person's own claim, also beside a document of ours.
  verify: (problem, options, args) =>
    verify(args.text("p") === undefined ? problem : { ...problem, format: undefined }, {
      ...options,
      tolerance: args.text("tolerance"),
      repair: args.toggle("repair"),
    }),
  solve: (problem, options, args) =>
    solve(problem, {
      ...options,
      method: args.text("method"),
      exact: args.toggle("exact"),
      approximate: args.toggle("approximate"),
    }),
  compare,
};

export const optionsFrom = async (args: Arguments): Promise<CompareOptions> => ({
  timeLimit: args.number("time-limit"),
  engine: args.text<never>("engine"),
  certificate: await certificateIn(args),
  onProgress: showProgress,
});

export const runProblem = (args: Arguments, fields: Fields, options: CompareOptions): Promise<Outcome> =>
  RUNNERS[args.command](fields as unknown as ProblemInput, options, args);
