import type { Undecided } from "../budget.js";
import { CLASS_NAMES, classify, classifyByForm, type ClassName, type Findings } from "../classes/classify.js";
import { type Context, extra } from "../context.js";
import { InputError, orError } from "../exact/input-error.js";
import type { Matrix } from "../exact/matrix.js";
import { isNegative } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import type { Lcp } from "../lp/feasible-set.js";
import { objective } from "../proof/certificates.js";
import type { AddedKind, ClassProof, NumberInput } from "../proof/documents.js";
import { readNumber } from "../proof/read.js";
import { accepted } from "../proof/verifier.js";
import { firstTurn } from "../schedule.js";
import { explainRefutation } from "../search/explain.js";
import { learntInWords } from "../search/learnt.js";
import { decisionWithin, nearMiss, type NearMiss } from "../search/margin/near-miss.js";
import { strategiesFor, type Strategy, STRATEGY_CHOICES, type StrategyChoice } from "../search/strategies.js";
import { type Decision, decisionOn } from "../search/verdict.js";
import { TESTED_UP_TO, WORK } from "../settings.js";
import { theorem12Certificate, THEOREM_12_STRATEGIES } from "../theorem-12/certificate.js";
import { call } from "./call.js";
import { objectiveIn, type Statements } from "./gate/claim.js";
import { passed, passedInTime } from "./gate/gate.js";
import { type JudgedP, judgedP } from "./given-p.js";
import { meaningWithBounds, reducedMatrix } from "./input/bounded-class.js";
import { hasLoneP, pIn } from "./input/draft.js";
import { type Heading, needed, noted, type ParsedProblem, type ProblemInput } from "./input/problem.js";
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

export interface CheckOptions extends Options {
  strategy?: StrategyChoice;
  /** Answer about a hidden Z-matrix whose entries are within this share of the largest entry of M, if one is found. */
  within?: NumberInput;
  /** For a problem with equations: answer about their Schur complement in M. */
  reduce?: boolean;
}

export type Answer = "yes" | "no" | "not-tested";

export interface TableRow<F extends Form = Plain> {
  row: number;
  applies: Answer;
  p?: F["vector"];
}

interface Report<F extends Form> {
  strategy: Strategy;
  classes: Record<ClassName, Answer>;
  /** Rows 1 to 7, and row 8 where q is given. */
  table1: TableRow<F>[];
}

export type Checked<F extends Form> = Heading & {
  /** With `reduce`: which matrix the verdict, the proof and the size are about. */
  about?: string;
  /** Whether the p that came with M serves every q. */
  givenP?: JudgedP<F>;
  /** What the verdict means for a problem with bounds. */
  note?: string;
} & (
    | ({
        verdict: "hidden-z";
        proof: F["document"]["definition-5" | "h-matrix" | Extract<F["added"], "compact">];
        p: F["vector"];
        /** With `within`: the M of the proof is at most this far from the given one, in the same measure. */
        distance?: string;
        /** No certificate was found that survives a relative change of 1e-12 in M. */
        restsOnRounding?: true;
      } & Report<F>)
    | ({
        verdict: "not-hidden-z";
        proof: F["document"]["not-hidden-z"];
        explanation: string;
        /** The indices, from 1, of the vectors that cancel. The proof also needs a u > 0 with Mu > 0, for the whole M. */
        rows?: number[];
        nearMiss?: NearMiss;
      } & Report<F>)
    | { verdict: "undecided"; reason: Undecided["reason"] | "strategy-failed" }
  );

export type CheckResult<Added extends AddedKind = never, Entry = string> = Checked<Plain<Added, Entry>>;

const answer = (known: boolean | undefined): Answer => (known === undefined ? "not-tested" : known ? "yes" : "no");

async function row8(lcp: Lcp, context: Context): Promise<Vector | false> {
  const result = await theorem12Certificate(lcp, "corollary-13", THEOREM_12_STRATEGIES, context);
  const proof = result && accepted(result.proof);
  return proof?.kind === "corollary-13" && objective(proof);
}

async function report(
  proof: ClassProof,
  p: Vector | false,
  lcp: Lcp | undefined,
  context: Context,
): Promise<Omit<Report<Exact>, "strategy">> {
  const findings: Findings = { classes: {}, table: new Map([[1, p]]) };
  context.budget.report("testing the other classes");
  await extra(proof.M, context, async (inner) => {
    await classify(proof, findings, inner);
    if (lcp && lcp.q.length <= TESTED_UP_TO.row8) findings.table.set(8, await row8(lcp, inner));
  });
  await extra(proof.M, context, (inner) => classifyByForm(proof.M, findings, inner), WORK.factorisation);
  const table1 = [1, 2, 3, 4, 5, 6, 7, ...(lcp ? [8] : [])].map((row) => {
    const own = findings.table.get(row);
    return { row, applies: answer(own && true), ...(own && { p: own }) };
  });
  return {
    classes: Object.fromEntries(
      CLASS_NAMES.map((name) => [name, answer(findings.classes[name])]),
    ) as Report<Exact>["classes"],
    table1,
  };
}

