import type { Undecided } from "../budget.js";
import { CLASS_NAMES, classify, classifyByForm, type ClassName, type Findings } from "../classes/classify.js";
import { InputError } from "../exact/input-error.js";
import { isNegative } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import type { Lcp } from "../lp/feasible-set.js";
import type { Context } from "../lp/program.js";
import { objective } from "../proof/certificates.js";
import type { ClassProof, NumberInput } from "../proof/documents.js";
import { readNumber } from "../proof/read.js";
import { accepted } from "../proof/verifier.js";
import { strategiesFor, STRATEGY_CHOICES, type Strategy, type StrategyChoice } from "../search/strategies.js";
import { TESTED_UP_TO, WORK } from "../settings.js";
import { THEOREM_12_STRATEGIES, theorem12Certificate } from "../theorem-12/certificate.js";
import { meaningWithBounds, reducedMatrix } from "./bounded-class.js";
import { explainRefutation } from "./explain.js";
import { pastLimitIn } from "./past-limit.js";
import {
  contextFrom,
  extra,
  has,
  oneOf,
  readLcp,
  readProblem,
  type Heading,
  type Options,
  type Problem,
  type ProblemInput,
} from "./problem.js";
import { decisionOn, decisionWithin, nearMiss, type NearMiss } from "./rounding.js";
import { verifiedInTime, written, type Exact, type Form, type Plain } from "./write.js";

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
  /** What the verdict means for a problem with bounds. */
  note?: string;
} & (
    | ({
        verdict: "hidden-z";
        proof: F["document"]["definition-5" | "h-matrix"];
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
        /** Present where a principal submatrix is the reason: its indices, from 1. */
        rows?: number[];
        nearMiss?: NearMiss;
      } & Report<F>)
    | { verdict: "undecided"; reason: Undecided["reason"] | "strategy-failed" }
  );

export type CheckResult = Checked<Plain>;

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

async function checkedAsGiven(problem: ProblemInput, options: CheckOptions = {}): Promise<Checked<Exact>> {
  const { fields, M, heading } = readProblem(problem);
  const q = has(fields, "q") ? readLcp(fields, M).q : undefined;
  const strategies = strategiesFor(oneOf("the strategy", options.strategy ?? "auto", STRATEGY_CHOICES));
  const limit = options.within === undefined ? undefined : readNumber(options.within, "within");
  if (limit && isNegative(limit)) throw new InputError("within cannot be negative");
  const context = contextFrom(options);
  const found = await context.budget.spend(() =>
    limit ? decisionWithin(M, limit, strategies, context) : decisionOn(M, strategies, context),
  );
  if (!found) return { ...heading, verdict: "undecided", reason: "strategy-failed" };
  if ("verdict" in found) return { ...heading, ...found };
  const { strategy, distance, grade } = found;
  const proof = await verifiedInTime(found.proof, heading.name, context);
  if ("verdict" in proof) return { ...heading, ...proof };
  const lcp = q && { M: proof.M, q };
  if (proof.kind !== "not-hidden-z") {
    const p = objective(proof);
    const moved = `M was moved by at most ${distance} of its largest entry`;
    return {
      ...(distance && { distance }),
      ...heading,
      verdict: "hidden-z",
      ...(grade?.restsOnRounding && { restsOnRounding: true }),
      strategy,
      p,
      ...pastLimitIn(proof),
      ...(await report(proof, p, lcp, context)),
      proof: proof.M === M ? proof : { moved, ...proof },
    };
  }
  // The hint may take as much work as the verdict did, so that it comes at any size.
  const near = await extra(M, context, (inner) => nearMiss(M, inner), WORK.nearMiss + context.budget.work);
  return {
    ...heading,
    verdict: "not-hidden-z",
    strategy,
    explanation: explainRefutation(proof.tree),
    ...("cancel" in proof.tree && { rows: proof.tree.cancel }),
    ...(near && { nearMiss: near }),
    ...pastLimitIn(proof),
    ...(await report(proof, false, lcp, context)),
    proof,
  };
}

export async function checked(problem: ProblemInput, options: CheckOptions = {}): Promise<Checked<Exact>> {
  const { fields, M, heading } = readProblem(problem);
  if (!options.reduce) {
    const note = meaningWithBounds(fields, M.height);
    // With bounds, q belongs to another problem than that of Table 1.
    return {
      ...(await checkedAsGiven({ ...fields, M, ...(note && { q: undefined }) } as unknown as Problem, options)),
      ...(note && { note }),
    };
  }
  const { budget } = contextFrom(options);
  const reduced = await budget.spend(async () => reducedMatrix(fields, M, budget.charge));
  if ("verdict" in reduced) return { ...heading, ...reduced };
  const { about } = reduced;
  const result = await checkedAsGiven({ name: heading.name, M: reduced.M } as unknown as Problem, options);
  return { ...result, about, ...("proof" in result && { proof: { about, ...result.proof } }) } as Checked<Exact>;
}

/** Is M hidden Z? A yes and a no each carry a proof that the exact verifier has accepted. */
export const check = async (problem: ProblemInput, options?: CheckOptions): Promise<CheckResult> =>
  written(await checked(problem, options));
