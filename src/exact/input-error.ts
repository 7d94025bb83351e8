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
  return error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
}

export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;
