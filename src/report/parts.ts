// The matrices and vectors of a result, in the order in which every output shows them.
import type { MatrixOf } from "../proof/documents.js";
import type { Result } from "./wording.js";

export type Part = { readonly name: string } & (
  { readonly matrix: MatrixOf<string> } | { readonly vector: readonly string[] } | { readonly scalar: string }
);

export function partsOf(result: Result): Part[] {
  const document = "approximation" in result ? result.approximation : "proof" in result ? result.proof : undefined;
  const fields: Record<string, unknown> = {
    ...document,
    ...("p" in result && { p: result.p }),
    ...("w" in result && { w: result.w }),
  };
  if (document?.kind === "no-solution" && "y" in document.tree) fields.y = document.tree.y;
  const witnesses = ("witness" in result && result.witness) || {};
  const parts = ["M", "q", "X", "Y", "r", "s", "c", "delta", "d", "p", "z", "w", "y"].flatMap((name): Part[] => {
    const value = fields[name];
    if (value === undefined) return [];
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
