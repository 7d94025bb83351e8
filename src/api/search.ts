import type { Undecided } from "../budget.js";
import { type Context, extra } from "../context.js";
import { InputError, orError } from "../exact/input-error.js";
import type { Matrix } from "../exact/matrix.js";
import type { Vector } from "../exact/vector.js";
import { findDefinition5, type Finding, findTheorem12 } from "../given/find.js";
import { everyP } from "../given/objective/every-p.js";
import type { Given } from "../given/parts.js";
import type { AddedKind, CertificateKind, MatrixArgument, Proof, VectorArgument } from "../proof/documents.js";
import { type Fields, readMatrix, readVector } from "../proof/read.js";
import { accepted } from "../proof/verifier.js";
import { explainRefutation } from "../search/explain.js";
import { learntInWords } from "../search/learnt.js";
import { strategiesFor, type Strategy, STRATEGY_CHOICES, type StrategyChoice } from "../search/strategies.js";
import { type Theorem12Strategy, THEOREM_12_STRATEGIES } from "../theorem-12/certificate.js";
import { call } from "./call.js";
import { objectiveIn } from "./gate/claim.js";
import { passed, passedInTime } from "./gate/gate.js";
import { failing, type FailingP } from "./given-p.js";
import { meaningWithBounds } from "./input/bounded-class.js";
import { withSymbolsExpanded } from "./input/draft.js";
import { has } from "./input/fields.js";
import { type Heading, noted, type ParsedProblem, type ProblemInput, standardLcp } from "./input/problem.js";
import {
  type AddedFor,
  type CompactOption,
  contextFrom,
  type EntryFor,
  type FloatOption,
  oneOf,
  type Options,
} from "./options.js";
import { pastLimitIn } from "./past-limit.js";
import { documentOf, type Exact, type Form, type Plain } from "./write.js";

export const SEARCH_KINDS = ["definition-5", "theorem-12", "corollary-13"] as const;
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

type Named = Strategy | Theorem12Strategy | "given";

export type Searched<F extends Form> = Heading & { kind: SearchKind; note?: string } & (
    | {
        verdict: "found";
        strategy: Named;
        p: F["vector"];
        restsOnRounding?: true;
        /** With `allP`. If true, a p works just when p'X > 0; if false, that is enough but may not be needed. */
        everyP?: boolean;
        proof: F["document"][CertificateKind | Extract<F["added"], "compact">];
      }
    | (FailingP<F> & {
        verdict: "none";
        strategy: Named;
        explanation: string;
        witness?: Record<string, F["vector"]>;
        /** Another kind of certificate that has the given parts. */
        fits?: SearchKind;
        proof?: F["document"]["not-hidden-z" | "no-solution"];
      })
    | { verdict: "undecided"; reason: Undecided["reason"] | "strategy-failed" }
  );

export type SearchResult<Added extends AddedKind = never, Entry = string> = Searched<Plain<Added, Entry>>;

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
): Promise<Finding | undefined> {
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
    if (found && "X" in found.proof) return accepted(found.proof).kind;
  }
  return undefined;
}

function explainNone(proof: Proof<"not-hidden-z" | "no-solution">): string {
  if (proof.kind === "not-hidden-z") return `M is not hidden Z. ${explainRefutation(proof.tree)}`;
  return "y" in proof.tree
    ? "F(q, M) is empty, so the hypothesis fails."
    : "The problem has no solution, and such a certificate would give it one.";
}

export async function searched(
  problem: ParsedProblem,
  options: SearchOptions & CompactOption = {},
): Promise<Searched<Exact>> {
  const { M, heading } = problem;
  const kind = oneOf("the kind", options.kind ?? "definition-5", SEARCH_KINDS);
  const given = readGiven(withSymbolsExpanded(problem.parts, M.height), M.height);
  const { strategy: choice = "auto" } = options;
  if (options.allP && (given || kind !== "definition-5"))
    throw new InputError(`all p are found from M alone, and not ${given ? "with a given X, Y or p" : `for ${kind}`}`);
  const context = contextFrom(options);
  const found = await context.budget.spend(async (): Promise<(Finding & { guide?: Vector }) | undefined> => {
    const first = await find(problem, kind, given, choice, context);
    if (!options.allP || !first?.grade) return first;
    return { ...first, ...(await everyP(first.grade.certificate, context)) };
  });
  const scope = { kind, ...noted(problem, meaningWithBounds(problem)) };
  if (!found) return { ...heading, verdict: "undecided", ...scope, reason: "strategy-failed" };
  if ("verdict" in found)
    return { ...heading, ...found, ...scope, ...noted({ notes: [] }, scope.note, learntInWords(M, context)) };
  const { proof, strategy } = found;
  if ("why" in proof) {
    const { witness } = proof;
    const fits = given && (await extra(M, context, (inner) => otherKindFor(problem, given, kind, inner)));
    const advice = fits ? ` But these parts do fit ${OTHER_KINDS[fits]}: search with --kind ${fits}.` : "";
    const reason = {
      explanation: `The reason: ${proof.why}.${advice}`,
      ...(fits && { fits }),
      ...(witness && { witness }),
      ...(await failing(proof, heading.name, context)),
    };
    return passed<Searched<Exact>>(
      { ...heading, verdict: "none", ...scope, strategy, ...reason },
      { problem, given },
      context,
    );
  }
  const document = documentOf(proof, heading.name);
  const warning = found.grade?.restsOnRounding && { restsOnRounding: true as const };
  const result: Searched<Exact> =
    "tree" in document
      ? {
          ...heading,
          verdict: "none",
          ...scope,
          strategy,
          explanation: explainNone(document),
          ...pastLimitIn(document),
          proof: document,
        }
      : {
          ...heading,
          verdict: "found",
          ...warning,
          ...scope,
          strategy,
          ...(options.allP && { everyP: found.guide !== undefined }),
          p: objectiveIn(document, context),
          ...pastLimitIn(document),
          proof: document,
        };
  return { ...heading, ...(await passedInTime(result, { problem, given, guide: found.guide }, context)), ...scope };
}

/** Finds a certificate of one kind. `none` for a given X, Y or p says only that this candidate fails. */
export function search<
  const O extends SearchOptions & CompactOption & FloatOption & ({ compact: boolean } | { float: boolean }),
>(problem: SearchProblem | ProblemInput, options: O): Promise<SearchResult<AddedFor<O>, EntryFor<O>>>;
export function search(problem: SearchProblem | ProblemInput, options?: SearchOptions): Promise<SearchResult>;
export function search(
  problem: SearchProblem | ProblemInput,
  options?: SearchOptions & CompactOption & FloatOption,
): Promise<unknown> {
  return call(searched, ["kind", "strategy", "allP", "compact"], problem, options);
}
