// The reverse Cuthill–McKee order, which gathers the entries of a sparse square matrix near its diagonal.
import type { Matrix } from "../exact/matrix.js";
import { range } from "../exact/vector.js";

/** `neighbours` must be symmetric. */
export function bandOrder(neighbours: readonly (readonly number[])[]): number[] {
  const n = neighbours.length;
  const visits = new Int32Array(n);
  let visit = 0;
  const outwardsFrom = (root: number): number[] => {
    const order = [root];
    visit++;
    visits[root] = visit;
    for (const i of order) {
      const next = [...new Set(neighbours[i])].filter((j) => visits[j] !== visit);
      for (const j of next) visits[j] = visit;
      for (const j of next.sort((a, b) => neighbours[a].length - neighbours[b].length)) order.push(j);
    }
    return order;
  };
  // The last index reached from anywhere lies at an edge of its component, which is the place to start.
  return range(n)
    .flatMap((i) => (visits[i] === 0 ? outwardsFrom(outwardsFrom(i).at(-1) ?? i) : []))
    .reverse();
}

/** For a square A, perhaps with a last column more: the indices in an order that keeps sparse factors sparse. */
export function eliminationOrder(A: Matrix): number[] {
  const n = A.height;
  const isSparseSquare = [n, n + 1].includes(A.width) && A.nonZeros < (n * n) / 10;
  const neighbours = (): number[][] =>
    range(n).map((i) => [...A.columnsIn(i).filter((j) => j < n), ...A.transposed.columnsIn(i)]);
  return isSparseSquare ? [...bandOrder(neighbours()), ...range(A.width).slice(n)] : range(Math.max(n, A.width));
}
