// What goes to standard output for each problem of a command, and the tally after several.
import { describe } from "./terminal.js";
import { located } from "../exact/input-error.js";
import { Matrix } from "../exact/matrix.js";
import { csvLines, type TableLine } from "../report/csv.js";
import { CodeSession, isCodeFormat } from "../report/session.js";
import { printable } from "../report/wording.js";
import { Arguments } from "./flags.js";
import type { Job } from "./jobs.js";
import { formatOf, rendered } from "./output.js";
import type { Outcome } from "./run.js";
import { print, printAll, printAside, warn } from "./terminal.js";

const TALLIED: Partial<Record<string, string>> = {
  "hidden-z": "hidden Z",
  "not-hidden-z": "not hidden Z",
  error: "with an error",
};

export class Printer {
  private readonly format: string;
  private readonly code?: CodeSession;
  private readonly table: TableLine[] = [];
  private readonly tally = new Map<string, number>();
  private count = 0;

  constructor(private readonly args: Arguments) {
    this.format = formatOf(args);
    this.code = isCodeFormat(this.format) ? new CodeSession(this.format) : undefined;
  }

  private isOneOfMany({ place }: Job): boolean {
    return this.args.files.length > 1 || place !== undefined;
  }

  private note(verdict: string): void {
    this.count++;
    this.tally.set(verdict, (this.tally.get(verdict) ?? 0) + 1);
  }

  async result(outcome: Outcome, M: Matrix, job: Job): Promise<void> {
    const { args, format, code } = this;
    this.note("verdict" in outcome ? outcome.verdict : "compared");
    if ((code || format === "csv") && "solutions" in outcome && outcome.solutions?.length && !outcome.unique)
      warn(`--format ${format} gives one z only; the list of --all is in the text and in --json`);
    if (format === "csv" && "verdict" in outcome) {
      const vector = args.command === "solve" ? "z" in outcome && outcome.z : "p" in outcome && outcome.p;
      this.table.push({
        name: outcome.name ?? job.place ?? job.file,
        size: outcome.size,
        verdict: outcome.verdict,
        vector: vector || undefined,
      });
      return;
    }
    const gap = this.count > 1 && !job.place && format !== "json" ? ["\n"] : [];
    const pieces =
      code && "verdict" in outcome
        ? [code.result(outcome, args.toggle("float") ?? false, this.isOneOfMany(job))]
        : rendered(args, format, outcome, M, job);
    await printAll(gap, pieces);
  }

  /** Among several results an error takes the place of one, so that they stay in step with the input. Returns its exit code. */
  error(error: unknown, job: Job): number {
    const { format } = this;
    const { file, place, name } = job;
    const hasPlace = place === undefined || /^line \d/.test(String((error as Error).message));
    const { message, code } = describe(located(hasPlace ? file : `${file}: ${place}`, error));
    this.note("error");
    if (this.code) print(this.code.error(message, this.isOneOfMany(job)));
    if (format === "csv") this.table.push({ name: name ?? place ?? file, verdict: "error" });
    if (this.isOneOfMany(job) && format === "json") print(JSON.stringify({ name, verdict: "error", error: message }));
    else if (place && format === "text") print(`${printable(name ?? place)}: Error: ${message}`);
    else warn(message);
    return code;
  }

  async close(problems: number): Promise<void> {
    if (this.format === "csv") await printAll(csvLines(this.table, this.args.command === "solve" ? "z" : "p"));
    if (problems > 1)
      printAside([...this.tally].map(([verdict, count]) => `${count} ${TALLIED[verdict] ?? verdict}`).join(", "));
  }
}
