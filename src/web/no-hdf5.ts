// Stands in for the package `h5wasm` in the page, which would otherwise carry megabytes of WebAssembly.
import { InputError } from "../exact/input-error.js";

export const ready = {
  then(): never {
    throw new InputError(
      "the page cannot read a .mat file of version 7.3; use the command hidden-z, or save it with -v7",
    );
  },
};
