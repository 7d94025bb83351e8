import { InputError, located } from "../../exact/input-error.js";
import { withinLimit } from "../../exact/limits.js";
import type { Reader } from "../source.js";
import { startsWith } from "../text.js";
import { truncated } from "./numbers.js";
import { npz } from "./numpy.js";

async function unzip(bytes: Uint8Array): Promise<Map<string, Uint8Array>> {
  const { unzipSync } = await import("fflate");
  try {
    // The first pass only adds up the announced sizes, which the second never exceeds.
    let total = 0;
    unzipSync(bytes, {
      filter: ({ originalSize, size }) => withinLimit("bytes", (total += Math.max(originalSize, size, 100))) < 0,
    });
    return new Map(Object.entries(unzipSync(bytes)));
  } catch (error) {
    if (error instanceof InputError) throw located("unpacked", error);
    throw /compression type/.test(String(error))
      ? new InputError("this zip archive is packed by another method than deflate")
      : truncated();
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
