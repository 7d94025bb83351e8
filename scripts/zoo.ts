// The zoo: one file for each family of ordinary matrices and each size. It is not part of the repository.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { inProject } from "./support.js";

/** Empty where there is no such folder. */
export function zooFiles(
  folder = process.env.ZOO ?? inProject("../shared/reports/zoo"),
): { name: string; path: string }[] {
  const names = existsSync(folder) ? readdirSync(folder).sort() : [];
  return names.map((name) => ({ name: name.replace(/\.\w+$/, ""), path: join(folder, name) }));
}
