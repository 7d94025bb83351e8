// A flag such as --q=-b or --lower z_lo, which names a variable of the problem's own file.
import { existsSync } from "node:fs";
import { InputError, quoted } from "../exact/input-error.js";
import type { Content } from "../io/input.js";
import { partIn } from "../io/input.js";
import type { Request } from "../io/source.js";
import { isSymbol } from "../io/symbols.js";
import { Matrix } from "../exact/matrix.js";
import type { Fields } from "../proof/read.js";

/** The variable that a flag's value names, unless it is a file, a symbol such as e, or infinity. */
export function variableIn(argument: string | undefined): string | undefined {
  const name = /^[-+]?([A-Za-z_]\w*(?:\.\w+)*)$/.exec(argument ?? "")?.[1];
  return name && !existsSync(argument ?? "") && !isSymbol(name) && !/^inf(?:inity)?$/i.test(name) ? name : undefined;
}

function negated(part: unknown): unknown {
  if (part instanceof Matrix) return part.resigned(() => -1);
  if (Array.isArray(part)) return part.map(negated);
  return part === null ? null : `-${String(part).replace(/^\+/, "")}`.replace(/^--/, "");
}

export async function namedPart(
  argument: string,
  role: string,
  n: number,
  content: Content,
  fields: Fields,
  request: Omit<Request, "shape">,
  mayBeMany: boolean,
): Promise<unknown> {
  const name = variableIn(argument) ?? "";
  const arrays = "arrays" in content ? content.arrays.filter((array) => array.name === name) : [];
  if (arrays.length === 0 && fields[name] === undefined)
    throw new InputError(`no such file, and the problem has no variable ${quoted(name)}`);
  const part = arrays.length > 0 ? await partIn({ arrays }, role, n, request, mayBeMany) : fields[name];
  return argument.startsWith("-") ? negated(part) : part;
}
