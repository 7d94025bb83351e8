import { InputError } from "../exact/input-error.js";
import type { Matrix } from "../exact/matrix.js";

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

/** What is wanted: a square matrix, or a vector of this length. */
export type Shape = "square" | { readonly length: number };

export const fits = (shape: Shape, height: number, width: number): boolean =>
  shape === "square" ? height === width : Math.min(height, width) === 1 && height * width === shape.length;

/** A sound table that is a vector where a matrix is wanted, or the other way round: no flag would make it fit. */
export class Misfit extends InputError {}

export interface Request {
  readonly shape: Shape;
  readonly options: ReadOptions;
  /** Tells the person about something that was skipped or assumed. */
  readonly note: (text: string) => void;
}

/** One array of a file. It is read only if it is wanted, so a broken one that is not does no harm. */
export interface NamedArray {
  readonly name: string;
  readonly read: (request: Request) => Matrix | Promise<Matrix>;
}

/** A format. It returns undefined for content that is not its own. */
export type Reader<Content> = (
  content: Content,
  options: ReadOptions,
) => NamedArray[] | undefined | Promise<NamedArray[] | undefined>;

export const only = (read: NamedArray["read"]): NamedArray[] => [{ name: "", read }];
