// Formats that we know by their signature but do not read. Their files are sound, so they are refused by name.
import { InputError } from "../../exact/input-error.js";
import type { Reader } from "../source.js";
import { startsWith } from "../text.js";

const FORMATS: readonly (readonly [signature: string, what: string, advice: string])[] = [
  ["\xd0\xcf\x11\xe0", "an old .xls file or a workbook with a password", "save it as .xlsx or CSV"],
  ["\x89HDF", "an HDF5 file that MATLAB did not write", "save it as .mat or .npz"],
  ["Octave-1-", "in Octave's binary format", "save it with -text or -v7"],
  ...["RDX2\n", "RDX3\n", "RDA2\n", "RDA3\n", "X\n\0\0\0"].map(
    (start) => [start, "an R data file", "write it with dput or write.csv"] as const,
  ),
  ...[2, 3, 4, 5].map(
    (protocol) => [`\x80${String.fromCharCode(protocol)}`, "a Python pickle", "write it with numpy.savez"] as const,
  ),
  ["PAR1", "a Parquet file", "write it as CSV"],
  ["%PDF-", "a PDF", "copy the matrix out of it as text"],
  ...["BZh", "\xfd7zXZ", "\x28\xb5\x2f\xfd", "7z\xbc\xaf"].map(
    (start) => [start, "packed by another method than gzip", "unpack it"] as const,
  ),
];

export const foreign: Reader<Uint8Array> = (bytes) => {
  const format = FORMATS.find(([signature]) => startsWith(bytes, signature));
  if (format) throw new InputError(`this is ${format[1]}; ${format[2]}`);
  if (startsWith(bytes.subarray(257), "ustar")) throw new InputError("this is a tar archive; unpack it");
  return undefined;
};
