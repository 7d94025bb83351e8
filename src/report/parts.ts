// The matrices and vectors of a result, in the order in which every output shows them.
import { Matrix } from "../exact/matrix.js";
import { MINUS_ONE, ONE, type Rational } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { hasBounds } from "../proof/bounds.js";
import type { Bounds } from "../proof/documents.js";
import type { Result } from "./wording.js";

export interface Part {
  readonly name: string;
  readonly value: Matrix | Vector | Rational;
  /** To be written as the nearest doubles, with all their digits. */
  readonly isFloat?: boolean;
}

/** What the reader came for, as against the problem and the proof. */
export const isAnswer = ({ name }: Part): boolean => /^[zwp]$/.test(name);

export const entriesOfPart = ({ value }: Part): Vector =>
  value instanceof Matrix ? value.entries().map(([, , entry]) => entry) : "num" in value ? [value] : value;

/** These very objects stand for absent bounds. */
const [BELOW_ALL, ABOVE_ALL] = [{ ...MINUS_ONE }, { ...ONE }];

export const finiteEntries = (part: Part): Vector =>
  entriesOfPart(part).filter((entry) => entry !== BELOW_ALL && entry !== ABOVE_ALL);

/** A way to write numbers that also writes an absent bound. */
export const withInfinity =
  (write: (value: Rational) => string, infinity: string) =>
  (value: Rational): string =>
    value === ABOVE_ALL ? infinity : value === BELOW_ALL ? `-${infinity}` : write(value);

/** Of a matrix; a vector is a column. */
export const rowsOfPart = (part: Part): Vector[] =>
  part.value instanceof Matrix ? part.value.toRows() : entriesOfPart(part).map((entry) => [entry]);

export const sizeOfPart = (part: Part): number =>
  part.value instanceof Matrix ? part.value.height : entriesOfPart(part).length;

const boundParts = ({ lower, upper }: Bounds): Record<"lower" | "upper", Vector> => ({
  lower: lower.map((value) => value ?? BELOW_ALL),
  upper: upper.map((value) => value ?? ABOVE_ALL),
});

export function partsOf(result: Result, areFloats = false): Part[] {
  const document = "approximation" in result ? result.approximation : "proof" in result ? result.proof : undefined;
  const fields: Partial<Record<string, unknown>> = {
    ...document,
    ...("counterexample" in result && result.counterexample),
    ...("p" in result && { p: result.p }),
    ...("w" in result && { z: result.z, w: result.w }),
  };
  if (document?.kind === "no-solution" && "y" in document.tree) fields.y = document.tree.y;
  if (document && hasBounds(document)) Object.assign(fields, boundParts(document));

  const witnesses = ("witness" in result && result.witness) || {};
  const parts = [
    "M",
    "q",
    "lower",
    "upper",
    "X",
    "Y",
    "S",
    "B",
    "r",
    "s",
    "c",
    "delta",
    "d",
    "p",
    "z",
    "w",
    "y",
    "ray",
  ].flatMap((name): Part[] => {
    const value = fields[name] as Part["value"] | undefined;
    if (value === undefined || ("notFound" in result && result.notFound?.includes(name))) return [];
    return [{ name, value, isFloat: areFloats && name in result && isAnswer({ name, value }) }];
  });
  return [...parts, ...Object.entries(witnesses).map(([name, value]) => ({ name, value }))];
}
