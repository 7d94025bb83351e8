// A result as a passage for a paper. It needs amsmath.
import { Matrix } from "../../exact/matrix.js";
import { hasPart, type Part } from "../../parts.js";
import { hasBounds } from "../../proof/bounds.js";
import { isAboutBox } from "../../proof/documents.js";
import { say } from "../../sentence.js";
import { ALL_STEPS, argumentFor, provedLemma, remarksBeside } from "../argument/argument.js";
import { inSentence, LARGEST_SHOWN, notationOf, shownParts } from "../notation.js";
import { answerIn, caveatsIn, nameAt, type Format, type Report } from "../report.js";
import { displays } from "./displays.js";
import { escapeLatex, paragraphLatex, sentenceLatex } from "./words.js";

const WITH_BOUNDS =
  "Here $l \\le z \\le u$, and $w = Mz + q$ has $w_i \\ge 0$ unless $z_i = u_i$, and $w_i \\le 0$ unless $z_i = l_i$.";

const growthClaim = (low: string, high: string): string =>
  `With $L = M - \\Delta$ and $U = M + \\Delta$, here $u > 0$, $${high}u > 0$, $T \\ge 0$ has a zero diagonal, and on those rows $(${low}^T T)_{ij} \\le y_i$ for $i \\ne j$ and $(${high}^T T)_{jj} \\ge y_j$.`;

const CLAIMS: Record<string, string | undefined> = {
  "definition-5": "Here $X$ and $Y$ are $Z$-matrices, $r, s \\ge 0$, $MX = Y$ and $r^T X + s^T Y > 0$.",
  "theorem-12":
    "Here $X$ and $Y$ are $Z$-matrices, $r, s, c \\ge 0$, $MX = Y + qc^T$, $r^T X + s^T Y \\ge 0$, $r^T (X + C) + s^T (Y + C) > 0$ for $C = \\operatorname{diag}(c)$, and $z$ is feasible.",
  "corollary-13":
    "Here $X$ and $Y$ are $Z$-matrices, $r, s \\ge 0$, $r + s > 0$, $MX = Y + \\delta q e^T$, $r^T X + s^T Y \\ge 0$, and $z$ is feasible.",
  "h-matrix": "Here $M$ has a positive diagonal, $d > 0$, and $B^T d > 0$ for the comparison matrix $B$ of $M$.",
  compact:
    "Here $S$ is a $Z$-matrix, $B, p, d \\ge 0$, $A^T d > B^T p$ and $S^T p > R^T d$, where $R$ holds the positive entries off the diagonal of $MS$, and $A$ is $MB$ without its own. So $X = S - BA^{-1}R$ and $MX$ are $Z$-matrices, and $p^T X > 0$.",
  "box-certificate":
    "Here $X$ and $MX + \\Delta |X|$ are $Z$-matrices, $r, s \\ge 0$ and $r^T X + s^T (MX - \\Delta |X|) > 0$, so $X$ serves every $A$ with $|A - M| \\le \\Delta$.",
  "box-conflict": growthClaim("L", "U"),
  "box-refutation": growthClaim("U", "L"),
  vectors:
    "Here $u > 0$ and $(M - \\Delta)u > 0$, and on those rows each of the vectors has $x_i \\ge 0$ or $(Mx - \\Delta |x|)_i \\ge 0$.",
  column:
    "With $L = M - \\Delta$ and $U = M + \\Delta$, both vectors are nonnegative and vanish at that column $j$, $U^T \\mathit{minus} < 0$, $(U^T \\mathit{plus})_i < 0$ for $i \\ne j$, and $(L^T \\mathit{plus})_j > 0$.",
  solution: "Here $z \\ge 0$, $w = Mz + q \\ge 0$ and $z^T w = 0$.",
};

/** For a proof that is not printed whole. */
const pointer = (format: string): string =>
  `The whole proof, in exact numbers, is a JSON document in the format \\texttt{${format}}, which \\texttt{hidden-z} writes with \\texttt{-{}-out proof.json}. It should accompany this text: \\texttt{hidden-z verify proof.json} checks it in exact arithmetic, and the file \\texttt{docs/theory.md} of that package proves the rules that it uses.`;

const RANGE_POINTER =
  "The proofs are JSON documents, which \\texttt{hidden-z range} writes with \\texttt{-{}-out proofs.jsonl}, and which \\texttt{hidden-z verify proofs.jsonl} checks in exact arithmetic.";

const ABOUT_P =
  "Below, $p$ is the objective of the linear program $\\min p^T z$ subject to $z \\ge 0$ and $Mz + q \\ge 0$.";

