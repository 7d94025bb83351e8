import type { Undecided } from "../budget.js";
import { InputError } from "../exact/input-error.js";
import { fromDouble, isNegative, less, max, min, multiply, ONE, type Rational } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { conditionsFor, notFoundIn, type Completed } from "../given/complete.js";
import { formatRounded } from "../linear/doubles.js";
import { columnNorms, maxNorm } from "../linear/rational/algebra.js";
import { stacked } from "../linear/rational/assembly.js";
import { objective } from "../proof/certificates.js";
import type { Condition } from "../proof/conditions.js";
import type { Kind, NumberInput, Proof } from "../proof/documents.js";
import { readNumber, type Fields } from "../proof/read.js";
import { allHold, conditionsOf, isCertificate } from "../proof/verifier.js";
import { ROUNDING_HINT } from "../tolerances.js";
import { claimOn, claimsBeside, claimsOfResult } from "./claims.js";
import { complete } from "./draft.js";
import { pastLimitIn } from "./past-limit.js";
import { contextFrom, has, readProblem, resultAround, type Heading, type Options } from "./problem.js";
import { repair, type RepairRoute } from "./repair.js";
import { documentOf, verified, written, type Exact, type Form, type Plain } from "./write.js";

export interface VerifyOptions extends Options {
  /** A document that misses by no more than this is `approximate`, never `valid`. */
  tolerance?: NumberInput;
  /** Replace a document that fails by an exact one about the same M and q, if there is one. */
  repair?: boolean;
}

export type Verified<F extends Form> = Heading &
  (
    | {
        verdict: "valid" | "approximate" | "invalid";
        kind: Kind;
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
        repaired?: { route: RepairRoute; original: F["condition"][] };
        /** The document that was checked, whole. It proves something only if the verdict is `valid`. */
        proof: F["document"][Kind];
      }
    | { verdict: "undecided"; reason: Undecided["reason"] }
  );

export type VerifyResult = Verified<Plain>;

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

/** In a document of ours other keys are promised to be ignored, so a wrong p there is only remarked on. */
function noteOnP(completed: Completed, fields: Fields): string | undefined {
  try {
    const claim = claimOn(completed, fields);
    return claim?.failures.length
      ? `The document's key p is ignored, but is not its objective: ${claim.failures[0].message()}.`
      : undefined;
  } catch (error) {
    if (error instanceof InputError) return `The document's key p is ignored: ${error.message}.`;
    throw error;
  }
}

const pOf = (proof: Proof): { p?: Vector } => (isCertificate(proof) ? { p: objective(proof) } : {});

export async function judged(document: unknown, options: VerifyOptions = {}): Promise<Verified<Exact>> {
  const { fields, M, heading } = readProblem(document);
  const tolerance = options.tolerance === undefined ? undefined : readNumber(options.tolerance, "the tolerance");
  if (tolerance && isNegative(tolerance)) throw new InputError("the tolerance cannot be negative");
  const context = contextFrom(options);
  const completed = await context.budget.spend(async () => {
    const whole = await complete(fields, M, context);
    context.budget.report("verifying");
    return { ...whole, own: context.budget.watch(() => conditionsFor(whole)) };
  });
  if ("verdict" in completed) return { ...heading, ...completed };
  const { proof, derived, own } = completed;
  const notFound = notFoundIn(completed);
  const result = resultAround(fields);
  const isUnchecked = result && has(result, "p") && !isCertificate(proof);
  const note = isUnchecked
    ? "The result's p has no certificate here, and was not checked."
    : has(fields, "format")
      ? noteOnP(completed, fields)
      : undefined;
  const whole = documentOf(proof, heading.name);
  const conditions = [
    ...own,
    ...(has(fields, "format") ? [] : claimsBeside(completed, fields)),
    ...(result ? claimsOfResult(proof, result) : []),
  ];
  const common = {
    kind: proof.kind,
    conditions,
    derived,
    ...(notFound.some((name) => name !== "z") ? {} : pOf(proof)),
    ...(note && { note }),
  };
  if (allHold(conditions)) return { ...heading, verdict: "valid", ...common, ...pastLimitIn(whole), proof: whole };

  const mended = options.repair ? await context.budget.spend(() => repair(proof, context)) : undefined;
  if (mended && "proof" in mended) {
    const exact = {
      kind: mended.proof.kind,
      conditions: conditionsOf<Kind>(mended.proof),
      ...pOf(mended.proof),
    };
    return {
      ...heading,
      verdict: "valid",
      ...common,
      ...exact,
      repaired: { route: mended.route, original: conditions },
      ...pastLimitIn(mended.proof),
      proof: verified(mended.proof, heading.name),
    };
  }
  const miss = largestMiss(conditions);
  const within = (limit: Rational | undefined): boolean =>
    miss !== undefined && limit !== undefined && !less(multiply(limit, scaleOf(proof)), miss);
  const hint = options.repair
    ? mended
      ? "The time ran out before a repair was found."
      : "No repair was found: `check` or `solve` tells whether such a document exists."
    : miss && within(fromDouble(ROUNDING_HINT))
      ? `The largest miss is ${formatRounded(miss)}, which looks like rounding. --repair finds an exact document from this one${within(tolerance) ? "" : "; --tolerance calls it approximate"}.`
      : undefined;
  return {
    ...heading,
    verdict: within(tolerance) ? "approximate" : "invalid",
    ...common,
    ...(notFound.length > 0 && { notFound }),
    ...(miss && { miss }),
    ...(hint && { hint }),
    proof: whole,
  };
}

/** Checks a document, or the one inside a result, condition by condition. The kind, Y, r, s, c, δ and z may be left out. */
export const verify = async (document: unknown, options?: VerifyOptions): Promise<VerifyResult> =>
  written(await judged(document, options));
