// LaTeX in the notation that expression.ts reads. Each token is spacing, or has a meaning below, or is kept as it is,
// for the parser to refuse. A matrix becomes ⟦1&2¶3&4⟧, prose §, spacing between two numbers ␣, and a gap that may or may not end a formula ¦.
import type { Ledger } from "../../ledger.js";
import { errorAt, lastAtMost } from "../../text.js";

const GROUP = /\{(?:[^{}]|\{[^{}]*\}){0,2000}\}/.source;
const MATRIX = /(?:[pbB]?(?:small)?matrix|array|tabular)\*?/.source;
const DISPLAY = /(?:equation|align|aligned|alignat|gather|gathered|multline|split|eqnarray|displaymath|math)\*?/.source;
const TEXT = /\\(?:text|mbox|textrm|textbf|textit|texttt|emph|mathrm)/.source;
const SPACE = /(?:[\s~]|\\[,;:! ])/.source;
/** Such a word may stand for an operation, so it does not end a formula. */
const OPERATION = /\b(?:times|minus|plus|over|divided|inv|inverse|transposed?|negative|det|diag)\b/i;

interface State {
  /** How many matrices are open. */
  matrices: number;
  isMath: boolean;
  isTabular: boolean;
  /** For each open brace, whether it holds a whole formula, as Wikipedia's {\displaystyle …} does. */
  readonly braces: boolean[];
  /** The last piece that was not empty. */
  last: string;
  /** Whether all of the mathematics stands between dollar signs or the like. */
  readonly isDelimited: boolean;
}

type Rule = readonly [pattern: string, meaning: string | ((match: RegExpExecArray, state: State) => string)];

const words = ([text]: RegExpExecArray, { matrices }: State): string =>
  matrices > 0 || OPERATION.test(text) ? `\\${text.replace(/^\\|\W/g, "")} ` : "§";

/** Spacing never fuses two numbers, nor makes a difference of them. Only a thin space groups digits. */
function translateSpacing({ 0: text, index, input }: RegExpExecArray, { last, matrices }: State): string {
  const after = input.slice(index + text.length, index + text.length + 4);
  const gap = /\\(?:q?quad|hspace|hfill)/.test(text) && matrices === 0 ? "¦" : "";
  if (!/\d$/.test(last)) return gap;
  if (text === "\\," && /^\d{3}(?!\d)/.test(after)) return "_";
  const isWide = /\\(?:[;: ]|q?quad|hspace|hfill)|~/.test(text);
  const isBeforeNumber = /^\.?\d/.test(after) || (isWide && /^[-+]\.?\d/.test(after));
  // After a wide gap a new formula may begin with a number, as in 0 ≤ z.
  return isBeforeNumber &&
    !(gap && /^[^$,&]{0,30}(?:[=<]|\\le)/.test(input.slice(index + text.length, index + text.length + 40)))
    ? "␣"
    : gap;
}

function brace([text]: RegExpExecArray, { braces, last, matrices }: State): string {
  if (text === "}") return braces.pop() ? "¦" : "}";
  braces.push(text !== "{" && matrices === 0 && /^$|[¦§]$/.test(last));
  return braces.at(-1) ? "¦" : "{";
}

function changeDepth(state: State, step: number, piece: string): string {
  state.matrices += step;
  return piece;
}

