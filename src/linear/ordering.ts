// The reverse Cuthill–McKee order, which gathers the entries of a sparse square matrix near its diagonal.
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
