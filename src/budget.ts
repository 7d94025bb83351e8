import { InputError } from "./exact/input-error.js";

export interface Progress {
  /** What is being done, in a few words. */
  stage: string;
  done?: number;
  total?: number;
  seconds: number;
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

/** Numbers that one search may keep: a gigabyte or two. Only sparse matrices of many thousand rows get near it. */
const MOST_NUMBERS = 40_000_000;

/** Ends a search as `undecided` where it would otherwise end the process for want of memory. */
export function requireRoomFor(numbers: number): void {
  if (numbers > MOST_NUMBERS) throw new Spent("memory-limit");
}

/** The time one problem may take. Long loops call `check` or `breathe`, which throw once it is spent. */
export class Budget {
  private constructor(
    private readonly deadline: number,
    private readonly run: { options: BudgetOptions; start: number; breathed: number; stage: Omit<Progress, "seconds"> },
  ) {}

  static from(options: BudgetOptions = {}): Budget {
    const { timeLimit = DEFAULT_TIME_LIMIT } = options;
    if (!(timeLimit >= 0)) throw new InputError(`the time limit should be a number of seconds, but is ${timeLimit}`);
    const start = performance.now();
    return new Budget(start + 1000 * timeLimit, { options, start, breathed: start, stage: { stage: "starting" } });
  }

  get secondsLeft(): number {
    return (this.deadline - performance.now()) / 1000;
  }

  readonly check = (): void => {
    if (this.run.options.signal?.aborted) throw new Spent("aborted");
    if (performance.now() >= this.deadline) throw new Spent("time-limit");
  };

  async breathe(): Promise<void> {
    if (performance.now() - this.run.breathed > BREATH) {
      this.announce();
      await new Promise((resume) => setTimeout(resume));
      this.run.breathed = performance.now();
    }
    this.check();
  }

  report(stage: string, done?: number, total?: number): void {
    const changed = stage !== this.run.stage.stage;
    this.run.stage = { stage, done, total };
    if (changed) this.announce();
  }

  private announce(): void {
    this.run.options.onProgress?.({ ...this.run.stage, seconds: (performance.now() - this.run.start) / 1000 });
  }

  /** Optional work: undefined if it does not finish within `seconds`, or within what is left. */
  async attempt<T>(seconds: number, work: (budget: Budget) => Promise<T>): Promise<T | undefined> {
    try {
      return await work(new Budget(Math.min(this.deadline, performance.now() + 1000 * seconds), this.run));
    } catch (error) {
      if (error instanceof Spent) return undefined;
      throw error;
    }
  }

  /** The work's own result, or `undecided` once this budget is spent. */
  async spend<T>(work: () => Promise<T>): Promise<T | Undecided> {
    try {
      this.check();
      return await work();
    } catch (error) {
      if (error instanceof Spent) return { verdict: "undecided", reason: error.reason };
      throw error;
    }
  }
}
