// A result as a paragraph for a paper. It needs amsmath.
import { argumentIn, punctuated, type Paragraph } from "./argument.js";
import { entriesOfPart, evenlyWritten, partsOf, rowsOf, sizeOf, type Part } from "./parts.js";
import { readablePart } from "./text.js";
import { headline, printable, remarksWithoutFlags, type Result } from "./wording.js";

const LARGEST = 40;

const SPECIAL: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
};

const escaped = (text: string): string =>
  printable(text).replace(/[\\^~<>|{}$&#%_]/g, (char) => SPECIAL[char] ?? `\\${char}`);

/** A longer number would run off the page. */
const LONGEST_NUMBER = 60;

const printablePart = (part: Part): Part =>
  entriesOfPart(part).some((entry) => entry.length > LONGEST_NUMBER) ? readablePart(part) : evenlyWritten(part);

function number(text: string): string {
  if (text.startsWith("≈")) return `{\\approx}${number(text.slice(1))}`;
  const fraction = /^(-?)(\d+)\/(\d+)$/.exec(text);
  return fraction
    ? `${fraction[1]}\\tfrac{${fraction[2]}}{${fraction[3]}}`
    : text.replace(/e\+?(-?\d+)$/, " \\cdot 10^{$1}");
}

const SYMBOLS: Record<string, string> = {
  "≥": "\\ge",
  "≤": "\\le",
  "≠": "\\ne",
  δ: "\\delta ",
  "−": "-",
  "⁻¹": "^{-1}",
  "'": "^T ",
};

const NUMBER = String.raw`-?\d+(?:[./]\d+)?(?:e-?\d+)?`;
const VARIABLE = String.raw`(?<![\w'-])(?:M[uvxzX]|[XY]v|δ?q[ce]|[b-zCFMXYδ])(?:_\w+|⁻¹Y?|'[a-zXY]?)?(?![\w-])`;
const TERM = String.raw`(?:${VARIABLE}|${NUMBER}|\(${NUMBER}(?:, ${NUMBER})*\))`;
const FORMULA = new RegExp(String.raw`((?:${VARIABLE}|[=≤≥] ${TERM})(?: [=+<>≤≥≠−] ${TERM})*)`);

function mathematics(text: string): string {
  const symbols = text.replace(new RegExp(NUMBER, "g"), number).replace(/[≥≤≠δ−']|⁻¹/g, (symbol) => SYMBOLS[symbol]);
  return `$${symbols.replace(/_(\d+|\w)/g, "_{$1}").trim()}$`;
}

/** One of our own sentences, with its formulas set as mathematics. */
function sentence(text: string): string {
  const prose = (words: string): string =>
    escaped(words).replace(/[≥≤≠δ−]|⁻¹/g, (symbol) => `{${mathematics(symbol)}}`);
  return text
    .split(FORMULA)
    .map((part, k) => (k % 2 === 0 ? prose(part) : mathematics(part)))
    .join("");
}

function paragraphLatex(paragraph: Paragraph): string {
  const set = (text: string): string =>
    text
      .split("$")
      .map((part, k) =>
        k % 2 === 0 ? part.replace(/\b([ZK])\b/g, "$$$1$$") : mathematics(part.replace(/\((\d+\/\d+)\)/g, "$1")),
      )
      .join("");
  const { lead, text } = paragraph;
  const items = punctuated(paragraph).map(
    (item) => `  \\item[${/^\(\w\)/.exec(item)?.[0] ?? ""}] ${set(item.replace(/^\(\w\) /, ""))}`,
  );
  return [
    "",
    lead ? `\\medskip\\noindent\\textbf{${set(lead)}.} ${set(text)}` : `\\smallskip\\noindent ${set(text)}`,
    ...(items.length > 0
      ? ["\\begin{itemize}\\raggedright\\setlength{\\itemsep}{0pt}", ...items, "\\end{itemize}"]
      : []),
  ].join("\n");
}

function formula(part: Part): string {
  if ("scalar" in part) return `\\delta = ${number(part.scalar)}`;
  if ("vector" in part) return `${part.name} = (${part.vector.map(number).join(", ")})^T`;
  const rows = rowsOf(part.matrix)
    .map((row) => row.map(number).join(" & "))
    .join(" \\\\\n    ");
  const n = sizeOf(part.matrix);
  // pmatrix stops at ten columns.
  return n <= 10
    ? `${part.name} = \\begin{pmatrix}\n    ${rows}\n  \\end{pmatrix}`
    : `${part.name} = \\left(\\begin{array}{${"r".repeat(n)}}\n    ${rows}\n  \\end{array}\\right)`;
}

function display(parts: readonly Part[], perLine: number): string[] {
  const displays: string[] = [];
  for (let k = 0; k < parts.length; k += perLine)
    displays.push(
      `\\[\n  ${parts
        .slice(k, k + perLine)
        .map(formula)
        .join(", \\quad\n  ")}\n\\]`,
    );
  return displays;
}

const CLAIMS: Record<string, string | undefined> = {
  "definition-5": "Here $X$ and $Y$ are $Z$-matrices, $r, s \\ge 0$, $MX = Y$ and $r^T X + s^T Y > 0$.",
  "theorem-12":
    "Here $X$ and $Y$ are $Z$-matrices, $r, s, c \\ge 0$, $MX = Y + qc^T$, $r^T X + s^T Y \\ge 0$, $r^T (X + C) + s^T (Y + C) > 0$ for $C = \\operatorname{diag}(c)$, and $z$ is feasible.",
  "corollary-13":
    "Here $X$ and $Y$ are $Z$-matrices, $r, s \\ge 0$, $r + s > 0$, $MX = Y + \\delta q e^T$, $r^T X + s^T Y \\ge 0$, and $z$ is feasible.",
  "h-matrix": "Here $M$ has a positive diagonal, $d > 0$, and $B^T d > 0$ for the comparison matrix $B$ of $M$.",
  solution: "Here $z \\ge 0$, $w = Mz + q \\ge 0$ and $z^T w = 0$.",
};

export function resultLatex(result: Result): string {
  const parts = result.size <= LARGEST ? partsOf(result).map(printablePart) : [];
  const failures =
    "conditions" in result
      ? result.conditions.flatMap((condition) => condition.failures.slice(0, 5).map(({ message }) => `${message}.`))
      : [];
  const holds = "proof" in result && result.proof && failures.length === 0 && parts.length > 0;
  const argument = argumentIn(result);
  const perLine = result.size <= 3 ? 3 : 1;
  return [
    "% Needs \\usepackage{amsmath}.",
    ...(result.name === undefined ? [] : [`\\textbf{${escaped(result.name)}.}`]),
    ...[headline(result), ...remarksWithoutFlags(result, argument !== undefined), ...failures].map(sentence),
    ...display(
      parts.filter((part) => "matrix" in part),
      perLine,
    ),
    ...display(
      parts.filter((part) => !("matrix" in part)),
      perLine,
    ),
    ...(result.size > LARGEST ? [`The matrices are $${result.size} \\times ${result.size}$, too large to print.`] : []),
    ...(argument ?? []).map(paragraphLatex),
    (holds && CLAIMS[result.proof?.kind ?? ""]) || "",
  ]
    .join("\n")
    .trimEnd();
}
