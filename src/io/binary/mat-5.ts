// MATLAB's .mat files of level 5, which -v6 and -v7 write: tagged elements, each variable perhaps compressed.
import { withinLimit } from "../../exact/limits.js";
import type { Matrix } from "../../exact/matrix.js";
import { range } from "../../exact/vector.js";
import { COMPLEX } from "../numeral.js";
import { type NamedArray, NO_MATRIX, type Reader, unreadable } from "../source.js";
import { startsWith } from "../text.js";
import { compressedMatrix, cutShortError, denseArray, inflate, numbersIn, type Stored } from "./numbers.js";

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
const CLASS = { cell: 1, struct: 2, text: 4, sparse: 5, lastNumeric: 15, function: 16, opaque: 17 };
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
    if (start + size > bytes.length) throw cutShortError();
    yield { type, data: bytes.subarray(start, start + size) };
    at = type === ELEMENT.compressed ? start + size : at + 8 * Math.ceil((start + size - at) / 8);
  }
}

/** How the members of a struct or cell array are named: `s.M`, `s(2).M`, `c{2}`. */
export const memberName = (owner: string, k: number, count: number, field?: string): string =>
  field === undefined ? `${owner}{${k + 1}}` : `${owner}${count > 1 ? `(${k + 1})` : ""}.${field}`;

/** Structs and cells are looked into to this depth. */
export const DEEPEST_MEMBER = 20;

const textOf = (data: Uint8Array): string => new TextDecoder().decode(data).replace(/\0.*/s, "");

/** The arrays in one variable, or in the member of one that is called `member`. */
function arraysIn(bytes: Uint8Array, little: boolean, member?: string, depth = 0): NamedArray[] {
  if (bytes.length === 0) return member === undefined ? [] : [unreadable(member, "the array is empty", NO_MATRIX)];
  const parts = elements(bytes, little);
  const next = (): Element => parts.next().value ?? { type: 2, data: new Uint8Array() };
  const numbers = ({ type, data }: Element): Stored => numbersIn(data, NUMBER_TYPES[type] ?? "", little);
  const flags = Number(numbers(next()).at(0));
  const kind = flags & 0xff;
  const sizes = kind === CLASS.opaque ? { length: 0, at: () => 0 } : numbers(next());
  const dimensions = range(Math.min(sizes.length, 32)).map((k) => Number(sizes.at(k)));
  const ownName = textOf(next().data);
  const name = member ?? ownName;
  // The array without a name is MATLAB's own record of the objects in the file.
  if (name === "") return [];
  if (kind === CLASS.text || kind === CLASS.function) return [unreadable(name, "it does not hold numbers", NO_MATRIX)];
  if ((kind === CLASS.cell || kind === CLASS.struct) && depth < DEEPEST_MEMBER) {
    const width = kind === CLASS.struct ? Number(numbers(next()).at(0)) : 0;
    const packed = kind === CLASS.struct ? next().data : new Uint8Array();
    const fields = range(width > 0 ? Math.floor(packed.length / width) : 0).map((k) =>
      textOf(packed.subarray(k * width, (k + 1) * width)),
    );
    const count = dimensions.reduce((a, b) => a * b, 1);
    const nameOf = (k: number): string =>
      memberName(name, Math.floor(k / (fields.length || 1)), count, fields[k % fields.length]);
    return [...parts].flatMap(({ data }, k) => arraysIn(data, little, nameOf(k), depth + 1));
  }
  if (kind < CLASS.sparse || kind > CLASS.lastNumeric) {
    const [, className] = kind === CLASS.opaque ? [next(), textOf(next().data)] : [];
    const reason = "it is a MATLAB object, such as a table; save its numbers as a plain array";
    return [unreadable(name, reason, ["string", "datetime"].includes(className ?? "") ? NO_MATRIX : undefined)];
  }
  const [first, starts, values] = [next(), next(), next()];
  const size = [dimensions[0], dimensions[1]] as const;
  if (flags & FLAG.complex) return [unreadable(name, COMPLEX, size)];
  // Octave gives a logical sparse array the class of a dense one.
  if (kind !== CLASS.sparse && starts.data.length === 0)
    return [denseArray(name, () => numbers(first), dimensions, true, false)];
  const read = (): Matrix => {
    // MATLAB tags the bytes of a logical sparse array as doubles.
    const count = Number(numbers(starts).at(size[1]));
    const areBytes = flags & FLAG.logical && numbers(values).length < count;
    return compressedMatrix(
      areBytes ? numbersIn(values.data, "u1", little) : numbers(values),
      numbers(first),
      numbers(starts),
      dimensions,
      true,
    );
  };
  return [{ name, size, read }];
}

export const mat5: Reader<Uint8Array> = async (bytes) => {
  const little = startsWith(bytes.subarray(124), "\0\x01IM");
  if (!little && !startsWith(bytes.subarray(124), "\x01\0MI")) return undefined;
  const arrays: NamedArray[] = [];
  let unpacked = 0;
  for (const outer of elements(bytes.subarray(128), little)) {
    const announced = (head: Uint8Array): number => unpacked + Number(numbersIn(head, "u4", little).at(1));
    const element =
      outer.type === ELEMENT.compressed ? elements(await inflate(outer.data, announced), little).next().value : outer;
    withinLimit("bytes", (unpacked += element?.data.length ?? 0));
    for (const array of element?.type === ELEMENT.matrix ? arraysIn(element.data, little) : [])
      withinLimit("variables", arrays.push(array));
  }
  return arrays;
};
