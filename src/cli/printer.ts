// What goes to standard output for each problem of a command, and the tally after several.
import { withFloats } from "../api/call.js";
import type { Answered } from "../api/commands.js";
import { InputError, located } from "../exact/input-error.js";
import { codeFormat, isCodeLanguage } from "../report/code.js";
import { csvFormat } from "../report/csv.js";
import { jsonPieces } from "../report/json.js";
import { latexFormat } from "../report/latex/result.js";
import { reportOf } from "../report/lines/commands.js";
import type { Format, Position } from "../report/report.js";
import { textFormat } from "../report/text.js";
import type { Arguments } from "./flags.js";
import type { BatchJob } from "./jobs.js";
import { describeError, heldToLimits, print, printAll, printAside, warn } from "./terminal.js";

const TALLIED: Partial<Record<string, string>> = {
  "hidden-z": "hidden Z",
  "not-hidden-z": "not hidden Z",
  error: "with an error",
};

export function formatOf(args: Arguments): string {
  const format = args.text("format") ?? (args.toggle("json") ? "json" : "text");
  if (args.toggle("json") && format !== "json")
    throw new InputError(`--json and --format ${format} cannot both be given`);
  return format;
}

export const positionOf = ({ files }: Arguments, { file, place }: BatchJob): Position => ({
  isOneOfMany: files.length > 1 || place !== undefined,
  place,
  file,
});

export const verdictOf = (answered: Answered): string =>
  answered.command === "compare" ? "compared" : answered.result.verdict;

/** JSON is the result itself, and so needs no report. */
const FORMATS: Partial<Record<string, (args: Arguments) => Format>> = {
  text: textFormat,
  csv: ({ command }) => csvFormat(command === "solve" ? "z" : "p"),
  latex: latexFormat,
  matlab: () => codeFormat("matlab"),
  python: () => codeFormat("python"),
};

export class Printer {
  private readonly format?: Format;
  private readonly tally = new Map<string, number>();

  constructor(private readonly args: Arguments) {
    this.format = FORMATS[formatOf(args)]?.(args);
  }

  private count(verdict: string): void {
    this.tally.set(verdict, (this.tally.get(verdict) ?? 0) + 1);
  }

  async result(answered: Answered, job: BatchJob): Promise<void> {
    const { args, format } = this;
    const { result } = answered;
    const areFloats = args.toggle("float") ?? false;
    const gap = this.tally.size > 0 && !job.place ? "\n" : "";
    this.count(verdictOf(answered));
    if (!format) return printAll(heldToLimits(jsonPieces(areFloats ? withFloats(result) : result), result));
    const text = format.result(reportOf(answered, areFloats), positionOf(args, job));
    if (text !== undefined) await printAll([gap, text]);
  }

  /** Among several results an error takes the place of one, so that they stay in step with the input. Returns its exit code. */
  error(error: unknown, job: BatchJob): number {
    const { file, place, name } = job;
    const position = positionOf(this.args, job);
    const hasPlace = place === undefined || /^line \d/.test(String((error as Error).message));
    const { message, code } = describeError(located(hasPlace ? file : `${file}: ${place}`, error));
    this.count("error");
    const json = position.isOneOfMany ? JSON.stringify({ name, verdict: "error", error: message }) : undefined;
    const text = this.format ? this.format.error?.(message, name, position) : json;
    if (text) print(text);
    // Code is run and not read, so its errors are said aloud too.
    if (!text || isCodeLanguage(formatOf(this.args))) warn(message);
    return code;
  }

  async close(problems: number): Promise<void> {
    const ending = this.format?.end?.();
    if (ending) await printAll(ending);
    if (problems > 1)
      printAside([...this.tally].map(([verdict, count]) => `${count} ${TALLIED[verdict] ?? verdict}`).join(", "));
  }
}
