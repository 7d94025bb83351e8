// Many products of the same rows with a vector that changes. Rows that are mostly full go to the SIMD kernel.
import { arenaOf, inFours } from "./arena.js";
import { entriesTimes } from "./float-matrix.js";

export interface FloatRow {
  /** In any order. */
  readonly index: Int32Array;
  readonly value: Float64Array;
}

export interface RowProducts {
  /** The vector, which the caller fills. */
  readonly x: Float64Array;
  readonly times: (row: number) => number;
  /** Of one product with every row. */
  readonly work: number;
}

/** The kernel takes this many columns in the time of one entry that is looked up by its index. */
const GAIN = 4;
/** Fewer entries do not pay for a memory of their own. */
const FEW_ENTRIES = 20_000;

export function rowProducts(rows: readonly FloatRow[], width: number): RowProducts {
  const entries = rows.reduce((sum, { index }) => sum + index.length, 0);
  const first = Int32Array.from(rows, ({ index }) => index.reduce((a, b) => Math.min(a, b), width));
  const spans = first.map((from, i) => inFours(rows[i].index.reduce((a, b) => Math.max(a, b + 1), from) - from));
  const size = spans.reduce((sum, span) => sum + span, 0);
  if (entries < FEW_ENTRIES || size > GAIN * entries) {
    const x = new Float64Array(width);
    const times = (row: number): number => {
      const { index, value } = rows[row];
      return entriesTimes(index, value, 0, index.length, x);
    };
    return { x, times, work: entries };
  }
  const { cells, dot } = arenaOf(width + 4 + size);
  const start = new Int32Array(rows.length + 1).fill(width + 4);
  rows.forEach(({ index, value }, i) => {
    index.forEach((j, k) => (cells[start[i] + j - first[i]] = value[k]));
    start[i + 1] = start[i] + spans[i];
  });
  return { x: cells.subarray(0, width), times: (i) => dot(start[i], first[i], spans[i]), work: size / GAIN };
}
