// Problems of the classes that solvers promise to handle, each in its class by construction and with its answer.
import type { Matrix } from "../../exact/matrix.js";
import { integer, isNegative, ONE } from "../../exact/rational.js";
import { filled, range, type Vector, zeros } from "../../exact/vector.js";
import { minus, primitive } from "../../linear/rational/algebra.js";
import { withColumn } from "../../linear/rational/assembly.js";
import { unmetered } from "../../linear/work.js";
import { inProgramUnits, singleton } from "../../lp/dictionary.js";
import { DenseDictionary } from "../../lp/exact-dictionaries.js";
import type { Proof } from "../../proof/documents.js";
import { complementOf, pivotingOn, zAt } from "../../solve/methods/complementary-path.js";
import { type BoundOptions, plantedInBounds } from "./bounded.js";
import { closeMatrix, closeSolution, factorOf, isClose, longPath, withNarrowGap } from "./hard.js";
import { type AnsweredFamily, isPlainFamily, type QKind } from "./names.js";
import { denseRowsOf, dotOf, matrixOf, type Recipe, squareOf } from "./recipe.js";
import { entriesByIndex, rightHandSide } from "./right-hand-sides.js";

type Rows = number[][];

/** BB' + S with S skew. B has n columns, under half as many, or none; the last three variants and no B have an S. */
function semidefinite(recipe: Recipe, hasNullVector = false): Rows {
  const n = recipe.indices.length;
  const rank = [n, Math.ceil(n / 3), 0][recipe.variant % 3];
  const B = denseRowsOf(recipe, "a").map((row) => row.slice(0, rank));
  const b = denseRowsOf(recipe, "b");
  const M = squareOf(
    n,
    (i, j) => dotOf(B[i], B[j]) + (recipe.variant < 2 || recipe.isSymmetric ? 0 : b[i][j] - b[j][i]),
  );
  if (!hasNullVector) return M;
  // T'MT, where T makes index 2 the opposite of index 1, is semidefinite and vanishes on e₁ + e₂.
  const [from, sign] = [
    (i: number): number => (i === 1 ? 0 : i),
    (i: number): number => (i === 1 ? -1 : Number(n > 1)),
  ];
  return squareOf(n, (i, j) => sign(i) * sign(j) * M[from(i)][from(j)]);
}

const definite = (recipe: Recipe): Rows =>
  semidefinite(recipe).map((row, i) => row.with(i, row[i] + 1 + recipe.indices[i].excess));

/** A definite matrix between two positive diagonals, a triangular one, or a cycle whose product adds to the determinant. */
function pMatrix(recipe: Recipe): Rows {
  const { indices, variant } = recipe;
  if (recipe.isSymmetric) return definite(recipe);
  const n = indices.length;
  const [a, b] = [denseRowsOf(recipe, "a"), denseRowsOf(recipe, "b")];
  const withDiagonal = (entry: (i: number, j: number) => number): Rows =>
    squareOf(n, (i, j) => (i === j ? 1 + (indices[i].excess >> 1) : entry(i, j)));
  if (variant === 0)
    return withDiagonal((i, j) => (indices[i].lambda * n + i > indices[j].lambda * n + j ? a[i][j] + b[i][j] : 0));
  if (variant > 2)
    return definite(recipe).map((row, i) => row.map((entry, j) => indices[i].lambda * entry * indices[j].u));
  // A cycle of odd length with positive links adds to the determinant, and so does an even one with one negative link.
  const length = variant === 1 ? n : Math.min(n, 3);
  return withDiagonal((i, j) => {
    if (i >= length) return j < i ? a[i][j] : 0;
    return j === (i + 1) % length ? (i === 0 && length % 2 === 0 ? -1 : 1) * (1 + indices[i].u) : 0;
  });
}

/** No negative entry and a positive diagonal; in two variants, a semidefinite matrix on top. */
function strictlyCopositive(recipe: Recipe): Rows {
  const { indices, variant } = recipe;
  const [a, top] = [denseRowsOf(recipe, "a"), semidefinite(recipe)];
  const entry = (i: number, j: number): number =>
    i === j ? 1 + (indices[i].excess >> 1) : variant % 2 ? Math.abs(a[i][j]) : a[i][j] > 0 ? 2 : 0;
  return squareOf(
    indices.length,
    (i, j) => (recipe.isSymmetric && i > j ? entry(j, i) : entry(i, j)) + (variant > 3 ? top[i][j] : 0),
  );
}

/**
 * Coulomb friction in the form of Anitescu and Potra (Nonlinear Dynamics 14, 1997), which always has a solution.
 * A contact has a normal, two opposite tangents (four in odd variants) and a sliding speed; rows left over are
 * contacts without friction. M = JJ' plus the friction cones, and q = Jv.
 */
