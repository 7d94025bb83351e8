// The bounds of a problem, from whatever stands beside its M and q.
import { InputError, quoted } from "../../exact/input-error.js";
import { Matrix } from "../../exact/matrix.js";
import { formatRational } from "../../exact/numerals.js";
import { abs, fromDouble, isNegative, isZero, less, ratio } from "../../exact/rational.js";
import { filled, range } from "../../exact/vector.js";
import { type BoundSide, knownBounds, likelyBounds, OF_ENGINES, SIDES } from "../../io/bound-names.js";
import { type Bounds, FORMATS } from "../../proof/documents.js";
import { type Fields, isGrid, readBounds, readNumber, readVector } from "../../proof/read.js";
import { strings } from "../write.js";
import { has } from "./fields.js";

/** Test sets and solvers write this for infinity. */
const AS_INFINITE = ratio(10n ** 20n);

function entriesOf(value: unknown, name: string, n: number): unknown[] {
  if (value instanceof Matrix) return strings(readVector(value, name, n));
  if (value instanceof Float64Array)
    return Array.from(value, (entry) => (Number.isFinite(entry) ? formatRational(fromDouble(entry)) : entry));
  if (isGrid(value))
    return range(value.rows).flatMap((i) =>
      entriesOf(
        new Float64Array(value.columns).map((_, j) => value.get(i, j)),
        name,
        n,
      ),
    );
  // Spreading keeps a hole as an entry, which flat() would drop.
  return Array.isArray(value)
    ? [...value].flatMap((entry: unknown) => (Array.isArray(entry) ? [...entry] : [entry]))
    : filled(n, value);
}

function sideIn(fields: Fields, side: BoundSide, n: number, note: (text: string) => void): unknown[] | undefined {
  const names = knownBounds(Object.keys(fields), side).filter(
    (name) => has(fields, name) && entriesOf(fields[name], name, n).length > 0,
  );
  if (names.length > 1)
    throw new InputError(`${names.map((name) => quoted(name)).join(" and ")} are both a ${side} bound; keep one`);
  if (names.length === 0) return undefined;
  let hasHuge = false;
  const entries = entriesOf(fields[names[0]], names[0], n).map((entry, i) => {
    const place = `${names[0]}, entry ${i + 1}`;
    if (entry === undefined) throw new InputError(`${place} is undefined; write null for no bound`);
    const word = /^([-+]?)(?:inf(?:inity)?|∞)$/i.exec(String(entry));
    const value = entry === null || word ? undefined : readNumber(entry, place);
    if (value && less(abs(value), AS_INFINITE)) return entry;
    const isBelow = value ? isNegative(value) : word?.[1] === "-";
    if (entry !== null && isBelow !== (side === "lower"))
      throw new InputError(`${place}: no z lies ${isBelow ? "below −∞" : "above ∞"}`);
    hasHuge ||= value !== undefined;
    return null;
  });
  if (hasHuge) note(`Entries of ${names[0]} that are 1e20 or more in size were taken as infinite.`);
  return entries;
}

function asDouble(entry: unknown): number {
  const [above, below = 1] = String(entry).split("/").map(Number);
  return above / below;
}

/** CompEcon's bounds are in order, where two other vectors called a and b would be so only by chance. */
function areOrdered({ a, b }: Fields, n: number): boolean {
  const [low, high] = [a, b].map((value) => entriesOf(value, "a", n).map(asDouble));
  return low.length === n && high.length === n && low.every((value, i) => value <= high[i]);
}

/** A quadratic program with constraints is another problem than the LCP of its objective. */
export class HasConstraints extends InputError {
  names = "";
}

function constraintsError(matrices: readonly unknown[]): HasConstraints {
  const names = matrices.map((name) => quoted(String(name))).join(" with ");
  const message = `${names} looks like the constraints of a quadratic program, which would be left out; docs/guide.md turns such a program into an LCP, and --variable says that M alone is meant`;
  return Object.assign(new HasConstraints(message), { names });
}

/** Stops at what may make this another problem than the one that would be solved. */
function requireNothingIgnored(fields: Fields, n: number): void {
  const { constraintMatrices } = fields;
  if (Array.isArray(constraintMatrices)) throw constraintsError(constraintMatrices);
  const names = Object.keys(fields).filter((name) => has(fields, name));
  const isIdle = (name: string): boolean =>
    entriesOf(fields[name], name, 1).every((entry) => Number(entry) === (/^nub$/i.test(name) ? 0 : -1));
  const tied = names.find((name) => OF_ENGINES.test(name) && !isIdle(name));
  if (tied)
    throw new InputError(
      /^nub$/i.test(tied)
        ? `"nub" makes the first rows equations; give those rows the bounds −∞ and ∞ as "lower" and "upper", and remove "nub"`
        : `${quoted(tied)} ties a bound to another unknown, as friction does, and such problems are not solved; remove it to solve with fixed bounds`,
    );
  const isVector = (name: string): boolean => typeof fields[name] === "object" || n === 1 || name.length > 1;
  const isBound = (name: string): boolean => isVector(name) && (!/^[ab]$/.test(name) || areOrdered(fields, n));
  const likely = SIDES.flatMap((side) =>
    likelyBounds(names, side)
      .filter(isBound)
      .map((name) => ({ side, name })),
  );
  if (likely.length === 0) return;
  const reversed = likely[0].name === "a" ? " CompEcon also reverses the sign of w, so negate its M and q." : "";
  throw new InputError(
    `${likely.map(({ name }) => quoted(name)).join(" and ")} may bound z. To use that, pass ${likely.map(({ side, name }) => `--${side} ${name}`).join(" ")}, or rename to "lower" and "upper"; to solve with 0 ≤ z < ∞, pass --lower 0 --upper inf, or remove it.${reversed}`,
  );
}

/** Undefined for the standard bounds, 0 ≤ z < ∞. A document means its own two fields as they stand, and nothing else. */
export function boundsIn(fields: Fields, n: number, note: (text: string) => void): Bounds | undefined {
  const isDocument = has(fields, "format");
  const mayBeBounded = String(fields.format) >= FORMATS[2] && String(fields.kind ?? "solution").endsWith("solution");
  if (isDocument && !mayBeBounded) {
    const ignored = SIDES.filter((side) => has(fields, side));
    if (ignored.length > 0)
      note(
        `This document has no bounds, so its ${ignored.join(" and ")} went unused. Remove its format to have them read.`,
      );
    return undefined;
  }
  if (!isDocument) requireNothingIgnored(fields, n);
  const given = isDocument ? fields : Object.fromEntries(SIDES.map((side) => [side, sideIn(fields, side, n, note)]));
  if (!has(given, "lower") && !has(given, "upper")) return undefined;
  const bounds = readBounds(given, n);
  return bounds.lower.every((low, i) => low && isZero(low) && !bounds.upper[i]) ? undefined : bounds;
}
