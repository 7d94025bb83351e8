// The documents. Each type is written once, over its numbers N and matrices A: the
// verifier sees rationals, and files hold strings. Indices inside trees start at 1.
import type { Matrix } from "../exact/matrix.js";
import type { Rational } from "../exact/rational.js";

/**
 * The second adds the `dependent` leaf, the third the cancellation and bounds, the fourth two kinds, and the fifth those about
 * a box. A document says the first that it can.
 */
export const FORMATS = ["hidden-z/1", "hidden-z/2", "hidden-z/3", "hidden-z/4", "hidden-z/5"] as const;

/** Rows are named `x3` (row 3 of the identity) and `y3` (row 3 of M). */
export type Refutation<N = Rational> =
  | { split: number; x: Refutation<N>; y: Refutation<N> }
  | { fix: string[]; u: readonly N[]; then: Refutation<N> }
  | ConflictLeaf<N>
  | DependentLeaf<N>
  | CancellationLeaf<N>;

export interface ConflictLeaf<N = Rational> {
  weights: Record<string, N>;
  s: Record<string, readonly N[]>;
}

/** The keys of `s` are `+j` and `-j`, for each j in `dependent`. */
export interface DependentLeaf<N = Rational> extends ConflictLeaf<N> {
  dependent: number[];
}

/** Vectors that add up to zero. Each is given by its entries at the indices in `cancel`, and is 0 elsewhere. */
export interface CancellationLeaf<N = Rational> extends ConflictLeaf<N> {
  cancel: number[];
  guide: readonly N[];
}

export type Leaf<N = Rational> = ConflictLeaf<N> | DependentLeaf<N> | CancellationLeaf<N>;

export const leavesOf = <N>(node: Refutation<N>): Leaf<N>[] =>
  "split" in node ? [...leavesOf(node.x), ...leavesOf(node.y)] : "fix" in node ? leavesOf(node.then) : [node];

export type Branching<N = Rational> = { split: number; z: Branching<N>; w: Branching<N> } | { y: readonly N[] };

/** null is no bound. A problem has both lists or neither. */
export interface Bounds<N = Rational> {
  readonly lower: readonly (N | null)[];
  readonly upper: readonly (N | null)[];
}

export interface PartTypes<N, A> {
  M: A;
  X: A;
  Y: A;
  S: A;
  B: A;
  radius: A;
  p: readonly N[];
  q: readonly N[];
  r: readonly N[];
  s: readonly N[];
  c: readonly N[];
  d: readonly N[];
  z: readonly N[];
  delta: N;
}

export const FIELDS = {
  "definition-5": ["M", "X", "Y", "r", "s"],
  "theorem-12": ["M", "q", "X", "Y", "r", "s", "c", "z"],
  "corollary-13": ["M", "q", "X", "Y", "r", "s", "delta", "z"],
  "h-matrix": ["M", "d"],
  "not-hidden-z": ["M", "tree"],
  solution: ["M", "q", "z"],
  "no-solution": ["M", "q", "tree"],
  counterexample: ["M", "p", "q", "z"],
  compact: ["M", "S", "B", "p", "d"],
  "box-certificate": ["M", "radius", "X", "r", "s"],
  "box-conflict": ["M", "radius"],
  "box-refutation": ["M", "radius"],
} as const;

export type Kind = keyof typeof FIELDS;
/** The public types leave these out unless they are asked for, so that a `switch` over the others stays complete. */
export type AddedKind = "counterexample" | "compact" | BoxKind;
export type BoxKind = "box-certificate" | "box-conflict" | "box-refutation";
export type UsualKind = Exclude<Kind, AddedKind>;
export type CertificateKind = "definition-5" | "theorem-12" | "corollary-13" | "h-matrix";

/** A counterexample has one of these. */
export const REASONS = ["s", "ray"] as const;
type Reasons<N> = Partial<Record<(typeof REASONS)[number], readonly N[]>>;

/** Weights that no column can bear. `T` has a row and a column for each of `rows`, and then for each of `others`. */
export interface Growth<N = Rational, A = Matrix> {
  guide: readonly N[];
  rows: number[];
  /** Rows that take part without a weight. */
  others?: number[];
  weights: readonly N[];
  T: A;
}

/** The rows of `vectors` add up to zero. Each has its entries at the indices in `rows`, and is 0 elsewhere. */
export interface Cancelling<N = Rational, A = Matrix> {
  guide: readonly N[];
  rows: number[];
  vectors: A;
}

