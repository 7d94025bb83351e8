// The entry `hidden-z/verify`: the trusted core alone, with no dependency and no search.
import { formatRational } from "../exact/numerals.js";
import { objective } from "./certificates.js";
import { type ConditionReport, conditionReports } from "./conditions.js";
import type { AddedKind as LaterKind, BoxKind, Kind, UsualKind } from "./documents.js";
import { readProof } from "./read.js";
import { allHold, conditionsOf, isCertificate } from "./verifier.js";

export { InputError } from "../exact/input-error.js";
export type { ConditionReport, FailureReport } from "./conditions.js";
export type { BoxKind, ProofDocument, UsualKind as Kind } from "./documents.js";
/** The kinds of `hidden-z/4`. */
export type AddedKind = Exclude<LaterKind, BoxKind>;

export interface Verification<K extends Kind = UsualKind> {
  verdict: "valid" | "invalid";
  kind: K;
  conditions: ConditionReport[];
  /** r + M's, for a certificate. It means nothing unless the verdict is `valid`. */
  p?: string[];
}

/** Only what the caller wrote, and never a guess from where the result goes. Older compilers lack `NoInfer`. */
type Stated<T> = [T][T extends unknown ? 0 : never];

/** Checks a complete document, condition by condition. Throws `InputError` if it is not shaped like one. */
export function verify<Added extends LaterKind = never>(document: unknown): Verification<UsualKind | Stated<Added>> {
  const proof = readProof(document);
  const conditions = conditionsOf<Kind>(proof);
  return {
    verdict: allHold(conditions) ? "valid" : "invalid",
    kind: proof.kind as UsualKind,
    conditions: conditionReports(conditions),
    ...(isCertificate(proof) && { p: objective(proof).map(formatRational) }),
  };
}
