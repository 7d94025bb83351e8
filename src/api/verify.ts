import { isUndecided, type Undecided } from "../budget.js";
import type { Context } from "../context.js";
import { InputError, orError } from "../exact/input-error.js";
import { Matrix } from "../exact/matrix.js";
import { fromDouble, less, max, min, multiply, ONE, type Rational } from "../exact/rational.js";
import { type Vector, zeros } from "../exact/vector.js";
import { type Change, changesFrom, type ProofParts } from "../given/changes.js";
import { type Completion, conditionsFor, notFoundIn } from "../given/complete.js";
import { repair, repairedClaims, type RepairRoute } from "../given/repair.js";
import { MEANT_FOR_READING } from "../io/source.js";
import { formatRounded } from "../linear/doubles.js";
import { columnNorms, maxNorm } from "../linear/rational/algebra.js";
import { stacked } from "../linear/rational/assembly.js";
import { hasPart } from "../parts.js";
import { objective } from "../proof/certificates.js";
import { type Condition, firstFailureIn } from "../proof/conditions.js";
import type { AddedKind, Kind, NumberInput, Proof } from "../proof/documents.js";
import { readVector } from "../proof/read.js";
import { allHold, isCertificate } from "../proof/verifier.js";
import { caveat, detail, type Remark, Remarks, say } from "../sentence.js";
import { ROUNDING_HINT } from "../tolerances.js";
import { call } from "./call.js";
import { conditionsIn } from "./gate/claim.js";
import { claimsBeside, idleParts } from "./gate/given-claims.js";
import { type ClaimsJudged, judgeClaims } from "./gate/result-claims.js";
import { type FailingP, judgeGivenP } from "./given-p.js";
import { meaningWithBounds } from "./input/bounded-class.js";
import { completeDocument, hasLoneP, pIn, withSymbolsExpanded } from "./input/draft.js";
import { has } from "./input/fields.js";
import { type Heading, lcpOf, orThrow, type ParsedProblem } from "./input/problem.js";
import { type CompactOption, type FloatOption, nonNegativeOption, type Options } from "./options.js";
import type { Command, CommandOutcome } from "./pipeline.js";
import { documentOf, type ExactDocument, type Plain } from "./write.js";

export interface VerifyOptions extends Options, CompactOption {
  /** A document that misses by no more than this is `approximate`, never `valid`. */
  tolerance?: NumberInput;
  /** Replace a document that fails by an exact one about the same M and q, if there is one. */
  repair?: boolean;
}

interface DocumentVerdict extends FailingP {
  verdict: "valid" | "approximate" | "invalid";
  kind: Kind;
  conditions: Condition[];
  /** The fields that were left out and filled in. */
  derived: string[];
  /** Those that were left out and do not exist. The proof has zeros for them. */
  notFound?: string[];
  /** The keys of the claims that came with the document, and that the verdict does not cover. */
  notJudged?: string[];
  p?: Vector;
  /** The largest miss, where every failure has a size. */
  miss?: Rational;
  hint?: Remarks;
  /** Present when the given document failed; the verdict, conditions and proof are those of its repair. */
  repaired?: { route: RepairRoute; original: Condition[]; changes: Change[] };
  /** The document that was checked, whole. It proves something only if the verdict is `valid`. */
  proof: ExactDocument;
}

export type ExactVerify = Heading & (DocumentVerdict | Undecided);
export type VerifyResult<Added extends AddedKind = never, Entry = string> = Plain<ExactVerify, Added, Entry>;

function largestMiss(conditions: readonly Condition[]): Rational | undefined {
  const misses = conditions.flatMap(({ failures }) => failures.map(({ miss }) => miss));
  return misses.length > 0 && misses.every((miss) => miss !== undefined) ? misses.reduce(max) : undefined;
}

/** A certificate can be scaled down until any miss looks small, so tolerances shrink with its smallest column. */
function scaleOf(proof: Proof): Rational {
  if (!hasPart(proof, "Y")) return ONE;
  const sizes = columnNorms(stacked(proof.X, proof.Y));
  return [...sizes, maxNorm([...proof.r, ...proof.s])].reduce(min, ONE);
}

/** In a document of ours other keys are promised to be ignored, so a false one there is only remarked on. */
function noteOnIgnored(claims: Condition[] | InputError): Remark | undefined {
  const note = (words: string): Remark => caveat("ignored", say`The document's ${words}.`);
  if (claims instanceof InputError)
    return note(`${/^p\b/.test(claims.message) ? "key p is" : "other keys are"} ignored: ${claims.message}`);
  const failure = firstFailureIn(claims);
  if (failure?.subject === "p") return note(`key p is ignored, but is not its objective: ${failure.message()}`);
  return failure && note(`other keys are ignored, but one of them is false: ${failure.message()}`);
}

