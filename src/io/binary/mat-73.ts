// MATLAB's .mat files of version 7.3, which are HDF5 with the dimensions reversed. h5wasm is loaded only for them.
import type * as Hdf5 from "h5wasm";
import { InputError } from "../../exact/input-error.js";
import { withinLimit } from "../../exact/limits.js";
import { COMPLEX } from "../numeral.js";
import { type NamedArray, NO_MATRIX, type Reader, unreadable } from "../source.js";
import { startsWith } from "../text.js";
import { DEEPEST_MEMBER, memberName } from "./mat-5.js";
import { compressedMatrix, cutShortError, denseArray, type Stored } from "./numbers.js";

const NUMERIC = /^(double|single|logical|u?int\d+)$/;
const NOT_DATA = /^(char|string|datetime|function_handle)$/;

/** Runs work on the open file. The library keeps files in a memory of its own, so each is removed again. */
type WithFile = <T>(work: (file: Hdf5.File) => T) => T;

function numbersAt(file: Hdf5.File, path: string): Stored {
  const dataset = file.get(path) as Hdf5.Dataset | null;
  withinLimit("entries", (dataset?.shape ?? []).reduce((a, b) => a * b, 1) - 1);
  // HDF5 has deflate, shuffling and checksums built in, numbered up to 3. Any other filter is a plug-in.
  const plugin = dataset?.filters.find(({ id }) => id > 3);
  if (plugin)
    throw new InputError(
      `it is packed with ${plugin.name}, which MATLAB does not use; save it again with gzip or unpacked`,
    );
  // A sparse matrix of zeros has no values.
  const values = dataset ? dataset.value : new Float64Array();
  if (!ArrayBuffer.isView(values))
    throw new InputError(dataset?.metadata.compound_type ? COMPLEX : "it does not hold numbers");
  const at = (k: number): number | bigint => {
    if (!(k >= 0 && k < values.length)) throw cutShortError();
    return values[k];
  };
  return { length: values.length, at };
}

function arraysIn(node: Hdf5.Entity | null, name: string, withFile: WithFile, depth: number): NamedArray[] {
  if (!node || !("attrs" in node) || depth > DEEPEST_MEMBER)
    return [unreadable(name, "it is a link, or is nested too deep")];
  const { attrs, path } = node;
  const kind = String(attrs.MATLAB_class?.value ?? "");
  if (NOT_DATA.test(kind)) return [unreadable(name, "it does not hold numbers", NO_MATRIX)];
  if (attrs.MATLAB_empty) return [unreadable(name, "the array is empty", NO_MATRIX)];
  const numbers = (part = ""): Stored => withFile((file) => numbersAt(file, path + part));
  if ("keys" in node && attrs.MATLAB_sparse) {
    const size = [Number(attrs.MATLAB_sparse.value), ((node.get("jc") as Hdf5.Dataset).shape?.[0] ?? 1) - 1] as const;
    return [{ name, size, read: () => compressedMatrix(numbers("/data"), numbers("/ir"), numbers("/jc"), size, true) }];
  }
  if ("keys" in node && kind === "struct")
    return node.keys().flatMap((key) => arraysIn(node.get(key), `${name}.${key}`, withFile, depth + 1));
  if ("shape" in node && NUMERIC.test(kind)) {
    let values: Stored | undefined;
    return [denseArray(name, () => (values ??= numbers()), (node.shape ?? []).toReversed(), true, false)];
  }
  if ("shape" in node && kind === "cell") {
    const references = [node.value].flat() as Hdf5.Reference[];
    return references.flatMap((reference, k) =>
      arraysIn(
        node.dereference(reference) as unknown as Hdf5.Entity,
        memberName(name, k, references.length),
        withFile,
        depth + 1,
      ),
    );
  }
  return [unreadable(name, "it is a MATLAB object or an array of structs; save its numbers as a plain array")];
}

export const mat73: Reader<Uint8Array> = async (bytes) => {
  if (!startsWith(bytes, "MATLAB 7.3")) return undefined;
  const hdf5 = await import("h5wasm");
  // A bundle for a browser has an empty module here, in place of megabytes of WebAssembly.
  if (!("File" in hdf5))
    throw new InputError(
      "a page cannot read a .mat file of version 7.3; use the command hidden-z, or save it with -v7",
    );
  const library = await hdf5.ready;
  // Otherwise HDF5 prints its errors and goes on.
  library.activate_throwing_error_handler();
  const withFile: WithFile = (work) => {
    library.FS.writeFile("input.mat", bytes);
    let file: Hdf5.File | undefined;
    try {
      return work((file = new hdf5.File("input.mat", "r")));
    } catch (error) {
      throw error instanceof InputError ? error : cutShortError();
    } finally {
      file?.close();
      library.FS.unlink("input.mat");
    }
  };
  // Names that begin with # are MATLAB's own stores for cells and objects.
  return withFile((file) =>
    file.keys().flatMap((key) => (key.startsWith("#") ? [] : arraysIn(file.get(key), key, withFile, 0))),
  );
};
