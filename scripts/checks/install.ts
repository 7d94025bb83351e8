// Installs the package in empty folders, in each way that people do, and uses it there.
// The git installs take what is committed.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { inProject, scratchFolder } from "../support.js";

const [root, scratch] = [inProject(""), scratchFolder()];
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_(local|global)_prefix)/.test(name)),
);
const run = (cwd: string, program: string, ...args: string[]): string =>
  execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

const PROGRAM = `
import { check, type CheckResult } from "hidden-z";
import { problems } from "hidden-z/arbitraries";
import { verify } from "hidden-z/verify";
const result: CheckResult = await check([[1, 1], [-2, -3]]);
if (result.verdict === "hidden-z") console.log(verify(result.proof).verdict, result.p.length, typeof problems().map);
// @ts-expect-error: the types are real, so a wrong option is refused.
export const wrong = () => check([[1]], { engine: "none" });
`;

function requireCommand(folder: string, command: string): void {
  assert.match(run(folder, command, "check", "[1 1; -2 -3]"), /M is hidden Z/);
  assert.match(
    run(folder, command, "solve", "[2 1; 1 2]", "--q", "[-1 -1]", "--engine", "highs"),
    /z = \(1\/3, 1\/3\)/,
  );
  assert.match(run(folder, command, "--help"), /hidden-z fuzz/);
}

function folderFor(name: string): string {
  mkdirSync(join(scratch, name));
  return join(scratch, name);
}

function installLocally(name: string, source: string): string {
  const folder = folderFor(name);
  writeFileSync(join(folder, "package.json"), '{"type": "module"}');
  writeFileSync(join(folder, "use.ts"), PROGRAM);
  run(folder, "npm", "install", source);
  requireCommand(folder, join(folder, "node_modules/.bin/hidden-z"));
  run(
    folder,
    process.execPath,
    join(root, "node_modules/typescript/bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "use.ts",
  );
  assert.equal(run(folder, process.execPath, "use.js"), "valid 2 function\n");
  console.log(`Installed from ${name}: the command and the typed library work.`);
  return folder;
}

/** A sparse matrix that would go to HiGHS, a workbook, the fuzzer and the verifier: each loads another dependency. */
const BUNDLED = `
import { check, compare, fuzz, read, solve } from "hidden-z";
import { verify } from "hidden-z/verify";
const entries = Array.from({ length: 700 }, (_, i) => [[i + 1, i + 1, 3], [i + 1, ((i + 1) % 700) + 1, -1]]).flat();
const small = { M: [[2, 1], [1, 2]], q: [-1, -1] };
Promise.all([
  solve({ M: { size: 700, entries }, q: Array(700).fill(-2) }, { method: "simplex" }),
  solve(small),
  compare(small).then(({ methods }) => ({ verdict: methods[2].outcome })),
  read(Uint8Array.from(${JSON.stringify([...readFileSync(inProject("test/fixtures/awkward-files/chart-sheet.xlsx"))])})).then(({ problem }) => check(problem)).then(({ proof }) => verify(proof)),
  fuzz("auto", { seed: 1, runs: 5 }),
]).then((results) => console.log(results.map(({ verdict }) => verdict).join(" ")), (error) => console.log(String(error)));
`;

async function requireBundles(folder: string): Promise<void> {
  const expected = "solved solved solved valid passed";
  writeFileSync(join(folder, "entry.js"), BUNDLED);
  const elsewhere = folderFor("bundles");
  const bundle = async (
    name: string,
    platform: "node" | "browser",
    format: "esm" | "cjs" | "iife",
  ): Promise<string> => {
    const outfile = join(elsewhere, name);
    await build({
      entryPoints: [join(folder, "entry.js")],
      bundle: true,
      platform,
      format,
      outfile,
      logLevel: "error",
    });
    return outfile;
  };
  for (const format of ["esm", "cjs"] as const) {
    const program = await bundle(format === "esm" ? "node.mjs" : "node.cjs", "node", format);
    assert.equal(run(elsewhere, process.execPath, program).trim(), expected);
  }
  // What a worker in a browser has, and nothing of Node's.
  const web = {
    setTimeout,
    clearTimeout,
    performance,
    TextDecoder,
    TextEncoder,
    structuredClone,
    Blob,
    Response,
    DecompressionStream,
    URL,
  };
  const script = readFileSync(await bundle("browser.js", "browser", "iife"), "utf8");
  assert.equal(await new Promise((log) => runInNewContext(script, { ...web, console: { log } })), expected);
  console.log("The library bundles for Node and for a browser.");
}

run(root, "npm", "pack", "--silent", "--pack-destination", scratch);
await requireBundles(installLocally("tarball", join(scratch, readdirSync(scratch)[0])));

const gitUrl = `git+${pathToFileURL(root).href.replace(/\/$/, "")}`;
installLocally("git", gitUrl);

const prefix = folderFor("global");
run(scratch, "npm", "install", "--global", "--prefix", prefix, gitUrl);
requireCommand(scratch, join(prefix, "bin/hidden-z"));
console.log("Installed globally from git: the command works.");
