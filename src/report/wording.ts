// What a result says, in words that the terminal, LaTeX and the page share.
import type { CheckResult } from "../api/check.js";
import type { MethodReport } from "../api/compare.js";
import type { SearchResult } from "../api/search.js";
import type { SolveResult } from "../api/solve.js";
import type { VerifyResult } from "../api/verify.js";
import type { ClassName } from "../classes/classify.js";
import { counted } from "../exact/input-error.js";
import { parseRational } from "../exact/numerals.js";
import { formatRounded } from "../linear/doubles.js";
import type { Kind } from "../proof/documents.js";

export type Result = CheckResult | SearchResult | SolveResult | VerifyResult;

export const KIND_NAMES: Record<Kind, string> = {
  "definition-5": "Definition 5 certificate",
  "theorem-12": "Theorem 12 certificate",
  "corollary-13": "Corollary 13 certificate",
  "h-matrix": "H-matrix certificate",
  "not-hidden-z": "proof that M is not hidden Z",
  solution: "solution",
  "no-solution": "proof that there is no solution",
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

export const TABLE_ROWS = [
  "Definition 5",
  "X in K",
  "Y in K",
  "M in Z",
  "M⁻¹ in Z",
  "−M in K",
  "−M⁻¹ in K",
  "Corollary 13",
];

/** The paper prints p ≥ 0 among the conditions of row 3. */
export const tableRemark = (table: readonly { row: number; p?: readonly string[] }[]): string | undefined =>
  table.some(({ row, p }) => row === 3 && p?.some((entry) => entry.startsWith("-")))
    ? "The paper asks for p ≥ 0 in row 3. Its Theorem 10 needs only p = M's with s ≥ 0, so this p serves too."
    : undefined;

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
  "each leaf is a Farkas vector of its branch": "in each case the inequalities contradict one another",
};

export const conditionLabel = (condition: string): string => TREE_CONDITIONS[condition] ?? condition;

const ROUTES = {
  "linear-program": "the linear program min p'z",
  "active-set": "active-set steps",
  "interior-point": "interior-point steps",
  branching: "branching",
  blocks: "block by block",
  lemke: "Lemke's method",
  simplex: "the simplex method",
  karmarkar: "Karmarkar's method",
};

const REASONS = {
  "time-limit": "the time limit ran out; --time-limit raises it",
  "memory-limit": "the search would need too much memory",
  aborted: "the work was cancelled",
  "strategy-failed": "this search found nothing, which proves nothing",
  ray: "Lemke's method ended on a ray, which proves nothing",
  "gave-up": "the method gave up",
};

const REPAIRS = {
  fractions: "replacing its numbers by simple fractions nearby",
  "kept-X": "keeping its X and finding the rest",
  "kept-p": "keeping its p and finding the rest",
  "kept-zeros": "keeping its zeros and solving for the rest",
  pivots: "a few pivots from its zeros",
  "new-search": "a new search, as nothing of it could be kept",
};

export const rounded = (number: string, digits = 3): string => formatRounded(parseRational(number), digits);

/** The verdict as one sentence. */
export function headline(result: Result): string {
  switch (result.verdict) {
    case "hidden-z":
      return "M is hidden Z.";
    case "not-hidden-z":
      return "M is not hidden Z.";
    case "found":
      return `Found: ${KIND_NAMES[result.proof.kind]}.`;
    case "none":
      return result.strategy === "given"
        ? "None: there is no certificate with the given parts."
        : `None: there is no ${KIND_NAMES[result.kind]}.`;
    case "valid":
      return result.repaired
        ? `Repaired: the given ${KIND_NAMES[result.kind]} fails, but this one is valid.`
        : `Valid: this ${KIND_NAMES[result.kind]} holds exactly.`;
    case "invalid":
      return `Invalid: this ${KIND_NAMES[result.kind]} fails ${counted(result.conditions.filter(({ holds }) => !holds).length, "condition")}.`;
    case "approximate":
      return "residual" in result
        ? `Approximate: z has the residual ${rounded(result.residual)}, computed exactly.`
        : `Approximate: this ${KIND_NAMES[result.kind]} misses by ${rounded(result.miss ?? "0")}, so it is not a proof.`;
    case "solved":
      return "Solved exactly.";
    case "infeasible":
      return "Infeasible: no z ≥ 0 has Mz + q ≥ 0.";
    case "unsolvable":
      return "Unsolvable: the problem is feasible but has no solution.";
    case "undecided":
      return `Undecided: ${REASONS[result.reason]}.`;
  }
}

/** The sentences that go under the headline. */
export function remarks(result: Result, hasArgument = false): string[] {
  const lines: string[] = [];
  if ("explanation" in result && !hasArgument) lines.push(result.explanation);
  if (result.verdict === "not-hidden-z" && result.nearMiss) {
    const { miss, row, column } = result.nearMiss;
    lines.push(
      `A certificate nearly holds: with no entry of X above 1 in size, MX = Y misses by ${miss} at row ${row}, column ${column}. If M was rounded, its exact form may be hidden Z.`,
    );
  }
  if (result.verdict === "infeasible") lines.push("The vector y has y ≥ 0, M'y ≤ 0 and q'y < 0.");
  if (result.verdict === "unsolvable")
    lines.push("The proof branches on z_i = 0 or w_i = 0 and has a Farkas vector for each branch.");
  if ((result.verdict === "infeasible" || result.verdict === "unsolvable") && result.nearMiss) {
    const { miss, row } = result.nearMiss;
    const [meets, may] =
      result.verdict === "infeasible" ? ["is feasible", "be feasible"] : ["is a solution", "have a solution"];
    lines.push(
      `The margin is at the level of rounding: some z ${meets} but for a miss of ${miss}, at row ${row}. If M or q was rounded, the exact problem may ${may}.`,
    );
  }
  if ("residual" in result)
    lines.push(
      `The residual is the largest |min(z_i, w_i)|. An exact solution ${result.provedSolvable ? "is proved to exist" : "may or may not exist"}. For an exact answer, pass --exact.`,
    );
  if ("repaired" in result && result.repaired) lines.push(`It was found by ${REPAIRS[result.repaired.route]}.`);
  if ("derived" in result && result.derived.length > 0)
    lines.push(`Not given, and so filled in: ${result.derived.join(", ").replace("delta", "δ")}.`);
  if ("note" in result && result.note) lines.push(result.note);
  if ("hint" in result && result.hint) lines.push(result.hint);
  return lines;
}

/** The same where there is no command line: on the page and in a paper. */
export const remarksWithoutFlags = (result: Result, hasArgument = false): string[] =>
  remarks(result, hasArgument).map((line) => line.replace(/ [^.]*--(repair|exact).*/, ""));

/** How the result was reached. */
export function method(result: Result): string | undefined {
  if ("strategy" in result) return `Strategy: ${result.strategy}.`;
  if (!("route" in result) || !result.route) return undefined;
  return `Route: ${ROUTES[result.route]}${result.iterations === undefined ? "" : `, ${counted(result.iterations, "iteration")}`}.`;
}

/** A name on one line, without the characters that steer a terminal or reorder text. */
export const printable = (text: string): string =>
  text.replace(
    /[\p{Cc}\p{Cs}\u2028\u2029\u202A-\u202E\u2066-\u2069\uFFFE\uFFFF]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