/** A column that X cannot have, whatever the sign on its diagonal. */
export interface NoColumn<N = Rational> {
  column: number;
  plus: readonly N[];
  minus: readonly N[];
}

/** The parts that not every document of a kind has. */
interface FurtherParts<N, A> {
  solution: Partial<Bounds<N>>;
  "no-solution": Partial<Bounds<N>>;
  counterexample: Reasons<N>;
  "box-conflict": Growth<N, A>;
  "box-refutation": Growth<N, A> | NoColumn<N> | Cancelling<N, A>;
}

export type Proof<K extends Kind = Kind, N = Rational, A = Matrix> = {
  [Each in K]: { kind: Each } & Pick<
    PartTypes<N, A> & { tree: Each extends "no-solution" ? Branching<N> : Refutation<N> },
    (typeof FIELDS)[Each][number]
  > &
    (Each extends keyof FurtherParts<N, A> ? FurtherParts<N, A>[Each] : unknown);
}[K];

export const isAboutBox = (proof: { kind: string }): proof is Proof<BoxKind> => proof.kind.startsWith("box-");

export type Certificate = Proof<CertificateKind | "compact">;
/** A yes or a no about M alone, and a yes. */
export type ClassProof = Proof<"definition-5" | "h-matrix" | "compact" | "not-hidden-z">;
export type ClassCertificate = Proof<"definition-5" | "h-matrix" | "compact">;

/** The names of the parts that a document has, but for bounds. */
export function partsIn(kind: Kind, given: object): string[] {
  const isGiven = (name: string): boolean => ((given as Record<string, unknown>)[name] ?? null) !== null;
  if (kind === "counterexample") return [...FIELDS[kind], ...REASONS.filter(isGiven)];
  if (kind === "box-refutation" && isGiven("column")) return [...FIELDS[kind], "column", "plus", "minus"];
  if (kind === "box-refutation" && isGiven("vectors")) return [...FIELDS[kind], "guide", "rows", "vectors"];
  if (kind !== "box-refutation" && kind !== "box-conflict") return [...FIELDS[kind]];
  return [...FIELDS[kind], "guide", "rows", ...["others"].filter(isGiven), "weights", "T"];
}

/** The length or size that a part must have. Nearly all have that of M. */
export function sizeFor(part: string, { M, rows = [], others = [] }: Pick<Proof, "M"> & Partial<Growth>): number {
  if (part === "T") return rows.length + others.length;
  if (part === "others") return others.length;
  return ["rows", "weights", "vectors"].includes(part) ? rows.length : M.height;
}

/** A number means what is written: 0.1 and "0.1" are both 1/10. */
export type NumberInput = number | string | bigint;
export type MatrixOf<N> =
  readonly (readonly N[])[] | { size: number; entries: readonly (readonly [number, number, N])[] };

/** As in ml-matrix. Here and in a Float64Array a double means its exact binary value, as it does in a file. */
export interface Grid {
  readonly rows: number;
  readonly columns: number;
  get(row: number, column: number): number;
}

export type MatrixInput = MatrixOf<NumberInput>;
/** What a function takes for a matrix or a vector. */
export type MatrixArgument = MatrixInput | readonly (readonly NumberInput[] | Float64Array)[] | Grid;
export type VectorArgument = readonly NumberInput[] | Float64Array | Grid;

/** A document as we write it. One with bounds says `hidden-z/3`, which its type leaves out so that older programs compile. */
export type ProofDocument<K extends Kind = UsualKind> = {
  [Each in K]: {
    format: (typeof FORMATS)[Each extends BoxKind
      ? 4
      : Each extends AddedKind
        ? 3
        : Each extends "not-hidden-z"
          ? 0 | 1 | 2
          : 0];
    name?: string;
  } & Proof<Each, string, MatrixOf<string>>;
}[K];

/** The first format that can hold this proof. */
export function formatFor(proof: Proof): (typeof FORMATS)[number] {
  if (isAboutBox(proof)) return FORMATS[4];
  if (proof.kind === "counterexample" || proof.kind === "compact") return FORMATS[3];
  if ("lower" in proof && proof.lower) return FORMATS[2];
  const leaves = proof.kind === "not-hidden-z" ? leavesOf(proof.tree) : [];
  return FORMATS[leaves.some((leaf) => "cancel" in leaf) ? 2 : leaves.some((leaf) => "dependent" in leaf) ? 1 : 0];
}
