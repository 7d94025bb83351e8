// tsx scripts/release/record-readings.ts COMMIT PAPER.txt: keeps what that release reads, for the survey of released inputs.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inProject } from "../support.js";
import { builtAt } from "./build-commit.js";
import { digest, filesIn, manualIn, passagesIn, type Read, readingOf } from "./readings.js";

const [commit, paper] = process.argv.slice(2);
const root = builtAt(commit);
const { read } = (await import(pathToFileURL(join(root, "dist/index.js")).href)) as { read: Read };
const lines: string[] = [];
for (const [source, inputs] of Object.entries({
  file: filesIn(root),
  manual: manualIn(root),
  paper: passagesIn(paper),
})) {
  for (const input of inputs) {
    const parts = await readingOf(read, input);
    if (parts) lines.push(`${JSON.stringify({ source, name: input.name, input: digest(input.content), parts })}\n`);
  }
}
mkdirSync(inProject(`test/release/${commit}`), { recursive: true });
writeFileSync(inProject(`test/release/${commit}/readings.jsonl`), lines.join(""));
