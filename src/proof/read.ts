// From parsed JSON to a proof. Shapes are checked here, so the conditions may take them for granted.
import { counted, InputError, located, quoted } from "../exact/input-error.js";
import { withinLimit } from "../exact/limits.js";
import { Matrix, MatrixBuilder } from "../exact/matrix.js";
import type { Numbers } from "../exact/numbers.js";
import { decimalIn, parseQuotient, parseRational } from "../exact/numerals.js";
import { less, ZERO, type Rational } from "../exact/rational.js";
import { lowestTerms, range } from "../exact/vector.js";
import {
  FIELDS,
  formatFor,
  FORMATS,
  partsIn,
  sizeFor,
  type Bounds,
  type Branching,
  type Grid,
  type Kind,
  type Proof,
  type Refutation,
} from "./documents.js";

export type Fields = Record<string, unknown>;

export const isRecord = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function expected(what: string, place: string, value: unknown): never {
  if (value === undefined) throw new InputError(`${place} is missing`);
  const found = Array.isArray(value) ? "an array" : isRecord(value) ? "an object" : quoted(String(value));
  throw new InputError(`${place} should be ${what}, but is ${found}`);
}

const isDoubles = (value: unknown): value is Float64Array =>
  ArrayBuffer.isView(value) && /^\[object Float\d+Array\]$/.test(Object.prototype.toString.call(value));

const list = (value: unknown, place: string): unknown[] =>
  Array.isArray(value) ? [...value] : expected("an array", place, value);
const record = (value: unknown, place: string): Fields =>
  isRecord(value) ? value : expected("an object", place, value);

function whole(value: unknown, place: string): number {
  const text = typeof value === "object" ? "" : String(value);
  return /^-?\d+(\.0*)?$/.test(text) ? Number(text) : expected("a whole number", place, value);
}

export function readNumber(value: unknown, place: string, parse = parseRational): Rational {
  if (!["string", "number", "bigint"].includes(typeof value)) expected("a number", place, value);
  try {
    return parse(String(value));
  } catch (error) {
    throw located(place, error);
  }
}

/** Plain decimals are packed as they are read. The place is put into words only for an error. */
function pushNumber(numbers: Numbers, value: unknown, place: () => string): void {
  try {
    const decimal = typeof value === "string" || typeof value === "number" ? decimalIn(String(value)) : undefined;
    if (decimal) return numbers.pushDecimal(decimal);
  } catch (error) {
    throw located(place(), error);
  }
  numbers.push(readNumber(value, place()));
}

export function readVector(given: unknown, name: string, n: number, source?: string): Rational[] {
  const value = isDoubles(given) ? readDense([given], name) : (fromGrid(given, name) ?? given);
  // A row [[a, b]] and a column [[a], [b]] mean [a, b].
  const rows = value instanceof Matrix ? undefined : list(value, name);
  const entries =
    rows?.length === 1
      ? rows.flat()
      : rows?.map((row) => (Array.isArray(row) && row.length === 1 ? (row[0] as unknown) : row));
  const quotients = entries?.map((entry, i) => readNumber(entry, `${name}, entry ${i + 1}`, parseQuotient));
  const vector = quotients ? lowestTerms(quotients) : flatten(value as Matrix, name);
  if (vector.length !== n)
    throw new InputError(
      `${name} has ${counted(vector.length, "entry", "entries")} but ${source ? `${source} ${n}` : `M has ${counted(n, "row")}`}`,
    );
  return vector;
}

function flatten(A: Matrix, name: string): Rational[] {
  if (A.height !== 1 && A.width !== 1)
    throw new InputError(`${name} should be one row or one column, but is ${A.height} × ${A.width}`);
  return A.height === 1 ? A.row(0) : A.column(0);
}

