// Local columns at ever finer tolerances, until they make a certificate or cancel; and where else to look for a no.
import { withWorkLimit, type Context } from "../../../context.js";
import { LIMITS } from "../../../exact/limits.js";
import type { Matrix } from "../../../exact/matrix.js";
import type { Vector } from "../../../exact/vector.js";
import { diagonalOf, largest, least, weightedSum, type FloatMatrix } from "../../../linear/float/float-matrix.js";
import { scaledTranspose } from "../../../lp/scaling.js";
import type { Proof } from "../../../proof/documents.js";
import { UP_TO, WORK } from "../../../settings.js";
import { exactGuide } from "../../matrix/guide.js";
import { hasPositiveDiagonal } from "../../matrix/k-matrix.js";
import { refutation, refuteAround } from "../splitting/splitting.js";
import { searchProgress, type ClassTechnique } from "../technique.js";
import { cancellationFrom, perronEstimate } from "./cancellation.js";
import { compactFrom } from "./compact.js";
import { LocalSolver } from "./local-columns.js";

/** The tolerance of S is 2 to minus each of these in turn. B can do with one that is four times as wide. */
const TOLERANCE_BITS = [3, 5, 7, 9, 11, 13, 15, 17];
/** Fine enough to tell on which index the columns weigh most. */
const TELLING_BITS = 7;
/** Entries of S or of B: for each entry of M, and in all. */
const MOST_ENTRIES = { each: 100, all: LIMITS.entries / 2 };

export const isLargeAndSparse = (M: Matrix): boolean =>
  M.height > UP_TO.expansion && M.nonZeros < M.height ** 2 / 10 && hasPositiveDiagonal(M);

function localColumns(
  M: Matrix,
  context: Context,
): (side: "S" | "B", bits: number) => Promise<FloatMatrix | undefined> {
  const columns = scaledTranspose(M, context);
  const solver = new LocalSolver(columns, diagonalOf(columns));
  const most = Math.min(MOST_ENTRIES.each * M.nonZeros, MOST_ENTRIES.all);
  return (side, bits) => solver.all(side, 2 ** -bits, most, context.budget);
}

/** A cancellation on few rows, in sets that grow about the index on which the local columns weigh most. */
export const aboutHeaviest: ClassTechnique = async ({ M }, context) => {
  const S = await localColumns(M, context)("S", TELLING_BITS);
  if (!S) return "gave-up";
  const heavy = perronEstimate(S, context.budget);
  return (await refuteAround(heavy.indexOf(largest(heavy)), M, context)) ?? "gave-up";
};

interface LocalRound {
  readonly S: FloatMatrix;
  /** The compact certificate on these columns, for this p or for any, if there is one and the context allows it. */
  readonly certificate: (p?: Vector) => Promise<Proof<"compact"> | undefined>;
}

/** The local columns at each tolerance, for the class and for a given p. */
export async function* localRounds(M: Matrix, context: Context): AsyncGenerator<LocalRound> {
  const columnsAt = localColumns(M, context);
  for (const [round, bits] of TOLERANCE_BITS.entries()) {
    context.budget.report("local columns", round, TOLERANCE_BITS.length);
    const S = await columnsAt("S", bits);
    if (!S) return;
    const certificate: LocalRound["certificate"] = async (p) => {
      const B = context.compact ? await columnsAt("B", bits - 2) : undefined;
      return B && compactFrom({ M, p }, S, B, context);
    };
    yield { S, certificate };
  }
}

export const byLocalColumns: ClassTechnique = async ({ M }, context) => {
  for await (const { S, certificate } of localRounds(M, context)) {
    // Columns whose sum is positive throughout are a K-matrix, and cannot cancel.
    const isK = least(weightedSum(S, new Float64Array(S.height).fill(1))) > 0;
    const heavy = isK ? undefined : perronEstimate(S, context.budget);
    const cancelled = heavy && cancellationFrom(M, S, heavy, context);
    if (cancelled) {
      context.budget.hurry();
      const guide = await exactGuide(M, context);
      if (!guide) break;
      // Fewer rows tell a reader more.
      const centre = heavy.indexOf(largest(heavy));
      const near = await withWorkLimit(WORK.shrinking, context, (inner) => refuteAround(centre, M, inner));
      return near ?? refutation(M, guide, cancelled);
    }
    const found = await certificate();
    if (found) return found;
    searchProgress(M, context).entries = Math.round(S.value.length / M.height);
  }
  return "gave-up";
};
