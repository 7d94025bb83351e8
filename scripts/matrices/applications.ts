// Seeded problems as applications produce them, in doubles. docs/applications.md defines each.
import { inverse, Matrix } from "ml-matrix";
import { filled, range } from "../../src/exact/vector.js";
import { between, normal, random, type Random, type Rows, type Sparse, square } from "./families.js";

export interface Application {
  readonly M: Rows | Sparse;
  readonly q: number[];
}

const times = (A: Rows, x: readonly number[]): number[] =>
  A.map((row) => row.reduce((sum, entry, j) => sum + entry * x[j], 0));
const gram = (A: Rows): Rows => new Matrix(A).mmul(new Matrix(A).transpose()).to2DArray();

function portfolio(n: number, next: Random): Application {
  const beta = range(n).map(() => between(next, 0.5, 1.5));
  const M = square(n, (i, j) => 0.03 * (beta[i] * beta[j]) + (i === j ? between(next, 0.02, 0.1) : 0));
  return { M, q: beta.map(() => -0.06 - 0.03 * normal(next)) };
}

function markov(n: number, next: Random): Application {
  const discounted = (): Matrix => {
    const A = Matrix.eye(n);
    for (let i = 0; i < n; i++) {
      const weights = range(3).map(next);
      const total = weights[0] + weights[1] + weights[2];
      for (const weight of weights) {
        const j = Math.floor(next() * n);
        A.set(i, j, A.get(i, j) - (0.95 * weight) / total);
      }
    }
    return A;
  };
  return { M: discounted().mmul(inverse(discounted())).to2DArray(), q: range(n).map(() => normal(next)) };
}

function halfSpace(n: number, next: Random): Application {
  const m = Math.round(Math.sqrt(n));
  const distance = (i: number, x: number, y: number): number => Math.hypot((i % m) - x, Math.floor(i / m) - y);
  const M = square(m * m, (i, j) => (i === j ? Math.PI / 2 : Math.asin(0.5 / distance(i, j % m, Math.floor(j / m)))));
  return { M, q: M.map((_, i) => (distance(i, (m - 1) / 2, (m - 1) / 2) / m) ** 2 + 0.01 * normal(next) - 0.15) };
}

/** One implicit step for an American put under Heston's model. */
export function option(n: number, step = 0.01): Application {
  const m = Math.round(Math.sqrt(n));
  const [h, k] = [20 / (m + 1), 1 / (m + 1)];
  const [entries, q]: [Sparse["entries"], number[]] = [[], []];
  for (let i = 0; i < m * m; i++) {
    const [a, b] = [Math.floor(i / m), i % m];
    const [S, v] = [(a + 1) * h, (b + 1) * k];
    const [SS, Sv, vv] = [(0.5 * v * S * S) / h ** 2, (-0.45 * v * S) / (4 * h * k), (0.405 * v) / k ** 2];
    const [driftS, driftV] = [(0.1 * S) / (2 * h), (5 * (0.16 - v)) / (2 * k)];
    const stencil = [
      [Sv, SS - driftS, -Sv],
      [vv - driftV, -2 * SS - 2 * vv - 0.1, vv + driftV],
      [-Sv, SS + driftS, Sv],
    ];
    let onPayoff = 0;
    stencil.forEach((row, da) =>
      row.forEach((L, db) => {
        const [c, d] = [a + da - 1, b + db - 1];
        if (Math.min(c, d) < 0 || Math.max(c, d) >= m) return;
        entries.push([i + 1, c * m + d + 1, Number(c === a && d === b) - step * L]);
        onPayoff += L * Math.max(10 - (c + 1) * h, 0);
      }),
    );
    q.push(-step * onPayoff);
  }
  return { M: { size: m * m, entries }, q };
}

/** Concave regression on n + 2 knots. */
function regression(n: number, next: Random): Application {
  const t = [between(next, 0.5, 1.5)];
  while (t.length < n + 2) t.push(t[t.length - 1] + between(next, 0.5, 1.5));
  const y = t.map((knot) => Math.sqrt(knot) + 0.3 * normal(next));
  const A = range(n).map((i) => {
    const [left, right, span] = [t[i + 1] - t[i], t[i + 2] - t[i + 1], t[i + 2] - t[i]];
    return [-1 / (left * span), 1 / (left * right), -1 / (right * span)];
  });
  const product = (i: number, j: number): number =>
    A[i].reduce((sum, entry, k) => sum + entry * (A[j][i + k - j] ?? 0), 0);
  const entries = range(n).flatMap((i) =>
    [i - 2, i - 1, i, i + 1, i + 2]
      .filter((j) => j >= 0 && j < n)
      .map((j): Sparse["entries"][number] => [i + 1, j + 1, product(i, j)]),
  );
  return { M: { size: n, entries }, q: A.map((row, i) => row.reduce((sum, entry, k) => sum + entry * y[i + k], 0)) };
}

