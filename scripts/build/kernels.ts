// Compiles the kernels to WebAssembly, and writes them as a module, so that every bundle holds them.
import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { inProject } from "../support.js";

const FLAGS = ["-O3", "--enable", "simd", "--runtime", "stub", "--importMemory", "--noExportMemory", "--noAssert"];

let binary: Uint8Array | string = "";
const { error, stderr } = await asc.main(["src/linear/assembly/kernels.ts", "--outFile", "kernels.wasm", ...FLAGS], {
  writeFile: (_, contents) => void (binary = contents),
});
if (error) throw new Error(stderr.toString());
writeFileSync(
  inProject("src/linear/float/kernels.generated.ts"),
  `// Built by scripts/build/kernels.ts from ../assembly/kernels.ts.\nexport const KERNELS: string = "${Buffer.from(binary).toString("base64")}";\n`,
);
