// What a result says, in words that the terminal, LaTeX and the page share.
import type { Checked } from "../api/check.js";
import type { MethodReport } from "../api/compare.js";
import type { Searched } from "../api/search.js";
import type { Solved } from "../api/solve.js";
import type { Verified } from "../api/verify.js";
import type { Exact } from "../api/write.js";
import type { ClassName } from "../classes/classify.js";
import { counted } from "../exact/input-error.js";
import { isNegative, subtract, ZERO } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import type { Change } from "../given/changes.js";
import { formatRounded, log2 } from "../linear/doubles.js";
import { hasBounds } from "../proof/bounds.js";
import type { Kind } from "../proof/documents.js";
import type { NearMiss } from "../search/margin/near-miss.js";
import { NEAR_MISS, SURVIVAL } from "../tolerances.js";
import { inSentence } from "./notation.js";
import { counterexampleSentences, everyPSentences, givenPSentences, NO_P } from "./objectives.js";
import { howManySentences } from "./solutions.js";

export type Result = Checked<Exact> | Searched<Exact> | Solved<Exact> | Verified<Exact>;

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
export const tableRemark = (table: readonly { row: number; p?: Vector }[]): string | undefined =>
  table.some(({ row, p }) => row === 3 && p?.some(isNegative))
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
  "each cancellation is of covered vectors":
    "the vectors of the proof have the signs that it needs, and add up to zero",
  "each leaf is a Farkas vector of its branch": "in each case the inequalities contradict one another",
};

export const conditionLabel = (condition: string): string => TREE_CONDITIONS[condition] ?? condition;

