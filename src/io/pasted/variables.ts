// No fallback past a part that was not understood. A variable that cannot be worked out, or that a statement may have
// changed, stays as an error. So does all that is made from it, and that stops any command that needs one of them.
import { InputError, orError } from "../../exact/input-error.js";
import { withinLimit } from "../../exact/limits.js";
import { boundLike } from "../bound-names.js";
import { type NamedArray, NO_MATRIX, unreadable } from "../source.js";
import { Arithmetic } from "./arithmetic.js";
import type { Scanner } from "./scanner.js";
import { isArray, type Value } from "./values.js";

interface Variable {
  readonly arrays: readonly NamedArray[];
  /** Absent for an array that was only printed. */
  readonly value?: Value | InputError;
  /** The variables from which it was made, and those from which they were. */
  readonly sources: ReadonlySet<string>;
}

const rootOf = (name: string): string => name.split(".")[0];
const isPartOf = (name: string, whole: string): boolean => name === whole || name.startsWith(`${whole}.`);

/** Whether a command may take a variable of this name for M, q or a bound. */
export const isRole = (name: string): boolean => /^[MXYqlu]$/.test(name) || boundLike([name]).length > 0;

export class Variables {
  readonly arithmetic: Arithmetic;
  /** By the first part of their names. */
  private readonly families = new Map<string, Map<string, Variable>>();
  /** Those without a name, and those that repeat one. */
  private readonly others: NamedArray[] = [];
  private readonly served = new Set<string>();
  /** Variables that may share their entries, as after B = A in Python. */
  private readonly links = new Map<string, string[]>();
  private used = new Set<string>();

  constructor(characters: number) {
    this.arithmetic = new Arithmetic(characters);
  }

  private get(name: string): Variable | undefined {
    return this.families.get(rootOf(name))?.get(name);
  }

  readonly valueOf = (name: string): Value | undefined => {
    const { value, sources = [] } = this.get(name) ?? {};
    if (value instanceof Error) throw value;
    if (value !== undefined) for (const source of [name, ...sources]) this.used.add(source);
    return value;
  };

  get isEmpty(): boolean {
    return this.families.size + this.others.length === 0;
  }

  get names(): string[] {
    return [...this.families.keys()];
  }

  /** A number that has served in another variable is no longer one that could be M. */
  get listed(): NamedArray[] {
    const named = [...this.families.values()].flatMap((family) => [...family.values()].flatMap(({ arrays }) => arrays));
    const isParameter = ({ name, size }: NamedArray): boolean =>
      this.served.has(name) && name !== "M" && String(size) === "1,1";
    return [...named.map((array) => (isParameter(array) ? { ...array, isParameter: true } : array)), ...this.others];
  }

  has(name: string): boolean {
    return this.families.has(name);
  }

  isNumber(name: string): boolean {
    const value = this.get(name)?.value;
    return value !== undefined && !(value instanceof Error) && !isArray(value);
  }

  isReadable(name: string): boolean {
    const value = this.get(name)?.value;
    return value !== undefined && !(value instanceof Error);
  }

  /** The variable that a new one of this name would overwrite or change. */
  earlier(name: string): string | undefined {
    const family = [...(this.families.get(rootOf(name)) ?? [])];
    const holdsData = ({ arrays }: Variable): boolean => arrays.some(({ size }) => size !== NO_MATRIX);
    return family.find(
      ([known, variable]) => (isPartOf(known, name) || isPartOf(name, known)) && holdsData(variable),
    )?.[0];
  }

  set(
    name: string,
    arrays: readonly NamedArray[],
    value?: Value | InputError,
    sources: ReadonlySet<string> = new Set(),
  ): void {
    const own = arrays.map((array) => ({ ...array, sources }));
    if (name === "") return this.add(own);
    const family = this.families.get(rootOf(name)) ?? new Map<string, Variable>();
    withinLimit(
      "variables",
      this.families.set(rootOf(name), family.set(name, { arrays: own, value, sources })).size + family.size - 1,
    );
  }

  add(arrays: readonly NamedArray[]): void {
    withinLimit("variables", this.others.push(...arrays));
  }

  /** Works out a value, and returns it or its error with the arrays and variables that go with it. */
  evaluate(name: string, scanner: Scanner, parse: () => Value): Required<Variable> {
    const [outer, start] = [this.used, scanner.offset];
    const sources = (this.used = new Set());
    const value = orError(parse);
    this.used = outer;
    // Past a limit, or after a bracket that is never closed, nothing that follows can be trusted.
    if (value instanceof InputError && /never closed|past the limit/.test(value.message)) throw value;
    for (const source of sources) this.served.add(source);
    const arrays =
      value instanceof InputError
        ? [unreadable(name, value)]
        : this.arithmetic.arraysOf(name, value, (work) => scanner.at(start, work));
    return { arrays, value, sources };
  }

  link(a: string, b: string): void {
    for (const [from, to] of [
      [a, b],
      [b, a],
    ])
      this.links.set(from, [...(this.links.get(from) ?? []), to]);
  }

  /** The variable may have a new value. One that had none is listed only if it `matters`. */
  markUnknown(name: string, error: InputError, matters = isRole(name)): void {
    const parts = [...(this.families.get(rootOf(name)) ?? [])].filter(([known]) => isPartOf(known, name));
    for (const [known, { arrays }] of parts)
      this.set(
        known,
        arrays.map((array) => unreadable(array.name, error)),
        error,
      );
    if (parts.length === 0) this.set(name, matters ? [unreadable(name, error)] : [], error);
  }

  /** Its entries may have changed, and with them those of any variable that shares them. */
  markEntriesUnknown(name: string, error: InputError, matters?: boolean): void {
    const reached = new Set([name]);
    for (const each of reached) {
      this.markUnknown(each, error, matters);
      for (const other of this.links.get(each) ?? []) reached.add(other);
    }
  }
}
