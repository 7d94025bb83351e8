// MATLAB's .mat files of level 5, which -v6 and -v7 write: tagged elements, each variable perhaps compressed.
import { InputError } from "../exact/input-error.js";
import { withinLimit } from "../exact/limits.js";
import type { Matrix } from "../exact/matrix.js";
import { range } from "../exact/vector.js";
import { compressedMatrix, denseMatrix, inflate, numbersIn, truncated, type Numbers } from "./binary.js";
import type { NamedArray, Reader } from "./source.js";
import { COMPLEX, startsWith } from "./text.js";

const ELEMENT = { matrix: 14, compressed: 15 };
const NUMBER_TYPES: Record<number, string | undefined> = {
  1: "i1",
  2: "u1",
  3: "i2",
  4: "u2",
  5: "i4",
  6: "u4",
  7: "f4",
  9: "f8",
  12: "i8",
  13: "u8",
};
const CLASS = { sparse: 5, lastNumeric: 15 };
const FLAG = { complex: 0x800, logical: 0x200 };

interface Element {
  readonly type: number;
  readonly data: Uint8Array;
}

function* elements(bytes: Uint8Array, little: boolean): Generator<Element, undefined> {
  for (let at = 0; at < bytes.length;) {
    const tag = numbersIn(bytes.subarray(at, at + 8), "u4", little);
    const first = Number(tag.at(0));
    // Up to four bytes of data are packed into the tag itself.
    const [type, size, start] =
      first >>> 16 ? [first & 0xffff, first >>> 16, at + 4] : [first, Number(tag.at(1)), at + 8];
    if (start + size > bytes.length) throw truncated();
    yield { type, data: bytes.subarray(start, start + size) };
    at = type === ELEMENT.compressed ? start + size : at + 8 * Math.ceil((start + size - at) / 8);
  }
}

function variable(bytes: Uint8Array, little: boolean): NamedArray | undefined {
  const parts = elements(bytes, little);
  const next = (): Element => parts.next().value ?? { type: 2, data: new Uint8Array() };
  const numbers = ({ type, data }: Element): Numbers => numbersIn(data, NUMBER_TYPES[type] ?? "", little);
  const flags = Number(numbers(next()).at(0));
  const kind = flags & 0xff;
  if (kind < CLASS.sparse || kind > CLASS.lastNumeric) return undefined;
  const sizes = numbers(next());
  const dimensions = range(Math.min(sizes.length, 32)).map((k) => Number(sizes.at(k)));
  const name = new TextDecoder().decode(next().data);
  const [first, starts, values] = [next(), next(), next()];
  const read = (): Matrix => {
    if (flags & FLAG.complex) throw new InputError(COMPLEX);
    // Octave gives a logical sparse array the class of a dense one.
    if (kind !== CLASS.sparse && starts.data.length === 0) return denseMatrix(numbers(first), dimensions, true);
    // MATLAB tags the bytes of a logical sparse array as doubles; every stored one is 1.
    const stored = flags & FLAG.logical ? { length: Infinity, at: (): number => 1 } : numbers(values);
    return compressedMatrix(stored, numbers(first), numbers(starts), dimensions, true);
  };
  // The array without a name is MATLAB's own record of the objects in the file.
  return name === "" ? undefined : { name, read };
}

export const mat: Reader<Uint8Array> = async (bytes) => {
  if (startsWith(bytes, "MATLAB 7.3") || startsWith(bytes, "\x89HDF")) {
    throw new InputError(
      "this is an HDF5 file, as MATLAB's -v7.3 writes; save it with save('M.mat', 'M', '-v7') instead",
    );
  }
  const little = startsWith(bytes.subarray(124), "\0\x01IM");
  if (!little && !startsWith(bytes.subarray(124), "\x01\0MI")) return undefined;
  const arrays: NamedArray[] = [];
  let unpacked = 0;
  for (const outer of elements(bytes.subarray(128), little)) {
    const announced = (head: Uint8Array): number => unpacked + Number(numbersIn(head, "u4", little).at(1));
    const element =
      outer.type === ELEMENT.compressed
        ? elements(await inflate(outer.data, "deflate", announced), little).next().value
        : outer;
    withinLimit("bytes", (unpacked += element?.data.length ?? 0));
    const array =
      element?.type === ELEMENT.matrix && element.data.length > 0 ? variable(element.data, little) : undefined;
    if (array) arrays.push(array);
  }
  if (arrays.length === 0)
    throw new InputError(
      "this .mat file has no numeric variable; take the matrix out of its struct or cell and save it",
    );
  return arrays;
};
