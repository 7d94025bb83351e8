import { InputError } from "../exact/input-error.js";
import type { Matrix } from "../exact/matrix.js";
import type { Fields } from "../proof/read.js";
import type { Line } from "./json.js";
import type { Ledger } from "./ledger.js";

export const DELIMITERS = { comma: ",", semicolon: ";", tab: "\t", pipe: "|", space: " " } as const;
export type Delimiter = keyof typeof DELIMITERS;

/** Each option settles one way in which a file can be read twice. */
export interface ReadOptions {
  /** Used in messages, and for its extension. */
  fileName?: string;
  delimiter?: Delimiter;
  decimal?: "point" | "comma";
  /** The first row is a header, even though it holds numbers. */
  header?: boolean;
  /** The first column holds labels, even though they are numbers. */
  labels?: boolean;
  /** The variable or sheet that holds M. */
  variable?: string;
  /** The cells of a table that hold M, such as `B2:M13`. */
  range?: string;
}

/** What is wanted: a square matrix, or a vector of this length, or with `many` any number of them as columns. */
export type Shape = "square" | { readonly length: number; readonly many?: boolean };

export function fits(shape: Shape, height: number, width: number): boolean {
  if (shape === "square") return height === width && height > 0;
  return shape.many
    ? height === shape.length && width > 0
    : Math.min(height, width) === 1 && height * width === shape.length;
}

/** A sound table that is a vector where a matrix is wanted, or the other way round: no flag would make it fit. */
export class Misfit extends InputError {}

export interface Request {
  readonly shape: Shape;
  readonly options: ReadOptions;
  /** Tells the person about something that was skipped or assumed. */
  readonly note: (text: string) => void;
  /** For a bound: an infinite entry is no error, and is read as ±INFINITY. */
  readonly takesInfinity?: boolean;
  /** For `solve`: a table may have q as a last column beside M. */
  readonly takesQ?: boolean;
  /** Filled in where M comes from a table, so that a vector from another can be held to the same order. */
  readonly labels?: { ofM?: readonly string[] };
}

/** The matrices of a three-dimensional array. */
export interface Stack {
  readonly count: number;
  /** NumPy counts them by the first index, and MATLAB by the last. */
  readonly isFirstIndex: boolean;
  readonly page: (k: number) => Matrix;
}

/**
 * One array of a file, by its full name: `M`, `prob.M`, `c{2}`. It is read only if it is wanted, so a broken one that is
 * not does no harm. A reader lists everything that may hold numbers, also what it cannot read.
 */
export interface NamedArray {
  readonly name: string;
  readonly read: (request: Request) => Matrix | Promise<Matrix>;
  /** Where it is known without reading. Anything that is plainly no matrix, such as a string, has 0 × 0. */
  readonly size?: readonly [height: number, width: number];
  /** Its text, where that may be a symbol such as `e` or `eye(n)`, whose size comes from M. */
  readonly symbol?: string;
  readonly stack?: Stack;
  /** A number that has served in working out another variable. */
  readonly isParameter?: boolean;
  /** The variables from which it was worked out. */
  readonly sources?: ReadonlySet<string>;
  /** Whether `--range` can pick cells from it. */
  readonly isTable?: boolean;
}

/** Something that cannot be read, with the reason. Without a size it might be M, and so is never passed over for that. */
export const unreadable = (name: string, reason: string | InputError, size?: NamedArray["size"]): NamedArray => ({
  name,
  size,
  read: () => {
    throw typeof reason === "string" ? new InputError(reason) : reason;
  },
});

export const NO_MATRIX = [0, 0] as const;

/** A format. It returns undefined for content that is not its own. */
export type Reader<Content> = (
  content: Content,
  options: ReadOptions,
) => NamedArray[] | undefined | Promise<NamedArray[] | undefined>;

/** A text format tells the ledger what became of each numeral. */
export type TextReader = (text: string, options: ReadOptions, ledger: Ledger) => NamedArray[] | undefined;

export const oneUnnamedArray = (read: NamedArray["read"]): NamedArray[] => [{ name: "", read }];

export const MEANT_FOR_READING =
  "this LaTeX is meant for reading, and its displays are not all of its statement; use its JSON document";

export type Content =
  | { readonly type: "json"; readonly json: unknown }
  /** `claims` are the fields of a problem that are no arrays. */
  | { readonly type: "arrays"; readonly arrays: readonly NamedArray[]; readonly claims?: Fields }
  | { readonly type: "batch"; readonly batch: readonly Line[] };

export const ONE_Q_A_COLUMN = "this has one q in each row, but they belong in columns; transpose it";
