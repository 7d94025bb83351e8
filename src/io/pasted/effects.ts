// What a statement that we do not work out may change, and where it ends.
import type { Scanner } from "./scanner.js";

/** What can change a variable from inside an expression. */
const SIDE_EFFECT =
  /<<-|->|:=|\+\+|--|\w!\(|\bout\s*=|\b(?:fill_diagonal|copyto|shuffle)\(|\.(?:sort|fill|resize|put|append|extend|insert|pop|remove|reverse|clear|itemset|set\w*|\w+_|\w+InPlace)\(/;
/** What can change any variable at all. */
const LOADING =
  /(?<![\w.])(?:(?:load|run|source|include|global|attach|Get)\b(?! *=)|(?:eval\w*|exec\w*|assign\w*|globals|locals)\()/;
/**
 * Functions that are known to leave their arguments alone, by the last part of their name, with the most arguments that
 * they may then have: NumPy takes one more as the place for the result. A method counts its object.
 */
const PURE: readonly (readonly [name: RegExp, most: number])[] = [
  [
    /^(?:abs|absolute|negative|sqrt|exp|log|sign|square|isnan|isfinite|floor|ceil|real|imag|conj|sin|cos|tanh|nan_to_num)$/,
    1,
  ],
  [
    /^(?:add|subtract|multiply|divide|power|dot|matmul|outer|maximum|minimum|sum|prod|mean|std|min|max|all|any|a?round|trace|argm(?:in|ax))$/,
    2,
  ],
  [/^clip$/, 3],
  [
    /^(?:print(?:ln|f)?|pprint|display|show|len|type|isinstance|repr|str|float|int|list|tuple|zip|enumerate|sorted|range|format|assert\w*|if|for|while|in)$/,
    Infinity,
  ],
  [
    /^(?:array|asarray|[mM]atrix|tensor|copy|deepcopy|astype|tolist|toarray|todense|transpose|reshape|ravel|flatten|shape|size|ndim|diag|diagonal|tri[ul]|where|nonzero|count_nonzero|[hv]?stack|concatenate|block|kron|\w+_like|eye|ones|zeros|full|c[so][rco]_(?:matrix|array))$/,
    Infinity,
  ],
  [
    /^(?:allclose|isclose|array_equal|array2string|save\w*|mmwrite|dumps?|DataFrame|Series|eig\w*|det|determinant|inv|inverse|rank|norm|rows|cols)$/,
    Infinity,
  ],
  // What a solver is given is the problem, whatever it then does to it.
  [/^(?:solve\w*|lemke\w*|lcp\w*|linprog|nnls)$/, Infinity],
];
const PURE_MODULE = /(?:^|\.)(?:linalg|la|plt|math|time)\.\w+$/;
/** These ask a function to work in place. SciPy's overwrite_a may also be given by its position. */
const IN_PLACE = /\b(?:overwrite\w*|inplace|copy)\s*=|,\s*True\s*[,)]/;
/** In MATLAB any other lone word may be a script. */
const KNOWN_COMMAND =
  /^(?:tic|toc|clc|close|clear\w*|format|hold|grid|axis|figure|drawnow|warning|more|pause|rng|pkg|addpath|cd|whos?|pass|break|continue|return|end\w*|else\w*|case|otherwise|catch|try|import|using|library)\b/;

export const wordsIn = (text: string): string[] => [...new Set(text.match(/(?<![\d.\p{L}_])[\p{L}_][\p{L}\p{N}_]*/gu))];
export const withoutStrings = (text: string): string => text.replace(/"(?:[^"\\]|\\.)*"|(?<![\w\])}.'])'[^'\n]*'/g, "");

/** Moves to the end of the statement, and returns its text without comments. */
export function restOfStatement(scanner: Scanner, closers: string): string {
  const pieces: string[] = [];
  for (let depth = 0; !scanner.isAtEnd;) {
    if (scanner.skipSpace() || scanner.takeContinuation(/\.\.\.(?![ \t]*[,\]]).*\n/y)) {
      pieces.push(" ");
      continue;
    }
    const char = scanner.text[scanner.offset];
    if (depth <= 0 && closers.includes(char)) break;
    depth += "([{".includes(char) ? 1 : ")]}".includes(char) ? -1 : 0;
    // Inside brackets, long runs of numbers are taken in one step. A quote after a value is a transpose.
    const run = depth > 0 ? scanner.take(/[-+\d][-+\deE \t\n,;]*(?:\.\d[-+\deE \t\n,;]*){0,500}/y) : undefined;
    const piece =
      run ??
      scanner.take(
        /(?<![-+])[-+*/^][ \t]*\n|"""[^]*?"""|'''[^]*?'''|"(?:[^"\\\n]|\\.)*"|(?<![\w\])}.'])'[^'\n]*'|[^]/y,
      );
    pieces.push(piece?.[0] ?? "");
  }
  return pieces.join("").trim();
}

const BLOCK =
  /(?:if|elif|else|for|parfor|while|do|switch|try|except|finally|with|def|class|function|let|begin|repeat)\b(?![ \t]*(?:=|<-))/y;
const END = /end(?:if|for|while|function|switch|_try_catch)?\b|until\b/y;