function readSparse({ size, entries }: Fields, name: string): Matrix {
  const n = withinLimit("rows", Math.max(0, whole(size, `${name}.size`)));
  const triples = list(entries, `${name}.entries`);
  const builder = new MatrixBuilder(n, n, triples.length);
  triples.forEach((entry, k) => {
    const place = `${name}, entry ${k + 1}`;
    const triple = list(entry, place);
    if (triple.length !== 3) throw new InputError(`${place} should be [row, column, value]`);
    const [i, j] = [whole(triple[0], place), whole(triple[1], place)];
    if (Math.min(i, j) < 1 || Math.max(i, j) > n) throw new InputError(`${place}: (${i}, ${j}) is outside 1 to ${n}`);
    pushNumber(builder.at(i - 1, j - 1), triple[2], () => place);
  });
  return builder.build();
}

function readDense(value: unknown, name: string): Matrix {
  const rows = list(value, name).map((row, i) => (isDoubles(row) ? row : list(row, `${name}, row ${i + 1}`)));
  const width = rows[0]?.length ?? 0;
  const ragged = rows.findIndex((row) => row.length !== width);
  if (ragged >= 0)
    throw new InputError(
      `${name} is ragged: row ${ragged + 1} has ${counted(rows[ragged].length, "entry", "entries")} but row 1 has ${width}`,
    );
  const builder = new MatrixBuilder(rows.length, width, withinLimit("entries", rows.length * width));
  rows.forEach((row, i) => {
    const areBinary = isDoubles(row);
    for (let j = 0; j < width; j++) {
      if (row[j] === 0 || row[j] === "0") continue;
      if (areBinary && Number.isFinite(row[j])) builder.at(i, j).pushDouble(row[j]);
      else pushNumber(builder.at(i, j), row[j], () => `${name}, row ${i + 1}, column ${j + 1}`);
    }
  });
  return builder.build();
}

export const isGrid = (value: unknown): value is Grid =>
  isRecord(value) && typeof value.get === "function" && [value.rows, value.columns].every(Number.isInteger);

function fromGrid(grid: unknown, name: string): Matrix | undefined {
  if (!isGrid(grid)) return undefined;
  withinLimit("entries", grid.rows * grid.columns);
  const row = (i: number): Float64Array => new Float64Array(grid.columns).map((_, j) => grid.get(i, j));
  return readDense(range(grid.rows).map(row), name);
}

/** A square matrix, of size n if that is given. File readers hand over a finished `Matrix`. */
export function readMatrix(value: unknown, name: string, n?: number, source = `M is ${n} × ${n}`): Matrix {
  const A =
    value instanceof Matrix
      ? value
      : (fromGrid(value, name) ??
        (isRecord(value) && !isDoubles(value) ? readSparse(value, name) : readDense(value, name)));
  if (A.height === 0 || A.width === 0) throw new InputError(`${name} is empty`);
  if (A.height !== A.width)
    throw new InputError(`${name} is not square: it has ${counted(A.height, "row")} and ${counted(A.width, "column")}`);
  if (n !== undefined && A.height !== n) throw new InputError(`${name} is ${A.height} × ${A.width} but ${source}`);
  return A;
}

const readIndices = (value: unknown, place: string): number[] => list(value, place).map((j) => whole(j, place));

const readRows = (value: unknown, place: string, width: number): Matrix =>
  Matrix.fromRows(
    list(value, place).map((row, k) => readVector(row, `${place}, row ${k + 1}`, width, "rows lists")),
    width,
  );

const mapValues = <T>(value: unknown, place: string, read: (entry: unknown, place: string) => T): Record<string, T> =>
  Object.fromEntries(Object.entries(record(value, place)).map(([key, entry]) => [key, read(entry, `${place}.${key}`)]));

function readRefutation(value: unknown, place: string, n: number, depth = 1): Refutation {
  const node = record(value, place);
  const child = (key: string): Refutation =>
    readRefutation(node[key], `${place}.${key}`, n, withinLimit("nesting", depth + 1));
  if ("split" in node) return { split: whole(node.split, `${place}.split`), x: child("x"), y: child("y") };
  if ("fix" in node)
    return {
      fix: list(node.fix, `${place}.fix`).map((name) =>
        typeof name === "object" ? expected("the name of a row", `${place}.fix`, name) : String(name),
      ),
      u: readVector(node.u, `${place}.u`, n),
      then: child("then"),
    };
  const indices = (key: string): number[] => readIndices(node[key], `${place}.${key}`);
  const weights = mapValues(node.weights, `${place}.weights`, readNumber);
  if ("cancel" in node) {
    const cancel = indices("cancel");
    const s = mapValues(node.s, `${place}.s`, (entry, at) => readVector(entry, at, cancel.length, "cancel lists"));
    return { cancel, guide: readVector(node.guide, `${place}.guide`, n), weights, s };
  }
  return {
    ...("dependent" in node && { dependent: indices("dependent") }),
    weights,
    s: mapValues(node.s, `${place}.s`, (entry, at) => readVector(entry, at, n)),
  };
}

