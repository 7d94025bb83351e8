// Installs the package in empty folders, in each way that people do, and uses it there.
// The git installs take what is committed.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "hidden-z-install-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_(local|global)_prefix)/.test(name)),
);
const run = (cwd, program, ...args) =>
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

function requireCommand(folder, command) {
  assert.match(run(folder, command, "check", "[1 1; -2 -3]"), /M is hidden Z/);
  assert.match(
    run(folder, command, "solve", "[2 1; 1 2]", "--q", "[-1 -1]", "--engine", "highs"),
    /z = \(1\/3, 1\/3\)/,
  );
  assert.match(run(folder, command, "--help"), /hidden-z fuzz/);
}

function folderFor(name) {
  mkdirSync(join(scratch, name));
  return join(scratch, name);
}

function installLocally(name, source) {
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
}

run(root, "npm", "pack", "--silent", "--pack-destination", scratch);
installLocally("tarball", join(scratch, readdirSync(scratch)[0]));

const gitUrl = `git+${pathToFileURL(root).href.replace(/\/$/, "")}`;
installLocally("git", gitUrl);

const prefix = folderFor("global");
run(scratch, "npm", "install", "--global", "--prefix", prefix, gitUrl);
requireCommand(scratch, join(prefix, "bin/hidden-z"));
console.log("Installed globally from git: the command works.");
