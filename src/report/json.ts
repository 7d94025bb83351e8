// JSON in pieces, so that no large result is ever one string.
import { isRational, Items, unwrapped } from "../api/write.js";

const isFlat = (value: unknown): boolean => typeof value !== "object" || value === null || isRational(value);

/** With an `indent`, one row of a matrix or one vector stands on each line. Without, there is no white space. */
export function* jsonPieces(exact: unknown, indent?: string): Generator<string> {
  const value = unwrapped(exact);
  const space = indent === undefined ? "" : " ";
  if (isFlat(value)) return yield JSON.stringify(value) ?? "null";
  if (Array.isArray(value) && value.every(isFlat)) {
    const plain = value.map(unwrapped);
    return yield space ? `[${plain.map((entry) => JSON.stringify(entry)).join(", ")}]` : JSON.stringify(plain);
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
    yield* jsonPieces(entry, inner);
    separator = ",";
  }
  yield newLine(indent) + (isList ? "]" : "}");
}

export const documentText = (document: object): string => `${[...jsonPieces(document, "")].join("")}\n`;
