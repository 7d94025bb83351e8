// npm's `prepare` step. Under `npm install -g git+…` npm passes its global setting on to the install that it runs
// inside its temporary clone. That leaves out the development tools, and links the clone in as the global package.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

function fetchTools() {
  if (["typescript", "esbuild", "tsx", "assemblyscript"].every((tool) => existsSync(`node_modules/${tool}`))) return;
  const flags = [
    "--global=false",
    "--location=project",
    `--prefix=${process.cwd()}`,
    "--include=dev",
    "--ignore-scripts",
  ];
  execFileSync(process.execPath, [process.env.npm_execpath, "ci", ...flags], { stdio: ["ignore", 2, 2] });
}

/**
 * npm would unpack the package through that link and then delete the clone. So a real folder takes its place,
 * with the dependencies that were lost when the link was made.
 */
function unlinkTemporaryClone() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInnerInstall } = process.env;
  if (!prefix || isInnerInstall || !basename(process.cwd()).startsWith("git-clone")) return;
  const link = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "hidden-z");
  if (!existsSync(link) || !lstatSync(link).isSymbolicLink() || realpathSync(link) !== realpathSync(".")) return;
  unlinkSync(link);
  mkdirSync(link);
  const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  for (const [path, { dev }] of Object.entries(packages)) {
    if (path !== "" && !dev && existsSync(path)) cpSync(path, join(link, path), { recursive: true });
  }
}

fetchTools();
await import("./build.js");
unlinkTemporaryClone();
