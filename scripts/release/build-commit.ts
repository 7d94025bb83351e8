// Another commit of this project, built beside the working tree.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inProject } from "../support.js";

/** The folder that holds the built commit. It is kept, so the next run need not build it again. */
export function builtAt(commit: string): string {
  const hash = execFileSync("git", ["rev-parse", "--verify", `${commit}^{commit}`], {
    cwd: inProject(""),
    encoding: "utf8",
  }).trim();
  const folder = join(tmpdir(), `hidden-z-${hash}`);
  if (existsSync(join(folder, "dist/page/index.html"))) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const archive = execFileSync("git", ["archive", hash], { cwd: inProject(""), maxBuffer: 2 ** 29 });
  execFileSync("tar", ["-x"], { cwd: folder, input: archive });
  // Installing also builds.
  execFileSync("npm", ["ci"], { cwd: folder, stdio: ["ignore", 2, 2] });
  return folder;
}
