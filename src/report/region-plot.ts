// For n = 2: the feasible region, the objective, the solutions and each method's path.
import type { ExactComparison, MethodReport } from "../api/compare.js";
import type { Vector } from "../exact/vector.js";
import { toDouble } from "../linear/doubles.js";
import type { Lcp } from "../lp/feasible-set.js";
import { plane, type Plane, type PlanePoint, roundStep } from "./plane.js";
import { INK, label, picture, tag } from "./svg.js";
import { METHOD_LABELS, OUTCOME_LABELS } from "./wording.js";

const BOX = { left: 56, top: 24, width: 380, height: 300 };
const BOTTOM = BOX.top + BOX.height;

const STYLES: Record<
  MethodReport["method"],
  { stroke: string; dashes?: string; mark: (x: number, y: number) => string }
> = {
  lemke: {
    stroke: INK.orange,
    dashes: "8 4",
    mark: (x, y) => tag("rect", { x: x - 6, y: y - 6, width: 12, height: 12 }),
  },
  simplex: { stroke: INK.blue, mark: (x, y) => tag("path", { d: `M${x} ${y - 5}l4.5 8h-9z` }) },
  karmarkar: { stroke: INK.green, dashes: "2 3", mark: (x, y) => tag("circle", { cx: x, cy: y, r: 2.2 }) },
};

const points = (list: readonly PlanePoint[]): string =>
  list.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
const solutionMark = ([x, y]: PlanePoint): string =>
  tag("circle", { cx: x, cy: y, r: 11, fill: "none", stroke: INK.text, "stroke-width": 2.5 });

function pathOf(method: MethodReport["method"], list: readonly PlanePoint[], marked = list): string {
  const { stroke, dashes, mark } = STYLES[method];
  const line = tag("polyline", { points: points(list), "stroke-dasharray": dashes, "stroke-width": 2 });
  return tag(
    "g",
    { stroke, fill: "none", "stroke-width": 1.5 },
    line,
    ...marked.map(([x, y]) => mark(Number(x.toFixed(1)), Number(y.toFixed(1)))),
  );
}

function axes({ extent }: Plane, place: (z: PlanePoint) => PlanePoint): string[] {
  const ticks = (i: number): number[] => {
    const step = roundStep(extent[i] / 6);
    return [0, 1, 2, 3, 4, 5, 6].map((k) => Number((k * step).toPrecision(3))).filter((value) => value <= extent[i]);
  };
  const style = { fill: INK.muted, "font-size": 12 };
  return [
    tag("path", { d: `M${BOX.left} ${BOX.top}V${BOTTOM}h${BOX.width}`, fill: "none", stroke: INK.muted }),
    ...ticks(0).map((value) =>
      label(place([value, 0])[0], BOTTOM + 26, String(value), { ...style, "text-anchor": "middle" }),
    ),
    ...ticks(1).map((value) =>
      label(BOX.left - 15, place([0, value])[1] + 4, String(value), { ...style, "text-anchor": "end" }),
    ),
    label(BOX.left + BOX.width + 6, BOTTOM + 4, "z₁"),
    label(BOX.left - 6, BOX.top - 10, "z₂"),
  ];
}

/** The level line of p'z through the optimum, and an arrow towards lower values. */
function objectiveLine(p: PlanePoint, [x, y]: PlanePoint, { extent }: Plane): string {
  const normal = [(p[0] * extent[0]) / BOX.width, (-p[1] * extent[1]) / BOX.height];
  const [a, b] = normal.map((value) => value / Math.hypot(...normal));
  if (!Number.isFinite(a + b)) return "";
  const [tailX, tailY] = [BOX.left + BOX.width - 50 + 16 * a, BOX.top + 46 + 16 * b];
  const [tipX, tipY] = [tailX - 32 * a, tailY - 32 * b];
  return [
    tag("polyline", {
      points: points([
        [x - 600 * b, y + 600 * a],
        [x + 600 * b, y - 600 * a],
      ]),
      stroke: INK.text,
      "stroke-dasharray": "10 3 2 3",
    }),
    tag("polyline", {
      points: points([
        [tailX, tailY],
        [tipX, tipY],
      ]),
      stroke: INK.text,
      "stroke-width": 1.5,
    }),
    tag("polygon", {
      points: points([
        [tipX, tipY],
        [tipX + 9 * a - 4 * b, tipY + 9 * b + 4 * a],
        [tipX + 9 * a + 4 * b, tipY + 9 * b - 4 * a],
      ]),
    }),
    label(BOX.left + BOX.width - 50, BOX.top + 22, "p'z falls", { "text-anchor": "middle", "font-size": 12 }),
  ].join("");
}

