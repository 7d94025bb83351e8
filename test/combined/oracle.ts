// Brute force on small problems, in fractions of its own. It shares no code with the product.

const gcd = (a, b) => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));
const fraction = (n, d = 1n) => [n / ((d < 0n ? -1n : 1n) * gcd(n, d)), d / ((d < 0n ? -1n : 1n) * gcd(n, d))];
export const plus = ([a, b], [c, d]) => fraction(a * d + c * b, b * d);
export const times = ([a, b], [c, d]) => fraction(a * c, b * d);
const over = ([a, b], [c, d]) => fraction(a * d, b * c);
export const minus = (x, [c, d]) => plus(x, [-c, d]);
export const sign = ([a]) => Number(a > 0n) - Number(a < 0n);
export const size = ([a, b]) => [a < 0n ? -a : a, b];
export const most = (values) => values.reduce((a, b) => (sign(minus(a, b)) < 0 ? b : a));
const [ZERO, ONE] = [0n, 1n].map((n) => fraction(n));

export function number(value) {
  if (value === null) return null;
  const [above, below] = String(value).split("/");
  if (below) return fraction(BigInt(above), BigInt(below));
  const [, whole, part = "", exponent = "0"] = /^(-?\d+)(?:\.(\d+))?(?:e([-+]?\d+))?$/.exec(above);
  const power = BigInt(Number(exponent) - part.length);
  return power < 0n ? fraction(BigInt(whole + part), 10n ** -power) : fraction(BigInt(whole + part) * 10n ** power);
}

export const numbers = (nest) => (Array.isArray(nest) ? nest.map(numbers) : number(nest));
export const dot = (a, b) => a.reduce((sum, entry, k) => plus(sum, times(entry, b[k])), ZERO);
export const transposed = (A) => A[0].map((_, j) => A.map((row) => row[j]));
const unit = (n, i) => Array.from({ length: n }, (_, k) => (k === i ? ONE : ZERO));
const negated = (row) => row.map((entry) => minus(ZERO, entry));
const atLeast = (row, bound) => ({ row, bound });
const atMost = (row, bound) => atLeast(negated(row), minus(ZERO, bound));

/** Whether some x has row · x ≥ bound for each constraint: the criss-cross method on a dictionary. */
function isFeasible(constraints) {
  if (constraints.length === 0) return true;
  const rows = constraints.map(({ row, bound }) => [...row, ...negated(row), minus(ZERO, bound)]);
  const last = rows[0].length - 1;
  const [nonbasic, basic] = [rows[0].slice(1).map((_, j) => j), rows.map((_, i) => last + i)];
  const first = (names, test) => [...names.keys()].filter(test).sort((a, b) => names[a] - names[b])[0];
  for (;;) {
    const r = first(basic, (i) => sign(rows[i][last]) < 0);
    if (r === undefined) return true;
    const c = first(nonbasic, (j) => sign(rows[r][j]) > 0);
    if (c === undefined) return false;
    const solved = rows[r].map((entry, j) => over(j === c ? ONE : minus(ZERO, entry), rows[r][c]));
    rows.forEach((row, i) => {
      rows[i] = i === r ? solved : row.map((entry, j) => plus(j === c ? ZERO : entry, times(row[c], solved[j])));
    });
    [basic[r], nonbasic[c]] = [nonbasic[c], basic[r]];
  }
}

const everyChoice = (lists) =>
  lists.reduce((all, list) => all.flatMap((some) => list.map((one) => [...some, one])), [[]]);

export const parsed = ({ M, q, lower, upper }) => ({
  M: numbers(M),
  q: q && numbers(q),
  lower: numbers(lower ?? M.map(() => 0)),
  upper: numbers(upper ?? M.map(() => null)),
});

/** "solved", "infeasible" or "unsolvable". */
export function verdictOn({ M, q, lower, upper }) {
  const n = q.length;
  const [common, cases] = [[], []];
  M.forEach((row, i) => {
    const [rises, falls] = [atLeast, atMost].map((way) => way(row, minus(ZERO, q[i])));
    common.push(lower[i] ? atLeast(unit(n, i), lower[i]) : falls, upper[i] ? atMost(unit(n, i), upper[i]) : rises);
    const atBounds = [
      lower[i] && [atMost(unit(n, i), lower[i]), rises],
      upper[i] && [atLeast(unit(n, i), upper[i]), falls],
    ];
    cases.push([[rises, falls], ...atBounds.filter(Boolean)]);
  });
  if (!isFeasible(common)) return "infeasible";
  return everyChoice(cases).some((choice) => isFeasible([...common, ...choice.flat()])) ? "solved" : "unsolvable";
}

export const slack = ({ M, q }, z) => M.map((row, i) => plus(dot(row, z), q[i]));

export function residual(problem, z) {
  const misses = slack(problem, z).map((w, i) => {
    const [low, high] = [problem.lower[i], problem.upper[i]];
    const raised = most([minus(z[i], w), low ?? minus(z[i], w)]);
    return size(minus(z[i], high && sign(minus(raised, high)) > 0 ? high : raised));
  });
  return most(misses);
}

/** The constraints on column j of X, among `count` such columns. */
function cone(M, j, at, count) {
  const n = M.length;
  const placed = (row) => Array.from({ length: count }, (_, k) => (k === at ? row : row.map(() => ZERO))).flat();
  return M.flatMap((row, i) => (i === j ? [] : [unit(n, i), row].map((each) => atMost(placed(each), ZERO))));
}

/** Some choice of a row of X or of MX for each index has positive row sums. */
export function isHiddenZ(M) {
  const n = M.length;
  const cones = M.flatMap((_, j) => cone(M, j, j, n));
  const choices = M.map((row, i) =>
    [unit(n, i), row].map((each) =>
      atLeast(
        M.flatMap(() => each),
        ONE,
      ),
    ),
  );
  return everyChoice(choices).some((choice) => isFeasible([...cones, ...choice]));
}

/** p = r + M's for some r, s ≥ 0, and p is positive somewhere in each cone. */
export const isGoodP = (M, p) =>
  isFeasible(transposed(M).flatMap((column, j) => [atMost(column, p[j]), atLeast(unit(p.length, j), ZERO)])) &&
  M.every((_, j) => isFeasible([...cone(M, j, 0, 1), atLeast(p, ONE)]));

/** The matrix that --reduce is about; undefined where there is none. */
export function reduced({ M, lower, upper }) {
  const all = [...M.keys()];
  if (all.some((i) => lower[i] && upper[i] && sign(minus(lower[i], upper[i])) !== 0)) return undefined;
  const [free, kept] = [all.filter((i) => !lower[i] && !upper[i]), all.filter((i) => !lower[i] !== !upper[i])];
  let [A, left] = [M, free];
  for (const j of free) {
    const r = left.find((i) => sign(A[i][j]) !== 0);
    if (r === undefined) return undefined;
    left = left.filter((i) => i !== r);
    const pivot = A[r];
    A = A.map((row, i) =>
      i === r ? row : row.map((entry, k) => minus(entry, times(over(row[j], pivot[j]), pivot[k]))),
    );
  }
  const S = kept.map((i) => kept.map((j) => (!lower[i] === !lower[j] ? A[i][j] : minus(ZERO, A[i][j]))));
  return kept.length > 0 ? S : undefined;
}
