// Lemke's method at rising precision: doubles, then rounded dictionaries, then exact pivots. Each precision takes
// up the path where the one before was last right, and each end is checked exactly.
import type { Context } from "../../context.js";
import type { Matrix } from "../../exact/matrix.js";
import {
  divide,
  isNegative,
  isPositive,
  isZero,
  negate,
  ONE,
  sign,
  subtract,
  type Rational,
} from "../../exact/rational.js";
import { range, zeros, type Vector } from "../../exact/vector.js";
import { precisions } from "../../linear/precision.js";
import { withColumn } from "../../linear/rational/assembly.js";
import { boundsFor, inProgramUnits, type Dictionary } from "../../lp/dictionary.js";
import { DenseDictionary, exactDictionary } from "../../lp/exact-dictionaries.js";
import { overFeasibleSet, type Lcp } from "../../lp/feasible-set.js";
import { jitter } from "../../lp/float-simplex.js";
import { RoundedDictionary } from "../../lp/rounded-dictionary.js";
import { onGrid, scaledMatrix, toScaledDoubles } from "../../lp/scaling.js";
import { WORK } from "../../settings.js";
import {
  complementOf,
  floatPivoting,
  followPath,
  isFeasibleAt,
  isRayAt,
  pivotingOn,
  type Exchange,
  type Path,
  type PathPosition,
} from "./complementary-path.js";
import { isCheapExactly, type Method, type MethodRun, type Task } from "./method.js";

const COVERING_BITS = 30;

/** The indices at which z is basic; w is basic at the others. */
export type Support = readonly number[];

const basisOn = (support: Support, n: number, firstW: number): number[] => {
  const isInside = new Set(support);
  return range(n).map((i) => (isInside.has(i) ? i : firstW + i));
};

/** The z with w = 0 on the support and z = 0 off it, if that solves the problem. */
function solutionOn({ M, q }: Lcp, support: Support, context: Context): Vector | undefined {
  const n = q.length;
  context.budget.report("solving exactly on a support");
  const dictionary = exactDictionary(M, context, basisOn(support, n, n));
  const bound = boundsFor(dictionary, overFeasibleSet({ M, q }, zeros(n)).bound);
  const { nums, den } = dictionary.slacks(bound.nums);
  if (nums.some((num, v) => num < 0n || (num > 0n && nums[n + v] > 0n))) return undefined;
  return context.budget.watch(() => inProgramUnits(dictionary, { nums: nums.slice(0, n), den }, bound.den));
}

/** The covering vector that raises every basic variable of the support's basis, each at its own scale. */
function coveringFor(M: Matrix, support: Support, context: Context): Vector {
  const n = M.height;
  const { exponent } = scaledMatrix(M, context);
  const steps = zeros(2 * n);
  for (const v of basisOn(support, n, n)) steps[v] = onGrid(jitter(v), COVERING_BITS, exponent[v]);
  return M.apply(steps.slice(0, n).map(negate), steps.slice(n));
}

export interface LemkeOptions {
  /**
   * Where to start in place of z = 0. A principal pivot keeps a matrix P or positive semidefinite, so for those the
   * method succeeds from any support.
   */
  readonly support?: Support;
  /** For each precision; the method gives up on a longer path. */
  readonly mostPivots?: number;
}

