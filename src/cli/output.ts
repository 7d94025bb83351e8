// What a command prints, and what --out keeps.

import { extname } from "node:path";
import { writeMatrix, written } from "../api/write.js";
import { InputError } from "../exact/input-error.js";
import { parseRational } from "../exact/numerals.js";
import { nearestDouble } from "../linear/doubles.js";
import { readMatrix, type Fields } from "../proof/read.js";
import { resultMatlab, resultPython } from "../report/code.js";
import { documentText } from "../report/document.js";
import { resultLatex } from "../report/latex.js";
import { comparisonLine, comparisonText, resultText, SHOWN, summaryLine, vectorText } from "../report/text.js";
import type { Result } from "../report/wording.js";
import { isAmong, writeWhole } from "./files.js";
import type { Arguments } from "./flags.js";
import type { Job } from "./jobs.js";
import type { Outcome } from "./run.js";
import { warn } from "./terminal.js";

type Writer = (result: Result, areFloats: boolean) => string;

const WRITERS: Partial<Record<string, Writer>> = { latex: resultLatex, matlab: resultMatlab, python: resultPython };
const EXTENSIONS: Partial<Record<string, string>> = { ".tex": "latex", ".m": "matlab", ".py": "python" };

export function formatOf(args: Arguments): string {
  const format = args.text("format") ?? (args.toggle("json") ? "json" : "text");
  if (args.toggle("json") && format !== "json")
    throw new InputError(`--json and --format ${format} cannot both be given`);
  return format;
}

/** z, w and p as their nearest doubles. An entry past the range of doubles stays as it is. */
function withFloats<T extends object>(outcome: T, write: (value: number) => unknown): T {
  const float = (text: string): unknown => {
    const value = nearestDouble(parseRational(text));
    return Number.isFinite(value) ? write(value) : text;
  };
  const entries = Object.entries(outcome).map(([key, value]: [string, unknown]) => {
    if (/^[zwp]$/.test(key)) return [key, (value as string[]).map(float)];
    return [
      key,
      key === "table1" || key === "methods" ? (value as object[]).map((each) => withFloats(each, write)) : value,
    ];
  });
  return Object.fromEntries(entries) as T;
}

export function rendered(
  args: Arguments,
  format: string,
  exact: Outcome,
  fields: Fields,
  { file, place }: Job,
): string {
  const areFloats = args.toggle("float") ?? false;
  const outcome = areFloats ? withFloats(exact, format === "json" ? Number : String) : exact;
  if (format === "json") return JSON.stringify(outcome);
  const write = WRITERS[format];
  if (write && !("methods" in outcome)) return write(outcome, areFloats);
  const result = { ...outcome, name: outcome.name ?? place ?? (args.files.length > 1 ? file : undefined) };
  if ("methods" in result) return place ? comparisonLine(result) : comparisonText(result);
  if (place)
    return summaryLine(result) + ("z" in result && !place.startsWith("line") ? ` z = ${vectorText(result.z, 10)}` : "");
  return resultText(result, result.size <= SHOWN.size ? writeMatrix(readMatrix(fields.M, "M")) : undefined);
}

/** A document that failed is not kept, lest it pass for a proof. */
function documentIn(outcome: Outcome): object | undefined {
  if ("approximation" in outcome) return outcome.approximation;
  return "proof" in outcome && (outcome.verdict === "valid" || !("conditions" in outcome)) ? outcome.proof : undefined;
}

/** A document that replaces its own file keeps what else stood there, such as q or a note. */
function withOtherKeys(document: object, original: Fields): object {
  const others = Object.entries(original).filter(([key]) => !(key in document) && key !== "δ");
  return { ...document, ...(written(Object.fromEntries(others)) as object) };
}

/** The file of --out. It collects the proofs, and is written once, at the end. */
export class ProofFile {
  private readonly texts: string[] = [];
  private readonly isInPlace: boolean;
  private readonly format?: string;

  constructor(
    private readonly path: string,
    private readonly args: Arguments,
  ) {
    this.isInPlace = isAmong(path, args.files);
    this.format = EXTENSIONS[extname(path).toLowerCase()];
    if (this.isInPlace && this.format)
      throw new InputError(`cannot write ${path}: it is also an input, and the rest of its text would be lost`);
  }

  add(outcome: Outcome, fields: Fields, job: Job): void {
    const proof = documentIn(outcome);
    if (!proof) return;
    const document = this.isInPlace ? withOtherKeys(proof, fields) : proof;
    const isOneALine = this.args.files.length > 1 || job.place !== undefined || this.path.endsWith(".jsonl");
    if (this.format) this.texts.push(`${rendered(this.args, this.format, outcome, fields, job)}\n`);
    else this.texts.push(isOneALine ? `${JSON.stringify(document)}\n` : documentText(document));
  }

  close(problems: number, hadBadInput: boolean): void {
    const { path, texts } = this;
    if (this.isInPlace && texts.length < problems)
      warn(`${path} is left as it was: not every document in it could be repaired`);
    else if (texts.length > 0) writeWhole(path, texts);
    else if (!hadBadInput) warn(`${path} is not written: there is no proof`);
  }
}
