// Is a solver's reply right? Solutions need not be unique, so z is held to the problem's conditions.
import { parseRational } from "../exact/numerals.js";
import { fromDouble, subtract, ZERO } from "../exact/rational.js";
import { type Vector, zeros } from "../exact/vector.js";
import { nearestDouble } from "../linear/doubles.js";
import type { Lcp } from "../lp/feasible-set.js";
import type { Bounds } from "../proof/documents.js";
import { isRecord } from "../proof/read.js";
import { matrixIn, opposite, timesPowersOfTwo, type Units } from "./units.js";

export interface SolverProblem {
  M: number[][];
  q: number[];
  p?: number[];
  /** Only where bounds were asked for. null is no bound. */
  lower?: (number | null)[];
  upper?: (number | null)[];
}

export type SolverReply = { z: ArrayLike<number> } | { status: "infeasible" | "failed" | "ray" };

export type FailureKind =
  "wrong-answer" | "false-infeasible" | "gave-up" | "not-finite" | "wrong-length" | "malformed" | "crash" | "hang";

/** By how much z breaks a condition, and how much was allowed. */
export interface Miss {
  size: number;
  allowance: number;
  /** Within three orders of the allowance, on a problem that has a solution. */
  near: boolean;
  /** For a hard problem: the miss that a backward-stable solver in doubles may leave there. The allowance is never less. */
  reach?: number;
}

export interface Fault {
  readonly kind: FailureKind;
  readonly message: string;
  readonly miss?: Miss;
  /** The last lines of a program's standard error. */
  readonly stderr?: string[];
}

/** A problem with what the judge knows of it. */
export interface JudgedProblem extends Lcp, Partial<Bounds> {
  readonly p?: Vector;
  /** The judge undoes these, so that it sees every scaling of a problem alike. */
  readonly units: Units;
  /** Absent where it is proved that there is none. */
  readonly solution?: Vector;
  /** Whether the solver's doubles differ from the numbers as written. */
  readonly isRounded?: boolean;
  /** Present for a hard problem. */
  readonly gap?: number;
}

export interface Judgement {
  readonly fault?: Fault;
  /** Of a finite z: its largest miss, relative to the scale of the problem. */
  readonly residual?: number;
}

const NEAR = 1000;
/** For each row, with room for the growth of entries in an elimination. */
const ROUNDINGS = 64;

export const inDoubles = ({ M, q, p, lower, upper }: Lcp & Partial<Bounds> & { p?: Vector }): SolverProblem => ({
  M: M.toRows().map((row) => row.map(nearestDouble)),
  q: q.map(nearestDouble),
  ...(p && { p: p.map(nearestDouble) }),
  ...(lower &&
    upper && {
      lower: lower.map((value) => value && nearestDouble(value)),
      upper: upper.map((value) => value && nearestDouble(value)),
    }),
});

export const asDouble = (text: string): number => nearestDouble(parseRational(text));

const roundedText = (value: number, digits = 6): string => String(Number(value.toPrecision(digits)));

function entryValue(entry: unknown): number {
  if (typeof entry === "number") return entry;
  // A column arrives as rows of one entry.
  if (Array.isArray(entry) && entry.length === 1) return entryValue(entry[0]);
  try {
    return typeof entry === "string" || typeof entry === "bigint" ? asDouble(String(entry)) : NaN;
  } catch {
    return NaN;
  }
}

/** The largest sum of the terms of a w_i, from which come both the scale of the problem and the rounding error. */
const termSize = ({ M, q }: SolverProblem, z: Vector): number => {
  const doubles = z.map(nearestDouble);
  return Math.max(
    ...M.map((row, i) => row.reduce((sum, entry, j) => sum + Math.abs(entry * doubles[j]), Math.abs(q[i]))),
  );
};

