// Text for LaTeX: anyone's, which must stay text and compile with the standard fonts, and our own, with its formulas.
import { say, type Sentence } from "../../sentence.js";
import { type Paragraph, punctuated } from "../argument/paragraph.js";
import { printable } from "../wording.js";

const SPECIAL: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
};

/** In Unicode's order, from α. A capital that looks like a Latin one is that letter. */
const GREEK = {
  small:
    "\\alpha \\beta \\gamma \\delta \\varepsilon \\zeta \\eta \\theta \\iota \\kappa \\lambda \\mu \\nu \\xi o \\pi \\rho \\varsigma \\sigma \\tau \\upsilon \\varphi \\chi \\psi \\omega".split(
      " ",
    ),
  capital:
    "A B \\Gamma \\Delta E Z H \\Theta I K \\Lambda M N \\Xi O \\Pi P \\Sigma \\Sigma T \\Upsilon \\Phi X \\Psi \\Omega".split(
      " ",
    ),
};

const SIGNS: Partial<Record<string, string>> = {
  "−": "-",
  "×": "\\times",
  "·": "\\cdot",
  "±": "\\pm",
  "≤": "\\le",
  "≥": "\\ge",
  "≠": "\\ne",
  "≈": "\\approx",
  "∞": "\\infty",
  "→": "\\to",
  "²": "{}^2",
  "³": "{}^3",
};

/** What LaTeX sets by itself: letters and marks, and the accents that it puts on a Latin letter. */
const NATIVE = /^(?:[ßæÆœŒøØłŁ–—‘’“”…]|[A-Za-z][\u0300-\u0304\u0306-\u0308\u030a-\u030c\u0327])$/u;
const ACCENTS = "`'^~= u.\" rHv";

/** A character with no glyph in the standard fonts is given by its code point. */
function character(char: string): string {
  const code = char.codePointAt(0) ?? 0;
  if (code < 0x7f) return SPECIAL[char] ?? (/[{}$&#%_]/.test(char) ? `\\${char}` : char);
  const symbol = SIGNS[char] ?? GREEK.small[code - 0x3b1] ?? GREEK.capital[code - 0x391];
  if (symbol) return `$${symbol}$`;
  if (!NATIVE.test(char.normalize("NFD")))
    return `[U+${code.toString(16).toUpperCase().padStart(4, "0")}]\\allowbreak{}`;
  const [letter, accent] = char.normalize("NFD");
  return accent ? `\\${ACCENTS[accent.charCodeAt(0) - 0x300] ?? "c"}{${letter}}` : letter;
}

/** A word of more characters may be broken anywhere. */
const LONGEST_WORD = 25;

export const escapeLatex = (text: string): string =>
  printable(text.normalize("NFC")).replace(/[^ ]+/gu, (word) =>
    [...word].map(character).join(word.length > LONGEST_WORD ? "\\allowbreak{}" : ""),
  );

export function number(text: string): string {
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
  Δ: "\\Delta ",
  "−": "-",
  "⁻¹": "^{-1}",
  "'": "^T ",
  "≈": "\\approx",
  "∞": "\\infty",
  "…": "\\dots",
  min: "\\min ",
};

const NUMBER = String.raw`-?\d+(?:[./]\d+)?(?:e[-+]?\d+)?`;

function mathematics(text: string): string {
  const symbols = text
    .replace(new RegExp(NUMBER, "g"), number)
    .replace(/[≥≤≠δ−'≈∞…]|⁻¹|min/g, (symbol) => SYMBOLS[symbol]);
  return `$${symbols
    .replace(/_(\d+|\w)/g, "_{$1}")
    .replaceAll(", ", ",\\allowbreak ")
    .trim()}$`;
}

export const sentenceLatex = ({ pieces }: Sentence): string =>
  pieces.map(({ text, isMath }) => (isMath ? mathematics(text) : escapeLatex(text))).join("");

export function paragraphLatex(paragraph: Paragraph): string {
  // A fraction that is set as one needs no parentheses.
  const set = (text: string): string => sentenceLatex(say([text.replace(/\((\d+\/\d+)\)(?=[xy])/g, "$1")]));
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