const pOf = (proof: Proof): { p?: Vector } => (isCertificate(proof) ? { p: objective(proof) } : {});

/** The parts that the person gave, of the document and beside it. */
function givenParts({ parts, M }: ParsedProblem, { proof }: Completion): ProofParts {
  const own = Object.entries(proof).filter(([name]) => has(parts, name) || (name === "delta" && has(parts, "δ")));
  const beside = ["c", "z", "w", "p"].flatMap((name) => {
    const value =
      has(parts, name) && orError(() => readVector(withSymbolsExpanded(parts, M.height)[name], name, M.height));
    return value && !(value instanceof InputError) ? [[name, value]] : [];
  });
  return Object.fromEntries([...beside, ...own]) as ProofParts;
}

interface Examination extends Completion<ExactDocument>, ClaimsJudged {
  /** The claims that are only remarked on. */
  readonly ignored: Condition[] | InputError;
}

/** The document, whole, with the conditions that it and the claims around it have to meet. */
async function examine(problem: ParsedProblem, context: Context): Promise<Examination> {
  const draft = await completeDocument(problem, context);
  const whole = { ...draft, proof: documentOf(draft.proof, problem) as ExactDocument };
  context.budget.report("verifying");
  const own = context.budget.watch(() => conditionsFor(whole, conditionsIn(whole.proof, context)));
  const beside = orError(() => claimsBeside(whole, problem));
  const outer = await judgeClaims(whole.proof, allHold(own), problem.claims, context);
  const isOurs = has(problem.parts, "format");
  return {
    ...whole,
    conditions: [...own, ...(isOurs ? [] : orThrow(beside)), ...outer.conditions],
    notJudged: [...(isOurs ? [] : idleParts(whole.proof, problem.parts)), ...outer.notJudged],
    ignored: isOurs ? beside : [],
  };
}

/** An exact document in place of one that fails, with true claims beside it in place of the given ones. */
async function findRepair(
  problem: ParsedProblem,
  { proof }: Completion,
  original: ProofParts,
  context: Context,
): Promise<{ route: RepairRoute; document: ExactDocument } | undefined> {
  const found = await repair(proof, original, context);
  const claims = found && (await repairedClaims(found.proof, original, () => lcpOf(problem), context));
  if (!found || !claims) return undefined;
  return {
    route: found.route,
    document: { ...(documentOf(found.proof, problem) as ExactDocument), ...claims },
  };
}

type VerifyOutcome = CommandOutcome<DocumentVerdict | Undecided>;

/** M and p alone are a Definition 5 certificate of which all else is left out. */
async function verifyLoneP(problem: ParsedProblem, context: Context): Promise<VerifyOutcome> {
  const { M, q } = problem;
  const p = pIn(problem);
  const found = await judgeGivenP(problem, p, context);
  if (found.verdict === "undecided") return { result: found };
  const parts = ["X", "Y", "r", "s"];
  const forEveryQ = q && caveat("given_p", say`$p$ is judged for every $q$, and not for the given one alone.`);
  const around = { evidence: { given: { p } }, notes: [forEveryQ, meaningWithBounds(problem)] };
  const notJudged = [...["w", "y", "ray"].filter((name) => has(problem.parts, name)), ...Object.keys(problem.claims)];
  if (found.verdict === "valid") {
    const { kind } = found.proof;
    const derived = kind === "compact" ? ["S", "B", "d"] : parts;
    return {
      result: { kind, conditions: conditionsIn(found.proof, context), derived, notJudged, ...found },
      ...around,
    };
  }
  const [X, r] = [Matrix.diagonal(zeros(M.height)), zeros(M.height)];
  const failures = [{ subject: "p", message: () => "min p'z goes wrong on the q of the counterexample" }];
  const conditions = [{ statement: "p serves every q", failures }];
  const proof = documentOf({ kind: "definition-5", M, X, Y: X, r, s: r }, problem);
  return {
    result: { kind: proof.kind, conditions, derived: [], notFound: parts, notJudged, ...found, proof },
    ...around,
  };
}

const NO_REPAIR = {
  inTime: detail("hint", say`The time ran out before a repair was found.`),
  atAll: detail("hint", say`No repair was found: check or solve tells whether such a document exists.`),
};

