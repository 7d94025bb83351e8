// Makes a person's own failing problem small: drops indices, zeroes entries and shortens numbers, for as long as the
// solver fails in the same way and the problem keeps its promise. A symmetric M stays symmetric.

import { withWorkLimit, type Context } from "../context.js";
import { submatrix } from "../exact/matrix.js";
import { parseRational } from "../exact/numerals.js";
import { equal, isZero, less, ZERO, type Rational } from "../exact/rational.js";
import { range } from "../exact/vector.js";
import { significant } from "../linear/doubles.js";
import { objective } from "../proof/certificates.js";
import { decisionOn } from "../search/usable/verdict.js";
import { WORK } from "../settings.js";
import type { AnyFamily } from "./families/names.js";
import { MEMBERSHIP } from "./membership.js";
import { exactAnswer, isRoundedForSolver, type TestProblem, type Trial } from "./trial.js";

/** A failure that is being shrunk. */
export interface Shrinking {
  last: Trial;
  readonly isOver: () => boolean;
  /** Puts the problem to the solver. If that fails as before, the trial becomes `last`. */
  readonly failsAlike: (problem: TestProblem, answer?: Trial["answer"]) => Promise<boolean>;
}

/** Significant digits to which numbers are rounded, in turn. */
const DIGITS = [1, 2, 4, 8];

/** One way to simplify: what it could change in a problem, and the problem with some of that changed. */
interface Simplification<Item> {
  readonly itemsIn: (problem: TestProblem) => Item[];
  readonly apply: (problem: TestProblem, items: readonly Item[]) => TestProblem | undefined;
}

const DROPPING: Simplification<number> = {
  itemsIn: ({ q }) => range(q.length),
  apply(problem, dropped) {
    const { M, q, lower, upper, units } = problem;
    const kept = range(q.length).filter((i) => !dropped.includes(i));
    const onKept = <T>(all: readonly T[]): T[] => kept.map((i) => all[i]);
    const bounds = lower && upper && { lower: onKept(lower), upper: onKept(upper) };
    const rest = { M: submatrix(M, kept, kept), q: onKept(q), units: { w: onKept(units.w), z: onKept(units.z) } };
    return kept.length > 0 ? { ...problem, ...bounds, ...rest } : undefined;
  },
};

/** Entry j of row i has the place i·n + j, and q, the lower bounds and the upper bounds follow as three more rows. */
function changing(change: (value: Rational) => Rational): Simplification<number> {
  const rowsOf = ({ M, q, lower = [], upper = [] }: TestProblem): (readonly (Rational | null)[])[] => [
    ...M.toRows(),
    q,
    lower,
    upper,
  ];
  return {
    itemsIn(problem) {
      const [n, isSymmetric] = [problem.q.length, problem.M.equals(problem.M.transposed)];
      const places = (row: readonly (Rational | null)[], i: number): number[] =>
        row.flatMap((value, j) => (!value || equal(value, change(value)) || (isSymmetric && i < j) ? [] : i * n + j));
      return rowsOf(problem).flatMap(places);
    },
    apply(problem, places) {
      const [n, isSymmetric, chosen] = [problem.q.length, problem.M.equals(problem.M.transposed), new Set(places)];
      const at = (value: Rational, i: number, j: number): Rational =>
        chosen.has(i * n + j) || (isSymmetric && i < n && chosen.has(j * n + i)) ? change(value) : value;
      const [lower, upper] = [problem.lower, problem.upper].map((side, k) =>
        side?.map((value, j) => value && at(value, n + 1 + k, j)),
      );
      const isCrossed = lower?.some((low, j) => low && upper?.[j] && less(upper[j], low));
      return isCrossed
        ? undefined
        : { ...problem, M: problem.M.map(at), q: problem.q.map((value, j) => at(value, n, j)), lower, upper };
    },
  };
}

const rounding = (digits: number): Simplification<number> =>
  changing((value) => (isZero(value) ? value : parseRational(significant(value, digits))));

/** Zeller's delta debugging: all of the items at once, then halves, and so on down to single ones. Says whether any went. */
async function simplify<Item>(
  { itemsIn, apply }: Simplification<Item>,
  shrinking: Shrinking,
  serves: (candidate: TestProblem) => Promise<boolean>,
): Promise<boolean> {
  const before = shrinking.last;
  let items = itemsIn(before.problem);
  for (let size = items.length; size > 0; size = size === 1 ? 0 : Math.ceil(Math.min(size, items.length) / 2)) {
    for (let from = 0; from < items.length && !shrinking.isOver();) {
      const candidate = apply(shrinking.last.problem, items.slice(from, from + size));
      if (candidate && (await serves(candidate))) items = itemsIn(shrinking.last.problem);
      else from += size;
    }
  }
  return shrinking.last !== before;
}

/** The candidate with its exact answer, and with a p of its own if the solver gets one. */
async function completed(
  candidate: TestProblem,
  context: Context,
): Promise<[TestProblem, Trial["answer"]] | undefined> {
  const certificate = candidate.p && (await decisionOn(candidate.M, context))?.grade?.certificate;
  if (candidate.p && !certificate) return undefined;
  const problem = { ...candidate, p: certificate && objective(certificate), isRounded: isRoundedForSolver(candidate) };
  return [problem, await exactAnswer(problem, context)];
}

/** Shrinks within these families, or freely if there are none, and says how that ended. */
export async function shrinkOwn(
  shrinking: Shrinking,
  promised: readonly AnyFamily[],
  context: Context,
): Promise<"smallest" | "stopped" | "outside-promise"> {
  const isIn = (family: AnyFamily, { M }: TestProblem): Promise<boolean | undefined> =>
    withWorkLimit(WORK.candidate, context, (inner) => MEMBERSHIP[family].test(M, inner));
  const ending = await context.budget.ifInTime(async () => {
    // Where no test can tell, the person's word is taken that the problem is in the family.
    const families: AnyFamily[] = [];
    for (const family of promised) if ((await isIn(family, shrinking.last.problem)) !== false) families.push(family);
    if (promised.length > 0 && families.length === 0) return "outside-promise";

    async function keepsPromise(candidate: TestProblem): Promise<boolean> {
      const { M } = shrinking.last.problem;
      if (families.length === 0 || (candidate.M.equals(M) && !families.includes("friction"))) return true;
      const isPart = candidate.M.height < M.height;
      for (const family of families)
        if ((await isIn(family, candidate)) ?? (isPart && MEMBERSHIP[family].isHereditary)) return true;
      return false;
    }
    async function serves(candidate: TestProblem): Promise<boolean> {
      await context.budget.checkpoint();
      const ready =
        (await keepsPromise(candidate)) &&
        (await withWorkLimit(WORK.candidate, context, (inner) => completed(candidate, inner)));
      return ready ? shrinking.failsAlike(...ready) : false;
    }
    for (let hasShrunk = true; hasShrunk;) {
      hasShrunk = false;
      for (const way of [DROPPING, changing(() => ZERO), ...DIGITS.map(rounding)]) {
        hasShrunk = await simplify(way, shrinking, serves);
        if (hasShrunk) break;
      }
    }
    return shrinking.isOver() ? "stopped" : "smallest";
  });
  return ending ?? "stopped";
}
