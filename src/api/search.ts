import { isUndecided, type Undecided } from "../budget.js";
import { type Context, optionalAfterVerdict } from "../context.js";
import { InputError, orError } from "../exact/input-error.js";
import type { Matrix } from "../exact/matrix.js";
import type { Vector } from "../exact/vector.js";
import { findDefinition5, findTheorem12, type SearchFinding } from "../given/find.js";
import { everyP } from "../given/objective/every-p.js";
import type { Given } from "../given/parts.js";
import { hasPart } from "../parts.js";
import { objective } from "../proof/certificates.js";
import type { AddedKind, CertificateKind, MatrixArgument, Proof, VectorArgument } from "../proof/documents.js";
import { type Fields, readMatrix, readVector } from "../proof/read.js";
import { assertProofHolds } from "../proof/verifier.js";
import { explainRefutation } from "../search/decide/explain.js";
import type { Rejection } from "../search/decide/rejection.js";
import { strategiesFor, type Strategy, STRATEGY_CHOICES, type StrategyChoice } from "../search/decide/strategies.js";
import { progressRemarks } from "../search/decide/technique.js";
import { caveat, detail, type Remark, Remarks, say, type Sentence } from "../sentence.js";
import { THEOREM_12_STRATEGIES, type Theorem12Strategy } from "../theorem-12/certificate.js";
import { call } from "./call.js";
import { assertHoldsInTime } from "./gate/gate.js";
import { describeFailingP, type FailingP } from "./given-p.js";
import { meaningWithBounds } from "./input/bounded-class.js";
import { withSymbolsExpanded } from "./input/draft.js";
import { has } from "./input/fields.js";
import { type Heading, type ParsedProblem, type ProblemInput, standardLcp } from "./input/problem.js";
import {
  type AddedFor,
  type CompactOption,
  type EntryFor,
  type FloatOption,
  oneOf,
  type Options,
  SEARCH_KINDS,
} from "./options.js";
import type { Command } from "./pipeline.js";
import { documentOf, type ExactDocument, type Plain } from "./write.js";

export type SearchKind = (typeof SEARCH_KINDS)[number];

/** An X, Y or p given here is kept, and the rest is found. */
export interface SearchProblem {
  name?: string;
  M: MatrixArgument;
  q?: VectorArgument;
  X?: MatrixArgument;
  Y?: MatrixArgument;
  p?: VectorArgument;
}

export interface SearchOptions extends Options {
  kind?: SearchKind;
  /** Find an X whose inequalities p'X > 0 describe the p that work: all of them, if M is hidden K. */
  allP?: boolean;

  strategy?: StrategyChoice | Theorem12Strategy;
}

type SearchStrategy = Strategy | Theorem12Strategy | "given";

type SearchVerdict =
  | {
      verdict: "found";
      strategy: SearchStrategy;
      p: Vector;
      restsOnRounding?: true;
      /** With `allP`. If true, a p works just when p'X > 0; if false, that is enough but may not be needed. */
      everyP?: boolean;
      proof: ExactDocument<CertificateKind | "compact">;
    }
  | (FailingP & {
      verdict: "none";
      strategy: SearchStrategy;
      explanation: Remarks;
      witness?: Record<string, Vector>;
      /** Another kind of certificate that has the given parts. */
      fits?: SearchKind;
      proof?: ExactDocument<"not-hidden-z" | "no-solution">;
    })
  | { verdict: "undecided"; reason: Undecided["reason"] | "strategy-failed" };

export type ExactSearch = Heading & { kind: SearchKind } & SearchVerdict;
export type SearchResult<Added extends AddedKind = never, Entry = string> = Plain<ExactSearch, Added, Entry>;

function readGiven(fields: Fields, n: number): Given | undefined {
  if (!["X", "Y", "p"].some((key) => has(fields, key))) return undefined;
  const matrix = (key: string): Matrix | undefined => (has(fields, key) ? readMatrix(fields[key], key, n) : undefined);
  return { X: matrix("X"), Y: matrix("Y"), p: has(fields, "p") ? readVector(fields.p, "p", n) : undefined };
}

function find(
  problem: ParsedProblem,
  kind: SearchKind,
  given: Given | undefined,
  strategy: string,
  context: Context,
): Promise<SearchFinding | undefined> {
  const what = `the strategy for ${kind}`;
  if (kind === "definition-5")
    return findDefinition5(problem.M, given, context, strategiesFor(oneOf(what, strategy, STRATEGY_CHOICES)));
  const choice = oneOf(what, strategy, ["auto", ...THEOREM_12_STRATEGIES]);
  const lcp = standardLcp(problem, `a ${kind} certificate`);
  return findTheorem12(lcp, kind, given, context, choice === "auto" ? undefined : [choice]);
}

/** The strongest first. */
const OTHER_KINDS: Record<SearchKind, string> = {
  "definition-5": "Definition 5",
  "corollary-13": "Corollary 13",
  "theorem-12": "Theorem 12",
};

