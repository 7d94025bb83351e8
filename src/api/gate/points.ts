// The z, w and p that stand beside a proof, and a z that has none.
import { equal, isPositive, isZero, ZERO } from "../../exact/rational.js";
import { areEqual, isAlong } from "../../linear/rational/algebra.js";
import { allHold, isCertificate } from "../../proof/verifier.js";
import { clamped, isSmallResidual, residualAt } from "../../solve/residual.js";
import { lcpOf } from "../input/problem.js";
import { type Checks, conditionsIn, objectiveIn, slackIn } from "./claim.js";

export const ABOUT_POINTS: Checks = {
  "z is that of the document": ({ result: { z }, document }) =>
    !z || (document?.kind === "solution" && areEqual(z, document.z)),
  "w is Mz + q": (claim) => {
    const { result, document } = claim;
    return !result.w || (document?.kind === "solution" && areEqual(result.w, slackIn(document, claim)));
  },
  "p is that of a certificate for this problem": (claim) => {
    const { result, document, problem, certificate } = claim;
    if (!result.p) return true;
    if (document && isCertificate(document)) return areEqual(result.p, objectiveIn(document, claim));
    if (!certificate || problem.bounds || !(certificate.M === problem.M || certificate.M.equals(problem.M)))
      return false;
    const isForThisQ = !("q" in certificate) || areEqual(certificate.q, lcpOf(problem).q);
    return (
      isForThisQ && allHold(conditionsIn(certificate, claim)) && areEqual(result.p, objectiveIn(certificate, claim))
    );
  },
  "the given parts were kept": ({ result: { verdict, proof, p }, given }) => {
    if (verdict !== "found" || !given) return true;
    const isKept = (name: "X" | "Y"): boolean =>
      !given[name] || (proof !== undefined && "X" in proof && proof[name].equals(given[name]));
    return isKept("X") && isKept("Y") && (!given.p || (p !== undefined && isAlong(p, given.p)));
  },
  "an exact answer is not approximate": ({ result, exact }) => !(exact && result.approximation),
  "the residual is that of z": (claim) => {
    const { approximation, residual } = claim.result;
    if (!approximation) return true;
    return (
      residual !== undefined &&
      equal(residual, residualAt(approximation, approximation.z, slackIn(approximation, claim)))
    );
  },
  "the residual is small, and not 0": ({ result: { approximation, residual = ZERO } }) =>
    !approximation || (isPositive(residual) && isSmallResidual(approximation, residual)),
  "an approximate z is within its bounds": ({ result: { approximation } }) =>
    !approximation || approximation.z.every((value, i) => equal(value, clamped(approximation, value, i))),
  "each method's z is a solution": ({ result: { methods = [] }, problem }) =>
    methods.every(({ z }) => !z || isZero(residualAt(lcpOf(problem), z))),
};
