// Parts that are given apart from a problem, by a flag or in a field of the page, and that take the place of its own.
import { InputError, located, quoted } from "../../exact/input-error.js";
import { Matrix } from "../../exact/matrix.js";
import { isScalarBound, namesFor, SIDES } from "../../io/bound-names.js";
import { itemsIn, open, partIn } from "../../io/input.js";
import { roleOf } from "../../io/pick.js";
import type { Content, NamedArray, Request } from "../../io/source.js";
import { isSymbol } from "../../io/symbols.js";
import type { Purpose } from "../../io/variables.js";
import { isOfProblem, QUESTION_PARTS, shapeOf } from "../../parts.js";
import { readMatrix, type Fields } from "../../proof/read.js";
import { fieldsOf } from "./fields.js";

export type Override = {
  readonly role: string;
  /** How an error names it. */
  readonly label: string;
  readonly request: Omit<Request, "shape">;
} & (
  | { readonly type: "number"; readonly text: string }
  /** A variable of the problem's own file, as in `-b`. */
  | { readonly type: "variable"; readonly name: string; readonly isNegated: boolean }
  | { readonly type: "content"; readonly content: Content }
);

/** `typed` is the text as it was given. `file` has the bytes of the file that it names, if it names one. */
export async function overrideFrom(
  about: Pick<Override, "role" | "label" | "request">,
  typed: string,
  file?: Uint8Array,
): Promise<Override> {
  const name = file ? undefined : variableNamedBy(about.role, typed);
  if (name) return { ...about, type: "variable", name, isNegated: typed.startsWith("-") };
  const text = about.request.options.decimal === "comma" ? typed.replace(/^([-+]?\d+),(?=\d)/, "$1.") : typed;
  if (isOneNumber(about.role, text)) return { ...about, type: "number", text };
  try {
    return { ...about, type: "content", content: await open(file ?? typed, about.request.options) };
  } catch (error) {
    throw located(about.label, error);
  }
}

/** One number may stand for every entry of a bound or of a radius, and a radius may be a share. */
export const isOneNumber = (role: string, typed: string): boolean =>
  role === "plusMinus" ? /^[-+]?[\d.][-+\d./eE]*$|%$/.test(typed) : shapeOf(role) === "bound" && isScalarBound(typed);

/** Only parts of the problem can be taken from a variable. A symbol such as e is none, and nor is infinity. */
export function variableNamedBy(role: string, typed: string): string | undefined {
  const name = isOfProblem(role) ? /^[-+]?([A-Za-z_]\w*(?:\.\w+)*)$/.exec(typed)?.[1] : undefined;
  return name && !isSymbol(name) && !/^inf(?:inity)?$/i.test(name) ? name : undefined;
}

function negated(part: unknown): unknown {
  if (part instanceof Matrix) return part.resigned(() => -1);
  if (Array.isArray(part)) return part.map(negated);
  return part === null ? null : `-${String(part).replace(/^\+/, "")}`.replace(/^--/, "");
}

/** A file, with all that says how to read it. */
export interface Source {
  readonly content: Content;
  readonly purpose: Purpose;
  readonly request: Omit<Request, "shape">;
  readonly overrides: readonly Override[];
  readonly isTransposed?: boolean;
}

async function valueOf(
  override: Override,
  own: Fields,
  n: number,
  { content, purpose, request }: Source,
): Promise<unknown> {
  const { role } = override;
  const read = (from: Content, options = override.request.options): Promise<unknown> =>
    partIn(
      from,
      role,
      n,
      { ...override.request, options, labels: request.labels },
      role === "q" && purpose === "solve",
    );
  if (override.type === "number") return override.text;
  if (override.type === "content") return read(override.content);
  const arrays = content.type === "arrays" ? content.arrays.filter(({ name }) => name === override.name) : [];
  if (arrays.length === 0 && own[override.name] === undefined)
    throw new InputError(`no such file, and the problem has no variable ${quoted(override.name)}`);
  const part = arrays.length > 0 ? await read({ type: "arrays", arrays }, {}) : own[override.name];
  return override.isNegated ? negated(part) : part;
}

const variablesIn = (overrides: readonly Override[]): string[] =>
  overrides.flatMap((override) => (override.type === "variable" ? [override.name] : []));

async function withOverrides(own: Fields, source: Source): Promise<Fields> {
  const { overrides, isTransposed } = source;
  const M = readMatrix(own.M, "M");
  const roles = overrides.map(({ role }) => role);
  const sides = SIDES.filter((side) => roles.includes(side));
  const replaced = [...sides.flatMap((side) => namesFor(Object.keys(own), side)), ...variablesIn(overrides)];
  // A document promises to ignore bounds that it was not written with, and a p or a z beside it. These are meant.
  if (sides.length > 0 || roles.includes("p") || roles.includes("z")) replaced.push("format");
  const fields: Fields = { ...own, M: isTransposed ? M.transposed : M };
  for (const name of replaced) fields[name] = undefined;
  for (const override of overrides) {
    fields[override.role] = await valueOf(override, own, M.height, source).catch((error: unknown) => {
      throw located(override.label, error);
    });
  }
  // These have an entry for each entry of M, and so are laid out as M was.
  for (const role of isTransposed ? QUESTION_PARTS : [])
    if (typeof fields[role] === "object") fields[role] = readMatrix(fields[role], role).transposed;
  return fields;
}

/** The problems of a file. An array that is overridden is not read, so it does no harm if it cannot be. */
export async function problemsIn(
  given: Source,
): Promise<{ place?: string; load: () => Promise<Fields>; override: (own: Fields) => Promise<Fields> }[]> {
  const source = { ...given, request: { ...given.request, labels: {} } };
  const { content, purpose, overrides } = source;
  const { options, note, labels } = source.request;
  const [roles, claimed] = [overrides.map(({ role }) => role), variablesIn(overrides)];
  const isKept = (array: NamedArray): boolean =>
    array.name === options.variable || !(roles.includes(roleOf(array)) || claimed.includes(array.name));
  const kept =
    content.type === "arrays" && content.arrays.length > 1
      ? { ...content, arrays: content.arrays.filter(isKept) }
      : content;
  const items = await itemsIn(kept, purpose, options, note, { labels, claimed, hasQ: roles.includes("q") });
  return items.map(({ place, load }) => ({
    place,
    load: async () => fieldsOf(await load()),
    override: (own) => withOverrides(own, source),
  }));
}
