// A campaign: run the problems, then shrink one failure of each sort.
import fc from "fast-check";
import { oneOf } from "../api/options.js";
import { Budget, type BudgetOptions } from "../budget.js";
import { InputError, quoted } from "../exact/input-error.js";
import { FUZZ } from "../tolerances.js";
import type { AnyFamily, Family } from "./families/names.js";
import { type FailureKind, type Fault, inDoubles } from "./judge.js";
import {
  failureOf,
  type FamilyName,
  type FamilyReport,
  type FuzzResult,
  outcomeOf,
  type SolverFailure,
  Tally,
} from "./outcomes.js";
import { familiesOf, type SampleOptions, samples } from "./samples.js";
import { type Solver, TARGET_NAMES, type TargetName, TARGETS } from "./targets.js";
import { type Ask, askFunction, runTrial, type TestProblem, type Trial } from "./trial.js";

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

type Settings = FuzzOptions<AnyFamily>;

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
  try {
    const details = await fc.check(fc.asyncProperty(arbitrary, guarded), { ...parameters, unbiased: true });
    if (errors.length === 0) return details.counterexamplePath ?? "";
  } catch (error) {
    throw /replay/.test(String(error))
      ? new InputError("this path does not belong to this seed and these options")
      : error;
  }
  throw errors[0];
}

/** What makes two failures the same; undefined for a trial that is no failure. */
function sortOf(result: Trial, { promises, allowGivingUp }: Settings): string | undefined {
  const { fault, problem } = result;
  const outcome = outcomeOf(result);
  if (fault?.kind !== "gave-up")
    return fault && `${problem.family} ${outcome} ${fault.kind === "wrong-answer" ? result.answer.kind : ""}`;
  const isPromised = outcome === "gave-up" && (!problem.family || [promises].flat().includes(problem.family));
  return (promises === undefined ? !allowGivingUp : isPromised) ? `${problem.family} gave-up` : undefined;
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

  private async test(problem: TestProblem): Promise<Trial> {
    const { signal, timeLimit = 2, tolerance = FUZZ } = this.options;
    signal?.throwIfAborted();
    await this.budget.checkpoint();
    return runTrial(this.ask, problem, timeLimit, tolerance);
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
    const sighting = this.sightings.get(sort) ?? { run, first: result, count: 0 };
    sighting.count++;
    this.sightings.set(sort, sighting);
    return Boolean(this.options.survey);
  };

  /** Excused every time, a solver that never answers would pass. A chosen problem may be one on which to give up, though. */
  neverSolved(areChosen: boolean): Sighting | undefined {
    const { tally, firstGivingUp: sighting } = this;
    const hadNoChance = tally.count("gave-up") === 0 && (areChosen || tally.count("infeasible") > 0);
    if (!sighting || tally.count("solved") > 0 || hadNoChance) return undefined;
    const fault: Fault = { kind: "gave-up", message: "the solver never solved a problem" };
    return { ...sighting, first: { ...sighting.first, fault } };
  }

  async shrunk(arbitrary: fc.Arbitrary<TestProblem>, { run, first }: Sighting): Promise<{ last: Trial; path: string }> {
    const keyOf = (problem: TestProblem): string => JSON.stringify([inDoubles(problem), problem.units, problem.gap]);
    // Shrinking meets many problems twice.
    const tried = new Map([[keyOf(first.problem), first]]);
    let [last, effort] = [first, 0];
    const path = await visitProblems(
      arbitrary,
      { seed: this.seed, numRuns: 1, path: String(run), endOnFailure: false },
      async (problem) => {
        let result = tried.get(keyOf(problem));
        if (!result) {
          if (effort > SHRINKING_EFFORT) return true;
          this.budget.report("shrinking", tried.size);
          result = await this.test(problem);
          tried.set(keyOf(problem), result);
          effort += (result.fault && EFFORTS[result.fault.kind]) ?? 1;
        }
        if (sortOf(result, this.options) !== sortOf(first, this.options)) return true;
        last = result;
        return false;
      },
    );
    return { last, path };
  }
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

/** On a person's own problems, if there are any, which are run as they are; else on generated ones. */
export async function campaign(ask: Ask, options: Settings, own?: readonly TestProblem[]): Promise<Campaign> {
  requireUsable(options);
  const { path, family = options.promises } = options;
  const runs = own?.length ?? (path ? 1 : (options.runs ?? 300));
  const runner = new TrialRunner(ask, options, runs);
  const arbitrary = samples({ ...options, family });
  for (const problem of own ?? []) if (!(await runner.visit(problem))) break;
  if (!own)
    await visitProblems(arbitrary, { seed: runner.seed, numRuns: runs, path, endOnFailure: true }, runner.visit);

  const areChosen = own !== undefined || path !== undefined;
  const silence = runner.sightings.size === 0 ? runner.neverSolved(areChosen) : undefined;
  const findings: Campaign["findings"] = [];
  for (const sighting of silence ? [silence] : runner.sightings.values()) {
    const found =
      areChosen || silence
        ? { last: sighting.first, path: path ?? String(sighting.run) }
        : await runner.shrunk(arbitrary, sighting);
    findings.push({
      failure: failureOf(found.last, found.last.fault as Fault, found.path),
      trial: found.last,
      count: sighting.count,
    });
  }
  return { result: resultOf(runner, findings, options), families: runner.tally.families, findings };
}

export const askFor = (solver: Solver | TargetName): Ask =>
  askFunction(typeof solver === "function" ? solver : TARGETS[oneOf("the solver", solver, TARGET_NAMES)]);