/** The verdict with its proof, which is about M or the matrix that stands in for it. */
function verdictOf(
  { proof, distance, grade }: Decision,
  M: Matrix,
  about: string | undefined,
  name: string | undefined,
  context: Context,
): Statements & { verdict: "hidden-z" | "not-hidden-z"; proof: ClassProof; explanation?: string } {
  const moved = proof.M === M ? undefined : `M was moved by at most ${distance} of its largest entry`;
  const labels = { ...(about && { about }), ...(moved && { moved }) };
  if (proof.kind === "not-hidden-z") {
    const { tree } = proof;
    return {
      verdict: "not-hidden-z",
      explanation: explainRefutation(tree),
      ...("cancel" in tree && { rows: tree.cancel }),
      proof: { ...labels, ...documentOf(proof, name) },
    };
  }
  const document = { ...labels, ...documentOf(proof, name) };
  return {
    verdict: "hidden-z",
    ...(distance && { distance }),
    ...(grade?.restsOnRounding && { restsOnRounding: true as const }),
    p: objectiveIn(document, context),
    proof: document,
  };
}

export async function checked(
  problem: ParsedProblem,
  options: CheckOptions & CompactOption = {},
): Promise<Checked<Exact>> {
  // With bounds, q belongs to another problem than that of Table 1.
  const q = problem.bounds ? undefined : needed(problem.q);
  const strategies = strategiesFor(oneOf("the strategy", options.strategy ?? "auto", STRATEGY_CHOICES));
  const limit = options.within === undefined ? undefined : readNumber(options.within, "within");
  if (limit && isNegative(limit)) throw new InputError("within cannot be negative");
  const context = contextFrom(options);
  const { budget } = context;
  const reduced = options.reduce
    ? await budget.spend(() => budget.watch(() => reducedMatrix(problem, budget.charge)))
    : undefined;
  if (reduced && "verdict" in reduced) return { ...problem.heading, ...reduced };
  const { M } = reduced ?? problem;
  const heading = { ...problem.heading, size: M.height };
  const p = hasLoneP(problem) ? orError(() => pIn(problem)) : undefined;
  const unjudged =
    p instanceof InputError
      ? `The p beside M was not judged: ${p.message}.`
      : p && (reduced || limit) && "The given p is judged for M as it was given.";
  const scope = {
    ...(reduced && { about: reduced.about }),
    ...noted(problem, !reduced && meaningWithBounds(problem), unjudged),
  };

  const found = await budget.spend(() =>
    limit ? decisionWithin(M, limit, strategies, context) : decisionOn(M, context, strategies),
  );
  if (!found) return { ...heading, verdict: "undecided", reason: "strategy-failed", ...scope };
  if ("verdict" in found)
    return { ...heading, ...found, ...scope, ...noted({ notes: [] }, scope.note, learntInWords(M, context)) };
  const question = { problem, reduced, within: limit };
  const core = await passedInTime(verdictOf(found, M, reduced?.about, heading.name, context), question, context);
  if (core.verdict === "undecided") return { ...heading, ...core, ...scope };

  const { proof, ...said } = core;
  // The work for the hint grows with that of the verdict, so that it comes at any size.
  const near =
    "p" in core
      ? undefined
      : await extra(M, context, (inner) => nearMiss(M, inner), Math.min(budget.work, firstTurn(M)));
  const classes = await report(proof, core.p ?? false, q && { M: proof.M, q }, context);
  const X = "X" in proof && proof.M === problem.M ? proof.X : undefined;
  const givenP = p && !(p instanceof InputError) && { givenP: await judgedP(problem, p, context, X) };
  const extras = {
    ...givenP,
    strategy: found.strategy,
    ...(near && { nearMiss: near }),
    ...pastLimitIn(proof),
    ...classes,
  };
  // That M was moved is the first thing that a reader sees.
  const first = found.distance && { distance: found.distance };
  return passed({ ...first, ...heading, ...said, ...extras, proof, ...scope } as Checked<Exact>, question, context);
}

/** Is M hidden Z? A yes and a no each carry a proof that the exact verifier has accepted. */
export function check<
  const O extends CheckOptions & CompactOption & FloatOption & ({ compact: boolean } | { float: boolean }),
>(problem: ProblemInput, options: O): Promise<CheckResult<AddedFor<O>, EntryFor<O>>>;
export function check(problem: ProblemInput, options?: CheckOptions): Promise<CheckResult>;
export function check(problem: ProblemInput, options?: CheckOptions & CompactOption & FloatOption): Promise<unknown> {
  return call(checked, ["strategy", "within", "reduce", "compact"], problem, options);
}
