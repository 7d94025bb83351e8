// Builds dist/: the library with its types, the command, and the page.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
const text = (path) => readFileSync(path, "utf8");

function buildLibrary() {
  execFileSync(process.execPath, ["--import", "tsx", "scripts/build/kernels.ts"], { stdio: "inherit" });
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
  for (const bundled of ["dist/cli", "dist/web"]) rmSync(bundled, { recursive: true });
}

/** One CommonJS file, because loading a hundred modules would take longer than deciding a small matrix. */
async function buildCommand() {
  await build({
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/bin/hidden-z.cjs",
    bundle: true,
    format: "cjs",
    platform: "node",
    // yargs is bundled, as every run needs it. The others are loaded only where they are used.
    external: Object.keys(JSON.parse(text("package.json")).dependencies).filter((name) => name !== "yargs"),
    banner: { js: 'const moduleUrl = require("node:url").pathToFileURL(__filename).href;' },
    minifyWhitespace: true,
    define: { "import.meta.dirname": "__dirname", "import.meta.url": "moduleUrl", "import.meta.resolve": "undefined" },
  });
  chmodSync("dist/bin/hidden-z.cjs", 0o755);
}

function licencesOf(inputs) {
  const folders = new Set(
    inputs.flatMap((path) => /^(?!\(disabled\)).*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
  );
  const notices = [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(text(`${folder}/package.json`));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} (${license})\n\n${file ? text(`${folder}/${file}`) : ""}`;
  });
  return [`hidden-z (MIT)\n\n${text("LICENSE")}`, ...notices].join("\n\n");
}

/** One file that holds its worker, styles and examples, so it makes no request and opens from disk too. */
async function buildPage() {
  const bundle = (entry, options) =>
    build({ entryPoints: [entry], bundle: true, minify: true, write: false, metafile: true, ...options });
  const worker = await bundle("src/web/worker.ts");
  const names = readdirSync("certificates").filter((name) => name.endsWith(".json"));
  const examples = Object.fromEntries(names.map((name) => [name.slice(0, -5), text(`certificates/${name}`)]));
  const define = { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text), EXAMPLE_FILES: JSON.stringify(examples) };
  const page = await bundle("src/web/page.tsx", { define });
  const script = page.outputFiles[0].text.replaceAll("<!--", "\\x3C!--");
  const style = (await bundle("src/web/style.css")).outputFiles[0].text;
  const hash = (content) => `'sha256-${createHash("sha256").update(content).digest("base64")}'`;
  const policy = `default-src 'none'; script-src ${hash(script)} 'wasm-unsafe-eval'; style-src ${hash(style)}; worker-src blob:; img-src data:; base-uri 'none'; form-action 'none'`;
  const parts = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policy}" />`,
    style: `<style>${style}</style>`,
    script: `<script>${script}</script>`,
  };
  mkdirSync("dist/page");
  writeFileSync(
    "dist/page/index.html",
    text("src/web/index.html").replace(/<!-- (policy|style|script) -->/g, (_, part) => parts[part]),
  );
  writeFileSync(
    "dist/page/licences.txt",
    licencesOf([worker, page].flatMap(({ metafile }) => Object.keys(metafile.inputs))),
  );
}

rmSync("dist", { recursive: true, force: true });
buildLibrary();
await buildCommand();
await buildPage();
execFileSync(process.execPath, ["--import", "tsx", "scripts/build/manual-pages.ts"], { stdio: "inherit" });
