// Lemke's method as a textbook has it, on a full tableau. It shares no code with the product.

const gcd = (a, b) => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));
const fraction = (num, den) => ((g) => [num / g, den / g])(gcd(num, den) * (den < 0n ? -1n : 1n));

const EXACT = {
  from: (x) => (Number.isInteger(x) ? [BigInt(x), 1n] : EXACT.over(EXACT.from(2 * x), [2n, 1n])),
  minusProduct: (a, b, c) => fraction(a[0] * b[1] * c[1] - b[0] * c[0] * a[1], a[1] * b[1] * c[1]),
  over: (a, b) => fraction(a[0] * b[1], a[1] * b[0]),
  compare: (a, b) => Math.sign(Number(a[0] * b[1] - b[0] * a[1])),
  toNumber: ([num, den]) => Number(num) / Number(den),
};

/** `tolerance` is the least pivot that is taken. Without `lexicographic`, a tie goes to the first row. */
export const lemke =
  ({ lexicographic = true, tolerance = 0 } = {}) =>
  ({ M, q }) => {
    const { from, minusProduct, over, compare, toNumber } = EXACT;
    const n = q.length;
    if (q.every((value) => value >= 0)) return { z: q.map(() => 0) };
    // The columns are q, w, z and z₀.
    let rows = M.map((row, i) => [q[i], ...q.map((_, k) => Number(i === k)), ...row.map((x) => -x), -1].map(from));
    const basis = q.map((_, i) => 1 + i);
    const artificial = 2 * n + 1;
    let entering = artificial;
    for (let pivots = 0; pivots < 200; pivots++) {
      const sign = entering === artificial ? -1 : 1;
      const key = (i, k) => over(over(rows[i][k], rows[i][entering]), from(sign));
      let tied = q.map((_, i) => i).filter((i) => sign * toNumber(rows[i][entering]) > tolerance);
      if (tied.length === 0) return { status: "ray" };
      for (let k = 0; k <= (lexicographic ? n : 0); k++) {
        const least = tied.map((i) => key(i, k)).sort(compare)[0];
        tied = tied.filter((i) => compare(key(i, k), least) === 0);
        if (tied.some((i) => basis[i] === artificial)) tied = [basis.indexOf(artificial)];
      }
      const [r] = tied;
      const pivotRow = rows[r].map((entry) => over(entry, rows[r][entering]));
      rows = rows.map((row, i) =>
        i === r ? pivotRow : row.map((x, k) => minusProduct(x, row[entering], pivotRow[k])),
      );
      const left = basis[r];
      basis[r] = entering;
      if (left === artificial)
        return { z: q.map((_, j) => (basis.includes(n + 1 + j) ? toNumber(rows[basis.indexOf(n + 1 + j)][0]) : 0)) };
      entering = left <= n ? left + n : left - n;
    }
    return { status: "failed" };
  };
