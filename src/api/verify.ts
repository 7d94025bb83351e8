import type { Undecided } from "../budget.js";
import type { Context } from "../context.js";
import { InputError, orError } from "../exact/input-error.js";
import { Matrix } from "../exact/matrix.js";
import { fromDouble, isNegative, less, max, min, multiply, ONE, type Rational } from "../exact/rational.js";
import { type Vector, zeros } from "../exact/vector.js";
import { type Change, changesFrom, type Parts } from "../given/changes.js";
import { type Completed, conditionsFor, notFoundIn } from "../given/complete.js";
import { repair, repairedClaims, type RepairRoute } from "../given/repair.js";
import { formatRounded } from "../linear/doubles.js";
import { columnNorms, maxNorm } from "../linear/rational/algebra.js";
import { stacked } from "../linear/rational/assembly.js";
import { type Condition, firstFailureIn } from "../proof/conditions.js";
import type { AddedKind, NumberInput, Proof, UsualKind } from "../proof/documents.js";
import { readNumber, readVector } from "../proof/read.js";
import { allHold, isCertificate } from "../proof/verifier.js";
import { ROUNDING_HINT } from "../tolerances.js";
import { call } from "./call.js";
import { conditionsIn, objectiveIn } from "./gate/claim.js";
import { passed } from "./gate/gate.js";
import { claimsBeside, claimsOfResult } from "./gate/given-claims.js";
import { type FailingP, judgedP } from "./given-p.js";
import { meaningWithBounds } from "./input/bounded-class.js";
import { complete, hasLoneP, pIn, withSymbolsExpanded } from "./input/draft.js";
import { has } from "./input/fields.js";
import { type Heading, lcpOf, needed, noted, type ParsedProblem } from "./input/problem.js";
import { type CompactOption, contextFrom, type FloatOption, type Options } from "./options.js";
import { pastLimitIn } from "./past-limit.js";
import { documentOf, type Exact, type ExactDocument, type Form, type Plain } from "./write.js";

export interface VerifyOptions extends Options, CompactOption {
  /** A document that misses by no more than this is `approximate`, never `valid`. */
  tolerance?: NumberInput;
  /** Replace a document that fails by an exact one about the same M and q, if there is one. */
  repair?: boolean;
}

export type Verified<F extends Form> = Heading &
  (
    | (FailingP<F> & {
        verdict: "valid" | "approximate" | "invalid";
        kind: UsualKind | F["added"];
        conditions: F["condition"][];
        /** The fields that were left out and filled in. */
        derived: string[];
        /** Those that were left out and do not exist. The proof has zeros for them. */
        notFound?: string[];
        p?: F["vector"];
        note?: string;
        /** The largest miss, where every failure has a size. */
        miss?: F["number"];
        hint?: string;
        /** Present when the given document failed; the verdict, conditions and proof are those of its repair. */
        repaired?: { route: RepairRoute; original: F["condition"][]; changes: Change<F["number"]>[] };
        /** The document that was checked, whole. It proves something only if the verdict is `valid`. */
        proof: F["document"][UsualKind | F["added"]];
      })
    | { verdict: "undecided"; reason: Undecided["reason"] }
  );

export type VerifyResult<Added extends AddedKind = never, Entry = string> = Verified<Plain<Added, Entry>>;

function largestMiss(conditions: readonly Condition[]): Rational | undefined {
  const misses = conditions.flatMap(({ failures }) => failures.map(({ miss }) => miss));
  return misses.length > 0 && misses.every((miss) => miss !== undefined) ? misses.reduce(max) : undefined;
}

/** A certificate can be scaled down until any miss looks small, so tolerances shrink with its smallest column. */
function scaleOf(proof: Proof): Rational {
  if (!("X" in proof)) return ONE;
  const sizes = columnNorms(stacked(proof.X, proof.Y));
  return [...sizes, maxNorm([...proof.r, ...proof.s])].reduce(min, ONE);
}

/** In a document of ours other keys are promised to be ignored, so a false one there is only remarked on. */
function noteOnIgnored(claims: Condition[] | InputError): string | undefined {
  if (claims instanceof InputError)
    return `The document's ${/^p\b/.test(claims.message) ? "key p is" : "other keys are"} ignored: ${claims.message}.`;
  const failure = firstFailureIn(claims);
  if (failure?.subject === "p")
    return `The document's key p is ignored, but is not its objective: ${failure.message()}.`;
  return failure && `The document's other keys are ignored, but one of them is false: ${failure.message()}.`;
}

const pOf = (proof: Proof, context: Context): { p?: Vector } =>
  isCertificate(proof) ? { p: objectiveIn(proof, context) } : {};

/** The parts that the person gave, of the document and beside it. */
function givenParts({ parts, M }: ParsedProblem, { proof }: Completed): Parts {
  const own = Object.entries(proof).filter(([name]) => has(parts, name) || (name === "delta" && has(parts, "δ")));
  const beside = ["c", "z", "w", "p"].flatMap((name) => {
    const value =
      has(parts, name) && orError(() => readVector(withSymbolsExpanded(parts, M.height)[name], name, M.height));
    return value && !(value instanceof InputError) ? [[name, value]] : [];
  });
  return Object.fromEntries([...beside, ...own]) as Parts;
}

