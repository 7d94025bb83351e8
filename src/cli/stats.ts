// --stats: the work and the time that each stage took.
import type { Progress } from "../budget.js";
import { columns } from "../report/text.js";

/** Follows the progress of a command's problems. A stage that is entered again adds to its row. */
export class Stats {
  private readonly rows = new Map<string, { work: number; seconds: number }>();
  private last = { stage: "reading", work: 0, time: performance.now() };

  /** What was spent since the last report belongs to the stage that it named. */
  readonly note = ({ stage, work = 0 }: Pick<Progress, "stage" | "work">): void => {
    const { last } = this;
    const time = performance.now();
    const row = this.rows.get(last.stage) ?? { work: 0, seconds: 0 };
    // Each problem counts from 0.
    row.work += work < last.work ? work : work - last.work;
    row.seconds += (time - last.time) / 1000;
    this.rows.set(last.stage, row);
    this.last = { stage, work, time };
  };

  get text(): string {
    const rows = [...this.rows].map(([stage, { work, seconds }]) => [
      stage,
      (work / 1e6).toFixed(1),
      seconds.toFixed(2),
    ]);
    return columns([["stage", "work, millions", "seconds"], ...rows], (j) => j > 0).join("\n");
  }
}