function roundingHint(miss: Rational, isTolerated: boolean): Remark {
  return detail(
    "hint",
    say`The largest miss is $${formatRounded(miss)}$, which looks like rounding.`,
    { option: "repair", effect: "finds an exact document from this one" },
    ...(isTolerated ? [] : [{ option: "tolerance", effect: "calls it approximate" }]),
  );
}

/** The verdict on a document that fails. `noRepair` says why, if one was sought. */
function rejectionOf(
  examination: Examination,
  tolerance: Rational | undefined,
  noRepair: Remark | undefined,
): Pick<DocumentVerdict, "verdict" | "notFound" | "miss" | "hint"> {
  const [miss, notFound] = [largestMiss(examination.conditions), notFoundIn(examination)];
  const isWithin = (limit: Rational | undefined): boolean =>
    miss !== undefined && limit !== undefined && !less(multiply(limit, scaleOf(examination.proof)), miss);
  const hint = noRepair ?? (miss && isWithin(fromDouble(ROUNDING_HINT)) && roundingHint(miss, isWithin(tolerance)));
  return {
    verdict: isWithin(tolerance) ? "approximate" : "invalid",
    ...(notFound.length > 0 && { notFound }),
    ...(miss && { miss }),
    ...(hint && { hint: new Remarks([hint]) }),
  };
}

async function verifyDocument(
  problem: ParsedProblem,
  { tolerance, mayRepair }: { tolerance?: Rational; mayRepair?: boolean },
  context: Context,
): Promise<VerifyOutcome> {
  const examination = await context.budget.orUndecided(() => examine(problem, context));
  if (isUndecided(examination)) return { result: examination };
  const { proof, derived, conditions, notJudged, ignored } = examination;
  const valid = { verdict: "valid", kind: proof.kind, conditions, derived, notJudged } as const;
  const notes = [!hasPart(proof, "q") && meaningWithBounds(problem)];
  const claims = [...conditions, ...(ignored instanceof InputError ? [] : ignored)];

  const original = mayRepair && !allHold(claims) ? givenParts(problem, examination) : undefined;
  const found =
    original && (await context.budget.orUndecided(() => findRepair(problem, examination, original, context)));
  if (found && !isUndecided(found)) {
    const { document, route } = found;
    const repaired = { route, original: claims, changes: changesFrom(original, document as ProofParts) };
    const result = {
      ...valid,
      conditions: conditionsIn(document, context),
      ...pOf(document),
      repaired,
      proof: document,
    };
    return { result, evidence: { original }, notes };
  }
  const noRepair = mayRepair ? NO_REPAIR[found ? "inTime" : "atAll"] : undefined;
  const rejection = !allHold(conditions) && rejectionOf(examination, tolerance, noRepair);
  const hasWeights = notFoundIn(examination).every((name) => name === "z");
  return {
    result: { ...valid, ...(hasWeights && pOf(proof)), ...rejection, proof },
    notes: [...notes, noteOnIgnored(ignored)],
  };
}

export const runVerify: Command<VerifyOptions, ExactVerify> = async (problem, options, context) => {
  const tolerance = nonNegativeOption(options.tolerance, "the tolerance");
  if (has(problem.parts, "meantForReading")) throw new InputError(MEANT_FOR_READING);
  const {
    result,
    evidence,
    notes = [],
  } = hasLoneP(problem)
    ? await verifyLoneP(problem, context)
    : // A repair keeps the kind of its document.
      await verifyDocument(problem, { tolerance, mayRepair: options.repair }, { ...context, compact: false });
  const size = problem.M.height;
  if (result.verdict === "undecided") return { result: { size, ...result } };
  const { notJudged = [], ...judged } = result;
  if (notJudged.length === 0) return { result: { size, ...judged }, evidence, notes };
  const note = caveat("not_judged", say`These claims beside the proof were not judged: ${notJudged.join(", ")}.`);
  return { result: { size, ...result }, evidence, notes: [...notes, note] };
};

/** Checks a document, or the one inside a result, condition by condition. The kind, Y, r, s, c, δ and z may be left out. */
export function verify<Added extends AddedKind = never>(
  document: unknown,
  options: VerifyOptions & { float: true },
): Promise<VerifyResult<Added, number>>;
export function verify<Added extends AddedKind = never>(
  document: unknown,
  options?: VerifyOptions,
): Promise<VerifyResult<Added>>;
export function verify(document: unknown, options?: VerifyOptions & FloatOption): Promise<unknown> {
  return call("verify", runVerify, document, options);
}
