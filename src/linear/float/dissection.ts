// Nested dissection. A small set of indices cuts the graph of a matrix in two, and is eliminated after both halves. On a
// grid of n points that leaves n log n entries in the factors, where a band has n√n.
import type { Meter } from "../work.js";
import { type FloatMatrix, floatTransposed } from "./float-matrix.js";

/** A part of up to this many indices is not cut again. */
const SMALLEST_PART = 24;

/** Indices that are eliminated together, in a dense matrix with the later indices that they are joined to by then. */
export interface Front {
  /** The `own` come first. */
  readonly indices: Int32Array;
  readonly own: number;
  /** How many of the fronts before it pass their remainders to it. */
  readonly children: number;
}

class Dissection {
  readonly fronts: Front[] = [];
  private readonly sides: readonly FloatMatrix[];
  /** The last walk that came to each index. That of a separator is past all walks. */
  private readonly walkAt: Float64Array;
  private readonly level: Int32Array;
  private readonly isEliminated: Uint8Array;
  private walks = 0;

  constructor(
    A: FloatMatrix,
    private readonly meter: Meter,
  ) {
    const T = floatTransposed(A);
    this.sides = A.index.every((j, k) => j === T.index[k]) && A.start.every((k, i) => k === T.start[i]) ? [A] : [A, T];
    this.walkAt = new Float64Array(A.height);
    this.level = new Int32Array(A.height);
    this.isEliminated = new Uint8Array(A.height);
  }

  /** The indices that can be reached without crossing a separator, by their distance. */
  private walkFrom(first: number): number[] {
    const { walkAt, level } = this;
    const walk = (walkAt[first] = ++this.walks);
    const reached = [first];
    level[first] = 0;
    for (const i of reached) {
      for (const { start, index } of this.sides) {
        for (let k = start[i]; k < start[i + 1]; k++) {
          if (walkAt[index[k]] >= walk) continue;
          walkAt[index[k]] = walk;
          level[index[k]] = level[i] + 1;
          reached.push(index[k]);
        }
      }
    }
    return reached;
  }

  private neighboursOf(i: number): number[] {
    return this.sides.flatMap(({ start, index }) => [...index.subarray(start[i], start[i + 1])]);
  }

  /** Of the middle level, as seen from a far end of the part, the indices that lead on to the next. */
  private separatorOf(part: readonly number[]): readonly number[] {
    if (part.length <= SMALLEST_PART) return part;
    const byDistance = this.walkFrom(part[part.length - 1]);
    const { level, walkAt, walks } = this;
    const middle = Math.min(level[byDistance[part.length >> 1]], level[byDistance[part.length - 1]] - 1);
    const leadsOn = (i: number): boolean => this.neighboursOf(i).some((j) => walkAt[j] === walks && level[j] > middle);
    return middle < 1 ? part : byDistance.filter((i) => level[i] === middle && leadsOn(i));
  }

  /** Adds the fronts of each connected part among these indices, and returns the last of each. */
  cut(indices: Iterable<number>): Front[] {
    const last: Front[] = [];
    for (const first of indices) {
      if (this.walkAt[first] === Infinity) continue;
      const part = this.walkFrom(first);
      this.meter((4 * part.length * this.sides[0].index.length) / this.level.length);
      const own = this.separatorOf(part);
      for (const i of own) this.walkAt[i] = Infinity;
      const children = this.cut(part);
      for (const i of own) this.isEliminated[i] = 1;
      const joined = new Set(own.flatMap((i) => this.neighboursOf(i)));
      for (const child of children) for (const i of child.indices.subarray(child.own)) joined.add(i);
      const later = [...joined].filter((i) => !this.isEliminated[i]);
      const front = { indices: Int32Array.from([...own, ...later]), own: own.length, children: children.length };
      this.fronts.push(front);
      last.push(front);
    }
    return last;
  }
}

/** In the order of elimination. */
export function frontsOf(A: FloatMatrix, meter: Meter): Front[] {
  const dissection = new Dissection(A, meter);
  dissection.cut(new Int32Array(A.height).keys());
  return dissection.fronts;
}
