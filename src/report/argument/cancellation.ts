// A cancellation on a few rows, as a proof that a reader can check by hand however large M is.
import { type Matrix, submatrix } from "../../exact/matrix.js";
import { formatRational } from "../../exact/numerals.js";
import { equal, isPositive, ONE, sign } from "../../exact/rational.js";
import type { Vector } from "../../exact/vector.js";
import type { CancellationLeaf } from "../../proof/documents.js";
import { isShortNumber } from "../notation.js";
import { combination, type Paragraph, tuple } from "./paragraph.js";

/** A guide with more entries is left to the document. */
const LONGEST_GUIDE = 12;

const signsOf = (v: Vector): string => `(${v.map((value) => "−0+"[1 + sign(value)]).join(", ")})`;

function guideInWords(u: Vector): string {
  if (u.every((value) => equal(value, ONE)))
    return "Each row of $M$ has a positive sum, so take for $u$ the vector of ones.";
  if (u.length <= LONGEST_GUIDE && u.every(isShortNumber)) return `Take $u = ${tuple(u)}$, which has $Mu > 0$.`;
  return "Take for $u$ the guide in the proof's JSON document, which has $u > 0$ and $Mu > 0$.";
}

/** Undefined unless the guide is positive on all rows, as those of the search are. */
export function cancellationInWords(
  M: Matrix,
  { cancel, guide, weights, s }: CancellationLeaf,
): Paragraph[] | undefined {
  if (![...guide, ...M.apply(guide)].every(isPositive)) return undefined;
  const J = cancel.map((j) => j - 1);
  const part = submatrix(M, J, J);
  const names = Object.keys(weights);
  return [
    {
      lead: "Proof that $M$ is not hidden Z",
      text: `${guideInWords(guide)} The vectors $x$ below are given at the indices ${cancel.join(", ")}, and are 0 elsewhere. There $y = Mx$ has`,
      items: part.toRows().map((row, k) => `$y_${cancel[k]} = ${combination(row, [], cancel)}$`),
    },
    {
      text: "At no index are both $x$ and $y$ negative:",
      items: names.map(
        (name) =>
          `$x = ${tuple(s[name])}$, with the weight $${formatRational(weights[name])}$, gives $y$ the signs $${signsOf(part.apply(s[name]))}$`,
      ),
    },
    {
      text: "With these weights the vectors add up to zero. If $M$ were hidden Z, each would have $X⁻¹x ≥ 0$ by the lemma, and so each would be zero, which they are not.",
    },
  ];
}
