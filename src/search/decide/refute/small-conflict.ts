// A large matrix is often refuted by a few rows. If it is sparse, they lie close: setting every row of M outside
// a neighbourhood to zero only widens the cones, so a conflict of that small matrix, padded, is a conflict of M.
import { type Context, withWorkLimit } from "../../../context.js";
import { Matrix, submatrix } from "../../../exact/matrix.js";
import { range } from "../../../exact/vector.js";
import { padded } from "../../../linear/components.js";
import { rowsBreakingZ } from "../../../linear/rational/algebra.js";
import type { Proof, Refutation } from "../../../proof/documents.js";
import { WORK } from "../../../settings.js";
import { byBreadth } from "../../matrix/orders.js";
import { Cones } from "../cones/cones.js";
import type { ClassTechnique } from "../technique.js";
import { byGrowth, conflictAmong } from "./conflict-search.js";
import { type Conflict, conflictNode } from "./conflict.js";
import { Choices } from "./free-choice.js";

/** Above this many entries a row, a matrix has no small neighbourhoods. */
const SPARSE_ROW = 20;
const CENTRES = 6;
const NEIGHBOURHOOD_SIZES = [8, 32];
/** A neighbourhood whose rows reach more columns than this is not small. */
const MOST_REACHED = 400;

const isSparse = (M: Matrix): boolean => M.nonZeros <= Math.min(SPARSE_ROW, M.height / 5) * M.height;

/** The search for a conflict among rows of M, carried out on the rows `inside` alone. */
function localSearch(
  M: Matrix,
  inside: readonly number[],
  context: Context,
): (rows: readonly number[]) => Promise<Conflict | undefined> {
  const indices = [...new Set([...inside, ...inside.flatMap((i) => M.columnsIn(i))])];
  const [m, n] = [indices.length, M.height];
  if (m > MOST_REACHED) return async () => undefined;
  const local = Matrix.fromEntries(m, m, submatrix(M, inside, indices).entries());
  const lift = (row: number): number => indices[row % m] + (row < m ? 0 : n);
  return async (rows) => {
    const near = rows
      .filter((row) => inside.includes(row % n))
      .map((row) => inside.indexOf(row % n) + (row < n ? 0 : m));
    const conflict = await withWorkLimit(WORK.onPart, context, (inner) => conflictAmong(new Cones(local, inner), near));
    return (
      conflict && {
        weights: new Map([...conflict.weights].map(([row, weight]) => [lift(row), weight])),
        s: new Map([...conflict.s].map(([row, s]) => [lift(row), padded(s, inside, n)])),
      }
    );
  };
}

/** Indices spread over the columns that break the Z pattern. */
function centres(M: Matrix): number[] {
  const broken = rowsBreakingZ(M.transposed);
  const count = Math.min(CENTRES, broken.length);
  return range(count).map((k) => broken[Math.floor((k * broken.length) / count)]);
}

export const smallConflict: ClassTechnique = async ({ M }, context) => {
  const n = M.height;
  const refuted = (tree: Refutation): Proof<"not-hidden-z"> => ({ kind: "not-hidden-z", M, tree });
  const searches = (isSparse(M) ? NEIGHBOURHOOD_SIZES : []).flatMap((size) =>
    centres(M).map((i) => ({ i, conflictWithin: localSearch(M, byBreadth(M, i, size), context) })),
  );
  for (const { i, conflictWithin } of searches) {
    const x = await conflictWithin([i]);
    const y = x && (await conflictWithin([n + i]));
    if (x && y) return refuted({ split: i + 1, x: conflictNode(x, n), y: conflictNode(y, n) });
  }
  const choices = new Choices(new Cones(M, context));
  const amongChosen = async (): Promise<Conflict | undefined> => {
    const { rows } = choices;
    for (const { conflictWithin } of searches) {
      const conflict = await conflictWithin(rows);
      if (conflict) return conflict;
    }
    return byGrowth(new Cones(M, context), rows, rows[rows.length >> 1], n / 7);
  };
  // A conflict often shows among the first rows, long before the last choice is made.
  for (let tried = 0; await choices.extend("likely");) {
    if (choices.chosen.size < 2 * tried) continue;
    tried = choices.chosen.size;
    const conflict = await amongChosen();
    if (conflict) return refuted(choices.refutation(conflict));
  }
  return "gave-up";
};
