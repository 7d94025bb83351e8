// The MATLAB and Python that we write. Beside its variables such code has the exact result as JSON. That is read in
// their place only if every statement is the one that we would write for it, so an edit is never passed over.
import { InputError, orError } from "../../exact/input-error.js";
import { Matrix } from "../../exact/matrix.js";
import type { Vector } from "../../exact/vector.js";
import { partsOfDocument, type Part } from "../../parts.js";
import { isRecord, readNumber, readProof, readVector, type Fields } from "../../proof/read.js";
import { tryJson } from "../json.js";
import { assignmentOf, type CodeLanguage } from "./assignments.js";

export const EXACT_RESULT = "hidden_z_result";

const VERDICT = /^verdict = (?:'([\w-]+)';|"([\w-]+)")$/m;
const EMBEDDED = new RegExp(`^${EXACT_RESULT} = r?'(.*)';?$`, "m");
const TEXT_VARIABLE = /^(?:caveat_\w+|name|message) = (?:'(?:[^'\n]|'')*';|"[^"\n]*")$/m;
/** The vectors that explain a `none` are no claim, and are not in the JSON. */
const WITNESS = /^[abv] = \[[^\]\n]*\];?$/;
/** The other statements of ours that set no part. */
const FRAME = [
  /^(?:[%#](?![{}]).*|from fractions import Fraction|_?hidden_z_set = [[{][\w', ]*[\]}];?|)$/,
  /^clear\([\w', ]*\);(?: if exist\('hidden_z_set', 'var'\), clear\(hidden_z_set\{:\}\); end)?$/,
  /^for _name in \[[\w', ]*(?:\*vars\(\)\.get\('_hidden_z_set', \[\]\))?\]: vars\(\)\.pop\(_name, None\)$/,
  /^(?:results = (?:\{\}|\[\]); )?results(?:\{end \+ 1\} = struct|\.append)\([\w'{}:, ]*\);?$/,
];

const verdictIn = (code: string): string | undefined => VERDICT.exec(code)?.slice(1).find(Boolean);

function embeddedIn(code: string): Fields | undefined {
  const json = tryJson(EMBEDDED.exec(code)?.[1] ?? "");
  return isRecord(json) ? json : undefined;
}

/** Every statement that we may write for the parts of this result. */
function statementsFor(result: Fields, language: CodeLanguage): Set<string> {
  const document = readProof(result.proof ?? result.approximation);
  const vector = (value: unknown): Vector => readVector(value, "an answer", document.M.height);
  const answers = ["p", "z", "w", "solutions", "share"].flatMap((name): Omit<Part, "role">[] => {
    const given = result[name];
    if (!Array.isArray(given)) return name === "share" && given ? [{ name, value: readNumber(given, name) }] : [];
    const value = name === "solutions" ? Matrix.fromRows(given.map(vector)) : vector(given);
    return [false, true].map((isFloat) => ({ name, value, isFloat }));
  });
  return new Set([...partsOfDocument(document), ...answers].flatMap((part) => assignmentOf(part, language)));
}

/** The result that the code holds, unless that was edited. One without a proof has only its verdict. */
function uneditedResult(code: string): Fields | undefined {
  const [verdict, result] = [verdictIn(code), embeddedIn(code)];
  if (!result) return EMBEDDED.test(code) ? undefined : { verdict };
  const ours = orError(() => statementsFor(result, code.startsWith("verdict = '") ? "matlab" : "python"));
  if (ours instanceof InputError || verdict !== result.verdict) return undefined;
  const statements = code
    .replace(VERDICT, "")
    .replace(EMBEDDED, "")
    .split(/\n(?! )/);
  const isOurs = (statement: string): boolean => ours.has(statement) || isFrame(statement) || WITNESS.test(statement);
  return statements.every(isOurs) ? result : undefined;
}

const isFrame = (statement: string): boolean =>
  FRAME.some((pattern) => pattern.test(statement)) || TEXT_VARIABLE.exec(statement)?.[0] === statement;

export type OwnCode =
  | { readonly type: "unedited"; readonly results: Fields[] }
  /** To be read as any script is. `claims` has what no variable can hold. */
  | { readonly type: "script"; readonly text: string; readonly claims: Fields };

/** Undefined for a text that has no verdict of ours. */
export function ownCode(text: string): OwnCode | undefined {
  const verdict = verdictIn(text);
  if (verdict === undefined) return undefined;
  const [opening, ...sections] = `\n${text}`.split(/\n(?=verdict = (?:'[\w-]+';|"[\w-]+")$)/m);
  const results =
    EMBEDDED.test(text) && opening.split("\n").every(isFrame) ? sections.map(uneditedResult) : [undefined];
  if (results.every((result) => result !== undefined)) return { type: "unedited", results };
  const document = embeddedIn(text)?.proof;
  const { kind, tree, moved, about } = isRecord(document) ? document : ({} as Fields);
  // A Farkas vector that stands alone is a variable too, and that one counts.
  const ownTree = isRecord(tree) && Array.isArray(tree.y) ? undefined : tree;
  const idle = [EMBEDDED, /^caveat_\w+ = ['"].*['"];?$/, ...(verdict === "none" ? [WITNESS] : [])];
  const script = text.replace(new RegExp(idle.map(({ source }) => source).join("|"), "gm"), "");
  return { type: "script", text: script, claims: { verdict, kind, tree: ownTree, moved, about } };
}
