// A large matrix is often refuted by a few rows. If it is sparse, they lie close: setting every row of M outside
// a neighbourhood to zero only widens the cones, so a conflict of that small matrix, padded, is a conflict of M.
import { submatrix } from "../exact/linear-system.js";
import { Matrix } from "../exact/matrix.js";
import { isPositive } from "../exact/rational.js";
import { range, zeros, type Vector } from "../exact/vector.js";
import type { Proof, Refutation } from "../proof/documents.js";
import { byGrowth, clashAmong } from "./clash-search.js";
import { Cones } from "./cones.js";
import { conflictNode, type Clash } from "./conflict.js";
import { freeChoice } from "./free-choice.js";
import { rowName } from "./rows.js";

/** Below this size the whole matrix is quick enough; above this many entries a row it has no small neighbourhoods. */
const WORTHWHILE = { size: 60, entriesPerRow: 20 };
const CENTRES = 6;
const SIZES = [8, 32];
/** A neighbourhood whose rows reach more columns than this is not small. */
const MOST_COLUMNS = 400;

function around(M: Matrix, centre: number, size: number): number[] {
  const inside = new Set([centre]);
  for (const i of inside) {
    for (const j of [...M.transposed.rows[i].index, ...M.rows[i].index]) if (inside.size < size) inside.add(j);
  }
  return [...inside];
}

/** The search for a conflict among rows of M, carried out on the rows `inside` alone. */
function localSearch(
  { M, n, context }: Cones,
  inside: readonly number[],
): (rows: readonly number[]) => Promise<Clash | undefined> {
  const indices = [...new Set([...inside, ...inside.flatMap((i) => M.rows[i].index)])];
  const m = indices.length;
  if (m > MOST_COLUMNS) return async () => undefined;
  const local = new Cones(Matrix.fromEntries(m, m, submatrix(M, inside, indices).entries()), context);
  const lift = (row: number): number => indices[row % m] + (row < m ? 0 : n);
  const padded = (s: Vector): Vector => {
    const whole = zeros(n);
    inside.forEach((i, k) => (whole[i] = s[k]));
    return whole;
  };
  return async (rows) => {
    const within = rows.filter((row) => inside.includes(row % n));
    const clash = await clashAmong(
      local,
      within.map((row) => inside.indexOf(row % n) + (row < n ? 0 : m)),
    );
    return (
      clash && {
        weights: new Map([...clash.weights].map(([row, weight]) => [lift(row), weight])),
        s: new Map([...clash.s].map(([row, s]) => [lift(row), padded(s)])),
      }
    );
  };
}

/** Indices spread over the columns that break the Z pattern. */
function centres(M: Matrix): number[] {
  const broken = range(M.width).filter((j) =>
    M.transposed.rows[j].value.some((value, k) => isPositive(value) && M.transposed.rows[j].index[k] !== j),
  );
  const count = Math.min(CENTRES, broken.length);
  return range(count).map((k) => broken[Math.floor((k * broken.length) / count)]);
}

/** Only says no. It is tried before the alternation, which would go through every column first. */
export async function smallConflict(cones: Cones): Promise<Proof<"not-hidden-z"> | undefined> {
  const { M, n } = cones;
  if (n < WORTHWHILE.size) return undefined;
  const refuted = (tree: Refutation): Proof<"not-hidden-z"> => ({ kind: "not-hidden-z", M, tree });
  const isSparse = M.nonZeros <= Math.min(WORTHWHILE.entriesPerRow, n / 5) * n;
  const searches = (isSparse ? SIZES : []).flatMap((size) =>
    centres(M).map((i) => ({ i, clashWithin: localSearch(cones, around(M, i, size)) })),
  );
  for (const { i, clashWithin } of searches) {
    const x = await clashWithin([i]);
    const y = x && (await clashWithin([n + i]));
    if (x && y) return refuted({ split: i + 1, x: conflictNode(x, n), y: conflictNode(y, n) });
  }
  const choice = await freeChoice(cones, new Set());
  if (!choice) return undefined;
  const attempts = isSparse
    ? searches.map(({ clashWithin }) => clashWithin)
    : [(rows: readonly number[]) => byGrowth(cones, rows, rows[0], n / 7)];
  for (const attempt of attempts) {
    const clash = await attempt(choice.rows);
    if (clash)
      return refuted({
        fix: [...clash.weights.keys()].map((row) => rowName(row, n)),
        u: choice.u,
        then: conflictNode(clash, n),
      });
  }
  return undefined;
}
