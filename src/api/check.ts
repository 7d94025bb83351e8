import type { Undecided } from "../budget.js";
import { CLASS_NAMES, classify, type ClassName, type Findings } from "../classes/classify.js";
import type { Vector } from "../exact/vector.js";
import { formatRounded } from "../linear/doubles.js";
import type { Lcp } from "../lp/feasible-set.js";
import type { Context } from "../lp/program.js";
import { objective } from "../proof/certificates.js";
import type { ProofDocument } from "../proof/documents.js";
import { accepted } from "../proof/verifier.js";
import { nearMiss } from "../search/certify/near-miss.js";
import {
  classProof,
  strategiesFor,
  STRATEGY_CHOICES,
  type ClassProof,
  type Strategy,
  type StrategyChoice,
} from "../search/strategies.js";
import { THEOREM_12_STRATEGIES, theorem12Certificate } from "../theorem-12/certificate.js";
import { explainRefutation } from "./explain.js";
import {
  contextFrom,
  extra,
  has,
  oneOf,
  readLcp,
  readProblem,
  type Heading,
  type Options,
  type ProblemInput,
} from "./problem.js";
import { strings, verifiedInTime } from "./write.js";

export interface CheckOptions extends Options {
  strategy?: StrategyChoice;
}

export type Answer = "yes" | "no" | "not-tested";

export interface TableRow {
  row: number;
  applies: Answer;
  p?: string[];
}

interface Report {
  strategy: Strategy;
  classes: Record<ClassName, Answer>;
  /** Rows 1 to 7, and row 8 where q is given. */
  table1: TableRow[];
}

export type CheckResult = Heading &
  (
    | ({ verdict: "hidden-z"; proof: ProofDocument<"definition-5" | "h-matrix">; p: string[] } & Report)
    | ({
        verdict: "not-hidden-z";
        proof: ProofDocument<"not-hidden-z">;
        explanation: string;
        nearMiss?: { miss: string; row: number; column: number };
      } & Report)
    | { verdict: "undecided"; reason: Undecided["reason"] | "strategy-failed" }
  );

/** Row 8 holds exactly when the problem is solvable, which is looked into only up to this size. */
const ROW_8_SIZE = 12;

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
): Promise<Omit<Report, "strategy">> {
  const findings: Findings = { classes: {}, table: new Map([[1, p]]) };
  context.budget.report("testing the other classes");
  await extra(proof.M, context, async (inner) => {
    await classify(proof, findings, inner);
    if (lcp && lcp.q.length <= ROW_8_SIZE) findings.table.set(8, await row8(lcp, inner));
  });
  const written = strings(p || []);
  const table1 = [1, 2, 3, 4, 5, 6, 7, ...(lcp ? [8] : [])].map((row) => {
    const own = findings.table.get(row);
    return { row, applies: answer(own && true), ...(own && { p: own === p ? written : strings(own) }) };
  });
  return {
    classes: Object.fromEntries(CLASS_NAMES.map((name) => [name, answer(findings.classes[name])])) as Report["classes"],
    table1,
  };
}

/** Is M hidden Z? A yes and a no each carry a proof that the exact verifier has accepted. */
export async function check(problem: ProblemInput, options: CheckOptions = {}): Promise<CheckResult> {
  const { fields, M, heading } = readProblem(problem);
  const lcp = has(fields, "q") ? readLcp(fields, M) : undefined;
  const strategies = strategiesFor(oneOf("the strategy", options.strategy ?? "auto", STRATEGY_CHOICES));
  const context = contextFrom(options);
  const found = await context.budget.spend(() => classProof(M, strategies, context));
  if (!found) return { ...heading, verdict: "undecided", reason: "strategy-failed" };
  if ("verdict" in found) return { ...heading, ...found };
  const { proof, strategy } = found;
  const document = await verifiedInTime(proof, heading.name, context);
  if ("verdict" in document) return { ...heading, ...document };
  if (proof.kind !== "not-hidden-z") {
    const p = objective(proof);
    return {
      ...heading,
      verdict: "hidden-z",
      strategy,
      p: strings(p),
      ...(await report(proof, p, lcp, context)),
      proof: document as ProofDocument<typeof proof.kind>,
    };
  }
  const classes = await report(proof, false, lcp, context);
  const near = await extra(M, context, (inner) => nearMiss(M, inner));
  return {
    ...heading,
    verdict: "not-hidden-z",
    strategy,
    explanation: explainRefutation(proof.tree),
    ...(near && { nearMiss: { ...near, miss: formatRounded(near.miss, 2) } }),
    ...classes,
    proof: document as ProofDocument<"not-hidden-z">,
  };
}
