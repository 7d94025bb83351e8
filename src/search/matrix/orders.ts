// Orders in which principal submatrices grow. Each finds cancellations that the other misses.
import type { Matrix } from "../../exact/matrix.js";
import { range } from "../../exact/vector.js";
import { rowsBreakingZ } from "../../linear/rational/algebra.js";

/** Outwards from the centre through the graph of M, as far as `count` indices. Its edges lead both ways, unless `sides` is M alone. */
export function byBreadth(M: Matrix, centre: number, count: number, sides = [M, M.transposed]): number[] {
  const inside = new Set([centre]);
  for (const i of inside) {
    if (inside.size >= count) break;
    for (const j of sides.flatMap((side) => side.columnsIn(i))) inside.add(j);
  }
  return [...inside].slice(0, count);
}

/** Next comes the index with the largest sum of |M_ij| + |M_ji| over the others, beside the diagonal. */
function byCoupling(M: Matrix, centre: number, count: number): number[] {
  const root = (i: number): number => Math.sqrt(Math.abs(M.values.near[M.placeOf(i, i)] ?? 0));
  const coupling = new Map([[centre, 0]]);
  const inside = new Set<number>();
  while (inside.size < count && coupling.size > 0) {
    let [next, most] = [-1, -1];
    for (const [i, sum] of coupling) if (next < 0 || sum > most) [next, most] = [i, sum];
    inside.add(next);
    coupling.delete(next);
    for (const { start, index, values } of [M, M.transposed]) {
      for (let k = start[next]; k < start[next + 1]; k++) {
        const j = index[k];
        if (!inside.has(j)) coupling.set(j, (coupling.get(j) ?? 0) + Math.abs(values.near[k]) / root(next) / root(j));
      }
    }
  }
  return [...inside];
}

const FIRST_SIZE = 4;

/** A row that keeps M from being Z. */
export function brokenRow(M: Matrix): number {
  const broken = rowsBreakingZ(M);
  return broken.find((i) => !(M.values.near[M.placeOf(i, i)] > 0)) ?? broken[broken.length >> 1] ?? 0;
}

/** Sets of 4, 8, 16… indices, up to `most`, around the centre. */
export function* growingSets(M: Matrix, centre: number, most: number): Generator<number[]> {
  const seen = new Set<string>();
  // The classic matrices have their shortest entries in the first rows.
  if (FIRST_SIZE <= most) yield range(FIRST_SIZE);
  for (let size = FIRST_SIZE; size <= most; size *= 2) {
    for (const order of [byCoupling, byBreadth]) {
      const indices = order(M, centre, size).sort((a, b) => a - b);
      if (!seen.has(String(indices))) yield indices;
      seen.add(String(indices));
    }
  }
}
