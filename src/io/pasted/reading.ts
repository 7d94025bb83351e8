// What the parts of the grammar need of the parser.
import { Arithmetic } from "./arithmetic.js";
import { Scanner } from "./scanner.js";
import type { Value } from "./values.js";

export interface Reading {
  readonly scanner: Scanner;
  readonly arithmetic: Arithmetic;
  /** In a row between square brackets, spaces separate entries. */
  expression(isInRow?: boolean): Value;
}
