// A verdict with a proof: the proof holds, is about this M, q and bounds, and proves this verdict.
import { InputError } from "../../exact/input-error.js";
import { Matrix, type Entry } from "../../exact/matrix.js";
import { parseRational } from "../../exact/numerals.js";
import { abs, equal, less, MINUS_ONE, multiply, ONE, subtract, type Rational } from "../../exact/rational.js";
import { range, type Vector } from "../../exact/vector.js";
import { areEqual } from "../../linear/rational/algebra.js";
import { isFeasible } from "../../lp/feasible-set.js";
import { hasPart } from "../../parts.js";
import type { Kind, Proof } from "../../proof/documents.js";
import { allHold, shapeFault } from "../../proof/verifier.js";
import { largestEntry } from "../../search/usable/neighbour.js";
import { inStandardForm } from "../../solve/bounded.js";
import { kindsOf, type Reduction } from "../../solve/reduction.js";
import { lowerAt, upperAt } from "../../solve/residual.js";
import type { ParsedProblem } from "../input/problem.js";
import { isAskedAbout } from "./boxes.js";
import { conditionsIn, type Checks, type Claim, type Statements } from "./claim.js";

const CERTIFICATES = ["definition-5", "h-matrix", "compact"] as const;

/** The kinds of document that prove a verdict. Those of `verify` itself say nothing more than their document does. */
export const PROVED_BY: Partial<Record<string, readonly Kind[]>> = {
  "hidden-z": CERTIFICATES,
  "not-hidden-z": ["not-hidden-z"],
  found: [...CERTIFICATES, "theorem-12", "corollary-13"],
  none: ["not-hidden-z", "no-solution", "counterexample"],
  solved: ["solution"],
  infeasible: ["no-solution"],
  unsolvable: ["no-solution"],
  "one-p": ["box-certificate"],
  "no-common-p": ["box-conflict", "not-hidden-z"],
  "none-hidden-z": ["box-refutation", "not-hidden-z"],
  "p-fails": ["counterexample"],
};

/** A tree with a split shows only that there is no solution. That the problem is feasible takes a point. */
export function proves(proof: Proof, verdict: string, feasible: Vector | undefined): boolean {
  if (!Object.hasOwn(PROVED_BY, verdict)) return true;
  if (!PROVED_BY[verdict]?.includes(proof.kind)) return false;
  if (proof.kind !== "no-solution" || verdict === "none") return true;
  if (verdict === "infeasible") return "y" in proof.tree;
  return feasible !== undefined && isFeasible(inStandardForm(proof).lcp, feasible);
}

/** Such a result shows a document that it does not stand for. */
export const showsFailedDocument = ({ verdict }: Statements): boolean =>
  verdict === "invalid" || verdict === "approximate";

function isReductionOf({ M, bounds }: ParsedProblem, { T, M: reduced }: Reduction): boolean {
  if (!bounds || bounds instanceof InputError) return false;
  const { free, kept, boxed } = kindsOf(bounds);
  const isFree = new Set(free);
  const moves = kept.map((j, k): Entry => [j, k, bounds.lower[j] ? ONE : MINUS_ONE]);
  const [own, image] = [Matrix.fromEntries(M.height, kept.length, moves), M.times(T)];
  return (
    boxed.length === 0 &&
    T.resigned((_, i) => (isFree.has(i) ? 0 : 1)).equals(own) &&
    !image.some((_, i) => isFree.has(i)) &&
    own.transposed.times(image).equals(reduced)
  );
}

/** The largest change of an entry is at most this share of the largest entry of M. */
function isWithin(near: Matrix, M: Matrix, share: Rational): boolean {
  const limit = multiply(share, largestEntry(M));
  const isNear = (i: number, j: number): boolean => !less(limit, abs(subtract(near.at(i, j), M.at(i, j))));
  return near.height === M.height && ![near, M].some((A) => A.some((_, i, j) => !isNear(i, j)));
}

const sameBound = (a: Rational | null, b: Rational | null): boolean => (a && b ? equal(a, b) : a === b);

function isAboutOwnM(claim: Claim): boolean {
  const { problem, reduced, document } = claim;
  if (!document || document.M === (reduced ?? problem).M) return true;
  return reduced ? document.M.equals(reduced.M) : isAskedAbout(document.M, claim);
}

export const isOfKind = (proof: Proof, kind: unknown): boolean =>
  kind === (hasPart(proof, "d") ? "definition-5" : proof.kind);

export const ABOUT_PROOFS: Checks = {
  "the proof holds": (claim) => {
    const { proof } = claim.result;
    return !proof || showsFailedDocument(claim.result) || (!shapeFault(proof) && allHold(conditionsIn(proof, claim)));
  },
  "the proof proves the verdict": ({ result: { proof, counterexample, verdict = "" }, feasible }) =>
    proof
      ? proves(proof, verdict, feasible)
      : verdict === "none" ||
        (verdict === "p-fails" ? counterexample !== undefined : !Object.hasOwn(PROVED_BY, verdict)),
  "the certificate is of the kind that was asked for": ({ result: { proof, verdict, kind } }) =>
    verdict !== "found" || (proof !== undefined && isOfKind(proof, kind)),
  "the proof is about this M": (claim) => isAboutOwnM(claim) || claim.result.distance !== undefined,
  "a moved M is as near as it is said to be, and as was asked": (claim) => {
    const { problem, reduced, within, result } = claim;
    if (isAboutOwnM(claim)) return true;
    if (result.proof?.moved === undefined) return false;
    const distance = result.distance === undefined ? undefined : parseRational(result.distance);
    return Boolean(
      distance && within && !less(within, distance) && isWithin(result.proof.M, (reduced ?? problem).M, distance),
    );
  },
  "a reduced matrix is that of this problem, and says so": ({ problem, reduced, result: { proof }, workspace }) => {
    if (!reduced || !proof) return true;
    const memory = workspace.of(reduced, noJudgementYet);
    return proof.about !== undefined && (memory.holds ??= isReductionOf(problem, reduced));
  },
  "the proof is about this q": ({ problem: { q }, document }) =>
    !document || !hasPart(document, "q") || (q !== undefined && !(q instanceof InputError) && areEqual(document.q, q)),
  "the proof is about these bounds": ({ problem, document }) => {
    if (!document || !hasPart(document, "q")) return true;
    if (problem.bounds instanceof InputError) return false;
    const asked = { M: problem.M, q: document.q, ...problem.bounds };
    return range(problem.M.height).every((i) =>
      [lowerAt, upperAt].every((at) => sameBound(at(document, i), at(asked, i))),
    );
  },
};

const noJudgementYet = (): { holds?: boolean } => ({});
