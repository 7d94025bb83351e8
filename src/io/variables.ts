// Which of a file's arrays is which: by name where the names are ours, else by shape if that leaves no doubt.
import { InputError, located, quoted } from "../exact/input-error.js";
import type { Matrix } from "../exact/matrix.js";
import { formatRational } from "../exact/numerals.js";
import type { Fields } from "../proof/read.js";
import { fits, Misfit, type NamedArray, type Request } from "./source.js";

const MATRICES = ["X", "Y"];
const VECTORS = ["q", "p", "r", "s", "c", "z", "d"];

const label = ({ name }: NamedArray): string => (name === "" ? "one without a name" : quoted(name));
const list = (arrays: readonly NamedArray[]): string => arrays.slice(0, 12).map(label).join(", ");

async function readArray(array: NamedArray, request: Request, among: number): Promise<Matrix> {
  try {
    return await array.read(request);
  } catch (error) {
    throw among > 1 && array.name !== "" ? located(label(array), error) : error;
  }
}

/** The array for one role. `chosen` is the name that the person gave with --variable. */
export async function pick(
  arrays: readonly NamedArray[],
  role: string,
  request: Request,
  chosen?: string,
): Promise<{ array: NamedArray; matrix: Matrix }> {
  const take = async (array: NamedArray): Promise<{ array: NamedArray; matrix: Matrix }> => ({
    array,
    matrix: await readArray(array, request, arrays.length),
  });
  const named = arrays.filter(({ name }) => name === (chosen ?? role));
  if (named.length > 1) throw new InputError(`there are ${named.length} arrays called ${label(named[0])}`);
  if (named.length === 1) return take(named[0]);
  if (arrays.length === 0) throw new InputError("the input is empty");
  if (chosen !== undefined)
    throw new InputError(
      `there is no variable or sheet ${quoted(chosen)}; there ${arrays.length > 1 ? "are" : "is"} ${list(arrays)}`,
    );
  if (arrays.length === 1) return take(arrays[0]);
  const fitting: { array: NamedArray; size: number }[] = [];
  const unreadable: NamedArray[] = [];
  for (const array of arrays) {
    try {
      const { height, width } = await array.read({ ...request, note: () => undefined });
      if (fits(request.shape, height, width)) fitting.push({ array, size: height * width });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!(error instanceof Misfit)) unreadable.push(array);
    }
  }
  // A scalar beside a matrix is a parameter, but an array that cannot be read might be the one that is meant.
  const larger = fitting.filter(({ size }) => size > 1);
  const candidates = [...(larger.length > 0 ? larger : fitting).map(({ array }) => array), ...unreadable];
  if (candidates.length === 1) {
    request.note(`took ${label(candidates[0])} for ${role}`);
    return take(candidates[0]);
  }
  const advice = role === "M" ? `call it M, or choose with --variable` : `call it ${role}`;
  throw new InputError(
    candidates.length === 0
      ? `none of ${list(arrays)} has the shape of ${role}`
      : `${role} could be ${list(candidates)}; ${advice}`,
  );
}

/** M, and every other part of a problem or certificate that the file has under its name. */
export async function fieldsFrom(
  arrays: readonly NamedArray[],
  wanted: readonly string[],
  { options, note }: Omit<Request, "shape">,
): Promise<Fields> {
  const { array: chosen, matrix: M } = await pick(arrays, "M", { shape: "square", options, note }, options.variable);
  const fields: Fields = { M };
  const unused: NamedArray[] = [];
  for (const array of arrays.filter((other) => other !== chosen)) {
    const name = array.name === "δ" ? "delta" : array.name;
    const shape = MATRICES.includes(name) ? "square" : VECTORS.includes(name) ? { length: M.height } : { length: 1 };
    if (!wanted.includes(name)) unused.push(array);
    else if (name in fields) throw new InputError(`there are two arrays called ${name}`);
    else {
      const matrix = await readArray(array, { shape, options: { ...options, range: undefined }, note }, arrays.length);
      fields[name] = name === "delta" && matrix.height * matrix.width === 1 ? formatRational(matrix.at(0, 0)) : matrix;
    }
  }
  if (unused.length > 0) note(`did not use ${list(unused)}`);
  return fields;
}

export const ALL_PARTS = [...MATRICES, ...VECTORS, "delta"];
