// The signs of M, X and Y. Only what breaks the Z pattern stands out: a positive entry off the diagonal.
import { type Matrix, submatrix } from "../exact/matrix.js";
import { isPositive } from "../exact/rational.js";
import type { Report } from "./report.js";
import { INK, label, picture, tag } from "./svg.js";

const SIDE = 200;
const GAP = 20;
const TOP = 32;
/** A larger matrix is shown in blocks, each marked if it holds such an entry. */
const MOST_CELLS = 50;

type CellKind = "breaks" | "negative" | "diagonal";

const LOOKS: Record<CellKind, { fill: string; ink: string; words: string }> = {
  breaks: { fill: INK.orange, ink: "white", words: "breaks Z" },
  negative: { fill: INK.paleBlue, ink: INK.blue, words: "negative" },
  diagonal: { fill: INK.paleGrey, ink: INK.muted, words: "diagonal" },
};

function cell(x: number, y: number, size: number, kind: CellKind, isPlus: boolean): string {
  const { fill, ink } = LOOKS[kind];
  const [arm, middle] = [Math.min(size / 4, 7), size / 2];
  const bar = `M${(x + middle - arm).toFixed(1)} ${(y + middle).toFixed(1)}h${(2 * arm).toFixed(1)}`;
  const stem = `M${(x + middle).toFixed(1)} ${(y + middle - arm).toFixed(1)}v${(2 * arm).toFixed(1)}`;
  const square = tag("rect", {
    x,
    y,
    width: size,
    height: size,
    fill,
    stroke: "white",
    "stroke-width": Math.min(1, size / 12),
  });
  return size < 6
    ? square
    : square + tag("path", { d: isPlus ? bar + stem : bar, stroke: ink, "stroke-width": Math.min(2, size / 8) });
}

function signMap([name, A, reason = []]: NamedMatrix, left: number): string {
  const cells = Math.min(A.height, MOST_CELLS);
  const block = (k: number): number => Math.floor((k * cells) / A.height);
  const marks = new Map<number, [CellKind, isPlus: boolean]>();
  let broken = 0;
  A.forEach((value, i, j) => {
    const key = block(i) * cells + block(j);
    const kind = i === j ? "diagonal" : isPositive(value) ? "breaks" : "negative";
    if (kind === "breaks") broken++;
    if (kind === "breaks" || !marks.has(key)) marks.set(key, [kind, isPositive(value)]);
  });
  const size = SIDE / cells;
  const summary = broken === 0 ? "a Z-matrix" : `${broken} positive off the diagonal`;
  return [
    label(left, 22, name, { "font-weight": "bold", "font-size": 16 }),
    label(left + SIDE, 22, summary, {
      "text-anchor": "end",
      fill: broken === 0 ? INK.muted : INK.orange,
      "font-size": 11,
    }),
    ...[...marks].map(([key, mark]) =>
      cell(left + (key % cells) * size, TOP + Math.floor(key / cells) * size, size, ...mark),
    ),
    ...[...new Set(reason.map((i) => block(i - 1)))].flatMap((k) => [
      tag("rect", { x: left - 7, y: TOP + k * size, width: 5, height: size, fill: INK.blue, class: "reason" }),
      tag("rect", { x: left + k * size, y: TOP + SIDE + 2, width: size, height: 5, fill: INK.blue }),
    ]),
    tag("rect", { x: left, y: TOP, width: SIDE, height: SIDE, fill: "none", stroke: INK.faint }),
  ].join("");
}

/** `reason` has the indices, from 1, on which the vectors of a refutation cancel. */
type NamedMatrix = readonly [name: string, matrix: Matrix, reason?: readonly number[]];

/** The indices, from 1, on which the vectors of the proof cancel. */
const rowsIn = ({ proof }: Report): number[] | undefined =>
  proof?.kind === "not-hidden-z" && "cancel" in proof.tree ? proof.tree.cancel : undefined;

function matricesOf(report: Report): NamedMatrix[] {
  const [M = report.givenM, X, Y] = ["M", "X", "Y"].map(
    (letter) => report.parts.find(({ name }) => name === letter)?.value as Matrix | undefined,
  );
  return X && Y
    ? [
        ["M", M],
        ["X", X],
        ["Y", Y],
      ]
    : [["M", M, rowsIn(report)]];
}

interface Captions {
  readonly name?: string;
  readonly hasLegend: boolean;
  /** The picture of a moved M must not pass for that of the given one. */
  readonly moved?: string;
  readonly note?: string;
}

function drawn(matrices: readonly NamedMatrix[], { name = "", hasLegend, moved, note }: Captions): string {
  const y = TOP + SIDE + 12;
  const [[, M, reason]] = matrices;
  const notes = [
    ...(M.height > MOST_CELLS ? ["In blocks, marked if any entry breaks Z."] : []),
    ...(reason ? ["Bars mark the rows that cancel in the proof."] : []),
    ...(note ? [note] : []),
  ];
  const key = (kind: CellKind, k: number): string =>
    cell(GAP + 70 * k, y, 12, kind, kind !== "negative") +
    label(GAP + 70 * k + 15, y + 10, LOOKS[kind].words, { "font-size": 11 });
  const legend = [
    ...(Object.keys(LOOKS) as CellKind[]).map(key),
    ...notes.map((note, k) => label(GAP, y + 28 + 13 * k, note, { fill: INK.muted, "font-size": 10 })),
  ];
  const maps = matrices.map((named, k) => signMap(named, GAP + k * (SIDE + GAP)));
  const title = `${moved ? `${moved}. ` : ""}${name && `${name}: `}the signs of ${matrices.map(([letter]) => letter).join(", ")}`;
  return picture(GAP + matrices.length * (SIDE + GAP), y + 22 + 14 * notes.length, title, [
    ...(moved ? [label(GAP, 9, `${moved}.`, { fill: INK.orange, "font-size": 10 })] : []),
    ...maps,
    ...(hasLegend ? legend : []),
  ]);
}

/** The map of M, with those of X and Y beside it where the result has them. */
export const signMapsOf = (report: Report): string =>
  drawn(matricesOf(report), { name: report.name, hasLegend: true, moved: report.proof?.moved });

/**
 * One picture each, which a narrow page can set one under another. The signs of a large matrix say nothing, so of that
 * only the rows of a cancellation are drawn, if there is one.
 */
export function separateSignMaps(report: Report): string[] {
  const matrices = matricesOf(report);
  const [[, M]] = matrices;
  if (M.height <= MOST_CELLS) return matrices.map((matrix, k) => drawn([matrix], { hasLegend: k === 0 }));
  const rows = rowsIn(report)?.map((i) => i - 1);
  if (!rows || rows.length > MOST_CELLS) return [];
  return [
    drawn([["M", submatrix(M, rows, rows)]], {
      hasLegend: true,
      note: `Only the proof's ${rows.length} rows and columns.`,
    }),
  ];
}
