// The gist of a refutation in a sentence or two, at any size. report/argument/ has the whole argument.
import { counted, inRuns } from "../../exact/input-error.js";
import { type CancellationLeaf, leavesOf, type Refutation } from "../../proof/documents.js";
import { say, type Sentence } from "../../sentence.js";

/** Rows such as `x1` and `y3` in words, with their letters between dollar signs. */
export function rowsInWords(rows: readonly string[], most = 8): string {
  if (rows.length > most) return `${rows.length} rows of $X$ and $Y$`;
  const part = (side: string): string[] => {
    const indices = rows.filter((row) => row[0] === side).map((row) => row.slice(1));
    return indices.length === 0
      ? []
      : [`row${indices.length > 1 ? "s" : ""} ${indices.join(", ")} of $${side.toUpperCase()}$`];
  };
  return [...part("x"), ...part("y")].join(" and ");
}

const cancellationSentence = ({ cancel, weights }: CancellationLeaf): Sentence =>
  say`On ${counted(cancel.length, "row")} and the same ${cancel.length > 1 ? "columns" : "column"} (${inRuns(cancel)}), ${Object.keys(weights).length} vectors add up to zero, although a certificate would make $X⁻¹x ≥ 0$ for each such $x$.`;

const stepsTo = (node: Refutation): number => ("fix" in node ? 1 + stepsTo(node.then) : 0);

export function explainRefutation(tree: Refutation): Sentence {
  if ("cancel" in tree)
    return say`${cancellationSentence(tree)} That step also needs the proof's guide, a $u ≥ 0$ with $Mu ≥ 0$ for the whole $M$, so this submatrix alone may be hidden Z.`;
  if ("dependent" in tree)
    return say`Whenever $X$ and $MX$ are Z-matrices, ${tree.dependent.length} columns of $X$ are linearly dependent, but the $X$ of a certificate is invertible.`;
  if (
    "split" in tree &&
    [tree.x, tree.y].every((child) => "weights" in child && Object.keys(child.weights).length === 1)
  )
    return say`Whenever $X$ and $Y = MX$ are Z-matrices, neither has a positive entry in column ${tree.split}, so entry ${tree.split} of $r'X + s'Y$ is never positive.`;
  const leaves = leavesOf(tree);
  if (leaves.length === 1 && "cancel" in leaves[0]) {
    const steps = counted(stepsTo(tree), "step");
    return say`In ${steps}, each with a $u ≥ 0$ that has $Mu ≥ 0$ on the rows not yet passed over, the proof chooses the rows of a K-matrix that a certificate would have. ${cancellationSentence(leaves[0])}`;
  }
  if (leaves.length > 1 || "cancel" in leaves[0] || "dependent" in leaves[0])
    return say`A certificate needs a K-matrix made of row $i$ of $X$ or row $i$ of $Y$ for each $i$, and the proof rules out every such choice in ${leaves.length} cases.`;
  const rows = Object.keys(leaves[0].weights);
  const fault =
    rows.length === 1
      ? "its diagonal entry is never positive"
      : "a weighted sum of them is never positive in their own columns";
  return say`If $M$ had a certificate, it would have one with ${say([rowsInWords(rows)])} in a K-matrix. But ${fault}, which no K-matrix allows.`;
}
