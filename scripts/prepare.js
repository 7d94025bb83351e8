// npm's `prepare` step. Under `npm install -g git+…` npm passes its global setting on to the install inside the
// clone, which then leaves out the development tools; so they are fetched here when they are missing.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

if (!["typescript", "esbuild"].every((tool) => existsSync(`node_modules/${tool}`))) {
  const flags = [
    "--global=false",
    "--location=project",
    `--prefix=${process.cwd()}`,
    "--include=dev",
    "--ignore-scripts",
  ];
  execFileSync(process.execPath, [process.env.npm_execpath, "ci", ...flags], { stdio: ["ignore", 2, 2] });
}
await import("./build.js");
