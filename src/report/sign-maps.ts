// The signs of M, X and Y side by side. In a Z-matrix, dark squares lie on the diagonal alone.
import type { CompareResult } from "../api/compare.js";
import type { Matrix } from "../exact/matrix.js";
import { isPositive } from "../exact/rational.js";
import { readMatrix } from "../proof/read.js";
import { INK, label, picture, tag } from "./svg.js";
import type { Result } from "./wording.js";

const SIDE = 200;
const GAP = 20;
/** A larger matrix is shown in blocks, each dark if it holds a positive entry. */
const MOST_CELLS = 50;

function cell(x: number, y: number, size: number, positive: boolean): string {
  const [arm, middle] = [Math.min(size / 4, 7), size / 2];
  const bar = `M${(x + middle - arm).toFixed(1)} ${(y + middle).toFixed(1)}h${(2 * arm).toFixed(1)}`;
  const stem = `M${(x + middle).toFixed(1)} ${(y + middle - arm).toFixed(1)}v${(2 * arm).toFixed(1)}`;
  const square = tag("rect", {
    x,
    y,
    width: size,
    height: size,
    fill: positive ? INK.orange : INK.paleBlue,
    stroke: "white",
    "stroke-width": Math.min(1, size / 12),
  });
  return size < 6
    ? square
    : square +
        tag("path", {
          d: positive ? bar + stem : bar,
          stroke: positive ? "white" : INK.blue,
          "stroke-width": Math.min(2, size / 8),
        });
}

function signMap(name: string, A: Matrix, left: number): string {
  const cells = Math.min(A.height, MOST_CELLS);
  const block = (k: number): number => Math.floor((k * cells) / A.height);
  const positive = new Map<number, boolean>();
  let broken = 0;
  A.forEach((value, i, j) => {
    const key = block(i) * cells + block(j);
    positive.set(key, isPositive(value) || (positive.get(key) ?? false));
    if (i !== j && isPositive(value)) broken++;
  });
  const size = SIDE / cells;
  return [
    label(left, 22, name, { "font-weight": "bold", "font-size": 16 }),
    label(left + SIDE, 22, broken === 0 ? "a Z-matrix" : `${broken} positive off the diagonal`, {
      "text-anchor": "end",
      fill: INK.muted,
      "font-size": 12,
    }),
    ...[...positive].map(([key, sign]) =>
      cell(left + (key % cells) * size, 32 + Math.floor(key / cells) * size, size, sign),
    ),
    tag("rect", { x: left, y: 32, width: SIDE, height: SIDE, fill: "none", stroke: INK.muted }),
  ].join("");
}

/** The map of M, with those of X and Y where the result has them. */
export function signMapsOf(M: Matrix, result: Result | CompareResult): string {
  const { name = "" } = result;
  const proof = "proof" in result ? result.proof : undefined;
  const pair =
    proof && "X" in proof
      ? (["X", "Y"] as const).map((letter) => [letter, readMatrix(proof[letter], letter)] as const)
      : [];
  const matrices = [["M", M] as const, ...pair];
  const y = 44 + SIDE;
  const inBlocks = matrices[0][1].height > MOST_CELLS;
  const legend = [
    cell(GAP, y, 14, true) + label(GAP + 18, y + 12, "positive"),
    cell(GAP + 76, y, 14, false) + label(GAP + 94, y + 12, "negative"),
    tag("rect", { x: GAP + 156, y, width: 14, height: 14, fill: "white", stroke: INK.faint }) +
      label(GAP + 174, y + 12, "zero"),
    inBlocks
      ? label(GAP, y + 32, "In blocks: dark if any entry is positive.", { fill: INK.muted, "font-size": 11 })
      : "",
  ];
  const maps = matrices.map(([letter, A], k) => signMap(letter, A, GAP + k * (SIDE + GAP)));
  const title = `${name && `${name}: `}the signs of ${matrices.map(([letter]) => letter).join(", ")}`;
  return picture(GAP + matrices.length * (SIDE + GAP), y + (inBlocks ? 42 : 26), title, [...maps, ...legend]);
}
