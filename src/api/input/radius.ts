// How far the entries of M may be off.

import { InputError } from "../../exact/input-error.js";
import { Matrix } from "../../exact/matrix.js";
import { divide, integer } from "../../exact/rational.js";
import { filled, ones, zeros } from "../../exact/vector.js";
import { firstFailureIn, nonNegativeMatrix } from "../../proof/conditions.js";
import type { MatrixArgument, NumberInput } from "../../proof/documents.js";
import { readMatrix, readNumber } from "../../proof/read.js";
import { shareOf } from "../../search/box/box.js";
import { nonNegativeOption } from "../options.js";

/** A share of each entry, as in "1%"; one number for every entry; or a matrix. */
export type RadiusInput = NumberInput | MatrixArgument;

export const isScalarRadius = (given: unknown): boolean => ["string", "number", "bigint"].includes(typeof given);

export function radiusFrom(given: unknown, M: Matrix): Matrix {
  const [n, text] = [M.height, isScalarRadius(given) ? String(given).trim() : undefined];
  const size = nonNegativeOption(text?.replace(/\s*%$/, ""), "the radius");
  if (size && text?.endsWith("%")) return shareOf(M, divide(size, integer(100)));
  if (size) return Matrix.diagonal(zeros(n)).plusOuter(filled(n, size), ones(n));
  const radius = readMatrix(given, "the radius", n);
  const failure = firstFailureIn([nonNegativeMatrix("Δ", radius)]);
  if (failure) throw new InputError(`the radius cannot be negative, but is so in row ${failure.row}`);
  return radius;
}

/** The radius that a result speaks of, where it has one in words. */
export function radiusClaimed(
  { share, plusMinus }: { share?: unknown; plusMinus?: unknown },
  M: Matrix,
): Matrix | undefined {
  if (share !== undefined) return shareOf(M, readNumber(share, "share"));
  return plusMinus === undefined ? undefined : radiusFrom(plusMinus, M);
}
