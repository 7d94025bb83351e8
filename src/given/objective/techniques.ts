// Does a given p serve every q? It does just when p = r + M's with r, s ≥ 0, and each cone has a point with p'x > 0.
import { requireRoomFor } from "../../budget.js";
import { type Context, optionalAfterVerdict } from "../../context.js";
import { Matrix } from "../../exact/matrix.js";
import { divide, isNegative, isPositive, isZero } from "../../exact/rational.js";
import { ones, range, type Vector, zeros } from "../../exact/vector.js";
import { toDouble } from "../../linear/doubles.js";
import { inner, simdProduct } from "../../linear/float/dense.js";
import { least, product, withFloatRow } from "../../linear/float/float-matrix.js";
import { isZ, minus } from "../../linear/rational/algebra.js";
import { finish, guess } from "../../lp/optimise.js";
import { findPoint, SHORT_POINT } from "../../lp/point.js";
import { scaledMatrix, scaledProgram, toScaledDoubles } from "../../lp/scaling.js";
import type { Proof } from "../../proof/documents.js";
import { firstAnswer, type Technique } from "../../schedule.js";
import { onFineGrid, pointsOfCones } from "../../search/decide/certify/any-columns.js";
import { columnPrograms, columnsFor, type Definition5, splittingFrom } from "../../search/decide/certify/columns.js";
import type { Multipliers } from "../../search/decide/certify/multipliers.js";
import { isRejection, type Rejection } from "../../search/decide/rejection.js";
import { isLargeAndSparse, localRounds } from "../../search/decide/sparse/local.js";
import { wholeX } from "../../search/decide/splitting/certificate.js";
import { iterates, sumOfSizes } from "../../search/decide/splitting/iteration.js";
import { scaleByGuide } from "../../search/decide/splitting/scaled-problem.js";
import { exactGuide } from "../../search/matrix/guide.js";
import { hasPositiveDiagonal } from "../../search/matrix/k-matrix.js";
import { say } from "../../sentence.js";
import { UP_TO } from "../../settings.js";
import { FEASIBILITY } from "../../tolerances.js";
import { splitObjective, splittings, withRemainder } from "../parts.js";
import { type Counterexample, fromPair, fromRay, isOnlyOptimum, widestPair } from "./counterexample.js";

interface PQuestion {
  readonly M: Matrix;
  readonly p: Vector;
  readonly weights: Multipliers;
  /** The X of some certificate. */
  readonly known?: Matrix;
}

/** A way to write p = r + M's with r, s ≥ 0 that are both 0 at this index. */
export interface Gap extends Multipliers {
  readonly kind: "gap";
  readonly index: number;
}

/** It is compact only where the context allows that. */
export type WithP = Definition5 | Proof<"compact">;

type PTechnique = Technique<PQuestion, WithP | Gap>["run"];

function withColumns({ M, p, weights }: PQuestion, X: Matrix, { budget }: Context): Definition5 | undefined {
  if (!isZ(X) || !X.weighted(p).every(isPositive)) return undefined;
  const Y = budget.watch(() => M.times(X, simdProduct));
  return isZ(Y) ? { kind: "definition-5", M, X, Y, ...weights } : undefined;
}

function gapFrom(index: number, farkas: Vector): Gap {
  const { a, b } = splittingFrom(farkas);
  return { kind: "gap", index, r: a, s: b };
}

/** Column j exactly, or the gap at j. */
async function exactColumn(
  programOf: ReturnType<typeof columnPrograms>,
  j: number,
  context: Context,
): Promise<{ kind: "column"; values: Vector } | Gap> {
  const outcome = await findPoint(...programOf(j), SHORT_POINT, context);
  return outcome.status === "found" ? { kind: "column", values: outcome.value } : gapFrom(j, outcome.farkas);
}

