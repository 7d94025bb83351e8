// The z, w and p that stand beside a proof, and a z that has none.
import { equal, isPositive, isZero, less, ZERO } from "../../exact/rational.js";
import { plus, range } from "../../exact/vector.js";
import { areEqual, isAlong } from "../../linear/rational/algebra.js";
import { slackAt, type BoundedLcp } from "../../lp/feasible-set.js";
import { hasPart } from "../../parts.js";
import { allHold, isCertificate } from "../../proof/verifier.js";
import type { Continuum } from "../../solve/all.js";
import { clamped, evaluate, isSmallResidual, lowerAt, residualAt, upperAt } from "../../solve/residual.js";
import { lcpOf } from "../input/problem.js";
import { conditionsIn, objectiveIn, type Checks } from "./claim.js";

/** Between two solutions each index must keep its z_i or have w_i = 0, and along a ray it must not turn back. */
function isContinuum(lcp: BoundedLcp, continuum: Continuum): boolean {
  const { from } = continuum;
  const to = "to" in continuum ? continuum.to : plus(from, continuum.direction);
  const [before, after] = [from, to].map((z) => slackAt(lcp, z));
  const staysOnFace = from.every((value, i) => equal(value, to[i]) || (isZero(before[i]) && isZero(after[i])));
  const isEndless = (i: number): boolean => {
    const [low, high] = [lowerAt(lcp, i), upperAt(lcp, i)];
    if (!equal(from[i], to[i])) return !(less(from[i], to[i]) ? high : low);
    const needed = less(before[i], after[i]) ? low : high;
    return equal(before[i], after[i]) || (needed !== null && equal(needed, from[i]));
  };
  const areSolutions = [from, to].every((z) => isZero(residualAt(lcp, z)));
  return (
    areSolutions && staysOnFace && !areEqual(from, to) && ("to" in continuum || range(from.length).every(isEndless))
  );
}

export const ABOUT_POINTS: Checks = {
  "z is that of the document": ({ result: { z }, document }) =>
    !z || (document?.kind === "solution" && areEqual(z, document.z)),
  "w is Mz + q": (claim) => {
    const { result, document } = claim;
    return !result.w || (document?.kind === "solution" && areEqual(result.w, evaluate(document, document.z, claim).w));
  },
  "p is that of a certificate for this problem": (claim) => {
    const { result, document, problem, certificate } = claim;
    if (!result.p) return true;
    if (document && isCertificate(document)) return areEqual(result.p, objectiveIn(document, claim));
    if (!certificate || problem.bounds || !(certificate.M === problem.M || certificate.M.equals(problem.M)))
      return false;
    const isForThisQ = !hasPart(certificate, "q") || areEqual(certificate.q, lcpOf(problem).q);
    return (
      isForThisQ && allHold(conditionsIn(certificate, claim)) && areEqual(result.p, objectiveIn(certificate, claim))
    );
  },
  "the given parts were kept": ({ result: { verdict, proof, p }, given }) => {
    if ((verdict !== "found" && verdict !== "one-p") || !given) return true;
    const isKept = (name: "X" | "Y"): boolean =>
      !given[name] || (proof !== undefined && hasPart(proof, "Y") && proof[name].equals(given[name]));
    return isKept("X") && isKept("Y") && (!given.p || (p !== undefined && isAlong(p, given.p)));
  },
  "an exact answer is not approximate": ({ result, exact }) => !(exact && result.approximation),
  "the residual is that of z": (claim) => {
    const { approximation, residual } = claim.result;
    if (!approximation) return true;
    return residual !== undefined && equal(residual, evaluate(approximation, approximation.z, claim).residual);
  },
  "the residual is small, and not 0": ({ result: { approximation, residual = ZERO } }) =>
    !approximation || (isPositive(residual) && isSmallResidual(approximation, residual)),
  "an approximate z is within its bounds": ({ result: { approximation } }) =>
    !approximation || approximation.z.every((value, i) => equal(value, clamped(approximation, value, i))),
  "each listed z is a solution, and a unique one has no other": ({
    result: { solutions = [], unique, continuum },
    problem,
    workspace,
  }) =>
    solutions.every((z) => isZero(evaluate(lcpOf(problem), z, { workspace }).residual)) &&
    !(unique && (solutions.length > 1 || continuum)),
  "the segment or ray is one of solutions": ({ result: { continuum }, problem }) =>
    !continuum || isContinuum(lcpOf(problem), continuum),
  "each method's z is a solution": ({ result: { methods = [] }, problem }) =>
    methods.every(({ z }) => !z || isZero(residualAt(lcpOf(problem), z))),
};
