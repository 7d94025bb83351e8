// Four solvers in doubles, as an author might write them. They share no code with the product. Each is sound with its
// defaults, and each option plants one fault.

const largest = (values) => Math.max(0, ...values.map(Math.abs));
const slack = (M, q, z) => M.map((row, i) => row.reduce((sum, entry, j) => sum + entry * z[j], q[i]));
const cleaned = (z, share) => z.map((value) => (Math.abs(value) < share * largest(z) ? 0 : value));
const NOISE = 1e-13;

function pivoted(rows, r, c, round = (value) => value) {
  const top = rows[r].map((entry) => round(entry / rows[r][c]));
  const eliminated = (row) =>
    row.map((entry, k) => {
      const value = entry - row[c] * top[k];
      return Math.abs(value) < NOISE * Math.abs(entry) ? 0 : round(value);
    });
  return rows.map((row, i) => (i === r ? top : eliminated(row)));
}

export const lemke =
  ({
    floor = 1e-12,
    relativeFloor = 1e-12,
    ties = 1e-11,
    flush = 0,
    stop = 0,
    clean = 0,
    cap = 5000,
    capIsSuccess,
    firstOfTies,
    single,
    negligibleQ = 0,
  } = {}) =>
  ({ M, q }) => {
    const n = q.length;
    if (q.every((value) => value >= -negligibleQ * largest(q))) return { z: q.map(() => 0) };
    const round = (value) => (Math.abs(value) < flush ? 0 : single ? Math.fround(value) : value);
    // The columns are q, w, z and z₀.
    let rows = M.map((row, i) => [q[i], ...q.map((_, k) => Number(i === k)), ...row.map((x) => -x), -1]);
    const [basis, artificial] = [q.map((_, i) => 1 + i), 2 * n + 1];
    const reply = () => ({
      z: cleaned(
        q.map((_, j) => rows[basis.indexOf(n + 1 + j)]?.[0] ?? 0),
        clean,
      ),
    });
    for (let pivots = 0, entering = artificial; pivots < cap; pivots++) {
      const rates = rows.map((row) => (entering === artificial ? -1 : 1) * row[entering]);
      let tied = [...q.keys()].filter((i) => rates[i] > Math.max(floor, relativeFloor * largest(rates)));
      if (tied.length === 0) return { status: "ray" };
      for (let k = 0; k <= (firstOfTies ? 0 : n) && tied.length > 1; k++) {
        const keys = tied.map((i) => rows[i][k] / rates[i]);
        const least = Math.min(...keys);
        tied = tied.filter((_, at) => keys[at] <= least + ties * Math.max(1, Math.abs(least)));
        if (!firstOfTies && tied.some((i) => basis[i] === artificial)) tied = [basis.indexOf(artificial)];
      }
      const [r] = tied;
      const left = basis[r];
      [rows, basis[r]] = [pivoted(rows, r, entering, round), entering];
      if (left === artificial || rows[basis.indexOf(artificial)][0] < stop * largest(q)) return reply();
      entering = left <= n ? left + n : left - n;
    }
    return capIsSuccess ? reply() : { status: "failed" };
  };

/** Gaussian elimination with partial pivoting. */
function solved(A, b, singular) {
  let rows = A.map((row, i) => [...row, b[i]]);
  const size = largest(A.flat());
  for (let k = 0; k < b.length; k++) {
    const r = rows.reduce((best, row, i) => (i > k && Math.abs(row[k]) > Math.abs(rows[best][k]) ? i : best), k);
    [rows[k], rows[r]] = [rows[r], rows[k]];
    if (!(Math.abs(rows[k][k]) > singular * size)) return undefined;
    rows = rows.map((row, i) => (i > k ? row.map((entry, j) => entry - (row[k] / rows[k][k]) * rows[k][j]) : row));
  }
  const x = b.map(() => 0);
  for (let k = b.length - 1; k >= 0; k--)
    x[k] = x.reduce((rest, value, j) => rest - rows[k][j] * value, rows[k].at(-1)) / rows[k][k];
  return x;
}

/** Murty's rule: exchange the first index that has a wrong sign. */
export const activeSet =
  ({ onZ = 1e-10, onW = 1e-10, ridge = 0, singular = 0, cap = 1e5, drop = 0, allAtOnce } = {}) =>
  ({ M: given, q }) => {
    const size = largest(given.flat());
    const M = given.map((row, i) =>
      row.map((entry, j) => (Math.abs(entry) < drop * size ? 0 : entry) + (i === j ? ridge * size : 0)),
    );
    const isFree = q.map(() => false);
    for (let step = 0; ; step++) {
      const free = [...q.keys()].filter((i) => isFree[i]);
      const x = solved(
        free.map((i) => free.map((j) => M[i][j])),
        free.map((i) => -q[i]),
        singular,
      );
      if (!x || (allAtOnce && step > 300)) return { status: "failed" };
      const z = q.map((_, i) => x[free.indexOf(i)] ?? 0);
      const w = slack(M, q, z);
      const wrong = [...q.keys()].filter((i) => (isFree[i] ? z[i] < -onZ * largest(z) : w[i] < -onW * largest(q)));
      if (wrong.length === 0 || step === cap) return { z: z.map((value) => Math.max(0, value)) };
      for (const i of wrong.slice(0, allAtOnce ? undefined : 1)) isFree[i] = !isFree[i];
    }
  };

