// Doubles as a .mat file of version 4, which holds dense and sparse matrices in a few lines.
import type { Rows, Sparse } from "../matrices/families.js";

function variable(name: string, value: Rows | Sparse): Buffer {
  const isSparse = "size" in value;
  // A sparse matrix is a table of its entries, whose last row gives the size.
  const rows = isSparse ? [...value.entries, [value.size, value.size, 0]] : value;
  const numbers = new Float64Array(rows.length * rows[0].length);
  rows.forEach((row, i) => row.forEach((entry, j) => (numbers[j * rows.length + i] = entry)));
  const header = Uint32Array.of(isSparse ? 2 : 0, rows.length, rows[0].length, 0, name.length + 1);
  return Buffer.concat([Buffer.from(header.buffer), Buffer.from(`${name}\0`), Buffer.from(numbers.buffer)]);
}

export const matFile = ({
  M,
  ...vectors
}: {
  M: Rows | Sparse;
  q?: number[];
  lower?: number[];
  upper?: number[];
}): Buffer =>
  Buffer.concat([variable("M", M), ...Object.entries(vectors).map(([name, vector]) => variable(name, [vector]))]);
