// A refutation in words.
import { formatRational } from "../exact/numerals.js";
import type { Vector } from "../exact/vector.js";
import type { Conflict, Refutation } from "../proof/documents.js";

function inline(name: string, v: Vector): string {
  const text = `(${v.map(formatRational).join(", ")})`;
  return text.length <= 70 ? `${name} = ${text}` : `the proof's ${name}`;
}

function listed(rows: readonly string[]): string {
  if (rows.length > 8) return `${rows.length} rows of X and Y`;
  const part = (side: string): string[] => {
    const indices = rows.filter((row) => row[0] === side).map((row) => row.slice(1));
    return indices.length === 0
      ? []
      : [`row${indices.length > 1 ? "s" : ""} ${indices.join(", ")} of ${side.toUpperCase()}`];
  };
  return [...part("x"), ...part("y")].join(" and ");
}

function conflictInWords({ weights, s }: Conflict): string {
  const rows = Object.keys(weights);
  if (rows.length === 1)
    return `the diagonal entry in ${listed(rows)} cannot be positive (witness: ${inline("s", s[rows[0]])})`;
  return `with ${inline("weights", Object.values(weights))}, ${listed(rows)} add up to a vector ≤ 0 whenever X and Y are Z, which no K-matrix allows`;
}

const isConflict = (node: Refutation): node is Conflict => "weights" in node;

function conflicts(node: Refutation): Conflict[] {
  return isConflict(node)
    ? [node]
    : "fix" in node
      ? conflicts(node.then)
      : [...conflicts(node.x), ...conflicts(node.y)];
}

export function explainRefutation(tree: Refutation): string {
  if ("split" in tree && isConflict(tree.x) && isConflict(tree.y)) {
    const j = tree.split;
    return (
      `Column ${j} of X cannot exist. If x and y = Mx are ≤ 0 off index ${j}, then also x_${j} ≤ 0 and y_${j} ≤ 0, ` +
      `so entry ${j} of r'X + s'Y is never positive (witnesses: ${inline("s", tree.x.s[`x${j}`])} for x_${j}, ${inline("s", tree.y.s[`y${j}`])} for y_${j}).`
    );
  }
  if ("fix" in tree && isConflict(tree.then) && tree.fix.length === 1) {
    const [row] = tree.fix;
    return (
      `Since ${inline("u", tree.u)} has u ≥ 0 and Mu ≥ 0, any certificate would have a positive diagonal entry in ${listed(tree.fix)}. ` +
      `But that entry is ≤ 0 whenever X and MX are Z-matrices (witness: ${inline("s", tree.then.s[row])}).`
    );
  }
  if ("fix" in tree && isConflict(tree.then)) {
    return (
      `Since ${inline("u", tree.u)} has u ≥ 0 and Mu ≥ 0, any certificate would have ${listed(tree.fix)} in a K-matrix. ` +
      `But ${conflictInWords(tree.then)}.`
    );
  }
  const cases = conflicts(tree);
  return (
    `A certificate needs a K-matrix made of row i of X or row i of Y for each i, and the proof rules out every such choice ` +
    `${cases.length === 1 ? "at once: there," : `in ${cases.length} cases. In the first,`} ${conflictInWords(cases[0])}.`
  );
}