/** It says so where it has not converged. */
export const gaussSeidel =
  ({ residual = 1e-9, step = 0, sweeps = 3000, capIsSuccess, softness = 0, skip = 0 } = {}) =>
  ({ M, q }) => {
    const z = q.map(() => 0);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      let moved = 0;
      for (const [i, row] of M.entries()) {
        const w = row.reduce((sum, entry, j) => sum + entry * z[j], q[i]) + softness * row[i] * z[i];
        const next = Math.abs(w) < skip * largest(q) ? z[i] : Math.max(0, z[i] - w / row[i]);
        [moved, z[i]] = [Math.max(moved, Math.abs(next - z[i])), next];
      }
      const misses = slack(M, q, z).map((w, i) => Math.min(w, z[i] * M[i][i]));
      if (moved <= step * largest(z) || largest(misses) <= residual * largest(q)) return { z };
    }
    return capIsSuccess ? { z } : { status: "failed" };
  };

/** The dual simplex method on min p'z, for p ≥ 0. */
export const simplex =
  ({ feasibility = 1e-11, floor = 1e-12, ties = 0, clean = 0, cap = 5000, digits } = {}) =>
  ({ M, q, p }) => {
    const n = q.length;
    // The columns are q, z and w, and the last row has the reduced costs.
    let rows = [
      ...M.map((row, i) => [q[i], ...row.map((x) => -x), ...q.map((_, k) => Number(i === k))]),
      [0, ...p, ...q.map(() => 0)],
    ];
    const basis = q.map((_, i) => n + 1 + i);
    const isShort = (row, i) =>
      row[0] < -feasibility * largest(basis[i] > n ? q : rows.map(([value], k) => (basis[k] <= n ? value : 0)));
    for (let pivots = 0; ; pivots++) {
      const r = rows.slice(0, n).findIndex(isShort);
      const z = cleaned(
        q.map((_, j) => rows[basis.indexOf(1 + j)]?.[0] ?? 0),
        clean,
      );
      if (r < 0 || pivots === cap) return { z: z.map((value) => (digits ? Number(value.toPrecision(digits)) : value)) };
      const candidates = [...rows[r].keys()].filter((j) => j > 0 && rows[r][j] < -floor * largest(rows[r].slice(1)));
      if (candidates.length === 0) return { status: "infeasible" };
      const ratios = candidates.map((j) => rows[n][j] / -rows[r][j]);
      const entering = candidates.findLast((_, at) => ratios[at] <= Math.min(...ratios) + ties * Math.max(...ratios));
      [rows, basis[r]] = [pivoted(rows, r, entering), entering];
    }
  };

const CLASSES = { promises: ["positive-definite", "p", "strictly-copositive"] };

/** Each solver, with what it is fuzzed on and its faults. */
export const PLANTED = {
  "Lemke's method": [
    lemke,
    CLASSES,
    {
      "a pivot floor of 1e-3": { floor: 1e-3 },
      "a pivot floor of 1e-5": { floor: 1e-5 },
      "a pivot floor of 1e-4 of the column": { relativeFloor: 1e-4 },
      "ties within 1e-2": { ties: 1e-2 },
      "ties within 1e-4": { ties: 1e-4 },
      "entries under 1e-4 flushed": { flush: 1e-4 },
      "a stop at z₀ under 1e-4 of q": { stop: 1e-4 },
      "z cleaned under 1e-4": { clean: 1e-4 },
      "50 pivots taken for success": { cap: 50, capIsSuccess: true },
      "a cap of 100 pivots": { cap: 100 },
      "no rule for ties": { firstOfTies: true },
      "single precision": { single: true },
    },
  ],
  "an active-set method": [
    activeSet,
    { promises: ["positive-definite", "p"] },
    {
      "a negative z under 1e-3 accepted": { onZ: 1e-3 },
      "a negative w under 1e-4 accepted": { onW: 1e-4 },
      "a ridge of 1e-5": { ridge: 1e-5 },
      "pivots under 1e-4 taken for singular": { singular: 1e-4 },
      "entries under 1e-4 dropped": { drop: 1e-4 },
      "30 steps taken for success": { cap: 30 },
      "all wrong indices exchanged at once": { allAtOnce: true },
    },
  ],
  "projected Gauss–Seidel": [
    gaussSeidel,
    { family: "positive-definite", symmetric: true, allowGivingUp: true },
    {
      "a residual of 1e-4": { residual: 1e-4 },
      "a stop at steps under 1e-5": { step: 1e-5 },
      "1,000 sweeps taken for success": { sweeps: 1000, capIsSuccess: true },
      "changes under 1e-4 skipped": { skip: 1e-4 },
    },
  ],
  "the simplex method": [
    simplex,
    { promises: ["k", "hidden-k"] },
    {
      "a feasibility tolerance of 1e-4": { feasibility: 1e-4 },
      "a pivot floor of 1e-3": { floor: 1e-3 },
      "ties within 1e-3": { ties: 1e-3 },
      "z cleaned under 1e-4": { clean: 1e-4 },
      "8 pivots taken for success": { cap: 8 },
      "z printed with five digits": { digits: 5 },
    },
  ],
};
