// Results hold exact numbers until someone asks for text. The library's callers get plain data, with strings.
import { Matrix } from "../exact/matrix.js";
import { formatRational } from "../exact/numerals.js";
import { isLargeInDoubles } from "../exact/product-costs.js";
import type { Rational } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { isWrittenSparse } from "../parts.js";
import { hasBounds } from "../proof/bounds.js";
import { conditionReports, type Condition, type ConditionReport } from "../proof/conditions.js";
import {
  formatFor,
  partsIn,
  type AddedKind,
  type Kind,
  type MatrixOf,
  type Proof,
  type ProofDocument,
} from "../proof/documents.js";
import { isRecord } from "../proof/read.js";
import { assertProofHolds } from "../proof/verifier.js";
import { Remarks, Sentence } from "../sentence.js";
import { snapshot } from "./input/fields.js";

/** What a document says of its M, where that is not the matrix that was first given. */
export interface Origin {
  readonly moved?: string;
  readonly about?: string;
}

/** A proof with the keys of its document. */
export type ExactDocument<K extends Kind = Kind> = Proof<K> & Pick<ProofDocument<Kind>, "format" | "name"> & Origin;

/** The added kinds are left out of a public type unless they were asked for. */
type WithoutUnasked<T, Added> = Exclude<T, Exclude<AddedKind, Added> | { kind: Exclude<AddedKind, Added> }>;

/** What `toPlainData` makes of an exact result. `Entry` is the type of an entry of a vector. */
export type Plain<T, Added extends AddedKind = never, Entry = string> = T extends Rational | Sentence | Remarks
  ? string
  : T extends Vector
    ? Entry[]
    : T extends Condition
      ? ConditionReport
      : T extends { format: string; kind: infer K extends Kind }
        ? ProofDocument<K>
        : T extends object
          ? {
              [Key in keyof T]: Plain<
                Key extends "kind" | "certificate" | "proof" ? WithoutUnasked<T[Key], Added> : T[Key],
                Added,
                Entry
              >;
            }
          : T;

export const strings = (v: Vector): string[] => v.map(formatRational);

export const isRational = (value: unknown): value is Rational =>
  isRecord(value) && typeof value.num === "bigint" && typeof value.den === "bigint";

/** A list whose items are made one at a time, so that a large matrix is never held as text. */
export class Items {
  constructor(readonly items: () => Iterable<unknown>) {}
}

function* rowsOf(A: Matrix): Generator<string[]> {
  for (let i = 0; i < A.height; i++) yield strings(A.row(i));
}

function* triplesOf(A: Matrix): Generator<[number, number, string]> {
  for (let i = 0; i < A.height; i++) {
    for (let k = A.start[i]; k < A.start[i + 1]; k++) yield [i + 1, A.index[k] + 1, formatRational(A.values.at(k))];
  }
}

const isCondition = (value: unknown): value is Condition =>
  isRecord(value) && Array.isArray(value.failures) && "statement" in value;

/** The outermost layer of a value as JSON has it. */
export function outerJsonLayer(value: unknown): unknown {
  if (isRational(value)) return formatRational(value);
  if (value instanceof Sentence || value instanceof Remarks) return String(value);
  if (value instanceof Matrix)
    return isWrittenSparse(value)
      ? { size: value.height, entries: new Items(() => triplesOf(value)) }
      : new Items(() => rowsOf(value));
  return isCondition(value) ? conditionReports([value])[0] : value;
}

/** A field that is worked out when it is first read, and is otherwise like any other. */
function lazyField(compute: () => unknown): PropertyDescriptor {
  let kept: { value: unknown } | undefined;
  return {
    enumerable: true,
    configurable: true,
    get: () => (kept ??= { value: compute() }).value,
    set: (value: unknown) => (kept = { value }),
  };
}

/**
 * Any nest of exact values as plain data, of which no two parts are one object. A long number is spelled out once, and
 * a large matrix of doubles only if someone reads it, as that can take longer than solving its problem.
 */
export function toPlainData<T = unknown>(whole: unknown): T {
  const known = new Map<unknown, unknown>();
  const fieldOf = (entry: unknown): PropertyDescriptor =>
    entry instanceof Matrix && isLargeInDoubles(entry)
      ? lazyField(() => toPlainData(entry))
      : { value: write(entry), enumerable: true, configurable: true, writable: true };
  const write = (exact: unknown): unknown => {
    if (typeof exact !== "object" || exact === null) return exact;
    if (known.has(exact)) return snapshot(known.get(exact));
    const value = outerJsonLayer(exact);
    if (value instanceof Items) known.set(exact, [...value.items()]);
    else if (Array.isArray(value)) known.set(exact, value.map(write));
    else if (isRecord(value)) {
      const fields = Object.entries(value).map(([key, entry]) => [key, fieldOf(entry)] as const);
      known.set(exact, Object.defineProperties({}, Object.fromEntries(fields)));
    }
    return known.get(exact) ?? value;
  };
  return write(whole) as T;
}

export const writeMatrix = (A: Matrix): MatrixOf<string> => toPlainData(A);

/** The document of a proof, whether or not it holds. */
export function documentOf<P extends Proof>(
  proof: P,
  { name, origin }: { name?: string; origin?: Origin } = {},
): ExactDocument<P["kind"]> {
  const parts = proof as Record<string, unknown>;
  return {
    ...origin,
    format: formatFor(proof),
    kind: proof.kind,
    ...(name !== undefined && { name }),
    ...Object.fromEntries(partsIn(proof.kind, proof).map((field) => [field, parts[field]])),
    ...(hasBounds(proof) && { lower: proof.lower, upper: proof.upper }),
  } as ExactDocument<P["kind"]>;
}

/** For a proof that stands in no result, and so does not pass the gate. */
export const verifiedDocument = <P extends Proof>(proof: P, name?: string): ExactDocument<P["kind"]> =>
  documentOf(assertProofHolds(proof), { name });
