// Stands in for the package `highs` in the page, which would otherwise carry 3.5 MB of WebAssembly.
import { InputError } from "../exact/input-error.js";

export default function start(): Promise<never> {
  return Promise.reject(new InputError("this matrix is too large for the page; use the command hidden-z"));
}
