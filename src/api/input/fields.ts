// The fields of a problem or document as they arrive, before they are parsed.
import { InputError, quoted } from "../../exact/input-error.js";
import { LIMITS, withinLimit } from "../../exact/limits.js";
import { Matrix } from "../../exact/matrix.js";
import { type Fields, isGrid, isRecord } from "../../proof/read.js";

/** A field that is absent or null is not given. */
export const has = (fields: Fields, key: string): boolean => fields[key] !== undefined && fields[key] !== null;

export function nameOf({ name }: Fields): { name?: string } {
  return typeof name === "string" || typeof name === "number" ? { name: String(name) } : {};
}

/** The result that a document was taken from. As a symbol, it can be no key of a person's own. */
export const RESULT = Symbol("the result around a document");

/** Where a result has its document: the first of these that it has. */
export const DOCUMENT_KEYS = ["proof", "approximation", "counterexample"];

/** The fields of a problem or document. A result of ours stands for the document inside it. */
export function fieldsOf(input: unknown): Fields & { [RESULT]?: Fields } {
  if (Array.isArray(input) || input instanceof Matrix || isGrid(input)) return { M: input };
  if (!isRecord(input)) throw new InputError('expected a matrix, or an object with the field "M"');
  if ("M" in input) return input;
  if ("entries" in input) return { M: input, name: input.name };
  const inner = DOCUMENT_KEYS.map((key) => input[key]).find((value) => value !== undefined && value !== null);
  if (isRecord(inner)) return { name: input.name, ...inner, [RESULT]: input };
  if (Array.isArray(input.intervals)) throw new InputError("a range has many proofs; its --out writes them for verify");
  if (typeof input.verdict === "string")
    throw new InputError(`this result holds no proof: its verdict is ${quoted(input.verdict)}`);
  return input;
}

/** A deep copy, so that what a caller does to its data while we work changes nothing. */
export function snapshot(value: unknown, copies = new Map<unknown, unknown>(), depth = 0): unknown {
  // No reader looks deeper than this.
  if (typeof value !== "object" || value === null || value instanceof Matrix || depth > LIMITS.nesting + 4)
    return value;
  if (copies.has(value)) return copies.get(value);
  if (ArrayBuffer.isView(value)) return "slice" in value ? (value as Float64Array).slice() : value;
  if (isGrid(value)) {
    const { rows, columns } = value;
    const cells = new Float64Array(withinLimit("entries", rows * columns));
    for (let k = 0; k < cells.length; k++) cells[k] = value.get(Math.floor(k / columns), k % columns);
    return { rows, columns, get: (i: number, j: number): number => cells[i * columns + j] };
  }
  const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<string | number, unknown>;
  copies.set(value, copy);
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value))
    if (typeof copy[key] === "object") copy[key] = snapshot(copy[key], copies, depth + 1);
  return copy;
}
