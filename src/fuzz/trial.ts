// One problem put to one solver, and what came of it.
import { contextFrom } from "../api/options.js";
import { toPlainData, verifiedDocument } from "../api/write.js";
import { DEFAULT_TIME_LIMIT, isUndecided } from "../budget.js";
import type { Context } from "../context.js";
import { InputError } from "../exact/input-error.js";
import { parseRational } from "../exact/numerals.js";
import { equal, fromDouble } from "../exact/rational.js";
import { nearestDouble } from "../linear/doubles.js";
import type { Lcp } from "../lp/feasible-set.js";
import type { Proof, ProofDocument } from "../proof/documents.js";
import { inStandardForm } from "../solve/bounded.js";
import { quickestRoute } from "../solve/routes.js";
import type { AnyFamily } from "./families/names.js";
import { inDoubles, judgeReply, type Fault, type JudgedProblem, type Judgement, type SolverProblem } from "./judge.js";
import type { Solver } from "./targets.js";
import type { SampleProof } from "./units.js";

/** Asks the solver once, within the given seconds. */
export type Ask = (problem: SolverProblem, seconds: number) => Promise<{ reply: unknown } | Fault>;

export interface TestProblem extends Omit<JudgedProblem, "solution"> {
  /** Absent for a person's problem that names none. */
  readonly family?: AnyFamily;
  readonly name?: string;
  /** For a saved failure: the families that the solver was held to, or null if it was allowed to give up. */
  readonly promised?: AnyFamily[] | null;
  readonly proof?: SampleProof;
}

export interface Trial extends Judgement {
  readonly problem: TestProblem;
  readonly reply?: unknown;
  readonly answer: ProofDocument<"solution" | "no-solution">;
}

/** The longest wait that a timer takes, in milliseconds. */
export const delayOf = (seconds: number): number => Math.min(1000 * seconds, 2 ** 31 - 1);

/** A function that never returns control cannot be stopped from here; one whose promise never settles can. */
export function askFunction(solver: Solver): Ask {
  return async (problem, seconds) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const hang = new Promise<Fault>((resolve) => {
      timer = setTimeout(() => resolve({ kind: "hang", message: `no reply within ${seconds} s` }), delayOf(seconds));
    });
    try {
      return await Promise.race([hang, (async () => ({ reply: await solver(problem) }))()]);
    } catch (error) {
      return { kind: "crash", message: `the solver threw ${String(error).split("\n")[0]}` };
    } finally {
      clearTimeout(timer);
    }
  };
}

export async function exactAnswer({ M, q, lower, upper }: TestProblem, context: Context): Promise<Trial["answer"]> {
  const asked = { M, q, lower, upper };
  const { lcp, back } = inStandardForm(asked);
  const answer = back(await quickestRoute(lcp, true, context));
  const proof: Proof<"solution" | "no-solution"> =
    answer.status === "found"
      ? { kind: "solution", ...asked, z: answer.z }
      : { kind: "no-solution", ...asked, tree: answer.tree };
  return toPlainData(verifiedDocument(proof));
}

export async function answerTo(problem: TestProblem): Promise<Trial["answer"]> {
  const { proof, name = "a problem" } = problem;
  if (proof?.kind === "solution" || proof?.kind === "no-solution") return toPlainData(verifiedDocument(proof));
  const context = contextFrom({ timeLimit: proof ? Infinity : undefined });
  const answer = await context.budget.orUndecided(() => exactAnswer(problem, context));
  if (!isUndecided(answer)) return answer;
  throw new InputError(`${name} cannot test a solver: its exact answer was not found in ${DEFAULT_TIME_LIMIT} s`);
}

/** Whether the solver's doubles differ from the numbers as written. */
export const isRoundedForSolver = ({ M, q }: Lcp): boolean =>
  [...M.toRows().flat(), ...q].some((entry) => !equal(entry, fromDouble(nearestDouble(entry))));

/** A reply is printed and kept, and JSON.stringify overflows the stack on a deep one. */
const DEEPEST_REPLY = 100;

const isDeeperThan = (most: number, value: unknown): boolean =>
  typeof value === "object" &&
  value !== null &&
  (most === 0 || Object.values(value).some((inner) => isDeeperThan(most - 1, inner)));

export async function runTrial(
  ask: Ask,
  problem: TestProblem,
  answer: Trial["answer"],
  seconds: number,
  tolerance: number,
): Promise<Trial> {
  const response = await ask(inDoubles(problem), seconds);
  if ("kind" in response) return { problem, answer, fault: response };
  if (isDeeperThan(DEEPEST_REPLY, response.reply))
    return {
      problem,
      answer,
      fault: { kind: "malformed", message: `the reply is nested more than ${DEEPEST_REPLY} deep` },
    };
  const solution = answer.kind === "solution" ? answer.z.map((entry) => parseRational(entry)) : undefined;
  return { problem, answer, ...response, ...judgeReply({ ...problem, solution }, response.reply, tolerance) };
}
