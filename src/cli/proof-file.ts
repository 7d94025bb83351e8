// What --out keeps.
import { readFileSync } from "node:fs";
import { basename, extname } from "node:path";
import type { Answered } from "../api/commands.js";
import type { ParsedProblem } from "../api/input/problem.js";
import type { ExactDocument } from "../api/write.js";
import { InputError } from "../exact/input-error.js";
import { boundLike } from "../io/bound-names.js";
import { hasBounds } from "../proof/bounds.js";
import type { Fields } from "../proof/read.js";
import { codeFileFormat } from "../report/code.js";
import { coqTheorem } from "../report/coq.js";
import { jsonPieces } from "../report/json.js";
import { latexFormat } from "../report/latex/result.js";
import { reportOf } from "../report/lines/commands.js";
import { documentsIn, type Format } from "../report/report.js";
import { isAmong, writeWhole } from "./files.js";
import type { Arguments } from "./flags.js";
import type { BatchJob } from "./jobs.js";
import { positionOf } from "./printer.js";
import { heldToLimits, inChunks, warn } from "./terminal.js";

const FORMATS: Partial<Record<string, () => Format>> = {
  ".tex": latexFormat,
  ".m": () => codeFileFormat("matlab"),
  ".py": () => codeFileFormat("python"),
};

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
  private readonly isForCoq: boolean;
  /** Absent for JSON and for Coq, which have the document alone. */
  private readonly format?: Format;

  constructor(
    private readonly path: string,
    private readonly args: Arguments,
  ) {
    this.isInPlace = isAmong(path, args.files);
    this.format = FORMATS[extname(path).toLowerCase()]?.();
    this.isForCoq = /\.v$/i.test(path);
    if (/\.csv$/i.test(path)) warn(`${path} will hold the proof as JSON; for a table, use --format csv > FILE`);
    if (this.isForCoq && !/^[\p{L}_][\p{L}\d_']*\.v$/u.test(basename(path)))
      warn(`coqc will refuse the name ${basename(path)}; use letters, digits and _ only, and no digit first`);
    if (this.isInPlace && (this.format || this.isForCoq))
      throw new InputError(`cannot write ${path}: it is also an input, and the rest of its text would be lost`);
  }

  /** A document that failed is not kept, lest it pass for a proof. */
  add(answered: Answered, fields: Fields, job: BatchJob): void {
    const report = reportOf(answered, this.args.toggle("float"));
    const proofs = documentsIn(report);
    if (proofs.length === 0 || (this.isInPlace && report.headline.verdict !== "valid")) return;
    if (this.isForCoq) return proofs.forEach((proof) => this.addForCoq(report.approximation ? undefined : proof));
    const position = positionOf(this.args, job);
    if (this.format) return void this.texts.push([this.format.result(report, position) ?? ""]);
    const isOneALine = position.isOneOfMany || report.intervals !== undefined || this.path.endsWith(".jsonl");
    for (const proof of proofs) {
      const document = this.isInPlace ? withOtherKeys(proof, fields, answered.problem) : proof;
      const pieces = heldToLimits(jsonPieces(document, isOneALine ? undefined : ""), answered.result);
      // One problem is written as it is spelled out. Many are kept as text, which is smaller than their numbers.
      this.texts.push(isOneALine ? [...inChunks([pieces])] : pieces);
    }
  }

  private addForCoq(proof: ExactDocument | undefined): void {
    if (this.texts.length > 0) throw new InputError(`${this.path} can hold one proof only`);
    if (!proof) throw new InputError(`${this.path} needs an exact solution; pass --exact`);
    const sources = ["Theory", "Checker"].map((name) =>
      readFileSync(`${import.meta.dirname}/../../docs/coq/${name}.v`, "utf8"),
    );
    const warning =
      (proof.moved ?? proof.about)
        ? ["(* The M of this file is not the given matrix, but the one that check described. *)"]
        : [];
    this.texts.push([[...warning, ...sources, coqTheorem(proof)].join("\n")]);
  }

  close(problems: number, hadBadInput: boolean): void {
    const { path, texts } = this;
    const ending = this.format?.end?.();
    if (ending) texts.push(ending);
    if (this.isInPlace && texts.length < problems)
      warn(`${path} is left as it was: not every document in it could be repaired`);
    else if (texts.length > 0) writeWhole(path, inChunks(texts.flatMap((text) => [text, ["\n"]])));
    else if (!hadBadInput) warn(`${path} is not written: there is no proof`);
  }
}
