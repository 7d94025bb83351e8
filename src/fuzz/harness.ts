import fc from "fast-check";
import { oneOf } from "../api/problem.js";
import { solve } from "../api/solve.js";
import { Budget, type BudgetOptions } from "../budget.js";
import { InputError, quoted } from "../exact/input-error.js";
import type { ProofDocument } from "../proof/documents.js";
import { FUZZ } from "../tolerances.js";
import { problems, type Sample, type SampleOptions } from "./arbitraries.js";
import { asDouble, judge, type FailureKind, type Fault, type SolverProblem } from "./judge.js";
import { TARGET_NAMES, TARGETS, type Solver, type TargetName } from "./targets.js";

export interface FuzzOptions extends SampleOptions, Omit<BudgetOptions, "timeLimit"> {
  /** 300 by default. */
  runs?: number;
  /** Random by default; the result names it. */
  seed?: number;
  /** With the seed and the other options of a failure, its path replays that very problem. */
  path?: string;
  /** Relative to the scale of the problem; 1e-6 by default. */
  tolerance?: number;
  /** `{status: "failed"}` is counted but is no failure. */
  allowGivingUp?: boolean;
  /** Seconds to wait for each reply; 2 by default. */
  timeLimit?: number;
}

export type FuzzResult = { seed: number; runs: number; gaveUp: number } & (
  | { verdict: "passed" }
  | {
      verdict: "failed";
      failure: FailureKind;
      message: string;
      path: string;
      family: Sample["family"];
      counterexample: SolverProblem;
      /** What the solver replied, if anything. */
      reply?: unknown;
      /** The exact answer. */
      proof: ProofDocument<"solution" | "no-solution">;
    }
);

/** Asks the solver once, within the given seconds. */
export type Ask = (problem: SolverProblem, seconds: number) => Promise<{ reply: unknown } | Fault>;

/** Each hang costs a whole time limit, so shrinking stops trying new problems after this many seconds. */
const SHRINKING_SECONDS = 30;

/** A function that never returns control cannot be stopped from here; one whose promise never settles can. */
function askFunction(solver: Solver): Ask {
  return async (problem, seconds) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const hang = new Promise<Fault>((resolve) => {
      timer = setTimeout(
        () => resolve({ kind: "hang", message: `no reply within ${seconds} s` }),
        Math.min(1000 * seconds, 2 ** 31 - 1),
      );
    });
    try {
      return await Promise.race([hang, (async () => ({ reply: await solver(structuredClone(problem)) }))()]);
    } catch (error) {
      return { kind: "crash", message: `the solver threw ${String(error).split("\n")[0]}` };
    } finally {
      clearTimeout(timer);
    }
  };
}

export function seedFrom(seed = Math.floor(Math.random() * 2 ** 31)): number {
  if (Number.isInteger(seed) && Math.abs(seed) < 2 ** 31) return seed;
  throw new InputError(`the seed should be a whole number below 2^31 in size, but is ${seed}`);
}

interface Trial {
  readonly fault?: Fault;
  readonly reply?: unknown;
  readonly proof: ProofDocument<"solution" | "no-solution">;
}

async function trial(ask: Ask, problem: SolverProblem, seconds: number, tolerance: number): Promise<Trial> {
  const exact = await solve({ M: problem.M, q: problem.q }, { exact: true, timeLimit: Infinity });
  if (!("proof" in exact)) throw new Error("an exact solve without a time limit ended without a proof");
  const answer = await ask(problem, seconds);
  if ("kind" in answer) return { fault: answer, proof: exact.proof };
  return {
    ...answer,
    fault: judge(problem, answer.reply, "z" in exact ? exact.z.map(asDouble) : undefined, tolerance),
    proof: exact.proof,
  };
}

const problemOf = ({ M, q, p }: Sample): SolverProblem => ({ M, q, ...(p && { p }) });

export async function campaign(ask: Ask, options: FuzzOptions): Promise<FuzzResult> {
  const { runs = 300, tolerance = FUZZ, timeLimit = 2, path } = options;
  if (!Number.isInteger(runs) || runs < 1)
    throw new InputError(`the number of runs should be a whole number from 1, but is ${runs}`);
  if (!(tolerance >= 0 && timeLimit > 0))
    throw new InputError("the tolerance cannot be negative, and the time limit must be positive");
  if (path !== undefined && (options.seed === undefined || !/^\d+(:\d+)*$/.test(path)))
    throw new InputError(`a path looks like 12:0:3 and needs its seed, but this is ${quoted(path)}`);
  const seed = seedFrom(options.seed);
  const budget = Budget.from({ onProgress: options.onProgress, timeLimit: Infinity });
  const tried = new Map<string, Trial>();
  const count = { runs: 0, gaveUp: 0 };
  let first: { kind: FailureKind; at: number } | undefined;
  let broken: { error: unknown } | undefined;

  // Shrinking keeps to the kind of the first failure, and meets many problems twice.
  const passes = async (sample: Sample): Promise<boolean> => {
    options.signal?.throwIfAborted();
    const key = JSON.stringify(problemOf(sample));
    if (first && !tried.has(key) && performance.now() - first.at > 1000 * SHRINKING_SECONDS) return true;
    budget.report(first ? "shrinking" : "fuzzing", first ? tried.size : count.runs++, first ? undefined : runs);
    await budget.breathe();
    const result = tried.get(key) ?? (await trial(ask, problemOf(sample), timeLimit, tolerance));
    const kind = result.fault?.kind;
    if (!first && kind === "gave-up") count.gaveUp++;
    if (kind && !(kind === "gave-up" && options.allowGivingUp)) first ??= { kind, at: performance.now() };
    if (first) tried.set(key, result);
    return !first || kind !== first.kind;
  };
  // fast-check would take an error of ours for the solver's failure, so it is kept aside and ends the run.
  const guarded = (sample: Sample): Promise<boolean> =>
    passes(sample).catch((error: unknown) => {
      broken = { error };
      throw new fc.PreconditionFailure(true);
    });

  const property = fc.asyncProperty(problems(options), guarded);
  const details = await fc
    .check(property, { seed, numRuns: path ? 1 : runs, path, endOnFailure: path !== undefined, unbiased: true })
    .catch((error: unknown) => {
      throw path && /replay/.test(String(error))
        ? new InputError("this path does not belong to this seed and these options")
        : error;
    });
  if (broken) throw broken.error;
  const sample = details.counterexample?.[0];
  const last = sample && tried.get(JSON.stringify(problemOf(sample)));
  if (!sample || !last?.fault) return { verdict: "passed", seed, ...count };
  const { kind: failure, message } = last.fault;
  const found = { path: details.counterexamplePath ?? "", family: sample.family, counterexample: problemOf(sample) };
  return { verdict: "failed", failure, message, seed, ...count, ...found, reply: last.reply, proof: last.proof };
}

export const fuzzSolver = (solver: Solver | TargetName, options: FuzzOptions): Promise<FuzzResult> =>
  campaign(
    askFunction(typeof solver === "function" ? solver : TARGETS[oneOf("the solver", solver, TARGET_NAMES)]),
    options,
  );
