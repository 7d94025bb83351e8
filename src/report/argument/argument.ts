// A refutation as a proof that a reader can check by hand.
import type { Matrix } from "../../exact/matrix.js";
import { negate, ZERO } from "../../exact/rational.js";
import { range, type Vector } from "../../exact/vector.js";
import { type ConflictLeaf, type DependentLeaf, leavesOf, type Proof, type Refutation } from "../../proof/documents.js";
import { rowsInWords } from "../../search/decide/explain.js";
import type { Remark } from "../../sentence.js";
import { isShortNumber } from "../notation.js";
import type { Report } from "../report.js";
import { cancellationInWords } from "./cancellation.js";
import { noSolutionInWords } from "./no-solution.js";
import { combination, type Paragraph, tuple } from "./paragraph.js";

/** Past this many rows, or this many characters, only a program would check it. */
const LARGEST_ARGUMENT = { size: 12, cancelling: 8, characters: 8000 };

const indexOf = (row: string): number => Number(row.slice(1));
const namedRows = (rows: readonly string[]): string => rowsInWords(rows, Infinity);

/** The weights of a leaf's x rows and of its y rows. */
function weightsOf({ weights }: ConflictLeaf, n: number): [Vector, Vector] {
  const side = (letter: string): Vector => range(n).map((i) => weights[`${letter}${i + 1}`] ?? ZERO);
  return [side("x"), side("y")];
}

/** p'x as r'x + s'y, for r = p − M's. */
const nonPositiveForm = (M: Matrix, p: Vector, s: Vector): string =>
  `${combination(M.weighted(s.map(negate), p), s)} ≤ 0`;

function conflictInWords(M: Matrix, leaf: ConflictLeaf): Paragraph[] {
  const rows = Object.keys(leaf.weights);
  const [a, b] = weightsOf(leaf, M.height);
  const bound = (row: string): string => nonPositiveForm(M, M.weighted(b, a), leaf.s[row]);
  if (rows.length === 1) {
    const [row] = rows;
    return [
      {
        text: `In column ${indexOf(row)} we have $${combination(a, b)} = ${bound(row)}$. But $${row[0]}_${indexOf(row)}$ is on the diagonal of $W$, which contradicts (a).`,
      },
    ];
  }
  return [
    {
      text: `Let $f = ${combination(a, b)}$, a sum of chosen rows with positive weights. In the columns of these rows it can be written with no positive term:`,
      items: rows.map((row) => `in column ${indexOf(row)}, $f = ${bound(row)}$`),
    },
    { text: "This contradicts (a)." },
  ];
}

function dependenceInWords(M: Matrix, leaf: DependentLeaf): Paragraph[] {
  const [p] = weightsOf(leaf, M.height);
  const outside = range(M.height)
    .filter((i) => !leaf.dependent.includes(i + 1))
    .map((i) => `x_${i + 1}`);
  const columns = outside.length === 0 ? "every column" : `columns ${leaf.dependent.join(", ")}`;
  const vanishing = outside.length === 0 ? "" : `, and every term above is 0, which gives $${outside.join(" = ")} = 0$`;
  return [
    {
      text: `Let $f = ${combination(p)}$. In ${columns}, both $f$ and $−f$ can be written with no positive term:`,
      items: leaf.dependent.map(
        (j) =>
          `in column ${j}, $f = ${nonPositiveForm(M, p, leaf.s[`+${j}`])}$ and $−f = ${nonPositiveForm(M, p.map(negate), leaf.s[`-${j}`])}$`,
      ),
    },
    {
      text: `So $f = 0$ in each of them${vanishing}. These ${leaf.dependent.length} columns of $X$ therefore lie in a space of dimension ${leaf.dependent.length - 1}. But $X$ is invertible by the lemma, a contradiction.`,
    },
  ];
}

