// The growth of some matrices is exactly 1 all around them, so that no box has any to spare: that of [1 t 0; t 1 t; 0 t 1]
// for 0.71 < t < 1, say. Vectors that cancel for the centre do have room, and one linear program fits them to the box.

import type { Context } from "../../context.js";
import { Matrix } from "../../exact/matrix.js";
import { isNegative, MINUS_ONE, multiply, ONE, ZERO } from "../../exact/rational.js";
import { filled, ones, range, zeros, type Vector } from "../../exact/vector.js";
import { primitive, unit } from "../../linear/rational/algebra.js";
import { shortPoint } from "../../lp/point.js";
import type { Sense } from "../../lp/program.js";
import type { Sides } from "../../proof/boxes.js";
import type { Cancelling } from "../../proof/documents.js";
import { UP_TO } from "../../settings.js";
import { shortCancellationOn } from "../decide/splitting/splitting.js";
import { brokenRow, growingSets } from "../matrix/orders.js";
import { principalSides, type MatrixBox } from "./box.js";

/** Vectors with the signs of these that are covered for every member, and add up to zero. Variable k·n + i is the size of x_i in vector k. */
async function withSignsOf(vectors: readonly Vector[], { L, U }: Sides, context: Context): Promise<Matrix | undefined> {
  const n = L.height;
  const signs = vectors.flat().map((value) => (isNegative(value) ? MINUS_ONE : ONE));
  const lowestImage = (v: number): Vector =>
    signs.map((sign, w) =>
      w - (w % n) === v - (v % n) ? multiply(sign, (sign === ONE ? L : U).at(v % n, w % n)) : ZERO,
    );
  const images = range(signs.length)
    .filter((v) => signs[v] !== ONE)
    .map(lowestImage);
  const sums = range(n).map((i) => signs.map((sign, v) => (v % n === i ? sign : ZERO)));
  const A = Matrix.fromRows([...images, ...sums, ones(signs.length)]);
  const sense = [...filled<Sense>(A.width + images.length, ">="), ...filled<Sense>(n, "="), ">=" as const];
  const sizes = await shortPoint(
    { A, sense, bound: unit(sense.length, sense.length - 1), cost: zeros(sense.length) },
    "exact",
    context,
  );
  const entries = sizes && primitive(sizes.map((size, v) => multiply(size, signs[v])));
  return entries && Matrix.fromRows(vectors.map((_, k) => entries.slice(k * n, (k + 1) * n)));
}

/** On a few rows. The guide is a matter of the whole box. */
export async function cancellingInBox(
  box: MatrixBox,
  context: Context,
): Promise<Omit<Cancelling, "guide"> | undefined> {
  const { M } = box;
  const whole = M.height <= UP_TO.fewRows ? [range(M.height)] : [];
  for (const indices of [...growingSets(M, brokenRow(M), Math.min(UP_TO.fewRows, M.height - 1)), ...whole]) {
    const found = await shortCancellationOn(M, indices, context);
    const vectors = found && (await withSignsOf(found.cancelling.vectors, principalSides(box, found.indices), context));
    if (vectors) return { rows: found.indices.map((i) => i + 1), vectors };
  }
  return undefined;
}
