// A branching in words: its cases, each with the vector that rules it out.
import { dot, type Vector } from "../../exact/vector.js";
import { asFraction } from "../../io/numeral.js";
import { hasBounds } from "../../proof/bounds.js";
import type { Branching, Proof } from "../../proof/documents.js";
import { isShortNumber } from "../notation.js";
import type { Paragraph } from "./paragraph.js";

const LARGEST = { size: 8, cases: 8 };

const casesOf = (node: Branching, set: readonly string[] = []): { set: readonly string[]; y: Vector }[] =>
  "split" in node
    ? (["z", "w"] as const).flatMap((side) => casesOf(node[side], [...set, `$${side}_${node.split} = 0$`]))
    : [{ set, y: node.y }];

const tuple = (v: Vector): string => `(${v.map(asFraction).join(", ")})`;

/** Undefined where it would be too long to read, and for one vector, which the result shows as it is. */
export function noSolutionInWords(proof: Proof<"no-solution">): Paragraph[] | undefined {
  const { M, q, tree } = proof;
  const cases = casesOf(tree);
  if (hasBounds(proof) || !("split" in tree) || M.height > LARGEST.size || cases.length > LARGEST.cases)
    return undefined;
  if (![...M.toRows(), q, ...cases.map(({ y }) => y)].every((v) => v.every(isShortNumber))) return undefined;
  return [
    {
      lead: "Proof that there is no solution",
      text: "A solution has $z_i = 0$ or $w_i = 0$ for each $i$, so it falls under one of these cases:",
      items: cases.map(
        ({ set, y }) =>
          `if ${set.join(" and ")}, take $y = ${tuple(y)}$, with $M'y = ${tuple(M.weighted(y))}$ and $q'y = ${asFraction(dot(q, y))}$`,
      ),
    },
    { text: "In each case $y'w ≥ 0$ and $y'Mz ≤ 0$, term by term. But $y'w = y'Mz + q'y$, and $q'y < 0$." },
  ];
}
