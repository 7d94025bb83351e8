// The commands that take problems (check, search, verify, solve and compare), one problem after another.
import type { CompareOptions } from "../api/compare.js";
import { type ParsedProblem, parseProblem } from "../api/input/problem.js";
import { InputError } from "../exact/input-error.js";
import { isLiteral, requireWritable, writeWhole } from "./files.js";
import type { Arguments } from "./flags.js";
import { jobsOf, PART_FLAGS } from "./jobs.js";
import { ProofFile } from "./output.js";
import { Printer } from "./printer.js";
import { optionsFrom, type Outcome, runProblem } from "./run.js";
import { Stats } from "./stats.js";
import { EXIT, exitFor, gravest, printAside, showProgress } from "./terminal.js";

/** Problems between two looks at the outside world. */
const STRETCH = 100;

function requireUsable(args: Arguments): void {
  if (args.files.length === 0)
    throw new InputError(`${args.command} needs a file, - for standard input, or a literal such as "[1 1; -2 -3]"`);
  // The shell splits an unquoted literal into pieces, and a q without its flag looks like a second problem.
  if (
    args.files.length > 1 &&
    args.files.some((file) => isLiteral(file) && !/^\s*(\w+\s*=|[[{].*[\]}]\s*$)/s.test(file))
  )
    throw new InputError(
      `${args.command} got ${args.files.length} pieces, not all of them files; quote a literal, and give q with --q`,
    );
  const parts = [...PART_FLAGS, "certificate"].flatMap((flag) => args.text(flag) ?? []);
  for (const flag of ["out", "plot", "export-lp"]) {
    const path = args.text(flag);
    const mayReplaceFile = flag === "out" && args.toggle("repair");
    if (path !== undefined) requireWritable(path, mayReplaceFile ? parts : [...args.files, ...parts]);
  }
  if (/\.(png|pdf|jpe?g)$/i.test(args.text("plot") ?? ""))
    throw new InputError("--plot writes SVG; give it a name that ends in .svg");
}

async function writeExtras(
  args: Arguments,
  problem: ParsedProblem,
  outcome: Outcome,
  options: CompareOptions,
): Promise<void> {
  const [plot, program] = [args.text("plot"), args.text("export-lp")];
  if (plot) writeWhole(plot, [await (await import("./extras.js")).plotOf(problem, outcome, options)]);
  if (program) writeWhole(program, [await (await import("./extras.js")).programOf(program, problem, outcome, options)]);
}

export async function answerAll(args: Arguments): Promise<number> {
  requireUsable(args);
  const stats = args.toggle("stats") ? new Stats() : undefined;
  const [printer, out, options] = [new Printer(args), args.text("out"), await optionsFrom(args, stats)];
  const proofs = out === undefined ? undefined : new ProofFile(out, args);
  const codes = new Set<number>();
  let count = 0;
  for await (const job of jobsOf(args)) {
    if (++count > 1 && (args.text("plot") ?? args.text("export-lp")))
      throw new InputError("--plot and --export-lp take one problem; only the first was written");
    if (count % STRETCH === 0) {
      if (!process.stdout.isTTY) showProgress({ stage: "problems answered", done: count, seconds: process.uptime() });
      // Lets the process notice that its reader has gone.
      await new Promise((resume) => setImmediate(resume));
    }
    try {
      if ("error" in job.problem) throw job.problem.error;
      const { fields } = job.problem;
      const problem = parseProblem(fields);
      const outcome = await runProblem(args, problem, options, job.workspace);
      stats?.note({ stage: "writing" });
      await printer.result(outcome, problem.M, job);
      codes.add("verdict" in outcome ? exitFor(outcome.verdict) : EXIT.yes);
      proofs?.add(outcome, problem, fields, job);
      await writeExtras(args, problem, outcome, options);
    } catch (error) {
      codes.add(printer.error(error, job));
    }
    stats?.note({ stage: "reading" });
  }
  await printer.close(count);
  proofs?.close(count, codes.has(EXIT.input));
  if (stats) printAside(stats.text);
  return gravest(codes);
}
