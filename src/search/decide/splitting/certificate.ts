// From columns that look like a K-matrix to an exact certificate.
import type { Context } from "../../../context.js";
import type { Matrix } from "../../../exact/matrix.js";
import { isPositive } from "../../../exact/rational.js";
import { zeros } from "../../../exact/vector.js";
import { denseInverse, inner, simdProduct } from "../../../linear/float/dense.js";
import { largest, least, total } from "../../../linear/float/float-matrix.js";
import { isZ, primitive } from "../../../linear/rational/algebra.js";
import { SPARE_BITS } from "../../../lp/point.js";
import { onGrid, wholeColumns } from "../../../lp/scaling.js";
import { FINE_GRID } from "../../../tolerances.js";
import type { Definition5 } from "../certify/columns.js";
import { reachOf, roundedColumns, type Shifted, sumOfSizes } from "./iteration.js";
import type { ScaledProblem } from "./scaled-problem.js";

const spareOf = ({ u }: ScaledProblem, { Z, t }: Shifted, lambda: Float64Array): number => {
  const onU = inner(lambda, u);
  return least(t.map((shift, j) => inner(lambda, Z[j]) + shift * onU));
};

/** X in integers, on the coarsest grid whose margin costs under half of what λ'X has to spare. */
export function wholeX(scaledM: ScaledProblem, columns: Shifted, lambda: Float64Array): Matrix | undefined {
  const { u, exponent } = scaledM;
  const reach = reachOf(scaledM);
  const cost = reach * inner(lambda, u) + sumOfSizes(lambda);
  const bits = Math.ceil(Math.log2((2 * cost) / spareOf(scaledM, columns, lambda)));
  return bits <= FINE_GRID + SPARE_BITS ? wholeColumns(roundedColumns(columns, u, bits, -reach), exponent) : undefined;
}

export function certificateFrom(
  M: Matrix,
  scaledM: ScaledProblem,
  columns: Shifted,
  { budget }: Context,
): Definition5 | undefined {
  const { u, exponent } = scaledM;
  const { Z, t } = columns;
  // Unlike the Perron vector, λ with λ'X = e' has as much to spare in one column as in another.
  const inverted = denseInverse(
    Z.map((x, j) => x.map((value, i) => value + t[j] * u[i])),
    budget.charge,
  );
  const lambda = Float64Array.from(inverted, total);
  const [spare, X] = [spareOf(scaledM, columns, lambda), wholeX(scaledM, columns, lambda)];
  if (!X) return undefined;
  const largestColumn = largest(t.map((shift, j) => sumOfSizes(Z[j]) - shift * sumOfSizes(u)));
  const r = primitive(Array.from(lambda, (weight, i) => onGrid((weight * 4 * largestColumn) / spare, 0, -exponent[i])));
  const Y = M.times(X, simdProduct);
  return isZ(X) && isZ(Y) && X.weighted(r).every(isPositive)
    ? { kind: "definition-5", M, X, Y, r, s: zeros(r.length) }
    : undefined;
}
