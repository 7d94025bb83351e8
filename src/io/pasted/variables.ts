// The variables of a paste. One that cannot be worked out, or that a later statement may change, stays as an error,
// which matters only if the command needs it.
import type { InputError } from "../../exact/input-error.js";
import { NO_MATRIX, unreadable, type NamedArray } from "../source.js";
import { skippedText } from "../text.js";
import { isArray, type Value } from "./values.js";

const isPartOf = (name: string, whole: string): boolean => name === whole || name.startsWith(`${whole}.`);

export class Variables {
  arrays: NamedArray[] = [];
  private readonly values = new Map<string, Value | InputError>();
  private readonly served = new Set<string>();
  /** Pairs that may share their entries, as after B = A in Python. */
  private links: (readonly [string, string])[] = [];

  readonly valueOf = (name: string): Value | undefined => {
    const value = this.values.get(name);
    if (value instanceof Error) throw value;
    // A parameter that has served is no longer one that could be M, nor one that was left unused.
    if (value !== undefined && !isArray(value) && name !== "M") this.served.add(name);
    return value;
  };

  get listed(): NamedArray[] {
    return this.arrays.map((array) => (this.served.has(array.name) ? { ...array, size: NO_MATRIX } : array));
  }

  isReadable(name: string): boolean {
    return this.values.has(name) && !(this.values.get(name) instanceof Error);
  }

  /** Those that the text mentions. */
  namedIn(text: string): string[] {
    const words = new Set(text.match(/(?<![\d.])[\p{L}_][\p{L}\p{N}_]*/gu));
    return this.arrays.map(({ name }) => name.split(".")[0]).filter((name) => words.has(name));
  }

  spoil(name: string, error: InputError): void {
    this.arrays = this.arrays.map((array) => (isPartOf(array.name, name) ? unreadable(array.name, error) : array));
    for (const known of this.values.keys()) if (isPartOf(known, name)) this.values.set(known, error);
    const linked = this.links.filter((pair) => pair.includes(name));
    this.links = this.links.filter((pair) => !pair.includes(name));
    for (const [a, b] of linked) this.spoil(a === name ? b : a, error);
  }

  /** The array that a new variable of this name would overwrite or change. */
  earlier(name: string): NamedArray | undefined {
    const found = this.arrays.find((array) => isPartOf(array.name, name) || isPartOf(name, array.name));
    return name === "" || found?.size === NO_MATRIX ? undefined : found;
  }

  set(
    name: string,
    arrays: readonly NamedArray[],
    value: Value | InputError | undefined,
    sources: readonly string[] = [],
  ): void {
    const mayShare = (source: string): boolean => {
      const known = this.values.get(source);
      return known === undefined || known instanceof Error || isArray(known);
    };
    this.links.push(...sources.filter(mayShare).map((source) => [name, source] as const));
    this.arrays = [...this.arrays.filter((array) => name === "" || array.name !== name), ...arrays];
    if (value === undefined) this.values.delete(name);
    else this.values.set(name, value);
  }
}

/** Each array tells, when it is read, which lines were taken for prose. */
export function withProseNoted(arrays: readonly NamedArray[], lines: readonly number[]): NamedArray[] {
  const noted = (array: NamedArray): NamedArray => ({
    ...array,
    read(request) {
      if (lines.length > 0 && request.shape === "square" && !/^[XY]/.test(array.name)) request.note(skippedText(lines));
      return array.read(request);
    },
  });
  return arrays.map(noted);
}
