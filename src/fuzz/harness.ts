// A campaign: run the problems, then shrink one failure of each sort.
import fc from "fast-check";
import { contextFrom, oneOf } from "../api/options.js";
import { Budget, type BudgetOptions } from "../budget.js";
import { counted, InputError, quoted } from "../exact/input-error.js";
import { FUZZ } from "../tolerances.js";
import type { AnyFamily, Family } from "./families/names.js";
import { inDoubles, type FailureKind, type Fault } from "./judge.js";
import {
  failureOf,
  outcomeOf,
  Tally,
  type FamilyName,
  type FamilyReport,
  type FuzzResult,
  type SolverFailure,
} from "./outcomes.js";
import { familiesOf, samples, type SampleOptions } from "./samples.js";
import { shrinkOwn, type Shrinking } from "./shrink.js";
import { TARGET_NAMES, TARGETS, type Solver, type TargetName } from "./targets.js";
import { answerTo, askFunction, runTrial, type Ask, type TestProblem, type Trial } from "./trial.js";

export interface FuzzOptions<F extends AnyFamily = Family> extends SampleOptions<F>, Omit<BudgetOptions, "timeLimit"> {
  /** 300 by default. */
  runs?: number;
  /** Random by default; the result names it. */
  seed?: number;
  /** With the seed and the other options of a failure, its path replays that very problem. */
  path?: string;
  /** Relative to the scale of the problem; 1e-6 by default. */
  tolerance?: number;
  /** Giving up is a failure only on a solvable problem of these families. They are also the default for `family`. */
  promises?: F | readonly F[];
  /** Giving up is counted, but is no failure unless it breaks a promise. */
  allowGivingUp?: boolean;
  /** Goes on after a failure. */
  survey?: boolean;
  /** Seconds to wait for each reply; 2 by default. */
  timeLimit?: number;
}

interface Settings extends FuzzOptions<AnyFamily> {
  /** Shrinks each failure among a person's own problems, until this signal says to stop. */
  readonly shrinkUntil?: AbortSignal;
}

export interface Campaign {
  readonly result: FuzzResult<FamilyName>;
  readonly families: FamilyReport<FamilyName>[];
  /** In the order in which they were met. */
  readonly findings: { failure: SolverFailure<FamilyName>; trial: Trial; count: number }[];
}

/** Shrinking a failure may ask this much of the solver. A hang costs a whole time limit, and a crash a restart. */
const SHRINKING_EFFORT = 1500;
const EFFORTS: Partial<Record<FailureKind, number>> = { hang: 100, malformed: 100, crash: 10 };

export function seedFrom(seed = Math.floor(Math.random() * 2 ** 31)): number {
  if (Number.isInteger(seed) && Math.abs(seed) < 2 ** 31) return seed;
  throw new InputError(`the seed should be a whole number below 2^31 in size, but is ${seed}`);
}

const LEADS_NOWHERE = "this path leads to no problem for this seed and these options";

/** Visits the problems of a seed from `path` on, until `passes` says no, and then shrinks if asked to. */
async function visitProblems(
  arbitrary: fc.Arbitrary<TestProblem>,
  parameters: { seed: number; numRuns: number; path?: string; endOnFailure: boolean },
  passes: (problem: TestProblem) => Promise<boolean>,
): Promise<string> {
  // fast-check would take an error of ours for the solver's failure, so it is kept aside and ends the run.
  const errors: unknown[] = [];
  const guarded = (problem: TestProblem): Promise<boolean> =>
    passes(problem).catch((error: unknown) => {
      errors.push(error);
      throw new fc.PreconditionFailure(true);
    });
  const details = await fc.check(fc.asyncProperty(arbitrary, guarded), { ...parameters, unbiased: true });
  if (errors.length > 0) throw errors[0];
  return details.counterexamplePath ?? "";
}

/** The one problem at a path. Left to itself, fast-check goes on to others where that passes. */
async function problemAt(arbitrary: fc.Arbitrary<TestProblem>, seed: number, path: string): Promise<TestProblem> {
  const met: TestProblem[] = [];
  const stopAtFirst = async (problem: TestProblem): Promise<boolean> => met.push(problem) === 0;
  try {
    await visitProblems(arbitrary, { seed, numRuns: 1, path, endOnFailure: true }, stopAtFirst);
  } catch (error) {
    if (!/replay/.test(String(error))) throw error;
  }
  if (met.length === 0) throw new InputError(LEADS_NOWHERE);
  return met[0];
}

