// The scheduler. Each technique of a table runs for a turn of counted work, and is then suspended where it stands, so
// nothing is done twice. The turns grow until one answers. A run thus costs a small multiple of its best technique.
import { LimitReached, type Turns } from "./budget.js";
import type { Context } from "./context.js";
import type { Matrix } from "./exact/matrix.js";
import { Workspace } from "./linear/workspace.js";
import { WORK } from "./settings.js";

/** Each round lets a technique have spent this many times as much as the round before. */
const GROWTH = 1.125;

/** The length of a technique's turns beside those of the others. `first` is for one that is nearly always right if it applies. */
const SHARES = { first: 32, high: 3, normal: 1, low: 1 / 4 };
export type Priority = keyof typeof SHARES;

export interface Technique<Question, Found> {
  /** No other row of its table has it. */
  readonly name: string;
  readonly priority?: Priority | ((question: Question) => Priority);
  readonly applies?: (question: Question, context: Context) => boolean;
  readonly run: (question: Question, context: Context) => Promise<Found | "gave-up">;
}

type TurnOutcome<Found> = { readonly found: Found } | "gave-up" | "no-room" | "suspended";

/** Unwinds a technique that is suspended when another has answered. */
class Overtaken extends Error {}

class TechniqueRunner<Question, Found> {
  private allowance = 0;
  private share = 1;
  /** Once it has begun: the allowance that it waits for, and the way to wake it. */
  private waiting?: { needs: number; wake: () => void; stop: (reason: Error) => void };
  private ending?: Promise<TurnOutcome<Found>>;
  private suspend?: (outcome: "suspended") => void;

  constructor(
    private readonly technique: Technique<Question, Found>,
    private readonly question: Question,
    private readonly context: Context,
  ) {}

  private readonly turns: Turns = (spent, ahead) => {
    const needs = spent / this.share + ahead;
    if (needs <= this.allowance) return undefined;
    this.suspend?.("suspended");
    return new Promise((wake, stop) => (this.waiting = { needs, wake, stop }));
  };

  private async run(): Promise<TurnOutcome<Found>> {
    const { name, priority = "normal", applies, run } = this.technique;
    const budget = this.context.budget.inTurns(name, this.turns);
    const context = { ...this.context, budget, warmStarts: new Workspace() };
    if (applies?.(this.question, context) === false) return "gave-up";
    this.share = SHARES[typeof priority === "string" ? priority : priority(this.question)];
    budget.report(`trying ${name}`);
    try {
      await budget.checkpoint();
      const found = await run(this.question, context);
      return found === "gave-up" ? "gave-up" : { found };
    } catch (error) {
      if (error instanceof LimitReached && error.reason === "memory-limit") return "no-room";
      throw error;
    }
  }

  async takeTurn(allowance: number): Promise<TurnOutcome<Found>> {
    if (this.waiting && this.waiting.needs > allowance) return "suspended";
    this.allowance = allowance;
    const suspension = new Promise<"suspended">((resolve) => (this.suspend = resolve));
    this.waiting?.wake();
    this.waiting = undefined;
    return Promise.race([suspension, (this.ending ??= this.run())]);
  }

  async stop(): Promise<void> {
    this.waiting?.stop(new Overtaken());
    await this.ending?.catch(() => undefined);
  }
}

/** Enough for a small matrix to go through the table in order, and for a large one to be multiplied a hundred times. */
export const firstTurn = ({ nonZeros }: Matrix): number => WORK.firstTurn + 12 * nonZeros ** 1.5;

/** The same for a dense matrix. A sparse one is multiplied at far less cost. */
export const firstClassTurn = ({ nonZeros, height }: Matrix): number => WORK.firstTurn + (12 * nonZeros ** 2) / height;

/** The first answer, with the technique that found it. The order of the table is the order of preference. */
export async function firstAnswer<Question extends { M: Matrix }, Found, Row>(
  table: readonly (Technique<Question, Found> & Row)[],
  question: Question,
  context: Context,
  first = firstTurn(question.M),
): Promise<{ found: Found; by: Row } | "gave-up"> {
  const runners = new Map(table.map((row) => [row, new TechniqueRunner(row, question, context)]));
  let lackedRoom = false;
  try {
    for (let allowance = first; runners.size > 0; allowance *= GROWTH) {
      for (const [row, runner] of runners) {
        const outcome = await runner.takeTurn(allowance);
        if (typeof outcome === "object") return { ...outcome, by: row };
        if (outcome !== "suspended") runners.delete(row);
        lackedRoom ||= outcome === "no-room";
      }
    }
  } finally {
    for (const runner of runners.values()) await runner.stop();
    context.budget.report("finishing");
  }
  if (lackedRoom) throw new LimitReached("memory-limit");
  return "gave-up";
}