async function otherKindFor(
  problem: ParsedProblem,
  given: Given,
  failed: SearchKind,
  context: Context,
): Promise<SearchKind | undefined> {
  for (const kind of Object.keys(OTHER_KINDS) as SearchKind[]) {
    const lacksProblem = kind !== "definition-5" && orError(() => standardLcp(problem, kind)) instanceof InputError;
    const found = kind === failed || lacksProblem ? undefined : await find(problem, kind, given, "auto", context);
    if (found && found.proof.kind !== "rejection" && hasPart(found.proof, "X"))
      return assertProofHolds(found.proof).kind;
  }
  return undefined;
}

function explainNone(proof: Proof<"not-hidden-z" | "no-solution">): Sentence {
  if (proof.kind === "not-hidden-z") return say`$M$ is not hidden Z. ${explainRefutation(proof.tree)}`;
  return "y" in proof.tree
    ? say`$F(q, M)$ is empty, so the hypothesis fails.`
    : say`The problem has no solution, and such a certificate would give it one.`;
}

function explainRejection({ why }: Rejection, fits: SearchKind | undefined): Remark {
  const reason = say`The reason: ${why}.`;
  if (!fits) return detail("reason", reason);
  const advice = { option: "kind", value: fits, effect: "finds that certificate" };
  return caveat("fits", say`${reason} But these parts do fit ${OTHER_KINDS[fits]}.`, advice);
}

async function verdictOf(
  { proof, strategy, grade }: SearchFinding,
  problem: ParsedProblem,
  { given, kind }: { given?: Given; kind: SearchKind },
  context: Context,
): Promise<Exclude<SearchVerdict, { verdict: "undecided" }>> {
  if (proof.kind === "rejection") {
    const fits =
      given && (await optionalAfterVerdict(problem.M, context, (inner) => otherKindFor(problem, given, kind, inner)));
    return {
      verdict: "none",
      strategy,
      explanation: new Remarks([explainRejection(proof, fits)]),
      ...(fits && { fits }),
      ...(proof.witness && { witness: proof.witness }),
      ...(await describeFailingP(proof, problem, context)),
    };
  }
  if (hasPart(proof, "tree")) {
    const explanation = new Remarks([detail("gist", explainNone(proof))]);
    return { verdict: "none", strategy, explanation, proof: documentOf(proof, problem) };
  }
  const warning = grade?.restsOnRounding && { restsOnRounding: true as const };
  return { verdict: "found", ...warning, strategy, p: objective(proof), proof: documentOf(proof, problem) };
}

export const runSearch: Command<SearchOptions & CompactOption, ExactSearch> = async (problem, options, context) => {
  const { M } = problem;
  const kind = oneOf("the kind", options.kind ?? "definition-5", SEARCH_KINDS);
  const given = readGiven(withSymbolsExpanded(problem.parts, M.height), M.height);
  if (options.allP && (given || kind !== "definition-5"))
    throw new InputError(`all p are found from M alone, and not ${given ? "with a given X, Y or p" : `for ${kind}`}`);
  const found = await context.budget.orUndecided(
    async (): Promise<(SearchFinding & { guide?: Vector }) | undefined> => {
      const first = await find(problem, kind, given, options.strategy ?? "auto", context);
      if (!options.allP || !first?.grade) return first;
      return { ...first, ...(await everyP(first.grade.certificate, context)) };
    },
  );
  const [scope, notes] = [{ size: M.height, kind }, [meaningWithBounds(problem)]];
  if (!found) return { result: { ...scope, verdict: "undecided", reason: "strategy-failed" }, notes };
  if (isUndecided(found)) return { result: { ...scope, ...found }, notes: [...notes, ...progressRemarks(M, context)] };
  const verdict = await verdictOf(found, problem, { given, kind }, context);
  const isEvery = options.allP && verdict.verdict === "found" && { everyP: found.guide !== undefined };
  const [result, evidence] = [
    { ...scope, ...verdict, ...isEvery },
    { given, guide: found.guide },
  ];
  if (!result.proof) return { result, evidence, notes };
  return {
    result: { ...scope, ...(await assertHoldsInTime(result, { problem, ...evidence }, context)) },
    evidence,
    notes,
  };
};

/** Finds a certificate of one kind. `none` for a given X, Y or p says only that this candidate fails. */
export function search<
  const O extends SearchOptions & CompactOption & FloatOption & ({ compact: boolean } | { float: boolean }),
>(problem: SearchProblem | ProblemInput, options: O): Promise<SearchResult<AddedFor<O>, EntryFor<O>>>;
export function search(problem: SearchProblem | ProblemInput, options?: SearchOptions): Promise<SearchResult>;
export function search(
  problem: SearchProblem | ProblemInput,
  options?: SearchOptions & CompactOption & FloatOption,
): Promise<unknown> {
  return call("search", runSearch, problem, options);
}