const ROUTES = {
  "linear-program": "the linear program min p'z",
  "active-set": "active-set steps",
  gradient: "projected gradient steps",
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

const isBounded = (result: Result): boolean =>
  hasBounds(("approximation" in result ? result.approximation : "proof" in result && result.proof) || {});

/** The verdict as one sentence. */
export function headline(result: Result): string {
  if ("about" in result && result.about)
    return `${result.about}, is called M here. ${headline({ ...result, about: undefined })}`;
  if ("counterexample" in result) return `${result.verdict === "none" ? "None" : "Invalid"}: this p does not work.`;
  switch (result.verdict) {
    case "hidden-z":
      return result.proof.moved ? `${result.proof.moved}, and is then hidden Z.` : "M is hidden Z.";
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
      return `Invalid: this ${KIND_NAMES[result.kind]} fails ${counted(result.conditions.filter(({ failures }) => failures.length > 0).length, "condition")}.`;
    case "approximate":
      return "residual" in result
        ? `Approximate: z has the residual ${formatRounded(result.residual)}, computed exactly.`
        : `Approximate: this ${KIND_NAMES[result.kind]} misses by ${formatRounded(result.miss ?? ZERO)}, so it is not a proof.`;
    case "solved":
      return "Solved exactly.";
    case "infeasible":
      return isBounded(result)
        ? "Infeasible: no z within the bounds gives Mz + q signs that they allow."
        : "Infeasible: no z ≥ 0 has Mz + q ≥ 0.";
    case "unsolvable":
      return "Unsolvable: the problem is feasible but has no solution.";
    case "undecided":
      return `Undecided: ${REASONS[result.reason]}.`;
  }
}

export interface Remark {
  readonly text: string;
  /** What to type next. It is left out where there is no command line: on the page and in a paper. */
  readonly advice?: string;
}

/** A round value of `within` that reaches the neighbour. */
export const withinFor = ({ distance }: NearMiss): string =>
  Math.max(NEAR_MISS, 10 ** Math.ceil(Math.log10(Number(distance)))).toExponential(0);

function nearMissRemark(nearMiss: NearMiss): Remark {
  const { distance, zeroed } = nearMiss;
  return {
    text: zeroed
      ? `Rounding may be the cause: the positive entries off the diagonal are all at most ${distance} of the largest entry, and without them M is a Z-matrix.`
      : `Rounding may be the cause: moving the entries of M by at most ${distance} of the largest makes it hidden Z.`,
    advice: `--within ${withinFor(nearMiss)} answers about that matrix.`,
  };
}

export function roundingRemark(result: Result): Remark | undefined {
  if (result.verdict === "not-hidden-z") return result.nearMiss && nearMissRemark(result.nearMiss);
  if (result.verdict === "infeasible" || result.verdict === "unsolvable") {
    const [meets, may] =
      result.verdict === "infeasible" ? ["is feasible", "be feasible"] : ["is a solution", "have a solution"];
    return (
      result.nearMiss && {
        text: `The margin is at the level of rounding: some z ${meets} but for a miss of ${result.nearMiss.miss}, at row ${result.nearMiss.row}. If M or q was rounded, the exact problem may ${may}.`,
        advice: result.verdict === "unsolvable" ? "--approximate looks for such a z." : undefined,
      }
    );
  }
  if (!("restsOnRounding" in result)) return undefined;
  return {
    text:
      result.verdict === "solved"
        ? "This solution rests on rounding: z is so large that the last digits of M decide it. If M was rounded, the exact problem may have another solution, or none."
        : `This yes rests on rounding: no certificate was found that survives a relative change of ${SURVIVAL} in M. If M was rounded, its exact form may not be hidden Z, and p may fail in floating point.`,
  };
}

const LISTED_CHANGES = 4;

/** The largest changes of a repair. */
function changesText(changes: readonly Change[]): string {
  const sized = changes.map((change) => ({ change, size: log2(subtract(change.to, change.from)) }));
  const listed = sized
    .sort((a, b) => b.size - a.size)
    .slice(0, LISTED_CHANGES)
    .map(({ change: { subject, row, column, from, to } }) => {
      const place = column ? ` at row ${row}, column ${column}` : row ? ` at entry ${row}` : "";
      return `${subject.replace("delta", "δ")}${place} from ${inSentence(from)} to ${inSentence(to)}`;
    });
  const rest =
    changes.length > listed.length ? `; and ${changes.length - listed.length} more by no more than that` : "";
  return changes.length === 0 ? "" : ` That changed ${listed.join("; ")}${rest}.`;
}

/** A hint has what was seen in its first sentence, and names flags after that. */
function hintRemark(hint: string): Remark {
  const at = hint.indexOf(" --");
  return at < 0 ? { text: hint } : { text: hint.slice(0, at), advice: hint.slice(at + 1) };
}

/** The sentences that go under the headline, the most telling first. */
export function remarks(result: Result, hasArgument = false): Remark[] {
  const lines = [
    roundingRemark(result),
    result.verdict === "hidden-z" && result.proof.moved && "Everything here is about the moved matrix.",
    ...("counterexample" in result ? counterexampleSentences(result) : []),
    "explanation" in result &&
      !hasArgument &&
      (!("counterexample" in result) || "fits" in result) &&
      result.explanation,
    "proof" in result &&
      result.proof?.kind === "not-hidden-z" &&
      result.verdict !== "invalid" &&
      result.verdict !== "approximate" &&
      NO_P,
    ...("route" in result ? howManySentences(result) : []),
    ...("everyP" in result && "X" in result.proof ? everyPSentences(result.proof.X, result.everyP === true) : []),
    ...("givenP" in result && result.givenP ? givenPSentences(result.givenP) : []),
    result.verdict === "hidden-z" && result.givenP?.verdict === "invalid" && "The following p does work.",
    result.verdict === "infeasible" && "The proof is a vector y with y ≥ 0, M'y ≤ 0 and q'y < 0.",
    result.verdict === "unsolvable" &&
      !hasArgument &&
      "The proof branches on z_i = 0 or w_i = 0 and has a Farkas vector for each branch.",
    isBounded(result) &&
      "proof" in result &&
      result.proof?.kind === "no-solution" &&
      "In the proof, M and q are those of the standard form in docs/format.md.",
    "residual" in result && {
      text: `The residual is the largest ${isBounded(result) ? "distance from z_i to the point within its bounds that is nearest to z_i − w_i" : "|min(z_i, w_i)|"}. An exact solution ${result.provedSolvable ? "is proved to exist" : "may or may not exist"}.`,
      advice: "For an exact answer, pass --exact.",
    },
    "repaired" in result &&
      result.repaired &&
      `It was found by ${REPAIRS[result.repaired.route]}.${changesText(result.repaired.changes)}`,
    "derived" in result &&
      result.derived.length > 0 &&
      `Not given, and so filled in: ${result.derived.join(", ").replace("delta", "δ")}.`,
    "note" in result && result.note,
    "hint" in result && result.hint && hintRemark(result.hint),
  ];
  return lines.flatMap((line) => (!line ? [] : typeof line === "string" ? [{ text: line }] : [line]));
}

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

export const UNIQUE = "As M is hidden K, its problem has exactly one solution for every q.";