/** The statements of the loop, condition or function that starts here; none if nothing of the kind does. */
export function block(scanner: Scanner): string[] {
  if (!scanner.sees(BLOCK)) return [];
  const columnAt = (offset: number): number => offset - scanner.text.lastIndexOf("\n", offset - 1) - 1;
  const indent = columnAt(scanner.offset);
  const statements = [restOfStatement(scanner, ";\n")];
  const isPython = scanner.always("indentedBlocks") || statements[0].endsWith(":");
  const hasBraces = !isPython && (scanner.always("bracedBlocks") || statements[0].endsWith("}"));
  // Python's blocks end by their indentation, MATLAB's and Julia's at `end`, and the others are one statement long.
  for (let depth = Number(!/\bend\w*$/.test(statements[0])); depth > 0 && !scanner.isAtEnd;) {
    const end = scanner.offset;
    scanner.take(/;/y);
    scanner.skipLines();
    if (
      (isPython && columnAt(scanner.offset) <= indent) ||
      (hasBraces && !/\)$|^else$/.test(statements[statements.length - 1]))
    ) {
      scanner.offset = end;
      break;
    }
    const opens = !isPython && !hasBraces && scanner.sees(BLOCK) && !scanner.sees(/else/y);
    const closes = !isPython && scanner.sees(END);
    statements.push(restOfStatement(scanner, ";\n"));
    depth += Number(opens && !/\bend\w*$/.test(statements[statements.length - 1])) - Number(closes);
    if (hasBraces && statements[statements.length - 1].endsWith(")") && !BLOCK.test(statements[statements.length - 1]))
      break;
  }
  return statements;
}

/** The text of each call that is not known to leave its arguments alone. */
function* doubtfulCalls(code: string, isArray: (name: string) => boolean): Generator<string> {
  for (const { 1: name, index } of code.matchAll(/([\p{L}_.][\w.]*)\(/gu)) {
    let [end, depth, count] = [index + name.length + 1, 1, 1];
    for (; depth > 0 && end < code.length; end++) {
      depth += Number("([{".includes(code[end])) - Number(")]}".includes(code[end]));
      if (depth === 1 && code[end] === "," && !/^\s*\w+\s*=(?!=)/.test(code.slice(end + 1, end + 40))) count++;
    }
    // The object of a method on an expression is somewhere before it.
    const call = code.slice(name[0] === "." ? 0 : index, end);
    const [owner, ...members] = name.split(".");
    const given =
      (call.endsWith(`${name}()`) ? 0 : count) + Number(members.length > 0 && (owner === "" || isArray(owner)));
    const isPure =
      PURE_MODULE.test(name) || PURE.some(([pure, most]) => pure.test(members.at(-1) ?? name) && given <= most);
    if (!isPure || (IN_PLACE.test(call) && !/^print|array$/.test(name))) yield call;
  }
}

export interface Effects {
  /** Whether it may change anything at all. */
  readonly isUnbounded: boolean;
  /** The names to which it may give a new value, and those whose entries it may change. */
  readonly assigned: string[];
  readonly changed: string[];
}

/** `mayBeChangedByCall` says which variables a function can change if it is given them. */
export function effectsOf(
  statement: string,
  isKnown: (name: string) => boolean,
  mayBeChangedByCall: (name: string) => boolean = () => false,
): Effects {
  const code = withoutStrings(statement);
  const [assigned, changed]: string[][] = [[], []];
  const targets: string[] = [];
  // Braces hold statements, but an equals sign within other brackets only names an argument.
  let [depth, from] = [0, 0];
  for (const { 0: mark, index } of code.matchAll(/[[\](){};\n]|(?<![=<>!~])=(?!=)|<-|<</g)) {
    depth += Number("([".includes(mark)) - Number(")]".includes(mark));
    const isAssignment = mark === "<-" || (depth === 0 && (mark === "=" || mark === "<<"));
    if (isAssignment) targets.push(code.slice(from, index));
    if (isAssignment || (depth === 0 && /[;\n]/.test(mark)) || (mark === "{" && /[\s)]/.test(code[index - 1])))
      from = index + mark.length;
  }
  for (const target of targets.filter((each) => !/cout|cerr/.test(code) || !code.includes(`${each}<<`))) {
    // In `if (a > b) c = 1` and `if a, c = 1`, the condition is no part of the target.
    const own = target.replace(/^\s*(?:if|while|for)\s*\((?:[^()]|\([^()]*\))*\)(?=\s*\p{L})/u, "");
    (/^[\s\w,~&[\]]*$/.test(own) && !/\w\[/.test(own) ? assigned : changed).push(
      ...wordsIn(own.replace(/(?<=\w)\[[^\]]*\]/g, "")),
    );
  }
  assigned.push(...wordsIn(/\b(?:for\s*\(?|import |del |as )([\w\s,]*?)(?:\bin\b|[:;]|$)/m.exec(code)?.[1] ?? ""));
  if (SIDE_EFFECT.test(code)) changed.push(...wordsIn(code).filter(isKnown));
  const exposed = wordsIn(code).filter(mayBeChangedByCall);
  // The variable of a comprehension stands for a part of something else in the statement.
  for (const call of exposed.length > 0 ? doubtfulCalls(code, mayBeChangedByCall) : [])
    changed.push(...(/\bfor\b/.test(code) ? exposed : wordsIn(call).filter(mayBeChangedByCall)));
  const isScript = /^[\p{L}_]\w*$/u.test(code) && !isKnown(code) && !KNOWN_COMMAND.test(code);
  return { isUnbounded: isScript || LOADING.test(code) || /import \*/.test(code), assigned, changed };
}