function readBranching(value: unknown, place: string, n: number, depth = 1): Branching {
  const node = record(value, place);
  const child = (key: string): Branching =>
    readBranching(node[key], `${place}.${key}`, n, withinLimit("nesting", depth + 1));
  if ("split" in node) return { split: whole(node.split, `${place}.split`), z: child("z"), w: child("w") };
  return { y: readVector(node.y, `${place}.y`, n) };
}

/** A list that is absent is 0 below and no bound above. */
export function readBounds(given: Fields, n: number): Bounds {
  const side = (name: "lower" | "upper", absent: Rational | null): (Rational | null)[] => {
    const entries = given[name] === undefined || given[name] === null ? undefined : list(given[name], name);
    const numbers =
      entries &&
      readVector(
        entries.map((entry) => (entry === null ? 0 : entry)),
        name,
        n,
      );
    return range(n).map((i) => (!numbers ? absent : entries?.[i] === null ? null : numbers[i]));
  };
  const [lower, upper] = [side("lower", ZERO), side("upper", null)];
  const crossed = range(n).find((i) => lower[i] && upper[i] && less(upper[i], lower[i]));
  if (crossed !== undefined) throw new InputError(`the lower bound of entry ${crossed + 1} is above its upper bound`);
  return { lower, upper };
}

export function readKind({ format, kind }: Fields): Kind {
  if (format !== undefined && !FORMATS.some((known) => known === format))
    expected(`one of ${FORMATS.join(", ")}`, "format", format);
  return typeof kind === "string" && Object.hasOwn(FIELDS, kind)
    ? (kind as Kind)
    : expected(`one of ${Object.keys(FIELDS).join(", ")}`, "kind", kind);
}

export function readProof(document: unknown): Proof {
  const fields = record(document, "the document");
  const kind = readKind(fields);
  const M = readMatrix(fields.M, "M");
  // The earlier formats promise to ignore these keys.
  const mayBeBounded = kind.endsWith("solution") && String(fields.format ?? FORMATS[2]) >= FORMATS[2];
  const bounds =
    mayBeBounded && (fields.lower ?? fields.upper ?? null) !== null ? readBounds(fields, M.height) : undefined;
  const unknowns = M.height + (bounds?.lower.filter((low, i) => !low === !bounds.upper[i]).length ?? 0);
  const read = (field: string, value: unknown): unknown => {
    if (field === "M") return M;
    if (["X", "Y", "S", "B", "radius"].includes(field)) return readMatrix(value, field, M.height);
    if (field === "rows" || field === "others") return readIndices(value, field);
    if (field === "column") return whole(value, field);
    if (field === "weights") return readVector(value, field, sizeFor(field, proof), "rows lists");
    if (field === "vectors") return readRows(value, field, sizeFor(field, proof));
    if (field === "T")
      return readMatrix(value, field, sizeFor(field, proof), `${sizeFor(field, proof)} rows are listed`);
    if (field === "tree") return (kind === "no-solution" ? readBranching : readRefutation)(value, field, unknowns);
    return field === "delta" ? readNumber(value, field) : readVector(value, field, M.height);
  };
  const proof = { kind, ...bounds } as Proof;
  for (const field of partsIn(kind, fields)) Object.assign(proof, { [field]: read(field, fields[field]) });
  const needed = formatFor(proof);
  if (typeof fields.format === "string" && fields.format < needed)
    expected(
      `"${needed}" for a ${"tree" in proof ? `tree with a ${needed === FORMATS[1] ? "dependent" : "cancellation"} leaf` : `${kind} document`}`,
      "format",
      fields.format,
    );
  return proof;
}
