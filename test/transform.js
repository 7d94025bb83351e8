// Jest runs tests in a context whose globals are slow to look up, which makes arithmetic several times slower. So each
// module gets its own copies of them.
import { createHash } from "node:crypto";
import { transformSync } from "esbuild";

const banner =
  "const { Array, BigInt, BigUint64Array, Float64Array, Infinity, Int32Array, Math, NaN, Number, Object, String, undefined } = globalThis;";

export default {
  getCacheKey: (source, path) => createHash("sha1").update([banner, path, source].join()).digest("hex"),
  process: (source, sourcefile) =>
    transformSync(source, { loader: "ts", target: "es2023", banner, sourcefile, sourcemap: "inline" }),
};
