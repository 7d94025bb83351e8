import { InputError, quoted } from "../../exact/input-error.js";
import type { AnyFamily } from "../../fuzz/families/names.js";
import { askFor, campaign, type FuzzOptions } from "../../fuzz/harness.js";
import type { SampleOptions } from "../../fuzz/samples.js";
import { TARGET_NAMES, type TargetName } from "../../fuzz/targets.js";
import { campaignText, junitReport } from "../../report/fuzzing.js";
import { requireWritable, SIGNAL_EXITS, writeWhole } from "../files.js";
import { Arguments, COMMANDS } from "../flags.js";
import { exitFor, print, showProgress } from "../terminal.js";
import { corpusAt, problemsOfFiles, saveFailures } from "./corpus.js";
import { withSolverProcess } from "./solver-process.js";

export const familiesIn = (args: Arguments, flag: string): AnyFamily[] | undefined =>
  args
    .text(flag)
    ?.split(",")
    .map((name) => name.trim().toLowerCase() as AnyFamily);

/** The flags that shape generated problems, which have no say over a person's own. */
const GENERATING = [
  "runs",
  "path",
  "family",
  "q-kind",
  "size",
  "min-size",
  "scale",
  "symmetric",
  "bounds",
  "solvable",
  "hard",
];

/** What `fuzz` and `generate` ask of their problems beside the family and the size. */
export function shapeIn(args: Arguments): Pick<SampleOptions, "symmetric" | "bounds" | "solvable" | "hard"> {
  const [finite, aroundZero] = [args.toggle("finite"), args.toggle("around-zero")];
  if ((finite || aroundZero) && !args.toggle("bounds"))
    throw new InputError("--finite and --around-zero need --bounds");
  return {
    symmetric: args.toggle("symmetric"),
    bounds: args.toggle("bounds") && { finite, aroundZero },
    solvable: args.toggle("solvable"),
    hard: args.toggle("hard"),
  };
}

const optionsOf = (args: Arguments): FuzzOptions<AnyFamily> => ({
  runs: args.number("runs"),
  seed: args.number("seed") ?? (args.text("problems") === undefined ? undefined : 0),
  path: args.text("path"),
  family: familiesIn(args, "family"),
  promises: familiesIn(args, "promises"),
  q: args.text("q-kind"),
  minSize: args.number("min-size"),
  maxSize: args.number("size"),
  scale: args.number("scale"),
  ...shapeIn(args),
  tolerance: args.number("tolerance"),
  allowGivingUp: args.toggle("allow-giving-up"),
  survey: args.toggle("survey"),
  timeLimit: args.number("time-limit"),
  onProgress: showProgress,
});

/** These have no say in which problem a path leads to, or in how it is judged. */
const NOT_REPLAYED = ["runs", "survey", "seed", "path", "out", "append", "junit", "json"];

const forShell = (word: string): string => (/^[\w.,:/+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** The command that runs the problem at a path again, but for that path. */
function replayCommand(args: Arguments, seed: number): string {
  const flags = Object.entries(COMMANDS.fuzz.flags).flatMap(([name, { type }]) => {
    if (NOT_REPLAYED.includes(name) || !args.text(name)) return [];
    return type === "toggle" ? `--${name}` : `--${name} ${forShell(args.text(name) ?? "")}`;
  });
  return ["hidden-z fuzz", ...flags, `--seed ${seed} --path`].join(" ");
}

/** The files after the first follow --problems as words of their own. */
function problemFiles(args: Arguments): string[] {
  const first = args.text("problems");
  if (first === undefined && args.toggle("shrink"))
    throw new InputError("--shrink is for --problems; generated problems always shrink");
  if (first === undefined && args.files.length > 0)
    throw new InputError(`fuzz takes a file only after --problems, but got ${quoted(args.files[0])}`);
  const unusable = first !== undefined && GENERATING.find((flag) => args.text(flag) !== undefined);
  if (unusable)
    throw new InputError(`--problems runs the problems of its file as they are, so --${unusable} cannot apply`);
  return first === undefined ? [] : [first, ...args.files];
}

/** Refuses a name that promises another language. */
export function requireWritableJson(path: string, inputs: readonly string[]): void {
  requireWritable(path, inputs);
  if (/\.(py|m|tex|v)$/i.test(path))
    throw new InputError(
      `cannot write ${path}: this file is JSON, so end its name in .jsonl; solve --out turns a problem into code`,
    );
}

/** The first Ctrl-C ends the shrinking, and a second the process. */
function untilInterrupt(): AbortSignal {
  const interrupt = new AbortController();
  process.on("SIGINT", () => (interrupt.signal.aborted ? process.exit(SIGNAL_EXITS.SIGINT) : interrupt.abort()));
  return interrupt.signal;
}

export async function fuzzCommand(args: Arguments): Promise<number> {
  const named = ["solver", "method", "engine"].flatMap((flag) => args.text(flag) ?? []);
  if (named.length > 1) throw new InputError("give only one of --solver, --method and --engine");
  const [solver = "auto"] = named;
  if (solver.trim() === "") throw new InputError("--solver needs a command");
  const [files, out, junit, appends] = [
    problemFiles(args),
    args.text("out"),
    args.text("junit"),
    args.toggle("append"),
  ];
  if (appends && out === undefined) throw new InputError("--append needs --out");
  if (out !== undefined) requireWritableJson(out, appends ? [] : files);
  if (junit !== undefined) requireWritable(junit, [...files, out ?? []].flat());
  const corpus = appends && out !== undefined ? await corpusAt(out) : undefined;
  const own = files.length > 0 ? await problemsOfFiles(files) : undefined;
  const shrinking = own &&
    args.toggle("shrink") && { shrinkUntil: untilInterrupt(), ...(own.length > 1 && { survey: true }) };
  const options = { ...optionsOf(args), ...shrinking };
  const done = await (TARGET_NAMES.includes(solver as TargetName)
    ? campaign(askFor(solver as TargetName), options, own)
    : withSolverProcess(solver, (ask) => campaign(ask, options, own)));
  // Some problems may not have been run, so that is no pass.
  if (options.shrinkUntil?.aborted && done.findings.length === 0) return SIGNAL_EXITS.SIGINT;
  const replay = own ? undefined : replayCommand(args, done.result.seed);
  print(
    args.toggle("json")
      ? JSON.stringify(done.result)
      : campaignText(done, replay, !own && !options.hard && !options.path),
  );
  if (out !== undefined) saveFailures(out, done, options, corpus);
  if (junit !== undefined) writeWhole(junit, [junitReport(done, replay)]);
  return exitFor(done.result.verdict);
}
