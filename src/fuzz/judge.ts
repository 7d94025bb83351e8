// Is a solver's reply right? Solutions need not be unique, so z is held to the problem's conditions.
import { Matrix } from "../exact/matrix.js";
import { parseRational } from "../exact/numerals.js";
import { plus } from "../exact/vector.js";
import { fromDouble, toDouble } from "../linear/doubles.js";
import { isRecord } from "../proof/read.js";

export interface SolverProblem {
  M: number[][];
  q: number[];
  p?: number[];
}

export type SolverReply = { z: ArrayLike<number> } | { status: "infeasible" | "failed" };

export type FailureKind =
  "wrong-answer" | "false-infeasible" | "gave-up" | "not-finite" | "wrong-length" | "malformed" | "crash" | "hang";

export interface Fault {
  readonly kind: FailureKind;
  readonly message: string;
}

export const asDouble = (text: string): number => toDouble(parseRational(text));

const short = (value: number): string => String(Number(value.toPrecision(6)));

function entryValue(entry: unknown): number {
  if (typeof entry === "number") return entry;
  try {
    return typeof entry === "string" || typeof entry === "bigint" ? asDouble(String(entry)) : NaN;
  } catch {
    return NaN;
  }
}

/** The size of the terms in each w_i, from which come both the scale of the problem and the rounding error. */
const termSizes = ({ M, q }: SolverProblem, z: readonly number[]): number[] =>
  M.map((row, i) => row.reduce((sum, entry, j) => sum + Math.abs(entry * z[j]), Math.abs(q[i])));

/** The scale comes from the exact solution, so a huge z cannot buy itself a wide tolerance. */
function brokenCondition(
  problem: SolverProblem,
  z: readonly number[],
  exact: readonly number[],
  tolerance: number,
): string | undefined {
  const { M, q } = problem;
  const rounding = 4 * q.length * Number.EPSILON * Math.max(...termSizes(problem, z));
  const scale = Math.max(1, ...termSizes(problem, exact));
  const slack = tolerance * scale + Math.min(rounding, Math.sqrt(tolerance) * scale);
  const exactW = plus(Matrix.fromRows(M.map((row) => row.map(fromDouble))).apply(z.map(fromDouble)), q.map(fromDouble));
  for (const [i, w] of exactW.map((value) => toDouble(value)).entries()) {
    const zSlack = slack / Math.max(1, ...M.map((other) => Math.abs(other[i])));
    if (z[i] < -zSlack) return `z_${i + 1} = ${short(z[i])} is negative`;
    if (!(w >= -slack)) return `w_${i + 1} = ${short(w)} is negative`;
    if (z[i] > zSlack && w > slack) return `z_${i + 1} = ${short(z[i])} and w_${i + 1} = ${short(w)} are both positive`;
  }
  return undefined;
}

/** `exact` is a solution, or undefined where it is proved that there is none. */
export function judge(
  problem: SolverProblem,
  reply: unknown,
  exact: readonly number[] | undefined,
  tolerance: number,
): Fault | undefined {
  const fault = (kind: FailureKind, message: string): Fault => ({ kind, message });
  const { status, z: given } = isRecord(reply) ? reply : { status: undefined, z: undefined };
  if (status === "failed")
    return fault("gave-up", `the solver gave up on a problem that has ${exact ? "a" : "no"} solution`);
  if (status === "infeasible")
    return exact && fault("false-infeasible", "the solver said infeasible, but there is a solution");
  if (!Array.isArray(given) && !ArrayBuffer.isView(given))
    return fault("malformed", 'the reply has neither "z" nor a "status" of "infeasible" or "failed"');
  const z = Array.from(given as ArrayLike<unknown>, entryValue);
  if (z.length !== problem.q.length)
    return fault("wrong-length", `z has length ${z.length} but q has length ${problem.q.length}`);
  if (!z.every(Number.isFinite))
    return fault("not-finite", `z_${z.findIndex((value) => !Number.isFinite(value)) + 1} is not a finite number`);
  const broken = exact
    ? brokenCondition(problem, z, exact, tolerance)
    : "the solver gave a z, but the problem has no solution";
  return broken === undefined ? undefined : fault("wrong-answer", broken);
}
