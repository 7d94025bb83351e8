// The commands that take problems answer them one after another.
import { answer, type Answered } from "../api/commands.js";
import type { CompareOptions } from "../api/compare.js";
import { parseProblem } from "../api/input/problem.js";
import { OPTIONS, type CommandName, type CompactOption } from "../api/options.js";
import type { Progress } from "../budget.js";
import { InputError } from "../exact/input-error.js";
import type { Matrix } from "../exact/matrix.js";
import { flagName } from "../sentence.js";
import { UP_TO } from "../settings.js";
import { isLiteral, requireWritable, writeWhole } from "./files.js";
import type { Arguments } from "./flags.js";
import { documentBehind, FLAGGED_PARTS, jobsOf } from "./jobs.js";
import { formatOf, Printer, verdictOf } from "./printer.js";
import { ProofFile } from "./proof-file.js";
import { Stats } from "./stats.js";
import { EXIT, exitFor, printAside, showProgress, worstExitCode } from "./terminal.js";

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
  const parts = [...FLAGGED_PARTS, "certificate"].flatMap((name) => args.text(flagName(name)) ?? []);
  for (const flag of ["out", "plot", "export-lp"]) {
    const path = args.text(flag);
    const mayReplaceFile = flag === "out" && args.toggle("repair");
    if (path !== undefined) requireWritable(path, mayReplaceFile ? parts : [...args.files, ...parts]);
  }
  if (/\.(png|pdf|jpe?g)$/i.test(args.text("plot") ?? ""))
    throw new InputError("--plot writes SVG; give it a name that ends in .svg");
}

/** The library's options, each from its flag. */
async function optionsFrom(args: Arguments, command: CommandName, stats?: Stats): Promise<CompareOptions> {
  const options: Record<string, unknown> = {};
  for (const [name, { type }] of Object.entries(OPTIONS[command])) {
    // A matrix is read with the problem, whose size and labels it must fit.
    if (type === "matrix") continue;
    const flag = flagName(name);
    const file = type === "file" ? args.text(flag) : undefined;
    options[name] = type === "file" ? file && (await documentBehind(args, flag, file)) : args[type](flag);
  }
  const onProgress = (progress: Progress): void => {
    showProgress(progress);
    stats?.note(progress);
  };
  return { ...options, onProgress };
}

/** A program that keeps the proof may know only the earlier kinds, so it gets this one unasked only where X is out of reach. */
function compactness(args: Arguments, command: CommandName, { height }: Matrix): CompactOption {
  const keepsProof = formatOf(args) !== "text" || ["out", "plot"].some((flag) => args.text(flag) !== undefined);
  const isLarge = height > (keepsProof ? UP_TO.denseX : UP_TO.expansion);
  return "compact" in OPTIONS[command] ? { compact: args.toggle("compact") ?? (isLarge || undefined) } : {};
}

async function writeExtras(args: Arguments, answered: Answered, options: CompareOptions): Promise<void> {
  const [plot, program] = [args.text("plot"), args.text("export-lp")];
  if (plot) writeWhole(plot, [await (await import("./extras.js")).plotOf(answered, options)]);
  if (program) writeWhole(program, [await (await import("./extras.js")).programOf(program, answered, options)]);
}

export async function answerAll(args: Arguments, command: CommandName): Promise<number> {
  requireUsable(args);
  const stats = args.toggle("stats") ? new Stats() : undefined;
  const [printer, out, options] = [new Printer(args), args.text("out"), await optionsFrom(args, command, stats)];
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
      const fields = job.fields();
      const problem = parseProblem(fields);
      const answered = await answer(
        command,
        problem,
        { ...options, ...compactness(args, command, problem.M) },
        job.workspace,
      );
      stats?.note({ stage: "writing" });
      await printer.result(answered, job);
      codes.add(exitFor(verdictOf(answered)));
      proofs?.add(answered, fields, job);
      await writeExtras(args, answered, options);
    } catch (error) {
      codes.add(printer.error(error, job));
    }
    stats?.note({ stage: "reading" });
  }
  await printer.close(count);
  proofs?.close(count, codes.has(EXIT.input));
  if (stats) printAside(stats.text);
  return worstExitCode(codes);
}
