// The entry `hidden-z/arbitraries`: fast-check arbitraries for problems whose class is known by construction.
import type fc from "fast-check";
import { toPlainData, verifiedDocument } from "../api/write.js";
import type { ProofDocument } from "../proof/documents.js";
import type { AnsweredFamily, AnyFamily, Family, SolverFamily } from "./families/names.js";
import { inDoubles } from "./judge.js";
import { type SampleOptions, samples } from "./samples.js";

export type { Family, PlainFamily, QKind, SolverFamily } from "./families/names.js";
export type { SampleOptions };

/** Every number is an integer, or with bounds half of one, that a double holds exactly, times a power of two if there is a scale or the problem is hard. */
export interface Sample<F extends AnyFamily = Family> {
  family: F;
  M: number[][];
  q: number[];
  /** The certificate's r + M's, where there is a certificate. */
  p?: number[];
  /** With the option `bounds`. null is no bound. */
  lower?: (number | null)[];
  upper?: (number | null)[];
  /** Accepted by the verifier: the certificate or refutation, or for a solver family the answer. */
  proof: ProofDocument<
    F extends AnsweredFamily
      ? "solution" | "no-solution"
      : "definition-5" | "theorem-12" | "corollary-13" | "not-hidden-z"
  >;
}

/** Problems of the given families with their proofs. They shrink inside their family. */
export function problems(options?: SampleOptions): fc.Arbitrary<Sample>;
export function problems(options: SampleOptions<SolverFamily>): fc.Arbitrary<Sample<SolverFamily>>;
export function problems(options: SampleOptions<Family | SolverFamily>): fc.Arbitrary<Sample<Family | SolverFamily>>;
export function problems(options: SampleOptions<AnyFamily>): fc.Arbitrary<Sample<AnyFamily>>;
export function problems(options: SampleOptions<AnyFamily> = {}): fc.Arbitrary<Sample<AnyFamily>> {
  return samples(options).map((sample) => ({
    family: sample.family,
    ...inDoubles(sample),
    proof: toPlainData(verifiedDocument(sample.proof)),
  }));
}