function inWords(M: Matrix, node: Refutation, path: string, isFirst: boolean): Paragraph[] {
  if ("split" in node) {
    return (["x", "y"] as const).flatMap((side, k) => {
      const [first, ...rest] = inWords(M, node[side], `${path}${k + 1}.`, false);
      const opening = { lead: `Case ${path}${k + 1}`, text: `Row ${node.split} of $${side.toUpperCase()}$ is chosen.` };
      return first.lead
        ? [opening, first, ...rest]
        : [{ ...first, ...opening, text: `${opening.text} ${first.text}` }, ...rest];
    });
  }
  if (!("fix" in node)) return "dependent" in node ? dependenceInWords(M, node) : conflictInWords(M, node);
  const signs = isFirst
    ? "Neither has a negative entry"
    : "Their negative entries, if any, belong to rows that were passed over";
  const positive = node.fix.map((row) => `${row[0] === "x" ? "u" : "(Mu)"}_${indexOf(row)}`).join(", ");
  const text = `Take $u = ${tuple(node.u)}$, so that $Mu = ${tuple(M.apply(node.u))}$. ${signs}, and $${positive} > 0$. So by (b) we may assume that ${namedRows(node.fix)} ${node.fix.length > 1 ? "are" : "is"} chosen.`;
  return [...(node.fix.length > 0 ? [{ text }] : []), ...inWords(M, node.then, path, isFirst && node.fix.length === 0)];
}

/** The parts of Facts 2, 3 and 5 of docs/theory.md that an argument may need. */
export const ALL_STEPS = ["conflict", "fix", "dependent", "cancel"] as const;
type Step = (typeof ALL_STEPS)[number];

export interface Argument {
  readonly steps: readonly Step[];
  readonly proof: readonly Paragraph[];
}

const uses = (node: Refutation, kind: Step | "split"): boolean =>
  "split" in node
    ? kind === "split" || [node.x, node.y].some((child) => uses(child, kind))
    : "fix" in node
      ? kind === "fix" || uses(node.then, kind)
      : kind === ("dependent" in node ? "dependent" : "cancel" in node ? "cancel" : "conflict");

const COVERED = "$X⁻¹x ≥ 0$ for each vector $x$ that has $x_i ≥ 0$ or $(Mx)_i ≥ 0$ at every index $i$";

function lemmaFor(steps: readonly Step[]): Paragraph {
  const premise = "Let $X$ and $Y = MX$ be Z-matrices with $r'X + s'Y > 0$ for some $r, s ≥ 0$";
  if (String(steps) === "dependent") return { lead: "Lemma", text: `${premise}. Then $X$ is invertible.` };
  if (String(steps) === "cancel")
    return {
      lead: "Lemma",
      text: `${premise}, and let $u > 0$ have $Mu > 0$. Then $X$ is invertible, and ${COVERED}.`,
    };
  const items = [
    "(a) $W$ has a positive diagonal, and no sum of some of its rows with positive weights is nonpositive in all the columns that have the same indices",
    "(b) for any vector $u$, let entry $i$ of $u$ stand for row $i$ of $X$, and entry $i$ of $Mu$ for row $i$ of $Y$. If these are nonnegative for every row not yet passed over, then at an index that is still undecided, a row whose entry is positive may be chosen",
    `(c) if some $u > 0$ has $Mu > 0$, then ${COVERED}`,
  ];
  return {
    lead: "Lemma",
    text: `${premise}. Then ${steps.includes("dependent") ? "$X$ is invertible, and " : ""}for each index $i$ one can choose row $i$ of $X$ or row $i$ of $Y$, passing over the other, so that the chosen rows form a K-matrix $W$. Moreover:`,
    items: items.slice(0, steps.includes("cancel") ? 3 : steps.includes("fix") ? 2 : 1),
  };
}

function proofOfLemma(steps: readonly Step[]): Paragraph[] {
  const selection =
    "A Z-matrix $W$ is a K-matrix (a nonsingular M-matrix) exactly when $h'W > 0$ for some $h ≥ 0$. It then has a nonnegative inverse, and its principal submatrices are K-matrices too. Put $p = r + M's$. Among the $r, s ≥ 0$ that give this $p$, a basic solution has at most $n$ nonzero entries, and it still has $r'X + s'Y = p'X > 0$. Only diagonal entries can be positive in column $j$, so $r_j$ or $s_j$ is positive for every $j$, and hence exactly one of them is. Choose the rows with these weights: they form a K-matrix $W$. As $W = GX$ for a matrix $G$, also $X$ is invertible. A sum of some rows with weights $h > 0$ that is nonpositive in their own columns would give $h'A ≤ 0$ for a principal submatrix $A$, and so $h ≤ 0$.";
  const choice =
    "let $u = Xv$. Then $Wv ≥ 0$, so $v ≥ 0$. Put the row with the positive entry in place of row $i$ of $W$, and order $i$ last, so that the new Z-matrix has the blocks $A$ and $b$ above, and $c'$ and $d$ below. Split $v$ into $a$ and $t$. From $Aa + bt ≥ 0$ and $c ≤ 0$ we get $0 < c'a + dt ≤ (d − c'A⁻¹b)t$. So the Schur complement of $A$ is positive, and the new matrix is a K-matrix.";
  const covering =
    "As $u > 0$ and $Mu > 0$, any row can be exchanged, and again and again. So choose at each index a row that is nonnegative on $x$. Then $Gx ≥ 0$, and $X⁻¹x = W⁻¹Gx ≥ 0$.";
  const [hasFix, hasCancel] = [steps.includes("fix"), steps.includes("cancel")];
  const aim = hasFix
    ? "For (b)"
    : "To exchange a row of $G$ for the other of its index, whose entry on $u$ is positive";
  return [
    { lead: "Proof of the lemma", text: selection },
    ...(hasFix || hasCancel ? [{ text: `${aim}, ${choice}` }] : []),
    ...(hasCancel ? [{ text: hasFix ? covering.replace("As", "For (c), as") : covering }] : []),
  ];
}

