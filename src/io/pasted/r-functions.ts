// How R builds arrays: c(…), 1:n, matrix(…), rbind, cbind, t, and the structure(…) and list(…) of dput.
import { counted, InputError } from "../../exact/input-error.js";
import { magnitude } from "../../exact/integer.js";
import { withinLimit } from "../../exact/limits.js";
import { add, integer, sign, subtract } from "../../exact/rational.js";
import { range } from "../../exact/vector.js";
import { isReordered, REORDERED } from "../tables/label-order.js";
import { lastAtMost } from "../text.js";
import { NotUnderstood } from "./scanner.js";
import {
  type ArrayValue,
  gridOf,
  isArray,
  type LazyGrid,
  numberIn,
  type Scalar,
  transposeGrid,
  type Value,
} from "./values.js";

export type CallArgument = readonly [name: string | undefined, value: Value];

const matrix = (grid: LazyGrid): ArrayValue => ({ grid: () => grid });

function vector(length: number, at: (k: number) => Scalar): ArrayValue {
  const grid = { height: withinLimit("entries", length), width: 1, at };
  return { grid: () => grid, kind: "vector" };
}

/** Column by column. */
function flat(value: Value = "NULL"): { length: number; at: (k: number) => Scalar } {
  const { height, width, at } = gridOf(value);
  return { length: value === "NULL" ? 0 : height * width, at: (k) => at(k % height, Math.floor(k / height)) };
}

const entriesOf = (value?: Value): Scalar[] => range(flat(value).length).map(flat(value).at);
export const wordsOf = (value?: Value): string[] => entriesOf(value).filter((entry) => typeof entry === "string");
const membersOf = (value?: Value): readonly CallArgument[] =>
  (value !== undefined && isArray(value) && value.members) || [];

export function rRange(from: Value, to: Value): ArrayValue {
  const first = numberIn(from);
  const steps = subtract(numberIn(to), first);
  return vector(Number(magnitude(steps.num) / steps.den) + 1, (k) => add(first, integer(k * sign(steps))));
}

export function concatenate(values: readonly Value[]): ArrayValue {
  if (!values.some((value) => isArray(value) || value === "NULL"))
    return vector(values.length, (k) => values[k] as Scalar);
  const parts = values.map(flat);
  let length = 0;
  const starts = parts.map((part) => (length += part.length) - part.length);
  return vector(length, (k) => {
    const at = lastAtMost(starts, k);
    return parts[at].at(k - starts[at]);
  });
}

export function sizesIn(value?: Value): number[] {
  return entriesOf(value).map((entry) => {
    const { num, den } = numberIn(entry);
    if (den !== 1n || num < 1n) throw new InputError("a size should be a whole number from 1");
    return withinLimit("rows", Number(num));
  });
}

function withDim(data: Value | undefined, dim: readonly number[], labels: readonly CallArgument[] = []): LazyGrid {
  if (dim.length > 2) throw new InputError(`the array has ${dim.length} dimensions`);
  const [height, width = 1] = dim;
  const { length, at } = flat(data);
  if (!dim.every(Number.isInteger) || (length !== withinLimit("entries", height * width) && length !== 1))
    throw new InputError(`${counted(length, "number")} cannot fill these rows and columns`);
  if (isReordered(wordsOf(labels[0]?.[1]), wordsOf(labels[1]?.[1]))) throw new InputError(REORDERED);
  return { height, width, at: (i, j) => at((j * height + i) % length) };
}

function sideBySide(columns: readonly Value[], labels?: readonly CallArgument[]): LazyGrid {
  const heights = new Set(columns.map((column) => gridOf(column).height));
  if (heights.size !== 1) throw new InputError("the rows are ragged");
  const [[height], all] = [heights, concatenate(columns)];
  return withDim(all, [height, flat(all).length / height], labels);
}

/** The arguments of these names, each given by its name, by the start of it, or in order. */
function matchArguments(given: readonly CallArgument[], ...parameters: string[]): (Value | undefined)[] {
  const places = given.map(([name]) => name && parameters.findIndex((each) => each.startsWith(name)));
  const unnamed = given.filter(([name]) => name === undefined);
  const found = parameters.map((_, at) => (places.includes(at) ? given[places.indexOf(at)] : unnamed.shift())?.[1]);
  if (places.includes(-1) || unnamed.length > 0)
    throw new NotUnderstood("this call has an argument that is not understood");
  return found;
}

const valuesOf = (given: readonly CallArgument[]): Value[] => given.map(([, value]) => value);

function bindRows(given: readonly CallArgument[], turn: (value: Value) => Value = (same) => same): LazyGrid {
  if (given.some(([name]) => /^(deparse|row\.names|check\.|stringsAs)/.test(name ?? "")))
    throw new NotUnderstood("this call has an argument that is not understood");
  return sideBySide(valuesOf(given).map(turn));
}

function structure(given: readonly CallArgument[]): Value {
  const attributes = ["dim", ".Dim", "dimnames", ".Dimnames", "class", "row.names", "names", ".Names"];
  const [data = "NULL", dim, oldDim, dimnames, oldDimnames, kind, rowNames = "NULL"] = matchArguments(
    given,
    "data",
    ...attributes,
  );
  if (wordsOf(kind).includes("data.frame")) {
    const columnNames = concatenate(membersOf(data).map(([name]) => String(name)));
    return matrix(
      sideBySide(valuesOf(membersOf(data)), [
        ["", rowNames],
        ["", columnNames],
      ]),
    );
  }
  const sizes = sizesIn(dim ?? oldDim);
  return sizes.length > 0 ? matrix(withDim(data, sizes, membersOf(dimnames ?? oldDimnames))) : data;
}

function byRowsOrColumns(given: readonly CallArgument[]): Value {
  const [data, nrow, ncol, byrow = "F", dimnames] = matchArguments(given, "data", "nrow", "ncol", "byrow", "dimnames");
  if (typeof byrow !== "string" || !/^(T|F|TRUE|FALSE)$/.test(byrow))
    throw new InputError("byrow should be TRUE or FALSE");
  const [rows, columns] = [sizesIn(nrow).at(0), sizesIn(ncol).at(0)];
  const height = rows ?? flat(data).length / (columns ?? 1);
  const width = columns ?? flat(data).length / height;
  const labels = membersOf(dimnames);
  return matrix(
    byrow[0] === "T" ? transposeGrid(withDim(data, [width, height], labels)) : withDim(data, [height, width], labels),
  );
}

const transposedMatrix = (value: Value): Value => matrix(transposeGrid(gridOf(value)));

export const R_FUNCTIONS: Record<string, (given: readonly CallArgument[]) => Value> = {
  c: (given) => concatenate(valuesOf(given)),
  list: (members) => ({ ...concatenate([]), members }),
  cbind: (given) => matrix(bindRows(given)),
  "data.frame": (given) => matrix(bindRows(given)),
  rbind: (given) =>
    matrix(
      transposeGrid(bindRows(given, (value) => (isArray(value) && !value.kind ? transposedMatrix(value) : value))),
    ),
  t: (given) => transposedMatrix(matchArguments(given, "x")[0] ?? "NULL"),
  "as.matrix": (given) => matrix(gridOf(matchArguments(given, "x")[0] ?? "NULL")),
  matrix: byRowsOrColumns,
  structure,
};
