// Another program as a solver: one line of JSON in, one line out.
import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError, quoted } from "../../exact/input-error.js";
import { bitLength, magnitude } from "../../exact/integer.js";
import { fromDouble } from "../../exact/rational.js";
import type { Fault, SolverProblem } from "../../fuzz/judge.js";
import { type Ask, delayOf } from "../../fuzz/trial.js";
import { isRecord } from "../../proof/read.js";
import { exitOnSignals } from "../files.js";

/** Braces tried as the start or the end of a reply, in a line that also has chatter. */
const MOST_BRACES = 20;

/** A number in full: its shortest decimal means the same double, but not the same fraction. */
function numeral(value: number): string {
  const { num, den } = fromDouble(value);
  const places = bitLength(den) - 1;
  if (places === 0) return Number.isSafeInteger(value) ? String(num) : `${num}.0`;
  const digits = String(magnitude(num) * 5n ** BigInt(places)).padStart(places + 1, "0");
  return `${num < 0n ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

export function requestLine({ M, q, ...rest }: SolverProblem): string {
  const list = (row: readonly (number | null)[]): string =>
    `[${row.map((value) => (value === null ? "null" : numeral(value))).join()}]`;
  const others = Object.entries(rest).map(([name, values]) => `,"${name}":${list(values)}`);
  return `{"M":[${M.map(list).join()}],"q":${list(q)}${others.join("")}}\n`;
}

function parseLenientJson(text: string): unknown {
  try {
    // Python, C and others print these words, which JSON lacks.
    return JSON.parse(text.replace(/(?<=[[,:]\s*)[-+]?(?:nan|infinity|inf)(?=\s*[,\]}])/gi, '"NaN"'));
  } catch {
    return undefined;
  }
}

/** The reply in a line, whatever stands before and after it; undefined if the line is all chatter. */
export function replyIn(line: string): { reply: unknown } | Fault | undefined {
  const places = (pattern: RegExp): number[] => [...line.matchAll(pattern)].map(({ index }) => index);
  const ends = places(/\}/g);
  for (const start of places(/\{\s*"/g).slice(0, MOST_BRACES)) {
    for (const end of ends.filter((place) => place > start).slice(0, MOST_BRACES)) {
      const reply = parseLenientJson(line.slice(start, end + 1));
      if (isRecord(reply) && ("z" in reply || "status" in reply)) return { reply };
    }
  }
  // Anything else that opens like JSON or like a Python dictionary was meant as a reply.
  if (!/^\{\s*(?:["'}]|z\b|status\b|$)/.test(line)) return undefined;
  const reply = parseLenientJson(line);
  return reply === undefined ? { kind: "malformed", message: `the reply is not JSON: ${quoted(line)}` } : { reply };
}

/** Extra seconds for the very first reply, in which an interpreter may still be loading. */
const START_UP = 10;
const LONGEST_LINE = 10_000_000;
const ERRORS = { kept: 20_000, lines: 10, width: 200 };
const BARE_LIST = /^\[[-+\d.eE,\s]+\]$/;
/** In milliseconds. */
const MOMENT = 500;

type ProcessReply = Awaited<ReturnType<Ask>>;

/** One life of the program. */
class SolverChild {
  private readonly process: ChildProcessWithoutNullStreams;
  private settle?: (answer: ProcessReply) => void;
  private pending = "";
  private errors = "";
  /** The last line that was no reply, such as a banner. */
  private chatter?: string;
  ended?: Fault;
  readonly closed: Promise<unknown>;

  constructor(command: string) {
    // Its own process group, so that stopping it stops whatever it started.
    this.process = spawn(command, { shell: true, detached: process.platform !== "win32" });
    this.process.stdin.on("error", () => undefined);
    this.process.stdout.setEncoding("utf8").on("data", (text: string) => this.receive(text));
    this.process.stderr
      .setEncoding("utf8")
      .on("data", (text: string) => (this.errors = (this.errors + text).slice(-ERRORS.kept)));
    this.process.on("error", (error) => this.end(error.message));
    this.closed = new Promise((resolve) => this.process.on("close", resolve));
    this.process.on("exit", () => this.stop());
    this.process.on("close", (code, signal) =>
      this.end(signal ? `was killed by ${signal}` : `exited with code ${code}`),
    );
  }

  private receive(text: string): void {
    const lines = (this.pending + text).split("\n");
    this.pending = (lines.pop() ?? "").slice(0, LONGEST_LINE);
    for (const line of lines.map((each) => each.trim()).filter(Boolean)) {
      const answer = replyIn(line);
      if (answer) this.settle?.(answer);
      else this.chatter = line;
      // It may be chatter before a reply, so that gets a moment to come.
      const { settle } = this;
      if (!answer && BARE_LIST.test(line))
        setTimeout(
          () =>
            settle === this.settle &&
            settle?.({ kind: "malformed", message: 'the reply is a bare list; write {"z": […]}' }),
          MOMENT,
        ).unref();
    }
  }

  private lastErrors(): string[] {
    return this.errors
      .split(/\r?\n/)
      .filter((line) => line.trim() !== "")
      .slice(-ERRORS.lines)
      .map((line) => line.slice(0, ERRORS.width));
  }

  private end(how: string): void {
    const stderr = this.lastErrors();
    const lastWords = stderr.findLast((line) => /error|exception|not found|denied/i.test(line)) ?? stderr.at(-1);
    this.ended = {
      kind: "crash",
      message: `the solver ${how}${lastWords ? `: ${lastWords.trim()}` : ""}`,
      stderr,
    };
    this.settle?.(this.ended);
  }

  ask(problem: SolverProblem, seconds: number): Promise<ProcessReply> {
    [this.chatter, this.errors] = [undefined, ""];
    return new Promise((resolve) => {
      const silence = (): Fault =>
        this.chatter === undefined
          ? { kind: "hang", message: "no reply within the time limit (is the output flushed after each line?)" }
          : { kind: "malformed", message: `no reply within the time limit, but the line ${quoted(this.chatter)}` };
      const timer = setTimeout(() => this.settle?.({ ...silence(), stderr: this.lastErrors() }), delayOf(seconds));
      this.settle = (answer) => {
        clearTimeout(timer);
        this.settle = undefined;
        resolve(answer);
      };
      this.process.stdin.write(requestLine(problem));
    });
  }

  stop(): void {
    const { pid } = this.process;
    if (pid === undefined || this.ended) return;
    // Windows may have given the number of a process that has ended to another. A group keeps its number while it lives.
    const isRunning = this.process.exitCode === null && this.process.signalCode === null;
    try {
      if (process.platform !== "win32") process.kill(-pid, "SIGKILL");
      else if (isRunning) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
    } catch {
      // The group is already gone.
    }
  }

  /** Lets go of the pipes too, which a process that left the group might hold open for ever. */
  discard(): void {
    this.stop();
    for (const stream of [this.process.stdin, this.process.stdout, this.process.stderr]) stream.destroy();
  }
}

/** A program that ends before it is given a problem has not failed on one. */
async function diesUnasked(command: string, milliseconds: number): Promise<boolean> {
  const child = new SolverChild(command);
  const died = await Promise.race([child.closed.then(() => true), sleep(milliseconds, false, { ref: false })]);
  child.discard();
  return died;
}

export async function withSolverProcess<T>(command: string, work: (ask: Ask) => Promise<T>): Promise<T> {
  let child: SolverChild | undefined;
  let startUp: number | undefined;
  const discard = (): void => child?.discard();
  exitOnSignals();
  process.on("exit", discard);
  const ask: Ask = async (problem, seconds) => {
    const isFresh = !child || child.ended !== undefined;
    if (!child || child.ended) child = new SolverChild(command);
    const start = performance.now();
    const answer = await child.ask(problem, seconds + (isFresh ? (startUp ?? START_UP) : 0));
    if (startUp === undefined && child.ended && (await diesUnasked(command, 2 * (performance.now() - start) + MOMENT)))
      throw new InputError(`--solver could not be started: ${child.ended.message}`);
    // A restart gets twice the time that the first start took.
    startUp ??= "reply" in answer ? (2 * (performance.now() - start)) / 1000 : 0;
    if (!("reply" in answer)) {
      discard();
      child = undefined;
    }
    return answer;
  };
  try {
    return await work(ask);
  } finally {
    discard();
    process.off("exit", discard);
  }
}
