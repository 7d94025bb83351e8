// What a campaign reports.
import type { ProofDocument } from "../proof/documents.js";
import { type AnyFamily, FAMILIES, type Family } from "./families/names.js";
import { type FailureKind, type Fault, inDoubles, type Miss, type SolverProblem } from "./judge.js";
import type { Trial } from "./trial.js";

/** A failure's kind, except that a near miss is set apart and giving up is told by whether there was a solution. */
export type OutcomeName = "solved" | "infeasible" | "near-miss" | "gave-up-unsolvable" | FailureKind;

export function outcomeOf({ fault, answer, residual }: Trial): OutcomeName {
  if (!fault) return residual === undefined ? "infeasible" : "solved";
  if (fault.kind === "gave-up" && answer.kind === "no-solution") return "gave-up-unsolvable";
  return fault.miss?.near ? "near-miss" : fault.kind;
}

export interface SolverFailure<F = Family> {
  failure: FailureKind;
  message: string;
  path: string;
  family: F;
  /** The name of a person's own problem. */
  name?: string;
  counterexample: SolverProblem;
  /** For `--shrink`: the rows that the problem had, and why it is no smaller. */
  shrunk?: { from: number; ending: "smallest" | "stopped" | "outside-promise" };
  /** What the solver replied, if anything. */
  reply?: unknown;
  miss?: Miss;
  /** For a close call: the ratio of its small numbers to its large ones. Shrinking brings it as near to 1 as it can. */
  onset?: number;
  /** The last lines that a program wrote to standard error before it died or was stopped. */
  stderr?: string[];
  /** The exact answer. */
  proof: ProofDocument<"solution" | "no-solution">;
}

export interface FamilyReport<F = Family> {
  family: F;
  runs: number;
  outcomes: Partial<Record<OutcomeName, number>>;
  /** Over every finite z, relative to the scale of its problem. */
  worstResidual?: number;
}

export type FuzzResult<F = Family> = {
  seed: number;
  runs: number;
  gaveUp: number;
  /** Present if the solver gave up at all. */
  gaveUpOn?: { solvable: number; unsolvable: number };
  /** Advice for people, after a failure by giving up. */
  hint?: string;
  /** Of a survey: one failure for each outcome and family, with the number of runs that ended so. */
  failures?: (SolverFailure<F> & { seed: number; count: number })[];
  families?: FamilyReport<F>[];
} & ({ verdict: "passed" } | ({ verdict: "failed" } & SolverFailure<F>));

/** A person's problem that names no family is counted under `own`. */
export type FamilyName = AnyFamily | "own";

export function failureOf({ problem, reply, answer }: Trial, fault: Fault, path: string): SolverFailure<FamilyName> {
  const { kind: failure, message, ...details } = fault;
  const { family = "own", name, gap } = problem;
  return {
    failure,
    message,
    path,
    family,
    ...(name && { name }),
    counterexample: inDoubles(problem),
    reply,
    ...details,
    ...(gap && { onset: 2 ** -gap }),
    proof: answer,
  };
}

/** The outcomes of a campaign's runs, by family. */
export class Tally {
  private readonly reports = new Map<FamilyName, FamilyReport<FamilyName>>();
  runs = 0;

  add(result: Trial): void {
    const { family = "own" } = result.problem;
    const report = this.reports.get(family) ?? { family, runs: 0, outcomes: {} };
    const outcome = outcomeOf(result);
    report.outcomes[outcome] = (report.outcomes[outcome] ?? 0) + 1;
    if (result.residual !== undefined)
      report.worstResidual = Math.min(Number.MAX_VALUE, Math.max(report.worstResidual ?? 0, result.residual));
    this.reports.set(family, { ...report, runs: report.runs + 1 });
    this.runs++;
  }

  get families(): FamilyReport<FamilyName>[] {
    return [...FAMILIES, "own" as const].flatMap((family) => this.reports.get(family) ?? []);
  }

  count(outcome: OutcomeName): number {
    return this.families.reduce((sum, { outcomes }) => sum + (outcomes[outcome] ?? 0), 0);
  }
}
