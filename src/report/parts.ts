// The matrices and vectors of a result, in the order in which every output shows them.
import { formatDecimal, parseQuotient, parseRational } from "../exact/numerals.js";
import type { MatrixOf } from "../proof/documents.js";
import type { Result } from "./wording.js";

export type Part = { readonly name: string } & (
  { readonly matrix: MatrixOf<string> } | { readonly vector: readonly string[] } | { readonly scalar: string }
);

/** The entries of one matrix or vector all as fractions or all as decimals, whichever is shorter. */
function inOneNotation(entries: readonly string[]): (entry: string) => string {
  if (!entries.some((entry) => entry.includes("/")) || !entries.some((entry) => /[.e]/.test(entry)))
    return (entry) => entry;
  const asFraction = (entry: string): string => {
    const { num, den } = /[.e]/.test(entry) ? parseRational(entry) : { num: entry, den: 1n };
    return den === 1n ? String(num) : `${num}/${den}`;
  };
  const asDecimal = (entry: string): string | undefined =>
    entry.includes("/") ? formatDecimal(parseQuotient(entry)) : entry;
  const length = (write: typeof asDecimal): number =>
    entries.reduce((sum, entry) => sum + (write(entry)?.length ?? Infinity), 0);
  return length(asDecimal) <= length(asFraction) ? (entry) => asDecimal(entry) ?? entry : asFraction;
}

export const entriesOfPart = (part: Part): readonly string[] =>
  "scalar" in part
    ? [part.scalar]
    : "vector" in part
      ? part.vector
      : "size" in part.matrix
        ? part.matrix.entries.map(([, , value]) => value)
        : part.matrix.flat();

export function mapPart(part: Part, change: (entry: string) => string): Part {
  const { name } = part;
  if ("scalar" in part) return { name, scalar: change(part.scalar) };
  if ("vector" in part) return { name, vector: part.vector.map(change) };
  const { matrix } = part;
  return {
    name,
    matrix:
      "size" in matrix
        ? { ...matrix, entries: matrix.entries.map(([i, j, value]) => [i, j, change(value)]) }
        : matrix.map((row) => row.map(change)),
  };
}

export const evenlyWritten = (part: Part): Part => mapPart(part, inOneNotation(entriesOfPart(part)));

export function partsOf(result: Result): Part[] {
  const document = "approximation" in result ? result.approximation : "proof" in result ? result.proof : undefined;
  const fields: Record<string, unknown> = {
    ...document,
    ...("p" in result && { p: result.p }),
    ...("w" in result && { z: result.z, w: result.w }),
  };
  if (document?.kind === "no-solution" && "y" in document.tree) fields.y = document.tree.y;
  const witnesses = ("witness" in result && result.witness) || {};
  const parts = ["M", "q", "X", "Y", "r", "s", "c", "delta", "d", "p", "z", "w", "y"].flatMap((name): Part[] => {
    const value = fields[name];
    if (value === undefined || ("notFound" in result && result.notFound?.includes(name))) return [];
    if (typeof value === "string") return [{ name, scalar: value }];
    return [/[MXY]/.test(name) ? { name, matrix: value as MatrixOf<string> } : { name, vector: value as string[] }];
  });
  return [...parts, ...Object.entries(witnesses).map(([name, vector]) => ({ name, vector }))];
}

export function rowsOf(matrix: MatrixOf<string>): readonly (readonly string[])[] {
  if (!("size" in matrix)) return matrix;
  const rows = Array.from({ length: matrix.size }, () => new Array<string>(matrix.size).fill("0"));
  for (const [i, j, value] of matrix.entries) rows[i - 1][j - 1] = value;
  return rows;
}

export const sizeOf = (matrix: MatrixOf<string>): number => ("size" in matrix ? matrix.size : matrix.length);
