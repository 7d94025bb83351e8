// What the binary formats share: typed numbers, taken at their exact value, and unpacking within the limit.
import { InputError, located } from "../../exact/input-error.js";
import { withinLimit } from "../../exact/limits.js";
import { type Matrix, MatrixBuilder } from "../../exact/matrix.js";
import { ratio } from "../../exact/rational.js";
import { range } from "../../exact/vector.js";
import { INFINITY } from "../numeral.js";
import type { NamedArray, Request } from "../source.js";

export interface Stored {
  readonly length: number;
  readonly at: (k: number) => number | bigint;
}

function half(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? 1024 + fraction : 2 * fraction) * 2 ** (exponent - 25);
}

/** By NumPy's names: a letter for the kind and the size in bytes. */
const GETTERS = new Map<string, (view: DataView, at: number, little: boolean) => number | bigint>([
  ["b1", (view, at) => view.getUint8(at)],
  ["u1", (view, at) => view.getUint8(at)],
  ["i1", (view, at) => view.getInt8(at)],
  ["u2", (view, at, little) => view.getUint16(at, little)],
  ["i2", (view, at, little) => view.getInt16(at, little)],
  ["u4", (view, at, little) => view.getUint32(at, little)],
  ["i4", (view, at, little) => view.getInt32(at, little)],
  ["u8", (view, at, little) => view.getBigUint64(at, little)],
  ["i8", (view, at, little) => view.getBigInt64(at, little)],
  ["f2", (view, at, little) => half(view.getUint16(at, little))],
  ["f4", (view, at, little) => view.getFloat32(at, little)],
  ["f8", (view, at, little) => view.getFloat64(at, little)],
]);

export const cutShortError = (): InputError => new InputError("the file is cut short or damaged");

export function numbersIn(bytes: Uint8Array, type: string, little: boolean): Stored {
  const get = GETTERS.get(type);
  if (!get) throw new InputError("the array does not hold integers or floating-point numbers of at most 64 bits");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const size = Number(type[1]);
  const length = Math.floor(bytes.length / size);
  return {
    length,
    at(k) {
      if (!(k >= 0 && k < length)) throw cutShortError();
      return get(view, k * size, little);
    },
  };
}

function pushEntry(builder: MatrixBuilder, value: number | bigint, i: number, j: number): void {
  if (typeof value === "bigint") builder.at(i, j).push(ratio(value));
  else if (!Number.isFinite(value))
    throw new InputError(`row ${i + 1}, column ${j + 1} is ${value}; every entry must be finite`);
  else if (value !== 0) builder.at(i, j).pushDouble(value);
}

/** The sizes of an array of at most two dimensions, within the limits. */
export function matrixSize(dimensions: readonly number[]): [height: number, width: number] {
  if (dimensions.slice(2).some((size) => size !== 1))
    throw new InputError(`the array has ${dimensions.length} dimensions`);
  const [height = 1, width = 1] = dimensions;
  if (![height, width].every((size) => Number.isInteger(size) && size >= 0)) throw cutShortError();
  if (height * width === 0) throw new InputError("the array is empty");
  return [withinLimit("rows", height), withinLimit("rows", width)];
}

function denseMatrix(numbers: Stored, dimensions: readonly number[], byColumns: boolean): Matrix {
  const [height, width] = matrixSize(dimensions);
  if (numbers.length < withinLimit("entries", height * width)) throw cutShortError();
  const builder = new MatrixBuilder(height, width, height * width);
  for (let i = 0; i < height; i++) {
    for (let j = 0; j < width; j++) pushEntry(builder, numbers.at(byColumns ? j * height + i : i * width + j), i, j);
  }
  return builder.build();
}

/** A dense array of any number of dimensions. `numbers` is asked for only when it is read. */
export function denseArray(
  name: string,
  numbers: () => Stored,
  dimensions: readonly number[],
  byColumns: boolean,
  isFirstIndex: boolean,
): NamedArray {
  const read = ({ takesInfinity }: Request): Matrix => {
    const { length, at } = numbers();
    const finite = (k: number): number | bigint =>
      at(k) === Infinity ? INFINITY : at(k) === -Infinity ? -INFINITY : at(k);
    return denseMatrix(takesInfinity ? { length, at: finite } : numbers(), dimensions, byColumns);
  };
  const axes = isFirstIndex ? [1, 2, 0] : [0, 1, 2];
  const [height, width, count] = axes.map((axis) => dimensions[axis]);
  if (dimensions.length !== 3 || height !== width || height * count === 0) {
    const isFlat = dimensions.slice(2).every((size) => size === 1);
    return { name, read, size: isFlat ? [dimensions[0] ?? 1, dimensions[1] ?? 1] : undefined };
  }
  const stride = (axis: number): number =>
    (byColumns ? dimensions.slice(0, axis) : dimensions.slice(axis + 1)).reduce((a, b) => a * b, 1);
  const [down, across, deep] = axes.map(stride);
  const page = (k: number): Matrix => {
    const values = numbers();
    if (values.length < height * width * count) throw cutShortError();
    const at = (place: number): number | bigint =>
      values.at(k * deep + Math.floor(place / width) * down + (place % width) * across);
    return denseMatrix({ length: height * width, at }, [height, width], false);
  };
  return {
    name,
    read: count === 1 ? () => page(0) : read,
    size: [height, width],
    stack: count === 1 ? undefined : { count, isFirstIndex, page },
  };
}

/** A sparse array whose k-th value is at the row and column that `place` gives, counted from 0. */
export function scatteredMatrix(
  dimensions: readonly number[],
  count: number,
  value: Stored["at"],
  place: (k: number) => readonly [i: number, j: number],
): Matrix {
  const [height, width] = matrixSize(dimensions);
  const builder = new MatrixBuilder(height, width, Math.max(0, withinLimit("entries", count)));
  for (let k = 0; k < count; k++) {
    const [i, j] = place(k);
    if (!Number.isInteger(i) || !Number.isInteger(j) || i < 0 || j < 0 || i >= height || j >= width)
      throw cutShortError();
    pushEntry(builder, value(k), i, j);
  }
  return builder.build();
}

/** Compressed rows, or compressed columns as MATLAB keeps them. */
export function compressedMatrix(
  values: Stored,
  indices: Stored,
  starts: Stored,
  dimensions: readonly number[],
  byColumns: boolean,
): Matrix {
  const lines = matrixSize(dimensions)[byColumns ? 1 : 0];
  const startOf = (line: number): number => Number(starts.at(line));
  if (startOf(0) !== 0 || range(lines).some((line) => !(startOf(line) <= startOf(line + 1)))) throw cutShortError();
  let line = 0;
  return scatteredMatrix(dimensions, startOf(lines), values.at, (k) => {
    while (k >= startOf(line + 1)) line++;
    return byColumns ? [Number(indices.at(k)), line] : [line, Number(indices.at(k))];
  });
}

/** `announced` reads the unpacked size from the first bytes, where the format has it, so a bomb ends early. */
export async function inflate(bytes: Uint8Array, announced?: (head: Uint8Array) => number): Promise<Uint8Array> {
  const reader = new Blob([bytes.slice()]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  try {
    for (let size = 0, chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      if (size === 0 && announced) withinLimit("bytes", announced(chunk.value));
      withinLimit("bytes", (size += chunk.value.length));
      chunks.push(chunk.value);
    }
  } catch (error) {
    await reader.cancel().catch(() => undefined);
    throw error instanceof InputError ? located("unpacked", error) : cutShortError();
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
