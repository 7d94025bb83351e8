// The public library. Everything exported here keeps working in every later release.
import type { AnyFamily, Family, SolverFamily } from "./fuzz/families/names.js";
import type { FuzzOptions } from "./fuzz/harness.js";
import type { FuzzResult } from "./fuzz/outcomes.js";
import type { Solver, TargetName } from "./fuzz/targets.js";

export { check, type CheckOptions, type CheckResult } from "./api/check.js";
export { compare, type CompareOptions, type CompareResult } from "./api/compare.js";
export type { Options } from "./api/options.js";
export type { Problem } from "./api/input/problem.js";
export { verdictsAlong as range, type RangeOptions, type RangeResult } from "./api/range.js";
export { read, type ReadResult } from "./api/read.js";
export { robust, type RobustOptions, type RobustResult } from "./api/robust.js";
export { search, type SearchOptions, type SearchResult } from "./api/search.js";
export { solve, type SolveOptions, type SolveResult } from "./api/solve.js";
export { verify, type VerifyOptions, type VerifyResult } from "./api/verify.js";
export type { Progress } from "./budget.js";
export { InputError } from "./exact/input-error.js";
export type { ReadOptions } from "./io/source.js";
export type { ProofDocument } from "./proof/documents.js";
export type { SolverProblem, SolverReply } from "./fuzz/judge.js";
export type { FuzzOptions, FuzzResult, Solver };

/** Tests a function, or one of our solvers by name, on problems whose answer is known exactly. */
export function fuzz(solver: Solver | TargetName, options?: FuzzOptions): Promise<FuzzResult<Family>>;
export function fuzz(
  solver: Solver | TargetName,
  options: FuzzOptions<Family | SolverFamily>,
): Promise<FuzzResult<Family | SolverFamily>>;
export function fuzz(solver: Solver | TargetName, options: FuzzOptions<AnyFamily>): Promise<FuzzResult<AnyFamily>>;
export async function fuzz(
  solver: Solver | TargetName,
  options: FuzzOptions<AnyFamily> = {},
): Promise<FuzzResult<AnyFamily>> {
  // Loaded on demand, so that other users of the library do not pay for fast-check.
  const { askFor, campaign } = await import("./fuzz/harness.js");
  return (await campaign(askFor(solver), options)).result as FuzzResult<AnyFamily>;
}
