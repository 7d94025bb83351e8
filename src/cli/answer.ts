// The commands that take problems: check, search, verify, solve and compare.
import { check } from "../api/check.js";
import { compare, type CompareOptions, type CompareResult } from "../api/compare.js";
import { nameOf, type ProblemInput } from "../api/problem.js";
import { search } from "../api/search.js";
import { solve } from "../api/solve.js";
import { verify } from "../api/verify.js";
import { writeMatrix, written } from "../api/write.js";
import { InputError, located } from "../exact/input-error.js";
import { readMatrix, type Fields } from "../proof/read.js";
import { resultMatlab, resultPython } from "../report/code.js";
import { documentText } from "../report/document.js";
import { resultLatex } from "../report/latex.js";
import { comparisonLine, comparisonText, resultText, SHOWN, summaryLine } from "../report/text.js";
import { printable, type Result } from "../report/wording.js";
import { isAmong, requireWritable, writeWhole } from "./files.js";
import type { Arguments } from "./flags.js";
import { certificateIn, jobsOf, type Job } from "./problems.js";
import { describe, EXIT, exitFor, gravest, print, showProgress, warn } from "./terminal.js";

type Outcome = Result | CompareResult;

const RUN: Record<string, (problem: ProblemInput, options: CompareOptions, args: Arguments) => Promise<Outcome>> = {
  check: (problem, options, args) => check(problem, { ...options, strategy: args.text("strategy") }),
  search: (problem, options, args) =>
    search(problem, { ...options, kind: args.text("kind"), strategy: args.text("strategy") }),
  verify: (problem, options, args) =>
    verify(problem, { ...options, tolerance: args.text("tolerance"), repair: args.toggle("repair") }),
  solve: (problem, options, args) =>
    solve(problem, { ...options, method: args.text("method"), exact: args.toggle("exact") }),
  compare,
};

const CODE_FORMATS: Partial<Record<string, (result: Result) => string>> = {
  latex: resultLatex,
  matlab: resultMatlab,
  python: resultPython,
};

function formatOf(args: Arguments): string {
  const format = args.text("format") ?? (args.toggle("json") ? "json" : "text");
  if (args.toggle("json") && format !== "json")
    throw new InputError(`--json and --format ${format} cannot both be given`);
  return format;
}

function rendered(outcome: Outcome, problem: Fields, job: Job, format: string, several: boolean): string {
  if (format === "json") return JSON.stringify(outcome);
  const code = CODE_FORMATS[format];
  if (code && !("methods" in outcome)) return code(outcome);
  const result = {
    ...outcome,
    name: outcome.name ?? (job.line ? `line ${job.line}` : several ? job.place : undefined),
  };
  if ("methods" in result) return job.line ? comparisonLine(result) : comparisonText(result);
  return job.line
    ? summaryLine(result)
    : resultText(result, result.size <= SHOWN.size ? writeMatrix(readMatrix(problem.M, "M")) : undefined);
}

/** What --out keeps. A document that failed is not written, lest it pass for a proof. */
function documentIn(outcome: Outcome): object | undefined {
  if ("approximation" in outcome) return outcome.approximation;
  return "proof" in outcome && (outcome.verdict === "valid" || !("conditions" in outcome)) ? outcome.proof : undefined;
}

/** A document that replaces its own file keeps what else stood there, such as q or a note. */
function withOtherKeys(document: object, original: Fields): object {
  const others = Object.entries(original).filter(([key]) => !(key in document) && key !== "δ");
  return { ...document, ...(written(Object.fromEntries(others)) as object) };
}

async function writeExtras(args: Arguments, problem: Fields, outcome: Outcome, options: CompareOptions): Promise<void> {
  const [plot, program] = [args.text("plot"), args.text("export-lp")];
  if (plot) writeWhole(plot, [await (await import("./extras.js")).plotOf(problem, outcome, options)]);
  if (program) writeWhole(program, [await (await import("./extras.js")).programOf(program, problem, outcome, options)]);
}

function requireUsable(args: Arguments): void {
  if (args.files.length === 0)
    throw new InputError(`${args.command} needs a file, - for standard input, or a literal such as "[1 1; -2 -3]"`);
  if (args.files.length > 1 && !["verify", "compare"].includes(args.command)) {
    throw new InputError(
      `${args.command} takes one file, but got ${args.files.length}; quote a literal, and give q with --q`,
    );
  }
  const parts = ["q", "X", "Y", "p", "certificate"].flatMap((flag) => args.text(flag) ?? []);
  for (const flag of ["out", "plot", "export-lp"]) {
    const path = args.text(flag);
    const mayReplaceFile = flag === "out" && args.toggle("repair");
    if (path !== undefined) requireWritable(path, mayReplaceFile ? parts : [...args.files, ...parts]);
  }
  if (/\.(png|pdf|jpe?g)$/i.test(args.text("plot") ?? ""))
    throw new InputError("--plot writes SVG; give it a name that ends in .svg");
}

export async function answer(args: Arguments): Promise<number> {
  requireUsable(args);
  const format = formatOf(args);
  const options = {
    timeLimit: args.number("time-limit"),
    engine: args.text<never>("engine"),
    certificate: await certificateIn(args),
    onProgress: showProgress,
  };
  const [out, several] = [args.text("out"), args.files.length > 1];
  const isInPlace = out !== undefined && isAmong(out, args.files);
  const codes = new Set<number>();
  const documents: string[] = [];
  let name: { name?: string } = {};
  let count = 0;
  for await (const job of jobsOf(args, (fields) => (name = nameOf(fields)))) {
    const isOneOfMany = several || job.line !== undefined;
    if (++count > 1 && (args.text("plot") ?? args.text("export-lp")))
      throw new InputError("--plot and --export-lp take one problem; only the first was written");
    if (count % 100 === 0) {
      if (!process.stdout.isTTY) showProgress({ stage: "problems answered", done: count, seconds: process.uptime() });
      // Lets the process notice that its reader has gone.
      await new Promise((resume) => setImmediate(resume));
    }
    try {
      name = {};
      const problem = await job.load();
      const outcome = await RUN[args.command](problem as unknown as ProblemInput, options, args);
      print(
        (count > 1 && !job.line && format !== "json" ? "\n" : "") + rendered(outcome, problem, job, format, several),
      );
      codes.add("verdict" in outcome ? exitFor(outcome.verdict) : EXIT.yes);
      const proof = out === undefined ? undefined : documentIn(outcome);
      const document = proof && isInPlace ? withOtherKeys(proof, problem) : proof;
      if (document)
        documents.push(
          isOneOfMany || out?.endsWith(".jsonl") ? `${JSON.stringify(document)}\n` : documentText(document),
        );
      await writeExtras(args, problem, outcome, options);
    } catch (error) {
      const { message, code } = describe(
        located(
          job.line && !/^line \d/.test(String((error as Error).message)) ? `${job.place}: line ${job.line}` : job.place,
          error,
        ),
      );
      codes.add(code);
      if (isOneOfMany && format === "json") print(JSON.stringify({ ...name, verdict: "error", error: message }));
      else if (job.line && format === "text") print(`${printable(name.name ?? `line ${job.line}`)}: Error: ${message}`);
      else warn(message);
    }
  }
  if (isInPlace && documents.length < count)
    warn(`${out} is left as it was: not every document in it could be repaired`);
  else if (out !== undefined && documents.length > 0) writeWhole(out, documents);
  else if (out !== undefined && !codes.has(EXIT.input)) warn(`${out} is not written: there is no proof`);
  return gravest(codes);
}
