// The line of t, with the verdict of each interval.

import type { Interval } from "../api/range.js";
import { parseRational } from "../exact/numerals.js";
import { divide, subtract } from "../exact/rational.js";
import { formatRounded, toDouble } from "../linear/doubles.js";
import { INK, label, picture, tag } from "./svg.js";

const [WIDTH, HEIGHT, MARGIN, TOP, BAR] = [720, 150, 60, 44, 28];
/** The room of one character in a label. */
const LETTER = 7.5;

const LOOKS = {
  "hidden-z": { words: "hidden Z", fill: INK.blue, height: BAR },
  "not-hidden-z": { words: "not hidden Z", fill: INK.orange, height: BAR / 2 },
  undecided: { words: "undecided", fill: INK.muted, height: BAR / 7 },
};

export function rangePlot(intervals: readonly Interval[], title: string): string {
  const ends = [intervals[0].from, ...intervals.map(({ to }) => to)].map(parseRational);
  const [first, last] = [ends[0], ends[ends.length - 1]];
  const xs = ends.map(
    (t) => MARGIN + (WIDTH - 2 * MARGIN) * toDouble(divide(subtract(t, first), subtract(last, first))),
  );
  const bar = (x: number, y: number, width: number, { fill, height }: (typeof LOOKS)["undecided"]): string =>
    tag("rect", { x, y: y + (BAR - height) / 2, width: Math.max(1, width), height, fill });
  const bars = intervals.map(({ verdict }, k) => bar(xs[k], TOP, xs[k + 1] - xs[k], LOOKS[verdict]));
  const texts = ends.map((t) => formatRounded(t, 5));
  const labelled = [0, ends.length - 1];
  for (const k of ends.keys()) {
    const isClear = (other: number): boolean =>
      Math.abs(xs[k] - xs[other]) > (LETTER * (texts[k] + texts[other]).length) / 2;
    if (labelled.every(isClear)) labelled.push(k);
  }
  const ticks = labelled.flatMap((k) => [
    tag("line", { x1: xs[k], x2: xs[k], y1: TOP, y2: TOP + BAR + 6, stroke: INK.text }),
    label(xs[k], TOP + BAR + 22, texts[k], { "text-anchor": "middle" }),
  ]);
  const legend = Object.values(LOOKS).flatMap((look, k) => [
    bar(MARGIN + 150 * k, HEIGHT - BAR - 8, 24, look),
    label(MARGIN + 150 * k + 32, HEIGHT - 17, look.words),
  ]);
  return picture(WIDTH, HEIGHT, title, [label(MARGIN, 26, "M + tD, for each t"), ...bars, ...ticks, ...legend]);
}
