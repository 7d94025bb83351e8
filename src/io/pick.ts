// Which of a file's arrays plays a part: by name where the names are ours, else by shape if that leaves no doubt.
import { InputError, located, quoted } from "../exact/input-error.js";
import type { Matrix } from "../exact/matrix.js";
import { partCalled, shapeOf } from "../parts.js";
import { knownBounds, SIDES } from "./bound-names.js";
import { fits, Misfit, type NamedArray, type Request } from "./source.js";

const label = ({ name }: NamedArray): string => (name === "" ? "one without a name" : quoted(name));
export const namesInWords = (arrays: readonly NamedArray[]): string =>
  arrays.slice(0, 12).map(label).join(", ") + (arrays.length > 12 ? ", …" : "");

/** `prob.M` is `M` in `prob.`; SuiteSparse ships its matrix as `Problem.A`. */
export const roleOf = ({ name }: NamedArray): string =>
  name === "Problem.A" ? "M" : partCalled(name.slice(name.lastIndexOf(".") + 1));
export const ownerOf = ({ name }: NamedArray): string => name.slice(0, name.lastIndexOf(".") + 1);

export async function readArray(array: NamedArray, request: Request, among: number): Promise<Matrix> {
  try {
    if (request.options.range !== undefined && !array.isTable)
      throw new InputError("--range picks the cells of a table or a sheet, and this is neither");
    return await array.read(request);
  } catch (error) {
    throw among > 1 && array.name !== "" ? located(label(array), error) : error;
  }
}

/** Undefined for an array that cannot be read, and so might have any size. */
export async function sizeOf(array: NamedArray, request: Request): Promise<NamedArray["size"]> {
  try {
    if (array.size) return array.size;
    const { height, width } = await array.read({ ...request, note: () => undefined });
    return [height, width];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error instanceof Misfit ? [1, Infinity] : undefined;
  }
}

/** Scripts often call other things w and y, so those two say nothing of an array. */
const isVectorOrNumber = (role: string): boolean => /vector|number/.test(shapeOf(role) ?? "") && !/^[wy]$/.test(role);

/** The part of a problem that a name such as `M_list`, `q2` or `lb_x` speaks of. */
function partSuggestedBy(array: NamedArray): string | undefined {
  const stem = /^([A-Za-z]+?)(?:s|list|mat(?:rix)?|vec(?:tor)?)?(?:[_\d].*)?$/i.exec(roleOf(array))?.[1] ?? "";
  return stem === "M" || stem === "q" ? stem : SIDES.find((side) => knownBounds([stem], side).length > 0);
}

/** The arrays that could play the part. Beside anything larger, a scalar is a parameter. */
async function candidatesFor(role: string, arrays: readonly NamedArray[], request: Request): Promise<NamedArray[]> {
  const sizes: NamedArray["size"][] = [];
  for (const array of arrays) sizes.push(await sizeOf(array, request));
  const hasLarger = sizes.some((size) => !size || size[0] * size[1] > 1);
  const bounds = SIDES.flatMap((side) => knownBounds(arrays.map(roleOf), side));
  // A guess by shape never goes against a name.
  const own = sizes.filter((size, k) => partSuggestedBy(arrays[k]) === role && size && size[0] * size[1] > 1);
  const isNamedElsewhere = own.length > 0 && own.every((size) => size && !fits(request.shape, ...size));
  return arrays.filter((array, k) => {
    const suggested = partSuggestedBy(array);
    if (array.isParameter || (suggested ? suggested !== role : isNamedElsewhere)) return false;
    const size = sizes[k];
    const isScalar = size !== undefined && size[0] * size[1] === 1;
    if (!size && role === "M" && bounds.includes(roleOf(array))) return false;
    if ((!size || isScalar) && roleOf(array) !== role && isVectorOrNumber(roleOf(array))) return false;
    return !size || (fits(request.shape, ...size) && !(isScalar && hasLarger && request.shape === "square"));
  });
}

/** The array for one part. `chosen` is the variable, struct or sheet that the person named. */
export async function pick(
  all: readonly NamedArray[],
  role: string,
  request: Request,
  chosen?: string,
): Promise<NamedArray> {
  if (all.length === 0) throw new InputError("the input holds no numbers");
  const isChosen = ({ name }: NamedArray): boolean => name === chosen || name.startsWith(`${chosen}.`);
  const arrays = chosen === undefined ? all : all.filter(isChosen);
  if (arrays.length === 0)
    throw new InputError(
      `there is no variable or sheet ${quoted(chosen ?? "")}; there ${all.length > 1 ? "are" : "is"} ${namesInWords(all)}`,
    );
  if (arrays.length === 1) return arrays[0];
  const exact = arrays.filter(({ name }) => name === (chosen ?? role));
  if (exact.length > 1) throw new InputError(`there are ${exact.length} arrays called ${label(exact[0])}`);
  const named = exact.length > 0 ? exact : arrays.filter((array) => roleOf(array) === role);
  // A scalar called M may be a mass or a count, so it does not outrank a matrix.
  const isScalar = named.length === 1 && role === "M" && String(named[0].size) === "1,1";
  const rivals = isScalar
    ? await candidatesFor(
        role,
        arrays.filter(({ name }) => !/^[XY]$/.test(name)),
        request,
      )
    : [];
  const candidates =
    named.length > 0
      ? [...named, ...rivals.filter(({ size }) => String(size) !== "1,1")]
      : await candidatesFor(role, arrays, request);
  if (candidates.length === 1) {
    if (candidates[0].name !== role) request.note(`took ${label(candidates[0])} for ${role}`);
    return candidates[0];
  }
  if (candidates.length === 0 && arrays.every(({ name }) => name === ""))
    throw new InputError(
      `there are ${arrays.length} lists, each by itself; if they are rows, put commas between them and [ ] around them all`,
    );
  const advice = role === "M" ? `${named.length > 0 ? "" : "call it M, or "}choose with --variable` : `call it ${role}`;
  throw new InputError(
    candidates.length === 0
      ? `none of ${namesInWords(arrays)} has the shape of ${role} and a name that allows it${role === "M" ? "; choose with --variable" : ""}`
      : `${role} could be ${namesInWords(candidates)}; ${advice}`,
  );
}
