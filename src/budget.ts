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

export const DEFAULT_TIME_LIMIT = 300;

/** Milliseconds between turns given to the event loop, so that timers, signals and aborts get through. */
const BREATH = 100;

class Spent extends Error {
  constructor(readonly reason: Undecided["reason"]) {
    super(reason);
  }
}

/** Ends a search as `undecided` where it would otherwise end the process for want of memory. */
export function requireRoomFor(numbers: number): void {
  if (!hasRoomFor(numbers)) throw new Spent("memory-limit");
}

/** Thrown inside `attempt` when its work is used up. */
class OutOfWork extends Error {}

interface Run {
  readonly options: BudgetOptions;
  readonly start: number;
  breathed: number;
  stage: Omit<Progress, "seconds" | "work">;
  work: number;
}

/**
 * What one problem may take. Only the user's time limit reads the clock. Steps that may lead nowhere are limited by
 * counted work instead, so the same input takes the same route on any machine.
 */
export class Budget implements Pace {
  private constructor(
    private readonly deadline: number,
    private readonly mostWork: number,
    private readonly run: Run,
  ) {}

  static from(options: BudgetOptions = {}): Budget {
    const { timeLimit = DEFAULT_TIME_LIMIT } = options;
    if (!(timeLimit >= 0)) throw new InputError(`the time limit should be a number of seconds, but is ${timeLimit}`);
    const start = performance.now();
    const run = { options, start, breathed: start, stage: { stage: "starting" }, work: 0 };
    return new Budget(start + 1000 * timeLimit, Infinity, run);
  }

  get secondsLeft(): number {
    return (this.deadline - performance.now()) / 1000;
  }

  /** The work counted so far. */
  get work(): number {
    return this.run.work;
  }

  /** One of several equal parts of the time left, for a command that runs several methods under one limit. */
  share(parts: number): Budget {
    return new Budget(performance.now() + (1000 * this.secondsLeft) / parts, this.mostWork, this.run);
  }

  private readonly checkTime = (): void => {
    if (this.run.options.signal?.aborted) throw new Spent("aborted");
    if (performance.now() >= this.deadline) throw new Spent("time-limit");
  };

  /** Long loops call this, and it throws once the budget is spent. */
  readonly charge: Meter = (work = 0) => {
    this.checkTime();
    this.run.work += work;
    this.foresee(0);
  };

  /** Ends an optional step at once if what lies ahead of it cannot fit. */
  foresee(work: number): void {
    if (this.run.work + work > this.mostWork) throw new OutOfWork();
  }

  /** `charge`, with a turn for the event loop now and then. */
  async breathe(work = 0): Promise<void> {
    if (performance.now() - this.run.breathed > BREATH) {
      this.announce();
      await new Promise((resume) => setTimeout(resume));
      this.run.breathed = performance.now();
    }
    this.charge(work);
  }

  /** Holds exact arithmetic that knows no budget, such as the verifier's, to the time limit. */
  watch<T>(work: () => T): T {
    return interruptible(this.checkTime, work);
  }

  report(stage: string, done?: number, total?: number): void {
    const changed = stage !== this.run.stage.stage;
    this.run.stage = { stage, done, total };
    if (changed) this.announce();
  }

  private announce(): void {
    const { stage, start, work } = this.run;
    this.run.options.onProgress?.({ ...stage, seconds: (performance.now() - start) / 1000, work });
  }

  /** An optional step: undefined if it needs more than this much work, or too much memory. */
  async attempt<T>(work: number, step: (budget: Budget) => Promise<T>): Promise<T | undefined> {
    try {
      return await step(new Budget(this.deadline, Math.min(this.mostWork, this.run.work + work), this.run));
    } catch (error) {
      if (!(error instanceof OutOfWork || (error instanceof Spent && error.reason === "memory-limit"))) throw error;
      this.charge();
      return undefined;
    }
  }

  /** The work's own result, or `undecided` once this budget is spent. */
  async spend<T>(work: () => T | Promise<T>): Promise<T | Undecided> {
    try {
      this.checkTime();
      return await work();
    } catch (error) {
      if (error instanceof Spent) return { verdict: "undecided", reason: error.reason };
      throw error;
    } finally {
      this.announce();
    }
  }
}
