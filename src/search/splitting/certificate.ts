// From columns that look like a K-matrix to an exact certificate.
import type { Context } from "../../context.js";
import { Matrix } from "../../exact/matrix.js";
import { isPositive } from "../../exact/rational.js";
import { zeros } from "../../exact/vector.js";
import { denseInverse, inner, simdProduct } from "../../linear/float/dense.js";
import { largest, least, total } from "../../linear/float/float-matrix.js";
import { isZ, primitive } from "../../linear/rational/algebra.js";
import { SPARE_BITS } from "../../lp/point.js";
import { onGrid, wholeColumns } from "../../lp/scaling.js";
import { FINE_GRID } from "../../tolerances.js";
import type { Definition5 } from "../certify/columns.js";
import { reachOf, roundedColumns, type Shifted, sumOfSizes } from "./iteration.js";
import type { Setting } from "./setting.js";

/** X in integers, on the coarsest grid whose margin costs under half of what λ'X has to spare. */
export function certificateFrom(
  M: Matrix,
  setting: Setting,
  columns: Shifted,
  { budget }: Context,
): Definition5 | undefined {
  const { u, exponent } = setting;
  const { Z, t } = columns;
  // Unlike the Perron vector, λ with λ'X = e' has as much to spare in one column as in another.
  const inverted = denseInverse(
    Z.map((x, j) => x.map((value, i) => value + t[j] * u[i])),
    budget.charge,
  );
  const lambda = Float64Array.from(inverted, total);
  const [reach, onU] = [reachOf(setting), inner(lambda, u)];
  const spare = least(t.map((shift, j) => inner(lambda, Z[j]) + shift * onU));
  const bits = Math.ceil(Math.log2((2 * (reach * onU + sumOfSizes(lambda))) / spare));
  if (!(bits <= FINE_GRID + SPARE_BITS)) return undefined;
  const X = wholeColumns(roundedColumns(columns, u, bits, -reach), exponent);
  const largestColumn = largest(t.map((shift, j) => sumOfSizes(Z[j]) - shift * sumOfSizes(u)));
  const r = primitive(Array.from(lambda, (weight, i) => onGrid((weight * 4 * largestColumn) / spare, 0, -exponent[i])));
  const Y = M.times(X, simdProduct);
  return isZ(X) && isZ(Y) && X.weighted(r).every(isPositive)
    ? { kind: "definition-5", M, X, Y, r, s: zeros(r.length) }
    : undefined;
}
