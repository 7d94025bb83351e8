// The only place where the command reads and writes files.
import {
  accessSync,
  closeSync,
  constants,
  createReadStream,
  existsSync,
  fstatSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError, quoted } from "../exact/input-error.js";
import { withinLimit } from "../exact/limits.js";
import { isSymbol } from "../io/symbols.js";

const CAUSES: Record<string, string | undefined> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EISDIR: "this is a folder, not a file",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "the name is too long",
};

/** The system's errors are the person's to mend; any other stays a fault of ours. */
function asInputError(error: unknown, prefix = ""): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  return code && syscall ? new InputError(prefix + (CAUSES[code] ?? code)) : error;
}

/** A matrix, or a symbol such as `e` or `-I`, typed in place of a file name. A file of that name wins. */
export const isLiteral = (argument: string): boolean =>
  (/[[{(]|<<|^[-+−]?(?:\.?\d|∞|[iI]nf\b)(?:[-+−\d.,;/eE\s∞]|[iI]nf)*$/.test(argument) || isSymbol(argument)) &&
  !/\.[a-z]\w{0,5}$/.test(argument) &&
  !existsSync(argument);

export function sourceName(argument: string): string {
  return argument === "-" ? "standard input" : isLiteral(argument) ? quoted(argument) : argument;
}

let tookStandardInput = false;

async function readStream(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    withinLimit("bytes", (size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export const readArgument = async (argument: string): Promise<Uint8Array | string> =>
  isLiteral(argument) ? argument : readBytes(argument);

export async function readBytes(argument: string): Promise<Uint8Array> {
  try {
    if (argument === "-") {
      if (tookStandardInput) throw new InputError("it can be read only once");
      tookStandardInput = true;
      return await readStream(process.stdin);
    }
    const status = statSync(argument);
    withinLimit("bytes", status.size);
    return status.isFile() ? readFileSync(argument) : await readStream(createReadStream(argument));
  } catch (error) {
    throw asInputError(error);
  }
}

export const isAmong = (path: string, others: readonly string[]): boolean =>
  existsSync(path) && others.some((other) => existsSync(other) && realpathSync(other) === realpathSync(path));

/** Fails before the work starts, not after it. `inputs` may not be overwritten. */
export function requireWritable(path: string, inputs: readonly string[]): void {
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    if (path === "" || path === "-")
      throw new InputError("an output file needs a name; --json prints to standard output");
    if (status?.isDirectory()) throw new InputError(`cannot write ${path}: ${CAUSES.EISDIR}`);
    accessSync(status ? path : dirname(path), constants.W_OK);
    if (status?.isFile() && isAmong(path, inputs)) {
      throw new InputError(`cannot write ${path}: it is also an input`);
    }
  } catch (error) {
    throw asInputError(error, `cannot write ${path}: `);
  }
}

export const SIGNAL_EXITS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/** Makes signals end the process between two steps of ours, and through `exit` listeners. */
export function exitOnSignals(): void {
  for (const [signal, code] of Object.entries(SIGNAL_EXITS)) {
    if (process.listenerCount(signal) === 0) process.on(signal, () => process.exit(code));
  }
}

/** Writes beside the target and renames, so the file is there whole or is left as it was. */
export function writeWhole(path: string, chunks: Iterable<string>): void {
  const pour = (into: string, flags: string, mode?: number): void => {
    const descriptor = openSync(into, flags, mode);
    try {
      for (const chunk of chunks) writeFileSync(descriptor, chunk);
      if (into === draft) fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  };
  let draft: string | undefined;
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    const isOpenAs = (descriptor: number): boolean =>
      status?.ino === fstatSync(descriptor).ino && status.dev === fstatSync(descriptor).dev;
    // A stream, a pipe or a device is written through, after what is already in it.
    if (isOpenAs(1) || isOpenAs(2)) {
      for (const chunk of chunks) (isOpenAs(1) ? process.stdout : process.stderr).write(chunk);
      return;
    }
    if (status && (!status.isFile() || /^\/(dev|proc\/\w+)\/fd\//.test(path))) {
      // A named pipe blocks until it has a reader, and no listener runs meanwhile. So a signal must end us by itself.
      for (const signal of Object.keys(SIGNAL_EXITS)) process.removeAllListeners(signal);
      return pour(path, "a");
    }
    exitOnSignals();
    const target = status ? realpathSync(path) : path;
    draft = join(dirname(target), `.${basename(target).slice(0, 100)}.${process.pid}.tmp`);
    pour(draft, "w", status?.mode);
    renameSync(draft, target);
  } catch (error) {
    if (draft) rmSync(draft, { force: true });
    throw asInputError(error, `cannot write ${path}: `);
  }
}
