import { InputError, located, quoted } from "../../exact/input-error.js";
import { withinLimit } from "../../exact/limits.js";
import { range } from "../../exact/vector.js";
import type { Reader } from "../source.js";
import { startsWith } from "../text.js";
import { cutShortError } from "./numbers.js";
import { npz } from "./numpy.js";

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) =>
  range(8).reduce((sum) => (sum & 1 ? 0xedb88320 : 0) ^ (sum >>> 1), byte),
);

/** fflate does not check it. */
/** `before` is the sum of the bytes that precede these. */
export function crc32(bytes: Uint8Array, before = 0): number {
  let sum = ~before;
  for (let k = 0; k < bytes.length; k++) sum = CRC_TABLE[(sum ^ bytes[k]) & 255] ^ (sum >>> 8);
  return ~sum;
}

/** Those of the central directory, whose entries each start with a signature. */
function checksumsIn(bytes: Uint8Array): Set<number> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const sums = new Set<number>();
  for (let at = bytes.length - 20; at > 0; at--)
    if (bytes[at] === 0x50 && view.getUint32(at) === 0x504b0102) sums.add(view.getInt32(at + 16, true));
  return sums;
}

async function unzip(bytes: Uint8Array): Promise<Map<string, Uint8Array>> {
  const { unzipSync } = await import("fflate");
  try {
    // The first pass only adds up the announced sizes, which the second never exceeds.
    let total = 0;
    unzipSync(bytes, {
      filter: ({ originalSize, size }) => withinLimit("bytes", (total += Math.max(originalSize, size, 100))) < 0,
    });
    const files = new Map(Object.entries(unzipSync(bytes)));
    const sums = checksumsIn(bytes);
    const damaged = [...files].find(([, content]) => !sums.has(crc32(content)));
    if (damaged) throw new InputError(`${quoted(damaged[0])} fails its checksum, so the file is damaged`);
    return files;
  } catch (error) {
    if (error instanceof InputError) throw located("unpacked", error);
    throw /compression type/.test(String(error))
      ? new InputError("this zip archive is packed by another method than deflate")
      : cutShortError();
  }
}

/** .npz and .xlsx are both zip archives. */
export const zip: Reader<Uint8Array> = async (bytes) => {
  if (!startsWith(bytes, "PK\x03\x04")) return undefined;
  const files = await unzip(bytes);
  if (files.has("xl/workbook.xml")) return (await import("../tables/xlsx.js")).xlsx(files);
  const arrays = npz(files);
  if (arrays.length === 0)
    throw new InputError("this zip archive is neither .npz nor .xlsx; unpack it, or save a spreadsheet as .xlsx");
  return arrays;
};