function delimiter([text]: RegExpExecArray, state: State): string {
  if (state.matrices > 0) return "";
  if (!/aligned|gathered|split/.test(text))
    state.isMath = text[0] === "$" ? !state.isMath : /^\\(?:begin|[[(])|<math/.test(text);
  return "¦";
}

/** The first that matches is taken, so the commonest come first. */
const RULES: readonly Rule[] = [
  [
    /-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?(?: *& *-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?){0,500}/.source,
    ([text], { matrices }) => text.replaceAll(" ", "").replaceAll("&", matrices > 0 ? "&" : "¦"),
  ],
  // With a space beside it, e is a factor and starts no exponent. In an entry it is Euler's number, not the ones.
  [
    `(?<=\\d${SPACE}{1,9})[eE](?=[-+]?${SPACE}*\\d)|(?<=\\d${SPACE}{0,9})[eE](?=${SPACE}+[-+\\d]|[-+]${SPACE})`,
    ([letter], { matrices }) => (matrices > 0 ? "*ℯ" : `*${letter}`),
  ],
  [`\\\\q?quad\\s*\\([\\d.]+\\)`, ""],
  [
    `(?:%.*|\\s+|~|\\\\[,;:! ]|\\\\(?:q?quad|hfill)(?![a-zA-Z]|\\s*\\([\\d.]+\\))|\\\\(?:[hv]?phantom|[hv]space\\*?|label|tag|c?line)${GROUP}){1,50}`,
    translateSpacing,
  ],
  // In an alignment, & stands before a relation, or else between two equations.
  [/&(?=\s*(?:[=:<>]|\\(?:approx|equiv|coloneqq|[lg]e)))/.source, (_, { matrices }) => (matrices > 0 ? "&" : "")],
  ["&", (_, { matrices }) => (matrices > 0 ? "&" : "¦")],
  [/\{\\(?:display|text)style(?![a-zA-Z])|[{}](?!,\})/.source, brace],
  [/\\(?:implies|iff|therefore|(?:Longr|R|Leftr|Longleftr)ightarrow)(?![a-zA-Z])/.source, "§"],
  [
    `\\\\(?:begin|end)\\{(?:table|center)\\*?\\}(?:\\[[^\\]]*\\])?|\\\\(?:centering|small|footnotesize)\\b|\\\\caption${GROUP}`,
    (_, { matrices }) => (matrices > 0 ? "" : "§"),
  ],
  // In text, two hyphens are the dash that typesetters use for a minus sign.
  [`${TEXT}\\s*\\{--\\}|\\\\text(?:endash|minus)(?:\\{\\})?`, "-"],
  [/--(?=\.?\d)/.source, (_, { isTabular }) => (isTabular ? "-" : "--")],
  [
    `\\\\begin\\{(?:array|tabular)\\}(?:\\[[a-z]\\])?\\s*${GROUP}|\\\\begin\\{${MATRIX}\\}(?:(?<=\\*\\})\\[[a-z]\\])?`,
    ([text], state) => changeDepth(Object.assign(state, { isTabular: text.includes("tabular") }), 1, "⟦"),
  ],
  [`\\\\end\\{${MATRIX}\\}`, (_, state) => changeDepth(state, -1, "⟧")],
  [/\\begin\{([vV]matrix|cases)\}/.source, (match, state) => changeDepth(state, 1, `\\${match[1]} ⟦`)],
  [/\\end\{(?:[vV]matrix|cases)\}/.source, (_, state) => changeDepth(state, -1, "⟧")],
  [`:*</?math\\b[^<>]*>|\\$\\$?|\\\\[[\\]()]|\\\\(?:begin|end)\\{${DISPLAY}\\}(?:\\{\\d\\})?`, delimiter],
  [`\\\\(?:begin|end|documentclass|usepackage)(?:\\[[^\\]]*\\])?${GROUP}`, words],
  [/\\\\\*?(?:\[[-\d.]+[a-z]{2}\])?|\\cr\b/.source, (_, { matrices }) => (matrices > 0 ? "¶" : "¦")],
  [
    /\\(?:hline|toprule|midrule|bottomrule|allowbreak|(?:display|text|script)style|nonumber|notag|rm|bf)(?![a-zA-Z])/
      .source,
    "",
  ],

  [
    `${TEXT}\\s*\\{((?:[-+\\d.eE$\\s~]|\\\\[ ,;:!])*|[A-Z]|(?<=_\\{?\\\\[a-z]+\\{)\\w+)\\}`,
    (match, state) => match[1].replace(/^--/, "-").replace(/\\.|[$\s~]/g, "") || translateSpacing(match, state),
  ],
  [`(?!\\\\mathrm\\{\\w\\})${TEXT}\\s*${GROUP}`, words],
  [/\\(?:math(?:bf|sf|rm|it|cal)|boldsymbol|bm)(?![a-zA-Z])/.source, ""],
  [/\\(?:left|[bB]igg?l?)\s*(?:[([.]|\\\{|\\lbra(?:ck|ce))|\[|\\\{|\\lbrack/.source, "("],
  [/\\(?:right|[bB]igg?r?)\s*(?:[)\].]|\\\}|\\rbra(?:ck|ce))|\]|\\\}|\\rbrack/.source, ")"],
  [/\\[dtc]?frac(?![a-zA-Z])/.source, "\\frac"],
  [/\\(?:cdot|times|ast)(?![a-zA-Z])/.source, "*"],
  [/\\div(?![a-zA-Z])/.source, "/"],
  [/\\(?:top|intercal|prime)(?![a-zA-Z])/.source, "⊤"],
  [/\\[cdvl]?dots(?![a-zA-Z])/.source, "…"],
  [/\\infty(?![a-zA-Z])/.source, '"inf"'],
  [/:=|\\(?:coloneqq|equiv|leftarrow|gets)(?![a-zA-Z])/.source, "="],
  [/\\approx(?![a-zA-Z])/.source, "≈"],
  [/[<>≤≥∈]|\\(?:[lg]eq?|in|neq?|succeq|succ)(?![a-zA-Z])/.source, "<"],
  // 1{,}000 is a thousand in English and one in German.
  [/(?<=\d)\{,\}(?!\d{3}(?!\d))|(?<=(?<![\d.])0)\{,\}/.source, "."],
  [
    /\.(?!\d)(?<!\d\.(?=\s*(?:&|\\\\|\\end\{\w*(?:matrix|array))))|---?(?=\s*[a-z]{2})/.source,
    (match, { matrices }) => (matrices > 0 ? match[0] : "§"),
  ],
  [
    /\\[a-zA-Z]+|\\./.source,
    (match, state) => (state.isDelimited && !state.isMath ? words(match, state) : `${match[0]} `),
  ],
  [
    /\p{L}[\p{L}'’]*(?:-\p{L}{2,})*/u.source,
    (match, state) => {
      const isWord = state.isDelimited || /^(?:[a-z]{2}|\p{L}\p{Ll}{2}|(?:If|We|It|In|So|As|By)$)/u.test(match[0]);
      return isWord && !state.isMath && state.matrices === 0 ? words(match, state) : match[0];
    },
  ],
  ["[^]", ([text]) => text],
];

const PATTERNS = RULES.map(([pattern]) => new RegExp(pattern, pattern.includes("\\p{") ? "uy" : "y"));
/** After a matrix, nothing but space may stand before the next equation. */
const NEXT_EQUATION = /(?<=\s|\\[,;:]|&)(?:\\mathbf\{\w\}|[A-Za-z])(?:[_^](?:\w|\\[a-z]+|\{[^{}]*\}))?\s*&?\s*=/y;

export interface Translation {
  readonly text: string;
  /** Where in the source a character of the text comes from. */
  readonly origin: (offset: number) => number;
}

/** The numerals that the translation drops are comments to the ledger. */
export function translateLatex(
  source: string,
  ledger: Ledger,
  isDelimited = /\$|\\[[(]|<math|\\begin\{(?:equation|align|gather)/.test(source),
): Translation {
  const state: State = { matrices: 0, isMath: false, isDelimited, isTabular: false, braces: [], last: "" };
  const dropped: RegExpExecArray[] = [];
  const [pieces, starts, origins]: [string[], number[], number[]] = [[], [], []];
  let [at, length, opened] = [0, 0, 0];
  const matchOf = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(source);
  };
  while (at < source.length) {
    const rule = PATTERNS.findIndex(matchOf);
    const match = matchOf(PATTERNS[rule]) as RegExpExecArray;
    const [, meaning] = RULES[rule];
    const follows = state.matrices === 0 && /[⟧)⊤T'}]$/.test(state.last) && matchOf(NEXT_EQUATION);
    const piece = (follows ? "¦" : "") + (typeof meaning === "string" ? meaning : meaning(match, state));
    if (piece.endsWith("⟦") && isDelimited && !state.isMath) return translateLatex(source, ledger, false);
    if (!/\d/.test(piece) && /\d/.test(match[0])) dropped.push(match);
    if (piece.endsWith("⟦")) opened = at;
    if (state.matrices < 0) throw errorAt(source, at, "this ends a matrix that never began");
    if (piece !== "") {
      pieces.push((state.last = piece));
      starts.push(length);
      origins.push(at);
    }
    length += piece.length;
    at += match[0].length;
  }
  if (state.matrices > 0)
    throw errorAt(
      source,
      opened,
      `${/\\begin\{[^}]*\}/.exec(source.slice(opened))?.[0].replace("begin", "end")} is missing`,
    );
  for (const { 0: text, index } of dropped) ledger.comment(text, index);
  return { text: pieces.join(""), origin: (offset) => origins[lastAtMost(starts, offset)] ?? 0 };
}
