// With p fixed, X is n linear programs that share one matrix.
import { requireRoomFor } from "../../../budget.js";
import type { Context } from "../../../context.js";
import { Matrix } from "../../../exact/matrix.js";
import { divide, isPositive, MINUS_ONE, ZERO } from "../../../exact/rational.js";
import { range, type Vector } from "../../../exact/vector.js";
import { primitive, scaled, unit } from "../../../linear/rational/algebra.js";
import { withRow } from "../../../linear/rational/assembly.js";
import { findPoint, isShort, SHORT_POINT } from "../../../lp/point.js";
import type { Program } from "../../../lp/program.js";
import type { Proof } from "../../../proof/documents.js";
import { UP_TO } from "../../../settings.js";
import { coneSenses, inCone } from "../cones/cones.js";
import { rowValues } from "../cones/rows.js";
import { multipliers, type Multipliers } from "./multipliers.js";

export type Definition5 = Proof<"definition-5">;

/** Scales a column (x, Mx) to integers: all of it if that stays short, else x alone. */
function scaleToIntegers(M: Matrix, values: Vector): Vector {
  const x = values.slice(0, M.height);
  if (M.height > UP_TO.readable && x.every(({ den }) => den < 2n ** 64n)) return values;
  const whole = primitive(values);
  return isShort(whole) ? whole : rowValues(M, primitive(x));
}

/** X and Y from columns (x, Mx). */
export function matricesFromColumns(n: number, columns: readonly Vector[]): { X: Matrix; Y: Matrix } {
  const half = (from: number): Matrix => Matrix.fromColumns(columns.map((values) => values.slice(from, from + n)));
  return { X: half(0), Y: half(n) };
}

/** The programs "x in C_j with p'x ≥ 1", each with the exact test of a candidate x. */
export function columnPrograms(M: Matrix, p: Vector): (j: number) => [Program, (x: Vector) => Vector | undefined] {
  const n = M.height;
  const A = withRow(M, p);
  return (j) => {
    const sense = [...coneSenses(n, j), ">=" as const];
    const accept = (x: Vector): Vector | undefined => {
      const values = rowValues(A, x);
      const own = values.slice(0, 2 * n);
      return isPositive(values[2 * n]) && inCone(own, n, j) ? scaleToIntegers(M, own) : undefined;
    };
    return [
      { A, sense, bound: unit(2 * n + 1, 2 * n), cost: sense.map((each) => (each === "<=" ? MINUS_ONE : ZERO)) },
      accept,
    ];
  };
}

/** From the Farkas vector of such a program for column j: p = a + M'b, with a, b ≥ 0 that are 0 at j. */
export function splittingFrom(farkas: Vector): { a: Vector; b: Vector } {
  const n = (farkas.length - 1) / 2;
  const both = scaled(farkas, divide(MINUS_ONE, farkas[2 * n]));
  return { a: both.slice(0, n), b: both.slice(n, 2 * n) };
}

/** X and Y for given r and s; or the first column that has no x, with the Farkas vector of its program. */
export async function columnsFor(
  M: Matrix,
  { r, s }: Multipliers,
  p: Vector,
  context: Context,
): Promise<Definition5 | { kind: "no-column"; column: number; farkas: Vector }> {
  const n = M.height;
  requireRoomFor(2 * n * n);
  const programOf = columnPrograms(M, p);
  const columns: Vector[] = [];
  for (const j of range(n)) {
    context.budget.report("finding the columns of X", j, n);
    const outcome = await findPoint(...programOf(j), SHORT_POINT, context);
    if (outcome.status === "infeasible") return { kind: "no-column", column: j, farkas: outcome.farkas };
    columns.push(outcome.value);
  }
  return { kind: "definition-5", M, ...matricesFromColumns(n, columns), r, s };
}

/** The certificate on these columns, if some r and s go with them. */
export async function certificateOn(
  M: Matrix,
  found: readonly Vector[],
  context: Context,
  known?: Multipliers,
): Promise<Definition5 | undefined> {
  const columns = found.map((values) => scaleToIntegers(M, values));
  const { X, Y } = matricesFromColumns(M.height, columns);
  const weights = known ?? (await multipliers(X, Y, context, "likely")).weights;
  return weights && { kind: "definition-5", M, X, Y, ...weights };
}
