// Matrices with a certificate by construction. Take a K-matrix W and a Z-matrix V, deal row i of one to X and of
// the other to Y, and let M = YX⁻¹. Every hidden Z-matrix arises this way.
import { Matrix } from "../../exact/matrix.js";
import { divide, integer, multiply, negate, ONE, ratio, ZERO } from "../../exact/rational.js";
import { cleared, filled, range, type Vector, zeros } from "../../exact/vector.js";
import { minus, scaled, unit } from "../../linear/rational/algebra.js";
import { linearSolver } from "../../linear/rational/linear-system.js";
import type { Proof } from "../../proof/documents.js";
import { withLongLinks } from "./hard.js";
import type { Family, QKind } from "./names.js";
import { type IndexRecipe, matrixOf, offDiagonal, type Recipe } from "./recipe.js";
import { entriesByIndex, rightHandSide } from "./right-hand-sides.js";

type PlantedFamily = Exclude<Family, "not-hidden-z">;

/** X links indices only within groups of this many, so that M has entries that doubles hold at any size. */
const GROUP_OF_X = 8;

interface PlantedParts {
  readonly W: number[][];
  readonly V: number[][];
  readonly swapped: readonly boolean[];
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

const isSwappedIn = (family: PlantedFamily, { swapped }: IndexRecipe): boolean =>
  family === "inverse-z" || (family !== "z" && family !== "k" && swapped);

function parts(family: PlantedFamily, kind: QKind, recipe: Recipe): PlantedParts {
  const { indices } = recipe;
  const swapped = indices.map((index) => isSwappedIn(family, index));
  const together = (i: number, j: number): boolean => Math.floor(i / GROUP_OF_X) === Math.floor(j / GROUP_OF_X);
  const isK = family === "k" || family === "hidden-k";
  // One variant in six makes Y singular: its rows from V stay among themselves and add up to 0.
  const singular = !isK && recipe.variant === 5;
  const plainW = ["z", "k", "inverse-z"].includes(family);
  const W = offDiagonal(recipe, "w", (i, j) => !plainW && (swapped[i] || together(i, j)));
  const V = offDiagonal(recipe, "v", (i, j) => (swapped[i] ? together(i, j) : !(singular && swapped[j])));
  // The least diagonal that makes row i positive on u, or column i positive under λ.
  const onU = (A: number[][], i: number): number =>
    Math.floor(-sum(A[i].map((entry, j) => entry * indices[j].u)) / indices[i].u) + 1;
  const underLambda = (j: number): number =>
    Math.floor(-sum(W.map((row, i) => row[j] * indices[i].lambda)) / indices[j].lambda) + 1;
  indices.forEach(({ diagonal, excess }, i) => {
    W[i][i] = plainW ? 1 : Math.max(underLambda(i), isK ? onU(W, i) : 0) + excess;
    V[i][i] = isK ? onU(V, i) + excess : singular && !swapped[i] ? -sum(V[i]) : diagonal;
  });
  if (kind === "infeasible") V[0][0] = Math.min(0, V[0][0]);
  return { W, V, swapped };
}

/** V's first row is ≤ 0, so it is −a'W for some a ≥ 0. The rows of Y in that relation give y ≥ 0 with M'y ≤ 0. */
function farkasDirection({ W, V, swapped }: PlantedParts): Vector {
  const a = linearSolver(matrixOf(W).transposed, undefined, { isCertain: true })?.(
    V[0].map((entry) => negate(integer(entry))),
  );
  if (!a) throw new Error("a K-matrix was singular");
  return a.map((weight, i) => (swapped[i] ? weight : i === 0 ? ONE : ZERO));
}

export function plantCertificate(
  family: PlantedFamily,
  kind: QKind,
  drawn: Recipe,
): { proof: Proof<"definition-5" | "theorem-12" | "corollary-13">; q: Vector } {
  const recipe = withLongLinks(drawn, (index) => isSwappedIn(family, index));
  const n = recipe.indices.length;
  const dealt = parts(family, kind, recipe);
  const { W, V, swapped } = dealt;
  const isTheorem12 = family === "theorem-12" || family === "corollary-13";
  const c = !isTheorem12
    ? zeros(n)
    : family === "corollary-13"
      ? filled(n, integer(recipe.indices[0].c + 1))
      : entriesByIndex(recipe, (index) => index.c);
  // With q = w − Mz, the equation MX = Y + qc' reads M(X + zc') = Y + wc', and z lies in F(q, M).
  const z = entriesByIndex(recipe, (index, i) => (isTheorem12 && i < GROUP_OF_X ? index.z : 0));
  const w = entriesByIndex(recipe, ({ slack }) => slack);
  const deal = (toX: boolean): Matrix => matrixOf(range(n).map((i) => (swapped[i] === toX ? V[i] : W[i])));
  let solve = linearSolver(deal(true).plusOuter(z, c));
  while (!solve) {
    // The determinant is a polynomial in this shift, and its leading coefficient is not 0.
    for (const i of range(n)) if (swapped[i]) V[i][i]--;
    solve = linearSolver(deal(true).plusOuter(z, c));
  }
  const [left, Y] = [deal(false).plusOuter(w, c), deal(false)];
  const columns = range(n).map((j) => left.apply(solve(unit(n, j)) ?? []));
  // Column j of M is multiplied by scale[j] to clear its denominators; row j of X is divided by as much.
  const scale = columns.map((column) => ratio(cleared(column).den));
  const M = Matrix.fromColumns(columns).map((value, _, j) => multiply(value, scale[j]));
  const X = deal(true).map((value, i) => divide(value, scale[i]));
  const r = entriesByIndex(recipe, ({ lambda }, i) => (swapped[i] ? 0 : lambda)).map((value, i) =>
    multiply(value, scale[i]),
  );
  const s = entriesByIndex(recipe, ({ lambda }, i) => (swapped[i] ? lambda : 0));
  if (!isTheorem12)
    return {
      proof: { kind: "definition-5", M, X, Y, r, s },
      q: rightHandSide(kind, recipe, M, () => farkasDirection(dealt)),
    };
  const point = z.map((value, i) => divide(value, scale[i]));
  const exactQ = minus(w, M.apply(point));
  // q is brought to integers; c shrinks and z grows to match.
  const factor = ratio(cleared(exactQ).den);
  const common = { M, q: scaled(exactQ, factor), X, Y, r, s, z: scaled(point, factor) };
  const smaller = scaled(c, divide(ONE, factor));
  return {
    proof:
      family === "theorem-12"
        ? { kind: family, ...common, c: smaller }
        : { kind: family, ...common, delta: smaller[0] },
    q: common.q,
  };
}