/** The families that the solver is held to on this problem, or null if it may give up there. Empty for any problem at all. */
export function promiseOn(
  { promised, family }: TestProblem,
  { promises, allowGivingUp }: Settings,
): AnyFamily[] | null {
  if (promised !== undefined) return promised;
  if (promises === undefined) return allowGivingUp ? null : [family ?? []].flat();
  const named = familiesOf(promises);
  return !family ? named : named.includes(family) ? [family] : null;
}

/** What makes two failures the same; undefined for a trial that is no failure. */
function sortOf(result: Trial, options: Settings): string | undefined {
  const { fault, problem } = result;
  const outcome = outcomeOf(result);
  if (fault?.kind !== "gave-up")
    return fault && `${problem.family} ${outcome} ${fault.kind === "wrong-answer" ? result.answer.kind : ""}`;
  // With neither flag, a solver is held to say so where there is no solution.
  const mustAnswer = outcome === "gave-up" || (options.promises === undefined && !options.allowGivingUp);
  return mustAnswer && promiseOn(problem, options) ? `${problem.family} gave-up` : undefined;
}

function requireUsable({ runs, tolerance = 0, timeLimit = 1, path, seed, promises = [] }: Settings): void {
  if (runs !== undefined && (!Number.isInteger(runs) || runs < 1))
    throw new InputError(`the number of runs should be a whole number from 1, but is ${runs}`);
  if (!(tolerance >= 0 && timeLimit > 0))
    throw new InputError("the tolerance cannot be negative, and the time limit must be positive");
  if (path !== undefined && (seed === undefined || !/^\d+(:\d+)*$/.test(path)))
    throw new InputError(`a path looks like 12:0:3 and needs its seed, but this is ${quoted(path)}`);
  familiesOf(promises);
}

/** The first run of its sort, and how many there were. */
interface Sighting {
  readonly run: number;
  readonly first: Trial;
  count: number;
}

class TrialRunner {
  readonly tally = new Tally();
  readonly sightings = new Map<string, Sighting>();
  readonly seed: number;
  private readonly budget: Budget;
  private firstGivingUp?: Sighting;

  constructor(
    private readonly ask: Ask,
    private readonly options: Settings,
    private readonly runs: number,
  ) {
    this.seed = seedFrom(options.seed);
    this.budget = Budget.from({ onProgress: options.onProgress, timeLimit: Infinity });
  }

  private async test(problem: TestProblem, answer?: Trial["answer"]): Promise<Trial> {
    const { signal, timeLimit = 2, tolerance = FUZZ } = this.options;
    signal?.throwIfAborted();
    await this.budget.checkpoint();
    return runTrial(this.ask, problem, answer ?? (await answerTo(problem)), timeLimit, tolerance);
  }

  /** Runs one problem, and says whether to go on. */
  readonly visit = async (problem: TestProblem): Promise<boolean> => {
    const run = this.tally.runs;
    this.budget.report("fuzzing", run, this.runs);
    const result = await this.test(problem);
    const sort = sortOf(result, this.options);
    this.tally.add(result);
    const isTelling = outcomeOf(result) === "gave-up" && this.firstGivingUp?.first.answer.kind !== "solution";
    if (isTelling || (!this.firstGivingUp && result.fault?.kind === "gave-up"))
      this.firstGivingUp = { run, first: result, count: 1 };
    if (sort === undefined) return true;
    const key = this.options.shrinkUntil ? String(run) : sort;
    const sighting = this.sightings.get(key) ?? { run, first: result, count: 0 };
    sighting.count++;
    this.sightings.set(key, sighting);
    return Boolean(this.options.survey) && !this.options.shrinkUntil?.aborted;
  };

  /** Excused every time, a solver that never answers would pass. A chosen problem may be one on which to give up, though. */
  neverSolved(areChosen: boolean): Sighting | undefined {
    const { tally, firstGivingUp: sighting } = this;
    const hadNoChance = tally.count("gave-up") === 0 && (areChosen || tally.count("infeasible") > 0);
    if (!sighting || tally.count("solved") > 0 || hadNoChance) return undefined;
    const fault: Fault = { kind: "gave-up", message: "the solver never solved a problem" };
    return { ...sighting, first: { ...sighting.first, fault } };
  }

