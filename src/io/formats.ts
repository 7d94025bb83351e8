// The formats other than JSON. Each reader knows its own content; a new format is one file and one line here.
import { foreign } from "./binary/foreign.js";
import { mat4 } from "./binary/mat-4.js";
import { mat5 } from "./binary/mat-5.js";
import { mat73 } from "./binary/mat-73.js";
import { inflate, numbersIn } from "./binary/numbers.js";
import { npy } from "./binary/numpy.js";
import { zip } from "./binary/zip.js";
import { harwellBoeing } from "./exchange/harwell-boeing.js";
import { matrixMarket } from "./exchange/matrix-market.js";
import { octaveText } from "./exchange/octave-text.js";
import { siconos } from "./exchange/siconos.js";
import { latex } from "./pasted/latex.js";
import { printed } from "./pasted/printed.js";
import { code } from "./pasted/statements.js";
import type { NamedArray, Reader, ReadOptions } from "./source.js";
import { delimited } from "./tables/delimited.js";
import { asTyped } from "./text.js";

const BINARY = [npy, zip, mat73, mat5, mat4, foreign];
/** Formats with a signature come first. A table comes last, as it takes anything. */
const TEXT = [matrixMarket, octaveText, harwellBoeing, siconos, latex, printed, code, delimited];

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

/** Deflate packs at most 1,032 bytes into one. */
const MOST_COMPRESSION = 1100;

/** The last four bytes of a gzip file announce its unpacked size; in a file cut short they are noise. */
export function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  const announced = Number(numbersIn(bytes.subarray(-4), "u4", true).at(0));
  const isPossible = announced <= MOST_COMPRESSION * bytes.length;
  return inflate(bytes, "gzip", () => (isPossible ? announced : 0));
}