/** The document, whole, with the conditions that it has to meet, and what is only remarked on. */
async function examined(
  problem: ParsedProblem,
  context: Context,
): Promise<Completed<ExactDocument> & { conditions: Condition[]; ignored: Condition[] | InputError }> {
  const draft = await complete(problem, context);
  const whole = { ...draft, proof: documentOf(draft.proof, problem.heading.name) as ExactDocument };
  context.budget.report("verifying");
  const own = context.budget.watch(() => conditionsFor(whole, conditionsIn(whole.proof, context)));
  const beside = orError(() => claimsBeside(whole, problem));
  const outer = problem.result ? await claimsOfResult(whole.proof, problem.result, context) : [];
  const isOurs = has(problem.parts, "format");
  return { ...whole, conditions: [...own, ...(isOurs ? [] : needed(beside)), ...outer], ignored: isOurs ? beside : [] };
}

/** An exact document in place of one that fails, with true claims beside it in place of the given ones. */
async function mended(
  problem: ParsedProblem,
  { proof }: Completed,
  original: Parts,
  context: Context,
): Promise<{ route: RepairRoute; document: ExactDocument } | undefined> {
  const found = await repair(proof, original, context);
  const claims = found && (await repairedClaims(found.proof, original, () => lcpOf(problem), context));
  if (!found || !claims) return undefined;
  return {
    route: found.route,
    document: { ...(documentOf(found.proof, problem.heading.name) as ExactDocument), ...claims },
  };
}

/** M and p alone are a Definition 5 certificate of which all else is left out. */
async function withLoneP(problem: ParsedProblem, context: Context): Promise<Verified<Exact>> {
  const { heading, M, q } = problem;
  const found = await judgedP(problem, pIn(problem), context);
  if (found.verdict === "undecided") return { ...heading, ...found };
  const parts = ["X", "Y", "r", "s"];
  const note = noted(
    problem,
    q && "p is judged for every q, and not for the given one alone.",
    meaningWithBounds(problem),
  );
  const common = { ...heading, verdict: found.verdict, kind: "definition-5", ...note } as const;
  if (found.verdict === "valid")
    return {
      ...common,
      kind: found.proof.kind,
      conditions: conditionsIn(found.proof, context),
      derived: found.proof.kind === "compact" ? ["S", "B", "d"] : parts,
      ...pastLimitIn(found.proof),
      ...found,
    };
  const [X, r] = [Matrix.diagonal(zeros(M.height)), zeros(M.height)];
  const conditions = [
    {
      statement: "p serves every q",
      failures: [{ subject: "p", message: () => "min p'z goes wrong on the q of the counterexample" }],
    },
  ];
  const proof = documentOf({ kind: "definition-5", M, X, Y: X, r, s: r }, heading.name);
  return { ...common, conditions, derived: [], notFound: parts, ...found, proof };
}

export async function judged(problem: ParsedProblem, options: VerifyOptions = {}): Promise<Verified<Exact>> {
  const { heading, result } = problem;
  const tolerance = options.tolerance === undefined ? undefined : readNumber(options.tolerance, "the tolerance");
  if (tolerance && isNegative(tolerance)) throw new InputError("the tolerance cannot be negative");
  if (hasLoneP(problem)) return withLoneP(problem, contextFrom(options));
  // A repair keeps the kind of its document.
  const context = contextFrom({ ...options, compact: false });
  const completed = await context.budget.spend(() => examined(problem, context));
  if ("verdict" in completed) return { ...heading, ...completed };
  const { proof, derived, conditions, ignored } = completed;
  const notFound = notFoundIn(completed);
  const remarks = [
    result &&
      has(result, "p") &&
      !isCertificate(proof) &&
      "The result's p has no certificate here, and was not checked.",
    !("q" in proof) && meaningWithBounds(problem),
  ];
  const common = { kind: proof.kind, conditions, derived };
  const claims = [...conditions, ...(ignored instanceof InputError ? [] : ignored)];

  const original = options.repair && !allHold(claims) ? givenParts(problem, completed) : undefined;
  const repaired = original && (await context.budget.spend(() => mended(problem, completed, original, context)));
  if (repaired && "document" in repaired) {
    const { document, route } = repaired;
    const answer: Verified<Exact> = {
      ...heading,
      verdict: "valid",
      ...common,
      conditions: conditionsIn(document, context),
      ...pOf(document, context),
      ...noted(problem, ...remarks),
      repaired: { route, original: claims, changes: changesFrom(original, document as Parts) },
      ...pastLimitIn(document),
      proof: document,
    };
    return passed(answer, { problem, original }, context);
  }

  const said = {
    ...common,
    ...(notFound.some((name) => name !== "z") ? {} : pOf(proof, context)),
    ...noted(problem, ...remarks, noteOnIgnored(ignored)),
  };
  if (allHold(conditions))
    return passed<Verified<Exact>>(
      { ...heading, verdict: "valid", ...said, ...pastLimitIn(proof), proof },
      { problem },
      context,
    );

  const miss = largestMiss(conditions);
  const within = (limit: Rational | undefined): boolean =>
    miss !== undefined && limit !== undefined && !less(multiply(limit, scaleOf(proof)), miss);
  const hint = options.repair
    ? repaired
      ? "The time ran out before a repair was found."
      : "No repair was found: `check` or `solve` tells whether such a document exists."
    : miss && within(fromDouble(ROUNDING_HINT))
      ? `The largest miss is ${formatRounded(miss)}, which looks like rounding. --repair finds an exact document from this one${within(tolerance) ? "" : "; --tolerance calls it approximate"}.`
      : undefined;
  const answer: Verified<Exact> = {
    ...heading,
    verdict: within(tolerance) ? "approximate" : "invalid",
    ...said,
    ...(notFound.length > 0 && { notFound }),
    ...(miss && { miss }),
    ...(hint && { hint }),
    proof,
  };
  return passed(answer, { problem }, context);
}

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
  return call(judged, ["tolerance", "repair", "compact"], document, options);
}
