// Sample problems that are not part of the repository. The zoo has a file for each family of ordinary matrices and size.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { inProject } from "../support.js";

/** The files of one folder under SAMPLES, or none where there is no such folder. */
export function sampleFiles(kind: string): { name: string; path: string }[] {
  const folder = join(process.env.SAMPLES ?? inProject("../shared/reports"), kind);
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name !== "inputs.jsonl") : [];
  return names.sort().map((name) => ({ name: name.replace(/\.\w+$/, ""), path: join(folder, name) }));
}
