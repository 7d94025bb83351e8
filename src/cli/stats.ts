// --stats: the work and the time of each technique, with what it called beneath it.
import type { Progress } from "../budget.js";
import { columns } from "../report/text.js";

interface Node {
  work: number;
  seconds: number;
  readonly parts: Map<string, Node>;
}

const emptyNode = (): Node => ({ work: 0, seconds: 0, parts: new Map() });

function rowsOf({ parts }: Node, indent: string): string[][] {
  return [...parts].flatMap(([name, part]) => [
    [indent + name, (part.work / 1e6).toFixed(1), part.seconds.toFixed(2)],
    ...rowsOf(part, `${indent}  `),
  ]);
}

/** Follows the progress of a command's problems. A row includes those beneath it. */
export class Stats {
  private readonly root = emptyNode();
  private last = { path: ["reading"], work: 0, time: performance.now() };

  /** What was spent since the last report belongs to the stage that it named. */
  readonly note = ({ stage, techniques = [], work = 0 }: Omit<Progress, "seconds">): void => {
    const { last } = this;
    const time = performance.now();
    let node = this.root;
    for (const name of last.path) {
      const part = node.parts.get(name) ?? emptyNode();
      node.parts.set(name, part);
      node = part;
      // Each problem counts from 0.
      node.work += work < last.work ? work : work - last.work;
      node.seconds += (time - last.time) / 1000;
    }
    this.last = {
      path: stage === `trying ${techniques.at(-1)}` ? [...techniques] : [...techniques, stage],
      work,
      time,
    };
  };

  get text(): string {
    return columns([["stage", "work, millions", "seconds"], ...rowsOf(this.root, "")], (j) => j > 0).join("\n");
  }
}
