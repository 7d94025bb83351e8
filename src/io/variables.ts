// From a file's arrays to the fields of a problem. Each array is used, or is named in a note, or stops the reading.
import { InputError, located, quoted } from "../exact/input-error.js";
import { magnitude } from "../exact/integer.js";
import type { Matrix } from "../exact/matrix.js";
import { formatRational } from "../exact/numerals.js";
import { equal, integer, type Rational } from "../exact/rational.js";
import { PART_NAMES, shapeOf } from "../parts.js";
import { type Fields, readMatrix, readVector } from "../proof/read.js";
import { boundLike, knownBounds, namesFor, SIDES } from "./bound-names.js";
import { INFINITY } from "./numeral.js";
import { namesInWords, ownerOf, roleOf, sizeOf } from "./pick.js";
import { type NamedArray, NO_MATRIX, ONE_Q_A_COLUMN, type Request, type Shape } from "./source.js";
import { symbolValue } from "./symbols.js";

/** What a file is read for. A part that the command can do without never stops it. */
export type Purpose = "check" | "search" | "solve" | "verify";

/** Stands for a vector that may be a bound, so that `solve` stops at it. */
const UNREADABLE = "an array that cannot be read";

/** Other things go by some of these names, so they are read only where all are there. */
const WHOLE_ONLY = [
  ["S", "B", "p", "d"],
  ["ray", "p", "z"],
  ["w", "z"],
  ["y", "q"],
];
/** What `verify` reads wherever it finds it. */
const PARTS = PART_NAMES.filter(
  (name) => /matrix|vector|number/.test(shapeOf(name) ?? "") && !/^(?:[MSBwy]|ray)$/.test(name),
);
const USED: Record<Purpose, readonly string[]> = {
  check: ["q", "p"],
  solve: ["q"],
  search: ["q", "X", "Y", "p"],
  verify: PARTS,
};

/** A bound as JSON has it: a number for all entries, or one for each, with words for infinities. Undefined if it is empty. */
export async function boundIn(
  array: NamedArray,
  n: number,
  given: Omit<Request, "shape">,
): Promise<string | string[] | undefined> {
  const request = { ...given, options: { ...given.options, range: undefined }, takesInfinity: true };
  const write = (value: Rational): string =>
    magnitude(value.num) === INFINITY ? `${value.num < 0n ? "-" : ""}Infinity` : formatRational(value);
  const withLength = async (length: number): Promise<Matrix> => array.read({ ...request, shape: { length } });
  try {
    const values = await withLength(n).catch((error: unknown) => withLength(1).catch(() => Promise.reject(error)));
    return values.height * values.width === 1
      ? write(values.at(0, 0))
      : readVector(values, roleOf(array), n).map(write);
  } catch (error) {
    if (error instanceof InputError && error.message.endsWith("is empty") && !array.isTable) return undefined;
    throw error;
  }
}

function isNeeded(role: string, purpose: Purpose, present: readonly string[], isScalar: boolean): boolean {
  const hasCertificate = present.includes("X") || present.includes("Y");
  if (role === "q") return purpose === "solve" || purpose === "verify";
  if (purpose === "check" || role === "w" || role === "y") return false;
  if (purpose === "search") return role !== "p" || !isScalar;
  if (role === "d") return !hasCertificate && !present.includes("z") && !isScalar;
  return hasCertificate ? !(isScalar && /^[pz]$/.test(role)) : role === "z" && !isScalar;
}

/** Whether the first column is an index: 0, 1, 2, … or 1, 2, 3, … */
export const countsRows = (A: Matrix): boolean =>
  A.height > 1 && [0, 1].some((start) => A.column(0).every((value, i) => equal(value, integer(start + i))));

export const wantedShape = (role: string, n: number): Shape =>
  shapeOf(role) === "matrix" ? "square" : { length: shapeOf(role) === "number" ? 1 : n };

