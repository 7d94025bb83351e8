// A dense tableau in fixed point, with the pivot of `IntegerTableau`: a BigInt x stands for x / 2^bits.
import { bigintWork, type Meter } from "./work.js";

export class FixedTableau {
  readonly den: bigint;
  private readonly point: bigint;

  constructor(
    readonly rows: bigint[][],
    private readonly bits: number,
  ) {
    this.point = BigInt(bits);
    this.den = 1n << this.point;
  }

  /** Exchanges the variable of row r with that of column c. */
  pivot(r: number, c: number, meter: Meter): void {
    const { rows, point, den } = this;
    const pivot = rows[r][c];
    const solved = rows[r].map((entry, j) => ((j === c ? den : -entry) << point) / pivot);
    rows[r] = solved;
    rows.forEach((row, i) => {
      const factor = row[c];
      if (i === r || factor === 0n) return;
      meter(row.length * bigintWork(this.bits));
      row[c] = 0n;
      for (let j = 0; j < row.length; j++) if (solved[j] !== 0n) row[j] += (factor * solved[j]) >> point;
    });
  }
}
