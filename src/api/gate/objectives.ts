// What a result says about which p work.
import { equal, isPositive, isZero, ONE } from "../../exact/rational.js";
import { range } from "../../exact/vector.js";
import { isOnlyOptimum } from "../../given/objective/counterexample.js";
import { areEqual } from "../../linear/rational/algebra.js";
import { allHold, shapeFault } from "../../proof/verifier.js";
import { residualAt } from "../../solve/residual.js";
import { type Checks, conditionsIn, remembered } from "./claim.js";

const hasOneOptimum = remembered(isOnlyOptimum);

export const ABOUT_OBJECTIVES: Checks = {
  "the counterexample holds, for this M and this p": (claim) => {
    const { counterexample } = claim.result;
    if (!counterexample) return true;
    const isOurs = counterexample.M.equals(claim.problem.M) && areEqual(counterexample.p, claim.given?.p ?? []);
    return isOurs && !shapeFault(counterexample) && allHold(conditionsIn(counterexample, claim));
  },
  "the optimum is the only one": ({ result: { counterexample, onlyOptimum }, workspace }) =>
    !onlyOptimum || (counterexample !== undefined && hasOneOptimum(counterexample, { workspace })),
  "the true solution solves the counterexample's problem": ({ result: { counterexample, trueSolution } }) =>
    !trueSolution || (counterexample !== undefined && isZero(residualAt(counterexample, trueSolution))),
  "for every p, M is hidden K and the columns are complementary": ({ result: { everyP, proof }, guide }) => {
    if (!everyP) return true;
    if (proof?.kind !== "definition-5" || !guide) return false;
    const { M, X, Y } = proof;
    const isComplementary = !X.some((_, i, j) => i !== j && Y.placeOf(i, j) >= 0);
    const hasUnitDiagonal = range(M.height).every((j) => equal(X.at(j, j), ONE));
    return isComplementary && hasUnitDiagonal && [...guide, ...M.apply(guide)].every(isPositive);
  },
};
