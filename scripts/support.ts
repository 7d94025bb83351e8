// What the scripts share.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const inProject = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));
export const COMMAND = inProject("dist/bin/hidden-z.cjs");

/** It is removed when the script ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "hidden-z-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
export const printRow = (...cells: (string | number)[]): void => console.log(`| ${cells.join(" | ")} |`);

export function printHeader(...titles: string[]): void {
  printRow(...titles);
  printRow(...titles.map(() => "---"));
}

/** A Node process, with its standard output and whatever it writes to descriptor 3. */
export function timed(
  args: readonly string[],
  input = "",
): { seconds: number; stdout: string; status: number | null; stderr: string; aside: string } {
  const start = performance.now();
  const { output, status } = spawnSync(process.execPath, args, {
    input,
    stdio: ["pipe", "pipe", "pipe", "pipe"],
    maxBuffer: 2 ** 29,
    encoding: "utf8",
  });
  const [, stdout, stderr, aside] = output.map((text) => text ?? "");
  return { seconds: (performance.now() - start) / 1000, status, stdout, stderr, aside };
}
