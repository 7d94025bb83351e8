import type { Heading } from "../api/input/problem.js";
import type { Progress } from "../budget.js";
import { InputError } from "../exact/input-error.js";
import { LIMITS, pastLimit } from "../exact/limits.js";
import { printable } from "../report/wording.js";

export const EXIT = { yes: 0, no: 1, input: 2, undecided: 3, fault: 70 } as const;

const BY_VERDICT: Record<string, number | undefined> = {
  "not-hidden-z": EXIT.no,
  none: EXIT.no,
  invalid: EXIT.no,
  infeasible: EXIT.no,
  unsolvable: EXIT.no,
  failed: EXIT.no,
  "no-common-p": EXIT.no,
  "none-hidden-z": EXIT.no,
  "p-fails": EXIT.no,
  undecided: EXIT.undecided,
};

export const exitFor = (verdict: string): number => BY_VERDICT[verdict] ?? EXIT.yes;

/** A batch exits with the first of these that any line earned. */
export const worstExitCode = (codes: ReadonlySet<number>): number =>
  [EXIT.fault, EXIT.input, EXIT.undecided, EXIT.no].find((code) => codes.has(code)) ?? EXIT.yes;

export function describeError(error: unknown): { message: string; code: number } {
  if (error instanceof InputError) return { message: printable(error.message), code: EXIT.input };
  const cause = error instanceof Error ? error.message : String(error);
  return { message: `internal error, please report it with the input: ${printable(cause)}`, code: EXIT.fault };
}

let progressShown = false;

function clearProgress(): void {
  if (progressShown) process.stderr.write("\r\x1b[K");
  progressShown = false;
}

/** One line on a terminal, once the work has taken a second. */
export function showProgress({ stage, done, total, seconds }: Progress): void {
  if (seconds < 1 || !process.stderr.isTTY) return;
  const count = done === undefined ? "" : total === undefined ? `: ${done}` : `: ${done} of ${total}`;
  process.stderr.write(
    `\r\x1b[K${`${stage}${count} (${Math.floor(seconds)} s)`.slice(0, (process.stderr.columns || 80) - 1)}`,
  );
  progressShown = true;
}

export function print(text: string): void {
  clearProgress();
  process.stdout.write(`${text}\n`);
}

/** Pieces are gathered up to about this many characters before they are written. */
const CHUNK = 1 << 16;

export function* inChunks(texts: readonly Iterable<string>[]): Generator<string> {
  let chunk = "";
  for (const pieces of texts) {
    for (const piece of pieces) {
      chunk += piece;
      if (chunk.length < CHUNK) continue;
      yield chunk;
      chunk = "";
    }
  }
  yield chunk;
}

/** The same pieces of JSON, with a warning at their end if `verify` would not open them. */
export function* heldToLimits(
  pieces: Iterable<string>,
  { pastLimit: known }: Pick<Heading, "pastLimit">,
): Generator<string> {
  let [bytes, values] = [0, 0];
  for (const piece of pieces) {
    bytes += piece.length;
    for (let at = piece.indexOf(","); at >= 0; at = piece.indexOf(",", at + 1)) values++;
    yield piece;
  }
  const past =
    known ??
    (bytes > LIMITS.bytes
      ? pastLimit("bytes", bytes).message
      : values > LIMITS.values
        ? pastLimit("values", values).message
        : undefined);
  if (past) warn(`the proof is whole and was verified, but verify will not open it again: ${past}`);
}

/** Prints no faster than the reader takes it. */
export async function printAll(...texts: Iterable<string>[]): Promise<void> {
  clearProgress();
  for (const chunk of inChunks([...texts, ["\n"]])) {
    // The callback comes also if the reader has gone, which "drain" does not.
    await new Promise((resume) => process.stdout.write(chunk, resume) && resume(undefined));
  }
}

export function printAside(text: string): void {
  clearProgress();
  process.stderr.write(`${text}\n`);
}

export const warn = (text: string): void => printAside(`hidden-z: ${printable(text)}`);