const NORMAL = [[0, 0, 1]];
const TANGENTS = [
  [1, 0, 0],
  [-1, 0, 0],
  [0, 1, 0],
  [0, -1, 0],
];

/** For a stack of boxes: a row for each direction at each lower corner, and the velocity that gravity and noise give. */
function boxes(count: number, next: Random): { rows: (directions: Rows) => Rows; velocity: number[] } {
  const corners = range(count).flatMap((box) => {
    const [width, depth, angle, shift] = [
      between(next, 0.4, 0.6),
      between(next, 0.4, 0.6),
      between(next, -0.3, 0.3),
      0.05 * normal(next),
    ];
    return range(4).map((corner) => {
      const [x, y] = [corner < 2 ? width : -width, corner % 2 ? depth : -depth];
      return { box, shift, x: x * Math.cos(angle) - y * Math.sin(angle), y: x * Math.sin(angle) + y * Math.cos(angle) };
    });
  });
  const wrench = ([a, b, c]: number[], x: number, y: number, z: number): number[] => [
    a,
    b,
    c,
    y * c - z * b,
    z * a - x * c,
    x * b - y * a,
  ];
  const rows = (directions: Rows): Rows =>
    corners.flatMap(({ box, shift, x, y }) =>
      directions.map((direction) => {
        const both = [
          ...wrench(direction, x + shift, y - shift, 0.5).map((value) => -value),
          ...wrench(direction, x, y, -0.5),
        ];
        return range(6 * count).map((j) => both[j - 6 * (box - 1)] ?? 0);
      }),
    );
  return { rows, velocity: range(6 * count).map((j) => (j % 6 === 2 ? -0.0981 : 0) + 0.01 * normal(next)) };
}

function stack(n: number, next: Random): Application {
  const { rows, velocity } = boxes(Math.ceil(n / 4), next);
  return { M: gram(rows(NORMAL)), q: times(rows(NORMAL), velocity) };
}

function friction(n: number, next: Random): Application {
  const { rows, velocity } = boxes(Math.ceil(n / 24), next);
  const J = [...rows(NORMAL), ...rows(TANGENTS)];
  const [contacts, G] = [J.length / 5, gram(J)];
  const isTangentOf = (i: number, slide: number): boolean =>
    i >= contacts && Math.floor((i - contacts) / 4) === slide - J.length;
  const M = square(6 * contacts, (i, j) => {
    if (i < J.length) return j < J.length ? G[i][j] : Number(isTangentOf(i, j));
    return j === i - J.length ? 0.3 : j < J.length && isTangentOf(j, i) ? -1 : 0;
  });
  return { M, q: [...times(J, velocity), ...filled(contacts, 0)] };
}

function planted(n: number, next: Random): Application {
  const G = gram(square(n, () => normal(next)));
  const M = square(n, (i, j) => G[i][j] / n + (i === j ? 0.1 : 0));
  return {
    M,
    q: times(
      M,
      range(n).map((i) => (i % 2 ? -next() : 0)),
    ),
  };
}

function triangular(n: number, next: Random): Application {
  const below = (steps: number): number => (steps === 1 ? between(next, 1.5, 3) : between(next, -1, 1));
  return { M: square(n, (i, j) => (i > j ? below(i - j) : Number(i === j))), q: filled(n, -1) };
}

const APPLICATIONS = {
  portfolio,
  markov,
  "half-space": halfSpace,
  option: (n: number): Application => option(n),
  regression,
  stack,
  friction,
  planted,
  triangular,
};

export type ApplicationName = keyof typeof APPLICATIONS;
export const APPLICATION_NAMES = Object.keys(APPLICATIONS) as ApplicationName[];

/** The size is rounded to one that the family can have. */
export const application = (name: ApplicationName, size: number, seed: number): Application =>
  APPLICATIONS[name](size, random(seed));
