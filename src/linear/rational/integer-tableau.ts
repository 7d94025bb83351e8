import { bitLength } from "../../exact/integer.js";
import { bigintWork, type Meter } from "../work.js";

/**
 * Fraction-free pivoting (Edmonds, Bareiss). The tableau says: row variables = rows · column variables / den.
 * Every entry stays a minor of the first matrix, so each division is exact and numbers grow only linearly.
 */
export class IntegerTableau {
  /** Always positive. */
  den = 1n;

  constructor(readonly rows: bigint[][]) {}

  column(j: number): readonly bigint[] {
    return this.rows.map((row) => row[j]);
  }

  /** Exchanges the variable of row r with that of column c. */
  pivot(r: number, c: number, meter: Meter): void {
    const { rows, den } = this;
    const flip = rows[r][c] < 0n;
    const pivot = flip ? -rows[r][c] : rows[r][c];
    const solved = flip ? rows[r] : rows[r].map((entry) => -entry);
    solved[c] = flip ? -den : den;
    rows[r] = solved;
    // Two products and a division, which costs as much as three.
    const work = 5 * bigintWork(bitLength(pivot));
    meter(solved.length * work);
    rows.forEach((row, i) => {
      if (i === r) return;
      const factor = row[c];
      row[c] = 0n;
      if (factor === 0n && pivot === den) return;
      meter(row.length * work);
      for (let j = 0; j < row.length; j++) row[j] = (row[j] * pivot + factor * solved[j]) / den;
    });
    this.den = pivot;
  }
}