/** One part beside an M of n rows. With `many`, q may be several columns. */
export async function partOf(
  array: NamedArray,
  role: string,
  n: number,
  given: Omit<Request, "shape">,
  many = false,
): Promise<Matrix> {
  const request = { ...given, options: { ...given.options, range: undefined } };
  const shape = wantedShape(role, n);
  const symbol =
    array.symbol ??
    (String(array.size) === "1,1" && (await array.read({ ...request, shape })).nonZeros === 0 ? "0" : undefined);
  if (symbol !== undefined) return symbolValue(symbol, shape === "square" ? n : shape.length, shape === "square");
  try {
    const matrix = await array.read({ ...request, shape });
    if (role === "delta") return matrix;
    if (shape === "square") readMatrix(matrix, role, n);
    else readVector(matrix, role, n);
    return matrix;
  } catch (error) {
    if (!many || !(error instanceof InputError)) throw error;
    const columns = await Promise.resolve()
      .then(() => array.read({ ...request, shape: { length: n, many } }))
      .catch(() => undefined);
    if (columns?.width === n && columns.height !== n) throw new InputError(ONE_Q_A_COLUMN);
    // The first error says how to skip an index.
    if (columns?.height !== n || (array.isTable && columns.width === 2 && countsRows(columns))) throw error;
    return columns;
  }
}

/** The variables that are bounds, or may be. Those that are certain join the `used` ones. */
async function boundsBeside(
  chosen: NamedArray,
  n: number,
  others: readonly NamedArray[],
  { purpose, request, used }: { purpose: Purpose; request: Omit<Request, "shape">; used: Set<NamedArray> },
): Promise<Fields> {
  const fields: Fields = {};
  const otherProblems = new Set(others.filter((array) => roleOf(array) === "M").map(ownerOf));
  const near = others.filter((array) => chosen.name.startsWith(ownerOf(array)) || !otherProblems.has(ownerOf(array)));
  const roles = [...new Set(near.map(roleOf))];
  const bounds = new Set(boundLike(roles));
  for (const array of near.filter((each) => bounds.has(roleOf(each)))) {
    const role = roleOf(array);
    const isKnown = SIDES.some((side) => knownBounds(roles, side).includes(role));
    const bound = await boundIn(array, n, request).catch((error: unknown) => {
      if (!(error instanceof InputError) || (isKnown && purpose === "solve")) throw located(quoted(array.name), error);
      if (isKnown) request.note(`${quoted(array.name)} cannot be read: ${error.message}`);
      return array.size === NO_MATRIX || /^[ab]$/.test(role) ? undefined : [UNREADABLE];
    });
    if (role in fields && String(fields[role]) !== String(bound))
      throw new InputError(`there are two arrays called ${role}`);
    fields[role] = bound;
    if (isKnown) used.add(array);
  }
  return fields;
}

/** What quadprog, qpOASES, OSQP, CVXOPT and SciPy call a matrix of constraints. */
const CONSTRAINTS = /^(?:A(?:_?(?:eq|ub|in|ineq))?|G|C)$/;
const RIGHT_SIDES = /^(?:b(?:_?(?:eq|ub|in|ineq))?|h|d)$/;

interface QuadraticProgram {
  /** The names of the matrices of constraints, unless the person has said which array is M. */
  readonly constraints?: string[];
  /** Bounds that are on the rows of those matrices, or may be. */
  readonly ofRows: readonly NamedArray[];
  /** The linear term of min z'Hz/2 + f'z, which is the problem with M = H and q = f if H is symmetric. */
  readonly f?: NamedArray;
}

