// The benchmark's rows and the zoo, side by side with another commit or with the decision alone.
import { join } from "node:path";
import { sampleFiles } from "../matrices/samples.js";
import { builtAt } from "../release/build-commit.js";
import { COMMAND, printHeader, printRow, timed } from "../support.js";
import { allWork } from "./rows.js";

/** What counts as slower: by more than half, and by more than the noise of starting a process. */
const SLOWER = { factor: 1.5, seconds: 0.2 };
const LONGEST = 120;

/** Infinite unless the command answers. */
function secondsOf(command: string, args: readonly string[], limit = LONGEST): number {
  const { seconds, status } = timed([command, ...args, "--time-limit", String(limit)]);
  return status === 0 || status === 1 ? seconds : Infinity;
}

const shown = (seconds: number): string => (seconds < Infinity ? seconds.toFixed(1) : "no answer");
const zooRows = (only: string): { name: string; path: string }[] =>
  sampleFiles("zoo").filter(({ name }) => `zoo ${name}`.includes(only));

async function* commands(isSmoke: boolean, only: string): AsyncGenerator<[string, string[]]> {
  for (const { name, path } of isSmoke ? [] : zooRows(only))
    for (const command of ["check", "solve"]) yield [`\`${command}\`, ${name}`, [command, path]];
  for (const { title, command } of allWork(isSmoke))
    if (`rows ${title}`.includes(only)) yield [title, await command(1)];
}

export async function againstCommits(commits: readonly string[], isSmoke: boolean, only: string): Promise<void> {
  const others = commits.map((commit) => ({ commit, command: join(builtAt(commit), "dist/bin/hidden-z.cjs") }));
  let count = 0;
  printHeader("slower by more than half", "than", "its seconds", "our seconds");
  for await (const [title, args] of commands(isSmoke, only)) {
    count++;
    let ours = secondsOf(COMMAND, args);
    for (const { commit, command } of others) {
      // The other is stopped once it is too late to be the quicker.
      const theirs = secondsOf(command, args, Math.min(LONGEST, ours / SLOWER.factor));
      const isSlower = (): boolean => ours > SLOWER.factor * theirs + SLOWER.seconds;
      if (isSlower()) ours = Math.min(ours, secondsOf(COMMAND, args));
      if (isSlower()) printRow(title, commit, shown(theirs), shown(ours));
    }
  }
  console.log(`\n${count} commands were compared.`);
}

/** `check` should take 2 units at about 30 rows and 5 at about 90, and at most twice the decision alone and one unit. */
export function zooTargets(unit: number): void {
  const worst = new Map<number, { name: string; units: number }>();
  printHeader("zoo: past a target", "units", "target", "units of the decision alone");
  for (const { name, path } of zooRows("")) {
    const target = name.endsWith("-30") ? 2 : 5;
    const units = secondsOf(COMMAND, ["check", path]) / unit;
    const alone =
      units > 1 ? secondsOf(COMMAND, ["check", path, "--strategy", "decision"], (unit * units) / 2) / unit : Infinity;
    if (units > target || units > 2 * alone + 1) printRow(name, shown(units), target, shown(alone));
    if (units > (worst.get(target)?.units ?? 0)) worst.set(target, { name, units });
  }
  for (const [target, { name, units }] of worst)
    console.log(`\nThe slowest with a target of ${target}: ${name}, ${shown(units)} units.`);
}
