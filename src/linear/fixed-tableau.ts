// A dense tableau in fixed point, with the pivot of `IntegerTableau`: a BigInt x stands for x / 2^bits. A column catches up
// with the pivots only when it is read, so one that is not read again costs nothing more.
import { bigintWork, type Meter } from "./work.js";

/** For each column. Past this all columns catch up, so that the pivots can be forgotten. */
const PIVOTS_KEPT = 16;

interface Pivot {
  readonly row: number;
  /** The column of the pivot, as it was before. */
  readonly entries: readonly bigint[];
}

export class FixedTableau {
  readonly den: bigint;
  private readonly point: bigint;
  private pivots: Pivot[] = [];
  /** How many of the pivots each column has seen. */
  private readonly seen: Int32Array;

  constructor(
    private readonly columns: (readonly bigint[])[],
    private readonly bits: number,
    private readonly meter: Meter,
  ) {
    this.point = BigInt(bits);
    this.den = 1n << this.point;
    this.seen = new Int32Array(columns.length);
  }

  /** The sums have twice the bits, so that no product needs a shift. */
  private follow({ row, entries }: Pivot, sums: bigint[]): void {
    const solved = -sums[row] / entries[row];
    if (solved !== 0n) {
      this.meter(sums.length * bigintWork(this.bits));
      for (let i = 0; i < sums.length; i++) if (entries[i] !== 0n) sums[i] += entries[i] * solved;
    }
    sums[row] = solved << this.point;
  }

  column(j: number): readonly bigint[] {
    if (this.seen[j] === this.pivots.length) return this.columns[j];
    const sums = this.columns[j].map((entry) => entry << this.point);
    while (this.seen[j] < this.pivots.length) this.follow(this.pivots[this.seen[j]++], sums);
    return (this.columns[j] = sums.map((sum) => sum >> this.point));
  }

  /** Exchanges the variable of row r with that of column c. */
  pivot(r: number, c: number): void {
    const entries = this.column(c);
    this.columns[c] = entries.map((entry, i) => ((i === r ? this.den : entry) << this.point) / entries[r]);
    this.seen[c] = this.pivots.push({ row: r, entries });
    if (this.pivots.length < PIVOTS_KEPT * this.columns.length) return;
    this.columns.forEach((_, j) => this.column(j));
    this.pivots = [];
    this.seen.fill(0);
  }
}
