// One problem through the library.
import { checked } from "../api/check.js";
import { compared, type Compared, type CompareOptions } from "../api/compare.js";
import type { ParsedProblem } from "../api/input/problem.js";
import { searched } from "../api/search.js";
import { solved } from "../api/solve.js";
import { judged } from "../api/verify.js";
import type { Exact } from "../api/write.js";
import { Matrix } from "../exact/matrix.js";
import type { Workspace } from "../linear/workspace.js";
import type { Result } from "../report/wording.js";
import { UP_TO } from "../settings.js";
import type { Arguments } from "./flags.js";
import { certificateIn } from "./jobs.js";
import { formatOf } from "./output.js";
import type { Stats } from "./stats.js";
import { showProgress } from "./terminal.js";

export type Outcome = Result | Compared<Exact>;

type Runner = (
  problem: ParsedProblem,
  options: CompareOptions,
  args: Arguments,
  workspace?: Workspace,
) => Promise<Outcome>;

/** A program that keeps the proof may know only the earlier kinds, so it gets this one unasked only where X is out of reach. */
function mayBeCompact(args: Arguments, { height }: Matrix): boolean | undefined {
  const keepsProof = formatOf(args) !== "text" || ["out", "plot"].some((flag) => args.text(flag) !== undefined);
  return args.toggle("compact") ?? (height > (keepsProof ? UP_TO.denseX : UP_TO.expansion) || undefined);
}

const RUNNERS: Record<string, Runner> = {
  check: (problem, options, args) =>
    checked(problem, {
      ...options,
      strategy: args.text("strategy"),
      within: args.text("within"),
      reduce: args.toggle("reduce"),
      compact: mayBeCompact(args, problem.M),
    }),
  search: (problem, options, args) =>
    searched(problem, {
      ...options,
      kind: args.text("kind"),
      allP: args.toggle("all-p"),
      compact: mayBeCompact(args, problem.M),
      strategy: args.text("strategy"),
    }),
  // A p or a z on the command line is the person's own claim, also beside a document of ours.
  verify: (problem, options, args) =>
    judged(
      (args.text("p") ?? args.text("z")) === undefined
        ? problem
        : { ...problem, parts: { ...problem.parts, format: undefined } },
      {
        ...options,
        tolerance: args.text("tolerance"),
        repair: args.toggle("repair"),
        compact: mayBeCompact(args, problem.M),
      },
    ),
  solve: (problem, options, args, workspace) =>
    solved(
      problem,
      {
        ...options,
        method: args.text("method"),
        exact: args.toggle("exact"),
        all: args.toggle("all"),
        approximate: args.toggle("approximate"),
      },
      workspace,
    ),
  compare: compared,
};

export const optionsFrom = async (args: Arguments, stats?: Stats): Promise<CompareOptions> => ({
  timeLimit: args.number("time-limit"),
  engine: args.text<never>("engine"),
  certificate: await certificateIn(args),
  onProgress(progress) {
    showProgress(progress);
    stats?.note(progress);
  },
});

export const runProblem = (
  args: Arguments,
  problem: ParsedProblem,
  options: CompareOptions,
  workspace?: Workspace,
): Promise<Outcome> => RUNNERS[args.command](problem, options, args, workspace);