const CITATION =
  "This was computed with the software \\texttt{hidden-z}, by the hidden-z contributors, whose file \\texttt{CITATION.cff} says how to cite it. Definitions and theorems are numbered as in Z.~Kebbiche, ``Linear complementarity problems solvable as linear programs'', \\emph{J.~Numer.\\ Anal.\\ Approx.\\ Theory} (2019).";

const MOST_FAILURES = 5;

/** io/formats.ts knows a passage by these words. */
const FOR_READING = " Meant for reading: hidden-z verify takes the JSON document, and not this passage.";

/** Whether the passage has all of the proof, in exact numbers. */
function isPrintedWhole({ proof }: Report, parts: readonly Part[], hasArgument: boolean): boolean {
  const hasTree =
    proof !== undefined && hasPart(proof, "tree") && !hasArgument && !parts.some(({ name }) => name === "y");
  const isExact = (part: Part): boolean => !part.isFloat && !notationOf(part).isRounded;
  return parts.length > 0 && parts.every(isExact) && !hasTree && proof?.kind !== "counterexample";
}

/** Our reader sees only the displays, so a passage reads back as itself only where they say all that it does. */
const readsBack = (report: Report): boolean =>
  report.proof !== undefined &&
  !hasPart(report.proof, "tree") &&
  !isAboutBox(report.proof) &&
  caveatsIn(report).length === 0;

function claimsOf({ proof }: Report, parts: readonly Part[]): (string | false | undefined)[] {
  if (!proof) return [];
  const showsProof = parts.some(({ name }) => ["X", "d", "z", "T", "plus", "vectors"].includes(name));
  return [
    showsProof &&
      (hasBounds(proof) ? WITH_BOUNDS : CLAIMS[["column", "vectors"].find((form) => form in proof) ?? proof.kind]),
    hasPart(proof, "X") && "The objective $p$ is $r + M^T s$.",
  ];
}

/** `once` gives a text only the first time that it is asked for. */
function passage(report: Report, isOneOfMany: boolean, once: (text: string) => string | undefined): string {
  const { name, size, proof, conditions = [] } = report;
  const { parts, omission } = size <= LARGEST_SHOWN ? shownParts(report) : { parts: [] };
  const argument = proof && argumentFor(proof);
  const isWhole = !omission && isPrintedWhole(report, parts, argument !== undefined);
  const failures = conditions.flatMap((condition) => condition.failures.slice(0, MOST_FAILURES));
  const said = [
    ...remarksBeside(argument, report).map(({ sentence }) => sentence),
    ...failures.map(({ message }) => say`${message(inSentence)}.`),
  ];
  const mentionsP = said.some(({ pieces }) => pieces.some(({ text, isMath }) => isMath && text.includes("p")));
  const isMatrix = ({ value }: Part): boolean => value instanceof Matrix;
  // Many passages share one lemma, which has all that any of them may need.
  const lemma = argument?.steps.length ? provedLemma(isOneOfMany ? ALL_STEPS : argument.steps) : [];
  return [
    once(`% Needs \\usepackage{amsmath}.${!isOneOfMany && isWhole && readsBack(report) ? "" : FOR_READING}`),
    "\\begin{sloppypar}",
    name !== undefined && `\\textbf{${escapeLatex(name)}.}`,
    sentenceLatex(report.headline.sentence),
    (mentionsP || answerIn(report, "p")) && once(ABOUT_P),
    ...said.map(sentenceLatex),
    ...displays(parts.filter(isMatrix)),
    ...displays(parts.filter((part) => !isMatrix(part))),
    parts.length === 0 && proof && `The matrices are $${size} \\times ${size}$, too large to print.`,
    once(lemma.map(paragraphLatex).join("\n")),
    ...(argument?.proof ?? []).map(paragraphLatex),
    ...claimsOf(report, parts),
    proof && !isWhole && pointer(proof.format),
    report.intervals && RANGE_POINTER,
    !isOneOfMany && `\\par\\smallskip\\noindent\n${CITATION}`,
    "\\end{sloppypar}",
  ]
    .filter(Boolean)
    .join("\n");
}

export const reportLatex = (report: Report): string => passage(report, false, (text) => text);

/** A batch states its lemma where that is first needed, and its citation at the end. */
export function latexFormat(): Format {
  const printed = new Set<string>();
  const once = (text: string): string | undefined => (printed.has(text) ? undefined : (printed.add(text), text));
  let isBatch = false;
  return {
    result(report, position) {
      isBatch = position.isOneOfMany;
      return passage({ ...report, name: nameAt(position, report.name) }, isBatch, once);
    },
    end: () => (isBatch ? [`\\begin{sloppypar}\\smallskip\\noindent\n${CITATION}\n\\end{sloppypar}`] : undefined),
  };
}
