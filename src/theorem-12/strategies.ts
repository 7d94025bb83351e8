// Theorem 12 and Corollary 13 certificates that are found without solving the problem first.
import { type Context, withWorkLimit } from "../context.js";
import { Matrix } from "../exact/matrix.js";
import { isZero, MINUS_ONE, negate, ONE, ZERO } from "../exact/rational.js";
import { filled, ones, type Vector, zeros } from "../exact/vector.js";
import { firstTurn } from "../schedule.js";
import type { Multipliers } from "../search/decide/certify/multipliers.js";
import { decideClass } from "../search/decide/strategies.js";
import { alongLine, lineWithX } from "./column-lines.js";
import {
  assemble,
  type Columns,
  type Demands,
  leastShortfall,
  type Theorem12,
  theorem12Columns,
  theorem12Multipliers,
  type Theorem12Task,
} from "./steps.js";

const ROUNDS_A_START = 4;

export async function certificateWith(
  task: Theorem12Task,
  columns: Columns,
  demands: Demands,
  context: Context,
): Promise<Theorem12 | undefined> {
  const weights = await theorem12Multipliers(task, columns, demands, context);
  return weights && assemble(task, columns, weights);
}

export async function theorem12Candidates(task: Theorem12Task, context: Context): Promise<Theorem12 | "gave-up"> {
  for (const sign of [ONE, MINUS_ONE]) {
    const result = await alongLine(
      task,
      lineWithX(task, Matrix.diagonal(filled(task.q.length, sign))),
      { certain: false },
      context,
    );
    if (result && result.kind !== "rejection") return result;
  }
  return "gave-up";
}

/** With the r and s of a Definition 5 certificate, where one comes quickly, the first round succeeds. */
export async function theorem12Alternation(task: Theorem12Task, context: Context): Promise<Theorem12 | "gave-up"> {
  const known = await withWorkLimit(5 * firstTurn(task.M), context, (inner) => decideClass(task.M, inner));
  const starts: Multipliers[] = known?.kind === "definition-5" ? [known] : [];
  const [e, none] = [ones(task.q.length), zeros(task.q.length)];
  for (let weights of [...starts, { r: e, s: none }, { r: none, s: e }, { r: e, s: e }]) {
    for (let round = 0; round < ROUNDS_A_START; round++) {
      const columns = await theorem12Columns(task, weights, false, context);
      const certificate = await certificateWith(task, columns, { certain: false }, context);
      if (certificate) return certificate;
      weights = await leastShortfall(task, columns, context);
    }
  }
  return "gave-up";
}

/** Any solution z, w gives X = −ze', Y = −we', δ = 1, with r and s marking the zeros of z and w. */
export function fromSolution(task: Theorem12Task, w: Vector): Theorem12 {
  const n = w.length;
  const X = Matrix.diagonal(zeros(n)).plusOuter(task.z.map(negate), ones(n));
  const marks = (v: Vector): Vector => v.map((entry) => (isZero(entry) ? ONE : ZERO));
  return assemble(task, { X, c: ones(n) }, { r: marks(task.z), s: marks(w) });
}