async function fromCovering(
  lcp: Lcp & Pick<Task, "visit">,
  covering: Vector,
  options: LemkeOptions & { readonly opening?: readonly Exchange[] },
  context: Context,
): Promise<MethodRun> {
  const { budget } = context;
  const { M, q, visit } = lcp;
  const n = q.length;
  const { support = [], mostPivots = Infinity, opening = [] } = options;
  if (!q.some(isNegative)) return { outcome: "solved", z: zeros(n), iterations: 0 };
  const A = withColumn(M, covering);
  const first = opening.reduce<PathPosition>(
    ({ basis }, [entering, leaving]) => ({
      basis: basis.with(basis.indexOf(leaving), entering),
      entering: complementOf(leaving, n),
    }),
    { basis: basisOn(support, n, n + 1), entering: n },
  );
  const rough =
    support.length > 0 || isCheapExactly(M, context)
      ? undefined
      : await followPath(
          floatPivoting(
            scaledMatrix(A, context),
            toScaledDoubles(q, (i) => -scaledMatrix(A, context).exponent[n + 1 + i]).doubles,
            budget.charge,
            opening,
          ),
          first,
          mostPivots,
          budget,
        );
  let iterations = rough?.pivots ?? 0;
  if (rough?.end === "too-long") return { outcome: "gave-up", iterations };
  if (rough) budget.hurry(WORK.refining);

  const dictionaryAt = ({ basis }: PathPosition, bits: number): Dictionary => {
    if (bits < Infinity) return new RoundedDictionary(A, bits, context, basis);
    return isCheapExactly(M, context)
      ? new DenseDictionary(A, budget.charge, basis)
      : exactDictionary(A, context, basis);
  };
  const follow = async (bits: number): Promise<Path> => {
    for (const position of rough?.trail ?? [first]) {
      const dictionary = dictionaryAt(position, bits);
      const isFeasible = isFeasibleAt(dictionary, position.basis, q);
      if (position.entering === n && isFeasible) return { end: "complementary", pivots: 0, trail: [position] };
      if (isFeasible || (position.entering === n && position.basis.every((v) => dictionary.isBasic[v])))
        return followPath(pivotingOn(dictionary, q, visit), position, mostPivots, budget);
    }
    return { end: "lost", pivots: 0, trail: [first] };
  };

  for (const bits of [...(isCheapExactly(M, context) ? [] : precisions(M, context)), Infinity]) {
    const { end, pivots, trail } = await follow(bits);
    const [last] = trail;
    iterations += pivots;
    const z =
      end === "complementary" &&
      solutionOn(
        lcp,
        last.basis.filter((v) => v < n),
        context,
      );
    if (z) return { outcome: "solved", z, iterations };
    if (end === "ray" && (bits === Infinity || isRayAt(dictionaryAt(last, Infinity), last, q)))
      return { outcome: "ray", iterations };
    if (end === "too-long") break;
  }
  return { outcome: "gave-up", iterations };
}

/** With a covering vector that suits the scale of each row and leaves no ties. */
export const lemkeWith = (lcp: Lcp, options: LemkeOptions, context: Context): Promise<MethodRun> =>
  fromCovering(lcp, coveringFor(lcp.M, options.support ?? [], context), options, context);

/** The textbook method, with the covering vector e. Doubles cannot break its ties, so for them it is moved by under 1%. */
export const lemke: Method = (task, context) => {
  const moved = (i: number): Rational => onGrid(1 + jitter(i) / 256, COVERING_BITS, 0);
  task.visit?.(task.q.map(() => 0));
  return fromCovering(
    task,
    task.q.map((_, i) => (isCheapExactly(task.M, context) ? ONE : moved(i))),
    {},
    context,
  );
};

/**
 * Lemke and Howson's start, for a bimatrix game: z_k rises until one player's rows hold, and the best reply to it until the
 * other's do. Then z_k stands for z₀. Undefined if M and q are not such that these two steps reach a feasible point.
 */
export function lemkeHowson(lcp: Lcp, k: number, mostPivots: number, context: Context): Promise<MethodRun> | undefined {
  const { M, q } = lcp;
  const n = q.length;
  const lastToHold = (j: number): { i: number; step: Rational } | undefined =>
    M.transposed
      .columnsIn(j)
      .filter((i) => isPositive(M.at(i, j)) && isNegative(q[i]))
      .map((i) => ({ i, step: divide(negate(q[i]), M.at(i, j)) }))
      .sort((a, b) => sign(subtract(b.step, a.step)))
      .at(0);
  const reply = lastToHold(k);
  const answer = reply && lastToHold(reply.i);
  if (!reply || !answer || !isZero(M.at(reply.i, reply.i)) || !isZero(M.at(answer.i, k))) return undefined;
  if (M.apply(zeros(n).with(k, reply.step).with(reply.i, answer.step), q).some(isNegative)) return undefined;
  const opening: Exchange[] = [
    [n, n + 1 + reply.i],
    [reply.i, n + 1 + answer.i],
  ];
  return fromCovering(lcp, M.column(k), { mostPivots, opening }, context);
}
