// The named parts of a problem, a proof and an answer. Readers, flags and reports all go by this table.
import { Matrix } from "./exact/matrix.js";
import { MINUS_ONE, ONE, type Rational } from "./exact/rational.js";
import type { Vector } from "./exact/vector.js";
import { hasBounds } from "./proof/bounds.js";
import { FIELDS, type Proof } from "./proof/documents.js";

interface PartKind {
  /** A bound is a vector whose entries may be infinite, or one number for all of them. */
  readonly shape: "matrix" | "vector" | "bound" | "number" | "tree";
  readonly isOfProblem?: true;
  /** How the paper writes it, where that is another name. */
  readonly symbol?: string;
  /** Files use its name for other things, so it is read only from a document about a box, or from a flag. */
  readonly isOfBox?: true;
}

/** In the order in which every output shows them. */
const PARTS: Readonly<Record<string, PartKind>> = {
  M: { shape: "matrix", isOfProblem: true },
  q: { shape: "vector", isOfProblem: true },
  lower: { shape: "bound", isOfProblem: true },
  upper: { shape: "bound", isOfProblem: true },
  plusMinus: { shape: "matrix", isOfProblem: true, isOfBox: true },
  along: { shape: "matrix", isOfProblem: true, isOfBox: true },
  radius: { shape: "matrix", isOfProblem: true, isOfBox: true, symbol: "Δ" },
  X: { shape: "matrix" },
  Y: { shape: "matrix" },
  S: { shape: "matrix" },
  B: { shape: "matrix" },
  r: { shape: "vector" },
  s: { shape: "vector" },
  c: { shape: "vector" },
  delta: { shape: "number", symbol: "δ" },
  d: { shape: "vector" },
  p: { shape: "vector" },
  z: { shape: "vector" },
  w: { shape: "vector" },
  y: { shape: "vector" },
  ray: { shape: "vector" },
  tree: { shape: "tree" },
  guide: { shape: "vector", isOfBox: true, symbol: "u" },
  weights: { shape: "vector", isOfBox: true, symbol: "y" },
  T: { shape: "matrix", isOfBox: true },
  vectors: { shape: "matrix", isOfBox: true },
  plus: { shape: "vector", isOfBox: true },
  minus: { shape: "vector", isOfBox: true },
};

const kindOf = (name: string): PartKind | undefined => (Object.hasOwn(PARTS, name) ? PARTS[name] : undefined);

export const SHOWN_PARTS = Object.keys(PARTS);
export const PART_NAMES = SHOWN_PARTS.filter((name) => !PARTS[name].isOfBox);
/** The matrices that ask about more than M: the radius of a box, and the direction of a range. */
export const QUESTION_PARTS = ["plusMinus", "along"] as const;
export const shapeOf = (name: string): PartKind["shape"] | undefined => kindOf(name)?.shape;
export const isOfProblem = (name: string): boolean => kindOf(name)?.isOfProblem === true;
export const symbolOf = (name: string): string => kindOf(name)?.symbol ?? name;
export const partCalled = (symbol: string): string => PART_NAMES.find((name) => symbolOf(name) === symbol) ?? symbol;

/** Whether a document of this kind has the part. */
export const hasPart = <P extends Pick<Proof, "kind">, Name extends string>(
  document: P,
  name: Name,
): document is Extract<P, Record<Name, unknown>> => (FIELDS[document.kind] as readonly string[]).includes(name);

export interface Part {
  readonly name: string;
  /** The answer is what the reader came for. */
  readonly role: "answer" | "problem" | "proof";
  readonly value: Matrix | Vector | Rational;
  /** To be written as the nearest doubles, with all their digits. */
  readonly isFloat?: boolean;
  /** The remarks have its numbers, so an output for people need not show it again. */
  readonly isInRemarks?: boolean;
}

/** These very objects stand for absent bounds. */
const [BELOW_ALL, ABOVE_ALL] = [{ ...MINUS_ONE }, { ...ONE }];

/** The matrices, vectors and numbers of a document. Of its tree, that is only a Farkas vector that stands alone. */
export function partsOfDocument(document: Proof): Part[] {
  const values: Partial<Record<string, unknown>> = { ...document, tree: undefined };
  if (document.kind === "no-solution" && "y" in document.tree) values.y = document.tree.y;
  if (hasBounds(document)) {
    values.lower = document.lower.map((value) => value ?? BELOW_ALL);
    values.upper = document.upper.map((value) => value ?? ABOVE_ALL);
  }
  return SHOWN_PARTS.filter((name) => values[name] !== undefined).map((name) => ({
    name,
    role: isOfProblem(name) ? "problem" : "proof",
    value: values[name] as Part["value"],
  }));
}

type Valued = Pick<Part, "value">;

export const entriesOfPart = ({ value }: Valued): Vector =>
  value instanceof Matrix ? value.entries().map(([, , entry]) => entry) : "num" in value ? [value] : value;

export const finiteEntries = (part: Valued): Vector =>
  entriesOfPart(part).filter((entry) => entry !== BELOW_ALL && entry !== ABOVE_ALL);

/** A way to write numbers that also writes an absent bound. */
export const withInfinity =
  (write: (value: Rational) => string, infinity: string) =>
  (value: Rational): string =>
    value === ABOVE_ALL ? infinity : value === BELOW_ALL ? `-${infinity}` : write(value);

/** Of a matrix; a vector is a column. */
export const rowsOfPart = (part: Valued): Vector[] =>
  part.value instanceof Matrix ? part.value.toRows() : entriesOfPart(part).map((entry) => [entry]);

export const sizeOfPart = (part: Valued): number =>
  part.value instanceof Matrix ? part.value.height : entriesOfPart(part).length;

/** A matrix is written as a list of entries once it is this large and this empty. */
const SPARSE = { size: 30, cellsAnEntry: 5 };

export const isWrittenSparse = (A: Matrix): boolean =>
  A.height > SPARSE.size && A.height === A.width && A.nonZeros <= A.height ** 2 / SPARSE.cellsAnEntry;
