// A result as a passage for a paper. It needs amsmath.
import { Matrix } from "../../exact/matrix.js";
import { hasBounds } from "../../proof/bounds.js";
import { argumentIn } from "../argument/argument.js";
import { inSentence, LARGEST_SHOWN, notationOf, shownParts } from "../notation.js";
import type { Part } from "../parts.js";
import { headline, remarks, type Result } from "../wording.js";
import { displays } from "./displays.js";
import { escaped, paragraphLatex, sentence } from "./words.js";

const WITH_BOUNDS =
  "Here $l \\le z \\le u$, and $w = Mz + q$ has $w_i \\ge 0$ unless $z_i = u_i$, and $w_i \\le 0$ unless $z_i = l_i$.";

const CLAIMS: Record<string, string | undefined> = {
  "definition-5": "Here $X$ and $Y$ are $Z$-matrices, $r, s \\ge 0$, $MX = Y$ and $r^T X + s^T Y > 0$.",
  "theorem-12":
    "Here $X$ and $Y$ are $Z$-matrices, $r, s, c \\ge 0$, $MX = Y + qc^T$, $r^T X + s^T Y \\ge 0$, $r^T (X + C) + s^T (Y + C) > 0$ for $C = \\operatorname{diag}(c)$, and $z$ is feasible.",
  "corollary-13":
    "Here $X$ and $Y$ are $Z$-matrices, $r, s \\ge 0$, $r + s > 0$, $MX = Y + \\delta q e^T$, $r^T X + s^T Y \\ge 0$, and $z$ is feasible.",
  "h-matrix": "Here $M$ has a positive diagonal, $d > 0$, and $B^T d > 0$ for the comparison matrix $B$ of $M$.",
  compact:
    "Here $S$ is a $Z$-matrix, $B, p, d \\ge 0$, $A^T d > B^T p$ and $S^T p > R^T d$, where $R$ holds the positive entries off the diagonal of $MS$, and $A$ is $MB$ without its own. So $X = S - BA^{-1}R$ and $MX$ are $Z$-matrices, and $p^T X > 0$.",
  counterexample:
    "Here $z$ is feasible. Either $s$ shows $z$ to minimise $p^T z$ although $z^T (Mz + q) > 0$, or $p^T z$ falls without end along the ray.",
  solution: "Here $z \\ge 0$, $w = Mz + q \\ge 0$ and $z^T w = 0$.",
};

/** For a proof that is not printed whole. */
const pointer = (format: string): string =>
  `The whole proof, in exact numbers, is a JSON document in the format \\texttt{${format}}, which \\texttt{hidden-z} writes with \\texttt{-{}-out proof.json}. It should accompany this text: \\texttt{hidden-z verify proof.json} checks it in exact arithmetic, and the file \\texttt{docs/theory.md} of that package proves the rules that it uses.`;

const ABOUT_P =
  "Below, $p$ is the objective of the linear program $\\min p^T z$ subject to $z \\ge 0$ and $Mz + q \\ge 0$.";

const CITATION =
  "This was computed with the software \\texttt{hidden-z}, by the hidden-z contributors, whose file \\texttt{CITATION.cff} says how to cite it. Definitions and theorems are numbered as in Z.~Kebbiche, ``Linear complementarity problems solvable as linear programs'', \\emph{J.~Numer.\\ Anal.\\ Approx.\\ Theory} (2019).";

const MOST_FAILURES = 5;

export function resultLatex(result: Result, areFloats = false): string {
  const { parts, omission } = result.size <= LARGEST_SHOWN ? shownParts(result, areFloats) : { parts: [] };
  const failures = ("conditions" in result ? result.conditions : []).flatMap((condition) =>
    condition.failures.slice(0, MOST_FAILURES).map(({ message }) => `${message(inSentence)}.`),
  );
  const proof = "proof" in result && failures.length === 0 ? result.proof : undefined;
  const argument = argumentIn(result, true);
  const isWhole =
    parts.length > 0 &&
    !omission &&
    !parts.some((part) => notationOf(part).isRounded) &&
    (argument !== undefined || !proof || !("tree" in proof) || parts.some(({ name }) => name === "y"));
  const isMatrix = ({ value }: Part): boolean => value instanceof Matrix;
  const name = result.name === undefined ? [] : [`\\textbf{${escaped(result.name)}.}`];
  const said = remarks(result, argument !== undefined).map(({ text }) => text);
  return [
    "% Needs \\usepackage{amsmath}.",
    "\\begin{sloppypar}",
    ...name,
    sentence(headline(result)),
    ("p" in result || "counterexample" in result || said.some((line) => /\bp\b/.test(line))) && ABOUT_P,
    ...[...said, ...failures].map(sentence),
    ...displays(parts.filter(isMatrix)),
    ...displays(parts.filter((part) => !isMatrix(part))),
    parts.length === 0 && proof && `The matrices are $${result.size} \\times ${result.size}$, too large to print.`,
    ...(argument ?? []).map(paragraphLatex),
    parts.some(({ name }) => name === "X" || name === "d" || name === "z") &&
      (proof && hasBounds(proof) ? WITH_BOUNDS : CLAIMS[proof?.kind ?? ""]),
    proof && "X" in proof && "The objective $p$ is $r + M^T s$.",
    proof && !isWhole && pointer(proof.format),
    "\\par\\smallskip\\noindent",
    CITATION,
    "\\end{sloppypar}",
  ]
    .filter(Boolean)
    .join("\n");
}
