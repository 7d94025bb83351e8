import { isUndecided, type Undecided } from "../budget.js";
import { CLASS_NAMES, classify, classifyByForm, type ClassName, type Findings } from "../classes/classify.js";
import { optionalAfterVerdict, type Context } from "../context.js";
import { InputError, orError } from "../exact/input-error.js";
import { isPositive, type Rational } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { formatRounded } from "../linear/doubles.js";
import type { Lcp } from "../lp/feasible-set.js";
import { objective } from "../proof/certificates.js";
import type { AddedKind, ClassProof, NumberInput } from "../proof/documents.js";
import { assertProofHolds } from "../proof/verifier.js";
import { firstTurn } from "../schedule.js";
import { explainRefutation } from "../search/decide/explain.js";
import { strategiesFor, STRATEGY_CHOICES, type Strategy, type StrategyChoice } from "../search/decide/strategies.js";
import { progressRemarks } from "../search/decide/technique.js";
import { decisionWithin, nearMiss, type NearMiss } from "../search/usable/near-miss.js";
import { decisionOn, type Decision } from "../search/usable/verdict.js";
import { caveat, say, type Remark, type Sentence } from "../sentence.js";
import { TESTED_UP_TO, WORK } from "../settings.js";
import { THEOREM_12_STRATEGIES, theorem12Certificate } from "../theorem-12/certificate.js";
import { call } from "./call.js";
import { assertHoldsInTime } from "./gate/gate.js";
import { judgeGivenP, type JudgedP } from "./given-p.js";
import { meaningWithBounds, reducedMatrix } from "./input/bounded-class.js";
import { hasLoneP, pIn } from "./input/draft.js";
import { has } from "./input/fields.js";
import { orThrow, type Heading, type ParsedProblem, type ProblemInput } from "./input/problem.js";
import {
  nonNegativeOption,
  oneOf,
  type AddedFor,
  type CompactOption,
  type EntryFor,
  type FloatOption,
  type Options,
} from "./options.js";
import type { Command } from "./pipeline.js";
import { documentOf, type ExactDocument, type Plain } from "./write.js";

export interface CheckOptions extends Options {
  strategy?: StrategyChoice;
  /** Answer about a hidden Z-matrix whose entries are within this share of the largest entry of M, if one is found. */
  within?: NumberInput;
  /** For a problem with equations: answer about their Schur complement in M. */
  reduce?: boolean;
}

export type Membership = "yes" | "no" | "not-tested";

export interface Table1Row {
  row: number;
  applies: Membership;
  p?: Vector;
}

export interface ClassReport {
  classes: Record<ClassName, Membership>;
  /** Rows 1 to 7, and row 8 where q is given. */
  table1: Table1Row[];
}

interface Yes {
  verdict: "hidden-z";
  proof: ExactDocument<"definition-5" | "h-matrix" | "compact">;
  p: Vector;
  /** With `within`: the M of the proof is at most this far from the given one, in the same measure. */
  distance?: string;
  /** No certificate was found that survives a relative change of 1e-12 in M. */
  restsOnRounding?: true;
}

interface No {
  verdict: "not-hidden-z";
  proof: ExactDocument<"not-hidden-z">;
  explanation: Sentence;
  /** The indices, from 1, of the vectors that cancel. The proof also needs a u > 0 with Mu > 0, for the whole M. */
  rows?: number[];
  nearMiss?: NearMiss;
}

export type ExactCheck = Heading & {
  /** With `reduce`: which matrix the verdict, the proof and the size are about. */
  about?: string;
  /** Whether the p that came with M serves every q. */
  givenP?: JudgedP;
} & (
    | ((Yes | No) & ClassReport & { strategy: Strategy | "neighbour" })
    | { verdict: "undecided"; reason: Undecided["reason"] | "strategy-failed" }
  );

export type CheckResult<Added extends AddedKind = never, Entry = string> = Plain<ExactCheck, Added, Entry>;

const membership = (known: boolean | undefined): Membership =>
  known === undefined ? "not-tested" : known ? "yes" : "no";

async function row8(lcp: Lcp, context: Context): Promise<Vector | false> {
  const result = await theorem12Certificate(lcp, "corollary-13", THEOREM_12_STRATEGIES, context);
  const proof = result && assertProofHolds(result.proof);
  return proof?.kind === "corollary-13" && objective(proof);
}

async function classReport(
  proof: ClassProof,
  p: Vector | false,
  lcp: Lcp | undefined,
  context: Context,
): Promise<ClassReport> {
  const findings: Findings = { classes: {}, table: new Map([[1, p]]) };
  context.budget.report("testing the other classes");
  await optionalAfterVerdict(proof.M, context, async (inner) => {
    await classify(proof, findings, inner);
    if (lcp && lcp.q.length <= TESTED_UP_TO.row8) findings.table.set(8, await row8(lcp, inner));
  });
  await optionalAfterVerdict(proof.M, context, (inner) => classifyByForm(proof.M, findings, inner), WORK.factorisation);
  const table1 = [1, 2, 3, 4, 5, 6, 7, ...(lcp ? [8] : [])].map((row) => {
    const own = findings.table.get(row);
    return { row, applies: membership(own && true), ...(own && { p: own }) };
  });
  return {
    classes: Object.fromEntries(
      CLASS_NAMES.map((name) => [name, membership(findings.classes[name])]),
    ) as ClassReport["classes"],
    table1,
  };
}

