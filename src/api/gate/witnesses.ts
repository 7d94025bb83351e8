// What explains a verdict: the rows of a refutation, the vectors behind `none`, the classes, and a repair's changes.
import { CLASS_NAMES, type ClassName } from "../../classes/classify.js";
import type { Matrix } from "../../exact/matrix.js";
import { equal, isNegative, isPositive, isZero, ONE } from "../../exact/rational.js";
import { dot, range, type Vector } from "../../exact/vector.js";
import { changesFrom, type ProofParts } from "../../given/changes.js";
import { isOnlyOptimum } from "../../given/objective/counterexample.js";
import type { Given } from "../../given/parts.js";
import { areEqual, isZ } from "../../linear/rational/algebra.js";
import { slackAt } from "../../lp/feasible-set.js";
import { FIELDS } from "../../proof/documents.js";
import { allHold, shapeFault } from "../../proof/verifier.js";
import { residualAt } from "../../solve/residual.js";
import { lcpOf } from "../input/problem.js";
import { toPlainData } from "../write.js";
import { isAskedAbout } from "./boxes.js";
import { cachedForGate, conditionsIn, type Checks } from "./claim.js";

const isNonNegative = (v: Vector): boolean => !v.some(isNegative);

/** No r and s go with X and Y. An X that was worked out from Y is not known here. */
function obstructs(v: Vector, M: Matrix, { X, Y }: Given): boolean {
  const images = [X?.apply(v), Y?.apply(v) ?? (X && M.apply(X.apply(v)))].filter((image) => image !== undefined);
  return images.length > 0 && !v.every(isZero) && !images.flat().some(isPositive);
}

function isWitness({ v, a, b }: Partial<Record<string, Vector>>, M: Matrix, given: Given): boolean {
  const { p } = given;
  if (v) {
    const isRay = p !== undefined && isNonNegative(M.apply(v)) && isNegative(dot(p, v));
    return isNonNegative(v) && (isRay || obstructs(v, M, given));
  }
  if (!a || !b || !p) return false;
  const hasGap = a.some((value, j) => isZero(value) && isZero(b[j]));
  return hasGap && isNonNegative([...a, ...b]) && areEqual(M.weighted(b, a), p);
}

/** Each class lies within those listed. */
const INCLUSIONS: Partial<Record<ClassName, readonly ClassName[]>> = {
  Z: ["hiddenZ"],
  K: ["Z", "hPositiveDiagonal"],
  inverseZ: ["hiddenZ"],
  negatedK: ["hiddenZ"],
  hPositiveDiagonal: ["hiddenK"],
  hiddenK: ["hiddenZ", "P"],
  P: ["semipositive"],
};

export const ABOUT_WITNESSES: Checks = {
  "rows are those of the cancellation": ({ result: { rows, proof } }) =>
    !rows || (proof?.kind === "not-hidden-z" && "cancel" in proof.tree && String(rows) === String(proof.tree.cancel)),
  "the witness shows that the given parts fail": ({ result: { witness }, problem, given = {} }) =>
    !witness || isWitness(witness, problem.M, given),
  "the classes agree with the verdict and with each other": ({ result: { classes, verdict, proof } }) =>
    !classes ||
    (classes.hiddenZ !== (verdict === "hidden-z" ? "no" : "yes") &&
      classes.Z !== (proof && isZ(proof.M) ? "no" : "yes") &&
      CLASS_NAMES.every(
        (name) => classes[name] !== "yes" || !INCLUSIONS[name]?.some((wider) => classes[wider] === "no"),
      )),
  "a z beside a repaired document solves the problem": ({ result: { repaired, proof }, problem }) => {
    const { z, w } = (repaired && proof ? proof : {}) as ProofParts;
    const isOwn = proof !== undefined && (FIELDS[proof.kind] as readonly string[]).includes("z");
    return !z || ((isOwn || isZero(residualAt(lcpOf(problem), z))) && (!w || areEqual(w, slackAt(lcpOf(problem), z))));
  },
  "the changes are the difference of the two documents": ({ result: { repaired, proof }, original = {} }) =>
    !repaired ||
    JSON.stringify(toPlainData(repaired.changes)) ===
      JSON.stringify(toPlainData(changesFrom(original, proof as ProofParts))),
};

const hasOneOptimum = cachedForGate(isOnlyOptimum);

/** What a result says about which p work. */
export const ABOUT_OBJECTIVES: Checks = {
  "the counterexample holds, for this M and this p": (claim) => {
    const { counterexample } = claim.result;
    if (!counterexample) return true;
    const isOurs = isAskedAbout(counterexample.M, claim) && areEqual(counterexample.p, claim.given?.p ?? []);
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
