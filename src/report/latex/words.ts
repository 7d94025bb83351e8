// Text for LaTeX: anyone's, which must stay text and compile with the standard fonts, and our own, with its formulas.
import { punctuated, type Paragraph } from "../argument/paragraph.js";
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

export const escaped = (text: string): string =>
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
  "−": "-",
  "⁻¹": "^{-1}",
  "'": "^T ",
};

const NUMBER = String.raw`-?\d+(?:[./]\d+)?(?:e-?\d+)?`;
const VARIABLE = String.raw`(?<![\w'-])(?:M[uvxzX]|[XY]v|δ?q[ce]|[b-zCFMXYδ])(?:_\w+|⁻¹Y?|'[a-zXY]?)?(?![\w-])`;
const TERM = String.raw`(?:${VARIABLE}|${NUMBER}|\(${NUMBER}(?:, ${NUMBER})*\))`;
const POWER = String.raw`\d(?:\.\d+)?e-?\d+`;
const FORMULA = new RegExp(String.raw`((?:${VARIABLE}|(?<![\d.])${POWER}|[=≤≥] ${TERM})(?: [=+<>≤≥≠−] ${TERM})*)`);

function mathematics(text: string): string {
  const symbols = text.replace(new RegExp(NUMBER, "g"), number).replace(/[≥≤≠δ−']|⁻¹/g, (symbol) => SYMBOLS[symbol]);
  return `$${symbols
    .replace(/_(\d+|\w)/g, "_{$1}")
    .replaceAll(", ", ",\\allowbreak ")
    .trim()}$`;
}

/** One of our own sentences, with its formulas set as mathematics. */
export function sentence(text: string): string {
  const prose = (words: string): string => words.split("⁻¹").map(escaped).join("$^{-1}$");
  return text
    .split(FORMULA)
    .map((part, k) => (k % 2 === 0 ? prose(part) : mathematics(part)))
    .join("");
}

export function paragraphLatex(paragraph: Paragraph): string {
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
