// What a file holds, found from its content. Everything but JSON is loaded only when it is met.
import { InputError, quoted } from "../exact/input-error.js";
import { withinLimit } from "../exact/limits.js";
import { Matrix, submatrix } from "../exact/matrix.js";
import { formatRational } from "../exact/numerals.js";
import { range } from "../exact/vector.js";
import { shapeOf } from "../parts.js";
import { isRecord, readMatrix } from "../proof/read.js";
import { knownBounds, SIDES } from "./bound-names.js";
import { linesOf, looksLikeBatch, parseJson, tryJson } from "./json.js";
import { ownerOf, pick, readArray } from "./pick.js";
import type { Content, NamedArray, ReadOptions, Request, Stack } from "./source.js";
import { decode, startsWith, withPlainLines } from "./text.js";
import { boundIn, countsRows, partOf, partsBeside, type Purpose, wantedShape } from "./variables.js";

const formats = (): Promise<typeof import("./formats.js")> => import("./formats.js");

async function openText(raw: string, options: ReadOptions): Promise<Content> {
  // Markdown's fences around code are no part of it.
  const text = withPlainLines(raw).replace(/^```\w*$/gm, "");
  const first = /\S/.exec(text)?.[0];
  if (first === undefined) throw new InputError("the input is empty");
  if (/\.(jsonl|ndjson)(\.gz)?$/i.test(options.fileName ?? "")) return { type: "batch", batch: linesOf(text) };
  const json = first === "{" || first === "[" ? tryJson(text) : undefined;
  if (json !== undefined) return { type: "json", json };
  if (looksLikeBatch(text)) return { type: "batch", batch: linesOf(text) };
  const isMeantAsJson =
    /^\s*\{\s*"/.test(text) || (/\.json$/i.test(options.fileName ?? "") && !/[;=]|^\s*\{\s*['{]/.test(text));
  return isMeantAsJson ? { type: "json", json: parseJson(text) } : (await formats()).textContent(text, options);
}

export async function open(content: Uint8Array | string, options: ReadOptions): Promise<Content> {
  withinLimit("bytes", content.length);
  if (typeof content === "string") return openText(content, options);
  if (startsWith(content, "{") || startsWith(content, "[")) return openText(decode(content), options);
  const { binaryArrays } = await formats();
  const bytes = startsWith(content, "\x1f\x8b\x08")
    ? await (await import("./binary/gzip.js")).gunzip(content)
    : content;
  const arrays = await binaryArrays(bytes, options);
  return arrays ? { type: "arrays", arrays } : openText(decode(bytes), options);
}

/** One problem of a file. In a batch it has a place: "line 3", "matrix 2". */
export interface Item {
  readonly place?: string;
  readonly load: () => Promise<unknown>;
}

/** Each array of a text brings the notes on all of it. */
function once(note: Request["note"]): Request["note"] {
  const said = new Set<string>();
  return (text) => void (said.has(text) || (said.add(text), note(text)));
}

const depthOf = (value: unknown): number => (Array.isArray(value) ? 1 + depthOf(value[0]) : 0);

function jsonItems(json: unknown, { range, variable }: ReadOptions): Item[] {
  if (range !== undefined) throw new InputError("--range picks the cells of a table or a sheet, and this is JSON");
  const numbered = (values: readonly unknown[]): Item[] =>
    values.map((value, k) => ({ place: `matrix ${k + 1}`, load: async () => value }));
  if (variable !== undefined) {
    const names = variable.split(".");
    const owner = names.slice(0, -1).reduce((outer, name) => (isRecord(outer) ? outer[name] : undefined), json);
    const M = isRecord(owner) ? owner[names[names.length - 1]] : undefined;
    if (!isRecord(owner) || M === undefined) throw new InputError(`there is no field ${quoted(variable)}`);
    return jsonItems(isRecord(M) && "M" in M ? M : { ...owner, M }, {});
  }
  const rows = isRecord(json) && "schema" in json ? json.data : json;
  if (Array.isArray(rows) && isRecord(rows[0]) && Object.values(rows[0]).every((cell) => typeof cell === "string"))
    throw new InputError("these are the records of a data frame; save it with frame.to_csv('M.csv')");
  if (Array.isArray(json) && (isRecord(json[0]) || depthOf(json) === 3)) return numbered(json);
  if (isRecord(json) && depthOf(json.M) === 3) {
    const [matrices, { q }] = [json.M as unknown[], json];
    const isPaired =
      Array.isArray(q) && depthOf(q) === 2 && q.length === matrices.length && (q[0] as unknown[]).length > 1;
    return numbered(matrices.map((M, k) => ({ ...json, name: undefined, M, q: isPaired ? (q[k] as unknown) : q })));
  }
  // [-1] and [1, 2] happen to be JSON, but are one row, as in MATLAB.
  return [{ load: async () => (Array.isArray(json) && typeof json[0] === "string" ? [json] : json) }];
}

/** What the caller has beside the file. */
interface Surroundings {
  readonly labels?: Request["labels"];
  /** The variables that flags name. */
  readonly claimed?: readonly unknown[];
  readonly hasQ?: boolean;
}

/** Matrix k of a stack goes with vector k of a q that is stacked along the same index. */
async function stackedItems(
  chosen: NamedArray,
  stack: Stack,
  arrays: readonly NamedArray[],
  purpose: Purpose,
  request: Request,
): Promise<Item[]> {
  const n = stack.page(0).height;
  const stackedSize = String(stack.isFirstIndex ? [stack.count, n] : [n, stack.count]);
  const stackedQ = arrays.find((array) => array.name === `${ownerOf(chosen)}q` && String(array.size) === stackedSize);
  const vectors = await stackedQ?.read(request);
  const parts = await partsBeside(
    chosen,
    stack.page(0),
    arrays.filter((array) => array !== stackedQ),
    purpose,
    request,
  );
  return range(stack.count).map((k) => ({
    place: `matrix ${k + 1}`,
    load: async () => ({
      ...parts,
      M: stack.page(k),
      ...(vectors && { q: Matrix.fromRows([stack.isFirstIndex ? vectors.row(k) : vectors.column(k)]) }),
    }),
  }));
}

/** The lists of numbers beside M and q in JSON. A document or a result of ours may have any other key. */
function unusedVectors(problem: unknown): string[] {
  if (!isRecord(problem) || "format" in problem || !("M" in problem)) return [];
  const names = Object.keys(problem);
  const used = ["M", "q", ...SIDES.flatMap((side) => knownBounds(names, side))];
  return names.filter(
    (name) => !used.includes(name) && Array.isArray(problem[name]) && /^[-+\d.]/.test(String(problem[name][0])),
  );
}

/** M, and q too where a table that is not square has it as a last column. */
async function matrixIn(
  chosen: NamedArray,
  request: Request,
  among: number,
  mayHoldQ: boolean,
): Promise<{ M: Matrix; q?: Matrix }> {
  try {
    return { M: readMatrix(await readArray(chosen, request, among), "M") };
  } catch (error) {
    if (!mayHoldQ || !(error instanceof InputError)) throw error;
    const both = await readArray(chosen, { ...request, takesQ: true }, among).catch(() => undefined);
    if (!both || both.height < 2 || both.width !== both.height + 1 || countsRows(both)) throw error;
    request.note("took the last column for q, and the others for M");
    const rows = range(both.height);
    return { M: submatrix(both, rows, rows), q: submatrix(both, rows, [both.height]) };
  }
}

/** The problems or documents in a file, as the library functions take them. */
export async function itemsIn(
  content: Content,
  purpose: Purpose,
  options: ReadOptions,
  note: Request["note"],
  { labels = {}, claimed = [], hasQ = false }: Surroundings = {},
): Promise<Item[]> {
  const noting = ({ place, load }: Item): Item => ({
    place,
    async load() {
      const problem = await load();
      const unused = purpose === "solve" ? unusedVectors(problem).filter((name) => !claimed.includes(name)) : [];
      if (unused.length > 0)
        note(`${place ? `${place}: ` : ""}did not use ${unused.map((name) => quoted(name)).join(", ")}`);
      return problem;
    },
  });
  if (content.type === "batch")
    return content.batch.map(({ number, text }) =>
      noting({
        place: `line ${number}`,
        load: async () => {
          const json = parseJson(text, number);
          const isPicked = options.variable !== undefined || options.range !== undefined;
          return isPicked ? problemIn({ type: "json", json }, purpose, options, note) : json;
        },
      }),
    );
  if (content.type === "json") return jsonItems(content.json, options).map(noting);
  const { arrays } = content;
  withinLimit("variables", arrays.length);
  const request: Request = { shape: "square", options, note: once(note) };
  const chosen = await pick(arrays, "M", request, options.variable);
  if (chosen.stack) return stackedItems(chosen, chosen.stack, arrays, purpose, request);
  const mayHoldQ = purpose === "solve" && !hasQ && arrays.length === 1 && chosen.name !== "M";
  const own = await matrixIn(chosen, { ...request, labels }, arrays.length, mayHoldQ);
  // The parts in such a passage are no proof, so that they cannot be read is not the fault to name.
  const need = purpose === "verify" && content.claims?.meantForReading ? "check" : purpose;
  const fields = {
    ...content.claims,
    ...own,
    ...(await partsBeside(chosen, own.M, arrays, need, { ...request, labels })),
  };
  return [{ load: async () => fields }];
}

/** The one problem or document in a file. */
export async function problemIn(
  content: Content,
  purpose: Purpose,
  options: ReadOptions,
  note: Request["note"],
): Promise<unknown> {
  const items = await itemsIn(content, purpose, options, note);
  if (items.length !== 1) throw new InputError(`expected one problem, but this is a batch of ${items.length}`);
  return items[0].load();
}

/** One part, such as q, beside an M of n rows: from a file of its own, or from a problem or result that has it. */
export async function partIn(
  content: Content,
  role: string,
  n: number,
  request: Omit<Request, "shape">,
  many = false,
): Promise<unknown> {
  if (content.type === "arrays") {
    const shape = wantedShape(role, n);
    const array = await pick(content.arrays, role, {
      ...request,
      options: { ...request.options, range: undefined },
      shape,
    });
    if (shapeOf(role) === "bound") return boundIn(array, n, request);
    const part = await partOf(array, role, n, request, many);
    return role === "delta" && part.height * part.width === 1 ? formatRational(part.at(0, 0)) : part;
  }
  if (content.type === "batch" && content.batch.length > 1)
    throw new InputError(`expected one ${role}, but this is a batch`);
  const json = content.type === "json" ? content.json : parseJson(content.batch[0].text);
  if (!isRecord(json) || "entries" in json)
    return role === "delta" && Array.isArray(json) && json.length === 1 ? json[0] : json;
  const part = json[role] ?? (isRecord(json.proof) ? json.proof[role] : undefined);
  if (part === undefined) throw new InputError(`there is no field "${role}"`);
  return part;
}
