// LaTeX in the notation that expression.ts reads. Each token is spacing, or has a meaning below, or is kept as it is,
// for the parser to refuse. A matrix becomes ⟦1&2¶3&4⟧, prose §, and a gap that may or may not end a formula ¦.
import { errorAt } from "../text.js";

const GROUP = /\{(?:[^{}]|\{[^{}]*\}){0,2000}\}/.source;
const MATRIX = /(?:[pbB]?(?:small)?matrix|array|tabular)\*?/.source;
const DISPLAY = /(?:equation|align|aligned|alignat|gather|gathered|multline|split|eqnarray|displaymath|math)\*?/.source;
const TEXT = /\\(?:text|mbox|textrm|textbf|textit|texttt|emph|mathrm)/.source;
/** Such a word may stand for an operation, so it does not end a formula. */
const OPERATION = /\b(?:times|minus|plus|over|divided|inv|inverse|transposed?|negative|det|diag)\b/i;

interface State {
  /** How many matrices are open. */
  matrices: number;
  isMath: boolean;
  /** Whether all of the mathematics stands between dollar signs or the like. */
  readonly isDelimited: boolean;
}

type Rule = readonly [pattern: string, meaning: string | ((match: RegExpExecArray, state: State) => string)];

const gap: Rule[1] = (_, { matrices }) => (matrices > 0 ? "" : "¦");
const words = ([text]: RegExpExecArray, { matrices }: State): string =>
  matrices > 0 || OPERATION.test(text) ? `\\${text.replace(/^\\|\W/g, "")} ` : "§";

function nested(state: State, step: number, piece: string): string {
  state.matrices += step;
  return piece;
}

function delimiter([text]: RegExpExecArray, state: State): string {
  if (state.matrices > 0) return "";
  if (!/aligned|gathered|split/.test(text))
    state.isMath = text[0] === "$" ? !state.isMath : /^\\(?:begin|[[(])/.test(text);
  return "¦";
}

/** The first that matches is taken, so the commonest come first. */
const RULES: readonly Rule[] = [
  [/-?\d+(?:\.\d+)?/.source, ([text]) => text],
  [
    `%.*|\\s+|~|\\\\[,;:! ]|\\\\(?:[hv]?phantom|[hv]space\\*?|label|tag|c?line)${GROUP}|\\\\q?quad\\s*\\([\\d.]+\\)`,
    "",
  ],
  ["&", (_, { matrices }) => (matrices > 0 ? "&" : "")],
  [
    `\\\\begin\\{(?:array|tabular)\\}(?:\\[[a-z]\\])?\\s*${GROUP}|\\\\begin\\{${MATRIX}\\}(?:(?<=\\*\\})\\[[a-z]\\])?`,
    (_, state) => nested(state, 1, "⟦"),
  ],
  [`\\\\end\\{${MATRIX}\\}`, (_, state) => nested(state, -1, "⟧")],
  [/\\begin\{([vV]matrix|cases)\}/.source, (match, state) => nested(state, 1, `\\${match[1]} ⟦`)],
  [/\\end\{(?:[vV]matrix|cases)\}/.source, (_, state) => nested(state, -1, "⟧")],
  [`\\$\\$?|\\\\[[\\]()]|\\\\(?:begin|end)\\{${DISPLAY}\\}(?:\\{\\d\\})?`, delimiter],
  [`\\\\(?:begin|end|documentclass|usepackage)(?:\\[[^\\]]*\\])?${GROUP}`, words],
  [/\\\\\*?(?:\[[-\d.]+[a-z]{2}\])?|\\cr\b/.source, (_, { matrices }) => (matrices > 0 ? "¶" : "¦")],
  [
    /\\(?:hline|toprule|midrule|bottomrule|allowbreak|(?:display|text|script)style|nonumber|notag|rm|bf)(?![a-zA-Z])/
      .source,
    "",
  ],
  [/\\q?quad(?![a-zA-Z])/.source, gap],
  [
    `${TEXT}\\s*\\{((?:[-+\\d.eE$\\s~]|\\\\[ ,;:!])*|[A-Z]|(?<=_\\{?\\\\[a-z]+\\{)\\w+)\\}`,
    (match) => match[1].replace(/\\.|[$\s~]/g, ""),
  ],
  [`(?!\\\\mathrm\\{\\w\\})${TEXT}\\s*${GROUP}`, words],
  [/\\(?:math(?:bf|sf|rm|it|cal)|boldsymbol|bm)(?![a-zA-Z])/.source, ""],
  [/\\(?:left|[bB]igg?l?)\s*(?:[([.]|\\\{)|\[|\\\{/.source, "("],
  [/\\(?:right|[bB]igg?r?)\s*(?:[)\].]|\\\})|\]|\\\}/.source, ")"],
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
const NEXT_EQUATION = /(?<=\s|\\[,;:]|&)(?:\\mathbf\{\w\}|[A-Za-z])\s*&?\s*=/y;

export interface Translation {
  readonly text: string;
  /** Where in the source a character of the text comes from. */
  readonly origin: (offset: number) => number;
}

export function translated(
  source: string,
  isDelimited = /\$|\\[[(]|\\begin\{(?:equation|align|gather)/.test(source),
): Translation {
  const state: State = { matrices: 0, isMath: false, isDelimited };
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
    const follows = state.matrices === 0 && /[⟧)⊤T'}]$/.test(pieces.at(-1) ?? "") && matchOf(NEXT_EQUATION);
    const piece = (follows ? "¦" : "") + (typeof meaning === "string" ? meaning : meaning(match, state));
    if (piece.endsWith("⟦") && isDelimited && !state.isMath) return translated(source, false);
    if (piece.endsWith("⟦")) opened = at;
    if (state.matrices < 0) throw errorAt(source, at, "this ends a matrix that never began");
    if (piece !== "") {
      pieces.push(piece);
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
  return { text: pieces.join(""), origin: (offset) => origins[starts.findLastIndex((start) => start <= offset)] ?? 0 };
}
