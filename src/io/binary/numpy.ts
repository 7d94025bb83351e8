// .npy, and .npz from numpy.savez or scipy.sparse.save_npz. The header is read here, not by npyjs, which refuses
// big-endian files and allocates before we could check a limit.
import { InputError, quoted } from "../../exact/input-error.js";
import { withinLimit } from "../../exact/limits.js";
import type { Matrix } from "../../exact/matrix.js";
import { ONE } from "../../exact/rational.js";
import { range } from "../../exact/vector.js";
import { COMPLEX } from "../numeral.js";
import { type NamedArray, NO_MATRIX, type Reader, unreadable } from "../source.js";
import { startsWith } from "../text.js";
import {
  compressedMatrix,
  cutShortError,
  denseArray,
  matrixSize,
  numbersIn,
  scatteredMatrix,
  type Stored,
} from "./numbers.js";

interface Header {
  readonly type: string;
  readonly dimensions: number[];
  readonly byColumns: boolean;
  readonly data: Uint8Array;
}

function readHeader(bytes: Uint8Array): Header {
  if (!startsWith(bytes, "\x93NUMPY")) throw cutShortError();
  const width = bytes[6] === 1 ? 2 : 4;
  const start = 8 + width + Number(numbersIn(bytes.subarray(8), `u${width}`, true).at(0));
  const text = new TextDecoder().decode(bytes.subarray(8 + width, Math.min(start, 10_000)));
  const shape = /'shape':\s*\(([\d\s,L]*)\)/.exec(text)?.[1];
  const order = /'fortran_order':\s*(True|False)/.exec(text)?.[1];
  if (shape === undefined || order === undefined) throw cutShortError();
  const type = /'descr':\s*'([^']*)'/.exec(text)?.[1] ?? "";
  return {
    type,
    dimensions: (shape.match(/\d+/g) ?? []).map(Number),
    byColumns: order === "True",
    data: bytes.subarray(start),
  };
}

function numbersOf({ type, data }: Header): Stored {
  if (type[1] === "c") throw new InputError(COMPLEX);
  return numbersIn(data, type.slice(1), type[0] !== ">");
}

function dense(name: string, bytes: Uint8Array): NamedArray {
  const header = readHeader(bytes);
  if (/^.[SU]/.test(header.type))
    return unreadable(name, "the array holds text", header.dimensions.length < 2 ? NO_MATRIX : undefined);
  if (header.type === "|O")
    return unreadable(
      name,
      "the array holds pickled Python objects; save plain arrays, and a sparse matrix with scipy.sparse.save_npz",
    );
  const size = header.dimensions.reduce((a, b) => a * b, Number(header.type.slice(2)));
  if (header.data.length > size)
    return unreadable(name, "there is more after the array, perhaps a second one; save several with numpy.savez");
  return denseArray(name, () => numbersOf(header), header.dimensions, header.byColumns, true);
}

/** DIA keeps whole diagonals, each entry under its column, and BSR compressed rows of dense blocks. */
function byPieces(
  format: "dia" | "bsr",
  data: Header,
  part: (name: string) => Stored,
  size: readonly number[],
): Matrix {
  const values = numbersOf(data);
  const [count, down, across = 1] = data.dimensions;
  const total = withinLimit("entries", count * down * across);
  const digitsOf = (k: number): number[] =>
    data.byColumns
      ? [k % count, Math.floor(k / count) % down, Math.floor(k / count / down)]
      : [Math.floor(k / down / across), Math.floor(k / across) % down, k % across];
  const [indices, starts] = format === "dia" ? [part("offsets")] : [part("indices"), part("indptr")];
  const blockRows: number[] = [];
  for (let row = 1; starts && row < starts.length; row++)
    while (blockRows.length < Math.min(count, Number(starts.at(row)))) blockRows.push(row - 1);
  const place = (k: number): [number, number] => {
    const [piece, a, b] = digitsOf(k);
    const index = Number(indices.at(piece));
    return format === "dia" ? [a - index, a] : [blockRows[piece] * down + a, index * across + b];
  };
  const isInside = (k: number): boolean => place(k).every((at, axis) => at >= 0 && at < size[axis]);
  const kept = range(total).filter((k) => format === "bsr" || isInside(k));
  return scatteredMatrix(
    size,
    kept.length,
    (k) => values.at(kept[k]),
    (k) => place(kept[k]),
  );
}

function scipySparse(files: ReadonlyMap<string, Uint8Array>): Matrix {
  const header = (name: string): Header => readHeader(files.get(`${name}.npy`) ?? new Uint8Array());
  const part = (name: string): Stored => numbersOf(header(name));
  const format = new TextDecoder().decode(header("format").data.subarray(0, 12)).replaceAll("\0", "");
  if (!["csr", "csc", "coo", "dia", "bsr"].includes(format))
    throw new InputError(`the sparse format ${quoted(format)} is not read; save the matrix after .tocsr()`);
  const [values, shape] = [part("data"), part("shape")];
  // A one-dimensional array is stored as one row.
  const dimensions = range(Math.min(shape.length, 32)).map((k) => Number(shape.at(k)));
  const size = matrixSize(shape.length === 1 ? [1, ...dimensions] : dimensions);
  if (format === "dia" || format === "bsr") return byPieces(format, header("data"), part, size);
  if (format !== "coo") return compressedMatrix(values, part("indices"), part("indptr"), size, format === "csc");
  const coordinate = (axis: number): Stored => {
    if (!files.has("coords.npy")) return part(axis === 0 ? "row" : "col");
    const [coords, line] = [part("coords"), axis + shape.length - 2];
    const place = (k: number): number =>
      header("coords").byColumns ? k * shape.length + line : line * values.length + k;
    return { length: values.length, at: (k) => (line < 0 ? 0 : coords.at(place(k))) };
  };
  const [rows, columns] = [coordinate(0), coordinate(1)];
  return scatteredMatrix(size, values.length, values.at, (k) => [Number(rows.at(k)), Number(columns.at(k))]);
}

export const npy: Reader<Uint8Array> = (bytes) => (startsWith(bytes, "\x93NUMPY") ? [dense("", bytes)] : undefined);

/** The arrays in which SciPy keeps one sparse matrix. */
const SPARSE_KEYS = /^(?:format|shape|data|indices|indptr|row|col|coords|offsets|_is_array)\.npy$/;

export function npz(files: ReadonlyMap<string, Uint8Array>): NamedArray[] {
  const isSparse = ["format", "shape", "data"].every((name) => files.has(`${name}.npy`));
  const plain = [...files]
    .filter(([name]) => name.endsWith(".npy") && !(isSparse && SPARSE_KEYS.test(name)))
    .map(([name, bytes]) => dense(name.slice(0, -4), bytes));
  if (!isSparse) return plain;
  const read = (): Matrix => {
    const A = scipySparse(files);
    // True and true make true.
    return readHeader(files.get("data.npy") as Uint8Array).type === "|b1" ? A.map(() => ONE) : A;
  };
  return [{ name: "", read }, ...plain];
}