function friction(recipe: Recipe, kind: QKind): { M: Rows; q: number[] } {
  const { indices, variant } = recipe;
  const n = indices.length;
  const width = variant % 2 === 1 && n >= 6 ? 6 : 4;
  const place = (i: number): number => (i < n - (n % width) ? i % width : 0);
  const isSlide = (i: number): boolean => place(i) === width - 1;
  const freedoms = variant < 2 ? n : Math.min(n, 3);
  const a = denseRowsOf(recipe, "a").map((row) => row.slice(0, freedoms));
  const J = a.map((row, i) =>
    isSlide(i) ? row.map(() => 0) : place(i) > 0 && place(i) % 2 === 0 ? a[i - 1].map((entry) => -entry) : row,
  );
  const isOfSlide = (slide: number, i: number): boolean => isSlide(slide) && i < slide && i > slide - width;
  const M = squareOf(n, (i, j) => {
    // A slide's row is (μ·normal − tangents) times a whole number, with μ from 1/3 to 3.
    if (isOfSlide(i, j)) return place(j) === 0 ? indices[i].u : -indices[i].lambda;
    return isOfSlide(j, i) && place(i) > 0 ? indices[j].lambda : dotOf(J[i], J[j]);
  });
  const v = indices.map(({ q }) => (kind === "ties" ? Math.sign(q) : q));
  return { M, q: J.map((row) => dotOf(row, v)) };
}

/** AA' + I, with nothing chosen but the independent entries of A. */
function gram(recipe: Recipe): Rows {
  const A = denseRowsOf(recipe, "a");
  return squareOf(A.length, (i, j) => dotOf(A[i], A[j]) + Number(i === j));
}

function random(recipe: Recipe): Rows {
  const A = denseRowsOf(recipe, "a");
  return squareOf(A.length, (i, j) => (recipe.isSymmetric && i > j ? A[j][i] : A[i][j]));
}

const MATRICES = { "positive-definite": definite, p: pMatrix, "strictly-copositive": strictlyCopositive, gram, random };

/** The close calls are regular, as on a singular matrix rounding alone can take away the last feasible point. */
function matrixFor(
  family: Exclude<AnsweredFamily, "friction">,
  kind: QKind,
  recipe: Recipe,
): { M: Matrix; isHard: boolean } {
  const isPlain = isPlainFamily(family);
  const close = isPlain || kind === "infeasible" ? undefined : closeMatrix(recipe, family !== "positive-definite");
  if (family === "positive-semidefinite")
    return { M: matrixOf(close ?? semidefinite(recipe, kind === "infeasible")), isHard: close !== undefined };
  return { M: matrixOf(close ?? MATRICES[family](recipe)), isHard: isClose(recipe) };
}

/** Exact lexicographic Lemke. For these classes it ends at a solution, or on a ray whose z part proves that there is none. */
function answerByLemke(M: Matrix, q: Vector): Proof<"solution" | "no-solution"> {
  const n = q.length;
  if (!q.some(isNegative)) return { kind: "solution", M, q, z: zeros(n) };
  const dictionary = new DenseDictionary(
    withColumn(M, filled(n, ONE)),
    unmetered,
    range(n).map((i) => n + 1 + i),
  );
  const pivoting = pivotingOn(dictionary, q);
  for (let entering = n; ;) {
    const left = pivoting.enter(entering);
    if (left === n) return { kind: "solution", M, q, z: zAt(dictionary, q) };
    if (left === undefined) {
      const { nums, den } = dictionary.slacks(singleton(dictionary, entering));
      const y = inProgramUnits(dictionary, { nums: nums.with(entering, den), den }, 1n).slice(0, n);
      return { kind: "no-solution", M, q, tree: { y: primitive(y) } };
    }
    entering = complementOf(left, n);
  }
}

export function plantAnswer(
  family: AnsweredFamily,
  kind: QKind,
  recipe: Recipe,
  bounds?: BoundOptions,
): Proof<"solution" | "no-solution"> {
  if (family === "friction") {
    const indices = recipe.indices.map((index) => ({ ...index, q: index.q * factorOf(withNarrowGap(recipe), index) }));
    const { M, q } = friction({ ...recipe, indices }, kind);
    return answerByLemke(matrixOf(M), q.map(integer));
  }
  const { M, isHard } = matrixFor(family, kind, recipe);
  if (bounds) return plantedInBounds(M, kind, isHard ? recipe : { ...recipe, hard: undefined }, bounds);
  const slow = isHard && !isPlainFamily(family) ? longPath(recipe, M) : undefined;
  if (slow) return answerByLemke(M, slow);
  if (isHard) return { kind: "solution", M, ...closeSolution(recipe, M, kind) };
  // Ratio tests tie most when nearly all of q is equal.
  if (kind === "ties")
    return answerByLemke(
      M,
      entriesByIndex(recipe, ({ q }, i) => (i < 2 || q < 5 ? -1 : 0)),
    );
  const y = entriesByIndex(recipe, (_, i) => Number(i < 2));
  if (kind === "infeasible") return { kind: "no-solution", M, q: rightHandSide(kind, recipe, M, () => y), tree: { y } };
  if (kind === "random")
    return answerByLemke(
      M,
      rightHandSide(kind, recipe, M, () => y),
    );
  const isDegenerate = (i: number): boolean => kind === "degenerate" && i === 0;
  const z = entriesByIndex(recipe, ({ z }, i) => (isDegenerate(i) ? 0 : z));
  const w = entriesByIndex(recipe, ({ z, slack }, i) => (isDegenerate(i) || z > 0 ? 0 : slack));
  return { kind: "solution", M, q: minus(w, M.apply(z)), z };
}