/** Takes from p ≥ 0 as much of one row of M as it can bear. That leaves a gap unless it ends at the row's own index. */
const oneRow: PTechnique = async ({ M, p }) => {
  const [n, rough] = [p.length, p.map((value) => toDouble(value))];
  if (p.some(isZero)) return { kind: "gap", index: p.findIndex(isZero), r: p, s: zeros(n) };
  for (let i = 0; i < n; i++) {
    let [j, most] = [i, 0];
    for (let k = M.start[i]; k < M.start[i + 1]; k++) {
      const share = M.values.near[k] / rough[M.index[k]];
      if (share > most) [j, most] = [M.index[k], share];
    }
    const pair = j === i ? undefined : withRemainder(M, p, zeros(n).with(i, divide(p[j], M.at(i, j))));
    if (pair && !pair.r.some(isNegative)) return { kind: "gap", index: j, ...pair };
  }
  return "gave-up";
};

/** A p that works is positive on every covered vector, so the covered column on which it is least shows where to look. */
const bySplitting: PTechnique = async (question, context) => {
  const { M, p } = question;
  requireRoomFor(4 * p.length ** 2);
  const guide = await exactGuide(M, context, false);
  if (!guide) return "gave-up";
  const scaledM = await scaleByGuide(M, guide, context);
  const lambda = toScaledDoubles(p, (i) => scaledM.exponent[i]).doubles;
  const [onU, tried] = [inner(lambda, scaledM.u), new Set<number>()];
  for await (const { Z, down, up } of iterates(scaledM, context.budget)) {
    const values = Float64Array.from(Z, (x) => inner(lambda, x));
    const X = least(values.map((value, j) => value + down[j] * onU)) > 0 && wholeX(scaledM, { Z, t: down }, lambda);
    const certificate = X && withColumns(question, X, context);
    if (certificate) return certificate;
    const covered = values.map((value, j) => value + up[j] * onU);
    const j = covered.indexOf(least(covered));
    if (!(covered[j] < 0) || tried.has(j)) continue;
    tried.add(j);
    const found = await exactColumn(columnPrograms(M, p), j, context);
    if (found.kind === "gap") return found;
  }
  return "gave-up";
};

/** The same for a sparse M, whose local columns are covered too, and may make a certificate as sparse as M is. */
const byLocalColumns: PTechnique = async ({ M, p }, context) => {
  const { exponent } = scaledMatrix(M, context);
  const lambda = toScaledDoubles(p, (j) => exponent[j]).doubles;
  for await (const { S, certificate } of localRounds(M, context)) {
    const values = product(S, lambda);
    if (least(values) < 0) {
      const found = await exactColumn(columnPrograms(M, p), values.indexOf(least(values)), context);
      if (found.kind === "gap") return found;
    }
    const compact = await certificate(p);
    if (compact) return compact;
  }
  return "gave-up";
};

/** A vertex of the pairs has at most n positive entries, so it has a gap unless it has one at every index. */
const atVertex: PTechnique = async ({ M, p }, context) => {
  const n = p.length;
  const program = splittings(M, p, ones(n));
  const scaled = scaledProgram(program, context);
  const start = await guess(scaled, context);
  const isAtBound = (v: number): boolean => Math.abs(start.point[v] - scaled.bound[v]) < FEASIBILITY;
  if (start.status !== "optimal" || !range(n).some((j) => isAtBound(j) && isAtBound(n + j))) return "gave-up";
  const outcome = await finish(program, start, context);
  if (outcome.status !== "optimal") return "gave-up";
  const [s, r] = [outcome.point.slice(0, n), minus(p, outcome.point.slice(n))];
  const index = r.findIndex((value, j) => isZero(value) && isZero(s[j]));
  return index < 0 ? "gave-up" : { kind: "gap", index, r, s };
};

