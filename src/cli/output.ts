// What a command prints, and what --out keeps.

import { readFileSync } from "node:fs";
import { basename, extname } from "node:path";
import { withFloats } from "../api/call.js";
import type { ParsedProblem } from "../api/input/problem.js";
import { InputError } from "../exact/input-error.js";
import type { Matrix } from "../exact/matrix.js";
import { boundLike } from "../io/bound-names.js";
import { hasBounds } from "../proof/bounds.js";
import type { Proof } from "../proof/documents.js";
import type { Fields } from "../proof/read.js";
import { resultMatlab, resultPython } from "../report/code.js";
import { coqTheorem } from "../report/coq.js";
import { jsonPieces } from "../report/json.js";
import { resultLatex } from "../report/latex/result.js";
import { vectorText } from "../report/notation.js";
import { comparisonLine, comparisonText, resultText, summaryLine } from "../report/text.js";
import { type Result, roundingRemark } from "../report/wording.js";
import { isAmong, writeWhole } from "./files.js";
import type { Arguments } from "./flags.js";
import type { Job } from "./jobs.js";
import type { Outcome } from "./run.js";
import { heldToLimits, inChunks, warn } from "./terminal.js";

type Writer = (result: Result, areFloats: boolean) => string;

const WRITERS: Partial<Record<string, Writer>> = { latex: resultLatex, matlab: resultMatlab, python: resultPython };
const EXTENSIONS: Partial<Record<string, string>> = { ".tex": "latex", ".m": "matlab", ".py": "python", ".v": "coq" };

export function formatOf(args: Arguments): string {
  const format = args.text("format") ?? (args.toggle("json") ? "json" : "text");
  if (args.toggle("json") && format !== "json")
    throw new InputError(`--json and --format ${format} cannot both be given`);
  return format;
}

/** What is printed for one problem, in pieces and without its last newline. */
export function rendered(args: Arguments, format: string, outcome: Outcome, M: Matrix, job: Job): Iterable<string> {
  const { file, place } = job;
  const areFloats = args.toggle("float") ?? false;
  if (format === "json") return heldToLimits(jsonPieces(areFloats ? withFloats(outcome) : outcome), outcome);
  const write = WRITERS[format];
  if (write && !("methods" in outcome)) return [write(outcome, areFloats)];
  const result = { ...outcome, name: outcome.name ?? place ?? (args.files.length > 1 ? file : undefined) };
  if ("methods" in result) return [place ? comparisonLine(result) : comparisonText(result)];
  if (!place) return [resultText(result, M, areFloats)];
  const z = "z" in result && !place.startsWith("line") ? ` ${vectorText("z", result.z, 10, areFloats)}` : "";
  const warning =
    roundingRemark(result) && ("restsOnRounding" in result ? " It rests on rounding." : " Rounding may be the cause.");
  return [summaryLine(result) + (warning ?? "") + z + ("note" in result && result.note ? ` ${result.note}` : "")];
}

/** A document that failed is not kept, lest it pass for a proof. */
function documentIn(outcome: Outcome): object | undefined {
  if ("approximation" in outcome) return outcome.approximation;
  if ("counterexample" in outcome) return outcome.counterexample;
  return "proof" in outcome && (outcome.verdict === "valid" || !("conditions" in outcome)) ? outcome.proof : undefined;
}

/** A document that replaces its own file keeps what else stood there, such as q or a note. */
function withOtherKeys(document: object, original: Fields, { bounds }: ParsedProblem): object {
  const isReplaced = (key: string): boolean =>
    key in document || key === "δ" || (hasBounds(document) && boundLike(Object.keys(original)).includes(key));
  const others = Object.entries(original).filter(([key]) => !isReplaced(key));
  // A format would make bounds that are no part of the document count for nothing.
  return { ...document, ...Object.fromEntries(others), ...(bounds && !hasBounds(document) && { format: undefined }) };
}

/** The file of --out. It collects the proofs, and is written once, at the end. */
export class ProofFile {
  private readonly texts: Iterable<string>[] = [];
  private readonly isInPlace: boolean;
  private readonly format?: string;

  constructor(
    private readonly path: string,
    private readonly args: Arguments,
  ) {
    this.isInPlace = isAmong(path, args.files);
    this.format = EXTENSIONS[extname(path).toLowerCase()];
    if (/\.csv$/i.test(path)) warn(`${path} will hold the proof as JSON; for a table, use --format csv > FILE`);
    if (this.format === "coq" && !/^[\p{L}_][\p{L}\d_']*\.v$/u.test(basename(path)))
      warn(`coqc will refuse the name ${basename(path)}; use letters, digits and _ only, and no digit first`);
    if (this.isInPlace && this.format)
      throw new InputError(`cannot write ${path}: it is also an input, and the rest of its text would be lost`);
  }

  add(outcome: Outcome, problem: ParsedProblem, fields: Fields, job: Job): void {
    const proof = documentIn(outcome);
    if (!proof || (this.isInPlace && "counterexample" in outcome)) return;
    if (this.format === "coq") return this.addForCoq(outcome, proof as Proof);
    const document = this.isInPlace ? withOtherKeys(proof, fields, problem) : proof;
    const isOneALine = this.args.files.length > 1 || job.place !== undefined || this.path.endsWith(".jsonl");
    const pieces = this.format
      ? rendered(this.args, this.format, outcome, problem.M, job)
      : heldToLimits(jsonPieces(document, isOneALine ? undefined : ""), outcome);
    // One problem is written as it is spelled out. Many are kept as text, which is smaller than their numbers.
    this.texts.push(isOneALine ? [...inChunks([pieces])] : pieces);
  }

  private addForCoq(outcome: Outcome, proof: Proof): void {
    if (this.texts.length > 0) throw new InputError(`${this.path} can hold one proof only`);
    if ("approximation" in outcome) throw new InputError(`${this.path} needs an exact solution; pass --exact`);
    const sources = ["Theory", "Checker"].map((name) =>
      readFileSync(`${import.meta.dirname}/../../docs/coq/${name}.v`, "utf8"),
    );
    const hasOtherM = "moved" in proof || "about" in proof;
    const warning = hasOtherM
      ? ["(* The M of this file is not the given matrix, but the one that check described. *)"]
      : [];
    this.texts.push([[...warning, ...sources, coqTheorem(proof)].join("\n")]);
  }

  close(problems: number, hadBadInput: boolean): void {
    const { path, texts } = this;
    if (this.isInPlace && texts.length < problems)
      warn(`${path} is left as it was: not every document in it could be repaired`);
    else if (texts.length > 0) writeWhole(path, inChunks(texts.flatMap((text) => [text, ["\n"]])));
    else if (!hadBadInput) warn(`${path} is not written: there is no proof`);
  }
}
