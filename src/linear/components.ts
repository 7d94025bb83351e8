// The structure of a matrix's graph, which has an edge i → j for each non-zero at row i, column j.
import type { Matrix } from "../exact/matrix.js";
import type { Rational } from "../exact/rational.js";
import { type Vector, zeros } from "../exact/vector.js";

/**
 * The strong components, each in increasing order, and each after all those that its edges lead to. This is Tarjan's
 * algorithm with a stack of its own, as a path may be a million long.
 */
export function strongComponents(n: number, target: (i: number, k: number) => number | undefined): number[][] {
  const [order, low, next] = [new Int32Array(n), new Int32Array(n), new Int32Array(n)];
  const [path, waiting, components]: [number[], number[], number[][]] = [[], [], []];
  let count = 0;
  const enter = (i: number): void => {
    order[i] = low[i] = ++count;
    path.push(i);
    waiting.push(i);
  };
  for (let root = 0; root < n; root++) {
    if (order[root] === 0) enter(root);
    while (path.length > 0) {
      const i = path[path.length - 1];
      const j = target(i, next[i]);
      if (j !== undefined && order[j] === 0) enter(j);
      else if (j !== undefined) [low[i], next[i]] = [Math.min(low[i], low[j]), next[i] + 1];
      else if (low[path.pop() ?? i] === order[i]) {
        const component = waiting.splice(waiting.lastIndexOf(i));
        for (const member of component) low[member] = n + 1;
        components.push(component.sort((a, b) => a - b));
      }
    }
  }
  return components;
}

/** The diagonal blocks of M's block triangular form. A block's rows have no entry in the columns of a later one. */
export const triangularBlocks = (M: Matrix): number[][] =>
  strongComponents(M.height, (i, k) => (M.start[i] + k < M.start[i + 1] ? M.index[M.start[i] + k] : undefined));

/** The blocks of which M is the direct sum, smallest first. */
export function directSummands(M: Matrix): number[][] {
  const leader = new Int32Array(M.height).map((_, i) => i);
  const find = (start: number): number => {
    let i = start;
    while (leader[i] !== i) {
      leader[i] = leader[leader[i]];
      i = leader[i];
    }
    return i;
  };
  M.eachPlace((_, i, j) => (leader[find(i)] = find(j)));
  const blocks: number[][] = [];
  const place = new Int32Array(M.height).fill(-1);
  for (let i = 0; i < M.height; i++) {
    if (place[find(i)] >= 0) blocks[place[find(i)]].push(i);
    else {
      place[find(i)] = blocks.length;
      blocks.push([i]);
    }
  }
  return blocks.sort((a, b) => a.length - b.length);
}

/** Puts v at the given places of a longer vector, and returns that. */
export function placed(v: Vector, places: readonly number[], whole: Rational[]): Rational[] {
  places.forEach((i, k) => (whole[i] = v[k]));
  return whole;
}

/** v at the given places of a vector of n zeros. */
export const padded = (v: Vector, places: readonly number[], n: number): Rational[] => placed(v, places, zeros(n));
