import { InputError } from "./exact/input-error.js";
import { interruptible } from "./exact/interrupt.js";
import { hasRoomFor, type Meter, type Pace } from "./linear/work.js";

export interface Progress {
  /** What is being done, in a few words. */
  stage: string;
  done?: number;
  total?: number;
  seconds: number;
  /** The work counted so far, which is the same on every machine. 1e9 is about a second. */
  work?: number;
  /** The technique whose turn it is, after those that called it. */
  techniques?: readonly string[];
}

export interface BudgetOptions {
  /** Seconds for each problem; 300 by default, `Infinity` for none. */
  timeLimit?: number;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface Undecided {
  verdict: "undecided";
  reason: "time-limit" | "memory-limit" | "aborted";
}

export const isUndecided = (outcome: unknown): outcome is Undecided =>
  (outcome as Partial<Undecided> | undefined)?.verdict === "undecided";

export const DEFAULT_TIME_LIMIT = 300;

/** Milliseconds between turns given to the event loop, so that timers, signals and aborts get through. */
const PAUSE_EVERY = 100;

const HURRY = 32;

export class LimitReached extends Error {
  constructor(readonly reason: Undecided["reason"]) {
    super(reason);
  }
}

/** Ends a search as `undecided` where it would otherwise end the process for want of memory. */
export function requireRoomFor(numbers: number): void {
  if (!hasRoomFor(numbers)) throw new LimitReached("memory-limit");
}

/** Thrown inside `withWorkLimit` when its work is used up. */
class OutOfWork extends Error {}

interface Clock {
  readonly options: BudgetOptions;
  readonly start: number;
  lastPause: number;
  stage: Omit<Progress, "seconds" | "work">;
}

/** Given what a technique has spent and what it has reserved: nothing while its turn lasts, else the wait for its next. */
export type Turns = (spent: number, ahead: number) => Promise<void> | undefined;

interface Terms {
  readonly deadline: number;
  readonly techniques: readonly string[];
  readonly mostWork?: number;
  readonly turns?: Turns;
}

/**
 * What one problem, or one step within it, may take. Only the user's time limit reads the clock. All else goes by
 * counted work, so the same input takes the same route on any machine.
 */
export class Budget implements Pace {
  private spent = 0;
  /** What was spent, as it counts against the turns. */
  private counted = 0;
  private turn = 1;
  private hurrying = { until: 0, gain: 1, fromTurn: 1 };
  /** This budget and those that it is a part of. */
  private readonly accounts: readonly Budget[];

  private constructor(
    private readonly run: Clock,
    private readonly terms: Terms,
    whole?: Budget,
  ) {
    this.accounts = [this, ...(whole?.accounts ?? [])];
  }

  static from(options: BudgetOptions = {}): Budget {
    const { timeLimit = DEFAULT_TIME_LIMIT } = options;
    if (!(timeLimit >= 0)) throw new InputError(`the time limit should be a number of seconds, but is ${timeLimit}`);
    const start = performance.now();
    const run = { options, start, lastPause: start, stage: { stage: "starting" } };
    return new Budget(run, { deadline: start + 1000 * timeLimit, techniques: [] });
  }

  get secondsLeft(): number {
    return (this.terms.deadline - performance.now()) / 1000;
  }

  /** The work counted so far for the whole problem. */
  get work(): number {
    return this.accounts[this.accounts.length - 1].spent;
  }

  private part(terms: Partial<Terms>): Budget {
    return new Budget(this.run, { deadline: this.terms.deadline, techniques: this.terms.techniques, ...terms }, this);
  }

  /** One of several equal parts of the time left, for a command that runs several methods under one limit. */
  share(parts: number): Budget {
    return this.part({ deadline: performance.now() + (1000 * this.secondsLeft) / parts });
  }

  /** For a technique that takes turns with others. */
  inTurns(technique: string, turns: Turns): Budget {
    return this.part({ techniques: [...this.terms.techniques, technique], turns });
  }