  /** Tries candidates in place of a failure, and keeps the last that failed in the same way. */
  private shrinkingFrom(first: Trial): Shrinking {
    const keyOf = (problem: TestProblem): string => JSON.stringify([inDoubles(problem), problem.units, problem.gap]);
    // Shrinking meets many problems twice.
    const tried = new Map([[keyOf(first.problem), first]]);
    let effort = 0;
    const shrinking: Shrinking = {
      last: first,
      isOver: () => effort > SHRINKING_EFFORT || this.options.shrinkUntil?.aborted === true,
      failsAlike: async (problem, answer) => {
        let result = tried.get(keyOf(problem));
        if (!result) {
          if (shrinking.isOver()) return false;
          this.budget.report(`shrinking, at ${counted(shrinking.last.problem.q.length, "row")}`, tried.size);
          result = await this.test(problem, answer);
          tried.set(keyOf(problem), result);
          effort += (result.fault && EFFORTS[result.fault.kind]) ?? 1;
        }
        const isAlike = sortOf(result, this.options) === sortOf(first, this.options);
        if (isAlike) shrinking.last = result;
        return isAlike;
      },
    };
    return shrinking;
  }

  async shrunk(arbitrary: fc.Arbitrary<TestProblem>, { run, first }: Sighting): Promise<Found> {
    const shrinking = this.shrinkingFrom(first);
    const parameters = { seed: this.seed, numRuns: 1, path: String(run), endOnFailure: false };
    const path = await visitProblems(arbitrary, parameters, async (problem) => !(await shrinking.failsAlike(problem)));
    return { last: shrinking.last, path };
  }

  async ownShrunk({ run, first }: Sighting): Promise<Found> {
    const [shrinking, { promises, shrinkUntil }] = [this.shrinkingFrom(first), this.options];
    const families = promiseOn(first.problem, this.options) ?? familiesOf(promises ?? []);
    const ending = await shrinkOwn(shrinking, families, contextFrom({ timeLimit: Infinity, signal: shrinkUntil }));
    return { last: shrinking.last, path: String(run), shrunk: { from: first.problem.q.length, ending } };
  }
}

interface Found extends Pick<SolverFailure, "path" | "shrunk"> {
  readonly last: Trial;
}

function resultOf(
  { seed, tally }: TrialRunner,
  findings: Campaign["findings"],
  { survey, promises }: Settings,
): FuzzResult<FamilyName> {
  const [solvable, unsolvable] = [tally.count("gave-up"), tally.count("gave-up-unsolvable")];
  const gaveUp = solvable + unsolvable;
  const needsHint = promises === undefined && findings.some(({ failure }) => failure.failure === "gave-up");
  return {
    ...(findings.length === 0 ? { verdict: "passed" } : { verdict: "failed", ...findings[0].failure }),
    seed,
    runs: tally.runs,
    gaveUp,
    ...(gaveUp > 0 && { gaveUpOn: { solvable, unsolvable } }),
    ...(needsHint && { hint: "If the solver is meant for some families only, name them with --promises." }),
    ...(survey && {
      failures: findings.map(({ failure, count }) => ({ ...failure, seed, count })),
      families: tally.families,
    }),
  };
}

/** On a person's own problems, if there are any; else on generated ones. */
export async function campaign(ask: Ask, options: Settings, own?: readonly TestProblem[]): Promise<Campaign> {
  requireUsable(options);
  const { path, family = options.promises } = options;
  const runs = own?.length ?? (path ? 1 : (options.runs ?? 300));
  const runner = new TrialRunner(ask, options, runs);
  const arbitrary = samples({ ...options, family });
  const chosen = path ? [await problemAt(arbitrary, runner.seed, path)] : own;
  for (const problem of chosen ?? []) if (!(await runner.visit(problem))) break;
  if (!chosen) await visitProblems(arbitrary, { seed: runner.seed, numRuns: runs, endOnFailure: true }, runner.visit);

  const silence = runner.sightings.size === 0 ? runner.neverSolved(chosen !== undefined) : undefined;
  const smallest = async (sighting: Sighting): Promise<Found> => {
    if (!silence && !chosen) return runner.shrunk(arbitrary, sighting);
    if (!silence && options.shrinkUntil) return runner.ownShrunk(sighting);
    return { last: sighting.first, path: path ?? String(sighting.run) };
  };
  const findings: Campaign["findings"] = [];
  for (const sighting of silence ? [silence] : runner.sightings.values()) {
    const { last, ...way } = await smallest(sighting);
    findings.push({
      failure: { ...failureOf(last, last.fault as Fault, way.path), ...way },
      trial: last,
      count: sighting.count,
    });
  }
  return { result: resultOf(runner, findings, options), families: runner.tally.families, findings };
}

export const askFor = (solver: Solver | TargetName): Ask =>
  askFunction(typeof solver === "function" ? solver : TARGETS[oneOf("the solver", solver, TARGET_NAMES)]);
