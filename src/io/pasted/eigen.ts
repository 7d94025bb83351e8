// Eigen's `MatrixXd M(2, 2); M << 1, 2, 3, 4;`.
import { counted, InputError } from "../../exact/input-error.js";
import type { ExpressionReader } from "./arithmetic.js";
import { type LazyGrid, numberIn, type Scalar, type Value, type Wanted } from "./values.js";

/** Eigen's `MatrixXd M(2, 2)`, `Matrix3d M` and `Matrix<double, 2, 2> M`. */
export const DECLARATION =
  /(?:Eigen::)?((?:Matrix|(?:Row)?Vector)(?:X|\d)?[dfi]?)(?:<\s*\w+\s*,\s*(\w+)\s*,\s*(\w+)[^>]*>)?[ \t]+(\w+)(?:\((\w+)(?:,\s*(\w+))?\))?(?=;)/y;

export type DeclaredSize = readonly [height: number, width: number];

export function declaredSize([, type, rows, columns, , first, second]: RegExpExecArray): DeclaredSize | undefined {
  const fixed = /\d/.exec(type)?.[0];
  const size = [rows ?? first ?? fixed, type.startsWith("Matrix") ? (columns ?? second ?? fixed) : 1].map(Number);
  return size.every(Number.isInteger) ? [size[0], size[1]] : undefined;
}

/** Eigen fills row by row. Without a declaration, the size is the one that is asked for, if the lines agree with it. */
export function filledByCommas(parser: ExpressionReader, declared: DeclaredSize | undefined): Value {
  const { scanner } = parser;
  const lines: Scalar[][] = [[]];
  do {
    const before = scanner.offset;
    scanner.skipLines();
    if (scanner.text.slice(before, scanner.offset).includes("\n") && lines[0].length > 0) lines.push([]);
    lines[lines.length - 1].push(scanner.at(scanner.offset, () => numberIn(parser.expression())));
    scanner.skipLines();
  } while (scanner.take(/,/y));
  const values = lines.flat();
  const grid = (request?: Wanted): LazyGrid => {
    const isGrid = lines.length > 1 && lines.every((line) => line.length === lines[0].length);
    const width =
      declared?.[1] ??
      (request?.shape && request.shape !== "square" ? 1 : isGrid ? lines[0].length : Math.sqrt(values.length));
    const height = declared?.[0] ?? values.length / width;
    if (!Number.isInteger(width) || height * width !== values.length)
      throw new InputError(
        `${counted(values.length, "number")} cannot fill ${declared ? declared.join(" × ") : "a square matrix"}`,
      );
    return { height, width, at: (i, j) => values[i * width + j] };
  };
  return { grid };
}
