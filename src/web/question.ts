// All that the person has asked, as one value, and the link that holds it.
import { DELIMITERS } from "../io/source.js";

/** Typed text, or a file. A file that is binary or long has `bytes`, and no text. */
export interface Source {
  readonly text: string;
  readonly fileName?: string;
  readonly bytes?: Uint8Array;
}

/** The parts that have a field of their own. Each takes the place of the one that came with M. */
export const OVERRIDES = ["q", "p", "lower", "upper", "plusMinus", "along"] as const;
export type OverrideRole = (typeof OVERRIDES)[number];
export type Role = "M" | OverrideRole;

export interface Setting {
  readonly label: string;
  /** A toggle has the value "true". */
  readonly values: "toggle" | "text" | readonly string[];
}

/** Each has the name of the command's flag. These say how to read M. */
export const READING = {
  delimiter: { label: "Delimiter", values: Object.keys(DELIMITERS) },
  decimal: { label: "Decimal mark", values: ["point", "comma"] },
  variable: { label: "Variable or sheet", values: "text" },
  range: { label: "Range", values: "text" },
  header: { label: "Skip the first row", values: "toggle" },
  labels: { label: "Skip the first column", values: "toggle" },
  transpose: { label: "Transpose M", values: "toggle" },
} as const satisfies Record<string, Setting>;

/** These are set by the button of a result's advice, and so are about that matrix alone. */
export const ADVISED = {
  within: { label: "Answer for the hidden Z-matrix nearby", values: "text" },
  reduce: { label: "Answer for the matrix that decides this problem", values: "toggle" },
  repair: { label: "Repair the proof", values: "toggle" },
  tolerance: { label: "Tolerate a small miss", values: "text" },
  approximate: { label: "Accept an approximate z", values: "toggle" },
  exact: { label: "Insist on an exact z", values: "toggle" },
} as const satisfies Record<string, Setting>;

/** These ask about more than the one matrix. */
export const NEARBY = {
  robust: { label: "Find how far the answer holds", values: "toggle" },
  from: { label: "The least t", values: "text" },
  to: { label: "The greatest t", values: "text" },
} as const satisfies Record<string, Setting>;

export const SETTINGS = { ...READING, ...NEARBY, ...ADVISED };
export type SettingName = keyof typeof SETTINGS;
export const isSetting = (name: string): name is SettingName => Object.hasOwn(SETTINGS, name);
export const isOverride = (name: string): name is OverrideRole => OVERRIDES.some((role) => role === name);

/** The entries of a proof's parts, by rows. A part that is to be filled in has only empty ones. */
export type Cells = Readonly<Record<string, readonly (readonly string[])[]>>;

export const isBlank = (rows: Cells[string]): boolean => rows.flat().every((entry) => entry === "");

/** What is empty is left out. */
export interface Question {
  readonly sources: { readonly M: Source } & Readonly<Partial<Record<OverrideRole, Source>>>;
  readonly settings: Readonly<Partial<Record<SettingName, string>>>;
  /** A proof that is being edited. It takes the place of the one that came with M. */
  readonly cells?: Cells;
}

export const questionOn = (M: Source): Question => ({ sources: { M }, settings: {} });

/** Past this, programs that carry links cut them. */
const LONGEST_LINK = 8000;

function* parametersOf({ sources, settings, cells }: Question): Generator<[string, string]> {
  for (const [role, { text, fileName, bytes }] of Object.entries(sources)) {
    yield [role, text];
    if (fileName !== undefined) yield [`${role}.file`, fileName];
    if (bytes) yield [`${role}.bytes`, btoa(String.fromCharCode(...bytes))];
  }
  yield* Object.entries(settings);
  if (cells) yield ["cells", JSON.stringify(cells)];
}

/** The fragment of a link, which a browser sends to no server. Undefined if the question is too large for one. */
export function linkTo(question: Question): string | undefined {
  if (Object.values(question.sources).some(({ text, bytes }) => (bytes ?? text).length > LONGEST_LINK))
    return undefined;
  const link = `#${new URLSearchParams([...parametersOf(question)])}`;
  return link.length <= LONGEST_LINK ? link : undefined;
}

function sourceIn(link: URLSearchParams, role: Role): Source {
  const [text, fileName, encoded] = ["", ".file", ".bytes"].map((ending) => link.get(role + ending));
  return {
    text: text ?? "",
    ...(fileName !== null && { fileName }),
    ...(encoded !== null && { bytes: Uint8Array.from(atob(encoded), (byte) => byte.charCodeAt(0)) }),
  };
}

function cellsIn(json: string): Cells {
  const cells = JSON.parse(json) as Record<string, unknown[][]>;
  return Object.fromEntries(Object.entries(cells).map(([name, rows]) => [name, rows.map((row) => row.map(String))]));
}

export const isEmpty = ({ text, fileName }: Source): boolean => text === "" && fileName === undefined;

/** Undefined where the fragment holds no question. It throws if the link is damaged. */
export function questionIn(fragment: string): Question | undefined {
  const link = new URLSearchParams(fragment.slice(1));
  if (!link.has("M")) return undefined;
  const overrides = OVERRIDES.map((role) => [role, sourceIn(link, role)] as const);
  const cells = link.get("cells");
  return {
    sources: { M: sourceIn(link, "M"), ...Object.fromEntries(overrides.filter(([, source]) => !isEmpty(source))) },
    settings: Object.fromEntries([...link].filter(([name, value]) => isSetting(name) && value !== "")),
    ...(cells !== null && { cells: cellsIn(cells) }),
  };
}