/** The verdict with its proof, which is about M or the matrix that stands in for it. */
function verdictOf({ proof, distance, grade }: Decision<string>, asked: ParsedProblem): Yes | No {
  if (proof.kind === "not-hidden-z") {
    const { tree } = proof;
    const rows = "cancel" in tree && { rows: tree.cancel };
    return { verdict: "not-hidden-z", explanation: explainRefutation(tree), ...rows, proof: documentOf(proof, asked) };
  }
  const moved = proof.M !== asked.M && { moved: `M was moved by at most ${distance} of its largest entry` };
  return {
    verdict: "hidden-z",
    ...(distance && { distance }),
    ...(grade?.restsOnRounding && { restsOnRounding: true }),
    p: objective(proof),
    proof: documentOf(proof, { name: asked.name, origin: { ...asked.origin, ...moved } }),
  };
}

/** What follows a verified verdict. Whatever would hold it up is left out. */
async function extrasFor(
  { proof, ...verdict }: Yes | No,
  lcp: Lcp | undefined,
  context: Context,
): Promise<ClassReport & { nearMiss?: NearMiss }> {
  const { M } = proof;
  // The work for the hint grows with that of the verdict, so that it comes at any size.
  const hintWork = Math.min(context.budget.work, firstTurn(M));
  const near =
    verdict.verdict === "hidden-z"
      ? undefined
      : await optionalAfterVerdict(M, context, (inner) => nearMiss(M, inner), hintWork);
  return {
    ...(near && { nearMiss: near }),
    ...(await classReport(proof, verdict.verdict === "hidden-z" && verdict.p, lcp, context)),
  };
}

/** The p that came with M. A document of ours has its own, or promises to ignore it. */
const ownP = (problem: ParsedProblem): Vector | InputError | undefined =>
  hasLoneP(problem) || (has(problem.parts, "p") && !has(problem.parts, "format"))
    ? orError(() => pIn(problem))
    : undefined;

function noteOnOwnP(p: ReturnType<typeof ownP>, mayBeOtherM: boolean): Remark | undefined {
  if (p instanceof InputError) return caveat("given_p", say`The $p$ beside $M$ was not judged: ${p.message}.`);
  return p && mayBeOtherM ? caveat("given_p", say`The given $p$ is judged for $M$ as it was given.`) : undefined;
}

/** `within` looks for one matrix that is hidden Z. People who have measured theirs need all of them to be. */
function noteOnWithin({ verdict }: Yes | No, within: Rational): Remark {
  const near = say`within $${formatRounded(within)}$ of the largest entry`;
  const sentence =
    verdict === "hidden-z"
      ? say`This yes holds for some matrix ${near}, and need not hold for all.`
      : say`The search for a hidden Z-matrix ${near} failed, which does not prove that there is none.`;
  return caveat("within", say`${sentence} The command robust asks about every matrix near $M$.`);
}

export const runCheck: Command<CheckOptions & CompactOption, ExactCheck> = async (problem, options, context) => {
  // With bounds, q belongs to another problem than that of Table 1.
  const q = problem.bounds ? undefined : orThrow(problem.q);
  const strategies = strategiesFor(oneOf("the strategy", options.strategy ?? "auto", STRATEGY_CHOICES));
  const within = nonNegativeOption(options.within, "within");
  const { budget } = context;
  const reduced = options.reduce
    ? await budget.orUndecided(() => budget.watch(() => reducedMatrix(problem, budget.charge)))
    : undefined;
  if (reduced && isUndecided(reduced)) return { result: { size: problem.M.height, ...reduced } };
  const { M } = reduced ?? problem;
  const about = reduced && { about: reduced.about };
  const scope = { size: M.height, ...about };
  const p = ownP(problem);
  const notes = [!reduced && meaningWithBounds(problem), noteOnOwnP(p, Boolean(reduced ?? within))];

  const found = await budget.orUndecided(() =>
    within ? decisionWithin(M, within, strategies, context) : decisionOn(M, context, strategies),
  );
  if (!found) return { result: { ...scope, verdict: "undecided", reason: "strategy-failed" }, notes };
  if (isUndecided(found)) return { result: { ...scope, ...found }, notes: [...notes, ...progressRemarks(M, context)] };
  const evidence = { reduced, within };
  const asked = { ...problem, M, origin: { ...problem.origin, ...about } };
  const verdict = await assertHoldsInTime(verdictOf(found, asked), { problem, ...evidence }, context);
  if (verdict.verdict === "undecided") return { result: { ...scope, ...verdict }, notes };

  const { proof, ...said } = verdict;
  const extras = await extrasFor(verdict, q && { M: proof.M, q }, context);
  const X = proof.kind === "definition-5" && proof.M === problem.M ? proof.X : undefined;
  const givenP = p && !(p instanceof InputError) && { givenP: await judgeGivenP(problem, p, context, X) };
  const result = { ...scope, ...said, ...givenP, strategy: found.strategy, ...extras, proof } as ExactCheck;
  return { result, evidence, notes: [...notes, within && isPositive(within) && noteOnWithin(verdict, within)] };
};

/** Is M hidden Z? A yes and a no each carry a proof that the exact verifier has accepted. */
export function check<
  const O extends CheckOptions & CompactOption & FloatOption & ({ compact: boolean } | { float: boolean }),
>(problem: ProblemInput, options: O): Promise<CheckResult<AddedFor<O>, EntryFor<O>>>;
export function check(problem: ProblemInput, options?: CheckOptions): Promise<CheckResult>;
export function check(problem: ProblemInput, options?: CheckOptions & CompactOption & FloatOption): Promise<unknown> {
  return call("check", runCheck, problem, options);
}
