// Code for `eval` or `exec`, which runs among variables that earlier results have set.
import { pythonString, resultMatlab, resultPython } from "./code.js";
import { partsOf } from "./parts.js";
import { printable, type Result } from "./wording.js";

export type CodeFormat = "matlab" | "python";

export const isCodeFormat = (format: string | undefined): format is CodeFormat =>
  format === "matlab" || format === "python";

/** The problem is the person's own, so its variables are never cleared. */
const isOurs = (name: string): boolean => !/^(?:M|q|lower|upper)$/.test(name);
const listed = (names: readonly string[]): string => names.map((name) => `'${name}'`).join(", ");

interface Dialect {
  /** Clears z, w, p and whatever the last call set. */
  readonly start: string;
  readonly clear: (names: readonly string[]) => string;
  readonly remember: (names: readonly string[]) => string;
  /** Adds these variables to the list `results`. */
  readonly collect: (names: readonly string[], isFirst: boolean) => string;
  readonly error: (message: string) => string;
}

const DIALECTS: Record<CodeFormat, Dialect> = {
  matlab: {
    start: "clear('z', 'w', 'p'); if exist('hidden_z_set', 'var'), clear(hidden_z_set{:}); end",
    clear: (names) => `clear(${listed(names)});`,
    remember: (names) => `hidden_z_set = {${listed(names)}};`,
    collect: (names, isFirst) =>
      `${isFirst ? "results = {}; " : ""}results{end + 1} = struct(${names.map((name) => `'${name}', ${name}`).join(", ")});`,
    error: (message) => `verdict = 'error';\nmessage = '${printable(message).replaceAll("'", "''")}';`,
  },
  python: {
    start: "for _name in ['z', 'w', 'p', *vars().get('_hidden_z_set', [])]: vars().pop(_name, None)",
    clear: (names) => `for _name in [${listed(names)}]: vars().pop(_name, None)`,
    remember: (names) => `_hidden_z_set = [${listed(names)}]`,
    collect: (names, isFirst) =>
      `${isFirst ? "results = []; " : ""}results.append({${names.map((name) => `'${name}': ${name}`).join(", ")}})`,
    error: (message) => `verdict = "error"\nmessage = ${pythonString(message)}`,
  },
};

/** One call's code. Each result clears the variables of the one before, and those of a batch also go into `results`. */
export class CodeSession {
  private readonly dialect: Dialect;
  private last?: string[];

  constructor(private readonly format: CodeFormat) {
    this.dialect = DIALECTS[format];
  }

  private framed(code: string, names: readonly string[], isOneOfMany: boolean): string {
    const { dialect, last } = this;
    this.last = names.filter(isOurs);
    const ending = isOneOfMany
      ? [dialect.collect(names, !last), dialect.remember([...this.last, "results"])]
      : [dialect.remember(this.last)];
    return [last ? dialect.clear(last) : dialect.start, code, ...ending].join("\n");
  }

  result(result: Result, areFloats: boolean, isOneOfMany: boolean): string {
    const isPython = this.format === "python";
    const named = isPython && result.name !== undefined ? ["name"] : [];
    const names = ["verdict", ...named, ...partsOf(result).map(({ name }) => name)];
    return this.framed((isPython ? resultPython : resultMatlab)(result, areFloats), names, isOneOfMany);
  }

  error(message: string, isOneOfMany = false): string {
    return this.framed(this.dialect.error(message), ["verdict", "message"], isOneOfMany);
  }
}
