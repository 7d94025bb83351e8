// Random problems of the families, in exact numbers.
import fc from "fast-check";
import { oneOf } from "../api/options.js";
import { InputError } from "../exact/input-error.js";
import { isNegative } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import type { Lcp } from "../lp/feasible-set.js";
import { hasPart } from "../parts.js";
import { hasBounds } from "../proof/bounds.js";
import { objective } from "../proof/certificates.js";
import type { Bounds } from "../proof/documents.js";
import type { BoundOptions } from "./families/bounded.js";
import { closeSolution, forKind, isClose, levelOf, withNarrowGap } from "./families/hard.js";
import {
  type AnyFamily,
  CERTIFIED_FAMILIES,
  comesAnswered,
  FAMILIES,
  type Family,
  isPlainFamily,
  kindsFor,
  Q_KINDS,
  type QKind,
} from "./families/names.js";
import { plantCertificate } from "./families/planted.js";
import { type Recipe, recipes } from "./families/recipe.js";
import { plantRefutation } from "./families/refuted.js";
import { rightHandSide } from "./families/right-hand-sides.js";
import { plantAnswer } from "./families/solver-families.js";
import { opposite, proofIn, type SampleProof, timesPowersOfTwo, type Units } from "./units.js";

export interface SampleOptions<F extends AnyFamily = Family> {
  /** By default, every family that has a p. */
  family?: F | readonly F[];
  /** By default, every kind that the family can have. */
  q?: QKind;
  minSize?: number;
  /** 6 by default. */
  maxSize?: number;
  /** Rows and columns are multiplied by powers of two, up to this many bits either way. 0 by default. */
  scale?: number;
  /** Only symmetric M. */
  symmetric?: boolean;
  /** With `lower` and `upper`: free, one-sided, two-sided and fixed indices, unless that is narrowed here. */
  bounds?: boolean | BoundOptions;
  /** Only problems that have a solution, for a solver that has no way to say "infeasible". */
  solvable?: boolean;
  /** Close calls at many scales, which show a solver's tolerances. Without `maxSize`, a fifth have 7 to 16 rows. */
  hard?: boolean;
}

export interface ExactSample extends Lcp, Partial<Bounds> {
  readonly family: AnyFamily;
  readonly p?: Vector;
  readonly proof: SampleProof;
  /** How it was scaled. */
  readonly units: Units;
  /** For a hard problem: the bits between its two sizes of numbers, or 0 if it has only one. */
  readonly gap?: number;
}

const DEFINITE_FAMILIES = ["positive-definite", "positive-semidefinite"] as const;
const BOUNDED_FAMILIES = [...DEFINITE_FAMILIES, "p", "gram", "random"] as const;
const SYMMETRIC_FAMILIES = [...BOUNDED_FAMILIES, "strictly-copositive"] as const;

const LARGEST_SAMPLE = 1000;
const SIZES = { usual: 6, hard: 16 };
/** The entries of the plain families are drawn from minus this to this. */
const PLAIN_ENTRY = 9;
/** Products of two such factors, and a solver's products of two entries, stay inside the range of doubles. */
const MOST_BITS = 200;
/** Past this size a mix leaves out the kinds of q whose answer takes exact pivots to find. */
const PIVOTING_SIZE = 50;

function sampleBeforeScaling(
  family: AnyFamily,
  kind: QKind,
  recipe: Recipe,
  bounds?: BoundOptions,
): { proof: SampleProof; q: Vector } {
  if (comesAnswered(family)) {
    const proof = plantAnswer(family, kind, recipe, bounds);
    return { proof, q: proof.q };
  }
  const built = family === "not-hidden-z" ? { proof: plantRefutation(recipe) } : plantCertificate(family, kind, recipe);
  const { proof } = built;
  if (isClose(recipe) && kind !== "infeasible" && !hasPart(proof, "q"))
    return { proof, q: closeSolution(recipe, proof.M, kind).q };
  return { proof, q: "q" in built ? built.q : rightHandSide(kind, recipe, proof.M, () => []) };
}