/** For a paper, which has to stand alone. */
export const provedLemma = (steps: readonly Step[]): Paragraph[] => [lemmaFor(steps), ...proofOfLemma(steps)];

/** For a screen, where the lemma's proof is left to the manual. */
export function paragraphsOf({ steps, proof }: Argument): readonly Paragraph[] {
  const facts = steps.includes("cancel") ? "Fact 5" : "Facts 2 and 3";
  const pointer = { text: `The file docs/theory.md of the hidden-z package proves the lemma, as ${facts}.` };
  return steps.length === 0 ? proof : [lemmaFor(steps), pointer, ...proof];
}

/** Beside the whole argument its gist is left out. */
export const remarksBeside = (argument: Argument | undefined, { remarks }: Report): Remark[] =>
  remarks.filter(({ key, level }) => !argument || level === "caveat" || key !== "gist");

function vectorsOf(node: Refutation): Vector[] {
  if ("split" in node) return [node.x, node.y].flatMap(vectorsOf);
  return "fix" in node ? [node.u, ...vectorsOf(node.then)] : [Object.values(node.weights), ...Object.values(node.s)];
}

const isReadable = (paragraphs: readonly Paragraph[]): boolean =>
  JSON.stringify(paragraphs).length <= LARGEST_ARGUMENT.characters;

function refutationInWords({ M, tree }: Proof<"not-hidden-z">): Paragraph[] | undefined {
  if ("cancel" in tree) {
    const proof = tree.cancel.length <= LARGEST_ARGUMENT.cancelling ? cancellationInWords(M, tree) : undefined;
    return proof && isReadable(proof) ? proof : undefined;
  }
  if (M.height > LARGEST_ARGUMENT.size || leavesOf(tree).some((leaf) => "cancel" in leaf)) return undefined;
  if (![...M.toRows(), ...vectorsOf(tree)].every((v) => v.every(isShortNumber))) return undefined;
  const diagonal = uses(tree, "conflict") ? " The entry of a chosen row $j$ is positive there, by (a)." : "";
  const cases = [
    ...inWords(M, tree, "", true),
    ...(uses(tree, "split") ? [{ text: "Every case is impossible, so no such $X$ and $Y$ exist." }] : []),
  ];
  const paragraphs = [
    {
      lead: "Proof that $M$ is not hidden Z",
      text: "Suppose that such $X$ and $Y$ exist. Write $x$ for a column of $X$ and $y = Mx$ for the same column of $Y$, so that",
      items: M.toRows().map((row, i) => `$y_${i + 1} = ${combination(row)}$`),
    },
    {
      text: `Each equation below follows from these by substitution. In column $j$ we have $x_i ≤ 0$ and $y_i ≤ 0$ for all $i ≠ j$, as $X$ and $Y$ are Z-matrices.${diagonal}`,
    },
    ...cases,
  ];
  return isReadable(cases) ? paragraphs : undefined;
}

/** The whole argument of a verified no, if it has few rows and short numbers. */
export function argumentFor(document: Proof): Argument | undefined {
  if (document.kind === "no-solution") {
    const proof = noSolutionInWords(document);
    return proof && { steps: [], proof };
  }
  if (document.kind !== "not-hidden-z") return undefined;
  const proof = refutationInWords(document);
  return proof && { steps: ALL_STEPS.filter((step) => uses(document.tree, step)), proof };
}
