/** Bad input or misuse. The message is one line that names the cause. Any other error is a fault of ours. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** A short, single-line quotation of someone's text for an error message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 37)}...` : text);
}

/** Puts the place (a field, a line, a file) in front of an input error; other errors pass unchanged. */
export function located(place: string, error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  return new (error.constructor as typeof InputError)(`${place}: ${error.message}`);
}

export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

/** Such as "1–4, 9". */
export function inRuns(indices: readonly number[], most = 12): string {
  const runs: [number, number][] = [];
  for (const i of indices.toSorted((a, b) => a - b)) {
    const last = runs.at(-1);
    if (last?.[1] === i - 1) last[1] = i;
    else runs.push([i, i]);
  }
  const texts = runs.flatMap(([from, to]) =>
    to - from > 1 ? [`${from}–${to}`] : [...new Set([from, to])].map(String),
  );
  return texts.slice(0, most).join(", ") + (texts.length > most ? ", …" : "");
}

export function orError<T>(read: () => T): T | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