function build(family: AnyFamily, kind: QKind, drawn: Recipe, bounds?: BoundOptions): ExactSample | undefined {
  const recipe =
    family === "k" || (comesAnswered(family) && family !== "friction")
      ? forKind(drawn, kind)
      : withNarrowGap(forKind(drawn, kind));
  const plain = sampleBeforeScaling(family, kind, recipe, bounds);
  const p = hasPart(plain.proof, "X") ? objective(plain.proof) : undefined;
  const fitsDoubles = [...plain.proof.M.toRows(), plain.q, p ?? []].every((row) =>
    row.every(({ num }) => Number.isSafeInteger(Number(num))),
  );
  // q ≥ 0 is solved by z = 0, and tells little about a solver.
  const isDull =
    !bounds && comesAnswered(family) && !isPlainFamily(family) && recipe.variant > 0 && !plain.q.some(isNegative);
  if (!fitsDoubles || isDull) return undefined;
  const [w, z] = [0, 1].map((k) => recipe.indices.map(({ bits }) => bits?.[k] ?? 0));
  // Definite and copositive matrices stay so only when a row and its column have the same factor.
  const units = {
    w: w.map((k) => k + levelOf(recipe)),
    z: comesAnswered(family) && (family !== "p" || recipe.isSymmetric) ? w.map((k) => -k) : z,
  };
  const proof = proofIn(units, plain.proof);
  return {
    family,
    M: proof.M,
    q: timesPowersOfTwo(plain.q, units.w),
    p: p && timesPowersOfTwo(p, opposite(units).z),
    proof,
    units,
    ...(recipe.hard && { gap: isClose(recipe) ? recipe.hard.gap : 0 }),
    ...(hasBounds(proof) && { lower: proof.lower, upper: proof.upper }),
  };
}

export const familiesOf = (names: string | readonly string[]): AnyFamily[] =>
  [names].flat().map((name) => oneOf("the family", name, FAMILIES));

export function samples(options: SampleOptions<AnyFamily>): fc.Arbitrary<ExactSample> {
  const { symmetric: isSymmetric, solvable } = options;
  const bounds = options.bounds === true ? {} : options.bounds || undefined;
  const suitable: readonly AnyFamily[] = bounds ? BOUNDED_FAMILIES : isSymmetric ? SYMMETRIC_FAMILIES : FAMILIES;
  const {
    family = bounds || isSymmetric ? DEFINITE_FAMILIES : CERTIFIED_FAMILIES,
    minSize = 1,
    maxSize = Math.max(SIZES.usual, minSize),
    scale = 0,
  } = options;
  if (![minSize, maxSize].every(Number.isInteger) || minSize < 1 || minSize > maxSize || maxSize > LARGEST_SAMPLE)
    throw new InputError(`sizes should be whole numbers from 1 to ${LARGEST_SAMPLE}, but are ${minSize} to ${maxSize}`);
  if (!Number.isInteger(scale) || scale < 0 || scale > MOST_BITS)
    throw new InputError(`the scale should be a whole number of bits from 0 to ${MOST_BITS}, but is ${scale}`);
  const families = familiesOf(family);
  const unsuitable = families.find((name) => !suitable.includes(name));
  if (unsuitable)
    throw new InputError(
      `${bounds ? "problems with bounds" : "symmetric problems"} are of the families ${suitable.join(", ")}, and not of ${unsuitable}`,
    );
  if (maxSize < 2 && families.includes("not-hidden-z"))
    throw new InputError("every 1 × 1 matrix is hidden Z; ask for size 2 or more");
  const wanted = options.q && oneOf("the kind of q", options.q, Q_KINDS);
  const choices = families.flatMap((name) => {
    const isDense = comesAnswered(name);
    const isSlow = (kind: QKind): boolean =>
      isDense && maxSize > PIVOTING_SIZE && (kind === "ties" || kind === "random");
    // A solver family knows its answer, so its samples are sifted; the others are solvable only where q is planted.
    const mayFail = (kind: QKind): boolean =>
      kind === "infeasible" || (!isDense && (kind === "ties" || kind === "random"));
    const kinds = kindsFor(name).filter(
      (kind) => (wanted ? kind === wanted : !isSlow(kind)) && !((solvable || bounds?.finite) && mayFail(kind)),
    );
    if (kinds.length === 0) return [];
    const least = Math.max(minSize, name === "not-hidden-z" ? 2 : 1);
    const own = {
      minSize: least,
      maxSize,
      isDense,
      scale,
      isHard: options.hard,
      largestEntry: isPlainFamily(name) ? PLAIN_ENTRY : undefined,
    };
    const hasLarger = options.hard && options.maxSize === undefined && maxSize < SIZES.hard;
    const drawn = hasLarger
      ? fc.oneof(
          { arbitrary: recipes(own), weight: 4 },
          recipes({ ...own, leastSize: least, minSize: maxSize + 1, maxSize: SIZES.hard }),
        )
      : recipes(own);
    const parts = fc.tuple(drawn, fc.constantFrom(...kinds));
    return [
      {
        arbitrary: parts.map(([recipe, kind]) => build(name, kind, { ...recipe, isSymmetric }, bounds)),
        weight: name === "hidden-z" ? 3 : 1,
      },
    ];
  });
  if (choices.length === 0)
    throw new InputError(`there is no ${wanted ?? "suitable"} q for the family ${families.join(" or ")}`);
  return fc
    .oneof(...choices)
    .filter(
      (sample): sample is ExactSample => sample !== undefined && !(solvable && sample.proof.kind === "no-solution"),
    );
}
