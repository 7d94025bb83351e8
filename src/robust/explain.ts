// The gist of a no about a box.

import { inRuns } from "../exact/input-error.js";
import type { Proof } from "../proof/documents.js";
import { say, Sentence } from "../sentence.js";

export function explainBox(proof: Proof<"box-conflict" | "box-refutation">): Sentence {
  if ("column" in proof)
    return say`Column ${proof.column} of $X$ cannot exist for any member: the vector plus rules out a positive entry on its diagonal, and minus any other.`;
  if ("vectors" in proof)
    return say`On ${inWords(proof.rows)}, the ${proof.vectors.height} vectors add up to zero, although the certificate of any member would make $X⁻¹x ≥ 0$ for each such $x$.`;
  const whose = proof.kind === "box-conflict" ? say`An $X$ that served all members` : say`The $X$ of any member`;
  const others = proof.others ? `, with the help of ${inWords(proof.others)}` : "";
  return say`${whose} would be a K-matrix, because of the guide $u$. But on ${inWords(proof.rows)}${others}, $T$ shows that $y'X ≤ 0$ for the weights $y$, which no K-matrix allows.`;
}

const inWords = (rows: readonly number[]): string => `${rows.length === 1 ? "row" : "rows"} ${inRuns(rows)}`;
