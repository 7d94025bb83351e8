#!/usr/bin/env node
import { InputError, quoted } from "../exact/input-error.js";
import { codeFormat, isCodeLanguage } from "../report/code.js";
import { ALONE } from "../report/report.js";
import { answerAll } from "./batch.js";
import type { Arguments } from "./flags.js";
import { parse } from "./parser.js";
import { describeError, EXIT, print, warn } from "./terminal.js";

/** How a shell reports a reader that went away, as `head` does. */
const BROKEN_PIPE = 141;

/** A command that has files to write goes on without its reader, lest they be lost. */
const reader = { isNeeded: true, hasGone: false };

function onBrokenPipe(): void {
  reader.hasGone = true;
  if (reader.isNeeded) process.exit(BROKEN_PIPE);
}

async function dispatch(args: Arguments): Promise<number> {
  reader.isNeeded = ["out", "plot", "export-lp", "junit"].every((flag) => args.text(flag) === undefined);
  if (args.command !== "generate" && args.command !== "fuzz" && args.command !== "web")
    return answerAll(args, args.command);
  if (args.command === "fuzz") return (await import("./fuzz/command.js")).fuzzCommand(args);
  if (args.files.length > 0) throw new InputError(`${args.command} takes no file, but got ${quoted(args.files[0])}`);
  return args.command === "generate"
    ? (await import("./fuzz/generate.js")).generateCommand(args)
    : (await import("./web.js")).webCommand(args);
}

function fail(error: unknown): number {
  const { message, code } = describeError(error);
  // A program that evaluates our output must not be left with its last answer, even if the command line was at fault.
  const format = /(?:^| )--format[= ](\w+)(?!.* --format\b)/.exec(process.argv.join(" "))?.[1];
  if (isCodeLanguage(format) && process.stdout.writable)
    print(codeFormat(format).error(message, undefined, ALONE) ?? "");
  warn(message);
  return code;
}

/**
 * Left to end by itself, Node waits for its compiler threads, one of which may be waiting for it in turn
 * (nodejs/node issue 54918). So the process is ended outright, once both streams have taken all that was written.
 */
async function exitWith(code: number): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableLength > 0) await new Promise((flushed) => stream.write("", flushed));
  }
  // A failed write is reported on the next turn, and its exit code comes first.
  setImmediate(() => process.exit(reader.hasGone && code !== EXIT.input && code !== EXIT.fault ? BROKEN_PIPE : code));
}

// Node's own exit code for a crash is 1, which would read as a no.
process.on("uncaughtException", (error) => process.exit(fail(error)));
for (const stream of [process.stdout, process.stderr])
  stream.on("error", ({ code }: NodeJS.ErrnoException) =>
    code === "EPIPE" ? onBrokenPipe() : process.exit(fail(new InputError(`cannot write the output (${code})`))),
  );
process.exitCode = EXIT.fault;

void Promise.resolve(process.argv.slice(2))
  .then(parse)
  .then((args) => (args ? dispatch(args) : EXIT.yes))
  .catch(fail)
  .then(exitWith);