/** The condition that z breaks most. The scale comes from the exact solution, so a huge z cannot buy itself a wide tolerance. */
function worstMiss(
  problem: JudgedProblem,
  z: readonly number[],
  tolerance: number,
): { residual: number; excess: number; message: string; size: number; allowance: number; reach: number } {
  const { units, solution = zeros(z.length) } = problem;
  const back = opposite(units);
  const plain = inDoubles({ M: matrixIn(back, problem.M), q: timesPowersOfTwo(problem.q, back.w) });
  const exactZ = z.map(fromDouble);
  const w = problem.M.apply(exactZ, problem.q).map(nearestDouble);
  const scale = Math.max(1, termSize(plain, timesPowersOfTwo(solution, back.z)));
  const rounding = 4 * z.length * Number.EPSILON * termSize(plain, timesPowersOfTwo(exactZ, back.z));
  // A backward-stable solver gives the exact solution for entries that are each off by a few roundings.
  const stable = problem.gap === undefined ? 0 : ROUNDINGS * z.length * Number.EPSILON * scale;
  const slack = Math.max(stable, tolerance * scale + Math.min(rounding, Math.sqrt(tolerance) * scale));
  const misses = z.map((_, i) => {
    const zUnit = 2 ** units.z[i] / Math.max(1, ...plain.M.map((row) => Math.abs(row[i])));
    const wUnit = 2 ** units.w[i];
    const [low, high] = problem.lower && problem.upper ? [problem.lower[i], problem.upper[i]] : [ZERO, null];
    const above = low ? nearestDouble(subtract(exactZ[i], low)) : Infinity;
    const below = high ? nearestDouble(subtract(exactZ[i], high)) : -Infinity;
    // The middle one of z − upper, w and z − lower is 0 exactly at a solution.
    const [value, unit] =
      above / zUnit < w[i] / wUnit ? [above, zUnit] : below / zUnit > w[i] / wUnit ? [below, zUnit] : [w[i], wUnit];
    const [zText, wText] = [`z_${i + 1} = ${roundedText(z[i])}`, `w_${i + 1} = ${roundedText(w[i])}`];
    const standard =
      value < 0
        ? `${above / zUnit >= w[i] / wUnit ? wText : zText} is negative`
        : `${zText} and ${wText} are both positive`;
    const bounded =
      (above < 0 && value === above) || (below > 0 && value === below)
        ? `${zText} is outside its bounds`
        : `${wText}, but ${zText} is not at its ${w[i] > 0 ? "lower" : "upper"} bound`;
    const broken = problem.lower ? bounded : standard;
    const [size, allowance] = [Math.abs(value), slack * unit];
    const message = `${broken}: a miss of ${roundedText(size, 3)}, where ${roundedText(allowance, 3)} is allowed${stable ? ` and a stable solver in doubles reaches ${roundedText(stable * unit, 2)}` : ""}`;
    return {
      residual: size / unit / scale,
      excess: size && size / allowance,
      message,
      size,
      allowance,
      reach: stable * unit,
    };
  });
  return misses.reduce((worst, miss) => (miss.residual > worst.residual ? miss : worst));
}

export function judgeReply(problem: JudgedProblem, reply: unknown, tolerance: number): Judgement {
  const n = problem.q.length;
  const isSolvable = problem.solution !== undefined;
  const faulty = (kind: FailureKind, message: string): Judgement => ({ fault: { kind, message } });
  if (Array.isArray(reply)) return faulty("malformed", 'the reply is a bare list; write {"z": […]}');
  const { status, z: given } = isRecord(reply) ? reply : { status: undefined, z: undefined };
  if (status === "failed" || status === "ray")
    return faulty(
      "gave-up",
      `the solver ${status === "ray" ? "ended on a ray" : "gave up"} on a problem that has ${isSolvable ? "a" : "no"} solution`,
    );
  if (status === "infeasible")
    return isSolvable ? faulty("false-infeasible", "the solver said infeasible, but there is a solution") : {};
  // Octave, MATLAB and R write a vector of one entry as that entry, and NaN as null.
  const entries = typeof given === "number" || given === null ? [given] : given;
  if (!Array.isArray(entries) && !ArrayBuffer.isView(entries))
    return faulty("malformed", 'the reply has neither "z" nor a "status" of "infeasible", "failed" or "ray"');
  const z = Array.from(entries as ArrayLike<unknown>, entryValue);
  if (z.length !== n) return faulty("wrong-length", `z has length ${z.length} but q has length ${n}`);
  if (!z.every(Number.isFinite))
    return faulty("not-finite", `z_${z.findIndex((value) => !Number.isFinite(value)) + 1} is not a finite number`);
  const { residual, excess, message, size, allowance, reach } = worstMiss(problem, z, tolerance);
  const miss = { size, allowance, near: isSolvable && excess <= NEAR, ...(reach > 0 && { reach }) };
  const none = "the solver gave a z, but the problem has no solution";
  if (excess > 1)
    return { residual, fault: { kind: "wrong-answer", message: isSolvable ? message : `${none}; ${message}`, miss } };
  // Rounding alone can take a person's problem, or a close call, past the edge of solvability.
  return isSolvable || problem.isRounded || problem.gap ? { residual } : { residual, ...faulty("wrong-answer", none) };
}
