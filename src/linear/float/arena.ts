// Memory for doubles, with the kernels that work on it. They are WebAssembly with SIMD where that is worth its start and
// is allowed, and otherwise plain loops. Both add up in the same order, so they give the same bits.
import { KERNELS } from "./kernels.generated.js";

/** Below this many doubles, plain loops are done before a WebAssembly memory is set up. */
const FEW_DOUBLES = 2500;
const DOUBLES_A_PAGE = 8192;

/** Places are indices into `cells`. src/linear/assembly/kernels.ts describes each kernel. */
export interface Arena {
  readonly cells: Float64Array;
  readonly addMultiple: (row: number, factor: number, other: number, length: number) => number;
  readonly dot: (a: number, b: number, length: number) => number;
  readonly eliminate: (height: number, stride: number, r: number, c: number, lengths: number, column: number) => number;
  readonly addSquares: (height: number, stride: number) => void;
  /** Absent in plain loops, for which panels are of no use. */
  readonly multiply?: (a: number, height: number, b: number, width: number, depth: number, c: number) => void;
}

export function plainArena(size: number): Arena {
  const cells = new Float64Array(size);
  const addMultiple: Arena["addMultiple"] = (row, factor, other, length) => {
    let [a, b, c, d] = [0, 0, 0, 0];
    for (let at = row, from = other; at < row + length; at += 4, from += 4) {
      const w = (cells[at] += factor * cells[from]);
      const x = (cells[at + 1] += factor * cells[from + 1]);
      const y = (cells[at + 2] += factor * cells[from + 2]);
      const z = (cells[at + 3] += factor * cells[from + 3]);
      a += w * w;
      b += x * x;
      c += y * y;
      d += z * z;
    }
    return a + c + (b + d);
  };
  const dot: Arena["dot"] = (row, other, length) => {
    let [a, b, c, d] = [0, 0, 0, 0];
    for (let at = row, from = other; at < row + length; at += 4, from += 4) {
      a += cells[at] * cells[from];
      b += cells[at + 1] * cells[from + 1];
      c += cells[at + 2] * cells[from + 2];
      d += cells[at + 3] * cells[from + 3];
    }
    return a + c + (b + d);
  };
  const eliminate: Arena["eliminate"] = (height, stride, r, c, lengths, column) => {
    let changed = 0;
    for (let i = 0; i < height; i++) {
      const factor = (cells[column + i] = cells[i * stride + c]);
      if (i === r || factor === 0) continue;
      cells[i * stride + c] = 0;
      cells[lengths + i] = addMultiple(i * stride, factor, r * stride, stride);
      changed++;
    }
    return changed;
  };
  const addSquares: Arena["addSquares"] = (height, stride) => {
    for (let k = height * stride - 1; k >= 0; k--) cells[height * stride + (k % stride)] += cells[k] * cells[k];
  };
  return { cells, addMultiple, dot, eliminate, addSquares };
}

let compiled: WebAssembly.Module | undefined;

/** Undefined where a page's policy forbids WebAssembly, or no address space is left for another memory. */
export function simdArena(size: number): Arena | undefined {
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNELS), (char) => char.charCodeAt(0)));
    const memory = new WebAssembly.Memory({ initial: Math.ceil(size / DOUBLES_A_PAGE) });
    const kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Omit<Arena, "cells">;
    return { ...kernels, cells: new Float64Array(memory.buffer, 0, size) };
  } catch {
    return undefined;
  }
}

export const arenaOf = (size: number): Arena => (size >= FEW_DOUBLES && simdArena(size)) || plainArena(size);

let scratch: Arena | undefined;

/**
 * Room for work that ends before any other begins, with whatever the last left in it. It is kept, as a new memory is costly
 * to map and its kernels are slow to call at first.
 */
export function scratchArena(size: number): Arena {
  if (!scratch || scratch.cells.length < size) scratch = arenaOf(2 * size);
  return scratch;
}

/** Lengths are padded with zeros to this. */
export const inFours = (length: number): number => 4 * Math.ceil(length / 4);
