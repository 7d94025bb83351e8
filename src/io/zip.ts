import { InputError, located } from "../exact/input-error.js";
import { withinLimit } from "../exact/limits.js";
import { truncated } from "./binary.js";
import { npz } from "./numpy.js";
import type { Reader } from "./source.js";
import { startsWith } from "./text.js";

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
    throw error instanceof InputError ? located("unpacked", error) : truncated();
  }
}

/** .npz and .xlsx are both zip archives. */
export const zip: Reader<Uint8Array> = async (bytes) => {
  if (startsWith(bytes, "\xd0\xcf\x11\xe0"))
    throw new InputError("this is an old .xls file or a workbook with a password; save it as .xlsx or CSV");
  if (!startsWith(bytes, "PK\x03\x04")) return undefined;
  const files = await unzip(bytes);
  if (files.has("xl/workbook.xml")) return (await import("./xlsx.js")).xlsx(files);
  const arrays = npz(files);
  if (arrays.length === 0) throw new InputError("this zip archive is neither .npz nor .xlsx");
  return arrays;
};
