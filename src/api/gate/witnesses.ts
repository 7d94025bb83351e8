// What explains a verdict: the rows of a refutation, the vectors behind `none`, the classes, and a repair's changes.
import { CLASS_NAMES, type ClassName } from "../../classes/classify.js";
import type { Matrix } from "../../exact/matrix.js";
import { isNegative, isPositive, isZero } from "../../exact/rational.js";
import { dot, type Vector } from "../../exact/vector.js";
import { changesFrom, type Parts } from "../../given/changes.js";
import type { Given } from "../../given/parts.js";
import { areEqual, isZ } from "../../linear/rational/algebra.js";
import { slackAt } from "../../lp/feasible-set.js";
import { FIELDS } from "../../proof/documents.js";
import { residualAt } from "../../solve/residual.js";
import { lcpOf } from "../input/problem.js";
import { toPlainData } from "../write.js";
import type { Checks } from "./claim.js";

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
    const { z, w } = (repaired && proof ? proof : {}) as Parts;
    const isOwn = proof !== undefined && (FIELDS[proof.kind] as readonly string[]).includes("z");
    return !z || ((isOwn || isZero(residualAt(lcpOf(problem), z))) && (!w || areEqual(w, slackAt(lcpOf(problem), z))));
  },
  "the changes are the difference of the two documents": ({ result: { repaired, proof }, original = {} }) =>
    !repaired ||
    JSON.stringify(toPlainData(repaired.changes)) ===
      JSON.stringify(toPlainData(changesFrom(original, proof as Parts))),
};