/** For a large M the columns are found in doubles, as far as that goes, and one product checks them all. */
async function roughColumns({ M, p }: PQuestion, context: Context): Promise<Matrix | Gap> {
  const n = p.length;
  const A = scaledMatrix(M, context);
  // A long row would steer the pivots, which weigh the lengths of the columns.
  const { doubles } = toScaledDoubles(p, (j) => A.exponent[j]);
  const size = sumOfSizes(doubles) || 1;
  const row = doubles.map((value) => value / size);
  const points: Float64Array[] = [];
  const exact = new Map<number, Vector>();
  let programOf: ReturnType<typeof columnPrograms> | undefined;
  for await (const point of pointsOfCones(withFloatRow(A, row), context)) {
    const j = points.push(point ?? new Float64Array(n)) - 1;
    if (point) continue;
    const found = await exactColumn((programOf ??= columnPrograms(M, p)), j, context);
    if (found.kind === "gap") return found;
    exact.set(j, found.values.slice(0, n));
  }
  const X = onFineGrid(points, A);
  return exact.size === 0 ? X : Matrix.fromColumns(X.transposed.toRows().map((x, j) => exact.get(j) ?? x));
}

/** One linear program for each column. */
const byColumns: PTechnique = async (question, context) => {
  const { M, p, weights } = question;
  requireRoomFor(2 * p.length ** 2);
  const rough = p.length > UP_TO.readable ? await roughColumns(question, context) : undefined;
  const found = rough instanceof Matrix ? withColumns(question, rough, context) : rough;
  if (found) return found;
  const exact = await columnsFor(M, weights, p, context);
  return exact.kind === "definition-5" ? exact : gapFrom(exact.column, exact.farkas);
};

export const P_TECHNIQUES: readonly Technique<PQuestion, WithP | Gap>[] = [
  {
    name: "a known X",
    run: async (question, context) =>
      withColumns(question, question.known ?? Matrix.identity(question.p.length), context) ?? "gave-up",
  },
  { name: "one row", applies: ({ p }) => !p.some(isNegative), run: oneRow },
  // Where p ≥ 0 that vertex is r = p, which the row above has seen.
  {
    name: "a vertex",
    priority: "high",
    applies: ({ p }) => p.length > UP_TO.readable && p.some(isNegative),
    run: atVertex,
  },
  {
    name: "compact",
    priority: "high",
    applies: ({ M, p }) => isLargeAndSparse(M) && p.every(isPositive),
    run: byLocalColumns,
  },
  {
    name: "splitting",
    applies: ({ M, p }) => p.length > UP_TO.readable && hasPositiveDiagonal(M) && p.every(isPositive),
    run: bySplitting,
  },
  { name: "columns", run: byColumns },
];

/** A gap whose optimum is the only one, if p has such a gap and the work allows; else the widest at the first index. */
async function clearestCounterexample(M: Matrix, p: Vector, first: Gap, context: Context): Promise<Counterexample> {
  let best = fromPair(M, p, first, context);
  await optionalAfterVerdict(
    M,
    context,
    async (inner) => {
      const programOf = columnPrograms(M, p);
      for (const j of new Set([first.index, ...range(p.length)])) {
        if (context.workspace.of(best, isOnlyOptimum)) return;
        const gap = j === first.index ? first : await exactColumn(programOf, j, inner);
        if (gap.kind !== "gap") continue;
        const found = fromPair(M, p, await widestPair(M, p, gap, j, inner), inner);
        if (gap === first || context.workspace.of(found, isOnlyOptimum)) best = found;
      }
    },
    context.budget.work,
  );
  return best;
}

/** A certificate with this p, or why there is none, with a q on which it fails. */
export async function judgeP(M: Matrix, p: Vector, context: Context, known?: Matrix): Promise<WithP | Rejection> {
  const weights = await splitObjective(M, p, context);
  if (isRejection(weights)) return { ...weights, counterexample: fromRay(M, p, weights.witness?.v ?? []) };
  const outcome = await firstAnswer(P_TECHNIQUES, { M, p, weights, known }, context);
  if (outcome === "gave-up") throw new Error("the columns always answer");
  const { found } = outcome;
  if (found.kind !== "gap") return found;
  const j = found.index + 1;
  return {
    kind: "rejection",
    why: say`$p'x ≤ 0$ for every possible column ${j} of $X$: $p = a + M'b$ with $a, b ≥ 0$ that are 0 at index ${j}`,
    witness: { a: found.r, b: found.s },
    counterexample: await clearestCounterexample(M, p, found, context),
  };
}
