// Results as MATLAB or Python code: for a file, or for `eval` and `exec` among the variables of earlier results.
import { Matrix } from "../exact/matrix.js";
import { assignmentOf, type CodeLanguage, LANGUAGES } from "../io/exchange/assignments.js";
import { EXACT_RESULT } from "../io/exchange/own-code.js";
import { isOfProblem } from "../parts.js";
import { jsonPieces } from "./json.js";
import { caveatsByKey, caveatsIn, type Format, type Position, type Report } from "./report.js";
import { printable } from "./wording.js";

export const isCodeLanguage = (format: string | undefined): format is CodeLanguage =>
  format === "matlab" || format === "python";

const quotedNames = (names: readonly string[]): string => names.map((name) => `'${name}'`).join(", ");

const pythonString = (text: string): string =>
  `"${text.replace(/[^ !#-[\]-~]/gu, (char) => `\\U${(char.codePointAt(0) ?? 0).toString(16).padStart(8, "0")}`)}"`;

interface Dialect {
  /** Clears z, w, p and whatever the last call set. */
  readonly start: string;
  readonly clear: (names: readonly string[]) => string;
  readonly remember: (names: readonly string[]) => string;
  /** Adds these variables to the list `results`. */
  readonly collect: (names: readonly string[], isFirst: boolean) => string;
  readonly imports: readonly string[];
  readonly text: (name: string, text: string) => string;
  /** For a text of ASCII that has no apostrophe. It stands in the code as it is. */
  readonly raw: (name: string, text: string) => string;
}

const DIALECTS: Record<CodeLanguage, Dialect> = {
  matlab: {
    start: "clear('z', 'w', 'p'); if exist('hidden_z_set', 'var'), clear(hidden_z_set{:}); end",
    clear: (names) => `clear(${quotedNames(names)});`,
    remember: (names) => `hidden_z_set = {${quotedNames(names)}};`,
    collect: (names, isFirst) =>
      `${isFirst ? "results = {}; " : ""}results{end + 1} = struct(${names.map((name) => `'${name}', ${name}`).join(", ")});`,
    imports: [],
    text: (name, text) => `${name} = '${printable(text).replaceAll("'", "''")}';`,
    raw: (name, text) => `${name} = '${text}';`,
  },
  python: {
    start: "for _name in ['z', 'w', 'p', *vars().get('_hidden_z_set', [])]: vars().pop(_name, None)",
    clear: (names) => `for _name in [${quotedNames(names)}]: vars().pop(_name, None)`,
    remember: (names) => `_hidden_z_set = [${quotedNames(names)}]`,
    collect: (names, isFirst) =>
      `${isFirst ? "results = []; " : ""}results.append({${names.map((name) => `'${name}': ${name}`).join(", ")}})`,
    imports: ["from fractions import Fraction", ""],
    text: (name, text) => `${name} = ${pythonString(text)}`,
    raw: (name, text) => `${name} = r'${text}'`,
  },
};

/** The verdict, the answers and the whole document as JSON, which is how `verify` reads the code back. */
function exactResult({ headline: { verdict }, parts, proof, approximation }: Report): string | undefined {
  if (!proof && !approximation) return undefined;
  const answers = parts
    .filter(({ role }) => role === "answer")
    .map(({ name, value }) => [name, value instanceof Matrix ? value.toRows() : value]);
  const json = [...jsonPieces({ verdict, ...Object.fromEntries(answers), proof, approximation })].join("");
  return json.replace(/[^ -&(-~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The statements of a result, and the variables that they set. */
function codeOf(report: Report, language: CodeLanguage): { code: string; names: string[] } {
  const { comment } = LANGUAGES[language];
  const { imports, text, raw } = DIALECTS[language];
  const { name, headline, parts } = report;
  const hasNameVariable = name !== undefined && language === "python";
  const caveats = [...caveatsByKey(report)].map(([key, words]) => [`caveat_${key}`, words]);
  const exact = exactResult(report);
  const lines = [
    ...[headline, ...caveatsIn(report)].map(({ sentence }) => `${comment} ${printable(String(sentence))}`),
    ...imports,
    ...(name === undefined ? [] : [hasNameVariable ? text("name", name) : `${comment} name: ${printable(name)}`]),
    text("verdict", headline.verdict),
    ...parts.flatMap((part) => assignmentOf(part, language)),
    ...caveats.map(([variable, words]) => text(variable, words)),
    ...(exact ? [raw(EXACT_RESULT, exact)] : []),
  ];
  const names = [
    "verdict",
    ...(hasNameVariable ? ["name"] : []),
    ...parts.map((part) => part.name),
    ...caveats.map(([variable]) => variable),
    ...(exact ? [EXACT_RESULT] : []),
  ];
  return { code: lines.join("\n"), names };
}

export const codeFileFormat = (language: CodeLanguage): Format => ({
  result: (report) => codeOf(report, language).code,
});

/** One call's code. Each result clears the variables of the one before, and those of a batch also go into `results`. */
export function codeFormat(language: CodeLanguage): Required<Omit<Format, "end">> {
  const { start, clear, remember, collect, text } = DIALECTS[language];
  let last: string[] | undefined;
  function framed({ code, names }: ReturnType<typeof codeOf>, { isOneOfMany }: Position): string {
    const before = last;
    // The problem is the person's own, so its variables are never cleared.
    last = names.filter((name) => !isOfProblem(name));
    const ending = isOneOfMany ? [collect(names, !before), remember([...last, "results"])] : [remember(last)];
    return [before ? clear(before) : start, code, ...ending].join("\n");
  }
  return {
    result: (report, position) => framed(codeOf(report, language), position),
    error: (message, _, position) =>
      framed(
        { code: `${text("verdict", "error")}\n${text("message", message)}`, names: ["verdict", "message"] },
        position,
      ),
  };
}