/** The file of a quadratic program looks like that of an LCP, but its M has another name. */
async function quadraticProgramIn(
  chosen: NamedArray,
  M: Matrix,
  others: readonly NamedArray[],
  request: Omit<Request, "shape">,
): Promise<QuadraticProgram> {
  if (roleOf(chosen) === "M") return { ofRows: [] };
  const near = others.filter((array) => chosen.name.startsWith(ownerOf(array)) && !chosen.sources?.has(array.name));
  const matrices: NamedArray[] = [];
  for (const array of near.filter((each) => CONSTRAINTS.test(roleOf(each)))) {
    const [height, width] = (await sizeOf(array, { ...request, shape: "square" })) ?? [1, Infinity];
    // NumPy keeps a single constraint as a vector, which only its right-hand side tells from any other.
    const isOneRow = width === 1 && height === M.height && near.some((each) => RIGHT_SIDES.test(roleOf(each)));
    if (isOneRow || (height > 0 && (width === M.height || width === Infinity))) matrices.push(array);
  }
  const isGuessed = chosen.name !== request.options.variable;
  const isOfRows = (role: string): boolean => /^[lu]$/i.test(role) || (isGuessed && boundLike([role]).length > 0);
  const f = roleOf(chosen) === "H" ? near.find((array) => roleOf(array) === "f") : undefined;
  return {
    constraints: isGuessed && matrices.length > 0 ? matrices.map(({ name }) => name) : undefined,
    ofRows: matrices.length > 0 ? others.filter((array) => isOfRows(roleOf(array))) : [],
    f: f && M.equals(M.transposed) ? f : undefined,
  };
}

/** The parts that go with M: those in its own struct, or else at the top of the file. */
export async function partsBeside(
  chosen: NamedArray,
  M: Matrix,
  arrays: readonly NamedArray[],
  purpose: Purpose,
  request: Omit<Request, "shape">,
): Promise<Fields> {
  const n = M.height;
  const others = arrays.filter((array) => array !== chosen);
  const playing = (role: string): NamedArray | undefined => {
    const all = others.filter((array) => roleOf(array) === role);
    const [own, top] = [ownerOf(chosen), ""].map((owner) => all.filter((array) => ownerOf(array) === owner));
    const found = own.length > 0 ? own : top;
    // A p is only an extra for `check`, and must not stop it.
    if (found.length > 1 && purpose === "check" && role === "p") return undefined;
    if (found.length > 1 && USED[purpose].includes(role)) throw new InputError(`there are two arrays called ${role}`);
    return found[0];
  };
  const program = await quadraticProgramIn(chosen, M, others, request);
  const present = PARTS.filter(playing);
  const fields: Fields = { constraintMatrices: program.constraints };
  const used = new Set<NamedArray>();
  const whole = purpose === "verify" ? WHOLE_ONLY.filter((names) => names.every(playing)).flat() : [];
  for (const role of new Set([...USED[purpose], ...whole])) {
    const array = playing(role) ?? (role === "q" ? program.f : undefined);
    if (!array) continue;
    try {
      const part = await partOf(array, role, n, request, role === "q" && purpose === "solve");
      fields[role] = role === "delta" && part.height * part.width === 1 ? formatRational(part.at(0, 0)) : part;
      used.add(array);
    } catch (error) {
      const isScalar =
        n > 1 && array.size !== undefined && array.size[0] * array.size[1] <= 1 && array.symbol === undefined;
      if (!(error instanceof InputError)) throw error;
      if (isNeeded(role, purpose, present, isScalar))
        throw error.message.startsWith(`${role} `) ? error : located(quoted(array.name), error);
      if (!isScalar) request.note(`${quoted(array.name)} cannot be read: ${error.message}`);
    }
  }
  const bounds = others.filter((array) => !program.ofRows.includes(array));
  Object.assign(fields, await boundsBeside(chosen, n, bounds, { purpose, request, used }));
  if (program.f && used.has(program.f) && !program.constraints) {
    const hasLower = namesFor(Object.keys(fields), "lower").some((name) => fields[name] !== undefined);
    request.note(`took "f" for q${hasLower ? "" : ", and as quadprog does, no lower bound; pass --lower 0 for z ≥ 0"}`);
    if (!hasLower) fields.lower = "-Infinity";
  }
  const sources = new Set([chosen, ...used].flatMap((array) => [...(array.sources ?? [])]));
  const isNoData = (array: NamedArray): boolean =>
    array.size === NO_MATRIX && array.symbol === undefined && !PARTS.includes(roleOf(array));
  const unused = others.filter((array) => !used.has(array) && !sources.has(array.name) && !isNoData(array));
  if (unused.length > 0) request.note(`did not use ${namesInWords(unused)}`);
  return fields;
}