  /** Says that the technique is near its answer. For this much work, its turns are `gain` times as long. */
  hurry(work = Infinity, { gain = HURRY, fromTurn = 1 } = {}): void {
    const own = this.accounts.find(({ terms }) => terms.turns);
    if (own && own.spent + work > own.hurrying.until) own.hurrying = { until: own.spent + work, gain, fromTurn };
  }

  private againstTurns(work: number): number {
    if (this.turn < this.hurrying.fromTurn) return work;
    const hurried = Math.min(work, Math.max(0, this.hurrying.until - this.spent));
    return work - hurried + hurried / this.hurrying.gain;
  }

  private readonly checkTime = (): void => {
    if (this.run.options.signal?.aborted) throw new LimitReached("aborted");
    if (performance.now() >= this.terms.deadline) throw new LimitReached("time-limit");
  };

  /** Long loops call this, and it throws once the budget is spent. */
  readonly charge: Meter = (work = 0) => {
    this.checkTime();
    for (const account of this.accounts) {
      account.counted += account.againstTurns(work);
      account.spent += work;
    }
    if (this.accounts.some(({ spent, terms }) => spent > (terms.mostWork ?? Infinity))) throw new OutOfWork();
  };

  /** Says that at least this much work lies ahead. A technique waits for a turn that long, and an optional step ends. */
  async reserveWork(work: number): Promise<void> {
    for (const account of this.accounts) {
      if (account.spent + work > (account.terms.mostWork ?? Infinity)) throw new OutOfWork();
      const { stage } = this.run;
      const nextTurn = account.terms.turns?.(account.counted, account.againstTurns(work));
      if (!nextTurn) continue;
      await nextTurn;
      account.turn++;
      this.run.stage = stage;
      this.announce();
    }
  }

  /** `charge`, at a point where another technique, or the event loop, may have its turn. */
  async checkpoint(work = 0): Promise<void> {
    if (performance.now() - this.run.lastPause > PAUSE_EVERY) {
      this.announce();
      await new Promise((resume) => setTimeout(resume));
      this.run.lastPause = performance.now();
    }
    this.charge(work);
    await this.reserveWork(0);
  }

  /** Holds exact arithmetic that knows no budget, such as the verifier's, to the time limit. */
  watch<T>(work: () => T): T {
    return interruptible(this.checkTime, work);
  }

  report(stage: string, done?: number, total?: number): void {
    const { techniques } = this.terms;
    const changed = stage !== this.run.stage.stage || techniques !== this.run.stage.techniques;
    this.run.stage = { stage, done, total, techniques };
    if (changed) this.announce();
  }

  private announce(): void {
    const { stage, start } = this.run;
    this.run.options.onProgress?.({ ...stage, seconds: (performance.now() - start) / 1000, work: this.work });
  }

  /** An optional step: undefined if it needs more than this much work, or too much memory. */
  async withWorkLimit<T>(work: number, step: (budget: Budget) => Promise<T>): Promise<T | undefined> {
    try {
      return await step(this.part({ mostWork: work }));
    } catch (error) {
      if (!(error instanceof OutOfWork || (error instanceof LimitReached && error.reason === "memory-limit")))
        throw error;
      this.charge();
      return undefined;
    }
  }

  /** For a step that only adds to an answer: undefined once this budget is spent. */
  async ifInTime<T>(work: () => Promise<T>): Promise<T | undefined> {
    const result = await this.orUndecided(work);
    return isUndecided(result) ? undefined : result;
  }

  /** The work's own result, or `undecided` once this budget is spent. */
  async orUndecided<T>(work: () => T | Promise<T>): Promise<T | Undecided> {
    try {
      this.checkTime();
      return await work();
    } catch (error) {
      if (error instanceof LimitReached) return { verdict: "undecided", reason: error.reason };
      throw error;
    } finally {
      this.announce();
    }
  }
}
