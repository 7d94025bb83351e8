// The names that every format gives to kinds, classes, methods and conditions.
import type { MethodReport } from "../api/compare.js";
import type { ClassName } from "../classes/classify.js";
import type { Kind } from "../proof/documents.js";

export const KIND_NAMES: Record<Kind, string> = {
  "definition-5": "Definition 5 certificate",
  "theorem-12": "Theorem 12 certificate",
  "corollary-13": "Corollary 13 certificate",
  "h-matrix": "H-matrix certificate",
  "not-hidden-z": "proof that M is not hidden Z",
  solution: "solution",
  counterexample: "counterexample to p",
  compact: "compact certificate",
  "no-solution": "proof that there is no solution",
  "box-certificate": "certificate for a box",
  "box-conflict": "proof that no one p works for a box",
  "box-refutation": "proof that no member of a box is hidden Z",
};

export const CLASS_LABELS: Record<ClassName, string> = {
  Z: "Z",
  K: "K",
  inverseZ: "inverse Z",
  negatedK: "−K",
  hPositiveDiagonal: "H with positive diagonal",
  positiveSemidefinite: "positive semidefinite",
  semipositive: "semipositive",
  P: "P",
  hiddenK: "hidden K",
  hiddenZ: "hidden Z",
};

export const METHOD_LABELS: Record<MethodReport["method"], string> = {
  lemke: "Lemke",
  simplex: "simplex",
  karmarkar: "Karmarkar",
};

export const OUTCOME_LABELS: Record<MethodReport["outcome"], string> = {
  solved: "solved",
  infeasible: "infeasible",
  ray: "ended on a ray",
  "gave-up": "gave up",
  "time-limit": "out of time",
  "no-certificate": "no certificate, so no p",
  "too-large": "too large",
};

/** The verifier's conditions on a tree, for someone who has not seen the tree. */
const TREE_CONDITIONS: Record<string, string | undefined> = {
  "each split is on an open index": "the cases leave out no possibility",
  "each fixed row may be chosen without loss": "each row that the proof takes for granted may be taken",
  "each leaf is a conflict among the chosen rows": "the rows chosen in each case cannot be part of a K-matrix",
  "each dependent leaf makes X singular": "the columns of X that the proof names are linearly dependent",
  "each cancellation is of covered vectors":
    "the vectors of the proof have the signs that it needs, and add up to zero",
  "each leaf is a Farkas vector of its branch": "in each case the inequalities contradict one another",
};

export const conditionLabel = (condition: string): string => TREE_CONDITIONS[condition] ?? condition;

/** A name on one line, without the characters that steer a terminal or reorder text. */
export const printable = (text: string): string =>
  text.replace(
    /[\p{Cc}\p{Cs}\u2028\u2029\u202A-\u202E\u2066-\u2069\uFFFE\uFFFF]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

export const UNIQUE = "As M is hidden K, its problem has exactly one solution for every q.";
