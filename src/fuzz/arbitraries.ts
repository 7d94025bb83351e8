// The entry `hidden-z/arbitraries`: fast-check arbitraries for problems whose class is known by construction.
import fc from "fast-check";
import { oneOf } from "../api/problem.js";
import { verified } from "../api/write.js";
import { InputError } from "../exact/input-error.js";
import type { Vector } from "../exact/vector.js";
import { objective } from "../proof/certificates.js";
import type { ProofDocument } from "../proof/documents.js";
import { FAMILIES, Q_KINDS, type Family, type QKind } from "./families.js";
import { planted } from "./planted.js";
import { recipes, type Recipe } from "./recipe.js";
import { refuted } from "./refuted.js";
import { rightHandSide } from "./right-hand-sides.js";

export type { Family, QKind } from "./families.js";

/** Every number is an integer that a double holds exactly. */
export interface Sample {
  family: Family;
  M: number[][];
  q: number[];
  /** The certificate's r + M's. Absent for the family `not-hidden-z`. */
  p?: number[];
  /** The certificate or refutation, accepted by the verifier. */
  proof: ProofDocument<"definition-5" | "theorem-12" | "corollary-13" | "not-hidden-z">;
}

export interface SampleOptions {
  /** By default, every family that has a p. */
  family?: Family | readonly Family[];
  /** By default, every kind that the family can have. */
  q?: QKind;
  minSize?: number;
  /** 6 by default. */
  maxSize?: number;
}

const LARGEST = 1000;

/** K-matrices are never infeasible, and a Theorem 12 certificate is about its own feasible q. */
function kindsFor(family: Family): readonly QKind[] {
  if (family === "theorem-12" || family === "corollary-13") return ["feasible"];
  return ["z", "inverse-z", "hidden-z"].includes(family) ? Q_KINDS : Q_KINDS.filter((kind) => kind !== "infeasible");
}

const numbers = (v: Vector): number[] => v.map(({ num }) => Number(num));

function build(family: Family, kind: QKind, recipe: Recipe): Sample {
  if (family === "not-hidden-z") {
    const proof = refuted(recipe);
    return {
      family,
      M: proof.M.toRows().map(numbers),
      q: numbers(rightHandSide(kind, recipe, proof.M, () => [])),
      proof: verified(proof),
    };
  }
  const { proof, q } = planted(family, kind, recipe);
  return {
    family,
    M: proof.M.toRows().map(numbers),
    q: numbers(q),
    p: numbers(objective(proof)),
    proof: verified(proof),
  };
}

/** Problems of the given families with their proofs. They shrink inside their family. */
export function problems(options: SampleOptions = {}): fc.Arbitrary<Sample> {
  const {
    family = FAMILIES.filter((name) => name !== "not-hidden-z"),
    minSize = 1,
    maxSize = Math.max(6, minSize),
  } = options;
  if (![minSize, maxSize].every(Number.isInteger) || minSize < 1 || minSize > maxSize || maxSize > LARGEST) {
    throw new InputError(`sizes should be whole numbers from 1 to ${LARGEST}, but are ${minSize} to ${maxSize}`);
  }
  const families = [family].flat().map((name) => oneOf("the family", name, FAMILIES));
  if (maxSize < 2 && families.includes("not-hidden-z"))
    throw new InputError("every 1 × 1 matrix is hidden Z; ask for size 2 or more");
  const wanted = options.q && oneOf("the kind of q", options.q, Q_KINDS);
  const choices = families.flatMap((name) => {
    const kinds = kindsFor(name).filter((kind) => kind === (wanted ?? kind));
    if (kinds.length === 0) return [];
    const parts = fc.tuple(
      recipes(Math.max(minSize, name === "not-hidden-z" ? 2 : 1), maxSize),
      fc.constantFrom(...kinds),
    );
    return [
      { arbitrary: parts.map(([recipe, kind]) => build(name, kind, recipe)), weight: name === "hidden-z" ? 3 : 1 },
    ];
  });
  if (choices.length === 0)
    throw new InputError(`there is no ${wanted ?? "suitable"} q for the family ${families.join(" or ")}`);
  return fc
    .oneof(...choices)
    .filter(({ M, q, p = [] }) => [...M, q, p].every((row) => row.every(Number.isSafeInteger)));
}
