// .npy, and .npz from numpy.savez or scipy.sparse.save_npz. The header is read here, not by npyjs, which refuses
// big-endian files and allocates before we could check a limit.
import { InputError } from "../exact/input-error.js";
import { withinLimit } from "../exact/limits.js";
import { Matrix } from "../exact/matrix.js";
import { range } from "../exact/vector.js";
import {
  compressedMatrix,
  denseMatrix,
  matrixSize,
  numbersIn,
  sparseEntry,
  truncated,
  type Numbers,
} from "./binary.js";
import { only, type NamedArray, type Reader } from "./source.js";
import { COMPLEX, startsWith } from "./text.js";

interface Header {
  readonly type: string;
  readonly dimensions: number[];
  readonly byColumns: boolean;
  readonly data: Uint8Array;
}

function readHeader(bytes: Uint8Array): Header {
  if (!startsWith(bytes, "\x93NUMPY")) throw truncated();
  const width = bytes[6] === 1 ? 2 : 4;
  const start = 8 + width + Number(numbersIn(bytes.subarray(8), `u${width}`, true).at(0));
  const text = new TextDecoder().decode(bytes.subarray(8 + width, Math.min(start, 10_000)));
  const shape = /'shape':\s*\(([\d\s,L]*)\)/.exec(text)?.[1];
  const order = /'fortran_order':\s*(True|False)/.exec(text)?.[1];
  if (shape === undefined || order === undefined) throw truncated();
  const type = /'descr':\s*'([^']*)'/.exec(text)?.[1] ?? "";
  return {
    type,
    dimensions: (shape.match(/\d+/g) ?? []).map(Number),
    byColumns: order === "True",
    data: bytes.subarray(start),
  };
}

function numbersOf({ type, data }: Header): Numbers {
  if (type[1] === "c") throw new InputError(COMPLEX);
  return numbersIn(data, type.slice(1), type[0] !== ">");
}

function dense(bytes: Uint8Array): Matrix {
  const header = readHeader(bytes);
  return denseMatrix(numbersOf(header), header.dimensions, header.byColumns);
}

function scipySparse(files: ReadonlyMap<string, Uint8Array>): Matrix {
  const header = (name: string): Header => readHeader(files.get(`${name}.npy`) ?? new Uint8Array());
  const part = (name: string): Numbers => numbersOf(header(name));
  const format = new TextDecoder().decode(header("format").data.subarray(0, 12)).replaceAll("\0", "");
  const [values, size] = [part("data"), matrixSize([0, 1].map((k) => Number(part("shape").at(k))))];
  if (format === "csr" || format === "csc")
    return compressedMatrix(values, part("indices"), part("indptr"), size, format === "csc");
  if (format !== "coo") throw new InputError("this sparse format is not supported; save the matrix after .tocsr()");
  const [rows, columns] = [part("row"), part("col")];
  const entries = range(withinLimit("entries", values.length)).map((k) =>
    sparseEntry(values, k, Number(rows.at(k)), Number(columns.at(k)), size),
  );
  return Matrix.fromEntries(...size, entries);
}

export const npy: Reader<Uint8Array> = (bytes) =>
  startsWith(bytes, "\x93NUMPY") ? only(() => dense(bytes)) : undefined;

export function npz(files: ReadonlyMap<string, Uint8Array>): NamedArray[] {
  if (["format", "shape", "data"].every((name) => files.has(`${name}.npy`))) return only(() => scipySparse(files));
  return [...files]
    .filter(([name]) => name.endsWith(".npy"))
    .map(([name, bytes]) => ({ name: name.slice(0, -4), read: () => dense(bytes) }));
}
