// Values as R writes them: c(…), matrix(…), rbind, cbind, t, and the structure(…) and list(…) of dput.
import { counted, InputError, quoted } from "../../exact/input-error.js";
import { magnitude } from "../../exact/integer.js";
import { withinLimit } from "../../exact/limits.js";
import { Matrix } from "../../exact/matrix.js";
import { add, integer, sign, subtract, type Rational } from "../../exact/rational.js";
import { filled, range } from "../../exact/vector.js";
import type { NamedArray } from "../source.js";
import { isReordered, REORDERED } from "../tables/label-order.js";
import { DEEPEST, scannedNumber } from "./brackets.js";
import type { Scanner } from "./scanner.js";

export const R_CALL = /(?:c|matrix|structure|rbind|cbind|list|t|as\.matrix|data\.frame)\((?!\s*\[)/y;

type Atom = Rational | string;

interface RValue {
  /** Column by column, or the members of a list. */
  readonly items: readonly (Atom | RValue)[];
  readonly names?: readonly (string | undefined)[];
  readonly dim?: readonly number[];
}

const isValue = (item: Atom | RValue): item is RValue => typeof item !== "string" && "items" in item;
const isNumber = (item: Atom | RValue): item is Rational => typeof item !== "string" && "num" in item;

function wholeNumbers(value: RValue | undefined): number[] | undefined {
  return value?.items.map((item) => {
    if (!isNumber(item) || item.den !== 1n || item.num < 1n)
      throw new InputError("a size should be a whole number from 1");
    return withinLimit("rows", Number(item.num));
  });
}

function withDim(data: RValue, dim: readonly number[], dimnames: RValue | undefined): RValue {
  if (dim.length > 2) throw new InputError(`the array has ${dim.length} dimensions`);
  const count = withinLimit("entries", dim[0] * (dim[1] ?? 1));
  if (!dim.every(Number.isInteger) || (data.items.length !== count && data.items.length !== 1))
    throw new InputError(`${counted(data.items.length, "number")} cannot fill these rows and columns`);
  const [rows, columns] = (dimnames?.items ?? []).map((side) =>
    isValue(side) ? side.items.filter((name) => typeof name === "string") : [],
  );
  if (rows && columns && isReordered(rows, columns)) throw new InputError(REORDERED);
  return { items: data.items.length === count ? data.items : filled(count, data.items[0]), dim: [dim[0], dim[1] ?? 1] };
}

function transposed({ items, dim: [height, width] = [items.length, 1] }: RValue): RValue {
  return { items: items.map((_, k) => items[(k % width) * height + Math.floor(k / width)]), dim: [width, height] };
}

function sideBySide(columns: readonly RValue[]): RValue {
  const heights = new Set(columns.map(({ items, dim }) => dim?.[0] ?? items.length));
  if (heights.size !== 1) throw new InputError("the rows are ragged");
  const items = columns.flatMap((column) => column.items);
  return { items, dim: [...heights, items.length / [...heights][0]] };
}

function call(name: string, values: readonly RValue[], names: readonly (string | undefined)[]): RValue {
  /** The arguments of these names, each given by its name, by the start of it, or in order. */
  const taken = (...parameters: string[]): (RValue | undefined)[] => {
    const places = names.map((given) =>
      given === undefined ? undefined : parameters.findIndex((each) => each.startsWith(given)),
    );
    const unnamed = values.filter((_, k) => places[k] === undefined);
    const found = parameters.map((_, at) => (places.includes(at) ? values[places.indexOf(at)] : unnamed.shift()));
    if (places.includes(-1) || unnamed.length > 0)
      throw new InputError(`${name}(…) has an argument that is not understood`);
    return found;
  };
  const none: RValue = { items: [] };
  if (name === "c") return { items: values.flatMap(({ items }) => items) };
  if (name === "list") return { items: values, names };
  if (name === "cbind" || name === "data.frame") return sideBySide(values);
  if (name === "rbind") return transposed(sideBySide(values.map((value) => (value.dim ? transposed(value) : value))));
  if (name === "t" || name === "as.matrix")
    return (name === "t" ? transposed : (same: RValue) => same)(taken("x")[0] ?? none);
  if (name === "matrix") {
    const [data = none, nrow, ncol, byrow, dimnames] = taken("data", "nrow", "ncol", "byrow", "dimnames");
    const flag = String(byrow?.items[0] ?? "F");
    if (!/^(T|F|TRUE|FALSE)$/.test(flag)) throw new InputError("byrow should be TRUE or FALSE");
    const [rows, columns] = [wholeNumbers(nrow)?.[0], wholeNumbers(ncol)?.[0]];
    const height = rows ?? data.items.length / (columns ?? 1);
    const width = columns ?? data.items.length / height;
    return flag[0] === "T"
      ? transposed(withDim(data, [width, height], dimnames))
      : withDim(data, [height, width], dimnames);
  }
  const [data = none, dim, oldDim, dimnames, oldDimnames, kind, rowNames] = taken(
    "data",
    "dim",
    ".Dim",
    "dimnames",
    ".Dimnames",
    "class",
    "row.names",
    "names",
    ".Names",
  );
  if (kind?.items.includes("data.frame")) {
    const labels: RValue = { items: [rowNames ?? none, { items: (data.names ?? []).map(String) }] };
    const frame = sideBySide(data.items.filter(isValue));
    return withDim(frame, frame.dim ?? [], labels);
  }
  const sizes = wholeNumbers(dim ?? oldDim);
  return sizes ? withDim(data, sizes, dimnames ?? oldDimnames) : data;
}

function readR(scanner: Scanner, depth: number): RValue {
  scanner.skipLines();
  const start = scanner.offset;
  const name = depth < DEEPEST ? scanner.take(R_CALL)?.[0].slice(0, -1) : undefined;
  if (name === undefined) {
    const word = scanner.take(/"((?:[^"\\]|\\.)*)"|'([^']*)'|(?:TRUE|FALSE|T|F|NULL|NA\w*|-?Inf|NaN)\b/y);
    if (word) return { items: word[0] === "NULL" ? [] : [word[1] ?? word[2] ?? word[0]] };
    const first = scannedNumber(scanner, true);
    scanner.take(/L/y);
    if (!scanner.take(/[ \t]*:[ \t]*/y)) return { items: [first] };
    const steps = subtract(scannedNumber(scanner, true), first);
    scanner.take(/L/y);
    const count = withinLimit("entries", Number(magnitude(steps.num) / steps.den) + 1);
    return { items: range(count).map((k) => add(first, integer(k * sign(steps)))) };
  }
  const [values, names]: [RValue[], (string | undefined)[]] = [[], []];
  do {
    scanner.skipLines();
    names.push(scanner.take(/[`"]?([\w.]+)[`"]?\s*=(?!=)/y)?.[1]);
    values.push(readR(scanner, depth + 1));
    scanner.skipLines();
  } while (scanner.take(/,/y));
  if (!scanner.take(/\)/y)) throw scanner.unexpected("a comma or ) (expressions are not read)");
  return scanner.at(start, () => call(name, values, names));
}

function arraysOf(name: string, value: RValue): NamedArray[] {
  const { items, names, dim: [height, width] = [items.length, 1] } = value;
  if (names)
    return items
      .filter(isValue)
      .flatMap((member, k) => arraysOf(`${name && `${name}.`}${names[k] ?? `[[${k + 1}]]`}`, member));
  const read = (): Matrix => {
    const word = items.find((item) => !isNumber(item));
    if (word !== undefined || items.length === 0)
      throw new InputError(typeof word === "string" ? `${quoted(word)} is not a finite number` : "the array is empty");
    return Matrix.fromRows(range(height).map((i) => range(width).map((j) => items[j * height + i] as Rational)));
  };
  return [{ name, read, size: [height, width], isInfinite: () => items.every((item) => item === "Inf") }];
}

/** The array at the scanner, or those in a list. */
export const rArrays = (scanner: Scanner, name: string): NamedArray[] => arraysOf(name, readR(scanner, 0));
