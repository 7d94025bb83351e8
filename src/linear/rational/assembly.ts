// Matrices from parts of others. Their numbers are copied as they are kept, and are not unpacked.
import { Matrix, MatrixBuilder } from "../../exact/matrix.js";
import type { Vector } from "../../exact/vector.js";

/** One matrix on top of another. */
export function stacked(top: Matrix, bottom: Matrix): Matrix {
  const builder = new MatrixBuilder(top.height + bottom.height, top.width, top.nonZeros + bottom.nonZeros);
  top.eachPlace((k, i, j) => builder.at(i, j).pushFrom(top.values, k));
  bottom.eachPlace((k, i, j) => builder.at(top.height + i, j).pushFrom(bottom.values, k));
  return builder.build();
}

export const withRow = (A: Matrix, row: Vector): Matrix => stacked(A, Matrix.fromRows([row], A.width));
export const withColumn = (A: Matrix, column: Vector): Matrix => withRow(A.transposed, column).transposed;
