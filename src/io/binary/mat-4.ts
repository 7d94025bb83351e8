// MATLAB's .mat files of version 4: five integers, a name and the numbers, for each variable.
import type { Matrix } from "../../exact/matrix.js";
import { range } from "../../exact/vector.js";
import { COMPLEX } from "../numeral.js";
import { type NamedArray, NO_MATRIX, type Reader, unreadable } from "../source.js";
import { cutShortError, denseArray, numbersIn, scatteredMatrix, type Stored } from "./numbers.js";

const NUMBER_TYPES = ["f8", "f4", "i4", "i2", "u2", "u1"];
const FORM = { dense: 0, text: 1, sparse: 2 };
const HEADER_BYTES = 20;

/** A table of (row, column, value), whose last row gives the size. */
function sparse(name: string, table: Stored, rows: number): NamedArray {
  const at = (row: number, column: number): number => Number(table.at(column * rows + row));
  const size = [at(rows - 1, 0), at(rows - 1, 1)] as const;
  const read = (): Matrix =>
    scatteredMatrix(
      size,
      rows - 1,
      (k) => table.at(2 * rows + k),
      (k) => [at(k, 0) - 1, at(k, 1) - 1],
    );
  return { name, size, read };
}

/** The format has no signature, so this is undefined unless every field of the header makes sense. */
function variableAt(bytes: Uint8Array, little: boolean): { length: number; array: () => NamedArray } | undefined {
  if (bytes.length <= HEADER_BYTES) return undefined;
  const header = numbersIn(bytes, "u4", little);
  const [type, rows, columns, isComplex, nameLength] = range(5).map((k) => Number(header.at(k)));
  // The type's decimal digits are the byte order, 0, the kind of number and the form.
  const digits = type - (little ? 0 : 1000);
  const [numberType, form] = [NUMBER_TYPES[Math.floor(digits / 10)] as string | undefined, digits % 10];
  const start = HEADER_BYTES + nameLength;
  if (
    !numberType ||
    form > FORM.sparse ||
    isComplex > 1 ||
    nameLength < 2 ||
    nameLength > 256 ||
    bytes[start - 1] !== 0
  )
    return undefined;
  const name = new TextDecoder().decode(bytes.subarray(HEADER_BYTES, start - 1));
  const length = start + rows * columns * Number(numberType[1]) * (1 + isComplex);
  const array = (): NamedArray => {
    if (length > bytes.length) throw cutShortError();
    const numbers = numbersIn(bytes.subarray(start, length), numberType, little);
    if (form === FORM.text) return unreadable(name, "it does not hold numbers", NO_MATRIX);
    if (isComplex || (form === FORM.sparse && columns !== 3)) return unreadable(name, COMPLEX);
    return form === FORM.sparse
      ? sparse(name, numbers, rows)
      : denseArray(name, () => numbers, [rows, columns], true, false);
  };
  return { length, array };
}

export const mat4: Reader<Uint8Array> = (bytes) => {
  const little = [true, false].find((order) => variableAt(bytes, order));
  if (little === undefined) return undefined;
  const arrays: NamedArray[] = [];
  for (let at = 0; at < bytes.length;) {
    const variable = variableAt(bytes.subarray(at), little);
    if (!variable) throw cutShortError();
    arrays.push(variable.array());
    at += variable.length;
  }
  return arrays;
};
