// The formats other than JSON. Each reader knows its own content; a new format is one file and one line here.
import { inflate, numbersIn } from "./binary.js";
import { delimited } from "./delimited.js";
import { latex } from "./latex.js";
import { literal } from "./literal.js";
import { mat } from "./mat.js";
import { matrixMarket } from "./matrix-market.js";
import { npy } from "./numpy.js";
import { siconos } from "./siconos.js";
import type { NamedArray, Reader, ReadOptions } from "./source.js";
import { asTyped } from "./text.js";
import { zip } from "./zip.js";

const BINARY = [npy, zip, mat];
/** A table comes last, as it takes anything. */
const TEXT = [matrixMarket, siconos, latex, literal, delimited];

async function firstOf<Content>(
  readers: readonly Reader<Content>[],
  content: Content,
  options: ReadOptions,
): Promise<NamedArray[] | undefined> {
  for (const reader of readers) {
    const arrays = await reader(content, options);
    if (arrays) return arrays;
  }
  return undefined;
}

export const binaryArrays = (bytes: Uint8Array, options: ReadOptions): Promise<NamedArray[] | undefined> =>
  firstOf(BINARY, bytes, options);

export const textArrays = async (text: string, options: ReadOptions): Promise<NamedArray[]> =>
  (await firstOf(TEXT, asTyped(text), options)) ?? [];

/** The last four bytes of a gzip file announce its unpacked size; in a file cut short they are noise. */
export function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  const announced = Number(numbersIn(bytes.subarray(-4), "u4", true).at(0));
  const isPossible = announced <= 1100 * bytes.length;
  return inflate(bytes, "gzip", () => (isPossible ? announced : 0));
}
