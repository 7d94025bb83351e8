// What a file holds, found from its content. Everything but JSON is loaded only when it is met.
import { InputError } from "../exact/input-error.js";
import { withinLimit } from "../exact/limits.js";
import { isRecord } from "../proof/read.js";
import { linesOf, looksLikeBatch, parseJson, tryJson, type Line } from "./json.js";
import type { NamedArray, ReadOptions, Shape } from "./source.js";
import { decode, startsWith, withPlainLines } from "./text.js";
import { fieldsFrom, pick } from "./variables.js";

export type Content =
  { readonly json: unknown } | { readonly arrays: readonly NamedArray[] } | { readonly batch: readonly Line[] };

const formats = (): Promise<typeof import("./formats.js")> => import("./formats.js");

async function openText(raw: string, options: ReadOptions): Promise<Content> {
  const text = withPlainLines(raw);
  const first = /\S/.exec(text)?.[0];
  if (first === undefined) throw new InputError("the input is empty");
  if (/\.(jsonl|ndjson)(\.gz)?$/i.test(options.fileName ?? "")) return { batch: linesOf(text) };
  const json = first === "{" || first === "[" ? tryJson(text) : undefined;
  if (json !== undefined) return { json };
  if (looksLikeBatch(text)) return { batch: linesOf(text) };
  const isMeantAsJson =
    /^\s*\{\s*"/.test(text) || (/\.json$/i.test(options.fileName ?? "") && !/[;=]|^\s*\{\s*['{]/.test(text));
  return isMeantAsJson ? { json: parseJson(text) } : { arrays: await (await formats()).textArrays(text, options) };
}

export async function open(content: Uint8Array | string, options: ReadOptions): Promise<Content> {
  withinLimit("bytes", content.length);
  if (typeof content === "string") return openText(content, options);
  if (startsWith(content, "{") || startsWith(content, "[")) return openText(decode(content), options);
  const { binaryArrays, gunzip } = await formats();
  const bytes = startsWith(content, "\x1f\x8b\x08") ? await gunzip(content) : content;
  const arrays = await binaryArrays(bytes, options);
  return arrays ? { arrays } : openText(decode(bytes), options);
}

function single(content: Content): Exclude<Content, { batch: unknown }> {
  if (!("batch" in content)) return content;
  if (content.batch.length > 1)
    throw new InputError(`expected one problem, but this is a batch of ${content.batch.length} lines`);
  return { json: parseJson(content.batch[0].text) };
}

/** A problem or document, as the library functions take it. `wanted` names the variables to read beside M. */
export async function problemIn(
  content: Content,
  wanted: readonly string[],
  options: ReadOptions,
  note: (text: string) => void,
): Promise<unknown> {
  const one = single(content);
  if ("arrays" in one) return fieldsFrom(one.arrays, wanted, { options, note });
  // [-1] and [1, 2] happen to be JSON, but are one row, as in MATLAB.
  return Array.isArray(one.json) && typeof one.json[0] === "string" ? [one.json] : one.json;
}

/** One part, such as q, from a file of its own or from a problem or result that has it. */
export async function partIn(
  content: Content,
  role: string,
  shape: Shape,
  options: ReadOptions,
  note: (text: string) => void,
): Promise<unknown> {
  const one = single(content);
  if ("arrays" in one)
    return (await pick(one.arrays, role, { shape, options: { ...options, range: undefined }, note })).matrix;
  if (!isRecord(one.json) || "entries" in one.json) return one.json;
  const { proof } = one.json;
  const part = one.json[role] ?? (isRecord(proof) ? proof[role] : undefined);
  if (part === undefined) throw new InputError(`there is no field "${role}"`);
  return part;
}