function legend({ methods }: ExactComparison, { region, solutions }: Plane, hasObjective: boolean): string[] {
  const y = (row: number): number => BOTTOM + 54 + 24 * row;
  return [
    tag("rect", { x: 20, y: y(0) - 7, width: 28, height: 14, fill: INK.paleBlue, stroke: INK.faint }) +
      label(56, y(0) + 4, region.length > 0 ? "feasible region" : "nothing is feasible"),
    solutionMark([34, y(1)]) + label(56, y(1) + 4, solutions.length > 0 ? "LCP solution" : "no solution"),
    hasObjective
      ? tag("path", { d: `M20 ${y(2)}h28`, stroke: INK.text, "stroke-dasharray": "10 3 2 3" }) +
        label(56, y(2) + 4, "least p'z")
      : "",
    ...methods.map(({ method, outcome, iterations }, row) => {
      const says =
        outcome === "solved" ? `${iterations} iteration${iterations === 1 ? "" : "s"}` : OUTCOME_LABELS[outcome];
      return (
        pathOf(
          method,
          [
            [186, y(row)],
            [222, y(row)],
          ],
          [[204, y(row)]],
        ) + label(230, y(row) + 4, `${METHOD_LABELS[method]}: ${says}`)
      );
    }),
  ];
}

export function regionPlot(lcp: Lcp, comparison: ExactComparison): string {
  const doubles = (v: Vector): PlanePoint => v.map((entry) => toDouble(entry));
  const paths = comparison.methods.map(({ method, path = [] }) => ({
    method,
    path: path.filter((z) => z.every(Number.isFinite)),
  }));
  const shape = plane(
    lcp,
    paths.flatMap(({ method, path }) => (method === "karmarkar" ? path.slice(0, 1) : path)),
  );
  const clamp = (share: number): number => Math.max(-20, Math.min(20, share));
  const place = (z: PlanePoint): PlanePoint => [
    BOX.left + BOX.width * clamp(z[0] / shape.extent[0]),
    BOTTOM - BOX.height * clamp(z[1] / shape.extent[1]),
  ];
  const optimum = comparison.methods.find(({ method }) => method === "simplex")?.z;
  const boundary = (ends: readonly PlanePoint[], i: number): string => {
    if (ends.length < 2) return "";
    const [from, to] = ends.map(place);
    const rises = (to[0] - from[0]) * (to[1] - from[1]) < 0;
    const at = (k: number): number => from[k] + (0.35 + 0.3 * i) * (to[k] - from[k]);
    return (
      tag("polyline", { points: points([from, to]), stroke: INK.muted }) +
      label(
        Math.min(at(0) + 10, BOX.left + BOX.width - 48),
        Math.max(BOX.top + 12, at(1) + (rises ? 14 : -6)),
        `w${"₁₂"[i]} = 0`,
        { fill: INK.muted, "font-size": 12 },
      )
    );
  };
  const inside = [
    tag("polygon", {
      points: points(shape.region.map(place)),
      fill: INK.paleBlue,
      stroke: INK.paleBlue,
      "stroke-width": shape.region.length < 3 ? 8 : 0,
    }),
    ...shape.boundaries.map(boundary),
    comparison.p && optimum ? objectiveLine(doubles(comparison.p), place(doubles(optimum)), shape) : "",
    ...shape.segments.map((ends) =>
      tag("polyline", { points: points(ends.map(place)), stroke: INK.text, "stroke-width": 5 }),
    ),
    ...paths.map(({ method, path }) => pathOf(method, path.map(place))),
    ...shape.solutions.map((z) => solutionMark(place(z))),
  ];
  const window = tag(
    "clipPath",
    { id: "window" },
    tag("rect", { x: BOX.left - 13, y: BOX.top, width: BOX.width + 13, height: BOX.height + 13 }),
  );
  const title = `${comparison.name === undefined ? "" : `${comparison.name}: `}the feasible region, the solutions and each method's path`;
  return picture(470, BOTTOM + 122, title, [
    window,
    ...axes(shape, place),
    tag("g", { "clip-path": "url(#window)" }, ...inside),
    ...legend(comparison, shape, optimum !== undefined),
  ]);
}
