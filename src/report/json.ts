// JSON in pieces, so that no large result is ever one string.
import { isRational, Items, outerJsonLayer } from "../api/write.js";

const isFlat = (value: unknown): boolean => typeof value !== "object" || value === null || isRational(value);

function listText(list: readonly unknown[], space: string): string {
  const plain = list.map(outerJsonLayer);
  return space ? `[${plain.map((entry) => JSON.stringify(entry)).join(", ")}]` : JSON.stringify(plain);
}

/** With an `indent`, one row of a matrix or one vector stands on each line. Without, there is no white space. */
export const jsonPieces = (exact: unknown, indent?: string): Generator<string> =>
  piecesOf(exact, indent, new WeakMap());

/** z stands in a result and again in its proof, and may be slow to write. So a vector's text is `known` the second time. */
function* piecesOf(exact: unknown, indent: string | undefined, known: WeakMap<object, string>): Generator<string> {
  const value = outerJsonLayer(exact);
  const space = indent === undefined ? "" : " ";
  if (isFlat(value)) return yield JSON.stringify(value) ?? "null";
  if (Array.isArray(value) && value.every(isFlat)) {
    if (!isRational(value[0])) return yield listText(value, space);
    const text = known.get(value) ?? listText(value, space);
    known.set(value, text);
    return yield text;
  }
  const inner = indent === undefined ? undefined : `${indent}  `;
  const newLine = (depth: string | undefined): string => (depth === undefined ? "" : `\n${depth}`);
  const isList = value instanceof Items || Array.isArray(value);
  const items = value instanceof Items ? value.items() : Array.isArray(value) ? value : Object.entries(value as object);
  let separator = "";
  yield isList ? "[" : "{";
  for (const item of items) {
    const [key, entry] = isList ? [undefined, item] : (item as [string, unknown]);
    if (key !== undefined && entry === undefined) continue;
    yield separator + newLine(inner) + (key === undefined ? "" : `${JSON.stringify(key)}:${space}`);
    yield* piecesOf(entry, inner, known);
    separator = ",";
  }
  yield newLine(indent) + (isList ? "]" : "}");
}

export const documentText = (document: object): string => `${[...jsonPieces(document, "")].join("")}\n`;
