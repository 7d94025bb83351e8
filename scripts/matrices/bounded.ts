// Problems with bounds and equations, and large semidefinite ones, for the benchmark and the tests.
import { application } from "./applications.js";
import { between, definite, gaussian, obstacle, random, type Rows, type Sparse } from "./families.js";

export interface Bounded {
  readonly M: Rows | Sparse;
  readonly q: number[];
  readonly lower?: number[];
  readonly upper?: number[];
}

const listOf = <T>(n: number, entry: (i: number) => T): T[] => Array.from({ length: n }, (_, i) => entry(i));
const sideOf = (n: number): number => Math.round(Math.sqrt(n));

function tridiagonal(n: number, seed: number): Bounded {
  const next = random(seed);
  const entries = listOf(n, (i) =>
    [-1, 0, 1].map((step): Sparse["entries"][number] => [i + 1, i + 1 + step, step ? -1 : 2.01]),
  );
  const M = { size: n, entries: entries.flat().filter(([, j]) => j >= 1 && j <= n) };
  return { M, q: listOf(n, () => between(next, -1, 1)), upper: listOf(n, () => 1e6) };
}

function cappedContact(n: number, seed: number): Bounded {
  const { M, q } = application("half-space", n, seed);
  const cap = -Math.min(...q) / 50;
  return { M, q, upper: q.map(() => cap) };
}

function halfEquations(n: number, seed: number): Bounded {
  const skew = gaussian(n, seed + 2);
  const M = definite(n, seed).map((row, i) => row.map((value, j) => value + (skew[i][j] - skew[j][i]) / Math.sqrt(n)));
  return { M, q: gaussian(n, seed + 1)[0], lower: listOf(n, (i) => (i < n / 2 ? -Infinity : 0)) };
}

function twoObstacles(n: number, seed: number): Bounded {
  const [side, next] = [sideOf(n), random(seed)];
  const wave = (k: number): number => Math.sin((2 * Math.PI * (k + 1)) / (side + 1));
  const q = listOf(
    side ** 2,
    (i) => (wave(i % side) * wave(Math.floor(i / side)) * between(next, 150, 250)) / side ** 2,
  );
  return { M: obstacle(side).M, q, lower: q.map(() => -1), upper: q.map(() => 1) };
}

/** The square of the Laplacian, pressed onto an uneven floor. */
function plate(n: number, seed: number): Bounded {
  const [side, next] = [sideOf(n), random(seed)];
  const rows = listOf(side ** 2, (): Sparse["entries"] => []);
  for (const entry of obstacle(side).M.entries) rows[entry[0] - 1].push(entry);
  const entries = rows
    .flat()
    .flatMap(([i, k, a]) => rows[k - 1].map(([, j, b]): Sparse["entries"][number] => [i, j, a * b]));
  const floor = listOf(
    side ** 2,
    (i) => 0.5 - 6 * (((i % side) / side - 0.5) ** 2 + (i / side ** 2 - 0.5) ** 2) + 1e-3 * next(),
  );
  const q = floor.map(() => 0);
  for (const [i, j, value] of entries) q[i - 1] += value * floor[j - 1];
  return { M: { size: side ** 2, entries }, q };
}

/** Shipments on each route between producers and markets, with prices that are linear in the totals. */
function transport(n: number, seed: number): Bounded {
  const [side, next] = [sideOf(n), random(seed)];
  const [supply, demand, price] = [1, 1, 40].map((size) => listOf(side, () => size * between(next, 0.5, 1.5)));
  const entries = listOf(side ** 2, (route) => {
    const [from, to] = [Math.floor(route / side), route % side];
    return listOf(side, (k): Sparse["entries"] => [
      [route + 1, from * side + k + 1, supply[from]],
      [route + 1, k * side + to + 1, demand[to]],
    ]);
  });
  return {
    M: { size: side ** 2, entries: entries.flat(2) },
    q: listOf(side ** 2, (route) => between(next, 1, 10) - price[route % side]),
  };
}

/** Eisenberg and Noe's clearing payments, where each bank owes five others. */
function clearing(n: number, seed: number): Bounded {
  const next = random(seed);
  const entries = listOf(n, (j): Sparse["entries"] => [
    [j + 1, j + 1, 1],
    ...listOf(5, (): Sparse["entries"][number] => [((j + 1 + Math.floor(next() * (n - 1))) % n) + 1, j + 1, -0.2]),
  ]);
  return {
    M: { size: n, entries: entries.flat() },
    q: listOf(n, () => -between(next, 0, 0.3)),
    upper: listOf(n, () => between(next, 1, 5)),
  };
}

/** The optimality conditions of a flow of least cost, with capacities. Its whole numbers leave many ties. */
export function network(n: number, seed: number): Bounded {
  const [nodes, next] = [Math.round(n / 5), random(seed)];
  const arcs = n - nodes;
  const below = (most: number): number => Math.floor(next() * most);
  const q = listOf(n, (i) => (i < arcs ? 1 + below(3) : 0));
  const entries = listOf(arcs, (arc) => {
    const [from, flow] = [arc % nodes, below(4)];
    const to = (from + 1 + (arc < nodes ? 0 : below(nodes - 1))) % nodes;
    return [from, to].flatMap((node, end): Sparse["entries"] => {
      const sign = end === 0 ? 1 : -1;
      q[arcs + node] -= sign * flow;
      return [
        [arc + 1, arcs + node + 1, -sign],
        [arcs + node + 1, arc + 1, sign],
      ];
    });
  });
  const [lower, upper] = [listOf(n, (i) => (i < arcs ? 0 : -Infinity)), listOf(n, (i) => (i < arcs ? 5 : Infinity))];
  return { M: { size: n, entries: entries.flat() }, q, lower, upper };
}

/** Those of steering x' = 0.99x + u along a path, with a bounded u. Each step has the rows x, u and a multiplier. */
export function control(n: number, seed: number): Bounded {
  const [size, next] = [3 * Math.round(n / 3), random(seed)];
  const pair = (i: number, j: number, value: number): Sparse["entries"] => [
    [i, j, -value],
    [j, i, value],
  ];
  const entries = listOf(size / 3, (step): Sparse["entries"] => {
    const [x, u, multiplier] = [1, 2, 3].map((k) => 3 * step + k);
    const before = step > 0 ? pair(x - 3, multiplier, -0.99) : [];
    return [[x, x, 1], [u, u, 0.1], ...pair(x, multiplier, 1), ...pair(u, multiplier, -1), ...before];
  });
  const q = listOf(size, (i) => (i % 3 === 0 ? between(next, -2, 2) : 0));
  const upper = listOf(size, (i) => (i % 3 === 1 ? 1 : Infinity));
  return { M: { size, entries: entries.flat() }, q, lower: upper.map((bound) => -bound), upper };
}

export const BOUNDED = {
  "idle upper bound": tridiagonal,
  "capped contact": cappedContact,
  "half equations": halfEquations,
  "two obstacles": twoObstacles,
  plate,
  transport,
  clearing,
};
